//! The point at infinity, as the usual systems spell it.

const SPELLINGS: [&str; 8] = ["infinity", "inf", "oo", "zoo", "complexinfinity", "\\infty", "\\[infinity]", "∞"];

/// The word in a text that is just the point at infinity. It may stand in brackets and have a sign, which on the
/// Riemann sphere makes no difference.
pub fn word_for_infinity(text: &str) -> Option<&str> {
    let text = text.trim();
    let inside = |(open, close): (char, char)| text.strip_prefix(open)?.strip_suffix(close);
    let text = [('(', ')'), ('[', ']'), ('{', '}'), ('$', '$')].into_iter().find_map(inside).unwrap_or(text).trim();
    let word = text.strip_prefix(['+', '-']).unwrap_or(text).trim_start();
    SPELLINGS.iter().any(|spelling| word.eq_ignore_ascii_case(spelling)).then_some(word)
}

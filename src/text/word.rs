//! What a word may be, as far as its spelling and the tokens after it tell.

use num_rational::BigRational;

use super::cursor::Cursor;
use super::formula::function_named;
use super::greek;
use super::lexer::{Gap, Kind, Token};
use super::notation::Grammar;
use super::syntax::Syntax;
use crate::control::{limits, meter};

/// Words that are functions in any case of their letters, and never products of variables.
const FUNCTIONS: &str = "abs acos acosh arccos arcsin arctan arg asin asinh atan atanh cbrt conj cos cosh cot coth csc \
                         det diff erf erfc exp floor lg ln log max min sec sech sgn sign sin sinh sqrt tan tanh";

/// Whether a word is one of some between spaces.
pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

pub fn is_function(word: &str) -> bool {
    FUNCTIONS.split(' ').any(|function| function.eq_ignore_ascii_case(word)) || function_named(word).is_some()
}

/// The beginning of a word, for a message.
pub fn shown(word: &str) -> String {
    word.chars().take(40).collect()
}

/// A key as what comes before its digits or indices, and the rest.
pub fn stem_and_index(key: &str) -> (&str, &str) {
    let start = key.len() - key.trim_start_matches('_').len();
    key.split_at(key[start..].find(|c: char| c == '_' || c.is_ascii_digit()).map_or(key.len(), |at| start + at))
}

pub fn stem(key: &str) -> &str {
    stem_and_index(key).0
}

/// The digits of a key such as `x1` or `x_1`.
pub fn number_of(key: &str) -> Option<&str> {
    let index = stem_and_index(key).1;
    let digits = index.strip_prefix('_').unwrap_or(index);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

/// Whether a key spells out a Greek letter, as `alpha` and `mu_1` do.
pub fn is_greek_name(key: &str) -> bool {
    greek::letter(stem(key)).is_some()
}

/// The name after the mark of a derivative, as in `dx`, `Dx` or `d_x`.
pub fn differentiated(key: &str) -> Option<&str> {
    let rest = key.strip_prefix(['d', 'D']).filter(|_| !is_greek_name(key))?;
    Some(rest.strip_prefix('_').unwrap_or(rest)).filter(|name| name.starts_with(char::is_alphabetic))
}

/// Whether a key may be a derivative that does not name its variable: `D`, `d1` or `D(1)`.
pub fn is_unnamed_derivative(key: &str) -> bool {
    key == "D" || matches!(stem(key), "d" | "D") && number_of(key).is_some()
}

/// The readings of a word with the groups of integers that touch it, as in `x(1)(2)` or `s[1,2]`, shortest first:
/// the word with those indices, and the number of tokens that it then covers.
pub fn indexed_readings(word: &str, tokens: &[Token]) -> Vec<(String, usize)> {
    meter::spend(200 + 20 * word.len());
    let (mut readings, mut key, mut at) = (vec![(word.to_string(), 1)], word.to_string(), 1);
    while let Some(Token { kind: Kind::Open(close @ (')' | ']')), .. }) =
        tokens.get(at).filter(|token| token.start == tokens[at - 1].end)
    {
        loop {
            let Some([Token { kind: Kind::Number(index, true), .. }, after]) = tokens.get(at + 1..at + 3) else {
                return readings;
            };
            if key.len() as u64 + index.numer().bits() / 3 > limits::WORD_BYTES.most {
                return readings;
            }
            key += &format!("_{index}");
            at += 2;
            match after.kind {
                Kind::Comma => {}
                Kind::Close(found) if found == *close => break,
                _ => return readings,
            }
        }
        at += 1;
        meter::spend(key.len());
        readings.push((key.clone(), at));
    }
    readings
}

/// The key of the word with which some tokens begin, with all its indices, and the number of its tokens.
pub fn indexed_word(tokens: &[Token]) -> Option<(String, usize)> {
    indexed_readings(tokens.first()?.word()?, tokens).pop()
}

/// How to write the name that was typed so, alone and in a product.
pub fn written(key: &str, typed: &str) -> String {
    match typed.split_once('(') {
        Some((stem, _)) if typed.contains("..") => {
            let indices: Vec<_> = key.rsplit('_').take(typed.matches('(').count()).collect();
            indices.iter().rev().fold(stem.to_string(), |name, index| format!("{name}({index})"))
        }
        // In x^2_1 the exponent stands inside the name.
        _ if ["..", "^", "\\math"].iter().any(|mark| typed.contains(mark)) => key.to_string(),
        _ => typed.to_string(),
    }
}

/// SymPy's `Rational(1, 2)` or the `S(1)` of `S(1)/2`, and the number of its tokens.
pub fn number_call(tokens: &[Token], syntax: &Syntax) -> Option<(BigRational, usize)> {
    let word = tokens[0].word().filter(|word| ["Rational", "S"].contains(word))?;
    let mut cursor = Cursor(tokens);
    let value = cursor.rational().filter(|_| matches!(tokens[1].kind, Kind::Open(_)))?;
    // Alone, S(1) may as well be one of Singular's names.
    let is_certain =
        word != "S" || syntax.imaginary_suffix || !value.is_integer() || cursor.peek() == Some(&Kind::Divide);
    is_certain.then_some((value, tokens.len() - cursor.0.len()))
}

/// Whether the parser knows this word here: `exp` before its argument, or the `ideal` before a list.
pub fn is_keyword(tokens: &[Token], begins: bool) -> bool {
    let has_argument = matches!(tokens.get(1).map(|next| &next.kind), Some(Kind::Open(_) | Kind::Fraction));
    match tokens[0].word() {
        Some("exp" | "Exp") => has_argument,
        Some("ideal" | "Ideal") => begins,
        _ => false,
    }
}

/// What follows a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Sequel {
    Other,
    /// A bracket that is a factor if the name is a variable, and else the argument of a function.
    Bracket,
    /// A bracket that nobody writes for a factor, as in `y(x)`, `x(2)` or `x[k+1]`.
    Argument,
}

impl Sequel {
    /// After the name that covers the first `length` tokens.
    pub fn of(tokens: &[Token], length: usize, syntax: &Syntax, grammar: Grammar) -> Self {
        let mut cursor = Cursor(&tokens[length..]);
        let is_raised = !cursor.power().1.is_empty();
        // SymPy's LaTeX has f{\left(x\right)}.
        if matches!(cursor.0, [Token { kind: Kind::Open('}'), .. }, Token { kind: Kind::Open(')'), .. }, ..]) {
            cursor.take(1);
        }
        let (open, close) = match cursor.0.first() {
            Some(open @ Token { kind: Kind::Open(close), gap: Gap::Narrow, .. }) => (open, *close),
            _ => return Self::Other,
        };
        if !(close == ')' && !syntax.round_brackets_multiply || close == ']' && grammar != Grammar::Class) {
            return Self::Other;
        }
        cursor.take(1);
        let inside = match indexed_word(cursor.0) {
            Some((_, length)) => Some(length),
            None if is_raised => None,
            None => {
                cursor.eat(Kind::Minus);
                matches!(cursor.peek(), Some(Kind::Number(..))).then_some(1)
            }
        };
        let is_alone =
            inside.and_then(|length| cursor.0.get(length)).is_some_and(|next| next.kind == Kind::Close(close));
        // Powers of functions are written sin^2(x+1), but y^2(x+1) is a product.
        let is_usual =
            tokens[0].word().is_some_and(|word| matches!(stem(word).as_bytes(), [b'a'..=b'e' | b'k'..=b'z']));
        // Among polynomials, nobody calls a function x, y or z.
        let is_unknown =
            matches!(grammar, Grammar::Function | Grammar::Germ) && matches!(tokens[0].word(), Some("x" | "y" | "z"));
        if is_alone || close == ']' && open.start == tokens[length - 1].end && !is_raised {
            Self::Argument
        } else if is_raised && is_usual || is_unknown {
            Self::Other
        } else {
            Self::Bracket
        }
    }
}

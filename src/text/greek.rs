//! Greek letters, and the forms that letters take in PDFs.

const NAMES: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The letter that LaTeX calls `name`, as in `alpha`, `varphi` or `Gamma`.
pub fn letter(name: &str) -> Option<char> {
    let name = name.strip_prefix("var").unwrap_or(name);
    let capital = name.starts_with(|c: char| c.is_ascii_uppercase());
    let matches = |known: &&str| known.eq_ignore_ascii_case(name) && known[1..] == name[1..];
    char::from_u32(if capital { 'Α' } else { 'α' } as u32 + NAMES.iter().position(matches)? as u32)
}

/// The letter that Mathematica writes `\[name]`, as in `Alpha`, `CurlyPhi` or `CapitalGamma`.
pub fn mathematica_letter(name: &str) -> Option<char> {
    name.strip_prefix("Capital").map_or_else(|| letter(&name.trim_start_matches("Curly").to_ascii_lowercase()), letter)
}

/// The name of a letter in LaTeX.
pub fn name(letter: char) -> Option<String> {
    let at = |first: char| NAMES.get((letter as u32).checked_sub(first as u32)? as usize);
    at('α').map(|name| name.to_string()).or_else(|| at('Α').map(|name| name[..1].to_uppercase() + &name[1..]))
}

/// The plain letter behind a variant or a mathematical italic one.
pub fn plain(c: char) -> char {
    let from = |first: char, plain: char| char::from_u32(c as u32 - first as u32 + plain as u32).unwrap_or(c);
    match c {
        '𝐴'..='𝑍' => from('𝐴', 'A'),
        '𝑎'..='𝑧' => from('𝑎', 'a'),
        '𝛼'..='𝜔' => from('𝛼', 'α'),
        'ℎ' => 'h',
        'ϵ' | '𝜖' => 'ε',
        'ϕ' | '𝜙' => 'φ',
        'ϑ' | '𝜗' => 'θ',
        '\u{b5}' => 'μ',
        _ => c,
    }
}

//! Greek letters, and the forms that letters take in PDFs. A variant, such as ϑ beside θ, is another letter.

/// In the order of Unicode, whose ε and φ are LaTeX's variants.
const NAMES: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The letters that come in two forms, with their names in LaTeX and in Mathematica.
const FORMS: [(char, &str, &str); 9] = [
    ('ϵ', "epsilon", "Epsilon"),
    ('ε', "varepsilon", "CurlyEpsilon"),
    ('ϕ', "phi", "Phi"),
    ('φ', "varphi", "CurlyPhi"),
    ('ϑ', "vartheta", "CurlyTheta"),
    ('ϰ', "varkappa", "CurlyKappa"),
    ('ϖ', "varpi", "CurlyPi"),
    ('ϱ', "varrho", "CurlyRho"),
    ('ς', "varsigma", "FinalSigma"),
];

fn capitalised(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}

/// The letter that LaTeX calls `name`, as in `alpha`, `varphi` or `Gamma`.
pub fn letter(name: &str) -> Option<char> {
    if let Some(form) = FORMS.iter().find(|form| form.1 == name) {
        return Some(form.0);
    }
    // \varGamma is \Gamma in italics.
    let name = name.strip_prefix("var").filter(|rest| rest.starts_with(char::is_uppercase)).unwrap_or(name);
    let first = if name.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    let matches = |known: &&str| known.eq_ignore_ascii_case(name) && known[1..] == name[1..] && *known != "varsigma";
    char::from_u32(first as u32 + NAMES.iter().position(matches)? as u32)
}

/// The name of a letter in LaTeX.
pub fn name(letter: char) -> Option<String> {
    if let Some(form) = FORMS.iter().find(|form| form.0 == letter) {
        return Some(form.1.into());
    }
    let at = |first: char| NAMES.get((letter as u32).checked_sub(first as u32)? as usize);
    at('α').map(|name| name.to_string()).or_else(|| at('Α').map(|name| capitalised(name)))
}

/// The letter that Mathematica writes `\[name]`, as in `Alpha`, `CurlyPhi` or `CapitalGamma`.
pub fn mathematica_letter(name: &str) -> Option<char> {
    if let Some(form) = FORMS.iter().find(|form| form.2 == name) {
        return Some(form.0);
    }
    name.strip_prefix("Capital").map_or_else(|| letter(&name.to_ascii_lowercase()), letter)
}

/// What stands between `\[` and `]` for a letter.
pub fn mathematica_name(letter: char) -> Option<String> {
    if let Some(form) = FORMS.iter().find(|form| form.0 == letter) {
        return Some(form.2.into());
    }
    name(letter).map(|name| if letter.is_uppercase() { format!("Capital{name}") } else { capitalised(&name) })
}

/// The plain letter behind a mathematical italic one, or behind a sign that looks like it.
pub fn plain(c: char) -> char {
    let from = |first: char, plain: char| char::from_u32(c as u32 - first as u32 + plain as u32).unwrap_or(c);
    match c {
        '𝐴'..='𝑍' => from('𝐴', 'A'),
        '𝑎'..='𝑧' => from('𝑎', 'a'),
        '𝛼'..='𝜔' => from('𝛼', 'α'),
        'Ａ'..='Ｚ' => from('Ａ', 'A'),
        'ａ'..='ｚ' => from('ａ', 'a'),
        'ℎ' => 'h',
        '𝜖' => 'ϵ',
        '𝜗' => 'ϑ',
        '𝜘' => 'ϰ',
        '𝜙' => 'ϕ',
        '𝜚' => 'ϱ',
        '𝜛' => 'ϖ',
        '\u{b5}' => 'μ',
        '\u{2126}' => 'Ω',
        _ => c,
    }
}

//! The systems that output pastes into, and their spellings of names and radicals.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;
use num_traits::Signed;

use super::greek;
use super::radical::Radical;
use super::spellings::Name;
use super::{Style, printer};
use crate::control::meter;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Mathematica,
    Singular,
    Asir,
    Macaulay2,
    SymPy,
    Maple,
    Sage,
}

/// An identifier of a system, and the integers that index it.
struct Symbol {
    head: String,
    indices: Vec<String>,
}

fn is_identifier(name: &str) -> bool {
    name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Letters that are safe in identifiers. Among the others, Python merges some, such as ϵ with ε, Mathematica takes
/// some for constants, such as ⅈ, and Macaulay2 ends a word at those.
fn is_ordinary(letter: char) -> bool {
    letter.is_ascii() || matches!(letter, 'À'..='ı' | 'Α'..='ω' | 'Ѐ'..='џ' | 'ぁ'..='ゖ' | 'ァ'..='ヺ' | '一'..='鿿')
}

/// The name of a Greek letter, or the code point of any other that is not ASCII.
fn in_ascii(letter: char) -> String {
    match greek::name(letter) {
        _ if letter.is_ascii() => letter.to_string(),
        Some(name) => name,
        None => format!("u{:x}", letter as u32),
    }
}

fn mathematica_letter(letter: char) -> String {
    match greek::mathematica_name(letter) {
        Some(name) => format!("\\[{name}]"),
        None if letter == '_' => "$".into(),
        None if is_ordinary(letter) => letter.to_string(),
        None => in_ascii(letter),
    }
}

fn macaulay2_letter(letter: char) -> String {
    match letter {
        '_' => "'".into(),
        _ if is_ordinary(letter) || greek::name(letter).is_some() => letter.to_string(),
        _ => in_ascii(letter),
    }
}

/// Mathematica's built-ins are a few capitals, and capitalised words. None of those ends in a letter and 0.
fn is_mathematica_builtin(word: &str) -> bool {
    match word.as_bytes() {
        [letter] => b"CDEIKNO".contains(letter),
        [.., letter, b'0'] if letter.is_ascii_alphabetic() => false,
        [first, second, rest @ ..] if first.is_ascii_uppercase() && second.is_ascii_alphabetic() => {
            rest.iter().all(u8::is_ascii_alphanumeric)
        }
        _ => word == "\\[Pi]",
    }
}

/// Maple has thousands of protected words. None is a small Greek letter but gamma, or a letter but D, I and O, and few
/// hold a digit or an underscore. A derivative is D before such a name.
fn is_maple_builtin(word: &str) -> bool {
    let word = word.strip_prefix('D').filter(|rest| !rest.is_empty()).unwrap_or(word);
    let is_greek = greek::letter(word).is_some_and(char::is_lowercase) && word != "gamma";
    let is_logarithm = ["log2", "log10", "ilog2", "ilog10", "log1p", "expm1"].contains(&word);
    match word.as_bytes() {
        [letter] => b"DIO".contains(letter),
        [b'_', ..] => true,
        [_, second, ..] if !second.is_ascii_alphabetic() => false,
        bytes => is_logarithm || !is_greek && bytes.last() != Some(&b'0'),
    }
}

/// Python's keywords, and what our own output calls. Sage lets any other name be declared anew.
const SAGE_WORDS: &str = "False None True and as assert async await break class continue def del elif else except finally \
                          for from global if import in is lambda nonlocal not or pass raise return try while with yield \
                          I Integer RealNumber exp sqrt";

/// Macaulay2 assigns its outputs to o1, o2 and so on.
fn is_output_label(word: &str) -> bool {
    word.strip_prefix('o').is_some_and(|number| number.parse::<u32>().is_ok_and(|number| number > 0))
}

/// The stem of a key, and its indices if all are integers.
fn numbered(key: &str) -> Option<(&str, Vec<String>)> {
    let (stem, indices) = key.split_once('_')?;
    let is_integer = |index: &str| index.parse::<u32>().is_ok_and(|value| value.to_string() == index);
    indices.split('_').all(is_integer).then(|| (stem, indices.split('_').map(String::from).collect()))
}

fn is_imaginary_unit(radical: &Radical) -> bool {
    radical.index == 2 && radical.radicand == BigInt::from(-1)
}

/// The identifier of a radical in a system that has none.
fn radical_word(radical: &Radical) -> String {
    let sign = if radical.radicand.is_negative() { "m" } else { "" };
    let radicand = format!("{sign}{}", radical.radicand.magnitude());
    match radical.index {
        _ if is_imaginary_unit(radical) => "I".into(),
        2 => format!("sqrt{radicand}"),
        3 => format!("cbrt{radicand}"),
        index => format!("root{index}of{radicand}"),
    }
}

impl Dialect {
    /// Whether it has exact radicals, and exp and powers of polynomials.
    pub fn has_radicals(self) -> bool {
        !matches!(self, Self::Singular | Self::Macaulay2)
    }

    /// What stands before the name of a variable in its derivative.
    pub(super) fn derivative_prefix(self) -> &'static str {
        if matches!(self, Self::Maple | Self::Sage) { "D" } else { "d" }
    }

    /// A string literal.
    pub(super) fn string(self, text: &str) -> String {
        let mut literal = String::from('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => literal.extend(['\\', c]),
                _ if matches!(self, Self::SymPy | Self::Sage) && c.is_ascii_control() => {
                    literal += &format!("\\x{:02x}", c as u32)
                }
                _ => literal.push(c),
            }
        }
        literal + "\""
    }

    /// In a form that may be raised to a power.
    fn radical(self, radical: &Radical) -> Option<String> {
        let (radicand, index) = (printer::integer(Style::Foreign(self), &radical.radicand), radical.index);
        Some(match self {
            Self::Singular | Self::Macaulay2 => return None,
            Self::Asir if is_imaginary_unit(radical) => "@i".into(),
            _ if is_imaginary_unit(radical) => "I".into(),
            Self::Mathematica if index == 2 => format!("Sqrt[{radicand}]"),
            Self::SymPy | Self::Maple | Self::Sage if index == 2 => format!("sqrt({radicand})"),
            Self::SymPy => format!("root({radicand}, {index})"),
            _ if radical.radicand.is_negative() => format!("(({radicand})^(1/{index}))"),
            _ => format!("({radicand}^(1/{index}))"),
        })
    }

    /// The lists hold what each system knows when it starts, and SymPy after `from sympy import *`. The tests of
    /// pasting compare them with the systems that are installed.
    fn listed_builtins(self) -> HashSet<&'static str> {
        let list = match self {
            Self::Mathematica | Self::Maple => "",
            Self::Sage => SAGE_WORDS,
            Self::Singular => include_str!("builtins/singular.txt"),
            Self::Asir => include_str!("builtins/asir.txt"),
            Self::Macaulay2 => include_str!("builtins/macaulay2.txt"),
            Self::SymPy => include_str!("builtins/sympy.txt"),
        };
        list.split_ascii_whitespace().collect()
    }

    /// A word without indices.
    fn word(self, word: &str) -> String {
        let ascii = || word.chars().map(in_ascii).collect::<String>();
        match self {
            Self::Mathematica => word.chars().map(mathematica_letter).collect(),
            Self::Macaulay2 => word.chars().map(macaulay2_letter).collect(),
            Self::Singular | Self::Maple => ascii(),
            Self::SymPy | Self::Sage => ascii().replace("lambda", "lamda"),
            // A capital would begin a variable of the program, not an indeterminate.
            Self::Asir if ascii().starts_with(char::is_uppercase) => format!("v{}", ascii()),
            Self::Asir => ascii(),
        }
    }

    /// The name as it was written if the system reads that, and otherwise the nearest that it reads.
    fn nearest(self, name: &Name, keys: &HashSet<&str>) -> Symbol {
        let Name { written, key, .. } = name;
        let flat = |head| Symbol { head, indices: Vec::new() };
        if let Some(radical) = &name.radical {
            return flat(radical_word(radical));
        }
        if let Some((stem, indices)) = numbered(key) {
            // Where x is a variable, most systems cannot give it indices as well.
            let takes_indices = match self {
                Self::Mathematica => true,
                _ if keys.contains(stem) => false,
                Self::Macaulay2 => true,
                Self::Singular => written.ends_with([')', ']']),
                Self::SymPy => written.ends_with(']'),
                Self::Asir | Self::Maple | Self::Sage => false,
            };
            if takes_indices {
                return Symbol { head: self.word(stem), indices };
            }
        }
        let is_unicode = is_identifier(written) && written == key && !key.is_ascii();
        if self == Self::SymPy && is_unicode && key.chars().all(is_ordinary) {
            return flat(key.clone());
        }
        flat(self.word(key))
    }

    fn text(self, Symbol { head, indices }: &Symbol) -> String {
        match (self, &indices[..]) {
            (_, []) => head.clone(),
            (Self::Singular, _) => format!("{head}({})", indices.join(")(")),
            (Self::Macaulay2, [index]) => format!("{head}_{index}"),
            (Self::Macaulay2, _) => format!("{head}_({})", indices.join(",")),
            _ => format!("{head}[{}]", indices.join(",")),
        }
    }

    /// Whether one identifier cannot serve with both of these lists of indices.
    fn clash(self, a: &[String], b: &[String]) -> bool {
        match self {
            Self::Mathematica => a == b,
            Self::Singular => a.starts_with(b) || b.starts_with(a),
            _ => a == b || a.is_empty() || b.is_empty(),
        }
    }

    /// Distinct texts, none of them a built-in. That of `dx` is the prefix of derivatives and that of `x`.
    pub(super) fn names(self, names: &[Name]) -> Vec<String> {
        let keys: HashSet<&str> = names.iter().map(|name| name.key.as_str()).collect();
        let free: HashSet<&str> = names.iter().filter(|name| name.minpoly.is_none()).map(|name| &*name.key).collect();
        let is_derivative = |key: &str| free.contains(key) && key.strip_prefix('d').is_some_and(|x| free.contains(x));
        let mut texts = HashMap::new();
        let mut wishes = Vec::new();
        for name in names.iter().filter(|name| !is_derivative(&name.key)) {
            match name.radical.as_ref().and_then(|radical| self.radical(radical)) {
                Some(text) => _ = texts.insert(name.key.clone(), text),
                None => wishes.push((name, self.nearest(name, &keys))),
            }
        }
        let mut scope = Scope { dialect: self, builtins: self.listed_builtins(), taken: HashMap::new() };
        // Names that stay as they were written have the first choice.
        wishes.sort_by_cached_key(|(name, symbol)| self.text(symbol) != name.written || scope.is_builtin(&symbol.head));
        for (name, symbol) in wishes {
            let mut prefixes = vec![String::new()];
            while is_derivative(&format!("{}{}", "d".repeat(prefixes.len()), name.key)) {
                prefixes.push(self.derivative_prefix().repeat(prefixes.len()));
            }
            let text = self.text(&scope.claim(symbol, &prefixes));
            for prefix in prefixes {
                texts.insert(format!("{}{}", "d".repeat(prefix.len()), name.key), format!("{prefix}{text}"));
            }
        }
        names.iter().map(|name| texts[&name.key].clone()).collect()
    }
}

/// The identifiers that have a meaning so far.
struct Scope {
    dialect: Dialect,
    builtins: HashSet<&'static str>,
    /// The lists of indices that each has been given.
    taken: HashMap<String, Vec<Vec<String>>>,
}

impl Scope {
    fn is_builtin(&self, word: &str) -> bool {
        match self.dialect {
            Dialect::Mathematica => is_mathematica_builtin(word),
            Dialect::Maple => is_maple_builtin(word),
            Dialect::Macaulay2 if is_output_label(word) => true,
            _ => self.builtins.contains(word),
        }
    }

    fn is_free(&self, head: &str, indices: &[String]) -> bool {
        let uses = self.taken.get(head).map_or(&[][..], Vec::as_slice);
        meter::spend(100 + head.len() + 10 * uses.len());
        !self.is_builtin(head) && !uses.iter().any(|other| self.dialect.clash(indices, other))
    }

    /// Changes a symbol until it is free behind each of the prefixes, and takes it.
    fn claim(&mut self, mut symbol: Symbol, prefixes: &[String]) -> Symbol {
        let heads = |head: &str| prefixes.iter().map(|prefix| format!("{prefix}{head}")).collect::<Vec<_>>();
        let meets_builtin = |head: &str| heads(head).iter().any(|head| self.is_builtin(head));
        if meets_builtin(&symbol.head) && !meets_builtin(&format!("{}0", symbol.head)) {
            symbol.head.push('0');
        }
        while !heads(&symbol.head).iter().all(|head| self.is_free(head, &symbol.indices)) {
            symbol.head.insert(0, 'v');
        }
        for head in heads(&symbol.head) {
            self.taken.entry(head).or_default().push(symbol.indices.clone());
        }
        symbol
    }
}

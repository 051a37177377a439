//! The systems that output pastes into, and their spellings of names.

use super::{Names, greek};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Mathematica,
    Singular,
    Asir,
    Macaulay2,
    SymPy,
}

fn is_identifier(name: &str) -> bool {
    name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// `\[Alpha]` or `\[CapitalGamma]`.
fn mathematica_letter(letter: char) -> Option<String> {
    greek::mathematica_name(letter).map(|name| format!("\\[{name}]"))
}

impl Dialect {
    /// Keywords and constants that might be taken for the name of a variable, and the words that output uses.
    fn reserved(self) -> &'static str {
        match self {
            Self::Mathematica => "C D E I K N O Pi \\[Pi] Beta Gamma Zeta Re Im True False",
            Self::Singular => {
                "and def deg det dim div else for gcd gen ideal if int jet lead list map mod mult not number or ord par \
                 poly rank res ring size std var"
            }
            Self::Asir => "car cdr def deg do else end exp for if log sin cos tan pow quit var",
            Self::Macaulay2 => {
                "CC QQ RR ZZ Beta Gamma zeta and do else false for from hashTable ideal if ii in list new not of or pi \
                 ring sub then to true try when xor"
            }
            Self::SymPy => {
                "I Float Rational True False None and as def del elif else for from if in is lambda not or pass try with"
            }
        }
    }

    /// A word without indices.
    fn word(self, word: &str) -> String {
        let ascii = |c: char| match greek::name(c) {
            _ if c.is_ascii() => c.to_string(),
            Some(name) => name,
            None => format!("u{:x}", c as u32),
        };
        match self {
            Self::Mathematica => {
                let letter = |c: char| if c == '_' { "$".into() } else { mathematica_letter(c).unwrap_or(c.into()) };
                word.chars().map(letter).collect()
            }
            Self::Macaulay2 => word.replace('_', "'"),
            Self::Singular => word.chars().map(ascii).collect(),
            Self::SymPy => word.chars().map(ascii).collect::<String>().replace("lambda", "lamda"),
            // A capital would begin a variable of the program, not an indeterminate.
            Self::Asir => {
                let word: String = word.chars().map(ascii).collect();
                if word.starts_with(char::is_uppercase) { format!("v{word}") } else { word }
            }
        }
    }

    /// The name as it was written if the system reads that, and otherwise the nearest that it reads.
    fn name(self, written: &str, key: &str, keys: &[String]) -> String {
        let (stem, indices) = key.split_once('_').unwrap_or((key, ""));
        let numbered = indices.split('_').all(|index| index.parse::<u32>().is_ok_and(|k| k.to_string() == index));
        // Where x is a variable, it cannot take indices as well.
        let indexed = numbered && (self == Self::Mathematica || !keys.iter().any(|other| other == stem));
        let (list, flat) = (indices.replace('_', ","), is_identifier(written));
        let stem = self.unreserved(self.word(stem));
        match self {
            Self::Mathematica if written.starts_with("\\[Curly") && !key.contains('_') => written.into(),
            Self::Mathematica if indexed => format!("{stem}[{list}]"),
            Self::Singular if indexed && written.ends_with([')', ']']) => {
                format!("{stem}({})", indices.replace('_', ")("))
            }
            Self::Macaulay2 if indexed && list.contains(',') => format!("{stem}_({list})"),
            Self::Macaulay2 if indexed => format!("{stem}_{list}"),
            Self::SymPy if indexed && written.ends_with(']') => format!("{stem}[{list}]"),
            Self::SymPy if flat && written == key && !key.is_ascii() => written.into(),
            _ => self.unreserved(self.word(key)),
        }
    }

    fn unreserved(self, word: String) -> String {
        if self.reserved().split(' ').any(|reserved| reserved == word) { word + "0" } else { word }
    }

    /// Distinct names. Those that stay as they were written have the first choice.
    pub fn names(self, names: &Names) -> Vec<String> {
        let pairs = names.written.iter().zip(&names.keys);
        let mut spelled: Vec<String> = pairs.map(|(written, key)| self.name(written, key, &names.keys)).collect();
        for k in (0..spelled.len()).rev() {
            while spelled[k] != names.written[k] && spelled.iter().filter(|name| **name == spelled[k]).count() > 1 {
                spelled[k].insert(0, 'v');
            }
        }
        spelled
    }
}

//! The ways to write a value, and their names.

use std::str::FromStr;

use crate::control::{Error, Result, chosen};
use crate::text::{Dialect, Style};

/// How to write a value. For another system it is one expression, with the fields that JSON has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people. The wording may change between releases.
    #[default]
    Text,
    /// For programs: all the fields.
    Json,
    /// The text, as LaTeX.
    Latex,
    /// A record is an association.
    Mathematica,
    /// A record is a list of pairs, and a quotient the list of its numerator and denominator.
    Singular,
    /// A record is a list of pairs.
    Asir,
    /// A record is a hash table.
    Macaulay2,
    /// A record is a dictionary.
    SymPy,
    /// A record is a table, and the derivative by t is `Dt`.
    Maple,
    /// A record is a dictionary, and the derivative by t is `Dt`, as ore_algebra has it.
    Sage,
}

impl Format {
    const NAMED: [(&str, Self); 10] = [
        ("text", Self::Text),
        ("json", Self::Json),
        ("latex", Self::Latex),
        ("mathematica", Self::Mathematica),
        ("singular", Self::Singular),
        ("asir", Self::Asir),
        ("macaulay2", Self::Macaulay2),
        ("sympy", Self::SymPy),
        ("maple", Self::Maple),
        ("sage", Self::Sage),
    ];

    pub(super) fn style(self) -> Style {
        match self {
            Self::Text | Self::Json => Style::Plain,
            Self::Latex => Style::Latex,
            Self::Mathematica => Style::Foreign(Dialect::Mathematica),
            Self::Singular => Style::Foreign(Dialect::Singular),
            Self::Asir => Style::Foreign(Dialect::Asir),
            Self::Macaulay2 => Style::Foreign(Dialect::Macaulay2),
            Self::SymPy => Style::Foreign(Dialect::SymPy),
            Self::Maple => Style::Foreign(Dialect::Maple),
            Self::Sage => Style::Foreign(Dialect::Sage),
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        chosen("format", name, &Self::NAMED)
    }
}

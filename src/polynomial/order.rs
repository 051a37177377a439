//! Term orders.

use std::cmp::Ordering;
use std::str::FromStr;

use super::monomial::degree;
use crate::control::{Error, Result, chosen};

/// A term order. In each, the first variable of the ring is the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// By degree, then the monomial with less of the last variable is larger.
    #[default]
    GrevLex,
    /// By degree, then lexicographically.
    DegLex,
    /// Lexicographically.
    Lex,
}

impl Order {
    /// `grevlex`, `deglex` or `lex`.
    pub fn name(self) -> &'static str {
        match self {
            Self::GrevLex => "grevlex",
            Self::DegLex => "deglex",
            Self::Lex => "lex",
        }
    }

    #[inline]
    pub(crate) fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::GrevLex => degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Self::DegLex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Lex => a.cmp(b),
        }
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        chosen("term order", name, &[Self::GrevLex, Self::DegLex, Self::Lex].map(|order| (order.name(), order)))
    }
}

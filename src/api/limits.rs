//! The limits of an integral, and how they are written.

use super::{Function, Ring};
use crate::control::{Context, Error, Result};
use crate::text::word_for_infinity;

/// One end of the range of a variable of integration.
#[derive(Clone, Debug, PartialEq)]
pub enum Limit {
    /// A number, or a polynomial in the parameters and constants.
    Finite(Function),
    /// Plus infinity.
    Infinity,
    /// Minus infinity.
    MinusInfinity,
}

/// The parts of a text between the separators that no bracket holds.
pub(super) fn outer_parts<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, character) in text.char_indices() {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        if depth == 0 && at >= start && text[at..].starts_with(separator) {
            parts.push(text[start..at].trim());
            start = at + separator.len();
        }
    }
    parts.push(text[start..].trim());
    parts
}

/// The two limits in `a..b`.
pub(super) fn range(text: &str) -> Result<[&str; 2]> {
    match outer_parts(text, "..")[..] {
        [first, second] if !first.is_empty() && !second.is_empty() && !text.contains("...") => Ok([first, second]),
        _ => Err(Error::invalid(format!("'{text}' is no range; write two limits with two points between, as in 0..1"))),
    }
}

impl Limit {
    /// If the text is a word for infinity, and no name of the ring.
    pub(crate) fn infinite(ring: &Ring, text: &str) -> Option<Self> {
        word_for_infinity(text).filter(|word| !ring.0.written.iter().any(|name| name == word))?;
        Some(if text.contains('-') { Self::MinusInfinity } else { Self::Infinity })
    }
}

impl Ring {
    /// Reads ranges such as `0..1, -oo..a`.
    pub fn limits(&self, context: &Context, text: &str) -> Result<Vec<[Limit; 2]>> {
        let limit = |text: &str| {
            Limit::infinite(self, text).map_or_else(|| self.function(context, text).map(Limit::Finite), Ok)
        };
        let both = |text: &str| range(text).and_then(|[first, second]| Ok([limit(first)?, limit(second)?]));
        outer_parts(text, ",").into_iter().filter(|_| !text.trim().is_empty()).map(both).collect()
    }
}

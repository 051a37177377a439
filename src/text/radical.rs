//! Roots of rational numbers.

use num_bigint::BigInt;
use num_traits::{One, Zero};

/// The principal root of an integer, which is positive unless this is the imaginary unit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Radical {
    pub radicand: BigInt,
    pub index: u32,
}

impl Radical {
    /// The constant with this key and minimal polynomial, if its name says which root it is.
    pub(super) fn named(key: &str, minpoly: &[BigInt]) -> Option<Self> {
        let (radicand, index) = match key.split('_').collect::<Vec<_>>()[..] {
            ["I"] => ("-1", "2"),
            ["sqrt" | "Sqrt", radicand] => (radicand, "2"),
            ["cbrt", radicand] => (radicand, "3"),
            ["root", radicand, index] => (radicand, index),
            _ => return None,
        };
        let radical = Self { radicand: radicand.parse().ok()?, index: index.parse().ok()? };
        (minpoly.len() == radical.index as usize + 1 && radical.minpoly() == minpoly).then_some(radical)
    }

    /// From the constant term up.
    pub fn minpoly(&self) -> Vec<BigInt> {
        let mut coefficients = vec![BigInt::zero(); self.index as usize];
        coefficients.push(BigInt::one());
        coefficients[0] = -&self.radicand;
        coefficients
    }
}

//! Points of the complex plane. Those with rational parts stay exact, which keeps the numbers of a step short.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::control::Result;
use crate::digits::{self, Complex, Disc, NOTHING, UNLIMITED};
use crate::ground::{Ground, Poly};
use crate::polynomial::monomial::degree;

/// top / bottom.
#[derive(Clone)]
pub struct Point {
    pub top: Disc,
    pub bottom: BigInt,
}

impl From<Disc> for Point {
    fn from(top: Disc) -> Self {
        Self { top, bottom: BigInt::one() }
    }
}

/// The decimal digits that give a precision.
pub fn digits_for(precision: i64) -> u32 {
    (precision as f64 * LOG10_2) as u32 + 2
}

/// Whether a scalar without parameters is real.
pub fn is_real(ground: &Ground, scalar: &Poly) -> Result<bool> {
    match Point::gaussian(ground, scalar) {
        Some(point) => Ok(point.top.centre.im.is_zero()),
        None => Ok(digits::decimal(ground, scalar, 3)?.is_real()),
    }
}

impl Point {
    /// A scalar that holds no other constant than the imaginary unit.
    fn gaussian(ground: &Ground, scalar: &Poly) -> Option<Self> {
        let is_unit = |k: usize| ground.equations()[k].to_dense().numerators == [1, 0, 1].map(BigInt::from);
        let (numerator, mut centre) = (scalar.numerator(ground.symbols()), Complex::default());
        for (term, value) in numerator.numerator().terms() {
            match term.iter().position(|&exponent| exponent > 0) {
                None => centre.re = value.clone(),
                Some(k) if degree(term) == 1 && is_unit(k.checked_sub(ground.parameters())?) => {
                    centre.im = value.clone()
                }
                Some(_) => return None,
            }
        }
        Some(Self { top: centre.into(), bottom: numerator.denominator().clone() })
    }

    /// A scalar without parameters.
    pub fn new(ground: &Ground, scalar: &Poly, precision: i64) -> Result<Self> {
        match Self::gaussian(ground, scalar) {
            Some(point) => Ok(point),
            None => Ok(Disc::of_decimal(&digits::decimal(ground, scalar, digits_for(precision))?, precision).into()),
        }
    }

    pub fn is_exact(&self) -> bool {
        self.top.radius == NOTHING
    }

    /// The length of its numbers.
    pub fn bits(&self) -> i64 {
        self.top.centre.bits() + self.bottom.bits() as i64
    }

    pub fn value(&self, precision: i64) -> Disc {
        self.top.over_integer(&self.bottom, precision)
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self { top: self.top.times(&Disc::integer(factor.clone()), UNLIMITED), bottom: self.bottom.clone() }
    }

    /// Without rounding.
    pub fn minus(&self, other: &Self) -> Self {
        let top = self.scaled(&other.bottom).top.minus(&other.scaled(&self.bottom).top, UNLIMITED);
        Self { top, bottom: &self.bottom * &other.bottom }
    }

    /// A point less than 2^tolerance from a number, with as few bits as that allows.
    pub fn near(number: &Complex, tolerance: f64) -> Self {
        let exponent = tolerance.floor() as i64;
        let [re, im] = number.nearest_multiple(exponent);
        let zeros = [&re, &im].iter().filter_map(|part| part.trailing_zeros()).min();
        let centre = zeros.map(|zeros| Complex { re: re >> zeros, im: im >> zeros, exponent: exponent + zeros as i64 });
        Disc::from(centre.unwrap_or_default()).into()
    }
}

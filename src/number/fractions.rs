//! Lists of rationals over one denominator, which is how answers leave the lifting driver.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::long::{product, quotient};
use super::{Field, content, gcd, lcm};
use crate::control::{Context, Result};

/// The quotient in lowest terms. The denominator is not zero.
pub fn ratio(numerator: BigInt, denominator: BigInt) -> BigRational {
    let common = gcd(&numerator, &denominator) * denominator.signum();
    if common.is_one() {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(quotient(&numerator, &common), quotient(&denominator, &common))
}

/// Rationals as integers over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Fractions {
    /// Cancels what all numerators share with the denominator, which is not zero.
    pub fn new(mut numerators: Vec<BigInt>, mut denominator: BigInt) -> Self {
        let common = content([&denominator].into_iter().chain(&numerators)) * denominator.signum();
        if !common.is_one() {
            numerators.iter_mut().chain([&mut denominator]).for_each(|number| *number = quotient(number, &common));
        }
        Self { numerators, denominator }
    }

    pub fn from_ratios(values: &[BigRational]) -> Self {
        let denominator = values.iter().fold(BigInt::one(), |common, value| lcm(&common, value.denom()));
        Self {
            numerators: values
                .iter()
                .map(|value| product(value.numer(), &quotient(&denominator, value.denom())))
                .collect(),
            denominator,
        }
    }

    pub fn get(&self, index: usize) -> BigRational {
        ratio(self.numerators[index].clone(), self.denominator.clone())
    }

    pub fn ratios(&self, context: &Context) -> Result<Vec<BigRational>> {
        (0..self.numerators.len()).map(|index| context.poll().map(|()| self.get(index))).collect()
    }

    pub fn image<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        field.quotients(&self.numerators, &self.denominator)
    }
}

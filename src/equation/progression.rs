//! The values of integer polynomials along an arithmetic progression, by additions alone.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::control::meter;

/// The forward differences of a polynomial at the current argument.
#[derive(Clone)]
pub struct Progression(Vec<BigInt>);

impl Progression {
    /// From the values at as many consecutive arguments as the polynomial has coefficients.
    fn new(mut values: Vec<BigInt>) -> Self {
        for done in 1..values.len() {
            for k in (done..values.len()).rev() {
                let (before, after) = values.split_at_mut(k);
                after[0] -= &before[k - 1];
            }
        }
        while values.len() > 1 && values.pop_if(|top| top.is_zero()).is_some() {}
        Self(values)
    }

    pub fn value(&self) -> &BigInt {
        &self.0[0]
    }

    pub fn advance(&mut self) {
        for k in 1..self.0.len() {
            let (before, after) = self.0.split_at_mut(k);
            before[k - 1] += &after[0];
        }
    }
}

/// The first `count` Taylor coefficients of a polynomial at start, start + 1 and so on. All are multiplied by the
/// denominator of the start to the power of the number of coefficients less one.
pub fn jets(polynomial: &[BigInt], start: &BigRational, count: usize) -> Vec<Progression> {
    let (top, bottom, mut scale) = (start.numer(), start.denom(), BigInt::from(1));
    let mut scaled = polynomial.to_vec();
    for coefficient in scaled.iter_mut().rev() {
        *coefficient *= &scale;
        scale *= bottom;
    }
    let mut jets = Vec::new();
    for k in 1..=count {
        meter::spend(50 * scaled.len() * scaled.len());
        let value = |step: usize| {
            let argument = top + bottom * step;
            scaled.iter().rev().fold(BigInt::ZERO, |sum, coefficient| sum * &argument + coefficient)
        };
        jets.push(Progression::new((0..scaled.len().max(1)).map(value).collect()));
        scaled = scaled.iter().enumerate().skip(1).map(|(power, value)| value * power * bottom / k).collect();
    }
    jets
}

//! Polynomials near a point of the ground field.

use super::{Ground, Poly, Scalars};
use crate::control::Result;
use crate::polynomial::monomial::{degree, power};

impl Poly {
    /// The polynomial in `x - point`, without its terms of degree above `precision`. The point may have fewer
    /// coordinates than there are variables.
    pub fn translated(&self, ground: &Ground, point: &Scalars, precision: u32) -> Result<Self> {
        let near = match (point.numbers(), self.rational()) {
            (Some(numbers), Some(rational)) => return rational.translated(ground, &numbers, precision).map(Self::from),
            (Some(numbers), None) => {
                let numerator = self.numerator(ground.symbols()).translated(ground, &numbers, u32::MAX)?;
                self.map_linear(self.variables(), |_| numerator)
            }
            (None, _) => point
                .items()
                .zip(0..)
                .try_fold(self.clone(), |poly, (step, variable)| poly.moved(ground, variable, &step))?,
        };
        Ok(near.rewritten(self.variables(), &|term| (degree(term) <= precision).then(|| term.to_vec())))
    }

    /// With `variable + step` in place of a variable, by Horner's rule.
    fn moved(self, ground: &Ground, variable: usize, step: &Self) -> Result<Self> {
        if step.is_zero() || self.is_zero() {
            return Ok(self);
        }
        let variables = self.variables();
        let summands = vec![Self::monomial(&power(variables, variable, 1)), step.in_variables(variables)];
        let (shifted, mut sum) = (Self::sum(ground, variables, summands)?, Self::zero(variables));
        for exponent in (0..=self.support().degrees()[variable]).rev() {
            let coefficient = self.rewritten(variables, &|term| {
                (term[variable] == exponent).then(|| [&term[..variable], &[0], &term[variable + 1..]].concat())
            });
            sum = Self::sum(ground, variables, vec![sum.times(ground, &shifted)?, coefficient])?;
        }
        Ok(sum)
    }

    /// A polynomial in `x - point`, written in x.
    pub fn restored(&self, ground: &Ground, point: &Scalars) -> Result<Self> {
        self.translated(ground, &point.negated(), u32::MAX)
    }

    /// The value at a point, as a scalar.
    pub fn value_at(&self, ground: &Ground, point: &Scalars) -> Result<Self> {
        Ok(self.translated(ground, point, 0)?.constant_term())
    }
}

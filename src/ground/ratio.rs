//! Rational functions over the ground field.

use super::poly::undefined;
use super::{Ground, Poly};
use crate::control::{Context, Result};
use crate::polynomial::Fraction;

/// A rational function over the ground field.
#[derive(Clone, Debug)]
pub struct Ratio {
    numerator: Poly,
    /// It is 1 unless it holds a variable.
    denominator: Poly,
}

impl From<Poly> for Ratio {
    fn from(numerator: Poly) -> Self {
        Self { denominator: Poly::one(numerator.variables()), numerator }
    }
}

impl From<Fraction> for Ratio {
    fn from(value: Fraction) -> Self {
        Self { numerator: value.numerator().clone().into(), denominator: value.denominator().clone().into() }
    }
}

impl Ratio {
    /// The denominator is not zero, and the two have no common factor.
    pub fn coprime(ground: &Ground, numerator: &Poly, denominator: &Poly) -> Result<Self> {
        let [top, bottom] = [numerator, denominator].map(|part| part.fraction(ground, ground.symbols()));
        let (top, bottom) = (top?, bottom?);
        ground.ratio(&if ground.is_rational() {
            Fraction::coprime(top.numerator().clone(), bottom.numerator().clone())
        } else {
            top.times(ground, &bottom.reciprocal()?)?
        })
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    pub fn is_polynomial(&self) -> bool {
        self.denominator.is_constant()
    }

    /// With this many symbols after the variables.
    pub fn fraction(&self, context: &Context, symbols: usize) -> Result<Fraction> {
        let (top, bottom) = (self.numerator.fraction(context, symbols)?, self.denominator.numerator(symbols));
        Ok(Fraction::coprime(top.numerator().clone(), top.denominator().times(context, &bottom)?))
    }

    pub fn times(&self, ground: &Ground, factor: &Poly) -> Result<Self> {
        if self.is_polynomial() {
            return self.numerator.times(ground, factor).map(Self::from);
        }
        let symbols = ground.symbols();
        ground.ratio(&self.fraction(ground, symbols)?.times(ground, &factor.fraction(ground, symbols)?)?)
    }
}

impl Ground<'_> {
    /// A rational function of the input. Over a number field it should be in lowest terms.
    pub fn ratio(&self, value: &Fraction) -> Result<Ratio> {
        let variables = value.numerator().variables() - self.symbols();
        if !value.denominator().involves(variables) {
            return self.poly(value).map(Ratio::from);
        }
        let [numerator, denominator] =
            [value.numerator(), value.denominator()].map(|part| self.poly(&part.clone().into()));
        let (numerator, denominator) = (numerator?, denominator?);
        if denominator.is_zero() {
            return Err(undefined());
        }
        self.assume_content_nonzero(&denominator)?;
        Ok(Ratio { numerator, denominator })
    }
}

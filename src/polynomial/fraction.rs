//! Rational functions over Q.

use num_traits::One;

use super::Polynomial;
use super::gcd::cancel;
use crate::control::{Context, Error, Result};

/// A quotient in lowest terms. The denominator has coprime integer coefficients, and its leading one is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { denominator: Polynomial::one(numerator.variables()), numerator }
    }
}

impl Fraction {
    /// For parts that are known to be coprime.
    pub fn coprime(numerator: Polynomial, denominator: Polynomial) -> Self {
        if numerator.is_zero() {
            return numerator.into();
        }
        let content = denominator.content();
        if content.is_one() {
            return Self { numerator, denominator };
        }
        let scale = content.recip();
        Self { numerator: numerator.scaled(&scale), denominator: denominator.scaled(&scale) }
    }

    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    pub fn is_polynomial(&self) -> bool {
        self.denominator.is_constant()
    }

    pub fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    pub fn reciprocal(self) -> Result<Self> {
        if self.numerator.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        Ok(Self::coprime(self.denominator, self.numerator))
    }

    pub fn times(&self, context: &Context, other: &Self) -> Result<Self> {
        if self.is_polynomial() && other.is_polynomial() {
            return Ok(self.numerator.times(context, &other.numerator)?.into());
        }
        let [_, a, d] = cancel(context, &self.numerator, &other.denominator)?;
        let [_, c, b] = cancel(context, &other.numerator, &self.denominator)?;
        Ok(Self::coprime(a.times(context, &c)?, b.times(context, &d)?))
    }

    pub fn power(&self, context: &Context, exponent: u32) -> Result<Self> {
        let denominator =
            if self.is_polynomial() { self.denominator.clone() } else { self.denominator.power(context, exponent)? };
        Ok(Self { numerator: self.numerator.power(context, exponent)?, denominator })
    }

    pub fn derivative(&self, context: &Context, variable: usize) -> Result<Self> {
        context.poll()?;
        if self.is_polynomial() {
            return Ok(self.numerator.derivative(variable).into());
        }
        // (a/b)' = (a' - b' * a/b) / b
        let correction = Self::from(self.denominator.derivative(variable).negated()).times(context, self)?;
        let top = correction.plus(context, &self.numerator.derivative(variable).into())?;
        top.times(context, &Self::from(self.denominator.clone()).reciprocal()?)
    }

    pub fn sum(context: &Context, variables: usize, mut summands: Vec<Self>) -> Result<Self> {
        if summands.len() == 1 {
            return Ok(summands.remove(0));
        }
        let (whole, proper): (Vec<_>, Vec<_>) = summands.into_iter().partition(Self::is_polynomial);
        let whole: Vec<_> = whole.into_iter().map(|summand| summand.numerator).collect();
        let start = Polynomial::sum(context, variables, &whole)?.into();
        proper.iter().try_fold(start, |sum: Self, summand| sum.plus(context, summand))
    }

    fn plus(&self, context: &Context, other: &Self) -> Result<Self> {
        // Only a factor that the denominators share can cancel.
        let [shared, b, d] = cancel(context, &self.denominator, &other.denominator)?;
        let products = [self.numerator.times(context, &d)?, other.numerator.times(context, &b)?];
        let [_, numerator, shared] = cancel(context, &Polynomial::sum(context, b.variables(), &products)?, &shared)?;
        Ok(Self::coprime(numerator, shared.times(context, &b)?.times(context, &d)?))
    }
}

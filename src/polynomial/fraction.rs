//! Rational functions over Q.

use num_rational::BigRational;
use num_traits::One;

use super::Polynomial;
use super::gcd::cancel;
use super::monomial::{degree, lcm, quotient};
use crate::control::{Context, Error, Result, limits, meter};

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

    /// Over a product of powers of distinct irreducible polynomials.
    pub fn over_factors(context: &Context, mut numerator: Polynomial, factors: &[(Polynomial, usize)]) -> Result<Self> {
        let (mut denominator, is_zero) = (Polynomial::one(numerator.variables()), numerator.is_zero());
        for (factor, exponent) in factors.iter().filter(|_| !is_zero) {
            let mut left = *exponent as u32;
            while let Some(quotient) = if left > 0 { numerator.divided(context, factor)? } else { None } {
                (numerator, left) = (quotient, left - 1);
            }
            denominator = denominator.times(context, &factor.power(context, left)?)?;
        }
        Ok(Self::coprime(numerator, denominator))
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
        // Monomials have a common denominator that needs no gcd, and so have equal polynomials.
        let (simple, mut others): (Vec<_>, Vec<_>) =
            summands.into_iter().partition(|own| own.denominator.numerator().len() == 1);
        let below = |own: &Self| own.denominator.numerator().monomial(0).to_vec();
        let common = simple.iter().fold(vec![0; variables], |common, own| lcm(&common, &below(own)));
        let raised = |own: Self| {
            let shift = quotient(&common, &below(&own));
            limits::DEGREE.check(own.numerator.degree() + degree(&shift))?;
            let times_shift = |term: &[u32]| term.iter().zip(&shift).map(|(a, b)| a + b).collect::<Vec<_>>();
            Ok(if degree(&shift) == 0 { own.numerator } else { own.numerator.map_monomials(variables, times_shift) })
        };
        limits::DEGREE.check(degree(&common))?;
        let numerators = simple.into_iter().map(raised).collect::<Result<Vec<_>>>()?;
        let mut sum = Self::over(context, &numerators, &Polynomial::term(&common, BigRational::one()))?;
        while let Some(last) = others.last().map(|last| last.denominator.clone()) {
            meter::spend(10 * others.len());
            let alike: Vec<_> = others.extract_if(.., |own| own.denominator == last).map(|own| own.numerator).collect();
            let part = match <[_; 1]>::try_from(alike) {
                Ok([numerator]) => Self { numerator, denominator: last },
                Err(alike) => Self::over(context, &alike, &last)?,
            };
            sum = sum.plus(context, &part)?;
        }
        Ok(sum)
    }

    /// The sum of some polynomials, over another.
    fn over(context: &Context, numerators: &[Polynomial], denominator: &Polynomial) -> Result<Self> {
        let numerator = Polynomial::sum(context, denominator.variables(), numerators)?;
        if denominator.is_constant() {
            return Ok(numerator.into());
        }
        let [_, numerator, denominator] = cancel(context, &numerator, denominator)?;
        Ok(Self::coprime(numerator, denominator))
    }

    fn plus(&self, context: &Context, other: &Self) -> Result<Self> {
        // Only a factor that the denominators share can cancel.
        let [shared, b, d] = cancel(context, &self.denominator, &other.denominator)?;
        let products = [self.numerator.times(context, &d)?, other.numerator.times(context, &b)?];
        let [_, numerator, shared] = cancel(context, &Polynomial::sum(context, b.variables(), &products)?, &shared)?;
        Ok(Self::coprime(numerator, shared.times(context, &b)?.times(context, &d)?))
    }
}

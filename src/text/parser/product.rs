//! A product while its factors are read.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::control::{Context, Error, Result, limits, meter};
use crate::number::ratio;
use crate::polynomial::{Fraction, Polynomial};

/// Most factors are numbers and powers of variables, which need no polynomial arithmetic.
pub enum Factor {
    Number(BigRational),
    Power(usize, i64),
    General(Box<Fraction>),
}

/// numerator / denominator * x^exponents * rest.
pub struct Product {
    pub numerator: BigInt,
    denominator: BigInt,
    exponents: Vec<i64>,
    pub rest: Option<Box<Fraction>>,
}

impl Product {
    pub fn one(variables: usize) -> Self {
        meter::spend(500 + 10 * variables);
        Self { numerator: BigInt::one(), denominator: BigInt::one(), exponents: vec![0; variables], rest: None }
    }

    pub fn multiply(&mut self, context: &Context, factor: Factor, inverted: bool) -> Result<()> {
        meter::spend(50 + (self.numerator.bits() + self.denominator.bits()) as usize / 16);
        match factor {
            Factor::Number(value) if inverted && value.is_zero() => return Err(Error::invalid("division by zero")),
            Factor::Number(value) => {
                let (top, bottom) =
                    if inverted { (value.denom(), value.numer()) } else { (value.numer(), value.denom()) };
                limits::COEFFICIENT_BITS
                    .check((self.numerator.bits() + top.bits()).max(self.denominator.bits() + bottom.bits()))?;
                self.numerator *= top;
                self.denominator *= bottom;
            }
            Factor::Power(variable, exponent) => {
                self.exponents[variable] += if inverted { -exponent } else { exponent }
            }
            Factor::General(value) => {
                let value = if inverted { value.reciprocal()? } else { *value };
                self.rest =
                    Some(Box::new(if let Some(rest) = &self.rest { rest.times(context, &value)? } else { value }));
            }
        }
        Ok(())
    }

    pub fn finish(self, context: &Context) -> Result<Fraction> {
        let monomial = |sign: i64| {
            let exponents = self.exponents.iter().map(move |exponent| (sign * exponent).max(0));
            limits::DEGREE
                .check(exponents.clone().sum::<i64>())
                .map(|()| exponents.map(|exponent| exponent as u32).collect::<Vec<_>>())
        };
        let (top, bottom) = (monomial(1)?, monomial(-1)?);
        let term = Fraction::coprime(
            Polynomial::term(&top, ratio(self.numerator, self.denominator)),
            Polynomial::term(&bottom, BigRational::one()),
        );
        match self.rest {
            Some(rest) if term.is_polynomial() && term.numerator() == term.denominator() => Ok(*rest),
            Some(rest) => rest.times(context, &term),
            None => Ok(term),
        }
    }
}

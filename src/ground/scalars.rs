//! Lists of scalars of the ground field: blocks of an answer, dense polynomials, and points.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Ground, Poly};
use crate::control::{Error, Result};
use crate::number::{Field, Fractions};
use crate::polynomial::{Polynomial, Sparse, dense};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalars {
    Rational(Fractions),
    /// So many coefficients of a polynomial in one variable, of which some is not rational.
    Symbolic(usize, Poly),
}

impl From<Fractions> for Scalars {
    fn from(fractions: Fractions) -> Self {
        Self::Rational(fractions)
    }
}

impl From<Vec<BigInt>> for Scalars {
    fn from(numerators: Vec<BigInt>) -> Self {
        Self::Rational(Fractions { numerators, denominator: 1.into() })
    }
}

impl From<&[BigRational]> for Scalars {
    fn from(numbers: &[BigRational]) -> Self {
        Self::Rational(Fractions::from_ratios(numbers))
    }
}

impl Scalars {
    /// The first coefficients of a polynomial in one variable, after which all are zero.
    pub fn of_poly(length: usize, poly: Poly) -> Self {
        let Some(rational) = poly.rational() else { return Self::Symbolic(length, poly) };
        let mut fractions = rational.to_dense();
        fractions.numerators.resize(length, BigInt::ZERO);
        Self::Rational(fractions)
    }

    pub fn of(ground: &Ground, scalars: &[Poly]) -> Result<Self> {
        if let Some(numbers) = scalars.iter().map(Poly::number).collect::<Option<Vec<_>>>() {
            return Ok(numbers[..].into());
        }
        let terms = scalars.iter().zip(0..).map(|(scalar, place)| scalar.map_monomials(1, &|_| vec![place]));
        Ok(Self::of_poly(scalars.len(), Poly::sum(ground, 1, terms.collect())?))
    }

    pub fn zeros(length: usize) -> Self {
        vec![BigInt::ZERO; length].into()
    }

    pub fn rational(&self) -> Option<&Fractions> {
        if let Self::Rational(fractions) = self { Some(fractions) } else { None }
    }

    /// If all are rational.
    pub fn numbers(&self) -> Option<Vec<BigRational>> {
        self.rational().map(|fractions| (0..self.len()).map(|place| fractions.get(place)).collect())
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Rational(fractions) => fractions.numerators.len(),
            Self::Symbolic(length, _) => *length,
        }
    }

    /// Of a list that is known to be rational, such as one that was found over Q.
    pub fn expect_rational(&self) -> Result<&Fractions> {
        self.rational().ok_or_else(|| Error::internal("a coefficient is not rational"))
    }

    pub fn is_zero(&self) -> bool {
        self.rational().is_some_and(|fractions| fractions.numerators.iter().all(Zero::is_zero))
    }

    pub fn get(&self, place: usize) -> Poly {
        match self {
            Self::Rational(fractions) => Poly::constant(0, fractions.get(place)),
            Self::Symbolic(_, poly) => poly.rewritten(0, &|term| (term[0] as usize == place).then(Vec::new)),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = Poly> {
        (0..self.len()).map(|place| self.get(place))
    }

    /// At the sample that the field holds.
    pub fn image<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        match self {
            Self::Rational(fractions) => fractions.image(field),
            Self::Symbolic(length, poly) => Ok(dense::padded(field, poly.image(field)?.to_dense(field), *length)),
        }
    }

    pub fn slice(&self, Range { start, end }: Range<usize>) -> Self {
        match self {
            Self::Rational(all) => Fractions::new(all.numerators[start..end].to_vec(), all.denominator.clone()).into(),
            Self::Symbolic(_, poly) => {
                let moved =
                    |term: &[u32]| (start..end).contains(&(term[0] as usize)).then(|| vec![term[0] - start as u32]);
                Self::of_poly(end - start, poly.rewritten(1, &moved))
            }
        }
    }

    pub fn reversed(self) -> Self {
        match self {
            Self::Rational(mut fractions) => {
                fractions.numerators.reverse();
                fractions.into()
            }
            Self::Symbolic(length, poly) => {
                Self::Symbolic(length, poly.map_monomials(1, &|term| vec![length as u32 - 1 - term[0]]))
            }
        }
    }

    /// Each times the integer that its place gives.
    pub fn weighted(&self, weight: impl Fn(usize) -> i64) -> Self {
        match self {
            Self::Rational(all) => {
                let numerators =
                    all.numerators.iter().enumerate().map(|(place, value)| value * weight(place)).collect();
                Fractions::new(numerators, all.denominator.clone()).into()
            }
            Self::Symbolic(length, poly) => {
                let weigh = |numerator: &Polynomial| {
                    let terms =
                        numerator.numerator().terms().map(|(term, value)| (term, value * weight(term[0] as usize)));
                    Polynomial::new(Sparse::from_terms(numerator.variables(), terms), numerator.denominator().clone())
                };
                Self::of_poly(*length, poly.map_linear(1, weigh))
            }
        }
    }

    pub fn negated(&self) -> Self {
        self.weighted(|_| -1)
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        if factor.is_one() {
            return self.clone();
        }
        Self::of_poly(self.len(), Poly::from_dense(self.clone()).scaled(factor))
    }
}

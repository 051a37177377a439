//! Operators whose coefficients are rational functions. They are read and composed, and then cleared of denominators.

use super::{Operator, reciprocal};
use crate::control::{Context, Error, Result};
use crate::polynomial::{Fraction, Polynomial, cancel};

/// (1/q) P, as the commutative quotient of the terms of an [`Operator`] P by a polynomial q without derivatives.
#[derive(Clone, Debug)]
pub struct RationalOperator(Fraction);

impl From<Operator> for RationalOperator {
    fn from(operator: Operator) -> Self {
        Self(operator.0.into())
    }
}

impl RationalOperator {
    pub fn new(terms: Fraction) -> Result<Self> {
        let count = terms.numerator().variables() / 2;
        if terms.denominator().numerator().present().into_iter().any(|place| place >= count) {
            return Err(Error::invalid("a derivative cannot stand in a denominator"));
        }
        Ok(Self(terms))
    }

    /// Multiplication by a rational function.
    pub fn multiplying(function: &Fraction) -> Self {
        let [top, bottom] = [function.numerator(), function.denominator()].map(|part| Operator::multiplying(part).0);
        Self(Fraction::coprime(top, bottom))
    }

    pub fn into_terms(self) -> Fraction {
        self.0
    }

    fn variables(&self) -> usize {
        self.0.numerator().variables() / 2
    }

    fn numerator(&self) -> Operator {
        Operator(self.0.numerator().clone())
    }

    /// In the variables alone.
    pub fn denominator(&self) -> Polynomial {
        self.0.denominator().map_monomials(self.variables(), |term| term[..self.variables()].to_vec())
    }

    /// If it has no denominator.
    pub fn polynomial(&self) -> Option<Operator> {
        self.0.is_polynomial().then(|| self.numerator())
    }

    /// A variable of the divisor by which this differentiates, so that the side of the division matters.
    pub fn obstacle_to_dividing(&self, divisor: &Fraction) -> Option<usize> {
        let (count, degrees) = (self.variables(), self.0.numerator().numerator().degrees());
        let present = [divisor.numerator(), divisor.denominator()].map(|part| part.numerator().present()).concat();
        present.into_iter().find(|&variable| variable < count && degrees[count + variable] > 0)
    }

    /// By Leibniz's rule, as in [`Operator::times`].
    pub fn times(&self, context: &Context, other: &Self) -> Result<Self> {
        if let (Some(left), Some(right)) = (self.polynomial(), other.polynomial()) {
            return left.times(context, &right).map(Self::from);
        }
        let (count, mut pairs) = (self.variables(), vec![(self.0.numerator().clone(), other.0.clone())]);
        for variable in 0..count {
            for start in 0..pairs.len() {
                let mut last = start;
                for k in 1..=pairs[start].0.numerator().degrees()[count + variable] {
                    let right = pairs[last].1.derivative(context, variable)?;
                    if right.numerator().is_zero() {
                        break;
                    }
                    let left = pairs[last].0.derivative(count + variable).scaled(&reciprocal(k));
                    for part in [&left, right.numerator(), right.denominator()] {
                        part.check_size(pairs.len())?;
                    }
                    last = pairs.len();
                    pairs.push((left, right));
                }
            }
        }
        let products = pairs.into_iter().map(|(left, right)| right.times(context, &left.into()));
        let sum = Fraction::sum(context, 2 * count, products.collect::<Result<_>>()?)?;
        sum.times(context, &Fraction::from(self.0.denominator().clone()).reciprocal()?).map(Self)
    }

    pub fn power(&self, context: &Context, exponent: u32) -> Result<Self> {
        if let Some(operator) = self.polynomial() {
            return operator.power(context, exponent).map(Self::from);
        }
        // As there, the commutative power refuses a large exponent quickly, and is often the answer.
        let commutative = self.0.power(context, exponent)?;
        if exponent == 0 || self.obstacle_to_dividing(&self.0).is_none() {
            return Ok(Self(commutative));
        }
        (1..exponent).try_fold(self.clone(), |power, _| self.times(context, &power))
    }

    /// The entries of a row, multiplied from the left by the lcm of their denominators.
    pub fn cleared(context: &Context, row: &[Self]) -> Result<Vec<Operator>> {
        let Some(first) = row.iter().find(|entry| !entry.0.is_polynomial()) else {
            return Ok(row.iter().map(Self::numerator).collect());
        };
        let mut lcm = first.0.denominator().clone();
        for entry in row {
            let [_, further, _] = cancel(context, entry.0.denominator(), &lcm)?;
            lcm = lcm.times(context, &further)?;
        }
        let lcm = Fraction::from(lcm.primitive());
        row.iter().map(|entry| Ok(Self(entry.0.times(context, &lcm)?).numerator())).collect()
    }
}

//! The Weyl algebra: linear differential operators with polynomial coefficients over Q.

mod algebra;
mod product;
mod rational;

pub use algebra::{Algebra, Relation};
pub use product::Row;
pub use rational::RationalOperator;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::control::{Context, Result};
use crate::number::divided;
use crate::polynomial::monomial::{degree, divides, quotient};
use crate::polynomial::{Fraction, Order, Polynomial, Sparse};

/// An operator in n variables, as a polynomial in x_1..x_n, d_1..d_n in which each x stands to the left of each d.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operator(pub Polynomial);

fn reciprocal(k: u32) -> BigRational {
    BigRational::new_raw(BigInt::one(), k.into())
}

/// By derivatives first, then by variables, both in deglex order.
pub fn compare_terms(a: &[u32], b: &[u32]) -> std::cmp::Ordering {
    let ((a, a_derivatives), (b, b_derivatives)) = (a.split_at(a.len() / 2), b.split_at(b.len() / 2));
    Order::DegLex.compare(a_derivatives, b_derivatives).then_with(|| Order::DegLex.compare(a, b))
}

/// Moves each d of some terms from the left of each x to its right. Any variables after the `pairs` of them commute.
pub fn normal_order(context: &Context, pairs: usize, mut terms: Polynomial) -> Result<Polynomial> {
    // That applies the exponential of the sum of the mixed second derivatives.
    for variable in 0..pairs {
        let (width, mut series) = (terms.variables(), vec![terms]);
        while let Some(last) = series.last().filter(|last| !last.is_zero()) {
            context.poll()?;
            let next = last.derivative(variable).derivative(pairs + variable);
            series.push(next.scaled(&reciprocal(series.len() as u32)));
            series[series.len() - 1].check_size(series.len())?;
        }
        terms = Polynomial::sum(context, width, &series)?;
    }
    Ok(terms)
}

impl Operator {
    /// Multiplication by a polynomial.
    pub fn multiplying(polynomial: &Polynomial) -> Self {
        let variables = polynomial.variables();
        Self(polynomial.map_monomials(2 * variables, |monomial| [monomial, &vec![0; variables]].concat()))
    }

    /// The operator whose terms are those of `terms` with each d to the left of each x.
    fn from_reversed(context: &Context, terms: Polynomial) -> Result<Self> {
        normal_order(context, terms.variables() / 2, terms).map(Self)
    }

    pub fn variables(&self) -> usize {
        self.0.variables() / 2
    }

    pub fn order(&self) -> u32 {
        self.0.numerator().monomials().map(|monomial| degree(&monomial[self.variables()..])).max().unwrap_or(0)
    }

    /// The terms that `keep` maps to a monomial and a factor.
    fn select(&self, variables: usize, keep: impl Fn(&[u32], &[u32]) -> Option<(Vec<u32>, i32)>) -> Polynomial {
        let terms = self.0.numerator().terms().filter_map(|(monomial, value)| {
            let (powers, derivatives) = monomial.split_at(self.variables());
            keep(powers, derivatives).map(|(monomial, factor)| (monomial, value * factor))
        });
        Polynomial::new(Sparse::from_terms(variables, terms), self.0.denominator().clone())
    }

    /// The terms of highest order, as a commutative polynomial.
    pub fn symbol(&self) -> Polynomial {
        let order = self.order();
        self.select(self.0.variables(), |x, d| (degree(d) == order).then(|| ([x, d].concat(), 1)))
    }

    /// The polynomial that stands before this product of derivatives.
    pub fn coefficient(&self, derivatives: &[u32]) -> Polynomial {
        self.select(self.variables(), |x, d| (d == derivatives).then(|| (x.to_vec(), 1)))
    }

    /// The products of derivatives that occur, in ascending lexicographic order.
    pub fn derivatives(&self) -> Vec<&[u32]> {
        let found = self.0.numerator().monomials().map(|monomial| &monomial[self.variables()..]);
        found.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    pub fn plus(&self, context: &Context, other: &Self) -> Result<Self> {
        Ok(Self(Polynomial::sum(context, self.0.variables(), &[self.0.clone(), other.0.clone()])?))
    }

    pub fn minus(&self, context: &Context, other: &Self) -> Result<Self> {
        self.plus(context, &Self(other.0.negated()))
    }

    /// By Leibniz's rule: the sum over k of (d/dd)^k of this, times (d/dx)^k of the other, over k!.
    pub fn times(&self, context: &Context, other: &Self) -> Result<Self> {
        let (variables, mut pairs) = (self.variables(), vec![(self.0.clone(), other.0.clone())]);
        for variable in 0..variables {
            for start in 0..pairs.len() {
                let mut last = start;
                for k in 1.. {
                    context.poll()?;
                    let (left, right) =
                        (pairs[last].0.derivative(variables + variable), pairs[last].1.derivative(variable));
                    if left.is_zero() || right.is_zero() {
                        break;
                    }
                    left.check_size(pairs.len()).and(right.check_size(pairs.len()))?;
                    last = pairs.len();
                    pairs.push((left.scaled(&reciprocal(k)), right));
                }
            }
        }
        let products = pairs.iter().map(|(left, right)| left.times(context, right)).collect::<Result<Vec<_>>>()?;
        Ok(Self(Polynomial::sum(context, 2 * variables, &products)?))
    }

    pub fn power(&self, context: &Context, exponent: u32) -> Result<Self> {
        // The commutative power has fewer terms, so its refusal is quick and right. Often it is the answer.
        let (commutative, degrees) = (self.0.power(context, exponent)?, self.0.numerator().degrees());
        let (powers, derivatives) = degrees.split_at(self.variables());
        if exponent == 0 || powers.iter().zip(derivatives).all(|(&x, &d)| x == 0 || d == 0) {
            return Ok(Self(commutative));
        }
        (1..exponent).try_fold(self.clone(), |power, _| self.times(context, &power))
    }

    pub fn commutator(&self, context: &Context, other: &Self) -> Result<Self> {
        self.times(context, other)?.minus(context, &other.times(context, self)?)
    }

    /// The formal adjoint: products are reversed, and each d becomes -d.
    pub fn adjoint(&self, context: &Context) -> Result<Self> {
        Self::from_reversed(context, self.select(self.0.variables(), |x, d| Some(([x, d].concat(), sign(d)))))
    }

    /// Each of the first x becomes -d, and each of their d becomes x.
    pub fn fourier(&self, context: &Context, first: usize) -> Result<Self> {
        let swapped = |x: &[u32], d: &[u32]| {
            Some(([&d[..first], &x[first..], &x[..first], &d[first..]].concat(), sign(&x[..first])))
        };
        Self::from_reversed(context, self.select(self.0.variables(), swapped))
    }

    pub fn apply(&self, context: &Context, function: &Fraction) -> Result<Fraction> {
        self.apply_by(context, function, |function, variable| function.derivative(context, variable))
    }

    /// The same where the derivatives act in another way.
    pub fn apply_by(
        &self,
        context: &Context,
        function: &Fraction,
        derivative: impl Fn(&Fraction, usize) -> Result<Fraction>,
    ) -> Result<Fraction> {
        let mut summands = Vec::new();
        for derivatives in self.derivatives() {
            let mut image = function.clone();
            for (variable, &count) in derivatives.iter().enumerate() {
                for _ in 0..count {
                    image = derivative(&image, variable)?;
                }
            }
            summands.push(image.times(context, &self.coefficient(derivatives).into())?);
        }
        Fraction::sum(context, self.variables(), summands)
    }

    /// The index of the highest term by [`compare_terms`].
    fn head(&self) -> Option<usize> {
        let terms = self.0.numerator();
        (0..terms.len()).max_by(|&a, &b| compare_terms(terms.monomial(a), terms.monomial(b)))
    }

    /// Whether the head has a negative coefficient.
    pub fn is_negative(&self) -> bool {
        self.head().is_some_and(|head| self.0.coefficient(head).is_negative())
    }

    /// The multiple with coprime integer coefficients and a positive head.
    pub fn primitive(&self) -> Self {
        let scaled = Self(self.0.primitive());
        if scaled.is_negative() { Self(scaled.0.negated()) } else { scaled }
    }

    /// What is left after subtracting left multiples of the divisors, for as long as one of their heads divides the
    /// head.
    pub fn reduced(&self, context: &Context, divisors: &[Self]) -> Result<Self> {
        let heads: Vec<_> = divisors.iter().filter_map(|divisor| Some((divisor, divisor.head()?))).collect();
        let mut rest = self.clone();
        while let Some(top) = rest.head() {
            let monomial = rest.0.numerator().monomial(top);
            let found = heads.iter().find(|(divisor, head)| divides(divisor.0.numerator().monomial(*head), monomial));
            let Some(&(divisor, head)) = found else { break };
            let shift = quotient(monomial, divisor.0.numerator().monomial(head));
            let multiplier =
                Self(Polynomial::term(&shift, divided(&rest.0.coefficient(top), &divisor.0.coefficient(head))));
            rest = rest.minus(context, &multiplier.times(context, divisor)?)?;
        }
        Ok(rest)
    }
}

fn sign(exponents: &[u32]) -> i32 {
    if degree(exponents).is_multiple_of(2) { 1 } else { -1 }
}

#[cfg(test)]
mod tests;

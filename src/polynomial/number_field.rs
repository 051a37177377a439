//! A simple algebraic extension of Q as a [`Field`], so that any algorithm runs at an irrational point.
//!
//! Modulo a prime the extension splits. Its factors then run in step, like lanes: an element that vanishes in some of
//! them only is unlucky to invert.

use num_bigint::BigInt;

use super::dense::{self, Dense};
use crate::control::{Context, Error, Result};
use crate::number::{Concrete, Field, Sample};

/// Elements are polynomials of a lower degree than the modulus, without trailing zeros.
pub struct NumberField<'f, F: Field> {
    base: &'f F,
    /// Monic.
    modulus: Dense<F>,
    sample: Sample<Dense<F>>,
}

impl<'f, F: Field> NumberField<'f, F> {
    /// The modulus is the image of an irreducible polynomial.
    pub fn new(base: &'f F, modulus: &[F::Element]) -> Result<Self> {
        Ok(Self { base, modulus: dense::monic(base, modulus)?, sample: Sample::default() })
    }

    pub fn embed(&self, value: F::Element) -> Dense<F> {
        dense::trim(self.base, vec![value])
    }

    pub fn norm(&self, value: &Dense<F>) -> Result<F::Element> {
        dense::norm(self.base, value, &self.modulus)
    }

    /// An element that lies in the base field.
    pub fn descend(&self, value: &Dense<F>) -> F::Element {
        value.first().cloned().unwrap_or_else(|| self.base.zero())
    }
}

impl<F: Field> Field for NumberField<'_, F> {
    type Element = Dense<F>;
    type Lane = Self;
    const VECTOR: usize = 1;
    const PRIMES: usize = F::PRIMES;

    fn context(&self) -> &Context {
        self.base.context()
    }

    fn zero(&self) -> Dense<F> {
        Vec::new()
    }

    fn sample(&self) -> &Sample<Dense<F>> {
        &self.sample
    }

    fn one(&self) -> Dense<F> {
        vec![self.base.one()]
    }

    fn small(&self, value: i64) -> Dense<F> {
        self.embed(self.base.small(value))
    }

    fn integer(&self, value: &BigInt) -> Dense<F> {
        self.embed(self.base.integer(value))
    }

    fn random(&self) -> Dense<F> {
        self.embed(self.base.random())
    }

    fn is_zero(&self, a: &Dense<F>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        let mut sum = a.clone();
        dense::add_multiple(self.base, &mut sum, &self.base.one(), b);
        sum
    }

    fn neg(&self, a: &Dense<F>) -> Dense<F> {
        a.iter().map(|value| self.base.neg(value)).collect()
    }

    fn mul(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn reciprocal(&self, a: &Dense<F>) -> Result<Dense<F>> {
        dense::inverse_modulo(self.base, a, &self.modulus)?.ok_or_else(Error::unlucky)
    }

    fn dot(&self, a: &[Dense<F>], b: &[Dense<F>]) -> Dense<F> {
        let (base, degree, mut sum) = (self.base, self.modulus.len() - 1, Vec::new());
        for (a, b) in a.iter().zip(b).filter(|(a, b)| !a.is_empty() && !b.is_empty()) {
            sum.resize(sum.len().max(a.len() + b.len() - 1), base.zero());
            a.iter().enumerate().for_each(|(shift, factor)| base.add_multiple(&mut sum[shift..], factor, b));
        }
        while sum.len() > degree {
            let (shift, factor) = (sum.len() - 1 - degree, base.neg(&sum.remove(sum.len() - 1)));
            base.add_multiple(&mut sum[shift..], &factor, &self.modulus);
        }
        dense::trim(base, sum)
    }

    fn add_multiple(&self, target: &mut [Dense<F>], factor: &Dense<F>, source: &[Dense<F>]) {
        let pairs = target.iter_mut().zip(source).filter(|pair| !factor.is_empty() && !pair.1.is_empty());
        pairs.for_each(|(target, source)| self.add_product(target, factor, source));
    }

    fn combine<'a>(&self, target: &mut [Dense<F>], terms: impl Iterator<Item = (&'a Dense<F>, &'a [Dense<F>])>) {
        terms.for_each(|(factor, row)| self.add_multiple(target, factor, row));
    }

    /// Of elements that lie in the base field.
    fn concrete(&self, values: &[Dense<F>]) -> Concrete {
        self.base.concrete(&values.iter().map(|value| self.descend(value)).collect::<Vec<_>>())
    }

    fn lanes(&self) -> Vec<Self> {
        vec![Self { base: self.base, modulus: self.modulus.clone(), sample: Sample::default() }]
    }

    fn lane(a: &Dense<F>, _: usize) -> Dense<F> {
        a.clone()
    }

    fn set_lane(a: &mut Dense<F>, _: usize, value: Dense<F>) {
        *a = value;
    }
}

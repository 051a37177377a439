//! The coefficient trait that every algorithm is written against.

use std::fmt::Debug;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Fractions, PrimeField, Sample};
use crate::control::{Context, Result, meter};

/// Elements of a field as what they are, for the few steps that depend on it.
pub enum Concrete {
    /// Modulo the prime of the first lane.
    Residues(Box<PrimeField>, Vec<u32>),
    Rationals(Fractions),
}

/// A prime field, several prime fields side by side, or [`Slow`](super::Slow) for Q and number fields.
///
/// Side by side, an element is zero only if it is zero in every lane, and inversion fails as "unlucky" if it is zero in
/// some. So an algorithm that inverts whatever it takes for a pivot runs all lanes in step, or is told that it cannot.
pub trait Field {
    type Element: Clone + PartialEq + Debug + Send + Sync + 'static;
    /// The field in one lane.
    type Lane: Field;
    /// The number of elements in a vector register. Slices whose length is a multiple of it run fastest.
    const VECTOR: usize;
    /// The most primes that it holds side by side.
    const PRIMES: usize;

    /// The number of primes side by side, and 0 in characteristic zero.
    fn prime_count(&self) -> usize;

    /// The computation that this field serves, so that generic loops can poll and charge memory.
    fn context(&self) -> &Context;

    fn sample(&self) -> &Sample<Self::Element>;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn small(&self, value: i64) -> Self::Element;
    fn integer(&self, value: &BigInt) -> Self::Element;
    fn random(&self) -> Self::Element;

    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Inverts `a` without recording `a != 0` as a condition on the parameters. The caller must record it, or know that it
    /// follows from the others.
    fn inverse_unrecorded(&self, a: &Self::Element) -> Result<Self::Element>;

    /// The sum of the products of corresponding elements, as far as both slices reach.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element;

    /// Adds `factor * source` to `target`, as far as both slices reach.
    fn add_multiple(&self, target: &mut [Self::Element], factor: &Self::Element, source: &[Self::Element]);

    /// The same where entry k of `source` belongs to `target[places[k]]`.
    fn add_multiple_at(
        &self,
        target: &mut [Self::Element],
        factor: &Self::Element,
        places: &[u32],
        source: &[Self::Element],
    ) {
        places
            .iter()
            .zip(source)
            .for_each(|(&place, value)| self.add_product(&mut target[place as usize], factor, value));
    }

    /// Adds a linear combination of rows to `target`, reducing once at the end. No row may be shorter than `target`.
    fn combine<'a>(
        &self,
        target: &mut [Self::Element],
        terms: impl Iterator<Item = (&'a Self::Element, &'a [Self::Element])> + Clone,
    );

    fn concrete(&self, values: &[Self::Element]) -> Concrete;

    fn lanes(&self) -> Vec<Self::Lane>;
    fn lane(a: &Self::Element, lane: usize) -> <Self::Lane as Field>::Element;
    fn set_lane(a: &mut Self::Element, lane: usize, value: <Self::Lane as Field>::Element);

    #[inline]
    fn poll(&self) -> Result<()> {
        self.context().poll()
    }

    /// Inverts `a`, and records it as a witness: an element that must not vanish where the answer is to hold.
    #[inline]
    fn inverse(&self, a: &Self::Element) -> Result<Self::Element> {
        self.sample().witness(|| a.clone());
        self.inverse_unrecorded(a)
    }

    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn add_product(&self, target: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *target = self.add(target, &self.mul(a, b));
    }

    fn zeros(&self, count: usize) -> Vec<Self::Element> {
        meter::afford::<Self::Element>(count);
        vec![self.zero(); count]
    }

    fn random_vector(&self, count: usize) -> Vec<Self::Element> {
        (0..count).map(|_| self.random()).collect()
    }

    fn unit_vector(&self, count: usize, index: usize) -> Vec<Self::Element> {
        let mut vector = self.zeros(count);
        vector[index] = self.one();
        vector
    }

    fn all_zero(&self, values: &[Self::Element]) -> bool {
        values.iter().all(|value| self.is_zero(value))
    }

    /// The slice without its trailing zeros.
    fn trimmed<'a>(&self, values: &'a [Self::Element]) -> &'a [Self::Element] {
        &values[..values.iter().rposition(|value| !self.is_zero(value)).map_or(0, |last| last + 1)]
    }

    fn scaled(&self, values: &[Self::Element], factor: &Self::Element) -> Vec<Self::Element> {
        let mut result = self.zeros(values.len());
        self.add_multiple(&mut result, factor, values);
        result
    }

    fn rational(&self, value: &BigRational) -> Result<Self::Element> {
        Ok(self.mul(&self.integer(value.numer()), &self.inverse(&self.integer(value.denom()))?))
    }

    /// The images of `numerators / denominator`.
    fn quotients(&self, numerators: &[BigInt], denominator: &BigInt) -> Result<Vec<Self::Element>> {
        let _lease = self.context().lease_for::<Self::Element>(2 * numerators.len())?;
        let mut values = Vec::with_capacity(numerators.len());
        for chunk in numerators.chunks(16) {
            self.poll()?;
            values.extend(chunk.iter().map(|value| self.integer(value)));
        }
        if num_traits::One::is_one(denominator) {
            return Ok(values);
        }
        Ok(self.scaled(&values, &self.inverse(&self.integer(denominator))?))
    }
}

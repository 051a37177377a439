//! The coefficient trait that every algorithm is written against.

use std::fmt::Debug;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Fractions, Instruction, Modular, Pair, PrimeField, Sample};
use crate::control::{Context, Result, meter};

/// Elements of a field as what they are, for the few steps that depend on it.
pub enum Concrete {
    /// Modulo the prime of the first lane.
    Residues(Box<PrimeField>, Vec<u32>),
    Rationals(Fractions),
}

pub type Task<'a, F, I, T> = dyn Fn(&F, &I) -> Result<T> + Sync + 'a;

/// A prime field, several prime fields side by side, or [`Slow`](super::Slow) for Q and number fields.
///
/// Side by side, an element is zero only if it is zero in every lane, and inversion fails as "unlucky" if it is zero in
/// some. So an algorithm that inverts whatever it takes for a pivot runs all lanes in step, or is told that it cannot.
pub trait Field {
    type Element: Clone + PartialEq + Debug + Send + Sync + 'static;
    /// The field in one lane.
    type Lane: Field;
    /// The same primes, repeated to hold [`Self::VECTOR`] samples side by side.
    type Wide: Field;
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

    /// Adds `source` to `target`, as far as both slices reach.
    fn add_all(&self, target: &mut [Self::Element], source: &[Self::Element]) {
        target.iter_mut().zip(source).for_each(|(target, source)| *target = self.add(target, source));
    }

    fn subtract_all(&self, target: &mut [Self::Element], source: &[Self::Element]) {
        target.iter_mut().zip(source).for_each(|(target, source)| *target = self.sub(target, source));
    }

    fn multiply_all(&self, target: &mut [Self::Element], source: &[Self::Element]) {
        target.iter_mut().zip(source).for_each(|(target, source)| *target = self.mul(target, source));
    }

    /// The product of two polynomials, if they are so long that this field has a quicker way than Karatsuba's.
    fn long_product(&self, _: &[Self::Element], _: &[Self::Element]) -> Option<Vec<Self::Element>> {
        None
    }

    /// Adds `factor * source` to `target` where entry k of `source` belongs to `target[places[k]]`.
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

    /// Adds `factors[k] * source` to row `places[k]` of a matrix. Its rows are as long as `source`, a multiple of
    /// [`Self::VECTOR`].
    fn add_outer(
        &self,
        rows: &mut [Self::Element],
        places: &[u32],
        factors: &[Self::Element],
        source: &[Self::Element],
    ) {
        for (&place, factor) in places.iter().zip(factors) {
            self.add_multiple(&mut rows[place as usize * source.len()..], factor, source);
        }
    }

    /// Runs some instructions of a tape, and returns how many pairs they took.
    fn execute(&self, values: &mut [Self::Element], instructions: &[Instruction], pairs: &[[u32; 2]]) -> Result<usize> {
        instructions.iter().try_fold(0, |used, &Instruction { target, terms }| {
            let mut sum = if terms == 0 { self.inverse_unrecorded(&values[target as usize])? } else { self.zero() };
            for &[a, b] in &pairs[used..used + terms as usize] {
                self.add_product(&mut sum, &values[a as usize], &values[b as usize]);
            }
            values[target as usize] = sum;
            Ok(used + terms as usize)
        })
    }

    /// The results of a task on each input, in order. Each thread has a copy of this field, if that can be made.
    fn map_shared<I: Sync, T: Send>(&self, _threads: usize, inputs: &[I], task: &Task<Self, I, T>) -> Result<Vec<T>> {
        inputs.iter().map(|input| task(self, input)).collect()
    }

    fn concrete(&self, values: &[Self::Element]) -> Concrete;

    /// The first two primes, and some elements modulo those, unless this is no product of such fields.
    fn pairs(&self, values: &[Self::Element]) -> Option<(Pair, Vec<Pair>)>;

    /// A quicker field for work that only guides a choice, and some elements in it.
    fn for_choices(&self, _: &[Self::Element]) -> Option<(Modular<Pair>, Vec<Pair>)> {
        None
    }

    fn widened(&self) -> Self::Wide;
    fn packed<'a>(samples: &dyn Fn(usize) -> &'a Self::Element) -> <Self::Wide as Field>::Element;
    fn unpacked(a: &<Self::Wide as Field>::Element, sample: usize) -> Self::Element;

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

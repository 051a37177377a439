//! Arithmetic on rationals, and the field of the `exact` option.
//!
//! `Ratio` has its own operators, but their binary gcd is far slower than Lehmer's and cannot be stopped.

use std::cell::RefCell;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rand::RngExt;
use rand::rngs::SmallRng;

use super::long::{product, quotient};
use super::{Concrete, Field, Sample, gcd};
use crate::control::{Context, Error, Result, meter};

/// Random elements are integers up to this size. They only ever serve as guesses that are then checked.
const RANDOM_RANGE: i64 = 1 << 12;

fn plus(a: &BigRational, b: &BigRational) -> BigRational {
    if a.is_zero() || b.is_zero() {
        let other = if a.is_zero() { b } else { a };
        meter::spend(50 + (other.numer().bits() + other.denom().bits()) as usize / 32);
        return other.clone();
    }
    // Only a factor that the denominators share can cancel.
    let shared = gcd(a.denom(), b.denom());
    let cofactor = quotient(a.denom(), &shared);
    let sum = product(a.numer(), &quotient(b.denom(), &shared)) + product(b.numer(), &cofactor);
    if sum.is_zero() {
        return BigRational::zero();
    }
    let common = gcd(&sum, &shared);
    BigRational::new_raw(quotient(&sum, &common), product(&cofactor, &quotient(b.denom(), &common)))
}

fn times(a: &BigRational, b: &BigRational) -> BigRational {
    if a.is_zero() || b.is_zero() {
        return BigRational::zero();
    }
    let (first, second) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    BigRational::new_raw(
        product(&quotient(a.numer(), &first), &quotient(b.numer(), &second)),
        product(&quotient(a.denom(), &second), &quotient(b.denom(), &first)),
    )
}

pub fn sum(values: impl Iterator<Item = BigRational>) -> BigRational {
    values.fold(BigRational::zero(), |sum, value| plus(&sum, &value))
}

/// The divisor is not zero.
pub fn divided(a: &BigRational, b: &BigRational) -> BigRational {
    times(a, &b.recip())
}

/// Rational numbers.
pub struct Rationals {
    random: RefCell<SmallRng>,
    context: Context,
    sample: Sample<BigRational>,
}

impl Rationals {
    pub fn new(context: &Context) -> Self {
        Self { random: context.generator().into(), context: context.clone(), sample: Sample::default() }
    }
}

impl Field for Rationals {
    type Element = BigRational;
    type Lane = Self;
    const VECTOR: usize = 1;
    const PRIMES: usize = 0;

    fn context(&self) -> &Context {
        &self.context
    }

    fn zero(&self) -> BigRational {
        BigRational::zero()
    }

    fn sample(&self) -> &Sample<BigRational> {
        &self.sample
    }

    fn one(&self) -> BigRational {
        BigRational::one()
    }

    fn small(&self, value: i64) -> BigRational {
        BigInt::from(value).into()
    }

    fn integer(&self, value: &BigInt) -> BigRational {
        value.clone().into()
    }

    fn random(&self) -> BigRational {
        self.small(self.random.borrow_mut().random_range(-RANDOM_RANGE..=RANDOM_RANGE))
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        plus(a, b)
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        times(a, b)
    }

    fn reciprocal(&self, a: &BigRational) -> Result<BigRational> {
        if a.is_zero() { Err(Error::unlucky()) } else { Ok(a.recip()) }
    }

    fn add_product(&self, target: &mut BigRational, a: &BigRational, b: &BigRational) {
        if !a.is_zero() && !b.is_zero() {
            *target = self.add(target, &self.mul(a, b));
        }
    }

    fn zeros(&self, count: usize) -> Vec<BigRational> {
        // Even a zero allocates its denominator.
        meter::afford::<[BigRational; 2]>(count);
        (0..count).inspect(|_| meter::spend(50)).map(|_| self.zero()).collect()
    }

    fn dot(&self, a: &[BigRational], b: &[BigRational]) -> BigRational {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum
    }

    fn add_multiple(&self, target: &mut [BigRational], factor: &BigRational, source: &[BigRational]) {
        if !factor.is_zero() {
            target.iter_mut().zip(source).for_each(|(target, source)| self.add_product(target, factor, source));
        }
    }

    fn combine<'a>(
        &self,
        target: &mut [BigRational],
        terms: impl Iterator<Item = (&'a BigRational, &'a [BigRational])>,
    ) {
        terms.for_each(|(factor, row)| self.add_multiple(target, factor, row));
    }

    fn concrete(&self, values: &[BigRational]) -> Concrete {
        Concrete::Rationals(values.to_vec())
    }

    fn lanes(&self) -> Vec<Self> {
        vec![Self::new(&self.context)]
    }

    fn lane(a: &BigRational, _: usize) -> BigRational {
        a.clone()
    }

    fn set_lane(a: &mut BigRational, _: usize, value: BigRational) {
        *a = value;
    }
}

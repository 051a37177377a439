//! Arithmetic on rationals.
//!
//! `Ratio` has its own operators, but their binary gcd is far slower than Lehmer's and cannot be stopped.

use num_rational::BigRational;
use num_traits::Zero;

use super::gcd;
use super::long::{product, quotient};
use crate::control::meter;

pub fn plus(a: &BigRational, b: &BigRational) -> BigRational {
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

pub fn times(a: &BigRational, b: &BigRational) -> BigRational {
    if a.is_zero() || b.is_zero() {
        return BigRational::zero();
    }
    let (first, second) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    BigRational::new_raw(
        product(&quotient(a.numer(), &first), &quotient(b.numer(), &second)),
        product(&quotient(a.denom(), &second), &quotient(b.denom(), &first)),
    )
}

/// The divisor is not zero.
pub fn divided(a: &BigRational, b: &BigRational) -> BigRational {
    times(a, &b.recip())
}

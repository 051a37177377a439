//! Polynomials in one variable over the integers, as coefficients from the constant term up.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::control::{Context, Result};
use crate::number::{Field, Fractions, content, long};

/// The binary logarithm, and minus infinity for zero.
pub fn log2(value: &BigUint) -> f64 {
    let shift = value.bits().saturating_sub(64);
    let leading = if shift == 0 { value.to_f64() } else { (value >> shift).to_f64() };
    leading.unwrap_or(0.0).log2() + shift as f64
}

pub fn image<F: Field>(field: &F, a: &[BigInt]) -> Result<Vec<F::Element>> {
    field.quotients(a, &BigInt::from(1))
}

/// The multiple with coprime coefficients and a positive leading one. The last coefficient is not zero.
pub fn primitive(mut a: Vec<BigInt>) -> Vec<BigInt> {
    let common = content(a.iter().rev()) * a[a.len() - 1].signum();
    a.iter_mut().for_each(|value| *value = long::quotient(value, &common));
    a
}

/// A monic polynomial as a block to lift: from the top, where the coefficients are usually smallest.
pub fn monic_block<E>(mut monic: Vec<E>) -> Vec<E> {
    monic.reverse();
    monic
}

/// The primitive polynomial that a [`monic_block`] lifts to.
pub fn from_monic_block(block: Fractions) -> Vec<BigInt> {
    block.numerators.into_iter().rev().collect()
}

pub fn derivative(a: &[BigInt]) -> Vec<BigInt> {
    a.iter().enumerate().skip(1).map(|(k, value)| value * k).collect()
}

pub fn multiply(context: &Context, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
    let mut product = vec![BigInt::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (shift, factor) in a.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        context.poll()?;
        product[shift..].iter_mut().zip(b).for_each(|(sum, value)| *sum += long::product(factor, value));
    }
    Ok(product)
}

/// By Miller's recurrence, which compares coefficients in a * (a^k)' = k * a' * a^k. The polynomial is not zero.
pub fn power(context: &Context, a: &[BigInt], exponent: u32) -> Result<Vec<BigInt>> {
    let valuation = a.iter().take_while(|value| value.is_zero()).count();
    let terms: Vec<(usize, &BigInt)> = a[valuation..].iter().enumerate().filter(|term| !term.1.is_zero()).collect();
    let (lowest, k) = (terms[0].1, exponent as usize);
    let mut result = vec![lowest.pow(exponent)];
    for n in 1..=(a.len() - 1 - valuation) * k {
        context.poll()?;
        let earlier = terms[1..].iter().take_while(|term| term.0 <= n);
        let sum: BigInt = earlier.map(|&(j, value)| &result[n - j] * (value * ((j * (k + 1)) as i64 - n as i64))).sum();
        result.push(sum / (lowest * n));
    }
    Ok([vec![BigInt::ZERO; valuation * k], result].concat())
}

/// The quotient, if it is exact and has integer coefficients.
pub fn divide(context: &Context, a: &[BigInt], b: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
    let (mut rest, mut quotient) = (a.to_vec(), Vec::new());
    // Mignotte's bound for a factor ends a failing division early.
    let most_bits = a.iter().map(BigInt::bits).max().unwrap_or(0) + 2 * a.len() as u64;
    while let Some(top) = (rest.len() >= b.len()).then(|| rest.pop()).flatten() {
        context.poll()?;
        let (factor, remainder) = top.div_rem(&b[b.len() - 1]);
        if !remainder.is_zero() || factor.bits() > most_bits {
            return Ok(None);
        }
        let shift = rest.len() + 1 - b.len();
        rest[shift..].iter_mut().zip(b).for_each(|(sum, value)| *sum -= long::product(&factor, value));
        quotient.push(factor);
    }
    quotient.reverse();
    Ok(rest.iter().all(Zero::is_zero).then_some(quotient))
}

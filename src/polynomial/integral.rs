//! Polynomials in one variable over the integers, as coefficients from the constant term up.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::control::{Context, Result, meter};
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

/// Kronecker's substitution: the product of the values at a power of 2 that leaves room for each coefficient.
fn by_one_product(factors: [&[BigInt]; 2], bits: u64) -> Vec<BigInt> {
    let (slot, count) = (bits as usize / 32 + 1, factors[0].len() + factors[1].len() - 1);
    meter::afford::<u32>(6 * slot * count);
    let packed = |polynomial: &[BigInt]| {
        let mut parts = [(); 2].map(|()| vec![0; slot * polynomial.len()]);
        for (power, value) in polynomial.iter().enumerate() {
            meter::spend(slot);
            let digits = parts[usize::from(value.is_negative())][power * slot..].iter_mut();
            digits.zip(value.iter_u32_digits()).for_each(|(place, digit)| *place = digit);
        }
        let [positive, negative] = parts.map(|digits| BigInt::from(BigUint::new(digits)));
        positive - negative
    };
    // With half a slot added, every coefficient is positive.
    let half = BigInt::one() << (32 * slot - 1);
    let raised = long::product(&packed(factors[0]), &packed(factors[1])) + packed(&vec![half.clone(); count]);
    let coefficient = |digits: &[u32]| {
        meter::spend(slot);
        BigInt::from(BigUint::from_slice(digits)) - &half
    };
    raised.to_u32_digits().1.chunks(slot).map(coefficient).collect()
}

pub fn multiply(context: &Context, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
    // It pays where there are many terms, and few are far shorter than the longest.
    let sizes =
        [a, b].map(|own| own.iter().map(BigInt::bits).fold((0, 0), |(sum, most), bits| (sum + bits, most.max(bits))));
    let bits = sizes[0].1 + sizes[1].1 + u64::from(a.len().max(1).ilog2()) + 1;
    let is_full = |own: &[BigInt], sum: u64| own.len() >= 16 && 8 * sum >= own.len() as u64 * bits;
    if is_full(a, sizes[0].0) && is_full(b, sizes[1].0) {
        return Ok(by_one_product([a, b], bits));
    }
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

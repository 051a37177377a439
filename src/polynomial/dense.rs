//! Polynomials in one variable over a field, as coefficients from the constant term up.
//!
//! Results have no trailing zeros unless their length is stated. Arguments may have some.

use std::ops::Range;

use crate::control::{Error, Result, meter};
use crate::number::Field;

pub type Dense<F> = Vec<<F as Field>::Element>;

pub fn trim<F: Field>(field: &F, mut a: Dense<F>) -> Dense<F> {
    a.truncate(field.trimmed(&a).len());
    a
}

/// Exactly `length` coefficients.
pub fn padded<F: Field>(field: &F, mut a: Dense<F>, length: usize) -> Dense<F> {
    a.resize(length, field.zero());
    a
}

pub fn add_multiple<F: Field>(field: &F, target: &mut Dense<F>, factor: &F::Element, source: &[F::Element]) {
    target.resize(target.len().max(source.len()), field.zero());
    field.add_multiple(target, factor, source);
    target.truncate(field.trimmed(target).len());
}

pub fn subtract<F: Field>(field: &F, mut a: Dense<F>, b: &[F::Element]) -> Dense<F> {
    add_multiple(field, &mut a, &field.neg(&field.one()), b);
    a
}

pub fn derivative<F: Field>(field: &F, a: &[F::Element]) -> Dense<F> {
    trim(field, a.iter().zip(0..).skip(1).map(|(value, k)| field.mul(value, &field.small(k))).collect())
}

pub fn evaluate<F: Field>(field: &F, a: &[F::Element], point: &F::Element) -> F::Element {
    meter::spend(4 * a.len());
    a.iter().rev().fold(field.zero(), |sum, value| field.add(&field.mul(&sum, point), value))
}

/// The first powers of an element, from 1 on.
pub fn powers<F: Field>(field: &F, base: &F::Element, count: usize) -> Dense<F> {
    let (mut powers, mut step) = (vec![field.one()], base.clone());
    while powers.len() < count {
        powers.extend(field.scaled(&powers[..powers.len().min(count - powers.len())], &step));
        step = field.mul(&step, &step);
    }
    powers.truncate(count);
    powers
}

pub fn monic<F: Field>(field: &F, a: &[F::Element]) -> Result<Dense<F>> {
    let a = field.trimmed(a);
    a.last().map_or(Ok(Vec::new()), |lead| Ok(field.scaled(a, &field.inverse(lead)?)))
}

pub fn multiply<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
    Ok(trim(field, product_part(field, a, b, 0..(a.len() + b.len()).saturating_sub(1))?))
}

/// Exactly the coefficients `wanted` of the product.
pub fn product_part<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], wanted: Range<usize>) -> Result<Dense<F>> {
    let (a, b) = (field.trimmed(a), field.trimmed(b));
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // Each strip of the result is a combination of shifted windows of the longer factor, padded with zeros.
    let strip = 4 * F::VECTOR;
    let mut windows = Vec::with_capacity(long.len() + 2 * strip);
    windows.resize(strip, field.zero());
    windows.extend_from_slice(long);
    windows.resize(long.len() + 2 * strip, field.zero());
    let mut result = field.zeros(wanted.len().next_multiple_of(F::VECTOR));
    for (index, (target, start)) in result.chunks_mut(strip).zip(wanted.clone().step_by(strip)).enumerate() {
        if index % 16 == 0 {
            field.poll()?;
        }
        let shifts = (start + 1).saturating_sub(long.len())..short.len().min(start + target.len());
        field.combine(target, shifts.map(|shift| (&short[shift], &windows[strip + start - shift..])));
    }
    result.truncate(wanted.len());
    Ok(result)
}

/// Exactly `length` coefficients of the power series a / b.
pub fn series_quotient<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], length: usize) -> Result<Dense<F>> {
    let (scale, b) = (field.inverse(b.first().ok_or_else(Error::unlucky)?)?, field.trimmed(b));
    // Filled from the end, so that each step is one dot product.
    let mut reversed = field.zeros(length);
    for (k, place) in (0..length).rev().enumerate() {
        if k % 16 == 0 {
            field.poll()?;
        }
        let known = field.neg(&field.dot(&b[1..], &reversed[place + 1..]));
        reversed[place] = field.mul(&a.get(k).map_or(known.clone(), |value| field.add(value, &known)), &scale);
    }
    reversed.reverse();
    Ok(reversed)
}

/// The quotient and the remainder.
pub fn divide<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Result<(Dense<F>, Dense<F>)> {
    let (a, b) = (field.trimmed(a), field.trimmed(b));
    let Some(length) = (a.len() + 1).checked_sub(b.len()).filter(|&length| length > 0) else {
        return Ok((Vec::new(), a.to_vec()));
    };
    meter::afford::<[F::Element; 2]>(a.len());
    let top = |p: &[F::Element]| p.iter().rev().take(length).cloned().collect::<Vec<_>>();
    let mut quotient = series_quotient(field, &top(a), &top(b), length)?;
    quotient.reverse();
    let mut remainder = a[..b.len() - 1].to_vec();
    if length <= 2 {
        // Euclid's usual step.
        for (shift, factor) in quotient.iter().enumerate().take(remainder.len()) {
            field.add_multiple(&mut remainder[shift..], &field.neg(factor), b);
        }
        return Ok((quotient, trim(field, remainder)));
    }
    let product = product_part(field, &quotient, b, 0..remainder.len())?;
    Ok((quotient, subtract(field, remainder, &product)))
}

/// The monic greatest common divisor.
pub fn gcd<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
    let (mut a, mut b) = (a.to_vec(), field.trimmed(b).to_vec());
    while !b.is_empty() {
        let remainder = divide(field, &a, &b)?.1;
        (a, b) = (b, remainder);
    }
    monic(field, &a)
}

/// A least common multiple of two polynomials that are not zero.
pub fn lcm<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
    multiply(field, a, &divide(field, b, &gcd(field, a, b)?)?.0)
}

/// The monic product of the distinct factors of a polynomial that is not zero.
pub fn squarefree_part<F: Field>(field: &F, a: &[F::Element]) -> Result<Dense<F>> {
    monic(field, &divide(field, a, &gcd(field, a, &derivative(field, a))?)?.0)
}

/// The product of the values of a at the roots of a monic polynomial.
pub fn norm<F: Field>(field: &F, a: &[F::Element], modulus: &[F::Element]) -> Result<F::Element> {
    let (mut a, mut modulus, mut norm) = (a.to_vec(), modulus.to_vec(), field.one());
    while modulus.len() > 1 {
        let remainder = divide(field, &a, &modulus)?.1;
        let Some(lead) = remainder.last() else { return Ok(field.zero()) };
        // The resultant of two monic polynomials is symmetric, but for the sign of the product of their degrees.
        let lead = if remainder.len() % 2 == 0 { field.neg(lead) } else { lead.clone() };
        norm = (1..modulus.len()).fold(norm, |norm, _| field.mul(&norm, &lead));
        (a, modulus) = (modulus, monic(field, &remainder)?);
    }
    Ok(norm)
}

/// The inverse of a modulo a polynomial of positive degree, unless they have a common factor.
pub fn inverse_modulo<F: Field>(field: &F, a: &[F::Element], modulus: &[F::Element]) -> Result<Option<Dense<F>>> {
    let mut remainders = (modulus.to_vec(), divide(field, a, modulus)?.1);
    let mut cofactors = (Vec::new(), vec![field.one()]);
    while remainders.1.len() > 1 {
        let (quotient, remainder) = divide(field, &remainders.0, &remainders.1)?;
        let cofactor = subtract(field, cofactors.0, &multiply(field, &quotient, &cofactors.1)?);
        (remainders, cofactors) = ((remainders.1, remainder), (cofactors.1, cofactor));
    }
    remainders.1.first().map(|unit| Ok(field.scaled(&cofactors.1, &field.inverse(unit)?))).transpose()
}

pub fn power<F: Field>(field: &F, a: &[F::Element], exponent: usize) -> Result<Dense<F>> {
    let mut result = vec![field.one()];
    for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
        result = multiply(field, &result, &result)?;
        if exponent >> bit & 1 == 1 {
            result = multiply(field, &result, a)?;
        }
    }
    Ok(result)
}

/// The largest e such that `factor^e` divides the nonzero polynomial, and the cofactor.
pub fn split_power<F: Field>(field: &F, a: &[F::Element], factor: &[F::Element]) -> Result<(usize, Dense<F>)> {
    let (quotient, remainder) = divide(field, a, factor)?;
    if quotient.is_empty() || !remainder.is_empty() {
        return Ok((0, field.trimmed(a).to_vec()));
    }
    // Dividing by the square next takes a logarithmic number of divisions.
    let (pairs, rest) = split_power(field, &quotient, &multiply(field, factor, factor)?)?;
    let (quotient, remainder) = divide(field, &rest, factor)?;
    Ok(if remainder.is_empty() { (2 * pairs + 2, quotient) } else { (2 * pairs + 1, rest) })
}

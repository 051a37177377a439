//! Polynomials in one variable over a field, as coefficients from the constant term up.
//!
//! Results have no trailing zeros unless their length is stated. Arguments may have some.

mod euclid;
mod product;

pub use euclid::{gcd, inverse_modulo};
pub use product::{multiply, product_part, series_quotient};

use crate::control::{Result, meter};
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
    a.resize(a.len().max(b.len()), field.zero());
    field.subtract_all(&mut a, b);
    trim(field, a)
}

pub fn derivative<F: Field>(field: &F, a: &[F::Element]) -> Dense<F> {
    let (one, mut exponent) = (field.one(), field.zero());
    let term = |value| {
        exponent = field.add(&exponent, &one);
        field.mul(value, &exponent)
    };
    trim(field, a.iter().skip(1).map(term).collect())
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

/// The monic polynomial with these roots.
pub fn with_roots<F: Field>(field: &F, roots: &[F::Element]) -> Result<Dense<F>> {
    match roots {
        [] => Ok(vec![field.one()]),
        [root] => Ok(vec![field.neg(root), field.one()]),
        _ => multiply(
            field,
            &with_roots(field, &roots[..roots.len() / 2])?,
            &with_roots(field, &roots[roots.len() / 2..])?,
        ),
    }
}

/// The first factorials, from 0! on, and their inverses.
pub fn factorials<F: Field>(field: &F, count: usize) -> Result<[Dense<F>; 2]> {
    meter::spend(20 * count);
    let (mut factorials, mut inverses, mut k) = (vec![field.one(); count], field.zeros(count), field.zero());
    let one = field.one();
    for place in 1..count {
        k = field.add(&k, &one);
        factorials[place] = field.mul(&factorials[place - 1], &k);
    }
    let mut inverse = factorials.last().map_or(Ok(field.one()), |last| field.inverse_unrecorded(last))?;
    for slot in inverses.iter_mut().rev() {
        (*slot, inverse, k) = (inverse.clone(), field.mul(&inverse, &k), field.sub(&k, &one));
    }
    Ok([factorials, inverses])
}

/// At each place but the first, its reciprocal.
pub fn reciprocals<F: Field>(field: &F, count: usize) -> Result<Dense<F>> {
    let [factorials, mut inverses] = factorials(field, count)?;
    inverses.iter_mut().skip(1).zip(&factorials).for_each(|(inverse, before)| *inverse = field.mul(inverse, before));
    Ok(inverses)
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

//! Products and power series: by the kernels, by Karatsuba's method, and by transforms.

use std::ops::Range;

use super::{Dense, padded, trim};
use crate::control::{Error, Result};
use crate::number::Field;

/// Factors up to this length are multiplied term by term.
fn short<F: Field>() -> usize {
    if cfg!(test) { 6 } else { 16 * F::VECTOR + 32 }
}

pub fn multiply<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
    Ok(trim(field, product_part(field, a, b, 0..(a.len() + b.len()).saturating_sub(1))?))
}

/// Exactly the coefficients `wanted` of the product.
pub fn product_part<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], wanted: Range<usize>) -> Result<Dense<F>> {
    let mut result = field.zeros(wanted.len().next_multiple_of(F::VECTOR));
    add_part(field, &mut result, wanted.start, [field.trimmed(a), field.trimmed(b)], &mut Vec::new())?;
    result.truncate(wanted.len());
    Ok(result)
}

/// Adds the coefficients of a product from `start` on. `windows` is room to work in.
fn add_part<F: Field>(
    field: &F,
    target: &mut [F::Element],
    start: usize,
    factors: [&[F::Element]; 2],
    windows: &mut Dense<F>,
) -> Result<()> {
    let [a, b] = factors.map(|own| &own[..own.len().min(start + target.len())]);
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() || start + 1 >= a.len() + b.len() {
        return Ok(());
    }
    let length = a.len() + b.len() - 1;
    let wanted = target.len().min(length - start);
    if a.len().min(wanted) <= short::<F>() {
        let whole_vectors = wanted.next_multiple_of(F::VECTOR).min(target.len());
        return add_by_terms(field, &mut target[..whole_vectors], start, [a, b], windows);
    }
    let is_balanced = b.len() <= a.len() * 3 / 2;
    if is_balanced && let Some(product) = field.long_product(a, b) {
        field.add_all(target, &product[start..]);
    } else if is_balanced && 4 * wanted >= 3 * length {
        field.add_all(target, &karatsuba(field, a, b, windows)?[start..]);
    } else {
        let (low, high) = b.split_at(b.len() / 2);
        add_part(field, target, start, [a, low], windows)?;
        let skipped = low.len().saturating_sub(start).min(target.len());
        add_part(field, &mut target[skipped..], start.saturating_sub(low.len()), [a, high], windows)?;
    }
    Ok(())
}

/// Each strip of the result is a combination of shifted windows of the longer factor, padded with zeros.
fn add_by_terms<F: Field>(
    field: &F,
    target: &mut [F::Element],
    start: usize,
    [short, long]: [&[F::Element]; 2],
    windows: &mut Dense<F>,
) -> Result<()> {
    let strip = 4 * F::VECTOR;
    windows.clear();
    windows.reserve(long.len() + 2 * strip);
    windows.resize(strip, field.zero());
    windows.extend_from_slice(long);
    windows.resize(long.len() + 2 * strip, field.zero());
    for (index, (target, start)) in target.chunks_mut(strip).zip((start..).step_by(strip)).enumerate() {
        if index % 16 == 0 {
            field.poll()?;
        }
        let end = short.len().min(start + target.len());
        let first = (start + 1).saturating_sub(long.len()).min(end);
        let rows = windows[strip + start + 1 - end..].windows(target.len());
        field.combine(target, short[first..end].iter().rev().zip(rows));
    }
    Ok(())
}

/// The first factor is not the longer, and longer than half of it.
fn karatsuba<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], windows: &mut Dense<F>) -> Result<Dense<F>> {
    let half = b.len().div_ceil(2);
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let mut product = field.zeros(4 * half);
    let (low, high) = product.split_at_mut(2 * half);
    add_part(field, low, 0, [a_low, b_low], windows)?;
    add_part(field, high, 0, [a_high, b_high], windows)?;
    let mut outer = low.to_vec();
    field.add_all(&mut outer, high);
    let mut sums = [a_low, b_low].concat();
    field.add_all(&mut sums[..half], a_high);
    field.add_all(&mut sums[half..], b_high);
    field.subtract_all(&mut product[half..], &outer);
    add_part(field, &mut product[half..3 * half], 0, sums.split_at(half).into(), windows)?;
    Ok(product)
}

/// Exactly `length` coefficients of the power series a / b.
pub fn series_quotient<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], length: usize) -> Result<Dense<F>> {
    let scale = field.inverse(b.first().ok_or_else(Error::unlucky)?)?;
    let mut series = padded(field, field.scaled(&a[..length.min(a.len())], &scale), length);
    let tail = field.scaled(field.trimmed(&b[1..b.len().min(length + 1)]), &field.neg(&scale));
    unroll(field, &mut series, &tail, &mut Vec::new())?;
    Ok(series)
}

/// Divides a series by 1 - t * tail, in place: the first half, its effect on the second, and then the second.
fn unroll<F: Field>(field: &F, series: &mut [F::Element], tail: &[F::Element], windows: &mut Dense<F>) -> Result<()> {
    if series.len().min(tail.len()) > short::<F>() {
        let (low, high) = series.split_at_mut(series.len() / 2);
        unroll(field, low, tail, windows)?;
        let reaching = &low[low.len().saturating_sub(tail.len())..];
        add_part(field, high, reaching.len() - 1, [reaching, tail], windows)?;
        return unroll(field, high, tail, windows);
    }
    // Reversed, so that each step is one dot product.
    series.reverse();
    for place in (0..series.len()).rev() {
        if place % 16 == 0 {
            field.poll()?;
        }
        series[place] = field.add(&series[place], &field.dot(tail, &series[place + 1..]));
    }
    series.reverse();
    Ok(())
}

//! Operators that nearly kill a series, by Hermite-Pade approximation.

use super::ore::Ore;
use crate::control::Result;
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};

/// The operators that polynomials multiply. Each form has lower degrees for some equations.
#[derive(Clone, Copy)]
pub enum Form {
    /// The dt^k.
    Derivatives,
    /// The t^k dt^k, which lose no term of the series.
    Euler,
}

/// Polynomials with their coefficients interleaved, and the series that they make of the given ones.
struct Approximant<F: Field> {
    coefficients: Dense<F>,
    residual: Dense<F>,
}

/// A basis of the relations that hold as far as some series of one length are known, by Beckermann and Labahn's
/// iteration. No relation has a lower degree than the lowest of these.
fn order_basis<F: Field>(field: &F, series: Vec<Dense<F>>) -> Result<Vec<Dense<F>>> {
    let (count, length) = (series.len(), series[0].len());
    let _lease = field.context().lease_for::<F::Element>(count * (3 * length + count))?;
    let start = |(k, residual)| Approximant::<F> { coefficients: field.unit_vector(count, k), residual };
    let mut rows: Vec<_> = series.into_iter().enumerate().map(start).collect();
    for n in 0..length {
        field.poll()?;
        let failing = (0..count).filter(|&k| !field.is_zero(&rows[k].residual[n]));
        let Some(place) = failing.min_by_key(|&k| rows[k].coefficients.len()) else { continue };
        let mut pivot = rows.remove(place);
        let scale = field.neg(&field.inverse(&pivot.residual[n])?);
        for row in rows.iter_mut().filter(|row| !field.is_zero(&row.residual[n])) {
            let factor = field.mul(&row.residual[n], &scale);
            field.add_multiple(&mut row.residual[n..], &factor, &pivot.residual[n..]);
            field.add_multiple(&mut row.coefficients, &factor, &pivot.coefficients);
        }
        pivot.residual[n..].rotate_right(1);
        pivot.coefficients.splice(..0, field.zeros(count));
        rows.insert(place, pivot);
    }
    Ok(rows.into_iter().map(|row| row.coefficients).collect())
}

/// A basis of the operators up to some order that kill t^exponent times a series, as far as its terms show. Each comes
/// with its degree in that form. The terms are more than the order.
pub fn approximants<F: Field>(
    field: &F,
    terms: &[F::Element],
    exponent: &F::Element,
    (form, order): (Form, usize),
) -> Result<Vec<(usize, Ore<F>)>> {
    let _lease = field.context().lease_for::<F::Element>((order + 1) * terms.len())?;
    let mut series = vec![terms.to_vec()];
    for k in 0..order {
        let weighted = |(value, n)| field.mul(value, &field.add(exponent, &field.small(n)));
        series.push(series[k].iter().zip(-(k as i64)..).map(weighted).collect());
    }
    if let Form::Derivatives = form {
        series = series.iter().enumerate().map(|(k, own)| own[k..][..terms.len() - order].to_vec()).collect();
    }
    let operator = |row: Dense<F>| {
        let coefficient = |k: usize| {
            let zeros = field.zeros(if let Form::Euler = form { k } else { 0 });
            dense::trim(field, zeros.into_iter().chain(row[k..].iter().step_by(order + 1).cloned()).collect())
        };
        let mut a: Ore<F> = (0..=order).map(coefficient).collect();
        while a.pop_if(|top| top.is_empty()).is_some() {}
        (row.len() / (order + 1) - 1, a)
    };
    Ok(order_basis(field, series)?.into_iter().map(operator).collect())
}

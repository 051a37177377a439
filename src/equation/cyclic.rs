//! The differential equation of least order for one integral, from the connection in one variable.
//!
//! Differentiation cannot be sampled. So the derivatives of the integral are found as vectors of polynomials, and only
//! the first dependency among them is.

use crate::control::{Error, Result};
use crate::interpolate::numerators_in_batches;
use crate::linear::{Echelon, Matrix};
use crate::number::Field;
use crate::polynomial::Sparse;
use crate::polynomial::dense::{self, Dense};
use crate::weyl::Row;

/// A denominator up to this degree is not worth a search for factors that cancel.
const SMALL_DEGREE: usize = 8;

/// So many points are evaluated together, so that the coefficients stay in the cache.
const BATCH: usize = 16;

/// So many powers are taken at a time.
const STRIP: usize = 64;

/// A vector of polynomials over a denominator.
struct Derivative<F: Field> {
    numerators: Vec<Dense<F>>,
    /// The factor by which its denominator exceeds that of the derivative before it.
    growth: Dense<F>,
}

/// The matrix B / q.
struct System<F: Field> {
    q: Dense<F>,
    /// A row for each power and each row of B, so that a product with a vector is made of combinations of rows.
    powers: Matrix<F::Element>,
    rank: usize,
}

/// Some of the polynomials as the columns of a matrix.
fn by_powers<F: Field>(field: &F, columns: &[&Dense<F>]) -> Result<Matrix<F::Element>> {
    let mut powers = Matrix::zero(field, columns.iter().map(|entry| entry.len()).max().unwrap_or(0), columns.len())?;
    for (column, entry) in columns.iter().enumerate() {
        entry.iter().enumerate().for_each(|(power, value)| powers[power][column] = value.clone());
    }
    Ok(powers)
}

impl<F: Field> System<F> {
    fn new(field: &F, q: Dense<F>, rank: usize, entries: &[Dense<F>]) -> Result<Self> {
        let length = entries.iter().map(Vec::len).max().unwrap_or(0);
        let mut powers = Matrix::zero(field, length * rank, rank)?;
        for (place, entry) in entries.iter().enumerate() {
            for (power, value) in entry.iter().enumerate() {
                powers[(length - 1 - power) * rank + place / rank][place % rank] = value.clone();
            }
        }
        Ok(Self { q, powers, rank })
    }

    /// The product w B. Each of its powers is a window of the coefficients of w times the rows of `powers`.
    fn applied(&self, field: &F, w: &[Dense<F>]) -> Result<Vec<Dense<F>>> {
        let (rank, length) = (self.rank, w.iter().map(Vec::len).max().unwrap_or(0));
        let own = self.powers.height() / rank;
        let mut flat = field.zeros((length + 2 * own) * rank);
        for (row, entry) in w.iter().enumerate() {
            entry.iter().enumerate().for_each(|(power, value)| flat[(power + own) * rank + row] = value.clone());
        }
        let mut product = Matrix::zero(field, length + own, rank)?;
        for (power, rows) in (0..length + own).step_by(STRIP).flat_map(|first| {
            (0..own).flat_map(move |part| (first..(first + STRIP).min(length + own)).map(move |power| (power, part)))
        }) {
            let (window, powers) = (&flat[(power + 1 + rows) * rank..][..rank], &self.powers);
            if (own..own + length).contains(&(power + 1 + rows)) {
                field.poll()?;
                let terms = window.iter().zip(rows * rank..).map(|(factor, row)| (factor, powers.padded(row)));
                field.combine(product.padded_mut(power), terms);
            }
        }
        Ok((0..rank)
            .map(|column| dense::trim(field, product.rows().map(|row| row[column].clone()).collect()))
            .collect())
    }

    /// The derivative of w / d is (q w' - slope w + w B) / (q d), where slope = q d' / d. That is kept up to date.
    fn derivative(&self, field: &F, w: &[Dense<F>], slope: &mut Dense<F>) -> Result<Derivative<F>> {
        let (q, one, mut numerators) = (&self.q, field.one(), self.applied(field, w)?);
        for (sum, own) in numerators.iter_mut().zip(w) {
            dense::add_multiple(field, sum, &one, &dense::multiply(field, q, &dense::derivative(field, own))?);
            dense::add_multiple(field, sum, &field.neg(&one), &dense::multiply(field, slope, own)?);
        }
        let mut common = vec![one.clone()];
        if q.len() > SMALL_DEGREE + 1 {
            let mut mixed = Vec::new();
            numerators.iter().for_each(|entry| dense::add_multiple(field, &mut mixed, &field.random(), entry));
            common = dense::gcd(field, &mixed, q)?;
        }
        let divided = |a: &Dense<F>| match dense::divide(field, a, &common)? {
            (quotient, remainder) if remainder.is_empty() => Ok(quotient),
            _ => Err(Error::unlucky()),
        };
        let mut growth = q.clone();
        if common.len() > 1 {
            (numerators, growth) = (numerators.iter().map(divided).collect::<Result<_>>()?, divided(q)?);
        }
        dense::add_multiple(field, slope, &one, &dense::multiply(field, &common, &dense::derivative(field, &growth))?);
        Ok(Derivative { numerators, growth })
    }
}

/// The coefficients, with the last 1, by which the derivatives add up to zero at each of some points.
/// The last column of each matrix is the growth of the denominator.
fn dependencies<F: Field>(
    field: &F,
    derivatives: &[Matrix<F::Element>],
    points: &[F::Element],
) -> Result<Vec<Dense<F>>> {
    let (order, height) = (derivatives.len() - 1, derivatives.iter().map(Matrix::height).max().unwrap_or(0));
    let _lease = field.context().lease_for::<F::Element>(points.len() * (height + derivatives.len().pow(2)))?;
    let powers: Vec<_> = points.iter().map(|point| dense::powers(field, point, height)).collect();
    let mut values = vec![Vec::new(); points.len()];
    for derivative in derivatives {
        field.poll()?;
        let mut vectors = Matrix::zero(field, points.len(), order + 1)?;
        for first in (0..derivative.height()).step_by(STRIP) {
            let strip = first..derivative.height().min(first + STRIP);
            for (point, powers) in powers.iter().enumerate() {
                field.combine(vectors.padded_mut(point), strip.clone().map(|k| (&powers[k], derivative.padded(k))));
            }
        }
        values.iter_mut().zip(vectors.rows()).for_each(|(all, vector)| all.push(vector.to_vec()));
    }
    let relation = |vectors: Vec<Dense<F>>| {
        let (mut span, mut independent, mut growths) = (Echelon::new(field, order), Vec::new(), Vec::new());
        for (index, mut vector) in vectors.into_iter().enumerate() {
            growths.extend(vector.pop());
            let Some(mut relation) = span.relate(vector, index, &mut independent)? else { continue };
            // Among the quotients, each coefficient loses the growth that comes after it.
            let mut scale = field.inverse(&growths.iter().fold(field.one(), |all, own| field.mul(&all, own)))?;
            for (coefficient, growth) in relation.iter_mut().zip(&growths) {
                scale = field.mul(&scale, growth);
                *coefficient = field.mul(coefficient, &scale);
            }
            return if index == order { Ok(relation) } else { Err(Error::unlucky()) };
        }
        Err(Error::unlucky())
    };
    values.into_iter().map(relation).collect()
}

/// From a denominator, the entries of the matrix row by row, and the coordinates of the integral.
pub fn least_operator<F: Field>(field: &F, rank: usize, entries: &[Sparse<F::Element>]) -> Result<Row<F>> {
    let entries: Vec<_> = entries.iter().map(|entry| entry.to_dense(field)).collect();
    let (q, (matrix, integral)) = (&entries[0], entries[1..].split_at(rank * rank));
    let (system, point) = (System::new(field, q.clone(), rank, matrix)?, field.random());
    let mut derivatives = vec![Derivative { numerators: integral.to_vec(), growth: q.clone() }];
    let (mut span, mut slope, mut lease) =
        (Echelon::new(field, rank), dense::derivative(field, q), field.context().lease());
    while let Some(Derivative { numerators, .. }) = derivatives.last()
        && span.insert(numerators.iter().map(|entry| dense::evaluate(field, entry, &point)).collect())?.is_none()
    {
        lease.grow::<F::Element>(numerators.iter().map(|entry| entry.len() + q.len()).sum())?;
        derivatives.push(system.derivative(field, numerators, &mut slope)?);
    }
    // As many coordinates as the order show the dependency.
    let projected = |own: Derivative<F>| {
        by_powers(field, &span.pivots().map(|pivot| &own.numerators[pivot]).chain([&own.growth]).collect::<Vec<_>>())
    };
    let derivatives = derivatives.into_iter().map(projected).collect::<Result<Vec<_>>>()?;
    let mut relations = |points: &[F::Element]| {
        let batches = points.chunks(BATCH).map(|points| dependencies(field, &derivatives, points));
        Ok(batches.collect::<Result<Vec<_>>>()?.concat())
    };
    let coefficients = numerators_in_batches(field, &mut relations)?;
    let placed =
        |(order, coefficient): (usize, &Row<F>)| coefficient.rewritten(3, |term| Some(vec![term[0], order as u32, 0]));
    Ok(coefficients.iter().enumerate().rev().map(placed).fold(Sparse::new(3), Sparse::joined))
}

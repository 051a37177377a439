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

/// A direct summand of a connection, with the part of the integral in it.
pub struct Summand<F: Field> {
    pub denominator: Dense<F>,
    /// The numerators of the matrix, row by row.
    pub matrix: Vec<Dense<F>>,
    pub integral: Vec<Dense<F>>,
    /// Whether the coordinates of the integral have the denominator too, or none.
    pub is_over_denominator: bool,
}

/// The values of the columns of a matrix of coefficients, at each point whose powers are given.
fn values<F: Field>(field: &F, columns: &Matrix<F::Element>, powers: &[Dense<F>]) -> Result<Matrix<F::Element>> {
    field.poll()?;
    let mut vectors = Matrix::zero(field, powers.len(), columns.width())?;
    for first in (0..columns.height()).step_by(STRIP) {
        let strip = first..columns.height().min(first + STRIP);
        for (point, powers) in powers.iter().enumerate() {
            field.combine(vectors.padded_mut(point), strip.clone().map(|k| (&powers[k], columns.padded(k))));
        }
    }
    Ok(vectors)
}

/// The coefficients, with the last 1, by which the derivatives add up to zero at each of some points.
/// Each summand has a matrix for each derivative, whose last column is the growth of the denominator.
fn dependencies<F: Field>(
    field: &F,
    summands: &[Vec<Matrix<F::Element>>],
    points: &[F::Element],
) -> Result<Vec<Dense<F>>> {
    let (order, height) = (summands[0].len() - 1, summands.iter().flatten().map(Matrix::height).max().unwrap_or(0));
    let _lease = field.context().lease_for::<F::Element>(points.len() * (height + (order + 1).pow(2)))?;
    let powers: Vec<_> = points.iter().map(|point| dense::powers(field, point, height)).collect();
    let (mut vectors, mut denominators) = (vec![vec![Vec::new(); order + 1]; points.len()], field.one());
    for derivatives in summands {
        // All are brought to the denominator of the last.
        let mut scales = vec![field.one(); points.len()];
        for (k, derivative) in derivatives.iter().enumerate().rev() {
            for ((row, scale), all) in values(field, derivative, &powers)?.rows().zip(&mut scales).zip(&mut vectors) {
                let (numerators, growth) = row.split_at(row.len() - 1);
                all[k].extend(field.scaled(numerators, scale));
                *scale = field.mul(scale, &growth[0]);
            }
        }
        denominators = scales.iter().fold(denominators, |all, own| field.mul(&all, own));
    }
    field.inverse(&denominators)?;
    let relation = |vectors: Vec<Dense<F>>| {
        let (mut span, mut independent) = (Echelon::new(field, order), Vec::new());
        for (index, vector) in vectors.into_iter().enumerate() {
            if let Some(relation) = span.relate(vector, index, &mut independent)? {
                return if index == order { Ok(relation) } else { Err(Error::unlucky()) };
            }
        }
        Err(Error::unlucky())
    };
    vectors.into_iter().map(relation).collect()
}

/// The operator of least order for an integral in a direct sum, as a polynomial in the variable and its derivative.
pub fn least_relation<F: Field>(field: &F, summands: Vec<Summand<F>>) -> Result<Sparse<F::Element>> {
    let (mut chains, point, mut lease) = (Vec::new(), field.random(), field.context().lease());
    for Summand { denominator: q, matrix, integral, is_over_denominator } in summands {
        let growth = if is_over_denominator { q.clone() } else { vec![field.one()] };
        let (system, slope) = (System::new(field, q, integral.len(), &matrix)?, dense::derivative(field, &growth));
        chains.push((system, slope, vec![Derivative::<F> { numerators: integral, growth }]));
    }
    let mut span = Echelon::new(field, chains.iter().map(|chain| chain.0.rank).sum());
    for order in 0.. {
        let mut values = Vec::new();
        for (_, _, derivatives) in &chains {
            let value = |entry: &Dense<F>| dense::evaluate(field, entry, &point);
            let denominator = derivatives.iter().fold(field.one(), |all, own| field.mul(&all, &value(&own.growth)));
            let scale = field.inverse_unrecorded(&denominator)?;
            values.extend(derivatives[order].numerators.iter().map(|entry| field.mul(&value(entry), &scale)));
        }
        if span.insert(values)?.is_some() {
            break;
        }
        for (system, slope, derivatives) in &mut chains {
            let numerators = &derivatives[order].numerators;
            lease.grow::<F::Element>(numerators.iter().map(|entry| entry.len() + system.q.len()).sum())?;
            derivatives.push(system.derivative(field, numerators, slope)?);
        }
    }
    // As many coordinates as the order show the dependency.
    let (mut projections, mut first) = (Vec::new(), 0);
    for (system, _, derivatives) in chains {
        let projected = |own: Derivative<F>| {
            let shown = span.pivots().filter_map(|pivot| own.numerators.get(pivot.checked_sub(first)?));
            by_powers(field, &shown.chain([&own.growth]).collect::<Vec<_>>())
        };
        projections.push(derivatives.into_iter().map(projected).collect::<Result<Vec<_>>>()?);
        first += system.rank;
    }
    let mut relations = |points: &[F::Element]| {
        let batches = points.chunks(BATCH).map(|points| dependencies(field, &projections, points));
        Ok(batches.collect::<Result<Vec<_>>>()?.concat())
    };
    let coefficients = numerators_in_batches(field, &mut relations)?;
    let placed =
        |(order, coefficient): (usize, &Row<F>)| coefficient.rewritten(2, |term| Some(vec![term[0], order as u32]));
    Ok(coefficients.iter().enumerate().rev().map(placed).fold(Sparse::new(2), Sparse::joined))
}

/// The same as a row of a module, from a denominator, the entries of one matrix, and the coordinates of the integral.
pub fn least_operator<F: Field>(field: &F, rank: usize, entries: &[Sparse<F::Element>]) -> Result<Row<F>> {
    let mut matrix: Vec<_> = entries.iter().map(|entry| entry.to_dense(field)).collect();
    let (denominator, integral) = (matrix.remove(0), matrix.split_off(rank * rank));
    let operator = least_relation(field, vec![Summand { denominator, matrix, integral, is_over_denominator: true }])?;
    Ok(operator.rewritten(3, |term| Some(vec![term[0], term[1], 0])))
}

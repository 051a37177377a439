//! The differential equation of least order for one integral, from the connection in one variable.
//!
//! Differentiation cannot be sampled. So the derivatives of the integral are found as vectors of polynomials, and only
//! the first dependency among them is.

use super::{Connection, Removal, sampled};
use crate::control::{Error, Result};
use crate::ground::{Ground, Poly};
use crate::interpolate::rational_functions;
use crate::linear::{Echelon, Matrix};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{RowJob, Sparse};
use crate::weyl::Row;

/// A vector of polynomials, with a row for each power, so that it is evaluated by one combination of rows.
struct Derivative<F: Field>(Matrix<F::Element>);

impl<F: Field> Derivative<F> {
    fn new(field: &F, entries: &[Dense<F>]) -> Result<Self> {
        let mut powers = Matrix::zero(field, entries.iter().map(Vec::len).max().unwrap_or(0), entries.len())?;
        for (column, entry) in entries.iter().enumerate() {
            entry.iter().enumerate().for_each(|(power, value)| powers[power][column] = value.clone());
        }
        Ok(Self(powers))
    }
}

/// The first dependency at a point among some derivatives, of which number k has the denominator q^(k+1).
fn dependency<F: Field>(
    field: &F,
    derivatives: &[Derivative<F>],
    q: &[F::Element],
    point: &F::Element,
) -> Result<Option<Dense<F>>> {
    let (rank, height) =
        (derivatives[0].0.width(), derivatives.iter().map(|derivative| derivative.0.height()).max().unwrap_or(0));
    let powers = dense::powers(field, point, height);
    let (mut span, mut independent) = (Echelon::new(field, rank), Vec::new());
    let (step, mut scale) = (field.inverse(&dense::evaluate(field, q, point))?, field.one());
    for (order, derivative) in derivatives.iter().enumerate() {
        let mut vector = field.zeros(rank);
        field.combine(&mut vector, powers.iter().zip(derivative.0.rows()));
        scale = field.mul(&scale, &step);
        if let Some(relation) = span.relate(field.scaled(&vector, &scale), order, &mut independent)? {
            return Ok(Some(relation));
        }
    }
    Ok(None)
}

/// From a denominator, the entries of the matrix row by row, and the coordinates of the integral.
pub fn least_operator<F: Field>(field: &F, rank: usize, entries: &[Sparse<F::Element>]) -> Result<Row<F>> {
    let mut entries = entries.iter().map(|entry| entry.to_dense(field));
    let q = entries.next().ok_or_else(Error::unlucky)?;
    let matrix: Vec<Vec<_>> = (0..rank).map(|_| entries.by_ref().take(rank).collect()).collect();
    let (mut current, point) = (entries.take(rank).collect::<Vec<_>>(), field.random());
    let mut derivatives = vec![Derivative::new(field, &current)?];
    while dependency(field, &derivatives, &q, &point)?.is_none() {
        // The derivative of w / q^k is (q w' - k q' w + w B) / q^(k+1).
        let slope = field.scaled(&dense::derivative(field, &q), &field.small(-(derivatives.len() as i64)));
        let entry = |(column, own): (usize, &Dense<F>)| {
            let mut sum = dense::multiply(field, &q, &dense::derivative(field, own))?;
            for (a, b) in current.iter().zip(matrix.iter().map(|row| &row[column])).chain([(own, &slope)]) {
                dense::add_multiple(field, &mut sum, &field.one(), &dense::multiply(field, a, b)?);
            }
            Ok(sum)
        };
        current = current.iter().enumerate().map(entry).collect::<Result<_>>()?;
        derivatives.push(Derivative::new(field, &current)?);
    }
    let relation = |point: &[F::Element]| dependency(field, &derivatives, &q, &point[0])?.ok_or_else(Error::unlucky);
    let coefficients = rational_functions(field, 1, relation)?.numerators;
    let placed =
        |(order, coefficient): (usize, &Row<F>)| coefficient.rewritten(3, |term| Some(vec![term[0], order as u32, 0]));
    Ok(coefficients.iter().enumerate().rev().map(placed).fold(Sparse::new(3), Sparse::joined))
}

impl RowJob for Connection {
    type Shape = ();
    const STAGE: &'static str = "finding the equation";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let entries = [&self.denominator].into_iter().chain(self.matrices[0].iter().chain(&self.targets).flatten());
        let entries = entries.map(|entry| entry.image(field)).collect::<Result<Vec<_>>>()?;
        Ok(((), vec![least_operator(field, self.masters.len(), &entries)?]))
    }
}

/// The operator of least order for the generator of a module, where one variable stays.
pub struct Equation {
    pub masters: Vec<Poly>,
    /// A row in that variable.
    pub operator: Poly,
}

impl Removal {
    pub fn equation(&self, ground: &Ground) -> Result<Equation> {
        let generator = [Poly::one(self.module.free().width())];
        if !ground.is_rational() {
            return sampled::equation(ground, self, &generator);
        }
        let connection = self.connection(ground, None, &generator)?;
        Ok(Equation { operator: connection.lifted(ground)?.1.remove(0).into(), masters: connection.masters })
    }
}

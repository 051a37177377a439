//! The hypergeometric system of Gelfand, Kapranov and Zelevinsky for an integer matrix A and a vector beta: the toric
//! ideal of A in the derivatives, and the Euler operators A (x d) - beta.

use num_rational::BigRational;

use super::{Free, Presentation};
use crate::control::{Result, limits};
use crate::groebner::{Basis, Space, pruned};
use crate::ground::{Ground, Poly};
use crate::number::Field;
use crate::polynomial::monomial::{power, shifted};
use crate::polynomial::{RowJob, Sparse, Weight};
use crate::weyl::{Algebra, Row};

/// By its rows.
struct Toric<'a>(&'a [Vec<i64>]);

impl RowJob for Toric<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing a toric ideal";
    const LANES: bool = false;

    /// Eliminates the t from the d_j - t^(column j). A last t is the inverse of the product of the others.
    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (n, count) = (self.0[0].len(), self.0.len() + 1);
        let binomial = |first: &[u32], torus: &[u32]| {
            let second = [&vec![0; n], torus, &[0]].concat();
            Sparse::term(first, field.one()).joined(Sparse::term(&second, field.small(-1)))
        };
        let (mut rows, mut degrees) = (Vec::new(), vec![1; n + count]);
        for (column, degree) in degrees[..n].iter_mut().enumerate() {
            let entries = || self.0.iter().map(|row| row[column]).chain([0]);
            let lowest = entries().min().unwrap_or(0);
            let torus: Vec<u32> = entries().map(|entry| (entry - lowest) as u32).collect();
            *degree = torus.iter().map(|&exponent| i64::from(exponent)).sum::<i64>().max(1);
            rows.push(binomial(&power(n + count + 1, column, 1), &torus));
        }
        if self.0.iter().flatten().any(|&entry| entry < 0) {
            rows.push(binomial(&vec![0; n + count + 1], &vec![1; count]));
        }
        let torus = Weight::counting(n + count, |variable| variable >= n);
        let space = Space::graded(Algebra::commutative(n + count), Weight::new(degrees)).after(torus.clone());
        let basis = Basis::new(field, space, &rows)?.elements_where(&|lead| torus.of(lead) == 0)?;
        let free = Free::cyclic(n, 0);
        let operator =
            |row: &Row<F>| row.rewritten(free.width(), |term| Some([&vec![0; n], &term[..n], &[0]].concat()));
        Ok(((), pruned(field, &free.space(), &basis.iter().map(operator).collect::<Vec<_>>())?))
    }
}

/// The matrix has a row for each of the scalars beta, which are at least one, and a column for each variable.
pub fn gkz_system(ground: &Ground, matrix: &[Vec<i64>], beta: &[Poly]) -> Result<Presentation> {
    limits::VARIABLES.check(matrix.len())?;
    matrix.iter().flatten().try_for_each(|entry| limits::EXPONENT.check(entry.unsigned_abs()))?;
    let free = Free::cyclic(matrix[0].len(), 0);
    let mut rows = Vec::new();
    for (row, beta) in matrix.iter().zip(beta) {
        let term = |(k, &entry): (usize, &i64)| {
            let monomial = shifted(&power(free.width(), k, 1), free.pairs + k, 1);
            Poly::monomial(&monomial).scaled(&BigRational::from_integer(entry.into()))
        };
        let terms = row.iter().enumerate().map(term).chain([beta.negated().in_variables(free.width())]);
        rows.push(Poly::sum(ground, free.width(), terms.collect())?);
    }
    rows.retain(|row| !row.is_zero());
    rows.extend(Toric(matrix).lifted(ground)?.1.into_iter().map(Poly::from));
    Ok(Presentation::of_relations(free, rows))
}

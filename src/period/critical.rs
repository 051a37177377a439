//! The number of critical points of the logarithm of an integrand with generic exponents.
//!
//! On the torus it is the Euler characteristic of the complement, up to sign. That is the number of master integrals
//! for generic exponents, and by semicontinuity a lower bound for all others.

use super::Family;
use super::pool::Coefficients;
use crate::control::Result;
use crate::groebner::{Basis, Space};
use crate::ground::Ground;
use crate::ideal::Staircase;
use crate::number::{Field, PrimeField};
use crate::polynomial::{Order, Sparse};

/// The exponents of each factor, with a row for each variable.
type Supports = Vec<Vec<Vec<i64>>>;

/// The degree of a factor once it is divided by its monomial factor.
fn degree(rows: &[Vec<i64>]) -> i64 {
    let least: i64 = rows.iter().filter_map(|row| row.iter().min()).sum();
    (0..rows[0].len()).map(|term| rows.iter().map(|row| row[term]).sum::<i64>() - least).max().unwrap_or(0)
}

fn size(supports: &Supports) -> i64 {
    let width = |row: &Vec<i64>| row.iter().max().zip(row.iter().min()).map_or(0, |(most, least)| most - least);
    supports.iter().map(|rows| degree(rows) + rows.iter().map(width).sum::<i64>()).sum()
}

/// Lowers the degrees by monomial changes of coordinates, on which the count does not depend but its cost does.
fn lowered(field: &PrimeField, over: usize, mut supports: Supports) -> Result<Supports> {
    let mut is_lower = true;
    while std::mem::take(&mut is_lower) {
        for (i, j) in (0..over).flat_map(|i| (0..over).map(move |j| (i, j))) {
            field.poll()?;
            for factor in if i == j { [-2, -2] } else { [-1, 1] } {
                let mut changed = supports.clone();
                for rows in &mut changed {
                    rows[i] = rows[i].iter().zip(&rows[j]).map(|(own, other)| own + factor * other).collect();
                }
                if size(&changed) < size(&supports) {
                    (supports, is_lower) = (changed, true);
                }
            }
        }
    }
    Ok(supports)
}

/// With y_j = u_j / f_j, the equations are y_j f_j = u_j and the sums of y_j x_i df_j/dx_i = v_i, for random u and v.
fn count(field: &PrimeField, family: &Family, coefficients: &Coefficients) -> Result<Option<usize>> {
    let (over, dimension) = (family.locus.over, family.locus.dimension());
    let rows =
        |j: usize| (0..over).map(|i| family.factors[j].iter().map(|term| term.step[i].into()).collect()).collect();
    let supports = lowered(field, over, (0..family.factors.len()).map(rows).collect())?;
    let point = field.random_vector(family.derivatives.len());
    let mut equations: Vec<_> = (0..dimension).map(|_| Sparse::term(&vec![0; dimension], field.random())).collect();
    for (j, (terms, rows)) in family.factors.iter().zip(&supports).enumerate() {
        for (place, term) in terms.iter().enumerate() {
            let exponents = rows.iter().map(|row| (row[place] - row.iter().min().unwrap_or(&0)) as u32);
            let monomial: Vec<u32> = exponents.chain((over..dimension).map(|k| u32::from(k == over + j))).collect();
            let value = coefficients.value(field, term.coefficient, &point)?;
            for (equation, &weight) in equations.iter_mut().zip(&monomial).filter(|own| *own.1 > 0) {
                equation.push(&monomial, field.mul(&value, &field.small(weight.into())));
            }
        }
    }
    let basis = Basis::new(field, Space::commutative(dimension, Order::GrevLex), &equations)?;
    Ok(Staircase::beneath(field.context(), dimension, Order::GrevLex, basis.leading())?.map(|found| found.dimension()))
}

/// `None` unless the locus holds all coordinate hyperplanes, and there is neither an exponential nor a boundary.
pub fn critical_points(ground: &Ground, family: &Family, coefficients: &Coefficients) -> Result<Option<usize>> {
    if !family.is_algebraic() || family.locus.has_pole.contains(&false) {
        return Ok(None);
    }
    ground.announce("counting critical points", 0);
    ground.at_random_sample(|field| count(field, family, coefficients))
}

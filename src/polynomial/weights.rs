//! Weights for which a polynomial is homogeneous.

use num_traits::Signed;

use super::Sparse;
use crate::control::{Context, Result};
use crate::linear::{Echelon, Matrix, combination, solve};
use crate::number::{Field, Number, Slow};

/// Larger weights would make too many degrees for F4 to gain by them.
const HEAVIEST: i64 = 1 << 16;

/// Positive weights that give these monomials one degree. Only the shortest solution is tried, so some may be missed.
pub fn positive_weights(context: &Context, f: &Sparse<()>) -> Result<Option<Vec<i64>>> {
    first_weights(context, f, f.variables())
}

/// The same for so many first variables, where the others may have any weights.
pub fn first_weights(context: &Context, f: &Sparse<()>, count: usize) -> Result<Option<Vec<i64>>> {
    let (field, variables) = (Slow::rationals(context), f.variables());
    if f.valuation() == f.degree() {
        return Ok(Some(vec![1; count]));
    }
    let vector = |monomial: &[u32]| monomial.iter().map(|&exponent| field.small(exponent.into())).collect::<Vec<_>>();
    let (mut echelon, mut rows) = (Echelon::new(&field, variables), Vec::new());
    for monomial in f.monomials() {
        if echelon.rank() < variables && echelon.insert(vector(monomial))?.is_none() {
            rows.push(vector(monomial));
        }
    }
    let mut products = Matrix::zero(&field, rows.len(), rows.len())?;
    for (i, a) in rows.iter().enumerate() {
        rows.iter().enumerate().for_each(|(j, b)| products[i][j] = field.dot(a, b));
    }
    let Some(factors) = solve(&field, &products, vec![field.one(); rows.len()])? else { return Ok(None) };
    let weights = combination(&field, variables, &factors, rows.iter().map(Vec::as_slice));
    let fits = f.monomials().all(|monomial| field.dot(&vector(monomial), &weights) == field.one());
    let small = |weight: &num_bigint::BigInt| i64::try_from(weight).ok().filter(|&weight| weight <= HEAVIEST);
    let numerators = Number::fractions(&weights[..count]).numerators;
    let integers = numerators.iter().map(small).collect::<Option<_>>();
    Ok(integers.filter(|_| fits && numerators.iter().all(Signed::is_positive)))
}

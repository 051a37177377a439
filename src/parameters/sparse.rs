//! Zippel's interpolation of sparse polynomials: one variable at a time, on the monomials that the earlier ones showed.

use super::line::{Newton, times_linear};
use crate::control::{Error, Result};
use crate::linear::combination;
use crate::number::Field;
use crate::polynomial::{Sparse, dense};

pub type BlackBox<'a, F> = dyn FnMut(&[<F as Field>::Element]) -> Result<Vec<<F as Field>::Element>> + 'a;

/// The inverse of the matrix whose row j holds the powers j + 1 of some distinct elements.
fn inverse_vandermonde<F: Field>(field: &F, nodes: &[F::Element]) -> Result<Vec<Vec<F::Element>>> {
    let all = nodes.iter().fold(vec![field.one()], |product, node| times_linear(field, &product, node));
    let row = |node: &F::Element| {
        let others = dense::divide(field, &all, &[field.neg(node), field.one()])?.0;
        Ok(field.scaled(&others, &field.inverse(&field.mul(node, &dense::evaluate(field, &others, node)))?))
    };
    nodes.iter().map(row).collect()
}

/// Each polynomial has its terms in descending lexicographic order.
pub fn polynomials<F: Field>(
    field: &F,
    variables: usize,
    black_box: &mut BlackBox<F>,
) -> Result<Vec<Sparse<F::Element>>> {
    let anchor: Vec<_> = (0..variables).map(|_| field.random()).collect();
    // The monomials in the variables so far, each with its coefficients where the others are at the anchor.
    let mut terms = vec![(Vec::<u32>::new(), black_box(&anchor)?)];
    let width = terms[0].1.len();
    for variable in 0..variables {
        let base: Vec<_> = (0..variable).map(|_| field.random()).collect();
        let value = |monomial: &[u32]| {
            let powers = base
                .iter()
                .zip(monomial)
                .map(|(base, &exponent)| dense::powers(field, base, exponent as usize + 1).remove(exponent as usize));
            powers.fold(field.one(), |product, power| field.mul(&product, &power))
        };
        let _lease = field.context().lease_for::<F::Element>(terms.len() * (terms.len() + 2 * width))?;
        let inverse = inverse_vandermonde(field, &terms.iter().map(|term| value(&term.0)).collect::<Vec<_>>())?;
        let mut newton = Newton::new(field);
        newton.add(&anchor[variable], terms.iter().flat_map(|term| term.1.clone()).collect())?;
        loop {
            let (node, mut point, mut samples) = (field.random(), anchor.clone(), Vec::new());
            point[..variable].fill(field.one());
            point[variable] = node.clone();
            for _ in 0..terms.len() {
                point.iter_mut().zip(&base).for_each(|(coordinate, base)| *coordinate = field.mul(coordinate, base));
                samples
                    .push(Some(black_box(&point)?).filter(|sample| sample.len() == width).ok_or_else(Error::unlucky)?);
            }
            let solved =
                inverse.iter().flat_map(|row| combination(field, width, row, samples.iter().map(Vec::as_slice)));
            if newton.add(&node, solved.collect())? {
                break;
            }
        }
        let (found, mut next) = (newton.polynomials()?, Vec::new());
        for ((monomial, _), entries) in terms.iter().zip(found.chunks(width.max(1))) {
            for exponent in (0..entries.iter().map(Vec::len).max().unwrap_or(0)).rev() {
                let coefficients: Vec<_> =
                    entries.iter().map(|entry| entry.get(exponent).cloned().unwrap_or_else(|| field.zero())).collect();
                next.extend(
                    (!field.all_zero(&coefficients))
                        .then(|| ([monomial, &[exponent as u32][..]].concat(), coefficients)),
                );
            }
        }
        terms = next;
    }
    let entry = |column: usize| {
        let present = terms.iter().filter(|term| !field.is_zero(&term.1[column]));
        Sparse::from_terms(variables, present.map(|(monomial, values)| (monomial, values[column].clone())))
    };
    Ok((0..width).map(entry).collect())
}

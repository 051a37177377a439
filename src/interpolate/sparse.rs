//! Zippel's interpolation of sparse polynomials: one variable at a time, on the monomials that the earlier ones showed.
//!
//! A monomial drops out of the linear systems as soon as its coefficient is known, by the bound on the degree or
//! because a node changed nothing. So there are hardly more samples than terms.

use super::BlackBox;
use super::line::{Newton, times_linear};
use crate::control::{Error, Result};
use crate::linear::combination;
use crate::number::Field;
use crate::polynomial::monomial::degree;
use crate::polynomial::{Sparse, dense};

/// A monomial in the variables so far, with its coefficients where the others are at the anchor.
type Term<F> = (Vec<u32>, Vec<<F as Field>::Element>);

/// The vectors c_i such that sample j is the sum of the c_i times the powers j + 1 of the nodes.
fn solve_vandermonde<F: Field>(
    field: &F,
    nodes: &[F::Element],
    samples: &[Vec<F::Element>],
) -> Result<Vec<Vec<F::Element>>> {
    let all = nodes.iter().fold(vec![field.one()], |product, node| times_linear(field, &product, node));
    // Row i of the inverse is the quotient by the factor of node i. Horner's rule gives all rows at once, from the top.
    let (width, mut quotients, mut values) = (samples[0].len(), field.zeros(nodes.len()), field.zeros(nodes.len()));
    let mut solutions = vec![field.zeros(nodes.len()); width];
    for (coefficient, sample) in all[1..].iter().zip(samples).rev() {
        field.poll()?;
        for ((quotient, value), node) in quotients.iter_mut().zip(&mut values).zip(nodes) {
            *quotient = field.add(&field.mul(quotient, node), coefficient);
            *value = field.mul(&field.add(value, quotient), node);
        }
        solutions.iter_mut().zip(sample).for_each(|(solution, entry)| field.add_multiple(solution, entry, &quotients));
    }
    let vector = |(index, value): (usize, &F::Element)| {
        Ok(field.scaled(
            &solutions.iter().map(|solution| solution[index].clone()).collect::<Vec<_>>(),
            &field.inverse(value)?,
        ))
    };
    values.iter().enumerate().map(vector).collect()
}

/// The terms with one more variable.
fn extended<F: Field>(
    field: &F,
    terms: &[Term<F>],
    anchor: &[F::Element],
    top: u32,
    black_box: &mut BlackBox<F>,
) -> Result<Vec<Term<F>>> {
    let (variable, width) = (terms[0].0.len(), terms[0].1.len());
    let base = field.random_vector(variable);
    let powers: Vec<_> = base.iter().map(|base| dense::powers(field, base, top as usize + 1)).collect();
    let value = |monomial: &[u32]| {
        monomial.iter().zip(&powers).fold(field.one(), |all, (&k, powers)| field.mul(&all, &powers[k as usize]))
    };
    let values: Vec<_> = terms.iter().map(|term| value(&term.0)).collect();
    let _lease = field.context().lease_for::<F::Element>(4 * terms.len() * width)?;
    let mut coefficients: Vec<_> = terms.iter().map(|_| Newton::new(field)).collect();
    coefficients
        .iter_mut()
        .zip(terms)
        .try_for_each(|(newton, term)| newton.add(&anchor[variable], term.1.clone()).map(drop))?;
    let mut settled = vec![false; terms.len()];
    for exponent in 1..=top {
        let (open, known): (Vec<usize>, Vec<usize>) =
            (0..terms.len()).partition(|&k| !settled[k] && degree(&terms[k].0) + exponent <= top);
        if open.is_empty() {
            break;
        }
        let (node, mut point, mut samples) = (field.random(), anchor.to_vec(), Vec::new());
        let vectors: Vec<_> = known.iter().map(|&k| coefficients[k].at(&node)).collect();
        let mut weights = vec![field.neg(&field.one()); known.len()];
        point[..variable].fill(field.one());
        point[variable] = node.clone();
        let mut next_point = || {
            point.iter_mut().zip(&base).for_each(|(coordinate, base)| *coordinate = field.mul(coordinate, base));
            point.clone()
        };
        for mut sample in black_box.at_all(&open.iter().map(|_| next_point()).collect::<Vec<_>>())? {
            if sample.len() != width {
                return Err(Error::unlucky());
            }
            weights.iter_mut().zip(&known).for_each(|(weight, &k)| *weight = field.mul(weight, &values[k]));
            field.add_multiple(
                &mut sample,
                &field.one(),
                &combination(field, width, &weights, vectors.iter().map(Vec::as_slice)),
            );
            samples.push(sample);
        }
        let nodes: Vec<_> = open.iter().map(|&k| values[k].clone()).collect();
        for (&k, vector) in open.iter().zip(solve_vandermonde(field, &nodes, &samples)?) {
            settled[k] = coefficients[k].add(&node, vector)?;
        }
    }
    let mut next = Vec::new();
    for ((monomial, _), newton) in terms.iter().zip(coefficients) {
        let entries = newton.polynomials()?;
        for exponent in (0..entries.iter().map(Vec::len).max().unwrap_or(0)).rev() {
            let vector: Vec<_> =
                entries.iter().map(|entry| entry.get(exponent).cloned().unwrap_or_else(|| field.zero())).collect();
            next.extend((!field.all_zero(&vector)).then(|| ([monomial, &[exponent as u32][..]].concat(), vector)));
        }
    }
    Ok(next)
}

/// Polynomials of a degree up to `top`, each with its terms in descending lexicographic order.
pub fn polynomials<F: Field>(
    field: &F,
    variables: usize,
    top: u32,
    black_box: &mut BlackBox<F>,
) -> Result<Vec<Sparse<F::Element>>> {
    let anchor = field.random_vector(variables);
    let (scale, first) = (field.random(), black_box.at(&anchor)?);
    // Where all are homogeneous, the last variable stays at the anchor.
    let powers = dense::powers(field, &scale, top as usize + 1);
    let degree_of =
        |(value, scaled): (&F::Element, F::Element)| powers.iter().position(|power| field.mul(power, value) == scaled);
    let degrees: Option<Vec<usize>> =
        first.iter().zip(black_box.at(&field.scaled(&anchor, &scale))?).map(degree_of).collect();
    let inverses = dense::powers(field, &field.inverse(&anchor[variables - 1])?, top as usize + 1);
    let (width, mut terms) = (first.len(), vec![(Vec::new(), first)]);
    for _ in usize::from(degrees.is_some())..variables {
        if !terms.is_empty() {
            terms = extended(field, &terms, &anchor, top, black_box)?;
        }
    }
    let entry = |column: usize| {
        let whole = |(monomial, values): &Term<F>| {
            let Some(degrees) = &degrees else { return Ok((monomial.clone(), values[column].clone())) };
            let last = (degrees[column] as u32).checked_sub(degree(monomial)).ok_or_else(Error::unlucky)?;
            Ok(([monomial, &[last][..]].concat(), field.mul(&values[column], &inverses[last as usize])))
        };
        let found = terms.iter().filter(|term| !field.is_zero(&term.1[column])).map(whole);
        Ok(Sparse::from_terms(variables, found.collect::<Result<Vec<_>>>()?))
    };
    (0..width).map(entry).collect()
}

/// The same for polynomials whose terms are among some monomials in that order, from one sample for each.
pub fn polynomials_on<F: Field>(
    field: &F,
    monomials: &[Vec<u32>],
    black_box: &mut BlackBox<F>,
) -> Result<Vec<Sparse<F::Element>>> {
    let variables = monomials.first().ok_or_else(Error::unlucky)?.len();
    let base = field.random_vector(variables);
    let node = |monomial: &Vec<u32>| Sparse::term(monomial, field.one()).evaluated(field, &base);
    let next = |point: &Vec<_>| Some(point.iter().zip(&base).map(|(a, b)| field.mul(a, b)).collect());
    let points: Vec<_> = std::iter::successors(Some(base.clone()), next).take(monomials.len()).collect();
    let nodes = monomials.iter().map(node).collect::<Result<Vec<_>>>()?;
    let vectors = solve_vandermonde(field, &nodes, &black_box.at_all(&points)?)?;
    let entry = |column: usize| {
        let terms = monomials.iter().zip(&vectors).map(|(monomial, vector)| (monomial, vector[column].clone()));
        Sparse::from_terms(variables, terms.filter(|term| !field.is_zero(&term.1)))
    };
    Ok((0..vectors[0].len()).map(entry).collect())
}

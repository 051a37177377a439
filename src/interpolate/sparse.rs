//! Zippel's interpolation of sparse polynomials: one variable at a time, on the monomials that the earlier ones showed.
//!
//! A monomial drops out of the linear systems as soon as its coefficient is known, by the bound on the degree or
//! because a node changed nothing. So there are hardly more samples than terms.

use super::BlackBox;
use super::grid::{self, Term};
use super::line::Newton;
use crate::control::{Error, Result, meter};
use crate::linear::Matrix;
use crate::number::Field;
use crate::polynomial::monomial::degree;
use crate::polynomial::{Sparse, dense};

/// So many samples stay in the cache while all unknowns take their share of them.
const BLOCK: usize = 32;

/// The systems take quadratic time, so beyond so many terms a grid is considered.
const MANY_TERMS: usize = if cfg!(debug_assertions) { 30 } else { 1000 };

/// The vectors c_i such that sample j is the sum of the c_i times the powers j + 1 of the nodes.
fn solve_vandermonde<F: Field>(
    field: &F,
    nodes: &[F::Element],
    samples: &[Vec<F::Element>],
) -> Result<Vec<Vec<F::Element>>> {
    let all = dense::with_roots(field, nodes)?;
    // Row i of the inverse is the quotient by the factor of node i. Horner's rule gives all rows at once, from the top.
    let (mut quotients, mut values) = (field.zeros(nodes.len()), field.zeros(nodes.len()));
    let mut solutions = Matrix::zero(field, nodes.len(), samples[0].len())?;
    let (mut weights, mut block) =
        (Matrix::zero(field, BLOCK, nodes.len())?, Matrix::zero(field, BLOCK, samples[0].len())?);
    for (coefficients, samples) in all[1..].rchunks(BLOCK).zip(samples.rchunks(BLOCK)) {
        for (k, (coefficient, sample)) in coefficients.iter().zip(samples).rev().enumerate() {
            field.poll()?;
            field.multiply_all(&mut quotients, nodes);
            weights[k].fill(coefficient.clone());
            field.add_all(&mut quotients, &weights[k]);
            field.add_all(&mut values, &quotients);
            field.multiply_all(&mut values, nodes);
            weights[k].clone_from_slice(&quotients);
            block[k].clone_from_slice(sample);
        }
        for node in 0..nodes.len() {
            meter::spend(samples.len() * (1 + block.width() / 16));
            let factors = weights.padded_rows().take(samples.len()).map(|row| &row[node]);
            field.combine(solutions.padded_mut(node), factors.zip(block.padded_rows()));
        }
    }
    solutions.rows().zip(&values).map(|(solution, value)| Ok(field.scaled(solution, &field.inverse(value)?))).collect()
}

/// The terms with one more variable, where the rest are at the anchor.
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
        let (node, mut point) = (field.random(), anchor.to_vec());
        let vectors: Vec<_> = known.iter().map(|&k| coefficients[k].at(&node)).collect();
        let (mut weights, ratios) =
            (vec![field.neg(&field.one()); known.len()], known.iter().map(|&k| values[k].clone()).collect::<Vec<_>>());
        point[..variable].fill(field.one());
        point[variable] = node.clone();
        let mut next_point = || {
            point.iter_mut().zip(&base).for_each(|(coordinate, base)| *coordinate = field.mul(coordinate, base));
            point.clone()
        };
        let mut samples = black_box.at_all(&open.iter().map(|_| next_point()).collect::<Vec<_>>())?;
        if samples.iter().any(|sample| sample.len() != width) {
            return Err(Error::unlucky());
        }
        for samples in samples.chunks_mut(BLOCK) {
            let mut next_weights = || {
                field.multiply_all(&mut weights, &ratios);
                weights.clone()
            };
            let weights: Vec<_> = samples.iter().map(|_| next_weights()).collect();
            for (vectors, first) in vectors.chunks(2 * BLOCK).zip((0..).step_by(2 * BLOCK)) {
                field.poll()?;
                for (sample, weights) in samples.iter_mut().zip(&weights) {
                    field.combine(sample, weights[first..].iter().zip(vectors.iter().map(Vec::as_slice)));
                }
            }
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
    if variables < 3 {
        return distinct_polynomials(field, variables, top, black_box);
    }
    // Of those that are proportional, one is enough. Each is a multiple of one of the distinct ones.
    let values = black_box.at_all(&[(); 2].map(|()| field.random_vector(variables)))?;
    let (mut distinct, mut sources) = (Vec::<(usize, F::Element, F::Element)>::new(), Vec::new());
    for (place, (first, second)) in values[0].iter().zip(&values[1]).enumerate() {
        if field.is_zero(first) {
            sources.push(None);
            continue;
        }
        meter::spend(2 * distinct.len());
        let inverse = field.inverse(first)?;
        let ratio = field.mul(second, &inverse);
        let source = distinct.iter().position(|own| own.1 == ratio).unwrap_or(distinct.len());
        distinct.extend((source == distinct.len()).then_some((place, ratio, inverse)));
        sources.push(Some((source, field.mul(first, &distinct[source].2))));
    }
    let chosen = |_: &[_], all: Vec<F::Element>| {
        distinct.iter().map(|own| all.get(own.0).cloned().ok_or_else(Error::unlucky)).collect::<Result<Vec<_>>>()
    };
    let found = distinct_polynomials(field, variables, top, &mut black_box.mapped(&chosen))?;
    let multiple = |(source, factor): (usize, F::Element)| found[source].scaled(field, &factor);
    Ok(sources.into_iter().map(|source| source.map_or(Sparse::new(variables), multiple)).collect())
}

fn distinct_polynomials<F: Field>(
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
    let moving = variables - usize::from(degrees.is_some());
    for done in 0..moving {
        if terms.len() > MANY_TERMS && grid::is_worthwhile(field.context(), done, terms.iter().map(|term| &term.0))? {
            terms = grid::terms(field, (moving, &anchor), (width, top), black_box)?;
            break;
        }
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

//! The codimension and the degree of a monomial ideal. The first depends only on the variables that occur in each generator.

use crate::control::{Context, Result, Sort};
use crate::polynomial::Weight;
use crate::polynomial::monomial::{Divisors, degree, power};

/// The fewest variables that meet every support, if fewer than `bound` do.
pub fn smallest_cover(context: &Context, supports: &[Vec<usize>], mut bound: usize) -> Result<usize> {
    context.poll()?;
    let Some(shortest) = supports.iter().min_by_key(|support| support.len()) else { return Ok(0) };
    let mut rest = supports.to_vec();
    for variable in shortest {
        if bound <= disjoint_supports(&rest) || rest.iter().any(Vec::is_empty) {
            break;
        }
        let unmet: Vec<_> = rest.iter().filter(|support| !support.contains(variable)).cloned().collect();
        bound = smallest_cover(context, &unmet, bound - 1)? + 1;
        // The later branches do without this variable.
        rest.iter_mut().for_each(|support| support.retain(|other| other != variable));
    }
    Ok(bound)
}

/// The size of some family of disjoint supports, which no cover is below.
fn disjoint_supports(supports: &[Vec<usize>]) -> usize {
    let mut taken: Vec<usize> = Vec::new();
    let mut take = |support: &&Vec<usize>| {
        support.iter().all(|variable| !taken.contains(variable)).then(|| taken.extend(*support)).is_some()
    };
    supports.iter().filter(|support| take(support)).count()
}

/// Of a proper ideal, by Bigatti's pivots: with a monomial p, the quotient by I is made of those by I + p and by I : p.
pub fn codimension_and_degree(
    context: &Context,
    weight: &Weight,
    mut generators: Vec<Vec<u32>>,
) -> Result<(usize, u128)> {
    context.poll()?;
    generators.order_by_key(|generator| degree(generator));
    let (mut minimal, variables) = (Divisors::default(), generators.first().map_or(0, Vec::len));
    for generator in &generators {
        if minimal.dividing(generator).next().is_none() {
            minimal.push(generator);
        }
    }
    let minimal = minimal.as_slice();
    let exponents = |k: usize| minimal.iter().map(move |generator| generator[k]).filter(|&exponent| exponent > 0);
    let Some(variable) = (0..variables).max_by_key(|&k| exponents(k).count()).filter(|&k| exponents(k).count() > 1)
    else {
        return Ok((minimal.len(), minimal.iter().map(|generator| weight.of(generator) as u128).product()));
    };
    // The least exponent is not that of a pure power, since the generators are minimal.
    let pivot = power(variables, variable, exponents(variable).min().unwrap_or(1));
    let lowered = |generator: &Vec<u32>| generator.iter().zip(&pivot).map(|(a, b)| a.saturating_sub(*b)).collect();
    let quotient = codimension_and_degree(context, weight, minimal.iter().map(lowered).collect())?;
    let sum = codimension_and_degree(context, weight, [minimal, &[pivot]].concat())?;
    let codimension = quotient.0.min(sum.0);
    Ok((codimension, [quotient, sum].iter().filter(|part| part.0 == codimension).map(|part| part.1).sum()))
}

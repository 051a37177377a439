//! The principal part of an isolated singularity: the terms that decide its Milnor algebra.
//!
//! If f is semi-quasihomogeneous, these are the terms of the least weight, and the standard monomials of their Jacobian
//! ideal are a basis for f too, whatever its other coefficients. So those coefficients give no conditions.

use num_bigint::BigInt;

use crate::cohomology::Germ;
use crate::control::{Context, ErrorKind, Result, Sort};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::System;
use crate::polynomial::monomial::degree;
use crate::polynomial::{Sparse, Weight, positive_weights};

/// The search for weights gives up after this many tries.
const MOST_TRIES: usize = 500;

pub struct PrincipalPart {
    /// Those for which f is semi-quasihomogeneous, if it is, and the least weight of a term.
    pub weights: Option<(Weight, i64)>,
    /// Whether all terms have that weight.
    pub is_all: bool,
    /// The standard monomials for the local order that compares by those weights first, in ascending deglex order.
    pub monomials: Vec<Vec<u32>>,
}

/// For one variable x, the lowest terms x^a y and x^a. An isolated quasi-homogeneous singularity has one of them.
fn axial_terms(support: &Sparse<()>, variable: usize) -> Vec<&[u32]> {
    let mut terms: Vec<_> =
        support.monomials().filter(|term| term[variable] > 0 && degree(term) - term[variable] <= 1).collect();
    terms.order_by_key(|term| (term[variable], degree(term)));
    let mut lowest = Vec::<&[u32]>::new();
    for term in terms {
        if !lowest.iter().any(|known| (0..term.len()).all(|k| known[k] <= term[k])) {
            lowest.push(term);
        }
    }
    lowest.reverse();
    lowest
}

/// Weights for which the least terms, if their singularity were isolated, would have this Milnor number.
fn weights_for(context: &Context, support: &Sparse<()>, milnor: usize) -> Result<Option<(Weight, i64)>> {
    let choices: Vec<_> = (0..support.variables()).map(|variable| axial_terms(support, variable)).collect();
    let count = choices.iter().fold(1usize, |count, terms| count.saturating_mul(terms.len()));
    for mut number in 0..count.min(MOST_TRIES) {
        let mut chosen = Sparse::new(support.variables());
        for terms in &choices {
            chosen.push(terms[number % terms.len()], ());
            number /= terms.len();
        }
        let Some(weights) = positive_weights(context, &chosen)?.map(Weight::new) else { continue };
        let least = weights.of(chosen.monomial(0));
        let product = |factor: &dyn Fn(i64) -> i64| {
            weights.variables.iter().map(|&weight| BigInt::from(factor(weight))).product::<BigInt>()
        };
        if support.monomials().all(|term| weights.of(term) >= least)
            && product(&|weight| least - weight) == product(&|weight| weight) * milnor
        {
            return Ok(Some((weights, least)));
        }
    }
    Ok(None)
}

impl PrincipalPart {
    /// For f without constant and linear terms, with the germ of its Jacobian ideal. Fails unless that is isolated. Where
    /// the conditions hold, the monomials stay the same.
    pub fn new(ground: &Ground, f: &Poly, jacobian: &Germ) -> Result<Self> {
        let support = f.support();
        if let Some(weights) = if f.is_zero() { None } else { positive_weights(ground, &support)?.map(Weight::new) } {
            let least = weights.of(support.monomial(0));
            return Ok(Self { weights: Some((weights, least)), is_all: true, monomials: jacobian.heads(ground)? });
        }
        let heads = jacobian.heads(&ground.aside())?;
        if let Some((weights, least)) = weights_for(ground, &support, heads.len())? {
            let part = f.rewritten(f.variables(), &|term| (weights.of(term) == least).then(|| term.to_vec()));
            let germ = System::jacobian_of(&part).germ(ground, &Scalars::zeros(f.variables()))?;
            match germ.map(|germ| germ.heads(ground)).transpose() {
                Ok(Some(monomials)) => return Ok(Self { weights: Some((weights, least)), is_all: false, monomials }),
                Err(error) if error.kind() != ErrorKind::NotIsolated => return Err(error),
                _ => {}
            }
        }
        let has_conditions = ground.parameters() > 0 && !ground.is_rational() && !ground.is_generic_only();
        Ok(Self::unweighted(if has_conditions { jacobian.heads(ground)? } else { heads }))
    }

    /// All of f, with the heads of the dual basis.
    pub fn unweighted(monomials: Vec<Vec<u32>>) -> Self {
        Self { weights: None, is_all: false, monomials }
    }
}

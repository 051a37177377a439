//! What the operator itself shows about its order. If a period solves no proper right factor, none takes the integrand to
//! an exact form.

use super::Expansion;
use crate::control::Result;
use crate::equation::{Euler, Search, minimal, right_factor, singularities};
use crate::ground::{Ground, Poly, Scalars};

/// Nobody has asked for the proof, so it is tried only where it is cheap: up to this product of order and degree,
const LARGEST: usize = 600;
/// with so many terms of the series,
const MOST_TERMS: usize = 3000;
/// and so many of them expanded from the integrand.
const MOST_INITIAL: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Least,
    /// The operator is irreducible, so its order is the least unless the integrand is exact itself.
    Irreducible,
    Unknown,
}

/// The row of a module as an operator.
pub fn plain(operator: &Poly) -> Poly {
    operator.map_monomials(2, &|term| term[..2].to_vec())
}

impl Expansion {
    /// The coefficients that single it out among the solutions, unless they are more than `most`.
    pub fn initial_values(&self, ground: &Ground, operator: &Poly, most: usize) -> Result<Option<Scalars>> {
        let count = Euler::new(&plain(operator))?.initial_count(ground)?.max(1);
        (count <= most).then(|| self.coefficients(ground, operator, count)).transpose()
    }
}

/// `expansion` is that of a period, if one is known.
pub fn examine(ground: &Ground, row: &Poly, expansion: Option<&Expansion>) -> Result<Order> {
    let operator = plain(row);
    if operator.order() as usize * operator.support().degrees()[0] as usize > LARGEST || !ground.is_rational() {
        return Ok(Order::Unknown);
    }
    let initial = expansion.map(|own| own.initial_values(ground, row, MOST_INITIAL)).transpose()?.flatten();
    if let Some(initial) = initial.filter(|initial| !initial.is_zero()) {
        let least = minimal(ground, &operator, &initial, MOST_TERMS)?;
        return Ok(if least.is_least && least.operator.order() == operator.order() {
            Order::Least
        } else {
            Order::Unknown
        });
    }
    let points = singularities(ground, &operator)?;
    let is_irreducible = points.iter().all(|point| point.is_regular)
        && matches!(right_factor(ground, &operator, &points, MOST_TERMS)?, Search::RuledOut);
    Ok(if is_irreducible { Order::Irreducible } else { Order::Unknown })
}

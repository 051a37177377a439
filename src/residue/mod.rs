//! Grothendieck residues of g dz / (f_1 .. f_n): at every pole, at one point, and summed; the class [1/F], and its
//! pairing.
//!
//! Every system here has as many generators as variables, and in one variable its generator is not zero.

mod adjoint;
mod bezoutian;
mod direct;
mod duality;
mod germ;
mod global;
mod infinity;
mod jacobian;
mod jeffrey_kirwan;
mod laurent;
mod local;
mod method;
mod operators;
mod parts;
mod signature;
mod split;
mod transformation;
mod univariate;

use std::sync::Arc;

pub use duality::{biorthogonal, interpolate};
pub use germ::{GermSingularity, Germs, Symbolic};
pub use infinity::{at_infinity, at_point_at_infinity};
pub use jacobian::sum_with_inverses;
pub use jeffrey_kirwan::jeffrey_kirwan;
use local::{Law, LocalClass};
pub use method::ResidueMethod;
use method::Route;
use operators::{Decomposition, Strategy};
pub use parts::{Part, parts, without_residues};
pub use signature::signature;
pub use split::split_poles;
pub use univariate::polar_parts;

use crate::annihilator::Annihilator;
use crate::cohomology::{Site, check_point};
use crate::control::{Error, Result};
use crate::ground::{Ground, Poly, Ratio, Scalars};
use crate::ideal::{Component, System};
use crate::polynomial::Order;

/// A set of conjugate poles, and the residue as a function on them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pole {
    pub component: Component,
    pub residue: Scalars,
    /// That of the residue, if the method has found it on its way.
    pub minpoly: Option<Scalars>,
}

impl Pole {
    fn new(component: Component, residue: Scalars) -> Self {
        Self { component, residue, minpoly: None }
    }
}

/// An answer, and the name of the method that gave it.
pub struct Found<T> {
    pub answer: T,
    pub method: &'static str,
}

impl<T> Found<T> {
    fn directly(answer: T) -> Self {
        Self { answer, method: "direct" }
    }

    fn map<U>(self, change: impl FnOnce(T) -> U) -> Found<U> {
        Found { answer: change(self.answer), method: self.method }
    }
}

fn goes_directly(ground: &Ground, method: ResidueMethod) -> bool {
    method == ResidueMethod::Auto && !ground.is_rational()
}

fn is_radical(ground: &Ground, system: &System) -> Result<bool> {
    Ok(system.quotient(ground)?.dimension() == 0 || system.separation(ground)?.radical)
}

/// Euler-Jacobi: without zeros at infinity, the residues of a polynomial of lower degree than the Jacobian sum to 0.
fn vanishes_by_degree(ground: &Ground, system: &System, numerator: &Ratio) -> Result<bool> {
    let degrees = system.generators.iter().map(|f| f.degree() as usize);
    let low =
        numerator.is_polynomial() && numerator.numerator().degree() as usize + system.variables < degrees.clone().sum();
    Ok(low && system.quotient(ground)?.dimension() == degrees.fold(1, usize::saturating_mul))
}

/// Whether all multiple poles are rational, so that no form on the whole quotient is needed.
fn is_local(ground: &Ground, system: &System) -> Result<bool> {
    Ok(system
        .components(ground)?
        .iter()
        .all(|component| component.multiplicity == 1 || component.location.points() == 1))
}

fn local_residues(ground: &Ground, system: &System, numerator: &Ratio) -> Result<Vec<Scalars>> {
    let components = system.components(ground)?;
    let simple: Vec<_> = components.iter().filter(|component| component.multiplicity == 1).cloned().collect();
    let mut simple = jacobian::residues(ground, system, numerator, &simple)?.into_iter();
    let residue = |Component { location, multiplicity }: &Component| {
        let Some(point) = location.point(ground)?.filter(|_| *multiplicity > 1) else {
            return simple.next().ok_or_else(Error::unlucky);
        };
        let value = local::class(ground, system, &point, Law::Bezoutian)?.class.pair(ground, numerator)?;
        Scalars::of(ground, &[value.scaled(&location.lead())])
    };
    components.iter().map(residue).collect()
}

fn needs_a_point() -> Error {
    Error::inapplicable("the method transformation is for one point; use auto")
}

fn by_operators(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    site: &Site,
    strategy: Strategy,
) -> Result<Found<Vec<Pole>>> {
    let poles = operators::poles(ground, system, numerator, site, strategy, None)?;
    Ok(Found { answer: poles.into_iter().map(|pole| pole.0).collect(), method: strategy.name() })
}

/// Every pole, by ascending numbers of conjugates.
pub fn poles(ground: &Ground, system: &System, numerator: &Ratio, method: ResidueMethod) -> Result<Found<Vec<Pole>>> {
    if goes_directly(ground, method) {
        return direct::poles(ground, system, numerator).map(Found::directly);
    }
    let (residues, method) = match method.route(system.variables)? {
        Route::Univariate(expansion) => return univariate::poles(ground, system, numerator, None, expansion),
        Route::Operators(strategy) => return by_operators(ground, system, numerator, &Site::Everywhere, strategy),
        Route::Class(Law::Transformation) => return Err(needs_a_point()),
        Route::General if is_radical(ground, system)? => {
            (jacobian::residues(ground, system, numerator, &system.components(ground)?)?, "jacobian")
        }
        Route::General if is_local(ground, system)? => (local_residues(ground, system, numerator)?, "bezoutian"),
        _ => (global::residues(ground, system, numerator, &system.components(ground)?)?, "bezoutian"),
    };
    let answer = system
        .components(ground)?
        .iter()
        .cloned()
        .zip(residues)
        .map(|(component, residue)| Pole::new(component, residue))
        .collect();
    Ok(Found { answer, method })
}

/// In one variable, the poles among the roots of `factor`. The rest of the denominator is never factored.
pub fn poles_on(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    factor: &Poly,
    method: ResidueMethod,
) -> Result<Found<Vec<Pole>>> {
    match method.route(system.variables)? {
        Route::Univariate(expansion) => univariate::poles(ground, system, numerator, Some(factor), expansion),
        _ => Err(Error::inapplicable("choosing a factor needs one variable, and the method auto or adjoint")),
    }
}

/// The multiplicity of a point, 0 if it is no pole, and the residue there.
pub fn at_point(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    point: &Scalars,
    method: ResidueMethod,
) -> Result<Found<(usize, Poly)>> {
    let route = method.route(system.variables)?;
    check_point(system.variables, point.len())?;
    if goes_directly(ground, method) {
        return direct::at_point(ground, system, numerator, point).map(Found::directly);
    }
    let poles = match route {
        Route::Univariate(expansion) => {
            let factor = Poly::from_dense(Scalars::of(ground, &[point.get(0).negated(), Poly::one(0)])?);
            univariate::poles(ground, system, numerator, Some(&factor), expansion)?
        }
        Route::Operators(strategy) => by_operators(ground, system, numerator, &Site::Point(point.clone()), strategy)?,
        Route::General | Route::Class(_) => {
            let Found { answer: local, method } = class_at(ground, system, point, method)?;
            let value = if local.multiplicity == 0 { Poly::zero(0) } else { local.class.pair(ground, numerator)? };
            return Ok(Found { answer: (local.multiplicity, value), method });
        }
    };
    let value = total(ground, &poles.answer)?;
    Ok(poles.map(|poles| (poles.first().map_or(0, |pole| pole.component.multiplicity), value)))
}

/// The class [1/F] at a point.
pub fn class_at(
    ground: &Ground,
    system: &System,
    point: &Scalars,
    method: ResidueMethod,
) -> Result<Found<Arc<LocalClass>>> {
    let law = match method.route(system.variables)? {
        Route::Class(law) => law,
        _ if method == ResidueMethod::Auto => Law::Bezoutian,
        _ => return Err(Error::inapplicable("a class is expanded by the methods bezoutian and transformation")),
    };
    Ok(Found { answer: local::class(ground, system, point, law)?, method: law.name() })
}

/// The sum of the residues at all poles.
pub fn sum(ground: &Ground, system: &System, numerator: &Ratio, method: ResidueMethod) -> Result<Found<Poly>> {
    if goes_directly(ground, method) {
        return direct::sum(ground, system, numerator).map(Found::directly);
    }
    let (answer, method) = match method.route(system.variables)? {
        Route::Univariate(univariate::Expansion::Laurent) => (univariate::sum(ground, system, numerator)?, "laurent"),
        Route::Univariate(_) | Route::Operators(_) => {
            let found = poles(ground, system, numerator, method)?;
            (total(ground, &found.answer)?, found.method)
        }
        Route::Class(Law::Transformation) => return Err(needs_a_point()),
        Route::General if vanishes_by_degree(ground, system, numerator)? => (Poly::zero(0), "euler_jacobi"),
        Route::General if is_radical(ground, system)? => (jacobian::sum(ground, system, numerator)?, "jacobian"),
        // Finding the points is worth it only where they are few beside their multiplicities.
        Route::General
            if 4 * system.separation(ground)?.points <= system.quotient(ground)?.dimension()
                && is_local(ground, system)? =>
        {
            (total(ground, &poles(ground, system, numerator, method)?.answer)?, "bezoutian")
        }
        _ => (global::sum(ground, system, numerator)?, "bezoutian"),
    };
    Ok(Found { answer, method })
}

/// The poles of a site, each with the decomposition of the numerator that gives its residue.
pub fn decompositions(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    site: &Site,
    order: Order,
    method: ResidueMethod,
) -> Result<Found<Vec<(Pole, Decomposition)>>> {
    let strategy = match method.route(system.variables)? {
        Route::Operators(strategy) => strategy,
        _ if method == ResidueMethod::Auto => Strategy::HigherOrder,
        _ => return Err(Error::inapplicable("decompositions come by the methods l, r, remedy and higher_order")),
    };
    let poles = operators::poles(ground, system, numerator, site, strategy, Some(order))?;
    Ok(Found {
        answer: poles.into_iter().filter_map(|(pole, details)| Some((pole, details?))).collect(),
        method: strategy.name(),
    })
}

/// The annihilator of [factor / F] at a point, or the ideal that its operators up to an order generate.
pub fn annihilator(
    ground: &Ground,
    system: &System,
    factor: &Ratio,
    point: &Scalars,
    most: Option<u32>,
) -> Result<Annihilator> {
    check_point(system.variables, point.len())?;
    if !ground.is_rational() && factor.is_polynomial() && *factor.numerator() == Poly::one(system.variables) {
        return direct::annihilator(ground, system, point, most);
    }
    Annihilator::new(ground, &local::class(ground, system, point, Law::Bezoutian)?.class.times(ground, factor)?, most)
}

pub fn total(ground: &Ground, poles: &[Pole]) -> Result<Poly> {
    Poly::sum(ground, 0, poles.iter().map(|pole| pole.component.location.trace(&pole.residue)).collect())
}

#[cfg(test)]
mod tests;

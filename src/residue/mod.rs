//! Grothendieck residues of g dz / (f_1 .. f_n): at every pole, at one point, and summed; the class [1/F], and its
//! pairing.
//!
//! Every system here has as many generators as variables, and in one variable its generator is not zero.

mod adjoint;
mod bezoutian;
mod duality;
mod global;
mod infinity;
mod jacobian;
mod laurent;
mod local;
mod method;
mod operators;
mod parts;
mod sampled;
mod signature;
mod split;
mod transformation;
mod univariate;

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Zero};

pub use duality::{biorthogonal, interpolate};
pub use infinity::{at_infinity, chart, top_form};
pub use jacobian::sum_with_inverses;
pub use local::class_terms;
use local::{Law, LocalClass};
pub use method::ResidueMethod;
use method::Route;
use operators::{Decomposition, Strategy};
pub use parts::{parts, without_residues};
pub use sampled::Solver;
pub use signature::signature;
pub use split::split_poles;
pub use univariate::polar_parts;

use crate::cohomology::{Site, check_point};
use crate::control::{Context, Error, Result};
use crate::ideal::{Component, System};
use crate::number::{self, Fractions};
use crate::polynomial::{Fraction, Order, Polynomial};

/// A set of conjugate poles, and the residue as a function on them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pole {
    pub component: Component,
    pub residue: Fractions,
}

/// An answer, and the name of the method that gave it.
pub struct Found<T> {
    pub answer: T,
    pub method: &'static str,
}

impl<T> Found<T> {
    fn map<U>(self, change: impl FnOnce(T) -> U) -> Found<U> {
        Found { answer: change(self.answer), method: self.method }
    }
}

fn is_radical(context: &Context, system: &System) -> Result<bool> {
    Ok(system.quotient(context)?.dimension() == 0 || system.separation(context)?.radical)
}

/// Euler-Jacobi: without zeros at infinity, the residues of a polynomial of lower degree than the Jacobian sum to 0.
fn vanishes_by_degree(context: &Context, system: &System, numerator: &Fraction) -> Result<bool> {
    let degrees = system.generators.iter().map(|f| f.degree() as usize);
    let low =
        numerator.is_polynomial() && numerator.numerator().degree() as usize + system.variables < degrees.clone().sum();
    Ok(low && system.quotient(context)?.dimension() == degrees.fold(1, usize::saturating_mul))
}

/// Whether all multiple poles are rational, so that no form on the whole quotient is needed.
fn is_local(context: &Context, system: &System) -> Result<bool> {
    Ok(system
        .components(context)?
        .iter()
        .all(|component| component.multiplicity == 1 || component.location.points() == 1))
}

fn local_residues(context: &Context, system: &System, numerator: &Fraction) -> Result<Vec<Fractions>> {
    let components = system.components(context)?;
    let simple: Vec<_> = components.iter().filter(|component| component.multiplicity == 1).cloned().collect();
    let mut simple = jacobian::residues(context, system, numerator, &simple)?.into_iter();
    let residue = |Component { location, multiplicity }: &Component| {
        let Some(point) = location.point().filter(|_| *multiplicity > 1) else {
            return simple.next().ok_or_else(Error::unlucky);
        };
        let value = local::class(context, system, &point, Law::Bezoutian)?.class.pair(context, numerator)?;
        Ok(Fractions::from_ratios(&[value * &location.minpoly[1]]))
    };
    components.iter().map(residue).collect()
}

fn needs_a_point() -> Error {
    Error::inapplicable("the method transformation is for one rational point; use auto")
}

fn by_operators(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    site: &Site,
    strategy: Strategy,
) -> Result<Found<Vec<Pole>>> {
    let poles = operators::poles(context, system, numerator, site, strategy, None)?;
    Ok(Found { answer: poles.into_iter().map(|pole| pole.0).collect(), method: strategy.name() })
}

/// Every pole, by ascending numbers of conjugates.
pub fn poles(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    method: ResidueMethod,
) -> Result<Found<Vec<Pole>>> {
    let (residues, method) = match method.route(system.variables)? {
        Route::Univariate(expansion) => return univariate::poles(context, system, numerator, None, expansion),
        Route::Operators(strategy) => return by_operators(context, system, numerator, &Site::Everywhere, strategy),
        Route::Class(Law::Transformation) => return Err(needs_a_point()),
        Route::General if is_radical(context, system)? => {
            (jacobian::residues(context, system, numerator, &system.components(context)?)?, "jacobian")
        }
        Route::General if is_local(context, system)? => (local_residues(context, system, numerator)?, "bezoutian"),
        _ => (global::residues(context, system, numerator, &system.components(context)?)?, "bezoutian"),
    };
    let answer = system
        .components(context)?
        .iter()
        .cloned()
        .zip(residues)
        .map(|(component, residue)| Pole { component, residue })
        .collect();
    Ok(Found { answer, method })
}

/// In one variable, the poles among the roots of `factor`. The rest of the denominator is never factored.
pub fn poles_on(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    factor: &Polynomial,
    method: ResidueMethod,
) -> Result<Found<Vec<Pole>>> {
    match method.route(system.variables)? {
        Route::Univariate(expansion) => univariate::poles(context, system, numerator, Some(factor), expansion),
        _ => Err(Error::inapplicable("choosing a factor needs one variable, and the method auto or adjoint")),
    }
}

/// The multiplicity of a rational point, 0 if it is no pole, and the residue there.
pub fn at_point(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    point: &[BigRational],
    method: ResidueMethod,
) -> Result<Found<(usize, BigRational)>> {
    let route = method.route(system.variables)?;
    check_point(system.variables, point)?;
    let poles = match route {
        Route::Univariate(expansion) => {
            let factor = Polynomial::from_dense(Fractions::from_ratios(&[-&point[0], BigRational::one()]));
            univariate::poles(context, system, numerator, Some(&factor), expansion)?
        }
        Route::Operators(strategy) => by_operators(context, system, numerator, &Site::Point(point.to_vec()), strategy)?,
        Route::General | Route::Class(_) => {
            let Found { answer: local, method } = class_at(context, system, point, method)?;
            let value =
                if local.multiplicity == 0 { BigRational::zero() } else { local.class.pair(context, numerator)? };
            return Ok(Found { answer: (local.multiplicity, value), method });
        }
    };
    Ok(poles.map(|poles| (poles.first().map_or(0, |pole| pole.component.multiplicity), total(&poles))))
}

/// The class [1/F] at a rational point.
pub fn class_at(
    context: &Context,
    system: &System,
    point: &[BigRational],
    method: ResidueMethod,
) -> Result<Found<Arc<LocalClass>>> {
    let law = match method.route(system.variables)? {
        Route::Class(law) => law,
        _ if method == ResidueMethod::Auto => Law::Bezoutian,
        _ => return Err(Error::inapplicable("a class is expanded by the methods bezoutian and transformation")),
    };
    Ok(Found { answer: local::class(context, system, point, law)?, method: law.name() })
}

/// The sum of the residues at all poles.
pub fn sum(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    method: ResidueMethod,
) -> Result<Found<BigRational>> {
    let (answer, method) = match method.route(system.variables)? {
        Route::Univariate(univariate::Expansion::Laurent) => (univariate::sum(context, system, numerator)?, "laurent"),
        Route::Univariate(_) | Route::Operators(_) => {
            return Ok(poles(context, system, numerator, method)?.map(|poles| total(&poles)));
        }
        Route::Class(Law::Transformation) => return Err(needs_a_point()),
        Route::General if vanishes_by_degree(context, system, numerator)? => (BigRational::zero(), "euler_jacobi"),
        Route::General if is_radical(context, system)? => (jacobian::sum(context, system, numerator)?, "jacobian"),
        // Finding the points is worth it only where they are few beside their multiplicities.
        Route::General
            if 4 * system.separation(context)?.points <= system.quotient(context)?.dimension()
                && is_local(context, system)? =>
        {
            (total(&poles(context, system, numerator, method)?.answer), "bezoutian")
        }
        _ => (global::sum(context, system, numerator)?, "bezoutian"),
    };
    Ok(Found { answer, method })
}

/// The poles of a site, each with the decomposition of the numerator that gives its residue.
pub fn decompositions(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    site: &Site,
    order: Order,
    method: ResidueMethod,
) -> Result<Found<Vec<(Pole, Decomposition)>>> {
    let strategy = match method.route(system.variables)? {
        Route::Operators(strategy) => strategy,
        _ if method == ResidueMethod::Auto => Strategy::HigherOrder,
        _ => return Err(Error::inapplicable("decompositions come by the methods l, r, remedy and higher_order")),
    };
    let poles = operators::poles(context, system, numerator, site, strategy, Some(order))?;
    Ok(Found {
        answer: poles.into_iter().filter_map(|(pole, details)| Some((pole, details?))).collect(),
        method: strategy.name(),
    })
}

pub fn total(poles: &[Pole]) -> BigRational {
    number::sum(poles.iter().map(|pole| pole.component.location.trace(&pole.residue)))
}

#[cfg(test)]
mod tests;

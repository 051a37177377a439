//! Grothendieck residues of g dz / (f_1 .. f_n): at every pole, at one point, and summed.

mod adjoint;
mod bezoutian;
mod global;
mod jacobian;
mod laurent;
mod local;
mod method;
mod split;
mod univariate;

use num_rational::BigRational;

pub use method::Method;
use method::Route;
pub use split::split_poles;
pub use univariate::polar_parts;

use crate::control::{Context, Error, ErrorKind, Result};
use crate::ideal::{Component, System};
use crate::number::Fractions;
use crate::polynomial::{Fraction, Polynomial};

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

fn numerator_pole() -> Error {
    Error::new(ErrorKind::NumeratorPole, "the numerator is infinite at a pole: its denominator vanishes there")
}

fn route(system: &System, method: Method) -> Result<Route> {
    let (variables, count) = (system.variables, system.generators.len());
    if count != variables {
        let message =
            format!("a residue needs as many denominators as variables, but they are {count} and {variables}");
        return Err(Error::invalid(message));
    }
    if system.generators.iter().any(Polynomial::is_zero) && variables == 1 {
        return Err(Error::new(ErrorKind::NotIsolated, "the denominator is zero, so its zeros are not isolated"));
    }
    method.route(variables)
}

fn is_radical(context: &Context, system: &System) -> Result<bool> {
    Ok(system.quotient(context)?.dimension() == 0 || system.separation(context)?.radical)
}

/// Every pole, by ascending numbers of conjugates.
pub fn poles(context: &Context, system: &System, numerator: &Fraction, method: Method) -> Result<Found<Vec<Pole>>> {
    let route = route(system, method)?;
    if let Route::Univariate(expansion) = route {
        return univariate::poles(context, system, numerator, None, expansion);
    }
    let components = system.components(context)?;
    let (residues, method) = if route == Route::General && is_radical(context, system)? {
        (jacobian::residues(context, system, numerator, &components)?, "jacobian")
    } else {
        (global::residues(context, system, numerator, &components)?, "bezoutian")
    };
    let answer =
        components.iter().cloned().zip(residues).map(|(component, residue)| Pole { component, residue }).collect();
    Ok(Found { answer, method })
}

/// In one variable, the poles among the roots of `factor`. The rest of the denominator is never factored.
pub fn poles_on(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    factor: &Polynomial,
    method: Method,
) -> Result<Found<Vec<Pole>>> {
    match route(system, method)? {
        Route::Univariate(expansion) => univariate::poles(context, system, numerator, Some(factor), expansion),
        _ => Err(Error::new(
            ErrorKind::Inapplicable,
            "choosing a factor needs one variable, and the method auto or adjoint",
        )),
    }
}

/// The multiplicity of a rational point, 0 if it is no pole, and the residue there.
pub fn at_point(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    point: &[BigRational],
    method: Method,
) -> Result<Found<(usize, BigRational)>> {
    let route = route(system, method)?;
    if point.len() != system.variables {
        let (given, needed) = (point.len(), system.variables);
        return Err(Error::invalid(format!(
            "a point needs as many coordinates as variables, but they are {given} and {needed}"
        )));
    }
    let Route::Univariate(expansion) = route else {
        return Ok(Found { answer: local::residue(context, system, numerator, point)?, method: "bezoutian" });
    };
    let factor = Polynomial::from_dense(Fractions::from_ratios(&[-&point[0], BigRational::from_integer(1.into())]));
    let Found { answer, method } = univariate::poles(context, system, numerator, Some(&factor), expansion)?;
    Ok(Found { answer: (answer.first().map_or(0, |pole| pole.component.multiplicity), total(&answer)), method })
}

/// The sum of the residues at all poles.
pub fn sum(context: &Context, system: &System, numerator: &Fraction, method: Method) -> Result<Found<BigRational>> {
    Ok(match route(system, method)? {
        Route::Univariate(univariate::Expansion::Laurent) => {
            Found { answer: univariate::sum(context, system, numerator)?, method: "laurent" }
        }
        Route::Univariate(_) => {
            let Found { answer, method } = poles(context, system, numerator, method)?;
            Found { answer: total(&answer), method }
        }
        Route::General if is_radical(context, system)? => {
            Found { answer: jacobian::sum(context, system, numerator)?, method: "jacobian" }
        }
        _ => Found { answer: global::sum(context, system, numerator)?, method: "bezoutian" },
    })
}

fn total(poles: &[Pole]) -> BigRational {
    poles.iter().map(|pole| pole.component.location.trace(&pole.residue)).sum()
}

#[cfg(test)]
mod tests;

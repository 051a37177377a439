//! All singular points of a hypersurface, with their Milnor and Tjurina numbers.

use num_rational::BigRational;

use crate::control::{Error, ErrorKind, Result};
use crate::ground::{Ground, Poly};
use crate::ideal::{Component, System};
use crate::polynomial::Order;
use crate::polynomial::monomial::power;

/// Up to this Tjurina number every singularity is simple, and so has it as its Milnor number.
const SIMPLE: usize = 7;

/// A set of conjugate singular points. Their multiplicity is the Tjurina number.
pub struct SingularPoints {
    pub component: Component,
    pub milnor: usize,
}

/// The singular points of f, with the Milnor numbers as multiplicities. Near each, f^n lies in the Jacobian ideal
/// (Briançon and Skoda), and f may be reduced by Euler's identity first.
fn thickened(ground: &Ground, f: &Poly) -> Result<System> {
    let n = f.variables();
    let mut summands = vec![f.scaled(&-BigRational::from_integer(f.degree().into()))];
    for (variable, partial) in f.gradient().iter().enumerate() {
        summands.push(partial.times(ground, &Poly::monomial(&power(n, variable, 1)))?);
    }
    Ok(System::new(n, [f.gradient(), vec![Poly::sum(ground, n, summands)?.power(ground, n as u32)?]].concat()))
}

fn multiplicity_in(ground: &Ground, system: &System, wanted: &Component) -> Result<usize> {
    let prime = wanted.location.ideal(ground, Order::GrevLex)?;
    for Component { location, multiplicity } in system.components(ground)?.iter() {
        if location.points() == wanted.location.points() && location.ideal(ground, Order::GrevLex)? == prime {
            return Ok(*multiplicity);
        }
    }
    Err(Error::internal("a singular point was lost"))
}

/// By ascending numbers of conjugates. Fails unless they are finitely many.
pub fn singular_points(ground: &Ground, f: &Poly) -> Result<Vec<SingularPoints>> {
    let singular = System::new(f.variables(), [f.gradient(), vec![f.clone()]].concat());
    let components = singular.components(ground).map_err(|error| match error.kind() {
        kind @ ErrorKind::NotIsolated => Error::new(kind, "the hypersurface is singular along a curve"),
        _ => error,
    })?;
    let (mut found, mut thick) = (Vec::new(), None);
    for component in components.iter() {
        let milnor = if component.multiplicity <= SIMPLE {
            component.multiplicity
        } else if let Some(point) = component.location.point(ground)? {
            let germ = System::jacobian_of(f).germ(ground, &point)?.ok_or_else(Error::unlucky)?;
            germ.assume_isolated();
            germ.heads(ground)?.len()
        } else {
            let system = thick.take().map_or_else(|| thickened(ground, f), Ok)?;
            multiplicity_in(ground, thick.insert(system), component)?
        };
        found.push(SingularPoints { component: component.clone(), milnor });
    }
    Ok(found)
}

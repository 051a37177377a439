//! The cases in which no relation among the masters can be missing.
//!
//! The leading parts of the identities are a Koszul complex over the semigroup ring of the cone, which is
//! Cohen-Macaulay. If they leave nothing of some level, the polynomials are nondegenerate for their Newton polytopes.
//! The complex is then exact, and all relations up to a level come from the identities up to that level.

use super::cone::Cone;
use super::family::{Family, sum};
use super::pool::Coefficients;
use super::shape::{Scope, Shape, UNIT};
use super::stencils::Stencils;
use super::system::{Setup, System};
use crate::control::Result;
use crate::ground::Ground;
use crate::linear::Echelon;
use crate::number::{Field, Slow};

/// A proof may always take this many unknowns, and otherwise as many as the answer did.
const FEW_UNKNOWNS: usize = 1500;

impl Family {
    /// Whether it has neither an exponential in the variables of integration nor a boundary.
    pub fn is_algebraic(&self) -> bool {
        self.boundary.is_empty() && self.exponent.iter().all(|term| term.step.iter().all(|&entry| entry == 0))
    }

    fn has_only_branched_factors(&self) -> bool {
        (self.locus.over..self.locus.dimension()).all(|place| self.locus.is_branched(place))
    }
}

/// In one variable, with one squarefree factor, this is Hermite's reduction.
pub fn is_hermite(ground: &Ground, family: &Family) -> bool {
    let has_simple_exponent = family.exponent.iter().all(|term| term.step[1..].iter().all(|&order| order == 0));
    family.locus.over == 1
        && family.factors.len() <= 1
        && has_simple_exponent
        && family.boundary.is_empty()
        && ground.equations().is_empty()
}

/// Whether the family is nondegenerate, and some sums of classes are independent in the cohomology of the torus.
pub fn are_independent(
    ground: &Ground,
    (family, coefficients): (&Family, &Coefficients),
    sums: &[Vec<Vec<i32>>],
    unknowns: usize,
) -> Result<bool> {
    // An integer exponent makes the leading parts vanish where the order of its pole is zero.
    let is_branched = family.has_only_branched_factors();
    if !family.is_algebraic() || !is_branched && family.factors.len() > 1 {
        return Ok(false);
    }
    let (mut shape, apex) = Shape::new(ground, family, Scope::Classes)?.translate(family);
    if !is_branched && apex[family.locus.over] < 0 {
        return Ok(false);
    }
    // The vertices of the polytope must be reached from the apex, and the quotient ends below the dimension of the cone.
    let dimension = (family.locus.dimension() + 1 - shape.cone.equations.len()) as i64;
    let top =
        sums.iter().flatten().map(|point| shape.level(point)).fold(shape.level(&apex) + dimension * UNIT, i64::max);
    shape.seeds.extend(family.factors.iter().flatten().map(|term| sum(&apex, &term.step)));
    let (top, stencils) = (top.max(shape.base() + UNIT), Stencils::new(family, &shape)?);
    let setup = Setup { family, coefficients, shape: &shape, stencils: &stencils };
    let sums: Vec<Vec<_>> = sums.iter().map(|sum| sum.iter().map(|point| stencils.class(point)).collect()).collect();
    ground.announce("proving the masters independent", 0);
    ground.at_random_sample(|field| {
        let point = field.random_vector(family.derivatives.len());
        let Some(mut system) = System::new(&setup, field, &point, top, unknowns.max(FEW_UNKNOWNS))? else {
            return Ok(false);
        };
        let is_nondegenerate = system.free_columns().all(|column| system.region.class(column).level < top);
        Ok(is_nondegenerate && system.independent(&sums)?.is_some_and(|found| !found.contains(&false)))
    })
}

/// Whether the exponents of all components are independent parameters.
fn has_generic_exponents(ground: &Ground, family: &Family) -> Result<bool> {
    let (locus, field) = (&family.locus, Slow::rationals(ground));
    let mut span = Echelon::new(&field, locus.dimension());
    for slope in &locus.slopes[..ground.parameters()] {
        span.insert(slope.iter().map(|entry| field.rational(entry)).collect::<Result<_>>()?)?;
    }
    Ok(span.rank() == locus.dimension() && locus.components.iter().all(|members| members.len() == 1))
}

/// Whether a number of masters is known to be the dimension of the cohomology.
pub fn is_dimension(
    ground: &Ground,
    (family, coefficients): (&Family, &Coefficients),
    (count, critical_points): (usize, Option<usize>),
    unknowns: usize,
) -> Result<bool> {
    if is_hermite(ground, family) {
        return Ok(true);
    }
    let Some(critical_points) = critical_points else { return Ok(false) };
    // The torus itself adds to the cohomology of a rational integrand.
    let is_rational = !(0..family.locus.dimension()).any(|place| family.locus.is_branched(place));
    let expected = critical_points + if is_rational { family.locus.over } else { 0 };
    let is_nondegenerate = || are_independent(ground, (family, coefficients), &[], 4 * unknowns);
    Ok(count == expected && (has_generic_exponents(ground, family)? || critical_points > 0 && is_nondegenerate()?))
}

/// Whether the integrand generates, over the Weyl algebra, all functions of its family, provided that the family is
/// nondegenerate. That holds if no exponent is an integer along any divisor of a toric resolution within affine space,
/// since the extension of its local system is then simple.
pub fn generates_family(ground: &Ground, family: &Family) -> Result<bool> {
    let dimension = family.locus.dimension();
    if !family.is_algebraic() || !(0..dimension).all(|place| family.locus.is_branched(place)) {
        return Ok(false);
    }
    let axis = |variable: usize| (0..dimension).map(|k| i32::from(k == variable)).collect();
    let steps = family.factors.iter().flatten().map(|term| term.step.clone());
    let cone = Cone::new(ground, dimension, &steps.chain((0..family.locus.over).map(axis)).collect::<Vec<_>>())?;
    Ok(cone.facets.iter().all(|facet| family.resonance(facet).is_none()))
}

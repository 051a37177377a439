//! The invariants of a hypersurface at a point that tell strata apart.

use crate::annihilator;
use crate::cohomology::Singularity;
use crate::control::Result;
use crate::dmodule::bfunction::{BFunctionMethod, bfunction};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::System;
use crate::polynomial::Roots;

#[derive(Debug, PartialEq)]
pub struct Invariants {
    pub singularity: Singularity,
    /// Of the annihilators of each order.
    pub multiplicities: Vec<usize>,
    /// Of the local b-function.
    pub roots: Roots,
}

/// Fails unless the point is an isolated critical point, or none.
pub fn invariants(ground: &Ground, f: &Poly, point: &Scalars) -> Result<Invariants> {
    let singularity = Singularity::new(ground, f, point)?;
    let germ = System::jacobian_of(f).germ(ground, point)?;
    let multiplicities = germ.map_or(Ok(vec![0]), |germ| annihilator::multiplicities(ground, &germ))?;
    let roots = bfunction(ground, f, Some(point), BFunctionMethod::Local)?.roots;
    Ok(Invariants { singularity, multiplicities, roots })
}

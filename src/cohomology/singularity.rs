//! Invariants of a hypersurface at a point.

use crate::control::Result;
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::System;
use crate::polynomial::positive_weights;

#[derive(Debug, PartialEq)]
pub struct Singularity {
    /// The standard monomials of the Jacobian ideal, whose number is the Milnor number.
    pub monomials: Vec<Vec<u32>>,
    pub tjurina: usize,
    /// Whether some change of coordinates makes f - f(point) quasi-homogeneous.
    pub quasi_homogeneous: bool,
}

impl System {
    /// The ideal of the partial derivatives.
    pub fn jacobian_of(f: &Poly) -> Self {
        Self::new(f.variables(), f.gradient())
    }
}

impl Singularity {
    /// Fails unless the point is an isolated critical point, or none.
    pub fn new(ground: &Ground, f: &Poly, point: &Scalars) -> Result<Self> {
        let Some(jacobian) = System::jacobian_of(f).germ(ground, point)? else {
            return Ok(Self { monomials: Vec::new(), tjurina: 0, quasi_homogeneous: true });
        };
        let (monomials, level) = (jacobian.heads(ground)?, f.value_at(ground, point)?);
        let through = Poly::sum(ground, f.variables(), vec![f.clone(), level.negated().in_variables(f.variables())])?;
        // By Euler's formula, a polynomial that has weights lies in its Jacobian ideal.
        let tjurina = if point.is_zero() && positive_weights(ground, &through.support())?.is_some() {
            monomials.len()
        } else {
            let germ = System::new(f.variables(), [f.gradient(), vec![through]].concat()).germ(ground, point)?;
            germ.inspect(|germ| germ.assume_isolated())
                .map_or(Ok(0), |germ| germ.heads(ground).map(|heads| heads.len()))?
        };
        if !level.is_zero() {
            ground.assume_nonzero(&level)?;
        }
        // Saito's criterion.
        Ok(Self {
            tjurina: if level.is_zero() { tjurina } else { 0 },
            quasi_homogeneous: monomials.len() == tjurina,
            monomials,
        })
    }
}

//! Invariants of a hypersurface at a point.

use num_rational::BigRational;
use num_traits::Zero;

use crate::control::{Context, Result};
use crate::ideal::System;
use crate::polynomial::Polynomial;

pub struct Singularity {
    pub milnor: usize,
    pub tjurina: usize,
    /// Whether some change of coordinates makes f - f(point) quasi-homogeneous.
    pub quasi_homogeneous: bool,
}

impl System {
    /// The ideal of the partial derivatives.
    pub fn jacobian_of(f: &Polynomial) -> Self {
        Self::new(f.variables(), f.gradient())
    }
}

impl Singularity {
    /// Fails unless the point is an isolated critical point, or none.
    pub fn new(context: &Context, f: &Polynomial, point: &[BigRational]) -> Result<Self> {
        let Some(jacobian) = System::jacobian_of(f).germ(context, point)? else {
            return Ok(Self { milnor: 0, tjurina: 0, quasi_homogeneous: true });
        };
        let (milnor, level) = (jacobian.multiplicity(context)?, f.translated(context, point, 0)?);
        let through = Polynomial::sum(context, f.variables(), &[f.clone(), level.negated()])?;
        let tjurina = System::new(f.variables(), [f.gradient(), vec![through]].concat()).germ(context, point)?;
        let tjurina =
            tjurina.inspect(|germ| germ.assume_isolated()).map_or(Ok(0), |germ| germ.multiplicity(context))?;
        // Saito's criterion.
        Ok(Self {
            milnor,
            tjurina: if level.constant_term().is_zero() { tjurina } else { 0 },
            quasi_homogeneous: milnor == tjurina,
        })
    }
}

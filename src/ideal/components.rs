//! The points of an ideal, grouped into sets of conjugates.

use std::sync::Arc;

use super::parametrisation::Zeros;
use super::{Parametrisation, System, irreducible_factors};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::{Extension, dense};

/// A set of conjugate points, and the multiplicity of each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub location: Parametrisation,
    pub multiplicity: usize,
}

/// Rewrites the functions on all points as functions on the roots of each factor.
struct Restriction<'a> {
    zeros: &'a Zeros,
    factors: &'a [Scalars],
}

impl Zeros {
    fn functions(&self) -> impl Iterator<Item = &Scalars> {
        self.points.numerators.iter().chain(&self.multiplicity)
    }
}

impl Job for Restriction<'_> {
    type Shape = ();
    const STAGE: &'static str = "grouping conjugate points";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let slope = dense::derivative(field, &self.zeros.points.minpoly.image(field)?);
        let functions = self.zeros.functions().map(|function| function.image(field)).collect::<Result<Vec<_>>>()?;
        let mut blocks = Vec::new();
        for factor in self.factors {
            let ring = Extension::new(field, &factor.image(field)?)?;
            let scale = ring.over_slope(&ring.invert_unit(&slope)?)?;
            for function in &functions {
                blocks.push(dense::padded(field, ring.multiply(&ring.reduce(function)?, &scale)?, ring.degree()));
            }
        }
        Ok(Image::of(blocks))
    }
}

impl Parametrisation {
    /// The points, grouped into sets of conjugates.
    pub fn conjugate_sets(&self, ground: &Ground) -> Result<Vec<Self>> {
        let factors = if self.points() == 0 { Vec::new() } else { irreducible_factors(ground, &self.minpoly)? };
        if factors.len() <= 1 {
            return Ok(vec![self.clone(); factors.len()]);
        }
        let zeros = Zeros { points: self.clone(), multiplicity: None };
        let blocks = ground.lift(&Restriction { zeros: &zeros, factors: &factors }, Holds::OffPoles)?.blocks;
        let sets = factors.into_iter().zip(blocks.chunks(self.numerators.len()));
        Ok(sets.map(|(minpoly, set)| Self { form: self.form.clone(), minpoly, numerators: set.to_vec() }).collect())
    }
}

impl System {
    /// By ascending numbers of points. Fails unless the ideal is zero-dimensional.
    pub fn components(&self, ground: &Ground) -> Result<Arc<Vec<Component>>> {
        self.cached(ground, (), || {
            let zeros = self.zeros(ground)?;
            if zeros.points.points() == 0 {
                return Ok(Vec::new());
            }
            let factors = irreducible_factors(ground, &zeros.points.minpoly)?;
            let mut functions = match factors.len() {
                1 => zeros.functions().cloned().collect(),
                _ => ground.lift(&Restriction { zeros: &zeros, factors: &factors }, Holds::OffPoles)?.blocks,
            }
            .into_iter();
            let component = |minpoly: Scalars| {
                let numerators = functions.by_ref().take(self.variables).collect();
                let location = Parametrisation { form: zeros.points.form.clone(), minpoly, numerators };
                let total = zeros
                    .multiplicity
                    .as_ref()
                    .and_then(|_| functions.next())
                    .map(|function| location.trace(&function).number().unwrap_or_default());
                let multiplicity = total.map_or(Ok(1), |total| usize::try_from(total.to_integer() / location.points()));
                Ok(Component {
                    location,
                    multiplicity: multiplicity.map_err(|_| Error::internal("a multiplicity is negative"))?,
                })
            };
            factors.into_iter().map(component).collect()
        })
    }
}

//! The class [1/(f_1 .. f_n)] at one rational point, in the local algebra alone. It serves every numerator.

use std::sync::Arc;

use num_rational::BigRational;

use super::{bezoutian, transformation};
use crate::cohomology::{self, Class, DualBasis, Germ};
use crate::control::{Context, Result};
use crate::ideal::System;
use crate::lift::{Image, Job, lift};
use crate::number::Field;
use crate::polynomial::{Polynomial, Sparse};

pub struct LocalClass {
    /// 0 if the point is no zero.
    pub multiplicity: usize,
    pub class: Class,
}

/// How the class is found.
#[derive(Clone, Copy, PartialEq)]
pub enum Law {
    Bezoutian,
    Transformation,
}

impl Law {
    pub fn name(self) -> &'static str {
        if self == Self::Bezoutian { "bezoutian" } else { "transformation" }
    }
}

/// A class that generates the dual basis is a unit times [1/F], and the Bezoutian gives that unit.
pub fn class_terms<F: Field>(
    field: &F,
    basis: &DualBasis<F::Element>,
    denominators: &[Sparse<F::Element>],
) -> Result<Sparse<F::Element>> {
    let generator = basis.generator(field)?;
    cohomology::divide(
        field,
        &generator,
        &bezoutian::contract(field, denominators, &generator, Some(generator.degree()))?,
    )
}

struct ByBezoutian<'a>(&'a Germ);

impl Job for ByBezoutian<'_> {
    type Shape = (usize, Sparse<()>);
    const STAGE: &'static str = "computing the local class";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let basis = self.0.dual_basis(field)?;
        let denominators = self.0.generators.iter().map(|f| f.image(field)).collect::<Result<Vec<_>>>()?;
        let (support, values) = class_terms(field, &basis, &denominators)?.into_parts();
        Ok(Image { shape: (basis.multiplicity(), support), blocks: vec![values] })
    }
}

/// For a square system.
pub fn class(context: &Context, system: &System, point: &[BigRational], law: Law) -> Result<Arc<LocalClass>> {
    system.cached(context, (point.to_vec(), law), || {
        let Some(germ) = system.germ(context, point)? else {
            return Ok(LocalClass { multiplicity: 0, class: Class::zero(point) });
        };
        let (multiplicity, terms) = if law == Law::Bezoutian {
            let mut lifted = lift(context, &ByBezoutian(&germ))?;
            (lifted.shape.0, Polynomial::on(system.variables, lifted.shape.1.monomials(), lifted.blocks.remove(0)))
        } else {
            transformation::class(context, &germ)?
        };
        Ok(LocalClass { multiplicity, class: Class { point: point.to_vec(), terms } })
    })
}

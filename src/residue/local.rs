//! The class [1/(f_1 .. f_n)] at one point, in the local algebra alone. It serves every numerator.

use std::sync::Arc;

use super::{bezoutian, transformation};
use crate::cohomology::{self, Class, DualBasis, Germ};
use crate::control::Result;
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::ideal::System;
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::Sparse;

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
    // While the multiplicity stays, the class is continuous.
    field.sample().unwatched(|| {
        let generator = basis.generator(field)?;
        let unit = bezoutian::contract(field, denominators, &generator, Some(generator.degree()))?;
        cohomology::divide(field, &generator, &unit)
    })
}

struct ByBezoutian<'a>(&'a Germ);

impl Job for ByBezoutian<'_> {
    type Shape = (usize, Sparse<()>);
    const STAGE: &'static str = "computing the local class";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let basis = self.0.dual_basis(field)?;
        let denominators = Poly::images(field, &self.0.generators)?;
        let (support, values) = class_terms(field, &basis, &denominators)?.into_parts();
        Ok(Image { shape: (basis.multiplicity(), support), blocks: vec![values] })
    }
}

/// For a square system.
pub fn class(ground: &Ground, system: &System, point: &Scalars, law: Law) -> Result<Arc<LocalClass>> {
    system.cached(ground, (point.clone(), law), || {
        let Some(germ) = system.germ(ground, point)? else {
            return Ok(LocalClass { multiplicity: 0, class: Class::zero(point) });
        };
        let (multiplicity, terms) = if law == Law::Bezoutian {
            let mut lifted = ground.lift(&ByBezoutian(&germ), Holds::OffAllPivots)?;
            (lifted.shape.0, Poly::on(system.variables, lifted.shape.1.monomials(), lifted.blocks.remove(0)))
        } else {
            transformation::class(ground, &germ)?
        };
        Ok(LocalClass { multiplicity, class: Class { point: point.clone(), terms } })
    })
}

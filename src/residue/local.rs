//! The residue at one rational point, in the local algebra alone.

use num_rational::BigRational;
use num_traits::Zero;

use super::{bezoutian, numerator_pole};
use crate::cohomology::{self, DualBasis, Isolation};
use crate::control::{Context, Result};
use crate::ideal::System;
use crate::lift::{Image, Job, lift};
use crate::number::Field;
use crate::polynomial::{Fraction, Polynomial, Sparse};

/// The class [1/(f_1 .. f_n)] at a point. It serves every numerator.
struct LocalClass {
    multiplicity: usize,
    class: Polynomial,
}

/// A class that generates the dual basis is a unit times [1/F], and the Bezoutian gives that unit.
struct ClassAtOrigin<'a> {
    denominators: &'a [Polynomial],
    isolation: Isolation<'a>,
}

impl Job for ClassAtOrigin<'_> {
    type Shape = (usize, Sparse<()>);
    const STAGE: &'static str = "computing the local class";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let denominators = self.denominators.iter().map(|f| f.image(field)).collect::<Result<Vec<_>>>()?;
        let basis = DualBasis::find(field, &denominators, &self.isolation)?;
        let generator = basis.class(field, basis.multiplicity() - 1)?;
        let unit = bezoutian::contract(field, &denominators, &generator, Some(generator.degree()))?;
        let (support, values) = cohomology::divide(field, &generator, &unit)?.into_parts();
        Ok(Image { shape: (basis.multiplicity(), support), blocks: vec![values] })
    }
}

impl LocalClass {
    fn new(context: &Context, system: &System, point: &[BigRational]) -> Result<Self> {
        for generator in &system.generators {
            if !generator.translated(context, point, 0)?.is_zero() {
                return Ok(Self {
                    multiplicity: 0,
                    class: Polynomial::constant(system.variables, BigRational::zero()),
                });
            }
        }
        let denominators =
            system.generators.iter().map(|f| f.translated(context, point, u32::MAX)).collect::<Result<Vec<_>>>()?;
        let job =
            ClassAtOrigin { denominators: &denominators, isolation: Isolation::new(system.variables, &denominators) };
        let mut lifted = lift(context, &job)?;
        let (multiplicity, support) = lifted.shape;
        Ok(Self { multiplicity, class: Polynomial::on(system.variables, support.monomials(), lifted.blocks.remove(0)) })
    }
}

/// The residue of a quotient times a class.
struct RationalPairing<'a> {
    class: &'a Polynomial,
    numerator: Polynomial,
    denominator: Polynomial,
}

impl Job for RationalPairing<'_> {
    type Shape = ();
    const STAGE: &'static str = "dividing by the numerator's denominator";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let class = cohomology::divide(field, &self.class.image(field)?, &self.denominator.image(field)?)?;
        let numerator = self.numerator.image(field)?;
        let (values, mut sum): (hashbrown::HashMap<_, _>, _) = (numerator.terms().collect(), field.zero());
        for (value, coefficient) in class.terms().filter_map(|(monomial, value)| Some((value, values.get(monomial)?))) {
            field.add_product(&mut sum, value, coefficient);
        }
        Ok(Image::of(vec![vec![sum]]))
    }
}

/// The multiplicity and the residue.
pub fn residue(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    point: &[BigRational],
) -> Result<(usize, BigRational)> {
    let local = system.cached(context, point.to_vec(), || LocalClass::new(context, system, point))?;
    let LocalClass { multiplicity, class } = &*local;
    if *multiplicity == 0 {
        return Ok((0, BigRational::zero()));
    }
    let near = |polynomial: &Polynomial| polynomial.translated(context, point, class.degree());
    if numerator.is_polynomial() {
        return Ok((*multiplicity, cohomology::pair(class, &near(numerator.numerator())?)));
    }
    let job =
        RationalPairing { class, numerator: near(numerator.numerator())?, denominator: near(numerator.denominator())? };
    if job.denominator.constant_term().is_zero() {
        return Err(numerator_pole());
    }
    Ok((*multiplicity, lift(context, &job)?.blocks[0].get(0)))
}

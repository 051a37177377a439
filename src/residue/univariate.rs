//! Residues and polar parts in one variable, one irreducible factor of the denominator at a time.

use super::adjoint::Adjoint;
use super::{Found, Pole, laurent};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Lifted, Poly, Ratio, Scalars};
use crate::ideal::{Component, Parametrisation, System, factors};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Extension, Point};

/// What to compute at a factor, and how.
#[derive(Clone, Copy, PartialEq)]
pub enum Expansion {
    /// The residue, from the Laurent series.
    Laurent,
    /// The residue, by the adjoint operator.
    Adjoint,
    /// The coefficients of (z - t)^-1, (z - t)^-2 and so on.
    Whole,
}

/// Expands numerator / (divisor * denominator) at the roots of each factor. The shape is the factors' exponents in the
/// denominator. The divisor must not vanish at a pole.
pub struct Principal<'a> {
    pub numerator: Poly,
    pub denominator: Scalars,
    pub divisor: Option<Scalars>,
    pub factors: &'a [Scalars],
    pub expansion: Expansion,
}

/// A polynomial congruent to the numerator. A few terms of high degree are reduced by repeated squaring.
fn reduced<F: Field>(field: &F, numerator: &Poly, modulus: &[F::Element]) -> Result<Dense<F>> {
    let terms = numerator.image(field)?;
    if modulus.len() == 1 || (terms.degree() as usize) < 64 * modulus.len() * terms.len() {
        return Ok(terms.to_dense(field));
    }
    let ring = Extension::new(field, modulus)?;
    Point::new(&ring, vec![ring.reduce(&[field.zero(), field.one()])?]).evaluate(&terms)
}

impl Job for Principal<'_> {
    type Shape = Vec<usize>;
    const STAGE: &'static str = "expanding at the poles";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Vec<usize>, F::Element>> {
        let poles = self.denominator.image(field)?;
        let divisor = self.divisor.as_ref().map_or(Ok(vec![field.one()]), |divisor| divisor.image(field))?;
        let denominator = dense::multiply(field, &poles, &divisor)?;
        field.inverse(denominator.last().ok_or_else(Error::unlucky)?)?;
        let numerator = reduced(field, &self.numerator, &denominator)?;
        let adjoint = (self.expansion == Expansion::Adjoint).then(|| Adjoint::new(field, &denominator)).transpose()?;
        let mut image = Image { shape: Vec::new(), blocks: Vec::new() };
        for factor in self.factors {
            let factor = factor.image(field)?;
            let ring = Extension::new(field, &factor)?;
            let (order, cofactor) = dense::split_power(field, &poles, &factor)?;
            image.shape.push(order);
            if order == 0 {
                if field.sample().is_watched() {
                    ring.invert_unit(&poles)?;
                }
                image.blocks.extend((self.expansion != Expansion::Whole).then(|| field.zeros(ring.degree())));
            } else if ring.reduce(&divisor)?.is_empty() {
                return Err(Error::numerator_pole());
            } else if let Some(adjoint) = &adjoint {
                // The residue of b / (q * cofactor) is b / cofactor, over q'.
                let cofactor = ring.invert_unit(&dense::multiply(field, &cofactor, &divisor)?)?;
                let residue = ring.multiply(&adjoint.simple_part(&numerator, &factor, order)?, &cofactor)?;
                image.blocks.push(dense::padded(field, residue, ring.degree()));
            } else {
                let part = laurent::principal_part(&ring, &numerator, &denominator, order)?;
                for coefficient in part.iter().rev().take(if self.expansion == Expansion::Whole { order } else { 1 }) {
                    image.blocks.push(ring.over_slope(coefficient)?);
                }
            }
        }
        Ok(image)
    }
}

/// The irreducible factors of a denominator.
struct Factors(Vec<Scalars>);

fn irreducible(ground: &Ground, polynomial: &Poly) -> Result<Factors> {
    if polynomial.is_zero() {
        return Err(Error::invalid("the chosen factor is zero"));
    }
    factors(ground, polynomial).map(Factors)
}

/// The roots of each factor of `chosen`, or of the denominator, with their orders, and the blocks of the expansion.
fn expand(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    chosen: Option<&Poly>,
    expansion: Expansion,
) -> Result<(Vec<Component>, Vec<Scalars>)> {
    let denominator = &system.generators[0];
    let factors = match chosen {
        Some(chosen) => irreducible(ground, chosen)?.into(),
        None => system.cached(ground, (), || irreducible(ground, denominator))?,
    };
    let job = Principal {
        numerator: numerator.numerator().clone(),
        denominator: denominator.to_dense(),
        divisor: (!numerator.is_polynomial()).then(|| numerator.denominator().to_dense()),
        factors: &factors.0,
        expansion,
    };
    let Lifted { shape, blocks } = ground.lift(&job, Holds::OffPivots)?;
    let component = |(factor, multiplicity): (&Scalars, usize)| Component {
        location: Parametrisation::roots(factor.clone()),
        multiplicity,
    };
    Ok((factors.0.iter().zip(shape).map(component).collect(), blocks))
}

pub fn poles(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    chosen: Option<&Poly>,
    expansion: Expansion,
) -> Result<Found<Vec<Pole>>> {
    let (components, residues) = expand(ground, system, numerator, chosen, expansion)?;
    let poles = components.into_iter().zip(residues).map(|(component, residue)| Pole::new(component, residue));
    let method = if expansion == Expansion::Adjoint { "adjoint" } else { "laurent" };
    Ok(Found { answer: poles.filter(|pole| pole.component.multiplicity > 0).collect(), method })
}

/// For each set of conjugate poles t, perhaps only among the roots of `chosen`, the coefficients of (z - t)^-1,
/// (z - t)^-2 and so on up to the multiplicity.
pub fn polar_parts(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    chosen: Option<&Poly>,
) -> Result<Vec<(Component, Vec<Scalars>)>> {
    if system.variables != 1 {
        return Err(Error::invalid("polar parts need one variable; declare the other names as parameters (--params)"));
    }

    let (components, blocks) = expand(ground, system, numerator, chosen, Expansion::Whole)?;
    let (poles, mut blocks) =
        (components.into_iter().filter(|component| component.multiplicity > 0), blocks.into_iter());
    Ok(poles
        .map(|component| (blocks.by_ref().take(component.multiplicity).collect(), component))
        .map(|(part, pole)| (pole, part))
        .collect())
}

/// The coefficient of 1/z at infinity in (g mod f) / f.
struct AtInfinity<'a>(&'a Ratio, &'a Poly);

impl Job for AtInfinity<'_> {
    type Shape = ();
    const STAGE: &'static str = "summing the residues";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let denominator = self.1.image(field)?.to_dense(field);
        let (numerator, divisor) =
            (reduced(field, self.0.numerator(), &denominator)?, reduced(field, self.0.denominator(), &denominator)?);
        let ring = Extension::new(field, &denominator)?;
        let reduced =
            ring.multiply(&ring.reduce(&numerator)?, &ring.invert(&divisor)?.ok_or_else(Error::numerator_pole)?)?;
        let top = reduced.get(ring.degree() - 1).cloned().unwrap_or(field.zero());
        Ok(Image::of(vec![vec![field.mul(&top, &field.inverse(&denominator[ring.degree()])?)]]))
    }
}

pub fn sum(ground: &Ground, system: &System, numerator: &Ratio) -> Result<Poly> {
    if system.generators[0].is_constant() {
        return Ok(Poly::zero(0));
    }
    let job = AtInfinity(numerator, &system.generators[0]);
    Ok(ground.lift(&job, Holds::OffPoles)?.blocks[0].get(0))
}

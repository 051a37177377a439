//! Residues and polar parts in one variable, one irreducible factor of the denominator at a time.

use super::adjoint::Adjoint;
use super::laurent::Denominator;
use super::{Found, Pole};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Lifted, Poly, Ratio, Scalars};
use crate::ideal::{Component, Parametrisation, System, factors};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{self, Extension, Point};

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
    /// If there are any: the powers of the monic factors that the denominator is still to be multiplied by.
    pub exponents: &'a [usize],
    pub expansion: Expansion,
}

/// A polynomial congruent to the numerator. A few terms of high degree are reduced by repeated squaring.
fn reduced<F: Field>(field: &F, numerator: &Poly, modulus: &Denominator<F>) -> Result<Dense<F>> {
    let terms = numerator.image(field)?;
    if modulus.degree() == 0 || (terms.degree() as usize) < 64 * (modulus.degree() + 1) * terms.len() {
        return Ok(terms.to_dense(field));
    }
    let ring = Extension::new(field, &modulus.expanded()?)?;
    Point::new(&ring, vec![ring.reduce(&[field.zero(), field.one()])?]).evaluate(&terms)
}

impl Job for Principal<'_> {
    type Shape = Vec<usize>;
    const STAGE: &'static str = "expanding at the poles";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Vec<usize>, F::Element>> {
        let mut rest = self.denominator.image(field)?;
        let divisor = self.divisor.as_ref().map_or(Ok(vec![field.one()]), |divisor| divisor.image(field))?;
        for part in [&rest, &divisor] {
            field.inverse(field.trimmed(part).last().ok_or_else(Error::unlucky)?)?;
        }
        let (mut rings, mut orders, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for (place, factor) in self.factors.iter().enumerate() {
            let (ring, order) =
                (Extension::new(field, &factor.image(field)?)?, self.exponents.get(place).unwrap_or(&0));
            let more;
            (more, rest) = dense::split_power(field, &rest, ring.modulus())?;
            orders.push(order + more);
            rings.push(ring);
        }
        let powers = || rings.iter().map(|ring| ring.modulus().to_vec()).zip(orders.iter().copied());
        let denominator = Denominator::new(field, powers().chain([(rest.clone(), 1), (divisor.clone(), 1)]))?;
        let numerator = reduced(field, &self.numerator, &denominator)?;
        let expanded = (self.expansion == Expansion::Adjoint).then(|| denominator.expanded()).transpose()?;
        let adjoint = expanded.as_ref().map(|expanded| Adjoint::new(field, expanded)).transpose()?;
        for (ring, &order) in rings.iter().zip(&orders) {
            if order == 0 {
                if field.sample().is_watched() {
                    ring.invert_unit(&Denominator::new(field, powers().chain([(rest.clone(), 1)]))?.expanded()?)?;
                }
                blocks.extend((self.expansion != Expansion::Whole).then(|| field.zeros(ring.degree())));
            } else if ring.reduce(&divisor)?.is_empty() {
                return Err(Error::numerator_pole());
            } else if let Some((adjoint, expanded)) = adjoint.as_ref().zip(expanded.as_ref()) {
                // The residue of b / (q * cofactor) is b / cofactor, over q'.
                let cofactor = ring.invert_unit(&dense::split_power(field, expanded, ring.modulus())?.1)?;
                let simple = ring.multiply(&adjoint.simple_part(&numerator, ring.modulus(), order)?, &cofactor)?;
                blocks.push(dense::padded(field, field.scaled(&simple, ring.lead()), ring.degree()));
            } else {
                let count = if self.expansion == Expansion::Whole { order } else { 1 };
                for coefficient in denominator.principal_part(ring, &numerator, order, count)? {
                    blocks.push(ring.over_slope(&coefficient)?);
                }
            }
        }
        Ok(Image { shape: orders, blocks })
    }
}

/// The irreducible factors of a denominator, and over Q their exponents.
struct Factors(Vec<Scalars>, Vec<usize>);

fn irreducible(ground: &Ground, polynomial: &Poly) -> Result<Factors> {
    if polynomial.is_zero() {
        return Err(Error::invalid("the chosen factor is zero"));
    }
    if !ground.is_rational() {
        return Ok(Factors(factors(ground, polynomial)?, Vec::new()));
    }
    let found = polynomial::factor(ground, &polynomial.expect_rational()?.to_dense().numerators)?;
    let (factors, exponents) = found.into_iter().map(|(factor, exponent)| (factor.into(), exponent)).unzip();
    Ok(Factors(factors, exponents))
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
    let (whole, exponents) = (denominator.to_dense(), if chosen.is_some() { &[] } else { &factors.1[..] });
    let job = Principal {
        numerator: numerator.numerator().clone(),
        denominator: if exponents.is_empty() { whole } else { whole.slice(whole.len() - 1..whole.len()) },
        divisor: (!numerator.is_polynomial()).then(|| numerator.denominator().to_dense()),
        factors: &factors.0,
        exponents,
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
        let modulus = Denominator::new(field, [(denominator.clone(), 1)])?;
        let (numerator, divisor) =
            (reduced(field, self.0.numerator(), &modulus)?, reduced(field, self.0.denominator(), &modulus)?);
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

//! At a simple pole the residue is g / Jacobian, evaluated at all conjugates at once.

use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Ratio, Scalars};
use crate::ideal::{Component, Parametrisation, Separation, System};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::Point;
use crate::polynomial::dense::Dense;

/// A numerator over the Jacobian of the denominators.
pub(super) struct OverJacobian<'a> {
    numerator: &'a Ratio,
    /// With rows and columns reversed, so that the elimination starts at the hidden variables, whose block is diagonal.
    partials: Vec<Vec<Poly>>,
}

impl<'a> OverJacobian<'a> {
    pub fn new(denominators: &[Poly], numerator: &'a Ratio) -> Self {
        let row = |f: &Poly| (0..denominators.len()).rev().map(|variable| f.derivative(variable)).collect();
        Self { numerator, partials: denominators.iter().rev().map(row).collect() }
    }

    /// Its value, over the derivative of the modulus.
    pub fn at<F: Field>(&self, mut point: Point<F>) -> Result<Dense<F>> {
        let ring = point.ring;
        let mut value = |polynomial: &Poly| match polynomial.is_zero() {
            true => Ok(Vec::new()),
            false => point.evaluate(&polynomial.image(ring.field)?),
        };
        let inverse = ring.invert(&value(self.numerator.denominator())?)?.ok_or_else(Error::numerator_pole)?;
        let numerator = ring.multiply(&value(self.numerator.numerator())?, &inverse)?;
        let rows = self.partials.iter().map(|row| row.iter().map(&mut value).collect()).collect::<Result<_>>()?;
        ring.over_slope(&ring.multiply(&numerator, &ring.inverse_determinant(rows)?)?)
    }
}

struct OnComponents<'a>(OverJacobian<'a>, &'a [Component]);

impl Job for OnComponents<'_> {
    type Shape = ();
    const STAGE: &'static str = "dividing by the Jacobian";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let residue = |Component { location, .. }: &Component| {
            let ring = location.ring(field)?;
            self.0.at(Point::new(&ring, Parametrisation::functions(&ring, &location.numerators)?))
        };
        Ok(Image::of(self.1.iter().map(residue).collect::<Result<_>>()?))
    }
}

/// The residue on each of some simple components.
pub fn residues(ground: &Ground, system: &System, numerator: &Ratio, components: &[Component]) -> Result<Vec<Scalars>> {
    Ok(ground
        .lift(&OnComponents(OverJacobian::new(&system.generators, numerator), components), Holds::OffPoles)?
        .blocks)
}

/// The points are found modulo each prime, and never lifted: the sum is usually far smaller than they are.
/// The inverses of some polynomials come before their coordinates.
struct Summed<'a>(OverJacobian<'a>, &'a Separation, &'a [Poly]);

impl Job for Summed<'_> {
    type Shape = ();
    const STAGE: &'static str = "summing the residues";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let points = self.1.points_over(field)?;
        let mut point = Point::new(&points.ring, points.coordinates.clone());
        let inverse = |factor: &Poly| {
            points
                .ring
                .invert(&point.evaluate(&factor.image(field)?)?)?
                .ok_or_else(|| Error::inapplicable("a point is excluded"))
        };
        let coordinates = [self.2.iter().map(inverse).collect::<Result<Vec<_>>>()?, points.coordinates].concat();
        let mut numerator = self.0.at(Point::new(&points.ring, coordinates))?;
        Ok(Image::of(vec![numerator.split_off(numerator.len() - 1)]))
    }
}

/// For a radical ideal.
pub fn sum(ground: &Ground, system: &System, numerator: &Ratio) -> Result<Poly> {
    sum_with_inverses(ground, system, &[], &system.generators, numerator)
}

/// For a form whose first variables are the inverses of some factors, and whose poles are otherwise the zeros of a
/// system. It is inapplicable unless those are simple, and no factor vanishes at one.
pub fn sum_with_inverses(
    ground: &Ground,
    system: &System,
    factors: &[Poly],
    denominators: &[Poly],
    numerator: &Ratio,
) -> Result<Poly> {
    if system.quotient(ground)?.dimension() == 0 {
        return Ok(Poly::zero(0));
    }
    let separation = system.separation(ground)?;
    if !separation.radical {
        return Err(Error::inapplicable("a pole is multiple"));
    }
    Ok(ground.lift(&Summed(OverJacobian::new(denominators, numerator), &separation, factors), Holds::OffPoles)?.blocks
        [0]
    .get(0))
}

//! At a simple pole the residue is g / Jacobian, evaluated at all conjugates at once.

use num_rational::BigRational;
use num_traits::Zero;

use crate::control::{Context, Error, Result};
use crate::ideal::{Component, Parametrisation, Separation, System};
use crate::lift::{Image, Job, lift};
use crate::number::{Field, Fractions};
use crate::polynomial::dense::Dense;
use crate::polynomial::{Fraction, Point, Polynomial};

/// A numerator over the Jacobian of the denominators.
pub(super) struct Quotient<'a> {
    numerator: &'a Fraction,
    /// With rows and columns reversed, so that the elimination starts at the hidden variables, whose block is diagonal.
    partials: Vec<Vec<Polynomial>>,
}

impl<'a> Quotient<'a> {
    pub fn new(denominators: &[Polynomial], numerator: &'a Fraction) -> Self {
        let row = |f: &Polynomial| (0..denominators.len()).rev().map(|variable| f.derivative(variable)).collect();
        Self { numerator, partials: denominators.iter().rev().map(row).collect() }
    }

    /// Its value, over the derivative of the modulus.
    pub fn at<F: Field>(&self, mut point: Point<F>) -> Result<Dense<F>> {
        let ring = point.ring;
        let mut value = |polynomial: &Polynomial| match polynomial.is_zero() {
            true => Ok(Vec::new()),
            false => point.evaluate(&polynomial.sampled(ring.field)?),
        };
        let inverse = ring.invert(&value(self.numerator.denominator())?)?.ok_or_else(Error::numerator_pole)?;
        let numerator = ring.multiply(&value(self.numerator.numerator())?, &inverse)?;
        let rows = self.partials.iter().map(|row| row.iter().map(&mut value).collect()).collect::<Result<_>>()?;
        ring.over_slope(&ring.multiply(&numerator, &ring.inverse_determinant(rows)?)?)
    }
}

struct OnComponents<'a>(Quotient<'a>, &'a [Component]);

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
pub fn residues(
    context: &Context,
    system: &System,
    numerator: &Fraction,
    components: &[Component],
) -> Result<Vec<Fractions>> {
    Ok(lift(context, &OnComponents(Quotient::new(&system.generators, numerator), components))?.blocks)
}

/// The points are found modulo each prime, and never lifted: the sum is usually far smaller than they are.
/// The inverses of some polynomials come before their coordinates.
struct Summed<'a>(Quotient<'a>, &'a Separation, &'a [Polynomial]);

impl Job for Summed<'_> {
    type Shape = ();
    const STAGE: &'static str = "summing the residues";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let points = self.1.points_over(field)?;
        let mut point = Point::new(&points.ring, points.coordinates.clone());
        let inverse = |factor: &Polynomial| {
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
pub fn sum(context: &Context, system: &System, numerator: &Fraction) -> Result<BigRational> {
    sum_with_inverses(context, system, &[], &system.generators, numerator)
}

/// For a form whose first variables are the inverses of some factors, and whose poles are otherwise the zeros of a
/// system. It is inapplicable unless those are simple, and no factor vanishes at one.
pub fn sum_with_inverses(
    context: &Context,
    system: &System,
    factors: &[Polynomial],
    denominators: &[Polynomial],
    numerator: &Fraction,
) -> Result<BigRational> {
    if system.quotient(context)?.dimension() == 0 {
        return Ok(BigRational::zero());
    }
    let separation = system.separation(context)?;
    if !separation.radical {
        return Err(Error::inapplicable("a pole is multiple"));
    }
    Ok(lift(context, &Summed(Quotient::new(denominators, numerator), &separation, factors))?.blocks[0].get(0))
}

//! Decimal values over the ground field. Each constant stands for its largest real root, or if it has none, for the root
//! with the largest real and then imaginary part.

use std::cmp::Ordering;

use super::values::{PointValues, approximate};
use crate::control::{Context, Error, Result, limits};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::{Parametrisation, System};
use crate::lift::{Image, Job, lift};
use crate::number::{Decimal, Field};
use crate::polynomial::{Point, Polynomial};

/// Quotients by one polynomial, as functions on some points.
struct Evaluating<'a>(&'a Parametrisation, &'a [Polynomial], &'a Polynomial);

impl Job for Evaluating<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing digits";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let (Self(location, numerators, denominator), ring) = (self, self.0.ring(field)?);
        let mut point = Point::new(&ring, Parametrisation::functions(&ring, &location.numerators)?);
        let inverse = ring.invert_unit(&point.evaluate(&denominator.image(field)?)?)?;
        let value = |top: &Polynomial| ring.over_slope(&ring.multiply(&point.evaluate(&top.image(field)?)?, &inverse)?);
        Ok(Image::of(numerators.iter().map(value).collect::<Result<_>>()?))
    }
}

/// The root that a constant stands for is the greatest. Equal real parts may have been rounded at different places.
fn preference(a: &Decimal, b: &Decimal) -> Ordering {
    let by_parts = || if a.may_share_real_part(b) { a.parts()[1].cmp(&b.parts()[1]) } else { a.compare(b) };
    a.is_real().cmp(&b.is_real()).then_with(by_parts)
}

/// A polynomial in t as one in the constants and then t. It must hold no parameter.
fn over_rationals(ground: &Ground, coefficients: &Scalars) -> Result<Polynomial> {
    let (first, value) =
        (1 + ground.parameters(), Poly::from_dense(coefficients.clone()).fraction(ground, ground.symbols())?);
    if !value.is_polynomial() || value.numerator().numerator().present().iter().any(|place| (1..first).contains(place))
    {
        return Err(Error::invalid(
            "digits are for residues and solutions that hold no parameter; put in a value for each, or leave out the digits",
        ));
    }
    Ok(value.numerator().map_monomials(ground.equations().len() + 1, |term| [&term[first..], &term[..1]].concat()))
}

/// The values of functions N(t) / q'(t) at the roots of an irreducible q, where each constant has its meant value.
fn over_constants(
    context: &Context,
    constants: &[Polynomial],
    q: &Polynomial,
    numerators: &[Polynomial],
    digits: u32,
) -> Result<Vec<PointValues>> {
    let (count, ground) = (constants.len(), Ground::rational(context));
    let widened = constants.iter().map(|f| Poly::from(f.clone()).in_variables(count + 1));
    let zeros = System::new(count + 1, widened.chain([q.clone().into()]).collect()).zeros(&ground)?;
    let (location, slope) = (&zeros.points, q.derivative(count));
    let functions: Vec<_> =
        lift(context, &Evaluating(location, numerators, &slope))?.blocks.into_iter().map(Scalars::from).collect();
    // The constants need enough digits to tell their conjugates apart.
    let mut telling = 20;
    loop {
        limits::DIGITS.check(telling)?;
        let constants = location.numerators[..count].iter().map(|constant| (constant, telling));
        let wanted: Vec<_> = constants.chain(functions.iter().map(|function| (function, digits))).collect();
        let mut rows = approximate(context, location, &wanted)?;
        for k in 0..count {
            let meant = rows.iter().map(|row| row.values[k].clone()).max_by(preference).ok_or_else(Error::unlucky)?;
            rows.retain(|row| preference(&row.values[k], &meant).is_eq());
        }
        if rows.len() == q.numerator().degrees()[count] as usize {
            rows.iter_mut().for_each(|row| drop(row.values.drain(..count)));
            return Ok(rows);
        }
        telling *= 2;
    }
}

/// For each of some conjugate points, the coordinates and then the value of a function, if there is one. A row is real if
/// the coordinates are.
pub fn decimals(
    ground: &Ground,
    location: &Parametrisation,
    function: Option<&Scalars>,
    digits: u32,
) -> Result<Vec<PointValues>> {
    let functions = location.numerators.iter().chain(function);
    if ground.is_rational() {
        return approximate(ground, location, &functions.map(|function| (function, digits)).collect::<Vec<_>>());
    }
    let numerators = functions.map(|function| over_rationals(ground, function)).collect::<Result<Vec<_>>>()?;
    let mut rows =
        over_constants(ground, ground.equations(), &over_rationals(ground, &location.minpoly)?, &numerators, digits)?;
    for row in &mut rows {
        row.real = row.values[..location.form.len()].iter().all(Decimal::is_real);
    }
    Ok(rows)
}

/// Of a scalar.
pub fn decimal(ground: &Ground, value: &Poly, digits: u32) -> Result<Decimal> {
    if let Some(number) = value.number() {
        return Decimal::of_rational(ground, &number, digits);
    }
    let [t, value] = [&[Poly::zero(0), Poly::one(0)], std::slice::from_ref(value)]
        .map(|list| over_rationals(ground, &Scalars::of(ground, list)?));
    Ok(over_constants(ground, ground.equations(), &t?, &[value?], digits)?.remove(0).values.remove(0))
}

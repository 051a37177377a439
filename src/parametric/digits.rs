//! Decimal values over a number field. Each constant stands for its largest real root, or if it has none, for the root
//! with the largest real and then imaginary part.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::One;

use super::Coefficients;
use crate::control::{Context, Error, Result, limits};
use crate::ideal::{Parametrisation, System};
use crate::lift::{Image, Job, lift};
use crate::number::{Decimal, Field};
use crate::numeric::{Row, approximate};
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

impl Coefficients {
    /// The values of functions N(t) / q'(t) at the roots of an irreducible q. The coefficients hold no parameter. The
    /// coordinates come first, and a row is real if they are.
    pub fn decimals(
        &self,
        context: &Context,
        minpoly: &[Polynomial],
        numerators: &[Vec<Polynomial>],
        digits: u32,
    ) -> Result<Vec<Row>> {
        let equations = self.equations();
        let (count, first) = (equations.len(), self.variables + self.parameters);
        // In the constants, and then t.
        let in_t = |coefficients: &[Polynomial]| {
            let term =
                |(value, k): (&Polynomial, u32)| value.map_monomials(count + 1, |term| [&term[first..], &[k]].concat());
            Polynomial::sum(context, count + 1, &coefficients.iter().zip(0..).map(term).collect::<Vec<_>>())
        };
        let (q, widened) = (in_t(minpoly)?, |f: &Polynomial| f.map_monomials(count + 1, |term| [term, &[0]].concat()));
        let system = System::new(count + 1, equations.iter().map(widened).chain([q.clone()]).collect());
        let location = &system.zeros(context)?.points;
        let numerators = numerators.iter().map(|numerator| in_t(numerator)).collect::<Result<Vec<_>>>()?;
        let functions = lift(context, &Evaluating(location, &numerators, &q.derivative(count)))?.blocks;
        // The constants need enough digits to tell their conjugates apart.
        let mut telling = 20;
        loop {
            limits::DIGITS.check(telling)?;
            let constants = location.numerators[..count].iter().map(|constant| (constant, telling));
            let wanted: Vec<_> = constants.chain(functions.iter().map(|function| (function, digits))).collect();
            let mut rows = approximate(context, location, &wanted)?;
            for k in 0..count {
                let meant =
                    rows.iter().map(|row| row.values[k].clone()).max_by(preference).ok_or_else(Error::unlucky)?;
                rows.retain(|row| preference(&row.values[k], &meant).is_eq());
            }
            if rows.len() + 1 == minpoly.len() {
                for row in &mut rows {
                    row.values.drain(..count);
                    row.real = row.values.iter().take(self.variables).all(Decimal::is_real);
                }
                return Ok(rows);
            }
            telling *= 2;
        }
    }

    /// Of a polynomial in the constants.
    pub fn decimal(&self, context: &Context, value: &Polynomial, digits: u32) -> Result<Decimal> {
        let [zero, one] = [BigRational::default(), One::one()].map(|number| Polynomial::constant(self.width(), number));
        Ok(self.decimals(context, &[zero, one], &[vec![value.clone()]], digits)?.remove(0).values.remove(0))
    }
}

//! Finite sets of points over Q, as the roots of one polynomial.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::System;
use super::separation::Separation;
use crate::control::{Context, Result};
use crate::lift::{Image, Job, lift};
use crate::number::{Field, Fractions, Number, Slow, content, ratio};
use crate::polynomial::dense::Dense;
use crate::polynomial::{Extension, integral};

/// One point for each root t of `minpoly`, with coordinates `numerators[i](t) / minpoly'(t)`, at which the linear
/// `form` takes the value t. Other functions on the points are written over `minpoly'` too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrisation {
    pub form: Vec<i64>,
    /// Squarefree and primitive.
    pub minpoly: Vec<BigInt>,
    pub numerators: Vec<Fractions>,
}

impl Parametrisation {
    /// The roots of a polynomial in one variable.
    pub fn roots(minpoly: Vec<BigInt>) -> Self {
        // t q' - d q
        let degree = minpoly.len() - 1;
        let numerators = (0..degree).map(|k| -&minpoly[k] * (degree - k)).collect();
        Self { form: vec![1], minpoly, numerators: vec![Fractions::new(numerators, 1.into())] }
    }

    /// One rational point.
    pub fn rational(point: &[BigRational]) -> Self {
        let (last, form) = (&point[point.len() - 1], (1..=point.len()).map(|k| i64::from(k == point.len())).collect());
        let numerators = point.iter().map(|value| Fractions::from_ratios(&[value * last.denom()])).collect();
        Self { form, minpoly: vec![-last.numer(), last.denom().clone()], numerators }
    }

    /// The coordinates, if there is only one point.
    pub fn point(&self) -> Option<Vec<BigRational>> {
        (self.points() == 1).then(|| self.numerators.iter().map(|numerator| self.trace(numerator)).collect())
    }

    pub fn points(&self) -> usize {
        self.minpoly.len() - 1
    }

    pub fn ring<'f, F: Field>(&self, field: &'f F) -> Result<Extension<'f, F>> {
        Extension::new(field, &integral::image(field, &self.minpoly)?)
    }

    /// Functions on the points, as polynomials in t.
    pub fn functions<'a, F: Field>(
        ring: &Extension<F>,
        numerators: impl IntoIterator<Item = &'a Fractions>,
    ) -> Result<Vec<Dense<F>>> {
        let inverse = ring.inverse_slope()?;
        numerators.into_iter().map(|numerator| ring.multiply(&numerator.image(ring.field)?, &inverse)).collect()
    }

    /// The sum of a function over the points.
    pub fn trace(&self, numerator: &Fractions) -> BigRational {
        let degree = self.points();
        ratio(numerator.numerators[degree - 1].clone(), &numerator.denominator * &self.minpoly[degree])
    }

    /// A function as a polynomial in t, computed over Q. Its coefficients are large unless the points are few.
    pub fn expanded(&self, context: &Context, numerator: &Fractions) -> Result<Fractions> {
        let field = Slow::rationals(context);
        Ok(Number::fractions(&Self::functions(&self.ring(&field)?, [numerator])?[0]))
    }

    /// The primitive polynomial whose simple roots are the values of a function.
    pub fn minimal_polynomial(&self, context: &Context, numerator: &Fractions) -> Result<Vec<BigInt>> {
        if self.points() == 1 || numerator.numerators.iter().all(Zero::is_zero) {
            let (top, bottom) = self.trace(numerator).into_raw();
            return Ok(vec![-top, bottom]);
        }
        Ok(integral::from_monic_block(lift(context, &MinimalPolynomial(self, numerator))?.blocks.remove(0)))
    }
}

struct MinimalPolynomial<'a>(&'a Parametrisation, &'a Fractions);

impl Job for MinimalPolynomial<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing a minimal polynomial";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let ring = self.0.ring(field)?;
        let function = Parametrisation::functions(&ring, [self.1])?.remove(0);
        Ok(Image::of(vec![integral::monic_block(ring.minimal_polynomial(&function)?)]))
    }
}

/// All the points of an ideal.
pub struct Zeros {
    pub points: Parametrisation,
    /// The multiplicity as a function on the points, unless it is 1 everywhere.
    pub multiplicity: Option<Fractions>,
}

impl Job for Separation {
    type Shape = ();
    const STAGE: &'static str = "solving the system";

    /// One block, since the numerators share the denominator of the monic polynomial.
    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let points = self.points_over(field)?;
        let mut block = integral::monic_block(points.ring.modulus().to_vec());
        for function in points.coordinates.iter().chain(&points.multiplicity) {
            block.extend(points.ring.over_slope(function)?);
        }
        Ok(Image::of(vec![block]))
    }
}

impl System {
    /// Fails unless the ideal is zero-dimensional.
    pub fn zeros(&self, context: &Context) -> Result<Arc<Zeros>> {
        self.cached(context, (), || {
            if self.quotient(context)?.dimension() == 0 {
                let form = (1..=self.variables).map(|k| i64::from(k == self.variables)).collect();
                let numerators = vec![Fractions::from_ratios(&[]); self.variables];
                return Ok(Zeros {
                    points: Parametrisation { form, minpoly: vec![1.into()], numerators },
                    multiplicity: None,
                });
            }
            let separation = self.separation(context)?;
            let mut numbers = lift(context, &*separation)?.blocks.remove(0).numerators.into_iter();
            let scaled: Vec<BigInt> = numbers.by_ref().take(separation.points + 1).collect();
            let scale = content(&scaled);
            let mut function = || Fractions::new(numbers.by_ref().take(separation.points).collect(), scale.clone());
            let numerators = (0..self.variables).map(|_| function()).collect();
            let minpoly = scaled.into_iter().rev().map(|value| value / &scale).collect();
            let points = Parametrisation { form: separation.form.clone(), minpoly, numerators };
            Ok(Zeros { points, multiplicity: (!separation.radical).then(function) })
        })
    }
}

//! Finite sets of points, as the roots of one polynomial.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::System;
use super::hensel::Hensel;
use super::separation::Separation;
use crate::control::Result;
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Digits, Image, Job};
use crate::number::{Field, Number, PrimeField, Slow, content};
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Extension, integral};

/// One point for each root t of `minpoly`, with coordinates `numerators[i](t) / minpoly'(t)`, at which the linear
/// `form` takes the value t. Other functions on the points are written over `minpoly'` too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrisation {
    pub form: Vec<i64>,
    /// Squarefree. It is primitive over Q, and otherwise monic.
    pub minpoly: Scalars,
    pub numerators: Vec<Scalars>,
}

impl Parametrisation {
    /// The roots of a polynomial in one variable.
    pub fn roots(minpoly: Scalars) -> Self {
        // t q' - d q
        let degree = minpoly.len() - 1;
        let numerator = minpoly.slice(0..degree).weighted(|k| k as i64 - degree as i64);
        Self { form: vec![1], minpoly, numerators: vec![numerator] }
    }

    /// One point of the ground field.
    pub fn of_point(ground: &Ground, point: &Scalars) -> Result<Self> {
        let (count, last) = (point.len(), point.get(point.len() - 1));
        let minpoly = ground.of_monic_block(Scalars::of(ground, &[Poly::one(0), last.negated()])?);
        let mut location = Self { form: last_coordinate(count), minpoly, numerators: Vec::new() };
        location.numerators = (0..count).map(|k| point.slice(k..k + 1).scaled(&location.lead())).collect();
        Ok(location)
    }

    /// The coordinates, if there is only one point.
    pub fn point(&self, ground: &Ground) -> Result<Option<Scalars>> {
        let coordinates = || self.numerators.iter().map(|numerator| self.trace(numerator)).collect::<Vec<_>>();
        (self.points() == 1).then(|| Scalars::of(ground, &coordinates())).transpose()
    }

    /// Forgets the first coordinates, which do not occur in the form.
    pub fn hide(&mut self, hidden: usize) {
        self.form.drain(..hidden);
        self.numerators.drain(..hidden);
    }

    /// The leading coefficient of `minpoly`.
    pub fn lead(&self) -> BigRational {
        self.minpoly.get(self.points()).number().unwrap_or_else(One::one)
    }

    pub fn points(&self) -> usize {
        self.minpoly.len() - 1
    }

    pub fn ring<'f, F: Field>(&self, field: &'f F) -> Result<Extension<'f, F>> {
        Extension::new(field, &self.minpoly.image(field)?)
    }

    /// Functions on the points, as polynomials in t.
    pub fn functions<'a, F: Field>(
        ring: &Extension<F>,
        numerators: impl IntoIterator<Item = &'a Scalars>,
    ) -> Result<Vec<Dense<F>>> {
        let inverse = ring.inverse_slope()?;
        numerators.into_iter().map(|numerator| ring.multiply(&numerator.image(ring.field)?, &inverse)).collect()
    }

    /// The sum of a function over the points.
    pub fn trace(&self, numerator: &Scalars) -> Poly {
        numerator.get(self.points() - 1).scaled(&self.lead().recip())
    }

    /// A function as a polynomial in t. Its coefficients are large unless the points are few.
    pub fn expanded(&self, ground: &Ground, numerator: &Scalars) -> Result<Scalars> {
        if self.points() == 1 {
            return Scalars::of(ground, &[self.trace(numerator)]);
        }
        if self.minpoly.rational().and(numerator.rational()).is_none() {
            return Ok(ground.lift(&Expanded(self, numerator), Holds::OffPoles)?.blocks.remove(0));
        }
        let field = Slow::rationals(ground);
        Ok(Number::fractions(&Self::functions(&self.ring(&field)?, [numerator])?[0]).into())
    }

    /// The polynomial whose simple roots are the values of a function, scaled like `minpoly`.
    pub fn minimal_polynomial(&self, ground: &Ground, numerator: &Scalars) -> Result<Scalars> {
        let block = if self.points() == 1 || numerator.is_zero() {
            Scalars::of(ground, &[Poly::one(0), self.trace(numerator).negated()])?
        } else {
            ground.lift(&MinimalPolynomial(self, numerator), Holds::OffPoles)?.blocks.remove(0)
        };
        Ok(ground.of_monic_block(block))
    }
}

/// The form that is the last coordinate.
fn last_coordinate(variables: usize) -> Vec<i64> {
    (1..=variables).map(|k| i64::from(k == variables)).collect()
}

struct Expanded<'a>(&'a Parametrisation, &'a Scalars);

impl Job for Expanded<'_> {
    type Shape = ();
    const STAGE: &'static str = "dividing by the derivative";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        Parametrisation::functions(&self.0.ring(field)?, [self.1]).map(Image::of)
    }
}

struct MinimalPolynomial<'a>(&'a Parametrisation, &'a Scalars);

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
    pub multiplicity: Option<Scalars>,
}

struct Solving<'a>(&'a System, &'a Separation);

impl Job for Solving<'_> {
    type Shape = ();
    const STAGE: &'static str = "solving the system";

    /// One block, since the numerators share the denominator of the monic polynomial.
    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let points = self.1.points_over(field)?;
        let mut block = integral::monic_block(points.ring.modulus().to_vec());
        for function in points.coordinates.iter().chain(&points.multiplicity) {
            block.extend(points.ring.over_slope(function)?);
        }
        Ok(Image::of(vec![block]))
    }

    fn digits(&self, field: PrimeField, residues: &[u32], price: Duration) -> Result<Option<Digits<'_>>> {
        let Self(system, separation) = self;
        let equations =
            system.generators.iter().filter(|own| !own.is_zero()).map(|own| Some(own.rational()?.numerator().clone()));
        let is_square = |equations: &Vec<_>| separation.radical && equations.len() == system.variables;
        let Some(equations) = equations.collect::<Option<_>>().filter(is_square) else { return Ok(None) };
        let lifting = Hensel::new(field, (&equations, &separation.form), residues, price)?;
        Ok(lifting.map(|mut lifting| Box::new(move || lifting.next_digits()) as Digits))
    }
}

/// Its one pivot is the discriminant of a monic polynomial.
struct Discriminant<'a>(&'a Scalars);

impl Job for Discriminant<'_> {
    type Shape = ();
    const STAGE: &'static str = "keeping the points apart";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let monic = self.0.image(field)?;
        let norm = field.sample().unwatched(|| dense::norm(field, &dense::derivative(field, &monic), &monic))?;
        field.inverse(&norm).map(|_| Image::of(Vec::new()))
    }
}

impl System {
    /// Fails unless the ideal is zero-dimensional.
    ///
    /// With parameters, the quotient keeps its basis and the polynomial its distinct roots wherever the conditions hold.
    /// The differences between the coordinates and their expressions then stay nilpotent, so the points stay these.
    pub fn zeros(&self, ground: &Ground) -> Result<Arc<Zeros>> {
        self.cached(ground, (), || {
            if self.quotient(ground)?.dimension() == 0 {
                let (form, numerators) = (last_coordinate(self.variables), vec![Scalars::zeros(0); self.variables]);
                let points = Parametrisation { form, minpoly: vec![BigInt::one()].into(), numerators };
                return Ok(Zeros { points, multiplicity: None });
            }
            let separation = self.separation(ground)?;
            let (count, mut block) =
                (separation.points, ground.lift(&Solving(self, &separation), Holds::OffPoles)?.blocks.remove(0));
            if let (true, Scalars::Rational(all)) = (ground.is_rational(), &mut block) {
                all.denominator = content(&all.numerators[..=count]);
            }
            let function = |index: usize| block.slice((index + 1) * count + 1..(index + 2) * count + 1);
            let (minpoly, numerators) =
                (block.slice(0..count + 1).reversed(), (0..self.variables).map(function).collect());
            ground.assume_pivots_nonzero(&Discriminant(&minpoly))?;
            let points = Parametrisation { form: separation.form.clone(), minpoly, numerators };
            Ok(Zeros { points, multiplicity: (!separation.radical).then(|| function(self.variables)) })
        })
    }
}

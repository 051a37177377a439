//! All residues of a form at one sample of its parameters, with nothing lifted on the way.

use std::sync::Arc;

use crate::control::{Error, Result};
use crate::groebner::Trace;
use crate::ground::{Poly, Ratio};
use crate::ideal::{Coordinates, Points, Products, Quotient, Separation, Staircase, System};
use crate::linear::LinearMap;
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Extension, Order, Point, Sparse};
use crate::residue::global::{FormPlan, divided, generating_function};
use crate::residue::jacobian;
use crate::residue::laurent::Denominator;
use crate::weyl::Row;

/// What all samples share. The first makes it.
pub struct Solver<'a> {
    denominators: &'a [Poly],
    numerator: &'a Ratio,
    jacobian: jacobian::OverJacobian<'a>,
    quotient: Arc<Quotient>,
    products: Arc<Products>,
    /// Of the two parts of the numerator.
    coordinates: Coordinates,
    /// Unless there is no pole.
    pub separation: Option<Separation>,
    /// Where some pole is multiple.
    form: Option<FormPlan>,
}

/// The poles that are the roots of one factor.
pub struct Conjugates<'f, F: Field> {
    pub ring: Extension<'f, F>,
    pub coordinates: Vec<Dense<F>>,
    pub multiplicity: usize,
    /// Over the derivative of the modulus.
    pub residue: Dense<F>,
}

impl<'a> Solver<'a> {
    /// The poles are told apart by the given form, or else by one without the hidden variables.
    pub fn new<F: Field>(field: &F, system: &'a System, numerator: &'a Ratio, form: Option<&[i64]>) -> Result<Self> {
        let (context, variables, denominators) = (field.context(), system.variables, &system.generators);
        let inputs = Poly::images(field, denominators)?;
        let (trace, tails) = Trace::recorded(field, variables, Order::GrevLex, &inputs)?;
        let quotient = Arc::new(Quotient { staircase: Staircase::new(context, trace.rules())?, trace: trace.into() });
        let separation = (quotient.dimension() > 0)
            .then(|| Separation::within(field, quotient.clone(), &tails, system.hidden, form))
            .transpose()?;
        let products = Arc::new(Products::new(context, quotient.trace.rules(), &quotient.staircase, 0..variables)?);
        let multiple = separation.as_ref().is_some_and(|separation| !separation.radical);
        let plan = || {
            FormPlan::new(
                context,
                &inputs.iter().map(Sparse::support).collect::<Vec<_>>(),
                quotient.clone(),
                products.clone(),
            )
        };
        let supports = [numerator.numerator().support(), numerator.denominator().support()];
        Ok(Self {
            denominators,
            numerator,
            jacobian: jacobian::OverJacobian::new(denominators, numerator),
            form: multiple.then(plan).transpose()?,
            coordinates: quotient.coordinates(context, &supports)?,
            separation,
            products,
            quotient,
        })
    }

    /// The denominators, and the coefficients of their basis.
    fn basis<F: Field>(&self, field: &F) -> Result<(Vec<Row<F>>, Dense<F>)> {
        let inputs = Poly::images(field, self.denominators)?;
        let tails = self.quotient.trace.tails_for(field, &inputs)?;
        Ok((inputs, tails))
    }

    /// The numerator in the quotient.
    fn element<F: Field>(&self, field: &F, tails: &[F::Element]) -> Result<Vec<F::Element>> {
        let parts = [self.numerator.numerator().image(field)?, self.numerator.denominator().image(field)?];
        let parts =
            self.coordinates.vectors(field, tails, &[parts[0].coefficients(), parts[1].coefficients()].concat())?;
        divided(field, &self.quotient, &self.products.maps(field, tails)?, parts[0].to_vec(), &parts[1])
    }

    pub fn points<'f, F: Field>(&self, field: &'f F) -> Result<Option<Points<'f, F>>> {
        self.separation.as_ref().map(|separation| separation.points_from(field, &self.basis(field)?.1)).transpose()
    }

    pub fn sum<F: Field>(&self, field: &F) -> Result<F::Element> {
        if let Some(form) = &self.form {
            let (inputs, tails) = self.basis(field)?;
            return Ok(field.dot(&form.tau(field, &tails, &inputs)?, &self.element(field, &tails)?));
        }
        let Some(points) = self.points(field)? else { return Ok(field.zero()) };
        self.jacobian.at(Point::new(&points.ring, points.coordinates))?.pop().ok_or_else(Error::unlucky)
    }

    /// For each factor, the poles among its roots. They have one multiplicity.
    pub fn conjugates<'f, F: Field>(&self, field: &'f F, factors: &[Dense<F>]) -> Result<Vec<Conjugates<'f, F>>> {
        let (Some(points), Some(separation)) = (self.points(field)?, &self.separation) else { return Ok(Vec::new()) };
        let function = self.form.as_ref().map(|form| {
            let (inputs, tails) = self.basis(field)?;
            let map = LinearMap::combination(field, &separation.form, &self.products.maps(field, &tails)?)?;
            generating_function(field, &map, &form.tau(field, &tails, &inputs)?, &self.element(field, &tails)?)
        });
        let function = function.transpose()?;
        let conjugates = |factor: &Dense<F>| {
            let ring = Extension::new(field, &dense::gcd(field, factor, points.ring.modulus())?)?;
            let coordinates =
                points.coordinates.iter().map(|coordinate| ring.reduce(coordinate)).collect::<Result<Vec<_>>>()?;
            let count = points.multiplicity.as_ref().map_or(Ok(vec![field.one()]), |function| ring.reduce(function))?;
            let multiplicity = (1..=self.quotient.dimension())
                .find(|&k| count == [field.small(k as i64)])
                .ok_or_else(Error::unlucky)?;
            let residue = match &function {
                None => self.jacobian.at(Point::new(&ring, coordinates.clone()))?,
                Some([top, bottom]) => match dense::split_power(field, bottom, ring.modulus())? {
                    (0, _) => field.zeros(ring.degree()),
                    (order, rest) => {
                        let bottom = Denominator::new(field, [(ring.modulus().to_vec(), order), (rest, 1)])?;
                        ring.over_slope(&bottom.principal_part(&ring, top, order, 1)?[0])?
                    }
                },
            };
            Ok(Conjugates { ring, coordinates, multiplicity, residue })
        };
        factors.iter().map(conjugates).collect()
    }
}

//! Reduced Gröbner bases over Q, and what follows from one: normal forms, standard monomials, multiplication matrices.

use std::sync::Arc;

use super::fglm::{self, Outline};
use super::quotient::Staircase;
use super::{Coordinates, Products, Quotient, System};
use crate::control::{Context, Error, Result};
use crate::groebner::{NormalForms, Rules, Trace};
use crate::lift::{Image, Job, lift};
use crate::number::{Field, Fractions};
use crate::polynomial::{Order, Polynomial, Sparse};

/// `leading` minus the combination `tail` of the monomials.
pub fn element<'a>(
    variables: usize,
    leading: &'a [u32],
    monomials: impl Iterator<Item = &'a [u32]>,
    tail: Fractions,
) -> Polynomial {
    let terms =
        monomials.zip(tail.numerators.into_iter().map(|value| -value)).chain([(leading, tail.denominator.clone())]);
    Polynomial::new(Sparse::from_terms(variables, terms), tail.denominator)
}

pub struct Basis {
    /// Monic, by ascending leading monomials.
    pub elements: Vec<Polynomial>,
    rules: Rules,
    tails: Vec<Fractions>,
}

impl Job for Trace {
    type Shape = ();
    const STAGE: &'static str = "lifting a Gröbner basis";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let tails = self.tails(field)?;
        Ok(Image::of((0..self.rules().len()).map(|rule| tails[self.rules().places(rule)].to_vec()).collect()))
    }
}

struct ChangeOfOrder<'a> {
    quotient: &'a Quotient,
    products: &'a Products,
    order: Order,
}

impl Job for ChangeOfOrder<'_> {
    type Shape = Outline;
    const STAGE: &'static str = "changing the term order";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Outline, F::Element>> {
        let operators = self.products.operators(field, &self.quotient.trace.tails(field)?)?;
        let one = field.unit_vector(self.quotient.dimension(), 0);
        Ok(fglm::relations(field, operators.len(), self.order, one, |variable, vector| {
            operators[variable].apply(field, vector)
        })?
        .basis)
    }
}

impl System {
    pub fn basis(&self, context: &Context, order: Order) -> Result<Arc<Basis>> {
        self.cached(context, order, || {
            let grevlex = self.trace(context, Order::GrevLex)?;
            let elements = if order != Order::GrevLex
                && Staircase::is_finite(grevlex.rules())
                && self.quotient(context)?.dimension() > 0
            {
                let job = ChangeOfOrder {
                    quotient: &*self.quotient(context)?,
                    products: &*self.products(context, 0)?,
                    order,
                };
                fglm::polynomials(self.variables, lift(context, &job)?)
            } else {
                let trace = self.trace(context, order)?;
                let (rules, tails) = (trace.rules(), lift(context, &*trace)?.blocks);
                tails
                    .into_iter()
                    .enumerate()
                    .map(|(k, tail)| element(self.variables, &rules.leading()[k], rules.tail(k), tail))
                    .collect()
            };
            Basis::new(context, self.variables, order, elements)
        })
    }
}

impl Basis {
    fn new(context: &Context, variables: usize, order: Order, elements: Vec<Polynomial>) -> Result<Self> {
        let (mut supports, mut tails) = (Vec::new(), Vec::new());
        for element in &elements {
            context.poll()?;
            let terms = element.numerator().clone().sorted(order);
            supports.push((
                terms.monomial(0).to_vec(),
                Sparse::from_terms(variables, terms.monomials().skip(1).map(|monomial| (monomial, ()))),
            ));
            let numerators = terms.coefficients()[1..].iter().map(|value| -value).collect();
            tails.push(Fractions { numerators, denominator: element.denominator().clone() });
        }
        Ok(Self { elements, rules: Rules::new(context, variables, order, supports.into_iter())?, tails })
    }

    fn tails<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        Ok(self.tails.iter().map(|tail| tail.image(field)).collect::<Result<Vec<_>>>()?.concat())
    }

    pub fn normal_form(&self, context: &Context, polynomial: &Polynomial) -> Result<Polynomial> {
        let forms = self.rules.normal_forms(context, &[polynomial.numerator().support()])?;
        let coefficients = lift(context, &NormalForm { basis: self, forms: &forms, polynomial })?.blocks.pop();
        let coefficients = coefficients.ok_or_else(|| Error::internal("a normal form is missing"))?;
        Ok(Polynomial::on(polynomial.variables(), forms.monomials.monomials(), coefficients))
    }

    /// In ascending order. Fails unless they are finitely many.
    pub fn standard_monomials(&self, context: &Context) -> Result<Vec<Vec<u32>>> {
        Ok(Staircase::new(context, &self.rules)?.monomials.iter().map(<[u32]>::to_vec).collect())
    }

    /// Column j holds the coefficients of the polynomial times standard monomial j.
    pub fn multiplication_columns(&self, context: &Context, polynomial: &Polynomial) -> Result<Vec<Fractions>> {
        let staircase = Staircase::new(context, &self.rules)?;
        if staircase.dimension() == 0 {
            return Ok(Vec::new());
        }
        let job = Multiplication {
            basis: self,
            products: Products::new(context, &self.rules, &staircase, 0..polynomial.variables())?,
            coordinates: Coordinates::new(context, &self.rules, &staircase, &[polynomial.numerator().support()])?,
            staircase,
            polynomial,
        };
        Ok(lift(context, &job)?.blocks)
    }
}

struct NormalForm<'a> {
    basis: &'a Basis,
    forms: &'a NormalForms,
    polynomial: &'a Polynomial,
}

impl Job for NormalForm<'_> {
    type Shape = ();
    const STAGE: &'static str = "reducing";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let mut blocks = Vec::new();
        self.forms.reduce(field, &self.basis.tails(field)?, self.polynomial.image(field)?.coefficients(), |form| {
            blocks.push(form);
            Ok(())
        })?;
        Ok(Image::of(blocks))
    }
}

struct Multiplication<'a> {
    basis: &'a Basis,
    staircase: Staircase,
    products: Products,
    coordinates: Coordinates,
    polynomial: &'a Polynomial,
}

impl Job for Multiplication<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing a multiplication matrix";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let tails = self.basis.tails(field)?;
        let operators = self.products.operators(field, &tails)?;
        let start = self.coordinates.vectors(field, &tails, self.polynomial.image(field)?.coefficients())?;
        let products =
            self.staircase.orbit(field, &start[0], |variable, vector| operators[variable].apply(field, vector))?;
        Ok(Image::of(products.rows().map(<[_]>::to_vec).collect()))
    }
}

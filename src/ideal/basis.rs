//! Reduced Gröbner bases over Q, and what follows from one: normal forms, standard monomials, multiplication matrices.

use std::sync::Arc;

use num_traits::One;

use super::fglm::{self, Outline};
use super::quotient::Staircase;
use super::{Coordinates, Products, Quotient, System};
use crate::control::{Context, Error, Result, Sort};
use crate::groebner::{NormalForms, Rules, Trace};
use crate::lift::{Image, Job, lift};
use crate::number::{Field, Fractions};
use crate::polynomial::monomial::{Divisors, degree};
use crate::polynomial::{Monomials, Order, Polynomial, Sparse};
use crate::weyl::Operator;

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
        let maps = self.products.maps(field, &self.quotient.trace.tails(field)?)?;
        let one = field.unit_vector(self.quotient.dimension(), 0);
        Ok(fglm::relations(field, maps.len(), self.order, one, |variable, vector| maps[variable].apply(field, vector))?
            .basis)
    }
}

impl System {
    pub fn basis(&self, context: &Context, order: Order) -> Result<Arc<Basis>> {
        self.cached(context, order, || {
            let grevlex = self.trace(context, Order::GrevLex)?;
            let (rules, variables) = (grevlex.rules(), self.variables);
            let leads = |rule: usize| rules.tail(rule).all(|term| order.compare(&rules.leading()[rule], term).is_gt());
            let mut elements = if (0..rules.len()).all(leads) {
                // With the same leading monomials, it is the same basis.
                elements_of(context, &grevlex)?
            } else if Staircase::is_finite(rules) {
                let job = ChangeOfOrder {
                    quotient: &*self.quotient(context)?,
                    products: &*self.products(context, 0)?,
                    order,
                };
                fglm::polynomials(variables, lift(context, &job)?)
            } else if order == Order::Lex {
                self.lex_through_homogenisation(context)?
            } else {
                elements_of(context, &*self.trace(context, order)?)?
            };
            elements.order_by(|a, b| order.compare(leading(a, order), leading(b, order)));
            Basis::new(context, variables, order, elements)
        })
    }

    /// Degrees stray in a direct run of F4 in lex order. The grevlex basis generates the homogenised ideal, where they
    /// cannot, and a basis of that is one of the ideal when the last variable is set to 1.
    fn lex_through_homogenisation(&self, context: &Context) -> Result<Vec<Polynomial>> {
        let (variables, order) = (self.variables, Order::Lex);
        let homogenise = |f: &Polynomial| {
            f.map_monomials(variables + 1, |monomial| [monomial, &[f.degree() - degree(monomial)]].concat())
        };
        let generators: Vec<_> = self.basis(context, Order::GrevLex)?.elements.iter().map(homogenise).collect();
        let homogeneous = elements_of(context, &Trace::new(context, variables + 1, &generators, order)?)?;
        let (mut minimal, mut leads) = (Vec::new(), Divisors::default());
        for element in homogeneous.iter().map(|f| f.map_monomials(variables, |monomial| monomial[..variables].to_vec()))
        {
            if leads.dividing(leading(&element, order)).next().is_none() {
                leads.push(leading(&element, order));
                minimal.push(element);
            }
        }
        let leads: Vec<_> = leads.as_slice().iter().map(|lead| Polynomial::term(lead, One::one())).collect();
        let tails = Basis::new(context, variables, order, minimal)?.normal_forms(context, &leads)?;
        leads
            .into_iter()
            .zip(tails)
            .map(|(lead, tail)| Polynomial::sum(context, variables, &[lead, tail.negated()]))
            .collect()
    }
}

fn leading(polynomial: &Polynomial, order: Order) -> &[u32] {
    polynomial.numerator().monomials().max_by(|a, b| order.compare(a, b)).unwrap_or_default()
}

fn elements_of(context: &Context, trace: &Trace) -> Result<Vec<Polynomial>> {
    let (rules, tails) = (trace.rules(), lift(context, trace)?.blocks.into_iter().enumerate());
    Ok(tails.map(|(rule, tail)| element(rules.variables(), &rules.leading()[rule], rules.tail(rule), tail)).collect())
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

    pub fn normal_forms(&self, context: &Context, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let supports: Vec<_> = polynomials.iter().map(|polynomial| polynomial.numerator().support()).collect();
        let forms = self.rules.normal_forms(context, &supports)?;
        let blocks = lift(context, &NormalForm { basis: self, forms: &forms, polynomials })?.blocks;
        Ok(blocks
            .into_iter()
            .map(|block| Polynomial::on(self.rules.variables(), forms.monomials.monomials(), block))
            .collect())
    }

    pub fn normal_form(&self, context: &Context, polynomial: &Polynomial) -> Result<Polynomial> {
        Ok(self.normal_forms(context, std::slice::from_ref(polynomial))?.remove(0))
    }

    /// The matrix of an operator on the quotient: column j holds the coefficients of its value on standard monomial j.
    pub fn operator_columns(&self, context: &Context, operator: &Operator) -> Result<Vec<Fractions>> {
        let standard = self.standard_monomials(context)?;
        let apply = |polynomial: Polynomial| Ok(operator.apply(context, &polynomial.into())?.numerator().clone());
        let monomial = |exponents: &[u32]| Polynomial::term(exponents, One::one());
        // An operator of order k preserves the ideal if it does so on the basis times monomials of degree below k.
        let (mut multipliers, mut images) = (Monomials::new(context, operator.variables()), Vec::new());
        multipliers.insert_up_to(context, operator.order().saturating_sub(1))?;
        for (multiplier, element) in
            multipliers.iter().flat_map(|each| self.elements.iter().map(move |element| (each, element)))
        {
            images.push(apply(element.times(context, &monomial(multiplier))?)?);
        }
        if !self.normal_forms(context, &images)?.iter().all(Polynomial::is_zero) {
            return Err(Error::invalid("the operator does not preserve the ideal, so it does not act on the quotient"));
        }
        let images = standard.iter().map(|exponents| apply(monomial(exponents))).collect::<Result<Vec<_>>>()?;
        Ok(self.normal_forms(context, &images)?.iter().map(|form| form.coefficients_on(&standard)).collect())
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
    polynomials: &'a [Polynomial],
}

impl Job for NormalForm<'_> {
    type Shape = ();
    const STAGE: &'static str = "reducing";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let mut blocks = Vec::new();
        let images = self.polynomials.iter().map(|polynomial| Ok(polynomial.image(field)?.into_parts().1));
        self.forms.reduce(field, &self.basis.tails(field)?, &images.collect::<Result<Vec<_>>>()?.concat(), |form| {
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
        let maps = self.products.maps(field, &tails)?;
        let start = self.coordinates.vectors(field, &tails, self.polynomial.image(field)?.coefficients())?;
        let products =
            self.staircase.orbit(field, &start[0], |variable, vector| maps[variable].apply(field, vector))?;
        Ok(Image::of(products.rows().map(|row| field.poll().map(|()| row.to_vec())).collect::<Result<_>>()?))
    }
}

//! Reduced Gröbner bases, and what follows from one: normal forms, standard monomials, multiplication matrices.

use std::sync::Arc;

use super::fglm::{self, Outline};
use super::quotient::Staircase;
use super::{Coordinates, Products, Quotient, System};
use crate::control::{Error, Result, Sort};
use crate::groebner::{NormalForms, Rules, Trace};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::monomial::{Divisors, degree};
use crate::polynomial::{Monomials, Order, Polynomial, Sparse};

/// Up to this dimension, the order of any finite quotient is changed by linear algebra.
const MOST_DENSE: usize = 1000;

/// `leading` minus the combination `tail` of the monomials.
pub fn element<'a>(
    ground: &Ground,
    variables: usize,
    leading: &'a [u32],
    monomials: impl Iterator<Item = &'a [u32]>,
    tail: Scalars,
) -> Result<Poly> {
    let Scalars::Rational(tail) = tail else {
        return Poly::sum(
            ground,
            variables,
            vec![Poly::monomial(leading), Poly::on(variables, monomials, tail).negated()],
        );
    };
    let terms =
        monomials.zip(tail.numerators.into_iter().map(|value| -value)).chain([(leading, tail.denominator.clone())]);
    Ok(Polynomial::new(Sparse::from_terms(variables, terms), tail.denominator).into())
}

pub struct Basis {
    /// Monic, by ascending leading monomials.
    pub elements: Vec<Poly>,
    rules: Rules,
    /// For each element, where the terms of its rule's tail stand among its own.
    places: Vec<Vec<usize>>,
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
    pub fn basis(&self, ground: &Ground, order: Order) -> Result<Arc<Basis>> {
        self.cached(ground, order, || {
            let grevlex = self.trace(ground, Order::GrevLex)?;
            let (rules, variables) = (grevlex.rules(), self.variables);
            let leads = |rule: usize| rules.tail(rule).all(|term| order.compare(&rules.leading()[rule], term).is_gt());
            let elements = if (0..rules.len()).all(leads) {
                // With the same leading monomials, it is the same basis.
                elements_of(ground, &grevlex)?
            } else if Staircase::is_finite(rules) && !self.is_large_and_sparse(ground)? {
                let job =
                    ChangeOfOrder { quotient: &*self.quotient(ground)?, products: &*self.products(ground, 0)?, order };
                fglm::polynomials(ground, variables, ground.lift(&job, Holds::OffPivots)?)?
            } else if order == Order::Lex {
                self.lex_through_homogenisation(ground)?
            } else {
                elements_of(ground, &*self.trace(ground, order)?)?
            };
            let mut elements: Vec<_> =
                elements.into_iter().map(|element| (leading(&element, order), element)).collect();
            elements.order_by(|a, b| order.compare(&a.0, &b.0));
            Basis::new(ground, variables, order, elements.into_iter().map(|element| element.1).collect())
        })
    }

    /// Whether the quotient is large, and larger than the number of terms in its basis. Dense vectors would then be far more
    /// than the answer needs.
    fn is_large_and_sparse(&self, ground: &Ground) -> Result<bool> {
        let quotient = self.quotient(ground)?;
        let rules = quotient.trace.rules();
        Ok(quotient.dimension() > MOST_DENSE.max(rules.places(rules.len() - 1).end))
    }

    /// Degrees stray in a direct run of F4 in lex order. The grevlex basis generates the homogenised ideal, where they
    /// cannot, and a basis of that is one of the ideal when the last variable is set to 1.
    fn lex_through_homogenisation(&self, ground: &Ground) -> Result<Vec<Poly>> {
        let (variables, order) = (self.variables, Order::Lex);
        let homogenise = |f: &Poly| {
            f.map_monomials(variables + 1, &|monomial| [monomial, &[f.degree() - degree(monomial)]].concat())
        };
        let generators = self.basis(ground, Order::GrevLex)?.elements.iter().map(homogenise).collect();
        let homogeneous = elements_of(ground, &*Self::new(variables + 1, generators).trace(ground, order)?)?;
        let (mut minimal, mut leads) = (Vec::new(), Divisors::default());
        for element in
            homogeneous.iter().map(|f| f.map_monomials(variables, &|monomial| monomial[..variables].to_vec()))
        {
            if leads.dividing(&leading(&element, order)).next().is_none() {
                leads.push(&leading(&element, order));
                minimal.push(element);
            }
        }
        let leads: Vec<_> = leads.as_slice().iter().map(|lead| Poly::monomial(lead)).collect();
        let tails = Basis::new(ground, variables, order, minimal)?.normal_forms(ground, &leads)?;
        leads
            .into_iter()
            .zip(tails)
            .map(|(lead, tail)| Poly::sum(ground, variables, vec![lead, tail.negated()]))
            .collect()
    }
}

fn leading(poly: &Poly, order: Order) -> Vec<u32> {
    poly.support().monomials().max_by(|a, b| order.compare(a, b)).unwrap_or_default().to_vec()
}

fn elements_of(ground: &Ground, trace: &Trace) -> Result<Vec<Poly>> {
    let (rules, tails) = (trace.rules(), ground.lift(trace, Holds::OffPoles)?.blocks.into_iter().enumerate());
    tails
        .map(|(rule, tail)| element(ground, rules.variables(), &rules.leading()[rule], rules.tail(rule), tail))
        .collect()
}

impl Basis {
    fn new(ground: &Ground, variables: usize, order: Order, elements: Vec<Poly>) -> Result<Self> {
        let (mut supports, mut places) = (Vec::new(), Vec::new());
        for element in &elements {
            ground.poll()?;
            let support = element.support();
            let terms = support.with_coefficients((0..support.len()).collect()).sorted(order);
            let tail = Sparse::from_terms(variables, terms.monomials().skip(1).map(|monomial| (monomial, ())));
            supports.push((terms.monomial(0).to_vec(), tail));
            places.push(terms.coefficients()[1..].to_vec());
        }
        Ok(Self { elements, rules: Rules::new(ground, variables, order, supports.into_iter())?, places })
    }

    fn tails<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        let mut tails = Vec::new();
        for (element, places) in self.elements.iter().zip(&self.places) {
            let image = element.image(field)?;
            tails.extend(places.iter().map(|&place| field.neg(&image.coefficients()[place])));
        }
        Ok(tails)
    }

    pub fn normal_forms(&self, ground: &Ground, polynomials: &[Poly]) -> Result<Vec<Poly>> {
        let supports: Vec<_> = polynomials.iter().map(|polynomial| polynomial.support()).collect();
        let forms = self.rules.normal_forms(ground, &supports)?;
        let blocks = ground.lift(&NormalForm { basis: self, forms: &forms, polynomials }, Holds::OffPoles)?.blocks;
        Ok(blocks
            .into_iter()
            .map(|block| Poly::on(self.rules.variables(), forms.monomials.monomials(), block))
            .collect())
    }

    pub fn normal_form(&self, ground: &Ground, polynomial: &Poly) -> Result<Poly> {
        Ok(self.normal_forms(ground, std::slice::from_ref(polynomial))?.remove(0))
    }

    /// The matrix of an operator on the quotient: column j holds the coefficients of its value on standard monomial j.
    pub fn operator_columns(&self, ground: &Ground, operator: &Poly) -> Result<Vec<Scalars>> {
        let standard = self.standard_monomials(ground)?;
        let apply = |poly: Poly| operator.apply(ground, &poly);
        // An operator of order k preserves the ideal if it does so on the basis times monomials of degree below k.
        let (mut multipliers, mut images) = (Monomials::new(ground, self.rules.variables()), Vec::new());
        multipliers.insert_up_to(ground, operator.order().saturating_sub(1))?;
        for (multiplier, element) in
            multipliers.iter().flat_map(|each| self.elements.iter().map(move |element| (each, element)))
        {
            images.push(apply(element.times(ground, &Poly::monomial(multiplier))?)?);
        }
        if !self.normal_forms(ground, &images)?.iter().all(Poly::is_zero) {
            return Err(Error::invalid("the operator does not preserve the ideal, so it does not act on the quotient"));
        }
        let images = standard.iter().map(|exponents| apply(Poly::monomial(exponents))).collect::<Result<Vec<_>>>()?;
        Ok(self.normal_forms(ground, &images)?.iter().map(|form| form.coefficients_on(&standard)).collect())
    }

    /// In ascending order. Fails unless they are finitely many.
    pub fn standard_monomials(&self, ground: &Ground) -> Result<Vec<Vec<u32>>> {
        Ok(Staircase::new(ground, &self.rules)?.monomials.iter().map(<[u32]>::to_vec).collect())
    }

    /// Column j holds the coefficients of the polynomial times standard monomial j.
    pub fn multiplication_columns(&self, ground: &Ground, polynomial: &Poly) -> Result<Vec<Scalars>> {
        let staircase = Staircase::new(ground, &self.rules)?;
        if staircase.dimension() == 0 {
            return Ok(Vec::new());
        }
        let job = Multiplication {
            basis: self,
            products: Products::new(ground, &self.rules, &staircase, 0..polynomial.variables())?,
            coordinates: Coordinates::new(ground, &self.rules, &staircase, &[polynomial.support()])?,
            staircase,
            polynomial,
        };
        Ok(ground.lift(&job, Holds::OffPoles)?.blocks)
    }
}

struct NormalForm<'a> {
    basis: &'a Basis,
    forms: &'a NormalForms,
    polynomials: &'a [Poly],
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
    polynomial: &'a Poly,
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

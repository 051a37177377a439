//! The integrals that belong with an integrand, and the identities among them.
//!
//! A *point* p = (m, k) has an integer for each variable of integration and for each factor f_j of the singular locus.
//! With q = p + offsets, it stands for the class
//!
//! ```text
//! [p] = x_1^q_1 .. x_n^q_n  f_1^-q_(n+1) .. f_r^-q_(n+r)  exp(h)  dx/x.
//! ```
//!
//! A term c x^a of f_j gives the *step* s = (a, e_j). For every linear form l on points,
//!
//! ```text
//! l(q) [p]  -  sum over the steps of  q_(n+j) l(s) c [p + s]  +  (terms of h)  =  0.
//! ```
//!
//! For l = m_i this is integration by parts in x_i, and for l = k_j it says that f_j / f_j = 1.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::cone::{Functional, unit, value};
use super::locus::Locus;
use crate::control::{Context, Result};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial, Sparse};

/// An integrand, whose variables are those of integration, those that stay, and the symbols of the ground field.
#[derive(Clone)]
pub struct Integrand {
    pub function: Hyperexponential,
    pub over: usize,
    pub staying: usize,
    /// For each variable of integration, whether a cofactor may have a pole at zero even if the function has none.
    pub allows_pole: Vec<bool>,
}

/// A multiple of a monomial in the variables of integration and the inverses of the factors.
#[derive(Clone, PartialEq)]
pub struct Term {
    pub step: Vec<i32>,
    /// Its place in [`Family::coefficients`].
    pub coefficient: usize,
}

/// At the point p, this is (functional(q) + constant) times some coefficients times the class [p + step].
#[derive(Clone)]
pub struct Summand {
    pub step: Vec<i32>,
    pub coefficients: Vec<usize>,
    pub functional: Functional,
    pub constant: i64,
}

/// A combination of classes that can be placed at any point.
pub type Stencil = Vec<Summand>;

pub struct Family {
    pub locus: Locus,
    /// Rational functions of the variables that stay and the symbols.
    pub coefficients: Vec<Fraction>,
    /// The terms of each factor.
    pub factors: Vec<Vec<Term>>,
    /// The terms of h.
    pub exponent: Vec<Term>,
    /// The integrand, and then its products with the multipliers.
    pub elements: Vec<Vec<Term>>,
    /// The derivative of a class by each variable that stays.
    pub derivatives: Vec<Stencil>,
    /// The rational function by which the integrand differs from the class at the origin.
    pub rational: Fraction,
    pub boundary: Boundary,
}

/// What the boundary of a domain asks of the cofactors, the functions under the derivatives. A cycle asks nothing.
#[derive(Default)]
pub struct Boundary {
    /// Resonant forms, along whose divisors the cofactors must vanish.
    pub vanishing: Vec<Functional>,
    /// Those along whose divisors they must be finite.
    pub finite: Vec<Functional>,
    /// Variables, each with a polynomial in it that must divide its cofactor.
    pub divisors: Vec<(usize, Vec<Term>)>,
}

impl Boundary {
    pub fn is_empty(&self) -> bool {
        self.vanishing.is_empty() && self.finite.is_empty() && self.divisors.is_empty()
    }
}

pub fn sum(a: &[i32], b: &[i32]) -> Vec<i32> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// The coefficients of a polynomial in its first variables.
fn collected(f: &Polynomial, first: usize) -> BTreeMap<Vec<u32>, Polynomial> {
    let mut parts = BTreeMap::<Vec<u32>, Sparse<BigInt>>::new();
    for (monomial, value) in f.numerator().terms() {
        let part = parts.entry(monomial[..first].to_vec()).or_insert_with(|| Sparse::new(f.variables() - first));
        part.push(&monomial[first..], value.clone());
    }
    parts.into_iter().map(|(monomial, part)| (monomial, Polynomial::new(part, f.denominator().clone()))).collect()
}

impl Term {
    /// The term times a linear form in the point and an integer.
    fn times(&self, functional: &[i64], factor: i64) -> Summand {
        let (step, coefficients) = (self.step.clone(), vec![self.coefficient]);
        let functional: Functional = functional.iter().map(|entry| factor * entry).collect();
        Summand { step, coefficients, constant: if functional.is_empty() { factor } else { 0 }, functional }
    }

    /// The product of two terms and an integer.
    fn product(&self, other: &Self, constant: i64) -> Summand {
        let coefficients = vec![self.coefficient, other.coefficient];
        Summand { step: sum(&self.step, &other.step), coefficients, functional: Vec::new(), constant }
    }
}

/// The stencil that, at the origin, is a sum of terms.
pub fn stencil_of(terms: &[Term]) -> Stencil {
    terms.iter().map(|term| term.times(&[], 1)).collect()
}

/// The sum of the translates of a stencil by some terms, times their coefficients.
pub fn translates(stencil: &Stencil, terms: &[Term]) -> Stencil {
    let moved = |term: &Term, own: &Summand| Summand {
        step: sum(&term.step, &own.step),
        coefficients: [&own.coefficients[..], &[term.coefficient]].concat(),
        functional: own.functional.clone(),
        constant: own.constant + value(&own.functional, &term.step),
    };
    terms.iter().flat_map(|term| stencil.iter().map(move |own| moved(term, own))).collect()
}

impl Family {
    /// The family that also holds the products of the integrand with some rational functions.
    pub fn new(context: &Context, integrand: &Integrand, multipliers: &[Fraction]) -> Result<Self> {
        let (locus, elements) = Locus::new(context, integrand, multipliers)?;
        let (over, dimension) = (locus.over, locus.dimension());
        let mut family = Self {
            locus,
            coefficients: Vec::new(),
            factors: Vec::new(),
            exponent: Vec::new(),
            elements: Vec::new(),
            derivatives: Vec::new(),
            rational: elements[0].clone(),
            boundary: Boundary::default(),
        };
        for (j, factor) in family.locus.factors.clone().iter().enumerate() {
            let step: Vec<i32> = (0..dimension).map(|place| i32::from(place == over + j)).collect();
            let terms = family.terms(context, factor, &Polynomial::one(factor.variables()), &step)?;
            family.factors.push(terms);
        }
        family.exponent = family.expanded(context, &integrand.function.exponent, false)?;
        for element in &elements {
            let terms = family.expanded(context, element, true)?;
            family.elements.push(terms);
        }
        for variable in 0..integrand.staying {
            let derivative = family.derivative(context, variable)?;
            family.derivatives.push(derivative);
        }
        Ok(family)
    }

    /// The place of a coefficient. Equal ones share theirs, which is how symmetries are recognised.
    pub fn coefficient(&mut self, value: Fraction) -> usize {
        self.coefficients.iter().position(|known| *known == value).unwrap_or_else(|| {
            self.coefficients.push(value);
            self.coefficients.len() - 1
        })
    }

    /// The terms of a polynomial, moved to a point and divided by a polynomial without the variables of integration.
    fn terms(&mut self, context: &Context, f: &Polynomial, divisor: &Polynomial, point: &[i32]) -> Result<Vec<Term>> {
        let (over, mut terms) = (self.locus.over, Vec::new());
        let scale = divisor.map_monomials(f.variables() - over, |monomial| monomial[over..].to_vec());
        let scale = Fraction::from(scale).reciprocal()?;
        for (monomial, coefficient) in collected(f, over) {
            let mut step = point.to_vec();
            step.iter_mut().zip(monomial).for_each(|(entry, exponent)| *entry += exponent as i32);
            terms.push(Term { step, coefficient: self.coefficient(scale.times(context, &coefficient.into())?) });
        }
        Ok(terms)
    }

    pub fn expanded(&mut self, context: &Context, function: &Fraction, is_class: bool) -> Result<Vec<Term>> {
        let split = self.locus.split(context, function, is_class)?;
        self.terms(context, &split.numerator, &split.divisor, &split.point)
    }

    fn differentiated(&mut self, context: &Context, terms: &[Term], variable: usize) -> Result<Vec<Term>> {
        let mut derivatives = Vec::new();
        for term in terms {
            let derivative = self.coefficients[term.coefficient].derivative(context, variable)?;
            if !derivative.numerator().is_zero() {
                derivatives.push(Term { step: term.step.clone(), coefficient: self.coefficient(derivative) });
            }
        }
        Ok(derivatives)
    }

    fn derivative(&mut self, context: &Context, variable: usize) -> Result<Stencil> {
        let (over, dimension, exponent) = (self.locus.over, self.locus.dimension(), self.exponent.clone());
        let mut stencil = stencil_of(&self.differentiated(context, &exponent, variable)?);
        for (j, factor) in self.factors.clone().iter().enumerate() {
            for term in self.differentiated(context, factor, variable)? {
                stencil.push(term.times(&unit(dimension, over + j), -1));
                stencil.extend(exponent.iter().map(|outer| outer.product(&term, -i64::from(outer.step[over + j]))));
            }
        }
        let drift = self.locus.drift(context, variable)?;
        if !drift.numerator().is_zero() {
            stencil.push(Term { step: vec![0; dimension], coefficient: self.coefficient(drift) }.times(&[], 1));
        }
        stencil.retain(Summand::is_present);
        Ok(stencil)
    }

    /// The stencil that, at the origin, is the derivative of an element.
    pub fn element_derivative(&mut self, context: &Context, element: usize, variable: usize) -> Result<Stencil> {
        let terms = self.elements[element].clone();
        let own = stencil_of(&self.differentiated(context, &terms, variable)?);
        Ok([own, translates(&self.derivatives[variable], &terms)].concat())
    }

    /// The identity of a linear form. In the terms of h it takes `inner`, which may differ from the form by multiples of
    /// the k_j, since that only adds multiples of f_j / f_j = 1.
    pub fn identity(&self, form: &[i64], inner: &[i64]) -> Stencil {
        let (over, dimension) = (self.locus.over, self.locus.dimension());
        let functional = form[..dimension].to_vec();
        let mut stencil = vec![Summand { step: vec![0; dimension], coefficients: Vec::new(), functional, constant: 0 }];
        stencil.extend(self.exponent.iter().map(|term| term.times(&[], value(inner, &term.step))));
        for (j, factor) in self.factors.iter().enumerate() {
            for term in factor {
                stencil.push(term.times(&unit(dimension, over + j), -value(form, &term.step)));
                let (weight, outer) = (-value(inner, &term.step), self.exponent.iter());
                stencil.extend(outer.map(|outer| outer.product(term, weight * i64::from(outer.step[over + j]))));
            }
        }
        stencil.retain(Summand::is_present);
        stencil
    }

    /// The value of a linear form on the offsets, unless it depends on a parameter.
    pub fn offset(&self, form: &[i64]) -> Option<BigRational> {
        let along = |vector: &[BigRational]| -> BigRational {
            let products = form.iter().zip(vector).filter(|(a, b)| **a != 0 && !b.is_zero());
            products.map(|(&a, b)| b * BigInt::from(a)).sum()
        };
        self.locus.slopes.iter().all(|slope| along(slope).is_zero()).then(|| along(&self.locus.offsets))
    }

    /// The value of a linear form at the points p where it vanishes on q, if it can. It is then called resonant.
    pub fn resonance(&self, form: &[i64]) -> Option<i64> {
        self.offset(form).filter(|offset| offset.denom().is_one()).and_then(|offset| (-offset.numer()).try_into().ok())
    }
}

impl Summand {
    fn is_present(&self) -> bool {
        self.constant != 0 || self.functional.iter().any(|&entry| entry != 0)
    }
}

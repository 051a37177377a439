//! Forms whose poles on a hypersurface are left out.
//!
//! Each irreducible factor q of the hypersurface gets a hidden variable u and the denominator u q - 1. Denominators
//! that are rational functions then become polynomials of a low degree in the u, as partial fractions do. Clearing them
//! instead would raise their degrees, and add whole curves of zeros that a basis would have to remove.

use num_rational::BigRational;
use num_traits::One;

use super::factorise;
use crate::control::{Context, Error, Result};
use crate::ideal::System;
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Order, Polynomial};

/// A numerator over as many polynomial denominators as there are variables, the hidden ones first.
pub struct Form {
    pub numerator: Fraction,
    pub denominators: Vec<Polynomial>,
    pub hidden: usize,
}

/// The factors of the hypersurface, with the hidden variables before the others.
struct Units {
    factors: Vec<Polynomial>,
    relations: Vec<Polynomial>,
}

impl Units {
    fn widened(count: usize, polynomial: &Polynomial) -> Polynomial {
        polynomial.map_monomials(count + polynomial.variables(), |monomial| [&vec![0; count], monomial].concat())
    }

    /// A function as a polynomial of the least degree, over the part of its denominator that is no unit.
    fn absorbed(&self, context: &Context, function: &Fraction) -> Result<[Polynomial; 2]> {
        let [top, mut bottom] =
            [function.numerator(), function.denominator()].map(|part| Self::widened(self.factors.len(), part));
        let (mut inverses, mut relations) = (vec![0; top.variables()], Vec::new());
        for (k, factor) in self.factors.iter().enumerate() {
            while let Some(quotient) = bottom.divided(context, factor)? {
                (bottom, inverses[k]) = (quotient, inverses[k] + 1);
            }
            relations.extend((inverses[k] > 0).then(|| self.relations[k].clone()));
        }
        let top = top.times(context, &Polynomial::term(&inverses, BigRational::one()))?;
        if relations.is_empty() || top.numerator().len() == 1 {
            return Ok([top, bottom]);
        }
        Ok([
            System::new(top.variables(), relations).basis(context, Order::GrevLex)?.normal_form(context, &top)?,
            bottom,
        ])
    }
}

impl Form {
    /// A denominator p/q counts as p, with q moved to the numerator. Variables after the first few, as many as there
    /// are denominators, are coefficients.
    pub fn new(
        context: &Context,
        numerator: &Fraction,
        denominators: &[Fraction],
        excluded: &Polynomial,
    ) -> Result<Self> {
        if excluded.is_zero() {
            return Err(Error::invalid("the hypersurface to exclude must not be given by zero"));
        }
        let found = factorise(context, excluded)?;
        let (hidden, width) = (found.len(), found.len() + excluded.variables());
        let factors: Vec<_> = found.iter().map(|factor| Units::widened(hidden, &factor.0)).collect();
        let variable = |k: usize| Polynomial::term(&power(width, k, 1), BigRational::one());
        let relation = |(k, factor): (usize, &Polynomial)| {
            Polynomial::sum(context, width, &[factor.times(context, &variable(k))?, Polynomial::one(width).negated()])
        };
        let units = Units { relations: factors.iter().enumerate().map(relation).collect::<Result<_>>()?, factors };

        // The Jacobian of the relations is the product of the factors, which is 1 over that of the hidden variables.
        let [mut top, bottom] = units.absorbed(context, numerator)?;
        let inverses =
            Polynomial::term(&(0..width).map(|k| u32::from(k < hidden)).collect::<Vec<_>>(), BigRational::one());
        let mut all = units.relations.clone();
        for denominator in denominators {
            let [polynomial, rest] = units.absorbed(context, denominator)?;
            top = top.times(context, &rest)?;
            all.push(polynomial);
        }
        let numerator = Fraction::from(bottom).reciprocal()?.times(context, &top.into())?;
        Ok(Self {
            numerator: numerator.times(context, &Fraction::from(inverses).reciprocal()?)?,
            denominators: all,
            hidden,
        })
    }

    /// Where there are no coefficients but numbers.
    pub fn system(&self) -> System {
        let mut system = System::new(self.denominators.len(), self.denominators.clone());
        system.hidden = self.hidden;
        system
    }
}

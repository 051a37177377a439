//! Systems whose zeros on a hypersurface are left out.
//!
//! Each irreducible factor q of the hypersurface gets a hidden variable u and the denominator u q - 1. Denominators
//! that are rational functions then become polynomials of a low degree in the u, as partial fractions do. Clearing them
//! instead would raise their degrees, and add whole curves of zeros that a basis would have to remove.

use num_rational::BigRational;
use num_traits::One;

use super::System;
use crate::control::{Context, Error, Result};
use crate::ground::{Ground, Poly, Ratio, add_factors, factorise};
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Order, Polynomial};

/// The factors of the hypersurface, with the hidden variables before the others, and the symbols of the ground field
/// after them.
pub struct Exclusion {
    factors: Vec<Polynomial>,
    relations: Vec<Polynomial>,
}

fn check_nonzero(is_zero: bool) -> Result<()> {
    if is_zero { Err(Error::invalid("the hypersurface to exclude must not be given by zero")) } else { Ok(()) }
}

impl Exclusion {
    pub fn new(context: &Context, excluded: &Polynomial) -> Result<Self> {
        check_nonzero(excluded.is_zero())?;
        let found: Vec<_> = factorise(context, excluded)?.into_iter().map(|factor| factor.0).collect();
        Self::of_factors(context, &found)
    }

    /// The union of several hypersurfaces. A factor without a variable becomes a condition on the parameters.
    pub fn of_union(ground: &Ground, excluded: &[Polynomial]) -> Result<Self> {
        let (mut all, mut factors) = (Vec::new(), Vec::new());
        for polynomial in excluded {
            check_nonzero(ground.poly(&polynomial.clone().into())?.is_zero())?;
            add_factors(ground, &mut all, polynomial)?;
        }
        for factor in all {
            let reduced = ground.poly(&factor.clone().into())?;
            if reduced.is_constant() { ground.assume_nonzero(&reduced.constant_term())? } else { factors.push(factor) }
        }
        Self::of_factors(ground, &factors)
    }

    fn of_factors(context: &Context, found: &[Polynomial]) -> Result<Self> {
        let (hidden, width) = (found.len(), found.len() + found.first().map_or(0, Polynomial::variables));
        let factors: Vec<_> = found.iter().map(|factor| Self::widened(hidden, factor)).collect();
        let variable = |k: usize| Polynomial::term(&power(width, k, 1), BigRational::one());
        let relation = |(k, factor): (usize, &Polynomial)| {
            Polynomial::sum(context, width, &[factor.times(context, &variable(k))?, Polynomial::one(width).negated()])
        };
        Ok(Self { relations: factors.iter().enumerate().map(relation).collect::<Result<_>>()?, factors })
    }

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
            relations.extend((inverses[k] > 0).then(|| Poly::from(self.relations[k].clone())));
        }
        let top = top.times(context, &Polynomial::term(&inverses, BigRational::one()))?;
        if relations.is_empty() || top.numerator().len() == 1 {
            return Ok([top, bottom]);
        }
        let system = System::new(top.variables(), relations);
        let reduced = system.normal_form(&Ground::rational(context), Order::GrevLex, &top.into())?;
        Ok([reduced.expect_rational()?.clone(), bottom])
    }

    /// The common zeros of some functions of so many variables off the hypersurface, which must hold all their poles.
    pub fn system(&self, ground: &Ground, variables: usize, functions: &[&Fraction]) -> Result<System> {
        let mut all = self.relations.clone();
        for function in functions {
            let [polynomial, _unit] = self.absorbed(ground, function)?;
            all.push(polynomial);
        }
        let generators = all.into_iter().map(|f| ground.poly(&f.into())).collect::<Result<_>>()?;
        let hidden = self.factors.len();
        Ok(System { hidden, ..System::new(hidden + variables, generators) })
    }

    /// The denominators and the numerator of a form off the hypersurface. A denominator p/q counts as p, with q moved to
    /// the numerator.
    pub fn form(&self, ground: &Ground, numerator: &Fraction, denominators: &[Fraction]) -> Result<(System, Ratio)> {
        let ([mut top, bottom], mut all) = (self.absorbed(ground, numerator)?, self.relations.clone());
        for denominator in denominators {
            let [polynomial, rest] = self.absorbed(ground, denominator)?;
            top = top.times(ground, &rest)?;
            all.push(polynomial);
        }
        // The Jacobian of the relations is the product of the factors, which is 1 over that of the hidden variables.
        let (hidden, width) = (self.factors.len(), top.variables());
        let inverses =
            Polynomial::term(&(0..width).map(|k| u32::from(k < hidden)).collect::<Vec<_>>(), BigRational::one());
        let numerator = Fraction::from(bottom).reciprocal()?.times(ground, &top.into())?;
        let numerator = numerator.times(ground, &Fraction::from(inverses).reciprocal()?)?;
        let generators = all.into_iter().map(|f| ground.poly(&f.into())).collect::<Result<_>>()?;
        Ok((System { hidden, ..System::new(width - ground.symbols(), generators) }, ground.ratio(&numerator)?))
    }
}

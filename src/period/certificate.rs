//! The functions under the derivatives that an operator takes the integrand to.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::One;

use super::cone::Functional;
use super::family::{Family, Integrand, stencil_of};
use super::pool::{Coefficients, Pool};
use super::shape::{Scope, Shape};
use super::stencils::Stencils;
use super::system::{Plan, Setup};
use crate::control::{Context, Result};
use crate::ground::{Ground, Holds, Poly};
use crate::interpolate::rational_functions;
use crate::linear::Replay;
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Polynomial, RowJob, Sparse};

/// A multiple of the identity of a form at a point.
pub struct Identity {
    pub point: Vec<i32>,
    pub form: Functional,
    multiple: Polynomial,
}

/// The identities that add up to the second element of a family.
pub struct Certificate<'a> {
    family: &'a Family,
    pub identities: Vec<Identity>,
    denominator: Polynomial,
}

struct Combining<'a> {
    setup: &'a Setup<'a>,
    plan: &'a Plan,
}

impl RowJob for Combining<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding the certificate";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let pool = Pool::new(field, self.setup.coefficients, self.setup.stencils, &self.plan.values)?;
        let mut replay = Replay::new(field, &self.plan.schedule)?;
        let functions =
            rational_functions(field, 1, |point| replay.run(&pool.at(point)?).map(|_| replay.combination(0)))?;
        Ok(((), [vec![functions.denominator(field)?], functions.numerators].concat()))
    }
}

/// A polynomial in the variables that stay and the symbols, in all variables.
fn widened(over: usize, f: &Polynomial) -> Polynomial {
    f.map_monomials(over + f.variables(), |monomial| [&vec![0; over], monomial].concat())
}

/// The rational function by which an operator multiplies the integrand.
pub fn multiplier(ground: &Ground, integrand: &Integrand, operator: &Poly) -> Result<Fraction> {
    let (over, width) = (integrand.over, integrand.function.variables());
    let slope = integrand.function.logarithmic_derivative(ground, over)?;
    let (mut derivative, mut summands) = (Fraction::from(Polynomial::one(width)), Vec::new());
    for order in 0..=operator.support().degrees()[1] {
        if order > 0 {
            let parts = vec![derivative.derivative(ground, over)?, derivative.times(ground, &slope)?];
            derivative = Fraction::sum(ground, width, parts)?;
        }
        let coefficient = operator.rewritten(1, &|term| (term[1] == order).then(|| vec![term[0]]));
        summands.push(derivative.times(ground, &widened(over, &coefficient.numerator(ground.symbols())).into())?);
    }
    Fraction::sum(ground, width, summands)
}

impl<'a> Certificate<'a> {
    /// For a family with one multiplier, which makes the integrand exact.
    pub fn new(ground: &Ground, family: &'a Family) -> Result<Self> {
        // The poles of a certificate are no conditions on its operator.
        let ground = &ground.aside();
        let (coefficients, shape) = (Coefficients::new(ground, family)?, Shape::new(ground, family, Scope::Classes)?);
        let mut stencils = Stencils::new(family, &shape)?;
        let exact = vec![stencils.add(stencil_of(&family.elements[1]))];
        let setup = Setup { family, coefficients: &coefficients, shape: &shape, stencils: &stencils };
        let (plan, ()) = setup.learn(ground, |field, point| {
            setup.first(field, point, |system| match system.independent(std::slice::from_ref(&exact))?.as_deref() {
                Some([false]) => Ok(Some((system.plan(&exact, &[])?, ()))),
                _ => Ok(None),
            })
        })?;
        let rows = ground.lift_rows(&Combining { setup: &setup, plan: &plan }, Holds::Generically)?.1;
        let rows = Poly::cleared_together(ground, rows)?;
        let whole = |row: &Poly| widened(family.locus.over, &row.numerator(ground.symbols()));
        let identity = |((stencil, point), row): (&(usize, Vec<i32>), &Poly)| Identity {
            point: point.clone(),
            form: stencils.identities[*stencil].form.clone(),
            multiple: whole(row),
        };
        let identities = plan.identities.iter().zip(&rows[1..]).map(identity).collect();
        Ok(Self { family, identities, denominator: whole(&rows[0]) })
    }

    /// The sum of the classes of the identities, each times its multiple and a weight, over the integrand.
    pub fn weighted(&self, context: &Context, weight: impl Fn(&Identity) -> i64) -> Result<Fraction> {
        let (locus, width) = (&self.family.locus, self.denominator.variables());
        let terms: Vec<_> = self.identities.iter().filter(|own| weight(own) != 0 && !own.multiple.is_zero()).collect();
        // The common factor has the least power of each variable, and the highest pole of each factor.
        let extreme = |place: usize| {
            let entries = terms.iter().map(|own| own.point[place]);
            if place < locus.over { entries.min() } else { entries.max() }.unwrap_or(0)
        };
        let (common, mut by_poles) = ((0..locus.dimension()).map(extreme).collect::<Vec<_>>(), BTreeMap::new());
        for own in &terms {
            let exponent = |place: usize| if place < locus.over { own.point[place] - common[place] } else { 0 } as u32;
            let monomial = Polynomial::term(&(0..width).map(exponent).collect::<Vec<_>>(), BigRational::one());
            let summand =
                own.multiple.times(context, &monomial)?.scaled(&BigRational::from_integer(weight(own).into()));
            by_poles.entry(&own.point[locus.over..]).or_insert_with(Vec::new).push(summand);
        }
        let mut summands = Vec::new();
        for (poles, parts) in by_poles {
            let mut summand = Polynomial::sum(context, width, &parts)?;
            for ((factor, own), highest) in locus.factors.iter().zip(poles).zip(&common[locus.over..]) {
                summand = summand.times(context, &factor.power(context, (highest - own) as u32)?)?;
            }
            summands.push(summand);
        }
        let below = self.family.rational.times(context, &self.denominator.clone().into())?.reciprocal()?;
        let scale = locus.function(context, width, &common)?.times(context, &below)?;
        scale.times(context, &Polynomial::sum(context, width, &summands)?.into())
    }

    /// The rational function that multiplies the integrand under the derivative by a variable.
    pub fn cofactor(&self, context: &Context, variable: usize) -> Result<Fraction> {
        let width = self.denominator.variables();
        let coordinate = Polynomial::term(&power(width, variable, 1), BigRational::one());
        self.weighted(context, |identity| identity.form[variable])?.times(context, &coordinate.into())
    }
}

//! A box as the domain of an integral, and what its boundary asks of the cofactors.
//!
//! If all cofactors vanish on the boundary, an operator kills the definite integral. The boundary has a face for each
//! finite limit. Where limits are zero or infinite, it has a divisor for each facet of the Newton polyhedron that looks
//! that way. A divisor with an exponent that is no integer asks nothing: its terms vanish by analytic continuation.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::cone::{Cone, Functional, unit, value};
use super::convergence;
use super::family::{Boundary, Family, Integrand};
use crate::control::{Context, Error, Result};
use crate::ground::Ground;
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Polynomial};

#[derive(Clone, PartialEq)]
pub enum Limit {
    /// A polynomial in the symbols, written in all variables.
    Finite(Polynomial),
    /// With its sign.
    Infinite(i8),
}

impl Limit {
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Finite(value) if value.is_zero())
    }

    /// If it is finite and not zero.
    pub fn off_zero(&self) -> Option<&Polynomial> {
        if let Self::Finite(value) = self { Some(value).filter(|value| !value.is_zero()) } else { None }
    }

    /// A key that orders limits, unless it holds a symbol.
    pub fn place(&self) -> Option<(i8, BigRational)> {
        match self {
            Self::Finite(value) => value.is_constant().then(|| (0, value.constant_term())),
            Self::Infinite(sign) => Some((*sign, BigRational::zero())),
        }
    }
}

/// Whether the boundary terms are to vanish, or only to be finite.
#[derive(Clone, Copy, PartialEq)]
pub enum Terms {
    Vanishing,
    Finite,
}

pub struct Domain {
    /// For each variable of integration.
    pub limits: Vec<[Limit; 2]>,
    /// Their names, for messages.
    pub names: Vec<String>,
}

/// The polynomial x - value.
pub fn vanishing_at(context: &Context, variable: usize, value: &Polynomial) -> Result<Polynomial> {
    let coordinate = Polynomial::term(&power(value.variables(), variable, 1), BigRational::one());
    Polynomial::sum(context, value.variables(), &[coordinate, value.negated()])
}

pub fn diverges(place: &str) -> Error {
    Error::inapplicable(format!("the integral or its boundary terms diverge {place}"))
}

impl Domain {
    fn has_limit(&self, variable: usize, wanted: impl Fn(&Limit) -> bool) -> bool {
        self.limits[variable].iter().any(wanted)
    }

    /// 1 if a variable grows from its first limit to its second, as it is taken to where they hold symbols, or else -1.
    pub fn orientation(&self, variable: usize) -> i8 {
        match self.limits[variable].each_ref().map(Limit::place) {
            [Some(first), Some(second)] if first > second => -1,
            [Some((1, _)), None] | [None, Some((-1, _))] => -1,
            _ => 1,
        }
    }

    /// Whether zero lies between the limits, unless that depends on a symbol.
    pub fn passes_zero(&self, variable: usize) -> Option<bool> {
        let zero = (0, BigRational::zero());
        match self.limits[variable].each_ref().map(Limit::place) {
            [Some(first), Some(second)] => Some(first.clone().min(second.clone()) < zero && zero < first.max(second)),
            _ => self.has_limit(variable, Limit::is_zero).then_some(false),
        }
    }

    /// The directions in which the Newton polyhedron is unbounded, since the box keeps away from zero or from infinity.
    pub fn recession(&self, family: &Family, dimension: usize) -> Vec<Vec<i32>> {
        let ray = |variable: usize, sign: i32| (0..dimension).map(|k| if k == variable { sign } else { 0 }).collect();
        let mut rays = Vec::new();
        for (variable, &has_pole) in family.locus.has_pole.iter().enumerate() {
            if !self.has_limit(variable, |limit| matches!(limit, Limit::Infinite(_))) {
                rays.push(ray(variable, 1));
            }
            if !self.has_limit(variable, Limit::is_zero) && !self.passes_zero(variable).unwrap_or(!has_pole) {
                rays.push(ray(variable, -1));
            }
        }
        rays
    }

    /// The cone whose facets are the orders along the divisors at the boundary, apart from those where h has a pole.
    pub fn valuations(&self, context: &Context, family: &Family) -> Result<Cone> {
        let terms = family.factors.iter().flatten().chain(&family.exponent).map(|term| term.step.clone());
        let generators: Vec<_> = terms.chain(self.recession(family, family.locus.dimension())).collect();
        let mut cone = Cone::new(context, family.locus.dimension(), &generators)?;
        let touches = |form: &Functional| {
            family.factors.iter().all(|factor| factor.iter().any(|term| value(form, &term.step) == 0))
        };
        cone.facets.retain(touches);
        Ok(cone)
    }

    fn describe(&self, form: &[i64]) -> String {
        let moving = self.names.iter().zip(form).filter(|own| *own.1 != 0);
        let parts: Vec<_> =
            moving.map(|(name, &weight)| format!("{name} -> {}", if weight > 0 { "0" } else { "infinity" })).collect();
        format!("as {}", parts.join(", "))
    }

    /// Whether the variables that move along a divisor are positive there, so that its boundary term is one integral.
    fn is_positive(&self, form: &[i64]) -> bool {
        self.limits.iter().zip(form).enumerate().all(|(variable, ([first, second], weight))| match weight.signum() {
            1 => first.is_zero() && self.orientation(variable) == 1,
            -1 => *second == Limit::Infinite(1) && self.passes_zero(variable) != Some(true),
            _ => true,
        })
    }

    /// The family of an integrand on this box, or an error if the integral diverges.
    pub fn family(
        &self,
        ground: &Ground,
        integrand: &Integrand,
        multipliers: &[Fraction],
        terms: Terms,
    ) -> Result<Family> {
        let allows_pole = (0..integrand.over).map(|variable| self.has_limit(variable, Limit::is_zero)).collect();
        let mut family = Family::new(ground, &Integrand { allows_pole, ..integrand.clone() }, multipliers)?;
        let (Cone { facets, equations }, mut boundary) = (self.valuations(ground, &family)?, Boundary::default());
        if let Some(grading) = equations.iter().find(|grading| family.offset(grading).is_some()) {
            return Err(diverges(&format!(
                "{} or the other way, since the integrand is homogeneous",
                self.describe(grading)
            )));
        }
        for form in facets {
            let Some(offset) = family.offset(&form) else { continue };
            let mut orders = family.elements.iter().flatten().map(|term| value(&form, &term.step));
            if orders.any(|order| !(&offset + BigRational::from_integer(order.into())).is_positive()) {
                return Err(diverges(&self.describe(&form)));
            }
            // A hyperplane inside the box is no boundary, and is a wall as it is for cycles.
            let face = (0..integrand.over).find(|&variable| form == unit(form.len(), variable));
            match face {
                _ if !offset.is_integer() => {}
                Some(variable) if !self.has_limit(variable, Limit::is_zero) => {}
                _ if terms == Terms::Finite && (face.is_some() || self.is_positive(&form)) => {
                    boundary.finite.push(form)
                }
                _ => boundary.vanishing.push(form),
            }
        }
        convergence::check(ground, self, integrand, &family, multipliers)?;
        for (variable, limits) in self.limits.iter().enumerate().filter(|_| terms == Terms::Vanishing) {
            let mut divisor = Polynomial::one(integrand.function.variables());
            for limit in limits.iter().filter_map(Limit::off_zero) {
                let face = vanishing_at(ground, variable, limit)?;
                if family.locus.place_of(&face).is_none() {
                    divisor = divisor.times(ground, &face)?;
                }
            }
            if !divisor.is_constant() {
                boundary.divisors.push((variable, family.expanded(ground, &divisor.into(), false)?));
            }
        }
        Ok(Family { boundary, ..family })
    }
}

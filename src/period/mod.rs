//! Periods: integrals in the cohomology of the complement of an integrand's singularities.
//!
//! The classes of a [`Family`] are related by integration by parts. Its Newton polytope says which classes matter
//! (`shape`), and their identities are eliminated once, at a sample (`system`, `search`). The few steps that mattered
//! are then replayed at many samples and primes, and interpolated (`operator`, `masters`, `certificate`).

mod boundary;
mod certificate;
mod cone;
mod convergence;
mod covering;
mod critical;
mod domain;
mod family;
mod generating;
mod graph;
mod least;
mod locus;
mod masters;
mod operator;
mod pool;
mod proof;
mod region;
mod search;
mod series;
mod shape;
mod stencils;
mod symmetry;
mod system;

pub use boundary::BoundaryTerm;
pub use cone::Cone;
pub use domain::{Domain, Limit};
pub use family::Integrand;
pub use generating::{constant_terms, diagonal};
pub use graph::Graph;
pub use least::{Order, examine, plain};
pub use masters::Count;
pub use operator::Equation;
pub use series::Expansion;

use boundary::boundary_terms;
use certificate::{Certificate, multiplier};
use domain::Terms;
use family::Family;
use masters::Basis;

use crate::control::{Error, Result};
use crate::equation::Connection;
use crate::ground::{Ground, Poly};
use crate::polynomial::Fraction;

/// Beside an operator, the masters are counted only if that takes no more unknowns than this.
const UNKNOWNS_FOR_A_COUNT: usize = 40_000;

/// An integrand over closed cycles, or over a box.
pub struct Period {
    pub integrand: Integrand,
    pub domain: Option<Domain>,
}

/// The operator takes a definite integral to the sum of the boundary terms.
pub struct Inhomogeneous {
    pub operator: Poly,
    pub cofactors: Vec<Fraction>,
    pub terms: Vec<BoundaryTerm>,
}

impl Period {
    pub fn new(ground: &Ground, integrand: Integrand, domain: Option<Domain>) -> Result<Self> {
        if ground.is_exact() {
            return Err(Error::inapplicable(
                "a period is found from random samples, so it is never exact; leave out the option exact, or use the task integrate",
            ));
        }
        if integrand.function.rational.numerator().is_zero() {
            return Err(Error::invalid("the integrand is zero"));
        }
        Ok(Self { integrand, domain })
    }

    fn family(&self, ground: &Ground, multipliers: &[Fraction], terms: Terms) -> Result<Family> {
        match &self.domain {
            Some(domain) => domain.family(ground, &self.integrand, multipliers, terms),
            None => Family::new(ground, &self.integrand, multipliers),
        }
    }

    /// The variables of integration at whose zeros the integrand, or its product with a multiplier, counts as singular.
    pub fn poles(&self, ground: &Ground, multipliers: &[Fraction]) -> Result<Vec<bool>> {
        Ok(locus::Locus::new(ground, &self.integrand, multipliers)?.0.has_pole)
    }

    /// The masters to name beside an operator: if some exponent is no integer, and they are not too dear.
    pub fn count(&self, ground: &Ground) -> Result<Option<Count>> {
        let family = self.family(ground, &[], Terms::Vanishing)?;
        if !(0..family.locus.dimension()).any(|place| family.locus.is_branched(place)) {
            return Ok(None);
        }
        Basis::new(ground, family, &[], 0)?.count(ground, UNKNOWNS_FOR_A_COUNT)
    }

    /// The connection on some masters, or else on a basis of the cohomology, and the coordinates of the targets.
    pub fn connection(
        &self,
        ground: &Ground,
        masters: &[Fraction],
        targets: &[Fraction],
    ) -> Result<(Connection<Fraction>, Option<Count>)> {
        let multipliers = [masters, targets].concat();
        let family = self.family(ground, &multipliers, Terms::Vanishing)?;
        Basis::new(ground, family, &multipliers, masters.len())?.connection(ground)
    }

    /// A basis of the cohomology, if it is proved to be one of the integral of the module that the integrand generates.
    pub fn masters_of_module(&self, ground: &Ground, multipliers: &[Fraction]) -> Result<Option<Vec<Fraction>>> {
        let family = Family::new(ground, &self.integrand, multipliers)?;
        if !proof::generates_family(ground, &family)? {
            return Ok(None);
        }
        let count = Basis::new(ground, family, multipliers, 0)?.count(ground, UNKNOWNS_FOR_A_COUNT)?;
        Ok(count.filter(|count| count.is_proved).map(|count| count.masters))
    }

    /// Where one variable stays.
    pub fn operator(&self, ground: &Ground) -> Result<Equation> {
        operator::equation(ground, &self.family(ground, &[], Terms::Vanishing)?)
    }

    fn cofactors(&self, ground: &Ground, certificate: &Certificate) -> Result<Vec<Fraction>> {
        (0..self.integrand.over).map(|variable| certificate.cofactor(ground, variable)).collect()
    }

    /// For closed cycles and an operator L of the integrand u: the c_i with L u = the sum of the d(c_i u)/dx_i.
    pub fn certificate(&self, ground: &Ground, operator: &Poly) -> Result<Vec<Fraction>> {
        let family = Family::new(ground, &self.integrand, &[multiplier(ground, &self.integrand, operator)?])?;
        self.cofactors(ground, &Certificate::new(ground, &family)?)
    }

    /// For a box. `scaled` chooses the multiple of the operator that is wanted.
    pub fn inhomogeneous(
        &self,
        ground: &Ground,
        domain: &Domain,
        scaled: impl Fn(&Poly) -> Poly,
    ) -> Result<Inhomogeneous> {
        let operator = scaled(&operator::equation(ground, &self.family(ground, &[], Terms::Finite)?)?.operator);
        let family = self.family(ground, &[multiplier(ground, &self.integrand, &operator)?], Terms::Finite)?;
        let certificate = Certificate::new(ground, &family)?;
        let cofactors = self.cofactors(ground, &certificate)?;
        let terms = boundary_terms(ground, domain, (&self.integrand, &family), (&certificate, &cofactors))?;
        Ok(Inhomogeneous { operator, cofactors, terms })
    }
}

#[cfg(test)]
mod tests;

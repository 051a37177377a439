//! The values of one parameter at which a singularity differs from the generic one.

use num_bigint::BigInt;

use super::singularity::Classifying;
use super::{Coefficients, Invariants};
use crate::control::{Context, Error, ErrorKind, Result};
use crate::polynomial::{Fraction, Polynomial};

/// What happens at the roots of a polynomial.
#[derive(Debug, PartialEq)]
pub enum Stratum {
    Isolated(Invariants),
    NotIsolated,
    /// A denominator of the input vanishes.
    Undefined,
}

/// The generic invariants, and irreducible polynomials with the invariants at their roots.
pub type Stratification = (Invariants, Vec<(Polynomial, Stratum)>);

impl Coefficients {
    pub fn stratify(&self, context: &Context, f: &Fraction, point: &[Fraction]) -> Result<Stratification> {
        if self.parameters != 1 || self.constants.is_some() {
            return Err(Error::invalid("a stratification needs exactly one parameter, and no algebraic constant"));
        }
        let (generic, mut strata) = (self.singularity(context, f, point, [true; 2])?, Vec::new());
        let job = Classifying { f, point, multiplicities: true, roots: true };
        for condition in generic.conditions {
            let stratum = self.stratum(context, &job, &condition)?;
            if !matches!(&stratum, Stratum::Isolated(found) if *found == generic.answer) {
                strata.push((condition, stratum));
            }
        }
        Ok((generic.answer, strata))
    }

    /// At the roots of an irreducible polynomial in the parameter.
    fn stratum(&self, context: &Context, job: &Classifying, condition: &Polynomial) -> Result<Stratum> {
        for given in job.point.iter().chain([job.f]) {
            if given.denominator().divided(context, condition)?.is_some() {
                return Ok(Stratum::Undefined);
            }
        }
        // The parameter becomes a constant.
        let minpoly: Vec<BigInt> = condition.to_dense().numerators;
        match Self::new(context, self.variables, 0, &[minpoly])?.solve(context, job) {
            Ok(found) => Ok(Stratum::Isolated(found.shape)),
            Err(error) if error.kind() == ErrorKind::NotIsolated => Ok(Stratum::NotIsolated),
            Err(error) => Err(error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{exact, fraction, polynomial, seeded};

    #[test]
    fn only_a_vanishing_denominator_makes_a_stratum_undefined() {
        let (f, point) = (fraction("x, a", "a*x^2/(a^2-2)"), [fraction("x, a", "0")]);
        let job = Classifying { f: &f, point: &point, multiplicities: false, roots: false };
        let stratum = |context: &Context, condition: &str| {
            Coefficients::new(context, 1, 1, &[])?.stratum(context, &job, &polynomial("x, a", condition))
        };
        assert_eq!(stratum(&seeded(1), "a^2-2"), Ok(Stratum::Undefined));
        assert_eq!(stratum(&seeded(1), "a"), Ok(Stratum::NotIsolated));
        // No exact method applies to an algebraic constant, which says nothing about the polynomial.
        assert_eq!(stratum(&exact(), "a^2-3").unwrap_err().kind(), ErrorKind::Inapplicable);
    }
}

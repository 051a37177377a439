//! The values of one parameter at which a singularity differs from the generic one.

use num_bigint::BigInt;

use super::singularity::Classifying;
use super::{Coefficients, Invariants};
use crate::control::{Context, Error, ErrorKind, Result};
use crate::polynomial::{Fraction, Polynomial};

/// What happens at the roots of a polynomial.
#[derive(PartialEq)]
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
        for condition in generic.conditions {
            // The parameter becomes a constant.
            let minpoly: Vec<BigInt> = condition.to_dense().numerators;
            let special = Self::new(context, self.variables, 0, &[minpoly])?;
            let stratum = match special.solve(context, &Classifying { f, point, multiplicities: true, roots: true }) {
                Ok(found) if found.shape == generic.answer => continue,
                Ok(found) => Stratum::Isolated(found.shape),
                Err(error) if error.kind() == ErrorKind::NotIsolated => Stratum::NotIsolated,
                Err(error) if error.kind() == ErrorKind::Inapplicable => Stratum::Undefined,
                Err(error) => return Err(error),
            };
            strata.push((condition, stratum));
        }
        Ok((generic.answer, strata))
    }
}

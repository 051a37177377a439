//! The values of one parameter at which a singularity differs from the generic one.

mod invariants;

pub use invariants::Invariants;
use invariants::invariants;

use crate::control::{Error, ErrorKind, Result};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::number_field;
use crate::polynomial::Polynomial;

/// What happens at the roots of a polynomial.
#[derive(Debug, PartialEq)]
pub enum Stratum {
    Isolated(Invariants),
    NotIsolated,
    /// A denominator of the input vanishes.
    Undefined,
}

pub struct Stratification {
    pub generic: Invariants,
    /// Irreducible polynomials in the parameter, with what happens at their roots.
    pub strata: Vec<(Polynomial, Stratum)>,
}

pub fn stratify(ground: &Ground, f: &Poly, point: &Scalars) -> Result<Stratification> {
    if ground.parameters() != 1 || !ground.equations().is_empty() {
        return Err(Error::invalid(
            "a stratification needs exactly one parameter, and no algebraic constant; declare the one that varies (as in --params a)",
        ));
    }
    let (generic, mut strata) = (invariants(ground, f, point)?, Vec::new());
    if ground.conditions().is_generic_only {
        return Err(Error::limit("the exceptional values are roots of a polynomial of too high a degree"));
    }
    for condition in ground.conditions().nonzero {
        let stratum = stratum(ground, f, point, &condition)?;
        if !matches!(&stratum, Stratum::Isolated(found) if *found == generic) {
            strata.push((condition, stratum));
        }
    }
    Ok(Stratification { generic, strata })
}

/// At the roots of an irreducible polynomial in the parameter, which becomes a constant.
fn stratum(ground: &Ground, f: &Poly, point: &Scalars, condition: &Polynomial) -> Result<Stratum> {
    let special = Ground::new(ground, 0, Some(number_field(ground, &[condition.to_dense().numerators])?.into()));
    let mut given = Vec::new();
    for poly in point.items().chain([f.clone()]) {
        let value = poly.fraction(ground, 1)?;
        if special.poly(&value.denominator().clone().into())?.is_zero() {
            return Ok(Stratum::Undefined);
        }
        given.push(special.poly(&value)?);
    }
    let (coordinates, f) = given.split_at(point.len());
    match invariants(&special, &f[0], &Scalars::of(&special, coordinates)?) {
        Ok(found) => Ok(Stratum::Isolated(found)),
        Err(error) if error.kind() == ErrorKind::NotIsolated => Ok(Stratum::NotIsolated),
        Err(error) => Err(error),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Context;
    use crate::testing::{exact, fraction, polynomial, seeded};

    #[test]
    fn only_a_vanishing_denominator_makes_a_stratum_undefined() {
        let stratum = |context: &Context, condition: &str| {
            let ground = Ground::new(context, 1, None);
            let f = ground.poly(&fraction("x, a", "a*x^2/(a^2-2)"))?;
            stratum(&ground, &f, &Scalars::zeros(1), &polynomial("a", condition))
        };
        assert_eq!(stratum(&seeded(1), "a^2-2"), Ok(Stratum::Undefined));
        assert_eq!(stratum(&seeded(1), "a"), Ok(Stratum::NotIsolated));
        // No exact method applies to an algebraic constant, which says nothing about the polynomial.
        assert_eq!(stratum(&exact(), "a^2-3").unwrap_err().kind(), ErrorKind::Inapplicable);
    }
}

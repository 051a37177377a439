//! A shortcut to the sum of residues off a hypersurface, for denominators that are logarithmic derivatives.
//!
//! A vector field that is tangent to every factor pairs with such denominators to a polynomial. Off the hypersurface
//! these polynomials have the same zeros, and often none on it. The poles then come from a small system without hidden
//! variables.

use super::Powers;
use crate::control::{Context, Error, ErrorKind, Result};
use crate::ground::{Ground, Poly, Ratio};
use crate::ideal::System;
use crate::polynomial::Polynomial;
use crate::residue::{self, Found, ResidueMethod};

/// The denominators of a form over Q, of which the first few define the hidden variables.
struct Form<'a> {
    denominators: Vec<&'a Polynomial>,
    hidden: usize,
}

impl Form<'_> {
    /// The number of variables that are not hidden.
    fn variables(&self) -> usize {
        self.denominators.len() - self.hidden
    }

    /// The terms with one hidden variable to the first power, or with none, as a polynomial in the others.
    fn part(&self, polynomial: &Polynomial, hidden: Option<usize>) -> Polynomial {
        let wanted = |monomial: &[u32]| (0..self.hidden).all(|k| monomial[k] == u32::from(Some(k) == hidden));
        let terms = polynomial
            .numerator()
            .rewritten(self.variables(), |monomial| wanted(monomial).then(|| monomial[self.hidden..].to_vec()));
        Polynomial::new(terms, polynomial.denominator().clone())
    }

    /// The pairings of the tangent fields with the denominators, if they are polynomials.
    fn pairings(&self, context: &Context, factors: &[Polynomial]) -> Result<Option<Vec<Polynomial>>> {
        let (n, denominators) = (self.variables(), &self.denominators[self.hidden..]);
        if denominators
            .iter()
            .flat_map(|f| f.numerator().monomials())
            .any(|term| term[..self.hidden].iter().sum::<u32>() > 1)
        {
            return Ok(None);
        }
        let mut pairings = Vec::new();
        for field in Powers::new(n, factors.iter().cloned().map(Poly::from).collect())?.tangent_fields(context)? {
            let paired = |hidden: Option<usize>| {
                let products =
                    field.iter().zip(denominators).map(|(entry, f)| entry.times(context, &self.part(f, hidden)));
                Polynomial::sum(context, n, &products.collect::<Result<Vec<_>>>()?)
            };
            let mut summands = vec![paired(None)?];
            for (hidden, factor) in factors.iter().enumerate() {
                let Some(quotient) = paired(Some(hidden))?.divided(context, factor)? else { return Ok(None) };
                summands.push(quotient);
            }
            pairings.push(Polynomial::sum(context, n, &summands)?);
        }
        Ok(Some(pairings))
    }
}

fn sum_by_fields(ground: &Ground, system: &System, numerator: &Ratio) -> Result<Poly> {
    let denominators = system.generators.iter().map(Poly::expect_rational).collect::<Result<_>>()?;
    let form = Form { denominators, hidden: system.hidden };
    let factors: Vec<_> = (0..form.hidden).map(|k| form.part(form.denominators[k], Some(k))).collect();
    let pairings = form.pairings(ground, &factors)?.ok_or_else(|| Error::inapplicable("a pairing is no polynomial"))?;
    let [pairings, factors] = [pairings, factors].map(|list| list.into_iter().map(Poly::from).collect::<Vec<_>>());
    residue::sum_with_inverses(
        ground,
        &System::new(form.variables(), pairings),
        &factors,
        &system.generators,
        numerator,
    )
}

/// [`residue::sum`] for a system with hidden variables.
pub fn sum_off_hypersurface(
    ground: &Ground,
    system: &System,
    numerator: &Ratio,
    method: ResidueMethod,
) -> Result<Found<Poly>> {
    if method == ResidueMethod::Auto && ground.is_rational() && 2 * system.hidden > system.variables {
        match sum_by_fields(ground, system, numerator) {
            Err(error) if matches!(error.kind(), ErrorKind::Inapplicable | ErrorKind::NotIsolated) => {}
            found => return Ok(Found { answer: found?, method: "jacobian" }),
        }
    }
    residue::sum(ground, system, numerator, method)
}

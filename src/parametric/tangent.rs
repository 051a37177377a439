//! A shortcut to the sum of residues off a hypersurface, for denominators that are logarithmic derivatives.
//!
//! A vector field that is tangent to every factor pairs with such denominators to a polynomial. Off the hypersurface
//! these polynomials have the same zeros, and often none on it. The poles then come from a small system without hidden
//! variables.

use num_rational::BigRational;

use super::Form;
use crate::control::{Context, Error, ErrorKind, Result};
use crate::dmodule::Powers;
use crate::ideal::System;
use crate::polynomial::Polynomial;
use crate::residue::{self, Found, ResidueMethod};

impl Form {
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
        for field in Powers::new(n, factors.to_vec())?.tangent_fields(context)? {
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

    fn sum_by_fields(&self, context: &Context) -> Result<BigRational> {
        let factors: Vec<_> = (0..self.hidden).map(|k| self.part(&self.denominators[k], Some(k))).collect();
        let pairings =
            self.pairings(context, &factors)?.ok_or_else(|| Error::inapplicable("a pairing is no polynomial"))?;
        residue::sum_with_inverses(
            context,
            &System::new(self.variables(), pairings),
            &factors,
            &self.denominators,
            &self.numerator,
        )
    }

    /// Where there are no coefficients but numbers.
    pub fn sum(&self, context: &Context, method: ResidueMethod) -> Result<Found<BigRational>> {
        if method == ResidueMethod::Auto && self.hidden > self.variables() {
            match self.sum_by_fields(context) {
                Err(error) if matches!(error.kind(), ErrorKind::Inapplicable | ErrorKind::NotIsolated) => {}
                found => return Ok(Found { answer: found?, method: "jacobian" }),
            }
        }
        residue::sum(context, &self.system(), &self.numerator, method)
    }
}

//! A family of germs, and what it is at the generic point of a variety of its parameters.

use std::collections::BTreeMap;

use super::invariants::{Bases, Invariants, Question};
use crate::control::{Context, Error, ErrorKind, Result};
use crate::ground::{Ground, Scalars, add_factors};
use crate::ideal::Variety;
use crate::polynomial::{Fraction, Polynomial, Sparse};

/// What happens at some values of the parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum Stratum {
    Isolated(Box<Invariants>),
    NotIsolated,
    /// A denominator of the input vanishes.
    Undefined,
    /// The user left them out.
    Excluded,
}

/// Algebraic constants count as parameters here, and their minimal polynomials as equations of the family.
pub struct Family {
    variables: usize,
    pub symbols: usize,
    /// The germ at the origin, without its denominator: a polynomial in the symbols for each monomial.
    monomials: Vec<Vec<u32>>,
    coefficients: Vec<Polynomial>,
    /// Irreducible polynomials in the symbols.
    denominators: Vec<Polynomial>,
    pub excluded: Vec<Polynomial>,
}

/// What holds on a variety, wherever none of some irreducible polynomials vanishes.
pub struct Generic {
    pub stratum: Stratum,
    pub conditions: Vec<Polynomial>,
}

/// A polynomial in which only the last variables occur, without the others.
pub fn in_last(count: usize, f: &Polynomial) -> Polynomial {
    f.map_monomials(count, |term| term[term.len() - count..].to_vec())
}

impl Bases {
    fn denominators(&self, symbols: usize) -> Vec<Polynomial> {
        self.dual.iter().chain(&self.standard).flatten().map(|f| in_last(symbols, f.denominator())).collect()
    }
}

impl Family {
    /// The germ of f at a point. All are in the variables and the symbols.
    pub fn new(context: &Context, symbols: usize, f: &Fraction, point: &[Fraction]) -> Result<Self> {
        let (ground, variables) = (Ground::new(context, symbols, None).aside(), point.len());
        let coordinates =
            point.iter().map(|each| Ok(ground.poly(each)?.constant_term())).collect::<Result<Vec<_>>>()?;
        let germ = ground.poly(f)?.translated(&ground, &Scalars::of(&ground, &coordinates)?, u32::MAX)?;
        let (mut denominators, mut terms) = (Vec::new(), BTreeMap::new());
        for given in point.iter().chain([f]) {
            add_factors(context, &mut denominators, &in_last(symbols, given.denominator()))?;
        }
        for (term, value) in germ.numerator(symbols).numerator().terms() {
            let own = terms.entry(term[..variables].to_vec()).or_insert_with(|| Sparse::new(symbols));
            own.push(&term[variables..], value.clone());
        }
        let (monomials, coefficients) =
            terms.into_iter().map(|(monomial, own)| (monomial, Polynomial::new(own, 1.into()))).unzip();
        Ok(Self { variables, symbols, monomials, coefficients, denominators, excluded: Vec::new() })
    }

    /// The germ without the terms that vanish on a variety.
    fn on(&self, context: &Context, variety: &Variety) -> Result<Polynomial> {
        let width = self.variables + self.symbols;
        let placed = |(coefficient, monomial): (&Polynomial, &Vec<u32>)| {
            coefficient.map_monomials(width, |term| [monomial, term].concat())
        };
        let terms: Vec<_> =
            variety.reduced(context, &self.coefficients)?.iter().zip(&self.monomials).map(placed).collect();
        Polynomial::sum(context, width, &terms)
    }

    /// `around` is what holds on a larger variety, whose formulas are kept if they hold here too.
    pub fn generic(
        &self,
        context: &Context,
        variety: &Variety,
        question: &Question,
        around: Option<&Stratum>,
    ) -> Result<Generic> {
        let meets_zero =
            |all: &[Polynomial]| Ok::<_, Error>(variety.reduced(context, all)?.iter().any(Polynomial::is_zero));
        if meets_zero(&self.excluded)? {
            return Ok(Generic { stratum: Stratum::Excluded, conditions: Vec::new() });
        }
        let mut conditions = self.excluded.clone();
        if meets_zero(&self.denominators)? {
            return Ok(Generic { stratum: Stratum::Undefined, conditions });
        }
        conditions.extend_from_slice(&self.denominators);
        let (f, functions) = (self.on(context, variety)?, variety.function_field(context)?);
        let is_rational = f.numerator().present().last().is_none_or(|&last| last < self.variables);
        let ground = if is_rational { Ground::new(context, self.symbols, None) } else { functions.ground(context) };
        let mut found = match question.invariants(&ground, &ground.poly(&functions.in_symbols(&f).into())?) {
            // The Milnor number only rises on a smaller variety.
            Err(error) if error.kind() == ErrorKind::NotIsolated => {
                return Ok(Generic { stratum: Stratum::NotIsolated, conditions });
            }
            found => found?,
        };
        if ground.is_generic_only() && context.wants_conditions() {
            return Err(Error::limit(
                "the strata of the multiplicities have equations of too high a degree; stratify by other invariants (--by)",
            ));
        }
        conditions.extend(ground.conditions().nonzero.iter().map(|condition| functions.condition(condition)));
        conditions.extend(functions.denominators.iter().filter(|_| !is_rational).cloned());
        for formula in found.bases.dual.iter_mut().chain(&mut found.bases.standard).flatten() {
            let [top, bottom] = [formula.numerator(), formula.denominator()].map(|part| functions.in_coordinates(part));
            *formula = Fraction::coprime(top, bottom);
        }
        // With the same standard monomials the bases are continuous.
        if let Some(Stratum::Isolated(around)) = around
            && around.monomials == found.monomials
            && !meets_zero(&around.bases.denominators(self.symbols))?
        {
            found.bases = around.bases.clone();
            for denominator in found.bases.denominators(self.symbols) {
                add_factors(context, &mut conditions, &denominator)?;
            }
        }
        Ok(Generic { stratum: Stratum::Isolated(found.into()), conditions })
    }
}

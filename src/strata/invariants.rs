//! The invariants of a hypersurface at the origin that tell strata apart.

use std::str::FromStr;

use num_rational::BigRational;
use num_traits::One;

use crate::annihilator;
use crate::cohomology::Germ;
use crate::control::{Error, Result, chosen};
use crate::dmodule::bfunction::PrincipalPart;
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::System;
use crate::polynomial::monomial::degree;
use crate::polynomial::{Fraction, Roots};

/// What a family of singularities can be stratified by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invariant {
    /// The Milnor number.
    Milnor,
    /// The Tjurina number.
    Tjurina,
    /// Standard monomials, which are a basis of the Milnor algebra.
    Monomials,
    /// The roots of the local b-function.
    Roots,
    /// The multiplicities of the annihilators of each order.
    Multiplicities,
    /// The classes that the partial derivatives kill, as formulas in the parameters.
    DualBasis,
    /// The reduced standard basis of the partial derivatives, likewise.
    StandardBasis,
}

impl FromStr for Invariant {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let names = [
            ("milnor", Self::Milnor),
            ("tjurina", Self::Tjurina),
            ("monomials", Self::Monomials),
            ("roots", Self::Roots),
            ("multiplicities", Self::Multiplicities),
            ("dual_basis", Self::DualBasis),
            ("standard_basis", Self::StandardBasis),
        ];
        chosen("invariant", &name.replace('-', "_"), &names)
    }
}

/// Those that were asked for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Invariants {
    pub milnor: Option<usize>,
    pub tjurina: Option<usize>,
    /// It comes with both of those.
    pub quasi_homogeneous: Option<bool>,
    pub monomials: Option<Vec<Vec<u32>>>,
    pub multiplicities: Option<Vec<usize>>,
    pub roots: Option<Roots>,
    pub bases: Bases,
}

/// Polynomials in the variables, over functions of the parameters, which follow them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bases {
    pub dual: Option<Vec<Fraction>>,
    pub standard: Option<Vec<Fraction>>,
}

pub struct Question<'a> {
    pub by: &'a [Invariant],
    /// Whether the monomials may be those for the weights of a semi-quasihomogeneous germ.
    pub may_weigh: bool,
}

impl Question<'_> {
    pub fn asks(&self, invariant: Invariant) -> bool {
        self.by.contains(&invariant)
    }

    fn answer<T>(&self, invariant: Invariant, find: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        self.asks(invariant).then(find).transpose()
    }

    /// Fails unless the origin is an isolated critical point, or none.
    pub fn invariants(&self, ground: &Ground, f: &Poly) -> Result<Invariants> {
        let (level, origin) = (f.constant_term(), Scalars::zeros(f.variables()));
        let f = &f.rewritten(f.variables(), &|term| (degree(term) > 0).then(|| term.to_vec()));
        let germ = System::jacobian_of(f).germ(ground, &origin)?;
        let principal = germ.as_ref().map(|germ| PrincipalPart::new(ground, f, germ)).transpose()?;
        let singular = germ.as_deref().zip(principal.as_ref());
        if !level.is_zero() && (self.asks(Invariant::Tjurina) || self.asks(Invariant::Roots)) {
            ground.assume_nonzero(&level)?;
        }
        let milnor = principal.as_ref().map_or(0, |part| part.monomials.len());
        let tjurina =
            self.answer(Invariant::Tjurina, || principal.as_ref().map_or(Ok(0), |part| part.tjurina(ground, f)))?;
        let monomials = || match singular {
            Some((germ, part)) if !self.may_weigh && part.weights.is_some() && !part.is_all => germ.heads(ground),
            _ => Ok(principal.as_ref().map_or(Vec::new(), |part| part.monomials.clone())),
        };
        let multiplicities = || match singular {
            None => Ok(vec![0]),
            // Tajima and Nakamura: operators of the first order are enough just for a quasi-homogeneous germ.
            Some((_, part)) if part.is_all || tjurina == Some(milnor) => {
                Ok([milnor].into_iter().chain((milnor > 1).then_some(1)).collect())
            }
            Some((germ, _)) => annihilator::multiplicities(ground, germ),
        };
        let roots = || {
            if !level.is_zero() {
                return Ok(Roots::default());
            }
            let mut roots = principal.as_ref().map_or(Ok(Roots::default()), |part| part.reduced_roots(ground, f))?;
            *roots.rational.entry(-BigRational::one()).or_default() += 1;
            Ok(roots)
        };
        Ok(Invariants {
            milnor: self.asks(Invariant::Milnor).then_some(milnor),
            tjurina: tjurina.map(|tjurina| if level.is_zero() { tjurina } else { 0 }),
            // Saito's criterion.
            quasi_homogeneous: tjurina.filter(|_| self.asks(Invariant::Milnor)).map(|tjurina| tjurina == milnor),
            monomials: self.answer(Invariant::Monomials, monomials)?,
            multiplicities: self.answer(Invariant::Multiplicities, multiplicities)?,
            roots: self.answer(Invariant::Roots, roots)?,
            bases: self.bases(ground, germ.as_deref(), f.variables())?,
        })
    }

    fn bases(&self, ground: &Ground, germ: Option<&Germ>, variables: usize) -> Result<Bases> {
        let fractions = |polys: Vec<Poly>| polys.iter().map(|poly| poly.fraction(ground, ground.symbols())).collect();
        let classes = |germ: &Germ| Ok(germ.classes(ground)?.into_iter().map(|class| class.terms).collect());
        let standard = |germ: &Germ| germ.standard_basis(ground).map(|[_, basis]| basis);
        Ok(Bases {
            dual: self.answer(Invariant::DualBasis, || fractions(germ.map_or(Ok(Vec::new()), classes)?))?,
            standard: self.answer(Invariant::StandardBasis, || {
                fractions(germ.map_or(Ok(vec![Poly::one(variables)]), standard)?)
            })?,
        })
    }
}

//! The Bernstein-Sato polynomial of f: the least b with P f^(s+1) = b(s) f^s for some operator P.

mod brieskorn;
mod elimination;
mod filtration;
mod global;
mod graph;
mod howald;
mod ideal;
mod lattice;
mod multiplier;
mod operator;
mod principal;
mod quotient;
mod search;
mod several;

use std::str::FromStr;

use num_rational::BigRational;
use num_traits::{One, Zero};

pub use filtration::Filtration;
pub use ideal::ideal_bfunction;
pub(super) use ideal::{generic_element, proper_generators};
pub use multiplier::{Jump, multiplier_ideals};
pub use operator::bernstein_operator;
pub use principal::PrincipalPart;
pub(super) use quotient::{has_root, reduced};
pub use several::bernstein_sato_ideal;

use self::search::Wanted;
use super::Factored;
use super::powers::{Powers, check_factors};
use crate::cohomology::check_point;
use crate::control::{Error, ErrorKind, Result, chosen};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::{Roots, positive_weights};

/// How to compute a b-function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BFunctionMethod {
    /// `Local` where it applies, `Initial` for polynomials like determinants, and otherwise `Annihilator`.
    #[default]
    Auto,
    /// Oaku's two eliminations.
    Elimination,
    /// The minimal polynomial of s modulo Ann f^s, f and its partial derivatives.
    Annihilator,
    /// Noro's: the minimal polynomial of t dt modulo an initial ideal.
    Initial,
    /// The Brieskorn lattices of the singular points, which must be isolated.
    Local,
}

impl BFunctionMethod {
    /// `auto`, `elimination`, `annihilator`, `initial` or `local`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Elimination => "elimination",
            Self::Annihilator => "annihilator",
            Self::Initial => "initial",
            Self::Local => "local",
        }
    }
}

impl FromStr for BFunctionMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        chosen(
            "method",
            name,
            &[Self::Auto, Self::Elimination, Self::Annihilator, Self::Initial, Self::Local]
                .map(|method| (method.name(), method)),
        )
    }
}

/// The global b-function by Gröbner bases.
struct Global<'a>(&'a Powers, BFunctionMethod);

impl Job for Global<'_> {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        let Self(powers, method) = *self;
        let polynomial = match method {
            BFunctionMethod::Elimination => elimination::by_elimination(field, &powers.factors[0])?,
            BFunctionMethod::Initial => elimination::by_initial_ideal(field, &powers.factors)?,
            _ => return global::image(field, powers, Wanted::All),
        };
        Roots::image(field, polynomial)
    }
}

/// f in the coordinates of the point and in the variables that occur. `None` where it is a unit, so that b is 1.
fn essential(ground: &Ground, f: &Poly, point: Option<&Scalars>) -> Result<Option<Poly>> {
    check_factors(std::slice::from_ref(f))?;
    point.map_or(Ok(()), |point| check_point(f.variables(), point.len()))?;
    let f = point.map_or(Ok(f.clone()), |point| f.translated(ground, point, u32::MAX))?;
    let level = f.constant_term();
    if f.is_constant() || point.is_some() && !level.is_zero() {
        return ground.assume_nonzero(&level).map(|()| None);
    }
    let present = f.support().present();
    Ok(Some(f.map_monomials(present.len(), &|monomial| present.iter().map(|&k| monomial[k]).collect())))
}

/// By Brieskorn lattices, unless a singular point in question is not isolated.
fn where_isolated(ground: &Ground, f: &Poly, local: bool) -> Result<Option<Roots>> {
    match if local { lattice::at_origin(ground, f) } else { lattice::everywhere(ground, f) } {
        Err(error) if error.kind() == ErrorKind::NotIsolated => Ok(None),
        Err(error) => Err(error),
        Ok(mut reduced) => {
            *reduced.rational.entry(-BigRational::one()).or_default() += 1;
            Ok(Some(reduced))
        }
    }
}

/// A b-function, and the method that gave it.
pub struct BFunction {
    pub roots: Roots,
    pub method: BFunctionMethod,
}

/// The global b-function, or the local one at a point.
pub fn bfunction(ground: &Ground, f: &Poly, point: Option<&Scalars>, method: BFunctionMethod) -> Result<BFunction> {
    let Some(f) = essential(ground, f, point)? else {
        let method = if method == BFunctionMethod::Auto { BFunctionMethod::Local } else { method };
        return Ok(BFunction { roots: Roots::default(), method });
    };
    if matches!(method, BFunctionMethod::Auto | BFunctionMethod::Local) {
        match where_isolated(ground, &f, point.is_some())? {
            Some(roots) => return Ok(BFunction { roots, method: BFunctionMethod::Local }),
            None if method == BFunctionMethod::Local => {
                return Err(Error::inapplicable(
                    "the method local needs isolated singular points, and f has a curve of them; use the method auto",
                ));
            }
            None => {}
        }
    }
    let powers = Powers::new(f.variables(), vec![f.clone()])?;
    let method = match method {
        BFunctionMethod::Auto if powers.is_determinantal() => BFunctionMethod::Initial,
        BFunctionMethod::Auto => BFunctionMethod::Annihilator,
        chosen => chosen,
    };
    let mut roots = Factored::lift(ground, &Global(&powers, method), Holds::Generically)?.rational;
    // With positive weights, every point has an orbit that comes arbitrarily near the origin.
    if point.is_some() && positive_weights(ground, &f.support())?.is_none() {
        roots.rational.entry(-BigRational::one()).and_modify(|multiplicity| *multiplicity -= 1);
        roots = global::tested(ground, &powers, Wanted::Local(&roots))?;
    }
    Ok(BFunction { roots, method })
}

/// The multiplicity of a number as a root of that b-function, without computing the others.
pub fn root_multiplicity(ground: &Ground, f: &Poly, point: Option<&Scalars>, root: &BigRational) -> Result<usize> {
    let Some(f) = essential(ground, f, point)? else { return Ok(0) };
    // Kashiwara and Saito: the roots lie between -n and 0.
    if *root >= BigRational::zero() || -root > BigRational::from_integer(f.variables().into()) {
        return Ok(0);
    }
    if let Some(roots) = where_isolated(ground, &f, point.is_some())? {
        return Ok(roots.multiplicity(root));
    }
    let mut bounds = Roots::default();
    bounds.rational.insert(root.clone(), quotient::most_multiplicity(f.variables(), root));
    let wanted = if point.is_some() { Wanted::Local(&bounds) } else { Wanted::Among(&bounds) };
    Ok(global::tested(ground, &Powers::new(f.variables(), vec![f])?, wanted)?.multiplicity(root))
}

//! The Bernstein-Sato polynomial of f: the least b with P f^(s+1) = b(s) f^s for some operator P.

mod brieskorn;
mod elimination;
mod lattice;
mod local;
mod operator;
mod quotient;
mod weights;

use std::str::FromStr;

use num_rational::BigRational;
use num_traits::{One, Zero};

pub use lattice::reduced_polynomial;
pub use operator::bernstein_operator;
pub(super) use quotient::{has_root, reduced};

use super::powers::{Powers, check_factors};
use crate::cohomology::check_point;
use crate::control::{Context, Error, ErrorKind, Result, chosen};
use crate::lift::{Image, Job, lift};
use crate::number::Field;
use crate::polynomial::{Polynomial, Roots, dense};

/// How to compute a b-function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BFunctionMethod {
    /// `Local` where it applies, and otherwise `Annihilator`.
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
            BFunctionMethod::Initial => elimination::by_initial_ideal(field, &powers.factors[0])?,
            _ => {
                let rows = reduced(field, powers, powers.annihilator(field)?)?;
                dense::multiply(field, &powers.minimal_polynomial(field, &rows)?, &[field.one(), field.one()])?
            }
        };
        Roots::image(field, polynomial)
    }
}

/// f in the coordinates of the point and in the variables that occur. `None` where it is a unit, so that b is 1.
fn essential(context: &Context, f: &Polynomial, point: Option<&[BigRational]>) -> Result<Option<Polynomial>> {
    check_factors(std::slice::from_ref(f))?;
    point.map_or(Ok(()), |point| check_point(f.variables(), point.len()))?;
    let f = point.map_or(Ok(f.clone()), |point| f.translated(context, point, u32::MAX))?;
    if f.is_constant() || point.is_some() && !f.constant_term().is_zero() {
        return Ok(None);
    }
    let present = f.numerator().present();
    Ok(Some(f.map_monomials(present.len(), |monomial| present.iter().map(|&k| monomial[k]).collect())))
}

/// By Brieskorn lattices, unless a singular point in question is not isolated.
fn where_isolated(context: &Context, f: &Polynomial, local: bool) -> Result<Option<Roots>> {
    match if local { lattice::at_origin(context, f) } else { lattice::everywhere(context, f) } {
        Err(error) if error.kind() == ErrorKind::NotIsolated => Ok(None),
        Err(error) => Err(error),
        Ok(mut reduced) => {
            *reduced.rational.entry(-BigRational::one()).or_default() += 1;
            Ok(Some(reduced))
        }
    }
}

/// The global b-function, or the local one at a point, and the method that gave it.
pub fn bfunction(
    context: &Context,
    f: &Polynomial,
    point: Option<&[BigRational]>,
    method: BFunctionMethod,
) -> Result<(Roots, BFunctionMethod)> {
    let Some(f) = essential(context, f, point)? else {
        return Ok((Roots::default(), if method == BFunctionMethod::Auto { BFunctionMethod::Local } else { method }));
    };
    if matches!(method, BFunctionMethod::Auto | BFunctionMethod::Local) {
        match where_isolated(context, &f, point.is_some())? {
            Some(roots) => return Ok((roots, BFunctionMethod::Local)),
            None if method == BFunctionMethod::Local => {
                return Err(Error::inapplicable(
                    "the method local needs isolated singular points, and f has a curve of them",
                ));
            }
            None => {}
        }
    }
    let method = if method == BFunctionMethod::Auto { BFunctionMethod::Annihilator } else { method };
    let powers = Powers::new(f.variables(), vec![f.clone()])?;
    let global = Roots::lifted(context, lift(context, &Global(&powers, method))?)?;
    // With positive weights, every point has an orbit that comes arbitrarily near the origin.
    if point.is_none() || weights::positive_weights(context, &f)?.is_some() {
        return Ok((global, method));
    }
    Ok((local::at_origin(context, &powers, &global)?, method))
}

/// The multiplicity of a number as a root of that b-function, without computing the others.
pub fn root_multiplicity(
    context: &Context,
    f: &Polynomial,
    point: Option<&[BigRational]>,
    root: &BigRational,
) -> Result<usize> {
    let Some(f) = essential(context, f, point)? else { return Ok(0) };
    // Kashiwara and Saito: the roots lie between -n and 0.
    if *root >= BigRational::zero() || -root > BigRational::from_integer(f.variables().into()) {
        return Ok(0);
    }
    match where_isolated(context, &f, point.is_some())? {
        Some(roots) => Ok(roots.multiplicity(root)),
        None => local::multiplicity(context, &Powers::new(f.variables(), vec![f])?, root, point.is_some()),
    }
}

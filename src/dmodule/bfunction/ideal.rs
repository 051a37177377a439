//! The b-function of an ideal, as Budur, Mustață and Saito define it.
//!
//! It is the minimal polynomial of s on V^0 / V^1 of the graph. By a theorem of Mustață it is also b / (s + 1) for the
//! one polynomial y_1 f_1 + .. + y_r f_r, which gives the local b-function too.

use num_rational::BigRational;
use num_traits::One;

use super::elimination::by_initial_ideal;
use super::{BFunction, BFunctionMethod, bfunction};
use crate::cohomology::check_point;
use crate::control::{Error, Result};
use crate::dmodule::Factored;
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::Roots;
use crate::polynomial::monomial::power;

/// The generators that are not zero. There must be one.
pub fn proper_generators(generators: &[Poly]) -> Result<Vec<Poly>> {
    let nonzero: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    if nonzero.is_empty() { Err(Error::invalid("the ideal must not be zero")) } else { Ok(nonzero) }
}

/// y_1 f_1 + .. + y_r f_r, where the y come before the other variables.
pub fn generic_element(ground: &Ground, generators: &[Poly]) -> Result<Poly> {
    let (count, width) = (generators.len(), generators.len() + generators[0].variables());
    let term = |(j, f): (usize, &Poly)| f.map_monomials(width, &|monomial| [&power(count, j, 1), monomial].concat());
    Poly::sum(ground, width, generators.iter().enumerate().map(term).collect())
}

struct OnGraph<'a>(&'a [Poly]);

impl Job for OnGraph<'_> {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        Roots::image(field, by_initial_ideal(field, self.0)?)
    }
}

/// The global b-function, or the local one at a point.
pub fn ideal_bfunction(
    ground: &Ground,
    generators: &[Poly],
    point: Option<&Scalars>,
    method: BFunctionMethod,
) -> Result<BFunction> {
    let generators = proper_generators(generators)?;
    point.map_or(Ok(()), |point| check_point(generators[0].variables(), point.len()))?;
    if let [f] = &generators[..] {
        return bfunction(ground, f, point, method);
    }
    if method == BFunctionMethod::Local {
        return Err(Error::inapplicable("the method local is for one polynomial; use the method auto"));
    }
    // Measured: with more than two generators the graph is mostly far faster, and with two the one polynomial is.
    let method = if method == BFunctionMethod::Auto && generators.len() > 2 && point.is_none() {
        BFunctionMethod::Initial
    } else {
        method
    };
    if method == BFunctionMethod::Initial && point.is_none() {
        let roots = Factored::lift(ground, &OnGraph(&generators), Holds::Generically)?.rational;
        return Ok(BFunction { roots, method });
    }
    // Scaling y brings every point over the given one arbitrarily near to y = 0.
    let above = |point: &Scalars| {
        let zeros = vec![Poly::zero(0); generators.len()];
        Scalars::of(ground, &zeros.into_iter().chain(point.items()).collect::<Vec<_>>())
    };
    let point = point.map(above).transpose()?;
    let mut found = bfunction(ground, &generic_element(ground, &generators)?, point.as_ref(), method)?;
    found.roots.rational.entry(-BigRational::one()).and_modify(|multiplicity| *multiplicity -= 1);
    found.roots.rational.retain(|_, multiplicity| *multiplicity > 0);
    Ok(found)
}

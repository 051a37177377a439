//! The de Rham cohomology of the complement of a hypersurface, with coefficients in a local system of rank one: the
//! integral of the module of all multiples of f_1^a_1 .. f_k^a_k with poles on it.

use num_rational::BigRational;
use num_traits::One;

use super::complex::Complex;
use super::{Adapted, IntegerRoots, RestrictionMethod, fourier};
use crate::control::{Context, Error, Result};
use crate::dmodule::Twisted;
use crate::dmodule::powers::check_factors;
use crate::lift::{Image, Job, lift};
use crate::number::Field;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial, Roots};

pub struct DeRham {
    /// The dimensions of H^0 to H^n.
    pub betti: Vec<usize>,
    /// Rational functions g such that the g f_1^a_1 .. f_k^a_k dx are a basis of H^n.
    pub forms: Vec<Fraction>,
}

/// How far the generator lies below the given exponents, and the transformed module.
fn adapted<'f, F: Field>(field: &'f F, twisted: &Twisted) -> Result<(u32, Adapted<'f, F>)> {
    let ((drop, rows), free) = (twisted.generator(field)?, twisted.free());
    Ok((drop, Adapted::new(field, free, free.pairs, &fourier(field, free, free.pairs, &rows)?)?))
}

struct Betti<'a>(&'a Twisted, bool, IntegerRoots<'a>);

impl Job for Betti<'_> {
    type Shape = (u32, Vec<usize>, Vec<Vec<u32>>);
    const STAGE: &'static str = "computing de Rham cohomology";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Self::Shape, F::Element>> {
        let (drop, adapted) = adapted(field, self.0)?;
        let complex = Complex::new(&adapted, &self.2.window(&adapted)?, self.1)?;
        let (dimensions, basis) = complex.dimensions()?;
        let monomials = basis.iter().map(|generator| generator[..adapted.removed].to_vec()).collect();
        Ok(Image { shape: (drop, dimensions, monomials), blocks: Vec::new() })
    }
}

struct Indicial<'a>(&'a Twisted);

impl Job for Indicial<'_> {
    type Shape = Roots;
    const STAGE: &'static str = "computing a b-function";
    const LANES: bool = false;

    fn image<F: Field>(&self, field: &F) -> Result<Image<Roots, F::Element>> {
        Roots::image(field, adapted(field, self.0)?.1.bfunction()?)
    }
}

pub fn de_rham(
    context: &Context,
    variables: usize,
    factors: &[(Polynomial, BigRational)],
    method: RestrictionMethod,
) -> Result<DeRham> {
    if method == RestrictionMethod::Reduction {
        return Err(Error::inapplicable(
            "the method reduction gives the top degree only, and needs variables that stay",
        ));
    }
    // Exponents matter modulo 1, so they are taken from -1 up to 0, and factors that then share one are joined.
    let (mut joined, mut scale) = (Vec::<(Polynomial, BigRational)>::new(), Fraction::from(Polynomial::one(variables)));
    for (f, a) in factors {
        check_factors(std::slice::from_ref(f))?;
        let (step, base) =
            (a.floor() + BigRational::one(), if a.is_integer() { f.squarefree_part(context)? } else { f.clone() });
        // The new power over the given one.
        let ratio =
            Hyperexponential::one(variables).times_power(context, &base, a - &step)?.times_power(context, f, -a)?;
        scale = scale.times(context, &ratio.rational)?;
        match joined.iter_mut().find(|known| known.1 == a - &step) {
            Some(known) => known.0 = known.0.times(context, &base)?,
            None => joined.push((base, a - step)),
        }
    }
    let twisted = Twisted::new(variables, &joined)?;
    let job = |roots: IntegerRoots| lift(context, &Betti(&twisted, method == RestrictionMethod::Resolution, roots));
    let (drop, mut betti, monomials) =
        IntegerRoots::supplied(job, || Roots::lifted(context, lift(context, &Indicial(&twisted))?))?.shape;
    betti.reverse();
    let scale = scale.times(context, &Fraction::from(twisted.product(context, drop)?).reciprocal()?)?;
    let form = |monomial: &Vec<u32>| scale.times(context, &Polynomial::term(monomial, BigRational::one()).into());
    Ok(DeRham { betti, forms: monomials.iter().map(form).collect::<Result<_>>()? })
}

//! The de Rham cohomology of the complement of a hypersurface, with coefficients in a local system of rank one: the
//! integral of the module of all multiples of f_1^a_1 .. f_k^a_k with poles on it.

use num_rational::BigRational;
use num_traits::One;

use super::complex::Complex;
use super::{Adapted, IntegerRoots, RestrictionMethod, fourier};
use crate::control::{Error, Result};
use crate::dmodule::Twisted;
use crate::dmodule::powers::check_factors;
use crate::dmodule::roots::fixed_image;
use crate::ground::{Ground, Holds, Poly};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial, Roots};

pub struct DeRham {
    /// The dimensions of H^0 to H^n.
    pub betti: Vec<usize>,
    /// Rational functions g such that the g f_1^a_1 .. f_k^a_k dx are a basis of H^n. They have the
    /// parameters and constants as last variables.
    pub forms: Vec<Fraction>,
    pub method: RestrictionMethod,
}

/// How far the generator lies below the given exponents, and the transformed module.
fn adapted<'f, F: Field>(field: &'f F, twisted: &Twisted) -> Result<(u32, Adapted<'f, F>)> {
    let ((drop, rows), free) = (twisted.generator(field)?, twisted.free());
    Ok((drop, Adapted::of_holonomic(field, free, free.pairs, &fourier(field, free, free.pairs, &rows)?)?))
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
        fixed_image(field, &|| adapted(field, self.0)?.1.bfunction())
    }
}

pub fn de_rham(
    ground: &Ground,
    variables: usize,
    powers: &[(Poly, Poly)],
    method: RestrictionMethod,
) -> Result<DeRham> {
    if method == RestrictionMethod::Reduction {
        return Err(Error::inapplicable(
            "the method reduction gives the top degree only, and needs variables that stay",
        ));
    }
    // Rational exponents are taken from -1 up to 0, since they matter modulo 1. Factors that share one are joined.
    let (symbols, method, mut joined) = (ground.symbols(), method.resolving(), Vec::<(Poly, Poly)>::new());
    let mut scale = Fraction::from(Polynomial::one(variables + symbols));
    for (f, a) in powers {
        check_factors(std::slice::from_ref(f))?;
        let (mut base, mut exponent) = (f.numerator(symbols).into_owned(), a.clone());
        if let Some(a) = a.number() {
            let (given, lowered) = (base.clone(), &a - a.floor() - BigRational::one());
            if a.is_integer() {
                base = base.squarefree_part(ground)?;
            }
            // The new power over the given one.
            let power = Hyperexponential::one(variables + symbols).times_power(ground, &base, lowered.clone())?;
            scale = scale.times(ground, &power.times_power(ground, &given, -a)?.rational)?;
            exponent = Poly::constant(0, lowered);
        }
        let base = ground.poly(&base.into())?;
        match joined.iter_mut().find(|known| known.1 == exponent) {
            Some(known) => known.0 = known.0.times(ground, &base)?,
            None => joined.push((base, exponent)),
        }
    }
    let (twisted, whole) = (Twisted::new(ground, variables, &joined)?, method == RestrictionMethod::Resolution);
    let job = |roots: IntegerRoots| ground.lift(&Betti(&twisted, whole, roots), Holds::Generically);
    let (drop, mut betti, monomials) = IntegerRoots::supplied(ground, &Indicial(&twisted), job)?.shape;
    betti.reverse();
    let scale = scale.times(ground, &twisted.product(ground, drop)?.fraction(ground, symbols)?.reciprocal()?)?;
    let form = |monomial: &Vec<u32>| scale.times(ground, &Poly::monomial(monomial).fraction(ground, symbols)?);
    Ok(DeRham { betti, forms: monomials.iter().map(form).collect::<Result<_>>()?, method })
}

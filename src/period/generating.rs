//! Generating functions as integrals over the torus: constant terms of powers, and diagonals.

use num_rational::BigRational;
use num_traits::One;

use super::Integrand;
use crate::control::{Context, Error, Result, limits};
use crate::polynomial::monomial::{degree, power};
use crate::polynomial::{Fraction, Polynomial};

fn monomial(exponents: &[u32]) -> Polynomial {
    Polynomial::term(exponents, BigRational::one())
}

/// The integrand function * dx/x.
fn on_torus(context: &Context, over: usize, staying: usize, function: &Fraction) -> Result<Integrand> {
    let product: Vec<u32> = (0..function.numerator().variables()).map(|k| u32::from(k < over)).collect();
    let function = function.times(context, &Fraction::from(monomial(&product)).reciprocal()?)?.into();
    Ok(Integrand { function, over, staying, allows_pole: vec![true; over] })
}

/// For the sum of the constant terms of (t g)^k, where t is the first variable that stays.
pub fn constant_terms(context: &Context, over: usize, staying: usize, g: &Fraction) -> Result<Integrand> {
    let (width, mut poles) = (g.numerator().variables(), g.denominator().numerator().monomials());
    if poles.next().is_some_and(|first| poles.any(|other| other[..over] != first[..over])) {
        return Err(Error::invalid("constant terms need a Laurent polynomial, whose denominator is a monomial"));
    }
    let product = g.times(context, &monomial(&power(width, over, 1)).into())?;
    let denominator = Fraction::sum(context, width, vec![Polynomial::one(width).into(), product.negated()])?;
    on_torus(context, over, staying, &denominator.reciprocal()?)
}

/// For the diagonal of a function of the variables of integration and the first that stays, which becomes that of the
/// diagonal. The second integrand has the same integral as a series in the root of that variable, term by term.
pub fn diagonal(context: &Context, over: usize, staying: usize, f: &Fraction) -> Result<[Integrand; 2]> {
    let width = f.numerator().variables();
    if f.denominator().numerator().monomials().all(|term| degree(&term[..=over]) > 0) {
        return Err(Error::invalid("a diagonal needs a power series, but the denominator vanishes at the origin"));
    }
    // The last variable becomes t over the product of the others.
    let integrand = |is_graded: bool| {
        let most = f.numerator().numerator().degrees()[over].max(f.denominator().numerator().degrees()[over]);
        let moved = |term: &[u32]| {
            let mut moved = term.to_vec();
            moved[..over].iter_mut().for_each(|exponent| *exponent += most - term[over]);
            moved[over] = if is_graded { degree(&term[..=over]) } else { term[over] };
            moved
        };
        limits::DEGREE.check(u64::from(most) * over as u64)?;
        let [top, bottom] =
            [f.numerator(), f.denominator()].map(|part| Fraction::from(part.map_monomials(width, moved)));
        on_torus(context, over, staying, &top.times(context, &bottom.reciprocal()?)?)
    };
    Ok([integrand(false)?, integrand(true)?])
}

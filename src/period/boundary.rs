//! The right side of the inhomogeneous equation of a definite integral: integrals over the boundary, by Stokes.

use num_rational::BigRational;
use num_traits::Zero;

use super::certificate::Certificate;
use super::cone::{unit, value};
use super::convergence::restricted;
use super::domain::{Domain, Limit, vanishing_at};
use super::family::{Family, Integrand};
use super::locus::divided_out;
use crate::control::{Context, Error, Result};
use crate::ground::Ground;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};

/// An integral over all variables of integration but one.
pub struct BoundaryTerm {
    pub function: Hyperexponential,
    pub limits: Vec<(usize, [Limit; 2])>,
}

fn number(width: usize, value: i64) -> Polynomial {
    Polynomial::constant(width, BigRational::from_integer(value.into()))
}

/// The terms of least weight, and that weight.
fn initial(f: &Polynomial, weights: &[i64]) -> (i64, Polynomial) {
    let least = f.numerator().monomials().map(|term| value(weights, term)).min().unwrap_or(0);
    (least, Polynomial::new(f.numerator().filtered(|term| value(weights, term) == least), f.denominator().clone()))
}

fn weight(f: &Fraction, weights: &[i64]) -> i64 {
    initial(f.numerator(), weights).0 - initial(f.denominator(), weights).0
}

/// A function with the powers of a polynomial that its bases hold moved into its rational factor. Their exponents must
/// add up to an integer.
fn gathered(context: &Context, function: &Hyperexponential, face: &Polynomial) -> Result<Hyperexponential> {
    let mut product = Hyperexponential { exponent: function.exponent.clone(), ..function.rational.clone().into() };
    for (f, a) in function.all_powers() {
        let (order, rest) = divided_out(context, &f, face)?;
        let own = a.scaled(&BigRational::from_integer(order.into()));
        product = product.times_symbolic(context, &rest, &a)?.times_symbolic(context, face, &own)?;
    }
    Ok(product)
}

/// The cofactor of a variable times the integrand, at one of its limits.
fn on_face(
    ground: &Ground,
    domain: &Domain,
    product: &Hyperexponential,
    variable: usize,
    end: usize,
) -> Result<Option<BoundaryTerm>> {
    let Limit::Finite(limit) = &domain.limits[variable][end] else { return Ok(None) };
    // This is positive inside the box, so that its powers are the principal ones.
    let side = number(limit.variables(), (domain.orientation(variable) * [1, -1][end]).into());
    let product = gathered(ground, product, &vanishing_at(ground, variable, limit)?.times(ground, &side)?)?;
    let mut function = product.substituted(ground, &|f| restricted(ground, f, variable, limit).map(Fraction::from))?;
    if end == 0 {
        function.rational = function.rational.negated();
    }
    let limits = domain.limits.iter().cloned().enumerate().filter(|own| own.0 != variable).collect();
    Ok(Some(BoundaryTerm { function, limits }))
}

/// The flux through the divisor of a form. With x = s^weights y, its identities are derivatives by log s, and the
/// divisor is s = 0. One y is 1, and the others that move run over all positive numbers.
fn on_divisor(
    ground: &Ground,
    domain: &Domain,
    (integrand, family): (&Integrand, &Family),
    certificate: &Certificate,
    form: &[i64],
) -> Result<Option<BoundaryTerm>> {
    let (weights, width) = (&form[..integrand.over], integrand.function.variables());
    let is_on = |point: &[i32]| Some(value(form, point)) == family.resonance(form);
    let Some(first) = certificate.identities.iter().find(|own| is_on(&own.point)) else { return Ok(None) };
    let sum = certificate.weighted(ground, |own| is_on(&own.point).into())?;
    let expected =
        weight(&family.locus.function(ground, width, &first.point)?, weights) - weight(&family.rational, weights);
    if sum.numerator().is_zero() || weight(&sum, weights) > expected {
        return Ok(None);
    }
    let moving = (0..weights.len()).filter(|&variable| weights[variable] != 0);
    let fixed = moving.rev().min_by_key(|&variable| weights[variable].abs()).ok_or_else(Error::unlucky)?;
    let mut product = integrand.function.clone().times(ground, &sum.into())?;
    if weight(&product.exponent, weights) > 0 {
        product.exponent = number(width, 0).into();
    }
    let image =
        |f: &Polynomial| restricted(ground, &initial(f, weights).1, fixed, &Polynomial::one(width)).map(Fraction::from);
    let mut function = product.substituted(ground, &image)?;
    function.rational = function.rational.times(ground, &number(width, -weights[fixed].abs()).into())?;
    let range = |variable: usize| match weights[variable] {
        0 => domain.limits[variable].clone(),
        _ => [Limit::Finite(Polynomial::constant(width, BigRational::zero())), Limit::Infinite(1)],
    };
    let limits = (0..weights.len()).filter(|&variable| variable != fixed).map(|variable| (variable, range(variable)));
    Ok(Some(BoundaryTerm { function, limits: limits.collect() }))
}

/// The integrals that add up to the operator's value on the definite integral. `cofactors` are the certificate's.
pub fn boundary_terms(
    ground: &Ground,
    domain: &Domain,
    (integrand, family): (&Integrand, &Family),
    (certificate, cofactors): (&Certificate, &[Fraction]),
) -> Result<Vec<BoundaryTerm>> {
    let (mut terms, mut divisors) = (Vec::new(), family.boundary.finite.clone());
    for (variable, limits) in domain.limits.iter().enumerate() {
        let is_face = divisors.extract_if(.., |form| *form == unit(form.len(), variable)).count() > 0;
        let product = integrand.function.clone().times(ground, &cofactors[variable].clone().into())?;
        for end in [1, 0] {
            // Along a component of the locus, and where zero is no resonant divisor, the term vanishes.
            let counts = match limits[end].off_zero() {
                Some(limit) => family.locus.place_of(&vanishing_at(ground, variable, limit)?).is_none(),
                None => is_face,
            };
            terms.extend(if counts { on_face(ground, domain, &product, variable, end)? } else { None });
        }
    }
    for form in &divisors {
        terms.extend(on_divisor(ground, domain, (integrand, family), certificate, form)?);
    }
    let mut merged = Vec::<BoundaryTerm>::new();
    'terms: for term in terms.into_iter().filter(|term| !term.function.rational.numerator().is_zero()) {
        for earlier in merged.iter_mut().filter(|earlier| earlier.limits == term.limits) {
            let unit =
                Hyperexponential { rational: number(term.function.variables(), 1).into(), ..earlier.function.clone() };
            if let Some(quotient) = term.function.rational_quotient(ground, &unit)? {
                let parts = vec![earlier.function.rational.clone(), quotient];
                earlier.function.rational = Fraction::sum(ground, unit.variables(), parts)?;
                continue 'terms;
            }
        }
        merged.push(term);
    }
    merged.retain(|term| !term.function.rational.numerator().is_zero());
    Ok(merged)
}

//! The common denominator of some rational functions in several variables, from its restrictions to lines.
//!
//! Linear factors with small coefficients, the usual ones in physics, cost only one line for each variable: on the
//! lines along the axes their roots are in the ratios of their coefficients. What is left is interpolated, a line for a
//! sample.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::line::Samples;
use super::{BlackBox, sparse};
use crate::control::{Error, Result, Sort};
use crate::number::{Concrete, Field, PrimeField};
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::power;
use crate::polynomial::{Sparse, recognise, roots_modulo};

/// The most that the numerator times the denominator of a coefficient may be.
const HEIGHT: i64 = 1 << 10;

/// The coefficients of the variables, of which the first that is not zero is 1, and then the constant.
type LinearForm = Vec<BigRational>;

/// Factors with their exponents. Each has 1 as its first coefficient, and only the last may be reducible.
pub type Factors<E> = Vec<(Sparse<E>, usize)>;

/// Linear forms whose zeros on the axes through a point are among the given ones, each given by minus its reciprocal.
fn candidates(lane: &PrimeField, base: &[u32], mut slopes: Vec<Vec<u32>>) -> Result<Vec<LinearForm>> {
    let mut forms = Vec::new();
    for first in 0..base.len() {
        for slope in std::mem::take(&mut slopes[first]) {
            lane.poll()?;
            // Each partial form comes with its constant, if it is to be complete.
            let value = lane.inverse(&slope)?;
            let start: LinearForm =
                (0..=first).map(|k| if k == first { BigRational::one() } else { BigRational::zero() }).collect();
            let mut partial = vec![(start, lane.sub(&value, &base[first]))];
            for (others, coordinate) in slopes.iter().zip(base).skip(first + 1) {
                let ratios = others.iter().map(|other| lane.mul(other, &value)).chain([0]);
                let choices: Vec<_> = ratios
                    .filter_map(|ratio| Some((recognise(lane, ratio, HEIGHT)?, lane.mul(&ratio, coordinate))))
                    .collect();
                let longer = |(choice, part): &(BigRational, u32)| {
                    partial
                        .iter()
                        .map(|(form, rest)| ([&form[..], std::slice::from_ref(choice)].concat(), lane.sub(rest, part)))
                        .collect::<Vec<_>>()
                };
                partial = choices.iter().flat_map(longer).take(64).collect();
            }
            forms.extend(
                partial
                    .into_iter()
                    .filter_map(|(form, rest)| Some([form, vec![recognise(lane, rest, HEIGHT)?]].concat())),
            );
        }
    }
    forms.order_by(Ord::cmp);
    forms.dedup();
    Ok(forms)
}

/// A polynomial on the line through the base in some direction.
pub type Along<'a, F> = dyn FnMut(&[<F as Field>::Element]) -> Result<Dense<F>> + 'a;

fn linear_forms<F: Field>(field: &F, base: &[F::Element], along: &mut Along<F>) -> Result<Vec<LinearForm>> {
    let Concrete::Residues(lane, residues) = field.concrete(base) else { return Ok(Vec::new()) };
    let mut slopes = vec![Vec::new(); base.len()];
    for (axis, slopes) in slopes.iter_mut().enumerate() {
        let denominator = along(&field.unit_vector(base.len(), axis))?;
        if let Concrete::Residues(_, polynomial) = field.concrete(&denominator)
            && polynomial.len() > 1
        {
            *slopes = roots_modulo(&lane, &polynomial)?
                .iter()
                .map(|root| lane.inverse(&lane.neg(root)))
                .collect::<Result<_>>()?;
        }
    }
    candidates(&lane, &residues, slopes)
}

/// With 1 as its first coefficient.
pub fn normalised<F: Field>(field: &F, polynomial: &Sparse<F::Element>) -> Result<Sparse<F::Element>> {
    Ok(polynomial.scaled(field, &field.inverse(polynomial.coefficients().first().ok_or_else(Error::unlucky)?)?))
}

pub fn product_at<F: Field>(
    field: &F,
    factors: &[(Sparse<F::Element>, usize)],
    point: &[F::Element],
) -> Result<F::Element> {
    factors.iter().try_fold(field.one(), |product, (factor, exponent)| {
        let value = factor.evaluated(field, point)?;
        Ok((0..*exponent).fold(product, |product, _| field.mul(&product, &value)))
    })
}

/// The linear factors with small coefficients, which are taken out of the denominator on a line.
pub fn linear_factors<F: Field>(
    field: &F,
    [base, direction]: [&[F::Element]; 2],
    rest: &mut Dense<F>,
    along: &mut Along<F>,
) -> Result<Factors<F::Element>> {
    let (variables, mut factors) = (base.len(), Vec::new());
    for form in if rest.len() > 1 { linear_forms(field, base, along)? } else { Vec::new() } {
        let coefficients = form.iter().map(|value| field.rational(value)).collect::<Result<Vec<_>>>()?;
        let on_line =
            [field.add(&field.dot(&coefficients, base), &coefficients[variables]), field.dot(&coefficients, direction)];
        let exponent;
        (exponent, *rest) = dense::split_power(field, rest, &on_line)?;
        let terms = coefficients.into_iter().enumerate().filter(|term| !field.is_zero(&term.1));
        let factor = Sparse::from_terms(variables, terms.map(|(k, value)| (power(variables, k, 1), value)));
        factors.extend((exponent > 0).then_some((factor, exponent)));
    }
    Ok(factors)
}

/// The denominator, and the highest degree of a numerator. With `radical`, the last factor has no repeated one.
pub fn denominator<F: Field>(
    field: &F,
    variables: usize,
    radical: bool,
    black_box: &mut BlackBox<F>,
) -> Result<(Factors<F::Element>, u32)> {
    let [base, direction] = [(); 2].map(|()| field.random_vector(variables));
    let line = Samples::along(field, &base, &direction, black_box)?;
    let (top, mut rest) = (line.degree(), line.denominator.clone());
    let mut along = |direction: &[F::Element]| Ok(Samples::along(field, &base, direction, black_box)?.denominator);
    let mut factors = linear_factors(field, [&base, &direction], &mut rest, &mut along)?;
    if rest.len() == 1 {
        return Ok((factors, top));
    }
    let part = |polynomial: Dense<F>| if radical { dense::squarefree_part(field, &polynomial) } else { Ok(polynomial) };
    // On the line from the base to another point, the rest shows its ratio at the two.
    let clear = |point: &[_], values: Vec<_>| Ok(field.scaled(&values, &product_at(field, &factors, point)?));
    let mut cleared = black_box.mapped(&clear);
    let mut ratio = |point: &[F::Element]| {
        let direction: Vec<_> = point.iter().zip(&base).map(|(a, b)| field.sub(a, b)).collect();
        let found = part(Samples::along(field, &base, &direction, &mut cleared)?.denominator)?;
        Ok(vec![field.mul(&dense::evaluate(field, &found, &field.one()), &field.inverse(&found[0])?)])
    };
    let last =
        sparse::polynomials(field, variables, part(rest)?.len() as u32 - 1, &mut BlackBox::pointwise(&mut ratio))?
            .remove(0);
    drop(cleared);
    factors.push((normalised(field, &last)?, 1));
    Ok((factors, top))
}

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
use crate::polynomial::{Order, Sparse, Sum, recognise, roots_modulo};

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

/// The monic products of the factors that occur once, of those that occur twice, and so on.
fn by_multiplicity<F: Field>(field: &F, mut polynomial: Dense<F>) -> Result<Vec<Dense<F>>> {
    let (mut parts, mut distinct) = (Vec::new(), dense::squarefree_part(field, &polynomial)?);
    while distinct.len() > 1 {
        polynomial = dense::divide(field, &polynomial, &distinct)?.0;
        let repeated = dense::monic(field, &dense::gcd(field, &polynomial, &distinct)?)?;
        parts.push(dense::divide(field, &distinct, &repeated)?.0);
        distinct = repeated;
    }
    Ok(parts)
}

/// A common denominator. Each factor has 1 as its first coefficient.
pub struct Denominator<E> {
    pub factors: Factors<E>,
    /// So many are linear with small coefficients. The others follow, one for each exponent.
    linear: usize,
    /// The highest degree of a numerator.
    pub top: u32,
}

impl<E: Clone> Denominator<E> {
    pub fn new<F: Field<Element = E>>(field: &F, variables: usize, black_box: &mut BlackBox<F>) -> Result<Self> {
        let [base, direction] = [(); 2].map(|()| field.random_vector(variables));
        let line = Samples::along(field, &base, &direction, black_box)?;
        let (top, mut rest) = (line.degree(), line.denominator.clone());
        let mut along = |direction: &[E]| Ok(Samples::along(field, &base, direction, black_box)?.denominator);
        let mut factors = linear_factors(field, [&base, &direction], &mut rest, &mut along)?;
        let (linear, parts) = (factors.len(), by_multiplicity(field, rest)?);
        let Some(longest) = parts.iter().map(Vec::len).max() else { return Ok(Self { factors, linear, top }) };
        // On the line from the base to another point, each part shows its ratio at the two.
        let mut cleared = black_box.cleared(field, &factors);
        let mut ratios = |point: &[E]| {
            let direction: Vec<_> = point.iter().zip(&base).map(|(a, b)| field.sub(a, b)).collect();
            let found = by_multiplicity(field, Samples::along(field, &base, &direction, &mut cleared)?.denominator)?;
            let ratio =
                |own: &Dense<F>| Ok(field.mul(&dense::evaluate(field, own, &field.one()), &field.inverse(&own[0])?));
            found.iter().map(ratio).collect()
        };
        let others = sparse::polynomials(field, variables, longest as u32 - 1, &mut BlackBox::pointwise(&mut ratios))?;
        drop(cleared);
        for (factor, exponent) in others.iter().zip(1..).filter(|own| own.0.degree() > 0) {
            factors.push((normalised(field, factor)?, exponent));
        }
        Ok(Self { factors, linear, top })
    }

    /// The linear factors, and the product of the others.
    pub fn joined<F: Field<Element = E>>(mut self, field: &F) -> Result<Factors<E>> {
        let others = self.factors.split_off(self.linear);
        if let Some((first, _)) = others.first() {
            self.factors.push((normalised(field, &product(field, first.variables(), &others)?.sorted(Order::Lex))?, 1));
        }
        Ok(self.factors)
    }
}

pub fn product<F: Field>(field: &F, variables: usize, factors: &Factors<F::Element>) -> Result<Sparse<F::Element>> {
    let mut repeated = factors.iter().flat_map(|(factor, exponent)| std::iter::repeat_n(factor, *exponent));
    repeated.try_fold(Sparse::term(&vec![0; variables], field.one()), |product, factor| {
        let mut sum = Sum::new(field, variables);
        factor.terms().try_for_each(|(monomial, value)| sum.add_multiple(monomial, value, &product))?;
        Ok(sum.finish())
    })
}

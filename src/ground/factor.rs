//! Factoring over Q in several variables, after Kaltofen and Trager. Every factor is proved by division.
//!
//! On almost every line the factors stay irreducible. Hensel's lemma carries them from one such line across a plane to
//! any other point, which makes a black box for all factors at once.

use std::cmp::Ordering;
use std::sync::OnceLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::control::{Context, Error, Result, Sort};
use crate::interpolate::{BlackBox, normalised, polynomials, polynomials_on};
use crate::number::{Field, Fractions, Number, Slow};
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::{gcd, power, quotient};
use crate::polynomial::{Polynomial, RowJob, Sparse, factor, integral};

/// A polynomial at base + z direction + e drift, with z^i e^j at the place i + j stride, as far as a length.
struct Plane<'a, F: Field> {
    field: &'a F,
    vectors: [&'a [F::Element]; 3],
    stride: usize,
    length: usize,
    /// Those of the last variable, which Horner's rule would find again for each monomial in the others.
    powers: Vec<Dense<F>>,
}

impl<F: Field> Plane<'_, F> {
    fn times(&self, values: &[F::Element], variable: usize) -> Dense<F> {
        let mut product = self.field.zeros((values.len() + self.stride).min(self.length));
        for (vector, shift) in self.vectors.iter().zip([0, 1, self.stride]).filter(|own| own.1 < self.length) {
            self.field.add_multiple(&mut product[shift..], &vector[variable], values);
        }
        product
    }

    /// By Horner's rule, for terms in descending lexicographic order that agree before this variable.
    fn value(&self, terms: &[(&[u32], &F::Element)], variable: usize) -> Result<Dense<F>> {
        let (mut exponent, mut sum) = (terms[0].0[variable], Vec::new());
        if variable + 1 == terms[0].0.len() {
            for (monomial, value) in terms {
                dense::add_multiple(self.field, &mut sum, value, &self.powers[monomial[variable] as usize]);
            }
            return Ok(sum);
        }
        for group in terms.chunk_by(|a, b| a.0[variable] == b.0[variable]) {
            self.field.poll()?;
            sum = (group[0].0[variable]..exponent).fold(sum, |sum, _| self.times(&sum, variable));
            dense::add_multiple(self.field, &mut sum, &self.field.one(), &self.value(group, variable + 1)?);
            exponent = group[0].0[variable];
        }
        Ok((0..exponent).fold(sum, |sum, _| self.times(&sum, variable)))
    }
}

/// That for so many powers of e, with a stride of one more than the degree.
fn on_plane<F: Field>(
    field: &F,
    f: &Sparse<F::Element>,
    vectors: [&[F::Element]; 3],
    orders: usize,
) -> Result<Dense<F>> {
    let (stride, mut terms) = (f.degree() as usize + 1, f.terms().collect::<Vec<_>>());
    terms.order_by(|a, b| b.0.cmp(a.0));
    let (last, length) = (f.variables() - 1, stride * orders);
    let _lease = field.context().lease_for::<F::Element>(stride * length)?;
    let mut plane = Plane { field, vectors, stride, length, powers: vec![vec![field.one()]] };
    for exponent in 0..f.degrees()[last] as usize {
        plane.powers.push(plane.times(&plane.powers[exponent], last));
    }
    Ok(dense::padded(field, plane.value(&terms, 0)?, length))
}

/// A polynomial with its factors on a line, on which it keeps its degree. The first `wanted` are interpolated.
struct Spreading<'a> {
    f: &'a Polynomial,
    line: &'a [Vec<BigInt>; 2],
    factors: &'a [(Vec<BigInt>, usize)],
    wanted: usize,
    /// Their monomials in the first image, which spare the later ones most samples. If one is missing, the division fails.
    support: OnceLock<Vec<Vec<u32>>>,
}

impl RowJob for Spreading<'_> {
    type Shape = ();
    const STAGE: &'static str = "factoring";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let (f, stride) = (self.f.image(field)?, self.f.degree() as usize + 1);
        let (base, direction) = (integral::image(field, &self.line[0])?, integral::image(field, &self.line[1])?);
        let starts = self
            .factors
            .iter()
            .map(|factor| dense::monic(field, &integral::image(field, &factor.0)?))
            .collect::<Result<Vec<_>>>()?;
        let product = |less: usize| {
            let mut repeated =
                starts.iter().zip(self.factors).flat_map(|(factor, own)| std::iter::repeat_n(factor, own.1 - less));
            repeated.try_fold(vec![field.one()], |all, factor| dense::product_part(field, &all, factor, 0..stride))
        };
        // An error in the product is the repeated part times the sum of exponent, correction and cofactor.
        let (repeated, mut inverses) = (product(1)?, Vec::new());
        let radical = dense::divide(field, &product(0)?, &repeated)?.0;
        for (start, (_, exponent)) in starts.iter().zip(self.factors) {
            let cofactor = field.scaled(&dense::divide(field, &radical, start)?.0, &field.small(*exponent as i64));
            inverses.push(dense::inverse_modulo(field, &cofactor, start)?.ok_or_else(Error::unlucky)?);
        }
        let top = starts[..self.wanted].iter().map(Vec::len).max().unwrap_or(1) - 1;
        let chain: Vec<_> = self.factors.iter().zip(0..).flat_map(|(factor, place)| vec![place; factor.1]).collect();
        let one = vec![field.one()];
        let mut values = |point: &[F::Element]| {
            let drift: Vec<_> = point.iter().zip(&base).map(|(a, b)| field.sub(a, b)).collect();
            let plane = on_plane(field, &f, [&base, &direction, &drift], top + 1)?;
            let (plane, mut factors) = (field.scaled(&plane, &field.inverse(&plane[stride - 1])?), starts.clone());
            // The products of the first factors, each as often as it divides, grow by one power of e at a time.
            let mut partial = vec![Vec::new(); chain.len()];
            let mut grow = |factors: &[Dense<F>], order: usize| {
                let window = order * stride..(order + 1) * stride;
                for (step, &place) in chain.iter().enumerate() {
                    let earlier = step.checked_sub(1).map_or(&one, |before| &partial[before]);
                    let part = dense::product_part(field, earlier, &factors[place], window.clone())?;
                    partial[step].truncate(window.start);
                    partial[step].extend(dense::padded(field, part, stride));
                }
                Ok::<_, Error>(partial[chain.len() - 1][window].to_vec())
            };
            for order in 1..=top {
                let (start, end) = (order * stride, (order + 1) * stride);
                grow(&factors, order - 1)?;
                let error = dense::subtract(field, plane[start..end].to_vec(), &grow(&factors, order)?);
                let error = dense::divide(field, &error, &repeated)?.0;
                for ((factor, inverse), modulus) in factors.iter_mut().zip(&inverses).zip(&starts) {
                    factor.resize(start, field.zero());
                    factor.extend(dense::divide(field, &dense::multiply(field, &error, inverse)?, modulus)?.1);
                }
            }
            Ok(factors[..self.wanted]
                .iter()
                .map(|factor| factor.iter().step_by(stride).fold(field.zero(), |sum, value| field.add(&sum, value)))
                .collect())
        };
        let black_box = &mut BlackBox::pointwise(&mut values);
        let found = match self.support.get() {
            Some(support) => polynomials_on(field, support, black_box)?,
            None => polynomials(field, f.variables(), top as u32, black_box)?,
        };
        self.support.get_or_init(|| {
            let mut all: Vec<_> = found.iter().flat_map(Sparse::monomials).map(<[u32]>::to_vec).collect();
            all.order_by(|a, b| b.cmp(a));
            all.dedup();
            all
        });
        // As they are, their scale depends on the line, and is a long number.
        Ok(((), found.iter().map(|factor| normalised(field, factor)).collect::<Result<_>>()?))
    }
}

/// By degree, and then by the terms from the highest down.
pub fn canonical_order(a: &Polynomial, b: &Polynomial) -> Ordering {
    let (a_terms, b_terms) = (a.numerator(), b.numerator());
    (a.degree(), a_terms.len()).cmp(&(b.degree(), b_terms.len())).then_with(|| b_terms.terms().cmp(a_terms.terms()))
}

/// Of a polynomial in which every variable occurs, and none divides.
fn factorise_essential(context: &Context, f: &Polynomial) -> Result<Vec<(Polynomial, usize)>> {
    let whole = |coefficients: Vec<BigInt>| Polynomial::from_dense(Fractions::new(coefficients, 1.into()));
    if f.degree() <= 1 {
        return Ok((f.degree() == 1).then(|| (f.primitive(), 1)).into_iter().collect());
    }
    if f.variables() == 1 {
        return Ok(factor(context, &f.to_dense().numerators)?
            .into_iter()
            .map(|(factor, exponent)| (whole(factor), exponent))
            .collect());
    }
    let field = Slow::rationals(context);
    for _ in 0..20 {
        let [base, direction, still] = [true, true, false].map(|random| {
            (0..f.variables()).map(|_| if random { field.random() } else { field.zero() }).collect::<Vec<_>>()
        });
        let restricted = on_plane(&field, &f.image(&field)?, [&base, &direction, &still], 1)?;
        if field.trimmed(&restricted).len() < restricted.len() {
            continue;
        }
        let mut factors = factor(context, &Number::fractions(&restricted).numerators)?;
        if let [(_, 1)] = factors[..] {
            return Ok(vec![(f.primitive(), 1)]);
        }
        // The largest of the simple factors is what the others leave.
        factors.order_by_key(|(factor, exponent)| (*exponent == 1, factor.len()));
        let wanted = factors.len() - usize::from(factors[factors.len() - 1].1 == 1);
        let line = [base, direction].map(|vector| Number::fractions(&vector).numerators);
        // On a bad line the black box is no polynomial, and no two primes agree.
        let found =
            match (Spreading { f, line: &line, factors: &factors, wanted, support: OnceLock::new() }).lifted(context) {
                Err(error) if error.is_unlucky() => continue,
                found => found?.1,
            };
        let found: Vec<_> =
            found.iter().map(Polynomial::primitive).zip(factors.iter().map(|factor| factor.1)).collect();
        let mut repeated = found.iter().flat_map(|(factor, exponent)| std::iter::repeat_n(factor, *exponent));
        let rest = repeated
            .try_fold(Some(f.clone()), |rest, factor| rest.map_or(Ok(None), |rest| rest.divided(context, factor)))?;
        let degree = factors.get(wanted).map_or(0, |last| last.0.len() - 1);
        if let Some(rest) = rest.filter(|rest| rest.degree() as usize == degree) {
            return Ok(found.into_iter().chain((degree > 0).then(|| (rest.primitive(), 1))).collect());
        }
    }
    Err(Error::unlucky())
}

/// The irreducible factors of a polynomial that is not zero, primitive, with their exponents.
pub fn factorise(context: &Context, f: &Polynomial) -> Result<Vec<(Polynomial, usize)>> {
    let width = f.variables();
    let common = gcd(width, f.numerator().monomials());
    let rest = f.map_monomials(width, |monomial| quotient(monomial, &common));
    let present = rest.numerator().present();
    let spread =
        |short: &[u32]| (0..width).map(|k| present.binary_search(&k).map_or(0, |place| short[place])).collect();
    let essential = rest.map_monomials(present.len(), |monomial| present.iter().map(|&k| monomial[k]).collect());
    let mut factors: Vec<_> = factorise_essential(context, &essential)?
        .iter()
        .map(|(factor, exponent)| (factor.map_monomials(width, spread), *exponent))
        .collect();
    factors.extend(
        (0..width)
            .filter(|&k| common[k] > 0)
            .map(|k| (Polynomial::term(&power(width, k, 1), BigRational::one()), common[k] as usize)),
    );
    factors.order_by(|a, b| canonical_order(&a.0, &b.0));
    Ok(factors)
}

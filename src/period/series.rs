//! The power series of an integral at t = 0, term by term.
//!
//! The integrand is expanded only as far as the recurrence of its operator needs initial values.

use super::domain::{Domain, Limit};
use super::family::Integrand;
use crate::control::{Error, Result, limits};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::monomial::{divides, quotient};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial, Sparse, Sum, dense};

/// The integrand is numerator * S / x^pole, where S = 1 + .. solves q dS/dt = p S. All are polynomials in the
/// variables of integration, given for each power of t, once t is replaced by t x^drift.
pub struct Expansion {
    over: usize,
    numerator: Vec<Poly>,
    p: Vec<Poly>,
    q: Vec<Poly>,
    pole: Vec<u32>,
    drift: Vec<u32>,
    /// Without them, the integral is the residue at the origin.
    limits: Option<Vec<[Poly; 2]>>,
    /// Only every so many powers of t count.
    stride: usize,
}

fn undefined(cause: &str) -> Error {
    Error::inapplicable(format!("the series is not defined term by term: {cause}"))
}

/// The part of a polynomial without t.
fn at_zero(f: &Polynomial, over: usize) -> Polynomial {
    Polynomial::new(f.numerator().filtered(|term| term[over] == 0), f.denominator().clone())
}

/// The one monomial in the variables of integration that a polynomial has at t = 0.
fn lone_monomial(f: &Polynomial, over: usize) -> Result<Vec<u32>> {
    let first = at_zero(f, over);
    let mut monomials = first.numerator().monomials().map(|term| &term[..over]);
    let lone = monomials.next().filter(|&lone| monomials.all(|other| other == lone));
    lone.map(<[u32]>::to_vec)
        .ok_or_else(|| undefined("a denominator is no monomial where the variable that stays is 0"))
}

impl Expansion {
    pub fn new(ground: &Ground, integrand: &Integrand, domain: Option<&Domain>, stride: usize) -> Result<Self> {
        let (function, over, width) = (&integrand.function, integrand.over, integrand.function.variables());
        let starts_at_one = function.all_powers().all(|(f, _)| at_zero(&f, over) == Polynomial::one(width));
        if !starts_at_one || !at_zero(function.exponent.numerator(), over).is_zero() {
            return Err(undefined("a root or an exponential is not 1 where the variable that stays is 0"));
        }
        let (top, bottom) = (function.rational.numerator(), function.rational.denominator());
        let (pole, first) = (lone_monomial(bottom, over)?, at_zero(bottom, over));
        let rest = Hyperexponential { rational: Fraction::from(bottom.clone()).reciprocal()?, ..function.clone() };
        let slope = rest.logarithmic_derivative(ground, over)?;
        let drift = lone_monomial(slope.denominator(), over)?;
        let by_powers = |f: &Polynomial, shift: &dyn Fn(u32) -> i64| -> Result<Vec<Poly>> {
            let part = |power: u32| {
                let moved = |term: &[u32]| {
                    let exponents =
                        term.iter().zip(&drift).map(|(&k, &d)| (i64::from(k) + shift(power) * i64::from(d)) as u32);
                    (term[over] == power).then(|| exponents.chain(term[over + 1..].iter().copied()).collect())
                };
                ground.poly(&Polynomial::new(f.numerator().rewritten(width - 1, moved), f.denominator().clone()).into())
            };
            (0..=f.numerator().degrees()[over]).map(part).collect()
        };
        let monomial = [&pole[..], &vec![0; width - over]].concat();
        let scale = by_powers(&first.map_monomials(width, |term| quotient(term, &monomial)), &|_| 0)?.remove(0);
        let scale = ground.inverse(&scale.constant_term())?;
        let bound = |limit: &Limit| match limit {
            Limit::Finite(value) if pole.iter().chain(&drift).all(|&k| k == 0) => {
                Ok(ground.poly(&value.clone().into())?.constant_term())
            }
            _ => Err(undefined("its terms are no polynomials on a finite box")),
        };
        let bounds = |domain: &Domain| domain.limits.iter().map(|[a, b]| Ok([bound(a)?, bound(b)?])).collect();
        Ok(Self {
            over,
            numerator: by_powers(top, &i64::from)?
                .iter()
                .map(|part| part.scaled_by(ground, &scale))
                .collect::<Result<_>>()?,
            p: by_powers(slope.numerator(), &i64::from)?,
            q: by_powers(slope.denominator(), &|power| i64::from(power) - 1)?,
            limits: domain.map(bounds).transpose()?,
            pole,
            drift,
            stride,
        })
    }

    /// The exponent whose coefficient is the residue of a power of t, unless it is negative.
    fn residue_exponent(&self, power: usize) -> Option<Vec<u32>> {
        self.pole.iter().zip(&self.drift).map(|(pole, drift)| (pole + drift * power as u32).checked_sub(1)).collect()
    }

    fn integral<F: Field>(&self, field: &F, power: usize, f: &Sparse<F::Element>) -> Result<F::Element> {
        let Some(limits) = &self.limits else {
            let wanted = self.residue_exponent(power);
            return Ok(f
                .terms()
                .find(|term| Some(term.0) == wanted.as_deref())
                .map_or(field.zero(), |term| term.1.clone()));
        };
        let mut moments = Vec::new();
        for ([a, b], degree) in limits.iter().zip(f.degrees()) {
            let powers =
                |end: &Poly| Ok(dense::powers(field, &end.image(field)?.constant_term(field), degree as usize + 2));
            let (a, b) = (powers(a)?, powers(b)?);
            let moment = |k: usize| Ok(field.mul(&field.sub(&b[k], &a[k]), &field.inverse(&field.small(k as i64))?));
            moments.push((1..a.len()).map(moment).collect::<Result<Vec<_>>>()?);
        }
        let term = |(monomial, value): (&[u32], &F::Element)| {
            monomial
                .iter()
                .zip(&moments)
                .fold(value.clone(), |all, (&k, moments)| field.mul(&all, &moments[k as usize]))
        };
        Ok(f.terms().map(term).fold(field.zero(), |sum, term| field.add(&sum, &term)))
    }

    /// The first coefficients of the integral.
    fn initial<F: Field>(&self, field: &F, count: usize) -> Result<Vec<F::Element>> {
        let [numerator, p, q] = [&self.numerator, &self.p, &self.q].map(|parts| Poly::images(field, parts));
        let (numerator, p, q, last) = (numerator?, p?, q?, count.saturating_sub(1) * self.stride);
        let highest = self.residue_exponent(last).filter(|_| self.limits.is_none());
        let (mut series, mut found) = (vec![Sparse::term(&vec![0; self.over], field.one())], Vec::new());
        let mut lease = field.context().lease();
        let add = |sum: &mut Sum<F>, factor: &Sparse<F::Element>, weight: i64, other: &Sparse<F::Element>| {
            let weight = field.small(weight);
            factor
                .terms()
                .try_for_each(|(monomial, value)| sum.add_multiple(monomial, &field.mul(value, &weight), other))
        };
        for power in (0..=last).filter(|_| count > 0) {
            if power % self.stride == 0 {
                let mut sum = Sum::new(field, self.over);
                numerator.iter().zip(series.iter().rev()).try_for_each(|(part, own)| add(&mut sum, part, 1, own))?;
                found.push(self.integral(field, power, &sum.finish())?);
            }
            let mut sum = Sum::new(field, self.over);
            p.iter().zip(series.iter().rev()).try_for_each(|(part, own)| add(&mut sum, part, 1, own))?;
            for (part, (k, own)) in q[1..].iter().zip(series.iter().enumerate().rev()) {
                add(&mut sum, part, -(k as i64), own)?;
            }
            let scale = field.inverse(&field.mul(&q[0].constant_term(field), &field.small(power as i64 + 1)))?;
            let next = sum.finish().filtered(|term| highest.as_ref().is_none_or(|highest| divides(term, highest)));
            lease.grow::<u8>(next.len() * (size_of::<F::Element>() + 4 * self.over))?;
            series.push(next.scaled(field, &scale));
        }
        Ok(found)
    }

    /// So many coefficients of the integral, which an operator kills.
    pub fn coefficients(&self, ground: &Ground, operator: &Poly, count: usize) -> Result<Scalars> {
        limits::DEGREE.check(count.saturating_mul(self.stride))?;
        Ok(ground.lift(&Continuing { expansion: self, operator, count }, Holds::Generically)?.blocks.remove(0))
    }
}

struct Continuing<'a> {
    expansion: &'a Expansion,
    operator: &'a Poly,
    count: usize,
}

impl Job for Continuing<'_> {
    type Shape = ();
    const STAGE: &'static str = "expanding the series";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        // The term t^i dt^j takes t^n to a multiple of t^(n + i - j).
        let (operator, shift) = (self.operator.image(field)?, |term: &[u32]| i64::from(term[0]) - i64::from(term[1]));
        let least = operator.monomials().map(shift).min().unwrap_or(0);
        let on_power = |(term, value): (&[u32], &F::Element), n: usize| {
            (0..i64::from(term[1])).fold(value.clone(), |product, k| field.mul(&product, &field.small(n as i64 - k)))
        };
        let indicial = |n: usize| {
            let lowest = operator.terms().filter(|term| shift(term.0) == least);
            lowest.fold(field.zero(), |sum, term| field.add(&sum, &on_power(term, n)))
        };
        let needed = (0..self.count).rev().find(|&n| field.is_zero(&indicial(n))).map_or(0, |n| n + 1);
        let mut series = self.expansion.initial(field, needed)?;
        for n in needed..self.count {
            field.poll()?;
            let mut sum = field.zero();
            for term in operator.terms() {
                if let Some(k) = n.checked_sub((shift(term.0) - least) as usize).filter(|&k| k < n) {
                    field.add_product(&mut sum, &on_power(term, k), &series[k]);
                }
            }
            series.push(field.neg(&field.mul(&sum, &field.inverse(&indicial(n))?)));
        }
        Ok(Image::of(vec![series]))
    }
}

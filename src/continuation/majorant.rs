//! A bound on the distance from an approximate series to the solution, in terms of its residual.
//!
//! Let the step end at z = 1, and let |f| be the sum of the absolute values of the coefficients of f. The operator is
//! p(z) (Q(theta) + the sum of the a_j(z) z^j dz^j), where p(0) = 1, each a_j(0) = 0, and Q is the indicial polynomial.
//! A residual R is then a source R / p in the equation for the error. A unit of source at the power m gives an error of
//! at most 1 / |Q(m)| there, and through the a_j at most G(m) units of source at later powers. G falls like 1 / m. So the
//! *influence* W(m), the total source that a unit at m or later leads to, is at most 1 + G(m) W(m+1), and at most 2 once G
//! stays below 1/2. With logarithms the same holds for the largest entry of a jet.
//!
//! The norms are proved from approximate quotients and their remainders, in `f64`. A finite norm of 1 / p also proves that
//! the step meets no singular point.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::control::{Context, Result, limits};
use crate::digits::{Disc, bound_sum};

/// Covers the rounding in a sum or product of positive numbers.
const SLACK: f64 = 1.0 + 1e-9;

/// The roots of the indicial polynomial.
#[derive(Clone)]
pub struct Exponents {
    pub rational: Vec<(BigRational, usize)>,
    /// The monic polynomial of the others, from the constant term up. With any, a series has no logarithms.
    pub others: Vec<BigRational>,
}

fn float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(f64::INFINITY)
}

impl Exponents {
    pub fn ordinary(order: usize) -> Self {
        Self { rational: (0..order).map(|k| (BigInt::from(k).into(), 1)).collect(), others: vec![BigRational::one()] }
    }

    /// The multiplicities of the exponents that exceed one by a positive integer, and those integers.
    pub fn later(&self, exponent: &BigRational) -> impl Iterator<Item = (usize, usize)> {
        let gaps = self.rational.iter().map(move |(other, count)| (*count, other - exponent));
        let gaps = gaps.filter(|(_, gap)| gap.is_integer() && gap.is_positive());
        gaps.map(|(count, gap)| (count, gap.to_integer().to_usize().unwrap_or(usize::MAX)))
    }
}

/// A polynomial, and a bound on the norm of its error.
struct Floats {
    terms: Vec<[f64; 2]>,
    error: f64,
}

fn norm(terms: &[[f64; 2]]) -> f64 {
    terms.iter().map(|[re, im]| (re * re + im * im).sqrt()).sum::<f64>() * SLACK + 1e-140
}

impl Floats {
    /// The coefficients times scale 2^(step i).
    fn new<'a>(coefficients: impl Iterator<Item = &'a Disc>, scale: &Disc, step: f64) -> Self {
        let (mut terms, mut error) = (Vec::new(), 0.0);
        // The fraction of the step is exact in all its multiples.
        for (coefficient, i) in coefficients.zip(0..) {
            let (scaled, weight) = (coefficient.times(scale, 64), step * f64::from(i));
            let (parts, exponent) = scaled.centre.to_floats();
            terms.push(if scaled.centre.is_zero() {
                parts
            } else {
                parts.map(|part| part * (exponent as f64 + weight).exp2())
            });
            error += (scaled.radius + weight).exp2();
        }
        Self { error: error * SLACK + norm(&terms) * 2e-15, terms }
    }

    /// The first terms T of self / divisor, where that begins with about 1, and a bound on |self - T divisor|.
    fn divided(&self, divisor: &Self, length: usize) -> (Vec<[f64; 2]>, f64) {
        let mut rest = self.terms.clone();
        rest.resize(length + divisor.terms.len(), [0.0; 2]);
        let mut quotient = Vec::new();
        for n in 0..length {
            let [a, b] = rest[n];
            for (sum, [c, d]) in rest[n..].iter_mut().zip(&divisor.terms) {
                *sum = [sum[0] - (a * c - b * d), sum[1] - (a * d + b * c)];
            }
            quotient.push([a, b]);
        }
        let (size, rounding) = (norm(&quotient), (divisor.terms.len() + 4) as f64 * 2f64.powi(-51));
        let error = self.error + size * divisor.error + rounding * (norm(&self.terms) + size * norm(&divisor.terms));
        (quotient, (norm(&rest) + error) * SLACK)
    }
}

/// The norms of an operator on a disc.
pub struct Norms {
    /// That of 1 / p, as a logarithm.
    inverse: f64,
    /// The sum of those of all coefficients, as a logarithm.
    pub total: f64,
    /// Those of the a_j.
    parts: Vec<f64>,
}

/// For the series of one exponent.
pub struct Influence {
    /// For each power, until it is 2.
    table: Vec<f64>,
    /// From a unit of source to the error in any Taylor coefficient at z = 1.
    output: f64,
    /// The operators z^j dz^j have at most the norm (n + offset)^j at the power n.
    offset: f64,
    order: usize,
}

impl Influence {
    /// The error that a residual of norm 1 at this power and later ones can cause.
    pub fn at(&self, power: usize) -> f64 {
        self.output + self.table.get(power).unwrap_or(&1.0)
    }

    /// A bound on the norm of each z^j dz^j up to a power.
    pub fn weight(&self, power: usize) -> f64 {
        self.order as f64 * (power as f64 + self.offset).log2() * SLACK
    }
}

impl Norms {
    /// For the sum of the rows[i][j] x^(i+j) dx^j on |x| <= 2^step, where `scale` inverts the last of the first row.
    /// `None` if the disc is too large for them.
    pub fn new(rows: &[Vec<Disc>], scale: &Disc, step: f64) -> Option<Self> {
        let (order, step) = (rows[0].len() - 1, (step * 256.0 + 0.01).ceil() / 256.0);
        let coefficient = |j: usize| Floats::new(rows.iter().map(|row| &row[j]), scale, step);
        let (lead, length) = (coefficient(order), 2 * rows.len() + 64);
        let (reciprocal, defect) = Floats { terms: vec![[1.0, 0.0]], error: 0.0 }.divided(&lead, length);
        let (inverse, mut total, mut parts) =
            (norm(&reciprocal) / (1.0 - defect), norm(&lead.terms) + lead.error, Vec::new());
        for own in (0..order).map(coefficient) {
            let (quotient, remainder) = own.divided(&lead, length);
            parts.push((norm(&quotient[1..]) + inverse * remainder) * SLACK);
            total += norm(&own.terms) + own.error;
        }
        let is_finite = defect < 0.5 && parts.iter().sum::<f64>().is_finite();
        is_finite.then(|| Self { inverse: inverse.log2() + 1e-6, total: total.log2() + 1e-6, parts })
    }

    /// For errors from the power `first` on, in a series whose jets have a length. `None` if the influence exceeds a limit.
    pub fn influence(
        &self,
        context: &Context,
        (exponents, exponent): (&Exponents, &BigRational),
        (first, length): (usize, usize),
        limit: f64,
    ) -> Result<Option<Influence>> {
        // Multiplying a jet by d + x has the norm |d| + 1.
        let (order, nilpotent, start) = (self.parts.len(), f64::from(u8::from(length > 1)), float(exponent));
        let mut gaps = Vec::new();
        for (other, count) in &exponents.rational {
            // The distance to a root is an integer plus or minus a fraction, without cancellation.
            let gap = exponent - other;
            let parts = [gap.floor(), &gap - gap.floor(), gap.floor() + BigInt::one() - &gap].map(|part| float(&part));
            gaps.extend(std::iter::repeat_n((parts, gap.is_integer()), *count));
        }
        let others = &exponents.others[..exponents.others.len() - 1];
        let cauchy = others.iter().map(|value| float(value).abs() + 1.0 + start.abs()).fold(0.0, f64::max);
        let reach = gaps.iter().map(|gap| -gap.0[0]).fold(cauchy, f64::max) + 2.0;
        limits::TERMS.check(reach as u64)?;
        let offset = start.abs() + order as f64 + 1.0;
        // From `reach` on, these bounds on the gain and the output only fall.
        let beyond = |m: f64| {
            let (high, ratio) = (m + offset, ((m + offset) / (m - reach + 1.0)).powi(order as i32));
            let gain = self.parts.iter().fold(0.0, |sum, part| (sum + part) / high);
            [gain * ratio * SLACK, ratio / high * SLACK]
        };
        let mut last = first.max(reach.ceil() as usize);
        while beyond(last as f64)[0] > 0.5 {
            last += last / 8 + 1;
            if last as f64 > reach + 64.0 * limit.min(1e5) {
                return Ok(None);
            }
        }
        let _lease = context.lease_for::<f64>(last)?;
        let (mut table, mut output, mut influence) = (vec![0.0; last], beyond(last as f64)[1], 1.0f64);
        for m in (first..last).rev() {
            let high = m as f64 + offset;
            // high^order / |Q|, and the gain over that.
            let mut inverse = SLACK * high.powi(others.len() as i32);
            if !others.is_empty() {
                context.poll()?;
                let point = exponent + BigInt::from(m);
                inverse /=
                    float(&exponents.others.iter().rev().fold(BigRational::zero(), |sum, c| sum * &point + c)).abs();
            }
            for &([whole, above, below], is_integer) in &gaps {
                let whole = whole + m as f64;
                let distance = if whole >= 0.0 { whole + above } else { below - (whole + 1.0) };
                let geometric = || (0..length).fold(0.0, |sum, _| (sum + 1.0) / distance);
                inverse *= high * if is_integer && whole == 0.0 { 1.0 } else { geometric() };
            }
            let (mut gain, mut falling) = (0.0, 1.0);
            for (part, j) in self.parts.iter().zip(0..) {
                gain = (gain + part * falling) / high;
                falling *= ((m as f64 - f64::from(j) + start).abs() + nilpotent + start.abs() * 1e-15) / high;
            }
            influence = influence.max(bound_sum(0.0, (gain * inverse).log2() + influence));
            (table[m], output) = (influence, output.max(inverse / high));
            if !(gain * inverse).is_finite() || influence > limit {
                return Ok(None);
            }
        }
        table[..first].fill(influence);
        Ok(Some(Influence { table, output: output.log2() + self.inverse + 1e-6, offset, order }))
    }

    /// Bits by which rounding errors may stay above one unit.
    pub fn noise(&self) -> f64 {
        self.inverse + self.total
    }
}

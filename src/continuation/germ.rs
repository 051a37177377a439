//! An operator near a point, and the recurrence over the Gaussian integers that it gives for a step from there.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::accumulator::Gaussian;
use super::majorant::{Exponents, Norms};
use super::point::Point;
use crate::control::{Context, Lease, Result};
use crate::digits::{Disc, NOTHING, UNLIMITED, bound_sum, matrix};
use crate::number::{Fractions, content, long};
use crate::polynomial::integral;

/// The operator as the sum of the rows[i][j] x^(i+j) dx^j, where x is t - centre times the denominator of the centre.
pub struct Germ {
    pub centre: Point,
    pub exponents: Exponents,
    rows: Vec<Vec<Disc>>,
    /// The inverse of the last entry of the first row.
    scale: Disc,
    precision: i64,
    _lease: Lease,
}

/// With t = centre + length z, the coefficients u of a solution in z obey
/// 2^shift divisor(theta) u = multiplier (the sum of the z^i slices[i-1](theta)) u.
pub struct Step {
    pub length: Disc,
    pub exponents: Exponents,
    pub norms: Norms,
    /// The real and the imaginary part of each. All polynomials have one length.
    pub slices: Vec<[Vec<BigInt>; 2]>,
    pub multiplier: Gaussian,
    pub divisor: Vec<BigInt>,
    pub shift: u64,
    /// The norm of what was rounded off the coefficients of the operator.
    pub error: f64,
    _lease: Lease,
}

/// The sum of the c_j theta (theta - 1) .. (theta - j + 1).
fn in_theta<'a>(coefficients: impl DoubleEndedIterator<Item = &'a BigInt> + ExactSizeIterator) -> Vec<BigInt> {
    let mut sum: Vec<BigInt> = Vec::new();
    for (j, coefficient) in coefficients.enumerate().rev() {
        sum.insert(0, coefficient.clone());
        for k in 1..sum.len() {
            let lowered = &sum[k] * j;
            sum[k - 1] -= lowered;
        }
    }
    sum
}

impl Germ {
    /// At an ordinary or regular singular point, where the leading coefficient vanishes to the order `valuation`.
    pub fn new(
        context: &Context,
        operator: &[Vec<Disc>],
        centre: &Point,
        (valuation, exponents): (usize, Exponents),
        precision: i64,
    ) -> Result<Self> {
        let (order, length) = (operator.len() - 1, operator.iter().map(Vec::len).max().unwrap_or(0));
        let exact_bits = (centre.bits() + centre.top.centre.exponent.abs()) * length as i64;
        let is_exact = centre.is_exact() && exact_bits <= 16 * precision;
        let bytes = if is_exact { exact_bits } else { precision } as usize / 4 + size_of::<Disc>();
        let _lease = context.lease_for::<u8>((length + order) * (order + 1) * bytes)?;
        let (working, mut rows) = (if is_exact { UNLIMITED } else { precision }, Vec::new());
        for (j, coefficient) in operator.iter().enumerate() {
            let (mut near, mut power) =
                (Vec::new(), Disc::integer(centre.bottom.pow((length + j - coefficient.len()) as u32)));
            for value in coefficient.iter().rev() {
                context.poll()?;
                let mut next = [&[value.times(&power, working)], &near[..]].concat();
                matrix::add_multiple(&mut next, &centre.top, &near, working);
                (near, power) = (next, power.times(&Disc::integer(centre.bottom.clone()), working));
            }
            // What would come before the first row is known to vanish.
            for (power, value) in near.into_iter().enumerate() {
                if let Some(i) = (power + order).checked_sub(valuation + j) {
                    rows.resize(rows.len().max(i + 1), vec![Disc::integer(0); order + 1]);
                    rows[i][j] = value;
                }
            }
        }
        rows.resize(rows.len().max(2), vec![Disc::integer(0); order + 1]);
        let scale = rows[0][order].inverse(if rows.iter().flatten().all(|own| own.radius == NOTHING) {
            80
        } else {
            precision
        })?;
        if scale.relative() > -60.0 {
            return Err(crate::control::Error::unlucky());
        }
        Ok(Self { centre: centre.clone(), exponents, rows, scale, precision, _lease })
    }

    /// On the disc that reaches a point.
    pub fn norms(&self, end: &Point) -> Option<Norms> {
        Norms::new(&self.rows, &self.scale, end.minus(&self.centre).scaled(&self.centre.bottom).value(64).upper())
    }

    /// The rows in z as integers, and the norm of their error where the leading coefficient begins with 1.
    fn integers(&self, length: &Point) -> Result<(Vec<Vec<Gaussian>>, f64)> {
        let (precision, order) = (self.precision, self.rows[0].len() - 1);
        let is_exact = length.is_exact()
            && (length.bits() + length.top.centre.exponent.abs()) * self.rows.len() as i64 <= 16 * precision
            && self.rows.iter().flatten().all(|entry| entry.radius == NOTHING);
        let (mut power, working) = match is_exact {
            true => (Disc::integer(1), UNLIMITED),
            false => (self.rows[0][order].inverse(precision)?, precision),
        };
        let (ratio, mut rows) = (if is_exact { length.top.clone() } else { length.value(precision) }, Vec::new());
        for (row, later) in self.rows.iter().zip((0..self.rows.len() as u32).rev()) {
            let factor = power.times(&Disc::integer(length.bottom.pow(if is_exact { later } else { 0 })), working);
            rows.push(row.iter().map(|entry| entry.times(&factor, working)).collect::<Vec<_>>());
            power = power.times(&ratio, working);
        }
        let (mut exponent, mut error) = (-precision, NOTHING);
        if is_exact {
            exponent =
                rows.iter().flatten().filter(|own| !own.is_zero()).map(|own| own.centre.exponent).min().unwrap_or(0);
        } else {
            rows[0][order] = Disc::integer(1);
            error = rows[1..]
                .iter()
                .flatten()
                .fold(error, |sum, own| bound_sum(sum, bound_sum(own.radius, exponent as f64)));
        }
        let integers = |row: &Vec<Disc>| row.iter().map(|entry| entry.centre.nearest_multiple(exponent)).collect();
        Ok((rows.iter().map(integers).collect(), error))
    }

    pub fn step(&self, context: &Context, end: &Point, norms: Norms) -> Result<Step> {
        let length = end.minus(&self.centre);
        let (mut rows, error) = self.integers(&length.scaled(&self.centre.bottom))?;
        let bytes = rows.iter().flatten().flatten().map(|part| part.bits() as usize / 8 + 32).sum::<usize>();
        let _lease = context.lease_for::<u8>(4 * bytes)?;
        // Of the first row only the last entry is needed, since the exponents give the others exactly.
        rows[0] = rows[0].split_off(self.rows[0].len() - 1);
        if error == NOTHING {
            let common = content(rows.iter().flatten().flatten());
            rows.iter_mut().flatten().flatten().for_each(|part| *part = long::quotient(part, &common));
        }
        let Fractions { numerators: mut indicial, denominator: mut scale } =
            Fractions::from_ratios(&self.exponents.others);
        for (root, count) in &self.exponents.rational {
            for _ in 0..*count {
                indicial = integral::multiply(context, &indicial, &[-root.numer(), root.denom().clone()])?;
                scale *= root.denom();
            }
        }
        // 1 / lead is its conjugate over its norm.
        let [re, im] = &rows[0][0];
        let common = content([re, im]).abs();
        let multiplier = [-re / &common * &scale, im / &common * &scale];
        let norm = (re * re + im * im) / &common;
        let shift = norm.trailing_zeros().unwrap_or(0);
        let slice = |row: &Vec<Gaussian>| [0, 1].map(|part| in_theta(row.iter().map(|entry| &entry[part])));
        Ok(Step {
            length: length.value(self.precision),
            exponents: self.exponents.clone(),
            norms,
            slices: rows[1..].iter().map(slice).collect(),
            multiplier,
            divisor: indicial.iter().map(|value| value * (&norm >> shift)).collect(),
            shift,
            error,
            _lease,
        })
    }
}

impl Step {
    pub fn order(&self) -> usize {
        self.divisor.len() - 1
    }
}

/// The coefficients of x^0, x^1 and so on in the binomial coefficients of `top + x` over 0, 1, .., `count - 1`. That
/// over k is multiplied by k! and the k-th power of the denominator of `top`.
pub fn binomials(top: &BigRational, count: usize, length: usize) -> Vec<Vec<BigInt>> {
    let mut all = vec![(0..length).map(|k| if k == 0 { BigInt::one() } else { BigInt::zero() }).collect::<Vec<_>>()];
    for k in 1..count {
        let (last, factor) = (&all[k - 1], top.numer() - top.denom() * (k - 1));
        let lower = |place: usize| place.checked_sub(1).map_or(BigInt::ZERO, |place| &last[place] * top.denom());
        all.push((0..length).map(|place| &last[place] * &factor + lower(place)).collect());
    }
    all
}

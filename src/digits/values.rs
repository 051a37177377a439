//! The digits of functions on a set of conjugate points, by doubling the precision until they are certain.

use std::cmp::Ordering::{self, Equal};
use std::f64::consts::LOG2_10;

use super::complex::{Complex, Disc};
use super::evaluation::Evaluator;
use super::roots::{Isolated, Roots};
use crate::control::{Context, Result, limits};
use crate::ground::{Ground, Scalars};
use crate::ideal::Parametrisation;
use crate::number::{Decimal, Fractions, ratio};
use crate::polynomial::integral;

/// Bits beyond the last digit, so that only a number very near a tie may be rounded the other way.
const GUARD: f64 = 24.0;

/// The values at one point.
#[derive(Clone, Debug)]
pub struct PointValues {
    /// Whether the point is real.
    pub real: bool,
    pub values: Vec<Decimal>,
}

struct Function<'a> {
    location: &'a Parametrisation,
    numerator: &'a Scalars,
    digits: u32,
    /// Its value, if that is rational. Otherwise it vanishes at none of the points.
    constant: Option<Decimal>,
    evaluator: Evaluator,
    /// At how many points it takes each of its values, once that was needed.
    repeats: Option<usize>,
}

impl<'a> Function<'a> {
    fn new(context: &Context, location: &'a Parametrisation, numerator: &'a Scalars, digits: u32) -> Result<Self> {
        let (minpoly, Fractions { numerators: top, denominator }) =
            (location.minpoly.expect_rational()?, numerator.expect_rational()?);
        let (slope, last) = (integral::derivative(&minpoly.numerators), location.points() - 1);
        let constant = top
            .iter()
            .zip(&slope)
            .all(|(a, b)| a * &slope[last] == b * &top[last])
            .then(|| Decimal::of_rational(context, &ratio(top[last].clone(), &slope[last] * denominator), digits));
        let evaluator = Evaluator::new(context, top)?;
        Ok(Self { location, numerator, digits, constant: constant.transpose()?, evaluator, repeats: None })
    }

    /// The values at the real points and then at the upper ones, where q' lies in `slopes`. `None` if they are not yet
    /// certain.
    fn values(
        &mut self,
        context: &Context,
        points: &Isolated,
        slopes: &[Disc],
        precision: i64,
    ) -> Result<Option<Vec<Decimal>>> {
        let digits = self.digits;
        if let Some(constant) = &self.constant {
            return Ok(Some(vec![constant.clone(); slopes.len()]));
        }
        let (denominator, mut discs) =
            (Complex::integer(self.numerator.expect_rational()?.denominator.clone()), Vec::new());
        for (point, slope) in points.real.iter().chain(&points.upper).zip(slopes) {
            let top = self.evaluator.on(context, point, precision)?;
            let relative = top.relative().max(slope.relative()).max(-precision as f64) + 4.0;
            if relative > -f64::from(digits) * LOG2_10 - GUARD {
                return Ok(None);
            }
            let centre = top.centre.over(&slope.centre.times(&denominator), precision);
            discs.push(Disc { radius: centre.size() + relative, centre });
        }
        let mut values = Vec::new();
        for (k, disc) in discs.iter().enumerate() {
            let real = k < points.real.len() || disc.is_near_axis();
            // The disc is near its mirror image, which holds the value at the conjugate point. If it is near no more
            // discs than hold the same value, those two values are equal.
            if real && k >= points.real.len() {
                let mirrored = discs[points.real.len()..].iter().map(Disc::conjugate);
                let near = discs.iter().cloned().chain(mirrored).filter(|other| !disc.is_far_from(other, precision));
                if near.count() != self.repeats(context)? {
                    return Ok(None);
                }
            }
            values.push(disc.significant(context, real, digits)?);
        }
        Ok(Some(values))
    }

    fn repeats(&mut self, context: &Context) -> Result<usize> {
        if let Some(repeats) = self.repeats {
            return Ok(repeats);
        }
        let degree = self.location.minimal_polynomial(&Ground::rational(context), self.numerator)?.len() - 1;
        Ok(*self.repeats.insert(self.location.points() / degree))
    }
}

/// The values of the functions at the real points and then at the upper ones, and the number of the former.
fn columns(
    context: &Context,
    location: &Parametrisation,
    functions: &mut [Function],
) -> Result<(Vec<Vec<Decimal>>, usize)> {
    let digits = functions.iter().map(|function| function.digits).max().unwrap_or(1);
    let (mut roots, needed) = (
        Roots::new(context, &location.minpoly.expect_rational()?.numerators)?,
        (f64::from(digits) * LOG2_10 + GUARD) as i64,
    );
    // Doubling then arrives just above what is needed.
    let mut precision = needed + 80;
    while precision > 128 {
        precision = (precision + 1) / 2;
    }
    loop {
        limits::PRECISION.check(precision)?;
        context.announce("computing digits", 0);
        let _lease = context.lease_for::<u8>((location.points() + 8) * (precision as usize + 256))?;
        roots.refine(context, precision)?;
        if let Some(points) = if precision > needed { roots.isolate(context, precision)? } else { None } {
            let slopes =
                points.real.iter().chain(&points.upper).map(|disc| roots.derivative.on(context, disc, precision));
            let slopes = slopes.collect::<Result<Vec<_>>>()?;
            let values = functions.iter_mut().map(|each| each.values(context, &points, &slopes, precision));
            if let Some(columns) = values.collect::<Result<_>>()? {
                return Ok((columns, points.real.len()));
            }
        }
        precision *= 2;
    }
}

/// For each point of an irreducible location over Q, the values of some functions, each with its number of digits.
pub fn approximate(
    context: &Context,
    location: &Parametrisation,
    wanted: &[(&Scalars, u32)],
) -> Result<Vec<PointValues>> {
    let bytes: usize = wanted.iter().map(|function| function.1 as usize + 160).sum();
    let _lease = context.lease_for::<u8>(location.points() * bytes)?;
    let function = |&(numerator, digits)| Function::new(context, location, numerator, digits);
    let mut functions = wanted.iter().map(function).collect::<Result<Vec<_>>>()?;
    if location.points() == 1 {
        return Ok(vec![PointValues {
            real: true,
            values: functions.into_iter().filter_map(|each| each.constant).collect(),
        }]);
    }
    let ((columns, real), mut rows) = (columns(context, location, &mut functions)?, Vec::new());
    for k in 0..columns[0].len() {
        let values: Vec<Decimal> = columns.iter().map(|column| column[k].clone()).collect();
        rows.extend(
            (k >= real).then(|| PointValues { real: false, values: values.iter().map(Decimal::conjugate).collect() }),
        );
        rows.push(PointValues { real: k < real, values });
    }
    Ok(rows)
}

impl PointValues {
    /// Real points first, and then by the real and imaginary parts as they are shown.
    pub fn compare(&self, other: &Self) -> Ordering {
        let mut values = self.values.iter().zip(&other.values).map(|(a, b)| a.compare(b));
        other.real.cmp(&self.real).then_with(|| values.find(|order| order.is_ne()).unwrap_or(Equal))
    }
}

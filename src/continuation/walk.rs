//! Steps along a line, at one precision.
//!
//! A solution at an ordinary point is the column of its first Taylor coefficients. The points of expansion have few bits,
//! so they lie beside the line. Each has a *guide* on the line, and is within a sixteenth of the guide's clearance from
//! it. A step and its two guides then lie in a disc without a singular point, so the steps are homotopic to the line.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::chart::{Chart, Vertex};
use super::germ::{Germ, Step};
use super::majorant::Exponents;
use super::point::Point;
use super::summation::Series;
use crate::control::{Error, Result};
use crate::digits::matrix::{self, Columns};
use crate::digits::{Complex, Disc, NOTHING, bound_sum};
use crate::ground::Poly;

/// A point with no more bits than this is reached in one step.
const SHORT: i64 = 48;

/// A point of expansion.
#[derive(Clone)]
pub struct Station {
    pub point: Point,
    pub guide: Complex,
}

/// The canonical basis at a regular singular point, at the end of a step from there.
pub struct Port {
    pub station: Station,
    /// The end of the step less the singular point.
    pub offset: Disc,
    /// For each solution, its exponent e and the columns of its derivatives by the logarithm, over offset^e.
    solutions: Vec<(BigRational, Columns)>,
}

pub struct Walker<'a> {
    pub chart: &'a Chart<'a>,
    pub precision: i64,
    /// That of the input, whose errors a step magnifies.
    pub fine: i64,
    coefficients: Vec<Vec<Disc>>,
}

impl<'a> Walker<'a> {
    pub fn new(chart: &'a Chart<'a>, precision: i64) -> Result<Self> {
        let (ground, fine) = (chart.ground, precision + precision / 8 + 400);
        let operator = chart.operator.map_linear(2, crate::polynomial::Polynomial::primitive);
        let coefficient = |order: u32| {
            let value = |scalar: Poly| Ok(Point::new(ground, &scalar, fine)?.value(fine));
            operator.coefficient_of(&[order]).to_dense().items().map(value).collect()
        };
        Ok(Self {
            chart,
            precision,
            fine,
            coefficients: (0..=operator.order()).map(coefficient).collect::<Result<_>>()?,
        })
    }

    pub fn point(&self, scalar: &Poly) -> Result<Point> {
        Point::new(self.chart.ground, scalar, self.fine)
    }

    pub fn germ(&self, centre: &Point, structure: (usize, Exponents)) -> Result<Germ> {
        Germ::new(self.chart.ground, &self.coefficients, centre, structure, self.fine)
    }

    fn ordinary_germ(&self, centre: &Point) -> Result<Germ> {
        self.germ(centre, (0, Exponents::ordinary(self.chart.order())))
    }

    /// Unless the series would grow too much before they converge.
    fn step(&self, germ: &Germ, end: &Point) -> Result<Option<Step>> {
        let (context, Some(norms)) = (self.chart.ground, germ.norms(end)) else { return Ok(None) };
        let lowest = germ.exponents.rational.first().map_or(BigRational::zero(), |own| own.0.clone());
        let limit = 160.0 + self.precision as f64 / 10.0;
        let influence = norms.influence(context, (&germ.exponents, &lowest), (1, 1), limit)?;
        influence.map(|_| germ.step(context, end, norms)).transpose()
    }

    /// One step from a guide towards a corner, and whether it has arrived. `root` is the guide, if that is singular, and
    /// `exact` is the corner, if the step must end there and not only nearby.
    pub fn advance(
        &self,
        (germ, guide, root): (&Germ, &Complex, Option<usize>),
        (corner, exact): (&Complex, Option<&Point>),
    ) -> Result<(Step, Station, bool)> {
        let (chart, direction) = (self.chart, corner.minus(guide, self.chart.precision));
        let (clearance, left) = (chart.clearance(guide, root), direction.size());
        let mut length = if left < clearance - 0.75 { left } else { clearance - 1.0 };
        loop {
            chart.ground.poll()?;
            let has_arrived = length == left;
            let next = if has_arrived { corner.clone() } else { chart.moved(guide, &direction, length) };
            let near = || Point::near(&next, chart.clearance(&next, None).min(length) - 4.0);
            let point = exact.filter(|_| has_arrived).map_or_else(near, Point::clone);
            if let Some(step) = self.step(germ, &point)? {
                return Ok((step, Station { point, guide: next }, has_arrived));
            }
            // So short a step is no longer than the way from the centre to its guide.
            let astray = germ.centre.value(chart.precision).centre.minus(guide, chart.precision).size();
            if root.is_none() && length < astray {
                return self.approach(germ, guide, astray);
            }
            length -= 0.5;
            if length < left.min(clearance) - self.fine as f64 {
                return Err(Error::unlucky());
            }
        }
    }

    /// A step towards a point that the centre is near, where the solutions grow too fast to reach it at once.
    fn approach(&self, germ: &Germ, guide: &Complex, mut length: f64) -> Result<(Step, Station, bool)> {
        let (chart, centre) = (self.chart, germ.centre.value(self.chart.precision).centre);
        for _ in 0..self.fine {
            chart.ground.poll()?;
            length -= 1.0;
            let point =
                Point::near(&chart.moved(&centre, &guide.minus(&centre, chart.precision), length), length - 4.0);
            if let Some(step) = self.step(germ, &point)? {
                return Ok((step, Station { point, guide: guide.clone() }, false));
            }
        }
        Err(Error::unlucky())
    }

    /// The entries times 1, the ratio, its square and so on.
    pub fn graded(&self, column: &[Disc], ratio: &Disc) -> Vec<Disc> {
        let powers = std::iter::successors(Some(Disc::integer(1)), |power| Some(power.times(ratio, self.fine)));
        column.iter().zip(powers).map(|(entry, power)| entry.times(&power, self.fine)).collect()
    }

    fn sums(&self, step: &Step, heads: Columns, derivatives: usize, accuracy: i64) -> Result<Columns> {
        let series = Series { exponent: &BigRational::zero(), length: 1, heads };
        Ok(step.sum(self.chart.ground, &series, derivatives, accuracy)?.into_iter().flatten().collect())
    }

    /// So many Taylor coefficients at the end of a step, of the power series with these first ones.
    pub fn continued(&self, step: &Step, columns: &[Vec<Disc>], derivatives: usize) -> Result<Columns> {
        let (order, precision) = (step.order(), self.precision);
        let heads: Columns = columns.iter().map(|column| self.graded(column, &step.length)).collect();
        let is_sharp =
            |head: &Vec<Disc>| head.iter().all(|own| own.radius < matrix::largest(head) - self.fine as f64 + 64.0);
        let is_ordinary = step
            .exponents
            .rational
            .iter()
            .map(|own| &own.0)
            .eq(Exponents::ordinary(order).rational.iter().map(|own| &own.0));
        let ends = if !is_ordinary || heads[0].len() != order || heads.iter().all(is_sharp) {
            self.sums(step, heads, derivatives, precision)?
        } else if 2 * heads.len() > order {
            matrix::product(
                self.chart.ground,
                &self.sums(step, matrix::identity(order), derivatives, precision)?,
                &heads,
                precision + 32,
            )?
        } else {
            // The majorant would magnify the errors far more than the step does. A few digits of its matrix do not.
            let (mut accuracy, mut rough) = (8, Vec::new());
            while accuracy < 2 * precision && rough.iter().flatten().all(|own: &Disc| own.relative() > -4.0) {
                rough = self.sums(step, matrix::identity(order), derivatives, accuracy)?;
                accuracy *= 4;
            }
            let centres = heads.iter().map(|head| head.iter().map(|own| own.centre.clone().into()).collect()).collect();
            let mut ends = self.sums(step, centres, derivatives, precision)?;
            for (end, head) in ends.iter_mut().zip(&heads) {
                for (k, entry) in end.iter_mut().enumerate() {
                    let spread = rough.iter().zip(head).map(|(column, own)| column[k].upper() + own.radius);
                    entry.radius = spread.fold(entry.radius, bound_sum);
                }
            }
            ends
        };
        let inverse = step.length.inverse(self.fine)?;
        Ok(ends.iter().map(|end| self.graded(end, &inverse)).collect())
    }

    /// From a station along some corners, to the last of them or to a point that has it for its guide.
    pub fn walk(
        &self,
        mut at: Station,
        corners: &[Complex],
        end: &Point,
        mut columns: Columns,
        derivatives: usize,
    ) -> Result<Columns> {
        for (k, corner) in corners.iter().enumerate() {
            let exact = (k + 1 == corners.len()).then_some(end);
            let is_there = |at: &Station| {
                exact
                    .map_or(self.chart.distance(&at.guide, corner) == NOTHING, |end| end.minus(&at.point).top.is_zero())
            };
            let mut has_arrived = is_there(&at);
            while !has_arrived {
                let (step, next);
                let germ = self.ordinary_germ(&at.point)?;
                (step, next, has_arrived) = self.advance((&germ, &at.guide, None), (corner, exact))?;
                if !step.length.is_zero() {
                    let count = if has_arrived && exact.is_some() { derivatives } else { self.chart.order() };
                    columns = self.continued(&step, &columns, count)?;
                }
                has_arrived |= is_there(&next);
                at = next;
            }
        }
        Ok(columns)
    }

    /// Points that come ever nearer to an ordinary one, each with twice the bits of the last, and then that itself. A step
    /// between them has long numbers but few terms. All are far nearer to it than to a singular point.
    pub fn bursts(&self, vertex: &Vertex) -> Result<Vec<Station>> {
        let (point, mut points) = (self.point(&vertex.scalar)?, Vec::<Point>::new());
        let (value, scale) =
            (point.value(self.fine).centre, self.chart.clearance(&vertex.position, None).min(vertex.position.size()));
        let mut bits = SHORT / 3;
        while !point.is_exact() || point.bits() > 3 * bits {
            let near = Point::near(&value, scale - bits as f64);
            if 4 * bits > self.precision.max(64) || !point.minus(&near).top.excludes_zero() {
                break;
            }
            if points.last().is_none_or(|last| !last.minus(&near).top.is_zero()) {
                points.push(near);
            }
            bits *= 2;
        }
        Ok(points.into_iter().chain([point]).map(|point| Station { point, guide: vertex.position.clone() }).collect())
    }

    /// From each of some stations to the next.
    pub fn hop(&self, stations: &[Station], columns: Columns) -> Result<Columns> {
        stations.windows(2).try_fold(columns, |columns, pair| {
            self.walk(pair[0].clone(), &[pair[1].guide.clone()], &pair[1].point, columns, self.chart.order())
        })
    }

    /// The first step from a singular point towards a corner.
    pub fn port(&self, germ: &Germ, root: usize, corner: (&Complex, Option<&Point>)) -> Result<Port> {
        let (context, exponents) = (self.chart.ground, &germ.exponents);
        let (step, station, _) = self.advance((germ, &self.chart.roots[root].disc.centre, Some(root)), corner)?;
        let (inverse, mut solutions) = (step.length.inverse(self.fine)?, Vec::new());
        for (exponent, multiplicity) in &exponents.rational {
            let later: usize = exponents.later(exponent).map(|own| own.0).sum();
            let (length, units) = (multiplicity + later, matrix::identity(multiplicity + later));
            // Without later exponents, the others are the derivatives of the last by the logarithm.
            let heads = units.into_iter().skip(later).take(if later == 0 { 1 } else { length }).rev().collect();
            let mut sums = step.sum(context, &Series { exponent, length, heads }, step.order(), self.precision)?;
            if later == 0 {
                sums = (0..length).rev().map(|m| sums[0][m..].to_vec()).collect();
            }
            let scaled =
                |own: Columns| (exponent.clone(), own.iter().map(|column| self.graded(column, &inverse)).collect());
            solutions.extend(sums.into_iter().map(scaled));
        }
        Ok(Port { station, offset: step.length, solutions })
    }
}

impl Port {
    /// The columns of the basis, where the logarithm of the offset has a value. Any other value gives some basis too.
    pub fn basis(&self, walker: &Walker, logarithm: &Disc) -> Result<Columns> {
        let (context, precision) = (walker.chart.ground, walker.precision + 32);
        let (mut columns, mut power) = (Vec::new(), Disc::integer(1));
        for (k, (exponent, derivatives)) in self.solutions.iter().enumerate() {
            if k == 0 || *exponent != self.solutions[k - 1].0 {
                power = logarithm.times(&Disc::rational(exponent, precision), precision).exp(context, precision)?;
            }
            let (mut sum, mut factor) = (vec![Disc::integer(0); self.solutions.len()], power.clone());
            for (derivative, m) in derivatives.iter().zip(1..) {
                matrix::add_multiple(&mut sum, &factor, derivative, precision);
                factor = factor.times(logarithm, precision).over_integer(&BigInt::from(m), precision);
            }
            columns.push(sum);
        }
        Ok(columns)
    }
}

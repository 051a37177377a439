//! Values and transition matrices along a path, to a number of digits.

use std::cell::Cell;
use std::f64::consts::LOG2_10;

use num_traits::{Signed, Zero};

use super::chart::{Chart, Vertex};
use super::point::{Point, is_real};
use super::walk::{Port, Station, Walker};
use crate::control::{Error, Result, limits};
use crate::digits::matrix::{self, Columns};
use crate::digits::{Complex, Disc, NOTHING};
use crate::equation::{Euler, Place, System, check_initial, minimal};
use crate::ground::{Ground, Poly, Scalars};
use crate::number::Decimal;

/// A broken line whose vertices hold no parameter.
pub struct Path {
    vertices: Vec<Poly>,
    /// How messages name the first.
    start: String,
}

impl Path {
    /// There is at least one vertex.
    pub fn new(mut vertices: Vec<Poly>, start: String) -> Self {
        vertices.dedup();
        Self { vertices, start }
    }
}

fn are_real(ground: &Ground, scalars: impl IntoIterator<Item = Poly>) -> Result<bool> {
    scalars.into_iter().try_fold(true, |all, scalar| Ok(all && is_real(ground, &scalar)?))
}

fn has_real_coefficients(ground: &Ground, operator: &Poly) -> Result<bool> {
    let scalars =
        (0..=operator.order()).flat_map(|k| operator.coefficient_of(&[k]).to_dense().items().collect::<Vec<_>>());
    Ok(operator.rational().is_some() || are_real(ground, scalars)?)
}

/// Raises the precision until an attempt lacks no bits. It gives its answer, and how many it lacks.
pub fn certified<T>(chart: &Chart, digits: u32, attempt: &mut dyn FnMut(&Walker) -> Result<(T, f64)>) -> Result<T> {
    if digits == 0 {
        return Err(Error::invalid("the number of digits must be positive"));
    }
    limits::DIGITS.check(digits)?;
    let mut precision = (f64::from(digits) * LOG2_10) as i64 + 48 + 16 * chart.order() as i64;
    loop {
        limits::PRECISION.check(precision)?;
        chart.ground.announce("continuing the solutions", 0);
        let _lease = chart.ground.lease_for::<u8>(2 * chart.order().pow(2) * precision as usize)?;
        precision += match Walker::new(chart, precision).and_then(|walker| attempt(&walker)) {
            Ok((answer, excess)) if excess <= 0.0 => return Ok(answer),
            Ok((_, excess)) if excess.is_finite() => excess.min(1e9) as i64 + 32 + precision / 16,
            Err(error) if !error.is_unlucky() => return Err(error),
            _ => precision,
        };
    }
}

/// The bits that the entries lack for so many places after the point.
pub fn excess<'a>(entries: impl IntoIterator<Item = &'a Disc>, places: u32) -> f64 {
    entries.into_iter().map(|entry| entry.excess(places, 0.0)).fold(NOTHING, f64::max)
}

/// The rows of a matrix.
pub fn to_places(columns: &[Vec<Disc>], is_real: bool, places: u32) -> Vec<Vec<Decimal>> {
    let row = |row: &Vec<Disc>| row.iter().map(|entry| entry.to_places(is_real, places)).collect();
    matrix::transposed(columns).iter().map(row).collect()
}

/// A path with at least two vertices, among the singular points of an operator.
struct Course<'a> {
    chart: Chart<'a>,
    vertices: Vec<Vertex>,
    corners: Vec<Complex>,
}

impl<'a> Course<'a> {
    fn new(mut chart: Chart<'a>, path: &Path) -> Result<Self> {
        let (vertices, corners) = chart.route(&path.vertices)?;
        let course = Self { chart, vertices, corners };
        course.end().root.map(|root| course.chart.structure(root, false)).transpose()?;
        Ok(course)
    }

    fn end(&self) -> &Vertex {
        &self.vertices[self.vertices.len() - 1]
    }

    /// The stations that end the path, and the local basis at the last if that is no vertex.
    fn arrival(&self, walker: &Walker) -> Result<(Vec<Station>, Option<Port>)> {
        let Some(root) = self.end().root else { return Ok((walker.bursts(self.end())?, None)) };
        let germ = walker.germ(&walker.point(&self.end().scalar)?, self.chart.structure(root, false)?)?;
        let port = walker.port(&germ, root, (&self.corners[self.corners.len() - 2], None))?;
        Ok((vec![port.station.clone()], Some(port)))
    }

    /// The corner that the first step heads for, and the station that it may reach.
    fn first_corner<'s>(&'s self, arrival: &'s Station) -> (&'s Complex, Option<&'s Point>) {
        if self.corners.len() == 2 { (&arrival.guide, Some(&arrival.point)) } else { (&self.corners[1], None) }
    }

    /// From an ordinary start, the first station on the way and the solutions there.
    fn departure(&self, walker: &Walker, columns: Columns) -> Result<(Station, Columns)> {
        let mut stations = walker.bursts(&self.vertices[0])?;
        stations.reverse();
        Ok((stations[stations.len() - 1].clone(), walker.hop(&stations, columns)?))
    }

    fn travel(
        &self,
        walker: &Walker,
        (at, columns): (Station, Columns),
        arrival: &[Station],
        derivatives: usize,
    ) -> Result<Columns> {
        let corners = [&self.corners[1..self.corners.len() - 1], std::slice::from_ref(&arrival[0].guide)].concat();
        let derivatives = if arrival.len() == 1 { derivatives } else { self.chart.order() };
        walker.hop(arrival, walker.walk(at, &corners, &arrival[0].point, columns, derivatives)?)
    }

    /// For some power series, each by as many coefficients as determine it: the value at the end, and the coefficients of
    /// the local solutions that have no limit there.
    fn values(&self, walker: &Walker, heads: &[Scalars]) -> Result<Vec<(Disc, Vec<Disc>)>> {
        let (chart, (arrival, port)) = (&self.chart, self.arrival(walker)?);
        let column = |head: &Scalars| head.items().map(|own| Ok(walker.point(&own)?.value(walker.fine))).collect();
        let columns = heads.iter().map(column).collect::<Result<Columns>>()?;
        let derivatives = if port.is_some() { chart.order() } else { 1 };
        let start = match self.vertices[0].root {
            None => self.departure(walker, columns)?,
            Some(root) => {
                let germ = walker.germ(&walker.point(&self.vertices[0].scalar)?, chart.structure(root, true)?)?;
                let from = (&germ, &self.corners[0], Some(root));
                let (step, station, has_arrived) = walker.advance(from, self.first_corner(&arrival[0]))?;
                let is_all = has_arrived && self.corners.len() == 2 && arrival.len() == 1;
                (station, walker.continued(&step, &columns, if is_all { derivatives } else { chart.order() })?)
            }
        };
        let ends = self.travel(walker, start, &arrival, derivatives)?;
        let (Some(port), Some(root)) = (port, self.end().root) else {
            return Ok(ends.into_iter().map(|mut end| (end.swap_remove(0), Vec::new())).collect());
        };
        let exponents = chart.structure(root, false)?.1.rational;
        let split = |coordinates: Vec<Disc>| {
            let (mut limit, mut divergent) = (Disc::integer(0), Vec::new());
            let leading = exponents.iter().flat_map(|(exponent, count)| (0..*count).map(move |k| (exponent, k)));
            for ((exponent, k), coordinate) in leading.zip(coordinates) {
                if exponent.is_zero() && k == 0 {
                    limit = coordinate;
                } else if !exponent.is_positive() {
                    divergent.push(coordinate);
                }
            }
            (limit, divergent)
        };
        let basis = port.basis(walker, &Disc::integer(0))?;
        Ok(matrix::solve(chart.ground, &basis, &ends, walker.precision + 32)?.into_iter().map(split).collect())
    }

    /// The angle at which the path leaves a vertex for another. On the negative axis it is pi.
    fn angle(walker: &Walker, from: &Vertex, to: &Vertex) -> Result<f64> {
        Ok(walker.point(&to.scalar)?.minus(&walker.point(&from.scalar)?).top.angle())
    }

    fn transition(&self, walker: &Walker) -> Result<Columns> {
        let (chart, context, (arrival, port)) = (&self.chart, self.chart.ground, self.arrival(walker)?);
        let basis = |port: &Port, from, to| {
            port.basis(walker, &port.offset.log(context, Self::angle(walker, from, to)?, walker.precision + 32)?)
        };
        let start = match self.vertices[0].root {
            None => self.departure(walker, matrix::identity(chart.order()))?,
            Some(root) => {
                let germ = walker.germ(&walker.point(&self.vertices[0].scalar)?, chart.structure(root, false)?)?;
                let port = walker.port(&germ, root, self.first_corner(&arrival[0]))?;
                (port.station.clone(), basis(&port, &self.vertices[0], &self.vertices[1])?)
            }
        };
        let ends = self.travel(walker, start, &arrival, chart.order())?;
        let Some(port) = port else { return Ok(ends) };
        matrix::solve(
            context,
            &basis(&port, self.end(), &self.vertices[self.vertices.len() - 2])?,
            &ends,
            walker.precision + 32,
        )
    }
}

/// How digits are counted.
#[derive(Clone, Copy)]
enum Digits {
    Significant(u32),
    Places(u32),
}

/// The digits of a value, and the bits that it lacks for them. One that stays within its error of zero is shown as zero to
/// some places, once the precision has gone far beyond what cancellation has cost.
fn rounded(
    ground: &Ground,
    value: &Disc,
    is_real: bool,
    digits: Digits,
    precision: i64,
) -> Result<(Option<Decimal>, f64)> {
    let digits = match digits {
        Digits::Places(places) => return Ok((Some(value.to_places(is_real, places)), value.excess(places, 0.0))),
        Digits::Significant(digits) => digits,
    };
    let (size, excess) = (f64::from(digits) * LOG2_10, value.excess(digits, value.centre.size()));
    if value.is_zero() || value.excludes_zero() {
        return Ok((
            (excess <= 0.0).then(|| value.significant(ground, is_real || value.is_zero(), digits)).transpose()?,
            excess,
        ));
    }
    let lost = (value.radius + precision as f64).max(0.0);
    if value.radius.max(-precision as f64) > -(2.0 * (size + lost) + 1000.0) {
        return Ok((None, f64::INFINITY));
    }
    Ok((Some(Disc::integer(0).to_places(is_real, 2 * digits + 10)), NOTHING))
}

/// The values of some power series solutions, whose initial values have been checked.
fn values(ground: &Ground, operator: &Poly, initial: &[Scalars], path: &Path, digits: Digits) -> Result<Vec<Decimal>> {
    let (Digits::Significant(count) | Digits::Places(count)) = digits;
    let place = Place::Finite(path.vertices[0].clone());
    let centred = place.centred(ground, operator)?;
    let needed = Euler::new(&centred)?.initial_count(ground)?;
    let heads: Vec<_> =
        initial.iter().map(|own| if needed == 0 { Scalars::zeros(1) } else { own.slice(0..needed) }).collect();
    let is_real = has_real_coefficients(ground, operator)?
        && are_real(ground, path.vertices.iter().cloned().chain(heads.iter().flat_map(Scalars::items)))?;
    let finish = |found: Vec<Disc>, precision: i64| {
        let rounded =
            found.iter().map(|own| rounded(ground, own, is_real, digits, precision)).collect::<Result<Vec<_>>>()?;
        let excess = rounded.iter().map(|own| own.1).fold(NOTHING, f64::max);
        Ok((Some(rounded.into_iter().filter_map(|own| own.0).collect()), excess))
    };
    let chart = Chart::new(ground, operator)?;
    if path.vertices.len() == 1 || chart.order() == 0 {
        let first = |walker: &Walker, head: &Scalars| Ok(walker.point(&head.get(0))?.value(walker.fine));
        let mut attempt = |walker: &Walker| {
            finish(heads.iter().map(|own| first(walker, own)).collect::<Result<_>>()?, walker.precision)
        };
        return Ok(certified(&chart, count, &mut attempt)?.unwrap_or_default());
    }
    let (course, doubts) = (Course::new(chart, path)?, Cell::new(0));
    let end = || course.end().root.map_or(Ok(String::new()), |root| course.chart.name(root));
    let mut attempt = |walker: &Walker| {
        let (found, divergent): (Vec<_>, Vec<_>) = course.values(walker, &heads)?.into_iter().unzip();
        if divergent.iter().flatten().any(Disc::excludes_zero) {
            return Err(Error::inapplicable(format!(
                "the solution has no finite limit at the singular point {}; the task transition gives its expansion there",
                end()?
            )));
        }
        if divergent.iter().flatten().all(Disc::is_zero) {
            return finish(found, walker.precision);
        }
        let is_small = divergent.iter().flatten().all(|own| own.radius < -walker.precision as f64 / 2.0);
        doubts.set(doubts.get() + usize::from(is_small));
        Ok((None, if doubts.get() < 2 { f64::INFINITY } else { NOTHING }))
    };
    if let Some(found) = certified(&course.chart, count, &mut attempt)? {
        return Ok(found);
    }
    // Digits cannot prove that a coefficient is zero, but an operator of lower order may lack that local solution.
    let mut found = Vec::new();
    for head in &heads {
        let least = minimal(ground, &centred, head, limits::PADE_TERMS)?.operator;
        if least.order() == operator.order() && heads.len() == 1 {
            return Err(Error::inapplicable(format!(
                "the solution seems to have a limit at the singular point {}, where others have none, but that cannot be \
                 proved; the task transition gives its expansion there",
                end()?
            )));
        }
        found.extend(values(
            ground,
            &place.opposite().centred(ground, &least)?,
            std::slice::from_ref(head),
            path,
            digits,
        )?);
    }
    Ok(found)
}

/// The value at the end of a path, or the limit there, of the power series solution with these first coefficients.
pub fn evaluate(ground: &Ground, operator: &Poly, initial: &Scalars, path: &Path, digits: u32) -> Result<Decimal> {
    let euler = Euler::new(&Place::Finite(path.vertices[0].clone()).centred(ground, operator)?)?;
    if !euler.is_regular() {
        return Err(Error::inapplicable(format!(
            "{} is an irregular singular point, so a path cannot start there",
            path.start
        )));
    }
    check_initial(ground, &euler, &path.start, initial)?;
    Ok(values(ground, operator, std::slice::from_ref(initial), path, Digits::Significant(digits))?.remove(0))
}

/// The rows of the matrix that takes coordinates on the canonical basis at the start to those at the end.
pub fn transition(ground: &Ground, operator: &Poly, path: &Path, places: u32) -> Result<Vec<Vec<Decimal>>> {
    let chart = Chart::new(ground, operator)?;
    if path.vertices.len() == 1 || chart.order() == 0 {
        return certified(&chart, places, &mut |_| {
            Ok((to_places(&matrix::identity(chart.order()), true, places), NOTHING))
        });
    }
    let course = Course::new(chart, path)?;
    // A logarithm is real where the path lies to the right of its point.
    let is_right = |own: &Vertex, next: &Vertex| {
        own.root.is_none() || next.position.minus(&own.position, course.chart.precision).re.is_positive()
    };
    let is_real = is_right(&course.vertices[0], &course.vertices[1])
        && is_right(course.end(), &course.vertices[course.vertices.len() - 2])
        && has_real_coefficients(ground, operator)?
        && are_real(ground, path.vertices.clone())?;
    let mut attempt = |walker: &Walker| {
        course.transition(walker).map(|found| (found.clone(), excess(found.iter().flatten(), places)))
    };
    Ok(to_places(&certified(&course.chart, places, &mut attempt)?, is_real, places))
}

/// For each component, its values in the solutions that have these values at the start.
fn components(
    ground: &Ground,
    system: &System,
    starts: &[Scalars],
    path: &Path,
    digits: Digits,
) -> Result<Vec<Vec<Decimal>>> {
    let (point, mut operators, mut terms) = (&path.vertices[0], Vec::<Poly>::new(), 1);
    for component in 0..system.rank {
        let operator = system.operator(ground, component)?;
        terms =
            terms.max(Euler::new(&Place::Finite(point.clone()).centred(ground, &operator)?)?.initial_count(ground)?);
        operators.push(operator);
    }
    let series = starts
        .iter()
        .map(|value| system.series(ground, (point, &path.start), value, terms))
        .collect::<Result<Vec<_>>>()?;
    let component = |(k, operator): (usize, &Poly)| {
        values(ground, operator, &series.iter().map(|own| own[k].clone()).collect::<Vec<_>>(), path, digits)
    };
    operators.iter().enumerate().map(component).collect()
}

/// The solution of a system that is holomorphic at the start and has this value there, at the end of a path.
pub fn evaluate_system(
    ground: &Ground,
    system: &System,
    value: &Scalars,
    path: &Path,
    digits: u32,
) -> Result<Vec<Decimal>> {
    Ok(components(ground, system, std::slice::from_ref(value), path, Digits::Significant(digits))?.concat())
}

/// The rows of the matrix that takes the value of a solution at the start to that at the end.
pub fn transition_of_system(ground: &Ground, system: &System, path: &Path, places: u32) -> Result<Vec<Vec<Decimal>>> {
    if system.has_pole_at(ground, &path.vertices[0])? {
        return Err(Error::invalid(format!(
            "the matrix has a pole at {}, where solutions have no value; start elsewhere",
            path.start
        )));
    }
    let unit = |j: usize| (0..system.rank).map(|i| u8::from(i == j).into()).collect::<Vec<_>>().into();
    components(ground, system, &(0..system.rank).map(unit).collect::<Vec<_>>(), path, Digits::Places(places))
}

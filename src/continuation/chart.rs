//! The singular points of an operator in the plane, and routes between them.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::majorant::Exponents;
use super::point::{Point, digits_for, is_real};
use crate::control::{Error, Result, Sort, limits};
use crate::digits::{self, Complex, Disc, NOTHING};
use crate::equation::{Singularity, primitive, singularities};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::Parametrisation;
use crate::text::{Printer, Style};

/// Distances count as known if they exceed their errors by so many bits.
const MARGIN: f64 = 24.0;

/// A singular point.
#[derive(Clone)]
pub struct Root {
    /// The place of its set of conjugates in [`Chart::sets`].
    pub set: usize,
    pub disc: Disc,
    pub is_real: bool,
}

/// A point of a path.
#[derive(Clone)]
pub struct Vertex {
    pub scalar: Poly,
    pub position: Complex,
    /// Its place in [`Chart::roots`], if it is singular.
    pub root: Option<usize>,
}

pub struct Chart<'a> {
    pub ground: &'a Ground<'a>,
    /// Q if that holds the coefficients, since a constant in the path should not split the singular points.
    field: Ground<'a>,
    /// Its coefficients are coprime.
    pub operator: Poly,
    pub sets: Vec<Singularity>,
    pub roots: Vec<Root>,
    /// That of positions.
    pub precision: i64,
}

impl<'a> Chart<'a> {
    pub fn new(ground: &'a Ground<'a>, operator: &Poly) -> Result<Self> {
        let field = if operator.rational().is_some() { Ground::rational(ground) } else { ground.aside() };
        let operator = primitive(&field, operator)?;
        let mut sets = singularities(&field, &operator)?;
        sets.retain(|set| set.polynomial.is_some());
        let mut chart = Self { ground, field, operator, sets, roots: Vec::new(), precision: 64 };
        chart.refine()?;
        Ok(chart)
    }

    pub fn order(&self) -> usize {
        self.operator.order() as usize
    }

    /// The points of a set, from left to right. A lone one is exact if it can be.
    pub fn points_of(&self, set: usize, precision: i64) -> Result<Vec<(Point, bool)>> {
        let (field, own) = (&self.field, &self.sets[set]);
        if let Some(crate::equation::Place::Finite(point)) = own.place(field)? {
            return Ok(vec![(Point::new(field, &point, precision)?, is_real(field, &point)?)]);
        }
        let location =
            Parametrisation::roots(own.polynomial.iter().map(Poly::to_dense).next().ok_or_else(Error::unlucky)?);
        let mut rows = digits::decimals(field, &location, None, digits_for(precision))?;
        rows.order_by(|a, b| a.values[0].compare(&b.values[0]));
        Ok(rows.iter().map(|row| (Disc::of_decimal(&row.values[0], precision).into(), row.real)).collect())
    }

    pub fn distance(&self, a: &Complex, b: &Complex) -> f64 {
        a.minus(b, self.precision).size()
    }

    /// Whether a distance between positions of this size is more than their errors.
    fn is_known(&self, distance: f64, size: f64) -> bool {
        distance > size - self.precision as f64 + MARGIN
    }

    fn are_apart(&self, a: &Complex, b: &Complex) -> bool {
        self.is_known(self.distance(a, b), a.size().max(b.size()))
    }

    /// Doubles the precision, and goes on until the singular points are told apart.
    pub fn refine(&mut self) -> Result<()> {
        loop {
            self.precision *= 2;
            limits::PRECISION.check(self.precision)?;
            self.roots.clear();
            for set in 0..self.sets.len() {
                for (point, is_real) in self.points_of(set, self.precision)? {
                    self.roots.push(Root { set, disc: point.value(self.precision), is_real });
                }
            }
            let is_apart = |(k, root): (usize, &Root)| {
                self.roots[..k].iter().all(|other| self.are_apart(&root.disc.centre, &other.disc.centre))
            };
            if self.roots.iter().enumerate().all(is_apart) {
                return Ok(());
            }
        }
    }

    /// The distance to the nearest singular point but one.
    pub fn clearance(&self, position: &Complex, except: Option<usize>) -> f64 {
        let others = self.roots.iter().enumerate().filter(|own| Some(own.0) != except);
        others.map(|(_, root)| self.distance(position, &root.disc.centre)).fold(f64::INFINITY, f64::min)
    }

    /// A singular point in words.
    pub fn name(&self, root: usize) -> Result<String> {
        let (Root { set, disc, is_real }, printer) = (&self.roots[root], Printer::new(self.ground, Style::Plain));
        match self.sets[*set].place(&self.field)? {
            Some(crate::equation::Place::Finite(point)) if point.rational().is_some() => {
                printer.number(&point.number().unwrap_or_default())
            }
            _ => Ok(format!("near {}", printer.decimal(&disc.significant(self.ground, *is_real, 10)?)?)),
        }
    }

    /// The order to which the leading coefficient vanishes at a singular point, and the exponents there. It fails unless
    /// the point is regular and they are rational, or with `allows_others` at least their polynomial is.
    pub fn structure(&self, root: usize, allows_others: bool) -> Result<(usize, Exponents)> {
        let set = &self.sets[self.roots[root].set];
        if !set.is_regular {
            return Err(Error::inapplicable(format!(
                "the singular point {} is irregular, so a path can neither start nor end there",
                self.name(root)?
            )));
        }
        let rational = set.exponents.iter().map(|(exponent, count)| Some((exponent.number()?, *count)));
        let others = set.others.iter().map(|own| own.number().filter(|_| allows_others && own.is_constant()));
        let (Some(rational), Some(mut others)) = (rational.collect(), others.collect::<Option<Vec<_>>>()) else {
            return Err(Error::inapplicable(format!(
                "the singular point {} has irrational exponents, for which no local basis is computed; end the path near it",
                self.name(root)?
            )));
        };
        others.resize(others.len().max(1), BigRational::one());
        Ok((set.valuation, Exponents { rational, others }))
    }

    /// Some points, with a precision that tells them from each other and from the singular points that they are not.
    pub fn locate(&mut self, scalars: &[Poly]) -> Result<Vec<Vertex>> {
        let (ground, lead) = (self.ground, self.operator.coefficient_of(&[self.operator.order()]));
        let mut vertices = Vec::<Vertex>::new();
        while let Some(scalar) = scalars.get(vertices.len()) {
            let position = Point::new(ground, scalar, self.precision)?.value(self.precision).centre;
            let is_singular = lead.value_at(ground, &Scalars::of(ground, std::slice::from_ref(scalar))?)?.is_zero();
            let root = self.roots.iter().position(|root| !self.are_apart(&position, &root.disc.centre));
            if root.is_some() == is_singular
                && vertices.last().is_none_or(|last| self.are_apart(&position, &last.position))
            {
                vertices.push(Vertex { scalar: scalar.clone(), position, root });
            } else {
                self.refine()?;
                vertices.clear();
            }
        }
        Ok(vertices)
    }

    /// The position at the distance 2^length from one, in a direction.
    pub fn moved(&self, from: &Complex, direction: &Complex, length: f64) -> Complex {
        let scale = length - direction.size();
        from.plus(
            &direction.times(&Complex::from_floats([scale.fract().exp2(), 0.0], scale.trunc() as i64)),
            self.precision,
        )
    }

    /// The corners of a line that avoids the apparent singular points, or else a singular point that may lie on it.
    fn leg(&self, from: &Vertex, to: &Vertex) -> std::result::Result<Vec<Complex>, usize> {
        let (direction, mut detours) = (to.position.minus(&from.position, self.precision), Vec::new());
        let length = direction.size();
        for (k, Root { set, disc, .. }) in self.roots.iter().enumerate() {
            // The coordinates of the point along the line and across it, from either end.
            let seen = |end: &Vertex| disc.centre.minus(&end.position, self.precision).times(&direction.conjugate());
            let (ahead, behind) = (seen(from), seen(to));
            if [from.root, to.root].contains(&Some(k)) || ahead.re <= Zero::zero() || behind.re >= Zero::zero() {
                continue;
            }
            let along = |seen: &Complex| Complex { im: Zero::zero(), ..seen.clone() }.size() - length;
            let (across, radius) = (ahead.height() - length, (self.clearance(&disc.centre, Some(k)) - 2.0).min(length));
            let size = [&from.position, &to.position].iter().map(|own| own.size()).fold(NOTHING, f64::max);
            if !self.sets[*set].is_apparent || !self.is_known(radius, size) {
                if self.is_known(across, size) {
                    continue;
                }
                return Err(k);
            }
            if across < radius - 1.0 {
                let foot = from.position.plus(
                    &Complex { im: Zero::zero(), ..ahead.clone() }.over(&direction.conjugate(), self.precision),
                    self.precision,
                );
                let side = if ahead.im > Zero::zero() { -1.0 } else { 1.0 };
                let turned = |parts: [f64; 2]| direction.times(&Complex::from_floats(parts, 0));
                let corners = [
                    (along(&ahead) > radius + 0.1).then(|| self.moved(&foot, &turned([-1.0, 0.0]), radius)),
                    Some(self.moved(&disc.centre, &turned([0.0, side]), radius)),
                    (along(&behind) > radius + 0.1).then(|| self.moved(&foot, &direction, radius)),
                ];
                detours.push((ahead, corners));
            }
        }
        detours.order_by(|a, b| a.0.minus(&b.0, self.precision).re.cmp(&Zero::zero()));
        Ok(detours.into_iter().flat_map(|detour| detour.1).flatten().chain([to.position.clone()]).collect())
    }

    /// The vertices of a path, and the corners of a line along which solutions continue in the same way.
    pub fn route(&mut self, path: &[Poly]) -> Result<(Vec<Vertex>, Vec<Complex>)> {
        let lengths = path.iter().map(|scalar| Point::new(self.ground, scalar, 64).map(|point| point.bits()));
        let finest = 512 + 4 * lengths.collect::<Result<Vec<_>>>()?.into_iter().max().unwrap_or(0);
        loop {
            let vertices = self.locate(path)?;
            let legs = vertices
                .windows(2)
                .map(|pair| self.leg(&pair[0], &pair[1]))
                .collect::<std::result::Result<Vec<_>, _>>();
            let (root, doubt) = match (vertices[1..vertices.len() - 1].iter().find_map(|vertex| vertex.root), legs) {
                (Some(root), _) => (root, ""),
                (_, Ok(legs)) => {
                    return Ok((vertices.clone(), [vec![vertices[0].position.clone()], legs.concat()].concat()));
                }
                (_, Err(root)) if self.precision >= finest => (root, ", or too close to it to tell on which side"),
                _ => {
                    self.refine()?;
                    continue;
                }
            };
            return Err(Error::invalid(format!(
                "the path passes through the singular point {}{doubt}; add a vertex above or below it",
                self.name(root)?
            )));
        }
    }
}

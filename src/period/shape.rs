//! Which classes take part: a translate of the cone of the steps, cut off at some level.
//!
//! Each facet of the cone is a divisor at the boundary of a toric variety. Poles along it reduce, one order after the
//! other, except at the order where its form is resonant. So the classes in a cone that holds the integrand and reaches
//! each resonance have the whole cohomology, and only the level needs to grow. Nothing here depends on coordinates.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::cone::{Cone, Functional, unit, value};
use super::covering::cheapest_cover;
use super::family::{Family, sum};
use super::symmetry::{Symmetry, symmetries};
use crate::control::{Context, Result};

/// The level of one order of a pole.
pub const UNIT: i64 = 840;

/// The most steps whose differences shorten a move.
const FEW_STEPS: usize = 32;

/// The points at which a form is at least some number.
#[derive(Clone)]
pub struct HalfSpace {
    pub form: Functional,
    pub least: i64,
}

impl HalfSpace {
    pub fn slack(&self, point: &[i32]) -> i64 {
        value(&self.form, point) - self.least
    }
}

/// An affine function of the points. It only steers, so floating point will do.
struct Degree {
    form: Vec<f64>,
    constant: f64,
}

impl Degree {
    fn at(&self, point: &[i32]) -> i64 {
        let linear: f64 = self.form.iter().zip(point).map(|(a, &b)| a * f64::from(b)).sum();
        ((linear + self.constant) * UNIT as f64).round() as i64
    }
}

/// What a system is to see.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// The classes that steps connect with the elements, up to symmetry.
    Orbits,
    /// The same classes, each for itself.
    Classes,
    /// The whole cohomology.
    Cohomology,
}

pub struct Shape {
    over: usize,
    pub cone: Cone,
    bounds: Vec<HalfSpace>,
    /// How many of the bounds belong to facets. They come first.
    facets: usize,
    /// The Newton degree of an exponential is the largest of these.
    degrees: Vec<Degree>,
    /// Where the integrand has no pole, so that no cofactor may have one. Classes lie strictly within each wall, and on
    /// a wall only its own identity holds.
    pub walls: Vec<HalfSpace>,
    pub symmetries: Vec<Symmetry>,
    /// They connect all points that matter.
    pub moves: Vec<Vec<i32>>,
    pub seeds: Vec<Vec<i32>>,
}

fn negated<T: Copy + std::ops::Neg<Output = T>>(vector: &[T]) -> Vec<T> {
    vector.iter().map(|&entry| -entry).collect()
}

/// The generators of the cone, with colours that tell their coefficients apart. Their last entry counts the steps that
/// raise no pole: those of the exponential, and of the polynomials that divide the cofactors.
fn generators(family: &Family) -> Vec<(Vec<i32>, usize)> {
    let (count, origin) = (family.coefficients.len(), vec![0; family.locus.dimension()]);
    let mut all = Vec::new();
    for (j, factor) in family.factors.iter().enumerate() {
        all.extend(factor.iter().map(|term| ([&term.step[..], &[0]].concat(), 2 + (j + 1) * count + term.coefficient)));
    }
    let exponential = family.exponent.iter().map(|term| (&term.step, 2 + term.coefficient));
    let divisors = family.boundary.divisors.iter().flat_map(|divisor| &divisor.1).map(|term| (&term.step, 1));
    let flat: Vec<_> = exponential.chain(divisors).filter(|own| *own.0 != origin).collect();
    let apex = (!flat.is_empty()).then_some((&origin, 0));
    all.extend(apex.into_iter().chain(flat).map(|(step, colour)| ([&step[..], &[1]].concat(), colour)));
    all
}

impl Shape {
    pub fn new(context: &Context, family: &Family, scope: Scope) -> Result<Self> {
        let (locus, dimension, coloured) = (&family.locus, family.locus.dimension(), generators(family));
        let steps: Vec<_> = coloured.iter().map(|generator| generator.0.clone()).collect();
        let cone = Cone::new(context, dimension + 1, &steps)?;
        let mut seeds: Vec<_> = family.elements.iter().flatten().map(|term| term.step.clone()).collect();
        if seeds.is_empty() {
            seeds.push(vec![1; dimension]);
        }
        let reaching = |form: &[i64], margin: i64| {
            let least = seeds.iter().map(|seed| value(form, seed)).chain(family.resonance(form)).min().unwrap_or(0);
            HalfSpace { form: form[..dimension].to_vec(), least: least - margin }
        };
        let (mut bounds, mut degrees) = (Vec::new(), Vec::new());
        for facet in &cone.facets {
            if facet[dimension] == 0 {
                bounds.push(reaching(facet, 0));
            } else {
                let form: Vec<f64> = facet[..dimension].iter().map(|&a| -a as f64 / facet[dimension] as f64).collect();
                let constant = form.iter().zip(&locus.offsets).map(|(a, b)| a * b.to_f64().unwrap_or(0.0)).sum();
                degrees.push(Degree { form, constant });
            }
        }
        let facets = bounds.len();
        widen_to_translate(context, &mut bounds, &steps, &seeds[0])?;
        for equation in &cone.equations {
            let longest = equation[..dimension].iter().map(|entry| entry.abs()).max().unwrap_or(0);
            let margin = if scope == Scope::Cohomology { longest } else { 0 };
            bounds.extend([reaching(equation, margin), reaching(&negated(equation), margin)]);
        }
        let plain = (locus.over..dimension).filter(|&place| !locus.is_branched(place));
        bounds.extend(plain.map(|place| HalfSpace { form: unit(dimension, place), least: 1 }));
        let resonant = |form: &Functional, beyond: i64| HalfSpace {
            form: form.clone(),
            least: family.resonance(form).unwrap_or(0) + beyond,
        };
        bounds.extend(family.boundary.vanishing.iter().map(|form| resonant(form, 1)));
        let regular = (0..locus.over).filter(|&i| !locus.has_pole[i]).map(|i| unit(dimension, i));
        let walls = regular.chain(family.boundary.finite.iter().cloned()).map(|form| resonant(&form, 0)).collect();
        let is_symmetric = scope == Scope::Orbits && family.boundary.is_empty();
        let symmetries = if is_symmetric { symmetries(context, family, &cone, &coloured)? } else { Vec::new() };
        let mut moves: Vec<_> = steps.iter().map(|step| step[..dimension].to_vec()).collect();
        if scope == Scope::Cohomology {
            moves.extend((0..dimension).map(|place| short_unit(&cone, &steps, dimension, place)));
        }
        moves.extend(moves.iter().map(|step| negated(step)).collect::<Vec<_>>());
        Ok(Self { over: locus.over, cone, bounds, facets, degrees, walls, symmetries, moves, seeds })
    }

    /// The same on the torus, widened to an exact translate of the cone. Also returns its apex.
    pub fn translate(mut self, family: &Family) -> (Self, Vec<i32>) {
        let (origin, facets) = (vec![0; self.seeds[0].len()], &mut self.bounds[..self.facets]);
        let is_below = facets.iter().all(|facet| facet.slack(&origin) == 0);
        let mut apex = if is_below { origin } else { self.seeds[0].clone() };
        while let Some(facet) = facets.iter().find(|facet| facet.slack(&apex) > 0)
            && let Some(step) = family.factors.iter().flatten().max_by_key(|term| value(&facet.form, &term.step))
        {
            apex = sum(&apex, &negated(&step.step));
        }
        facets.iter_mut().for_each(|facet| facet.least = value(&facet.form, &apex));
        self.walls.clear();
        (self, apex)
    }

    /// A point on two walls has neither a class nor an identity, so it is left out.
    pub fn holds(&self, point: &[i32]) -> bool {
        let mut slacks = self.walls.iter().map(|wall| wall.slack(point)).filter(|&slack| slack <= 0);
        slacks.next().is_none_or(|slack| slack == 0 && slacks.next().is_none())
            && self.bounds.iter().all(|half| half.slack(point) >= 0)
    }

    /// The images of a point under the symmetries.
    pub fn orbit(&self, point: &[i32]) -> Vec<Vec<i32>> {
        let (mut orbit, mut done) = (vec![point.to_vec()], 0);
        while let Some(point) = orbit.get(done).cloned() {
            for symmetry in &self.symmetries {
                let mut image = point.clone();
                symmetry.apply(&point, &mut image);
                orbit.extend(Some(image).filter(|image| !orbit.contains(image)));
            }
            done += 1;
        }
        orbit
    }

    /// How far a point is from the axis of the cone. Reducing towards it keeps the rows of an elimination short.
    pub fn eccentricity(&self, point: &[i32]) -> i64 {
        let bounded = self.bounds[..self.facets].iter().map(|facet| facet.slack(point) * UNIT);
        let slacks = bounded.chain(self.degrees.iter().map(|degree| degree.at(point)));
        slacks.fold(0, |sum, slack| sum.saturating_add(slack.saturating_mul(slack)))
    }

    /// Orders points by their distances from the facets, and so in the same way in all coordinates.
    pub fn compare(&self, a: &[i32], b: &[i32]) -> Ordering {
        let mut by_facet = self.cone.facets.iter().map(|facet| value(facet, b).cmp(&value(facet, a)));
        by_facet.find(|order| order.is_ne()).unwrap_or_else(|| a.cmp(b))
    }

    /// The order of the poles, plus the Newton degree for an exponential.
    pub fn level(&self, point: &[i32]) -> i64 {
        let poles: i64 = point[self.over..].iter().map(|&order| i64::from(order)).sum();
        poles * UNIT + self.degrees.iter().map(|degree| degree.at(point)).max().unwrap_or(0)
    }

    /// By how much the level grows from one system to the next.
    pub fn increment(&self) -> i64 {
        if self.degrees.is_empty() { UNIT } else { UNIT / 2 }
    }

    /// The most by which a step can raise the level.
    pub fn rise(&self, step: &[i32]) -> i64 {
        let origin = vec![0; step.len()];
        let poles: i64 = step[self.over..].iter().map(|&order| i64::from(order)).sum();
        poles * UNIT + self.degrees.iter().map(|degree| degree.at(step) - degree.at(&origin)).max().unwrap_or(0)
    }

    /// The level of the highest element.
    pub fn base(&self) -> i64 {
        self.seeds.iter().map(|seed| self.level(seed)).max().unwrap_or(0)
    }
}

/// Widens the bounds of the facets until they meet in one real point, which is as high as it can be. Otherwise a
/// resonance would come into sight only at high levels, after the answer had seemed to settle.
fn widen_to_translate(context: &Context, bounds: &mut [HalfSpace], steps: &[Vec<i32>], seed: &[i32]) -> Result<()> {
    let values = |step: &Vec<i32>| bounds.iter().map(|half| value(&half.form, step) as f64).collect();
    let (rows, slacks): (Vec<Vec<f64>>, Vec<_>) =
        (steps.iter().map(values).collect(), bounds.iter().map(|half| half.slack(seed) as f64).collect());
    let weights = cheapest_cover(context, &rows, &slacks)?;
    for (place, half) in bounds.iter_mut().enumerate() {
        let depth: f64 = rows.iter().zip(&weights).map(|(row, weight)| row[place] * weight).sum();
        half.least = half.least.min(value(&half.form, seed) - (depth + 1e-6).floor() as i64);
    }
    Ok(())
}

/// A short vector that differs from a unit vector by steps. It leads to the other cosets of their lattice.
fn short_unit(cone: &Cone, steps: &[Vec<i32>], dimension: usize, place: usize) -> Vec<i32> {
    let norm = |vector: &[i32]| cone.facets.iter().map(|facet| (value(facet, vector) as f64).powi(2)).sum::<f64>();
    let mut short: Vec<i32> = (0..dimension).map(|k| i32::from(k == place)).collect();
    let (mut least, mut is_shorter, origin) = (norm(&short), true, vec![0; dimension]);
    let few = || steps.iter().step_by(steps.len().div_ceil(FEW_STEPS).max(1)).chain([&origin]);
    while std::mem::take(&mut is_shorter) {
        for (a, b) in few().flat_map(|a| few().map(move |b| (a, b))) {
            let moved: Vec<i32> = (0..dimension).map(|k| short[k] + a[k] - b[k]).collect();
            if norm(&moved) < least {
                (least, short, is_shorter) = (norm(&moved), moved, true);
            }
        }
    }
    short
}

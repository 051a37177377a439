//! Master integrals, their connection matrices, and other integrals in their terms.

use super::critical::critical_points;
use super::family::{Family, stencil_of};
use super::pool::{Coefficients, Pool};
use super::proof::is_dimension;
use super::search::Closed;
use super::shape::{Scope, Shape};
use super::stencils::{Placed, Stencils};
use super::system::{Plan, Setup};
use crate::control::{Error, Result, Sort};
use crate::equation::Connection;
use crate::ground::{Ground, Holds};
use crate::interpolate::rational_functions;
use crate::linear::{Echelon, Replay};
use crate::number::{Field, PrimeField};
use crate::polynomial::{Fraction, Polynomial, RowJob, Sparse};

/// So many classes for each master are tried for a basis that is easy to read.
const CANDIDATES: usize = 20;

/// The dimension of the cohomology.
pub struct Count {
    /// Rational functions that multiply the integrand.
    pub masters: Vec<Fraction>,
    /// Otherwise a relation among them may be missing.
    pub is_proved: bool,
    /// The dimension for generic exponents, where they tell it.
    pub critical_points: Option<usize>,
}

#[derive(Clone)]
enum Master {
    Element(usize),
    Class(Vec<i32>),
}

/// The stencils of an element of the family.
struct Element {
    own: Placed,
    derivatives: Vec<Placed>,
}

/// The plan reduces the basis, its derivatives by each variable, and the targets.
struct Reducing<'a> {
    setup: &'a Setup<'a>,
    plan: &'a Plan,
    rank: usize,
}

impl RowJob for Reducing<'_> {
    type Shape = ();
    const STAGE: &'static str = "reducing integrals";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        let pool = Pool::new(field, self.setup.coefficients, self.setup.stencils, &self.plan.values)?;
        let mut replay = Replay::new(field, &self.plan.schedule)?;
        let coordinates = |point: &[F::Element]| {
            let (mut vectors, mut all) = (replay.run(&pool.at(point)?)?.into_iter(), Vec::new());
            let mut span = Echelon::new(field, self.plan.masters.len());
            for vector in vectors.by_ref().take(self.rank) {
                span.insert(vector)?.map_or(Ok(()), |_| Err(Error::unlucky()))?;
            }
            for vector in vectors {
                all.extend(span.express(vector)?.ok_or_else(Error::unlucky)?);
            }
            Ok(all)
        };
        let functions = rational_functions(field, self.setup.family.derivatives.len(), coordinates)?;
        Ok(((), [vec![functions.denominator(field)?], functions.numerators].concat()))
    }
}

/// A family whose elements are the integrand, the masters that the user has chosen, and the targets.
pub struct Basis {
    family: Family,
    coefficients: Coefficients,
    shape: Shape,
    stencils: Stencils,
    elements: Vec<Element>,
    multipliers: Vec<Fraction>,
    chosen: usize,
}

impl Basis {
    /// The family was made with these multipliers, of which the first `chosen` are the masters.
    pub fn new(ground: &Ground, mut family: Family, multipliers: &[Fraction], chosen: usize) -> Result<Self> {
        // Chosen masters need span only what they lead to, and may rely on symmetries.
        let shape = Shape::new(ground, &family, if chosen > 0 { Scope::Orbits } else { Scope::Cohomology })?;
        let (mut stencils, mut elements) = (Stencils::new(&family, &shape)?, Vec::new());
        for element in 0..family.elements.len() {
            let (own, mut derivatives) = (stencils.add(stencil_of(&family.elements[element])), Vec::new());
            for variable in (0..family.derivatives.len()).filter(|_| element <= chosen) {
                derivatives.push(stencils.add(family.element_derivative(ground, element, variable)?));
            }
            elements.push(Element { own, derivatives });
        }
        let one = Polynomial::one(family.rational.numerator().variables());
        let (coefficients, multipliers) = (Coefficients::new(ground, &family)?, [&[one.into()], multipliers].concat());
        Ok(Self { family, coefficients, shape, stencils, elements, multipliers, chosen })
    }

    fn setup(&self) -> Setup<'_> {
        Setup { family: &self.family, coefficients: &self.coefficients, shape: &self.shape, stencils: &self.stencils }
    }

    fn start(&self) -> Vec<Placed> {
        let wanted = &self.elements[self.chosen.min(1)..];
        wanted.iter().flat_map(|element| [&element.own].into_iter().chain(&element.derivatives)).cloned().collect()
    }

    fn placed(&self, master: &Master) -> Placed {
        match master {
            Master::Element(element) => self.elements[*element].own.clone(),
            Master::Class(point) => self.stencils.class(point),
        }
    }

    /// The basis, its derivatives by each variable, and the targets.
    fn wanted(&self, basis: &[Master]) -> Vec<Placed> {
        let mut wanted: Vec<_> = basis.iter().map(|master| self.placed(master)).collect();
        for variable in 0..self.family.derivatives.len() {
            wanted.extend(basis.iter().map(|master| match master {
                Master::Element(element) => self.elements[*element].derivatives[variable].clone(),
                Master::Class(point) => self.stencils.derivative(variable, point),
            }));
        }
        wanted.into_iter().chain(self.elements[1 + self.chosen..].iter().map(|target| target.own.clone())).collect()
    }

    /// The candidates that are independent of those before them.
    fn independent(&self, closed: &mut Closed, points: Vec<Vec<i32>>) -> Result<Vec<Master>> {
        let candidates: Vec<_> =
            [Master::Element(0)].into_iter().chain(points.into_iter().map(Master::Class)).collect();
        let sums: Vec<_> = candidates.iter().map(|master| vec![self.placed(master)]).collect();
        let is_new = closed.system.independent(&sums)?.ok_or_else(Error::unlucky)?;
        Ok(candidates.into_iter().zip(is_new).filter(|own| own.1).map(|own| own.0).collect())
    }

    /// The integrand, unless it is exact, and the classes that complete it with the shortest multipliers.
    fn simplest(&self, closed: &mut Closed) -> Result<Vec<Master>> {
        let (free, over, origin) =
            (closed.system.points(&closed.masters), self.family.locus.over, &self.shape.seeds[0]);
        let length = |point: &Vec<i32>| {
            let parts = point.iter().zip(origin).enumerate().map(|(place, (own, base))| match own - base {
                power if place < over => (2 * power).max(-3 * power),
                order => (5 * order).max(-6 * order),
            });
            parts.sum::<i32>()
        };
        // Those under the next free column reduce to the masters, and the derivatives of most stay in the region.
        let (region, height) = (&closed.system.region, self.stencils.height);
        let end = closed.system.free_columns().nth(free.len()).unwrap_or(region.columns.len() as u32);
        let top = region.orbits.iter().map(|orbit| orbit.level).max().unwrap_or(0);
        let mut near = closed
            .system
            .points(&(0..end).filter(|&column| region.class(column).level + height <= top).collect::<Vec<_>>());
        near.order_by_key(length);
        near.truncate(CANDIDATES * free.len());
        let basis = self.independent(closed, [near, free.clone()].concat())?;
        let is_closed = closed.system.closure(&self.wanted(&basis))?.is_some_and(|found| found == closed.masters);
        if is_closed { Ok(basis) } else { self.independent(closed, free) }
    }

    /// The chosen masters, if they are independent and span their derivatives and the targets.
    fn checked(&self, closed: &mut Closed) -> Result<Vec<Master>> {
        let basis: Vec<_> = (1..=self.chosen).map(Master::Element).collect();
        let sums: Vec<_> = self.wanted(&basis).into_iter().map(|placed| vec![placed]).collect();
        let is_new = closed.system.independent(&sums)?.ok_or_else(Error::unlucky)?;
        if let Some(place) = is_new[..self.chosen].iter().position(|is_new| !is_new) {
            let fault = if place == 0 { "is zero" } else { "depends on those before it" };
            return Err(Error::invalid(format!("master integral {} {fault}", place + 1)));
        }
        match is_new[self.chosen..].iter().filter(|&&is_new| is_new).count() {
            0 => Ok(basis),
            missing => Err(Error::invalid(format!(
                "the {} master integrals do not span their derivatives and the targets: at least {missing} more are needed",
                self.chosen
            ))),
        }
    }

    fn functions(&self, ground: &Ground, basis: &[Master]) -> Result<Vec<Fraction>> {
        let rational = &self.family.rational;
        let function = |master: &Master| match master {
            Master::Element(element) => Ok(self.multipliers[*element].clone()),
            Master::Class(point) => {
                let class = self.family.locus.function(ground, rational.numerator().variables(), point)?;
                class.times(ground, &rational.clone().reciprocal()?)
            }
        };
        basis.iter().map(function).collect()
    }

    fn counted(&self, ground: &Ground, basis: &[Master], critical: Option<usize>, unknowns: usize) -> Result<Count> {
        let is_proved = is_dimension(ground, (&self.family, &self.coefficients), (basis.len(), critical), unknowns)?;
        Ok(Count { masters: self.functions(ground, basis)?, is_proved, critical_points: critical })
    }

    /// The masters of the cohomology, unless they take more unknowns than `most`.
    pub fn count(&self, ground: &Ground, most: usize) -> Result<Option<Count>> {
        let (setup, critical) = (self.setup(), critical_points(ground, &self.family, &self.coefficients)?);
        ground.announce("counting master integrals", 0);
        let found = ground.at_random_sample(|field| {
            let point = field.random_vector(self.family.derivatives.len());
            let closed = setup.cohomology(field, &point, &self.start(), (critical, most))?;
            closed.map(|mut closed| Ok((self.simplest(&mut closed)?, closed.system.region.columns.len()))).transpose()
        })?;
        found.map(|(basis, unknowns)| self.counted(ground, &basis, critical, unknowns)).transpose()
    }

    /// The connection, and unless the masters were chosen, what is known of their number.
    pub fn connection(&self, ground: &Ground) -> Result<(Connection<Fraction>, Option<Count>)> {
        let (setup, is_chosen) = (self.setup(), self.chosen > 0);
        let critical = if is_chosen { None } else { critical_points(ground, &self.family, &self.coefficients)? };
        let (plan, basis) = setup.learn(ground, |field: &PrimeField, point| {
            let mut closed = if is_chosen {
                setup.generated(field, point, &self.start())?
            } else {
                setup.cohomology(field, point, &self.start(), (critical, usize::MAX))?.ok_or_else(Error::unlucky)?
            };
            let basis = if is_chosen { self.checked(&mut closed)? } else { self.simplest(&mut closed)? };
            Ok((closed.system.plan(&self.wanted(&basis), &closed.masters)?, basis))
        })?;
        let entries =
            ground.lift_rows(&Reducing { setup: &setup, plan: &plan, rank: basis.len() }, Holds::Generically)?.1;
        let (staying, targets) = (self.family.derivatives.len(), self.elements.len() - 1 - self.chosen);
        let count = (!is_chosen).then(|| self.counted(ground, &basis, critical, plan.unknowns)).transpose()?;
        Ok((Connection::of_entries(self.functions(ground, &basis)?, staying, targets, entries), count))
    }
}

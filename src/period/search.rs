//! How high the level must go.
//!
//! Every row is an identity, so what is found at any level is true. The level only decides whether the masters close
//! under derivatives, and whether a relation among them is still missing.

use super::pool::Pool;
use super::shape::UNIT;
use super::stencils::Placed;
use super::system::{Plan, Setup, System};
use crate::control::{Error, Result};
use crate::ground::Ground;
use crate::linear::Replay;
use crate::number::{Field, PrimeField};

const STAGE: &str = "choosing master integrals";

/// Up to this many unknowns, another level costs next to nothing.
const FEW_UNKNOWNS: usize = 300;

/// From this many on, it is taken only if the answer has not settled.
const MANY_UNKNOWNS: usize = 4000;

/// A system, with the free columns that are its masters.
pub struct Closed<'a> {
    pub system: System<'a>,
    pub masters: Vec<u32>,
}

impl Setup<'_> {
    /// What `choose` finds at a random sample, if its plan also runs at a second one.
    pub fn learn<T>(
        &self,
        ground: &Ground,
        choose: impl Fn(&PrimeField, &[u32]) -> Result<(Plan, T)>,
    ) -> Result<(Plan, T)> {
        let staying = self.family.derivatives.len();
        ground.announce(STAGE, 0);
        ground.at_random_sample(|field| {
            let (plan, choice) = choose(field, &field.random_vector(staying))?;
            // A sum that cancelled by chance would spoil every replay.
            let confirm = |field: &PrimeField| {
                let pool = Pool::new(field, self.coefficients, self.stencils, &plan.values)?;
                let outcome = Replay::new(field, &plan.schedule)?.run(&pool.at(&field.random_vector(staying))?);
                Ok(outcome.map(drop))
            };
            ground.at_random_sample(confirm)??;
            ground.announce_system(plan.unknowns);
            Ok((plan, choice))
        })
    }

    fn levels(&self) -> impl Iterator<Item = i64> + use<> {
        let (base, increment) = (self.shape.base(), self.shape.increment());
        (1..).map(move |count| base + count * increment)
    }

    /// The first system in which `accept` finds something.
    pub fn first<T>(
        &self,
        field: &PrimeField,
        point: &[u32],
        mut accept: impl FnMut(&mut System) -> Result<Option<T>>,
    ) -> Result<T> {
        let mut systems = self.levels().map_while(|top| System::new(self, field, point, top, usize::MAX).transpose());
        systems
            .find_map(|system| system.and_then(|mut system| accept(&mut system)).transpose())
            .ok_or_else(Error::unlucky)?
    }

    /// Masters that span some stencils and their derivatives, and among which a further level finds no relation.
    pub fn generated<'a>(&'a self, field: &'a PrimeField, point: &'a [u32], start: &[Placed]) -> Result<Closed<'a>> {
        let mut best: Option<(Closed, i64)> = None;
        for top in self.levels() {
            let mut system = System::new(self, field, point, top, usize::MAX)?.ok_or_else(Error::unlucky)?;
            if let Some((closed, level)) = best.take() {
                let points = closed.system.points(&closed.masters);
                let classes: Vec<_> = points.iter().map(|point| vec![self.stencils.class(point)]).collect();
                if system.independent(&classes)?.is_some_and(|found| !found.contains(&false)) {
                    let wanted = if system.region.columns.len() < FEW_UNKNOWNS { 2 } else { 1 } * self.stencils.height;
                    if top - level >= wanted || points.is_empty() {
                        return Ok(closed);
                    }
                    best = Some((closed, level));
                    continue;
                }
            }
            best = system.closure(start)?.map(|masters| (Closed { system, masters }, top));
        }
        Err(Error::unlucky())
    }

    /// Masters of the whole cohomology, of which there are at least `least`. `None` if that takes more unknowns than
    /// `most`.
    ///
    /// Where the hypersurface is singular, the highest levels keep free columns that later levels remove. So the masters
    /// are the free columns under the highest level without any, once they stay the same.
    pub fn cohomology<'a>(
        &'a self,
        field: &'a PrimeField,
        point: &'a [u32],
        start: &[Placed],
        (least, most): (Option<usize>, usize),
    ) -> Result<Option<Closed<'a>>> {
        let (mut earlier, mut settled, base) = (Vec::new(), 0, self.shape.base());
        for top in self.levels() {
            let Some(mut system) = System::new(self, field, point, top, most)? else { return Ok(None) };
            let free: Vec<u32> = system.free_columns().collect();
            let levels: Vec<i64> = free.iter().map(|&column| system.region.class(column).level).collect();
            let below = |count: usize| levels[..count].last().map_or(base, |&level| level.max(base));
            let above = |count: usize| levels.get(count).copied().unwrap_or(top + 1);
            let gap = (0..=free.len()).rev().find(|&count| above(count) - below(count) > self.stencils.height);
            let is_same = |count: &usize| earlier.iter().filter(|&&level| level <= below(*count)).count() == *count;
            let Some(count) = gap.filter(is_same).filter(|&count| Some(count) >= least) else {
                (earlier, settled) = (levels, 0);
                continue;
            };
            settled += self.shape.increment();
            // The order of the pole of a master is at most the dimension.
            let lowest = system.region.orbits.iter().map(|orbit| orbit.level).min().unwrap_or(0);
            let is_deep = above(count) - lowest > (self.family.locus.over as i64 + 1) * UNIT && settled > UNIT;
            let unknowns = system.region.columns.len();
            if is_deep || unknowns >= if least == Some(count) { FEW_UNKNOWNS } else { MANY_UNKNOWNS } {
                let classes = system.points(&free[..count]).into_iter().map(|point| self.stencils.class(&point));
                let closure = system.closure(&classes.chain(start.iter().cloned()).collect::<Vec<_>>())?;
                if let Some(masters) = closure.filter(|masters| masters.len() == count) {
                    return Ok(Some(Closed { system, masters }));
                }
            }
            earlier = levels;
        }
        Err(Error::unlucky())
    }
}

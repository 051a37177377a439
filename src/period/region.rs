//! The points of a shape up to a level, and the column of each.

use super::shape::Shape;
use crate::control::{Context, Lease, Result, Sort, limits};
use crate::polynomial::Monomials;

/// The column of a point on a wall, where there is no class.
pub const NO_COLUMN: u32 = u32::MAX;

pub struct Region {
    table: Monomials,
    /// For each point in the table, the number of its orbit.
    orbit_of: Vec<u32>,
    pub orbits: Vec<Orbit>,
    /// For each column, from the simplest class on, the number of its orbit.
    pub columns: Vec<u32>,
    lease: Lease,
}

pub struct Orbit {
    pub point: Vec<i32>,
    pub level: i64,
    pub column: u32,
}

/// Writes point + step with natural numbers, as the table needs them: 0, -1, 1, -2 become 0, 1, 2, 3.
fn encode(point: &[i32], step: &[i32], code: &mut [u32]) {
    for ((code, a), b) in code.iter_mut().zip(point).zip(step) {
        *code = (((a + b) << 1) ^ ((a + b) >> 31)) as u32;
    }
}

impl Region {
    /// `None` if it has more orbits than `most`.
    pub fn new(context: &Context, shape: &Shape, top: i64, most: usize) -> Result<Option<Self>> {
        let dimension = shape.seeds[0].len();
        let table = Monomials::new(context, dimension);
        let mut region =
            Self { table, orbit_of: Vec::new(), orbits: Vec::new(), columns: Vec::new(), lease: context.lease() };
        let (mut code, mut next, mut done) = (vec![0; dimension], vec![0; dimension], 0);
        shape.seeds.iter().try_for_each(|seed| region.add_orbit(context, shape, seed))?;
        while let Some(point) = region.orbits.get(done).map(|orbit| orbit.point.clone()) {
            context.poll()?;
            if region.orbits.len() > most {
                return Ok(None);
            }
            for step in &shape.moves {
                (0..dimension).for_each(|k| next[k] = point[k] + step[k]);
                if region.find(&point, step, &mut code).is_none() && shape.level(&next) <= top && shape.holds(&next) {
                    region.add_orbit(context, shape, &next)?;
                }
            }
            done += 1;
        }
        region.number_columns(shape)?;
        Ok(Some(region))
    }

    fn add_orbit(&mut self, context: &Context, shape: &Shape, start: &[i32]) -> Result<()> {
        let (origin, mut code, mut image) = (vec![0; start.len()], vec![0; start.len()], start.to_vec());
        if self.find(start, &origin, &mut code).is_some() {
            return Ok(());
        }
        let (number, mut waiting) = (self.orbits.len() as u32, start.to_vec());
        self.table.insert(&code)?;
        self.lease.push(&mut self.orbit_of, number)?;
        while let Some(end) = waiting.len().checked_sub(start.len()).filter(|_| !shape.symmetries.is_empty()) {
            context.poll()?;
            let point = waiting.split_off(end);
            for symmetry in &shape.symmetries {
                symmetry.apply(&point, &mut image);
                encode(&image, &origin, &mut code);
                if self.table.insert(&code)? as usize == self.orbit_of.len() {
                    self.lease.push(&mut self.orbit_of, number)?;
                    waiting.extend(&image);
                }
            }
        }
        limits::CLASSES.check(self.orbit_of.len())?;
        self.lease.grow::<i32>(start.len() + 4)?;
        self.lease.push(&mut self.orbits, Orbit { level: shape.level(start), point: start.to_vec(), column: NO_COLUMN })
    }

    fn number_columns(&mut self, shape: &Shape) -> Result<()> {
        let is_class = |orbit: &Orbit| shape.walls.iter().all(|wall| wall.slack(&orbit.point) > 0);
        self.lease.grow::<u32>(self.orbits.len())?;
        self.columns = (0..).zip(&self.orbits).filter(|own| is_class(own.1)).map(|own| own.0).collect();
        let orbits = &self.orbits;
        let keys: Vec<_> = orbits.iter().map(|orbit| (orbit.level, shape.eccentricity(&orbit.point))).collect();
        self.columns.order_by(|&a, &b| {
            let (a, b) = (a as usize, b as usize);
            keys[a].cmp(&keys[b]).then_with(|| shape.compare(&orbits[a].point, &orbits[b].point))
        });
        (0..).zip(&self.columns).for_each(|(column, &orbit)| self.orbits[orbit as usize].column = column);
        Ok(())
    }

    /// The orbit of point + step. `code` is room for a point.
    pub fn find(&self, point: &[i32], step: &[i32], code: &mut [u32]) -> Option<&Orbit> {
        encode(point, step, code);
        self.table.find(code).map(|place| &self.orbits[self.orbit_of[place as usize] as usize])
    }

    pub fn class(&self, column: u32) -> &Orbit {
        &self.orbits[self.columns[column as usize] as usize]
    }
}

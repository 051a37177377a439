//! The identities of a region as sparse rows, eliminated at one sample.

use hashbrown::HashMap;

use super::cone::value;
use super::family::{Family, Stencil, sum};
use super::pool::{Coefficients, Pool};
use super::region::{NO_COLUMN, Region};
use super::shape::Shape;
use super::stencils::{Placed, Stencils};
use crate::control::{Error, Lease, Result, Sort};
use crate::linear::{Depth, Echelon, Entry, Remainder, Rows, Schedule, Survey};
use crate::number::{Field, PrimeField};

/// All that is fixed while the level grows.
pub struct Setup<'a> {
    pub family: &'a Family,
    pub coefficients: &'a Coefficients,
    pub shape: &'a Shape,
    pub stencils: &'a Stencils,
}

/// A summand of a stencil where its linear factor, without the offsets, has some value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value {
    pub stencil: u32,
    pub summand: u32,
    pub linear: i64,
}

/// How to reduce some classes at any sample.
pub struct Plan {
    pub schedule: Schedule,
    /// What the entries of the schedule stand for.
    pub values: Vec<Value>,
    /// The identities that the schedule uses.
    pub identities: Vec<Placed>,
    pub masters: Vec<Vec<i32>>,
    pub unknowns: usize,
}

pub struct System<'a> {
    setup: &'a Setup<'a>,
    field: &'a PrimeField,
    /// The values of the variables that stay.
    point: &'a [u32],
    pub region: Region,
    /// For each summand, the value of its linear factor that makes it zero.
    zeros: Vec<Vec<Option<i64>>>,
    places: HashMap<Value, u32>,
    values: Vec<Value>,
    /// The ordinary residues of the values.
    pool: Vec<u32>,
    rows: Rows,
    /// The stencil and the orbit of each row.
    origins: Vec<(u32, u32)>,
    survey: Survey<'a>,
    lease: Lease,
}

impl<'a> System<'a> {
    /// The system up to a level, unless it has more orbits than `most`.
    pub fn new(
        setup: &'a Setup,
        field: &'a PrimeField,
        point: &'a [u32],
        top: i64,
        most: usize,
    ) -> Result<Option<Self>> {
        let context = field.context();
        let Some(region) = Region::new(context, setup.shape, top, most)? else { return Ok(None) };
        context.announce_system(region.columns.len());
        let zeros = |stencil: &Stencil| stencil.iter().map(|own| setup.family.resonance(&own.functional)).collect();
        let mut system = Self {
            setup,
            field,
            point,
            zeros: setup.stencils.all.iter().map(zeros).collect(),
            places: HashMap::new(),
            values: Vec::new(),
            pool: Vec::new(),
            rows: Rows::new(context),
            origins: Vec::new(),
            survey: Survey::new(field, region.columns.len(), Depth::Complete)?,
            region,
            lease: context.lease(),
        };
        system.place_identities()?;
        system.eliminate().map(|()| Some(system))
    }

    /// Writes the entries of a stencil at a point, and says whether all lie in the region.
    fn place(&mut self, stencil: usize, point: &[i32], entries: &mut Vec<Entry>) -> Result<bool> {
        let mut code = vec![0; point.len()];
        entries.clear();
        for ((summand, own), zero) in (0..).zip(&self.setup.stencils.all[stencil]).zip(&self.zeros[stencil]) {
            let linear = value(&own.functional, point) + own.constant;
            if Some(linear) == *zero {
                continue;
            }
            let column = self.region.find(point, &own.step, &mut code).map_or(NO_COLUMN, |orbit| orbit.column);
            if column == NO_COLUMN {
                return Ok(false);
            }
            let value = Value { stencil: stencil as u32, summand, linear };
            let place = *self.places.entry(value).or_insert(self.values.len() as u32);
            if place as usize == self.values.len() {
                self.lease.grow::<Value>(3)?;
                self.lease.push(&mut self.values, value)?;
            }
            entries.push(Entry { column, value: place });
        }
        Ok(true)
    }

    fn place_identities(&mut self) -> Result<()> {
        let (Setup { shape, stencils, .. }, mut entries) = (self.setup, Vec::new());
        for orbit in 0..self.region.orbits.len() {
            self.field.poll()?;
            let point = self.region.orbits[orbit].point.clone();
            let mut touched = (stencils.inner..).zip(&shape.walls).filter(|wall| wall.1.slack(&point) == 0);
            let holding = match (touched.next(), touched.next()) {
                (None, _) => 0..stencils.inner,
                (Some((wall, _)), None) => wall..wall + 1,
                _ => 0..0,
            };
            for stencil in holding {
                if stencils.identities[stencil].reach.as_ref().is_none_or(|reach| shape.holds(&sum(&point, reach)))
                    && self.place(stencil, &point, &mut entries)?
                    && !entries.is_empty()
                {
                    self.rows.push(&entries)?;
                    self.lease.push(&mut self.origins, (stencil as u32, orbit as u32))?;
                }
            }
        }
        Ok(())
    }

    /// Evaluates the values that are new.
    fn fill_pool(&mut self) -> Result<()> {
        let (field, new) = (self.field, &self.values[self.pool.len()..]);
        if !new.is_empty() {
            let values = Pool::new(field, self.setup.coefficients, self.setup.stencils, new)?.at(self.point)?;
            self.pool.extend(values.iter().map(|value| field.standard(value)));
        }
        Ok(())
    }

    /// As in Laporta's algorithm, the rows of simpler classes come first.
    fn eliminate(&mut self) -> Result<()> {
        self.fill_pool()?;
        let _lease = self.field.context().lease_for::<[usize; 6]>(self.rows.len())?;
        let key = |(row, &(_, orbit)): (usize, &(u32, u32))| {
            let (lead, anchor) =
                (self.rows[row].iter().map(|entry| entry.column).max(), &self.region.orbits[orbit as usize]);
            let level = self.region.class(lead.unwrap_or(0)).level;
            (level, anchor.column, row)
        };
        let mut order: Vec<_> = self.origins.iter().enumerate().map(key).collect();
        order.order_by(Ord::cmp);
        order.iter().try_for_each(|&(.., row)| self.survey.insert(row, &self.rows[row], &self.pool).map(drop))
    }

    /// The rows and the normal forms of some stencils, unless one leaves the region.
    fn reduce(&mut self, placed: &[Placed]) -> Result<Option<(Rows, Vec<Remainder>)>> {
        let (mut rows, mut entries) = (Rows::new(self.field.context()), Vec::new());
        for (stencil, point) in placed {
            if !self.place(*stencil, point, &mut entries)? {
                return Ok(None);
            }
            rows.push(&entries)?;
        }
        self.fill_pool()?;
        let remainders =
            (0..rows.len()).map(|row| self.survey.reduce(&rows[row], &self.pool)).collect::<Result<_>>()?;
        Ok(Some((rows, remainders)))
    }

    pub fn free_columns(&self) -> impl Iterator<Item = u32> {
        (0..self.region.columns.len() as u32).filter(|&column| self.survey.is_free(column))
    }

    pub fn points(&self, columns: &[u32]) -> Vec<Vec<i32>> {
        columns.iter().map(|&column| self.region.class(column).point.clone()).collect()
    }

    /// The free columns that some stencils and all their derivatives reduce to, if the region is large enough for that.
    pub fn closure(&mut self, start: &[Placed]) -> Result<Option<Vec<u32>>> {
        let (mut masters, mut waiting, setup) = (Vec::new(), start.to_vec(), self.setup);
        while !waiting.is_empty() {
            let Some((_, remainders)) = self.reduce(&std::mem::take(&mut waiting))? else { return Ok(None) };
            for &column in remainders.iter().flat_map(|remainder| &remainder.columns) {
                if let Err(place) = masters.binary_search(&column) {
                    masters.insert(place, column);
                    let (point, staying) = (&self.region.class(column).point, setup.family.derivatives.len());
                    waiting.extend((0..staying).map(|variable| setup.stencils.derivative(variable, point)));
                }
            }
        }
        Ok(Some(masters))
    }

    /// For each of some sums of stencils, whether it is independent of those before it. `None` if one leaves the region.
    pub fn independent(&mut self, sums: &[Vec<Placed>]) -> Result<Option<Vec<bool>>> {
        let Some((_, remainders)) = self.reduce(&sums.concat())? else { return Ok(None) };
        let mut columns: Vec<_> = remainders.iter().flat_map(|remainder| remainder.columns.clone()).collect();
        columns.order_by(Ord::cmp);
        columns.dedup();
        let (field, mut span, mut remainders) =
            (self.field, Echelon::new(self.field, columns.len()), remainders.iter());
        let is_new = |sum: &Vec<Placed>| {
            let mut vector = field.zeros(columns.len());
            for (column, value) in
                remainders.by_ref().take(sum.len()).flat_map(|own| own.columns.iter().zip(&own.values))
            {
                let entry = &mut vector[columns.partition_point(|other| other < column)];
                *entry = field.add(entry, value);
            }
            Ok(span.insert(vector)?.is_none())
        };
        sums.iter().map(is_new).collect::<Result<_>>().map(Some)
    }

    /// The plan that reduces some stencils to free columns.
    pub fn plan(&mut self, targets: &[Placed], masters: &[u32]) -> Result<Plan> {
        let (rows, remainders) = self.reduce(targets)?.ok_or_else(Error::unlucky)?;
        let (order, unknowns) = (self.survey.sources(&remainders), self.region.columns.len());
        let mut schedule = Schedule::new(self.field, unknowns, (&self.rows, &order), (&rows, masters), &self.pool)?;
        let placed =
            |(stencil, orbit): (u32, u32)| (stencil as usize, self.region.orbits[orbit as usize].point.clone());
        let identities = schedule.sources().map(|row| placed(self.origins[row])).collect();
        let values = schedule.narrow(&self.values);
        Ok(Plan { schedule, values, identities, masters: self.points(masters), unknowns })
    }
}

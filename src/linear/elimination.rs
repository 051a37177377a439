//! Reduction of sparse rows by a sparse triangular system: the inner loop of F4 and of normal forms.
//!
//! The pattern is fixed once, without a field, and then serves every prime. Rows are reduced in panels, column by
//! column: the value in a column is a combination of the values in earlier pivot columns, which [`Field::combine`] sums
//! in registers for the whole panel at once.

use super::{Matrix, SparseRow, Triangular};
use crate::control::{Context, Error, Lease, Result, meter};
use crate::number::Field;

/// The number of vectors across a panel.
const PANEL_VECTORS: usize = 4;

/// Fewer targets than this leave the vectors of one prime too empty.
const FEWEST_BY_LANES: usize = 10;

/// So many coefficients stay in the cache, even in lanes.
const CACHED: usize = 1 << 13;

/// A pivot row's entry in some column.
#[derive(Clone, Copy, Default)]
struct Entry {
    pivot: u32,
    coefficient: u32,
}

/// Free columns come first, then the pivot columns. Each pivot row rewrites its column as a combination of lower ones.
pub struct Elimination {
    free: usize,
    /// The entries of column j are `entries[starts[j]..starts[j + 1]]`.
    starts: Vec<usize>,
    entries: Vec<Entry>,
    targets: Vec<SparseRow>,
    _lease: Lease,
}

impl Elimination {
    pub fn new(context: &Context, Triangular { free, pivots, targets }: Triangular) -> Result<Self> {
        let mut lease = context.lease_for::<u32>(targets.iter().map(|row| row.columns.len()).sum())?;
        let mut starts = lease.filled(context, free + pivots.len() + 2, 0)?;
        for row in &pivots {
            row.columns.iter().for_each(|&column| starts[column as usize + 2] += 1);
        }
        (1..starts.len()).for_each(|j| starts[j] += starts[j - 1]);
        let mut entries = lease.filled(context, starts[starts.len() - 1], Entry::default())?;
        for (k, row) in pivots.iter().enumerate() {
            context.poll()?;
            if u32::try_from(row.offset + row.columns.len()).is_err() {
                return Err(Error::limit("the basis has more than 2^32 terms"));
            }
            for (&column, coefficient) in row.columns.iter().zip(row.offset as u32..) {
                let next = &mut starts[column as usize + 1];
                entries[*next] = Entry { pivot: (free + k) as u32, coefficient };
                *next += 1;
            }
        }
        starts.pop();
        Ok(Self { free, starts, entries, targets: targets.to_vec(), _lease: lease })
    }

    fn width(&self) -> usize {
        self.starts.len() - 1
    }

    fn column(&self, column: usize) -> &[Entry] {
        &self.entries[self.starts[column]..self.starts[column + 1]]
    }

    pub fn free_columns(&self) -> usize {
        self.free
    }

    /// Hands `accept` what is left of each target in the free columns, from the highest to the lowest.
    pub fn reduce<F: Field>(
        &self,
        field: &F,
        pivot_pool: &[F::Element],
        target_pool: &[F::Element],
        mut accept: impl FnMut(Vec<F::Element>) -> Result<()>,
    ) -> Result<()> {
        self.reduce_panels(field, pivot_pool, target_pool, &mut accept)
    }

    /// Compiled once for each field, and not for each caller.
    fn reduce_panels<F: Field>(
        &self,
        field: &F,
        pivot_pool: &[F::Element],
        target_pool: &[F::Element],
        accept: &mut dyn FnMut(Vec<F::Element>) -> Result<()>,
    ) -> Result<()> {
        if F::VECTOR == 1
            && F::PRIMES > 2
            && self.targets.len() >= FEWEST_BY_LANES
            && self.entries.len() > pivot_pool.len().max(CACHED) / 2
        {
            return self.reduce_by_lanes(field, pivot_pool, target_pool, accept);
        }
        let (panels, context): (Vec<_>, _) =
            (self.targets.chunks(PANEL_VECTORS * F::VECTOR).collect(), field.context());
        let threads = context.threads_for(3 * self.entries.len() * panels.len());
        let threads = context.budget().fitting(2 * 64 * PANEL_VECTORS * self.width(), threads).max(1);
        for panels in panels.chunks(if threads > 1 { 4 * threads } else { 1 }) {
            let _lease = context.lease_for::<F::Element>(panels.len() * panels[0].len() * self.free)?;
            let reduce = |field: &F, targets: &&[SparseRow]| {
                self.reduce_panel(field, pivot_pool, &|place| target_pool[place].clone(), targets)
            };
            field.map_shared(threads, panels, &reduce)?.into_iter().flatten().try_for_each(&mut *accept)?;
        }
        Ok(())
    }

    /// Sixteen primes leave room for only four targets in a panel, and their pool leaves the cache. One has room for 64.
    fn reduce_by_lanes<F: Field>(
        &self,
        field: &F,
        pivot_pool: &[F::Element],
        target_pool: &[F::Element],
        accept: &mut dyn FnMut(Vec<F::Element>) -> Result<()>,
    ) -> Result<()> {
        let (lanes, size) = (field.lanes(), PANEL_VECTORS * F::Lane::VECTOR);
        let _lease = field.context().lease_for::<F::Element>(pivot_pool.len() + 2 * size * self.free)?;
        let mut pools: Vec<_> = lanes.iter().map(|_| Vec::with_capacity(pivot_pool.len())).collect();
        for values in pivot_pool.chunks(256) {
            meter::spend(16 * values.len());
            pools
                .iter_mut()
                .enumerate()
                .for_each(|(lane, pool)| pool.extend(values.iter().map(|value| F::lane(value, lane))));
        }
        for targets in self.targets.chunks(size) {
            let reduce = |(index, lane): (usize, &F::Lane)| {
                self.reduce_panel(lane, &pools[index], &|place| F::lane(&target_pool[place], index), targets)
            };
            let found = lanes.iter().enumerate().map(reduce).collect::<Result<Vec<_>>>()?;
            for target in 0..targets.len() {
                let mut row = field.zeros(self.free);
                for (lane, rows) in found.iter().enumerate() {
                    row.iter_mut().zip(&rows[target]).for_each(|(slot, value)| F::set_lane(slot, lane, value.clone()));
                }
                accept(row)?;
            }
        }
        Ok(())
    }

    fn reduce_panel<F: Field>(
        &self,
        field: &F,
        pivot_pool: &[F::Element],
        target_pool: &dyn Fn(usize) -> F::Element,
        targets: &[SparseRow],
    ) -> Result<Vec<Vec<F::Element>>> {
        let (mut panel, mut selected) = (Matrix::zero(field, self.width(), targets.len())?, Vec::new());
        for (k, target) in targets.iter().enumerate() {
            for (&column, place) in target.columns.iter().zip(target.offset..) {
                panel[column as usize][k] = target_pool(place);
            }
        }
        let (mut live, mut dead) = (vec![false; self.width()], 0);
        for column in (0..self.width()).rev() {
            if column % 8 == 0 {
                field.poll()?;
            }
            let is_sifted = 4 * dead > self.width() - column.max(self.free);
            let terms = if is_sifted { select(self.column(column), &live, &mut selected) } else { self.column(column) };
            if !terms.is_empty() {
                let terms = terms.iter().map(|entry| (&pivot_pool[entry.coefficient as usize], entry.pivot as usize));
                panel.add_later_rows(field, column, terms);
            }
            live[column] = column >= self.free && !field.all_zero(&panel[column]);
            dead += usize::from(column >= self.free && !live[column]);
        }
        Ok((0..targets.len()).map(|k| (0..self.free).rev().map(|column| panel[column][k].clone()).collect()).collect())
    }

    /// The transpose of `reduce`. Given a linear form on the free columns, from the highest to the lowest, returns its
    /// values on the reduced columns of the first target.
    pub fn pull_back<F: Field>(
        &self,
        field: &F,
        pivot_pool: &[F::Element],
        form: &[F::Element],
    ) -> Result<Vec<F::Element>> {
        let mut lease = field.context().lease();
        let mut values = lease.filled(field.context(), self.width(), field.zero())?;
        values.iter_mut().zip(form.iter().rev()).for_each(|(value, given)| *value = given.clone());
        for column in 0..self.width() {
            field.poll()?;
            let value = values[column].clone();
            for entry in self.column(column) {
                field.add_product(&mut values[entry.pivot as usize], &pivot_pool[entry.coefficient as usize], &value);
            }
        }
        Ok(self.targets[0].columns.iter().map(|&column| values[column as usize].clone()).collect())
    }
}

/// The entries whose pivots are live, gathered without branches, which would be mispredicted.
fn select<'a>(entries: &[Entry], live: &[bool], buffer: &'a mut Vec<Entry>) -> &'a [Entry] {
    if buffer.len() < entries.len() {
        buffer.resize(entries.len(), Entry::default());
    }
    let mut count = 0;
    for &entry in entries {
        buffer[count] = entry;
        count += usize::from(live[entry.pivot as usize]);
    }
    &buffer[..count]
}

//! Symbolic preprocessing: from rows to reduce, to the matrix of all the multiples of the basis that this needs.

use std::sync::Arc;

use super::multiples::Multiples;
use super::reducers::Reducers;
use crate::control::{Context, Lease, Result, meter, workers};
use crate::linear::{SparseRow, Triangular};
use crate::polynomial::{ABSENT, Monomials, TermOrder};

/// So many rows are made at a time, for each thread.
const BATCH: usize = 1 << 10;

/// Rules, the table of their monomials, and their multiples: all that a matrix is made from.
pub struct Preprocessor {
    pub table: Monomials,
    pub multiples: Multiples,
    /// For each monomial, the block that holds it, and later its column. `ABSENT` between uses.
    marks: Vec<u32>,
    lease: Lease,
}

/// Rows over the monomials of a table.
#[derive(Default)]
pub struct MacaulayMatrix {
    /// The row that rewrites each reducible monomial.
    pivots: Vec<(u32, SparseRow)>,
    targets: Vec<SparseRow>,
    /// In a block, the place of each target among all that were given.
    pub places: Vec<usize>,
    /// The monomials that no rule rewrites.
    free: Vec<u32>,
    /// Pays for all the blocks that were made together.
    _lease: Option<Arc<Lease>>,
}

/// The representative of a block that may have been merged into others.
fn root(parents: &mut [u32], mut block: u32) -> u32 {
    while parents[block as usize] != block {
        parents[block as usize] = parents[parents[block as usize] as usize];
        block = parents[block as usize];
    }
    block
}

impl Preprocessor {
    pub fn new(context: &Context, table: Monomials, multiples: Multiples) -> Self {
        Self { table, multiples, marks: Vec::new(), lease: context.lease() }
    }

    /// One matrix for all the targets.
    pub fn matrix(
        &mut self,
        context: &Context,
        reducers: &Reducers,
        targets: Vec<SparseRow>,
    ) -> Result<MacaulayMatrix> {
        Ok(self.close(context, reducers, targets, false)?.remove(0))
    }

    /// Matrices without a common monomial. Every grading of the problem splits them, without being known.
    pub fn blocks(
        &mut self,
        context: &Context,
        reducers: &Reducers,
        targets: Vec<SparseRow>,
    ) -> Result<Vec<MacaulayMatrix>> {
        self.close(context, reducers, targets, true)
    }

    /// The matrices of the targets, which begin in one block or `apart`. Blocks merge where they meet.
    fn close(
        &mut self,
        context: &Context,
        reducers: &Reducers,
        targets: Vec<SparseRow>,
        apart: bool,
    ) -> Result<Vec<MacaulayMatrix>> {
        let block_of = |place: usize| if apart { place as u32 } else { 0 };
        let mut parents: Vec<_> = (0..if apart { targets.len() as u32 } else { 1 }).collect();
        let (mut waiting, mut pivots, mut free, mut wanted) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut lease = context.lease_for::<u32>(targets.iter().map(|row| row.columns.len() + 16).sum())?;
        for (place, row) in targets.iter().enumerate() {
            context.poll()?;
            self.meet(row, block_of(place), &mut parents, &mut waiting)?;
        }
        while !waiting.is_empty() {
            wanted.clear();
            for number in waiting.drain(waiting.len().saturating_sub(BATCH * context.threads())..) {
                context.poll()?;
                match reducers.chosen(&self.table[number]) {
                    Some(rule) => wanted.push((number, rule)),
                    None => free.push(number),
                }
            }
            let rows = self.multiples.of(context, &mut self.table, reducers, &wanted, &mut lease)?;
            for (&(number, _), row) in wanted.iter().zip(rows) {
                meter::spend(row.columns.len());
                self.meet(&row, self.marks[number as usize], &mut parents, &mut waiting)?;
                pivots.push((number, row));
            }
        }
        let (mut matrices, mut places, lease) = (Vec::new(), Vec::new(), Arc::new(lease));
        for block in 0..parents.len() as u32 {
            let first = root(&mut parents, block);
            places.push(if first == block { matrices.len() } else { places[first as usize] });
            matrices
                .extend((first == block).then(|| MacaulayMatrix { _lease: Some(lease.clone()), ..Default::default() }));
        }
        for (place, target) in targets.into_iter().enumerate() {
            let matrix = &mut matrices[places[block_of(place) as usize]];
            matrix.targets.push(target);
            matrix.places.push(place);
        }
        let mut place_of = |number: u32| places[std::mem::replace(&mut self.marks[number as usize], ABSENT) as usize];
        free.into_iter().for_each(|number| matrices[place_of(number)].free.push(number));
        pivots.into_iter().for_each(|pivot| matrices[place_of(pivot.0)].pivots.push(pivot));
        Ok(matrices)
    }

    /// Queues the new monomials of a row, and merges its block with the blocks of the others.
    fn meet(&mut self, row: &SparseRow, block: u32, parents: &mut [u32], waiting: &mut Vec<u32>) -> Result<()> {
        if self.marks.len() < self.table.len() {
            let more = self.table.len() - self.marks.len();
            self.lease.reserve(&mut self.marks, more)?;
            self.marks.resize(self.table.len(), ABSENT);
        }
        let mut own = root(parents, block);
        for &number in &row.columns {
            let mark = &mut self.marks[number as usize];
            if *mark == own {
                continue;
            }
            if *mark == ABSENT {
                waiting.push(number);
            } else {
                let other = root(parents, *mark);
                parents[own.max(other) as usize] = own.min(other);
                own = own.min(other);
            }
            *mark = own;
        }
        Ok(())
    }

    /// Turns monomials into columns, and returns those of the free columns from the highest to the lowest.
    pub fn arrange(&mut self, context: &Context, matrix: &mut MacaulayMatrix, order: &TermOrder) -> Result<Vec<u32>> {
        order.sort(&self.table, &mut matrix.free, |number| number);
        let mut places: Vec<(u32, u32)> = matrix.pivots.iter().map(|pivot| pivot.0).zip(0..).collect();
        order.sort(&self.table, &mut places, |place| place.0);
        let mut step = meter::steps(50);
        let take = |&(number, place): &(u32, u32)| {
            step();
            (number, std::mem::take(&mut matrix.pivots[place as usize].1))
        };
        matrix.pivots = places.iter().map(take).collect();
        (0..).zip(matrix.monomials()).for_each(|(column, number)| self.marks[number as usize] = column);
        let (threads, marks) = (context.threads_for(matrix.rows().entries()), &self.marks[..]);
        let mut rows: Vec<_> = matrix.pivots.iter_mut().map(|pivot| &mut pivot.1).chain(&mut matrix.targets).collect();
        workers::in_pieces(context, threads, &mut rows, &|_, rows| {
            for row in rows {
                meter::spend(row.columns.len());
                row.columns.iter_mut().for_each(|entry| *entry = marks[*entry as usize]);
            }
            Ok(())
        })?;
        matrix.monomials().for_each(|number| self.marks[number as usize] = ABSENT);
        Ok(matrix.free.iter().rev().copied().collect())
    }
}

impl MacaulayMatrix {
    fn monomials(&self) -> impl Iterator<Item = u32> {
        self.free.iter().copied().chain(self.pivots.iter().map(|pivot| pivot.0))
    }

    /// After `arrange`, as all that follow.
    pub fn rows(&self) -> Triangular<'_> {
        let pivots = self.pivots.iter().map(|pivot| &pivot.1).collect();
        Triangular { free: self.free.len(), pivots, targets: &self.targets }
    }

    /// Keeps some targets only.
    pub fn retain(&mut self, kept: &[usize]) {
        self.targets = kept.iter().map(|&index| std::mem::take(&mut self.targets[index])).collect();
        self.places = kept.iter().map(|&index| self.places[index]).collect();
    }

    /// Drops the pivots that no target reaches.
    pub fn prune(&mut self, context: &Context) -> Result<()> {
        let free = self.free.len();
        let mut reached = vec![false; free + self.pivots.len()];
        self.targets.iter().flat_map(|row| &row.columns).for_each(|&column| reached[column as usize] = true);
        for (k, (_, row)) in self.pivots.iter().enumerate().rev() {
            if reached[free + k] {
                row.columns.iter().for_each(|&column| reached[column as usize] = true);
            }
        }
        let mut numbers = 0..;
        let columns: Vec<u32> = reached
            .iter()
            .enumerate()
            .map(|(k, &reached)| if k < free || reached { numbers.next().unwrap_or(ABSENT) } else { ABSENT })
            .collect();
        let mut reached = reached[free..].iter();
        self.pivots.retain(|_| reached.next() == Some(&true));
        for row in self.pivots.iter_mut().map(|pivot| &mut pivot.1).chain(&mut self.targets) {
            context.poll()?;
            row.columns.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
        }
        Ok(())
    }
}

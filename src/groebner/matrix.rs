//! Symbolic preprocessing: from rows to reduce, to the matrix of all the multiples of the basis that this needs.

use super::multiples::Multiples;
use super::reducers::Reducers;
use crate::control::{Context, Lease, Result, Sort, meter};
use crate::linear::{SparseRow, Triangular};
use crate::polynomial::{Monomials, TermOrder};

const ABSENT: u32 = u32::MAX;

/// Rules, the table of their monomials, and their multiples: all that a matrix is made from.
pub struct Preprocessor {
    pub table: Monomials,
    pub multiples: Multiples,
    /// For each monomial, the block that holds it, and later its column. `ABSENT` between uses.
    marks: Vec<u32>,
    lease: Lease,
}

/// Rows over the monomials of a table.
pub struct MacaulayMatrix {
    /// The row that rewrites each reducible monomial.
    pivots: Vec<(u32, SparseRow)>,
    targets: Vec<SparseRow>,
    /// In a block, the place of each target among all that were given.
    pub places: Vec<usize>,
    /// The monomials that no rule rewrites.
    free: Vec<u32>,
    lease: Lease,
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
        Ok(self.close(context, reducers, vec![targets])?.remove(0))
    }

    /// Matrices without a common monomial. Every grading of the problem splits them, without being known.
    pub fn blocks(
        &mut self,
        context: &Context,
        reducers: &Reducers,
        targets: Vec<SparseRow>,
    ) -> Result<Vec<MacaulayMatrix>> {
        let mut blocks = self.close(context, reducers, targets.into_iter().map(|target| vec![target]).collect())?;
        for block in &mut blocks {
            let mut placed: Vec<_> = block.places.drain(..).zip(block.targets.drain(..)).collect();
            placed.order_by_key(|target| target.0);
            (block.places, block.targets) = placed.into_iter().unzip();
        }
        Ok(blocks)
    }

    /// A matrix for each group of targets, merged with those that it meets.
    fn close(
        &mut self,
        context: &Context,
        reducers: &Reducers,
        groups: Vec<Vec<SparseRow>>,
    ) -> Result<Vec<MacaulayMatrix>> {
        let (mut parents, mut waiting) = ((0..groups.len() as u32).collect::<Vec<_>>(), Vec::new());
        let (mut matrices, mut monomial) = (Vec::new(), vec![0; self.table.variables()]);
        for (block, targets) in (0..).zip(groups) {
            let (mut pivots, mut free, mut lease) = (Vec::new(), Vec::new(), context.lease());
            for row in &targets {
                lease.grow::<u32>(row.columns.len() + 16)?;
                self.meet(row, block, &mut parents, &mut waiting)?;
            }
            while let Some(number) = waiting.pop() {
                context.poll()?;
                monomial.copy_from_slice(&self.table[number]);
                let Some(rule) = reducers.chosen(&monomial) else {
                    free.push(number);
                    continue;
                };
                let row = self.multiples.of(&mut self.table, reducers, rule, &monomial)?;
                lease.grow::<u32>(row.columns.len() + 16)?;
                self.meet(&row, block, &mut parents, &mut waiting)?;
                pivots.push((number, row));
            }
            matrices.push(Some(MacaulayMatrix { pivots, targets, places: vec![block as usize], free, lease }));
        }
        for block in (0..matrices.len()).rev() {
            let into = root(&mut parents, block as u32) as usize;
            if let Some(mut part) = matrices[block].take_if(|_| into != block)
                && let Some(whole) = &mut matrices[into]
            {
                whole.pivots.append(&mut part.pivots);
                whole.targets.append(&mut part.targets);
                whole.places.append(&mut part.places);
                whole.free.append(&mut part.free);
                whole.lease.absorb(part.lease);
            }
        }
        let matrices: Vec<MacaulayMatrix> = matrices.into_iter().flatten().collect();
        matrices.iter().flat_map(MacaulayMatrix::monomials).for_each(|number| self.marks[number as usize] = ABSENT);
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
        for row in matrix.pivots.iter_mut().map(|pivot| &mut pivot.1).chain(&mut matrix.targets) {
            context.poll()?;
            row.columns.iter_mut().for_each(|entry| *entry = self.marks[*entry as usize]);
        }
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

    /// Keeps some targets only, and the pivots that they reach.
    pub fn retain(&mut self, context: &Context, kept: &[usize]) -> Result<()> {
        let free = self.free.len();
        self.targets = kept.iter().map(|&index| std::mem::take(&mut self.targets[index])).collect();
        self.places = kept.iter().map(|&index| self.places[index]).collect();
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

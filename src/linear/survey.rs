//! Sparse elimination modulo one prime, which remembers the rows that each result rests on.
//!
//! The pivot of a row is its highest column. Most rows of a system of identities add nothing, and few of the others
//! matter to a given target, so this is done once, and a [`Schedule`](super::Schedule) repeats what mattered.

use super::Entry;
use crate::control::{Lease, Result};
use crate::number::{Field, PrimeField};

const FREE: u32 = u32::MAX;

/// How far the rows are reduced.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// Until the highest column is free. The rows stay short, which suits a system without needless rows.
    Leading,
    /// In all columns, and again whenever one of those has become a pivot. A needless row then vanishes in few steps.
    Complete,
}

/// What is left of a row, from the highest column down.
#[derive(Default)]
pub struct Remainder {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
    /// The pivot rows that were subtracted, in order.
    pub uses: Vec<u32>,
}

/// It rewrites its column as the remainder.
pub(super) struct PivotRow {
    pub column: u32,
    pub remainder: Remainder,
    /// The inserted row that it comes from.
    pub source: u32,
    /// The earlier pivot row of which it is a further reduction.
    earlier: Option<u32>,
    /// The rank at which its columns were last known to be free.
    checked_at: u32,
}

pub struct Survey<'f> {
    field: &'f PrimeField,
    depth: Depth,
    /// The row in hand, as sums that are not yet reduced modulo the prime, with a bit for each that was touched.
    sums: Vec<u64>,
    touched: Vec<u64>,
    pivot_of: Vec<u32>,
    pub(super) rows: Vec<PivotRow>,
    rank: u32,
    lease: Lease,
}

impl<'f> Survey<'f> {
    pub fn new(field: &'f PrimeField, width: usize, depth: Depth) -> Result<Self> {
        let (context, mut lease) = (field.context(), field.context().lease());
        let (sums, touched) = (lease.filled(context, width, 0)?, lease.filled(context, width / 64 + 1, 0)?);
        let pivot_of = lease.filled(context, width, FREE)?;
        Ok(Self { field, depth, sums, touched, pivot_of, rows: Vec::new(), rank: 0, lease })
    }

    pub fn is_free(&self, column: u32) -> bool {
        self.pivot_of[column as usize] == FREE
    }

    /// Adds row number `source`, and says whether it is independent. The pool holds ordinary residues.
    pub fn insert(&mut self, source: usize, entries: &[Entry], pool: &[u32]) -> Result<bool> {
        let mut remainder = self.remainder(entries, pool, self.depth)?;
        if remainder.columns.is_empty() {
            return Ok(false);
        }
        let (field, column, lead) = (self.field, remainder.columns.remove(0), remainder.values.remove(0));
        // A product of an element with an ordinary residue is an ordinary residue.
        let scale = field.inverse_unrecorded(&field.small(-i64::from(lead)))?;
        remainder.values.iter_mut().for_each(|value| *value = field.mul(value, &scale));
        self.lease.grow::<[u32; 2]>(remainder.columns.capacity())?;
        self.rank += 1;
        self.store(PivotRow { column, remainder, source: source as u32, earlier: None, checked_at: self.rank })?;
        Ok(true)
    }

    /// The normal form of a row.
    pub fn reduce(&mut self, entries: &[Entry], pool: &[u32]) -> Result<Remainder> {
        self.remainder(entries, pool, Depth::Complete)
    }

    fn store(&mut self, row: PivotRow) -> Result<()> {
        self.pivot_of[row.column as usize] = self.rows.len() as u32;
        self.lease.grow::<u32>(row.remainder.uses.capacity())?;
        self.lease.push(&mut self.rows, row)
    }

    fn remainder(&mut self, entries: &[Entry], pool: &[u32], depth: Depth) -> Result<Remainder> {
        if self.depth == Depth::Complete {
            self.refresh(entries.iter().map(|entry| entry.column).collect())?;
        }
        self.eliminate(&mut entries.iter().map(|entry| (entry.column, pool[entry.value as usize])), depth)
    }

    /// The row of a column, unless it is known to hold only free columns.
    fn stale(&self, column: u32) -> Option<usize> {
        let place = self.pivot_of[column as usize] as usize;
        self.rows.get(place).filter(|row| row.checked_at < self.rank).map(|_| place)
    }

    /// Makes the rows of some columns hold only free columns.
    fn refresh(&mut self, mut waiting: Vec<u32>) -> Result<()> {
        while let Some(&column) = waiting.last() {
            let (Some(place), height) = (self.stale(column), waiting.len()) else {
                waiting.pop();
                continue;
            };
            let mut is_reduced = true;
            for &lower in self.rows[place].remainder.columns.iter().filter(|&&lower| !self.is_free(lower)) {
                is_reduced = false;
                waiting.extend(self.stale(lower).map(|_| lower));
            }
            if is_reduced {
                self.rows[place].checked_at = self.rank;
            } else if waiting.len() == height {
                let Remainder { columns, values, .. } = &mut self.rows[place].remainder;
                let (columns, values) = (std::mem::take(columns), std::mem::take(values));
                let before = columns.capacity();
                let remainder = self.eliminate(&mut columns.into_iter().zip(values), Depth::Complete)?;
                self.lease.grow::<[u32; 2]>(remainder.columns.capacity().saturating_sub(before))?;
                let (source, earlier) = (self.rows[place].source, Some(place as u32));
                self.store(PivotRow { column, remainder, source, earlier, checked_at: self.rank })?;
            }
        }
        Ok(())
    }

    fn eliminate(&mut self, entries: &mut dyn Iterator<Item = (u32, u32)>, depth: Depth) -> Result<Remainder> {
        self.field.poll()?;
        let (prime, mut left, mut top) = (u64::from(self.field.primes()), Remainder::default(), 0);
        let (sums, touched, ceiling) = (&mut self.sums[..], &mut self.touched[..], 8 * prime * prime);
        for (column, value) in entries {
            sums[column as usize] += u64::from(value);
            touched[column as usize / 64] |= 1 << (column % 64);
            top = top.max(column as usize / 64);
        }
        for word in (0..=top).rev() {
            while let Some(bit) = touched[word].checked_ilog2() {
                touched[word] ^= 1 << bit;
                let column = 64 * word + bit as usize;
                let (value, place) = (std::mem::take(&mut sums[column]) % prime, self.pivot_of[column]);
                if value == 0 {
                    continue;
                }
                if place == FREE || depth == Depth::Leading && !left.columns.is_empty() {
                    left.columns.push(column as u32);
                    left.values.push(value as u32);
                    continue;
                }
                left.uses.push(place);
                let pivot = &self.rows[place as usize].remainder;
                for (&lower, &entry) in pivot.columns.iter().zip(&pivot.values) {
                    let sum = sums[lower as usize] + value * u64::from(entry);
                    sums[lower as usize] = sum.min(sum.wrapping_sub(ceiling));
                    touched[lower as usize / 64] |= 1 << (lower % 64);
                }
            }
        }
        Ok(left)
    }

    /// For each pivot row, whether some remainders rest on it.
    pub(super) fn needed(&self, remainders: &[Remainder]) -> Vec<bool> {
        let mut needed = vec![false; self.rows.len()];
        remainders.iter().flat_map(|own| &own.uses).for_each(|&place| needed[place as usize] = true);
        for (place, row) in self.rows.iter().enumerate().rev() {
            if needed[place] {
                row.remainder.uses.iter().chain(&row.earlier).for_each(|&used| needed[used as usize] = true);
            }
        }
        needed
    }

    /// The inserted rows that some remainders rest on, in the order of their insertion.
    pub fn sources(&self, remainders: &[Remainder]) -> Vec<usize> {
        let rows = self.rows.iter().zip(self.needed(remainders));
        rows.filter(|(row, needed)| *needed && row.earlier.is_none()).map(|(row, _)| row.source as usize).collect()
    }
}

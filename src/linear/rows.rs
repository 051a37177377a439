//! The pattern of a sparse matrix whose entries take few different values.

use std::ops::Index;

use crate::control::{Context, Lease, Result};

#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub column: u32,
    /// A place in a pool of values.
    pub value: u32,
}

/// A row may list its columns in any order, and one of them several times.
pub struct Rows {
    entries: Vec<Entry>,
    ends: Vec<usize>,
    lease: Lease,
}

impl Rows {
    pub fn new(context: &Context) -> Self {
        Self { entries: Vec::new(), ends: vec![0], lease: context.lease() }
    }

    pub fn push(&mut self, row: &[Entry]) -> Result<()> {
        self.lease.reserve(&mut self.entries, row.len())?;
        self.entries.extend_from_slice(row);
        self.lease.push(&mut self.ends, self.entries.len())
    }

    pub fn len(&self) -> usize {
        self.ends.len() - 1
    }
}

impl Index<usize> for Rows {
    type Output = [Entry];

    fn index(&self, row: usize) -> &[Entry] {
        &self.entries[self.ends[row]..self.ends[row + 1]]
    }
}

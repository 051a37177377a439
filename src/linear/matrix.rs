//! Dense matrices, stored by rows.

use std::ops::{Index, IndexMut};

use crate::control::{Lease, Result};
use crate::number::Field;

/// Rows begin on cache lines and are padded with zeros to whole vectors, unless they are very short.
pub struct Matrix<E> {
    height: usize,
    width: usize,
    stride: usize,
    start: usize,
    entries: Vec<E>,
    _lease: Lease,
}

impl<E: Clone> Matrix<E> {
    pub fn zero<F: Field<Element = E>>(field: &F, height: usize, width: usize) -> Result<Self> {
        let stride = if width <= 2 { width } else { width.next_multiple_of(F::VECTOR) };
        let mut lease = field.context().lease();
        let entries =
            lease.filled(field.context(), height.saturating_mul(stride).saturating_add(F::VECTOR - 1), field.zero())?;
        let start = entries.as_ptr().align_offset(64).min(F::VECTOR - 1);
        Ok(Self { height, width, stride, start, entries, _lease: lease })
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// Work on a larger matrix is best done one lane at a time.
    pub fn stays_in_cache(&self) -> bool {
        self.height * self.width * size_of::<E>() <= 1 << 19
    }

    pub fn rows(&self) -> impl Iterator<Item = &[E]> + Clone {
        (0..self.height).map(|row| &self[row])
    }

    pub fn transposed<F: Field<Element = E>>(&self, field: &F) -> Result<Self> {
        let mut result = Self::zero(field, self.width, self.height)?;
        for (i, row) in self.rows().enumerate() {
            field.poll()?;
            row.iter().enumerate().for_each(|(j, entry)| result[j][i] = entry.clone());
        }
        Ok(result)
    }

    /// The first row is not after the second.
    pub fn swap_rows(&mut self, first: usize, second: usize) {
        if first < second {
            let (before, after) = self.entries[self.start..].split_at_mut(second * self.stride);
            before[first * self.stride..][..self.stride].swap_with_slice(&mut after[..self.stride]);
        }
    }

    /// Adds to one row a combination of later rows: the step of every back substitution. Terms are (factor, row).
    #[inline]
    pub fn add_later_rows<'a, F: Field<Element = E>>(
        &'a mut self,
        field: &F,
        row: usize,
        terms: impl Iterator<Item = (&'a E, usize)> + Clone,
    ) {
        let stride = self.stride;
        let (target, later) = self.entries[self.start + row * stride..].split_at_mut(stride);
        let later = &*later;
        field.combine(target, terms.map(move |(factor, source)| (factor, &later[(source - row - 1) * stride..])));
    }

    /// Adds multiples of one row to earlier ones. The width is a multiple of [`Field::VECTOR`].
    pub fn add_to_earlier_rows<F: Field<Element = E>>(&mut self, field: &F, row: usize, places: &[u32], factors: &[E]) {
        let (earlier, source) = self.entries[self.start..].split_at_mut(row * self.stride);
        field.add_outer(earlier, places, factors, &source[..self.stride]);
    }

    /// A row with its padding, on which the kernels have no odd end to handle.
    #[inline]
    pub fn padded(&self, row: usize) -> &[E] {
        &self.entries[self.start + row * self.stride..][..self.stride]
    }

    #[inline]
    pub fn padded_rows(&self) -> impl Iterator<Item = &[E]> + Clone {
        self.entries[self.start..][..self.height * self.stride].chunks_exact(self.stride.max(1))
    }

    #[inline]
    pub fn padded_mut(&mut self, row: usize) -> &mut [E] {
        &mut self.entries[self.start + row * self.stride..][..self.stride]
    }
}

impl<E> Index<usize> for Matrix<E> {
    type Output = [E];

    #[inline]
    fn index(&self, row: usize) -> &[E] {
        &self.entries[self.start + row * self.stride..][..self.width]
    }
}

impl<E> IndexMut<usize> for Matrix<E> {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [E] {
        &mut self.entries[self.start + row * self.stride..][..self.width]
    }
}

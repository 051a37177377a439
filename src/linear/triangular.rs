//! Sparse rows over a triangular system, and which of them stay independent once they are reduced.
//!
//! In F4 most rows reduce to zero. A random linear form on the free columns extends to the pivot columns in one pass,
//! and a few more forms than the rank show the dependencies among all reduced rows, without reducing any.

use super::{Echelon, Elimination, Matrix};
use crate::control::Result;
use crate::number::Field;

/// This many forms that add nothing end the search. Each does so too early with probability 1/p.
const IDLE_FORMS: usize = 2;

/// A row's columns. Its coefficients lie consecutively in a pool, from `offset` on.
#[derive(Clone, Default)]
pub struct SparseRow {
    pub columns: Vec<u32>,
    pub offset: usize,
}

/// Free columns come first. `pivots[k]` rewrites column `free + k` as a combination of lower ones.
pub struct Triangular<'a> {
    pub free: usize,
    pub pivots: Vec<&'a SparseRow>,
    /// The rows to reduce.
    pub targets: &'a [SparseRow],
}

impl Triangular<'_> {
    /// In the pivot rows.
    pub fn entries(&self) -> usize {
        self.pivots.iter().map(|row| row.columns.len()).sum()
    }

    /// Whether so many targets are reduced before an [`Elimination`] would be ready.
    pub fn are_few<F: Field>(targets: usize) -> bool {
        targets <= (3 * F::VECTOR).max(6)
    }

    /// Hands `accept` what is left of each target in the free columns, from the highest to the lowest. Returns the
    /// elimination, if it has made one.
    pub fn reduce<F: Field>(
        self,
        field: &F,
        pool: &[F::Element],
        accept: &mut dyn FnMut(Vec<F::Element>) -> Result<()>,
    ) -> Result<Option<Elimination>> {
        if !Self::are_few::<F>(self.targets.len()) {
            let elimination = Elimination::new(field.context(), self)?;
            return elimination.reduce(field, pool, pool, accept).map(|()| Some(elimination));
        }
        let width = self.targets.len().next_multiple_of(F::VECTOR);
        let mut panel = Matrix::zero(field, self.free + self.pivots.len(), width)?;
        for (k, target) in self.targets.iter().enumerate() {
            for (&column, coefficient) in target.columns.iter().zip(&pool[target.offset..]) {
                panel[column as usize][k] = coefficient.clone();
            }
        }
        for (k, row) in self.pivots.iter().enumerate().rev().take_while(|_| width > 0) {
            if !field.all_zero(&panel[self.free + k]) {
                field.poll()?;
                panel.add_to_earlier_rows(field, self.free + k, &row.columns, &pool[row.offset..]);
            }
        }
        for k in 0..self.targets.len() {
            accept((0..self.free).rev().map(|column| panel[column][k].clone()).collect())?;
        }
        Ok(None)
    }

    /// The values of some random forms, one to a row, on the reduced targets.
    fn projections<F: Field>(&self, field: &F, pool: &[F::Element], count: usize) -> Result<Matrix<F::Element>> {
        // The targets and then the columns from the last, so that each row is a combination of later ones.
        let last = self.targets.len() + self.pivots.len() + self.free - 1;
        let mut values = Matrix::zero(field, last + 1, count)?;
        for column in 0..self.free {
            values[last - column].fill_with(|| field.random());
        }
        for (column, row) in (self.free..).zip(self.pivots.iter().copied().chain(self.targets.iter().rev())) {
            field.poll()?;
            let sources = row.columns.iter().map(move |&source| last - source as usize);
            values.add_later_rows(field, last - column, pool[row.offset..][..row.columns.len()].iter().zip(sources));
        }
        let mut projections = Matrix::zero(field, count, self.targets.len())?;
        for (target, row) in values.rows().take(self.targets.len()).enumerate() {
            row.iter().enumerate().for_each(|(form, value)| projections[form][target] = value.clone());
        }
        Ok(projections)
    }

    /// The targets that are independent of those before them. `None` where it is quicker to reduce all, and over Q,
    /// where nothing is left to chance.
    pub fn independent_targets<F: Field>(&self, field: &F, pool: &[F::Element]) -> Result<Option<Vec<usize>>> {
        let (count, entries) = (self.targets.len(), self.entries());
        let mut forms = F::VECTOR.max(4);
        if field.prime_count() == 0 || count <= forms || entries < 16 * self.free.max(16) {
            return Ok(None);
        }
        if let Some((field, pool)) = field.for_choices(pool) {
            return self.independent_targets(&field, &pool);
        }
        field.sample().unwatched(|| {
            let (mut span, mut idle) = (Echelon::new(field, count), 0);
            while 2 * span.rank() < count && span.rank().pow(2) < entries {
                let threads = if span.rank() > 0 { field.context().threads_for(entries * 4).min(4) } else { 1 };
                let shares = vec![(forms / threads).next_multiple_of(F::VECTOR); threads];
                let found =
                    field.map_shared(threads, &shares, &|field, &count| self.projections(field, pool, count))?;
                for values in found.iter().flat_map(Matrix::rows) {
                    idle += usize::from(span.insert(values.to_vec())?.is_some());
                    if idle == IDLE_FORMS {
                        let mut independent: Vec<_> = span.pivots().collect();
                        independent.sort_unstable();
                        return Ok(Some(independent));
                    }
                }
                forms = 4 * F::VECTOR;
            }
            Ok(None)
        })
    }
}

//! The inertia of a sparse symmetric matrix over Q, by symmetric elimination.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::control::{Context, Lease, Result};
use crate::number::{plus, times};

type SparseRow = BTreeMap<usize, BigRational>;

/// Both halves are stored, and no zeros.
pub struct Symmetric<'a> {
    context: &'a Context,
    rows: Vec<SparseRow>,
    /// The length and the index of each row that is not empty.
    by_length: BTreeSet<(usize, usize)>,
    /// The bytes in use, and the most that the lease has paid for.
    used: usize,
    paid: usize,
    lease: Lease,
}

fn bytes(entry: &BigRational) -> usize {
    2 * size_of::<(usize, BigRational)>() + ((entry.numer().bits() + entry.denom().bits()) / 8) as usize
}

impl<'a> Symmetric<'a> {
    pub fn zero(context: &'a Context, size: usize) -> Result<Self> {
        let lease = context.lease_for::<[SparseRow; 2]>(size)?;
        Ok(Self { context, rows: vec![SparseRow::new(); size], by_length: BTreeSet::new(), used: 0, paid: 0, lease })
    }

    /// Sets an entry and its mirror image, and returns what was there.
    pub fn replace(&mut self, i: usize, j: usize, value: BigRational) -> Result<BigRational> {
        self.context.poll()?;
        self.used += if value.is_zero() { 0 } else { 2 * bytes(&value) };
        if self.used > self.paid {
            self.lease.grow::<u8>(self.used - self.paid)?;
            self.paid = self.used;
        }
        let mut write = |i: usize, j: usize, value: BigRational| {
            let row = &mut self.rows[i];
            self.by_length.remove(&(row.len(), i));
            let old = if value.is_zero() { row.remove(&j) } else { row.insert(j, value) };
            self.by_length.extend((!row.is_empty()).then_some((row.len(), i)));
            old
        };
        let old = write(i, j, value.clone());
        write(j, i, value);
        self.used -= old.as_ref().map_or(0, |old| 2 * bytes(old));
        Ok(old.unwrap_or_default())
    }

    /// Clears a row and its column.
    fn take(&mut self, i: usize) -> Result<SparseRow> {
        let columns: Vec<usize> = self.rows[i].keys().copied().collect();
        columns.into_iter().map(|j| Ok((j, self.replace(i, j, BigRational::zero())?))).collect()
    }

    /// The numbers of positive and of negative eigenvalues.
    ///
    /// The shortest row u goes first. If its diagonal entry is zero, it goes with a row v that it meets, and the two
    /// span a hyperbolic plane. Either way the rest loses u w' + w u' for some w, so a row with one entry causes no
    /// fill.
    pub fn inertia(mut self) -> Result<[usize; 2]> {
        let mut counts = [0, 0];
        while let Some(&(_, i)) = self.by_length.first() {
            let (mut u, mut w) = (self.take(i)?, SparseRow::new());
            let mut add_to_w = |factor: BigRational, row: &SparseRow| {
                row.iter().try_for_each(|(&k, entry)| {
                    add_product(w.entry(k).or_default(), &factor, entry);
                    self.context.poll()
                })
            };
            if let Some(pivot) = u.remove(&i) {
                counts[usize::from(pivot.is_negative())] += 1;
                add_to_w(plus(&pivot, &pivot).recip(), &u)?;
            } else if let Some(j) = u.keys().copied().min_by_key(|&j| self.rows[j].len()) {
                counts = counts.map(|count| count + 1);
                let mut v = self.rows[j].clone();
                let (meeting, diagonal) = (u.remove(&j).unwrap_or_default(), v.remove(&j).unwrap_or_default());
                if !u.is_empty() {
                    let square = times(&meeting, &plus(&meeting, &meeting));
                    add_to_w(meeting.recip(), &v)?;
                    add_to_w(times(&-diagonal, &square.recip()), &u)?;
                }
                self.take(j)?;
            }
            for (&k, a) in &u {
                let factors = [-a, -plus(a, a)];
                for (&l, b) in &w {
                    let mut entry = self.rows[k].get(&l).cloned().unwrap_or_default();
                    add_product(&mut entry, &factors[usize::from(k == l)], b);
                    self.replace(k, l, entry)?;
                }
            }
        }
        Ok(counts)
    }
}

fn add_product(target: &mut BigRational, a: &BigRational, b: &BigRational) {
    *target = plus(target, &times(a, b));
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{properties, seeded};

    proptest! {
        #![proptest_config(properties(200))]

        /// Sylvester's law, for a diagonal matrix changed by elementary congruences.
        #[test]
        fn congruent_matrices_have_one_inertia(
            diagonal in prop::collection::vec(-1..=1i64, 6),
            steps in prop::collection::vec((0..6usize, 0..6usize, -1..=1i64), 0..16),
        ) {
            let mut dense: Vec<Vec<i64>> =
                (0..6).map(|i| (0..6).map(|j| if i == j { diagonal[i] } else { 0 }).collect()).collect();
            for (i, j, factor) in steps.into_iter().filter(|step| step.0 != step.1) {
                dense[i] = dense[i].iter().zip(&dense[j]).map(|(a, b)| a + factor * b).collect();
                dense.iter_mut().for_each(|row| row[i] += factor * row[j]);
            }
            let context = seeded(0);
            let mut matrix = Symmetric::zero(&context, 6).unwrap();
            for (i, j) in (0..36).map(|k| (k / 6, k % 6)) {
                matrix.replace(i, j, BigRational::from_integer(dense[i][j].into())).unwrap();
            }
            let expected = [1, -1].map(|sign| diagonal.iter().filter(|&&entry| entry == sign).count());
            prop_assert_eq!(matrix.inertia().unwrap(), expected);
        }
    }
}

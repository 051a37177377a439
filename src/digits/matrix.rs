//! Matrices of discs, as lists of columns.

use super::ball::NOTHING;
use super::complex::Disc;
use crate::control::{Context, Result};

pub type Columns = Vec<Vec<Disc>>;

pub fn identity(size: usize) -> Columns {
    (0..size).map(|j| (0..size).map(|i| Disc::integer(u8::from(i == j))).collect()).collect()
}

/// Adds `factor * source` to `target`.
pub fn add_multiple(target: &mut [Disc], factor: &Disc, source: &[Disc], precision: i64) {
    for (sum, entry) in target.iter_mut().zip(source).filter(|_| !factor.is_zero()) {
        *sum = sum.plus(&entry.times(factor, precision), precision);
    }
}

pub fn product(context: &Context, left: &[Vec<Disc>], right: &[Vec<Disc>], precision: i64) -> Result<Columns> {
    let column = |weights: &Vec<Disc>| {
        context.poll()?;
        let mut sum = vec![Disc::integer(0); left.first().map_or(0, Vec::len)];
        weights.iter().zip(left).for_each(|(weight, column)| add_multiple(&mut sum, weight, column, precision));
        Ok(sum)
    };
    right.iter().map(column).collect()
}

pub fn transposed(matrix: &[Vec<Disc>]) -> Columns {
    (0..matrix.first().map_or(0, Vec::len)).map(|i| matrix.iter().map(|column| column[i].clone()).collect()).collect()
}

/// The largest size of a centre.
pub fn largest<'a>(entries: impl IntoIterator<Item = &'a Disc>) -> f64 {
    entries.into_iter().map(|entry| entry.centre.size()).fold(NOTHING, f64::max)
}

/// The inverse of a square matrix times another. It is "unlucky" if the precision does not show a pivot.
pub fn solve(context: &Context, matrix: &[Vec<Disc>], right: &[Vec<Disc>], precision: i64) -> Result<Columns> {
    let (size, mut rows) = (matrix.len(), transposed(&[matrix, right].concat()));
    for k in 0..size {
        // Rows may differ much in scale, so a pivot is large beside the others of its row.
        let weight = |row: &Vec<Disc>| {
            if row[k].excludes_zero() { row[k].centre.size() - largest(&row[k..size]) } else { NOTHING }
        };
        let best = rows[k..].iter().map(weight).zip(k..).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(k, |best| best.1);
        rows.swap(k, best);
        let scale = rows[k][k].inverse(precision)?;
        let pivot: Vec<_> = rows[k][k + 1..].iter().map(|entry| entry.times(&scale, precision)).collect();
        for (_, row) in rows.iter_mut().enumerate().filter(|own| own.0 != k) {
            context.poll()?;
            let factor = row[k].negated();
            add_multiple(&mut row[k + 1..], &factor, &pivot, precision);
        }
        rows[k].splice(k + 1.., pivot);
    }
    Ok(transposed(&rows).split_off(size))
}

//! A small linear program, in floating point. Its solution only steers.

use crate::control::{Context, Result};

const TOLERANCE: f64 = 1e-9;

/// The weights, of least sum and not negative, with which some rows add up to at least a demand in each column.
///
/// No entry is negative, so the origin is feasible for the dual program. That is solved by the simplex method with
/// Bland's rule, and the weights are its reduced costs.
pub fn cheapest_cover(context: &Context, rows: &[Vec<f64>], demand: &[f64]) -> Result<Vec<f64>> {
    let (height, width) = (rows.len(), demand.len());
    let _lease = context.lease_for::<f64>((height + 1) * (width + 1))?;
    let mut table: Vec<Vec<f64>> = rows.iter().map(|row| [row, &[1.0][..]].concat()).collect();
    table.push(demand.iter().map(|entry| -entry).chain([0.0]).collect());
    let (mut free, mut basic): (Vec<_>, Vec<_>) = ((0..width).collect(), (width..width + height).collect());
    while let Some(column) =
        (0..width).filter(|&column| table[height][column] < -TOLERANCE).min_by_key(|&column| free[column])
    {
        context.poll()?;
        let ratio = |row: usize| table[row][width] / table[row][column];
        let candidates = || (0..height).filter(|&row| table[row][column] > TOLERANCE);
        let least = candidates().map(ratio).fold(f64::INFINITY, f64::min);
        let Some(row) = candidates().filter(|&row| ratio(row) <= least + TOLERANCE).min_by_key(|&row| basic[row])
        else {
            break;
        };
        let scale = std::mem::replace(&mut table[row][column], 1.0).recip();
        table[row].iter_mut().for_each(|entry| *entry *= scale);
        let pivot = table[row].clone();
        for (_, other) in table.iter_mut().enumerate().filter(|other| other.0 != row) {
            let factor = std::mem::take(&mut other[column]);
            other.iter_mut().zip(&pivot).for_each(|(entry, own)| *entry -= factor * own);
        }
        std::mem::swap(&mut free[column], &mut basic[row]);
    }
    let weight =
        |row: usize| free.iter().position(|&own| own == width + row).map_or(0.0, |column| table[height][column]);
    Ok((0..height).map(weight).collect())
}

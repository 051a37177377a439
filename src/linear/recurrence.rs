//! Linearly recurrent sequences, as rational functions: the sum of s_k / t^(k+1) is numerator / recurrence.

use crate::control::Result;
use crate::number::Field;

/// The monic characteristic polynomial of the shortest recurrence, by Berlekamp-Massey. It is that of the infinite
/// sequence if twice its degree many terms are given.
pub fn minimal_recurrence<F: Field>(field: &F, sequence: &[F::Element]) -> Result<Vec<F::Element>> {
    let reversed: Vec<F::Element> = sequence.iter().rev().cloned().collect();
    let (mut connection, mut previous) = (vec![field.one()], vec![field.one()]);
    let (mut scale, mut shift) = (field.neg(&field.one()), 0);
    for step in 0..sequence.len() {
        field.poll()?;
        shift += 1;
        let discrepancy = field.dot(&connection, &reversed[sequence.len() - 1 - step..]);
        if field.is_zero(&discrepancy) {
            continue;
        }
        let (order, factor) = (connection.len() - 1, field.mul(&discrepancy, &scale));
        let outgrown = (2 * order <= step).then(|| connection.clone());
        if outgrown.is_some() {
            connection.resize(step + 2 - order, field.zero());
        }
        field.add_multiple(&mut connection[shift..], &factor, &previous);
        if let Some(outgrown) = outgrown {
            (previous, scale, shift) = (outgrown, field.neg(&field.inverse(&discrepancy)?), 0);
        }
    }
    connection.reverse();
    Ok(connection)
}

/// The numerator that goes with a recurrence of degree d: d coefficients, from the first d terms.
pub fn series_numerator<F: Field>(
    field: &F,
    recurrence: &[F::Element],
    sequence: &[F::Element],
) -> Result<Vec<F::Element>> {
    (1..recurrence.len()).map(|j| field.poll().map(|()| field.dot(&recurrence[j..], sequence))).collect()
}

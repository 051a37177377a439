//! Linearly recurrent sequences, as rational functions: the sum of s_k / t^(k+1) is numerator / recurrence.

use crate::control::Result;
use crate::number::Field;

/// The monic characteristic polynomial of the shortest recurrence, by Berlekamp-Massey. It is that of the infinite
/// sequence if twice its degree many terms are given.
pub fn minimal_recurrence<F: Field>(field: &F, sequence: &[F::Element]) -> Result<Vec<F::Element>> {
    common_recurrence(field, &[sequence])
}

/// The same for sequences of one length, after Feng and Tzeng. Each of m random ones needs only 1 + 1/m times the
/// degree.
pub fn common_recurrence<F: Field>(field: &F, sequences: &[&[F::Element]]) -> Result<Vec<F::Element>> {
    let reversed: Vec<Vec<_>> = sequences.iter().map(|sequence| sequence.iter().rev().cloned().collect()).collect();
    let (length, mut connection) = (sequences[0].len(), vec![field.one()]);
    // For each sequence: the last recurrence that it outgrew, minus the inverse of the discrepancy, and the step after.
    let mut failed = vec![(connection.clone(), field.neg(&field.one()), 0); sequences.len()];
    for step in 0..length {
        field.poll()?;
        for (reversed, failed) in reversed.iter().zip(&mut failed) {
            let discrepancy = field.dot(&connection, &reversed[length - 1 - step..]);
            if connection.len() > step + 1 || field.is_zero(&discrepancy) {
                continue;
            }
            let (shift, factor) = (step + 1 - failed.2, field.mul(&discrepancy, &failed.1));
            let outgrown = (shift + failed.0.len() > connection.len()).then(|| connection.clone());
            connection.resize(connection.len().max(shift + failed.0.len()), field.zero());
            field.add_multiple(&mut connection[shift..], &factor, &failed.0);
            if let Some(outgrown) = outgrown {
                *failed = (outgrown, field.neg(&field.inverse(&discrepancy)?), step + 1);
            }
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

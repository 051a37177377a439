//! Master integrals with their derivatives.

use crate::ground::Poly;

/// Coordinates on the masters, as polynomials in the variables that stay over one denominator.
pub struct Connection<M = Poly> {
    pub masters: Vec<M>,
    pub denominator: Poly,
    /// For each variable that stays, the derivative of each master.
    pub matrices: Vec<Vec<Vec<Poly>>>,
    pub targets: Vec<Vec<Poly>>,
}

impl<M> Connection<M> {
    /// From the denominator, followed by the entries of all vectors.
    pub fn of_entries(masters: Vec<M>, staying: usize, targets: usize, mut entries: Vec<Poly>) -> Self {
        let (denominator, rank, mut entries) = (entries.remove(0), masters.len(), entries.into_iter());
        let mut vectors =
            |count: usize| (0..count).map(|_| entries.by_ref().take(rank).collect()).collect::<Vec<Vec<_>>>();
        let matrices = (0..staying).map(|_| vectors(rank)).collect();
        Self { masters, denominator, matrices, targets: vectors(targets) }
    }
}

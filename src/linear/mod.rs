//! Dense and sparse linear algebra over a field, inertia over Q, and lattice reduction over the integers.

mod echelon;
mod elimination;
mod inertia;
mod lattice;
mod map;
mod matrix;
mod recurrence;
mod rows;
mod schedule;
mod survey;
mod triangular;

pub use echelon::{Echelon, combination, solve, subspace};
pub use elimination::Elimination;
pub use inertia::Symmetric;
pub use lattice::Lattice;
pub use map::{LinearMap, MapRow, Target};
pub use matrix::Matrix;
pub use recurrence::{minimal_recurrence, series_numerator};
pub use rows::{Entry, Rows};
pub use schedule::{Replay, Schedule};
pub use survey::{Depth, Remainder, Survey};
pub use triangular::{SparseRow, Triangular};

#[cfg(test)]
mod tests;

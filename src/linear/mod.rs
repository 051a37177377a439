//! Dense and sparse linear algebra over a field, and lattice reduction over the integers.

mod echelon;
mod elimination;
mod lattice;
mod matrix;
mod operator;
mod recurrence;

pub use echelon::{Echelon, solve};
pub use elimination::{Elimination, SparseRow};
pub use lattice::Lattice;
pub use matrix::Matrix;
pub use operator::{Operator, OperatorRow};
pub use recurrence::{minimal_recurrence, series_numerator};

#[cfg(test)]
mod tests;

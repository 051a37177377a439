//! The local algebra at the origin, through the local cohomology classes that the ideal kills.
//!
//! A class is written as a polynomial in which x^a stands for [1/x^(a+1)]. As a linear form on power series, it takes
//! the coefficient of x^a to its own coefficient there. Multiplying it by a variable lowers that exponent.

mod class;
mod dual_basis;
mod isolation;
mod search;

pub use class::{divide, pair};
pub use dual_basis::DualBasis;
pub use isolation::Isolation;

#[cfg(test)]
mod tests;

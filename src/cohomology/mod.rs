//! The local algebra at a point, through the local cohomology classes that the ideal kills; and the part of a quotient
//! that lies at a point or on a component.
//!
//! A class is written as a polynomial in which x^a stands for [1/(x - point)^(a+1)]. As a linear form on power series,
//! it takes the coefficient of (x - point)^a to its own coefficient at x^a. Multiplying it by x - point lowers an
//! exponent.

mod algebra;
mod class;
mod division;
mod dual_basis;
mod germ;
mod local_ideal;
mod piece;
mod search;
mod singularity;

pub use algebra::{Algebra, Cyclic};
pub use class::Class;
pub use division::divide;
pub use dual_basis::DualBasis;
pub use germ::{Germ, check_point, dual_basis_at_origin};
pub use piece::{Locus, Piece, Site};
pub use search::dual_basis;
pub use singularity::Singularity;

#[cfg(test)]
mod tests;

//! Certified decimal values of algebraic points, and of functions on them.
//!
//! Centres are binary floating-point numbers of any precision. Sizes and error bounds are binary logarithms in `f64`.
//! Each bound has enough to spare for the rounding of those logarithms: half a bit for roots, and a millionth in `ball`.

mod ball;
mod complex;
mod constants;
mod evaluation;
pub mod matrix;
mod roots;
mod values;

pub use ball::{NOTHING, UNLIMITED, bound_sum};
pub use complex::{Complex, Disc};
pub use constants::{decimal, decimals};
pub use values::PointValues;

#[cfg(test)]
mod tests;

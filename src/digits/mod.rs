//! Certified decimal values of algebraic points, and of functions on them.
//!
//! Centres are binary floating-point numbers of any precision. Sizes and error bounds are binary logarithms in `f64`.
//! Each bound has at least half a bit to spare, which far exceeds the rounding of those logarithms.

mod complex;
mod constants;
mod evaluation;
mod roots;
mod values;

pub use constants::{decimal, decimals};
pub use values::PointValues;

#[cfg(test)]
mod tests;

//! The route that `auto` takes beyond Q: all steps at each sample, so that only the answer is interpolated.
//!
//! The other routes find a basis, the points and a form one after the other. They serve any ground field, but with
//! parameters each of those is far larger than the residues, and brings conditions that the residues do not need.

mod continuity;
mod point;
mod poles;
mod solver;

pub use continuity::assume_continuous;
pub use point::{annihilator, at_point};
pub use poles::{poles, sum};

#[cfg(test)]
mod tests;

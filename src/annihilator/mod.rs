//! Differential operators that kill a local cohomology class, and the classes that operators kill.
//!
//! One search, in [`search`], finds the operators order by order. It runs on a class that is expanded at a rational
//! point, or on [1/F] itself on any component, which then needs no expansion.

mod expanded;
mod first_order;
mod generators;
mod poles;
mod search;
mod solutions;
mod univariate;

pub use first_order::first_order;
pub use generators::{Annihilator, Side, generators_over, jacobian_multiplicities, multiplicities};
pub use poles::{Neighbourhood, Setting};
pub use search::{Layout, Placement};
pub use solutions::solutions;
pub use univariate::{first_order_operator, generators as univariate_generators};

#[cfg(test)]
mod tests;

//! Modules over the Weyl algebra: bases and invariants, annihilators of functions, b-functions, restriction and
//! integration.
//!
//! Every job runs F4 afresh in each image, and lifts only its answer.

mod bases;
pub mod bfunction;
mod fixed_roots;
mod indicial;
mod invariants;
mod linear_type;
mod localisation;
mod module;
mod powers;
mod presentation;
mod product;
mod resolution;
pub mod restriction;
mod tangent;
mod twisted;

pub use bases::Ordering;
pub use module::Module;
pub use powers::Powers;
pub use presentation::{Free, Presentation};
pub use product::Product;
pub use resolution::Resolution;
pub use tangent::sum_off_hypersurface;
pub use twisted::Twisted;

#[cfg(test)]
mod tests;

//! Modules over the Weyl algebra: bases and invariants, annihilators of functions, b-functions, restriction and
//! integration.
//!
//! Every job runs F4 afresh in each image, and lifts only its answer.

mod bases;
pub mod bfunction;
mod closure;
mod dual;
mod gkz;
mod homology;
mod indicial;
mod invariants;
mod linear_type;
mod localisation;
mod low_order;
mod module;
mod powers;
mod presentation;
mod product;
mod resolution;
pub mod restriction;
mod roots;
mod slopes;
mod solutions;
mod tangent;
mod twisted;

pub use bases::Ordering;
pub use gkz::gkz_system;
pub use invariants::independent_variables;
pub use localisation::Localisation;
pub use module::Module;
pub use powers::Powers;
pub use presentation::{Free, Presentation};
pub use product::Product;
pub use resolution::Resolution;
pub use roots::Factored;
pub use tangent::sum_off_hypersurface;
pub use twisted::{Generator, Twisted};

#[cfg(test)]
mod tests;

//! Gröbner bases by F4, their traces, and normal forms.
//!
//! Everything that depends only on supports (which rows and columns a matrix has) is worked out once and kept free of
//! the field. An image then consists of arithmetic alone. A basis is stored as rewriting rules: each element is
//! scaled to -(leading monomial) + tail, and only the tail's coefficients are kept, in one pool.

mod f4;
mod matrix;
mod pairs;
mod rules;
mod trace;

pub use rules::{NormalForms, Rules};
pub use trace::Trace;

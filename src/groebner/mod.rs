//! Gröbner bases by F4, for left ideals and submodules over a [`crate::weyl::Algebra`]; their traces, and normal forms.
//!
//! Everything that depends only on supports (which rows and columns a matrix has) is worked out once and kept free of
//! the field. An image then consists of arithmetic alone. A basis is stored as rewriting rules: each element is
//! scaled to -(leading monomial) + tail, and only the tail's coefficients are kept, in one pool.

mod f4;
mod graph;
mod homogeneous;
mod matrix;
mod multiples;
mod pairs;
mod reducers;
mod rules;
mod space;
mod trace;

pub use f4::Basis;
pub use graph::{Graph, Map, moved, pruned};
pub use rules::{NormalForms, Rules};
pub use space::Space;
pub use trace::Trace;

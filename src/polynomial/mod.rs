//! Monomials and orders, sparse and dense polynomials, rational functions; gcds and factoring.

pub mod adic;
mod arithmetic;
pub mod dense;
mod expansion;
mod extension;
mod factor;
mod fraction;
mod gcd;
mod hyperexponential;
pub mod integral;
mod lifting;
pub mod monomial;
mod order;
mod packing;
mod rational;
mod sparse;
mod sum;
mod table;
mod term_order;
mod weights;

pub use extension::{Extension, Point};
pub use factor::{
    CHECKED_HEIGHT, Roots, factor, factor_order, irreducible_factors, recognise, roots_modulo, squarefree_factors,
};
pub use fraction::Fraction;
pub use gcd::cancel;
pub use hyperexponential::Hyperexponential;
pub use lifting::{RowJob, rows_on, split_rows};
pub use order::Order;
pub use rational::Polynomial;
pub use sparse::Sparse;
pub use sum::Sum;
pub use table::{ABSENT, Monomials};
pub use term_order::{TermOrder, Weight, position};
pub use weights::{first_weights, positive_weights};

#[cfg(test)]
mod tests;

//! Monomials and orders, sparse and dense polynomials, rational functions; gcds and factoring.

pub mod dense;
mod expansion;
mod extension;
mod factor;
mod fraction;
mod gcd;
pub mod integral;
pub mod monomial;
mod order;
mod rational;
mod sparse;

pub use extension::{Extension, Point};
pub use factor::{factor, irreducible_factors, squarefree_factors};
pub use fraction::Fraction;
pub use gcd::cancel;
pub use monomial::Monomials;
pub use order::Order;
pub use rational::Polynomial;
pub use sparse::Sparse;

#[cfg(test)]
mod tests;

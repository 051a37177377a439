//! Jobs whose coefficients hold parameters and algebraic constants, and what rests on factoring in several variables.
//!
//! The input are polynomials in the variables, then the parameters, then the constants. A job is [`Sampled`]: it is
//! written over a field that holds values for all but the variables. Each image samples and interpolates it, and the
//! one driver lifts the result.

mod basis;
mod coefficients;
mod conditions;
mod digits;
mod exclusion;
mod factor;
mod integrals;
mod local;
mod lowest_terms;
mod residues;
mod resonance;
mod sampling;
mod singularity;
mod steady;
mod strata;
mod tangent;

pub use coefficients::Coefficients;
pub use conditions::Generic;
pub use exclusion::Form;
pub use factor::factorise;
pub use residues::Conjugates;
pub use singularity::Invariants;
pub use strata::Stratum;

#[cfg(test)]
mod tests;

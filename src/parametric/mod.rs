//! Families: the strata of a singularity, and integrals whose exponents are symbols.

mod integrals;
mod resonance;
mod singularity;
mod strata;

pub use integrals::{connection, equation};
pub use singularity::{Invariants, invariants};
pub use strata::{Stratum, stratify};

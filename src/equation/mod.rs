//! Linear differential equations in one variable t, as systems and as operators.
//!
//! An operator is a [`Poly`](crate::ground::Poly) in t and its derivative, and its scale means nothing.

mod closure;
mod connection;
mod cyclic;
mod division;
mod euler;
mod factor;
mod guess;
mod minimal;
mod ore;
mod pade;
mod progression;
mod series;
mod singularities;
mod system;
mod unroll;

pub use closure::{changed_variable, lclm, symmetric_product};
pub use connection::Connection;
pub use cyclic::least_operator;
pub use division::{gcrd, left_quotient, primitive};
pub use euler::{Euler, Place};
pub use factor::right_factor;
pub use guess::guess;
pub use minimal::{Search, minimal};
pub use progression::{Progression, jets};
pub use series::{LocalSolution, check_initial, in_powers_of, local_basis, power_series};
pub use singularities::{Singularity, singularities};
pub use system::System;

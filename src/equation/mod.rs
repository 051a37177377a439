//! Linear differential equations with rational coefficients, as systems and as operators.

mod connection;
mod cyclic;

pub use connection::Connection;
pub use cyclic::least_operator;

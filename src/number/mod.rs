//! Fields, vector kernels, and the integer arithmetic that leads from residues back to rationals.

mod crt;
mod decimal;
mod euclid;
mod field;
mod fractions;
mod kernel;
pub mod long;
mod modular;
mod primes;
mod rationals;
mod sample;
mod slow;
mod transform;

pub use crt::Remainders;
pub use decimal::Decimal;
pub use euclid::{content, from_limbs, gcd, lcm, reconstruct};
pub use field::{Concrete, Field};
pub use fractions::{Fractions, ratio};
pub use kernel::{LANES, Lanes, Pair, Word};
pub use modular::{Modular, PrimeField};
pub use primes::{Primes, is_working_prime};
pub use rationals::{divided, plus, times};
pub use sample::Sample;
pub use slow::{Number, Slow};

#[cfg(test)]
mod tests;

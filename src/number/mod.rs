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
mod recording;
mod sample;
mod simultaneous;
mod slow;
mod spectrum;
mod tape;
mod transform;

pub use crt::Remainders;
pub use decimal::Decimal;
pub use euclid::{content, from_limbs, gcd, lcm, reconstruct};
pub use field::{Concrete, Field};
pub use fractions::{Fractions, ratio};
pub use kernel::{Instruction, LANES, Lanes, Pair, Word};
pub use modular::{Modular, PrimeField};
pub use primes::{Primes, is_working_prime};
pub use rationals::{divided, plus, times};
pub use sample::Sample;
pub use simultaneous::{JOINT, common_denominator};
pub use slow::{Number, Slow};
pub use spectrum::{Multiplier, Sequences, Spectra, Spectrum};
pub use tape::Tape;

#[cfg(test)]
mod tests;

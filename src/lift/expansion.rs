//! Coefficients that are known modulo a power of one prime.

use std::time::Duration;

use num_bigint::BigUint;
use num_traits::One;

use super::Job;
use crate::control::{Result, meter};
use crate::number::PrimeField;
use crate::number::long::{natural_division, natural_product};

/// Gives the next p-adic digit of all coefficients, until primes are cheaper.
pub type Digits<'a> = Box<dyn FnMut() -> Result<Option<Vec<u32>>> + 'a>;

/// [`Job::digits`] without the type of the job.
pub trait Expand {
    fn expand(&self, field: PrimeField, residues: &[u32], price: Duration) -> Result<Option<Digits<'_>>>;
}

impl<J: Job> Expand for J {
    fn expand(&self, field: PrimeField, residues: &[u32], price: Duration) -> Result<Option<Digits<'_>>> {
        self.digits(field, residues, price)
    }
}

pub(super) struct Expansion {
    prime: u32,
    digits: Vec<Vec<u32>>,
    power: BigUint,
}

impl Expansion {
    pub fn new(prime: u32) -> Self {
        Self { prime, digits: Vec::new(), power: BigUint::one() }
    }

    pub fn len(&self) -> usize {
        self.digits.len()
    }

    pub fn push(&mut self, digits: Vec<u32>) {
        self.power *= self.prime;
        self.digits.push(digits);
    }

    /// For joining with residues to another modulus.
    pub fn joined(&self, other: &BigUint) -> Joined<'_> {
        let inverse = (&self.power % other).modinv(other).unwrap_or_default();
        Joined { expansion: self, other: other.clone(), inverse, modulus: natural_product(&self.power, other) }
    }
}

pub(super) struct Joined<'a> {
    expansion: &'a Expansion,
    other: BigUint,
    /// Of the power, modulo the other.
    inverse: BigUint,
    pub modulus: BigUint,
}

impl Joined<'_> {
    /// The residue of a multiple of some coefficient, from that to the other modulus.
    pub fn residue(&self, place: usize, factor: &BigUint, known: BigUint) -> BigUint {
        let (Expansion { prime, digits, power }, mut value) = (self.expansion, BigUint::ZERO);
        meter::spend(digits.len().pow(2) / 4);
        for pair in digits.chunks(2).rev() {
            value *= u64::from(*prime).pow(2);
            value +=
                u64::from(pair[0][place]) + pair.get(1).map_or(0, |high| u64::from(high[place]) * u64::from(*prime));
        }
        let value = natural_division(&natural_product(&value, factor), power).1;
        let difference = known + &self.other - &value % &self.other;
        value + natural_product(power, &(difference * &self.inverse % &self.other))
    }
}

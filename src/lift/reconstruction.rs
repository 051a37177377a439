//! Rationals from residues. One coefficient at a time is the witness: an attempt stops at the first that is not yet
//! known, and the next attempt resumes there. The denominator found so far is multiplied in beforehand, so most
//! coefficients turn out to be integers and need no continued fraction. A long denominator shows sooner in several
//! coefficients together.

use std::collections::VecDeque;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::expansion::Expansion;
use super::map_numbers;
use crate::control::{Context, Lease, Result, meter};
use crate::number::long::{natural_division, natural_product, product};
use crate::number::{Fractions, JOINT, Remainders, common_denominator, reconstruct};

const MOST_AHEAD: usize = 256;

pub struct Reconstruction {
    primes: Vec<u32>,
    /// For each prime, the residues of all coefficients.
    residues: Vec<Vec<u32>>,
    /// For one more prime.
    expansion: Option<Expansion>,
    lengths: Vec<usize>,
    finished: Vec<Fractions>,
    /// The number of coefficients known, in all blocks.
    known: usize,
    block: OpenBlock,
    lease: Lease,
}

/// The block in hand. Each numerator is over the denominator as it was when that numerator was found.
struct OpenBlock {
    numerators: Vec<BigInt>,
    /// The factors by which the denominator grew, and at which coefficient.
    growth: Vec<(usize, BigInt)>,
    denominator: BigInt,
    /// The denominator modulo the first primes.
    residues: Vec<u32>,
    /// Whether a factor was found jointly, and so may hold a wrong prime.
    is_guessed: bool,
}

fn remainder(value: &BigInt, prime: u32) -> u64 {
    meter::spend(value.bits() as usize / 8);
    let size = u64::try_from(value.magnitude() % prime).unwrap_or(0);
    if value.is_negative() && size > 0 { u64::from(prime) - size } else { size }
}

/// The fraction with this denominator and the least numerator that has a residue. It may not be in lowest terms.
fn over(denominator: BigInt, residue: &BigUint, modulus: &BigUint) -> Option<(BigInt, BigInt)> {
    let rest = natural_division(&natural_product(denominator.magnitude(), residue), modulus).1;
    let numerator = if &rest * 2u8 > *modulus { -BigInt::from(modulus - rest) } else { rest.into() };
    (!denominator.is_zero()).then_some((numerator, denominator))
}

impl OpenBlock {
    fn new() -> Self {
        Self {
            numerators: Vec::new(),
            growth: Vec::new(),
            denominator: BigInt::one(),
            residues: Vec::new(),
            is_guessed: false,
        }
    }

    fn push(&mut self, numerator: BigInt, factor: BigInt, primes: &[u32]) {
        if !factor.is_one() {
            for (residue, &prime) in self.residues.iter_mut().zip(primes) {
                *residue = (u64::from(*residue) * remainder(&factor, prime) % u64::from(prime)) as u32;
            }
            self.denominator = product(&self.denominator, &factor);
            self.growth.push((self.numerators.len(), factor));
        }
        self.numerators.push(numerator);
    }

    fn close(mut self, context: &Context) -> Result<Fractions> {
        let mut missing = BigInt::one();
        for (index, numerator) in self.numerators.iter_mut().enumerate().rev() {
            if !missing.is_one() {
                context.poll()?;
                *numerator = product(numerator, &missing);
            }
            if let Some((_, factor)) = self.growth.pop_if(|(at, _)| *at == index) {
                missing = product(&missing, &factor);
            }
        }
        if self.is_guessed {
            return Ok(Fractions::new(self.numerators, self.denominator));
        }
        Ok(Fractions { numerators: self.numerators, denominator: self.denominator })
    }
}

impl Reconstruction {
    pub fn new(context: &Context, lengths: &[usize]) -> Self {
        let (lengths, block, lease) = (lengths.to_vec(), OpenBlock::new(), context.lease());
        Self {
            primes: Vec::new(),
            residues: Vec::new(),
            expansion: None,
            lengths,
            finished: Vec::new(),
            known: 0,
            block,
            lease,
        }
    }

    pub fn add(&mut self, prime: u32, residues: Vec<u32>) -> Result<()> {
        // The residues, as much again for the numbers that they will become, and the prime's share of the tree.
        self.lease.grow::<u32>(2 * residues.len() + 64 + residues.len().min(320))?;
        self.primes.push(prime);
        self.residues.push(residues);
        Ok(())
    }

    /// The first prime, with its residues.
    pub fn first(&self) -> (u32, &[u32]) {
        (self.primes[0], &self.residues[0])
    }

    /// Adds the next digits at that prime.
    pub fn add_digits(&mut self, digits: Vec<u32>) -> Result<()> {
        self.lease.grow::<u32>(2 * digits.len())?;
        let expansion = self.expansion.get_or_insert_with(|| {
            let mut expansion = Expansion::new(self.primes.remove(0));
            expansion.push(self.residues.remove(0));
            self.block.residues.clear();
            expansion
        });
        expansion.push(digits);
        Ok(())
    }

    /// The number of digits that were added.
    pub fn digits(&self) -> usize {
        self.expansion.as_ref().map_or(0, |expansion| expansion.len() - 1)
    }

    /// The number of coefficients known so far.
    pub fn known(&self) -> usize {
        self.known
    }

    /// Whether all coefficients are now known. The newest prime takes no part in finding them, and confirms each.
    /// So many denominators may be sought `jointly`.
    pub fn attempt(&mut self, context: &Context, mut jointly: usize) -> Result<bool> {
        let (mut remainders, mut ready) = (None, VecDeque::new());
        while let Some(&length) = self.lengths.get(self.finished.len()) {
            if self.block.numerators.len() == length {
                self.finished.push(std::mem::replace(&mut self.block, OpenBlock::new()).close(context)?);
                continue;
            }
            let fresh = self.primes.len() - 1;
            let (remainders, joined) = match &remainders {
                Some(both) => both,
                None => {
                    let own = Remainders::new(context, &self.primes[..fresh])?;
                    let joined = self.expansion.as_ref().map(|expansion| expansion.joined(own.modulus()));
                    remainders.insert((own, joined))
                }
            };
            let modulus = joined.as_ref().map_or(remainders.modulus(), |joined| &joined.modulus);
            context.poll()?;
            for &prime in &self.primes[self.block.residues.len()..] {
                self.block.residues.push(remainder(&self.block.denominator, prime) as u32);
            }
            let scaled = |k: usize, place: usize| {
                u64::from(self.residues[k][place]) * u64::from(self.block.residues[k]) % u64::from(self.primes[k])
            };
            let combine = |_: &Context, &place: &usize| {
                let residue = remainders.combine((0..fresh).map(|k| scaled(k, place) as u32));
                let Some(joined) = joined else { return Ok(residue) };
                Ok(joined.residue(place, self.block.denominator.magnitude(), residue))
            };
            if ready.is_empty() {
                // Threads work ahead, for as many coefficients as the denominator has already stayed the same.
                let (done, grew) = (self.block.numerators.len(), self.block.growth.last().map_or(0, |growth| growth.0));
                let count =
                    if context.threads() > 1 { (done - grew).clamp(1, MOST_AHEAD).min(length - done) } else { 1 };
                let places: Vec<_> = (self.known..self.known + count).collect();
                ready.extend(map_numbers(context, &places, count as u64 * modulus.bits(), combine)?);
            }
            let (prime, expected) = (self.primes[fresh], scaled(fresh, self.known));
            let confirm =
                |a: &BigInt, b: &BigInt| remainder(a, prime) == remainder(b, prime) * expected % u64::from(prime);
            let residue = ready.pop_front().unwrap_or_default();
            let mut found = reconstruct(context, &residue, modulus, confirm)?;
            if found.is_none() && jointly > 0 {
                jointly -= 1;
                let mut places = Vec::new();
                for place in self.known..self.known + length - self.block.numerators.len() {
                    let size = |place: usize| scaled(fresh, place).min(u64::from(prime) - scaled(fresh, place));
                    if size(place) > 0 && places.iter().all(|&other| size(other) != size(place)) {
                        places.push(place);
                    }
                    if places.len() == JOINT {
                        let residues = map_numbers(context, &places, 0, combine)?;
                        let denominator = common_denominator(context, &residues, modulus)?;
                        found = denominator.and_then(|own| over(own, &residue, modulus)).filter(|(a, b)| confirm(a, b));
                        self.block.is_guessed |= found.is_some();
                        break;
                    }
                }
            }
            let Some((numerator, factor)) = found else { return Ok(false) };
            if !factor.is_one() {
                ready.clear();
            }
            self.block.push(numerator, factor, &self.primes);
            self.known += 1;
        }
        Ok(true)
    }

    pub fn into_blocks(self) -> Vec<Fractions> {
        self.finished
    }
}

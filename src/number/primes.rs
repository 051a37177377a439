//! Random working primes.

use hashbrown::HashSet;
use rand::RngExt;
use rand::rngs::SmallRng;

use super::Word;
use super::kernel::{Moduli, multiply};
use crate::control::{Context, Error, Result};

/// About 13 million primes, none of them special to any input.
const RANGE: std::ops::Range<u32> = 3 << 28..1 << 30;

/// Half of the range, so that a fresh prime is always quick to find.
const MOST_PRIMES: usize = 6_000_000;

/// Draws primes at random, never one twice.
pub struct Primes {
    random: SmallRng,
    drawn: HashSet<u32>,
}

impl Primes {
    pub fn new(context: &Context) -> Self {
        Self { random: context.generator(), drawn: HashSet::new() }
    }

    pub fn draw<W: Word>(&mut self) -> Result<W> {
        if self.drawn.len() >= MOST_PRIMES {
            return Err(Error::limit(format!("the answer needs more than {MOST_PRIMES} primes")));
        }
        Ok(W::from_fn(|_| {
            loop {
                let candidate = self.random.random_range(RANGE) | 1;
                if is_prime(candidate) && self.drawn.insert(candidate) {
                    return candidate;
                }
            }
        }))
    }
}

pub fn is_working_prime(n: u32) -> bool {
    RANGE.contains(&n) && n % 2 == 1 && is_prime(n)
}

/// For odd n in the working range. Miller-Rabin to the bases 2, 7 and 61 makes no mistake below 2^32.
fn is_prime(n: u32) -> bool {
    if [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47].iter().any(|&small| n.is_multiple_of(small)) {
        return false;
    }
    let moduli = Moduli::new(n);
    let times = |a, b| multiply(&moduli, 0, a, b);
    let (one, twos) = (moduli.one.0[0], (n - 1).trailing_zeros());
    // The bases run side by side, since each product waits for the last.
    let (mut powers, mut squares) = ([one; 3], [2, 7, 61].map(|base| times(base, moduli.radix.0[0])));
    for bit in twos..30 {
        for (power, square) in powers.iter_mut().zip(&mut squares) {
            *power = times(*power, std::hint::select_unpredictable((n - 1) >> bit & 1 == 1, *square, one));
            *square = times(*square, *square);
        }
    }
    powers.into_iter().all(|power| {
        power == one
            || std::iter::successors(Some(power), |&x| Some(times(x, x))).take(twos as usize).any(|x| x == n - one)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (RANGE.start + 1..).step_by(2).take(1500).chain([RANGE.end - 35, RANGE.end - 1]) {
            assert_eq!(is_prime(n), (3..=n.isqrt()).step_by(2).all(|d| n % d != 0), "{n}");
        }
    }
}

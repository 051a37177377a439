//! Sorts images by shape. Unlucky primes are rare, so the shape over Q is that of a clear majority.

use hashbrown::HashSet;

use super::reconstruction::Reconstruction;
use super::vote::{Outcome, Vote};
use crate::control::{Context, Result, Sort};

/// The primes that agree on one outcome.
pub struct Party {
    pub outcome: Outcome,
    pub reconstruction: Reconstruction,
    size: usize,
    /// Whether an image by another release has joined since the last that was computed here.
    unconfirmed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Computed,
    /// Stored by this release.
    Stored,
    OtherRelease,
}

#[derive(Default)]
pub struct Ballot {
    /// The largest first.
    parties: Vec<Party>,
    primes: HashSet<u32>,
}

impl Ballot {
    /// A prime counts once, though several processes may draw it.
    pub fn count(&mut self, context: &Context, Vote { outcome, residues }: Vote, origin: Origin) -> Result<()> {
        let index = self.parties.iter().position(|party| party.outcome == outcome).unwrap_or_else(|| {
            let reconstruction = Reconstruction::new(context, outcome.lengths());
            self.parties.push(Party { outcome, reconstruction, size: 0, unconfirmed: false });
            self.parties.len() - 1
        });
        let party = &mut self.parties[index];
        for (prime, residues) in residues {
            if self.primes.insert(prime) {
                party.size += 1;
                party.unconfirmed = origin == Origin::OtherRelease || (party.unconfirmed && origin == Origin::Stored);
                party.reconstruction.add(prime, residues)?;
            }
        }
        self.parties.order_by_key(|party| std::cmp::Reverse(party.size));
        Ok(())
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    pub fn has_counted(&self, prime: u32) -> bool {
        self.primes.contains(&prime)
    }

    /// The party with at least two primes and more than two thirds of all, once it is confirmed.
    pub fn majority(&mut self) -> Option<&mut Party> {
        self.parties
            .first_mut()
            .filter(|party| !party.unconfirmed && party.size >= 2 && 3 * party.size > 2 * self.primes.len())
    }

    pub fn has_coefficients(&self) -> bool {
        self.parties.iter().any(|party| !party.outcome.lengths().is_empty())
    }

    pub fn into_winner(mut self) -> Party {
        self.parties.swap_remove(0)
    }

    /// The number of different outcomes, which stays small unless a job is not canonical.
    pub fn parties(&self) -> usize {
        self.parties.len()
    }
}

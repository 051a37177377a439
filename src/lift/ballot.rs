//! Sorts images by shape. Unlucky primes are rare, so the shape over Q is that of a clear majority.

use hashbrown::HashSet;

use super::reconstruction::Reconstruction;
use super::vote::{Outcome, Vote};
use crate::control::{Context, Result};

/// The primes that agree on one outcome.
pub struct Party {
    pub outcome: Outcome,
    pub reconstruction: Reconstruction,
    size: usize,
}

#[derive(Default)]
pub struct Ballot {
    /// The largest first.
    parties: Vec<Party>,
    primes: HashSet<u32>,
}

impl Ballot {
    /// A prime counts once, though several processes may draw it.
    pub fn count(&mut self, context: &Context, Vote { outcome, residues }: Vote) -> Result<()> {
        let index = self.parties.iter().position(|party| party.outcome == outcome).unwrap_or_else(|| {
            let reconstruction = Reconstruction::new(context, outcome.lengths());
            self.parties.push(Party { outcome, reconstruction, size: 0 });
            self.parties.len() - 1
        });
        for (prime, residues) in residues {
            if self.primes.insert(prime) {
                self.parties[index].size += 1;
                self.parties[index].reconstruction.add(prime, residues)?;
            }
        }
        self.parties.sort_by_key(|party| std::cmp::Reverse(party.size));
        Ok(())
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    /// The party with at least two primes and more than two thirds of all.
    pub fn majority(&mut self) -> Option<&mut Party> {
        self.parties.first_mut().filter(|party| party.size >= 2 && 3 * party.size > 2 * self.primes.len())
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

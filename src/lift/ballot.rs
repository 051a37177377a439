//! Sorts images by shape. Unlucky primes are rare, so the shape over Q is that of a clear majority.

use super::Image;
use super::reconstruction::Reconstruction;
use crate::control::{Context, Error, Result};
use crate::number::{Modular, Word};

/// An image in ordinary residues, one list for each prime.
pub struct Vote<S> {
    primes: Vec<u32>,
    /// A shape with the lengths of its blocks, or the verdict that there is no answer.
    outcome: std::result::Result<(S, Vec<usize>), Error>,
    residues: Vec<Vec<u32>>,
}

impl<S> Vote<S> {
    /// `None` if the primes were unlucky. An error that is no verdict on the problem ends the lift.
    pub fn cast<W: Word>(field: &Modular<W>, image: Result<Image<S, W>>) -> Result<Option<Self>> {
        let primes = field.primes().residues().to_vec();
        match image {
            Ok(Image { shape, blocks }) => {
                let lengths: Vec<usize> = blocks.iter().map(Vec::len).collect();
                let mut residues = vec![Vec::new(); W::COUNT];
                residues.iter_mut().for_each(|list| list.reserve_exact(lengths.iter().sum()));
                for value in blocks.iter().flatten() {
                    residues
                        .iter_mut()
                        .zip(field.standard(value).residues())
                        .for_each(|(list, &residue)| list.push(residue));
                }
                Ok(Some(Self { primes, outcome: Ok((shape, lengths)), residues }))
            }
            Err(error) if error.is_verdict() => Ok(Some(Self { primes, outcome: Err(error), residues: Vec::new() })),
            Err(error) if error.is_unlucky() => Ok(None),
            Err(error) => Err(error),
        }
    }
}

/// The primes that agree on one outcome.
pub struct Party<S> {
    pub outcome: std::result::Result<(S, Vec<usize>), Error>,
    pub reconstruction: Reconstruction,
    pub size: usize,
}

pub struct Ballot<S> {
    /// The largest first.
    parties: Vec<Party<S>>,
    pub primes: usize,
}

impl<S: PartialEq> Ballot<S> {
    pub fn new() -> Self {
        Self { parties: Vec::new(), primes: 0 }
    }

    pub fn count(&mut self, context: &Context, vote: Vote<S>) -> Result<()> {
        let index = self.parties.iter().position(|party| party.outcome == vote.outcome).unwrap_or_else(|| {
            let lengths = vote.outcome.as_ref().map_or(&[][..], |(_, lengths)| lengths);
            let reconstruction = Reconstruction::new(context, lengths);
            self.parties.push(Party { outcome: vote.outcome, reconstruction, size: 0 });
            self.parties.len() - 1
        });
        let party = &mut self.parties[index];
        party.size += vote.primes.len();
        self.primes += vote.primes.len();
        for (prime, residues) in vote.primes.into_iter().zip(vote.residues) {
            party.reconstruction.add(prime, residues)?;
        }
        self.parties.sort_by_key(|party| std::cmp::Reverse(party.size));
        Ok(())
    }

    /// The party with at least two primes and more than two thirds of all.
    pub fn majority(&mut self) -> Option<&mut Party<S>> {
        self.parties.first_mut().filter(|party| party.size >= 2 && 3 * party.size > 2 * self.primes)
    }

    pub fn has_coefficients(&self) -> bool {
        self.parties.iter().any(|party| party.outcome.as_ref().is_ok_and(|(_, lengths)| !lengths.is_empty()))
    }

    pub fn into_winner(mut self) -> Party<S> {
        self.parties.swap_remove(0)
    }

    /// The number of different outcomes, which stays small unless a job is not canonical.
    pub fn parties(&self) -> usize {
        self.parties.len()
    }
}

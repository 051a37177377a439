//! Sorts images by shape. Unlucky primes are rare, so the shape over Q is that of a clear majority.

use hashbrown::HashSet;

use super::plain_image::{Outcome, PlainImage};
use super::reconstruction::Reconstruction;
use crate::control::{Context, Result, Sort};

/// Images with one outcome: the same leading monomials, dimensions and so on, or the same error.
pub struct ShapeGroup {
    pub outcome: Outcome,
    pub reconstruction: Reconstruction,
    size: usize,
}

#[derive(Default)]
pub struct Tally {
    /// The largest first.
    groups: Vec<ShapeGroup>,
    primes: HashSet<u32>,
}

impl Tally {
    /// A prime counts once, though several processes may draw it.
    pub fn count(&mut self, context: &Context, PlainImage { outcome, residues }: PlainImage) -> Result<()> {
        let index = self.groups.iter().position(|group| group.outcome == outcome).unwrap_or_else(|| {
            let reconstruction = Reconstruction::new(context, outcome.lengths());
            self.groups.push(ShapeGroup { outcome, reconstruction, size: 0 });
            self.groups.len() - 1
        });
        let group = &mut self.groups[index];
        for (prime, residues) in residues {
            if self.primes.insert(prime) {
                group.size += 1;
                group.reconstruction.add(prime, residues)?;
            }
        }
        self.groups.order_by_key(|group| std::cmp::Reverse(group.size));
        Ok(())
    }

    /// Each digit counts as one.
    pub fn primes(&self) -> usize {
        self.primes.len() + self.groups.iter().map(|group| group.reconstruction.digits()).sum::<usize>()
    }

    pub fn has_counted(&self, prime: u32) -> bool {
        self.primes.contains(&prime)
    }

    /// The group with at least two primes and more than two thirds of all.
    pub fn majority(&mut self) -> Option<&mut ShapeGroup> {
        self.groups.first_mut().filter(|group| group.size >= 2 && 3 * group.size > 2 * self.primes.len())
    }

    /// The outcome that most primes have.
    pub fn leading(&self) -> Option<&Outcome> {
        self.groups.first().map(|group| &group.outcome)
    }

    pub fn has_coefficients(&self) -> bool {
        self.groups.iter().any(|group| !group.outcome.lengths().is_empty())
    }

    pub fn into_largest(mut self) -> ShapeGroup {
        self.groups.swap_remove(0)
    }

    /// The number of different outcomes, which stays small unless a job is not canonical.
    pub fn groups(&self) -> usize {
        self.groups.len()
    }
}

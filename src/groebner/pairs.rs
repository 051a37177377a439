//! Critical pairs, with Gebauer and Möller's criteria and selection by degree, which suits a graded order or
//! homogeneous input.

use super::matrix::Reducers;
use crate::control::{Context, Lease, Result, limits};
use crate::polynomial::monomial::{Divisors, degree, divides, lcm};

/// Two rules that both rewrite `lcm`.
pub struct Pair {
    pub rules: [usize; 2],
    pub lcm: Vec<u32>,
    pub degree: u32,
}

pub struct Pairs {
    waiting: Vec<Pair>,
    most_waiting: usize,
    lease: Lease,
}

/// Whether the lcm of a and b is `multiple`, given that both divide it.
fn is_lcm(a: &[u32], b: &[u32], multiple: &[u32]) -> bool {
    a.iter().zip(b).zip(multiple).all(|((a, b), c)| a.max(b) == c)
}

impl Pairs {
    pub fn new(context: &Context) -> Self {
        Self { waiting: Vec::new(), most_waiting: 0, lease: context.lease() }
    }

    pub fn lowest_degree(&self) -> Option<u32> {
        self.waiting.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: u32) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Takes account of the newest rule.
    pub fn update(&mut self, reducers: &mut Reducers) -> Result<()> {
        let (leading, new) = (reducers.leading.as_slice(), reducers.tails.len() - 1);
        let lead = &leading[new];

        self.waiting.retain(|pair| {
            !divides(lead, &pair.lcm) || pair.rules.iter().any(|&old| is_lcm(&leading[old], lead, &pair.lcm))
        });

        // Only pairs with minimal lcms are needed, one for each, and none where a coprime pair has that lcm.
        let candidate = |old: usize| {
            let lcm = lcm(&leading[old], lead);
            (degree(&lcm), degree(&lcm) < degree(&leading[old]) + degree(lead), old, lcm)
        };
        let mut candidates: Vec<_> = (0..new).filter(|&old| !reducers.redundant[old]).map(candidate).collect();
        candidates.sort_unstable_by_key(|&(degree, overlapping, old, _)| (degree, overlapping, old));
        let mut minimal = Divisors::default();
        for (degree, overlapping, old, lcm) in candidates {
            reducers.redundant[old] = lcm == leading[old];
            if minimal.dividing(&lcm).next().is_none() {
                minimal.push(&lcm);
                if overlapping {
                    limits::DEGREE.check(degree)?;
                    self.waiting.push(Pair { rules: [old, new], lcm, degree });
                }
            }
        }
        self.lease.grow::<u32>(self.waiting.len().saturating_sub(self.most_waiting) * (lead.len() + 16))?;
        self.most_waiting = self.most_waiting.max(self.waiting.len());
        Ok(())
    }
}

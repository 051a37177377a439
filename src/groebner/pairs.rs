//! Critical pairs, with Gebauer and Möller's criteria and selection by degree or by sugar.

use super::Space;
use super::reducers::Reducers;
use crate::control::{Context, Lease, Result, limits};
use crate::polynomial::monomial::{Divisors, degree, divides, lcm, mask};

/// Two rules that both rewrite `lcm`.
pub struct Pair {
    pub rules: [usize; 2],
    pub lcm: Vec<u32>,
    mask: u64,
    degree: i64,
}

pub struct Pairs {
    /// By position.
    waiting: Vec<Vec<Pair>>,
    /// By how much the sugar of each rule exceeds the degree of its leading monomial.
    excess: Vec<i64>,
    count: usize,
    most_waiting: usize,
    lease: Lease,
}

/// Whether the lcm of a and b is `multiple`, given that both divide it.
fn is_lcm(a: &[u32], b: &[u32], multiple: &[u32]) -> bool {
    a.iter().zip(b).zip(multiple).all(|((a, b), c)| a.max(b) == c)
}

impl Pairs {
    pub fn new(context: &Context) -> Self {
        Self { waiting: Vec::new(), excess: Vec::new(), count: 0, most_waiting: 0, lease: context.lease() }
    }

    pub fn lowest_degree(&self) -> Option<i64> {
        self.waiting.iter().flatten().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: i64) -> Vec<Pair> {
        let lists = self.waiting.iter_mut();
        let taken: Vec<Pair> = lists.flat_map(|list| list.extract_if(.., |pair| pair.degree == degree)).collect();
        self.count -= taken.len();
        taken
    }

    /// Takes account of the newest rule, which is known to need no pairs.
    pub fn skip(&mut self, excess: i64) {
        self.excess.push(excess);
    }

    /// Takes account of the newest rule.
    pub fn update(&mut self, space: &Space, reducers: &Reducers, excess: i64) -> Result<()> {
        let (leading, new, variables) = (&reducers.leading, self.excess.len(), space.variables());
        let (lead, position) = (&leading[new], space.position(&leading[new]));
        self.excess.push(excess);
        self.waiting.resize_with(self.waiting.len().max(position + 1), Vec::new);
        let (waiting, bits) = (&mut self.waiting[position], mask(&lead[..variables]));
        self.count -= waiting.len();

        waiting.retain(|pair| {
            bits & !pair.mask != 0
                || !divides(lead, &pair.lcm)
                || pair.rules.iter().any(|&old| is_lcm(&leading[old], lead, &pair.lcm))
        });

        // Only pairs with minimal lcms are needed, one for each. In a commutative ring, none where a coprime pair has
        // that lcm.
        let coprime_suffices = space.algebra.is_commutative() && !space.module;
        let candidate = |old: usize| {
            let size: u32 = leading[old].iter().zip(lead).map(|(a, b)| a.max(b)).sum();
            (size, !coprime_suffices || size < degree(&leading[old]) + degree(lead), self.excess[old], old)
        };
        let mut candidates: Vec<_> = reducers.at(position).filter(|&old| old != new).map(candidate).collect();
        candidates.sort_unstable();
        let (mut minimal, mut beyond) = (Divisors::default(), vec![0; variables]);
        for (size, needed, other_excess, old) in candidates {
            beyond.iter_mut().zip(&leading[old]).zip(lead).for_each(|((c, a), b)| *c = a.saturating_sub(*b));
            if minimal.dividing(&beyond).next().is_none() {
                minimal.push(&beyond);
                if needed {
                    limits::DEGREE.check(size)?;
                    let lcm = lcm(&leading[old], lead);
                    let degree = space.degree.of(&lcm) + excess.max(other_excess);
                    waiting.push(Pair { rules: [old, new], mask: mask(&lcm[..variables]), lcm, degree });
                }
            }
        }
        self.count += waiting.len();
        self.lease.grow::<u32>(self.count.saturating_sub(self.most_waiting) * (lead.len() + 20))?;
        self.most_waiting = self.most_waiting.max(self.count);
        Ok(())
    }
}

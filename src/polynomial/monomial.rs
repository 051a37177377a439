//! Monomials, as slices of exponents and as numbers in a table.

use std::ops::Index;

use hashbrown::HashTable;

use super::Order;
use crate::control::{Context, Error, Lease, Result};

#[inline]
pub fn degree(monomial: &[u32]) -> u32 {
    monomial.iter().sum()
}

#[inline]
pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// `a / b`, where b divides a.
pub fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

/// The last variable that occurs, or for 1 the first. Raising only the variables from it on reaches each monomial once.
pub fn last_variable(monomial: &[u32]) -> usize {
    monomial.iter().rposition(|&exponent| exponent > 0).unwrap_or(0)
}

/// The monomial with one exponent changed by `step`.
pub fn shifted(monomial: &[u32], variable: usize, step: i32) -> Vec<u32> {
    let mut result = monomial.to_vec();
    result[variable] = result[variable].wrapping_add_signed(step);
    result
}

/// One of `variables` variables, to a power.
pub fn power(variables: usize, variable: usize, exponent: u32) -> Vec<u32> {
    (0..variables).map(|k| if k == variable { exponent } else { 0 }).collect()
}

/// The divisor of this degree that takes the variables in order. Those of a monomial form a chain.
pub fn prefix(monomial: &[u32], mut degree: u32) -> Vec<u32> {
    let take = |&exponent: &u32| {
        let taken = exponent.min(degree);
        degree -= taken;
        taken
    };
    monomial.iter().map(take).collect()
}

/// A hash that is linear in the exponents, so that the hash of a product is a sum.
#[inline]
fn hash(monomial: &[u32]) -> u64 {
    let weighted = monomial.iter().zip(&WEIGHTS);
    weighted.fold(0, |sum: u64, (&exponent, weight)| sum.wrapping_add(weight.wrapping_mul(exponent.into())))
}

/// SplitMix64's first outputs: one for each variable, and some for the variables that algorithms add.
static WEIGHTS: [u64; 512] = {
    let (mut weights, mut k) = ([0; 512], 0);
    while k < weights.len() {
        let mut z = (k as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        z = (z ^ z >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        z = (z ^ z >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        weights[k] = z ^ z >> 31 | 1;
        k += 1;
    }
    weights
};

/// A set of monomials, numbered in order of arrival.
pub struct Monomials {
    variables: usize,
    exponents: Vec<u32>,
    hashes: Vec<u64>,
    numbers: HashTable<u32>,
    lease: Lease,
}

/// A monomial with its hash, ready to multiply many others.
#[derive(Clone, Copy)]
pub struct Factor<'a>(&'a [u32], u64);

impl<'a> Factor<'a> {
    pub fn new(monomial: &'a [u32]) -> Self {
        Self(monomial, hash(monomial))
    }
}

impl Monomials {
    pub fn new(context: &Context, variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), hashes: Vec::new(), numbers: HashTable::new(), lease: context.lease() }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        (0..self.len() as u32).map(|number| &self[number])
    }

    pub fn find(&self, monomial: &[u32]) -> Option<u32> {
        self.numbers.find(hash(monomial), |&number| self[number].iter().eq(monomial)).copied()
    }

    /// The number of `factor` times the monomial with number `other`.
    #[inline]
    pub fn find_product(&self, factor: Factor, other: u32) -> Option<u32> {
        let (hash, other) = (factor.1.wrapping_add(self.hashes[other as usize]), &self[other]);
        let is_product = |&number: &u32| self[number].iter().zip(factor.0).zip(other).all(|((c, a), b)| *c == a + b);
        self.numbers.find(hash, is_product).copied()
    }

    pub fn insert(&mut self, monomial: &[u32]) -> Result<u32> {
        match self.find(monomial) {
            Some(number) => Ok(number),
            None => self.append(monomial, hash(monomial)),
        }
    }

    #[inline]
    pub fn insert_product(&mut self, factor: Factor, other: u32) -> Result<u32> {
        if let Some(number) = self.find_product(factor, other) {
            return Ok(number);
        }
        let number = self.append(factor.0, factor.1.wrapping_add(self.hashes[other as usize]))?;
        let (earlier, product) = self.exponents.split_at_mut(number as usize * self.variables);
        product.iter_mut().zip(&earlier[other as usize * self.variables..]).for_each(|(a, b)| *a += b);
        Ok(number)
    }

    /// The numbers of `factor` times each of some monomials.
    pub fn insert_products(&mut self, factor: Factor, others: &[u32]) -> Result<Vec<u32>> {
        let mut products = Vec::with_capacity(others.len() + 1);
        for &other in others {
            products.push(self.insert_product(factor, other)?);
        }
        Ok(products)
    }

    /// A variable and the number of a monomial whose product is this one, which is not 1. The table is closed under
    /// division.
    pub fn parent(&self, number: usize) -> Result<(usize, usize)> {
        let (monomial, variable) = (&self[number as u32], last_variable(&self[number as u32]));
        let parent =
            self.find(&shifted(monomial, variable, -1)).ok_or_else(|| Error::internal("a divisor is missing"))?;
        Ok((variable, parent as usize))
    }

    /// Adds all monomials up to a degree, in ascending deglex order. The table holds those up to a lower degree, or
    /// none.
    pub fn insert_up_to(&mut self, context: &Context, top: u32) -> Result<()> {
        self.insert(&vec![0; self.variables])?;
        for current in degree(&self[self.len() as u32 - 1])..top {
            let mut next = std::collections::BTreeSet::new();
            for monomial in self.iter().rev().take_while(|monomial| degree(monomial) == current) {
                context.poll()?;
                next.extend((0..self.variables).map(|variable| shifted(monomial, variable, 1)));
            }
            next.iter().try_for_each(|monomial| self.insert(monomial).map(drop))?;
        }
        Ok(())
    }

    fn append(&mut self, monomial: &[u32], hash: u64) -> Result<u32> {
        let number = self.len() as u32;
        if self.numbers.len() == self.numbers.capacity() {
            self.lease.grow::<u64>(self.len())?;
        }
        self.lease.reserve(&mut self.exponents, self.variables)?;
        self.lease.push(&mut self.hashes, hash)?;
        self.exponents.extend_from_slice(monomial);
        self.numbers.insert_unique(hash, number, |&number| self.hashes[number as usize]);
        Ok(number)
    }

    /// Sorts numbers of this table from the smallest monomial to the largest.
    pub fn sort(&self, order: Order, numbers: &mut [u32]) {
        numbers.sort_unstable_by(|&a, &b| order.compare(&self[a], &self[b]));
    }
}

impl Index<u32> for Monomials {
    type Output = [u32];

    #[inline]
    fn index(&self, number: u32) -> &[u32] {
        &self.exponents[number as usize * self.variables..][..self.variables]
    }
}

/// Monomials among which divisors are sought, each with a bit mask that rules most of them out.
#[derive(Clone, Default)]
pub struct Divisors {
    masks: Vec<u64>,
    monomials: Vec<Vec<u32>>,
}

/// A bit for each of a few thresholds of each exponent. The bits of a divisor are a subset.
pub fn mask(monomial: &[u32]) -> u64 {
    let width = (64 / monomial.len().max(1)).clamp(1, 32) as u32;
    let bits = |(k, &exponent): (usize, &u32)| ((1u64 << exponent.min(width)) - 1).rotate_left(k as u32 * width);
    monomial.iter().enumerate().map(bits).fold(0, |all, bits| all | bits)
}

impl Divisors {
    pub fn push(&mut self, monomial: &[u32]) {
        self.masks.push(mask(monomial));
        self.monomials.push(monomial.to_vec());
    }

    pub fn as_slice(&self) -> &[Vec<u32>] {
        &self.monomials
    }

    /// The positions of the monomials that divide `multiple`.
    pub fn dividing(&self, multiple: &[u32]) -> impl DoubleEndedIterator<Item = usize> {
        let missing = !mask(multiple);
        let plausible = self.masks.iter().enumerate().filter(move |&(_, mask)| mask & missing == 0);
        plausible.map(|(k, _)| k).filter(move |&k| divides(&self.monomials[k], multiple))
    }
}

//! Monomials as numbers in a table.

use std::ops::Index;

use super::monomial::{degree, last_variable, shifted};
use super::packing::Packing;
use crate::control::{Context, Error, Lease, Result, meter};

/// A set of monomials, numbered in order of arrival.
pub struct Monomials {
    variables: usize,
    exponents: Vec<u32>,
    packing: Packing,
    /// How often the packing has changed.
    repacked: u32,
    words: Vec<u64>,
    /// A power of two of them. An entry is in the first that had room, from that of its hash on.
    buckets: Vec<Bucket>,
    lease: Lease,
}

/// The number of no monomial.
pub const ABSENT: u32 = u32::MAX;

/// Its entries are compared without branches, which would be mispredicted.
#[derive(Clone, Copy)]
struct Bucket {
    words: [u64; 4],
    numbers: [u32; 4],
}

impl Bucket {
    const EMPTY: Self = Self { words: [0; 4], numbers: [ABSENT; 4] };

    /// The number of the first entry with a word.
    #[inline(always)]
    fn first(&self, word: u64) -> u32 {
        let entries = self.words.iter().zip(self.numbers).rev();
        entries.fold(ABSENT, |found, (&own, number)| std::hint::select_unpredictable(own == word, number, found))
    }
}

/// A monomial that is ready to multiply many of one table. Its exponents may have wrapped around, if no product's do.
#[derive(Clone, Copy)]
pub struct Factor<'a> {
    monomial: &'a [u32],
    word: Option<u64>,
    repacked: u32,
}

#[inline]
fn hash(word: u64) -> usize {
    let product = u128::from(word) * 0x9E37_79B9_7F4A_7C15;
    (product as u64 ^ (product >> 64) as u64) as usize
}

fn enter(buckets: &mut [Bucket], word: u64, number: u32) {
    let (mask, mut place) = (buckets.len() - 1, hash(word));
    while buckets[place & mask].numbers[3] != ABSENT {
        place = place.wrapping_add(1);
    }
    let bucket = &mut buckets[place & mask];
    let slot = bucket.numbers.iter().filter(|&&own| own != ABSENT).count();
    (bucket.words[slot], bucket.numbers[slot]) = (word, number);
}

impl Monomials {
    pub fn new(context: &Context, variables: usize) -> Self {
        Self {
            variables,
            exponents: Vec::new(),
            packing: Packing::holding(std::iter::repeat_n(0, variables)),
            repacked: 0,
            words: Vec::new(),
            buckets: vec![Bucket::EMPTY; 4],
            lease: context.lease(),
        }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        (0..self.len() as u32).map(|number| &self[number])
    }

    /// Only an inexact packing asks whether a monomial with the right word is the right one.
    #[inline]
    fn look_up(&self, word: u64, is_right: impl Fn(&[u32]) -> bool) -> Option<u32> {
        let mut place = hash(word);
        loop {
            let bucket = &self.buckets[place & (self.buckets.len() - 1)];
            let first = bucket.first(word);
            if first != ABSENT {
                if self.packing.is_exact {
                    return Some(first);
                }
                let mut entries = bucket.words.iter().zip(bucket.numbers);
                let found = entries.find(|&(&own, number)| own == word && number != ABSENT && is_right(&self[number]));
                if let Some((_, number)) = found {
                    return Some(number);
                }
            }
            if bucket.numbers[3] == ABSENT {
                return None;
            }
            place = place.wrapping_add(1);
        }
    }

    pub fn find(&self, monomial: &[u32]) -> Option<u32> {
        self.look_up(self.packing.word(monomial)?, |found| found == monomial)
    }

    #[inline]
    pub fn factor<'a>(&self, monomial: &'a [u32]) -> Factor<'a> {
        Factor { monomial, word: self.packing.word(monomial), repacked: self.repacked }
    }

    /// The number of `factor` times the monomial with number `other`.
    #[inline]
    pub fn find_product(&self, factor: Factor, other: u32) -> Option<u32> {
        let word = if factor.repacked == self.repacked { factor.word } else { self.factor(factor.monomial).word }?;
        let is_product = |found: &[u32]| {
            let exponents = found.iter().zip(factor.monomial).zip(&self[other]);
            exponents.fold(0, |differences, ((c, a), b)| differences | c ^ a.wrapping_add(*b)) == 0
        };
        self.look_up(word.wrapping_add(self.words[other as usize]), is_product)
    }

    pub fn insert(&mut self, monomial: &[u32]) -> Result<u32> {
        self.find(monomial).map_or_else(|| self.append(monomial, None), Ok)
    }

    #[inline]
    pub fn insert_product(&mut self, factor: Factor, other: u32) -> Result<u32> {
        self.find_product(factor, other).map_or_else(|| self.append(factor.monomial, Some(other)), Ok)
    }

    /// The numbers of `factor` times each of some monomials.
    pub fn insert_products(&mut self, factor: &[u32], others: &[u32]) -> Result<Vec<u32>> {
        let mut products = self.plain_products(factor, others);
        self.complete_products(factor, others, &mut products).map(|()| products)
    }

    /// Most of those that are in the table already, and [`ABSENT`] for the others. Threads can share this part.
    pub fn plain_products(&self, factor: &[u32], others: &[u32]) -> Vec<u32> {
        meter::spend(others.len() * 4);
        let (factor, mut products) = (self.factor(factor), Vec::with_capacity(others.len() + 1));
        match factor.word.filter(|_| self.packing.is_exact) {
            Some(shift) => {
                let (words, buckets, mask) = (&self.words[..], &self.buckets[..], self.buckets.len() - 1);
                let words = others.iter().map(|&other| shift.wrapping_add(words[other as usize]));
                products.extend(words.map(|word| buckets[hash(word) & mask].first(word)));
            }
            None => products.extend(others.iter().map(|&other| self.find_product(factor, other).unwrap_or(ABSENT))),
        }
        products
    }

    pub fn complete_products(&mut self, factor: &[u32], others: &[u32], products: &mut [u32]) -> Result<()> {
        let factor = self.factor(factor);
        for (products, others) in products.chunks_mut(16).zip(others.chunks(16)) {
            if products.iter().fold(false, |any, &product| any | (product == ABSENT)) {
                for (product, &other) in products.iter_mut().zip(others).filter(|pair| *pair.0 == ABSENT) {
                    *product = self.insert_product(factor, other)?;
                }
            }
        }
        Ok(())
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

    /// Adds a monomial, or its product with one of the table.
    #[inline(never)]
    fn append(&mut self, monomial: &[u32], other: Option<u32>) -> Result<u32> {
        meter::spend(100 + self.variables);
        let (number, start) = (self.len() as u32, self.exponents.len());
        if self.len() == 0 {
            self.lease.reserve(&mut self.exponents, 8 * self.variables)?;
            self.lease.reserve(&mut self.words, 8)?;
        } else if self.len() == 2 * self.buckets.len() {
            self.lease.grow::<Bucket>(self.buckets.len())?;
            // A table that is stopped while it grows stays as it was.
            let (mut larger, mut step) = (vec![Bucket::EMPTY; 2 * self.buckets.len()], meter::steps(20));
            for bucket in &self.buckets {
                step();
                let entries = bucket.words.into_iter().zip(bucket.numbers).take_while(|entry| entry.1 != ABSENT);
                entries.for_each(|(word, number)| enter(&mut larger, word, number));
            }
            self.buckets = larger;
        }
        self.lease.reserve(&mut self.exponents, self.variables)?;
        self.lease.reserve(&mut self.words, 1)?;
        self.exponents.extend_from_slice(monomial);
        if let Some(other) = other {
            let (earlier, product) = self.exponents.split_at_mut(start);
            product
                .iter_mut()
                .zip(&earlier[other as usize * self.variables..])
                .for_each(|(a, b)| *a = a.wrapping_add(*b));
        }
        match self.packing.word(&self[number]) {
            Some(word) => self.enter(word),
            None => self.repack(),
        }
        Ok(number)
    }

    fn enter(&mut self, word: u64) {
        enter(&mut self.buckets, word, self.words.len() as u32);
        self.words.push(word);
    }

    /// Enters all exponents anew, in fields that hold them.
    #[cold]
    fn repack(&mut self) {
        let highest = |k: usize| self.exponents[k..].iter().step_by(self.variables).copied().max().unwrap_or(0);
        (self.packing, self.repacked) = (Packing::holding((0..self.variables).map(highest)), self.repacked + 1);
        self.words.clear();
        self.buckets.fill(Bucket::EMPTY);
        for number in 0..(self.exponents.len() / self.variables) as u32 {
            self.enter(self.packing.word(&self[number]).unwrap_or_default());
        }
    }
}

impl Index<u32> for Monomials {
    type Output = [u32];

    #[inline]
    fn index(&self, number: u32) -> &[u32] {
        &self.exponents[number as usize * self.variables..][..self.variables]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::properties;

    proptest! {
        #![proptest_config(properties(200))]

        /// Exponents of all sizes pass through every packing, and overflow each.
        #[test]
        fn products_are_found_whatever_the_packing(
            monomials in (1..40usize, 1..28u32).prop_flat_map(|(variables, bits)| {
                let exponent = (0..=bits, 0..2u32).prop_map(|(bits, less)| (1 << bits) - less);
                prop::collection::vec(prop::collection::vec(prop_oneof![Just(0), exponent], variables), 1..12)
            })
        ) {
            let mut table = Monomials::new(&Context::default(), monomials[0].len());
            for (a, b) in monomials.iter().flat_map(|a| monomials.iter().map(move |b| (a, b))) {
                let (factor, product) = (table.factor(a), a.iter().zip(b).map(|(a, b)| a + b).collect::<Vec<_>>());
                let other = table.insert(b).unwrap();
                let expected = table.iter().position(|known| known == product).unwrap_or(table.len()) as u32;
                prop_assert_eq!(table.insert_product(factor, other).unwrap(), expected);
                prop_assert_eq!((&table[expected], table.find(&product)), (&product[..], Some(expected)));
            }
        }
    }
}

//! Sums of products of long sequences of 32-bit numbers, by number-theoretic transforms modulo three primes.
//!
//! Each factor is transformed once, however often it occurs, and each sum is transformed back once.

use super::kernel::{AddMultiple, Butterflies, Collect, Deal, Dealing, Isa, Moduli, Operation, Pointwise};
use super::long::Product;
use super::{LANES, Lanes, Word};
use crate::control::meter;

/// Primes that are 1 modulo [`LONGEST`], each with a number that is no square modulo it. Three are enough here.
pub(super) const PRIMES: [(u32, u32); 6] =
    [(998_244_353, 3), (897_581_057, 3), (880_803_841, 13), (754_974_721, 11), (645_922_817, 3), (595_591_169, 3)];

pub const SHORTEST: usize = 2 * LANES;
pub const LONGEST: usize = 1 << 23;

/// A coefficient may be a sum of so many products of entries.
pub const MOST_TERMS: usize = 1 << 24;

/// So many vectors stay in the cache, and take a few microseconds.
const BLOCK: usize = 1 << 8;

#[derive(Clone)]
pub(super) struct Prime {
    pub p: u32,
    moduli: Moduli,
    isa: Isa,
}

impl Prime {
    pub fn run<O: Operation>(&self, operation: O) -> O::Output {
        self.isa.run(&self.moduli, operation)
    }

    pub fn times(&self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.p)) as u32
    }

    fn power(&self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.times(power, power);
            if exponent >> bit & 1 == 1 { self.times(square, base) } else { square }
        })
    }

    pub fn inverse(&self, a: u32) -> u32 {
        self.power(a, self.p - 2)
    }

    /// What the kernels must multiply by to multiply by `a`.
    pub fn factor(&self, a: u32) -> u32 {
        self.times(a, self.moduli.one.0[0])
    }

    fn factors_of_powers(&self, base: u32) -> Lanes {
        let mut next = self.factor(1);
        Lanes::from_fn(|_| {
            let current = next;
            next = self.times(next, base);
            current
        })
    }
}

/// The transform of one length at a root of unity of that order.
struct Transform {
    prime: Prime,
    /// The first powers of the root that the lanes use, with the bits of their exponents reversed.
    roots: Vec<u32>,
    matrix: [Lanes; LANES],
    ratio: Lanes,
}

impl Transform {
    fn new(prime: &Prime, root: u32, length: usize) -> Self {
        let squares = std::iter::successors(Some(root), |&root| Some(prime.times(root, root)));
        let squares: Vec<_> = squares.take(length.ilog2() as usize).collect();
        let (mut roots, sixteenth) = (vec![0; length / SHORTEST], prime.factors_of_powers(squares[squares.len() - 4]));
        roots[0] = prime.factor(1);
        for (level, &square) in squares[4..squares.len() - 1].iter().rev().enumerate() {
            let (source, target) = roots[..2 << level].split_at_mut(1 << level);
            prime.run(AddMultiple { target, factor: &prime.factor(square), source });
        }
        let matrix = std::array::from_fn(|row| Lanes::from_fn(|lane| sixteenth.0[row * lane % LANES]));
        Self { prime: prime.clone(), roots, matrix, ratio: prime.factors_of_powers(root) }
    }

    fn dealing(&self, scale: u32) -> Dealing {
        Dealing { matrix: self.matrix, twist: Lanes([self.prime.factor(scale); LANES]), ratio: self.ratio }
    }

    /// Within the lanes, of the block with this number among those of its length.
    fn butterflies<const BACK: bool>(&self, vectors: &mut [Lanes], block: usize) {
        meter::spend(16 * vectors.len());
        let level = |vectors: &mut [Lanes], level: u32| {
            self.prime.run(Butterflies::<BACK> { vectors, roots: &self.roots[block << level..][..1 << level] });
        };
        if vectors.len() <= BLOCK {
            let levels = vectors.len().ilog2();
            return (0..levels).for_each(|step| level(vectors, if BACK { levels - 1 - step } else { step }));
        }
        if !BACK {
            level(vectors, 0);
        }
        let (low, high) = vectors.split_at_mut(vectors.len() / 2);
        self.butterflies::<BACK>(low, 2 * block);
        self.butterflies::<BACK>(high, 2 * block + 1);
        if BACK {
            level(vectors, 0);
        }
    }

    fn forward(&self, entries: &[u32]) -> Vec<Lanes> {
        let stride = 2 * self.roots.len();
        let (mut spectrum, dealing) = (vec![Lanes::default(); stride], &mut self.dealing(1));
        for (vectors, first) in spectrum.chunks_mut(BLOCK).zip((0..).step_by(BLOCK)) {
            meter::spend(10 * vectors.len());
            self.prime.run(Deal { dealing, entries: entries.get(first..).unwrap_or_default(), stride, vectors });
        }
        self.butterflies::<false>(&mut spectrum, 0);
        spectrum
    }

    /// For the inverse root.
    fn back(&self, spectrum: &mut [Lanes], scale: u32) {
        self.butterflies::<true>(spectrum, 0);
        let mut dealing = self.dealing(scale);
        for vectors in spectrum.chunks_mut(BLOCK) {
            meter::spend(10 * vectors.len());
            self.prime.run(Collect(&mut dealing, vectors));
        }
    }
}

/// Both transforms of one length at one of the primes.
pub(super) struct Channel {
    pub prime: Prime,
    forward: Transform,
    back: Transform,
    /// Garner's method: a digit is the residue less the earlier digits, over their primes.
    weights: Vec<u32>,
    scale: u32,
}

impl Channel {
    pub fn new(index: usize, length: usize) -> Self {
        let (p, generator) = PRIMES[index];
        let prime = Prime { p, moduli: Moduli::new(p), isa: Isa::best() };
        let root = prime.power(generator, (p - 1) / length as u32);
        let [forward, back] =
            [root, prime.power(root, length as u32 - 1)].map(|own| Transform::new(&prime, own, length));
        let product_from = |first: usize| PRIMES[first..index].iter().fold(1, |all, own| prime.times(all, own.0));
        let weights: Vec<_> = (0..index).map(|first| prime.inverse(product_from(first))).collect();
        let scale = prime.factor(prime.times(p - (p - 1) / length as u32, *weights.first().unwrap_or(&1)));
        Self { prime, forward, back, weights, scale }
    }

    pub fn spectrum(&self, entries: &[u32]) -> Vec<Lanes> {
        self.forward.forward(entries)
    }

    /// Turns a sum of products of spectra into the digits of its coefficients at this prime. Each lane has a run of them.
    pub fn digit(&self, sum: &mut [Lanes], earlier: &[Vec<Lanes>]) {
        let prime = &self.prime;
        self.back.back(sum, self.scale);
        for (source, weight) in earlier.iter().zip(&self.weights) {
            let (target, source) = (Lanes::flat_mut(sum), Lanes::flat(source));
            prime.run(AddMultiple { target, factor: &prime.factor(prime.p - weight), source });
        }
    }
}

/// The coefficients of a sum, each as a + p (b + q c), where p and q are the first two primes.
#[derive(Default)]
pub struct Coefficients([Vec<Lanes>; 3]);

impl Coefficients {
    /// From the constant term up. An empty sum has none.
    pub fn iter(&self) -> impl Iterator<Item = i128> {
        let ([a, b, c], [p, q, r, ..]) = (&self.0, PRIMES.map(|prime| i64::from(prime.0)));
        (0..LANES).flat_map(move |lane| {
            meter::spend(3 * a.len());
            a.iter().zip(b).zip(c).map(move |((a, b), c)| {
                let [a, b, c] = [a, b, c].map(|digits| i64::from(digits.0[lane]));
                i128::from(a) + i128::from(p) * i128::from(b + q * if c > r / 2 { c - r } else { c })
            })
        })
    }
}

/// `length` is a power of two from [`SHORTEST`] to [`LONGEST`], and no product has more coefficients.
pub fn sums_of_products(factors: &[Vec<u32>], sums: &[Vec<Product>], length: usize) -> Vec<Coefficients> {
    let nonzero =
        factors.iter().filter(|own| !own.is_empty()).count() + 4 * sums.iter().filter(|own| !own.is_empty()).count();
    meter::afford::<u32>(length * nonzero);
    let mut found: Vec<_> = sums.iter().map(|_| Coefficients::default()).collect();
    for index in 0..3 {
        let channel = Channel::new(index, length);
        let mut spectra = vec![Vec::new(); factors.len()];
        for place in sums.iter().flatten().flat_map(|product| product.factors) {
            if spectra[place].is_empty() {
                spectra[place] = channel.spectrum(&factors[place]);
            }
        }
        for (products, Coefficients(digits)) in sums.iter().zip(&mut found).filter(|pair| !pair.0.is_empty()) {
            let mut sum = vec![Lanes::default(); length / LANES];
            for &Product { factors, is_negated } in products {
                meter::spend(length / 8);
                channel.prime.run(Pointwise {
                    sums: &mut sum,
                    factors: factors.map(|own| &spectra[own][..]),
                    is_negated,
                });
            }
            channel.digit(&mut sum, digits);
            digits[index] = sum;
        }
    }
    found
}

//! Sums of products of long integers, by number-theoretic transforms of their limbs modulo three primes.
//!
//! Each factor is transformed once, however often it occurs, and each sum is transformed back once.

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::from_limbs;
use super::long::Product;
use crate::control::meter;

/// Primes below 2^62 that are 1 modulo 2^32, each with a number that is no square modulo it.
const PRIMES: [(u64, u64); 3] = [(0x3fff_ffee_0000_0001, 3), (0x3fff_ffb4_0000_0001, 17), (0x3fff_ffa0_0000_0001, 3)];
/// A transform of this length stays in the cache, and takes a few microseconds.
const BLOCK: usize = 1 << 10;

/// Arithmetic after Montgomery, in which a product loses a factor 2^64.
#[derive(Clone, Copy)]
struct Prime {
    p: u64,
    /// 1 / p modulo 2^64.
    inverse: u64,
}

impl Prime {
    fn new(p: u64) -> Self {
        // With p = 1 + k 2^32, the square of p - 1 vanishes.
        Self { p, inverse: 2u64.wrapping_sub(p) }
    }

    /// The first factor may be any word.
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        let whole = u128::from(a) * u128::from(b);
        let multiple = u128::from((whole as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((whole >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.p))
    }

    /// The factor that multiplies by `a`.
    fn factor(self, a: u64) -> u64 {
        ((u128::from(a) << 64) % u128::from(self.p)) as u64
    }

    fn power(self, factor: u64, exponent: u64) -> u64 {
        (0..64).rev().fold(self.factor(1), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, factor) } else { square }
        })
    }

    /// The factor that divides by `a`.
    fn divisor(self, a: u64) -> u64 {
        self.power(self.factor(a), self.p - 2)
    }

    /// The first half of the powers of a root of unity of order `length`, with the bits of their exponents reversed.
    fn roots(self, generator: u64, length: usize) -> Vec<u64> {
        let (mut roots, first) = (vec![self.factor(1)], self.power(generator, (self.p - 1) / length as u64));
        let squares: Vec<_> = std::iter::successors(Some(first), |&root| Some(self.mul(root, root)))
            .take(length.ilog2() as usize - 1)
            .collect();
        for &root in squares.iter().rev() {
            meter::spend(roots.len());
            for k in 0..roots.len() {
                roots.push(self.mul(roots[k], root));
            }
        }
        roots
    }

    /// Splits a remainder modulo x^2h - w^2 into those modulo x^h - w and x^h + w, or joins them again and doubles them.
    #[inline(always)]
    fn butterflies<const BACK: bool>(self, values: &mut [u64], root: u64) {
        let (low, high) = values.split_at_mut(values.len() / 2);
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = if BACK {
                (self.add(*a, *b), self.mul(self.sub(*a, *b), root))
            } else {
                let turned = self.mul(*b, root);
                (self.add(*a, turned), self.sub(*a, turned))
            };
        }
    }

    /// Of the block with this number among those of its length. The way back takes the inverse roots.
    fn transform<const BACK: bool>(self, values: &mut [u64], roots: &[u64], block: usize) {
        meter::spend(2 * values.len());
        let levels = values.len().ilog2();
        if values.len() <= BLOCK {
            for level in (0..levels).map(|level| if BACK { levels - 1 - level } else { level }) {
                for (part, &root) in values.chunks_exact_mut(1 << (levels - level)).zip(&roots[block << level..]) {
                    self.butterflies::<BACK>(part, root);
                }
            }
            return;
        }
        if !BACK {
            self.butterflies::<BACK>(values, roots[block]);
        }
        let (low, high) = values.split_at_mut(values.len() / 2);
        self.transform::<BACK>(low, roots, 2 * block);
        self.transform::<BACK>(high, roots, 2 * block + 1);
        if BACK {
            self.butterflies::<BACK>(values, roots[block]);
        }
    }

    /// The coefficients of each sum modulo this prime.
    fn convolutions(self, generator: u64, factors: &[&BigInt], sums: &[Vec<Product>], length: usize) -> Vec<Vec<u64>> {
        let (roots, inverse_roots) =
            (self.roots(self.factor(generator), length), self.roots(self.divisor(generator), length));
        let (mut spectra, one) = (vec![Vec::new(); factors.len()], self.factor(1));
        for place in sums.iter().flatten().flat_map(|product| product.factors) {
            if spectra[place].is_empty() {
                let sign = if factors[place].sign() == Sign::Minus { self.p - one } else { one };
                spectra[place].reserve_exact(length);
                spectra[place].extend(factors[place].iter_u64_digits().map(|limb| self.mul(limb, sign)));
                spectra[place].resize(length, 0);
                self.transform::<false>(&mut spectra[place], &roots, 0);
            }
        }
        let scale = self.factor(self.divisor(length as u64));
        let convolution = |products: &Vec<Product>| {
            if products.is_empty() {
                return Vec::new();
            }
            let mut sum = vec![0; length];
            for &Product { factors: [a, b], is_negated } in products {
                meter::spend(2 * length);
                for (sum, (&a, &b)) in sum.iter_mut().zip(spectra[a].iter().zip(&spectra[b])) {
                    *sum = if is_negated { self.sub(*sum, self.mul(a, b)) } else { self.add(*sum, self.mul(a, b)) };
                }
            }
            self.transform::<true>(&mut sum, &inverse_roots, 0);
            sum.iter_mut().for_each(|value| *value = self.mul(*value, scale));
            sum
        };
        sums.iter().map(convolution).collect()
    }
}

/// The number whose coefficients have these residues, by Garner's method. They are far below half the modulus.
fn recombined([first, second, third]: [&[u64]; 3], inverses: [u64; 3]) -> BigInt {
    let ([p, q, r], mut limbs, mut carry) =
        (PRIMES.map(|own| Prime::new(own.0)), Vec::with_capacity(first.len() + 2), 0i128);
    for ((&a, &b), &c) in first.iter().zip(second).zip(third) {
        let b = q.sub(q.mul(b, inverses[0]), q.mul(a, inverses[0]));
        let c = r.sub(r.mul(r.sub(r.mul(c, inverses[1]), r.mul(a, inverses[1])), inverses[2]), r.mul(b, inverses[2]));
        let above = i128::from(b) + i128::from(q.p) * (i128::from(c) - if c > r.p / 2 { i128::from(r.p) } else { 0 });
        // The coefficient a + p above has three limbs, of which the upper two join the carry.
        let low = i128::from(a) + i128::from(p.p) * i128::from(above as u64) + i128::from(carry as u64);
        limbs.push(low as u64);
        carry = (carry >> 64) + (low >> 64) + i128::from(p.p) * (above >> 64);
    }
    meter::spend(10 * limbs.len());
    let rest = BigInt::from(from_limbs(&limbs));
    if carry.is_zero() { rest } else { rest + (BigInt::from(carry) << (64 * limbs.len())) }
}

/// No factor in a product is zero, and `length` is a power of two that no product has more coefficients than.
pub fn sums_of_products(factors: &[&BigInt], sums: &[Vec<Product>], length: usize) -> Vec<BigInt> {
    let nonzero =
        factors.iter().filter(|own| !own.is_zero()).count() + 4 * sums.iter().filter(|own| !own.is_empty()).count();
    meter::afford::<u64>(length * (nonzero + 1));
    let residues = PRIMES.map(|(p, generator)| Prime::new(p).convolutions(generator, factors, sums, length));
    let [p, q, r] = PRIMES.map(|own| Prime::new(own.0));
    let inverses = [q.divisor(p.p), r.divisor(p.p), r.divisor(q.p)];
    (0..sums.len()).map(|k| recombined([0, 1, 2].map(|prime| &residues[prime][k][..]), inverses)).collect()
}

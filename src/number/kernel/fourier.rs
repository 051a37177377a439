//! The steps of a number-theoretic transform, with one prime in all lanes.
//!
//! A sequence of length 16 m is first dealt into the lanes, by transforms of length 16 and a twist. Each lane then has a
//! transform of length m to itself, so no butterfly crosses lanes.

use std::ops::Range;

use super::vector::{Arithmetic, PRODUCTS_PER_FOLD, Simd};
use super::{LANES, Lanes, Moduli, Operation};

/// The constants of that first step, or of its inverse.
pub struct Dealing {
    /// The matrix of the transform of length 16.
    pub matrix: [Lanes; LANES],
    /// The twist of the vector in hand, and its ratio to that of the next.
    pub twist: Lanes,
    pub ratio: Lanes,
}

/// The combination of the rows with factors of up to 32 bits.
#[inline(always)]
fn mixed<S: Simd>(v: Arithmetic<S>, matrix: &[Lanes; LANES], factors: impl Iterator<Item = u32>) -> S::Vector {
    let mut sum = v.zero();
    for (place, (factor, row)) in factors.zip(matrix).enumerate() {
        v.accumulate(&mut sum, v.simd.splat(factor), v.spread(row));
        if place % 2 == 1 {
            v.fold(&mut sum);
        }
    }
    v.reduce(sum)
}

/// Fills some vectors. That at place i is made of the entries i, i + stride, i + 2 stride and so on.
pub struct Deal<'a> {
    pub dealing: &'a mut Dealing,
    pub entries: &'a [u32],
    pub stride: usize,
    pub vectors: &'a mut [Lanes],
}

impl Operation for Deal<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) {
        let (mut twist, ratio) = (v.spread(&self.dealing.twist), v.spread(&self.dealing.ratio));
        for (place, vector) in self.vectors.iter_mut().enumerate() {
            let entries = self.entries.get(place..).unwrap_or_default().iter().step_by(self.stride);
            *vector = v.gather(v.multiply(mixed(v, &self.dealing.matrix, entries.copied()), twist));
            twist = v.multiply(twist, ratio);
        }
        self.dealing.twist = v.gather(twist);
    }
}

/// The way back, in place: lane c of the vector at place i becomes the entry i + c stride.
pub struct Collect<'a>(pub &'a mut Dealing, pub &'a mut [Lanes]);

impl Operation for Collect<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) {
        let Self(dealing, vectors) = self;
        let (mut twist, ratio) = (v.spread(&dealing.twist), v.spread(&dealing.ratio));
        for vector in vectors.iter_mut() {
            *vector = v.gather(v.multiply(v.spread(vector), twist));
            twist = v.multiply(twist, ratio);
        }
        dealing.twist = v.gather(twist);
        for vector in vectors {
            *vector = v.gather(mixed(v, &dealing.matrix, vector.0.iter().copied()));
        }
    }
}

/// Splits remainders modulo x^2h - w^2 into those modulo x^h - w and x^h + w, or joins them again and doubles them.
pub struct Butterflies<'a, const BACK: bool> {
    /// As many remainders as roots, one after the other.
    pub vectors: &'a mut [Lanes],
    /// The w, or on the way back their inverses.
    pub roots: &'a [u32],
}

impl<const BACK: bool> Operation for Butterflies<'_, BACK> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) {
        let half = self.vectors.len() / self.roots.len() / 2;
        for (remainder, &root) in self.vectors.chunks_exact_mut(2 * half).zip(self.roots) {
            let ((low, high), root) = (remainder.split_at_mut(half), v.simd.splat(root));
            for (low, high) in low.iter_mut().zip(high) {
                let (a, b) = (v.spread(low), v.spread(high));
                if BACK {
                    (*low, *high) = (v.gather(v.add(a, b)), v.gather(v.multiply(v.subtract(a, b), root)));
                } else {
                    let turned = v.multiply(b, root);
                    (*low, *high) = (v.gather(v.add(a, turned)), v.gather(v.subtract(a, turned)));
                }
            }
        }
    }
}

/// Adds or subtracts the products of corresponding vectors.
pub struct Pointwise<'a> {
    pub sums: &'a mut [Lanes],
    pub factors: [&'a [Lanes]; 2],
    pub is_negated: bool,
}

impl Operation for Pointwise<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) {
        for (sum, (a, b)) in self.sums.iter_mut().zip(self.factors[0].iter().zip(self.factors[1])) {
            let (old, product) = (v.spread(sum), v.multiply(v.spread(a), v.spread(b)));
            *sum = v.gather(if self.is_negated { v.subtract(old, product) } else { v.add(old, product) });
        }
    }
}

/// For each pair of sequences, adds the products of a part of one from its start with a part of the other from its end. An
/// empty sequence is zero.
pub struct Convolutions<'a> {
    pub sums: &'a mut [Lanes],
    pub sequences: &'a [Vec<Lanes>],
    pub pairs: &'a [[usize; 2]],
    pub parts: [Range<usize>; 2],
}

impl Operation for Convolutions<'_> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) {
        for (target, pair) in self.sums.iter_mut().zip(self.pairs) {
            let [a, b] = [0, 1].map(|k| self.sequences[pair[k]].get(self.parts[k].clone()).unwrap_or_default());
            let mut sum = v.zero();
            for (a, b) in a.chunks(PRODUCTS_PER_FOLD).zip(b.rchunks(PRODUCTS_PER_FOLD)) {
                v.fold(&mut sum);
                for (a, b) in a.iter().zip(b.iter().rev()) {
                    v.accumulate(&mut sum, v.spread(a), v.spread(b));
                }
            }
            *target = v.gather(v.add(v.spread(target), v.reduce(sum)));
        }
    }
}

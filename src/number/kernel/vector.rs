//! Montgomery arithmetic on sixteen residues at once, over any instruction set.

use super::{LANES, Moduli, Word};

/// Proof that the processor has an instruction set, and the few instructions that the kernels need.
/// A vector is sixteen 32-bit lanes, also read as eight 64-bit pairs.
pub trait Simd: Copy {
    type Vector: Copy;
    /// How many wide sums fit the registers.
    const SUMS: usize;

    fn load(self, from: &[u32; LANES]) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> [u32; LANES];
    fn splat(self, value: u32) -> Self::Vector;
    fn splat_pair(self, pair: u64) -> Self::Vector;
    fn add32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The 64-bit products of the even lanes.
    fn multiply_even(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each odd lane, in both lanes of its pair.
    fn odd(self, a: Self::Vector) -> Self::Vector;
    /// Each even lane, in both lanes of its pair.
    fn even(self, a: Self::Vector) -> Self::Vector;
    /// The even lanes of `a` and the odd lanes of `b`.
    fn blend(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Sixteen 64-bit sums: those of the even lanes, then those of the odd ones.
pub type Wide<S> = [<S as Simd>::Vector; 2];

/// After a fold a sum is below 2p * 2^32, and this many products keep it below 4p * 2^32 < 2^64.
pub const PRODUCTS_PER_FOLD: usize = 8;

#[derive(Clone, Copy)]
pub struct Arithmetic<S: Simd> {
    pub simd: S,
    primes: S::Vector,
    inverses: S::Vector,
    /// 2p * 2^32.
    ceiling: Wide<S>,
}

impl<S: Simd> Arithmetic<S> {
    #[inline(always)]
    pub fn new(simd: S, moduli: &Moduli) -> Self {
        let (primes, zero) = (simd.load(&moduli.primes.0), simd.splat(0));
        let twice = simd.add32(primes, primes);
        let ceiling = [simd.blend(zero, simd.even(twice)), simd.blend(zero, twice)];
        Self { simd, primes, inverses: simd.load(&moduli.inverses.0), ceiling }
    }

    /// The residues of one number, in every lane that has their prime.
    #[inline(always)]
    pub fn spread<W: Word>(self, word: &W) -> S::Vector {
        let residues = word.residues();
        match residues.first_chunk() {
            Some(lanes) => self.simd.load(lanes),
            None if W::COUNT == 1 => self.simd.splat(residues[0]),
            None => self.simd.splat_pair(u64::from(residues[1]) << 32 | u64::from(residues[0])),
        }
    }

    #[inline(always)]
    pub fn gather<W: Word>(self, vector: S::Vector) -> W {
        let lanes = self.simd.store(vector);
        W::from_fn(|lane| lanes[lane])
    }

    #[inline(always)]
    pub fn zero(self) -> Wide<S> {
        [self.simd.splat(0); 2]
    }

    #[inline(always)]
    pub fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let sum = self.simd.add32(a, b);
        self.simd.min32(sum, self.simd.sub32(sum, self.primes))
    }

    #[inline(always)]
    pub fn subtract(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let difference = self.simd.sub32(a, b);
        self.simd.min32(difference, self.simd.add32(difference, self.primes))
    }

    #[inline(always)]
    pub fn product(self, a: S::Vector, b: S::Vector) -> Wide<S> {
        let s = self.simd;
        [s.multiply_even(a, b), s.multiply_even(s.odd(a), s.odd(b))]
    }

    #[inline(always)]
    pub fn accumulate(self, sum: &mut Wide<S>, a: S::Vector, b: S::Vector) {
        let product = self.product(a, b);
        *sum = [self.simd.add64(sum[0], product[0]), self.simd.add64(sum[1], product[1])];
    }

    /// Subtracts the ceiling where it fits. Only the high halves change, so 32-bit minima do it.
    #[inline(always)]
    pub fn fold(self, sum: &mut Wide<S>) {
        let s = self.simd;
        *sum = [s.min32(sum[0], s.sub32(sum[0], self.ceiling[0])), s.min32(sum[1], s.sub32(sum[1], self.ceiling[1]))];
    }

    /// Montgomery's reduction, less its last correction: a value above -p and at most `sum / 2^32`.
    #[inline(always)]
    fn shrink(self, sum: Wide<S>) -> S::Vector {
        let s = self.simd;
        let even = s.multiply_even(s.multiply_even(sum[0], self.inverses), self.primes);
        let odd = s.multiply_even(s.multiply_even(sum[1], s.odd(self.inverses)), s.odd(self.primes));
        let difference = s.blend(s.odd(s.sub32(sum[0], even)), s.sub32(sum[1], odd));
        s.min32(difference, s.add32(difference, self.primes))
    }

    /// `sum / 2^32` modulo the primes.
    #[inline(always)]
    pub fn reduce(self, mut sum: Wide<S>) -> S::Vector {
        self.fold(&mut sum);
        self.add(self.shrink(sum), self.simd.splat(0))
    }

    /// One factor may be any 32-bit number.
    #[inline(always)]
    pub fn multiply(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.shrink(self.product(a, b))
    }
}

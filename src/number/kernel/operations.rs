//! The kernels, each in its scalar and its vector form.

use super::scalar::{add, multiply, sum_of_products};
use super::vector::{Arithmetic, PRODUCTS_PER_FOLD, Simd};
use super::{LANES, Lanes, Moduli, Operation, Word};

pub struct Product<'a, W>(pub &'a W, pub &'a W);

impl<W: Word> Operation for Product<'_, W> {
    type Output = W;

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) -> W {
        W::from_fn(|lane| multiply(moduli, lane, self.0.residues()[lane], self.1.residues()[lane]))
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) -> W {
        v.gather(v.multiply(v.spread(self.0), v.spread(self.1)))
    }
}

/// The power p - 2.
pub struct Inverse<'a, W>(pub &'a W);

impl<W: Word> Operation for Inverse<'_, W> {
    type Output = W;

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) -> W {
        let (mut power, mut square) = (W::from_fn(|lane| moduli.one.0[lane]), *self.0);
        for bit in 0..30 {
            let factor = W::from_fn(|lane| {
                let is_set = (moduli.primes.0[lane] - 2) >> bit & 1 == 1;
                std::hint::select_unpredictable(is_set, square.residues()[lane], moduli.one.0[lane])
            });
            (power, square) = (Product(&power, &factor).scalar(moduli), Product(&square, &square).scalar(moduli));
        }
        power
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, moduli: &Moduli) -> W {
        let (mut power, mut square) = (v.spread(&moduli.one), v.spread(self.0));
        for bit in 0..30 {
            let squares = v.simd.store(square);
            let factor = Lanes::from_fn(|lane| {
                let mask = ((moduli.primes.0[lane] - 2) >> bit & 1).wrapping_neg();
                squares[lane] & mask | moduli.one.0[lane] & !mask
            });
            power = v.multiply(power, v.spread(&factor));
            square = v.multiply(square, square);
        }
        v.gather(power)
    }
}

/// The residues of the number with these 64-bit digits, the most significant first.
pub struct Digits<I>(pub I);

impl<I: ExactSizeIterator<Item = u64>> Operation for Digits<I> {
    type Output = Lanes;

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) -> Lanes {
        let mut value = Lanes::default();
        for half in self.0.flat_map(|digit| [(digit >> 32) as u32, digit as u32]) {
            value = Lanes::from_fn(|lane| {
                let shifted = |x| multiply(moduli, lane, x, moduli.radix.0[lane]);
                add(moduli, lane, shifted(value.0[lane]), shifted(half))
            });
        }
        value
    }

    #[inline(always)]
    fn vector<S: Simd>(mut self, v: Arithmetic<S>, moduli: &Moduli) -> Lanes {
        const GROUP: usize = 6;
        let radix = v.spread(&moduli.radix);
        let square = v.multiply(radix, radix);
        let mut value = v.simd.splat(0);
        if self.0.len() >= 3 * GROUP {
            // Each reduction waits for the last, so there is only one for a group of digits.
            let mut powers = [radix; 2 * GROUP];
            for k in 1..2 * GROUP {
                powers[k] = v.multiply(powers[k / 2], powers[(k - 1) / 2]);
            }
            while self.0.len() >= GROUP {
                let mut sum = v.zero();
                for (k, digit) in (0..GROUP).rev().zip(&mut self.0) {
                    v.accumulate(&mut sum, v.simd.splat(digit as u32), powers[2 * k]);
                    v.accumulate(&mut sum, v.simd.splat((digit >> 32) as u32), powers[2 * k + 1]);
                    v.fold(&mut sum);
                }
                v.accumulate(&mut sum, value, powers[2 * GROUP - 1]);
                value = v.reduce(sum);
            }
        }
        for digit in self.0 {
            // Three products, each below p * 2^32.
            let mut sum = v.product(v.simd.splat(digit as u32), radix);
            v.accumulate(&mut sum, v.simd.splat((digit >> 32) as u32), square);
            v.accumulate(&mut sum, value, square);
            value = v.reduce(sum);
        }
        v.gather(value)
    }
}

/// From place k on, a mask of the last k lanes.
static LAST_LANES: [u32; 2 * LANES] = {
    let (mut mask, mut lane) = ([0; 2 * LANES], LANES);
    while lane < mask.len() {
        (mask[lane], lane) = (u32::MAX, lane + 1);
    }
    mask
};

/// The slices have equal lengths.
pub struct Dot<'a, W>(pub &'a [W], pub &'a [W]);

impl<W: Word> Operation for Dot<'_, W> {
    type Output = W;

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) -> W {
        let pairs = self.0.iter().zip(self.1);
        W::from_fn(|lane| {
            sum_of_products(moduli, lane, pairs.clone().map(|(a, b)| (a.residues()[lane], b.residues()[lane])))
        })
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, moduli: &Moduli) -> W {
        let (whole, other) = (W::flat(self.0), W::flat(self.1));
        let (Some(a_end), Some(b_end)) = (whole.last_chunk(), other.last_chunk()) else { return self.scalar(moduli) };
        let ((a, rest), b) = (whole.as_chunks(), other.as_chunks().0);
        let mut sum = v.zero();
        if !rest.is_empty() {
            // The last vector overlaps its neighbour, and only its new lanes count.
            let new = v.simd.load(&LAST_LANES[rest.len()..].as_chunks().0[0]);
            sum = v.product(v.simd.min32(v.simd.load(a_end), new), v.simd.load(b_end));
        }
        for (a, b) in a.chunks(PRODUCTS_PER_FOLD).zip(b.chunks(PRODUCTS_PER_FOLD)) {
            v.fold(&mut sum);
            for (a, b) in a.iter().zip(b) {
                v.accumulate(&mut sum, v.simd.load(a), v.simd.load(b));
            }
        }
        let sums = v.reduce(sum);
        if W::COUNT == LANES {
            return v.gather(sums);
        }
        let sums = v.simd.store(sums);
        W::from_fn(|lane| {
            let total: u64 = (0..LANES / W::COUNT).map(|k| u64::from(sums[k * W::COUNT + lane])).sum();
            (total % u64::from(moduli.primes.0[lane])) as u32
        })
    }
}

/// `target += source` or `target -= source`, on slices of equal lengths.
pub struct AddAll<'a, W> {
    pub target: &'a mut [W],
    pub source: &'a [W],
    pub is_negated: bool,
}

impl<W: Word> Operation for AddAll<'_, W> {
    type Output = ();

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) {
        for (place, (target, &source)) in W::flat_mut(self.target).iter_mut().zip(W::flat(self.source)).enumerate() {
            let lane = place % W::COUNT;
            *target = add(moduli, lane, *target, if self.is_negated { moduli.primes.0[lane] - source } else { source });
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, moduli: &Moduli) {
        let (targets, sources) = (W::flat_mut(self.target).as_chunks_mut().0, W::flat(self.source).as_chunks().0);
        for (target, source) in targets.iter_mut().zip(sources) {
            let (a, b) = (v.simd.load(target), v.simd.load(source));
            *target = v.simd.store(if self.is_negated { v.subtract(a, b) } else { v.add(a, b) });
        }
        let done = sources.len() * (LANES / W::COUNT);
        AddAll { target: &mut self.target[done..], source: &self.source[done..], ..self }.scalar(moduli);
    }
}

/// `target[k] *= source[k]`, on slices of equal lengths.
pub struct MultiplyAll<'a, W>(pub &'a mut [W], pub &'a [W]);

impl<W: Word> Operation for MultiplyAll<'_, W> {
    type Output = ();

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) {
        self.0.iter_mut().zip(self.1).for_each(|(target, source)| *target = Product(target, source).scalar(moduli));
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, moduli: &Moduli) {
        let (targets, sources) = (W::flat_mut(self.0).as_chunks_mut().0, W::flat(self.1).as_chunks().0);
        for (target, source) in targets.iter_mut().zip(sources) {
            *target = v.simd.store(v.multiply(v.simd.load(target), v.simd.load(source)));
        }
        let done = sources.len() * (LANES / W::COUNT);
        MultiplyAll(&mut self.0[done..], &self.1[done..]).scalar(moduli);
    }
}

/// A combination of rows of 64 numbers over the integers. The sums must fit 64 bits.
pub struct PlainSums<'a>(pub &'a [u32], pub &'a [[Lanes; 4]]);

impl Operation for PlainSums<'_> {
    type Output = [u64; 4 * LANES];

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) -> Self::Output {
        let (mut sums, mut output) = ([v.zero(); 4], [0; 4 * LANES]);
        for (&factor, row) in self.0.iter().zip(self.1) {
            for k in 0..4 {
                v.accumulate(&mut sums[k], v.simd.splat(factor), v.spread(&row[k]));
            }
        }
        for k in 0..4 {
            let halves = [v.simd.store(sums[k][0]), v.simd.store(sums[k][1])];
            for lane in 0..LANES {
                let half = &halves[lane % 2];
                output[k * LANES + lane] = u64::from(half[lane | 1]) << 32 | u64::from(half[lane & !1]);
            }
        }
        output
    }
}

/// `target += factor * source`, on slices of equal lengths.
pub struct AddMultiple<'a, W> {
    pub target: &'a mut [W],
    pub factor: &'a W,
    pub source: &'a [W],
}

impl<W: Word> Operation for AddMultiple<'_, W> {
    type Output = ();

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) {
        for (target, source) in self.target.iter_mut().zip(self.source) {
            let product = Product(self.factor, source).scalar(moduli);
            *target = W::from_fn(|lane| add(moduli, lane, target.residues()[lane], product.residues()[lane]));
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, moduli: &Moduli) {
        let factor = v.spread(self.factor);
        let (targets, sources) = (W::flat_mut(self.target).as_chunks_mut().0, W::flat(self.source).as_chunks().0);
        for (target, source) in targets.iter_mut().zip(sources) {
            *target = v.simd.store(v.add(v.simd.load(target), v.multiply(factor, v.simd.load(source))));
        }
        let done = sources.len() * (LANES / W::COUNT);
        AddMultiple { target: &mut self.target[done..], factor: self.factor, source: &self.source[done..] }
            .scalar(moduli);
    }
}

/// `target[places[k]] += factor * source[k]`.
pub struct Scatter<'a, W> {
    pub target: &'a mut [W],
    pub factor: &'a W,
    pub places: &'a [u32],
    pub source: &'a [W],
}

impl<W: Word> Operation for Scatter<'_, W> {
    type Output = ();

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) {
        for (&place, source) in self.places.iter().zip(self.source) {
            let (product, target) = (Product(self.factor, source).scalar(moduli), &mut self.target[place as usize]);
            *target = W::from_fn(|lane| add(moduli, lane, target.residues()[lane], product.residues()[lane]));
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) {
        let factor = v.spread(self.factor);
        for (&place, source) in self.places.iter().zip(self.source) {
            let target = &mut self.target[place as usize];
            *target = v.gather(v.add(v.spread(target), v.multiply(factor, v.spread(source))));
        }
    }
}

/// Adds `factors[k] * source` to row `places[k]` of a matrix whose rows are as long as `source`: whole vectors.
pub struct Outer<'a, W> {
    pub rows: &'a mut [W],
    pub places: &'a [u32],
    pub factors: &'a [W],
    pub source: &'a [W],
}

impl<W: Word> Operation for Outer<'_, W> {
    type Output = ();

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, _: &Moduli) {
        let (rows, sources) = (W::flat_mut(self.rows).as_chunks_mut().0, W::flat(self.source).as_chunks().0);
        for (part, source) in sources.iter().enumerate().filter(|part| *part.1 != [0; LANES]) {
            let source = v.simd.load(source);
            for (&place, factor) in self.places.iter().zip(self.factors) {
                let target = &mut rows[place as usize * sources.len() + part];
                *target = v.simd.store(v.add(v.simd.load(target), v.multiply(v.spread(factor), source)));
            }
        }
    }
}

/// `target += sum of factor * row`. The sums stay in registers while the terms stream past.
pub struct Combine<'a, W, I> {
    pub target: &'a mut [W],
    pub terms: I,
}

impl<'t, W: Word, I: Iterator<Item = (&'t W, &'t [W])> + Clone> Combine<'_, W, I> {
    /// The sums in `K` vectors that begin at residue number `start`.
    #[inline(always)]
    fn sums<S: Simd, const K: usize>(&self, v: Arithmetic<S>, start: usize) -> [S::Vector; K] {
        let mut sums = [v.zero(); K];
        let mut room = PRODUCTS_PER_FOLD;
        for (factor, row) in self.terms.clone() {
            let (factor, row) = (v.spread(factor), W::flat(row)[start..start + K * LANES].as_chunks().0);
            for k in 0..K {
                v.accumulate(&mut sums[k], factor, v.simd.load(&row[k]));
            }
            room -= 1;
            if room == 0 {
                room = PRODUCTS_PER_FOLD;
                for sum in &mut sums {
                    v.fold(sum);
                }
            }
        }
        let mut reduced = [v.simd.splat(0); K];
        for k in 0..K {
            reduced[k] = v.reduce(sums[k]);
        }
        reduced
    }

    /// Updates `K` vectors, and returns where the next one begins.
    #[inline(always)]
    fn update<S: Simd, const K: usize>(&mut self, v: Arithmetic<S>, start: usize) -> usize {
        let sums = self.sums::<S, K>(v, start);
        for (target, sum) in W::flat_mut(self.target)[start..].as_chunks_mut().0.iter_mut().zip(sums) {
            *target = v.simd.store(v.add(v.simd.load(target), sum));
        }
        start + K * LANES
    }
}

impl<'t, W: Word, I: Iterator<Item = (&'t W, &'t [W])> + Clone> Operation for Combine<'_, W, I> {
    type Output = ();

    #[inline(always)]
    fn scalar(self, moduli: &Moduli) {
        for (index, target) in self.target.iter_mut().enumerate() {
            *target = W::from_fn(|lane| {
                let pairs =
                    self.terms.clone().map(|(factor, row)| (factor.residues()[lane], row[index].residues()[lane]));
                add(moduli, lane, target.residues()[lane], sum_of_products(moduli, lane, pairs))
            });
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(mut self, v: Arithmetic<S>, moduli: &Moduli) {
        let length = self.target.len() * W::COUNT;
        if W::COUNT < LANES && length < LANES {
            return self.scalar(moduli);
        }
        let mut start = 0;
        while length - start >= LANES {
            start = match ((length - start) / LANES).min(S::SUMS) {
                1 => self.update::<S, 1>(v, start),
                2 | 3 => self.update::<S, 2>(v, start),
                _ => self.update::<S, 4>(v, start),
            };
        }
        if W::COUNT < LANES && start < length {
            // The last vector overlaps its neighbour, and only its new lanes count.
            let sums = v.simd.store(self.sums::<S, 1>(v, length - LANES)[0]);
            for (target, lane) in W::flat_mut(self.target)[start..].iter_mut().zip(LANES - (length - start)..) {
                *target = add(moduli, lane, *target, sums[lane]);
            }
        }
    }
}

//! Polynomials over the integers that stay transformed, for work that multiplies the same ones again and again.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;

use super::kernel::{AddMultiple, Convolutions, Pointwise};
use super::transform::{Channel, LONGEST, PRIMES, SHORTEST};
use super::{Field, LANES, Lanes, PrimeField, Word};
use crate::control::{Context, Lease, Result, meter, workers};

/// The values of a polynomial at roots of unity, for one prime after another. An empty one is zero.
///
/// That of a factor and that of a sum of products are scaled differently, so they never meet in a sum.
pub type Spectrum = Vec<Lanes>;

/// A rational number, modulo each prime.
pub type Multiplier = Vec<u32>;

pub struct Spectra {
    channels: Vec<Channel>,
    /// For each prime.
    vectors: usize,
}

impl Spectra {
    /// For sums with so many coefficients, each of so many bits. `None` if there are too few primes for that.
    pub fn new(length: usize, bits: f64) -> Option<Self> {
        let length = Some(length.next_power_of_two().max(SHORTEST)).filter(|&length| length <= LONGEST)?;
        let count = (1..=PRIMES.len()).find(|&count| capacity(count) >= bits)?;
        Some(Self { channels: (0..count).map(|index| Channel::new(index, length)).collect(), vectors: length / LANES })
    }

    /// The most bits that a coefficient may have.
    pub fn capacity(&self) -> f64 {
        capacity(self.channels.len())
    }

    /// The number of vectors in a spectrum.
    pub fn size(&self) -> usize {
        self.channels.len() * self.vectors
    }

    pub fn factor(&self, coefficients: &[u32]) -> Spectrum {
        self.channels.iter().map(|channel| channel.spectrum(coefficients)).collect::<Vec<_>>().concat()
    }

    pub fn multiplier(&self, numerator: &BigInt, denominator: u32) -> Multiplier {
        let image = |Channel { prime, .. }: &Channel| {
            let residue = u32::try_from(numerator.mod_floor(&prime.p.into())).unwrap_or(0);
            prime.factor(prime.times(residue, prime.inverse(denominator)))
        };
        self.channels.iter().map(image).collect()
    }

    fn parts<'a>(&'a self, sum: &'a mut Spectrum) -> impl Iterator<Item = (&'a Channel, &'a mut [Lanes])> {
        meter::spend(2 * self.size());
        sum.resize(self.size(), Lanes::default());
        self.channels.iter().zip(sum.chunks_mut(self.vectors))
    }

    pub fn add_product(&self, sum: &mut Spectrum, [a, b]: [&Spectrum; 2], is_negated: bool) {
        for ((channel, sums), factors) in self.parts(sum).zip(a.chunks(self.vectors).zip(b.chunks(self.vectors))) {
            channel.prime.run(Pointwise { sums, factors: factors.into(), is_negated });
        }
    }

    pub fn add_multiple(&self, sum: &mut Spectrum, multiplier: &Multiplier, source: &Spectrum) {
        for (((channel, target), factor), source) in self.parts(sum).zip(multiplier).zip(source.chunks(self.vectors)) {
            channel.prime.run(AddMultiple { target: Lanes::flat_mut(target), factor, source: Lanes::flat(source) });
        }
    }

    /// The ordinary residues of the coefficients of a sum.
    pub fn residues(&self, field: &PrimeField, sum: &Spectrum) -> Vec<u32> {
        let (mut digits, mut residues, mut weight) = (Vec::new(), field.zeros(self.vectors * LANES), field.one());
        for (channel, part) in self.parts(&mut sum.clone()) {
            channel.digit(part, &digits);
            field.add_multiple(&mut residues, &weight, Lanes::flat(part));
            weight = field.mul(&weight, &field.small(channel.prime.p.into()));
            digits.push(part.to_vec());
        }
        let (top, half) = (Lanes::flat(&digits[digits.len() - 1]), PRIMES[digits.len() - 1].0 / 2);
        let signs: Vec<_> = top.iter().map(|&digit| u32::from(digit > half)).collect();
        field.add_multiple(&mut residues, &field.neg(&weight), &signs);
        let mut ordered = Vec::with_capacity(residues.len());
        (0..LANES).for_each(|lane| ordered.extend(residues.as_chunks::<LANES>().0.iter().map(|vector| vector[lane])));
        ordered
    }
}

fn capacity(primes: usize) -> f64 {
    PRIMES[..primes].iter().map(|prime| f64::from(prime.0).log2()).sum::<f64>() - 1.1
}

/// The sequences come from memory once for so many lengths.
const BLOCK: usize = 8;

/// What some sequences of factors have at one vector of points.
struct Strand {
    channel: usize,
    place: usize,
    sequences: Vec<Vec<Lanes>>,
    /// For each length up to the end of the block, the convolution of each pair as far as it is known.
    sums: Vec<Lanes>,
}

/// Sequences of factors that grow together. They are kept by points, so that their convolutions stay in the cache.
pub struct Sequences {
    strands: Vec<Strand>,
    length: usize,
    lease: Lease,
}

impl Sequences {
    pub fn new(context: &Context, spectra: &Spectra, count: usize) -> Self {
        let strand = |place| Strand {
            channel: place / spectra.vectors,
            place,
            sequences: vec![Vec::new(); count],
            sums: Vec::new(),
        };
        Self { strands: (0..spectra.size()).map(strand).collect(), length: 0, lease: context.lease() }
    }

    /// Appends a factor to each sequence, unless that stays empty. For each pair of sequences, gives the sum of the products
    /// of the first of one with the last of the other, the second with the one before that, and so on.
    pub fn extend(
        &mut self,
        context: &Context,
        spectra: &Spectra,
        factors: &[Spectrum],
        pairs: &[[usize; 2]],
    ) -> Result<Vec<Spectrum>> {
        self.length += 1;
        let (whole, rest) = (self.length / BLOCK * BLOCK, self.length % BLOCK);
        let room = if rest == 1 { BLOCK } else { 0 };
        let vectors =
            factors.iter().map(Vec::len).sum::<usize>() + if whole == 0 { pairs.len() * spectra.size() } else { 0 };
        self.lease.grow::<Lanes>(room * vectors)?;
        let work = pairs.len() * (8 + if rest == 0 { whole * BLOCK } else { 2 * rest });
        workers::in_pieces(context, context.threads_for(work * spectra.size()), &mut self.strands, &|_, strands| {
            for Strand { channel, place, sequences, sums } in strands {
                for (sequence, factor) in sequences.iter_mut().zip(factors).filter(|pair| !pair.1.is_empty()) {
                    sequence.reserve_exact(room);
                    sequence.push(factor[*place]);
                }
                if rest == 0 {
                    sums.clear();
                }
                sums.resize(BLOCK * pairs.len(), Lanes::default());
                let mut add = |ahead: usize, parts: [Range<usize>; 2]| {
                    meter::spend(pairs.len() * (4 + parts[0].len()));
                    let sums = &mut sums[ahead * pairs.len()..];
                    spectra.channels[*channel].prime.run(Convolutions { sums, sequences, pairs, parts });
                };
                if rest == 0 {
                    (0..BLOCK).for_each(|ahead| add(ahead, [ahead..whole, ahead..whole]));
                } else {
                    add(rest, [0..rest, whole..whole + rest]);
                    (whole > 0).then(|| add(rest, [whole..whole + rest, 0..rest]));
                }
            }
            Ok(())
        })?;
        let mut found: Vec<_> = pairs.iter().map(|_| Vec::with_capacity(spectra.size())).collect();
        for strand in &self.strands {
            found.iter_mut().zip(&strand.sums[rest * pairs.len()..]).for_each(|(spectrum, &sum)| spectrum.push(sum));
        }
        Ok(found)
    }
}

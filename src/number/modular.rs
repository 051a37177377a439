//! Prime fields, alone or side by side.

use std::cell::RefCell;

use num_bigint::{BigInt, Sign};
use rand::RngExt;
use rand::rngs::SmallRng;

use super::field::Task;
use super::kernel::{
    self, AddAll, AddMultiple, Combine, Digits, Dot, Execute, Inverse, Isa, Moduli, MultiplyAll, Operation, Outer,
    Product, Scatter,
};
use super::{Concrete, Field, Instruction, LANES, Lanes, Pair, Sample, Word, long, transform};
use crate::control::{Context, Error, Result, workers};

/// The integers modulo each of the primes in a word.
pub struct Modular<W> {
    primes: W,
    moduli: Moduli,
    isa: Isa,
    random: RefCell<SmallRng>,
    context: Context,
    sample: Sample<W>,
}

pub type PrimeField = Modular<u32>;

impl<W: Word> Modular<W> {
    /// The primes are odd and below 2^30.
    pub fn new(primes: W, context: &Context) -> Self {
        let random = context.generator().into();
        Self {
            primes,
            moduli: Moduli::new(primes),
            isa: Isa::best(),
            random,
            context: context.clone(),
            sample: Sample::default(),
        }
    }

    pub fn primes(&self) -> W {
        self.primes
    }

    /// The ordinary residues of an element, from 0 to p - 1.
    pub fn standard(&self, a: &W) -> W {
        self.mul(a, &W::from_fn(|_| 1))
    }

    #[inline(always)]
    fn run<O: Operation>(&self, operation: O) -> O::Output {
        self.isa.run(&self.moduli, operation)
    }

    /// For work on one element, where few primes are best served inline.
    #[inline(always)]
    fn run_once<O: Operation>(&self, operation: O) -> O::Output {
        if W::COUNT < LANES { operation.scalar(&self.moduli) } else { self.run(operation) }
    }

    fn add_signed(&self, target: &mut [W], source: &[W], is_negated: bool) {
        let length = target.len().min(source.len());
        self.run(AddAll { target: &mut target[..length], source: &source[..length], is_negated });
    }

    fn signed(&self, negative: bool, magnitude: W) -> W {
        if negative { self.neg(&magnitude) } else { magnitude }
    }
}

impl<W: Word> Field for Modular<W> {
    type Element = W;
    type Lane = PrimeField;
    type Wide = Modular<Lanes>;
    const VECTOR: usize = LANES / W::COUNT;
    const PRIMES: usize = W::COUNT;

    #[inline]
    fn prime_count(&self) -> usize {
        W::COUNT
    }

    #[inline]
    fn context(&self) -> &Context {
        &self.context
    }

    #[inline]
    fn zero(&self) -> W {
        W::default()
    }

    #[inline]
    fn one(&self) -> W {
        W::from_fn(|lane| self.moduli.one.0[lane])
    }

    fn sample(&self) -> &Sample<W> {
        &self.sample
    }

    fn small(&self, value: i64) -> W {
        match u32::try_from(value.unsigned_abs()) {
            Ok(size) if W::COUNT < LANES => {
                let residue = |lane| kernel::multiply(&self.moduli, lane, size, self.moduli.radix.0[lane]);
                self.signed(value < 0, W::from_fn(residue))
            }
            _ => {
                let lanes = self.run(Digits(std::iter::once(value.unsigned_abs())));
                self.signed(value < 0, W::from_fn(|lane| lanes.0[lane]))
            }
        }
    }

    fn integer(&self, value: &BigInt) -> W {
        let lanes = self.run(Digits(value.iter_u64_digits().rev()));
        self.signed(value.sign() == Sign::Minus, W::from_fn(|lane| lanes.0[lane]))
    }

    fn random(&self) -> W {
        let mut random = self.random.borrow_mut();
        W::from_fn(|lane| random.random_range(0..self.primes.residues()[lane]))
    }

    #[inline]
    fn is_zero(&self, a: &W) -> bool {
        a.residues().iter().fold(0, |any, residue| any | residue) == 0
    }

    #[inline]
    fn add(&self, a: &W, b: &W) -> W {
        W::from_fn(|lane| kernel::add(&self.moduli, lane, a.residues()[lane], b.residues()[lane]))
    }

    #[inline]
    fn neg(&self, a: &W) -> W {
        W::from_fn(|lane| if a.residues()[lane] == 0 { 0 } else { self.primes.residues()[lane] - a.residues()[lane] })
    }

    #[inline]
    fn mul(&self, a: &W, b: &W) -> W {
        self.run_once(Product(a, b))
    }

    fn inverse_unrecorded(&self, a: &W) -> Result<W> {
        if a.residues().contains(&0) {
            return Err(Error::unlucky());
        }
        Ok(if *a == self.one() || self.neg(a) == self.one() { *a } else { self.run_once(Inverse(a)) })
    }

    #[inline]
    fn add_product(&self, target: &mut W, a: &W, b: &W) {
        self.run_once(AddMultiple { target: std::slice::from_mut(target), factor: a, source: std::slice::from_ref(b) });
    }

    #[inline]
    fn dot(&self, a: &[W], b: &[W]) -> W {
        let length = a.len().min(b.len());
        self.run(Dot(&a[..length], &b[..length]))
    }

    #[inline]
    fn add_multiple(&self, target: &mut [W], factor: &W, source: &[W]) {
        let length = target.len().min(source.len());
        self.run(AddMultiple { target: &mut target[..length], factor, source: &source[..length] });
    }

    fn add_all(&self, target: &mut [W], source: &[W]) {
        self.add_signed(target, source, false);
    }

    fn subtract_all(&self, target: &mut [W], source: &[W]) {
        self.add_signed(target, source, true);
    }

    fn multiply_all(&self, target: &mut [W], source: &[W]) {
        let length = target.len().min(source.len());
        self.run(MultiplyAll(&mut target[..length], &source[..length]));
    }

    /// Each lane is multiplied over the integers.
    fn long_product(&self, a: &[W], b: &[W]) -> Option<Vec<W>> {
        let least = if cfg!(test) { 40 } else { 1500 + 300 * W::COUNT };
        let length = (a.len() + b.len() - 1).next_power_of_two();
        if a.len().min(b.len()) < least || length > transform::LONGEST {
            return None;
        }
        let mut product = self.zeros(a.len() + b.len() - 1);
        for lane in 0..W::COUNT {
            let factors = [a, b].map(|own| own.iter().map(|value| value.residues()[lane]).collect());
            let sums = [vec![long::Product { factors: [0, 1], is_negated: false }]];
            for (target, value) in
                product.iter_mut().zip(transform::sums_of_products(&factors, &sums, length)[0].iter())
            {
                target.residues_mut()[lane] = kernel::reduce_long(&self.moduli, lane, value as u128);
            }
        }
        Some(product)
    }

    #[inline]
    fn add_multiple_at(&self, target: &mut [W], factor: &W, places: &[u32], source: &[W]) {
        self.run_once(Scatter { target, factor, places, source });
    }

    #[inline]
    fn combine<'a>(&self, target: &mut [W], terms: impl Iterator<Item = (&'a W, &'a [W])> + Clone) {
        self.run(Combine { target, terms });
    }

    fn concrete(&self, values: &[W]) -> Concrete {
        let field = Modular::new(self.primes.residues()[0], &self.context);
        Concrete::Residues(field.into(), values.iter().map(|value| Self::lane(value, 0)).collect())
    }

    fn add_outer(&self, rows: &mut [W], places: &[u32], factors: &[W], source: &[W]) {
        self.run(Outer { rows, places, factors, source });
    }

    fn execute(&self, values: &mut [W], instructions: &[Instruction], pairs: &[[u32; 2]]) -> Result<usize> {
        self.run(Execute { values, instructions, pairs }).ok_or_else(Error::unlucky)
    }

    fn map_shared<I: Sync, T: Send>(&self, threads: usize, inputs: &[I], task: &Task<Self, I, T>) -> Result<Vec<T>> {
        // Witnesses must come in order.
        if threads.min(inputs.len()) <= 1 || self.sample.is_watched() {
            return inputs.iter().map(|input| task(self, input)).collect();
        }
        let (primes, values, parameters) =
            (self.primes, self.sample.values.borrow().clone(), self.sample.parameters.get());
        workers::map(&self.context, threads, inputs, |context, input| {
            let field = Self::new(primes, context);
            field.sample.values.replace(values.clone());
            field.sample.parameters.set(parameters);
            task(&field, input)
        })
    }

    fn pairs(&self, values: &[W]) -> Option<(Pair, Vec<Pair>)> {
        let pair = |word: &W| Pair::from_fn(|lane| word.residues()[lane]);
        (W::COUNT >= Pair::COUNT).then(|| (pair(&self.primes), values.iter().map(pair).collect()))
    }

    fn widened(&self) -> Modular<Lanes> {
        Modular::new(self.moduli.primes, &self.context)
    }

    fn packed<'a>(samples: &dyn Fn(usize) -> &'a W) -> Lanes {
        Lanes::from_fn(|lane| samples(lane / W::COUNT).residues()[lane % W::COUNT])
    }

    #[inline]
    fn unpacked(a: &Lanes, sample: usize) -> W {
        W::from_fn(|lane| a.0[sample * W::COUNT + lane])
    }

    fn lanes(&self) -> Vec<PrimeField> {
        self.primes.residues().iter().map(|&prime| Modular::new(prime, &self.context)).collect()
    }

    #[inline]
    fn lane(a: &W, lane: usize) -> u32 {
        a.residues()[lane]
    }

    #[inline]
    fn set_lane(a: &mut W, lane: usize, value: u32) {
        a.residues_mut()[lane] = value;
    }
}

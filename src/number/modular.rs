//! Prime fields, alone or side by side.

use std::cell::RefCell;

use num_bigint::{BigInt, Sign};
use rand::RngExt;
use rand::rngs::SmallRng;

use super::kernel::{self, AddMultiple, Combine, Digits, Dot, Inverse, Isa, Moduli, Operation, Product, Scatter};
use super::{Concrete, Field, LANES, Sample, Word};
use crate::control::{Context, Error, Result};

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

    fn signed(&self, negative: bool, magnitude: W) -> W {
        if negative { self.neg(&magnitude) } else { magnitude }
    }
}

impl<W: Word> Field for Modular<W> {
    type Element = W;
    type Lane = PrimeField;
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
        if a.residues().contains(&0) { Err(Error::unlucky()) } else { Ok(self.run_once(Inverse(a))) }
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

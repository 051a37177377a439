//! Chinese remainders for many numbers over one list of primes.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigUint;

use super::kernel::{Digits, Inverse, Isa, Moduli, PlainSums, Product};
use super::long::{natural_division, natural_product};
use super::{LANES, Lanes, Word, from_limbs};
use crate::control::{Context, Result, meter};

/// Below this many primes a table of cofactors beats the tree.
const LEAF: usize = 2 * LANES;

/// With the kernels it does up to this many, but pays only after some sums. Their digits leave room for that many terms.
const WIDE_LEAF: usize = 256;
const SUMS_BEFORE_TABLE: usize = 16;
const DIGIT_BITS: usize = 26;

/// With M the product of the primes, the number with residues r_i is the sum of (r_i * weight_i mod p_i) * M / p_i.
pub struct Remainders {
    primes: Vec<u32>,
    weights: Vec<u32>,
    tree: Node,
}

struct Node {
    product: BigUint,
    below: Below,
    sums: AtomicUsize,
    /// The digits of product / p, in strips of 64 with a row for each prime.
    table: OnceLock<Vec<[Lanes; 4]>>,
}

enum Below {
    /// The limbs of product / p, for each prime.
    Cofactors(Vec<Vec<u64>>),
    Halves(Box<[Node; 2]>),
}

impl Node {
    fn new(context: &Context, primes: &[u32]) -> Result<Self> {
        context.poll()?;
        if primes.len() <= LEAF {
            let product: BigUint = primes.iter().product();
            let cofactors = primes.iter().map(|&prime| (&product / prime).to_u64_digits()).collect();
            return Ok(Self { product, below: Below::Cofactors(cofactors), sums: 0.into(), table: OnceLock::new() });
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = [Self::new(context, left)?, Self::new(context, right)?];
        Ok(Self {
            product: natural_product(&halves[0].product, &halves[1].product),
            below: Below::Halves(Box::new(halves)),
            sums: 0.into(),
            table: OnceLock::new(),
        })
    }

    /// Appends 1 / (M / p) mod p for each prime, given the product of the primes outside this node.
    fn weigh(&self, context: &Context, primes: &[u32], outside: &BigUint, weights: &mut Vec<u32>) -> Result<()> {
        context.poll()?;
        let outside = natural_division(outside, &self.product).1;
        let Below::Halves(halves) = &self.below else {
            for own in primes.chunks(LANES) {
                let words = Lanes::from_fn(|lane| own[lane % own.len()]);
                let (moduli, isa) = (&Moduli::new(words), Isa::best());
                let mut product = isa.run(moduli, Digits(outside.iter_u64_digits().rev()));
                for &other in primes {
                    let factor = Lanes::from_fn(|lane| if words.0[lane] == other { 1 } else { other });
                    product = isa.run(moduli, Product(&product, &isa.run(moduli, Product(&factor, &moduli.radix))));
                }
                let inverse = isa.run(moduli, Inverse(&product));
                weights.extend(&isa.run(moduli, Product(&inverse, &Lanes([1; LANES]))).0[..own.len()]);
            }
            return Ok(());
        };
        let (left, right) = primes.split_at(primes.len() / 2);
        halves[0].weigh(context, left, &natural_product(&outside, &halves[1].product), weights)?;
        halves[1].weigh(context, right, &natural_product(&outside, &halves[0].product), weights)
    }

    /// The sum of value_i * product / p_i.
    fn sum(&self, primes: &[u32], values: &[u32]) -> BigUint {
        if primes.len() <= WIDE_LEAF && self.sums.fetch_add(1, Relaxed) >= SUMS_BEFORE_TABLE {
            return self.sum_by_kernels(primes, values);
        }
        match &self.below {
            Below::Cofactors(cofactors) => {
                let mut columns = [0u128; LEAF / 2 + 1];
                for (&value, cofactor) in values.iter().zip(cofactors) {
                    columns
                        .iter_mut()
                        .zip(cofactor)
                        .for_each(|(sum, &limb)| *sum += u128::from(value) * u128::from(limb));
                }
                let mut carry = 0;
                from_limbs(&columns.map(|column| {
                    let sum = column + carry;
                    carry = sum >> 64;
                    sum as u64
                }))
            }
            Below::Halves(halves) => {
                let half = values.len() / 2;
                natural_product(&halves[0].sum(&primes[..half], &values[..half]), &halves[1].product)
                    + natural_product(&halves[1].sum(&primes[half..], &values[half..]), &halves[0].product)
            }
        }
    }

    fn sum_by_kernels(&self, primes: &[u32], values: &[u32]) -> BigUint {
        let table = self.table.get_or_init(|| {
            let strips = (self.product.bits() as usize).div_ceil(4 * LANES * DIGIT_BITS);
            let mut table = vec![[Lanes::default(); 4]; strips * primes.len()];
            for (row, &prime) in primes.iter().enumerate() {
                let words = (&self.product / prime).to_u32_digits();
                let word = |place: usize| u64::from(words.get(place).copied().unwrap_or(0));
                for (place, bit) in (0..strips * 4 * LANES).map(|place| (place, place * DIGIT_BITS)) {
                    let digit = (word(bit / 32) | word(bit / 32 + 1) << 32) >> (bit % 32) & ((1 << DIGIT_BITS) - 1);
                    Lanes::flat_mut(&mut table[place / 64 * primes.len() + row])[place % 64] = digit as u32;
                }
            }
            table
        });
        meter::spend(4 * table.len());
        let (moduli, isa) = (Moduli::new(primes[0]), Isa::best());
        let (mut words, mut carry, mut filled) = (Vec::with_capacity(primes.len() + 64), 0u128, 0);
        for sum in table.chunks(primes.len()).flat_map(|strip| isa.run(&moduli, PlainSums(values, strip))) {
            (carry, filled) = (carry + (u128::from(sum) << filled), filled + DIGIT_BITS);
            if filled >= 32 {
                words.push(carry as u32);
                (carry, filled) = (carry >> 32, filled - 32);
            }
        }
        words.extend([0, 32, 64].map(|shift| (carry >> shift) as u32));
        BigUint::new(words)
    }
}

impl Remainders {
    pub fn new(context: &Context, primes: &[u32]) -> Result<Self> {
        let (tree, mut weights) = (Node::new(context, primes)?, Vec::new());
        tree.weigh(context, primes, &BigUint::from(1u8), &mut weights)?;
        Ok(Self { primes: primes.to_vec(), weights, tree })
    }

    pub fn modulus(&self) -> &BigUint {
        &self.tree.product
    }

    /// The number below the modulus that has these residues.
    pub fn combine(&self, residues: impl Iterator<Item = u32>) -> BigUint {
        let weighted = residues.zip(self.weights.iter().zip(&self.primes));
        let values: Vec<u32> =
            weighted.map(|(r, (&w, &p))| (u64::from(r) * u64::from(w) % u64::from(p)) as u32).collect();
        if values.iter().all(|&value| value == 0) {
            BigUint::ZERO
        } else {
            natural_division(&self.tree.sum(&self.primes, &values), self.modulus()).1
        }
    }
}

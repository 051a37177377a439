//! Chinese remainders for many numbers over one list of primes.

use num_bigint::BigUint;
use num_integer::Integer;

use super::from_limbs;
use super::long::{natural_division, natural_product};
use crate::control::{Context, Result};

/// Below this many primes a table of cofactors beats the tree.
const LEAF: usize = 32;

/// 1/a modulo a prime that does not divide a.
fn inverse_modulo(a: u32, prime: u32) -> u32 {
    let solution = (a as i32).extended_gcd(&(prime as i32));
    solution.x.rem_euclid(prime as i32) as u32
}

/// With M the product of the primes, the number with residues r_i is the sum of (r_i * weight_i mod p_i) * M / p_i.
pub struct Remainders {
    primes: Vec<u32>,
    weights: Vec<u32>,
    tree: Node,
}

struct Node {
    product: BigUint,
    below: Below,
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
            return Ok(Self { product, below: Below::Cofactors(cofactors) });
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = [Self::new(context, left)?, Self::new(context, right)?];
        Ok(Self {
            product: natural_product(&halves[0].product, &halves[1].product),
            below: Below::Halves(Box::new(halves)),
        })
    }

    /// Appends 1 / (M / p) mod p for each prime, given the product of the primes outside this node.
    fn weigh(&self, context: &Context, primes: &[u32], outside: &BigUint, weights: &mut Vec<u32>) -> Result<()> {
        context.poll()?;
        let outside = natural_division(outside, &self.product).1;
        let Below::Halves(halves) = &self.below else {
            for &prime in primes {
                let start = u64::try_from(&outside % prime).unwrap_or(0);
                let others = primes.iter().filter(|&&other| other != prime);
                let cofactor = others.fold(start, |product, &other| product * u64::from(other) % u64::from(prime));
                weights.push(inverse_modulo(cofactor as u32, prime));
            }
            return Ok(());
        };
        let (left, right) = primes.split_at(primes.len() / 2);
        halves[0].weigh(context, left, &natural_product(&outside, &halves[1].product), weights)?;
        halves[1].weigh(context, right, &natural_product(&outside, &halves[0].product), weights)
    }

    /// The sum of value_i * product / p_i.
    fn sum(&self, values: &[u32]) -> BigUint {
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
                let (left, right) = values.split_at(values.len() / 2);
                natural_product(&halves[0].sum(left), &halves[1].product)
                    + natural_product(&halves[1].sum(right), &halves[0].product)
            }
        }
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
            natural_division(&self.tree.sum(&values), self.modulus()).1
        }
    }
}

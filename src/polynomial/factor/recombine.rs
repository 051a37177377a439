//! Van Hoeij's recombination: which p-adic factors multiply to a factor over Q?
//!
//! The map g -> f g'/g turns products into sums, and for a factor over Q its coefficients are small integers. So the
//! 0-1 vectors of the true factors are short vectors of a knapsack lattice. The lattice is fed 32 bits at a time, until
//! nothing else is short.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::hensel::{self, Residues};
use crate::control::{Result, Sort};
use crate::linear::Lattice;
use crate::number::PrimeField;
use crate::polynomial::integral;

const FEED_BITS: u64 = 32;

/// The irreducible factors of a squarefree primitive polynomial, given its factors modulo a prime.
pub fn true_factors(
    field: &PrimeField,
    polynomial: Vec<BigInt>,
    mut modular: Vec<Vec<u32>>,
) -> Result<Vec<Vec<BigInt>>> {
    // Factors are proved by division, so no bound is needed. The precision doubles until they appear, which for small
    // factors is long before it would hold the polynomial itself.
    let mut exponent = (polynomial[polynomial.len() - 1].bits() + 192).div_ceil(29) as u32;
    let (mut rest, mut found) = (polynomial, Vec::new());
    while modular.len() > 1 {
        modular.order_by_key(Vec::len);
        let lifted = hensel::lift(field, &rest, &modular, exponent)?;
        let mut search = Search { ring: Residues::new(field, exponent), rest, lifted, found };
        search.peel((0..modular.len()).map(|index| vec![index]).collect())?;
        while search.lifted.len() > 1 && search.knapsack()? {}
        modular = search.lifted.iter().map(|factor| integral::image(field, factor)).collect::<Result<_>>()?;
        (rest, found, exponent) = (search.rest, search.found, 2 * exponent);
    }
    found.push(rest);
    Ok(found)
}

struct Search<'a> {
    ring: Residues<'a>,
    /// What is left to factor, and its p-adic factors.
    rest: Vec<BigInt>,
    lifted: Vec<Vec<BigInt>>,
    found: Vec<Vec<BigInt>>,
}

impl Search<'_> {
    /// Takes out the classes that give factors. Every true factor is a union of classes, so those are irreducible, and
    /// so is the rest if one class is left. Returns whether anything changed.
    fn peel(&mut self, mut classes: Vec<Vec<usize>>) -> Result<bool> {
        classes.order_by_key(|class| class.iter().map(|&index| self.lifted[index].len() - 1).sum::<usize>());
        let (before, mut open, mut taken) = (self.lifted.len(), classes.len(), vec![false; self.lifted.len()]);
        for class in &classes {
            if open > 1 && self.divide_out(class)? {
                class.iter().for_each(|&index| taken[index] = true);
                open -= 1;
            }
        }
        let mut taken = taken.into_iter();
        self.lifted.retain(|_| taken.next() == Some(false));
        if open == 1 {
            let product =
                self.lifted.iter().try_fold(vec![1.into()], |all, factor| self.ring.multiply(&all, factor))?;
            self.lifted = vec![product];
        }
        Ok(self.lifted.len() < before)
    }

    fn divide_out(&mut self, class: &[usize]) -> Result<bool> {
        let (lead, modulus) = (self.rest[self.rest.len() - 1..].to_vec(), &self.ring.modulus);
        let product = class.iter().try_fold(lead, |all, &index| self.ring.multiply(&all, &self.lifted[index]))?;
        let balanced = |value: BigInt| if value.bits() + 2 >= modulus.bits() { value - modulus } else { value };
        let candidate: Vec<BigInt> = product.into_iter().map(balanced).collect();
        if candidate.iter().any(|value| value.bits() + 16 > modulus.bits()) {
            return Ok(false);
        }
        let candidate = integral::primitive(candidate);
        let Some(quotient) = integral::divide(self.ring.context, &self.rest, &candidate)? else { return Ok(false) };
        self.rest = quotient;
        self.found.push(candidate);
        Ok(true)
    }

    /// Feeds the lattice until a factor comes out, or the precision is used up.
    fn knapsack(&mut self) -> Result<bool> {
        let (context, count) = (self.ring.context, self.lifted.len());
        let _lease = context.lease_for::<u8>(count * self.rest.len() * (self.ring.modulus.bits() as usize / 8 + 32))?;
        let logarithmic = |factor: &Vec<BigInt>| {
            self.ring.multiply(&self.ring.divide(&self.rest, factor)?.0, &integral::derivative(factor))
        };
        let derivatives = self.lifted.iter().map(logarithmic).collect::<Result<Vec<_>>>()?;
        // Rounding moves the entry of a true factor by at most count / 2, and its own size by at most 1.
        let slack = count as i64 / 2 + 2;
        let (mut lattice, mut tried) = (Lattice::standard(context, count, slack)?, Vec::new());
        for (column, (index, bits)) in feeds(&self.rest, &self.ring.modulus).enumerate() {
            let digit = |derivative: &Vec<BigInt>| {
                let rounded: BigInt = ((&derivative[index] << (bits + 1)) / &self.ring.modulus + 1) >> 1;
                i64::from(rounded.iter_u32_digits().next().unwrap_or(0))
            };
            let digits: Vec<i64> = derivatives.iter().map(digit).collect();
            let value = |row: &Vec<i64>| {
                let products = row.iter().zip(&digits).map(|(entry, &digit)| (entry / slack).wrapping_mul(digit));
                i64::from(products.fold(0, i64::wrapping_add) as i32)
            };
            lattice.add_congruence(&lattice.rows().iter().map(value).collect::<Vec<_>>(), 1 << FEED_BITS)?;
            lattice.reduce(context, (slack * slack) as f64 * (count + column + 1) as f64)?;

            let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
            (0..count)
                .for_each(|k| classes.entry(lattice.rows().iter().map(|row| row[k]).collect()).or_default().push(k));
            let mut classes: Vec<Vec<usize>> = classes.into_values().collect();
            classes.order_by(Ord::cmp);
            if classes.len() < count && classes != tried {
                tried.clone_from(&classes);
                if self.peel(classes)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

/// Pairs (j, b): in coefficient j over the modulus, the 32 bits that end b places after the point are useful. Different
/// coefficients come before further bits of one, and the outer ones first. Few are needed, so they are found lazily.
fn feeds(polynomial: &[BigInt], modulus: &BigInt) -> impl Iterator<Item = (usize, u64)> + use<> {
    let sizes: Vec<f64> = polynomial.iter().map(|value| integral::log2(value.magnitude())).collect();
    let (count, precision) = (sizes.len() - 1, modulus.bits() - 1);
    let mut bounds = vec![None; count];
    let inwards = (0..count).map(move |k| if k % 2 == 0 { count - 1 - k / 2 } else { k / 2 });
    let all = (1..=precision / FEED_BITS).flat_map(move |level| inwards.clone().map(move |j| (j, level * FEED_BITS)));
    all.filter(move |&(j, bits)| {
        *bounds[j].get_or_insert_with(|| derivative_bound(&sizes, j)) <= (precision - bits) as f64
    })
}

/// A bound in bits for coefficient j of f g'/g, for any factor g, from the sizes in bits of the coefficients a_i of f.
///
/// It is a sum over roots r of the sum of a_i r^(i-j-1) for i > j, or of minus that for i <= j. The first grows with
/// |r| and the second falls, so the larger of the two at any one radius bounds the smaller at all.
fn derivative_bound(sizes: &[f64], j: usize) -> f64 {
    let largest = |terms: std::ops::Range<usize>, radius: f64| {
        terms.map(|i| sizes[i] + (i as f64 - j as f64 - 1.0) * radius).fold(f64::NEG_INFINITY, f64::max)
    };
    let reach = sizes.iter().fold(1.0, |most: f64, &size| most.max(size + 1.0));
    let (mut low, mut high, mut best) = (-reach, reach, f64::INFINITY);
    for _ in 0..40 {
        let radius = (low + high) / 2.0;
        let (rising, falling) = (largest(j + 1..sizes.len(), radius), largest(0..j + 1, radius));
        best = best.min(rising.max(falling));
        if rising > falling { high = radius } else { low = radius }
    }
    best + 2.0 * (sizes.len() as f64).log2() + 1.0
}

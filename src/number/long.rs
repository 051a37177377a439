//! Products, quotients and digits of integers, cut into pieces between which the meter can stop a computation.

use std::fmt::Write;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::transform;
use crate::control::meter;

/// A product of two numbers of this many bits takes some milliseconds.
const PIECE: u64 = if cfg!(test) { 1 << 12 } else { 1 << 19 };

/// Whether an operation on numbers of these sizes is a single piece. If so, it is noted.
#[inline]
fn is_piece(a: u64, b: u64) -> bool {
    let (short, long) = (a.min(b), a.max(b));
    let whole = long <= PIECE || short <= 256 || long * short.isqrt() <= PIECE * PIECE.isqrt();
    if whole {
        meter::spend(30 + (long / 64 * (short / 64 + 1).min(256)) as usize);
    }
    whole
}

/// The high and the low part.
fn split(number: &BigUint, bits: u64) -> (BigUint, BigUint) {
    let high = number >> bits;
    let low = number - (&high << bits);
    (high, low)
}

/// One term of a sum: the product of the factors at two places.
#[derive(Clone, Copy)]
pub struct Product {
    pub factors: [usize; 2],
    pub is_negated: bool,
}

/// The length of the transforms for some sums, if they are quicker than Karatsuba's and Toom's methods.
fn transform_length(limbs: &[usize], sums: &[Vec<Product>]) -> Option<usize> {
    let (mut plain, mut length, mut count, mut is_used) = (0.0, 0, 0, vec![false; limbs.len()]);
    for &Product { factors: [a, b], .. } in sums.iter().flatten() {
        let (short, long) = (limbs[a].min(limbs[b]), limbs[a].max(limbs[b]));
        plain += long as f64 * (short as f64).min(5.0 * (short as f64).powf(0.55));
        (length, count, is_used[a], is_used[b]) = (length.max(short + long - 1), count + 1, true, true);
    }
    let length = (length + 1).next_power_of_two().max(transform::SHORTEST);
    let terms = sums.iter().map(Vec::len).max().unwrap_or(0) * length;
    if 2 * length > transform::LONGEST || terms > transform::MOST_TERMS {
        return None;
    }
    let transforms = is_used.iter().filter(|&&own| own).count() + sums.iter().filter(|own| !own.is_empty()).count();
    let work = length * (transforms * (length.ilog2() as usize / 2 + 6) + count + 6) + 8_000;
    (plain > work as f64 || cfg!(test) && length > 64).then_some(length)
}

/// No factor in a product is zero, and no product has more limbs than `length`.
fn by_transforms(factors: &[&BigInt], sums: &[Vec<Product>], length: usize) -> Vec<BigInt> {
    let signed = |&Product { factors: [a, b], is_negated }: &Product| Product {
        factors: [a, b],
        is_negated: is_negated ^ (factors[a].sign() != factors[b].sign()),
    };
    let sums: Vec<Vec<_>> = sums.iter().map(|sum| sum.iter().map(signed).collect()).collect();
    let digits: Vec<_> = factors.iter().map(|own| own.magnitude().to_u32_digits()).collect();
    let carried = |coefficients: transform::Coefficients| {
        let (mut digits, mut carry) = (Vec::with_capacity(2 * length), 0);
        coefficients.iter().for_each(|coefficient| {
            digits.push((carry + coefficient) as u32);
            carry = (carry + coefficient) >> 32;
        });
        let above = BigInt::from(carry) << (32 * digits.len());
        BigInt::from(BigUint::new(digits)) + above
    };
    transform::sums_of_products(&digits, &sums, 2 * length).into_iter().map(carried).collect()
}

/// Long factors that occur in several products cost little more than in one.
pub fn sums_of_products(factors: &[&BigInt], sums: &[Vec<Product>]) -> Vec<BigInt> {
    let is_nonzero = |own: &&Product| own.factors.iter().all(|&place| !factors[place].is_zero());
    let sums: Vec<Vec<_>> = sums.iter().map(|sum| sum.iter().filter(is_nonzero).copied().collect()).collect();
    if let Some(length) =
        transform_length(&factors.iter().map(|own| own.iter_u64_digits().len()).collect::<Vec<_>>(), &sums)
    {
        return by_transforms(factors, &sums, length);
    }
    let add = |sum: BigInt, &Product { factors: [a, b], is_negated }: &Product| {
        if is_negated { sum - product(factors[a], factors[b]) } else { sum + product(factors[a], factors[b]) }
    };
    sums.iter().map(|sum| sum.iter().fold(BigInt::ZERO, add)).collect()
}

#[inline]
pub fn natural_product(a: &BigUint, b: &BigUint) -> BigUint {
    if a.bits().min(b.bits()) < PIECE / 64 && is_piece(a.bits(), b.bits()) { a * b } else { long_product(a, b) }
}

fn long_product(a: &BigUint, b: &BigUint) -> BigUint {
    let (short, long) = if a.bits() <= b.bits() { (a, b) } else { (b, a) };
    let sums = [vec![Product { factors: [0, 1], is_negated: false }]];
    let length = transform_length(&[a, b].map(|own| own.iter_u64_digits().len()), &sums);
    if let Some(length) = length.filter(|_| long.bits() <= 8 * short.bits()) {
        let factors = [a, b].map(|own| BigInt::from(own.clone()));
        return by_transforms(&[&factors[0], &factors[1]], &sums, length).remove(0).into_parts().1;
    }
    if length.is_none() && is_piece(a.bits(), b.bits()) {
        return a * b;
    }
    let (half, (high, low)) = (long.bits() / 2, split(long, long.bits() / 2));
    (natural_product(&high, short) << half) + natural_product(&low, short)
}

/// The quotient and the remainder.
pub fn natural_division(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let length = a.bits().saturating_sub(b.bits());
    if is_piece(length, b.bits()) {
        return a.div_rem(b);
    }
    if 2 * length > b.bits() {
        let (half, (high, low)) = (length / 2, split(a, length / 2));
        let (upper, rest) = natural_division(&high, b);
        let (lower, rest) = natural_division(&((rest << half) + low), b);
        return ((upper << half) + lower, rest);
    }
    // The leading bits give a short quotient, or one less.
    let dropped = b.bits() - length - 64;
    let guess = natural_division(&(a >> dropped), &((b >> dropped) + 1u8)).0;
    let (missing, rest) = (a - natural_product(&guess, b)).div_rem(b);
    (guess + missing, rest)
}

pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), natural_product(a.magnitude(), b.magnitude()))
}

/// Rounded towards zero.
pub fn quotient(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), natural_division(a.magnitude(), b.magnitude()).0)
}

/// About 2^(precision + the bits of the number) over it, by Newton's iteration. The error is below 8.
fn reciprocal(number: &BigInt, precision: u64) -> BigInt {
    let top = number >> number.bits().saturating_sub(precision + 8);
    if precision <= PIECE / 64 {
        return quotient(&(BigInt::one() << (precision + top.bits())), &top);
    }
    let half = precision / 2 + 8;
    let (rough, dropped) = (reciprocal(&top, half), top.bits().saturating_sub(half + 8));
    let error = ((BigInt::one() << (half + top.bits())) - product(&top, &rough)) >> dropped;
    (product(&rough, &error) >> (2 * half + top.bits() - precision - dropped)) + (rough << (precision - half))
}

/// The quotients by one positive number, each to the nearest integer, or if it is within 1/500 of a tie to either.
pub fn rounded_quotients(numbers: &[BigInt], divisor: &BigInt) -> Vec<BigInt> {
    let precision = numbers.iter().map(BigInt::bits).max().unwrap_or(0).saturating_sub(divisor.bits()) + 16;
    let (inverse, dropped) = (reciprocal(divisor, precision), divisor.bits().saturating_sub(16));
    let tops: Vec<_> = numbers.iter().map(|number| number >> dropped).collect();
    let sums: Vec<_> = (1..=tops.len()).map(|place| vec![Product { factors: [0, place], is_negated: false }]).collect();
    let products = sums_of_products(&[&inverse].into_iter().chain(&tops).collect::<Vec<_>>(), &sums);
    products.into_iter().map(|own| ((own >> (precision + divisor.bits() - dropped - 1)) + 1) >> 1).collect()
}

pub fn power_of_ten(exponent: u64) -> BigUint {
    if exponent == 0 {
        return BigUint::one();
    }
    let root = power_of_ten(exponent / 2);
    natural_product(&root, &root) * if exponent % 2 == 1 { 10u8 } else { 1 }
}

/// By repeated division by 10^19, with its reciprocal (Möller and Granlund). Each step waits for the last, so four divisions
/// follow each other down the limbs.
fn short_digits(mut limbs: Vec<u64>) -> String {
    const BASE: u64 = 10u64.pow(19);
    const RECIPROCAL: u64 = (u128::MAX / BASE as u128) as u64;
    let mut groups = Vec::with_capacity(limbs.len() + 8);
    while !limbs.is_empty() {
        meter::spend(8 * limbs.len());
        let mut rests = [0; 4];
        for limb in limbs.iter_mut().rev() {
            for rest in &mut rests {
                let guess = u128::from(RECIPROCAL) * u128::from(*rest) + (u128::from(*rest) << 64 | u128::from(*limb));
                let quotient = ((guess >> 64) as u64).wrapping_add(1);
                let left = limb.wrapping_sub(quotient.wrapping_mul(BASE));
                let too_large = u64::from(left > guess as u64).wrapping_neg();
                (*limb, *rest) = (quotient.wrapping_add(too_large), left.wrapping_add(too_large & BASE));
                if *rest >= BASE {
                    (*limb, *rest) = (*limb + 1, *rest - BASE);
                }
            }
        }
        groups.extend(rests);
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
    }
    groups.truncate(groups.iter().rposition(|&group| group != 0).map_or(0, |top| top + 1));
    let mut digits = groups.pop().unwrap_or(0).to_string();
    groups.iter().rev().for_each(|group| _ = write!(digits, "{group:019}"));
    digits
}

/// In base ten.
pub fn digits(number: &BigUint) -> String {
    if number.bits() <= 256 {
        return number.to_string();
    }
    if number.bits() <= PIECE / 32 + 256 {
        return short_digits(number.to_u64_digits());
    }
    let count = number.bits() * 3 / 20;
    let (high, low) = natural_division(number, &power_of_ten(count));
    let low = digits(&low);
    digits(&high) + &"0".repeat(count as usize - low.len()) + &low
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::control::{Context, ErrorKind, fault};
    use crate::number::{from_limbs, gcd};
    use crate::testing::properties;

    /// Long runs of zeros and ones carry furthest.
    fn natural() -> impl Strategy<Value = BigUint> {
        let run = (prop_oneof![Just(0), Just(u64::MAX), any::<u64>()], 1..80usize);
        prop::collection::vec(run, 1..12).prop_map(|runs| {
            from_limbs(&runs.into_iter().flat_map(|(limb, count)| vec![limb; count]).collect::<Vec<_>>()) + 1u8
        })
    }

    proptest! {
        #![proptest_config(properties(200))]

        #[test]
        fn the_pieces_add_up(a in natural(), b in natural(), tens in 0..9000u32) {
            let whole = &a * &b;
            prop_assert_eq!(&natural_product(&a, &b), &whole);
            for dividend in [&whole - 1u8, whole, a] {
                prop_assert_eq!(natural_division(&dividend, &b), dividend.div_rem(&b));
            }
            for number in [power_of_ten(tens.into()), BigUint::from(10u8).pow(tens) - 1u8, b] {
                prop_assert_eq!(digits(&number), number.to_string());
            }
            prop_assert_eq!(power_of_ten(tens.into()), BigUint::from(10u8).pow(tens));
        }
    }

    proptest! {
        #![proptest_config(properties(100))]

        #[test]
        fn sums_of_products_and_rounded_quotients_are_right(a in natural(), b in natural(), c in natural()) {
            let [a, b, c] = [BigInt::from(a), -BigInt::from(b), c.into()];
            let term = |factors, is_negated| Product { factors, is_negated };
            let sums = [vec![term([0, 1], false), term([2, 2], true)], Vec::new(), vec![term([1, 2], true), term([3, 0], false)]];
            let found = sums_of_products(&[&a, &b, &c, &BigInt::ZERO], &sums);
            prop_assert_eq!(&found, &[&a * &b - &c * &c, BigInt::ZERO, -&b * &c]);
            for (number, rounded) in found.iter().zip(rounded_quotients(&found, &c)) {
                prop_assert!(((rounded * &c - number) * 1000u32).magnitude() <= (&c * 502u32).magnitude());
            }
        }
    }

    #[test]
    fn one_operation_can_be_stopped_halfway() {
        let (a, b) = (BigInt::from(7).pow(30_000), BigInt::from(3).pow(25_000) + 2);
        let operations: [&dyn Fn(); 4] =
            [&|| drop(product(&a, &b)), &|| drop(quotient(&a, &b)), &|| drop(gcd(&a, &b)), &|| {
                drop(digits(a.magnitude()))
            }];
        for operation in operations {
            let run = || {
                operation();
                Ok(())
            };
            let (outcome, _) = fault::cancelling(20, || Context::default().guard(run));
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
        }
    }
}

//! Euclid's algorithm on big integers, a word of quotients at a time (Lehmer): gcds and rational reconstruction.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::long::{natural_division, natural_product, product, quotient};
use crate::control::{Context, Result, meter};

/// A quotient of this many bits marks a fraction. By chance one in about 2^32 quotients is as large.
const TELLING_BITS: u64 = 32;

/// Digits in base 2^64, least significant first, without leading zeros.
type Limbs = Vec<u64>;

pub fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// `limbs >> shift`, which fits 127 bits.
fn leading(limbs: &[u64], shift: u64) -> u128 {
    let (start, offset) = ((shift / 64) as usize, shift % 64);
    let limb = |k: usize| u128::from(limbs.get(start + k).copied().unwrap_or(0));
    (limb(0) | limb(1) << 64) >> offset | (limb(2) << 64) << (64 - offset).min(63) << u64::from(offset == 0)
}

/// Replaces (a, b) by its product with a matrix that keeps both non-negative.
fn transform([a, b]: &mut [Limbs; 2], matrix: [[i64; 2]; 2]) {
    let length = a.len().max(b.len()) + 1;
    a.resize(length, 0);
    b.resize(length, 0);
    let mut carries = [0i128; 2];
    for (a, b) in a.iter_mut().zip(b.iter_mut()) {
        let sums = [0, 1].map(|k| {
            carries[k] + i128::from(matrix[k][0]) * i128::from(*a) + i128::from(matrix[k][1]) * i128::from(*b)
        });
        [*a, *b] = sums.map(|sum| sum as u64);
        carries = sums.map(|sum| sum >> 64);
    }
    for limbs in [a, b] {
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
    }
}

/// Two consecutive remainders of (modulus, x), and if wanted the sizes of their cofactors: remainder = ±cofactor * x.
struct Euclid {
    remainders: [Limbs; 2],
    cofactors: Option<[Limbs; 2]>,
    /// The sign of the second cofactor.
    negative: bool,
}

impl Euclid {
    /// Takes at least one step, and never steps over a telling quotient unless it comes first.
    fn advance(&mut self) {
        meter::spend(100 + 4 * self.remainders[0].len());
        let shift = bits(&self.remainders[0]).saturating_sub(124);
        let [mut a, mut b] = [0, 1].map(|k| leading(&self.remainders[k], shift));
        let (mut rows, mut steps) = ([[1u128, 0], [0, 1]], 0);
        while b > 0 {
            let quotient = if a - b < b { 1 } else { a / b };
            if quotient >> (TELLING_BITS - 2) != 0 {
                break;
            }
            let (rest, next) = (a - quotient * b, [0, 1].map(|k| rows[0][k] + quotient * rows[1][k]));
            // Collins's condition, under which the leading bits give the true quotient.
            if next[1] >> 61 != 0 || rest < next[1] || b - rest < next[1] + rows[1][1] {
                break;
            }
            (a, b, rows, steps) = (b, rest, [rows[1], next], steps + 1);
        }
        if steps == 0 {
            return self.divide();
        }
        let [[p, q], [r, s]] = rows.map(|row| row.map(|entry| entry as i64));
        let odd = steps % 2 == 1;
        transform(&mut self.remainders, if odd { [[-p, q], [r, -s]] } else { [[p, -q], [-r, s]] });
        if let Some(cofactors) = &mut self.cofactors {
            transform(cofactors, [[p, q], [r, s]]);
        }
        self.negative ^= odd;
    }

    fn divide(&mut self) {
        let (quotient, rest) = natural_division(&from_limbs(&self.remainders[0]), &from_limbs(&self.remainders[1]));
        self.remainders[0] = rest.to_u64_digits();
        self.remainders.swap(0, 1);
        if let Some(cofactors) = &mut self.cofactors {
            cofactors[0] =
                (from_limbs(&cofactors[0]) + natural_product(&quotient, &from_limbs(&cofactors[1]))).to_u64_digits();
            cofactors.swap(0, 1);
        }
        self.negative ^= true;
    }
}

/// The non-negative greatest common divisor.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (large, small) = if a.magnitude() >= b.magnitude() { (a, b) } else { (b, a) };
    meter::spend(100 + large.bits() as usize / 8);
    if small.is_zero() {
        return large.abs();
    }
    if let Ok(word) = u64::try_from(small.magnitude()) {
        let rest = if word == 1 { 0 } else { (large.magnitude() % word).iter_u64_digits().next().unwrap_or(0) };
        return word.gcd(&rest).into();
    }
    let remainders = [large, small].map(|number| number.magnitude().to_u64_digits());
    let mut euclid = Euclid { remainders, cofactors: None, negative: false };
    while euclid.remainders[1].len() > 1 {
        euclid.advance();
    }
    let [a, b] = euclid.remainders.map(|limbs| BigInt::from(from_limbs(&limbs)));
    gcd(&a, &b)
}

/// The least common multiple of positive numbers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    product(a, &quotient(b, &gcd(a, b)))
}

/// The greatest common divisor of all the numbers.
pub fn content<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigInt::ZERO;
    for number in numbers {
        common = gcd(&common, number);
        if common.is_one() {
            break;
        }
    }
    common
}

/// The first fraction congruent to `residue` whose two parts together are much smaller than `modulus`, and which
/// `confirm` accepts (Monagan's maximal quotient). The parts need not be of equal size. A few primes of the modulus may
/// be wrong: they turn up as a common factor, which is cancelled.
pub fn reconstruct(
    context: &Context,
    residue: &BigUint,
    modulus: &BigUint,
    confirm: impl Fn(&BigInt, &BigInt) -> bool,
) -> Result<Option<(BigInt, BigInt)>> {
    let remainders = [modulus.to_u64_digits(), residue.to_u64_digits()];
    let mut euclid = Euclid { remainders, cofactors: Some([vec![], vec![1]]), negative: false };
    while let Euclid { remainders: [previous, current], cofactors: Some([_, cofactor]), negative } = &euclid {
        if bits(previous) > bits(current) + TELLING_BITS {
            let numerator = BigInt::from_biguint(if *negative { Sign::Minus } else { Sign::Plus }, from_limbs(current));
            let denominator = BigInt::from(from_limbs(cofactor));
            if confirm(&numerator, &denominator) {
                let common = gcd(&numerator, &denominator);
                return Ok(Some((quotient(&numerator, &common), quotient(&denominator, &common))));
            }
        }
        if current.is_empty() {
            break;
        }
        context.poll()?;
        euclid.advance();
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::properties;

    fn integer(limbs: usize) -> impl Strategy<Value = BigInt> {
        let limb = prop_oneof![Just(0), Just(1), Just(u64::MAX), any::<u64>(), any::<u64>()];
        prop::collection::vec(limb, 0..limbs).prop_map(|limbs| from_limbs(&limbs).into())
    }

    proptest! {
        #![proptest_config(properties(500))]

        #[test]
        fn gcd_agrees_with_the_binary_algorithm(a in integer(12), b in integer(12), common in integer(5)) {
            let (a, b) = (a * &common, -b * &common);
            prop_assert_eq!(gcd(&a, &b), a.gcd(&b));
        }

        #[test]
        fn unbalanced_fractions_come_back(a in integer(9), b in integer(9), negative: bool) {
            let fraction = crate::number::ratio(if negative { -a } else { a }, b + 1);
            let (a, b) = (fraction.numer(), fraction.denom());
            let modulus = BigInt::from(1_000_003).pow((a.bits() + b.bits() + 36).div_ceil(19) as u32);
            let residue = (a * b.modinv(&modulus).unwrap()).mod_floor(&modulus);
            let confirm = |x: &BigInt, y: &BigInt| x * b == y * a;
            let found = reconstruct(&Context::default(), residue.magnitude(), modulus.magnitude(), confirm);
            prop_assert_eq!(found.unwrap(), Some((a.clone(), b.clone())));
        }
    }
}

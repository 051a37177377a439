//! Euclid's algorithm on big integers, a word of quotients at a time (Lehmer): gcds and rational reconstruction.
//!
//! On long numbers it leaps, by running itself on their leading bits (the half-gcd).

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::long::{Product, natural_division, natural_product, product, quotient, sums_of_products};
use crate::control::{Context, Result, meter};

/// A quotient of this many bits marks a fraction. By chance one in about 2^32 quotients is as large.
const TELLING_BITS: u64 = 32;

/// The least fall in bits that is worth a leap.
const LEAP: u64 = if cfg!(test) { 1 << 10 } else { 1 << 14 };

/// A leap keeps its remainders this many bits above their cofactors, so that the bits it has dropped cannot matter.
const MARGIN: u64 = 256;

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

fn trim(limbs: &mut Limbs) {
    limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
}

/// Replaces (a, b) by (p a - q b, s b - r a), which are not negative, or with `ADD` by the sums.
fn transform<const ADD: bool>([a, b]: &mut [Limbs; 2], [[p, q], [r, s]]: [[u64; 2]; 2]) {
    let length = a.len().max(b.len()) + 1;
    a.resize(length, 0);
    b.resize(length, 0);
    let mut carries = [0i64; 2];
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b)) as i128;
    for (a, b) in a.iter_mut().zip(b.iter_mut()) {
        let joined = |own: i128, other: i128| if ADD { own + other } else { own - other };
        let first = i128::from(carries[0]) + joined(times(p, *a), times(q, *b));
        let second = i128::from(carries[1]) + joined(times(s, *b), times(r, *a));
        (*a, *b, carries) = (first as u64, second as u64, [(first >> 64) as i64, (second >> 64) as i64]);
    }
    trim(a);
    trim(b);
}

/// Two consecutive remainders, and the sizes of some pairs of cofactors, whose signs alternate.
struct Euclid {
    remainders: [Limbs; 2],
    cofactors: Vec<[Limbs; 2]>,
    /// Whether the number of steps is odd.
    negative: bool,
    /// No step goes far below this many bits.
    floor: u64,
}

impl Euclid {
    /// Takes at least one step unless the floor is in the way, and never steps over a telling quotient unless it comes
    /// first.
    fn advance(&mut self) -> bool {
        meter::spend(100 + 4 * self.remainders[0].len());
        if self.leap() {
            return true;
        }
        let shift = bits(&self.remainders[0]).saturating_sub(124);
        let [mut a, mut b] = [0, 1].map(|k| leading(&self.remainders[k], shift));
        let (mut rows, mut steps) = ([[1u64, 0], [0, 1]], 0);
        while b > 0 && a >= b && a >> (TELLING_BITS - 2) < b {
            // The leading words give the quotient, or one less.
            let dropped = 65u32.saturating_sub(a.leading_zeros());
            let mut quotient = (a >> dropped) as u64 / ((b >> dropped) as u64 + u64::from(dropped > 0));
            let mut rest = a - u128::from(quotient) * b;
            if rest >= b {
                (quotient, rest) = (quotient + 1, rest - b);
            }
            let next = [0, 1].map(|k| u128::from(rows[0][k]) + u128::from(quotient) * u128::from(rows[1][k]));
            // Collins's condition, under which the leading bits give the true quotient.
            if next[1] >> 61 != 0 || rest < next[1] || b - rest < next[1] + u128::from(rows[1][1]) {
                break;
            }
            (a, b, rows, steps) = (b, rest, [rows[1], next.map(|entry| entry as u64)], steps + 1);
        }
        if steps == 0 {
            return self.divide();
        }
        self.cofactors.iter_mut().for_each(|pair| transform::<true>(pair, rows));
        if steps % 2 == 1 {
            self.remainders.swap(0, 1);
            rows.iter_mut().for_each(|row| row.swap(0, 1));
            self.negative ^= true;
        }
        transform::<false>(&mut self.remainders, rows);
        true
    }

    fn divide(&mut self) -> bool {
        let (quotient, rest) = natural_division(&from_limbs(&self.remainders[0]), &from_limbs(&self.remainders[1]));
        if rest.bits() + MARGIN / 2 < self.floor {
            return false;
        }
        self.remainders[0] = rest.to_u64_digits();
        self.remainders.swap(0, 1);
        for pair in &mut self.cofactors {
            pair[0] = (from_limbs(&pair[0]) + natural_product(&quotient, &from_limbs(&pair[1]))).to_u64_digits();
            pair.swap(0, 1);
        }
        self.negative ^= true;
        true
    }

    fn may_go_on(&self) -> bool {
        let [large, small] = [0, 1].map(|k| bits(&self.remainders[k]));
        small > self.floor && (small..small + TELLING_BITS - 2).contains(&large)
    }

    /// While the remainders fall by some bits, twice as many leading bits decide the quotients.
    fn leap(&mut self) -> bool {
        let size = bits(&self.remainders[0]);
        let fall = size.saturating_sub(self.floor).min(size / 3);
        if fall < LEAP || !self.may_go_on() {
            return false;
        }
        let dropped = (size - 2 * fall - MARGIN) / 64;
        let mut top = Self {
            remainders: self.remainders.each_ref().map(|own| own[dropped as usize..].to_vec()),
            cofactors: vec![[vec![1], vec![]], [vec![], vec![1]]],
            negative: false,
            floor: (size - 64 * dropped) / 2 + MARGIN,
        };
        while top.may_go_on() && top.advance() {}
        if top.cofactors[0][1].is_empty() {
            return false;
        }
        let number = |limbs: &[u64]| BigInt::from(from_limbs(limbs));
        let matrix: Vec<_> = top.cofactors.iter().flatten().map(|entry| number(entry)).collect();
        let times_matrix = |pair: [&[u64]; 2], is_signed: bool| {
            let term = |row: usize, column: usize| Product {
                factors: [2 * column + row, 4 + column],
                is_negated: is_signed && (row != column) != top.negative,
            };
            let (pair, sums) = (pair.map(number), [0, 1].map(|row| vec![term(row, 0), term(row, 1)]));
            sums_of_products(&matrix.iter().chain(&pair).collect::<Vec<_>>(), &sums)
        };
        let lows = times_matrix(self.remainders.each_ref().map(|own| &own[..dropped as usize]), true);
        self.remainders = [0, 1].map(|k| ((number(&top.remainders[k]) << (64 * dropped)) + &lows[k]).to_u64_digits().1);
        for pair in &mut self.cofactors {
            let next = times_matrix([&pair[0], &pair[1]], false);
            *pair = [0, 1].map(|k| next[k].to_u64_digits().1);
        }
        self.negative ^= top.negative;
        true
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
    let mut euclid = Euclid { remainders, cofactors: Vec::new(), negative: false, floor: 0 };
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
    let mut euclid = Euclid { remainders, cofactors: vec![[vec![], vec![1]]], negative: false, floor: 0 };
    loop {
        let (Euclid { remainders: [previous, current], negative, .. }, cofactor) = (&euclid, &euclid.cofactors[0][1]);
        if bits(previous) > bits(current) + TELLING_BITS {
            let numerator = BigInt::from_biguint(if *negative { Sign::Minus } else { Sign::Plus }, from_limbs(current));
            let denominator = BigInt::from(from_limbs(cofactor));
            if confirm(&numerator, &denominator) {
                let common = gcd(&numerator, &denominator);
                return Ok(Some((quotient(&numerator, &common), quotient(&denominator, &common))));
            }
        }
        if current.is_empty() {
            return Ok(None);
        }
        context.poll()?;
        euclid.advance();
    }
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
        #![proptest_config(properties(200))]

        #[test]
        fn gcd_agrees_with_the_binary_algorithm(a in integer(150), b in integer(150), common in integer(50)) {
            let (a, b) = (a * &common, -b * &common);
            prop_assert_eq!(gcd(&a, &b), a.gcd(&b));
        }

        #[test]
        fn unbalanced_fractions_come_back(a in integer(60), b in integer(60), negative: bool) {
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

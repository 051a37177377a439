//! Sums of products of integers, in place. A series takes millions of short products, and each would allocate.

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use crate::control::meter;
use crate::number::long;

/// The real and the imaginary part.
pub type Gaussian = [BigInt; 2];

/// If both factors have more bits than this, the schoolbook's method is too slow.
const SHORT: u64 = 48 * 64;

/// The limbs of the positive and of the negative terms.
#[derive(Default)]
struct Sum([Vec<u64>; 2]);

/// Adds a multiple of a number to some limbs, which have room for it.
#[inline]
fn add_row(limbs: &mut [u64], factor: u64, number: &BigInt) {
    let (digits, mut carry) = (number.iter_u64_digits(), 0u64);
    let (low, high) = limbs.split_at_mut(digits.len());
    for (limb, digit) in low.iter_mut().zip(digits) {
        let sum = u128::from(digit) * u128::from(factor) + u128::from(*limb) + u128::from(carry);
        (*limb, carry) = (sum as u64, (sum >> 64) as u64);
    }
    for limb in high {
        let (sum, overflows) = limb.overflowing_add(carry);
        (*limb, carry) = (sum, 1);
        if !overflows {
            break;
        }
    }
}

impl Sum {
    #[inline]
    fn add(&mut self, a: &BigInt, b: &BigInt, is_negated: bool) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        let (short, long) = if a.iter_u64_digits().len() <= b.iter_u64_digits().len() { (a, b) } else { (b, a) };
        if short.bits() > SHORT {
            return self.add(&1.into(), &long::product(a, b), is_negated);
        }
        let limbs = &mut self.0[usize::from((a.sign() != b.sign()) != is_negated)];
        // The spare limb takes the carries of any number of terms.
        let length = short.iter_u64_digits().len() + long.iter_u64_digits().len() + 1;
        if limbs.len() < length {
            limbs.resize(length, 0);
        }
        for (shift, factor) in short.iter_u64_digits().enumerate() {
            add_row(&mut limbs[shift..], factor, long);
        }
    }

    /// The sum over 2^shift, rounded towards zero. It starts again from zero.
    fn take(&mut self, shift: u64, halves: &mut Vec<u32>) -> BigInt {
        let [plus, minus] = &mut self.0;
        let length = plus.len().max(minus.len());
        if length == 0 {
            return BigInt::ZERO;
        }
        meter::spend(20 * length);
        plus.resize(length + 1, 0);
        minus.resize(length + 1, 0);
        let is_negative = plus.iter().rev().lt(minus.iter().rev());
        let ((large, small), mut borrow) = (if is_negative { (minus, plus) } else { (plus, minus) }, false);
        for (limb, other) in large.iter_mut().zip(small.iter()) {
            let difference = u128::from(*limb).wrapping_sub(u128::from(*other) + u128::from(borrow));
            (*limb, borrow) = (difference as u64, difference >> 64 != 0);
        }
        halves.clear();
        for pair in large[length.min(shift as usize / 64)..].windows(2) {
            let limb = (u128::from(pair[1]) << 64 | u128::from(pair[0])) >> (shift % 64);
            halves.extend([limb as u32, (limb >> 32) as u32]);
        }
        large.clear();
        small.clear();
        BigInt::from_slice(if is_negative { Sign::Minus } else { Sign::Plus }, halves)
    }
}

#[derive(Default)]
pub struct Accumulator {
    parts: [Sum; 2],
    halves: Vec<u32>,
}

impl Accumulator {
    #[inline]
    pub fn add_product(&mut self, [a, b]: [&BigInt; 2], [c, d]: &Gaussian) {
        let [re, im] = &mut self.parts;
        re.add(a, c, false);
        re.add(b, d, true);
        im.add(a, d, false);
        im.add(b, c, false);
    }

    /// The sum over 2^shift, each part rounded towards zero. It starts again from zero.
    pub fn take(&mut self, shift: u64) -> Gaussian {
        [0, 1].map(|part| self.parts[part].take(shift, &mut self.halves))
    }
}

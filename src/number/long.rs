//! Products, quotients and digits of integers, cut into pieces between which the meter can stop a computation.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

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

pub fn natural_product(a: &BigUint, b: &BigUint) -> BigUint {
    if is_piece(a.bits(), b.bits()) {
        return a * b;
    }
    // Karatsuba's method.
    let half = a.bits().max(b.bits()) / 2;
    let ((a1, a0), (b1, b0)) = (split(a, half), split(b, half));
    let (high, low) = (natural_product(&a1, &b1), natural_product(&a0, &b0));
    let middle = natural_product(&(a1 + a0), &(b1 + b0)) - &high - &low;
    (((high << half) + middle) << half) + low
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

pub fn power_of_ten(exponent: u64) -> BigUint {
    if exponent == 0 {
        return BigUint::one();
    }
    let root = power_of_ten(exponent / 2);
    natural_product(&root, &root) * if exponent % 2 == 1 { 10u8 } else { 1 }
}

/// In base ten.
pub fn digits(number: &BigUint) -> String {
    if is_piece(number.bits(), number.bits()) {
        return number.to_string();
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

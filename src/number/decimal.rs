//! Real and complex numbers rounded to decimal digits.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

use super::long::{self, natural_division, natural_product};
use crate::control::{Context, Result};

/// A real or complex number, to some significant digits of its larger part. Both parts end at the same decimal place,
/// and each is less than one unit of that place from the truth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub(crate) real: BigInt,
    pub(crate) imaginary: Option<BigInt>,
    /// The parts count units of 10^place.
    pub(crate) place: i64,
}

fn power_of_ten(exponent: i64) -> BigUint {
    long::power_of_ten(exponent.max(0) as u64)
}

impl Decimal {
    /// The nearest to (real + i imaginary) / denominator, with halves rounded away from zero.
    pub(crate) fn nearest(
        context: &Context,
        real: &BigInt,
        imaginary: Option<&BigInt>,
        denominator: &BigUint,
        digits: u32,
    ) -> Result<Self> {
        let bits = real.bits().max(imaginary.map_or(0, BigInt::bits));
        if bits == 0 {
            return Ok(Self { real: BigInt::ZERO, imaginary: None, place: 0 });
        }
        let _lease = context.lease_for::<u8>((bits + denominator.bits()) as usize + 4 * digits as usize)?;
        // The first guess is never too high.
        let size = (bits as f64 - denominator.bits() as f64 - 1.5) * std::f64::consts::LOG10_2;
        let (mut place, bound) = (size.floor() as i64 + 1 - i64::from(digits), power_of_ten(digits.into()));
        loop {
            context.poll()?;
            let (above, below) = (power_of_ten(-place) * 2u8, natural_product(&power_of_ten(place), denominator));
            let round = |part: &BigInt| {
                let doubled = natural_product(part.magnitude(), &above) + &below;
                BigInt::from_biguint(part.sign(), natural_division(&doubled, &(&below * 2u8)).0)
            };
            let (real, imaginary) = (round(real), imaginary.map(round));
            if [&real].into_iter().chain(&imaginary).all(|part| *part.magnitude() < bound) {
                return Ok(Self { real, imaginary, place });
            }
            place += 1;
        }
    }

    pub(crate) fn of_rational(context: &Context, value: &BigRational, digits: u32) -> Result<Self> {
        Self::nearest(context, value.numer(), None, value.denom().magnitude(), digits)
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self { imaginary: self.imaginary.as_ref().map(|part| -part), ..self.clone() }
    }

    /// By real parts, and then by imaginary parts.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let scaled = |value: &Self, shift: i64| {
            let factor = BigInt::from(power_of_ten(shift));
            (&value.real * &factor, value.imaginary.as_ref().map_or(BigInt::ZERO, |part| part * &factor))
        };
        scaled(self, self.place - other.place).cmp(&scaled(other, other.place - self.place))
    }

    /// Whether the digits allow the two real parts to be equal.
    pub(crate) fn may_share_real_part(&self, other: &Self) -> bool {
        let [own, others] =
            [self, other].map(|value| BigInt::from(power_of_ten(value.place - self.place.min(other.place))));
        (&self.real * &own - &other.real * &others).magnitude() < (own + others).magnitude()
    }

    /// Whether the number itself is real, and not only its digits.
    pub fn is_real(&self) -> bool {
        self.imaginary.is_none()
    }

    /// The real and the imaginary part as they are shown.
    pub fn parts(&self) -> [BigRational; 2] {
        let (above, below) = (BigInt::from(power_of_ten(self.place)), BigInt::from(power_of_ten(-self.place)));
        let scaled = |part: &BigInt| super::ratio(part * &above, below.clone());
        [scaled(&self.real), self.imaginary.as_ref().map_or_else(BigRational::zero, scaled)]
    }

    /// The power of ten that the last digit counts.
    pub fn last_place(&self) -> i64 {
        self.place
    }
}

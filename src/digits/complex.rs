//! Complex floating-point numbers whose two parts share an exponent.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::number::long::{product, quotient};

/// (re + i im) 2^exponent.
#[derive(Clone, Debug, Default)]
pub struct Complex {
    pub re: BigInt,
    pub im: BigInt,
    pub exponent: i64,
}

/// Times 2^shift, rounded down.
fn shifted(value: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 { value << shift } else { value >> -shift }
}

impl Complex {
    pub fn integer(value: BigInt) -> Self {
        Self { re: value, ..Self::default() }
    }

    /// From parts of a size near 1.
    pub fn from_floats([re, im]: [f64; 2], exponent: i64) -> Self {
        let fixed = |part: f64| BigInt::from((part * 2f64.powi(60)) as i128);
        Self { re: fixed(re), im: fixed(im), exponent: exponent - 60 }
    }

    /// The parts over 2^exponent, the larger between 1/2 and 1, and that exponent.
    pub fn to_floats(&self) -> ([f64; 2], i64) {
        let bits = self.bits();
        let float = |part: &BigInt| {
            let limbs = part.iter_u64_digits().enumerate().rev().take(2);
            let size: f64 =
                limbs.map(|(k, limb)| limb as f64 * 2f64.powi((64 * k as i64 - bits).max(-2000) as i32)).sum();
            if part.is_negative() { -size } else { size }
        };
        ([float(&self.re), float(&self.im)], self.exponent + bits)
    }

    /// Those of the longer part.
    pub fn bits(&self) -> i64 {
        self.re.bits().max(self.im.bits()) as i64
    }

    /// The argument, above -pi and up to pi.
    pub fn angle(&self) -> f64 {
        let [re, im] = self.to_floats().0;
        im.abs().atan2(re) * if self.im.is_negative() { -1.0 } else { 1.0 }
    }

    /// The integers whose multiples by 2^exponent are nearest to the parts.
    pub fn nearest_multiple(&self, exponent: i64) -> [BigInt; 2] {
        let shift = self.exponent - exponent;
        [&self.re, &self.im].map(|part| if shift >= 0 { part << shift } else { (shifted(part, shift + 1) + 1) >> 1 })
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The binary logarithm of the absolute value, and minus infinity for zero.
    pub fn size(&self) -> f64 {
        let ([re, im], exponent) = self.to_floats();
        (re * re + im * im).log2() / 2.0 + exponent as f64
    }

    /// That of the imaginary part.
    pub fn height(&self) -> f64 {
        Self::integer(self.im.clone()).size() + self.exponent as f64
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, exponent: self.exponent }
    }

    /// Exact.
    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: product(&self.re, &other.re) - product(&self.im, &other.im),
            im: product(&self.re, &other.im) + product(&self.im, &other.re),
            exponent: self.exponent + other.exponent,
        }
    }

    fn combine(&self, other: &Self, precision: i64, operation: fn(BigInt, BigInt) -> BigInt) -> Self {
        let tops = [self, other].into_iter().filter(|term| !term.is_zero()).map(|term| term.exponent + term.bits());
        let exponent = tops.max().map_or(0, |top| top - precision).max(self.exponent.min(other.exponent));
        let part = |a, b| operation(shifted(a, self.exponent - exponent), shifted(b, other.exponent - exponent));
        Self { re: part(&self.re, &other.re), im: part(&self.im, &other.im), exponent }
    }

    /// The error is below 2^(3 - precision) times the larger summand.
    pub fn plus(&self, other: &Self, precision: i64) -> Self {
        self.combine(other, precision, |a, b| a + b)
    }

    /// With the error of a sum.
    pub fn minus(&self, other: &Self, precision: i64) -> Self {
        self.combine(other, precision, |a, b| a - b)
    }

    /// The relative error is below 2^-precision. The divisor is not zero.
    pub fn over(&self, divisor: &Self, precision: i64) -> Self {
        let (top, norm) =
            (self.times(&divisor.conjugate()), product(&divisor.re, &divisor.re) + product(&divisor.im, &divisor.im));
        let shift = (precision + 2 + norm.bits() as i64 - top.bits()).max(0);
        let exponent = top.exponent - 2 * divisor.exponent - shift;
        Self { re: quotient(&(top.re << shift), &norm), im: quotient(&(top.im << shift), &norm), exponent }
    }
}

/// A disc that holds a number.
#[derive(Clone, Debug)]
pub struct Disc {
    pub centre: Complex,
    /// Its binary logarithm.
    pub radius: f64,
}

impl Disc {
    /// The binary logarithm of the radius over the distance from zero.
    pub fn relative(&self) -> f64 {
        self.radius - self.centre.size()
    }

    /// If not, the disc is off the real axis. If so, its centre is less than 3/2 radii from it.
    pub fn is_near_axis(&self) -> bool {
        self.centre.height() <= self.radius + 0.5
    }

    /// The argument of the centre, or that of the real axis if the disc is near it.
    pub fn angle(&self) -> f64 {
        let im = if self.is_near_axis() { BigInt::ZERO } else { self.centre.im.clone() };
        Complex { im, ..self.centre.clone() }.angle()
    }

    /// If so, the centres are more than 8 times the larger radius apart. The radii are above the error of a sum.
    pub fn is_far_from(&self, other: &Self, precision: i64) -> bool {
        self.centre.minus(&other.centre, precision).size() > self.radius.max(other.radius) + 4.0
    }

    pub fn conjugate(&self) -> Self {
        Self { centre: self.centre.conjugate(), radius: self.radius }
    }
}

//! Ball arithmetic: the result of each operation holds the results for all numbers in its arguments.

use std::f64::consts::{LN_2, LOG2_10, TAU};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

use super::complex::{Complex, Disc};
use crate::control::{Context, Error, Result};
use crate::number::{Decimal, long};

/// The radius of an exact number, and the size of zero.
pub const NOTHING: f64 = f64::NEG_INFINITY;
/// A precision at which sums and products are not rounded.
pub const UNLIMITED: i64 = 1 << 40;
/// Bits that are kept below the radius.
const SPARE: i64 = 40;

/// An upper bound on 2^a + 2^b, as a logarithm. The last term covers the rounding of all three.
pub fn bound_sum(a: f64, b: f64) -> f64 {
    let (high, low) = (a.max(b), a.min(b));
    if high == NOTHING {
        return NOTHING;
    }
    let rest = if low < high - 40.0 { 0.0 } else { (low - high).exp2().ln_1p() / LN_2 };
    high + rest + (high.abs() * 1e-14 + 1e-6)
}

impl From<Complex> for Disc {
    fn from(centre: Complex) -> Self {
        Self { centre, radius: NOTHING }
    }
}

impl Disc {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Complex::integer(value.into()).into()
    }

    pub fn rational(value: &BigRational, precision: i64) -> Self {
        Self::integer(value.numer().clone()).over_integer(value.denom(), precision)
    }

    pub fn of_decimal(value: &Decimal, precision: i64) -> Self {
        let centre = Complex { re: value.real.clone(), im: value.imaginary.clone().unwrap_or_default(), exponent: 0 };
        let units = Self { radius: if centre.is_zero() && value.place == 0 { NOTHING } else { 0.6 }, centre };
        let power = BigInt::from(long::power_of_ten(value.place.unsigned_abs()));
        if value.place < 0 {
            units.over_integer(&power, precision)
        } else {
            units.times(&Self::integer(power), precision)
        }
    }

    pub fn is_zero(&self) -> bool {
        self.radius == NOTHING && self.centre.is_zero()
    }

    /// A bound on the absolute values in it.
    pub fn upper(&self) -> f64 {
        bound_sum(self.centre.size(), self.radius)
    }

    /// If so, no number in it has less than half the absolute value of the centre.
    pub fn excludes_zero(&self) -> bool {
        self.radius < self.centre.size() - 1.01
    }

    pub fn widened(self, error: f64) -> Self {
        Self { radius: bound_sum(self.radius, error), ..self }
    }

    fn rounded(self, precision: i64) -> Self {
        let Complex { re, im, exponent } = &self.centre;
        let doubtful = (self.radius as i64).saturating_sub(exponent + SPARE);
        match (self.centre.bits() - precision).max(doubtful) {
            shift if shift <= 0 => self,
            shift => {
                let centre = Complex { re: re >> shift, im: im >> shift, exponent: exponent + shift };
                Self { radius: bound_sum(self.radius, centre.exponent as f64 + 0.5), centre }
            }
        }
    }

    pub fn negated(&self) -> Self {
        Self { centre: Complex { re: -&self.centre.re, im: -&self.centre.im, ..self.centre }, radius: self.radius }
    }

    /// Times 2^shift.
    pub fn shifted(mut self, shift: i64) -> Self {
        self.centre.exponent += shift;
        Self { radius: self.radius + shift as f64, ..self }
    }

    pub fn plus(&self, other: &Self, precision: i64) -> Self {
        let radius = bound_sum(self.radius, other.radius);
        if self.centre.is_zero() || other.centre.is_zero() {
            return Self { centre: if self.centre.is_zero() { other } else { self }.centre.clone(), radius };
        }
        let centre = self.centre.plus(&other.centre, precision);
        let is_exact = centre.exponent == self.centre.exponent.min(other.centre.exponent);
        let error = if is_exact { NOTHING } else { centre.exponent as f64 + 1.5 };
        Self { centre, radius: bound_sum(radius, error) }
    }

    pub fn minus(&self, other: &Self, precision: i64) -> Self {
        self.plus(&other.negated(), precision)
    }

    pub fn times(&self, other: &Self, precision: i64) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::integer(0);
        }
        let spread = |a: &Self, b: &Self| if a.radius == NOTHING { NOTHING } else { a.radius + b.upper() };
        let radius = bound_sum(spread(self, other), spread(other, self));
        Self { centre: self.centre.times(&other.centre), radius }.rounded(precision)
    }

    /// The divisor is not zero.
    pub fn over_integer(&self, divisor: &BigInt, precision: i64) -> Self {
        if divisor.is_one() || self.is_zero() {
            return self.clone();
        }
        let shift = (precision + divisor.bits() as i64 - self.centre.bits()).max(0);
        let [re, im] = [&self.centre.re, &self.centre.im].map(|part| long::quotient(&(part << shift), divisor));
        let (exponent, size) = (self.centre.exponent - shift, Complex::integer(divisor.clone()).size());
        Self { centre: Complex { re, im, exponent }, radius: bound_sum(self.radius - size, exponent as f64 + 0.5) }
    }

    /// It is "unlucky" if the disc is too wide to tell from zero, which more precision may mend.
    pub fn inverse(&self, precision: i64) -> Result<Self> {
        if !self.excludes_zero() {
            return Err(Error::unlucky());
        }
        let (centre, size) = (Complex::integer(1.into()).over(&self.centre, precision), self.centre.size());
        Ok(Self { centre, radius: bound_sum(self.radius + 1.0 - 2.0 * size, 1.0 - size - precision as f64) })
    }

    /// By Taylor's series at a fraction of the argument, and squaring.
    pub fn exp(&self, context: &Context, precision: i64) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::integer(1));
        }
        let halvings = (self.upper().ceil() as i64 + precision.isqrt() + 1).max(0);
        let (x, precision) = (self.clone().shifted(-halvings), precision + halvings + 16);
        let (mut sum, mut term) = (Self::integer(1), Self::integer(1));
        for k in 1.. {
            context.poll()?;
            let needed = precision + term.upper().min(0.0) as i64 + 16;
            term = term.times(&x.clone().rounded(needed), needed).over_integer(&k.into(), needed);
            sum = sum.plus(&term, precision);
            if term.upper() < -precision as f64 {
                break;
            }
        }
        // The argument is below 1/2, so the rest is below the last term.
        let start = sum.widened(term.upper());
        (0..halvings).try_fold(start, |power, _| context.poll().map(|()| power.times(&power, precision)))
    }

    /// The logarithm whose imaginary part is nearest to an angle, by Newton's iteration.
    pub fn log(&self, context: &Context, angle: f64, precision: i64) -> Result<Self> {
        let own = self.centre.angle();
        let parts = [self.centre.size() * LN_2, own + ((angle - own) / TAU).round() * TAU];
        let (mut guess, mut steps) = (Self::from(Complex::from_floats(parts, 0)), vec![precision + 16]);
        while steps[steps.len() - 1] > 40 {
            steps.push(steps[steps.len() - 1] / 2 + 8);
        }
        for &precision in steps.iter().rev() {
            let centre = Self::from(guess.centre);
            let w =
                self.times(&centre.negated().exp(context, precision)?, precision).minus(&Self::integer(1), precision);
            if w.upper() > -1.0 {
                return Err(Error::unlucky());
            }
            // log(1 + w) is within |w|^2 of w.
            guess = centre.plus(&w, precision + 32).widened(2.0 * w.upper());
        }
        Ok(guess)
    }

    /// 2 pi i, from Machin's formula.
    pub fn full_turn(precision: i64) -> Self {
        /// The sum of the (-1)^k / ((2k+1) x^(2k+1)) over a range, times x^(2 start), is x sum / (odd power).
        fn arctangent(square: u32, range: std::ops::Range<i64>) -> [BigInt; 3] {
            if range.end - range.start == 1 {
                return [(1 - 2 * (range.start % 2)).into(), (2 * range.start + 1).into(), square.into()];
            }
            let middle = range.start.midpoint(range.end);
            let ([a, odd, power], [b, odd_after, power_after]) =
                (arctangent(square, range.start..middle), arctangent(square, middle..range.end));
            let sum = long::product(&a, &long::product(&odd_after, &power_after)) + long::product(&b, &odd);
            [sum, long::product(&odd, &odd_after), long::product(&power, &power_after)]
        }
        let term = |weight: i32, x: u32| {
            let count = (precision + 8) / (x * x).ilog2() as i64 + 1;
            let [sum, odd, power] = arctangent(x * x, 0..count);
            Self::integer(sum * weight * x)
                .over_integer(&long::product(&odd, &power), precision)
                .widened(-precision as f64)
        };
        term(32, 5).plus(&term(-8, 239), precision).times(&Complex::from_floats([0.0, 1.0], 0).into(), precision)
    }

    /// The bits by which it is too wide for a last digit that counts 10^-digits times 2^size.
    pub fn excess(&self, digits: u32, size: f64) -> f64 {
        if self.radius == NOTHING { NOTHING } else { self.radius - size + f64::from(digits) * LOG2_10 + 8.0 }
    }

    /// The parts of the centre over a denominator.
    fn fraction(&self) -> ([BigInt; 2], BigUint) {
        let Complex { re, im, exponent } = &self.centre;
        ([re, im].map(|part| part << *exponent.max(&0)), BigUint::one() << (-exponent).max(0))
    }

    /// So many significant digits of the centre. `is_real` is what is known of the number.
    pub fn significant(&self, context: &Context, is_real: bool, digits: u32) -> Result<Decimal> {
        let ([re, im], denominator) = self.fraction();
        Decimal::nearest(context, &re, (!is_real).then_some(&im), &denominator, digits)
    }

    /// The centre to so many places after the point.
    pub fn to_places(&self, is_real: bool, places: u32) -> Decimal {
        let scaled = self.centre.times(&Complex::integer(long::power_of_ten(places.into()).into()));
        let [real, imaginary] = scaled.nearest_multiple(0);
        Decimal { real, imaginary: (!is_real).then_some(imaginary), place: -i64::from(places) }
    }
}

//! Rough complex values. They guess which exact identity to test, and show when a divisor may be zero in disguise.

use num_traits::ToPrimitive;

use crate::polynomial::Polynomial;

/// A sum that is smaller than its terms by this factor may be zero.
const CANCELLATION: f64 = 1e-9;

/// Both parts are not a number where the value is not known.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub re: f64,
    pub im: f64,
}

impl Estimate {
    pub const I: Self = Self { re: 0.0, im: 1.0 };
    pub const UNKNOWN: Self = Self { re: f64::NAN, im: f64::NAN };

    pub fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    pub fn times(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    pub fn over(self, other: Self) -> Self {
        self.times(Self { im: -other.im, ..other }).scaled(other.size().powi(-2))
    }

    pub fn size(self) -> f64 {
        self.re.hypot(self.im)
    }

    pub fn exp(self) -> Self {
        Self { re: self.im.cos(), im: self.im.sin() }.scaled(self.re.exp())
    }

    /// What is nearly real counts as real, so that a negative number has the argument pi.
    pub fn log(self) -> Self {
        let im = if self.im.abs() < CANCELLATION * self.re.abs() { 0.0 } else { self.im };
        Self { re: self.size().ln(), im: im.atan2(self.re) }
    }

    pub fn sin(self) -> Self {
        Self { re: self.re.sin() * self.im.cosh(), im: self.re.cos() * self.im.sinh() }
    }

    pub fn cos(self) -> Self {
        Self { re: self.re.cos() * self.im.cosh(), im: -self.re.sin() * self.im.sinh() }
    }

    pub fn atan(self) -> Self {
        let [below, above] = [-1.0, 1.0].map(|sign| Self::real(1.0).plus(Self::I.times(self).scaled(sign)).log());
        below.plus(above.scaled(-1.0)).times(Self::I).scaled(0.5)
    }
}

fn terms(polynomial: &Polynomial, point: &[Estimate]) -> impl Iterator<Item = Estimate> {
    polynomial.numerator().monomials().enumerate().map(|(place, monomial)| {
        let coefficient = Estimate::real(polynomial.coefficient(place).to_f64().unwrap_or(f64::NAN));
        let powers = point.iter().zip(monomial).filter(|power| *power.1 > 0);
        powers.fold(coefficient, |term, (base, &exponent)| term.times(base.log().scaled(exponent.into()).exp()))
    })
}

pub fn value(polynomial: &Polynomial, point: &[Estimate]) -> Estimate {
    terms(polynomial, point).fold(Estimate::real(0.0), Estimate::plus)
}

/// Whether the terms nearly cancel, if their values are known.
pub fn may_vanish(polynomial: &Polynomial, point: &[Estimate]) -> Option<bool> {
    let total: f64 = terms(polynomial, point).map(Estimate::size).sum();
    total.is_normal().then(|| value(polynomial, point).size() < CANCELLATION * total)
}

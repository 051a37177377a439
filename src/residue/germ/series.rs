//! Truncated series over the ground field, by their homogeneous parts.
//!
//! Euler's operator multiplies the part of degree k by k and obeys the chain rule, so the recurrences for functions of a
//! series in one variable serve in several too.

use num_rational::BigRational;

use crate::control::{Result, limits};
use crate::ground::{Ground, Poly};

/// The known parts from the degree `start` on. In one variable they are written as scalars, and the start may be negative.
#[derive(Clone)]
pub struct Series {
    pub variables: usize,
    pub start: i64,
    pub parts: Vec<Poly>,
}

fn integer(value: usize) -> BigRational {
    BigRational::from_integer(value.into())
}

impl Series {
    pub fn new(variables: usize, parts: Vec<Poly>) -> Self {
        Self { variables, start: 0, parts }
    }

    /// The first degree that is not known.
    pub fn end(&self) -> i64 {
        self.start + self.parts.len() as i64
    }

    pub fn part(&self, degree: i64) -> Poly {
        let place = usize::try_from(degree - self.start).ok();
        place.map_or(Poly::zero(self.variables), |place| self.parts[place].clone())
    }

    /// The parts from degree 0 on, and at most so many. It has no pole.
    pub fn regular(&self, length: usize) -> Self {
        Self::new(self.variables, (0..self.end().min(length as i64)).map(|degree| self.part(degree)).collect())
    }

    /// From the first part that is not zero.
    pub fn stripped(mut self) -> Self {
        let zeros = self.parts.iter().take_while(|part| part.is_zero()).count();
        self.parts.drain(..zeros);
        self.start += zeros as i64;
        self
    }

    pub fn plus(&self, ground: &Ground, other: &Self) -> Result<Self> {
        let start = self.start.min(other.start);
        let sum = |degree: i64| Poly::sum(ground, self.variables, vec![self.part(degree), other.part(degree)]);
        let parts = (start..self.end().min(other.end())).map(sum).collect::<Result<_>>()?;
        Ok(Self { variables: self.variables, start, parts }.stripped())
    }

    /// Each part times a homogeneous polynomial of some degree.
    pub fn times_form(&self, ground: &Ground, form: &Poly, degree: i64) -> Result<Self> {
        let form = form.in_variables(self.variables);
        let parts = self.parts.iter().map(|part| part.times(ground, &form)).collect::<Result<_>>()?;
        Ok(Self { variables: self.variables, start: self.start + degree, parts })
    }

    /// The sum of the own part at each place j, times the other at the place k - j.
    fn convolution(&self, ground: &Ground, others: &[Poly], k: usize) -> Result<Poly> {
        ground.poll()?;
        let pairs = (0..=k).filter_map(|j| Some((&self.parts[j], others.get(k - j)?)));
        let products = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a.times(ground, b));
        Poly::sum(ground, self.variables, products.collect::<Result<_>>()?)
    }

    pub fn times(&self, ground: &Ground, other: &Self) -> Result<Self> {
        let start = self.start + other.start;
        limits::DEGREE.check(start.unsigned_abs())?;
        let parts = (0..self.parts.len().min(other.parts.len())).map(|k| self.convolution(ground, &other.parts, k));
        Ok(Self { variables: self.variables, start, parts: parts.collect::<Result<_>>()? })
    }

    /// To a positive exponent.
    pub fn power(&self, ground: &Ground, exponent: u32) -> Result<Self> {
        (0..exponent.ilog2()).rev().try_fold(self.clone(), |power, bit| {
            let square = power.times(ground, &power)?;
            if exponent >> bit & 1 == 1 { square.times(ground, self) } else { Ok(square) }
        })
    }

    /// Euler's operator on a series that starts at 0.
    fn euler(&self) -> Self {
        Self::new(self.variables, self.parts.iter().enumerate().map(|(k, part)| part.scaled(&integer(k))).collect())
    }

    /// The inverse of a series whose first part is a scalar, from the inverse of that.
    pub fn inverse(&self, ground: &Ground, first: &Poly) -> Result<Self> {
        let mut parts = vec![first.in_variables(self.variables)];
        for k in 1..self.parts.len() {
            parts.push(self.convolution(ground, &parts, k)?.scaled_by(ground, first)?.negated());
        }
        Ok(Self { variables: self.variables, start: -self.start, parts })
    }

    /// A function of this series, from its value at the point and its derivative on the series. Both start at 0.
    pub fn composed(&self, ground: &Ground, value: &Poly, derivative: &Self) -> Result<Self> {
        let mut result = self.euler().times(ground, derivative)?;
        result.parts.iter_mut().enumerate().skip(1).for_each(|(k, part)| *part = part.scaled(&integer(k).recip()));
        result.parts[0] = value.in_variables(self.variables);
        Ok(result)
    }

    /// The exponential of a series that starts at 0, from its value at the point.
    pub fn exp(&self, ground: &Ground, value: &Poly) -> Result<Self> {
        let (slope, mut parts) = (self.euler(), vec![Poly::one(self.variables)]);
        for k in 1..self.parts.len() {
            parts.push(slope.convolution(ground, &parts, k)?.scaled(&integer(k).recip()));
        }
        Self::new(self.variables, parts).times_form(ground, value, 0)
    }

    /// The same for the cosine and the sine.
    pub fn cos_sin(&self, ground: &Ground, values: [Poly; 2]) -> Result<[Self; 2]> {
        let slope = self.euler();
        let [mut cosine, mut sine] = values.map(|value| vec![value.in_variables(self.variables)]);
        for k in 1..self.parts.len() {
            cosine.push(slope.convolution(ground, &sine, k)?.scaled(&-integer(k).recip()));
            sine.push(slope.convolution(ground, &cosine, k)?.scaled(&integer(k).recip()));
        }
        Ok([cosine, sine].map(|parts| Self::new(self.variables, parts)))
    }

    /// The sum of the parts below a degree.
    pub fn polynomial(&self, ground: &Ground, end: i64) -> Result<Poly> {
        let count = usize::try_from(end - self.start).unwrap_or(0);
        Poly::sum(ground, self.variables, self.parts.iter().take(count).cloned().collect())
    }
}

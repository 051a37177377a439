//! Values of integer polynomials, with bounds on their errors.

use num_bigint::BigInt;

use super::complex::{Complex, Disc};
use crate::control::{Context, Lease, Result};

pub struct Evaluator {
    coefficients: Vec<Complex>,
    /// The binary logarithms of their absolute values.
    pub sizes: Vec<f64>,
    _lease: Lease,
}

impl Evaluator {
    pub fn new(context: &Context, coefficients: &[BigInt]) -> Result<Self> {
        let bytes = coefficients.iter().map(|value| size_of::<Complex>() + value.bits() as usize / 8).sum();
        let _lease = context.lease_for::<u8>(bytes)?;
        let coefficients: Vec<Complex> = coefficients.iter().cloned().map(Complex::integer).collect();
        Ok(Self { sizes: coefficients.iter().map(Complex::size).collect(), coefficients, _lease })
    }

    /// A disc that holds the value at a point, by Horner's rule.
    pub fn at(&self, context: &Context, point: &Complex, precision: i64) -> Result<Disc> {
        let mut centre = Complex::default();
        for coefficient in self.coefficients.iter().rev() {
            context.poll()?;
            centre = centre.times(point).plus(coefficient, precision);
        }
        Ok(Disc { centre, radius: self.scale(point) + 4.0 - precision as f64 })
    }

    /// A disc that holds the values on a disc, whose radius is below its distance from zero over twice the length.
    pub fn on(&self, context: &Context, disc: &Disc, precision: i64) -> Result<Disc> {
        let Disc { centre, radius } = self.at(context, &disc.centre, precision)?;
        // The derivative there is below twice the scale over |z|.
        Ok(Disc { centre, radius: radius.max(self.scale(&disc.centre) + disc.relative() + 1.0) + 1.5 })
    }

    /// A bound on the sum of the |a_k z^k|, times the number of terms.
    fn scale(&self, point: &Complex) -> f64 {
        let size = point.size();
        let terms = self.sizes.iter().zip(0..).map(|(a, k)| if k == 0 { *a } else { a + f64::from(k) * size });
        terms.fold(f64::NEG_INFINITY, f64::max) + 2.0 * (self.sizes.len() as f64).log2()
    }
}

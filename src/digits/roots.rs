//! All complex roots of a squarefree polynomial, by Aberth's iteration, each in a disc of its own.

use std::f64::consts::TAU;

use num_bigint::{BigInt, Sign};

use super::complex::{Complex, Disc};
use super::evaluation::Evaluator;
use crate::control::{Context, Result};
use crate::polynomial::integral;

/// Approximations to the roots of a polynomial q with q(0) != 0.
pub struct Roots {
    polynomial: Evaluator,
    pub derivative: Evaluator,
    guesses: Vec<Complex>,
}

/// Discs with one root each. The other roots are the conjugates of the upper ones.
pub struct Isolated {
    pub real: Vec<Disc>,
    pub upper: Vec<Disc>,
}

/// Bini's choice: each edge of the Newton polygon tells the size of as many roots as it is long.
fn first_guesses(sizes: &[f64]) -> Vec<Complex> {
    let (slope, mut hull) = (|a: usize, b: usize| (sizes[b] - sizes[a]) / (b - a) as f64, Vec::new());
    for k in (0..sizes.len()).filter(|&k| sizes[k].is_finite()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, k)) {
            hull.pop();
        }
        hull.push(k);
    }
    let circle = |edge: &[usize]| {
        let (first, count, size) = (edge[0], edge[1] - edge[0], -slope(edge[0], edge[1]));
        (0..count).map(move |k| {
            let (sine, cosine) = (TAU * k as f64 / count as f64 + 2.4 * first as f64 + 0.7).sin_cos();
            Complex::from_floats([cosine, sine].map(|part| part * size.fract().exp2()), size.trunc() as i64)
        })
    };
    hull.windows(2).flat_map(circle).collect()
}

impl Roots {
    pub fn new(context: &Context, coefficients: &[BigInt]) -> Result<Self> {
        let polynomial = Evaluator::new(context, coefficients)?;
        let derivative = Evaluator::new(context, &integral::derivative(coefficients))?;
        Ok(Self { guesses: first_guesses(&polynomial.sizes), polynomial, derivative })
    }

    /// The sum of the 1/(z - w) over the other guesses w. A few digits are enough.
    fn repulsion(&self, z: &Complex, precision: i64) -> Complex {
        let differences = self.guesses.iter().map(|other| z.minus(other, precision));
        let floats: Vec<_> = differences.filter(|gap| !gap.is_zero()).map(|gap| gap.to_floats()).collect();
        let nearest = floats.iter().map(|float| float.1).min().unwrap_or(0);
        let sum = floats.iter().fold([0.0; 2], |sum, &([re, im], exponent)| {
            let weight = ((nearest - exponent) as f64).exp2() / (re * re + im * im);
            [sum[0] + re * weight, sum[1] - im * weight]
        });
        Complex::from_floats(sum, -nearest)
    }

    /// Improves each guess until this precision cannot tell its value from zero.
    pub fn refine(&mut self, context: &Context, precision: i64) -> Result<()> {
        // A nudge in the new digits parts guesses that coincide, or that a symmetry would keep on a line.
        for (guess, k) in self.guesses.iter_mut().zip(1..) {
            let (sine, cosine) = f64::from(k).sin_cos();
            *guess = guess.plus(&guess.times(&Complex::from_floats([cosine, sine], -precision / 2)), precision);
        }
        let mut moving: Vec<usize> = (0..self.guesses.len()).collect();
        // Towards a cluster of roots, a sweep gains only about a bit.
        for _ in 0..precision as usize + self.guesses.len() {
            for k in std::mem::take(&mut moving) {
                let z = &self.guesses[k];
                let value = self.polynomial.at(context, z, precision)?;
                if value.relative() >= 0.0 {
                    continue;
                }
                let slope = self.derivative.at(context, z, precision)?.centre;
                let divisor = slope.minus(&value.centre.times(&self.repulsion(z, precision)), precision);
                if !divisor.is_zero() {
                    self.guesses[k] = z.minus(&value.centre.over(&divisor, precision), precision);
                    moving.push(k);
                }
            }
        }
        Ok(())
    }

    /// `None` if the guesses are not yet good enough.
    ///
    /// Within d |q(z)/q'(z)| of any z lies a root, so d such discs that are disjoint hold one each. The root in a disc
    /// near the real axis is real, since its conjugate is too near to be in another.
    pub fn isolate(&self, context: &Context, precision: i64) -> Result<Option<Isolated>> {
        let (degree, mut discs) = ((self.guesses.len() as f64).log2(), Vec::<Disc>::new());
        for z in &self.guesses {
            let (value, slope) =
                (self.polynomial.at(context, z, precision)?, self.derivative.at(context, z, precision)?);
            let radius = degree + value.centre.size().max(value.radius) - slope.centre.size() + 2.0;
            let disc = Disc { centre: z.clone(), radius: radius.max(z.size() + 4.0 - precision as f64) };
            let small = slope.relative() < -2.0 && disc.relative() < -degree - 4.0;
            if !(small && discs.iter().all(|other| disc.is_far_from(other, precision))) {
                return Ok(None);
            }
            discs.push(disc);
        }
        let (mut real, mut upper): (Vec<_>, Vec<_>) = discs.into_iter().partition(Disc::is_near_axis);
        real.iter_mut().for_each(|disc| disc.centre.im = BigInt::ZERO);
        upper.retain(|disc| disc.centre.im.sign() == Sign::Plus);
        Ok(Some(Isolated { real, upper }))
    }
}

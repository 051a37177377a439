//! Euclid's algorithm. On long polynomials it leaps: the leading coefficients give many quotients at once.

use super::{Dense, divide, monic, multiply, subtract};
use crate::control::Result;
use crate::number::Field;

/// Two consecutive remainders, and after them some pairs of cofactors, which take the same steps.
struct Euclid<'f, F: Field> {
    field: &'f F,
    pairs: Vec<[Dense<F>; 2]>,
    /// The product of the pivots that no step has inverted.
    pivots: F::Element,
    spare: Dense<F>,
}

impl<'f, F: Field> Euclid<'f, F> {
    /// The least fall in degree that is worth a leap.
    const LEAP: usize = if cfg!(test) { 4 } else { 32 * F::VECTOR + 96 };

    /// Runs until the second remainder has at most `length` coefficients. The remainders are right up to constants.
    fn run(field: &'f F, pairs: Vec<[Dense<F>; 2]>, length: usize) -> Result<Vec<[Dense<F>; 2]>> {
        let mut euclid = Self { field, pairs, pivots: field.one(), spare: Vec::new() };
        // Without division, rationals would swell, and so would the degrees of witnesses.
        let may_scale = field.prime_count() > 0 && !field.sample().is_watched();
        while let [a, b] = [0, 1].map(|k| euclid.pairs[0][k].len())
            && b > length
        {
            let fall = (a.saturating_sub(length + 1)).min(a / 3);
            if fall >= Self::LEAP && (a - fall..a).contains(&b) && field.prime_count() > 0 {
                euclid.leap(fall)?;
            } else if a == b + 1 && b > 1 && may_scale {
                euclid.scaled_step()?;
            } else {
                euclid.step()?;
            }
        }
        if euclid.pivots != field.one() {
            field.inverse(&euclid.pivots)?;
        }
        Ok(euclid.pairs)
    }

    fn step(&mut self) -> Result<()> {
        let (field, [a, b]) = (self.field, &mut self.pairs[0]);
        let quotient;
        (quotient, *a) = divide(field, a, b)?;
        for [a, b] in &mut self.pairs[1..] {
            *a = subtract(field, std::mem::take(a), &multiply(field, &quotient, b)?);
        }
        self.pairs.iter_mut().for_each(|pair| pair.swap(0, 1));
        Ok(())
    }

    /// The usual step, with a linear quotient. To scale the dividend is cheaper than to invert the pivot.
    fn scaled_step(&mut self) -> Result<()> {
        let (field, [a, b]) = (self.field, &self.pairs[0]);
        field.poll()?;
        let (top, pivot) = (b.len(), &b[b.len() - 1]);
        let (scale, linear) = (field.mul(pivot, pivot), field.neg(&field.mul(pivot, &a[top])));
        let constant = field.sub(&field.mul(&a[top], &b[top - 2]), &field.mul(pivot, &a[top - 1]));
        self.pivots = field.mul(&self.pivots, pivot);
        for [a, b] in &mut self.pairs {
            let (length, next) = (a.len().max(b.len() + 1), &mut self.spare);
            let (own, padded) = (b.len(), (length - 1).next_multiple_of(F::VECTOR) + 1);
            next.clear();
            [&mut *a, &mut *b, &mut *next].into_iter().for_each(|each| each.resize(padded, field.zero()));
            next[0] = field.mul(&scale, &a[0]);
            field.add_product(&mut next[0], &constant, &b[0]);
            field.combine(&mut next[1..], [(&scale, &a[1..]), (&constant, &b[1..]), (&linear, &b[..])].iter().copied());
            next.truncate(field.trimmed(next).len());
            b.truncate(own);
            std::mem::swap(a, b);
            std::mem::swap(b, next);
        }
        Ok(())
    }

    /// While the degree falls by no more than this, twice as many leading coefficients decide the quotients.
    fn leap(&mut self, fall: usize) -> Result<()> {
        let (field, dropped) = (self.field, self.pairs[0][0].len() - 1 - 2 * fall);
        let tops = self.pairs[0].each_ref().map(|remainder| remainder[dropped..].to_vec());
        let identity = [[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]];
        let mut found = Self::run(field, [tops].into_iter().chain(identity).collect(), fall)?;
        self.pairs[0].iter_mut().for_each(|remainder| remainder.truncate(dropped));
        for pair in &mut self.pairs {
            let row = |k: usize| -> Result<_> {
                let mut sum = multiply(field, &found[1][k], &pair[0])?;
                super::add_multiple(field, &mut sum, &field.one(), &multiply(field, &found[2][k], &pair[1])?);
                Ok(sum)
            };
            *pair = [row(0)?, row(1)?];
        }
        for (remainder, top) in self.pairs[0].iter_mut().zip(&mut found[0]) {
            top.splice(..0, field.zeros(dropped));
            super::add_multiple(field, remainder, &field.one(), top);
        }
        Ok(())
    }
}

/// The monic greatest common divisor.
pub fn gcd<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
    monic(field, &Euclid::run(field, vec![[a, b].map(|own| field.trimmed(own).to_vec())], 0)?[0][0])
}

/// The inverse of a modulo a polynomial of positive degree, unless they have a common factor.
pub fn inverse_modulo<F: Field>(field: &F, a: &[F::Element], modulus: &[F::Element]) -> Result<Option<Dense<F>>> {
    let remainders = [field.trimmed(modulus).to_vec(), divide(field, a, modulus)?.1];
    let pairs = Euclid::run(field, vec![remainders, [Vec::new(), vec![field.one()]]], 1)?;
    pairs[0][1].first().map(|unit| Ok(field.scaled(&pairs[1][1], &field.inverse(unit)?))).transpose()
}

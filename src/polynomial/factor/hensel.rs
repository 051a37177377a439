//! Hensel lifting of a factorisation from a prime to a power of it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::control::{Context, Error, Result};
use crate::number::{Field, PrimeField};
use crate::polynomial::{dense, integral};

/// Polynomials modulo an integer.
pub struct Residues<'a> {
    pub context: &'a Context,
    pub modulus: BigInt,
}

impl<'a> Residues<'a> {
    pub fn new(field: &'a PrimeField, exponent: u32) -> Self {
        Self { context: field.context(), modulus: BigInt::from(field.primes()).pow(exponent) }
    }

    pub fn reduce(&self, a: &[BigInt]) -> Result<Vec<BigInt>> {
        a.iter().map(|value| self.context.poll().map(|()| value.mod_floor(&self.modulus))).collect()
    }

    pub fn multiply(&self, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
        self.reduce(&integral::multiply(self.context, a, b)?)
    }

    /// The quotient and remainder by a monic polynomial.
    pub fn divide(&self, a: &[BigInt], monic: &[BigInt]) -> Result<(Vec<BigInt>, Vec<BigInt>)> {
        let (mut rest, mut quotient) = (a.to_vec(), Vec::new());
        while let Some(top) = (rest.len() >= monic.len()).then(|| rest.pop()).flatten() {
            self.context.poll()?;
            let (factor, shift) = (top.mod_floor(&self.modulus), rest.len() + 1 - monic.len());
            if !factor.is_zero() {
                rest[shift..].iter_mut().zip(monic).for_each(|(sum, value)| *sum -= &factor * value);
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Ok((quotient, self.reduce(&rest)?))
    }

    fn multiply_modulo(&self, a: &[BigInt], b: &[BigInt], monic: &[BigInt]) -> Result<Vec<BigInt>> {
        Ok(self.divide(&integral::multiply(self.context, a, b)?, monic)?.1)
    }
}

/// The monic factors of `polynomial` modulo p^exponent that reduce to `factors`, in their order.
pub fn lift(
    field: &PrimeField,
    polynomial: &[BigInt],
    factors: &[Vec<u32>],
    exponent: u32,
) -> Result<Vec<Vec<BigInt>>> {
    let ring = Residues::new(field, exponent);
    let _lease = field.context().lease_for::<[u32; 16]>(polynomial.len() * exponent as usize)?;
    let inverse = polynomial[polynomial.len() - 1].modinv(&ring.modulus).ok_or_else(Error::unlucky)?;
    lift_monic(field, &ring, ring.multiply(&[inverse], polynomial)?, factors, exponent)
}

fn lift_monic(
    field: &PrimeField,
    ring: &Residues,
    monic: Vec<BigInt>,
    factors: &[Vec<u32>],
    exponent: u32,
) -> Result<Vec<Vec<BigInt>>> {
    if factors.len() == 1 {
        return Ok(vec![monic]);
    }
    let (first, second) = factors.split_at(factors.len() / 2);
    let product =
        |half: &[Vec<u32>]| half.iter().try_fold(vec![field.one()], |all, factor| dense::multiply(field, &all, factor));
    let products = [product(first)?, product(second)?];
    // The work grows with the degree of the factor that is lifted. Its cofactor comes by division.
    let small = usize::from(products[1].len() < products[0].len());
    let lifted = lift_factor(field, &monic, &products[small], &products[1 - small], exponent)?;
    let mut halves = [ring.divide(&monic, &lifted)?.0, lifted];
    halves.swap(1, small);
    let [left, right] = halves;
    Ok([lift_monic(field, ring, left, first, exponent)?, lift_monic(field, ring, right, second, exponent)?].concat())
}

/// Newton's iteration for one factor h, beside one for the inverse of its cofactor modulo h.
fn lift_factor(
    field: &PrimeField,
    monic: &[BigInt],
    factor: &[u32],
    cofactor: &[u32],
    exponent: u32,
) -> Result<Vec<BigInt>> {
    let integers = |a: &[u32]| a.iter().map(|value| BigInt::from(field.standard(value))).collect::<Vec<_>>();
    let mut inverse = integers(&dense::inverse_modulo(field, cofactor, factor)?.ok_or_else(Error::unlucky)?);
    let (mut factor, mut coarse) = (integers(factor), Residues::new(field, 1));
    let exponents: Vec<u32> =
        std::iter::successors(Some(exponent), |&k| Some(k.div_ceil(2))).take_while(|&k| k > 1).collect();
    for &exponent in exponents.iter().rev() {
        let fine = Residues::new(field, exponent);
        let (cofactor, error) = fine.divide(&fine.reduce(monic)?, &factor)?;
        let cofactor = coarse.divide(&coarse.reduce(&cofactor)?, &factor)?.1;
        let mut correction: Vec<BigInt> =
            coarse.multiply_modulo(&inverse, &cofactor, &factor)?.iter().map(|value| -value).collect();
        correction[0] += 2;
        inverse = coarse.multiply_modulo(&inverse, &correction, &factor)?;
        let error: Vec<BigInt> = error.iter().map(|value| value / &coarse.modulus).collect();
        let step = coarse.multiply_modulo(&inverse, &error, &factor)?;
        factor
            .iter_mut()
            .zip(step)
            .for_each(|(value, step)| *value = (&*value + step * &coarse.modulus) % &fine.modulus);
        coarse = fine;
    }
    Ok(factor)
}

//! Factoring modulo a prime (distinct degrees, then Cantor-Zassenhaus), and the choice of that prime.

use num_bigint::BigInt;

use crate::control::{Context, Error, Result};
use crate::linear::Matrix;
use crate::number::{Field, Modular, PrimeField, Primes};
use crate::polynomial::{Extension, dense, integral};

/// The search for a better prime ends after this many in a row have ruled out no degree.
const PATIENCE: usize = 3;

/// This many degrees share one gcd.
const DEGREES_PER_GCD: usize = 8;

/// A prime with few factors, and those factors, monic. `None` if the degrees at several primes prove irreducibility.
pub fn factor_modulo_a_prime(context: &Context, polynomial: &[BigInt]) -> Result<Option<(PrimeField, Vec<Vec<u32>>)>> {
    let degree = polynomial.len() - 1;
    let (mut primes, mut possible) = (Primes::new(context), vec![true; degree + 1]);
    let (mut best, mut idle, mut bad) = (None::<(usize, PrimeField, Splitting)>, 0, 0..100);
    while possible[1..degree].contains(&true) {
        if let Some((_, field, splitting)) = best.take_if(|_| idle == PATIENCE) {
            let factors = splitting.into_factors(&field)?;
            return Ok(Some((field, factors)));
        }
        let field = Modular::new(primes.draw::<u32>()?, context);
        let image = dense::monic(&field, &integral::image(&field, polynomial)?)?;
        if image.len() <= degree || dense::gcd(&field, &image, &dense::derivative(&field, &image))?.len() > 1 {
            bad.next().ok_or_else(Error::unlucky)?;
            continue;
        }
        let splitting = Splitting::new(&field, &image)?;
        let degrees: Vec<usize> =
            splitting.parts.iter().flat_map(|(part, each)| vec![*each; (part.len() - 1) / each]).collect();
        let mut sums = vec![false; degree + 1];
        sums[0] = true;
        for &each in &degrees {
            (each..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - each]);
        }
        idle = if possible.iter().zip(&sums).any(|(&old, &new)| old && !new) { 0 } else { idle + 1 };
        possible.iter_mut().zip(sums).for_each(|(old, new)| *old &= new);
        if best.as_ref().is_none_or(|best| degrees.len() < best.0) {
            best = Some((degrees.len(), field, splitting));
        }
    }
    Ok(None)
}

/// The distinct roots of a polynomial of positive degree.
pub fn roots(field: &PrimeField, polynomial: &[u32]) -> Result<Vec<u32>> {
    let variable = [field.zero(), field.one()];
    let power = Extension::new(field, polynomial)?.power(&variable, field.primes())?;
    let linear = dense::gcd(field, polynomial, &dense::subtract(field, power, &variable))?;
    let parts = (linear.len() > 1).then_some((linear, 1)).into_iter().collect();
    let factors = Splitting { frobenius: Matrix::zero(field, 0, 0)?, parts }.into_factors(field)?;
    Ok(factors.iter().map(|factor| field.neg(&factor[0])).collect())
}

/// The distinct-degree factorisation of a monic squarefree polynomial.
struct Splitting {
    /// Row k is t^(kp) modulo the polynomial.
    frobenius: Matrix<u32>,
    /// Products of all the irreducible factors of one degree, with that degree.
    parts: Vec<(Vec<u32>, usize)>,
}

impl Splitting {
    fn new(field: &PrimeField, polynomial: &[u32]) -> Result<Self> {
        let (ring, variable) = (Extension::new(field, polynomial)?, [field.zero(), field.one()]);
        let mut frobenius = Matrix::zero(field, ring.degree(), ring.degree())?;
        let (image, mut power) = (ring.power(&variable, field.primes())?, vec![field.one()]);
        for k in 0..ring.degree() {
            frobenius[k][..power.len()].copy_from_slice(&power);
            power = ring.multiply(&power, &image)?;
        }
        let mut splitting = Self { frobenius, parts: Vec::new() };
        let (mut rest, mut power, mut done) = (polynomial.to_vec(), variable.to_vec(), 0);
        while 2 * (done + 1) < rest.len() {
            // t^(p^d) - t is the product of the irreducible polynomials whose degree divides d.
            let (mut differences, mut product) = (Vec::new(), vec![field.one()]);
            for k in 0..DEGREES_PER_GCD.min((rest.len() - 1) / 2 - done) {
                power = splitting.raise(field, &power);
                differences.push(dense::subtract(field, power.clone(), &variable));
                product = ring.multiply(&product, &differences[k])?;
            }
            let mut found = dense::gcd(field, &rest, &product)?;
            rest = dense::divide(field, &rest, &found)?.0;
            for difference in differences {
                done += 1;
                let part = if found.len() > 1 { dense::gcd(field, &difference, &found)? } else { continue };
                if part.len() > 1 {
                    found = dense::divide(field, &found, &part)?.0;
                    splitting.parts.push((part, done));
                }
            }
        }
        splitting.parts.extend((rest.len() > 1).then(|| (rest.clone(), rest.len() - 1)));
        Ok(splitting)
    }

    /// The p-th power.
    fn raise(&self, field: &PrimeField, element: &[u32]) -> Vec<u32> {
        let mut power = field.zeros(self.frobenius.padded(0).len());
        field.combine(&mut power, element.iter().zip(self.frobenius.padded_rows()));
        dense::trim(field, power)
    }

    fn into_factors(mut self, field: &PrimeField) -> Result<Vec<Vec<u32>>> {
        let mut factors = Vec::new();
        while let Some((part, degree)) = self.parts.pop() {
            if part.len() == degree + 1 {
                factors.push(part);
                continue;
            }
            // The trace of a random element is a random number modulo each factor, and a square modulo about half.
            let ring = Extension::new(field, &part)?;
            let random = field.random_vector(ring.degree());
            let mut trace = random.clone();
            for _ in 1..degree {
                field.poll()?;
                trace = self.raise(field, &trace);
                dense::add_multiple(field, &mut trace, &field.one(), &random);
            }
            let symbol = ring.power(&ring.reduce(&trace)?, (field.primes() - 1) / 2)?;
            let half = dense::gcd(field, &part, &dense::subtract(field, symbol, &[field.one()]))?;
            let halves = [dense::divide(field, &part, &half)?.0, half];
            self.parts.extend(halves.into_iter().filter(|half| half.len() > 1).map(|half| (half, degree)));
        }
        Ok(factors)
    }
}

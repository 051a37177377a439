//! Simple zeros of n equations in n variables, from their image at one prime p to their p-adic digits.
//!
//! The unknowns are the monic q and the numerators w over q'. The equations, made homogeneous, vanish at (w, q') modulo q.
//! With A their matrix of derivatives by w, and r their next digit if those of the unknowns were zero, u = -r / A gives
//! δq = -s - form(u) and δw = u + v δq' + g δq. Here s is that digit for form(w) - t q', v = w / q' and g = (w' - v q'') / q'.
//! So a digit costs products of polynomials, where a prime costs a Gröbner basis and products of matrices.

use std::time::Duration;

use num_bigint::BigInt;
use num_traits::One;

use crate::control::{Error, Lease, Result};
use crate::number::{Field, Lanes, Multiplier, PrimeField, Spectra, Spectrum};
use crate::polynomial::adic::{Circuit, Divider, Evaluation, plain};
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::monomial::degree;
use crate::polynomial::{Extension, Point, Sparse, integral};

/// The transforms leave room for at least so many digits.
const FEWEST_DIGITS: f64 = 256.0;

pub struct Hensel {
    field: PrimeField,
    divider: Divider,
    evaluation: Evaluation,
    /// Minus the inverse of A, and for each coordinate v and g.
    inverse: Vec<Vec<Spectrum>>,
    slopes: Vec<[Spectrum; 2]>,
    /// Minus the weights of the form, and minus 1.
    form: Vec<Multiplier>,
    /// What the digits of q so far carry into the next of q'.
    carries: Vec<u32>,
    /// The number of digits that are still worth their price.
    left: usize,
    _lease: Lease,
}

/// With one more variable.
fn homogenised(polynomial: &Sparse<BigInt>) -> Sparse<BigInt> {
    let top = polynomial.degree();
    polynomial.rewritten(polynomial.variables() + 1, |monomial| Some([monomial, &[top - degree(monomial)]].concat()))
}

/// The polynomial with these ordinary residues.
fn from_plain(field: &PrimeField, residues: &[u32]) -> Dense<PrimeField> {
    dense::trim(field, residues.iter().map(|&value| field.small(value.into())).collect())
}

/// Minus the inverse of a matrix, or `None` if that is singular at some root. Rows are mixed first, so that pivots are units.
fn minus_inverse(
    ring: &Extension<PrimeField>,
    divider: &Divider,
    matrix: &[Vec<Dense<PrimeField>>],
) -> Result<Option<Vec<Vec<Spectrum>>>> {
    let (field, size, spectra) = (ring.field, matrix.len(), &divider.spectra);
    let (context, factor) = (field.context(), |own: &[u32]| spectra.factor(&plain(field, own)));
    let mut rows = Vec::<Vec<Spectrum>>::new();
    for _ in 0..size {
        let (weights, mut entries) = (field.random_vector(size), vec![Vec::new(); size]);
        for (weight, row) in weights.iter().zip(matrix) {
            entries.iter_mut().zip(row).for_each(|(sum, entry)| dense::add_multiple(field, sum, weight, entry));
        }
        entries.extend(weights.iter().map(|weight| vec![field.neg(weight)]));
        rows.push(entries.iter().map(|entry| divider.product([&factor(entry), &divider.one])).collect());
    }
    // An entry is reduced only when it is a factor.
    for k in 0..size {
        let mut column: Vec<_> = rows.iter_mut().map(|row| row.remove(0)).collect();
        let pivot = from_plain(field, &divider.remainder(field, std::mem::take(&mut column[k])));
        let Some(inverse) = ring.invert(&pivot)?.map(|inverse| factor(&inverse)) else { return Ok(None) };
        let own = divider.map(context, &rows[k], |field, entry| {
            divider.reduced(field, divider.product([&divider.reduced(field, entry.clone()), &inverse]))
        })?;
        let column = divider.map(context, &column, |field, entry| divider.reduced(field, entry.clone()))?;
        for (row, multiplier) in rows.iter_mut().zip(&column) {
            row.iter_mut().zip(&own).for_each(|(sum, entry)| spectra.add_product(sum, [multiplier, entry], true));
        }
        rows[k] = own.iter().map(|entry| divider.product([entry, &divider.one])).collect();
    }
    let reduced = |row: &Vec<Spectrum>| divider.map(context, row, |field, entry| divider.reduced(field, entry.clone()));
    rows.iter().map(reduced).collect::<Result<_>>().map(Some)
}

impl Hensel {
    /// From the ordinary residues of the monic block of q and of the numerators. `None` if a digit would cost more than its
    /// `price`, or if the zeros are not simple at this prime.
    pub fn new(
        field: PrimeField,
        (equations, form): (&[Sparse<BigInt>], &[i64]),
        residues: &[u32],
        price: Duration,
    ) -> Result<Option<Self>> {
        let (size, context) = (form.len(), &field.context().clone());
        let (points, equations) = (residues.len() / (size + 1), equations.iter().map(homogenised).collect::<Vec<_>>());
        let circuit = Circuit::new(&equations, form);
        // For each digit, a sum gets so many bits in all. The linear system is a sum of as many terms as `size` digits.
        let bits = circuit.bits() as f64 + 2.0 * f64::from(field.primes()).log2() + (points as f64 + 1.0).log2() + 0.1;
        let Some(spectra) = Spectra::new(2 * points, bits + FEWEST_DIGITS.max(size as f64 + 3.0).log2()) else {
            return Ok(None);
        };
        let most = (spectra.capacity() - bits).min(20.0).exp2() as usize - 2;
        let is_worth = |digit: usize| (circuit.cost(digit) * spectra.size()) as u128 <= price.as_nanos();
        let left = (0..most).take_while(|&digit| is_worth(digit)).count();
        // The first digits pay for the inverse.
        if left < 4 * size {
            return Ok(None);
        }
        let _lease = context.lease_for::<Lanes>(4 * (size + 1) * (size + 1) * spectra.size())?;
        let (monic, numerators) = residues.split_at(points + 1);
        let mut inputs = vec![integral::monic_block(monic.to_vec())];
        inputs.extend(numerators.chunks(points).map(<[u32]>::to_vec));
        let image = |own: &Vec<u32>| from_plain(&field, own);
        let ring = Extension::new(&field, &image(&inputs[0]))?;
        let (divider, slope) =
            (Divider::new(&field, spectra, ring.modulus())?, dense::derivative(&field, ring.modulus()));
        let Some(over_slope) = ring.invert(&slope)? else { return Ok(None) };
        let mut point = Point::new(&ring, inputs[1..].iter().map(image).chain([slope.clone()]).collect());
        let mut matrix = Vec::new();
        for equation in &equations {
            let equation = equation.with_coefficients(field.quotients(equation.coefficients(), &BigInt::one())?);
            matrix.push((0..size).map(|k| point.evaluate(&equation.derivative(&field, k))).collect::<Result<_>>()?);
        }
        let Some(inverse) = minus_inverse(&ring, &divider, &matrix)? else { return Ok(None) };
        let slopes = |w: &Dense<PrimeField>| {
            let v = ring.multiply(w, &over_slope)?;
            let bend = ring.multiply(&v, &dense::derivative(&field, &slope))?;
            let g = ring.multiply(&dense::subtract(&field, dense::derivative(&field, w), &bend), &over_slope)?;
            Ok([v, g].map(|own| divider.spectra.factor(&plain(&field, &own))))
        };
        let slopes = point.coordinates[..size].iter().map(slopes).collect::<Result<_>>()?;
        let form = form.iter().chain(&[1]).map(|weight| divider.spectra.multiplier(&(-weight).into(), 1)).collect();
        let (evaluation, carries) = (Evaluation::new(context, &divider, circuit)?, vec![0; points]);
        let mut lifting = Self { field, divider, evaluation, inverse, slopes, form, carries, left, _lease };
        lifting.accept(inputs).map(|()| Some(lifting))
    }

    /// Takes the next digits of q and of the numerators.
    fn accept(&mut self, mut inputs: Vec<Vec<u32>>) -> Result<()> {
        let (context, prime) = (self.field.context(), u64::from(self.divider.prime));
        let digit = |(carry, exponent): (&mut u32, usize)| {
            let sum = u64::from(*carry) + exponent as u64 * u64::from(inputs[0][exponent]);
            *carry = (sum / prime) as u32;
            (sum % prime) as u32
        };
        inputs.push(self.carries.iter_mut().zip(1..).map(digit).collect());
        let pass = self.evaluation.pass(context, &self.divider, &inputs)?;
        if !pass.values.iter().all(Vec::is_empty) {
            return Err(Error::unlucky());
        }
        self.evaluation.accept(context, &self.divider, pass)
    }

    /// The next digit of each number, in the order of the residues.
    pub fn next_digits(&mut self) -> Result<Option<Vec<u32>>> {
        let Self { field, divider, form, .. } = &*self;
        let (Some(left), context, spectra) = (self.left.checked_sub(1), field.context(), &divider.spectra) else {
            return Ok(None);
        };
        let mut inputs = vec![Vec::new(); form.len()];
        inputs.push(self.carries.clone());
        let errors = self.evaluation.pass(context, divider, &inputs)?.values;
        let mut steps = divider.map(context, &self.inverse, |_, row| {
            let mut sum = Vec::new();
            row.iter().zip(&errors).for_each(|(entry, error)| spectra.add_product(&mut sum, [entry, error], false));
            sum
        })?;
        steps.push(divider.product([&errors[form.len() - 1], &divider.one]));
        let mut sum = Vec::new();
        form.iter().zip(&steps).for_each(|(weight, step)| spectra.add_multiple(&mut sum, weight, step));
        let mut modulus = divider.remainder(field, sum);
        // The derivative is linear, so it takes ordinary residues too.
        let changes = [&dense::derivative(field, &modulus), &modulus].map(|own| spectra.factor(own));
        let numerators =
            divider.map(context, &steps.iter().zip(&self.slopes).collect::<Vec<_>>(), |field, &(step, slopes)| {
                let mut sum = step.clone();
                slopes
                    .iter()
                    .zip(&changes)
                    .for_each(|(slope, change)| spectra.add_product(&mut sum, [slope, change], false));
                divider.remainder(field, sum)
            })?;
        modulus.push(0);
        let digits = [integral::monic_block(modulus.clone()), numerators.concat()].concat();
        self.left = left;
        self.accept([vec![modulus], numerators].concat()).map(|()| Some(digits))
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use proptest::prelude::*;

    use super::*;
    use crate::ground::Poly;
    use crate::testing::grounded::*;

    /// Compares twenty digits with the answer from primes. Says whether there were any.
    fn digits_agree(generators: &[Poly], threads: usize) -> bool {
        const PRIME: u32 = 1_073_741_789;
        let (system, ground) = (system(generators), seeded(1));
        let Some(zeros) = system.zeros(&ground).ok().filter(|zeros| zeros.points.points() > 0) else { return false };
        let (points, power) = (&zeros.points, BigInt::from(PRIME).pow(20));
        let (modulus, lead) = (points.minpoly.clone().reversed(), points.lead());
        let numbers =
            [&modulus].into_iter().chain(&points.numerators).flat_map(|own| (0..own.len()).map(|k| own.get(k)));
        let residue = |number: Poly| {
            let ratio = number.number().unwrap() / &lead;
            (ratio.numer() * ratio.denom().modinv(&power).unwrap()).mod_floor(&power)
        };
        let residues: Vec<_> = numbers.map(residue).collect();
        let digits = |k: u32| -> Vec<u32> {
            residues.iter().map(|own| (own / BigInt::from(PRIME).pow(k) % PRIME).try_into().unwrap()).collect()
        };
        let equations: Vec<_> = generators.iter().map(|own| own.rational().unwrap().numerator().clone()).collect();
        let context = crate::Context::new(&crate::Options { threads, ..Default::default() }).unwrap();
        let lifting =
            Hensel::new(PrimeField::new(PRIME, &context), (&equations, &points.form), &digits(0), Duration::MAX);
        let Some(mut lifting) = lifting.unwrap() else {
            assert!(zeros.multiplicity.is_some());
            return false;
        };
        (1..20).for_each(|k| assert_eq!(lifting.next_digits().unwrap(), Some(digits(k))));
        true
    }

    #[test]
    fn special_points_and_long_coefficients_have_their_digits() {
        for (variables, generators) in [
            ("a b c d e", "a+b+c+d+e, ab+bc+cd+de+ea, abc+bcd+cde+dea+eab, abcd+bcde+cdea+deab+eabc, abcde-1"),
            ("x y z", "x+2y+2z-1, x^2+2y^2+2z^2-x, 2xy+2yz-y"),
            ("x y", "x^4-12345678901234567890123*x*y+1/7, y^3-x-98765432109876543210"),
            ("x", "3x-1"),
        ] {
            assert!(digits_agree(&polynomials(variables, generators), 3), "{generators}");
        }
    }

    proptest! {
        #![proptest_config(properties(40))]

        #[test]
        fn digits_are_those_of_the_answer(generators in prop::collection::vec(random_polynomial(3, 0..=3, 5), 3)) {
            prop_assume!(digits_agree(&generators, 1));
        }
    }
}

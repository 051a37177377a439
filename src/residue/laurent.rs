//! Laurent series of a rational function at all the roots of one factor at once.
//!
//! Let the denominator be the product of some S_k^k, and R that of the S_k. Its reciprocal y solves R y' + L y = 0, where L
//! is the sum of the k S_k' R / S_k. So the series obeys a recurrence no longer than R, however high the powers are.

use crate::control::Result;
use crate::linear::Matrix;
use crate::number::Field;
use crate::polynomial::Extension;
use crate::polynomial::dense::{self, Dense};

/// The first powers of the root t, each times an element.
fn multiples<F: Field>(ring: &Extension<F>, element: &[F::Element], count: usize) -> Result<Matrix<F::Element>> {
    let (field, degree) = (ring.field, ring.degree());
    let (mut rows, mut power) = (Matrix::zero(field, count, degree)?, dense::padded(field, element.to_vec(), degree));
    for j in 0..count {
        if j % 16 == 0 {
            field.poll()?;
        }
        rows[j].clone_from_slice(&power);
        power.rotate_right(1);
        let overflow = std::mem::replace(&mut power[0], field.zero());
        field.add_multiple(&mut power, &field.neg(&overflow), ring.modulus());
    }
    Ok(rows)
}

/// At most `count` Taylor coefficients at t, one after the other. `powers` has those of t.
fn taylor<F: Field>(
    field: &F,
    powers: &Matrix<F::Element>,
    polynomial: &[F::Element],
    count: usize,
) -> Result<Dense<F>> {
    // Coefficient k is the sum over j of f_(j+k) (j+k)! * t^j / j!, over k!.
    let ([factorials, inverses], mut all) = (dense::factorials(field, polynomial.len())?, Vec::new());
    let weighted: Vec<_> = polynomial.iter().zip(&factorials).map(|(value, weight)| field.mul(value, weight)).collect();
    let mut scaled = Matrix::zero(field, polynomial.len(), powers.width())?;
    inverses
        .iter()
        .enumerate()
        .for_each(|(j, scale)| field.add_multiple(scaled.padded_mut(j), scale, powers.padded(j)));
    let mut sum = Vec::new();
    for (k, scale) in inverses.iter().enumerate().take(count) {
        field.poll()?;
        sum.clear();
        sum.resize(powers.padded(0).len(), field.zero());
        field.combine(&mut sum, weighted[k..].iter().zip(scaled.padded_rows()));
        all.resize((k + 1) * powers.width(), field.zero());
        field.add_multiple(&mut all[k * powers.width()..], scale, &sum);
    }
    Ok(all)
}

/// A product of powers of polynomials without common roots.
pub struct Denominator<'f, F: Field> {
    field: &'f F,
    /// Each S_k with its k.
    parts: Vec<(Dense<F>, usize)>,
}

impl<'f, F: Field> Denominator<'f, F> {
    pub fn new(field: &'f F, factors: impl IntoIterator<Item = (Dense<F>, usize)>) -> Result<Self> {
        let mut parts = Vec::<(Dense<F>, usize)>::new();
        for (factor, exponent) in factors.into_iter().filter(|factor| factor.1 > 0) {
            match parts.iter_mut().find(|part| part.1 == exponent) {
                Some(part) => part.0 = dense::multiply(field, &part.0, &factor)?,
                None => parts.push((factor, exponent)),
            }
        }
        Ok(Self { field, parts })
    }

    pub fn degree(&self) -> usize {
        self.parts.iter().map(|(part, exponent)| (part.len() - 1) * exponent).sum()
    }

    pub fn expanded(&self) -> Result<Dense<F>> {
        self.parts.iter().try_fold(vec![self.field.one()], |product, (part, exponent)| {
            dense::multiply(self.field, &product, &dense::power(self.field, part, *exponent)?)
        })
    }

    /// R and L.
    fn equation(&self) -> Result<[Dense<F>; 2]> {
        let field = self.field;
        self.parts.iter().try_fold([vec![field.one()], Vec::new()], |[radical, slope], (part, exponent)| {
            let mut slope = dense::multiply(field, &slope, part)?;
            let own = dense::multiply(field, &radical, &dense::derivative(field, part))?;
            dense::add_multiple(field, &mut slope, &field.small(*exponent as i64), &own);
            Ok([dense::multiply(field, &radical, part)?, slope])
        })
    }

    /// The first coefficient in the series of the reciprocal, at a root t of this order.
    fn leading(&self, ring: &Extension<F>, order: usize) -> Result<Dense<F>> {
        let mut product = vec![self.field.one()];
        for (part, exponent) in &self.parts {
            let value = if *exponent == order { &dense::derivative(self.field, part) } else { part };
            product = ring.multiply(&product, &ring.power(&ring.reduce(value)?, *exponent as u32)?)?;
        }
        ring.invert_unit(&product)
    }

    /// The coefficients of (z - t)^-1, .., (z - t)^-count in numerator over this, where t is a root of that order.
    pub fn principal_part(
        &self,
        ring: &Extension<F>,
        numerator: &[F::Element],
        order: usize,
        count: usize,
    ) -> Result<Vec<Dense<F>>> {
        let (field, degree, leading) = (self.field, ring.degree(), self.leading(ring, order)?);
        if order == 1 {
            return Ok(vec![ring.multiply(&ring.reduce(numerator)?, &leading)?]);
        }
        let [radical, slope] = self.equation()?;
        let powers = multiples(ring, &[field.one()], numerator.len().max(radical.len()))?;
        let (radical, slope) = (taylor(field, &powers, &radical, order + 1)?, taylor(field, &powers, &slope, order)?);
        // With the Taylor coefficients of R and L: k R_1 y_k is the sum of ((order + j - k) R_(j+1) - L_j) y_(k-j).
        let (falls, mut factors) = (&radical[2 * degree..], field.scaled(&slope[degree..], &field.small(-1)));
        for ((factor, fall), j) in factors.chunks_mut(degree).zip(falls.chunks(degree)).zip(1..) {
            field.add_multiple(factor, &field.small((order + j) as i64), fall);
        }
        let inverse = field.sample().unwatched(|| ring.invert_unit(&radical[degree..2 * degree]))?;
        let division = multiples(ring, &inverse, 2 * degree - 1)?;

        // The y lie between zeros, from the last to the first, so that a sum of products is one of shifted windows.
        let width = (2 * degree - 1).next_multiple_of(F::VECTOR);
        let mut windows = Matrix::zero(field, order, degree + width)?;
        let places: Vec<_> = (0..order).flat_map(|j| (0..degree).map(move |i| (j, degree - i))).collect();
        let convolve = |sum: &mut [F::Element], windows: &Matrix<F::Element>, factors: &[F::Element], last: usize| {
            sum.fill(field.zero());
            let terms = factors.iter().zip(&places[..(last + 1) * degree]);
            field.combine(sum, terms.map(|(value, &(j, shift))| (value, &windows.padded(last - j)[shift..])));
        };
        windows[0][degree..degree + leading.len()].clone_from_slice(&leading);
        let (mut sum, mut next) = (field.zeros(width), field.zeros(division.padded(0).len()));
        for (k, reciprocal) in dense::reciprocals(field, order)?.iter().enumerate().skip(1) {
            field.poll()?;
            field.subtract_all(&mut factors, falls);
            convolve(&mut sum, &windows, &factors, k - 1);
            next.fill(field.zero());
            field.combine(&mut next, sum.iter().zip(division.padded_rows()));
            field.add_multiple(&mut windows[k][degree..2 * degree], reciprocal, &next);
        }
        let top = taylor(field, &powers, numerator, order)?;
        let coefficient = |k: usize| {
            field.poll()?;
            convolve(&mut sum, &windows, &top, order - k);
            ring.reduce(&sum)
        };
        (1..=count).map(coefficient).collect()
    }
}

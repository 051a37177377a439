//! Laurent series of a rational function at all the roots of one factor at once.

use crate::control::Result;
use crate::linear::Matrix;
use crate::number::Field;
use crate::polynomial::Extension;
use crate::polynomial::dense::{self, Dense};

/// Taylor coefficients at the root t: coefficient k of f is the sum over j of f_(j+k) (j+k)! * t^j / j!, over k!.
struct Taylor<'a, F: Field> {
    field: &'a F,
    factorials: Vec<F::Element>,
    inverse_factorials: Vec<F::Element>,
    /// Row j is t^j / j!.
    powers: Matrix<F::Element>,
}

impl<'a, F: Field> Taylor<'a, F> {
    /// For polynomials with at most `length` coefficients.
    fn new(ring: &Extension<'a, F>, length: usize) -> Result<Self> {
        let (field, degree) = (ring.field, ring.degree());
        let mut powers = Matrix::zero(field, length, degree)?;
        let (mut factorials, mut inverse_factorials) = (vec![field.one()], field.zeros(length));
        (1..length).for_each(|k| factorials.push(field.mul(&factorials[k - 1], &field.small(k as i64))));
        inverse_factorials[length - 1] = field.inverse(&factorials[length - 1])?;
        (1..length)
            .rev()
            .for_each(|k| inverse_factorials[k - 1] = field.mul(&inverse_factorials[k], &field.small(k as i64)));
        let mut power = field.unit_vector(degree, 0);
        for (j, scale) in inverse_factorials.iter().enumerate() {
            if j % 16 == 0 {
                field.poll()?;
            }
            field.add_multiple(&mut powers[j], scale, &power);
            power.rotate_right(1);
            let overflow = std::mem::replace(&mut power[0], field.zero());
            field.add_multiple(&mut power, &field.neg(&overflow), ring.modulus());
        }
        Ok(Self { field, factorials, inverse_factorials, powers })
    }

    fn coefficients(&self, polynomial: &[F::Element], wanted: std::ops::Range<usize>) -> Result<Vec<Dense<F>>> {
        let field = self.field;
        let weighted: Vec<_> =
            polynomial.iter().zip(&self.factorials).map(|(value, weight)| field.mul(value, weight)).collect();
        let coefficient = |k: usize| {
            field.poll()?;
            let mut sum = field.zeros(self.powers.padded(0).len());
            field.combine(&mut sum, weighted[k..].iter().zip(self.powers.padded_rows()));
            Ok(field.scaled(field.trimmed(&sum), &self.inverse_factorials[k]))
        };
        (wanted.start..wanted.end.min(polynomial.len())).map(coefficient).collect()
    }
}

/// The coefficients of (z - t)^-order, .., (z - t)^-1 in numerator / denominator, where t is a root of that order.
pub fn principal_part<F: Field>(
    ring: &Extension<F>,
    numerator: &[F::Element],
    denominator: &[F::Element],
    order: usize,
) -> Result<Vec<Dense<F>>> {
    let (field, degree) = (ring.field, ring.degree());
    if order == 1 {
        return Ok(vec![
            ring.multiply(&ring.reduce(numerator)?, &ring.invert_unit(&dense::derivative(field, denominator))?)?,
        ]);
    }
    let taylor = Taylor::new(ring, numerator.len().max(denominator.len()))?;
    let (top, bottom) =
        (taylor.coefficients(numerator, 0..order)?, taylor.coefficients(denominator, order..2 * order)?);
    let inverse = ring.invert_unit(&bottom[0])?;
    // The quotient's coefficients lie between zeros, so that shifted windows of them give the products with `bottom`.
    let width = (2 * degree - 1).next_multiple_of(F::VECTOR);
    let (mut windows, mut quotient) = (Matrix::zero(field, order, degree + width)?, Vec::new());
    let terms = bottom
        .iter()
        .enumerate()
        .skip(1)
        .flat_map(|(j, row)| row.iter().enumerate().map(move |(i, value)| (j, i, value)));
    let terms: Vec<_> = terms.collect();
    for k in 0..order {
        let (mut known, reached) = (field.zeros(width), &terms[..terms.partition_point(|term| term.0 <= k)]);
        field.combine(&mut known, reached.iter().map(|&(j, i, value)| (value, &windows[k - j][degree - i..])));
        let rest = ring.reduce(&dense::subtract(field, top.get(k).cloned().unwrap_or_default(), &known))?;
        let coefficient = ring.multiply(&rest, &inverse)?;
        windows[k][degree..degree + coefficient.len()].clone_from_slice(&coefficient);
        quotient.push(coefficient);
    }
    Ok(quotient)
}

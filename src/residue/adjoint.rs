//! Residues in one variable by the adjoint operator (Tajima and Nakamura).
//!
//! With c = gcd(f, f'), the operator P = (f/c) d/dz + f'/c kills the class [1/f], so the image of its adjoint P* has no
//! residues. P* acts on `k[z]/(q^e)` for each factor q^e of f, and its image there is a complement to the multiples of
//! q^(e-1). So a numerator can be traded for one with at most simple poles on q, without partial fractions.

use crate::annihilator::first_order_operator;
use crate::control::{Error, Result};
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::Extension;
use crate::polynomial::dense::{self, Dense};

/// P* = -leading * d/dz + constant.
pub struct Adjoint<'f, F: Field> {
    field: &'f F,
    pub leading: Dense<F>,
    pub constant: Dense<F>,
}

impl<'f, F: Field> Adjoint<'f, F> {
    pub fn new(field: &'f F, denominator: &[F::Element]) -> Result<Self> {
        let [leading, constant] = first_order_operator(field, denominator)?;
        let constant = dense::subtract(field, constant, &dense::derivative(field, &leading));
        Ok(Self { field, leading, constant })
    }

    /// The b of degree below that of q with numerator = b q^(order-1) + P*(phi) modulo q^order.
    pub fn simple_part(&self, numerator: &[F::Element], factor: &[F::Element], order: usize) -> Result<Dense<F>> {
        let field = self.field;
        let lower = dense::power(field, factor, order - 1)?;
        let ring = Extension::new(field, &dense::multiply(field, &lower, factor)?)?;
        let (size, degree) = (ring.degree(), factor.len() - 1);
        let mut span = Echelon::new(field, size);
        let mut insert =
            |row: Dense<F>| span.insert(dense::padded(field, row, size))?.map_or(Ok(()), |_| Err(Error::unlucky()));
        (0..degree).try_for_each(|j| insert([field.zeros(j), lower.clone()].concat()))?;
        // P* z^k = constant * z^k - k * leading * z^(k-1)
        let times_z = |a: &[F::Element]| ring.reduce(&[&[field.zero()], a].concat());
        let (mut first, mut second) = (ring.reduce(&self.constant)?, ring.reduce(&self.leading)?);
        for k in 0..size - degree {
            let mut image = first.clone();
            dense::add_multiple(field, &mut image, &field.small(-(k as i64)), &second);
            insert(image)?;
            first = times_z(&first)?;
            if k > 0 {
                second = times_z(&second)?;
            }
        }
        let mut coefficients =
            span.express(dense::padded(field, ring.reduce(numerator)?, size))?.ok_or_else(Error::unlucky)?;
        coefficients.truncate(degree);
        Ok(coefficients)
    }
}

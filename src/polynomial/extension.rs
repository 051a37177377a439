//! The ring `k[t]/(q)`, in which t stands for all the roots of q at once, and points with coordinates in it.
//!
//! Over Q the modulus is mostly irreducible. Modulo a prime it splits, so nothing here takes the ring for a field.

use hashbrown::HashMap;

use super::Sparse;
use super::dense::{self, Dense};
use super::monomial::{degree, prefix, quotient};
use crate::control::{Error, Lease, Result};
use crate::number::Field;

pub struct Extension<'f, F: Field> {
    pub field: &'f F,
    /// Monic.
    modulus: Dense<F>,
    /// The leading coefficient and the derivative of the modulus as it was given.
    lead: F::Element,
    slope: Dense<F>,
    /// The first terms of the expansion of t^d / modulus at infinity, which turn division into multiplication.
    reciprocal: Dense<F>,
}

impl<'f, F: Field> Extension<'f, F> {
    /// The modulus has positive degree, and its last coefficient must be invertible.
    pub fn new(field: &'f F, modulus: &[F::Element]) -> Result<Self> {
        let slope = dense::derivative(field, modulus);
        let lead = modulus.last().ok_or_else(Error::unlucky)?.clone();
        let modulus = field.scaled(modulus, &field.inverse(&lead)?);
        let reversed: Dense<F> = modulus.iter().rev().cloned().collect();
        let reciprocal = dense::series_quotient(field, &[field.one()], &reversed, modulus.len() - 1)?;
        Ok(Self { field, modulus, lead, slope, reciprocal })
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn modulus(&self) -> &[F::Element] {
        &self.modulus
    }

    pub fn lead(&self) -> &F::Element {
        &self.lead
    }

    /// The element a as the d coefficients of N, where a = N(t) / q'(t). Over Q these are far smaller than those of a.
    pub fn over_slope(&self, a: &[F::Element]) -> Result<Dense<F>> {
        Ok(dense::padded(self.field, self.multiply(a, &self.slope)?, self.degree()))
    }

    /// 1 / q'(t), for a squarefree modulus.
    pub fn inverse_slope(&self) -> Result<Dense<F>> {
        self.invert_unit(&self.slope)
    }

    pub fn reduce(&self, a: &[F::Element]) -> Result<Dense<F>> {
        let (field, d) = (self.field, self.degree());
        let a = field.trimmed(a);
        if a.len() <= d {
            return Ok(a.to_vec());
        }
        if a.len() > 2 * d {
            return Ok(dense::divide(field, a, &self.modulus)?.1);
        }
        let top: Dense<F> = a[d..].iter().rev().cloned().collect();
        let mut quotient = dense::product_part(field, &top, &self.reciprocal[..top.len()], 0..top.len())?;
        quotient.reverse();
        Ok(dense::subtract(field, a[..d].to_vec(), &dense::product_part(field, &quotient, &self.modulus, 0..d)?))
    }

    pub fn multiply(&self, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
        self.reduce(&dense::multiply(self.field, a, b)?)
    }

    pub fn power(&self, a: &[F::Element], exponent: u32) -> Result<Dense<F>> {
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(vec![self.field.one()], |power, bit| {
            let square = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.multiply(&square, a) } else { Ok(square) }
        })
    }

    /// `None` if a vanishes at some root.
    pub fn invert(&self, a: &[F::Element]) -> Result<Option<Dense<F>>> {
        dense::inverse_modulo(self.field, a, &self.modulus)
    }

    /// For an element that is invertible over Q.
    pub fn invert_unit(&self, a: &[F::Element]) -> Result<Dense<F>> {
        self.invert(a)?.ok_or_else(Error::unlucky)
    }

    /// The inverse of the determinant of a matrix that is invertible over Q.
    pub fn inverse_determinant(&self, mut rows: Vec<Vec<Dense<F>>>) -> Result<Dense<F>> {
        let field = self.field;
        let mut result = vec![field.one()];
        while let Some(mut row) = rows.pop() {
            let last = rows.len();
            // Where the corner vanishes at some roots, adding other rows mends it for all but a few weights.
            let mut attempts = 0..20;
            let inverse = loop {
                if let Some(inverse) = self.invert(&row[last])? {
                    break inverse;
                }
                attempts.next().ok_or_else(Error::unlucky)?;
                for other in rows.iter().filter(|other| !other[last].is_empty()) {
                    let weight = field.random();
                    row.iter_mut()
                        .zip(other)
                        .for_each(|(entry, addend)| dense::add_multiple(field, entry, &weight, addend));
                }
            };
            for other in &mut rows {
                let factor = self.multiply(&other.pop().unwrap_or_default(), &inverse)?;
                for (entry, source) in
                    other.iter_mut().zip(&row).filter(|pair| !factor.is_empty() && !pair.1.is_empty())
                {
                    *entry = dense::subtract(field, std::mem::take(entry), &self.multiply(&factor, source)?);
                }
            }
            result = self.multiply(&result, &inverse)?;
        }
        Ok(result)
    }

    /// The monic polynomial whose simple roots are the values of a at the roots of a squarefree modulus.
    ///
    /// The traces of the powers of a come by baby steps and giant steps, and Newton's identities turn them into the
    /// characteristic polynomial.
    pub fn minimal_polynomial(&self, a: &[F::Element]) -> Result<Dense<F>> {
        let (field, d) = (self.field, self.degree());
        let stride = (d + d / 4).isqrt() + 1;
        let _lease = field.context().lease_for::<F::Element>(stride * d)?;
        let mut powers = vec![vec![field.one()]];
        for k in 0..stride {
            powers.push(self.multiply(&powers[k], a)?);
        }
        // The traces of b t^k are the coefficients of b q' / q at infinity.
        let (mut numerator, mut traces) = (self.slope.clone(), Vec::new());
        loop {
            let reversed: Dense<F> = dense::padded(field, numerator.clone(), d).into_iter().rev().collect();
            let moments = dense::product_part(field, &reversed, &self.reciprocal, 0..d)?;
            traces.extend(powers[..stride].iter().map(|power| field.dot(power, &moments)));
            if traces.len() > d {
                break;
            }
            numerator = self.multiply(&numerator, &powers[stride])?;
        }
        let mut characteristic = field.unit_vector(d + 1, d);
        let traces = field.scaled(&traces[1..], &field.neg(&field.inverse_unrecorded(&self.lead)?));
        for (k, reciprocal) in dense::reciprocals(field, d + 1)?.iter().enumerate().skip(1) {
            field.poll()?;
            characteristic[d - k] = field.mul(reciprocal, &field.dot(&traces, &characteristic[d - k + 1..]));
        }
        dense::squarefree_part(field, &characteristic)
    }
}

/// A point whose coordinates lie in an extension. It remembers the monomials that it has evaluated.
pub struct Point<'e, 'f, F: Field> {
    pub ring: &'e Extension<'f, F>,
    pub coordinates: Vec<Dense<F>>,
    values: HashMap<Vec<u32>, Dense<F>>,
    lease: Lease,
}

impl<'e, 'f, F: Field> Point<'e, 'f, F> {
    pub fn new(ring: &'e Extension<'f, F>, coordinates: Vec<Dense<F>>) -> Self {
        Self { ring, coordinates, values: HashMap::new(), lease: ring.field.context().lease() }
    }

    pub fn evaluate(&mut self, polynomial: &Sparse<F::Element>) -> Result<Dense<F>> {
        let field = self.ring.field;
        polynomial.monomials().try_for_each(|monomial| self.remember(monomial))?;
        let terms: Vec<_> =
            polynomial.terms().map(|(monomial, factor)| (factor, self.values[monomial].as_slice())).collect();
        let mut sum = field.zeros(self.ring.degree());
        field.combine(&mut sum, terms.iter().copied());
        Ok(dense::trim(field, sum))
    }

    /// One product for each monomial: that of two halves, which a dense polynomial needs anyway.
    fn remember(&mut self, monomial: &[u32]) -> Result<()> {
        if self.values.contains_key(monomial) {
            return Ok(());
        }
        let value = if degree(monomial) <= 1 {
            monomial
                .iter()
                .position(|&exponent| exponent > 0)
                .map_or(vec![self.ring.field.one()], |k| self.coordinates[k].clone())
        } else {
            let half = prefix(monomial, degree(monomial) / 2);
            let rest = quotient(monomial, &half);
            self.remember(&half)?;
            self.remember(&rest)?;
            self.ring.multiply(&self.values[&half], &self.values[&rest])?
        };
        self.lease.grow::<F::Element>(self.ring.degree() + monomial.len())?;
        self.values.insert(monomial.to_vec(), dense::padded(self.ring.field, value, self.ring.degree()));
        Ok(())
    }
}

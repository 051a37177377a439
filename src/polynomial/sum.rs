//! Sums of sparse polynomials over a field.

use super::{Monomials, Sparse};
use crate::control::{Lease, Result};
use crate::number::Field;

/// Gathers terms by monomial, in order of arrival.
pub struct Sum<'f, F: Field> {
    field: &'f F,
    monomials: Monomials,
    values: Vec<F::Element>,
    lease: Lease,
}

impl<'f, F: Field> Sum<'f, F> {
    pub fn new(field: &'f F, variables: usize) -> Self {
        let context = field.context();
        Self { field, monomials: Monomials::new(context, variables), values: Vec::new(), lease: context.lease() }
    }

    pub fn add_term(&mut self, monomial: &[u32], value: F::Element) -> Result<()> {
        match self.values.get_mut(self.monomials.insert(monomial)? as usize) {
            Some(known) => *known = self.field.add(known, &value),
            None => self.lease.push(&mut self.values, value)?,
        }
        Ok(())
    }

    pub fn add(&mut self, summand: &Sparse<F::Element>) -> Result<()> {
        self.field.poll()?;
        summand.terms().try_for_each(|(monomial, value)| self.add_term(monomial, value.clone()))
    }

    /// Adds the commutative product of a term and a polynomial.
    pub fn add_multiple(&mut self, shift: &[u32], factor: &F::Element, summand: &Sparse<F::Element>) -> Result<()> {
        self.field.poll()?;
        let mut product = shift.to_vec();
        for (monomial, value) in summand.monomials().zip(self.field.scaled(summand.coefficients(), factor)) {
            product.iter_mut().zip(shift.iter().zip(monomial)).for_each(|(sum, (a, b))| *sum = a + b);
            self.add_term(&product, value)?;
        }
        Ok(())
    }

    /// The terms that have not cancelled.
    pub fn finish(self) -> Sparse<F::Element> {
        let terms = self.monomials.iter().zip(self.values).filter(|term| !self.field.is_zero(&term.1));
        Sparse::from_terms(self.monomials.variables(), terms)
    }
}

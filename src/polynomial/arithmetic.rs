//! Sparse polynomials over a field: values, sums, translations and derivatives.

use super::monomial::{degree, shifted};
use super::{Monomials, Sparse, Sum, dense};
use crate::control::Result;
use crate::number::Field;

impl<E: Clone> Sparse<E> {
    /// The coefficients on the monomials of a table, which grows to hold all of them.
    pub fn vector<F: Field<Element = E>>(&self, field: &F, columns: &mut Monomials) -> Result<Vec<E>> {
        let places = self.monomials().map(|monomial| columns.insert(monomial)).collect::<Result<Vec<_>>>()?;
        let mut vector = field.zeros(columns.len());
        places.iter().zip(self.coefficients()).for_each(|(&place, value)| vector[place as usize] = value.clone());
        Ok(vector)
    }

    pub fn constant_term<F: Field<Element = E>>(&self, field: &F) -> E {
        self.terms()
            .find(|term| term.0.iter().all(|&exponent| exponent == 0))
            .map_or(field.zero(), |term| term.1.clone())
    }

    /// Of a polynomial in which one variable occurs, from the constant term up.
    pub fn to_dense<F: Field<Element = E>>(&self, field: &F) -> Vec<E> {
        let mut coefficients = field.zeros(if self.is_empty() { 0 } else { self.degree() as usize + 1 });
        self.terms().for_each(|(monomial, value)| coefficients[degree(monomial) as usize] = value.clone());
        coefficients
    }

    /// At a point of all its variables.
    pub fn evaluated<F: Field<Element = E>>(&self, field: &F, point: &[E]) -> Result<E> {
        field.poll()?;
        let powers: Vec<_> =
            point.iter().zip(self.degrees()).map(|(own, top)| dense::powers(field, own, top as usize + 1)).collect();
        let (mut values, mut factors) = (self.coefficients().to_vec(), Vec::with_capacity(self.len()));
        for (variable, powers) in powers.iter().enumerate().filter(|own| own.1.len() > 1) {
            factors.clear();
            factors.extend(self.monomials().map(|monomial| powers[monomial[variable] as usize].clone()));
            field.multiply_all(&mut values, &factors);
        }
        Ok(values.iter().fold(field.zero(), |sum, value| field.add(&sum, value)))
    }

    /// In coordinates in which a point is the origin.
    pub fn centred<F: Field<Element = E>>(self, field: &F, point: &[E]) -> Result<Self> {
        point.iter().enumerate().try_fold(self, |moved, (variable, step)| moved.translated(field, variable, step))
    }

    pub fn scaled<F: Field<Element = E>>(&self, field: &F, factor: &E) -> Self {
        self.with_coefficients(field.scaled(self.coefficients(), factor))
    }

    pub fn negated<F: Field<Element = E>>(&self, field: &F) -> Self {
        self.with_coefficients(self.coefficients().iter().map(|value| field.neg(value)).collect())
    }

    pub fn plus<F: Field<Element = E>>(&self, field: &F, other: &Self) -> Result<Self> {
        let mut sum = Sum::new(field, self.variables());
        sum.add(self)?;
        sum.add(other)?;
        Ok(sum.finish())
    }

    /// With values in place of the variables from `first` on, whose exponents are dropped. Any after those stay.
    pub fn specialised<F: Field<Element = E>>(&self, field: &F, first: usize, values: &[E]) -> Result<Self> {
        field.poll()?;
        let mut sum = Sum::new(field, self.variables() - values.len());
        let (mut powers, mut rest) = (vec![vec![field.one()]; values.len()], Vec::new());
        for (monomial, value) in self.terms() {
            let mut value = value.clone();
            for ((&exponent, base), powers) in monomial[first..].iter().zip(values).zip(&mut powers) {
                (powers.len()..=exponent as usize).for_each(|k| powers.push(field.mul(&powers[k - 1], base)));
                value = if exponent == 0 { value } else { field.mul(&value, &powers[exponent as usize]) };
            }
            rest.clear();
            rest.extend(monomial[..first].iter().chain(&monomial[first + values.len()..]));
            sum.add_term(&rest, value)?;
        }
        Ok(sum.finish())
    }

    /// With `variable + step` in place of a variable.
    pub fn translated<F: Field<Element = E>>(&self, field: &F, variable: usize, step: &E) -> Result<Self> {
        if field.is_zero(step) {
            return Ok(self.clone());
        }
        // Taylor's formula.
        let (mut sum, mut derivative, mut factor) = (Sum::new(field, self.variables()), self.clone(), field.one());
        for k in (1..).take(self.degrees()[variable] as usize + 1) {
            sum.add(&derivative.scaled(field, &factor))?;
            derivative = derivative.derivative(field, variable);
            factor = field.mul(&field.mul(&factor, step), &field.inverse(&field.small(k))?);
        }
        Ok(sum.finish())
    }

    pub fn derivative<F: Field<Element = E>>(&self, field: &F, variable: usize) -> Self {
        let lowered = |(monomial, value): (&[u32], &E)| {
            let factor = field.small(monomial[variable].into());
            (shifted(monomial, variable, -1), field.mul(value, &factor))
        };
        Self::from_terms(self.variables(), self.terms().filter(|term| term.0[variable] > 0).map(lowered))
    }
}

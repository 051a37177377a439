//! Bases for orders that are no well-orders, through the homogenised algebra.

use super::{Basis, Space};
use crate::control::Result;
use crate::number::Field;
use crate::polynomial::{Sparse, TermOrder, Weight};
use crate::weyl::Row;

impl Weight {
    /// The terms of the highest weight.
    pub fn initial<E: Clone>(&self, row: &Sparse<E>) -> Sparse<E> {
        let highest = self.highest(row.monomials());
        row.filtered(|monomial| Some(self.of(monomial)) == highest)
    }

    /// With one more variable, of weight 1, that raises each term to the highest weight.
    pub fn homogenise<E: Clone>(&self, row: &Sparse<E>) -> Sparse<E> {
        let (top, variables) = (self.highest(row.monomials()).unwrap_or(0), self.variables.len());
        row.rewritten(row.variables() + 1, |monomial| {
            Some([&monomial[..variables], &[(top - self.of(monomial)) as u32], &monomial[variables..]].concat())
        })
    }

    pub fn dehomogenise<E: Clone>(&self, row: &Sparse<E>) -> Sparse<E> {
        let variables = self.variables.len();
        row.rewritten(row.variables() - 1, |monomial| {
            Some([&monomial[..variables], &monomial[variables + 1..]].concat())
        })
    }

    pub fn is_homogeneous<E>(&self, row: &Sparse<E>) -> bool {
        row.monomials().all(|monomial| self.of(monomial) == self.of(row.monomial(0)))
    }
}

impl Space {
    /// With a last variable that homogenises, and an order that compares by the degree first.
    pub fn homogenised(&self) -> Self {
        let degree = self.degree.extended(1);
        let weights = self.order.weights.iter().map(|weight| weight.extended(0));
        let weights = [degree.clone()].into_iter().chain(weights).collect();
        let order = TermOrder { variables: self.variables() + 1, weights, reverse: self.order.reverse };
        Self { algebra: self.algebra.homogenised(&self.degree.variables), order, degree, ..self.clone() }
    }

    /// Generators whose leading monomials generate those of the submodule. The order may be any that products respect.
    pub fn homogeneous_basis<F: Field>(&self, field: &F, rows: &[Row<F>]) -> Result<Vec<Row<F>>> {
        let rows: Vec<_> = rows.iter().map(|row| self.degree.homogenise(row)).collect();
        let basis = Basis::new(field, self.homogenised(), &rows)?.elements()?;
        Ok(basis.iter().map(|row| self.degree.dehomogenise(row)).collect())
    }

    /// Generators whose initial forms for a weight are a basis, in this space's order, of all initial forms.
    pub fn weighted_basis<F: Field>(&self, field: &F, weight: &Weight, rows: &[Row<F>]) -> Result<Vec<Row<F>>> {
        let graded = self.algebra.graded(&weight.variables) == self.algebra;
        if graded && rows.iter().all(|row| weight.is_homogeneous(row)) {
            return Basis::new(field, self.clone(), rows)?.elements();
        }
        self.clone().after(weight.clone()).homogeneous_basis(field, rows)
    }
}

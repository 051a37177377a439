//! How derivatives pass a product of powers R = f_1^a_1 .. f_k^a_k.
//!
//! With h = f_1 .. f_k, the operator d^b R equals R Q_b / h^|b| for an operator Q_b with polynomial coefficients.

use std::collections::BTreeMap;

use super::Free;
use super::presentation::embedded;
use crate::control::Result;
use crate::ground::Poly;
use crate::number::Field;
use crate::polynomial::Sparse;
use crate::polynomial::monomial::{degree, last_variable, prefix};
use crate::weyl::Row;

pub struct Slopes<'f, F: Field> {
    field: &'f F,
    free: Free,
    product: Row<F>,
    /// For each variable, h times the logarithmic derivative of R.
    slopes: Vec<Row<F>>,
    /// The Q_b so far.
    known: BTreeMap<Vec<u32>, Row<F>>,
}

impl<'f, F: Field> Slopes<'f, F> {
    /// Each factor comes with its exponent, which is central.
    pub fn new(field: &'f F, free: Free, powers: &[(&Poly, Row<F>)]) -> Result<Self> {
        let algebra = free.algebra();
        let (mut product, mut slopes) = (algebra.unit(field, 0), vec![Sparse::new(free.width()); free.pairs]);
        for (f, exponent) in powers {
            let (f, others) = (embedded(field, f, free.width())?, algebra.product(field, exponent, &product)?);
            for (variable, slope) in slopes.iter_mut().enumerate() {
                let own = algebra.product(field, &f.derivative(field, variable), &others)?;
                *slope = algebra.product(field, &f, slope)?.plus(field, &own)?;
            }
            product = algebra.product(field, &f, &product)?;
        }
        let known = BTreeMap::from([(vec![0; free.pairs], algebra.unit(field, 0))]);
        Ok(Self { field, free, product, slopes, known })
    }

    /// h^order / R times d^b R, where the order is at least that of b.
    pub fn passed(&mut self, derivatives: &[u32], order: u32) -> Result<Row<F>> {
        let (field, algebra) = (self.field, self.free.algebra());
        for done in 0..degree(derivatives) {
            let next = prefix(derivatives, done + 1);
            if !self.known.contains_key(&next) {
                let variable = last_variable(&next);
                let lowered = self.product.derivative(field, variable).scaled(field, &field.small(-i64::from(done)));
                let step = algebra
                    .product(field, &self.product, &algebra.variable(field, self.free.pairs + variable))?
                    .joined(self.slopes[variable].plus(field, &lowered)?);
                let row = algebra.product(field, &step, &self.known[&prefix(derivatives, done)])?;
                self.known.insert(next, row);
            }
        }
        (degree(derivatives)..order)
            .try_fold(self.known[derivatives].clone(), |row, _| algebra.product(field, &self.product, &row))
    }
}

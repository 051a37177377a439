//! A polynomial in n variables and their n derivatives as an operator, with each variable left of each derivative.

use std::collections::BTreeSet;

use super::{Ground, Poly};
use crate::control::Result;
use crate::polynomial::monomial::degree;
use crate::weyl::normal_order;

impl Poly {
    /// The operator that multiplies by this polynomial.
    pub fn multiplying(&self) -> Self {
        self.in_variables(2 * self.variables())
    }

    /// The operator whose terms are these with each derivative left of each variable.
    pub fn normal_ordered(&self, ground: &Ground) -> Result<Self> {
        let symbols = if self.rational().is_some() { 0 } else { ground.symbols() };
        let ordered = normal_order(ground, self.variables() / 2, self.numerator(symbols).into_owned())?;
        Ok(self.map_linear(self.variables(), |_| ordered))
    }

    /// The most derivatives in a term of an operator.
    pub fn order(&self) -> u32 {
        self.support().monomials().map(|term| degree(&term[self.variables() / 2..])).max().unwrap_or(0)
    }

    /// The polynomial that stands before a product of derivatives.
    pub fn coefficient_of(&self, derivatives: &[u32]) -> Self {
        let pairs = derivatives.len();
        self.rewritten(pairs, &|term| (term[pairs..] == *derivatives).then(|| term[..pairs].to_vec()))
    }

    /// The products of derivatives that occur in an operator.
    pub fn derivatives(&self) -> BTreeSet<Vec<u32>> {
        self.support().monomials().map(|term| term[self.variables() / 2..].to_vec()).collect()
    }

    /// The value of an operator on a polynomial.
    pub fn apply(&self, ground: &Ground, poly: &Self) -> Result<Self> {
        let mut summands = Vec::new();
        for derivatives in self.derivatives() {
            let mut image = poly.clone();
            for (variable, &count) in derivatives.iter().enumerate() {
                for _ in 0..count.min(poly.degree() + 1) {
                    ground.poll()?;
                    image = image.derivative(variable);
                }
            }
            summands.push(image.times(ground, &self.coefficient_of(&derivatives))?);
        }
        Self::sum(ground, poly.variables(), summands)
    }
}

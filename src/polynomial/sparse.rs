//! Polynomials as lists of terms, whatever the coefficients.

use super::Order;
use super::monomial::degree;

/// Terms with distinct monomials. The image of a polynomial keeps its support, so coefficients may be zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sparse<C> {
    variables: usize,
    exponents: Vec<u32>,
    coefficients: Vec<C>,
}

impl<C> Sparse<C> {
    pub fn new(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), coefficients: Vec::new() }
    }

    pub fn from_terms<M: AsRef<[u32]>>(variables: usize, terms: impl IntoIterator<Item = (M, C)>) -> Self {
        let mut result = Self::new(variables);
        terms.into_iter().for_each(|(monomial, coefficient)| result.push(monomial.as_ref(), coefficient));
        result
    }

    pub fn push(&mut self, monomial: &[u32], coefficient: C) {
        debug_assert_eq!(monomial.len(), self.variables);
        self.exponents.extend_from_slice(monomial);
        self.coefficients.push(coefficient);
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn monomial(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.variables..][..self.variables]
    }

    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.monomial(index))
    }

    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &C)> + ExactSizeIterator + Clone {
        self.monomials().zip(&self.coefficients)
    }

    /// The highest degree of a term.
    pub fn degree(&self) -> u32 {
        self.monomials().map(degree).max().unwrap_or(0)
    }

    /// The lowest degree of a term.
    pub fn valuation(&self) -> u32 {
        self.monomials().map(degree).min().unwrap_or(0)
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<u32> {
        let mut highest = vec![0; self.variables];
        for monomial in self.monomials() {
            highest.iter_mut().zip(monomial).for_each(|(most, &exponent)| *most = exponent.max(*most));
        }
        highest
    }

    /// The same monomials with other coefficients.
    pub fn with_coefficients<D>(&self, coefficients: Vec<D>) -> Sparse<D> {
        debug_assert_eq!(coefficients.len(), self.len());
        Sparse { variables: self.variables, exponents: self.exponents.clone(), coefficients }
    }

    /// The monomials alone.
    pub fn support(&self) -> Sparse<()> {
        self.with_coefficients(vec![(); self.len()])
    }

    /// The monomials, and the coefficients apart.
    pub fn into_parts(self) -> (Sparse<()>, Vec<C>) {
        (
            Sparse {
                variables: self.variables,
                exponents: self.exponents,
                coefficients: vec![(); self.coefficients.len()],
            },
            self.coefficients,
        )
    }

    /// The terms from the largest to the smallest.
    pub fn sorted(self, order: Order) -> Self {
        if self.monomials().is_sorted_by(|a, b| order.compare(a, b).is_ge()) {
            return self;
        }
        let (support, coefficients) = self.into_parts();
        let mut terms: Vec<_> = support.monomials().zip(coefficients).collect();
        terms.sort_by(|a, b| order.compare(b.0, a.0));
        Self::from_terms(support.variables, terms)
    }
}

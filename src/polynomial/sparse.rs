//! Polynomials as lists of terms, whatever the coefficients.

use super::Order;
use super::monomial::degree;
use crate::control::{Sort, meter};

/// Terms with distinct monomials. The image of a polynomial keeps its support, so coefficients may be zero.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Sparse<C> {
    variables: usize,
    exponents: Vec<u32>,
    coefficients: Vec<C>,
}

type Rewriting<'a> = dyn FnMut(&[u32]) -> Option<Vec<u32>> + 'a;

impl<C> Sparse<C> {
    pub fn new(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), coefficients: Vec::new() }
    }

    pub fn from_terms<M: AsRef<[u32]>>(variables: usize, terms: impl IntoIterator<Item = (M, C)>) -> Self {
        let mut result = Self::new(variables);
        terms.into_iter().for_each(|(monomial, coefficient)| result.push(monomial.as_ref(), coefficient));
        result
    }

    pub fn term(monomial: &[u32], value: C) -> Self {
        Self::from_terms(monomial.len(), [(monomial, value)])
    }

    pub fn push(&mut self, monomial: &[u32], coefficient: C) {
        debug_assert_eq!(monomial.len(), self.variables);
        if self.len() % 64 == 63 {
            meter::spend(64 * (32 + self.variables));
            if self.len() + 1 == self.coefficients.capacity() {
                meter::afford::<u8>(self.len() * (size_of::<C>() + 4 * self.variables));
            }
        }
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

    /// The variables that occur, in ascending order.
    pub fn present(&self) -> Vec<usize> {
        let degrees = self.degrees();
        (0..self.variables).filter(|&k| degrees[k] > 0).collect()
    }

    /// The same monomials with other coefficients.
    pub fn with_coefficients<D>(&self, coefficients: Vec<D>) -> Sparse<D> {
        debug_assert_eq!(coefficients.len(), self.len());
        Sparse { variables: self.variables, exponents: self.exponents.clone(), coefficients }
    }

    /// The terms that `replace` gives a new monomial, of this length. It keeps distinct monomials distinct.
    pub fn rewritten(&self, variables: usize, mut replace: impl FnMut(&[u32]) -> Option<Vec<u32>>) -> Self
    where
        C: Clone,
    {
        self.rewritten_by(variables, &mut replace)
    }

    /// Compiled once for each type of coefficients, and not for each caller.
    fn rewritten_by(&self, variables: usize, replace: &mut Rewriting) -> Self
    where
        C: Clone,
    {
        let terms = self.terms().filter_map(|(monomial, value)| Some((replace(monomial)?, value.clone())));
        Self::from_terms(variables, terms)
    }

    /// The terms whose monomials are wanted.
    pub fn filtered(&self, wanted: impl Fn(&[u32]) -> bool) -> Self
    where
        C: Clone,
    {
        let terms = self.terms().filter(|term| wanted(term.0));
        Self::from_terms(self.variables, terms.map(|(monomial, value)| (monomial, value.clone())))
    }

    /// The sum with terms that have other monomials.
    pub fn joined(mut self, mut other: Self) -> Self {
        self.exponents.append(&mut other.exponents);
        self.coefficients.append(&mut other.coefficients);
        self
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
        terms.order_by(|a, b| {
            meter::spend(10 + support.variables);
            order.compare(b.0, a.0)
        });
        Self::from_terms(support.variables, terms)
    }
}

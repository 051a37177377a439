//! Where a basis lives.

use crate::number::Field;
use crate::polynomial::{Order, Sparse, TermOrder, Weight, position};
use crate::weyl::Algebra;

/// An algebra or a free left module over one, with a well-order on its terms.
#[derive(Clone, Debug)]
pub struct Space {
    pub algebra: Algebra,
    /// Whether terms carry a position.
    pub module: bool,
    pub order: TermOrder,
    /// Positive on the variables. Pairs are taken by this degree, or by their sugar if the order does not refine it.
    pub degree: Weight,
    /// From this position on, elements form no pairs: they then generate, but are no basis.
    pub passive: usize,
}

impl Space {
    pub fn commutative(variables: usize, order: Order) -> Self {
        let order = TermOrder::named(variables, order);
        Self { module: false, order, ..Self::standard(Algebra::commutative(variables)) }
    }

    /// A free module, with the reverse lexicographic order within each degree.
    pub fn graded(algebra: Algebra, degree: Weight) -> Self {
        let order = TermOrder::graded(degree.clone());
        Self { algebra, module: true, order, degree, passive: usize::MAX }
    }

    /// The same, where each variable has degree 1.
    pub fn standard(algebra: Algebra) -> Self {
        let degree = Weight::new(vec![1; algebra.variables]);
        Self::graded(algebra, degree)
    }

    /// The same space, with an order that compares by `weight` first.
    pub fn after(self, weight: Weight) -> Self {
        Self { order: self.order.after(weight), ..self }
    }

    pub fn variables(&self) -> usize {
        self.algebra.variables
    }

    /// The length of a monomial.
    pub fn width(&self) -> usize {
        self.variables() + usize::from(self.module)
    }

    #[inline]
    pub fn position(&self, monomial: &[u32]) -> usize {
        position(self.variables(), monomial)
    }

    /// The leading term of an element, unless it is zero.
    pub fn lead<'a, F: Field>(
        &self,
        field: &F,
        element: &'a Sparse<F::Element>,
    ) -> Option<(&'a [u32], &'a F::Element)> {
        element.terms().filter(|term| !field.is_zero(term.1)).max_by(|a, b| self.order.compare(a.0, b.0))
    }

    pub fn is_graded(&self) -> bool {
        self.order.weights.first() == Some(&self.degree)
    }
}

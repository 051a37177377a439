//! The supports of a reduced basis in a commutative ring, and normal forms modulo it.

use std::ops::Range;

use super::matrix::Preprocessor;
use super::multiples::Multiples;
use super::reducers::Reducers;
use crate::control::{Context, Result};
use crate::linear::{Elimination, SparseRow};
use crate::number::Field;
use crate::polynomial::{Monomials, Order, Sparse, TermOrder};
use crate::weyl::Algebra;

/// Rules "leading monomial -> tail", by ascending leading monomials. The coefficients of all tails, in a row, are
/// kept apart, since they differ from field to field.
pub struct Rules {
    order: Order,
    table: Monomials,
    reducers: Reducers,
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        self.leading() == other.leading() && (0..self.len()).all(|rule| self.tail(rule).eq(other.tail(rule)))
    }
}

impl Rules {
    pub fn new(
        context: &Context,
        variables: usize,
        order: Order,
        rules: impl Iterator<Item = (Vec<u32>, Sparse<()>)>,
    ) -> Result<Self> {
        let (mut table, mut reducers, mut offset) = (Monomials::new(context, variables), Reducers::new(variables), 0);
        for (leading, tail) in rules {
            context.poll()?;
            let columns = tail.monomials().map(|monomial| table.insert(monomial)).collect::<Result<_>>()?;
            reducers.push(&leading, SparseRow { columns, offset });
            offset += tail.len();
        }
        Ok(Self { order, table, reducers })
    }

    pub fn order(&self) -> Order {
        self.order
    }

    pub fn variables(&self) -> usize {
        self.table.variables()
    }

    pub fn len(&self) -> usize {
        self.leading().len()
    }

    pub fn leading(&self) -> &[Vec<u32>] {
        &self.reducers.leading
    }

    /// A rule that applies to the monomial, unless it is standard.
    pub fn rewriting(&self, monomial: &[u32]) -> Option<usize> {
        self.reducers.chosen(monomial)
    }

    /// The monomials of a tail, in descending order.
    pub fn tail(&self, rule: usize) -> impl Iterator<Item = &[u32]> {
        self.reducers.tails[rule].columns.iter().map(|&number| &self.table[number])
    }

    /// Where the coefficients of a tail are.
    pub fn places(&self, rule: usize) -> Range<usize> {
        let tail = &self.reducers.tails[rule];
        tail.offset..tail.offset + tail.columns.len()
    }

    /// Prepares the reduction of polynomials with these supports.
    pub fn normal_forms(&self, context: &Context, supports: &[Sparse<()>]) -> Result<NormalForms> {
        let mut table = Monomials::new(context, self.variables());
        self.table.iter().try_for_each(|monomial| table.insert(monomial).map(drop))?;
        let (mut targets, mut offset) = (Vec::new(), 0);
        for support in supports {
            let columns = support.monomials().map(|monomial| table.insert(monomial)).collect::<Result<_>>()?;
            targets.push(SparseRow { columns, offset });
            offset += support.len();
        }
        let multiples = Multiples::new(context, &Algebra::commutative(self.variables()));
        let mut preprocessor = Preprocessor::new(context, table, multiples);
        let mut matrix = preprocessor.matrix(context, &self.reducers, targets)?;
        let order = TermOrder::named(self.variables(), self.order);
        let (free, table) = (preprocessor.arrange(context, &mut matrix, &order)?, preprocessor.table);
        let elimination = Elimination::new(context, matrix.rows())?;
        let monomials = Sparse::from_terms(self.variables(), free.iter().map(|&number| (&table[number], ())));
        Ok(NormalForms { elimination, monomials, count: supports.len() })
    }
}

/// The reduction of some polynomials whose supports are fixed.
pub struct NormalForms {
    elimination: Elimination,
    /// The standard monomials that can occur in the normal forms, in descending order.
    pub monomials: Sparse<()>,
    /// The number of polynomials.
    pub count: usize,
}

impl NormalForms {
    /// Hands `accept` each normal form. `coefficients` holds those of all the polynomials, in a row.
    pub fn reduce<F: Field>(
        &self,
        field: &F,
        tails: &[F::Element],
        coefficients: &[F::Element],
        accept: impl FnMut(Vec<F::Element>) -> Result<()>,
    ) -> Result<()> {
        self.elimination.reduce(field, tails, coefficients, accept)
    }

    /// Extends a linear form from [`Self::monomials`] to the monomials of the first polynomial, so that it kills the
    /// ideal.
    pub fn extend_form<F: Field>(
        &self,
        field: &F,
        tails: &[F::Element],
        form: &[F::Element],
    ) -> Result<Vec<F::Element>> {
        self.elimination.pull_back(field, tails, form)
    }
}

//! Modules by generators and relations, over the ground field and in an image.

use crate::control::{Error, Result};
use crate::groebner::Space;
use crate::ground::{Ground, Poly};
use crate::number::Field;
use crate::polynomial::Sparse;
use crate::weyl::{Algebra, Row};

/// A free left module over a Weyl algebra. Its terms have exponents for the variables, their derivatives and the
/// central variables, and then a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Free {
    pub pairs: usize,
    pub central: usize,
    pub rank: usize,
}

/// The exponents of a term of a row, in the order in which they are stored.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub variables: &'a [u32],
    pub derivatives: &'a [u32],
    pub central: &'a [u32],
    /// The number of the generator.
    pub position: u32,
}

impl Term<'_> {
    pub fn exponents(self) -> Vec<u32> {
        [self.variables, self.derivatives, self.central, &[self.position]].concat()
    }
}

impl Free {
    /// The algebra itself.
    pub fn cyclic(pairs: usize, central: usize) -> Self {
        Self { pairs, central, rank: 1 }
    }

    pub fn variables(self) -> usize {
        2 * self.pairs + self.central
    }

    /// The number of exponents of a term.
    pub fn width(self) -> usize {
        self.variables() + 1
    }

    pub fn term(self, exponents: &[u32]) -> Term<'_> {
        let (variables, rest) = exponents.split_at(self.pairs);
        let (derivatives, rest) = rest.split_at(self.pairs);
        Term { variables, derivatives, central: &rest[..self.central], position: rest[self.central] }
    }

    pub fn algebra(self) -> Algebra {
        Algebra::weyl(self.pairs, self.central)
    }

    pub fn space(self) -> Space {
        Space::standard(self.algebra())
    }

    /// A row with the variables, and so their derivatives, taken in this order.
    pub fn permuted(self, row: &Poly, order: &[usize]) -> Poly {
        let permuted = |block: &[u32]| order.iter().map(|&k| block[k]).collect::<Vec<_>>();
        row.map_monomials(self.width(), &|exponents| {
            let term = self.term(exponents);
            Term { variables: &permuted(term.variables), derivatives: &permuted(term.derivatives), ..term }.exponents()
        })
    }

    pub fn check_no_central(self) -> Result<()> {
        if self.central == 0 { Ok(()) } else { Err(Error::invalid("this job takes no central variables")) }
    }

    pub fn is_derivative(self, variable: usize) -> bool {
        (self.pairs..2 * self.pairs).contains(&variable)
    }
}

/// A free module divided by the submodule that some rows generate. They have no denominator in the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    pub free: Free,
    pub rows: Vec<Poly>,
}

impl Presentation {
    /// For relations whose scale means nothing: each is cleared of its denominator in the parameters.
    pub fn of_relations(free: Free, mut rows: Vec<Poly>) -> Self {
        rows.iter_mut().filter(|row| row.rational().is_none()).for_each(|row| *row = row.cleared());
        Self { free, rows }
    }

    /// For the rows of a map. They are cleared by one factor, which changes neither its kernel nor its image.
    pub fn of_map(ground: &Ground, free: Free, rows: Vec<Poly>) -> Result<Self> {
        Ok(Self { free, rows: Poly::cleared_together(ground, rows)? })
    }
}

/// The image of a polynomial as a row of this width, in whose first variables it lives.
pub fn embedded<F: Field>(field: &F, polynomial: &Poly, width: usize) -> Result<Row<F>> {
    Ok(widened(&polynomial.image(field)?, width))
}

/// With more variables after the others.
pub fn widened<E: Clone>(row: &Sparse<E>, width: usize) -> Sparse<E> {
    row.rewritten(width, |monomial| Some([monomial, &vec![0; width - monomial.len()]].concat()))
}

//! Modules by generators and relations, over Q and in an image.

use crate::control::{Error, Result};
use crate::groebner::Space;
use crate::number::Field;
use crate::polynomial::{Polynomial, Sparse};
use crate::weyl::{Algebra, Row};

/// A free left module over a Weyl algebra. Its terms have exponents for the variables, their derivatives and the
/// central variables, and then a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Free {
    pub pairs: usize,
    pub central: usize,
    pub rank: usize,
}

impl Free {
    /// The algebra itself.
    pub fn cyclic(pairs: usize, central: usize) -> Self {
        Self { pairs, central, rank: 1 }
    }

    pub fn variables(self) -> usize {
        2 * self.pairs + self.central
    }

    pub fn algebra(self) -> Algebra {
        Algebra::weyl(self.pairs, self.central)
    }

    pub fn space(self) -> Space {
        Space::standard(self.algebra())
    }

    /// A row with the variables, and so their derivatives, taken in this order.
    pub fn permuted(self, row: &Polynomial, order: &[usize]) -> Polynomial {
        let places =
            order.iter().copied().chain(order.iter().map(|k| self.pairs + k)).chain(2 * self.pairs..row.variables());
        row.map_monomials(row.variables(), |monomial| places.clone().map(|place| monomial[place]).collect())
    }

    pub fn check_no_central(self) -> Result<()> {
        if self.central == 0 { Ok(()) } else { Err(Error::invalid("this job takes no central variables")) }
    }

    pub fn is_derivative(self, variable: usize) -> bool {
        (self.pairs..2 * self.pairs).contains(&variable)
    }
}

/// A free module divided by the submodule that some rows generate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    pub free: Free,
    pub rows: Vec<Polynomial>,
}

/// Any parameters are the last central variables of the rows, and do not count in their free module.
pub fn images<F: Field>(field: &F, rows: &[Polynomial]) -> Result<Vec<Row<F>>> {
    rows.iter().map(|row| row.sampled_before(field, 1)).collect()
}

/// The image of a polynomial as a row of this width, in whose first variables it lives.
pub fn embedded<F: Field>(field: &F, polynomial: &Polynomial, width: usize) -> Result<Row<F>> {
    Ok(widened(&polynomial.sampled(field)?, width))
}

/// With more variables after the others.
pub fn widened<E: Clone>(row: &Sparse<E>, width: usize) -> Sparse<E> {
    row.rewritten(width, |monomial| Some([monomial, &vec![0; width - monomial.len()]].concat()))
}

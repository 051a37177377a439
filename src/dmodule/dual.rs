//! The holonomic dual: Ext^n(M, D), made a left module by the formal adjoint.

use super::homology::Cohomology;
use super::invariants::check_holonomic;
use super::presentation::Term;
use super::resolution::Resolver;
use super::{Free, Module, Presentation};
use crate::control::Result;
use crate::groebner::{Basis, Map};
use crate::ground::{Ground, Holds};
use crate::number::Field;
use crate::polynomial::{RowJob, Sparse};
use crate::weyl::Row;

/// The transposed matrix, with the adjoint of each entry. The rows have `columns` entries.
fn adjoint<F: Field>(field: &F, free: Free, rows: &[Row<F>], columns: usize) -> Result<Vec<Row<F>>> {
    let (algebra, n) = (free.algebra(), free.pairs);
    let derivatives = (n..2 * n).map(|place| algebra.variable(field, place).negated(field));
    let images: Vec<_> = derivatives.chain((0..n).map(|place| algebra.variable(field, place))).collect();
    let mut reversed = vec![Sparse::new(free.width()); columns];
    for (position, row) in (0..).zip(rows) {
        for (monomial, value) in row.terms() {
            let term = free.term(monomial);
            let swapped = Term { variables: term.derivatives, derivatives: term.variables, position, ..term };
            reversed[term.position as usize].push(&swapped.exponents(), value.clone());
        }
    }
    reversed.iter().map(|row| algebra.substituted(field, row, &images)).collect()
}

struct Dual<'a>(&'a Module);

impl RowJob for Dual<'_> {
    /// The number of generators.
    type Shape = usize;
    const STAGE: &'static str = "computing a dual";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(usize, Vec<Row<F>>)> {
        let (free, space, mut basis) = (self.0.free(), self.0.free().space(), self.0.basis(field)?);
        check_holonomic(&basis, free)?;
        // For the weight 0, initial forms are whole rows.
        let weight = free.weight(&vec![0; free.pairs]);
        let mut resolver = Resolver::new(field, free, &weight, &basis.elements()?, Some(0))?;
        let (mut columns, mut last) = (free.rank, resolver.advance(None)?.rows);
        for _ in 1..free.pairs {
            (columns, last) = (last.len(), resolver.advance(None)?.rows);
        }
        let next = adjoint(field, free, &resolver.level.rows, last.len())?;
        let cycles = Map { target: &space, rank: resolver.level.rows.len(), images: &next, relations: &[] };
        let boundaries = Basis::new(field, space.clone(), &adjoint(field, free, &last, columns)?)?;
        Cohomology::new(boundaries, last.len(), &cycles.kernel(field)?)?.simplified(field, &space)
    }
}

impl Module {
    /// Fails unless the module is holonomic.
    pub fn dual(&self, ground: &Ground) -> Result<Presentation> {
        self.free().check_no_central()?;
        let (rank, rows) = ground.lift_rows(&Dual(self), Holds::Generically)?;
        Ok(Presentation::of_relations(Free { rank, ..self.free() }, rows))
    }
}

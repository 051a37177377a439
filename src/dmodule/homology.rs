//! Presentations of the homology of a complex of free modules.

use crate::control::Result;
use crate::groebner::{Basis, Map, Space, pruned};
use crate::number::Field;
use crate::polynomial::Sparse;
use crate::polynomial::monomial::degree;
use crate::weyl::Row;

/// A cohomology module: cycles that generate it, and the relations among their classes.
pub struct Cohomology<F: Field> {
    pub generators: Vec<Row<F>>,
    pub relations: Vec<Row<F>>,
}

impl<F: Field> Cohomology<F> {
    /// Of some cycles in a free module of this rank, modulo the boundaries.
    pub fn new(mut boundaries: Basis<F>, rank: usize, cycles: &[Row<F>]) -> Result<Self> {
        let (field, space, relations) = (boundaries.field, boundaries.space.clone(), boundaries.elements()?);
        let generators: Vec<_> =
            boundaries.add_needed(cycles)?.into_iter().map(|place| cycles[place].clone()).collect();
        let map = Map { target: &space, rank, images: &generators, relations: &relations };
        let relations = pruned(field, &map.source(), &map.kernel(field)?)?;
        Ok(Self { generators, relations })
    }

    /// The number of generators and the relations of the same module, without the generators for which a relation can
    /// be solved.
    pub fn simplified(self, field: &F, space: &Space) -> Result<(usize, Vec<Row<F>>)> {
        let (algebra, mut rank) = (&space.algebra, self.generators.len());
        let mut rows = Basis::new(field, space.clone(), &self.relations)?.elements()?;
        while let Some((row, position, entry)) = rows.iter().find_map(|row| constant_entry(space, row)) {
            let renumbered = |other: usize| algebra.unit(field, other - usize::from(other > position));
            let mut images: Vec<_> = (0..rank).map(renumbered).collect();
            let rest = algebra.combination(field, &row.filtered(|term| space.position(term) != position), &images)?;
            images[position] = rest.scaled(field, &field.neg(&field.inverse(entry)?));
            let substituted = rows.iter().map(|row| algebra.combination(field, row, &images));
            rows = Basis::new(field, space.clone(), &substituted.collect::<Result<Vec<_>>>()?)?.elements()?;
            rank -= 1;
        }
        Ok((rank, pruned(field, space, &rows)?))
    }
}

/// A row with the position and the value of an entry that is a constant.
fn constant_entry<'a, E>(space: &Space, row: &'a Sparse<E>) -> Option<(&'a Sparse<E>, usize, &'a E)> {
    let is_alone = |position: usize| row.monomials().filter(|term| space.position(term) == position).count() == 1;
    let mut constants = row.terms().filter(|term| degree(&term.0[..space.variables()]) == 0);
    constants.find(|term| is_alone(space.position(term.0))).map(|term| (row, space.position(term.0), term.1))
}

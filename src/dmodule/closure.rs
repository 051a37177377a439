//! The Weyl closure: the rows that have a multiple by a polynomial among the relations.
//!
//! Off its singular locus a module of finite rank is a connection, and has no torsion. So the closure is the kernel of
//! the map into a localisation (Tsai).

use super::localisation::{Localised, on_graph};
use super::restriction::IntegerRoots;
use super::{Module, Ordering, Presentation};
use crate::control::{Error, ErrorKind, Result};
use crate::groebner::pruned;
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::RowJob;
use crate::weyl::Row;

struct Closure<'a> {
    module: &'a Module,
    f: &'a Poly,
    square: &'a Poly,
    roots: IntegerRoots<'a>,
}

impl RowJob for Closure<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing a Weyl closure";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let free = self.module.free();
        let graph = on_graph(field, free, &self.module.relations(field)?, &self.f.image(field)?)?;
        let localised = Localised::new(free, &graph, &self.roots.window(&graph)?)?;
        Ok(((), pruned(field, &free.space(), &localised.annihilator(0, &self.square.image(field)?)?)?))
    }
}

pub fn infinite_rank() -> Error {
    Error::new(ErrorKind::NotHolonomic, "the holonomic rank is infinite")
}

impl Module {
    /// A squarefree polynomial of low degree that vanishes on the singular locus. The rank must be finite.
    pub(super) fn singular_hypersurface(&self, ground: &Ground) -> Result<Poly> {
        let n = self.free().pairs;
        let radical = |row: &Poly| {
            let numerator = row.map_monomials(n, &|term| term[..n].to_vec()).numerator(ground.symbols()).into_owned();
            ground.poly(&numerator.squarefree_part(ground)?.into())
        };
        let candidates = self.singular_locus(ground)?.iter().map(radical).collect::<Result<Vec<_>>>()?;
        candidates.into_iter().min_by_key(|f| (f.degree(), f.support().len())).ok_or_else(infinite_rank)
    }

    pub fn weyl_closure(&self, ground: &Ground) -> Result<Presentation> {
        self.free().check_no_central()?;
        ground.hold_generically();
        let f = self.singular_hypersurface(ground)?;
        if f.is_constant() {
            return self.groebner_basis(ground, &Ordering::default());
        }
        let square = f.power(ground, 2)?;
        let job = |roots: IntegerRoots| {
            ground.lift_rows(&Closure { module: self, f: &f, square: &square, roots }, Holds::Generically)
        };
        Ok(Presentation::of_relations(self.free(), IntegerRoots::supplied(ground, &(self, &f), job)?.1))
    }
}

//! The Bernstein-Sato ideal of f_1, .., f_k: the b(s_1, .., s_k) with P f_1 .. f_k f^s = b f^s for some operator P.

use crate::control::{Error, Result};
use crate::dmodule::Powers;
use crate::dmodule::presentation::embedded;
use crate::groebner::{Basis, Space};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::{RowJob, Weight};
use crate::weyl::Row;

struct Functional<'a>(&'a Powers);

impl RowJob for Functional<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing a Bernstein-Sato ideal";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (powers, free) = (self.0, self.0.free());
        let (algebra, first) = (free.algebra(), 2 * free.pairs);
        let product = powers.factors.iter().try_fold(algebra.unit(field, 0), |product, f| {
            algebra.product(field, &embedded(field, f, free.width())?, &product)
        })?;
        let rows = [powers.annihilator(field)?, vec![product]].concat();
        let mut rows = Basis::new(field, powers.space(free, 0), &rows)?.elements()?;
        // Once the derivatives are gone, the rest is commutative.
        for gone in [free.order_weight(), Weight::counting(free.variables(), |variable| variable < first)] {
            let space = Space::standard(algebra.clone()).after(gone.clone());
            rows = Basis::new(field, space, &rows)?.elements_where(&|lead| gone.of(lead) == 0)?;
        }
        let narrowed = |row: &Row<F>| row.rewritten(free.central, |term| Some(free.term(term).central.to_vec()));
        Ok(((), rows.iter().map(narrowed).collect()))
    }
}

/// Its reduced basis, in the exponents alone.
pub fn bernstein_sato_ideal(ground: &Ground, variables: usize, factors: Vec<Poly>) -> Result<Vec<Poly>> {
    if factors.is_empty() {
        return Err(Error::invalid("there must be at least one factor"));
    }
    Ok(ground.lift_rows(&Functional(&Powers::new(variables, factors)?), Holds::Generically)?.1)
}

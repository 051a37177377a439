//! The operator P with P f^(s+1) = b(s) f^s.

use crate::control::{Error, Result};
use crate::dmodule::powers::Powers;
use crate::dmodule::presentation::embedded;
use crate::groebner::{Basis, Map};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::RowJob;
use crate::polynomial::monomial::power;
use crate::weyl::Row;

/// f, and b in one variable.
struct Equation<'a>(Powers, &'a Poly);

impl RowJob for Equation<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing the operator of a b-function";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let powers = &self.0;
        let (space, s) = (powers.space(powers.free(), 0), 2 * powers.variables);
        let relations = Basis::new(field, space.clone(), &powers.annihilator(field)?)?.elements()?;
        // P is a preimage of b under right multiplication by f, whose kernel is the annihilator of f^(s+1).
        let kernel = relations.iter().map(|row| row.translated(field, s, &field.one())).collect::<Result<Vec<_>>>()?;
        let map = Map {
            target: &space,
            rank: 1,
            images: &[embedded(field, &powers.factors[0], space.width())?],
            relations: &relations,
        };
        let b = self.1.image(field)?.rewritten(space.width(), |monomial| Some(power(space.width(), s, monomial[0])));
        let preimage = map.begin(field, &kernel, true)?.completed()?.preimages(&[b])?.remove(0);
        Ok(((), vec![preimage.ok_or_else(Error::unlucky)?]))
    }
}

/// For the global b-function of f. The operator is in normal form modulo the annihilator of f^(s+1).
pub fn bernstein_operator(ground: &Ground, f: &Poly, b: &Poly) -> Result<Poly> {
    Ok(ground.lift_rows(&Equation(Powers::new(f.variables(), vec![f.clone()])?, b), Holds::Generically)?.1.remove(0))
}

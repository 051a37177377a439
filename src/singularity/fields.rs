//! The logarithmic vector fields of a hypersurface: those that take f to a multiple of f.
//!
//! They are the syzygies of f and its partial derivatives, and polynomial ones generate those near any point. By
//! Nakayama's lemma, a field is redundant there if a relation among the fields has a unit before it.

use crate::control::{Result, Sort};
use crate::dmodule::Powers;
use crate::groebner::{Map, Space};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::RowJob;
use crate::weyl::{Algebra, Row};

struct Fields<'a>(Powers, Option<&'a Scalars>);

/// A minimal set of generators near a point. The fields ascend, and the lower ones are kept.
fn minimal<F: Field>(field: &F, space: &Space, mut fields: Vec<Row<F>>, point: &[F::Element]) -> Result<Vec<Row<F>>> {
    fields.reverse();
    let map = Map { target: space, rank: point.len(), images: &fields, relations: &[] };
    let mut relations = Echelon::new(field, fields.len());
    for syzygy in map.begin(field, &[], true)?.completed()?.kernel()? {
        let mut values = field.zeros(fields.len());
        for (position, value) in syzygy.specialised(field, 0, point)?.terms() {
            values[position[0] as usize] = value.clone();
        }
        relations.insert(values)?;
    }
    let redundant: Vec<usize> = relations.pivots().collect();
    Ok(fields.into_iter().enumerate().rev().filter(|each| !redundant.contains(&each.0)).map(|each| each.1).collect())
}

impl RowJob for Fields<'_> {
    type Shape = ();
    const STAGE: &'static str = "finding tangent vector fields";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (n, free) = (self.0.variables, self.0.free());
        let component = |monomial: &[u32]| {
            let term = free.term(monomial);
            Some([term.variables, &[term.derivatives.iter().position(|&order| order > 0)? as u32]].concat())
        };
        let mut fields: Vec<_> = self.0.first_order(field)?.iter().map(|row| row.rewritten(n + 1, component)).collect();
        fields.order_by_key(|row| (row.degree(), row.len()));
        let Some(point) = self.1 else { return Ok(((), fields)) };
        Ok(((), minimal(field, &Space::standard(Algebra::commutative(n)), fields, &point.image(field)?)?))
    }
}

/// Generators, each as a row whose position is the number of a variable. Near a point they are minimal.
pub fn logarithmic_fields(ground: &Ground, f: &Poly, point: Option<&Scalars>) -> Result<Vec<Poly>> {
    Ok(ground.lift_rows(&Fields(Powers::new(f.variables(), vec![f.clone()])?, point), Holds::Generically)?.1)
}

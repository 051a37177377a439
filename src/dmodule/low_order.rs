//! The annihilators of f_1^s_1 .. f_k^s_k up to some order: the syzygies of its derivatives over Q[x, s].

use super::presentation::Term;
use super::slopes::Slopes;
use super::{Powers, Presentation};
use crate::control::{Result, limits};
use crate::groebner::{Map, Space, pruned};
use crate::ground::{Ground, Holds};
use crate::number::Field;
use crate::polynomial::{Monomials, RowJob};
use crate::weyl::{Algebra, Row};

struct UpToOrder<'a>(&'a Powers, u32);

impl RowJob for UpToOrder<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing an annihilator";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        Ok(((), self.0.up_to_order(field, self.1)?))
    }
}

impl Powers {
    pub(super) fn up_to_order<F: Field>(&self, field: &F, order: u32) -> Result<Vec<Row<F>>> {
        let (n, free) = (self.variables, self.free());
        let exponents = (2 * n..).map(|place| free.algebra().variable(field, place));
        let mut slopes = Slopes::new(field, free, &self.factors.iter().zip(exponents).collect::<Vec<_>>())?;
        let mut derivatives = Monomials::new(field.context(), n);
        derivatives.insert_up_to(field.context(), order)?;
        limits::RANK.check(derivatives.len())?;

        let target = Space::standard(Algebra::commutative(n + free.central));
        let on_one = |monomial: &[u32]| {
            let term = free.term(monomial);
            term.derivatives
                .iter()
                .all(|&exponent| exponent == 0)
                .then(|| [term.variables, term.central, &[0]].concat())
        };
        let values = derivatives.iter().map(|each| Ok(slopes.passed(each, order)?.rewritten(target.width(), on_one)));
        let map = Map { target: &target, rank: 1, images: &values.collect::<Result<Vec<_>>>()?, relations: &[] };
        let operator = |monomial: &[u32]| {
            let (variables, rest) = monomial.split_at(n);
            let derivatives = &derivatives[rest[free.central]];
            Some(Term { variables, derivatives, central: &rest[..free.central], position: 0 }.exponents())
        };
        let syzygies = map.begin(field, &[], true)?.completed()?.kernel()?;
        let rows: Vec<_> = syzygies.iter().map(|row| row.rewritten(free.width(), operator)).collect();
        pruned(field, &self.space(free, 0), &rows)
    }

    /// The left ideal that the annihilators with at most so many derivatives in each term generate.
    pub fn presentation_up_to(&self, ground: &Ground, order: u32) -> Result<Presentation> {
        limits::DEGREE.check(order)?;
        Ok(Presentation::of_relations(self.free(), ground.lift_rows(&UpToOrder(self, order), Holds::Generically)?.1))
    }
}

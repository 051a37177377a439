//! The residue and the annihilator of [1/F] at one point.

use hashbrown::HashMap;

use crate::annihilator::{Annihilator, generators_over};
use crate::cohomology::{self, Class, dual_basis_at_origin};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly, Ratio, Scalars, constant};
use crate::ideal::System;
use crate::number::Field;
use crate::polynomial::{RowJob, Sparse};
use crate::residue::local::class_terms;
use crate::weyl::Algebra;

enum WantedAtPoint<'a> {
    Residue(&'a Ratio),
    /// The class, and then its annihilators up to an order.
    Annihilator(Option<u32>),
}

struct AtPoint<'a> {
    system: &'a System,
    point: &'a Scalars,
    wanted: WantedAtPoint<'a>,
}

impl RowJob for AtPoint<'_> {
    /// The multiplicity, or those of the annihilators.
    type Shape = Vec<usize>;
    const STAGE: &'static str = "computing at the point";

    fn rows<F: Field>(&self, field: &F) -> Result<(Vec<usize>, Vec<Sparse<F::Element>>)> {
        let (n, point) = (self.point.len(), self.point.image(field)?);
        let centred = |poly: &Poly| poly.image(field)?.centred(field, &point);
        let generators = self.system.generators.iter().map(centred).collect::<Result<Vec<_>>>()?;
        let basis = dual_basis_at_origin(field, n, &generators)?;
        match (&self.wanted, basis) {
            (WantedAtPoint::Residue(_), None) => Ok((vec![0], vec![Sparse::new(0)])),
            (WantedAtPoint::Annihilator(_), None) => Ok((vec![0], vec![Sparse::new(n), constant(2 * n, field.one())])),
            (WantedAtPoint::Residue(numerator), Some(basis)) => {
                let (top, bottom) = (centred(numerator.numerator())?, centred(numerator.denominator())?);
                if field.is_zero(&bottom.constant_term(field)) {
                    return Err(Error::numerator_pole());
                }
                field.inverse(&bottom.constant_term(field))?;
                if field.sample().is_watched() {
                    return Ok((Vec::new(), Vec::new()));
                }
                let class = cohomology::divide(field, &class_terms(field, &basis, &generators)?, &bottom)?;
                let values: HashMap<_, _> = top.terms().collect();
                let products =
                    class.terms().filter_map(|(monomial, value)| Some(field.mul(value, values.get(monomial)?)));
                let residue = products.fold(field.zero(), |sum, product| field.add(&sum, &product));
                Ok((vec![basis.multiplicity()], vec![constant(0, residue)]))
            }
            (&WantedAtPoint::Annihilator(most), Some(basis)) => {
                let class = class_terms(field, &basis, &generators)?;
                let (operators, multiplicities) = generators_over(field, &class, most)?;
                let back: Vec<_> = point.iter().map(|coordinate| field.neg(coordinate)).collect();
                let operators = operators.iter().map(|terms| reordered(field, terms)?.centred(field, &back));
                Ok((multiplicities, [Ok(class)].into_iter().chain(operators).collect::<Result<_>>()?))
            }
        }
    }
}

/// The operator whose terms have their derivatives on the left, written with them on the right.
fn reordered<K: Field>(field: &K, terms: &Sparse<K::Element>) -> Result<Sparse<K::Element>> {
    let (n, algebra) = (terms.variables() / 2, Algebra::weyl(terms.variables() / 2, 0));
    let images: Vec<_> = (0..2 * n).map(|k| algebra.variable(field, (k + n) % (2 * n))).collect();
    let swapped = terms.rewritten(2 * n + 1, |monomial| Some([&monomial[n..], &monomial[..n], &[0]].concat()));
    Ok(algebra.substituted(field, &swapped, &images)?.rewritten(2 * n, |monomial| Some(monomial[..2 * n].to_vec())))
}

/// The multiplicity and the residue.
pub fn at_point(ground: &Ground, system: &System, numerator: &Ratio, point: &Scalars) -> Result<(usize, Poly)> {
    let job = AtPoint { system, point, wanted: WantedAtPoint::Residue(numerator) };
    let (multiplicity, mut residue) = ground.lift_rows(&job, Holds::OffAllPivots)?;
    Ok((multiplicity[0], residue.remove(0)))
}

pub fn annihilator(ground: &Ground, system: &System, point: &Scalars, most: Option<u32>) -> Result<Annihilator> {
    let job = AtPoint { system, point, wanted: WantedAtPoint::Annihilator(most) };
    let (multiplicities, mut operators) = ground.lift_rows(&job, Holds::OffAllPivots)?;
    Ok(Annihilator { class: Class { point: point.clone(), terms: operators.remove(0) }, operators, multiplicities })
}

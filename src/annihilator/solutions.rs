//! The classes at a point that a system of operators kills.

use crate::cohomology::Class;
use crate::control::{Error, ErrorKind, Result};
use crate::ground::{Ground, Holds, Poly, Scalars};
use crate::ideal::System;
use crate::lift::{Image, Job};
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::Monomials;
use crate::polynomial::monomial::degree;

/// The linear relations among some lists of classes. Each relation ends with 1, at a list that depends on earlier ones.
struct Dependencies {
    lists: Vec<Vec<Class>>,
    /// The terms that occur in each position of a list.
    supports: Vec<Monomials>,
}

impl Job for Dependencies {
    type Shape = ();
    const STAGE: &'static str = "solving the operators";

    fn image<F: Field>(&self, field: &F) -> Result<Image<(), F::Element>> {
        let mut span = Echelon::new(field, self.supports.iter().map(Monomials::len).sum());
        let (mut independent, mut relations) = (Vec::new(), Vec::new());
        for (index, list) in self.lists.iter().enumerate() {
            let mut row = Vec::new();
            for (class, support) in list.iter().zip(&self.supports) {
                let start = row.len();
                row.resize(start + support.len(), field.zero());
                class.terms.image(field)?.terms().for_each(|(monomial, value)| {
                    row[start + support.find(monomial).unwrap_or(0) as usize] = value.clone()
                });
            }
            relations.extend(span.relate(row, index, &mut independent)?);
        }
        Ok(Image::of(relations))
    }
}

/// The echelon basis of the solutions, of degree at most `most` if that is given. Otherwise the operators of order 0
/// must have an isolated zero at the point, or none, which is what bounds the degree.
pub fn solutions(ground: &Ground, operators: &[Poly], point: &Scalars, most: Option<u32>) -> Result<Vec<Class>> {
    let variables = point.len();
    let (polynomial, differential): (Vec<_>, Vec<_>) = operators.iter().partition(|operator| operator.order() == 0);
    let mut generators: Vec<_> =
        polynomial.iter().map(|operator| operator.coefficient_of(&vec![0; variables])).collect();
    if let Some(most) = most {
        crate::control::limits::DEGREE.check(most)?;
        let mut monomials = Monomials::new(ground, variables);
        monomials.insert_up_to(ground, most + 1)?;
        for monomial in monomials.iter().filter(|monomial| degree(monomial) > most) {
            generators.push(Poly::monomial(monomial).restored(ground, point)?);
        }
    }
    let Some(germ) = System::new(variables, generators).germ(ground, point)? else { return Ok(Vec::new()) };
    most.inspect(|_| germ.assume_isolated());
    let candidates = germ.classes(ground).map_err(|error| match error.kind() {
        ErrorKind::NotIsolated => Error::inapplicable(
            "the operators of order 0 do not bound the degree of the solutions; give a highest degree (--max-degree)",
        ),
        _ => error,
    })?;

    let images =
        |class: &Class| differential.iter().map(|operator| class.act(ground, operator)).collect::<Result<Vec<_>>>();
    let lists = candidates.iter().map(images).collect::<Result<Vec<_>>>()?;
    let mut supports: Vec<_> = differential.iter().map(|_| Monomials::new(ground, variables)).collect();
    for list in &lists {
        for (class, support) in list.iter().zip(&mut supports) {
            class.terms.support().monomials().try_for_each(|monomial| support.insert(monomial).map(drop))?;
        }
    }
    let solution = |relation: &Scalars| {
        let summands =
            candidates.iter().zip(relation.items()).map(|(class, weight)| class.terms.scaled_by(ground, &weight));
        Ok(Class { point: point.clone(), terms: Poly::sum(ground, variables, summands.collect::<Result<_>>()?)? })
    };
    ground.lift(&Dependencies { lists, supports }, Holds::OffPivots)?.blocks.iter().map(solution).collect()
}

//! What the dual basis says about an ideal at a point.

use super::{Algebra, Class, Germ};
use crate::control::{Error, Result};
use crate::ground::{Ground, Holds, Poly};
use crate::linear::{Matrix, combination};
use crate::number::Field;
use crate::polynomial::{Order, RowJob, Sparse};

use super::dual_basis::Expansion;

enum Reading<'a> {
    /// No polynomial, only the heads.
    Heads,
    Classes,
    Generator,
    /// The classes dual to the standard monomials for a term order.
    DualTo(Order),
    StandardBasis,
    NormalForm(&'a Poly),
}

/// Some polynomials in `x - point`. The shape is the heads.
struct FromDualBasis<'a>(&'a Germ, Reading<'a>);

impl RowJob for FromDualBasis<'_> {
    type Shape = Vec<Vec<u32>>;
    const STAGE: &'static str = "computing the dual basis";

    fn rows<F: Field>(&self, field: &F) -> Result<(Self::Shape, Vec<Sparse<F::Element>>)> {
        let (basis, variables) = (self.0.dual_basis(field)?, self.0.variables());
        let all = |expansion: Expansion<F::Element>| {
            (0..basis.multiplicity())
                .map(|column| field.poll().map(|()| expansion.class(field, column)))
                .collect::<Result<Vec<_>>>()
        };
        let polynomials = match self.1 {
            Reading::Heads => Vec::new(),
            Reading::Classes => all(basis.expand(field, 0)?)?,
            Reading::Generator => vec![basis.generator(field)?],
            Reading::DualTo(order) => {
                let algebra = Algebra::new(field, &basis.cyclic(field, &self.0.point.image(field)?)?, order)?;
                let Expansion { support, values } = basis.expand(field, 0)?;
                let mut dual = Matrix::zero(field, support.len(), basis.multiplicity())?;
                for (row, form) in values.rows().enumerate() {
                    dual[row].clone_from_slice(&algebra.span.express(form.to_vec())?.ok_or_else(Error::unlucky)?);
                }
                all(Expansion { support, values: dual })?
            }
            Reading::StandardBasis => {
                let element = |(corner, tail): (&Vec<u32>, &Vec<(usize, F::Element)>)| {
                    let tail = tail.iter().map(|(head, value)| (&basis.heads[*head], field.neg(value)));
                    Sparse::from_terms(variables, [(corner, field.one())].into_iter().chain(tail))
                };
                basis.corners.as_slice().iter().zip(&basis.tails).map(element).collect()
            }
            Reading::NormalForm(polynomial) => {
                let (expansion, image) = (basis.expand(field, 0)?, polynomial.image(field)?);
                let (weights, rows): (Vec<_>, Vec<_>) = image
                    .terms()
                    .filter_map(|(monomial, value)| Some((value.clone(), expansion.normal_form(monomial)?)))
                    .unzip();
                let form = combination(field, basis.multiplicity(), &weights, rows.into_iter());
                vec![Sparse::from_terms(variables, basis.heads.iter().zip(form))]
            }
        };
        Ok((basis.heads, polynomials))
    }
}

impl Germ {
    fn ask(&self, ground: &Ground, reading: Reading) -> Result<(Vec<Vec<u32>>, Vec<Poly>)> {
        ground.lift_rows(&FromDualBasis(self, reading), Holds::OffAllPivots)
    }

    fn ask_classes(&self, ground: &Ground, reading: Reading) -> Result<Vec<Class>> {
        Ok(self.ask(ground, reading)?.1.into_iter().map(|terms| Class { point: self.point.clone(), terms }).collect())
    }

    /// The standard monomials in `x - point`, whose number is the multiplicity.
    pub fn heads(&self, ground: &Ground) -> Result<Vec<Vec<u32>>> {
        Ok(self.ask(ground, Reading::Heads)?.0)
    }

    /// The echelon basis of the classes that the ideal kills, by ascending heads.
    pub fn classes(&self, ground: &Ground) -> Result<Vec<Class>> {
        self.ask_classes(ground, Reading::Classes)
    }

    /// The last of them.
    pub fn generator(&self, ground: &Ground) -> Result<Class> {
        Ok(self.ask_classes(ground, Reading::Generator)?.remove(0))
    }

    /// The basis dual to the standard monomials of the primary component.
    pub fn classes_dual_to_monomials(&self, ground: &Ground, order: Order) -> Result<Vec<Class>> {
        self.ask_classes(ground, Reading::DualTo(order))
    }

    /// The standard monomials in `x - point` and the reduced standard basis, where the lowest terms in deglex order
    /// lead.
    pub fn standard_basis(&self, ground: &Ground) -> Result<[Vec<Poly>; 2]> {
        let (heads, basis) = self.ask(ground, Reading::StandardBasis)?;
        let restore =
            |list: Vec<Poly>| list.iter().map(|each| each.restored(ground, &self.point)).collect::<Result<Vec<_>>>();
        Ok([restore(heads.iter().map(|head| Poly::monomial(head)).collect())?, restore(basis)?])
    }

    /// The combination of those standard monomials that is congruent to a polynomial near the point.
    pub fn normal_form(&self, ground: &Ground, polynomial: &Poly) -> Result<Poly> {
        let near = polynomial.translated(ground, &self.point, self.deepest())?;
        self.ask(ground, Reading::NormalForm(&near))?.1[0].restored(ground, &self.point)
    }
}

//! The Gröbner bases, normal forms, initial forms and syzygies that users ask for.

use super::{Free, Module, Presentation};
use crate::control::{Error, Result, limits};
use crate::groebner::{Basis, Map, Space, pruned};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::{Order, RowJob, TermOrder, Weight};
use crate::weyl::Row;

/// Terms compare by their degree in the variables to eliminate, then by weight, then in the named order, and last by
/// position.
#[derive(Clone, Debug, Default)]
pub struct Ordering {
    pub eliminate: Vec<usize>,
    /// One for each variable of the algebra.
    pub weight: Option<Vec<i64>>,
    pub order: Order,
}

impl Ordering {
    fn check(&self, free: Free) -> Result<()> {
        let Some(weight) = &self.weight else { return Ok(()) };
        if weight.len() != free.variables() {
            let (needed, given) = (free.variables(), weight.len());
            return Err(Error::invalid(format!(
                "a weight needs one entry for each variable and each derivative, {needed} in all, but has {given}"
            )));
        }
        weight.iter().try_for_each(|entry| limits::WEIGHT.check(entry.unsigned_abs()))?;
        if free.algebra().relations.iter().any(|relation| relation.loss(weight) < 0) {
            return Err(Error::invalid("the weights of a variable and of its derivative must not have a negative sum"));
        }
        Ok(())
    }

    fn is_well_order(&self) -> bool {
        self.weight.iter().flatten().all(|&entry| entry >= 0)
    }

    fn named(&self, free: Free) -> Space {
        Space { order: TermOrder::named(free.variables(), self.order), ..free.space() }
    }

    fn space(&self, free: Free) -> Space {
        let eliminating = Weight::counting(free.variables(), |variable| self.eliminate.contains(&variable));
        let weights = self.weight.clone().map(Weight::new).into_iter();
        weights.chain((!self.eliminate.is_empty()).then_some(eliminating)).fold(self.named(free), Space::after)
    }
}

enum Question<'a> {
    Basis,
    Initial,
    NormalForms(&'a [Poly]),
    Syzygies,
}

struct Inquiry<'a> {
    module: &'a Module,
    ordering: &'a Ordering,
    question: Question<'a>,
}

impl Inquiry<'_> {
    fn basis<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (space, ordering) = (self.ordering.space(self.module.free()), self.ordering);
        // From a basis for the degree, homogenising gives the whole homogenised module, whatever the generators were.
        let rows =
            if space.is_graded() { self.module.relations(field)? } else { self.module.basis(field)?.elements()? };
        if !ordering.is_well_order() {
            return space.homogeneous_basis(field, &rows);
        }
        Basis::new(field, space, &rows)?.elements()
    }
}

impl RowJob for Inquiry<'_> {
    type Shape = ();
    const STAGE: &'static str = "computing a Gröbner basis";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let (free, ordering) = (self.module.free(), self.ordering);
        let rows = match (&self.question, &ordering.weight) {
            (Question::Basis, _) => {
                let remains = |row: &Row<F>| ordering.eliminate.iter().all(|&variable| row.degrees()[variable] == 0);
                self.basis(field)?.into_iter().filter(remains).collect()
            }
            (Question::Initial, None) => {
                self.basis(field)?.iter().map(|row| row.filtered(|monomial| monomial == row.monomial(0))).collect()
            }
            (Question::Initial, Some(weight)) => {
                let space = Space { algebra: free.algebra().graded(weight), ..ordering.named(free) };
                let forms: Vec<_> =
                    self.basis(field)?.iter().map(|row| Weight::new(weight.clone()).initial(row)).collect();
                Basis::known(field, space, &forms)?.elements()?
            }
            (Question::NormalForms(elements), _) => Basis::known(field, ordering.space(free), &self.basis(field)?)?
                .reduce(&Poly::images(field, elements)?)?,
            (Question::Syzygies, _) => {
                let (space, images) = (free.space(), self.module.relations(field)?);
                let map = Map { target: &space, rank: free.rank, images: &images, relations: &[] };
                pruned(field, &map.source(), &map.kernel(field)?)?
            }
        };
        Ok(((), rows))
    }
}

impl Module {
    fn inquire(&self, ground: &Ground, ordering: &Ordering, question: Question) -> Result<Vec<Poly>> {
        ordering.check(self.free())?;
        // Which syzygies are chosen depends on more than pivots.
        let holds = if matches!(question, Question::Syzygies) { Holds::Generically } else { self.holds() };
        Ok(ground.lift_rows(&Inquiry { module: self, ordering, question }, holds)?.1)
    }

    /// The reduced basis in ascending order, without the elements that hold a variable to eliminate. For a weight with
    /// a negative entry it is the reduced basis of the homogenised module, dehomogenised.
    pub fn groebner_basis(&self, ground: &Ground, ordering: &Ordering) -> Result<Presentation> {
        Ok(Presentation::of_relations(self.free(), self.inquire(ground, ordering, Question::Basis)?))
    }

    /// The reduced basis of the initial forms for the weight, or without one the leading monomials.
    pub fn initial_forms(&self, ground: &Ground, ordering: &Ordering) -> Result<Presentation> {
        Ok(Presentation::of_relations(self.free(), self.inquire(ground, ordering, Question::Initial)?))
    }

    pub fn normal_forms(&self, ground: &Ground, ordering: &Ordering, rows: &[Poly]) -> Result<Vec<Poly>> {
        if !ordering.is_well_order() {
            return Err(Error::invalid("for a weight with a negative entry, division does not end in a normal form"));
        }
        let forms = self.inquire(ground, ordering, Question::NormalForms(rows))?;
        for form in forms.iter().filter(|form| !form.is_zero() && !ground.is_rational()) {
            ground.assume_nonzero(&form.leading_coefficient())?;
        }
        Ok(forms)
    }

    /// Generators of the relations among the relations.
    pub fn syzygies(&self, ground: &Ground) -> Result<Presentation> {
        let given = self.presentation(ground)?;
        let free = Free { rank: given.rows.len(), ..given.free };
        let rows = Self::Presented(given).inquire(ground, &Ordering::default(), Question::Syzygies)?;
        Ok(Presentation::of_relations(free, rows))
    }
}

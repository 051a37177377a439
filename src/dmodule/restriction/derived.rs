//! The jobs that restrict a resolution, or its first map.

use super::complex::Complex;
use super::{IntegerRoots, Outcome, Removal, RestrictionMethod, Truncation};
use crate::control::{Error, Result};
use crate::dmodule::invariants::holonomic_rank;
use crate::dmodule::presentation::Term;
use crate::dmodule::{Free, Presentation, Resolution};
use crate::groebner::{Basis, Map, pruned};
use crate::ground::{Ground, Holds, Poly};
use crate::number::Field;
use crate::polynomial::{RowJob, Sparse, Sum, dense};
use crate::weyl::Row;

/// The cohomology in one degree.
pub struct Group {
    /// Cycles in that term of the resolution, transformed back.
    pub generators: Presentation,
    pub relations: Presentation,
    /// The holonomic rank, which is the dimension where no variable stays.
    pub rank: usize,
}

pub struct Derived {
    /// In the degrees 0, -1, ...
    pub groups: Vec<Group>,
    /// The relations among the classes of the module's generators.
    pub ideal: Presentation,
    /// Of the module itself: for integration it is transformed back, and for restriction moved back.
    pub resolution: Resolution,
}

fn finite_rank<F: Field>(field: &F, free: Free, rows: &[Row<F>]) -> Result<usize> {
    holonomic_rank(field, free, rows)?.ok_or_else(Error::unlucky)
}

/// The relations among the classes of the module's generators.
fn ideal<F: Field>(field: &F, free: Free, term: &Truncation<F>, relations: &[Row<F>]) -> Result<Vec<Row<F>>> {
    let class = |position: usize| term.class_of(&free.algebra().unit(field, position));
    let images = (0..free.rank).map(class).collect::<Result<Vec<_>>>()?;
    Map { target: &term.space(), rank: term.free().rank, images: &images, relations }.kernel(field)
}

/// In one variable: the operator of least order in an ideal, without its content.
fn least_operator<F: Field>(field: &F, ideal: &[Row<F>]) -> Result<Row<F>> {
    let mut basis = Basis::new(field, Free::cyclic(1, 0).rational_space(), ideal)?;
    let least = basis.elements()?.into_iter().next().ok_or_else(Error::unlucky)?;
    let mut coefficients = vec![field.zeros(least.degrees()[0] as usize + 1); least.degrees()[1] as usize + 1];
    least.terms().for_each(|(term, value)| coefficients[term[1] as usize][term[0] as usize] = value.clone());
    let content = coefficients.iter().try_fold(Vec::new(), |common, next| dense::gcd(field, &common, next))?;
    let mut operator = Sum::new(field, 3);
    for (order, coefficient) in (0..).zip(&coefficients) {
        for (exponent, value) in (0..).zip(dense::divide(field, coefficient, &content)?.0) {
            operator.add_term(&[exponent, order, 0], value)?;
        }
    }
    Ok(operator.finish())
}

#[derive(Clone, Copy)]
enum Question {
    /// Where no variable stays, from a whole resolution or not.
    Dimensions(bool),
    /// Where some do.
    Equation,
    Everything,
}

struct Inquiry<'a>(&'a Removal, Question, IntegerRoots<'a>);

/// Lists of numbers, whose meaning depends on the question.
type Counts = Vec<Vec<i64>>;

fn counts(values: impl IntoIterator<Item = usize>) -> Vec<i64> {
    values.into_iter().map(|value| value as i64).collect()
}

impl Removal {
    /// Undoes [`Self::centred`].
    fn restored<F: Field>(&self, field: &F, rows: Vec<Row<F>>) -> Result<Vec<Row<F>>> {
        let free = self.module.free();
        match &self.point {
            Some(point) => {
                let back = Self { module: self.module.clone(), point: Some(point.negated()), ..*self };
                back.centred(field, free, rows)
            }
            // The transform has order 4.
            None => (0..3).try_fold(rows, |rows, _| self.centred(field, free, rows)),
        }
    }

    /// An element of a truncation as one of the free module that it comes from.
    fn represented<F: Field>(&self, field: &F, term: &Truncation<F>, cycle: &Row<F>) -> Row<F> {
        let free = self.module.free();
        let terms = cycle.terms().map(|(exponents, value)| {
            let staying = term.free().term(exponents);
            let generator = self.meaning(field, free, &term.generators[staying.position]);
            let removed = free.term(generator.monomial(0));
            let variables = [&removed.variables[..self.removed], staying.variables].concat();
            let derivatives = [&removed.derivatives[..self.removed], staying.derivatives].concat();
            (Term { variables: &variables, derivatives: &derivatives, ..removed }.exponents(), value.clone())
        });
        Sparse::from_terms(free.width(), terms)
    }

    /// For each degree the numbers of generators and relations, and the rank; then the shifts of the resolution.
    fn everything<F: Field>(
        &self,
        field: &F,
        complex: Complex<F>,
        ideal: Vec<Row<F>>,
    ) -> Result<(Counts, Vec<Row<F>>)> {
        let (mut shape, mut rows) = (Vec::new(), Vec::new());
        for (degree, term) in complex.terms.iter().enumerate() {
            let found = complex.cohomology(degree)?;
            let rank = finite_rank(field, Free { rank: found.generators.len(), ..term.free() }, &found.relations)?;
            shape.push(counts([found.generators.len(), found.relations.len(), rank]));
            rows.extend(
                found.generators.iter().map(|cycle| self.represented(field, term, cycle)).chain(found.relations),
            );
        }
        for level in complex.levels {
            shape.push(level.shifts());
            rows.extend(self.restored(field, level.rows)?);
        }
        rows.extend(ideal);
        Ok((shape, rows))
    }
}

impl RowJob for Inquiry<'_> {
    type Shape = Counts;
    const STAGE: &'static str = "restricting a resolution";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Counts, Vec<Row<F>>)> {
        let Self(removal, question, roots) = *self;
        let (adapted, free) = (removal.adapted(field)?, removal.module.free());
        let window = roots.window(&adapted)?;
        if let Question::Dimensions(whole) = question {
            let complex = Complex::new(&adapted, &window, whole)?;
            let (dimensions, basis) = complex.dimensions()?;
            return Ok((
                vec![counts(dimensions)],
                basis.iter().map(|generator| removal.meaning(field, free, generator)).collect(),
            ));
        }
        let (term, mut basis) = adapted.cokernel(&window)?;
        let relations = basis.elements()?;
        if let Question::Everything = question {
            let ideal = pruned(field, &term.free().space(), &ideal(field, free, &term, &relations)?)?;
            return removal.everything(field, Complex::new(&adapted, &window, true)?, ideal);
        }
        let operator = removal.has_operator().then(|| least_operator(field, &ideal(field, free, &term, &relations)?));
        Ok((vec![counts([finite_rank(field, term.free(), &relations)?])], operator.transpose()?.into_iter().collect()))
    }
}

impl Removal {
    fn inquire(&self, ground: &Ground, question: Question) -> Result<(Counts, Vec<Poly>)> {
        IntegerRoots::supplied(ground, self, |roots| {
            ground.lift_rows(&Inquiry(self, question, roots), Holds::Generically)
        })
    }

    /// Whether there is one equation to speak of: one variable stays, and the module has one generator.
    pub fn has_operator(&self) -> bool {
        self.staying() == 1 && self.module.free().rank == 1
    }

    /// Where no variable stays: the dimensions in the degrees 0, -1, ..., and monomials that are a basis in degree 0.
    pub(super) fn dimensions(&self, ground: &Ground, method: RestrictionMethod) -> Result<Outcome> {
        let (shape, basis) = self.inquire(ground, Question::Dimensions(method == RestrictionMethod::Resolution))?;
        let dimensions = Some(shape[0].iter().map(|&count| count as usize).collect());
        Ok(Outcome { method: method.name(), dimensions, masters: Some(basis), ..Outcome::default() })
    }

    /// The holonomic rank in degree 0, and the operator of least order if there is one to speak of. That needs a
    /// presentation, and no resolution.
    pub(super) fn by_presentation(&self, ground: &Ground) -> Result<Outcome> {
        let (shape, operator) = self.inquire(ground, Question::Equation)?;
        let (rank, operator) = (Some(shape[0][0] as usize), operator.first().map(Poly::cleared));
        Ok(Outcome { method: "presentation", rank, operator, ..Outcome::default() })
    }

    pub fn derived(&self, ground: &Ground) -> Result<Derived> {
        let (mut sizes, rows) = self.inquire(ground, Question::Everything)?;
        let (shifts, mut rows, free) = (sizes.split_off(self.removed + 1), rows.into_iter(), self.module.free());
        let (left, mut groups) = (Free { pairs: self.staying(), ..free }, Vec::new());
        for (size, rank) in sizes.iter().zip([free.rank].into_iter().chain(shifts.iter().map(Vec::len))) {
            let [generators, relations] = [0, 1].map(|k| rows.by_ref().take(size[k] as usize).collect::<Vec<_>>());
            groups.push(Group {
                relations: Presentation::of_relations(Free { rank: generators.len(), ..left }, relations),
                generators: Presentation::of_map(ground, Free { rank, ..free }, generators)?,
                rank: size[2] as usize,
            });
        }
        let resolution = Resolution::assemble(ground, free, shifts, &mut rows)?;
        Ok(Derived { groups, resolution, ideal: Presentation::of_relations(left, rows.collect()) })
    }
}

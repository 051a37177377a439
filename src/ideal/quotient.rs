//! The quotient algebra of a zero-dimensional ideal, in the basis of standard monomials.

use std::sync::Arc;

use super::System;
use crate::control::{Context, Error, ErrorKind, Result, limits};
use crate::groebner::{NormalForms, Rules, Trace};
use crate::ground::Ground;
use crate::linear::{LinearMap, MapRow, Matrix};
use crate::number::Field;
use crate::polynomial::monomial::{Divisors, degree, last_variable, shifted};
use crate::polynomial::{Monomials, Order, Sparse, TermOrder};

/// Whether some power of each variable is among the monomials.
pub fn bounds_every_variable<'a>(variables: usize, monomials: impl Iterator<Item = &'a [u32]> + Clone) -> bool {
    (0..variables).all(|k| monomials.clone().any(|monomial| monomial[k] == degree(monomial)))
}

/// The standard monomials of a basis, in ascending order.
pub struct Staircase {
    pub monomials: Monomials,
}

impl Staircase {
    pub fn is_finite(rules: &Rules) -> bool {
        bounds_every_variable(rules.variables(), rules.leading().iter().map(Vec::as_slice))
    }

    pub fn new(context: &Context, rules: &Rules) -> Result<Self> {
        let message = "the common zeros are not isolated points: they contain a curve";
        let staircase =
            Self::beneath(context, rules.variables(), rules.order(), rules.leading().iter().map(Vec::as_slice))?;
        staircase.ok_or_else(|| Error::new(ErrorKind::NotIsolated, message))
    }

    /// The monomials that no leading one divides, unless they are infinitely many.
    pub fn beneath<'a>(
        context: &Context,
        variables: usize,
        order: Order,
        leading: impl Iterator<Item = &'a [u32]> + Clone,
    ) -> Result<Option<Self>> {
        if !bounds_every_variable(variables, leading.clone()) {
            return Ok(None);
        }
        let mut divisors = Divisors::default();
        leading.for_each(|monomial| divisors.push(monomial));
        let (mut found, mut waiting) = (Monomials::new(context, variables), vec![vec![0; variables]]);
        while let Some(monomial) = waiting.pop() {
            context.poll()?;
            if divisors.dividing(&monomial).next().is_none() {
                limits::DIMENSION.check(found.insert(&monomial)? + 1)?;
                let last = last_variable(&monomial);
                waiting.extend((last..variables).map(|variable| shifted(&monomial, variable, 1)));
            }
        }
        let mut numbers: Vec<u32> = (0..found.len() as u32).collect();
        TermOrder::named(variables, order).sort(&found, &mut numbers, |number| number);
        let mut monomials = Monomials::new(context, variables);
        numbers.into_iter().try_for_each(|number| monomials.insert(&found[number]).map(drop))?;
        Ok(Some(Self { monomials }))
    }

    /// For monomials that are known to form a staircase, in ascending order.
    pub fn of(context: &Context, standard: &[Vec<u32>]) -> Result<Self> {
        let mut monomials = Monomials::new(context, standard.first().ok_or_else(Error::unlucky)?.len());
        standard.iter().try_for_each(|monomial| monomials.insert(monomial).map(drop))?;
        Ok(Self { monomials })
    }

    pub fn dimension(&self) -> usize {
        self.monomials.len()
    }

    fn place(&self, monomial: &[u32]) -> Result<usize> {
        self.monomials
            .find(monomial)
            .map(|place| place as usize)
            .ok_or_else(|| Error::internal("a monomial is not standard"))
    }

    /// The matrix whose rows are the standard monomials times `start`, given how a variable acts.
    pub fn orbit<F: Field>(
        &self,
        field: &F,
        start: &[F::Element],
        act: impl Fn(usize, &[F::Element]) -> Result<Vec<F::Element>>,
    ) -> Result<Matrix<F::Element>> {
        let mut rows = Matrix::zero(field, self.dimension(), start.len())?;
        rows[0].clone_from_slice(start);
        for place in 1..self.dimension() {
            let (variable, parent) = self.monomials.parent(place)?;
            let row = act(variable, &rows[parent])?;
            rows[place].clone_from_slice(&row);
        }
        Ok(rows)
    }

    /// The trace of multiplication, as a linear form. It is the sum over the basis of b times the form dual to b,
    /// which Horner's rule gathers from the top of the staircase down.
    pub fn trace_form<F: Field>(&self, field: &F, variables: &[LinearMap<F::Element>]) -> Result<Vec<F::Element>> {
        let mut sums = Matrix::zero(field, self.dimension(), self.dimension())?;
        (0..self.dimension()).for_each(|place| sums[place][place] = field.one());
        for place in (1..self.dimension()).rev() {
            let (variable, parent) = self.monomials.parent(place)?;
            let moved = variables[variable].pull_back(field, &sums[place])?;
            field.add_multiple(&mut sums[parent], &field.one(), &moved);
        }
        Ok(sums[0].to_vec())
    }
}

/// How to write some polynomials as vectors on the staircase.
pub struct Coordinates {
    forms: NormalForms,
    places: Vec<usize>,
    dimension: usize,
}

impl Coordinates {
    pub fn new(context: &Context, rules: &Rules, staircase: &Staircase, supports: &[Sparse<()>]) -> Result<Self> {
        let forms = rules.normal_forms(context, supports)?;
        let places = forms.monomials.monomials().map(|monomial| staircase.place(monomial)).collect::<Result<_>>()?;
        Ok(Self { forms, places, dimension: staircase.dimension() })
    }

    /// One row for each polynomial. `coefficients` holds those of all of them, in a row.
    pub fn vectors<F: Field>(
        &self,
        field: &F,
        tails: &[F::Element],
        coefficients: &[F::Element],
    ) -> Result<Matrix<F::Element>> {
        let (mut vectors, mut row) = (Matrix::zero(field, self.forms.count, self.dimension)?, 0);
        self.forms.reduce(field, tails, coefficients, |form| {
            form.into_iter().zip(&self.places).for_each(|(value, &place)| vectors[row][place] = value);
            row += 1;
            Ok(())
        })?;
        Ok(vectors)
    }

    /// The values of a linear form on the quotient at the monomials of the first polynomial.
    pub fn moments<F: Field>(&self, field: &F, tails: &[F::Element], form: &[F::Element]) -> Result<Vec<F::Element>> {
        self.forms.extend_form(field, tails, &self.places.iter().map(|&place| form[place].clone()).collect::<Vec<_>>())
    }
}

/// Where the product of a variable and a standard monomial is found, if it is not standard.
enum Border {
    /// It leads a rule: the places of the tail's monomials, and the offset of its coefficients.
    Leading(Vec<usize>, usize),
    /// It has to be reduced.
    Reduced(usize),
}

/// How to build the matrices of multiplication by some variables.
pub struct Products {
    plans: Vec<(Vec<MapRow>, Vec<Border>)>,
    reduced: Coordinates,
}

impl Products {
    pub fn new(
        context: &Context,
        rules: &Rules,
        staircase: &Staircase,
        variables: impl Iterator<Item = usize>,
    ) -> Result<Self> {
        let (mut plans, mut others) = (Vec::new(), Monomials::new(context, rules.variables()));
        for variable in variables {
            let (mut rows, mut borders) = (Vec::new(), Vec::new());
            for product in staircase.monomials.iter().map(|monomial| shifted(monomial, variable, 1)) {
                context.poll()?;
                if let Some(place) = staircase.monomials.find(&product) {
                    rows.push(MapRow::Unit(place as usize));
                    continue;
                }
                rows.push(MapRow::Dense(borders.len()));
                borders.push(match rules.rewriting(&product).filter(|&rule| rules.leading()[rule] == product) {
                    Some(rule) => {
                        let places =
                            rules.tail(rule).map(|monomial| staircase.place(monomial)).collect::<Result<_>>()?;
                        Border::Leading(places, rules.places(rule).start)
                    }
                    None => Border::Reduced(others.insert(&product)? as usize),
                });
            }
            plans.push((rows, borders));
        }
        let supports: Vec<_> =
            others.iter().map(|monomial| Sparse::from_terms(monomial.len(), [(monomial, ())])).collect();
        Ok(Self { plans, reduced: Coordinates::new(context, rules, staircase, &supports)? })
    }

    pub fn maps<F: Field>(&self, field: &F, tails: &[F::Element]) -> Result<Vec<LinearMap<F::Element>>> {
        let reduced = self.reduced.vectors(field, tails, &vec![field.one(); self.reduced.forms.count])?;
        let map = |(rows, borders): &(Vec<MapRow>, Vec<Border>)| {
            let mut dense = Matrix::zero(field, borders.len(), rows.len())?;
            for (k, border) in borders.iter().enumerate() {
                field.poll()?;
                match border {
                    Border::Reduced(row) => dense[k].clone_from_slice(&reduced[*row]),
                    Border::Leading(places, offset) => {
                        places
                            .iter()
                            .zip(&tails[*offset..])
                            .for_each(|(&place, value)| dense[k][place] = value.clone());
                    }
                }
            }
            Ok(LinearMap::new(rows.clone(), dense))
        };
        self.plans.iter().map(map).collect()
    }
}

/// The quotient in grevlex order, where all the work on points is done.
pub struct Quotient {
    pub trace: Arc<Trace>,
    pub staircase: Staircase,
}

impl Quotient {
    pub fn dimension(&self) -> usize {
        self.staircase.dimension()
    }

    pub fn coordinates(&self, context: &Context, supports: &[Sparse<()>]) -> Result<Coordinates> {
        Coordinates::new(context, self.trace.rules(), &self.staircase, supports)
    }
}

impl System {
    /// Fails unless the ideal is zero-dimensional.
    pub fn quotient(&self, ground: &Ground) -> Result<Arc<Quotient>> {
        self.cached(ground, (), || {
            let trace = self.trace(ground, Order::GrevLex)?;
            Ok(Quotient { staircase: Staircase::new(ground, trace.rules())?, trace })
        })
    }

    /// Multiplication in the quotient by the variables from `first` on.
    pub fn products(&self, ground: &Ground, first: usize) -> Result<Arc<Products>> {
        self.products_in(ground, &*self.quotient(ground)?, first)
    }

    /// The same within an image, where the quotient is known.
    pub(super) fn products_in(&self, context: &Context, quotient: &Quotient, first: usize) -> Result<Arc<Products>> {
        let variables = first..self.variables;
        self.cached(context, first, || Products::new(context, quotient.trace.rules(), &quotient.staircase, variables))
    }
}

//! The jobs on a D-module itself: bases, invariants, resolutions and localisation.

use super::bfunction_jobs::root_fields;
use super::layout::{Layout, vector};
use super::value::Fields;
use super::{Function, Ideal, Module, Operator, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule::{Ordering, Presentation, Resolution};
use crate::polynomial::{Order, Polynomial};

/// An order on the terms of a module. They compare by their degree in what is eliminated, then by weight, then in
/// `order`, and last by generator, where the first is the largest.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ModuleOrder {
    /// The variables and derivatives to eliminate, as in `x, dx`.
    pub eliminate: String,
    /// Nothing, or an entry for each variable, then for each derivative, and last for each central variable.
    pub weight: Vec<i64>,
    /// On the variables, derivatives and central variables in that sequence.
    pub order: Order,
}

pub(super) fn resolution_fields(layout: &Layout, resolution: Resolution) -> Fields {
    let numbers = |shifts: &Vec<i64>| Value::integers(&shifts.iter().map(|&shift| shift.into()).collect::<Vec<_>>());
    vec![
        ("shifts", Value::list(resolution.shifts.iter().map(numbers))),
        ("maps", Value::list(resolution.maps.into_iter().map(|map| layout.module(map)))),
    ]
}

impl Module {
    fn ordering(&self, order: &ModuleOrder) -> Result<Ordering> {
        let places = self.layout().places();
        let variable = |place: usize| {
            places
                .iter()
                .position(|&own| own == place)
                .ok_or_else(|| Error::invalid("a central variable has no derivative"))
        };
        let eliminate = self
            .ring()
            .with_derivatives()?
            .0
            .select(&order.eliminate)?
            .into_iter()
            .map(variable)
            .collect::<Result<_>>()?;
        Ok(Ordering { eliminate, weight: (!order.weight.is_empty()).then(|| order.weight.clone()), order: order.order })
    }

    fn report(&self, context: &Context, fields: Fields) -> Result<Value> {
        Ok(Value::listing(context, self.ring(), None, fields))
    }

    /// The reduced Gröbner basis of the relations, or of those free of what is eliminated.
    pub fn groebner_basis(&self, context: &Context, order: &ModuleOrder) -> Result<Value> {
        context.guard(|| {
            self.report(
                context,
                vec![("basis", self.layout().module(self.value()?.groebner_basis(context, &self.ordering(order)?)?))],
            )
        })
    }

    /// The normal form of an element, given by one operator for each generator, and whether it is zero in the module.
    pub fn normal_form(&self, context: &Context, element: &[Operator], order: &ModuleOrder) -> Result<Value> {
        context.guard(|| {
            let form =
                self.value()?.normal_forms(context, &self.ordering(order)?, &[self.row(context, element)?])?.remove(0);
            self.report(
                context,
                vec![
                    ("member", Value::Bool(form.is_zero())),
                    ("value", self.layout().value(self.generator_count(), &form)),
                ],
            )
        })
    }

    /// The reduced basis of the initial forms of the relations for the weight, or without one of their leading terms.
    pub fn initial_forms(&self, context: &Context, order: &ModuleOrder) -> Result<Value> {
        context.guard(|| {
            if !order.eliminate.trim().is_empty() {
                return Err(Error::invalid("initial forms are taken for a weight, and not for an elimination"));
            }
            let (ordering, free, symbols) =
                (self.ordering(order)?, self.value()?.free(), self.ring().with_derivatives()?);
            let rows = self.value()?.initial_forms(context, &ordering)?;
            let form = |row| {
                vector(
                    self.layout().entries(free.rank, row).into_iter().map(|entry| Value::Function(symbols.wrap(entry))),
                )
            };
            let mut fields = vec![("forms", Value::list(rows.iter().map(form)))];
            if ordering.weight.is_some_and(|weight| free.algebra().graded(&weight) == free.algebra()) {
                fields.push(("module", self.layout().module(Presentation { free, rows })));
            }
            self.report(context, fields)
        })
    }

    /// Generators of the relations among the relations.
    pub fn syzygies(&self, context: &Context) -> Result<Value> {
        context.guard(|| {
            self.report(context, vec![("syzygies", self.layout().normalised_module(self.value()?.syzygies(context)?))])
        })
    }

    /// The dimension of the characteristic variety, and whether the module is holonomic or zero.
    pub fn dimension(&self, context: &Context) -> Result<Value> {
        context.guard(|| {
            let dimension = self.value()?.dimension(context)?;
            let mut fields = vec![
                ("zero", Value::Bool(dimension.is_none())),
                ("holonomic", Value::Bool(dimension <= Some(self.value()?.free().pairs))),
            ];
            fields.extend(dimension.map(|dimension| ("dimension", Value::count(dimension))));
            self.report(context, fields)
        })
    }

    /// The dimension over the rational functions, which is that of the space of solutions near a generic point.
    pub fn holonomic_rank(&self, context: &Context) -> Result<Value> {
        context.guard(|| {
            let rank = self.value()?.holonomic_rank(context)?;
            self.report(
                context,
                [("finite", Value::Bool(rank.is_some()))]
                    .into_iter()
                    .chain(rank.map(|rank| ("rank", Value::count(rank))))
                    .collect(),
            )
        })
    }

    /// The ideal of a ring, which is the first variables of that with derivatives, that some rows generate.
    fn report_ideal(&self, context: &Context, ring: &Ring, rows: &[Polynomial]) -> Result<Value> {
        let count = ring.variables().len();
        let generators = rows
            .iter()
            .map(|row| self.layout().operator(row).0.map_monomials(count, |monomial| monomial[..count].to_vec()));
        self.report(
            context,
            vec![("ideal", Value::Ideal(Ideal::new(ring, generators.map(|each| ring.wrap(each)).collect())?))],
        )
    }

    /// The annihilator of the graded module for the order of operators, in [`Ring::with_derivatives`].
    pub fn characteristic_ideal(&self, context: &Context) -> Result<Value> {
        context.guard(|| {
            self.report_ideal(context, &self.ring().with_derivatives()?, &self.value()?.characteristic_ideal(context)?)
        })
    }

    /// An ideal of the points over which the characteristic variety leaves the zero section. It need not be radical.
    pub fn singular_locus(&self, context: &Context) -> Result<Value> {
        context.guard(|| self.report_ideal(context, self.ring(), &self.value()?.singular_locus(context)?))
    }

    /// The b-function of a holonomic module for the weight w on the derivatives and -w on the variables: the least
    /// polynomial in the sum of the `w_i x_i dx_i` that takes each generator to a lower weight.
    pub fn bfunction(&self, context: &Context, weight: &[i64]) -> Result<Value> {
        context.guard(|| {
            let roots = self.value()?.weight_bfunction(context, weight)?;
            let factor = |(factor, multiplicity): &(Vec<_>, usize)| {
                Value::list([Value::integers(factor), Value::count(*multiplicity)])
            };
            let irrational = ("irrational", Value::list(roots.irrational.iter().map(factor)));
            self.report(context, [root_fields(context, &roots)?, vec![irrational]].concat())
        })
    }

    /// The first maps of a free resolution that is strict for such a weight. By default they are one more than the
    /// variables, which is what restriction needs.
    pub fn resolution(&self, context: &Context, weight: &[i64], length: Option<usize>) -> Result<Value> {
        context.guard(|| {
            let resolution =
                self.value()?.resolution(context, weight, length.unwrap_or(self.value()?.free().pairs + 1))?;
            self.report(context, resolution_fields(self.layout(), resolution))
        })
    }

    /// The localisation at a polynomial, outside whose zeros the module must be holonomic. Its generators are those of
    /// the module, divided by a power of the polynomial.
    pub fn localise(&self, context: &Context, polynomial: &Function) -> Result<Value> {
        context.guard(|| {
            let (power, presentation) = self.value()?.localised(context, self.ring().own_rational(polynomial)?)?;
            self.report(
                context,
                vec![("power", Value::Count(power.into())), ("module", self.layout().normalised_module(presentation))],
            )
        })
    }
}

//! The jobs on a D-module itself: bases, invariants, resolutions and localisation.

use super::bfunction_jobs::root_pairs;
use super::call::Call;
use super::layout::{Layout, vector};
use super::prose;
use super::value::Fields;
use super::{Function, Ideal, Module, Operator, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule::{self, Factored, Localisation, Ordering, Resolution};
use crate::ground::{Poly, Scalars};
use crate::polynomial::Order;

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
            places.iter().position(|&own| own == place).ok_or_else(|| {
                Error::invalid("only variables can be eliminated, and the derivatives of those that are not central")
            })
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

    /// Runs a job whose result has this text.
    pub(super) fn report(
        &self,
        context: &Context,
        template: &'static str,
        job: impl FnOnce(&Call, &dmodule::Module) -> Result<Fields>,
    ) -> Result<Value> {
        self.ring().compute(context, |call| Ok(call.described(None, template, job(call, call.own_module(self))?)))
    }

    /// The reduced Gröbner basis of the relations, or of those free of what is eliminated.
    pub fn groebner_basis(&self, context: &Context, order: &ModuleOrder) -> Result<Value> {
        self.report(context, prose::GROEBNER, |call, module| {
            Ok(vec![("basis", self.layout().module(module.groebner_basis(call, &self.ordering(order)?)?))])
        })
    }

    /// The normal form of an element, given by one operator for each generator, and whether it is zero in the module.
    /// With parameters it may have a `denominator`.
    pub fn normal_form(&self, context: &Context, element: &[Operator], order: &ModuleOrder) -> Result<Value> {
        self.report(context, prose::NORMAL_FORM, |call, module| {
            let form = module.normal_forms(call, &self.ordering(order)?, &[self.row(call, element)?])?.remove(0);
            let value = ("value", self.layout().value(self.generator_count(), &form));
            Ok([vec![("member", Value::Bool(form.is_zero())), value], call.denominator_field(&form)?].concat())
        })
    }

    /// The reduced basis of the initial forms of the relations for the weight, or without one of their leading terms.
    pub fn initial_forms(&self, context: &Context, order: &ModuleOrder) -> Result<Value> {
        self.report(context, prose::INITIAL_FORMS, |call, module| {
            if !order.eliminate.trim().is_empty() {
                return Err(Error::invalid("initial forms are taken for a weight, and not for an elimination"));
            }
            let (ordering, free, symbols) = (self.ordering(order)?, module.free(), self.ring().with_derivatives()?);
            let forms = module.initial_forms(call, &ordering)?;
            let form = |row| {
                vector(
                    self.layout().entries(free.rank, row).into_iter().map(|entry| Value::Function(symbols.wrap(entry))),
                )
            };
            let mut fields = vec![("forms", Value::list(forms.rows.iter().map(form)))];
            if ordering.weight.is_some_and(|weight| free.algebra().graded(&weight) == free.algebra()) {
                fields.push(("module", self.layout().module(forms)));
            }
            Ok(fields)
        })
    }

    /// Generators of the relations among the relations.
    pub fn syzygies(&self, context: &Context) -> Result<Value> {
        self.report(context, prose::SYZYGIES, |call, module| {
            Ok(vec![("syzygies", self.layout().normalised_module(module.syzygies(call)?))])
        })
    }

    /// The dimension of the characteristic variety, and whether the module is holonomic or zero.
    pub fn dimension(&self, context: &Context) -> Result<Value> {
        self.report(context, prose::DIMENSION, |call, module| {
            let dimension = module.dimension(call)?;
            let mut fields = vec![
                ("zero", Value::Bool(dimension.is_none())),
                ("holonomic", Value::Bool(dimension <= Some(module.free().pairs))),
            ];
            fields.extend(dimension.map(|dimension| ("dimension", Value::count(dimension))));
            Ok(fields)
        })
    }

    /// The dimension over the rational functions, which is that of the space of solutions near a generic point.
    pub fn holonomic_rank(&self, context: &Context) -> Result<Value> {
        self.report(context, prose::HOLONOMIC_RANK, |call, module| {
            let rank = module.holonomic_rank(call)?;
            let mut fields = vec![("finite", Value::Bool(rank.is_some()))];
            fields.extend(rank.map(|rank| ("rank", Value::count(rank))));
            Ok(fields)
        })
    }

    /// The ideal that some rows generate, in a ring whose variables are the module's, and then perhaps their derivatives.
    fn ideal_field(&self, call: &Call, ring: &Ring, rows: &[Poly]) -> Result<Fields> {
        let (count, names) = (self.ring().variables().len(), self.ring().0.len());
        let places: Vec<_> =
            self.layout().places().iter().map(|&k| if k < count { k } else { k - names + count }).collect();
        let generator = |row: &Poly| {
            let spread = row.map_monomials(ring.variables().len(), &|term| {
                let exponent = |variable| places.iter().position(|&place| place == variable).map_or(0, |k| term[k]);
                (0..ring.variables().len()).map(exponent).collect()
            });
            Ok(ring.wrap(spread.fraction(call, call.symbols())?))
        };
        Ok(vec![("ideal", Value::Ideal(Ideal::new(ring, rows.iter().map(generator).collect::<Result<_>>()?)?))])
    }

    /// The annihilator of the graded module for the order of operators, in the variables and their derivatives.
    /// Without parameters, that ring is [`Ring::with_derivatives`].
    pub fn characteristic_ideal(&self, context: &Context) -> Result<Value> {
        self.report(context, prose::CHARACTERISTIC_IDEAL, |call, module| {
            let (own, mut ring) = (self.ring().variables(), self.ring().with_derivatives()?);
            if call.symbols() > 0 {
                let derivatives = &ring.variables()[self.ring().0.len()..][..own.len()];
                ring = self.ring().with_variables(&[own, derivatives].concat())?;
            }
            self.ideal_field(call, &ring, &module.characteristic_ideal(call)?)
        })
    }

    /// An ideal of the points over which the characteristic variety leaves the zero section. It need not be radical.
    pub fn singular_locus(&self, context: &Context) -> Result<Value> {
        self.report(context, prose::SINGULAR_LOCUS, |call, module| {
            self.ideal_field(call, self.ring(), &module.singular_locus(call)?)
        })
    }

    /// The b-function of a module, which a holonomic one always has, for the weight w on the derivatives and -w on the variables: the least
    /// polynomial in the sum of the `w_i x_i dx_i` that takes each generator to a lower weight.
    pub fn bfunction(&self, context: &Context, weight: &[i64]) -> Result<Value> {
        self.report(context, prose::WEIGHT_BFUNCTION, |call, module| {
            let Factored { polynomial, rational, others } = module.weight_bfunction(call, weight)?;
            let (mut roots, mut irrational) = (root_pairs(&rational), Vec::new());
            let over_q = rational.irrational.into_iter().map(|(factor, count)| (Scalars::from(factor), count));
            for (factor, multiplicity) in over_q.chain(others) {
                let (list, value) = match factor.len() {
                    2 => (&mut roots, call.scalar(&factor.get(0).negated())?),
                    _ => (&mut irrational, call.scalars(&factor)?),
                };
                list.push(Value::list([value, Value::count(multiplicity)]));
            }
            let polynomial = match polynomial.rational() {
                Some(polynomial) => Ring::new(&["s"])?.wrap(polynomial.clone()),
                None => Layout::exponent_ring(self.ring())?.wrap(polynomial.fraction(call, call.symbols())?),
            };
            Ok(vec![
                ("roots", Value::list(roots)),
                ("polynomial", Value::Function(polynomial)),
                ("irrational", Value::list(irrational)),
            ])
        })
    }

    /// The first maps of a free resolution that is strict for such a weight. By default they are one more than the
    /// variables, which is what restriction needs.
    pub fn resolution(&self, context: &Context, weight: &[i64], length: Option<usize>) -> Result<Value> {
        self.report(context, prose::RESOLUTION, |call, module| {
            let resolution = module.resolution(call, weight, length.unwrap_or(module.free().pairs + 1))?;
            Ok(resolution_fields(self.layout(), resolution))
        })
    }

    /// The localisation at a polynomial, outside whose zeros the module must be holonomic. Its generators are those of
    /// the module, divided by a power of the polynomial.
    pub fn localise(&self, context: &Context, polynomial: &Function) -> Result<Value> {
        self.report(context, prose::LOCALISATION, |call, module| {
            let Localisation { power, presentation } = module.localised(call, &call.own_poly(polynomial)?)?;
            Ok(vec![("power", Value::Count(power.into())), ("module", self.layout().normalised_module(presentation))])
        })
    }
}

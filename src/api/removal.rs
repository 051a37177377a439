//! A module with the variables that a job removes moved to the front, and the way back for what the job finds.

use super::call::Call;
use super::layout::Layout;
use super::{Function, Module, Ring, Value};
use crate::control::{Context, Error, Result, workers};
use crate::dmodule::restriction::Removal;
use crate::dmodule::{self, Presentation};
use crate::ground::{Poly, Scalars, factorise};
use crate::polynomial::{Fraction, Polynomial};

pub struct Setting<'a> {
    pub call: &'a Call<'a>,
    pub module: &'a Module,
    pub removal: Removal,
    /// The variables of the module in the order of the removal.
    pub order: Vec<usize>,
    /// Where the module is that of a function divided by this polynomial, which is otherwise 1.
    pub divisor: Polynomial,
}

impl<'a> Setting<'a> {
    /// Without a point, for integration. An empty point is the origin.
    pub fn new(call: &'a Call<'a>, module: &'a Module, over: &str, point: Option<&[Function]>) -> Result<Self> {
        let (ring, value) = (module.ring(), call.own_module(module));
        value.free().check_no_central()?;
        let mut order = ring.select_variables(over)?;
        let removed = order.len();
        let coordinates = |point: &[Function]| {
            if point.is_empty() { Ok(Scalars::zeros(removed)) } else { call.own_coordinates(removed, point) }
        };
        let point = point.map(coordinates).transpose()?;
        order.extend((0..ring.variables().len()).filter(|variable| !order.contains(variable)).collect::<Vec<_>>());
        let removal = Removal { module: value.permuted(&order)?, removed, point };
        Ok(Self { call, module, removal, order, divisor: Polynomial::one(ring.0.len()) })
    }

    pub fn check_removes(self) -> Result<Self> {
        if self.removal.removed == 0 {
            let advice = self.module.ring().advice_on_over();
            return Err(Error::invalid(format!("name at least one variable to remove, {advice}")));
        }
        Ok(self)
    }

    fn names(&self, variables: &[usize]) -> Vec<String> {
        variables.iter().map(|&variable| self.module.ring().variables()[variable].clone()).collect()
    }

    pub fn removed_names(&self) -> Vec<String> {
        self.names(&self.order[..self.removal.removed])
    }

    pub fn staying_names(&self) -> Vec<String> {
        self.names(&self.order[self.removal.removed..])
    }

    /// The ring of the variables that stay, or where none does that of the module, so that constants have a ring.
    pub fn staying(&self) -> Result<Ring> {
        let staying = &self.order[self.removal.removed..];
        if staying.is_empty() {
            Ok(self.module.ring().clone())
        } else {
            self.module.ring().with_variables(&self.names(staying))
        }
    }

    pub fn forward(&self, row: &Poly) -> Poly {
        self.removal.module.free().permuted(row, &self.order)
    }

    pub fn back(&self, row: &Poly) -> Poly {
        let mut inverse: Vec<usize> = (0..self.order.len()).collect();
        inverse.sort_by_key(|&place| self.order[place]);
        self.removal.module.free().permuted(row, &inverse)
    }

    pub fn presentation_back(&self, presentation: &Presentation) -> Presentation {
        Presentation { free: presentation.free, rows: presentation.rows.iter().map(|row| self.back(row)).collect() }
    }

    /// Quotients of polynomials in the variables that stay.
    pub fn quotients(&self, numerators: &[&Poly], denominator: &Poly) -> Result<Vec<Value>> {
        let (ring, symbols) = (self.staying()?, self.call.symbols());
        let flat = |part: &Poly| part.in_variables(ring.variables().len()).numerator(symbols).into_owned();
        let (bottom, context): (_, &Context) = (flat(denominator), self.call);
        // In many variables, one factorisation is far cheaper than a gcd for each.
        let values = if bottom.numerator().present().len() > 2 {
            let (factors, scale) = (factorise(context, &bottom)?, bottom.content().recip());
            let threads = context.threads_for(numerators.iter().map(|own| 1000 * own.support().len()).sum());
            workers::map(&context.for_images(), threads, numerators, |context, top| {
                Fraction::over_factors(context, flat(top).scaled(&scale), &factors)
            })?
        } else {
            let reciprocal = Fraction::from(bottom).reciprocal()?;
            numerators.iter().map(|top| reciprocal.times(context, &flat(top).into())).collect::<Result<_>>()?
        };
        let value = |own| if self.removal.staying() == 0 { ring.scalar(own) } else { Value::Function(ring.wrap(own)) };
        Ok(values.into_iter().map(value).collect())
    }

    pub fn quotient(&self, numerator: &Poly, denominator: &Poly) -> Result<Value> {
        Ok(self.quotients(&[numerator], denominator)?.remove(0))
    }

    /// Rows as operators, or for the module of a function as the rational functions by which they multiply it.
    pub fn elements(&self, rows: &[Poly]) -> Result<Value> {
        let (call, rows) = (self.call, rows.iter().map(|row| self.back(row)));
        let dmodule::Module::Generated(function) = call.own_module(self.module) else {
            return Ok(Value::list(rows.map(|row| self.module.layout().value(self.module.generator_count(), &row))));
        };
        let scale = Fraction::from(self.divisor.clone()).reciprocal()?;
        call.reduced_functions(
            rows.map(|row| function.multiplier(call, &row)?.times(call, &scale)).collect::<Result<_>>()?,
        )
    }

    pub fn staying_layout(&self) -> Result<Layout> {
        Ok(Layout::plain(&self.staying()?))
    }
}

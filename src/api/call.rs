//! One call of a job: its ground field, the way of its arguments down to the mathematics, and of its answers back.

use std::ops::Deref;
use std::sync::Arc;

use super::page::Page;
use super::value::Fields;
use super::{Function, Ideal, Ring, Value};
use crate::cohomology::check_point;
use crate::control::{Context, Error, Result};
use crate::ground::{Conditions, Constants, Ground, Poly, Ratio, Scalars};
use crate::ideal::{lowest_terms, number_field};
use crate::polynomial::{Fraction, Order, Polynomial};

/// A ring with its ground field, as a result keeps it for what is computed later, such as digits.
#[derive(Clone)]
pub(super) struct Domain {
    pub ring: Ring,
    constants: Option<Arc<Constants>>,
    is_rational: bool,
}

impl Domain {
    pub fn ground<'a>(&self, context: &'a Context) -> Ground<'a> {
        let ground = Ground::new(context, self.ring.free_parameters().len(), self.constants.clone());
        if !self.is_rational {
            ground.use_parameters();
        }
        ground
    }

    /// Whether no parameter has occurred, so that answers are algebraic numbers.
    pub fn has_digits(&self) -> bool {
        self.is_rational || self.ring.free_parameters().is_empty()
    }
}

pub(super) struct Call<'a> {
    pub ring: &'a Ring,
    constants: Option<Arc<Constants>>,
    ground: Ground<'a>,
    /// Its parameters only stand for values such as pi, so a result needs no conditions.
    pub is_unconditional: bool,
}

impl<'a> Deref for Call<'a> {
    type Target = Ground<'a>;

    fn deref(&self) -> &Ground<'a> {
        &self.ground
    }
}

impl Ring {
    /// Runs a job under the guard of its context. It must take all its arguments before it computes, since they decide
    /// whether the ground field is Q.
    pub(super) fn compute<T>(&self, context: &Context, job: impl FnOnce(&Call) -> Result<T>) -> Result<T> {
        context.guard(|| job(&self.call(context)?))
    }

    pub(super) fn call<'a>(&'a self, context: &'a Context) -> Result<Call<'a>> {
        let minpolys = &self.0.constants;
        let constants = (!minpolys.is_empty()).then(|| number_field(context, minpolys).map(Arc::new)).transpose()?;
        Ok(Call {
            ring: self,
            ground: Ground::new(context, self.free_parameters().len(), constants.clone()),
            constants,
            is_unconditional: false,
        })
    }

    /// The coordinates of a point must be as many as the variables, and hold none.
    pub(super) fn check_point(&self, point: &[Function]) -> Result<()> {
        self.check_coordinates(self.variables().len(), point)
    }

    fn check_coordinates(&self, count: usize, point: &[Function]) -> Result<()> {
        let variables = self.variables().len();
        check_point(count, point.len())?;
        for coordinate in point {
            let value = self.own(coordinate)?;
            if value.numerator().involves(variables) || value.denominator().involves(variables) {
                return Err(Error::invalid("the coordinates of a point must hold no variable"));
            }
        }
        Ok(())
    }
}

/// Arguments.
impl Call<'_> {
    pub fn own_poly(&self, function: &Function) -> Result<Poly> {
        self.poly(&lowest_terms(self, self.ring.own(function)?)?)
    }

    pub fn own_polys(&self, functions: &[Function]) -> Result<Vec<Poly>> {
        functions.iter().map(|function| self.own_poly(function)).collect()
    }

    pub fn own_ratio(&self, function: &Function) -> Result<Ratio> {
        self.ratio(&lowest_terms(self, self.ring.own(function)?)?)
    }

    pub fn own_point(&self, point: &[Function]) -> Result<Scalars> {
        self.own_coordinates(self.ring.variables().len(), point)
    }

    /// A point with this many coordinates.
    pub fn own_coordinates(&self, count: usize, point: &[Function]) -> Result<Scalars> {
        let coordinates = self.ring.check_coordinates(count, point).and_then(|()| self.own_polys(point))?;
        Scalars::of(self, &coordinates.iter().map(Poly::constant_term).collect::<Vec<_>>())
    }
}

/// Answers.
impl Call<'_> {
    pub fn domain(&self) -> Domain {
        Domain { ring: self.ring.clone(), constants: self.constants.clone(), is_rational: self.is_rational() }
    }

    /// A polynomial or a scalar, whose terms are listed in this order.
    pub fn function(&self, order: Order, poly: &Poly) -> Result<Function> {
        let variables = self.ring.variables().len();
        let widened = (poly.variables() < variables).then(|| poly.in_variables(variables));
        Ok(self.ring.wrap_in(order, widened.as_ref().unwrap_or(poly).fraction(self, self.symbols())?))
    }

    pub fn polynomial(&self, order: Order, poly: &Poly) -> Result<Value> {
        self.function(order, poly).map(Value::Function)
    }

    pub fn polynomials(&self, order: Order, polys: &[Poly]) -> Result<Value> {
        Value::try_list(polys.iter().map(|poly| self.polynomial(order, poly)))
    }

    pub fn monomials(&self, monomials: &[Vec<u32>]) -> Result<Value> {
        Value::try_list(monomials.iter().map(|monomial| self.polynomial(Order::GrevLex, &Poly::monomial(monomial))))
    }

    pub fn ideal(&self, order: Order, basis: &[Poly]) -> Result<Value> {
        let basis = basis.iter().map(|element| self.function(order, element)).collect::<Result<_>>()?;
        Ideal::new(self.ring, basis).map(Value::Ideal)
    }

    pub fn rational_function(&self, ratio: &Ratio) -> Result<Function> {
        Ok(self.ring.wrap(ratio.fraction(self, self.symbols())?))
    }

    /// Quotients that were computed with the constants as variables, reduced by their minimal polynomials.
    pub fn reduced_functions(&self, values: Vec<Fraction>) -> Result<Value> {
        Value::try_list(values.into_iter().map(|value| self.ring.wrap(value)).map(|function| {
            let is_reduced = self.equations().is_empty();
            Ok(Value::Function(if is_reduced {
                function
            } else {
                self.rational_function(&self.own_ratio(&function)?)?
            }))
        }))
    }

    /// A number if it is one, and otherwise a function.
    pub fn scalar(&self, scalar: &Poly) -> Result<Value> {
        scalar.number().map_or_else(|| self.polynomial(Order::GrevLex, scalar), |number| Ok(Value::Number(number)))
    }

    pub fn scalars(&self, scalars: &Scalars) -> Result<Value> {
        match scalars.rational() {
            Some(fractions) => Value::fractions(self, fractions),
            None => Value::try_list(scalars.items().map(|scalar| self.scalar(&scalar))),
        }
    }

    /// The fields that say where the answer holds.
    pub fn condition_fields(&self) -> Fields {
        let (ring, Conditions { nonzero, non_integers, is_generic_only }) = (self.ring, self.conditions());
        let mut fields = Vec::new();
        if !ring.parameters().is_empty() {
            fields.push(("parameters", Value::list(ring.parameters().iter().cloned().map(Value::Text))));
        }
        if self.parameters() > 0 && !self.is_unconditional {
            let function = |f: &Polynomial| {
                let (before, after) = (vec![0; ring.variables().len()], vec![0; self.symbols() - f.variables()]);
                Value::Function(ring.wrap(f.map_monomials(ring.0.len(), |term| [&before, term, &after].concat())))
            };
            fields.push(("conditions", Value::list(nonzero.iter().map(function))));
            fields.extend(non_integers.map(|forms| ("non_integers", Value::list(forms.iter().map(function)))));
            fields.push(("generic_only", Value::Bool(is_generic_only)));
        }
        fields
    }

    /// The result of the job, with its conditions.
    pub fn result(
        &self,
        method: Option<&'static str>,
        fields: Fields,
        body: impl Fn(&mut Page) -> Result<()> + Send + Sync + 'static,
    ) -> Value {
        let conditions = self.condition_fields();
        Value::result(self, self.ring, method, [fields, conditions.clone()].concat(), move |page| {
            body(page).and_then(|()| page.conditions(&conditions))
        })
    }

    /// A result whose text is one of [`prose`](super::prose).
    pub fn described(&self, method: Option<&'static str>, template: &'static str, fields: Fields) -> Value {
        self.result(method, fields.clone(), move |page| page.say(template, &fields))
    }

    /// The same with the point that it is about.
    pub fn described_at(
        &self,
        point: &Scalars,
        method: Option<&'static str>,
        template: &'static str,
        fields: Fields,
    ) -> Result<Value> {
        Ok(self.described(method, template, [vec![("point", self.scalars(point)?)], fields].concat()))
    }
}

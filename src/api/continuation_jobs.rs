//! Proved digits of the solutions of an equation: values, transition matrices and monodromy.

use super::call::Call;
use super::equation_jobs::Ordinary;
use super::equation_report as report;
use super::value::Fields;
use super::{Function, Operator, Ring, Value};
use crate::continuation::{self, Path};
use crate::control::{Context, Error, Result};
use crate::equation::{Place, System};
use crate::ground::{Poly, Scalars};
use crate::number::Decimal;

fn check_no_parameter<'p>(call: &Call, polys: impl IntoIterator<Item = &'p Poly>) -> Result<()> {
    for poly in polys.into_iter().filter(|poly| poly.rational().is_none()) {
        let (value, parameters) =
            (poly.fraction(call, call.symbols())?, poly.variables()..poly.variables() + call.parameters());
        if !value.is_polynomial()
            || value.numerator().numerator().present().iter().any(|place| parameters.contains(place))
        {
            return Err(Error::invalid(
                "digits are for equations, paths and initial values that hold no parameter; put in a value for each",
            ));
        }
    }
    Ok(())
}

fn decimals(values: Vec<Decimal>) -> Value {
    Value::list(values.into_iter().map(Value::Decimal))
}

fn matrix(rows: Vec<Vec<Decimal>>) -> Value {
    Value::list(rows.into_iter().map(decimals))
}

impl Ordinary<'_> {
    /// With its vertices as a field. A lone one is reached from the origin.
    pub fn path(&self, vertices: &[Function]) -> Result<(Path, Fields)> {
        let mut vertices = self.scalars("the path", vertices)?;
        match vertices.len() {
            0 => return Err(Error::invalid("a path needs its vertices, as in 0,1/2+I,1")),
            1 => vertices.insert(0, Poly::zero(0)),
            _ => {}
        }
        check_no_parameter(self.call, &vertices)?;
        let (listed, start) = (
            vertices.iter().map(|vertex| self.call.scalar(vertex)),
            self.in_words(&Place::Finite(vertices[0].clone()))?,
        );
        let fields = vec![("path", Value::try_list(listed)?)];
        Ok((Path::new(vertices, start), fields))
    }

    /// The fields for the value of a power series solution.
    pub fn value(
        &self,
        operator: &Poly,
        initial: &Scalars,
        (path, mut fields): (Path, Fields),
        digits: u32,
    ) -> Result<Fields> {
        check_no_parameter(self.call, [operator, &Poly::from_dense(initial.clone())])?;
        fields.push(("decimal", Value::Decimal(continuation::evaluate(self.call, operator, initial, &path, digits)?)));
        Ok(fields)
    }
}

/// Digits of the solutions of an operator in one variable. A path is a broken line, and a lone vertex is reached from 0.
/// Its ends may be regular singular points.
impl Operator {
    /// The value at the end of a path, or the limit there, as `decimal` to so many significant digits. The solution is the
    /// power series with these first coefficients at the start.
    pub fn evaluate(&self, context: &Context, initial: &[Function], path: &[Function], digits: u32) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            Ok(call.described(
                None,
                report::VALUE,
                own.value(&operator, &own.initial(initial)?, own.path(path)?, digits)?,
            ))
        })
    }

    /// The `matrix` whose column j is solution j of the canonical basis at the start of a path, on that at its end. The
    /// entries have so many places after the point.
    pub fn transition(&self, context: &Context, path: &[Function], places: u32) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            let (path, mut fields) = own.path(path)?;
            check_no_parameter(call, [&operator])?;
            fields.push(("matrix", matrix(continuation::transition(call, &operator, &path, places)?)));
            Ok(call.described(None, report::TRANSITION, fields))
        })
    }

    /// The `matrices` of anticlockwise loops from a base round each finite singular point, on the canonical basis at the
    /// base. The entries have so many places after the point.
    pub fn monodromy(&self, context: &Context, base: &Function, places: u32) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (own, operator) = Ordinary::of(call, self)?;
            let base = own.scalars("the base", std::slice::from_ref(base))?.remove(0);
            check_no_parameter(call, [&operator, &base])?;
            let loops = Value::list(continuation::monodromy(call, &operator, &base, places)?.into_iter().map(|own| {
                let fields = [("point", Value::Decimal(own.point)), ("matrix", matrix(own.matrix))];
                Value::record(fields.into_iter().chain(own.via.map(|place| ("via", Value::count(place)))).collect())
            }));
            let base = call.scalar(&base)?;
            let fields = vec![("base", base.clone()), ("matrices", loops.clone())];
            Ok(call.result(None, fields, move |page| report::monodromy(page, &base, &loops)))
        })
    }
}

impl Ring {
    /// Continues the solutions of Y' = A Y along a path, where `entries` are those of A, row by row. With the value of Y at
    /// the start, `vector` is that at the end. Without, `matrix` takes the one to the other.
    pub fn evaluate_system(
        &self,
        context: &Context,
        entries: &[Function],
        initial: Option<&[Function]>,
        path: &[Function],
        digits: u32,
    ) -> Result<Value> {
        self.compute(context, |call| {
            let entries = entries.iter().map(|entry| call.own_ratio(entry)).collect::<Result<Vec<_>>>()?;
            let parts = || entries.iter().flat_map(|entry| [entry.numerator(), entry.denominator()]);
            let own = Ordinary::new(call, parts())?;
            let (initial, (path, mut fields)) = (initial.map(|list| own.initial(list)).transpose()?, own.path(path)?);
            check_no_parameter(call, parts().chain(&initial.clone().map(Poly::from_dense)))?;
            let system = System::new(entries.iter().map(|entry| own.narrowed_ratio(entry)).collect::<Result<_>>()?)?;
            fields.push(match initial {
                Some(value) => {
                    ("vector", decimals(continuation::evaluate_system(call, &system, &value, &path, digits)?))
                }
                None => ("matrix", matrix(continuation::transition_of_system(call, &system, &path, digits)?)),
            });
            Ok(call.described(None, report::SYSTEM, fields))
        })
    }
}

//! Integration and restriction.

use num_rational::BigRational;

use super::call::Call;
use super::module_jobs::resolution_fields;
use super::prose;
use super::removal::Setting;
use super::template::find;
use super::value::Fields;
use super::{Function, Module, Operator, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule::restriction::{Certificate, Outcome, RestrictionMethod};
use crate::dmodule::{self, Resolution};
use crate::ground::Poly;
use crate::polynomial::{Fraction, Polynomial, cancel};
use crate::weyl;

/// The method that `auto` reports where it takes the route of periods.
const BY_PERIOD: &str = "period";

impl Setting<'_> {
    fn report(&self, method: &'static str, fields: Fields) -> Result<Value> {
        let has = |name: &str| find(&fields, name).is_some();
        let template = if has("cycles") { prose::COHOMOLOGY } else { prose::REMOVAL };
        let heading = match (&self.removal.point, self.removal.removed) {
            (Some(_), _) => "\nThe restriction to {over:names}$ = ${point:point}.",
            (None, 0) => "\nThe module as a Pfaffian system.",
            _ if has("operator") || has("matrices") => "\nThe integral is over {over:names}, on closed cycles.",
            _ => "\nThe integral is over {over:names}.",
        };
        let names = |names: Vec<String>| Value::list(names.into_iter().map(Value::Text));
        let mut first = vec![("over", names(self.removed_names()))];
        if let Some(point) = &self.removal.point {
            first.push(("point", self.call.scalars(point)?));
        }
        let fields = [first, fields].concat();
        let mut shown = [fields.clone(), vec![("staying", names(self.staying_names()))]].concat();
        let kind = if self.module.function().is_some() { "multipliers" } else { "elements" };
        shown.extend(find(&fields, "masters").map(|masters| (kind, masters.clone())));
        Ok(self.call.result(Some(method), fields, move |page| {
            page.say(heading, &shown).and_then(|()| page.say(template, &shown))
        }))
    }

    fn report_outcome(&self, outcome: Outcome) -> Result<Value> {
        let mut fields = Vec::new();
        fields.extend(outcome.dimensions.map(|list| ("dimensions", Value::list(list.into_iter().map(Value::count)))));
        fields.extend(outcome.rank.map(|rank| ("rank", Value::count(rank))));
        if let Some(masters) = outcome.masters {
            fields.push(("masters", self.elements(&masters)?));
        }
        if let Some(operator) = outcome.operator {
            let staying = self.staying_layout()?;
            fields.push(("operator", staying.value(1, &staying.normalised_row(1, &operator))));
        }
        if let Some(connection) = outcome.connection {
            let entries: Vec<_> = connection.matrices.iter().chain([&connection.targets]).flatten().flatten().collect();
            let mut values = self.quotients(&entries, &connection.denominator)?.into_iter();
            let mut vectors = |rows: &Vec<Vec<Poly>>| {
                Value::list(rows.iter().map(|row| Value::list(values.by_ref().take(row.len()))))
            };
            fields.push(("matrices", Value::list(connection.matrices.iter().map(&mut vectors))));
            if !connection.targets.is_empty() {
                fields.push(("coordinates", vectors(&connection.targets)));
            }
        }
        self.report(outcome.method, fields)
    }

    fn solve(&self, method: RestrictionMethod) -> Result<Value> {
        self.report_outcome(self.removal.solve(self.call, method)?)
    }

    fn certificate(&self) -> Result<Value> {
        if !self.removal.has_operator() {
            return Err(Error::invalid(
                "a certificate needs a module with one generator, and exactly one variable that stays",
            ));
        }
        let (call, staying) = (self.call, self.staying_layout()?);
        let operator = staying.normalised_row(1, &self.removal.equation(call)?.operator);
        let Certificate { terms, denominator } = self.removal.certificate(call, &operator)?;
        let mut fields = vec![("operator", staying.value(1, &operator))];
        if let dmodule::Module::Generated(function) = call.own_module(self.module) {
            let (terms, denominator) = (terms.iter().map(|term| self.back(term)).collect(), self.back(&denominator));
            let multipliers = Certificate { terms, denominator }.multipliers(call, function)?;
            fields.push(("certificate", call.reduced_functions(multipliers)?));
        } else {
            let denominator = denominator.map_monomials(1, &|term| vec![term[self.removal.removed]]);
            fields.push(("certificate", self.elements(&terms)?));
            fields.push(("denominator", self.quotient(&denominator, &Poly::one(1))?));
        }
        self.report(RestrictionMethod::Reduction.name(), fields)
    }

    fn cohomology(&self) -> Result<Value> {
        let (found, stays) = (self.removal.derived(self.call)?, self.removal.staying() > 0);
        let (whole, staying) = (self.module.layout(), self.staying_layout()?);
        let mut fields = vec![
            ("ranks", Value::list(found.groups.iter().map(|group| Value::count(group.rank)))),
            (
                "cycles",
                Value::list(found.groups.iter().map(|group| whole.values(&self.presentation_back(&group.generators)))),
            ),
        ];
        if stays {
            fields.push((
                "modules",
                Value::list(found.groups.into_iter().map(|group| staying.normalised_module(group.relations))),
            ));
            fields.push(("ideal", staying.normalised_module(found.ideal)));
        }
        let maps = found.resolution.maps.iter().map(|map| self.presentation_back(map)).collect();
        fields.extend(resolution_fields(whole, Resolution { maps, ..found.resolution }));
        self.report(RestrictionMethod::Resolution.name(), fields)
    }
}

/// An element of a module as operators on its generators, over a polynomial.
fn element(module: &Module, value: &Value) -> Result<(Vec<Operator>, Polynomial)> {
    let (ring, one) = (module.ring(), Polynomial::one(module.ring().0.len()));
    let multiplying = |value: &Fraction| {
        (vec![ring.wrap_operator(weyl::Operator::multiplying(value.numerator()))], value.denominator().clone())
    };
    match value {
        Value::Operator(operator) => Ok((vec![operator.clone()], one)),
        Value::Number(number) => Ok(multiplying(&one.scaled(number).into())),
        Value::Count(count) => Ok(multiplying(&one.scaled(&BigRational::from_integer((*count).into())).into())),
        Value::Function(function) if module.function().is_some() => Ok(multiplying(ring.own(function)?)),
        Value::Function(function) => Ok(multiplying(&ring.own_polynomial(function)?.clone().into())),
        Value::List(entries) => {
            let entries = entries.iter().map(|entry| element(module, entry)).collect::<Result<Vec<_>>>()?;
            let divisor = entries.first().map_or(one, |entry| entry.1.clone());
            Ok((entries.into_iter().flat_map(|entry| entry.0).collect(), divisor))
        }
        _ => Err(Error::invalid("an element of a module is a function, an operator, or a list of operators")),
    }
}

impl Module {
    /// The integral over the variables that `over` lists, as in `x, y`. If none stays: the dimensions in all degrees.
    /// Otherwise the holonomic rank in degree 0, and the equation of least order or the connection matrices.
    /// Where parameters or constants occur, the default method gives degree 0 even if no variable stays.
    pub fn integrate(&self, context: &Context, over: &str, method: RestrictionMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            let setting = Setting::new(call, self, over, None)?.check_removes()?;
            match if method == RestrictionMethod::Auto { self.by_period(call, over, None)? } else { None } {
                Some(fields) => setting.report(BY_PERIOD, fields),
                None => setting.solve(method),
            }
        })
    }

    /// The same for the restriction of those variables to a point, which is the origin if it is empty.
    pub fn restrict_at(
        &self,
        context: &Context,
        over: &str,
        point: &[Function],
        method: RestrictionMethod,
    ) -> Result<Value> {
        self.ring().compute(context, |call| Setting::new(call, self, over, Some(point))?.check_removes()?.solve(method))
    }

    /// The integral in every degree, with presentations or bases, the integration ideal, and the resolution.
    pub fn integration_modules(&self, context: &Context, over: &str) -> Result<Value> {
        self.ring().compute(context, |call| Setting::new(call, self, over, None)?.check_removes()?.cohomology())
    }

    /// The same for the restriction.
    pub fn restriction_modules_at(&self, context: &Context, over: &str, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| Setting::new(call, self, over, Some(point))?.check_removes()?.cohomology())
    }

    /// Master integrals, which are chosen if `masters` is empty, their connection matrices, and the coordinates of the
    /// `targets`. With nothing to integrate over, this is the Pfaffian system of the module.
    ///
    /// Masters and targets are operators, or lists of them. For the module of a function they may also be rational
    /// functions that multiply it, and the module is then that of the function over their common denominator.
    pub fn connection(&self, context: &Context, over: &str, masters: &[Value], targets: &[Value]) -> Result<Value> {
        self.ring().compute(context, |call| self.find_connection(call, over, masters, targets))
    }

    fn find_connection(&self, call: &Call, over: &str, masters: &[Value], targets: &[Value]) -> Result<Value> {
        if let Some(fields) = self.by_period(call, over, Some([masters, targets]))? {
            return Setting::new(call, self, over, None)?.report(BY_PERIOD, fields);
        }
        let context: &Context = call;
        let elements = masters.iter().chain(targets).map(|value| element(self, value)).collect::<Result<Vec<_>>>()?;
        let mut divisor = Polynomial::one(self.ring().0.len());
        for (_, denominator) in &elements {
            divisor = divisor.times(context, &cancel(context, denominator, &divisor)?[1])?;
        }
        let module = self.function().map_or(Ok(self.clone()), |function| self.over(context, function, &divisor))?;
        let setting = Setting { divisor, ..Setting::new(call, &module, over, None)? };
        let row = |(entries, denominator): &(Vec<Operator>, Polynomial)| {
            let cofactor = weyl::Operator::multiplying(
                &setting.divisor.divided(context, denominator)?.ok_or_else(Error::unlucky)?,
            );
            let entries =
                entries.iter().map(|entry| entry.multiply(context, &self.ring().wrap_operator(cofactor.clone())));
            Ok(setting.forward(&self.row(call, &entries.collect::<Result<Vec<_>>>()?)?))
        };
        let rows = elements.iter().map(row).collect::<Result<Vec<_>>>()?;
        let (masters, targets) = rows.split_at(masters.len());
        let masters = Some(masters).filter(|masters| !masters.is_empty());
        setting.report_outcome(setting.removal.connection(call, masters, targets)?.into())
    }

    /// Where one variable stays: the equation of least order, and the terms under the derivatives, which give its
    /// boundary terms on a domain that is no closed cycle.
    pub fn certificate(&self, context: &Context, over: &str) -> Result<Value> {
        self.ring().compute(context, |call| Setting::new(call, self, over, None)?.check_removes()?.certificate())
    }
}

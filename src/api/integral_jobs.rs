//! Integration and restriction.

use num_rational::BigRational;

use super::module_jobs::resolution_fields;
use super::removal::Setting;
use super::value::Fields;
use super::{Module, Operator, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule::Resolution;
use crate::dmodule::restriction::{Connection, RestrictionMethod};
use crate::polynomial::{Fraction, Polynomial, cancel};
use crate::{parametric, weyl};

/// The method that is reported where only degree 0 is asked for. That needs a presentation, and no resolution.
const PRESENTATION: &str = "presentation";

impl Setting {
    /// A result, whose text ends with what its fields mean.
    fn report(&self, context: &Context, method: &'static str, [fields, conditions]: [Fields; 2]) -> Value {
        let has = |name: &str| fields.iter().any(|field| field.0 == name);
        let remarks = [
            (has("matrices"), "The derivative of master i by a variable is row i of its matrix times the masters."),
            (
                has("certificate"),
                "The operator takes the integrand to the sum of the derivatives of the certificate's terms.",
            ),
            (
                self.removal.point.is_none() && (has("operator") || has("matrices")),
                "For the integral, this holds on closed cycles.",
            ),
        ];
        let mut first = vec![("over", Value::list(self.removed_names().into_iter().map(Value::Text)))];
        first.extend(self.removal.point.as_ref().map(|point| ("point", Value::numbers(point))));
        let fields = [first, fields].concat();
        Value::result(context, self.module.ring(), Some(method), [&fields[..], &conditions].concat(), move |page| {
            page.line().fields(&fields, 0)?;
            for (index, (_, remark)) in remarks.iter().filter(|remark| remark.0).enumerate() {
                if index == 0 { page.paragraph() } else { page.line() }.words(remark);
            }
            page.conditions(&conditions)
        })
    }

    /// The operator in the variable that stays, with coprime integer coefficients.
    fn operator(&self, row: &Polynomial) -> Result<Operator> {
        Ok(self.staying()?.wrap_operator(self.staying_layout()?.operator(row).primitive()))
    }

    fn vectors(&self, context: &Context, vectors: &[Vec<Polynomial>], denominator: &Polynomial) -> Result<Value> {
        let vector = |entries: &Vec<Polynomial>| {
            entries
                .iter()
                .map(|entry| self.quotient(context, entry, denominator))
                .collect::<Result<Vec<_>>>()
                .map(Value::list)
        };
        vectors.iter().map(vector).collect::<Result<Vec<_>>>().map(Value::list)
    }

    fn master_fields(&self, context: &Context, masters: &[Polynomial]) -> Result<Fields> {
        Ok(vec![("rank", Value::count(masters.len())), ("masters", self.elements(context, masters)?)])
    }

    fn matrices(&self, context: &Context, connection: &Connection) -> Result<(&'static str, Value)> {
        let matrices = connection.matrices.iter().map(|matrix| self.vectors(context, matrix, &connection.denominator));
        Ok(("matrices", Value::list(matrices.collect::<Result<Vec<_>>>()?)))
    }

    /// The connection, and the fields that say where it holds.
    fn connection(
        &self,
        context: &Context,
        masters: Option<&[Polynomial]>,
        targets: &[Polynomial],
    ) -> Result<(Connection, Fields)> {
        let ring = self.module.ring();
        if ring.is_numeric() {
            return Ok((self.removal.connection(context, masters, targets)?, Vec::new()));
        }
        let call = ring.call(context)?;
        call.use_parameters();
        Ok((parametric::connection(&call, &self.removal, masters, targets)?, call.condition_fields()))
    }

    /// The masters with the equation or else the matrices, and the fields that say where they hold.
    fn reduce(&self, context: &Context) -> Result<[Fields; 2]> {
        let ring = self.module.ring();
        if !self.removal.has_operator() {
            let (connection, conditions) = self.connection(context, None, &[])?;
            let matrices = self.matrices(context, &connection)?;
            return Ok([[self.master_fields(context, &connection.masters)?, vec![matrices]].concat(), conditions]);
        }
        let ((masters, operator), conditions) = if ring.is_numeric() {
            let connection = self.with_generator(context)?;
            ((connection.masters.clone(), connection.operator(context)?), Vec::new())
        } else {
            let call = ring.call(context)?;
            call.use_parameters();
            (parametric::equation(&call, &self.removal)?, call.condition_fields())
        };
        let operator = ("operator", Value::Operator(self.operator(&operator)?));
        Ok([[self.master_fields(context, &masters)?, vec![operator]].concat(), conditions])
    }

    /// The connection, with the generator as its target.
    fn with_generator(&self, context: &Context) -> Result<Connection> {
        self.removal.connection(context, None, &[Polynomial::one(self.module.generic_value().free().variables() + 1)])
    }

    fn solve(&self, context: &Context, method: RestrictionMethod) -> Result<Value> {
        let (removal, ring) = (&self.removal, self.module.ring());
        let reduces = match method {
            // With parameters there is only reduction, and so only degree 0.
            RestrictionMethod::Auto => !ring.is_numeric() || removal.staying() > 0 && !context.is_exact(),
            method => method == RestrictionMethod::Reduction,
        };
        if reduces {
            if ring.is_numeric() && removal.staying() == 0 {
                return Err(Error::inapplicable(
                    "the method reduction gives degree 0 only, and needs a variable that stays",
                ));
            }
            return Ok(self.report(context, RestrictionMethod::Reduction.name(), self.reduce(context)?));
        }
        ring.check_numeric()?;
        if removal.staying() > 0 {
            let (rank, operator) = removal.equation(context)?;
            let mut fields = vec![("rank", Value::count(rank))];
            if let Some(row) = operator {
                fields.push(("operator", Value::Operator(self.operator(&row)?)));
            }
            return Ok(self.report(context, PRESENTATION, [fields, Vec::new()]));
        }
        let method = if method == RestrictionMethod::Auto { RestrictionMethod::Graded } else { method };
        let (dimensions, basis) = removal.dimensions(context, method == RestrictionMethod::Resolution)?;
        let fields = vec![
            ("dimensions", Value::list(dimensions.into_iter().map(Value::count))),
            ("masters", self.elements(context, &basis)?),
        ];
        Ok(self.report(context, method.name(), [fields, Vec::new()]))
    }

    fn cohomology(&self, context: &Context) -> Result<Value> {
        self.module.ring().check_numeric()?;
        let (found, stays) = (self.removal.derived(context)?, self.removal.staying() > 0);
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
        Ok(self.report(context, RestrictionMethod::Resolution.name(), [fields, Vec::new()]))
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
    pub fn integrate(&self, context: &Context, over: &str, method: RestrictionMethod) -> Result<Value> {
        context.guard(|| Setting::new(self, over, None)?.check_removes()?.solve(context, method))
    }

    /// The same for the restriction of those variables to a point, which is the origin if it is empty.
    pub fn restrict(
        &self,
        context: &Context,
        over: &str,
        point: &[BigRational],
        method: RestrictionMethod,
    ) -> Result<Value> {
        context.guard(|| Setting::new(self, over, Some(point))?.check_removes()?.solve(context, method))
    }

    /// The integral in every degree, with presentations or bases, the integration ideal, and the resolution.
    pub fn integration_modules(&self, context: &Context, over: &str) -> Result<Value> {
        context.guard(|| Setting::new(self, over, None)?.check_removes()?.cohomology(context))
    }

    /// The same for the restriction.
    pub fn restriction_modules(&self, context: &Context, over: &str, point: &[BigRational]) -> Result<Value> {
        context.guard(|| Setting::new(self, over, Some(point))?.check_removes()?.cohomology(context))
    }

    /// Master integrals, which are chosen if `masters` is empty, their connection matrices, and the coordinates of the
    /// `targets`. With nothing to integrate over, this is the Pfaffian system of the module.
    ///
    /// Masters and targets are operators, or lists of them. For the module of a function they may also be rational
    /// functions that multiply it, and the module is then that of the function over their common denominator.
    pub fn connection(&self, context: &Context, over: &str, masters: &[Value], targets: &[Value]) -> Result<Value> {
        context.guard(|| self.find_connection(context, over, masters, targets))
    }

    fn find_connection(&self, context: &Context, over: &str, masters: &[Value], targets: &[Value]) -> Result<Value> {
        let elements = masters.iter().chain(targets).map(|value| element(self, value)).collect::<Result<Vec<_>>>()?;
        let mut divisor = Polynomial::one(self.ring().0.len());
        for (_, denominator) in &elements {
            divisor = divisor.times(context, &cancel(context, denominator, &divisor)?[1])?;
        }
        let module = self.function().map_or(Ok(self.clone()), |function| self.over(context, function, &divisor))?;
        let setting = Setting { divisor, ..Setting::new(&module, over, None)? };
        let row = |(entries, denominator): &(Vec<Operator>, Polynomial)| {
            let cofactor = weyl::Operator::multiplying(
                &setting.divisor.divided(context, denominator)?.ok_or_else(Error::unlucky)?,
            );
            let entries =
                entries.iter().map(|entry| entry.multiply(context, &self.ring().wrap_operator(cofactor.clone())));
            Ok(setting.forward(&self.row(context, &entries.collect::<Result<Vec<_>>>()?)?))
        };
        let rows = elements.iter().map(row).collect::<Result<Vec<_>>>()?;
        let (masters, targets) = rows.split_at(masters.len());
        let (connection, conditions) =
            setting.connection(context, Some(masters).filter(|masters| !masters.is_empty()), targets)?;
        let mut fields =
            [setting.master_fields(context, &connection.masters)?, vec![setting.matrices(context, &connection)?]]
                .concat();
        if !targets.is_empty() {
            fields.push(("coordinates", setting.vectors(context, &connection.targets, &connection.denominator)?));
        }
        Ok(setting.report(context, RestrictionMethod::Reduction.name(), [fields, conditions]))
    }

    /// Where one variable stays: the equation of least order, and the terms under the derivatives, which give its
    /// boundary terms on a domain that is no closed cycle.
    pub fn certificate(&self, context: &Context, over: &str) -> Result<Value> {
        context.guard(|| self.find_certificate(context, over))
    }

    fn find_certificate(&self, context: &Context, over: &str) -> Result<Value> {
        self.ring().check_numeric()?;
        let setting = Setting::new(self, over, None)?.check_removes()?;
        if !setting.removal.has_operator() {
            return Err(Error::invalid(
                "a certificate needs a module with one generator, and exactly one variable that stays",
            ));
        }
        let operator = setting.operator(&setting.with_generator(context)?.operator(context)?)?;
        let row = setting.widened(&setting.staying_layout()?.row(context, std::slice::from_ref(&operator))?);
        let (rows, denominator) = setting.removal.certificate(context, &row)?;
        let mut fields = vec![("operator", Value::Operator(operator))];
        if self.function().is_none() {
            let denominator = ("denominator", Value::Function(setting.staying()?.wrap(denominator)));
            fields.extend([("certificate", setting.elements(context, &rows)?), denominator]);
            return Ok(setting.report(context, RestrictionMethod::Reduction.name(), [fields, Vec::new()]));
        }
        let as_row = setting.widened(&denominator.map_monomials(3, |monomial| vec![monomial[0], 0, 0]));
        let scale = Fraction::from(
            self.layout().operator(&setting.back(&as_row)).coefficient(&vec![0; self.ring().variables().len()]),
        );
        let scale = scale.reciprocal()?;
        let terms = rows.iter().filter_map(|row| setting.multiplier(context, row).transpose());
        let terms = terms.map(|term| Ok(Value::Function(self.ring().wrap(term?.times(context, &scale)?))));
        fields.push(("certificate", Value::list(terms.collect::<Result<Vec<_>>>()?)));
        Ok(setting.report(context, RestrictionMethod::Reduction.name(), [fields, Vec::new()]))
    }
}

//! Decimal values in results: as fields on request, and a few digits in the text by default.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::page::Page;
use super::value::Fields;
use super::{Ring, Value};
use crate::control::{Context, Error, Result, limits};
use crate::ideal::Parametrisation;
use crate::number::{Decimal, Fractions};
use crate::numeric::{self, Row};
use crate::polynomial::Polynomial;
use crate::text::{Printer, Style};

/// What the text shows unasked, and for how many points at most.
const DEFAULT_DIGITS: u32 = 6;
const MOST_POINTS: usize = 100;

/// With more points than this, digits take the place of the polynomials in the text.
const READABLE_POINTS: usize = 12;

/// The digits that were asked for, and the rows of each set of points that a page has still to write.
pub struct Requested {
    digits: u32,
    tables: std::vec::IntoIter<Vec<Row>>,
    /// Of a result that is one value.
    decimal: Option<Decimal>,
}

/// With a residue the points are conjugates. Otherwise they may be any.
fn rows(context: &Context, location: &Parametrisation, residue: Option<&Fractions>, digits: u32) -> Result<Vec<Row>> {
    let sets = if residue.is_some() { vec![location.clone()] } else { location.conjugate_sets(context)? };
    let mut rows = Vec::new();
    for set in &sets {
        let wanted: Vec<_> = set.numerators.iter().chain(residue).map(|function| (function, digits)).collect();
        rows.extend(numeric::approximate(context, set, &wanted)?);
    }
    rows.sort_by(Row::compare);
    Ok(rows)
}

fn unfit() -> Error {
    Error::invalid("digits are for residues and solutions that hold no parameter")
}

fn each<T>(list: Option<&Value>, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    if let Some(Value::List(items)) = list { items.iter().map(read).collect() } else { Err(unfit()) }
}

fn numbers(list: Option<&Value>) -> Result<Vec<BigRational>> {
    each(list, |item| if let Value::Number(number) = item { Ok(number.clone()) } else { Err(unfit()) })
}

fn fractions(list: Option<&Value>) -> Result<Fractions> {
    Ok(Fractions::from_ratios(&numbers(list)?))
}

fn location(record: &Value) -> Result<Parametrisation> {
    let form = numbers(record.field("form"))?.iter().map(ToPrimitive::to_i64).collect::<Option<_>>();
    Ok(Parametrisation {
        form: form.ok_or_else(unfit)?,
        minpoly: fractions(record.field("minpoly"))?.numerators,
        numerators: each(record.field("numerators"), |list| fractions(Some(list)))?,
    })
}

impl Ring {
    /// A coefficient that holds no parameter, as a polynomial in the algebraic constants.
    fn algebraic(&self, context: &Context, value: &Value) -> Result<Polynomial> {
        let last = self.variables().len() + self.coefficients(context)?.parameters;
        match value {
            Value::Number(number) => Ok(Polynomial::constant(self.0.len(), number.clone())),
            Value::Function(function) => {
                let polynomial = self.own_generic_polynomial(function).ok().filter(|value| !value.involves(last));
                polynomial.cloned().ok_or_else(unfit)
            }
            _ => Err(unfit()),
        }
    }

    /// The rows of a location, with the residue if there is one.
    fn rows(&self, context: &Context, record: &Value, residue: Option<&Value>, digits: u32) -> Result<Vec<Row>> {
        if self.is_numeric() {
            return rows(context, &location(record)?, residue.map(Some).map(fractions).transpose()?.as_ref(), digits);
        }
        let list = |list: &Value| each(Some(list), |value| self.algebraic(context, value));
        let mut numerators = each(record.field("numerators"), list)?;
        numerators.extend(residue.map(list).transpose()?);
        let minpoly = list(record.field("minpoly").ok_or_else(unfit)?)?;
        let mut rows = self.coefficients(context)?.decimals(context, &minpoly, &numerators, digits)?;
        rows.sort_by(Row::compare);
        Ok(rows)
    }
}

fn table(rows: &[Row], variables: usize) -> Value {
    Value::list(rows.iter().map(|row| {
        let mut values = row.values.iter().cloned().map(Value::Decimal);
        let mut fields = vec![("real", Value::Bool(row.real)), ("point", Value::list(values.by_ref().take(variables)))];
        fields.extend(values.next().map(|residue| ("residue", residue)));
        Value::record(fields)
    }))
}

impl Value {
    /// The result of a residue or of `solve` with decimal values, to this many significant digits: `decimals` for each
    /// set of points, or `decimal` for a single rational `value`.
    pub fn with_digits(&self, context: &Context, digits: u32) -> Result<Self> {
        context.guard(|| self.add_digits(context, digits))
    }

    fn add_digits(&self, context: &Context, digits: u32) -> Result<Self> {
        if digits == 0 {
            return Err(Error::invalid("the number of digits must be positive"));
        }
        limits::DIGITS.check(digits)?;
        let (ring, mut tables, mut decimal) = (self.result_ring().ok_or_else(unfit)?, Vec::new(), None);
        let mut decimals = |record: &Self, residue: Option<&Self>| {
            tables.push(ring.rows(context, record, residue, digits)?);
            Ok::<_, Error>(("decimals", table(&tables[tables.len() - 1], ring.variables().len())))
        };
        let field = match (self.field("components"), self.field("value")) {
            (Some(Self::List(components)), _) => {
                let component = |component: &Self| {
                    let [location, residue] =
                        ["location", "residue"].map(|name| component.field(name).ok_or_else(unfit));
                    Ok(component.with_field(decimals(location?, Some(residue?))?, |_| {}))
                };
                ("components", Self::list(components.iter().map(component).collect::<Result<Vec<_>>>()?))
            }
            (_, Some(value)) => {
                let found = match value {
                    Self::Number(value) => Decimal::of_rational(context, value, digits)?,
                    _ => ring.coefficients(context)?.decimal(context, &ring.algebraic(context, value)?, digits)?,
                };
                ("decimal", Self::Decimal(decimal.insert(found).clone()))
            }
            _ => decimals(self, None)?,
        };
        // The outermost call comes first, and is the one that counts.
        Ok(self.with_field(field, move |page| {
            let requested = || Requested { digits, tables: tables.clone().into_iter(), decimal: decimal.clone() };
            page.requested.get_or_insert_with(requested);
        }))
    }
}

/// The fields `re` and, unless the number is real, `im`.
pub(crate) fn parts(context: &Context, value: &Decimal) -> Result<Value> {
    let parts = Printer::new(context, Style::Plain).decimal_parts(value)?;
    Ok(Value::record(["re", "im"].into_iter().zip(parts.into_iter().map(Value::Text)).collect::<Fields>()))
}

impl Page<'_> {
    fn about(&self) -> &'static str {
        if self.printer.style == Style::Latex { " \\approx " } else { " ~ " }
    }

    /// Whether the text leaves out the polynomials of these points.
    pub fn prefers_digits(&self, location: &Parametrisation) -> bool {
        location.points() > READABLE_POINTS && (self.requested.is_some() || location.points() <= MOST_POINTS)
    }

    /// A rational number, and its digits if they were asked for.
    pub fn with_decimal(&mut self, value: &Value) -> Result<()> {
        self.value(value)?;
        if let (Some(Requested { digits, .. }), Value::Number(number)) = (&self.requested, value) {
            let decimal = Value::Decimal(Decimal::of_rational(self.printer.context, number, *digits)?);
            self.math(self.about()).value(&decimal)?;
        }
        Ok(())
    }

    /// A line for each point. Unless digits were asked for, they are computed only now, and not for a single point.
    pub fn decimals(&mut self, ring: &Ring, location: &Parametrisation, residue: Option<&Fractions>) -> Result<()> {
        let rows = match self.requested.as_mut().and_then(|requested| requested.tables.next()) {
            Some(rows) => rows,
            None if location.points() == 1 => return Ok(()),
            None if location.points() > MOST_POINTS => {
                self.indented().words("the option digits gives their decimal values");
                return Ok(());
            }
            None => rows(self.printer.context, location, residue, DEFAULT_DIGITS)?,
        };
        if self.prefers_digits(location) {
            self.indented().words("in decimals; JSON has the exact values");
        }
        self.rows(ring, &rows)
    }

    /// The next set of points, or the one value, if digits were asked for.
    pub fn requested_digits(&mut self, ring: &Ring) -> Result<()> {
        let Some(requested) = &mut self.requested else { return Ok(()) };
        match (requested.decimal.clone(), requested.tables.next()) {
            (Some(decimal), _) => {
                let about = self.about();
                self.line().words("value").math(about).value(&Value::Decimal(decimal)).map(drop)
            }
            (None, rows) => self.rows(ring, &rows.unwrap_or_default()),
        }
    }

    fn rows(&mut self, ring: &Ring, rows: &[Row]) -> Result<()> {
        let mut names = self.printer.names(&ring.0);
        names.truncate(ring.variables().len());
        names.push(self.printer.words("residue"));
        for row in rows {
            let equation = |(name, value)| Ok(format!("{name}{}{}", self.about(), self.printer.decimal(value)?));
            let equations = names.iter().zip(&row.values).map(equation).collect::<Result<Vec<_>>>()?;
            self.indented().words(if row.real { "real: " } else { "complex: " }).math(&equations.join(", "));
        }
        Ok(())
    }
}

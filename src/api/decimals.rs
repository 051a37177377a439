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
}

/// With a residue the points are conjugates. Otherwise they may be any.
fn rows(context: &Context, location: &Parametrisation, residue: Option<&Fractions>, digits: u32) -> Result<Vec<Row>> {
    let sets = if residue.is_some() { vec![location.clone()] } else { location.conjugate_sets(context)? };
    let mut rows = Vec::new();
    for set in &sets {
        rows.extend(numeric::approximate(context, set, residue.as_slice(), digits)?);
    }
    rows.sort_by(Row::compare);
    Ok(rows)
}

fn each<T>(list: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    if let Value::List(items) = list { items.iter().map(read).collect() } else { None }
}

fn numbers(list: &Value) -> Option<Vec<BigRational>> {
    each(list, |item| if let Value::Number(number) = item { Some(number.clone()) } else { None })
}

fn fractions(list: &Value) -> Option<Fractions> {
    Some(Fractions::from_ratios(&numbers(list)?))
}

fn location(record: &Value) -> Option<Parametrisation> {
    Some(Parametrisation {
        form: numbers(record.field("form")?)?.iter().map(ToPrimitive::to_i64).collect::<Option<_>>()?,
        minpoly: fractions(record.field("minpoly")?)?.numerators,
        numerators: each(record.field("numerators")?, fractions)?,
    })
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
        if digits == 0 {
            return Err(Error::invalid("the number of digits must be positive"));
        }
        limits::DIGITS.check(digits)?;
        let unfit = || Error::invalid("digits are for residues and solutions with rational coefficients");
        let mut tables = Vec::new();
        let mut decimals = |record: &Self, residue: Option<Fractions>| {
            let location = location(record).ok_or_else(unfit)?;
            tables.push(rows(context, &location, residue.as_ref(), digits)?);
            Ok::<_, Error>(("decimals", table(&tables[tables.len() - 1], location.numerators.len())))
        };
        let field = match (self.field("components"), self.field("value")) {
            (Some(Self::List(components)), _) => {
                let component = |component: &Self| {
                    let residue = component.field("residue").and_then(fractions).ok_or_else(unfit)?;
                    let field = decimals(component.field("location").ok_or_else(unfit)?, Some(residue))?;
                    Ok(component.with_field(field, |_| {}))
                };
                ("components", Self::list(components.iter().map(component).collect::<Result<Vec<_>>>()?))
            }
            (_, Some(Self::Number(value))) => ("decimal", Self::Decimal(Decimal::of_rational(context, value, digits)?)),
            _ => decimals(self, None)?,
        };
        // The outermost call comes first, and is the one that counts.
        Ok(self.with_field(field, move |page| {
            page.requested.get_or_insert_with(|| Requested { digits, tables: tables.clone().into_iter() });
        }))
    }
}

/// The fields `re` and, unless the number is real, `im`.
pub(crate) fn parts(context: &Context, value: &Decimal) -> Result<Value> {
    let parts = Printer { context, style: Style::Plain }.decimal_parts(value)?;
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
        let mut names = self.printer.names(&ring.0);
        names.push(Page::upright(self.printer, "residue"));
        for row in &rows {
            let equation = |(name, value)| Ok(format!("{name}{}{}", self.about(), self.printer.decimal(value)?));
            let equations = names.iter().zip(&row.values).map(equation).collect::<Result<Vec<_>>>()?;
            self.indented().words(if row.real { "real: " } else { "complex: " }).math(&equations.join(", "));
        }
        Ok(())
    }
}

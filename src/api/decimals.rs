//! Decimal values in results: as fields on request, and a few digits in the text by default.

use super::Value;
use super::call::Domain;
use super::page::Page;
use super::value::Fields;
use crate::control::{Context, Error, Result, limits};
use crate::digits::{self, PointValues};
use crate::ground::{Ground, Poly, Scalars};
use crate::ideal::Parametrisation;
use crate::number::Decimal;
use crate::residue::Pole;
use crate::text::{Printer, Style};

/// What the text shows unasked, and for how many points at most.
const DEFAULT_DIGITS: u32 = 6;
const MOST_POINTS: usize = 100;

/// With more points than this, digits take the place of the polynomials in the text.
const READABLE_POINTS: usize = 12;

/// The digits that were asked for: the rows of each set of points that a page has still to write.
pub struct Requested {
    tables: std::vec::IntoIter<Vec<PointValues>>,
    /// Of a result that is one value.
    decimal: Option<Decimal>,
}

/// What the digits of a result are computed from.
pub enum Exact {
    Value(Poly),
    Solutions(Parametrisation),
    /// One for each of its components.
    Poles(Vec<Pole>),
}

/// With a residue the points are conjugates. Otherwise they may be any.
fn rows(
    ground: &Ground,
    location: &Parametrisation,
    residue: Option<&Scalars>,
    digits: u32,
) -> Result<Vec<PointValues>> {
    let sets = if residue.is_some() { vec![location.clone()] } else { location.conjugate_sets(ground)? };
    let mut rows = Vec::new();
    for set in &sets {
        rows.extend(digits::decimals(ground, set, residue, digits)?);
    }
    rows.sort_by(PointValues::compare);
    Ok(rows)
}

fn table(rows: &[PointValues], variables: usize) -> Value {
    Value::list(rows.iter().map(|row| {
        let mut values = row.values.iter().cloned().map(Value::Decimal);
        let mut fields = vec![("real", Value::Bool(row.real)), ("point", Value::list(values.by_ref().take(variables)))];
        fields.extend(values.next().map(|residue| ("residue", residue)));
        Value::record(fields)
    }))
}

impl Value {
    /// The result of a residue or of `solve` with decimal values, to this many significant digits: `decimals` for each
    /// set of points, or `decimal` for a single `value`.
    pub fn with_digits(&self, context: &Context, digits: u32) -> Result<Self> {
        context.guard(|| self.add_digits(context, digits))
    }

    fn add_digits(&self, context: &Context, digits: u32) -> Result<Self> {
        if digits == 0 {
            return Err(Error::invalid("the number of digits must be positive"));
        }
        limits::DIGITS.check(digits)?;
        let (domain, exact) = self.exact().ok_or_else(|| Error::invalid("digits are for residues and solutions"))?;
        let (ground, mut tables, mut decimal) = (domain.ground(context), Vec::new(), None);
        let mut decimals = |location: &Parametrisation, residue: Option<&Scalars>| {
            tables.push(rows(&ground, location, residue, digits)?);
            Ok::<_, Error>(("decimals", table(&tables[tables.len() - 1], location.form.len())))
        };
        let field = match exact {
            Exact::Value(value) => {
                ("decimal", Self::Decimal(decimal.insert(digits::decimal(&ground, value, digits)?).clone()))
            }
            Exact::Solutions(points) => decimals(points, None)?,
            Exact::Poles(poles) => {
                let records = if let Some(Self::List(records)) = self.field("components") { &records[..] } else { &[] };
                let extended = |(record, pole): (&Self, &Pole)| {
                    Ok(record.with_field(decimals(&pole.component.location, Some(&pole.residue))?, |_| {}))
                };
                ("components", Self::try_list(records.iter().zip(poles).map(extended))?)
            }
        };
        // The outermost call comes first, and is the one that counts.
        Ok(self.with_field(field, move |page| {
            let requested = || Requested { tables: tables.clone().into_iter(), decimal: decimal.clone() };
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
    pub fn prefers_digits(&self, domain: &Domain, location: &Parametrisation) -> bool {
        let has_digits = self.requested.is_some() || domain.has_digits() && location.points() <= MOST_POINTS;
        location.points() > READABLE_POINTS && has_digits
    }

    /// The one value of a result, and its digits if they were asked for.
    pub fn with_decimal(&mut self, value: &Value) -> Result<()> {
        self.value(value)?;
        if let Some(decimal) = self.requested.as_ref().and_then(|requested| requested.decimal.clone()) {
            self.math(self.about()).value(&Value::Decimal(decimal))?;
        }
        Ok(())
    }

    /// A line for each point. Unless digits were asked for, they are computed only now, and not for a single point.
    pub fn decimals(&mut self, domain: &Domain, location: &Parametrisation, residue: Option<&Scalars>) -> Result<()> {
        let rows = match self.requested.as_mut().and_then(|requested| requested.tables.next()) {
            Some(rows) => rows,
            None if location.points() == 1 || !domain.has_digits() => return Ok(()),
            None if location.points() > MOST_POINTS => {
                self.indented().words("the option digits gives their decimal values");
                return Ok(());
            }
            None => rows(&domain.ground(self.printer.context), location, residue, DEFAULT_DIGITS)?,
        };
        if self.prefers_digits(domain, location) {
            self.indented().words("in decimals; JSON has the exact values");
        }
        let ring = &domain.ring;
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

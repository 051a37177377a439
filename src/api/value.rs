//! Results as trees of lists and records, which every binding converts in one way.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::call::Domain;
use super::decimals::Exact;
use super::page::Page;
use super::template::find;
use super::vocabulary::{holds_names, vocabulary};
use super::{Class, Format, Function, Ideal, Module, Operator, Ring, foreign, json};
use crate::control::{Context, Error, Result};
use crate::lift::map_numbers;
use crate::number::{Decimal, Fractions};
use crate::text::{OperatorForm, Printer, Style};

/// A result, or a part of one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// True or false.
    Bool(bool),
    /// A small natural number, such as a multiplicity.
    Count(u64),
    /// A rational number.
    Number(BigRational),
    /// A name.
    Text(String),
    /// A ring.
    Ring(Ring),
    /// A polynomial or a rational function.
    Function(Function),
    /// An ideal.
    Ideal(Ideal),
    /// A differential operator.
    Operator(Operator),
    /// A local cohomology class.
    Class(Class),
    /// Values in order.
    List(Arc<[Value]>),
    /// Values by name.
    Record(Record),
    /// A D-module.
    Module(Module),
    /// A small integer that may be negative, such as a signature.
    Integer(i64),
    /// A real or complex number, to some digits.
    Decimal(Decimal),
}

/// Writes a result in words.
type Prose = dyn Fn(&mut Page) -> Result<()> + Send + Sync;

/// Named fields. Later releases may add some.
#[derive(Clone)]
pub struct Record {
    fields: Arc<[(&'static str, Value)]>,
    /// Of the result of a job.
    prose: Option<(Ring, Arc<Prose>)>,
    /// Of a result that can be given in digits.
    exact: Option<Arc<(Domain, Exact)>>,
}

impl fmt::Debug for Record {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_map().entries(self.fields.iter().map(|(name, value)| (name, value))).finish()
    }
}

impl Record {
    /// The names and values, in a fixed order.
    pub fn fields(&self) -> &[(&'static str, Value)] {
        &self.fields
    }
}

pub(super) type Fields = Vec<(&'static str, Value)>;

/// The operator that kills an integral or a restriction, if these are the fields of one.
pub(super) fn equation_in<'a>(fields: &'a [(&'static str, Value)]) -> Option<&'a Operator> {
    if let Some(Value::Operator(operator)) = find(fields, "over").and(find(fields, "operator")) {
        Some(operator)
    } else {
        None
    }
}

impl Value {
    /// The field of a record with this name.
    pub fn field(&self, name: &str) -> Option<&Self> {
        let Self::Record(record) = self else { return None };
        record.fields.iter().find(|field| field.0 == name).map(|field| &field.1)
    }

    pub(crate) fn as_number(&self) -> Option<BigRational> {
        match self {
            Self::Number(number) => Some(number.clone()),
            Self::Count(count) => Some(BigRational::from_integer((*count).into())),
            Self::Integer(integer) => Some(BigRational::from_integer((*integer).into())),
            _ => None,
        }
    }

    /// The value written out. The text of a result and all LaTeX have [`OperatorForm::Collected`], and anything else is
    /// [`OperatorForm::Expanded`].
    pub fn render(&self, context: &Context, format: Format) -> Result<String> {
        let is_for_people = format == Format::Latex || format == Format::Text && self.result_ring().is_some();
        self.render_with(context, format, if is_for_people { OperatorForm::Collected } else { OperatorForm::Expanded })
    }

    /// The same with its operators in some form.
    pub fn render_with(&self, context: &Context, format: Format, form: OperatorForm) -> Result<String> {
        let has_equation = || match self {
            Self::Record(record) => equation_in(record.fields()).is_some(),
            _ => matches!(self, Self::Operator(_)),
        };
        context.guard(|| match (format, format.style()) {
            (Format::Json, _) if form == OperatorForm::Expanded => json::render(context, self),
            (Format::Json, _) => Err(Error::invalid("JSON has its operators expanded, and takes no other form")),
            _ if form == OperatorForm::Equation && !has_equation() => {
                Err(Error::invalid("only an operator, or that of an integral, can be written as an equation"))
            }
            (_, Style::Plain) => self.write(Printer { form, ..Printer::new(context, Style::Plain) }),
            (_, style) => {
                let spellings = vocabulary(self).spelled(style);
                let printer = Printer { context, style, spellings: Some(&spellings), form };
                match style {
                    Style::Foreign(dialect) => foreign::render(printer, dialect, &spellings.named_constants()?, self),
                    _ => self.write(printer),
                }
            }
        })
    }

    /// For people: a page for the result of a job, and otherwise a formula.
    fn write(&self, printer: Printer) -> Result<String> {
        match self {
            Self::Record(Record { prose: Some((_, prose)), .. }) => {
                let mut page = Page::new(printer);
                prose(&mut page)?;
                Ok(page.finish())
            }
            Self::Operator(operator) => operator.print_equation(printer),
            _ => self.inline(printer),
        }
    }

    /// The value as one formula.
    pub(super) fn inline(&self, printer: Printer) -> Result<String> {
        printer.context.poll()?;
        let sequence = |brackets, items: Result<Vec<String>>| Ok(printer.sequence(brackets, &items?));
        match self {
            Self::Bool(truth) => Ok(printer.words(&truth.to_string())),
            Self::Count(count) => Ok(count.to_string()),
            Self::Integer(integer) => Ok(integer.to_string()),
            Self::Decimal(decimal) => printer.decimal(decimal),
            Self::Number(number) => printer.number(number),
            Self::Text(text) => Ok(printer.words(text)),
            Self::Ring(ring) => Ok(printer.names(&ring.0)[..ring.variables().len()].join(", ")),
            Self::Function(function) => function.print(printer),
            Self::Operator(operator) => operator.print(printer),
            Self::Module(module) => module.print(printer),
            Self::Class(class) => class.print(printer),
            Self::Ideal(ideal) => {
                sequence(['(', ')'], ideal.generators().iter().map(|generator| generator.print(printer)).collect())
            }
            Self::List(items) => sequence(['[', ']'], items.iter().map(|item| item.inline(printer)).collect()),
            Self::Record(record) => {
                let field = |(name, value): &(&str, Self)| {
                    Ok(format!("{} = {}", printer.words(name), value.inline_field(printer, name)?))
                };
                sequence(['(', ')'], record.fields.iter().map(field).collect())
            }
        }
    }

    /// The same for the value of a field, whose texts may be names.
    pub(super) fn inline_field(&self, printer: Printer, field: &str) -> Result<String> {
        match self {
            Self::Text(name) if holds_names(field) => Ok(printer.name(name)),
            Self::List(items) if holds_names(field) => {
                let items = items.iter().map(|item| item.inline_field(printer, field));
                Ok(printer.sequence(['[', ']'], &items.collect::<Result<Vec<_>>>()?))
            }
            _ => self.inline(printer),
        }
    }

    pub(super) fn count(count: usize) -> Self {
        Self::Count(count as u64)
    }

    pub(super) fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(items.into_iter().collect())
    }

    pub(super) fn try_list(items: impl IntoIterator<Item = Result<Self>>) -> Result<Self> {
        items.into_iter().collect::<Result<Vec<_>>>().map(|items| Self::List(items.into()))
    }

    pub(crate) fn integers(integers: &[BigInt]) -> Self {
        Self::list(integers.iter().map(|integer| Self::Number(integer.clone().into())))
    }

    pub(super) fn fractions(context: &Context, fractions: &Fractions) -> Result<Self> {
        let places: Vec<_> = (0..fractions.numerators.len()).collect();
        let number = |context: &Context, &place: &usize| context.poll().map(|()| Self::Number(fractions.get(place)));
        map_numbers(context, &places, places.len() as u64 * fractions.denominator.bits(), number).map(Self::list)
    }

    pub(crate) fn record(fields: Fields) -> Self {
        Self::Record(Record { fields: fields.into(), prose: None, exact: None })
    }

    /// If this is the result of a job.
    pub(crate) fn result_ring(&self) -> Option<&Ring> {
        if let Self::Record(Record { prose: Some((ring, _)), .. }) = self { Some(ring) } else { None }
    }

    pub(super) fn with_exact(mut self, domain: Domain, exact: Exact) -> Self {
        if let Self::Record(record) = &mut self {
            record.exact = Some(Arc::new((domain, exact)));
        }
        self
    }

    pub(super) fn exact(&self) -> Option<&(Domain, Exact)> {
        if let Self::Record(record) = self { record.exact.as_deref() } else { None }
    }

    /// A record with one field set, whose text is written after `prepare` has seen the page.
    pub(super) fn with_field(
        &self,
        field: (&'static str, Self),
        prepare: impl Fn(&mut Page) + Send + Sync + 'static,
    ) -> Self {
        let Self::Record(Record { fields, prose, exact }) = self else { return self.clone() };
        let mut fields = fields.to_vec();
        match fields.iter_mut().find(|old| old.0 == field.0) {
            Some(old) => *old = field,
            None => fields.push(field),
        }
        let prose = prose.clone().map(|(ring, prose)| -> (Ring, Arc<Prose>) {
            let prepared = move |page: &mut Page| {
                prepare(page);
                prose(page)
            };
            (ring, Arc::new(prepared))
        });
        Self::Record(Record { fields: fields.into(), prose, exact: exact.clone() })
    }

    /// The result of a job. Each names its variables, whose order matters, and says how it was obtained.
    pub(super) fn result(
        context: &Context,
        ring: &Ring,
        method: Option<&'static str>,
        fields: Fields,
        body: impl Fn(&mut Page) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let (exact, own, ring) = (context.is_exact(), ring.clone(), ring.clone());
        let variables = ("variables", Self::list(ring.variables().iter().cloned().map(Self::Text)));
        let provenance =
            [("exact", Self::Bool(exact))].into_iter().chain(method.map(|name| ("method", Self::Text(name.into()))));
        let prose =
            move |page: &mut Page| {
                let names = page.printer.names(&ring.0)[..ring.variables().len()].join(", ");
                page.line().words("Variables, in order: ").math(&names);
                body(page)?;
                let arithmetic = if exact { "over the rationals" } else { "modulo random primes" };
                page.paragraph().words(&method.map_or(format!("Computed {arithmetic}."), |name| {
                    format!("Computed {arithmetic}; method: {name}.")
                }));
                Ok(())
            };
        let fields = [variables].into_iter().chain(fields).chain(provenance).collect();
        Self::Record(Record { fields, prose: Some((own, Arc::new(prose))), exact: None })
    }
}

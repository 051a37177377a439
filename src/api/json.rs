//! Values as JSON. Counts are integers, and other numbers are strings such as "-3/4", which no reader rounds.

use std::cell::Cell;
use std::io;

use serde::ser::{self, Serialize, Serializer};

use super::{Value, decimal_parts};
use crate::control::{Context, Error, Result};
use crate::lift::map_numbers;
use crate::text::{Printer, Style, append};

pub fn render(context: &Context, value: &Value) -> Result<String> {
    let (failure, mut output) = (Cell::new(None), Metered(String::new()));
    let json = Json { context, value, failure: &failure };
    match json.serialize(&mut serde_json::Serializer::with_formatter(&mut output, Spaced)) {
        Ok(()) => Ok(output.0),
        Err(error) => Err(failure.take().unwrap_or_else(|| Error::invalid(error.to_string()))),
    }
}

/// A text that asks the meter before it grows.
struct Metered(String);

impl io::Write for Metered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        append(&mut self.0, str::from_utf8(bytes).map_err(io::Error::other)?);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// One line, with a space after each comma and colon.
struct Spaced;

impl serde_json::ser::Formatter for Spaced {
    fn begin_array_value<W: io::Write + ?Sized>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        if first { Ok(()) } else { writer.write_all(b", ") }
    }

    fn begin_object_key<W: io::Write + ?Sized>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(writer, first)
    }

    fn begin_object_value<W: io::Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }
}

#[derive(Clone, Copy)]
struct Json<'a> {
    context: &'a Context,
    value: &'a Value,
    /// Serde's errors keep only a message. This keeps ours, with its kind.
    failure: &'a Cell<Option<Error>>,
}

impl<'a> Json<'a> {
    fn of(self, value: &'a Value) -> Self {
        Self { value, ..self }
    }

    fn checked<T, E: ser::Error>(self, result: Result<T>) -> std::result::Result<T, E> {
        result.map_err(|error| {
            let message = E::custom(&error);
            self.failure.set(Some(error));
            message
        })
    }
}

fn bits(value: &Value) -> Option<u64> {
    if let Value::Number(number) = value { Some(number.numer().bits() + number.denom().bits()) } else { None }
}

fn plain(context: &Context, value: &Value) -> Result<String> {
    value.inline(Printer::new(context, Style::Plain))
}

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self { context, value, .. } = *self;
        self.checked(context.poll())?;
        match value {
            Value::Bool(truth) => serializer.serialize_bool(*truth),
            Value::Count(count) => serializer.serialize_u64(*count),
            Value::Integer(integer) => serializer.serialize_i64(*integer),
            Value::Text(text) => serializer.serialize_str(text),
            Value::Number(_) | Value::Function(_) | Value::Operator(_) => {
                serializer.serialize_str(&self.checked(plain(context, value))?)
            }
            Value::Decimal(decimal) => self.of(&self.checked(decimal_parts(context, decimal))?).serialize(serializer),
            Value::Class(class) => self.of(&Value::Function(class.terms())).serialize(serializer),
            Value::Module(module) => {
                self.of(&Value::record(self.checked(module.parts(context))?)).serialize(serializer)
            }
            Value::Ring(ring) => ring.variables().serialize(serializer),
            Value::Ideal(ideal) => {
                self.of(&Value::list(ideal.generators().iter().cloned().map(Value::Function))).serialize(serializer)
            }
            Value::List(items) => match items.iter().map(bits).sum() {
                Some(bits) => self.checked(map_numbers(context, items, bits, plain))?.serialize(serializer),
                None => serializer.collect_seq(items.iter().map(|item| self.of(item))),
            },
            Value::Record(record) => {
                serializer.collect_map(record.fields().iter().map(|(name, item)| (name, self.of(item))))
            }
        }
    }
}

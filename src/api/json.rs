//! Values as JSON. Counts are integers, and other numbers are strings such as "-3/4", which no reader rounds.

use super::{Value, decimal_parts};
use crate::control::Result;
use crate::lift::map_numbers;
use crate::text::{Printer, append};

pub fn render(printer: Printer, value: &Value) -> Result<String> {
    let mut output = String::new();
    write(printer, value, &mut output)?;
    Ok(output)
}

fn string(text: &str, output: &mut String) {
    output.push('"');
    if text.bytes().all(|byte| byte >= b' ' && byte != b'"' && byte != b'\\') {
        append(output, text);
    } else {
        let escaped =
            |c: char| if c < ' ' || c == '"' || c == '\\' { format!("\\u{:04x}", c as u32) } else { c.to_string() };
        output.extend(text.chars().map(escaped));
    }
    output.push('"');
}

fn sequence<T>(
    brackets: [char; 2],
    items: &[T],
    output: &mut String,
    write: impl Fn(&T, &mut String) -> Result<()>,
) -> Result<()> {
    output.push(brackets[0]);
    for (index, item) in items.iter().enumerate() {
        output.push_str(if index > 0 { ", " } else { "" });
        write(item, output)?;
    }
    output.push(brackets[1]);
    Ok(())
}

fn bits(value: &Value) -> Option<u64> {
    if let Value::Number(number) = value { Some(number.numer().bits() + number.denom().bits()) } else { None }
}

fn write(printer: Printer, value: &Value, output: &mut String) -> Result<()> {
    const LIST: [char; 2] = ['[', ']'];
    match value {
        Value::Bool(_) | Value::Count(_) | Value::Integer(_) => output.push_str(&value.inline(printer)?),
        Value::Number(_) | Value::Text(_) | Value::Function(_) | Value::Operator(_) => {
            string(&value.inline(printer)?, output)
        }
        Value::Decimal(decimal) => write(printer, &decimal_parts(printer.context, decimal)?, output)?,
        Value::Class(class) => write(printer, &Value::Function(class.terms()), output)?,
        Value::Module(module) => write(printer, &Value::record(module.parts(printer.context)?), output)?,
        Value::Ring(ring) => {
            sequence(LIST, ring.variables(), output, |name, output| write(printer, &Value::Text(name.clone()), output))?
        }
        Value::Ideal(ideal) => sequence(LIST, ideal.generators(), output, |item, output| {
            write(printer, &Value::Function(item.clone()), output)
        })?,
        Value::List(items) => match items.iter().map(bits).sum() {
            Some(bits) => {
                let (Printer { context, style }, text) = (printer, |text: &String, output: &mut String| {
                    string(text, output);
                    Ok(())
                });
                let texts = map_numbers(context, items, bits, |context, item| item.inline(Printer { context, style }))?;
                sequence(LIST, &texts, output, text)?
            }
            None => sequence(LIST, items, output, |item, output| write(printer, item, output))?,
        },
        Value::Record(record) => sequence(['{', '}'], record.fields(), output, |(name, item), output| {
            string(name, output);
            output.push_str(": ");
            write(printer, item, output)
        })?,
    }
    Ok(())
}

//! Values as expressions of other systems, with the fields that JSON has.

use super::{Ring, Value};
use crate::control::Result;
use crate::text::{Dialect, Printer};

pub fn render(printer: Printer, dialect: Dialect, value: &Value) -> Result<String> {
    Writer { printer, dialect }.value(value)
}

struct Writer<'a> {
    printer: Printer<'a>,
    dialect: Dialect,
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

impl Writer<'_> {
    fn list(&self, items: &[String]) -> String {
        let items = items.join(", ");
        match self.dialect {
            Dialect::Mathematica | Dialect::Macaulay2 => format!("{{{items}}}"),
            Dialect::Singular => format!("list({items})"),
            Dialect::Asir | Dialect::SymPy => format!("[{items}]"),
        }
    }

    fn each(&self, items: &[Value]) -> Result<Vec<String>> {
        items.iter().map(|item| self.value(item)).collect()
    }

    fn record(&self, fields: &[(&str, Value)]) -> Result<String> {
        let field = |(name, value): &(&str, Value)| {
            let value = match value {
                Value::List(names) if *name == "variables" => {
                    let names = names.iter().map(|name| name.inline(self.printer)).collect::<Result<Vec<_>>>()?;
                    self.value(&Value::Ring(Ring::new(&names)?))?
                }
                _ => self.value(value)?,
            };
            Ok(match self.dialect {
                Dialect::Mathematica => format!("\"{name}\" -> {value}"),
                Dialect::Macaulay2 => format!("\"{name}\" => {value}"),
                Dialect::SymPy => format!("\"{name}\": {value}"),
                Dialect::Singular | Dialect::Asir => self.list(&[quoted(name), value]),
            })
        };
        let fields = fields.iter().map(field).collect::<Result<Vec<_>>>()?;
        Ok(match self.dialect {
            Dialect::Mathematica => format!("<|{}|>", fields.join(", ")),
            Dialect::Macaulay2 => format!("hashTable{}", self.list(&fields)),
            Dialect::SymPy => format!("{{{}}}", fields.join(", ")),
            Dialect::Singular | Dialect::Asir => self.list(&fields),
        })
    }

    fn value(&self, value: &Value) -> Result<String> {
        let (printer, dialect) = (self.printer, self.dialect);
        Ok(match value {
            Value::Bool(truth) => match dialect {
                Dialect::Mathematica | Dialect::SymPy => if *truth { "True" } else { "False" }.into(),
                Dialect::Macaulay2 => truth.to_string(),
                Dialect::Singular | Dialect::Asir => u8::from(*truth).to_string(),
            },
            Value::Text(text) => quoted(text),
            // A ring over Q has no decimals, and its `/` drops the remainder.
            Value::Decimal(_) if dialect == Dialect::Singular => quoted(&value.inline(printer)?),
            Value::Function(function) if dialect == Dialect::Singular && function.parts().1.constant().is_none() => {
                let (top, bottom) = function.parts();
                self.list(&[top.print(printer)?, bottom.print(printer)?])
            }
            Value::Ring(ring) => self.list(&printer.names(&ring.0)),
            Value::Class(class) => class.terms().print(printer)?,
            Value::Module(module) => self.record(&module.parts(printer.context)?)?,
            Value::Ideal(ideal) => {
                let generators =
                    self.each(&ideal.generators().iter().cloned().map(Value::Function).collect::<Vec<_>>())?;
                let listed = if generators.is_empty() { "0".into() } else { generators.join(", ") };
                match dialect {
                    Dialect::Singular | Dialect::Macaulay2 if ideal.system().is_err() => self.list(&generators),
                    // Constants alone would give an ideal of the integers.
                    Dialect::Macaulay2 if ideal.generators().iter().all(|each| each.constant().is_some()) => {
                        format!("sub(ideal({listed}), ring {})", printer.names(&ideal.ring().0)[0])
                    }
                    Dialect::Singular | Dialect::Macaulay2 => format!("ideal({listed})"),
                    _ => self.list(&generators),
                }
            }
            Value::List(items) => self.list(&self.each(items)?),
            Value::Record(record) => self.record(record.fields())?,
            _ => value.inline(printer)?,
        })
    }
}

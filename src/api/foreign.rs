//! Values as expressions of other systems, with the fields that JSON has.

use num_bigint::BigInt;

use super::value::equation_in;
use super::vocabulary::holds_names;
use super::{Module, Value};
use crate::control::Result;
use crate::number::Fractions;
use crate::polynomial::{Order, Polynomial};
use crate::text::{Dialect, Printer};

/// `constants` are those that the system gets as mere names. Their minimal polynomials become a last field, `minpolys`.
/// Anything but a record then becomes the field `value`.
pub fn render(printer: Printer, dialect: Dialect, constants: &[(&str, &[BigInt])], value: &Value) -> Result<String> {
    let writer = Writer { printer, dialect };
    let whole =
        || if let Value::Operator(operator) = value { operator.print_equation(printer) } else { writer.value(value) };
    if constants.is_empty() {
        return whole();
    }
    let mut fields = match value {
        Value::Record(record) => writer.fields(record.fields())?,
        Value::Module(module) => writer.module_fields(module)?,
        _ => vec![("value", whole()?)],
    };
    let minpolys = constants.iter().map(|(name, minpoly)| {
        let minpoly = Polynomial::from_dense(Fractions::new(minpoly.to_vec(), 1.into()));
        printer.polynomial(&minpoly, &[name.to_string()], Order::Lex)
    });
    fields.push(("minpolys", writer.list(&minpolys.collect::<Result<Vec<_>>>()?)));
    Ok(writer.record(&fields))
}

/// The names of fields, with their values written out.
type Written = Vec<(&'static str, String)>;

struct Writer<'a> {
    printer: Printer<'a>,
    dialect: Dialect,
}

impl Writer<'_> {
    fn list(&self, items: &[String]) -> String {
        self.printer.list(items)
    }

    fn each(&self, items: &[Value]) -> Result<Vec<String>> {
        items.iter().map(|item| self.value(item)).collect()
    }

    fn field(&self, name: &str, value: &Value) -> Result<String> {
        match value {
            Value::Text(written) if holds_names(name) => Ok(self.printer.name(written)),
            Value::List(items) if holds_names(name) => {
                Ok(self.list(&items.iter().map(|item| self.field(name, item)).collect::<Result<Vec<_>>>()?))
            }
            _ => self.value(value),
        }
    }

    fn fields(&self, fields: &[(&'static str, Value)]) -> Result<Written> {
        let written = |name: &str, value: &Value| match equation_in(fields).filter(|_| name == "operator") {
            Some(operator) => operator.print_equation(self.printer),
            None => self.field(name, value),
        };
        fields.iter().map(|(name, value)| Ok((*name, written(name, value)?))).collect()
    }

    /// The module of a function also has its `integrand`, if the system can write that.
    fn module_fields(&self, module: &Module) -> Result<Written> {
        let has_integrand = module.function().is_some() && self.dialect.has_radicals();
        let ring = module.ring();
        let mut fields = if has_integrand && !ring.is_numeric() {
            // With parameters a presentation would hold for generic values only.
            let texts = |names: &[String]| Value::list(names.iter().cloned().map(Value::Text));
            self.fields(&[("variables", texts(ring.variables())), ("parameters", texts(ring.parameters()))])?
        } else {
            self.fields(&module.parts(self.printer.context)?)?
        };
        if has_integrand {
            fields.push(("integrand", module.print(self.printer)?));
        }
        Ok(fields)
    }

    fn record(&self, fields: &Written) -> String {
        let field = |(name, value): &(&str, String)| match self.dialect {
            Dialect::Mathematica => format!("\"{name}\" -> {value}"),
            Dialect::Macaulay2 => format!("\"{name}\" => {value}"),
            Dialect::SymPy | Dialect::Sage => format!("\"{name}\": {value}"),
            Dialect::Maple => format!("\"{name}\" = ({value})"),
            Dialect::Singular | Dialect::Asir => self.list(&[self.printer.words(name), value.clone()]),
        };
        let fields: Vec<String> = fields.iter().map(field).collect();
        match self.dialect {
            Dialect::Mathematica => format!("<|{}|>", fields.join(", ")),
            Dialect::Macaulay2 => format!("hashTable{}", self.list(&fields)),
            Dialect::SymPy | Dialect::Sage => format!("{{{}}}", fields.join(", ")),
            Dialect::Maple => format!("table({})", self.list(&fields)),
            Dialect::Singular | Dialect::Asir => self.list(&fields),
        }
    }

    fn value(&self, value: &Value) -> Result<String> {
        let (printer, dialect) = (self.printer, self.dialect);
        Ok(match value {
            Value::Bool(truth) => match dialect {
                Dialect::Mathematica | Dialect::SymPy | Dialect::Sage => if *truth { "True" } else { "False" }.into(),
                Dialect::Macaulay2 | Dialect::Maple => truth.to_string(),
                Dialect::Singular | Dialect::Asir => u8::from(*truth).to_string(),
            },
            // A ring over Q has no decimals, and its `/` drops the remainder.
            Value::Decimal(_) if dialect == Dialect::Singular => printer.words(&value.inline(printer)?),
            Value::Function(function) if dialect == Dialect::Singular && function.parts().1.constant().is_none() => {
                let (top, bottom) = function.parts();
                self.list(&[top.print(printer)?, bottom.print(printer)?])
            }
            Value::Ring(ring) => self.list(&printer.names(&ring.0)),
            Value::Class(class) => class.terms().print(printer)?,
            Value::Module(module) => self.record(&self.module_fields(module)?),
            Value::Ideal(ideal) => {
                let generators =
                    self.each(&ideal.generators().iter().cloned().map(Value::Function).collect::<Vec<_>>())?;
                let listed = if generators.is_empty() { "0".into() } else { generators.join(", ") };
                match dialect {
                    Dialect::Singular | Dialect::Macaulay2 if !ideal.ring().is_numeric() || ideal.has_quotient() => {
                        self.list(&generators)
                    }
                    // Constants alone would give an ideal of the integers.
                    Dialect::Macaulay2 if ideal.generators().iter().all(|each| each.constant().is_some()) => {
                        format!("sub(ideal({listed}), ring {})", printer.names(&ideal.ring().0)[0])
                    }
                    Dialect::Singular | Dialect::Macaulay2 => format!("ideal({listed})"),
                    _ => self.list(&generators),
                }
            }
            Value::List(items) => self.list(&self.each(items)?),
            Value::Record(record) => self.record(&self.fields(record.fields())?),
            _ => value.inline(printer)?,
        })
    }
}

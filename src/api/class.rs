//! Local cohomology classes that know their ring.

use std::sync::Arc;

use num_rational::BigRational;

use super::{Function, Operator, Ring, Value};
use crate::annihilator::{Annihilator, Side};
use crate::cohomology::{self, check_point};
use crate::control::{Context, Error, Result};
use crate::polynomial::Order;
use crate::text::{Grammar, Printer, Reader, Source, Style};

/// A local cohomology class at a rational point: a combination of the [1/(x - point)^(a+1)].
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    ring: Ring,
    value: Arc<cohomology::Class>,
}

impl Ring {
    /// Reads a class, as fractions such as `[1/(x*y^2)] - 3*[1/(x^2*y)]`, or as the polynomial of its [`Class::terms`].
    pub fn class(&self, context: &Context, point: &[BigRational], text: &str) -> Result<Class> {
        Reader::alone(context, &self.0, Source::one(text, Grammar::Class), |reader| {
            self.read_class(reader, point, text)
        })
    }

    pub(super) fn read_class(&self, reader: Reader, point: &[BigRational], text: &str) -> Result<Class> {
        self.check_numeric()?;
        let (context, (quotient, mut brackets)) = (reader.context, reader.class(text)?);
        if brackets.is_empty() {
            if quotient.is_polynomial() {
                return self.class_from_terms(point, &self.wrap(quotient));
            }
            brackets.push(quotient.clone());
        }
        check_point(self.variables().len(), point)?;
        // Such a bracket is zero here, but it was surely meant for another point or other variables.
        for bracket in brackets.iter().filter(|bracket| !bracket.numerator().is_zero()) {
            let (orders, _) = cohomology::Class::pole_orders(context, point, bracket)?;
            if let Some(k) = orders.iter().position(|&order| order == 0) {
                let (name, value) = (&self.variables()[k], &point[k]);
                return Err(Error::invalid(format!(
                    "a fraction of this class has no pole at {name} = {value}: is it a class at another point?"
                )));
            }
        }
        Ok(self.wrap_class(cohomology::Class::of_quotient(context, point, &quotient)?))
    }

    /// The class in which each x^a of a polynomial stands for [1/(x - point)^(a+1)].
    pub fn class_from_terms(&self, point: &[BigRational], terms: &Function) -> Result<Class> {
        check_point(self.variables().len(), point)?;
        Ok(self.wrap_class(cohomology::Class { point: point.to_vec(), terms: self.own_polynomial(terms)?.clone() }))
    }

    pub(super) fn wrap_class(&self, value: cohomology::Class) -> Class {
        Class { ring: self.clone(), value: Arc::new(value) }
    }

    pub(super) fn classes(&self, classes: Vec<cohomology::Class>) -> Value {
        Value::list(classes.into_iter().map(|class| Value::Class(self.wrap_class(class))))
    }

    pub(super) fn own_class<'a>(&self, class: &'a Class) -> Result<&'a cohomology::Class> {
        self.check("a class", &class.ring).map(|()| &*class.value)
    }
}

/// `x`, `(x - 1)` or `(x + 1/2)`.
pub(super) fn offset(printer: Printer, name: &str, value: &BigRational) -> Result<String> {
    let number = printer.number(value)?;
    Ok(match number.strip_prefix('-') {
        _ if number == "0" => name.to_string(),
        Some(size) => format!("({name} + {size})"),
        None => format!("({name} - {number})"),
    })
}

/// [1/bases^(exponents+1)].
pub(super) fn bracket(printer: Printer, bases: &[String], exponents: &[u32]) -> String {
    let powers = printer.powers(bases, &exponents.iter().map(|exponent| exponent + 1).collect::<Vec<_>>());
    let bottom = printer.product(&powers);
    let bare = printer.style == Style::Plain && powers.len() == 1;
    printer.sequence(['[', ']'], &[if bare { format!("1/{bottom}") } else { printer.quotient("1", &bottom) }])
}

impl Class {
    /// The ring whose polynomials act on it.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The point at which it lives.
    pub fn point(&self) -> &[BigRational] {
        &self.value.point
    }

    /// The polynomial in which x^a stands for [1/(x - point)^(a+1)].
    pub fn terms(&self) -> Function {
        self.ring.wrap_in(Order::DegLex, self.value.terms.clone())
    }

    /// The sum with a class at the same point.
    pub fn add(&self, context: &Context, other: &Self) -> Result<Self> {
        context.guard(|| Ok(self.ring.wrap_class(self.value.plus(context, self.ring.own_class(other)?)?)))
    }

    /// The product with a polynomial, or with a quotient that is finite at the point.
    pub fn multiply(&self, context: &Context, function: &Function) -> Result<Self> {
        context.guard(|| Ok(self.ring.wrap_class(self.value.times(context, self.ring.own(function)?)?)))
    }

    /// The residue of that product.
    pub fn pair(&self, context: &Context, function: &Function) -> Result<BigRational> {
        context.guard(|| self.value.pair(context, self.ring.own(function)?))
    }

    /// Generators of its annihilator, or with `order` of the ideal that its annihilators up to that order generate.
    pub fn annihilator(&self, context: &Context, order: Option<u32>, side: Side) -> Result<Value> {
        context.guard(|| {
            let Annihilator { operators, multiplicities, .. } = Annihilator::new(context, &self.value, order)?;
            let converted = operators
                .iter()
                .map(|operator| Ok(Value::Operator(self.ring.wrap_operator(side.convert(context, operator)?))));
            let fields = vec![
                ("point", Value::numbers(self.point())),
                ("class", Value::Class(self.clone())),
                ("side", Value::Text(side.name().into())),
                ("multiplicities", Value::list(multiplicities.iter().copied().map(Value::count))),
                ("complete", Value::Bool(multiplicities[multiplicities.len() - 1] <= 1)),
                ("operators", Value::list(converted.collect::<Result<Vec<_>>>()?)),
            ];
            Ok(Value::listing(context, &self.ring, None, fields))
        })
    }

    /// Whether an operator lies in that ideal.
    pub fn annihilator_contains(
        &self,
        context: &Context,
        operator: &Operator,
        order: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        context.guard(|| {
            let left = side.convert(context, self.ring.own_operator(operator)?)?;
            let member = Annihilator::new(context, &self.value, order)?.contains(context, &left)?;
            Ok(Value::listing(context, &self.ring, None, vec![("member", Value::Bool(member))]))
        })
    }

    pub(super) fn print(&self, printer: Printer) -> Result<String> {
        let names = printer.names(&self.ring.0);
        let bases = names
            .iter()
            .zip(self.point())
            .map(|(name, value)| offset(printer, name, value))
            .collect::<Result<Vec<_>>>()?;
        printer.terms(&self.value.terms, &|a, b| Order::DegLex.compare(a, b), &|monomial| {
            vec![bracket(printer, &bases, monomial)]
        })
    }
}

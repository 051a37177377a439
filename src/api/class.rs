//! Local cohomology classes that know their ring.

use std::sync::Arc;

use num_rational::BigRational;

use super::call::Call;
use super::prose;
use super::{Function, Operator, Ring, Value};
use crate::annihilator::{Annihilator, Side};
use crate::cohomology;
use crate::control::{Context, Error, Result};
use crate::polynomial::Order;
use crate::text::{Grammar, Printer, Reader, Source, Style};

/// A local cohomology class at a point: a combination of the [1/(x - point)^(a+1)].
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    terms: Function,
    coordinates: Arc<[Function]>,
    /// The same if all are rational, and otherwise empty.
    point: Arc<[BigRational]>,
}

impl Ring {
    /// Reads a class, as fractions such as `[1/(x*y^2)] - 3*[1/(x^2*y)]`, or as the polynomial of its [`Class::terms`].
    pub fn class_at(&self, context: &Context, point: &[Function], text: &str) -> Result<Class> {
        let source = Source::one(text, Grammar::Class);
        Reader::alone(context, &self.0, source, |reader| self.read_class(reader, point, text))
    }

    pub(super) fn read_class(&self, reader: Reader, point: &[Function], text: &str) -> Result<Class> {
        let (context, (quotient, mut brackets)) = (reader.context, reader.class(text)?);
        if brackets.is_empty() {
            if !quotient.denominator().involves(self.variables().len()) {
                return self.class_from_terms_at(point, &self.wrap(quotient));
            }
            brackets.push(quotient.clone());
        }
        let call = self.call(context)?;
        let (at, quotient) = (call.own_point(point)?, call.own_ratio(&self.wrap(quotient))?);
        // Such a bracket is zero here, but it was surely meant for another point or other variables.
        for bracket in brackets.into_iter().filter(|bracket| !bracket.numerator().is_zero()) {
            let (orders, _) = cohomology::Class::pole_orders(&call, &at, &call.own_ratio(&self.wrap(bracket))?)?;
            if let Some(k) = orders.iter().position(|&order| order == 0) {
                let (name, value) = (&self.variables()[k], point[k].print(Printer::new(context, Style::Plain))?);
                return Err(Error::invalid(format!(
                    "a fraction of this class has no pole at {name} = {value}: is it a class at another point?"
                )));
            }
        }
        call.class(&cohomology::Class::of_quotient(&call, &at, &quotient)?)
    }

    /// The class in which each x^a of a polynomial stands for [1/(x - point)^(a+1)].
    pub fn class_from_terms_at(&self, point: &[Function], terms: &Function) -> Result<Class> {
        let (coordinates, value) = (self.check_point(point).map(|()| point)?, self.own(terms)?);
        if value.denominator().involves(coordinates.len()) {
            return Err(Error::invalid("a polynomial is needed here, not a quotient"));
        }
        let point = coordinates.iter().map(Function::constant).collect::<Option<_>>().unwrap_or_default();
        Ok(Class { terms: self.wrap_in(Order::DegLex, value.clone()), coordinates: coordinates.into(), point })
    }
}

impl Call<'_> {
    pub fn own_class(&self, class: &Class) -> Result<cohomology::Class> {
        self.ring.check("a class", class.ring())?;
        Ok(cohomology::Class { point: self.own_point(&class.coordinates)?, terms: self.own_poly(&class.terms)? })
    }

    pub fn class(&self, class: &cohomology::Class) -> Result<Class> {
        let point = class.point.items().map(|each| self.function(Order::GrevLex, &each)).collect::<Result<Vec<_>>>()?;
        self.ring.class_from_terms_at(&point, &self.function(Order::DegLex, &class.terms)?)
    }

    /// A class as a field of a result. In a ring with parameters or constants, that is its terms.
    pub fn class_value(&self, class: &cohomology::Class) -> Result<Value> {
        if self.symbols() == 0 {
            self.class(class).map(Value::Class)
        } else {
            self.polynomial(Order::GrevLex, &class.terms)
        }
    }

    pub fn classes(&self, classes: &[cohomology::Class]) -> Result<Value> {
        Value::try_list(classes.iter().map(|class| self.class_value(class)))
    }

    pub fn report_annihilator(&self, found: &Annihilator, side: Side) -> Result<Value> {
        let Annihilator { class, operators, multiplicities } = found;
        let fields = vec![
            ("class", self.class_value(class)?),
            ("side", Value::Text(side.name().into())),
            ("multiplicities", Value::list(multiplicities.iter().copied().map(Value::count))),
            ("complete", Value::Bool(multiplicities.last() <= Some(&1))),
            ("operators", self.generating_operators(operators, side)?),
        ];
        self.described_at(&class.point, None, prose::ANNIHILATOR, fields)
    }
}

impl Function {
    /// For a coordinate: `x`, `(x - 1)`, `(x + 1/2)` or `(x - (a + 1))`.
    pub(super) fn subtracted_from(&self, printer: Printer, name: &str) -> Result<String> {
        let (value, is_one_term) = (self.print(printer)?, self.ring().own(self)?.numerator().numerator().len() == 1);
        Ok(match value.strip_prefix('-') {
            _ if value == "0" => name.to_string(),
            _ if !is_one_term => format!("({name} - {})", printer.sequence(['(', ')'], &[value])),
            Some(size) => format!("({name} + {size})"),
            None => format!("({name} - {value})"),
        })
    }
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
        self.terms.ring()
    }

    /// The point at which it lives, if that is rational. Otherwise this is empty.
    pub fn point(&self) -> &[BigRational] {
        &self.point
    }

    /// The coordinates of that point, which may hold parameters and algebraic constants.
    pub fn coordinates(&self) -> &[Function] {
        &self.coordinates
    }

    /// The polynomial in which x^a stands for [1/(x - point)^(a+1)].
    pub fn terms(&self) -> Function {
        self.terms.clone()
    }

    /// The sum with a class at the same point.
    pub fn add(&self, context: &Context, other: &Self) -> Result<Self> {
        self.ring().compute(context, |call| {
            let (first, second) = (call.own_class(self)?, call.own_class(other)?);
            if self.coordinates != other.coordinates {
                let [first, second] = [self, other].map(|class| class.print_point(Printer::new(context, Style::Plain)));
                return Err(Error::invalid(format!(
                    "one class is at the point ({}), and the other at ({})",
                    first?, second?
                )));
            }
            call.class(&first.plus(call, &second)?)
        })
    }

    /// The product with a polynomial, or with a quotient that is finite at the point.
    pub fn multiply(&self, context: &Context, function: &Function) -> Result<Self> {
        self.ring().compute(context, |call| call.class(&call.own_class(self)?.times(call, &call.own_ratio(function)?)?))
    }

    /// The residue of that product: a number, or a function of the parameters and algebraic constants.
    pub fn residue(&self, context: &Context, function: &Function) -> Result<Value> {
        self.ring().compute(context, |call| call.scalar(&call.own_class(self)?.pair(call, &call.own_ratio(function)?)?))
    }

    /// The same where it is a rational number.
    pub fn pair(&self, context: &Context, function: &Function) -> Result<BigRational> {
        let residue = self.residue(context, function)?.as_number();
        residue.ok_or_else(|| Error::inapplicable("the residue is no rational number; the task class_pair gives it"))
    }

    /// Generators of its annihilator, or with `order` of the ideal that its annihilators up to that order generate.
    pub fn annihilator(&self, context: &Context, order: Option<u32>, side: Side) -> Result<Value> {
        self.ring().compute(context, |call| {
            call.report_annihilator(&Annihilator::new(call, &call.own_class(self)?, order)?, side)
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
        self.ring().compute(context, |call| {
            let (class, left) = (call.own_class(self)?, call.own_operator(operator, side)?);
            let member = Annihilator::new(call, &class, order)?.contains(call, &left)?;
            Ok(call.described(None, prose::CONTAINS, vec![("member", Value::Bool(member))]))
        })
    }

    fn print_point(&self, printer: Printer) -> Result<String> {
        Ok(self.coordinates.iter().map(|each| each.print(printer)).collect::<Result<Vec<_>>>()?.join(", "))
    }

    pub(super) fn print(&self, printer: Printer) -> Result<String> {
        let (names, n, value) = (printer.names(&self.ring().0), self.coordinates.len(), self.ring().own(&self.terms)?);
        let bases = self.coordinates.iter().zip(&names).map(|(each, name)| each.subtracted_from(printer, name));
        let bases = bases.collect::<Result<Vec<_>>>()?;
        let compare = |a: &[u32], b: &[u32]| Order::DegLex.compare(&a[..n], &b[..n]).then_with(|| a.cmp(b));
        let factors = |term: &[u32]| {
            [printer.powers(&names[n..], &term[n..]), vec![bracket(printer, &bases, &term[..n])]].concat()
        };
        let top = printer.terms(value.numerator(), &compare, &factors)?;
        if value.is_polynomial() {
            return Ok(top);
        }
        Ok(printer.quotient(&top, &printer.polynomial(value.denominator(), &names, Order::GrevLex)?))
    }
}

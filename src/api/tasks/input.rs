//! The reading of a request's fields.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::str::FromStr;

use super::field::*;
use super::request::{Previous, Request};
use crate::api::relations::{Cleared, Clearing};
use crate::control::meter;
use crate::text::{Expression, Layout, Reader, Rows, Rules, word_for_infinity};
use crate::weyl::RationalOperator;
use crate::{
    BigRational, Class, Context, Error, Function, Ideal, Module, Operator, Result, Ring, Site, Value, parse_numbers,
};

pub struct Input<'a> {
    pub context: &'a Context,
    pub ring: Ring,
    pub rules: Rules,
    pub request: &'a Request,
    pub previous: &'a Previous,
}

fn mistyped(field: Field, noun: &str) -> Error {
    Error::invalid(format!("'{}' must hold {noun}", field.name))
}

pub fn only<T>(field: Field, items: Vec<T>) -> Result<T> {
    <[T; 1]>::try_from(items).map(|[item]| item).map_err(|_| mistyped(field, "exactly one item"))
}

fn number(value: &Value) -> Option<BigRational> {
    match value {
        Value::Function(function) => function.constant(),
        _ => value.as_number(),
    }
}

impl Input<'_> {
    pub(super) fn reader(&self) -> Reader<'_> {
        Reader::new(self.context, &self.ring.0, &self.rules)
    }

    fn read_function(&self, text: &str) -> Result<Function> {
        Ok(self.ring.wrap_expression(self.reader().expression(text)?))
    }

    fn read_functions(&self, text: &str, layout: Layout) -> Result<Vec<Function>> {
        Ok(self.ring.wrap_all(self.reader().expressions(text, layout)?))
    }

    fn read_operator(&self, text: &str) -> Result<Operator> {
        Ok(self.ring.wrap_operator(self.reader().operator(text)?))
    }

    fn read_integrand(&self, text: &str) -> Result<Module> {
        Module::of_expression(self.context, &self.ring, self.reader().integrand(text)?)
    }

    pub fn has(&self, field: Field) -> bool {
        self.request.fields.contains_key(field.name)
    }

    pub fn items(&self, field: Field) -> Result<&[Value]> {
        let items = self.request.fields.get(field.name).map(Vec::as_slice);
        items.ok_or_else(|| Error::invalid(format!("'{}' is missing", field.name)))
    }

    /// The items, if all are texts.
    fn texts(&self, field: Field) -> Option<Vec<String>> {
        meter::afford::<[String; 3]>(self.items(field).ok()?.len());
        self.items(field)
            .ok()?
            .iter()
            .map(|item| if let Value::Text(text) = item { Some(text.clone()) } else { None })
            .collect()
    }

    /// What each item stands for, one after the other.
    fn each<T>(&self, field: Field, read: impl Fn(&Value) -> Result<Vec<T>>) -> Result<Vec<T>> {
        let mut all = Vec::new();
        for item in self.items(field)? {
            let found = read(item)?;
            if all.len() + found.len() > all.capacity() {
                meter::afford::<[T; 2]>(all.len() + found.len());
            }
            all.extend(found);
        }
        Ok(all)
    }

    /// Fails if more than one of the fields is given.
    pub fn at_most_one(&self, fields: &[Field]) -> Result<()> {
        let given: Vec<&str> = fields.iter().filter(|&&field| self.has(field)).map(|field| field.name).collect();
        if given.len() > 1 {
            Err(Error::invalid(format!("{} exclude each other; give only one of them", given.join(" and "))))
        } else {
            Ok(())
        }
    }

    /// The items as text between commas, and nothing if the field is not given.
    pub fn row(&self, field: Field) -> Result<String> {
        self.request.row(self.context, field)
    }

    pub fn optional<T: FromStr<Err = Error>>(&self, field: Field) -> Result<Option<T>> {
        self.has(field).then(|| self.row(field)?.parse()).transpose()
    }

    pub fn choice<T: FromStr<Err = Error> + Default>(&self, field: Field) -> Result<T> {
        self.optional(field).map(Option::unwrap_or_default)
    }

    pub fn natural(&self, field: Field) -> Result<Option<u32>> {
        let number = self.has(field).then_some(self.row(field)?.parse());
        number.transpose().map_err(|_| Error::invalid(format!("'{}' must be a natural number", field.name)))
    }

    /// The result of a job, with the digits that are asked for.
    pub fn with_digits(&self, job: impl FnOnce(&Self) -> Result<Value>) -> Result<Value> {
        match self.natural(DIGITS)? {
            Some(digits) => job(self)?.with_digits(self.context, digits),
            None => job(self),
        }
    }

    /// Whether the point is given by a word for infinity that is no name of the ring.
    pub fn is_at_infinity(&self) -> bool {
        let Ok([Value::Text(text)]) = self.items(AT) else { return false };
        word_for_infinity(text).is_some_and(|word| !self.ring.0.written.iter().any(|name| name == word))
    }

    fn check_finite(&self, field: Field) -> Result<()> {
        if field.name == AT.name && self.is_at_infinity() {
            return Err(Error::invalid("this job needs a finite point; only a residue can be taken at infinity"));
        }
        Ok(())
    }

    pub fn numbers(&self, field: Field) -> Result<Vec<BigRational>> {
        self.check_finite(field)?;
        if let Some(numbers) = self.items(field).unwrap_or_default().iter().map(number).collect() {
            return Ok(numbers);
        }
        let noun = if field.name == AT.name { "point" } else { field.name };
        parse_numbers(self.context, &self.row(field)?)
            .map_err(|error| Error::new(error.kind(), format!("the {noun}: {error}")))
    }

    pub fn integers(&self, field: Field) -> Result<Vec<i64>> {
        let integer = |number: &BigRational| number.is_integer().then(|| number.numer().try_into().ok()).flatten();
        self.numbers(field)?.iter().map(integer).collect::<Option<_>>().ok_or_else(|| mistyped(field, "small integers"))
    }

    /// Numbers that may hold parameters and algebraic constants. There are none if the field is not given.
    pub fn scalars(&self, field: Field) -> Result<Vec<Function>> {
        if self.ring.is_numeric() || self.items(field).unwrap_or_default().is_empty() {
            return Ok(self.ring.numbers(&self.numbers(field)?));
        }
        self.functions(field)
    }

    /// The point, which is the origin by default.
    pub fn point(&self) -> Result<Vec<Function>> {
        let origin = || self.ring.numbers(&vec![BigRational::default(); self.ring.variables().len()]);
        if self.has(AT) { self.scalars(AT) } else { Ok(origin()) }
    }

    pub fn site(&self) -> Result<Site> {
        self.at_most_one(&[AT, COMPONENT])?;
        Ok(match self.natural(COMPONENT)? {
            Some(index) => Site::Component(index as usize),
            None if self.has(AT) => Site::Coordinates(self.point()?),
            None => Site::Everywhere,
        })
    }

    /// The file, if the field is an argument that was not given otherwise, and the number of such arguments before it.
    fn in_file(&self, field: Field) -> Option<(&String, usize)> {
        let mut missing = self.request.task.arguments.iter().filter(|&&argument| !self.has(argument));
        self.request.file.as_ref().zip(missing.position(|argument| argument.name == field.name))
    }

    pub fn as_function(&self, field: Field, item: &Value) -> Result<Function> {
        match (item, number(item)) {
            (_, Some(number)) => Ok(self.ring.number(&number)),
            (Value::Function(function), _) => self.ring.adopted(function),
            (Value::Text(text), _) => self.read_function(text),
            _ => Err(mistyped(field, "polynomials or rational functions")),
        }
    }

    pub fn function(&self, field: Field) -> Result<Function> {
        let Some((text, place)) = self.in_file(field) else {
            return self.as_function(field, &only(field, self.items(field)?.to_vec())?);
        };
        if self.request.task.arguments.last().is_some_and(|last| last.name == field.name) {
            return self.read_function(text);
        }
        self.read_functions(text, Layout::Lines)?
            .into_iter()
            .nth(place)
            .ok_or_else(|| Error::invalid("the input is too short"))
    }

    pub fn optional_function(&self, field: Field) -> Result<Option<Function>> {
        self.has(field).then(|| self.function(field)).transpose()
    }

    pub fn functions(&self, field: Field) -> Result<Vec<Function>> {
        self.check_finite(field)?;
        // Between terms, as in a row, a comma is never a decimal one.
        let is_row = field.kind == Kind::Row || field.name == TERMS.name;
        if let Some((text, place)) = self.in_file(field) {
            let layout = if is_row && text.contains(',') { Layout::Row } else { Layout::Lines };
            return Ok(self.read_functions(text, layout)?.into_iter().skip(place).collect());
        }
        let layout = if is_row { Layout::Row } else { Layout::Flowing };
        self.each(field, |item| {
            let listed = match item {
                Value::Ideal(ideal) => return ideal.generators().iter().map(|f| self.ring.adopted(f)).collect(),
                Value::Text(text) => self.read_functions(text, layout)?,
                _ => Vec::new(),
            };
            // A text that lists nothing is read as one function, which fails.
            if listed.is_empty() { Ok(vec![self.as_function(field, item)?]) } else { Ok(listed) }
        })
    }

    /// The function that stands for a numerator and a denominator: that of its own field, or the only one in a file.
    pub fn whole_function(&self) -> Result<Option<Function>> {
        [NUMERATOR, DENOMINATORS].into_iter().try_for_each(|part| self.at_most_one(&[WHOLE_FUNCTION, part]))?;
        match self.in_file(NUMERATOR) {
            Some(_) if self.has(WHOLE_FUNCTION) => Err(Error::invalid("function and a file exclude each other")),
            Some((text, _)) => Ok(only(NUMERATOR, self.read_functions(text, Layout::Lines)?).ok()),
            None => self.optional_function(WHOLE_FUNCTION),
        }
    }

    pub fn ideal(&self, field: Field) -> Result<Ideal> {
        if let Ok([Value::Ideal(ideal)]) = self.items(field)
            && ideal.ring().parameters() == self.ring.parameters()
        {
            return self.ring.check("an ideal", ideal.ring()).map(|()| ideal.clone());
        }
        let texts = self.texts(field);
        if let Some((known, rules, ideal)) = &*self.previous.borrow()
            && (Some(known), rules, ideal.ring()) == (texts.as_ref(), &self.rules, &self.ring)
        {
            return Ok(ideal.clone());
        }
        let ideal = Ideal::new(&self.ring, self.functions(field)?)?;
        self.previous.replace(texts.map(|texts| (texts, self.rules.clone(), ideal.clone())));
        Ok(ideal)
    }

    /// A function of the variables and their derivatives stands for the operator with its terms.
    fn as_operator(&self, field: Field, item: &Value) -> Result<RationalOperator> {
        match item {
            Value::Operator(operator) if *operator.ring() == self.ring => {
                Ok(self.ring.own_operator(operator)?.clone().into())
            }
            Value::Operator(operator) => {
                RationalOperator::new(self.ring.adopted_terms(operator.ring(), &operator.terms()?)?)
            }
            Value::Text(text) => Ok(self.reader().operator(text)?.into()),
            Value::Function(terms) if *terms.ring() != self.ring && number(item).is_none() => {
                let own = terms.ring().0.underlying.as_deref().and_then(|names| Ring::of(names.clone()).ok());
                match own.filter(|own| self.ring.lacking_constants(own).is_some()) {
                    Some(own) => RationalOperator::new(self.ring.adopted_terms(&own, terms)?),
                    None => RationalOperator::new(self.ring.with_derivatives()?.own(terms)?.clone()),
                }
            }
            Value::Function(_) | Value::Number(_) | Value::Count(_) | Value::Integer(_) => {
                Ok(RationalOperator::multiplying(self.ring.own(&self.as_function(field, item)?)?))
            }
            _ => Err(mistyped(field, "operators")),
        }
    }

    /// The operators of a field, and the length of the rows in which they stand.
    pub(super) fn rows(&self, field: Field) -> Result<Rows> {
        if let Some((text, _)) = self.in_file(field) {
            return self.reader().rows(text, Layout::Lines);
        }
        let lengths = RefCell::new(BTreeSet::new());
        let entries = self.each(field, |item| {
            let listed = match item {
                Value::Ideal(ideal) => {
                    let operator = |terms: &Function| self.as_operator(field, &Value::Function(terms.clone()));
                    return ideal.generators().iter().map(operator).collect();
                }
                Value::Text(text) => {
                    let Rows { entries, length } = self.reader().rows(text, Layout::Flowing)?;
                    lengths.borrow_mut().extend(length);
                    entries
                }
                _ => Vec::new(),
            };
            // A text that lists nothing is read as one operator, which fails.
            if listed.is_empty() { Ok(vec![self.as_operator(field, item)?]) } else { Ok(listed) }
        })?;
        let mut lengths = lengths.into_inner();
        lengths.extend(self.request.row_lengths.get(field.name));
        match (lengths.pop_first(), lengths.is_empty()) {
            (length, true) => Ok(Rows { entries, length }),
            _ => Err(mistyped(field, "rows of one length")),
        }
    }

    fn cleared(&self, field: Field, rows: &Rows, length: usize, clearing: Clearing) -> Result<Cleared> {
        if let Some(given) = rows.length.filter(|&given| given != length) {
            return Err(Error::invalid(format!(
                "the rows of '{}' have length {given}, and must have {length}",
                field.name
            )));
        }
        self.ring.cleared(self.context, &rows.entries, length, clearing)
    }

    /// The entries of some elements of a module with so many generators, one element after the other.
    pub fn entries(&self, field: Field, generators: usize) -> Result<Vec<Operator>> {
        Ok(self.cleared(field, &self.rows(field)?, generators, Clearing::Nothing)?.operators)
    }

    pub fn operators(&self, field: Field) -> Result<Vec<Operator>> {
        self.entries(field, 1)
    }

    /// Operators whose scale does not matter.
    pub(super) fn equations(&self, field: Field) -> Result<Cleared> {
        self.cleared(field, &self.rows(field)?, 1, Clearing::Parameters)
    }

    /// Operators of which only the equation matters, so that they may have any denominators.
    pub fn ordinary_equations(&self, field: Field) -> Result<Vec<Operator>> {
        let rows = match self.in_file(field) {
            Some((text, _)) if field.kind == Kind::Operator => self.reader().rows(text, Layout::Flowing)?,
            _ => self.rows(field)?,
        };
        Ok(self.cleared(field, &rows, 1, Clearing::AllBut(&[]))?.operators)
    }

    /// The entries of a square matrix of rational functions, row by row.
    pub fn square_matrix(&self, field: Field) -> Result<Vec<Function>> {
        let (Rows { entries, length }, count) = (self.rows(field)?, self.ring.0.len());
        if length.is_some_and(|length| length * length != entries.len()) {
            return Err(mistyped(field, "as many rows as columns"));
        }
        let function = |entry: RationalOperator| {
            let (bottom, terms) = (entry.denominator(), entry.into_terms());
            if terms.numerator().numerator().present().iter().any(|&place| place >= count) {
                return Err(mistyped(field, "rational functions, without derivatives"));
            }
            let top = terms.numerator().map_monomials(count, |term| term[..count].to_vec());
            Ok(self.ring.wrap(crate::polynomial::Fraction::coprime(top, bottom)))
        };
        entries.into_iter().map(function).collect()
    }

    pub fn operator(&self, field: Field) -> Result<Operator> {
        match self.in_file(field) {
            Some((text, _)) => self.read_operator(text),
            None => {
                let operator = self.as_operator(field, &only(field, self.items(field)?.to_vec())?)?;
                only(field, self.ring.cleared(self.context, &[operator], 1, Clearing::Nothing)?.operators)
            }
        }
    }

    /// That of the integrand, or of the operators.
    pub fn module(&self) -> Result<Module> {
        self.cleared_module(Clearing::Parameters)
    }

    /// The same for a job that depends on the scale of each relation.
    pub fn module_as_given(&self) -> Result<Module> {
        self.cleared_module(Clearing::Nothing)
    }

    /// The same for a job whose answer lies over the rational functions of the variables that it does not remove.
    pub fn module_at_generic_point(&self) -> Result<Module> {
        // The job itself reports a name that is no variable.
        self.cleared_module(Clearing::AllBut(&self.ring.0.select(&self.row(OVER)?).unwrap_or_default()))
    }

    fn cleared_module(&self, clearing: Clearing) -> Result<Module> {
        if let Some((text, _)) = self.in_file(INTEGRAND) {
            return self.read_integrand(text);
        }
        let subject = if self.has(INTEGRAND) { INTEGRAND } else { OPERATORS };
        let is_whole = self.has(INTEGRAND) || matches!(self.items(OPERATORS), Ok([Value::Module(_)]));
        if !is_whole {
            let (declared, rows) = (self.natural(GENERATOR_COUNT)?, self.rows(OPERATORS)?);
            let generators = declared.map(|count| count as usize).or(rows.length).unwrap_or(1);
            let cleared = self.cleared(OPERATORS, &rows, generators, clearing)?;
            return cleared.into_module(self.context, &self.ring, generators, &self.row(CENTRAL)?);
        }
        let others = [OPERATORS, GENERATOR_COUNT, CENTRAL].into_iter().filter(|other| other.name != subject.name);
        others.into_iter().try_for_each(|other| self.at_most_one(&[subject, other]))?;
        match only(subject, self.items(subject)?.to_vec())? {
            Value::Module(module) => self.ring.check("a module", module.ring()).map(|()| module),
            Value::Text(text) => self.read_integrand(&text),
            item => {
                let function = self.as_function(subject, &item)?;
                let (value, divisors) = (self.ring.own(&function)?.clone().into(), function.divisors().to_vec());
                Module::of_expression(self.context, &self.ring, Expression { value, divisors })
            }
        }
    }

    pub fn classes(&self, field: Field) -> Result<Vec<Class>> {
        let read = |item: &Value| match item {
            Value::Class(class) => Ok(vec![class.clone()]),
            Value::Text(text) => Ok(vec![self.ring.read_class(self.reader(), &self.point()?, text)?]),
            Value::Function(_) | Value::Number(_) => {
                Ok(vec![self.ring.class_from_terms_at(&self.point()?, &self.as_function(field, item)?)?])
            }
            _ => Err(mistyped(field, "classes")),
        };
        self.in_file(field).map_or_else(|| self.each(field, read), |file| read(&Value::Text(file.0.clone())))
    }

    pub fn class(&self) -> Result<Class> {
        only(CLASS, self.classes(CLASS)?)
    }
}

//! A request, whether it came from the command line or from a batch, and the reading of its fields.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::str::FromStr;

use holonomic::{
    BigRational, Class, Context, Error, Function, Ideal, Operator, Result, Ring, Site, Value, parse_numbers,
};

use crate::field::{AT, CLASS, COMPONENT, Field, Kind, VARS};
use crate::input::invalid;
use crate::tasks::Task;

pub struct Request {
    pub task: &'static Task,
    /// The texts of each field that was given.
    pub fields: BTreeMap<&'static str, Vec<String>>,
    /// A text that holds the task's last argument, after any functions before it that are missing.
    pub file: Option<String>,
}

/// The previous request's generators and their ideal, with all that it has computed.
pub type Previous = RefCell<Option<(Vec<String>, Ideal)>>;

pub struct Input<'a> {
    pub context: &'a Context,
    pub ring: Ring,
    request: &'a Request,
    previous: &'a Previous,
}

impl Request {
    pub fn run(&self, context: &Context, previous: &Previous) -> Result<Value> {
        (self.task.run)(&Input { context, ring: self.ring()?, request: self, previous })
    }

    fn ring(&self) -> Result<Ring> {
        if let Some(names) = self.fields.get(VARS.name) {
            return if let [text] = &names[..] { Ring::parse(text) } else { Ring::new(names) };
        }
        let texts = |kinds: [Kind; 2]| {
            let given = self
                .task
                .fields()
                .filter(|field| kinds.contains(&field.kind))
                .filter_map(|field| self.fields.get(field.name));
            let in_file = self.task.arguments.last().is_some_and(|last| kinds.contains(&last.kind));
            given.flatten().chain(self.file.iter().filter(|_| in_file)).collect::<Vec<_>>()
        };
        Ring::infer_with_operators(&texts([Kind::Function, Kind::Functions]), &texts([Kind::Operator, Kind::Operators]))
    }
}

impl Input<'_> {
    pub fn has(&self, field: Field) -> bool {
        self.request.fields.contains_key(field.name)
    }

    fn texts(&self, field: Field) -> Result<&[String]> {
        self.request
            .fields
            .get(field.name)
            .map(Vec::as_slice)
            .ok_or_else(|| invalid(format!("'{}' is missing", field.name)))
    }

    /// Fails if more than one of the fields is given.
    pub fn at_most_one(&self, fields: &[Field]) -> Result<()> {
        let given: Vec<&str> = fields.iter().filter(|&&field| self.has(field)).map(|field| field.name).collect();
        if given.len() > 1 { Err(invalid(format!("{} exclude each other", given.join(" and ")))) } else { Ok(()) }
    }

    pub fn optional<T: FromStr<Err = Error>>(&self, field: Field) -> Result<Option<T>> {
        self.texts(field).ok().map(|texts| texts[0].parse()).transpose()
    }

    pub fn choice<T: FromStr<Err = Error> + Default>(&self, field: Field) -> Result<T> {
        self.optional(field).map(Option::unwrap_or_default)
    }

    pub fn natural(&self, field: Field) -> Result<Option<u32>> {
        let number = self.texts(field).ok().map(|texts| texts[0].parse());
        number.transpose().map_err(|_| invalid(format!("'{}' must be a natural number", field.name)))
    }

    /// The point, which is the origin by default.
    pub fn point(&self) -> Result<Vec<BigRational>> {
        let Ok(texts) = self.texts(AT) else { return Ok(vec![BigRational::default(); self.ring.variables().len()]) };
        parse_numbers(self.context, &texts.join(", "))
            .map_err(|error| Error::new(error.kind(), format!("the point: {error}")))
    }

    pub fn site(&self) -> Result<Site> {
        self.at_most_one(&[AT, COMPONENT])?;
        Ok(match self.natural(COMPONENT)? {
            Some(index) => Site::Component(index as usize),
            None if self.has(AT) => Site::Point(self.point()?),
            None => Site::Everywhere,
        })
    }

    /// The file, if the field is an argument that was not given otherwise, and the number of such arguments before it.
    fn in_file(&self, field: Field) -> Option<(&String, usize)> {
        let mut missing = self.request.task.arguments.iter().filter(|&&argument| !self.has(argument));
        self.request.file.as_ref().zip(missing.position(|argument| argument.name == field.name))
    }

    pub fn function(&self, field: Field) -> Result<Function> {
        let Some((text, place)) = self.in_file(field) else {
            return self.ring.function(self.context, &self.texts(field)?[0]);
        };
        if self.request.task.arguments.last().is_some_and(|last| last.name == field.name) {
            return self.ring.function(self.context, text);
        }
        self.ring.lines(self.context, text)?.into_iter().nth(place).ok_or_else(|| invalid("the input is too short"))
    }

    pub fn optional_function(&self, field: Field) -> Result<Option<Function>> {
        self.has(field).then(|| self.function(field)).transpose()
    }

    pub fn functions(&self, field: Field) -> Result<Vec<Function>> {
        if let Some((text, place)) = self.in_file(field) {
            return Ok(self.ring.lines(self.context, text)?.into_iter().skip(place).collect());
        }
        // A text that lists nothing is read as one function, which fails.
        let read = |text: &String| match self.ring.functions(self.context, text)? {
            list if list.is_empty() => Ok(vec![self.ring.function(self.context, text)?]),
            list => Ok(list),
        };
        Ok(self.texts(field)?.iter().map(read).collect::<Result<Vec<_>>>()?.concat())
    }

    pub fn ideal(&self, field: Field) -> Result<Ideal> {
        let texts = self.texts(field).unwrap_or_default();
        if let Some((_, ideal)) = self
            .previous
            .borrow()
            .as_ref()
            .filter(|(known, ideal)| known == texts && *ideal.ring() == self.ring && self.has(field))
        {
            return Ok(ideal.clone());
        }
        let ideal = Ideal::new(&self.ring, self.functions(field)?)?;
        self.previous.replace(Some((texts.to_vec(), ideal.clone())));
        Ok(ideal)
    }

    pub fn operators(&self, field: Field) -> Result<Vec<Operator>> {
        match self.in_file(field) {
            Some((text, _)) => self.ring.operators(self.context, text),
            None => self.texts(field)?.iter().map(|text| self.ring.operator(self.context, text)).collect(),
        }
    }

    pub fn operator(&self, field: Field) -> Result<Operator> {
        self.ring.operator(
            self.context,
            self.in_file(field).map_or_else(|| self.texts(field).map(|texts| &texts[0]), |file| Ok(file.0))?,
        )
    }

    pub fn classes(&self, field: Field) -> Result<Vec<Class>> {
        let texts = self.in_file(field).map_or_else(|| self.texts(field), |file| Ok(std::slice::from_ref(file.0)))?;
        texts.iter().map(|text| self.ring.class(self.context, &self.point()?, text)).collect()
    }

    pub fn class(&self) -> Result<Class> {
        Ok(self.classes(CLASS)?.remove(0))
    }
}

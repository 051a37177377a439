//! A request, whose fields hold texts or objects, and the ring in which it is read.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::Task;
use super::field::{AT, CHECKPOINT, Field, INTEGRAND, Kind, MINPOLYS, OPERATORS, PARAMS, VARS};
use super::input::Input;
use crate::control::{Checkpoint, meter};
use crate::lift::encoded;
use crate::text::Names;
use crate::{Context, Error, Format, Ideal, Result, Ring, Value};

pub struct Request {
    pub task: &'static Task,
    /// The items of each field that was given. None is a list.
    pub fields: BTreeMap<&'static str, Vec<Value>>,
    /// A text that holds the task's last argument, after any functions before it that are missing.
    pub file: Option<String>,
}

/// The previous request's generators and their ideal, with all that it has computed.
pub type Previous = RefCell<Option<(Vec<String>, Ideal)>>;

fn flatten(value: &Value, items: &mut Vec<Value>) {
    meter::spend(100);
    match value {
        Value::List(list) => list.iter().for_each(|item| flatten(item, items)),
        item => items.push(item.clone()),
    }
}

impl Request {
    /// From the command line or a batch.
    pub fn of_texts(task: &'static Task, fields: BTreeMap<&'static str, Vec<String>>, file: Option<String>) -> Self {
        let fields = fields.into_iter().map(|(name, texts)| (name, texts.into_iter().map(Value::Text).collect()));
        Self { task, fields: fields.collect(), file }
    }

    /// From a host.
    pub(crate) fn of_values(context: &Context, task: &'static Task, given: &[(&str, Value)]) -> Result<Self> {
        let mut fields = BTreeMap::new();
        for (place, (name, value)) in given.iter().enumerate() {
            let field = task.fields().find(|field| field.name == *name).ok_or_else(|| {
                let names: Vec<_> = task.fields().map(|field| field.name).collect();
                Error::invalid(format!("the task {} has no field '{name}', but {}", task.name, names.join(", ")))
            })?;
            if given[..place].iter().any(|earlier| earlier.0 == *name) {
                return Err(Error::invalid(format!("'{name}' is given twice")));
            }
            let word = || value.render(context, Format::Text);
            let present = match field.kind {
                Kind::Flag if ["0", "1", "false", "true"].contains(&&*word()?) => ["1", "true"].contains(&&*word()?),
                Kind::Flag => return Err(Error::invalid(format!("'{name}' must be 0 or 1"))),
                _ => true,
            };
            if present {
                flatten(value, fields.entry(field.name).or_default());
            }
        }
        Ok(Self { task, fields, file: None })
    }

    pub fn run(&self, context: &Context, previous: &Previous) -> Result<Value> {
        context.guard(|| self.answer(context, previous))
    }

    fn answer(&self, context: &Context, previous: &Previous) -> Result<Value> {
        let ring = self.ring(context)?;
        if !self.fields.contains_key(CHECKPOINT.name) {
            return (self.task.run)(&Input { context, ring, request: self, previous });
        }
        if context.is_exact() {
            return Err(Error::invalid("an exact computation has no images that a checkpoint could keep"));
        }
        let checkpoint = Checkpoint::open(self.row(context, CHECKPOINT)?.as_ref(), &self.problem(context, &ring)?)?;
        let context = &context.checkpointed(checkpoint);
        let result = (self.task.run)(&Input { context, ring, request: self, previous: &Previous::default() })?;
        let unused = context.checkpoint().map(Checkpoint::unused).filter(|unused| !unused.is_empty());
        let field = unused.map(|unused| ("unused_files", Value::list(unused.into_iter().map(Value::Text))));
        Ok(field.map_or(result.clone(), |field| result.with_field(field, |_| {})))
    }

    /// Bytes that differ for any two requests whose steps may.
    fn problem(&self, context: &Context, ring: &Ring) -> Result<Vec<u8>> {
        let mut fields = Vec::new();
        for (name, items) in self.fields.iter().filter(|field| *field.0 != CHECKPOINT.name) {
            let described = |item: &Value| {
                let (names, module) = match item {
                    Value::Function(function) => (&function.ring().0.written[..], None),
                    Value::Ideal(ideal) => (&ideal.ring().0.written[..], None),
                    Value::Module(module) => {
                        (&[][..], Some((module.layout().central.clone(), module.generator_count())))
                    }
                    _ => (&[][..], None),
                };
                Ok((item.render(context, Format::Text)?, names.to_vec(), module))
            };
            fields.push((name, items.iter().map(described).collect::<Result<Vec<_>>>()?));
        }
        encoded(&(self.task.name, (&ring.0.written, ring.0.parameters, &ring.0.constants), fields, &self.file))
    }

    pub(super) fn row(&self, context: &Context, field: Field) -> Result<String> {
        let items = self.fields.get(field.name).into_iter().flatten().map(|item| item.render(context, Format::Text));
        Ok(items.collect::<Result<Vec<_>>>()?.join(", "))
    }

    /// With the parameters that are declared, and the constants that are declared or occur in the texts.
    fn ring(&self, context: &Context) -> Result<Ring> {
        let mut ring = self.declared_ring(context)?;
        if self.fields.contains_key(PARAMS.name) {
            ring = ring.with_parameters(&self.row(context, PARAMS)?)?;
        }
        let declared = ring.clone();
        for minpoly in declared.functions(context, &self.row(context, MINPOLYS)?)? {
            let minpoly = declared.own_generic_polynomial(&minpoly)?;
            let present = minpoly.numerator().present();
            let ([place], false) = (&present[..], minpoly.involves(declared.variables().len())) else {
                return Err(Error::invalid("a minimal polynomial must hold exactly one parameter, and no variable"));
            };
            ring = ring.with_constant(context, &declared.0.written[*place], &minpoly.to_dense().ratios(context)?)?;
        }
        let read = |field: &Field| !matches!(field.kind, Kind::Row | Kind::Word | Kind::Flag) || field.name == AT.name;
        let given = self.task.fields().filter(read).filter_map(|field| self.fields.get(field.name)).flatten();
        let texts = given.filter_map(|value| if let Value::Text(text) = value { Some(text) } else { None });
        ring.with_constants_in(context, &texts.chain(&self.file).collect::<Vec<_>>())
    }

    /// That which is named, or that of the first object, or that of the variables in the texts.
    fn declared_ring(&self, context: &Context) -> Result<Ring> {
        match self.fields.get(VARS.name).map(Vec::as_slice) {
            Some([Value::Ring(ring)]) => return Ok(ring.clone()),
            Some([Value::Text(text)]) => return Ring::parse(text),
            Some(names) => {
                return Ring::new(
                    &names.iter().map(|name| name.render(context, Format::Text)).collect::<Result<Vec<_>>>()?,
                );
            }
            None => {}
        }
        let ring_of = |value: &Value| match value {
            Value::Function(function) => Some(function.ring().clone()),
            Value::Ideal(ideal) => Some(ideal.ring().clone()),
            Value::Operator(operator) => Some(operator.ring().clone()),
            Value::Class(class) => Some(class.ring().clone()),
            Value::Module(module) => Some(module.ring().clone()),
            _ => None,
        };
        let given = self.task.fields().filter_map(|field| self.fields.get(field.name));
        given.flatten().find_map(ring_of).map_or_else(|| self.inferred_ring(context), Ok)
    }

    fn inferred_ring(&self, context: &Context) -> Result<Ring> {
        let texts = |kinds: [Kind; 2]| {
            let given = self
                .task
                .fields()
                .filter(|field| kinds.contains(&field.kind))
                .filter_map(|field| self.fields.get(field.name));
            let in_file = self.task.arguments.last().is_some_and(|last| kinds.contains(&last.kind));
            let texts =
                given.flatten().filter_map(|value| if let Value::Text(text) = value { Some(text) } else { None });
            texts.chain(self.file.iter().filter(|_| in_file)).collect::<Vec<_>>()
        };
        let functions = texts([Kind::Function, Kind::Functions]);
        let ring = Ring::infer_with_operators(&functions, &texts([Kind::Operator, Kind::Operators]))?;
        let parameters = Names::parse(&self.row(context, PARAMS)?)?;
        let variables = ring.variables().iter().filter(|name| parameters.select(name).is_err());
        let ring = Ring::new(&variables.collect::<Vec<_>>())?;
        // An integrand that ends in dx, or an operator in its place, would be read with a variable d.
        let has_d = |ring: &Ring| ring.variables().iter().any(|name| name.eq_ignore_ascii_case("d"));
        let integrand = self.task.arguments.iter().any(|argument| argument.name == INTEGRAND.name)
            && !self.fields.contains_key(OPERATORS.name);
        if integrand && has_d(&ring) && Ring::infer_with_operators(&[], &functions).is_ok_and(|ring| !has_d(&ring)) {
            return Err(Error::invalid(
                "an integrand has no differentials or derivatives: leave out dx, give operators after --operators, or declare d in --vars",
            ));
        }
        Ok(ring)
    }
}

//! A request, whose fields hold texts or objects.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::PathBuf;

use super::Task;
use super::field::{CHECKPOINT, Field, GENERATOR_COUNT, Kind, OPERATORS, WITH_CONDITIONS};
use super::input::Input;
use crate::control::{Checkpoint, meter};
use crate::lift::encoded;
use crate::text::Rules;
use crate::{Context, Error, Format, Function, Ideal, Result, Ring, Value};

pub struct Request {
    pub task: &'static Task,
    /// The items of each field that was given. None is a list.
    pub fields: BTreeMap<&'static str, Vec<Value>>,
    /// For a field that was given as a list of rows, their length.
    pub row_lengths: BTreeMap<&'static str, usize>,
    /// A text that holds the task's last argument, after any functions before it that are missing.
    pub file: Option<String>,
}

/// The previous request's generators, the rules that read them, and their ideal with all that it has computed.
pub type Previous = RefCell<Option<(Vec<String>, Rules, Ideal)>>;

fn flatten(value: &Value, items: &mut Vec<Value>) {
    meter::spend(100);
    match value {
        Value::List(list) => list.iter().for_each(|item| flatten(item, items)),
        item => items.push(item.clone()),
    }
}

/// The length of the items of a list, if all are lists of one length.
fn row_length(value: &Value) -> Option<usize> {
    let Value::List(rows) = value else { return None };
    let length = |row: &Value| if let Value::List(entries) = row { Some(entries.len()) } else { None };
    let first = length(rows.first()?)?;
    (first > 0 && rows.iter().all(|row| length(row) == Some(first))).then_some(first)
}

/// What an item divides by, which its text in lowest terms does not show.
fn written_divisors(item: &Value) -> String {
    let functions = match item {
        Value::Function(function) => std::slice::from_ref(function),
        Value::Ideal(ideal) => ideal.generators(),
        _ => &[],
    };
    let own = if let Value::Module(module) = item { module.divisors() } else { &[] };
    functions.iter().flat_map(Function::divisors).chain(own).map(|divisor| format!(" over {divisor:?}")).collect()
}

fn perform(input: &Input) -> Result<Value> {
    (input.request.task.run)(input).map_err(|error| super::advice::with_next_step(input, error))
}

impl Request {
    /// From the command line or a batch.
    pub fn of_texts(task: &'static Task, fields: BTreeMap<&'static str, Vec<String>>, file: Option<String>) -> Self {
        let fields = fields.into_iter().map(|(name, texts)| (name, texts.into_iter().map(Value::Text).collect()));
        Self { task, fields: fields.collect(), row_lengths: BTreeMap::new(), file }
    }

    /// From a host.
    pub(crate) fn of_values(context: &Context, task: &'static Task, given: &[(&str, Value)]) -> Result<Self> {
        let (mut fields, mut row_lengths) = (BTreeMap::new(), BTreeMap::new());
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
            if task.takes_rows_in(field) {
                row_lengths.extend(row_length(value).map(|length| (field.name, length)));
            }
            if present {
                flatten(value, fields.entry(field.name).or_default());
            }
        }
        Ok(Self { task, fields, row_lengths, file: None })
    }

    pub fn run(&self, context: &Context, previous: &Previous) -> Result<Value> {
        context.guard(|| {
            let saved = match super::piped::with_result_read(context, self)? {
                None => super::saved::with_header_read(context, self)?,
                piped => piped,
            };
            let request = saved.as_ref().unwrap_or(self);
            let apart = super::periods::with_limits_apart(context, request)?;
            apart.as_ref().unwrap_or(request).answer(context, previous)
        })
    }

    /// The ring in which it is read, if some variables are `known` beside those of its texts.
    pub(crate) fn ring(&self, context: &Context, known: &str) -> Result<Ring> {
        let apart = super::periods::with_limits_apart(context, self)?;
        Ok(super::ring::of(context, apart.as_ref().unwrap_or(self), known)?.0)
    }

    fn answer(&self, context: &Context, previous: &Previous) -> Result<Value> {
        let (ring, rules) = super::ring::of(context, self, "")?;
        let choices = [("", context.wants_conditions()), ("true", true), ("false", false), ("1", true), ("0", false)];
        let wanted =
            choices.into_iter().find(|choice| self.row(context, WITH_CONDITIONS).is_ok_and(|word| word == choice.0));
        let context =
            &context.with_conditions(wanted.ok_or_else(|| Error::invalid("'conditions' must be true or false"))?.1);
        if !self.fields.contains_key(CHECKPOINT.name) {
            return perform(&Input { context, ring, rules, request: self, previous });
        }
        if context.is_exact() {
            return Err(Error::invalid("an exact computation has no images that a checkpoint could keep"));
        }
        let directory = PathBuf::from(self.row(context, CHECKPOINT)?);
        // Version 0.1.0 named the problem of a UTF-16 file with its byte-order mark.
        let marked = self
            .file
            .as_ref()
            .map(|text| self.problem(context, &ring, Some(&format!("\u{feff}{text}"))))
            .transpose()?;
        let problem = match marked.filter(|problem| Checkpoint::holds(&directory, problem)) {
            Some(problem) => problem,
            None => self.problem(context, &ring, self.file.as_deref())?,
        };
        let checkpoint = Checkpoint::open(&directory, &problem)?;
        let context = &context.checkpointed(checkpoint);
        let result = perform(&Input { context, ring, rules, request: self, previous: &Previous::default() })?;
        let unused = context.checkpoint().map(Checkpoint::unused).filter(|unused| !unused.is_empty());
        let field = unused.map(|unused| ("unused_files", Value::list(unused.into_iter().map(Value::Text))));
        Ok(field.map_or(result.clone(), |field| result.with_field(field, |_| {})))
    }

    /// Bytes that differ for any two requests whose steps may.
    fn problem(&self, context: &Context, ring: &Ring, file: Option<&str>) -> Result<Vec<u8>> {
        let mut fields = Vec::new();
        for (name, items) in
            self.fields.iter().filter(|field| ![CHECKPOINT.name, WITH_CONDITIONS.name].contains(field.0))
        {
            let described = |item: &Value| {
                let (names, module) = match item {
                    Value::Function(function) => (&function.ring().0.written[..], None),
                    Value::Ideal(ideal) => (&ideal.ring().0.written[..], None),
                    Value::Module(module) => {
                        (&[][..], Some((module.layout().central.clone(), module.generator_count())))
                    }
                    _ => (&[][..], None),
                };
                let mut text = item.render(context, Format::Text)?;
                if ["solve", "period"].contains(&self.task.name) {
                    text += &written_divisors(item);
                }
                Ok((text, names.to_vec(), module))
            };
            fields.push((name, items.iter().map(described).collect::<Result<Vec<_>>>()?));
        }
        let implied = self.row_lengths.get(OPERATORS.name).filter(|_| !self.fields.contains_key(GENERATOR_COUNT.name));
        fields.extend(implied.map(|length| (&GENERATOR_COUNT.name, vec![(length.to_string(), Vec::new(), None)])));
        encoded(&(self.task.name, (&ring.0.written, ring.0.parameters, &ring.0.constants), fields, file))
    }

    pub(super) fn row(&self, context: &Context, field: Field) -> Result<String> {
        meter::afford::<[String; 3]>(self.fields.get(field.name).map_or(0, Vec::len));
        let items = self.fields.get(field.name).into_iter().flatten().map(|item| item.render(context, Format::Text));
        Ok(items.collect::<Result<Vec<_>>>()?.join(", "))
    }
}

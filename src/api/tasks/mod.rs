//! Every job as a task with named fields: a subcommand of `holo`, a request of a batch, and a call of `holo_run`.
//!
//! The Rust items here serve the command and the generator of the plugins' functions, and are no part of the
//! stable interface.
#![allow(missing_docs)]

mod advice;
mod classes;
mod equations;
pub mod field;
mod germs;
pub mod hosts;
mod ideals;
mod input;
mod integrals;
mod modules;
mod operators;
mod periods;
mod piped;
mod powers;
mod request;
mod residues;
mod ring;
mod saved;
pub mod schema;
mod singularities;
mod strata;
pub mod subject;
mod systems;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use crate::{Error, Result, Value};

use field::{
    CHECKPOINT, DENOMINATORS, DIALECT, FUNCTION, Field, GENERATOR_COUNT, GRAPH, Kind, LIMITS, MINPOLYS, NUMERATOR,
    PARAMS, VARS, WITH_CONDITIONS,
};
use hosts::{Local, Wrapper};
use input::Input;
pub use request::{Previous, Request};
use schema::Type;
use subject::Subject;

/// The fields of every task.
pub const COMMON: [Field; 6] = [VARS, PARAMS, MINPOLYS, DIALECT, CHECKPOINT, WITH_CONDITIONS];

pub struct Task {
    /// With `-` for `_` on the command line.
    pub name: &'static str,
    pub subject: Subject,
    pub about: &'static str,
    /// The arguments of one example in each line, as the shell takes them.
    pub examples: &'static str,
    pub arguments: &'static [Field],
    pub options: &'static [Field],
    /// A record, which also has [`schema::COMMON_PARTS`], or for plain arithmetic a bare value.
    pub result: Type,
    pub local: Local,
    /// The functions of the hosts that do not follow the rule.
    pub wrappers: &'static [Wrapper],
    run: fn(&Input) -> Result<Value>,
}

impl Task {
    pub fn fields(&self) -> impl Iterator<Item = Field> {
        self.arguments.iter().chain(self.options).copied().chain(COMMON)
    }

    /// Whether a field holds pairs, or relations or elements of a module, which may have several generators.
    pub fn takes_rows_in(&self, field: Field) -> bool {
        [LIMITS.name, GRAPH.name, field::MATRIX.name, field::MATRICES.name].contains(&field.name)
            || matches!(field.kind, Kind::Operator | Kind::Operators | Kind::Elements)
                && self.options.iter().any(|option| option.name == GENERATOR_COUNT.name)
    }

    /// The texts that a line of `examples` gives for each field.
    pub fn read_example(&self, line: &str) -> BTreeMap<&'static str, Vec<String>> {
        let words = line.split('"').enumerate().flat_map(|(k, part)| match k % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        let (mut words, mut fields, mut place) = (words.map(String::from), BTreeMap::<_, Vec<_>>::new(), 0);
        while let Some(word) = words.next() {
            if let Some(name) = word.strip_prefix("--") {
                // Flags such as --latex belong to the command.
                let Some(field) = self.fields().find(|field| field.name == name.replace('-', "_")) else { continue };
                let value = if field.kind == Kind::Flag { None } else { words.next() };
                fields.entry(field.name).or_default().extend(value);
            } else {
                fields.entry(self.arguments[place.min(self.arguments.len() - 1)].name).or_default().push(word);
                place += 1;
            }
        }
        self.name_lone_function(&mut fields);
        fields
    }

    /// On a command line, a numerator without a denominator is the whole function, if the task takes one.
    pub fn name_lone_function(&self, fields: &mut BTreeMap<&'static str, Vec<String>>) {
        let takes_function = self.options.iter().any(|option| option.name == FUNCTION.name);
        if takes_function
            && !fields.contains_key(DENOMINATORS.name)
            && !fields.contains_key(FUNCTION.name)
            && let Some(texts) = fields.remove(NUMERATOR.name)
        {
            fields.insert(FUNCTION.name, texts);
        }
    }
}

pub fn all() -> impl Iterator<Item = &'static Task> {
    [
        residues::TASKS,
        germs::TASKS,
        ideals::TASKS,
        strata::TASKS,
        classes::TASKS,
        operators::TASKS,
        powers::TASKS,
        singularities::TASKS,
        modules::TASKS,
        systems::TASKS,
        periods::TASKS,
        integrals::TASKS,
        equations::TASKS,
    ]
    .into_iter()
    .flatten()
}

pub fn find(name: &str) -> Result<&'static Task> {
    all().find(|task| task.name == name).ok_or_else(|| Error::invalid(format!("unknown task '{name}'")))
}

/// A record for each task.
pub(crate) fn described() -> Value {
    let text = |text: &str| Value::Text(text.into());
    let field = |field: &Field| Value::record(vec![("name", text(field.name)), ("help", text(field.help))]);
    let task = |task: &Task| {
        let [arguments, options] = [task.arguments, task.options].map(|fields| Value::list(fields.iter().map(field)));
        Value::record(vec![
            ("name", text(task.name)),
            ("about", text(task.about)),
            ("arguments", arguments),
            ("options", options),
        ])
    };
    Value::list(all().map(task))
}

fn fold<T>(items: Vec<T>, combine: impl Fn(&T, &T) -> Result<T>) -> Result<T> {
    let mut items = items.into_iter();
    let first = items.next().ok_or_else(|| Error::invalid("the list is empty"))?;
    items.try_fold(first, |all, next| combine(&all, &next))
}

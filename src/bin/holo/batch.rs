//! `holo batch`: one JSON request on each line, one reply on each line. `docs/batch.md` describes the protocol.

use std::io::{self, BufRead, Write};
use std::path::Path;
use std::str::FromStr;

use holonomic::{Context, Error, ErrorKind, Format, Method, Options, Order, Result, Ring};
use serde_json::{Map, Value as Json};

use crate::arguments::seconds;
use crate::input::{self, invalid};
use crate::task::{Generators, Previous, Request, Task};

/// The outer error is that the input cannot be opened, and the inner one that reading or writing broke off.
pub fn run(file: Option<&Path>, defaults: &Options) -> Result<io::Result<()>> {
    let (mut output, mut previous) = (io::stdout().lock(), None);
    Ok(input::open(file)?.split(b'\n').try_for_each(|line| {
        let line = input::decode(line?)
            .map(|text| text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').to_string());
        if line.as_ref().is_ok_and(String::is_empty) {
            return Ok(());
        }
        let mut request = line.and_then(|line| Object::parse(&line));
        let id = request
            .as_mut()
            .ok()
            .and_then(|request| request.take("id"))
            .map_or(String::new(), |id| format!("\"id\": {id}, "));
        match request.and_then(|request| answer(request, defaults, &mut previous)) {
            Ok(result) => writeln!(output, "{{{id}\"result\": {result}}}")?,
            Err(error) => writeln!(output, "{{{id}{}}}", error_field(&error))?,
        }
        output.flush()
    }))
}

pub fn error_field(error: &Error) -> String {
    format!("\"error\": {{\"code\": \"{}\", \"message\": {}}}", error.kind().code(), Json::from(error.to_string()))
}

/// A JSON object whose fields are taken out as they are read, so that those left over can be refused.
struct Object(Map<String, Json>);

impl Object {
    fn parse(line: &str) -> Result<Self> {
        match serde_json::from_str(line) {
            Ok(Json::Object(fields)) => Ok(Self(fields)),
            Ok(_) => Err(Error::new(ErrorKind::Parse, "a request must be a JSON object")),
            Err(error) => Err(Error::new(ErrorKind::Parse, format!("the request is not JSON: {error}"))),
        }
    }

    fn take(&mut self, name: &str) -> Option<Json> {
        self.0.remove(name).filter(|value| !value.is_null())
    }

    fn typed<T>(&mut self, name: &str, kind: &str, convert: impl Fn(Json) -> Option<T>) -> Result<Option<T>> {
        self.take(name)
            .map(|value| convert(value).ok_or_else(|| invalid(format!("'{name}' must be {kind}"))))
            .transpose()
    }

    fn object(&mut self, name: &str) -> Result<Self> {
        Ok(Self(
            self.typed(name, "an object", |value| if let Json::Object(fields) = value { Some(fields) } else { None })?
                .unwrap_or_default(),
        ))
    }

    fn text(&mut self, name: &str) -> Result<Option<String>> {
        self.typed(name, "a string", text)
    }

    fn texts(&mut self, name: &str) -> Result<Option<Vec<String>>> {
        self.typed(name, "a list of strings", |value| {
            if let Json::Array(items) = value { items.into_iter().map(text).collect() } else { None }
        })
    }

    fn count(&mut self, name: &str) -> Result<Option<usize>> {
        self.typed(name, "a natural number", |value| value.as_u64()?.try_into().ok())
    }

    fn choice<T: FromStr<Err = Error>>(&mut self, name: &str) -> Result<Option<T>> {
        self.text(name)?.map(|text| text.parse()).transpose()
    }

    /// An ignored field could silently change the question.
    fn finish(self, place: &str) -> Result<()> {
        self.0.keys().next().map_or(Ok(()), |name| Err(invalid(format!("'{name}' is not supported in {place}"))))
    }
}

/// A number counts as the text that spells it.
fn text(value: Json) -> Option<String> {
    match value {
        Json::String(text) => Some(text),
        Json::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn required<T>(value: Option<T>, name: &str) -> Result<T> {
    value.ok_or_else(|| invalid(format!("'{name}' is missing")))
}

fn answer(mut request: Object, defaults: &Options, previous: &mut Previous) -> Result<String> {
    let (mut settings, mut options) = (request.object("options")?, defaults.clone());
    options.exact = settings.typed("exact", "true or false", |value| value.as_bool())?.unwrap_or(options.exact);
    options.threads = settings.count("threads")?.unwrap_or(options.threads);
    options.seed = settings.typed("seed", "a natural number", |value| value.as_u64())?.or(options.seed);
    options.time_limit = settings.text("time_limit")?.map(|text| seconds(&text)).transpose()?.or(options.time_limit);
    options.memory_limit =
        settings.count("memory_limit")?.map(|mebibytes| mebibytes.saturating_mul(1 << 20)).or(options.memory_limit);
    let method = settings.choice("method")?.unwrap_or_default();
    settings.finish("the options")?;

    let request = read(&required(request.text("task")?, "task")?, request.object("input")?, method)?;
    let context = Context::new(&options)?;
    request.run(&context, previous)?.render(&context, Format::Json)
}

fn read(name: &str, mut input: Object, method: Method) -> Result<Request> {
    if input.texts("params")?.is_some_and(|names| !names.is_empty()) {
        return Err(invalid("symbolic parameters are not supported"));
    }
    let mut order = || input.choice::<Order>("order").map(Option::unwrap_or_default);
    let task = match name {
        "residue" => residue_task(&mut input, method)?,
        "global_residue" => Task::ResidueSum(method),
        "polar_parts" => Task::PolarParts(input.text("factor")?),
        "split_poles" => Task::SplitPoles,
        "solve" => Task::Solve,
        "groebner" => Task::Groebner(order()?),
        "radical" => Task::Radical(order()?),
        "primary_decomposition" => Task::PrimaryDecomposition(order()?),
        "standard_monomials" => Task::StandardMonomials(order()?),
        "normal_form" => Task::NormalForm(order()?),
        "multiplication_matrix" => Task::MultiplicationMatrix(order()?),
        _ => return Err(invalid(format!("unknown task '{name}'"))),
    };
    let on_ideal = !task.takes_function() || matches!(task, Task::NormalForm(_) | Task::MultiplicationMatrix(_));
    let (function, generators) = if on_ideal { ("polynomial", "generators") } else { ("numerator", "denominators") };
    let request = Request {
        ring: input.texts("vars")?.map(|names| Ring::new(&names)).transpose()?,
        function: task.takes_function().then(|| required(input.text(function)?, function)).transpose()?,
        generators: Generators::Texts(required(input.texts(generators)?, generators)?),
        task,
    };
    input.finish(&format!("the input of this {name} task")).map(|()| request)
}

/// The first of the fields that narrow the task. Any other is left over, and so refused.
fn residue_task(input: &mut Object, method: Method) -> Result<Task> {
    if let Some(point) = input.texts("at")? {
        return Ok(Task::ResidueAt(point.join(", "), method));
    }
    if let Some(factor) = input.text("factor")? {
        return Ok(Task::ResiduesOnFactor(factor, method));
    }
    Ok(input.choice("polynomials_in")?.map_or(Task::Residues(method), |order| Task::ResiduePolynomials(order, method)))
}

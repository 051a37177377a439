//! `holo batch`: one JSON request on each line, one reply on each line. `docs/batch.md` describes the protocol.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use holonomic::tasks::field::{CENTRAL, GENERATOR_COUNT, Kind, OPERATORS, VARS, WITH_CONDITIONS};
use holonomic::tasks::{self, Previous, Request};
use holonomic::{Context, Error, ErrorKind, Format, Options, Result, Value};
use serde_json::Value as Json;
use serde_json::value::RawValue;

use crate::arguments::{Settings, seconds};
use crate::input::{self, invalid};

/// The most memory that reading takes for each byte of JSON: the parser's buffer, the text, and a message that quotes it.
const BYTE_COST: usize = 3;

/// The same for each field of an object or item of a list, on its way into a [`Request`].
const ITEM_COST: usize = 128 + size_of::<Value>();

/// The outer error is that the input cannot be opened, and the inner one that reading or writing broke off.
pub fn run(file: Option<&Path>, defaults: &Settings) -> Result<io::Result<()>> {
    Ok(serve(input::open(file)?, defaults))
}

fn serve(mut reader: impl io::BufRead, defaults: &Settings) -> io::Result<()> {
    let (mut output, previous) = (io::stdout().lock(), Previous::default());
    while input::has_more(&mut reader)? {
        let context = input::context(&defaults.options());
        let line = input::line(&context, &mut reader)?;
        let request = match line.as_deref().map(input::trimmed) {
            Ok("") => continue,
            Ok(json) => Object::parse(&context, json),
            Err(error) => Err(error.clone()),
        };
        let id = request.as_ref().ok().and_then(|request| request.get("id"));
        let outcome = request.and_then(|request| context.guard(|| answer(request, defaults, &previous)));
        write!(output, "{{")?;
        if let Some(id) = id {
            write!(output, "\"id\": {id}, ")?;
        }
        match outcome {
            Ok(result) => writeln!(output, "\"result\": {result}}}")?,
            Err(error) => writeln!(output, "{}}}", error_field(&error))?,
        }
        output.flush()?;
    }
    Ok(())
}

pub fn error_field(error: &Error) -> String {
    format!("\"error\": {{\"code\": \"{}\", \"message\": {}}}", error.kind().code(), Json::from(error.to_string()))
}

fn not_json(error: serde_json::Error) -> Error {
    Error::new(ErrorKind::Parse, format!("the request is not JSON: {error}"))
}

/// A JSON object whose fields are taken out as they are read, so that those left over can be refused. They stay in the
/// line until then, and memory is asked for before each is copied.
struct Object<'a> {
    context: &'a Context,
    fields: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    fn parse(context: &'a Context, json: &'a str) -> Result<Self> {
        afford(context, json, ':')?;
        match serde_json::from_str(json) {
            Ok(fields) => Ok(Self { context, fields }),
            Err(error) => {
                input::check_characters(json)?;
                Err(if error.is_data() {
                    Error::new(ErrorKind::Parse, "a request must be a JSON object")
                } else {
                    not_json(error)
                })
            }
        }
    }

    /// The JSON of a field, unless it is missing or null.
    fn get(&self, name: &str) -> Option<&'a str> {
        self.fields.get(name).map(|json| json.get()).filter(|&json| json != "null")
    }

    fn take(&mut self, name: &str) -> Option<&'a str> {
        let json = self.get(name);
        self.fields.remove(name);
        json
    }

    fn object(&mut self, name: &str) -> Result<Self> {
        match self.take(name).unwrap_or("{}") {
            json if json.starts_with('{') => Self::parse(self.context, json),
            _ => Err(mistyped(name, "an object")),
        }
    }

    fn typed<T>(&mut self, name: &str, kind: &str, convert: impl Fn(Json) -> Option<T>) -> Result<Option<T>> {
        let Some(json) = self.take(name) else { return Ok(None) };
        self.context.afford(BYTE_COST * json.len())?;
        convert(scalar(json)?).map(Some).ok_or_else(|| mistyped(name, kind))
    }

    fn text(&mut self, name: &str) -> Result<Option<String>> {
        self.typed(name, "a string", text)
    }

    fn texts(&mut self, name: &str) -> Result<Option<Vec<String>>> {
        self.take(name).map(|json| self.list(name, json)).transpose()
    }

    fn list(&self, name: &str, json: &str) -> Result<Vec<String>> {
        let mistyped = || mistyped(name, "a list of strings");
        afford(self.context, json, ',')?;
        let items: Vec<&RawValue> = serde_json::from_str(json).map_err(|_| mistyped())?;
        let mut texts = Vec::with_capacity(items.len());
        for item in items {
            texts.push(text(scalar(item.get())?).ok_or_else(mistyped)?);
        }
        Ok(texts)
    }

    /// If the field is a list of lists: their items one after the other, and their length.
    fn rows(&mut self, name: &str) -> Result<Option<(Vec<String>, usize)>> {
        let is_nested = |json: &&str| json.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('['));
        let Some(json) = self.get(name).filter(is_nested) else { return Ok(None) };
        self.take(name);
        afford(self.context, json, ',')?;
        let rows: Vec<&RawValue> = serde_json::from_str(json).map_err(not_json)?;
        let (mut entries, mut length) = (Vec::new(), 0);
        for row in rows {
            let row = self.list(name, row.get()).ok().filter(|row| !row.is_empty() && [0, row.len()].contains(&length));
            let row = row.ok_or_else(|| mistyped(name, "a list of strings, or of lists of strings of one length"))?;
            length = row.len();
            entries.extend(row);
        }
        Ok(Some((entries, length)))
    }

    /// If the operators are a module as results have it, puts its parts into the fields that they stand for.
    fn unpack_module(&mut self) -> Result<()> {
        if !self.get(OPERATORS.name).is_some_and(|json| json.starts_with('{')) {
            return Ok(());
        }
        let mut module = self.object(OPERATORS.name)?;
        let parts =
            [("variables", VARS), ("central", CENTRAL), ("generators", GENERATOR_COUNT), ("relations", OPERATORS)];
        for (part, field) in parts {
            let Some(json) = module.fields.remove(part) else { continue };
            match self.get(field.name) {
                // Some tasks take no central variables, and so not the field either.
                None if field.name == CENTRAL.name && self.list(part, json.get())?.is_empty() => {}
                None => _ = self.fields.insert(field.name.into(), json),
                Some(_) if field.name == VARS.name => {}
                Some(_) => return Err(invalid(format!("'{}' is given twice, since the module has it", field.name))),
            }
        }
        // These names do not say which are algebraic, so the request must declare them itself.
        module.take("parameters");
        module.finish("a module")
    }

    fn count(&mut self, name: &str) -> Result<Option<usize>> {
        self.typed(name, "a natural number", |value| value.as_u64()?.try_into().ok())
    }

    fn flag(&mut self, name: &str) -> Result<Option<bool>> {
        self.typed(name, "true or false", |value| value.as_bool())
    }

    /// An ignored field could silently change the question.
    fn finish(self, place: &str) -> Result<()> {
        self.fields.keys().next().map_or(Ok(()), |name| Err(unsupported(name, place)))
    }
}

/// Fails unless there is memory to read JSON that has a separator for each of its items.
fn afford(context: &Context, json: &str, separator: char) -> Result<()> {
    let items = json.matches(separator).count();
    context.afford(json.len().saturating_mul(BYTE_COST).saturating_add(items.saturating_mul(ITEM_COST)))
}

fn mistyped(name: &str, kind: &str) -> Error {
    invalid(format!("'{name}' must be {kind}"))
}

fn unsupported(name: &str, place: &str) -> Error {
    invalid(format!("'{name}' is not supported in {place}"))
}

/// A string, a number or a flag. Lists and objects, which could be huge, become null.
fn scalar(json: &str) -> Result<Json> {
    input::check_characters(json)?;
    if json.starts_with(['[', '{']) { Ok(Json::Null) } else { serde_json::from_str(json).map_err(not_json) }
}

/// A number counts as the text that spells it.
fn text(value: Json) -> Option<String> {
    match value {
        Json::String(text) => Some(text),
        Json::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn answer(mut request: Object, defaults: &Settings, previous: &Previous) -> Result<String> {
    let (mut settings, mut options) = (request.object("options")?, defaults.options());
    options.exact = settings.flag("exact")?.unwrap_or(options.exact);
    options.skip_conditions = settings.flag("conditions")?.map_or(options.skip_conditions, |wanted| !wanted);
    options.threads = settings.count("threads")?.unwrap_or(options.threads);
    options.seed = settings.typed("seed", "a natural number", |value| value.as_u64())?.or(options.seed);
    options.time_limit = settings.text("time_limit")?.map(|text| seconds(&text)).transpose()?.or(options.time_limit);
    options.memory_limit =
        settings.count("memory_limit")?.map(|mebibytes| mebibytes.saturating_mul(1 << 20)).or(options.memory_limit);
    let method = settings.text("method")?.filter(|method| method != "auto");
    let checkpoint = settings.text("checkpoint")?.or(defaults.checkpoint.clone());
    settings.finish("the options")?;

    let name = request.text("task")?.ok_or_else(|| invalid("'task' is missing"))?;
    let task = tasks::find(&name)?;
    let (mut input, place) = (request.object("input")?, format!("the task {name}"));
    if task.takes_rows_in(OPERATORS) {
        input.unpack_module()?;
    }
    let (mut fields, mut row_lengths) = (BTreeMap::new(), BTreeMap::new());
    for field in task.fields() {
        if task.takes_rows_in(field)
            && let Some((entries, length)) = input.rows(field.name)?
        {
            fields.insert(field.name, entries);
            row_lengths.insert(field.name, length);
            continue;
        }
        let is_list = input.get(field.name).is_some_and(|json| json.starts_with('['));
        let texts = match field.kind {
            _ if field.name == WITH_CONDITIONS.name => input.flag(field.name)?.map(|set| vec![set.to_string()]),
            Kind::Operator if is_list && task.takes_rows_in(field) => input.texts(field.name)?,
            Kind::Functions | Kind::Operators | Kind::Elements | Kind::Row => input.texts(field.name)?,
            Kind::Function | Kind::Operator | Kind::Word => input.text(field.name)?.map(|text| vec![text]),
            Kind::Flag => input.flag(field.name)?.filter(|&set| set).map(|_| Vec::new()),
        };
        fields.extend(texts.map(|texts| (field.name, texts)));
    }
    input.finish(&place)?;
    for (name, text) in [("method", method), ("checkpoint", checkpoint)] {
        let Some(text) = text else { continue };
        let field = task.fields().find(|field| field.name == name).ok_or_else(|| unsupported(name, &place))?;
        fields.insert(field.name, vec![text]);
    }
    let context = Context::new(&options)?;
    let request = Request { row_lengths, ..Request::of_texts(task, fields, None) };
    result(&context, &options, &request.run(&context, previous)?)
}

/// A result as a JSON object. Plain arithmetic gives a bare value, which becomes the field `value`.
pub fn result(context: &Context, options: &Options, value: &Value) -> Result<String> {
    let json = value.render(context, Format::Json)?;
    if matches!(value, Value::Record(_)) {
        return Ok(json);
    }
    context.afford(json.len())?;
    Ok(["{\"value\": ", &json, ", \"exact\": ", &options.exact.to_string(), "}"].concat())
}

//! `holo batch`: one JSON request on each line, one reply on each line. `docs/batch.md` describes the protocol.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};
use std::path::Path;

use holonomic::tasks::field::Kind;
use holonomic::tasks::{self, Previous, Request};
use holonomic::{Context, Error, ErrorKind, Format, Options, Result, Value};
use serde_json::{Map, Value as Json};

use crate::arguments::{Settings, seconds};
use crate::input::{self, invalid};

/// The outer error is that the input cannot be opened, and the inner one that reading or writing broke off.
pub fn run(file: Option<&Path>, defaults: &Settings) -> Result<io::Result<()>> {
    let (mut output, previous) = (io::stdout().lock(), Previous::default());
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
        match request.and_then(|request| answer(request, defaults, &previous)) {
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

    fn flag(&mut self, name: &str) -> Result<Option<bool>> {
        self.typed(name, "true or false", |value| value.as_bool())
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

fn answer(mut request: Object, defaults: &Settings, previous: &Previous) -> Result<String> {
    let (mut settings, mut options) = (request.object("options")?, defaults.options());
    options.exact = settings.flag("exact")?.unwrap_or(options.exact);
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
    let mut input = request.object("input")?;
    input.0.extend(method.map(|method| ("method".into(), method.into())));
    input.0.extend(checkpoint.map(|directory| ("checkpoint".into(), directory.into())));
    let mut fields = BTreeMap::new();
    for field in task.fields() {
        let texts = match field.kind {
            Kind::Functions | Kind::Operators | Kind::Elements | Kind::Row => input.texts(field.name)?,
            Kind::Function | Kind::Operator | Kind::Word => input.text(field.name)?.map(|text| vec![text]),
            Kind::Flag => input.flag(field.name)?.filter(|&set| set).map(|_| Vec::new()),
        };
        fields.extend(texts.map(|texts| (field.name, texts)));
    }
    input.finish(&format!("the task {name}"))?;
    let context = Context::new(&options)?;
    result(&context, &options, &Request::of_texts(task, fields, None).run(&context, previous)?)
}

/// A result as a JSON object. Plain arithmetic gives a bare value, which becomes the field `value`.
pub fn result(context: &Context, options: &Options, value: &Value) -> Result<String> {
    let json = value.render(context, Format::Json)?;
    Ok(if matches!(value, Value::Record(_)) {
        json
    } else {
        format!("{{\"value\": {json}, \"exact\": {}}}", options.exact)
    })
}

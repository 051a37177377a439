//! A request whose file is an earlier result, as text or as JSON, so that one job can be piped into the next.

use serde_json::Value as Json;

use super::Request;
use super::field::{CONNECTION_MATRIX, Field, INITIAL, OPERATOR, OPERATORS, PARAMS, VARS};
use super::subject::Subject;
use crate::text::Names;
use crate::{Context, Error, Result, Value};

const FIRST_WORDS: &str = "Variables, in order:";
const SERIES_WORDS: &str = "The series begins with the coefficients";

/// What a result offers.
#[derive(Default)]
struct Earlier {
    variables: Vec<String>,
    operator: Option<String>,
    /// The entries of a connection in one variable, row by row.
    matrix: Vec<String>,
    series: Vec<String>,
}

/// The texts in a value, at any depth.
fn texts(json: &Json) -> Vec<String> {
    match json {
        Json::String(text) => vec![text.clone()],
        Json::Array(items) => items.iter().flat_map(texts).collect(),
        _ => Vec::new(),
    }
}

/// The rest of the first line that fits, and the indented lines after it.
fn block<'a>(text: &'a str, rest_of: impl Fn(&'a str) -> Option<&'a str>) -> Option<Vec<&'a str>> {
    let mut lines = text.lines().skip(1);
    let first = lines.find_map(rest_of)?;
    Some([first].into_iter().chain(lines.take_while(|line| line.starts_with(' '))).collect())
}

impl Earlier {
    fn of_json(json: &Json) -> Result<Self> {
        if let Some(message) = json["error"]["message"].as_str() {
            return Err(Error::invalid(format!("the job before this one has failed: {message}")));
        }
        let result = json.get("result").unwrap_or(json);
        let only = result["matrices"].as_array().filter(|all| all.len() == 1 && all[0].is_array());
        Ok(Self {
            variables: texts(&result["variables"]),
            operator: result["operator"].as_str().map(String::from),
            matrix: only.map_or(Vec::new(), |only| texts(&only[0])),
            series: texts(&result["series"]),
        })
    }

    fn of_text(text: &str) -> Result<Self> {
        let names = text.lines().next().and_then(|line| line.strip_prefix(FIRST_WORDS)).unwrap_or_default();
        let heading = |line: &str| (line.contains(" order ") && line.trim_end().ends_with(':')).then_some("");
        let series = block(text, |line| line.strip_prefix(SERIES_WORDS)).unwrap_or_default();
        let series = series.iter().map(|line| line.trim().trim_end_matches(',')).filter(|line| !line.is_empty());
        let is_in_theta = text.lines().any(|line| line.starts_with("where "));
        Ok(Self {
            variables: Names::parse(names)?.written,
            operator: block(text, heading).filter(|_| !is_in_theta).map(|lines| lines.concat()),
            matrix: Vec::new(),
            series: series.map(String::from).collect(),
        })
    }

    /// The names in some formulas that are no variables, derivatives or constants.
    fn parameters(&self, formulas: &[String]) -> Vec<String> {
        let mut names = Vec::<String>::new();
        for formula in formulas {
            let mut depth = 0;
            let ends_name = |c: char| {
                depth += i32::from(c == '[') - i32::from(c == ']');
                depth == 0 && " +-*/^(),".contains(c)
            };
            for piece in formula.split_inclusive(ends_name).filter(|piece| !piece.ends_with('(')) {
                let name = piece.trim_end_matches(|c| " +-*/^),".contains(c));
                let is_variable = self.variables.iter().any(|own| name == own || name.strip_prefix('d') == Some(own));
                if name.starts_with(|c: char| !c.is_ascii_digit())
                    && name != "I"
                    && !is_variable
                    && !names.iter().any(|own| own == name)
                {
                    names.push(name.into());
                }
            }
        }
        names
    }
}

/// If the file is a result: the request with what it takes from that in its fields.
pub fn with_result_read(context: &Context, request: &Request) -> Result<Option<Request>> {
    let Some(text) =
        request.file.as_deref().map(str::trim_start).filter(|_| request.task.subject == Subject::Equations)
    else {
        return Ok(None);
    };
    context.afford(8 * text.len())?;
    let earlier = match serde_json::from_str::<Json>(text) {
        Ok(json) if json.is_object() => Earlier::of_json(&json)?,
        _ if text.starts_with(FIRST_WORDS) => Earlier::of_text(text)?,
        _ => return Ok(None),
    };
    let (argument, mut fields) = (request.task.arguments[0], request.fields.clone());
    let (formulas, wanted) = match argument.name {
        name if [OPERATOR.name, OPERATORS.name].contains(&name) => {
            (Vec::from_iter(earlier.operator.clone()), "one operator in its usual form; one variable must stay")
        }
        name if name == CONNECTION_MATRIX.name => {
            (earlier.matrix.clone(), "one connection matrix in JSON (--connection --json)")
        }
        _ => (earlier.series.clone(), "a series (--series N)"),
    };
    if formulas.is_empty() {
        return Err(Error::invalid(format!("the input is a result, but this task needs one with {wanted}")));
    }
    let mut offer = |field: Field, texts: Vec<String>| {
        if !texts.is_empty() {
            fields.entry(field.name).or_insert(texts.into_iter().map(Value::Text).collect());
        }
    };
    let initial =
        if ["evaluate", "operator_minimal"].contains(&request.task.name) { earlier.series.clone() } else { Vec::new() };
    if !request.fields.contains_key(VARS.name) {
        offer(PARAMS, earlier.parameters(&[&formulas[..], &initial].concat()));
    }
    offer(INITIAL, initial);
    offer(argument, formulas);
    Ok(Some(Request { task: request.task, fields, row_lengths: request.row_lengths.clone(), file: None }))
}

//! Tasks, their results, and the command line.

use std::process::Command;

use holonomic::ErrorKind;
use holonomic::tasks::field::{Field, Kind};
use holonomic::tasks::{self, Task};
use serde_json::Value;

use super::output;

const HOLO: &str = env!("CARGO_BIN_EXE_holo");

fn subcommand(task: &Task) -> String {
    task.name.replace('_', "-")
}

pub fn error_codes() -> Vec<String> {
    use ErrorKind::*;
    [Parse, InvalidArgument, NotIsolated, NumeratorPole, Limit, Cancelled, Inapplicable, Internal, NotHolonomic]
        .map(|kind| format!("{kind:?} = {}", kind.code()))
        .into()
}

fn typed(field: Field) -> String {
    let kind = match field.kind {
        Kind::Function => "function",
        Kind::Functions => "functions",
        Kind::Operator => "operator",
        Kind::Operators => "operators",
        Kind::Elements => "elements",
        Kind::Row => "row",
        Kind::Word => "word",
        Kind::Flag => "flag",
    };
    format!("{}: {kind}", field.name)
}

pub fn fields() -> Vec<String> {
    let line = |task: &Task, (place, field)| match place {
        _ if place < task.arguments.len() => format!("{} argument {place} {}", task.name, typed(field)),
        _ if place < task.arguments.len() + task.options.len() => format!("{} option {}", task.name, typed(field)),
        _ => format!("* option {}", typed(field)),
    };
    tasks::all().flat_map(|task| task.fields().enumerate().map(move |field| line(task, field))).collect()
}

/// The fields that the examples in the help give.
pub fn results() -> Vec<String> {
    let mut lines = Vec::new();
    for task in tasks::all() {
        for example in task.examples.lines().filter(|line| !line.contains("--format") && !line.contains("--latex")) {
            let line = format!("\"$0\" {} {} --json", subcommand(task), example.replace("--json", ""));
            let result = serde_json::from_str(&output(Command::new("sh").args(["-c", &line, HOLO]))).unwrap();
            leaves(&result, task.name.into(), &mut lines);
        }
    }
    lines
}

fn leaves(value: &Value, place: String, lines: &mut Vec<String>) {
    match value {
        Value::Object(fields) => fields.iter().for_each(|(name, part)| leaves(part, format!("{place}.{name}"), lines)),
        Value::Array(items) => items.iter().for_each(|item| leaves(item, format!("{place}[]"), lines)),
        Value::String(_) => lines.push(place + ": string"),
        Value::Number(_) => lines.push(place + ": number"),
        Value::Bool(_) => lines.push(place + ": boolean"),
        Value::Null => lines.push(place + ": null"),
    }
}

pub fn flags() -> Vec<String> {
    let common: Vec<_> = fields()
        .iter()
        .filter_map(|line| Some(format!("--{}", line.strip_prefix("* option ")?.split_once(':')?.0)))
        .collect();
    let mut lines = Vec::new();
    for name in tasks::all().map(subcommand).chain(["batch", "completions", "manual"].map(String::from)) {
        let mut owner = name.as_str();
        for line in output(Command::new(HOLO).args([&name, "--help"])).lines() {
            if line == "General options:" {
                owner = "*";
            }
            // Wrapped lines of the help are indented further.
            if let Some(option) = line.strip_prefix("      --") {
                let mut words = option.split(' ');
                let flag = format!("--{}", words.next().unwrap());
                let value = if words.next().is_some_and(|word| word.starts_with('<')) { " VALUE" } else { "" };
                lines.push(format!("{} {flag}{value}", if common.contains(&flag) { "*" } else { owner }));
            }
        }
        lines.push(name);
    }
    lines
}

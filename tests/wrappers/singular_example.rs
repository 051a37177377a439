//! An example of the command line, as a Singular user would write it. Its names must be single letters.

use std::collections::{BTreeMap, BTreeSet};

use holonomic::tasks::field::{Field, GRAPH, Kind, MATRIX, PARAMS, VARS};
use holonomic::tasks::hosts::Arguments;

use super::call::{Call, alternative};
use super::{listed, quoted};

type Fields = BTreeMap<&'static str, Vec<String>>;

/// With every `*` written out, and `Dx` for `dx`.
fn polynomial(text: &str) -> String {
    let mut written = String::new();
    for letter in text.chars() {
        let ends_factor = written.ends_with(|last: char| last != 'D' && (last.is_alphanumeric() || last == ')'));
        if ends_factor && (letter.is_alphabetic() || letter == '(') {
            written.push('*');
        }
        written.push(if letter == 'd' { 'D' } else { letter });
    }
    written.split_once(" = ").map_or(written.clone(), |(left, right)| format!("{left}-({right})"))
}

/// A polynomial, a quotient as a list of two, and anything else as a string.
fn expression(field: Field, text: &str) -> String {
    match text.split('/').collect::<Vec<_>>()[..] {
        _ if ["[", "exp", "sqrt", "^("].iter().any(|sign| text.contains(sign)) => quoted(text),
        [_] => polynomial(text),
        [top, bottom] if field.has_quotients => format!("list({}, {})", polynomial(top), polynomial(bottom)),
        _ => quoted(text),
    }
}

fn items(field: Field, texts: &[String]) -> Vec<String> {
    texts.iter().flat_map(|text| text.split(", ")).map(|text| expression(field, text)).collect()
}

fn value(field: Field, texts: &[String]) -> String {
    match field.kind {
        Kind::Flag => "1".into(),
        Kind::Word if texts[0].starts_with(char::is_alphabetic) => quoted(&texts[0]),
        Kind::Word => texts[0].clone(),
        Kind::Row if [GRAPH.name, MATRIX.name].contains(&field.name) => quoted(&texts[0]),
        Kind::Row => format!("list({})", listed(texts[0].split(','), polynomial)),
        Kind::Function | Kind::Operator => expression(field, &texts[0]),
        Kind::Functions | Kind::Operators | Kind::Elements => {
            let items = items(field, texts);
            let is_ideal = items.iter().all(|item| !item.starts_with('"') && !item.starts_with("list"));
            format!("{}({})", if is_ideal { "ideal" } else { "list" }, items.join(", "))
        }
    }
}

/// The fields of the wrapper's own example, or of the first of the task's that has all it takes.
fn chosen(call: &Call) -> Fields {
    if let Some(line) = call.wrapper.example {
        return call.task.read_example(line);
    }
    let fits = |fields: &Fields| call.wrapper.takes.iter().all(|field| fields.contains_key(field.name));
    let found = call.task.examples.lines().map(|line| call.task.read_example(line)).find(fits);
    found.unwrap_or_else(|| panic!("{} needs an example", call.name))
}

/// The lines that make the basering, which is a Weyl algebra if the example has operators.
fn ring(call: &Call, fields: &Fields) -> String {
    let parameters = fields.get(PARAMS.name).map_or("", |texts| &texts[0]);
    let (mut letters, mut has_operators) = (BTreeSet::new(), false);
    for field in call.task.fields().filter(|field| !matches!(field.kind, Kind::Row | Kind::Word)) {
        for text in fields.get(field.name).into_iter().flatten() {
            has_operators |= matches!(field.kind, Kind::Operator | Kind::Operators);
            let names = text.replace("exp", "").replace("sqrt", "").replace('d', "");
            letters.extend(names.chars().filter(|&letter| letter.is_alphabetic() && !parameters.contains(letter)));
        }
    }
    letters
        .extend(fields.get(VARS.name).into_iter().flat_map(|texts| texts[0].chars().filter(char::is_ascii_alphabetic)));
    // Terms and constant matrices have no variable.
    letters.extend(letters.is_empty().then_some('t'));
    let field = if parameters.is_empty() { "0".into() } else { format!("(0, {parameters})") };
    let variables = listed(&letters, char::to_string);
    if !has_operators {
        return format!("  ring R = {field}, ({variables}), dp;\n");
    }
    let derivatives = listed(&letters, |letter| format!("D{letter}"));
    let commutative = format!("  ring R = {field}, ({variables}, {derivatives}), dp;\n");
    format!("  LIB \"nctools.lib\";\n{commutative}  def W = Weyl();\n  setring W;\n")
}

pub fn of(call: &Call) -> String {
    let fields = chosen(call);
    let mut arguments = Vec::new();
    for argument in call.positional() {
        let other = alternative(call.task, argument.field).filter(|other| fields.contains_key(other.name));
        let field = other.unwrap_or(argument.field);
        match call.wrapper.arguments {
            Arguments::Pair | Arguments::Items => arguments.extend(items(field, &fields[field.name])),
            Arguments::InOrder | Arguments::Reversed | Arguments::WholeFunction => {
                arguments.push(value(field, &fields[field.name]))
            }
        }
    }
    for option in call.options().into_iter().filter(|option| fields.contains_key(option.name)) {
        arguments.extend([quoted(option.name), value(option, &fields[option.name])]);
    }
    let called = format!("{}({})", call.name, arguments.join(", "));
    let lines =
        call.wrapper.exports.map_or(called.clone(), |name| format!("def S = {called};\n  setring S;\n  {name}"));
    format!("  \"EXAMPLE:\"; echo = 2;\n{}  {lines};\n", ring(call, &fields))
}

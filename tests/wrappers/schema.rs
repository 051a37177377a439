//! The schemas of results: what the plugins must know of them, and whether results keep to them.

use std::collections::BTreeSet;

use holonomic::tasks::schema::{COMMON_PARTS, COMPONENT_PARTS, Part, Type};
use holonomic::tasks::{self, Previous, Request};
use holonomic::{Context, Options, Value};

/// The fields with two types, whose converters look at the items: records or matrices, and pairs or scalars.
const TOLD_BY_ITEMS: [&str; 2] = ["matrices", "exponents"];

/// The fields of a record, or of the records in a list, without those of every component.
pub fn inner_parts(holds: Type) -> &'static [Part] {
    match holds {
        Type::Record(parts) | Type::Component(parts) => parts,
        Type::List(item) => inner_parts(*item),
        _ => &[],
    }
}

/// The fields of all results, at any depth.
fn every_part() -> Vec<Part> {
    let mut parts = [COMMON_PARTS, COMPONENT_PARTS].concat();
    parts.extend(tasks::all().flat_map(|task| inner_parts(task.result)));
    let mut next = 0;
    while next < parts.len() {
        parts.extend(inner_parts(parts[next].holds));
        next += 1;
    }
    parts
}

/// The names of the fields that have such a type in some result.
pub fn names_of(is_wanted: fn(Type) -> bool) -> BTreeSet<&'static str> {
    every_part().iter().filter(|part| is_wanted(part.holds)).map(|part| part.name).collect()
}

/// The same for a plugin that sees only the name, which must then have no other type elsewhere.
pub fn names_only_of(is_wanted: fn(Type) -> bool) -> BTreeSet<&'static str> {
    let names = names_of(is_wanted);
    for part in every_part() {
        assert!(
            is_wanted(part.holds) || TOLD_BY_ITEMS.contains(&part.name) || !names.contains(part.name),
            "the field {} has two types",
            part.name
        );
    }
    names
}

fn check_record(value: &Value, parts: &[Part], place: &str, faults: &mut BTreeSet<String>) {
    let Value::Record(record) = value else { return };
    for (name, item) in record.fields() {
        match parts.iter().find(|part| part.name == *name) {
            Some(part) => check(item, part.holds, &format!("{place}.{name}"), faults),
            None => drop(faults.insert(format!("{place}.{name} is not in the schema"))),
        }
    }
    let missing = parts.iter().filter(|part| !part.is_optional && value.field(part.name).is_none());
    faults.extend(missing.map(|part| format!("{place}.{} is missing", part.name)));
}

fn has_decimals(rows: &[Value]) -> bool {
    matches!(rows, [Value::List(row), ..] if matches!(row[..], [Value::Decimal(_), ..]))
}

/// Adds the places at which a value is not of the type.
fn check(value: &Value, holds: Type, place: &str, faults: &mut BTreeSet<String>) {
    let mut each = |items: &[Value], holds| items.iter().for_each(|item| check(item, holds, place, faults));
    match (holds, value) {
        (Type::Flag, Value::Bool(_))
        | (Type::Count, Value::Count(_))
        | (Type::Integer, Value::Integer(_))
        | (Type::Number, Value::Number(_) | Value::Function(_))
        | (Type::Text | Type::Name, Value::Text(_))
        | (Type::Polynomial | Type::Function | Type::Element | Type::Class, Value::Function(_))
        | (Type::Ideal, Value::Ideal(_))
        | (Type::Operator | Type::Element, Value::Operator(_))
        | (Type::Class, Value::Class(_))
        | (Type::Module, Value::Module(_))
        | (Type::Decimal, Value::Decimal(_)) => {}
        (Type::List(item), Value::List(items)) => each(items, *item),
        (Type::Element, Value::List(items)) => each(items, Type::Element),
        (Type::Polynomial, Value::Text(text)) if text == "infinity" => {}
        (Type::Matrix, Value::List(rows)) if has_decimals(rows) => each(rows, Type::List(&Type::Decimal)),
        (Type::Matrix, Value::List(rows)) => each(rows, Type::List(&Type::Number)),
        (Type::Roots, Value::List(pairs)) => each(pairs, Type::Pair(&Type::Number, &Type::Count)),
        (Type::Triples, Value::List(triples)) => {
            let is_triple = |item: &Value| matches!(item, Value::List(three) if matches!(three[..], [Value::Number(_), Value::Count(_), Value::Count(_)]));
            faults.extend((!triples.iter().all(is_triple)).then(|| format!("{place} holds no triples")));
        }
        (Type::Pair(first, second), Value::List(items)) if items.len() == 2 => {
            each(&items[..1], *first);
            each(&items[1..], *second);
        }
        (Type::Record(parts), Value::Record(_)) => check_record(value, parts, place, faults),
        (Type::Component(parts), Value::Record(_)) => {
            check_record(value, &[COMPONENT_PARTS, parts].concat(), place, faults);
        }
        _ => drop(faults.insert(format!("{place} has another type"))),
    }
}

#[test]
fn the_results_of_the_examples_keep_to_their_schemas() {
    let mut faults = BTreeSet::new();
    for task in tasks::all() {
        for line in task.examples.lines() {
            let context = Context::new(&Options::default()).unwrap();
            let request = Request::of_texts(task, task.read_example(line), None);
            let result = request.run(&context, &Previous::default()).unwrap();
            match (task.result, &result) {
                (Type::Record(parts), Value::Record(_)) => {
                    check_record(&result, &[COMMON_PARTS, parts].concat(), task.name, &mut faults);
                }
                (holds, _) => check(&result, holds, task.name, &mut faults),
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

//! The reference tables of the manual that belong to no plugin.

use holonomic::tasks::field::{Field, Kind};
use holonomic::tasks::hosts::C;
use holonomic::tasks::schema::{COMMON_PARTS, COMPONENT_PARTS, Part, Type};
use holonomic::tasks::{self, Task};

use super::schema::inner_parts;
use super::{NOTICE, call, code, listed};

const END: &str = "<!-- End of the generated table. -->\n";

/// The page with these tables in its marked places.
pub fn with_tables(page: &str, tables: &[String]) -> String {
    let start = format!("<!-- {NOTICE} -->\n");
    let mut pieces = page.split(&start);
    let mut text = pieces.next().unwrap().to_string();
    assert_eq!(pieces.clone().count(), tables.len(), "each table needs the line {start}");
    for (piece, table) in pieces.zip(tables) {
        let (_, after) = piece.split_once(END).expect("a generated table has no end");
        text += &format!("{start}\n{table}\n{END}{after}");
    }
    text
}

pub fn table<const N: usize>(heads: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let lines = rows.into_iter().map(|row| format!("| {} |\n", row.join(" | ")).replace("|  |", "| |"));
    format!("| {} |\n{}|\n", heads.join(" | "), "|---".repeat(N)) + &lines.collect::<String>()
}

pub fn requests() -> String {
    let row = |task: &Task| {
        let argument = |&field: &Field| match call::alternative(task, field) {
            Some(other) => format!("`{}` or `{}`", field.name, other.name),
            None => code(field.name),
        };
        [code(task.name), listed(task.arguments, argument), listed(call::own_options(task), |field| code(field.name))]
    };
    table(["task", "arguments", "further fields"], tasks::all().map(row))
}

pub fn fields() -> String {
    let row = |field: Field| {
        let form = match field.kind {
            Kind::Functions | Kind::Operators | Kind::Elements | Kind::Row => "list",
            Kind::Function | Kind::Operator | Kind::Word => "one",
            Kind::Flag => "true",
        };
        [code(field.name), form.into(), field.help.replace('*', "\\*")]
    };
    // These two stand among the options of a request.
    let fields = tasks::all().flat_map(Task::fields).filter(|field| !["method", "checkpoint"].contains(&field.name));
    table(["field", "value", "meaning"], fields.map(row).collect::<std::collections::BTreeSet<_>>())
}

fn noun(holds: Type) -> String {
    let word = match holds {
        Type::List(item) => return format!("[{}]", noun(*item)),
        Type::Pair(first, second) => return format!("({}, {})", noun(*first), noun(*second)),
        Type::Flag => "flag",
        Type::Count => "count",
        Type::Integer => "integer",
        Type::Number => "number",
        Type::Text => "text",
        Type::Name => "name",
        Type::Polynomial => "polynomial",
        Type::Function => "function",
        Type::Ideal => "ideal",
        Type::Operator => "operator",
        Type::Element => "element",
        Type::Class => "class",
        Type::Module => "module",
        Type::Decimal => "decimal",
        Type::Matrix => "matrix",
        Type::Triples => "[(number, count, count)]",
        Type::Roots => "[(number, count)]",
        Type::Record(_) => "record",
        Type::Component(_) => "component",
    };
    word.into()
}

/// A row for each field, followed by those of the fields inside it.
fn rows(parts: &[Part], prefix: &str) -> Vec<[String; 3]> {
    let mut all = Vec::new();
    for part in parts {
        let (name, mark) = (format!("{prefix}{}", part.name), if part.is_optional { "?" } else { "" });
        all.push([code(&name), noun(part.holds) + mark, part.meaning.into()]);
        all.extend(rows(inner_parts(part.holds), &format!("{name}.")));
    }
    all
}

pub fn common() -> String {
    table(["field", "type", "meaning"], rows(COMMON_PARTS, ""))
}

pub fn component() -> String {
    table(["field", "type", "meaning"], rows(COMPONENT_PARTS, ""))
}

pub fn results() -> String {
    // Tasks with the same result share its rows.
    let mut groups: Vec<(Vec<&str>, Vec<[String; 3]>)> = Vec::new();
    for task in tasks::all() {
        let own = match task.result {
            Type::Record(parts) => rows(parts, ""),
            bare => vec![["".into(), noun(bare), "a bare value".into()]],
        };
        match groups.iter_mut().find(|group| group.1 == own) {
            Some(group) => group.0.push(task.name),
            None => groups.push((vec![task.name], own)),
        }
    }
    let mut all = Vec::new();
    for (names, rows) in groups {
        let mut heading = listed(names, code);
        all.extend(rows.into_iter().map(|[name, holds, meaning]| [std::mem::take(&mut heading), name, holds, meaning]));
    }
    table(["task", "field", "type", "meaning"], all)
}

pub fn c_functions() -> String {
    let row = |call: call::Call| {
        let with = call.wrapper.takes.iter().map(|field| format!(" with `{}`", field.name));
        [code(call.task.name) + &with.collect::<String>(), format!("`holo_{}`", call.name)]
    };
    table(["task", "C function"], call::all(C).into_iter().filter(|call| call.name != call.task.name).map(row))
}

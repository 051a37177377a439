//! The functions of the Risa/Asir plugin, and what it must know about fields.

use holonomic::tasks::field::{CLASS, CLASSES, Field, INTEGRAND, Kind, POWERS};
use holonomic::tasks::hosts::{ASIR, Arguments, Returns};
use holonomic::tasks::schema::Type;
use holonomic::tasks::{self, COMMON};

use super::call::{Argument, Call, Role, capitalised};
use super::schema::{names_of, names_only_of};
use super::singular::calls;
use super::{NOTICE, code, listed, manual, quoted, wrapped};

const WIDTH: usize = 120;

fn variable(argument: Argument) -> String {
    if argument.role == Role::Module { "M".into() } else { capitalised(argument.field.name) }
}

/// The variables, if an argument is a class and so brings them.
fn variables_of_class(call: &Call) -> Option<String> {
    let class = call.arguments.iter().find(|argument| [CLASS.name, CLASSES.name].contains(&argument.field.name))?;
    Some(format!("class_variables({})", variable(*class)))
}

fn parameters(call: &Call) -> String {
    let mut names: Vec<_> = call.arguments.iter().copied().map(variable).collect();
    if call.wrapper.arguments == Arguments::Pair {
        names = vec!["P".into(), "Q".into()];
    }
    if call.wrapper.body.is_none() && variables_of_class(call).is_none() {
        names.push("V".into());
    }
    names.extend(call.taken.iter().copied().map(variable));
    names.join(", ")
}

fn request(call: &Call) -> String {
    let pair = |argument: Argument| match call.wrapper.arguments {
        Arguments::Pair => format!("[\"{}\", [P, Q]]", argument.field.name),
        _ => format!("[\"{}\", {}]", argument.field.name, variable(argument)),
    };
    let mut pairs: Vec<_> = call.positional().filter(|argument| argument.role == Role::Plain).map(pair).collect();
    pairs.extend(call.flags.iter().map(|flag| format!("[\"{}\", 1]", flag.name)));
    let plain = format!("[{}]", pairs.join(", "));
    let Some(other) = call.positional().find(|argument| argument.role != Role::Plain) else { return plain };
    let other = format!("{}_fields({})", if other.role == Role::Module { "module" } else { "class" }, variable(other));
    if pairs.is_empty() { other } else { format!("append({plain}, {other})") }
}

fn function(call: &Call) -> String {
    let (task, answers) = (quoted(call.task.name), listed(call.answers(), |part| quoted(part.name)));
    let rest = format!("{}, {}, getopt()", request(call), variables_of_class(call).unwrap_or("V".into()));
    let mut body = match (call.wrapper.body, call.wrapper.returns) {
        (Some(helper), _) => format!("{}({}, getopt())", helper.name, parameters(call)),
        (_, Returns::AnswerOr(value)) => format!("ask_or({value}, {task}, {answers}, {rest})"),
        _ => format!("ask({task}, [{answers}], {rest})"),
    };
    if let Some(helper) = call.wrapper.conversion {
        body = format!("{}({body})", helper.name);
    }
    format!(
        "\ndef {}({}) {{\n{}}}\n",
        call.name,
        parameters(call),
        wrapped(&format!("  return {body};"), WIDTH, "    ")
    )
}

pub fn functions() -> String {
    let calls = calls(ASIR);
    let names = wrapped(&format!("localf {}$", listed(&calls, |call| call.name.clone())), WIDTH, "  ");
    format!("/* {NOTICE} */\n\n{names}") + &calls.iter().map(function).collect::<String>()
}

/// The name of a field, what request.rr makes of its items, and whether it is a list.
fn described(field: Field) -> String {
    let kind = match (field.kind, field.value) {
        _ if field.name == INTEGRAND.name => "integrand",
        _ if field.name == POWERS.name => "function",
        (_, "MASSES" | "SQUARES" | "MOMENTA" | "VALUES" | "VERTICES" | "BETA") => "function",
        (_, "RANGES") => "limit",
        (_, "EDGES") => "edge",
        (_, "CLASS") => "class",
        (Kind::Function | Kind::Functions, _) => "function",
        (Kind::Operator | Kind::Operators, _) => "operator",
        (Kind::Elements, _) => "element",
        (Kind::Flag, _) => "flag",
        (_, "POINT" | "NUMBER" | "NUMBERS" | "INTEGERS") => "number",
        (_, "ORDER") => "order",
        (Kind::Row | Kind::Word, _) => "word",
    };
    let is_plural = matches!(field.kind, Kind::Functions | Kind::Operators | Kind::Elements | Kind::Row);
    format!("[\"{}\",\"{kind}\",{}]", field.name, u8::from(is_plural))
}

pub fn fields() -> String {
    let define = |name, is_wanted| format!("#define {name} [{}]\n", listed(names_only_of(is_wanted), quoted));
    let mut text =
        format!("/* {NOTICE} */\n\n/* The fields of results, and the tasks with a bare value, by type. */\n");
    text += &define("TEXT_FIELDS", |holds| {
        matches!(holds, Type::Text | Type::List(Type::Text | Type::Pair(Type::Text, _)))
    });
    text += &define("CLASS_FIELDS", |holds| matches!(holds, Type::Class | Type::List(Type::Class)));
    text += &define("MATRIX_FIELDS", |holds| matches!(holds, Type::Matrix));
    let class_tasks = tasks::all().filter(|task| matches!(task.result, Type::Class));
    text += &format!("#define CLASS_TASKS [{}]\n", listed(class_tasks, |task| quoted(task.name)));
    let text_tasks = tasks::all().filter(|task| matches!(task.result, Type::Text));
    text += &format!("#define TEXT_TASKS [{}]\n", listed(text_tasks, |task| quoted(task.name)));
    text += "\nlocalf task_fields$\n\n/* For each field of a task: its name, its kind, and whether it is a list. */\n";
    text += "def task_fields(Task) {\n";
    for task in tasks::all() {
        let own = task.fields().filter(|field| COMMON.iter().all(|common| common.name != field.name));
        text +=
            &wrapped(&format!("  if (Task == \"{}\") return [{}];", task.name, listed(own, described)), WIDTH, "    ");
    }
    text + "  fail(\"unknown task '\" + Task + \"'\");\n}\n"
}

pub fn name_fields() -> String {
    let names = listed(names_of(|holds| matches!(holds, Type::Name | Type::List(Type::Name))), quoted);
    format!("/* {NOTICE} */\n\nstatic const char *const NAME_FIELDS[] = {{{names}}};\n")
}

pub fn reference() -> String {
    let row = |call: &Call| {
        let options = listed(call.options(), |field| code(field.name));
        [format!("`{}({})`", call.name, parameters(call)), options, call.gives()]
    };
    manual::table(["`holo.`", "options", "returns"], calls(ASIR).iter().map(row))
}

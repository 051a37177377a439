//! The subcommand of a task, and the fields that its arguments give.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use holonomic::tasks::Task;
use holonomic::tasks::field::{
    CHECKPOINT, CLASS, CONSTANT_TERM, DIAGONAL, DIALECT, F, FACTORS, FUNCTION, Field, GRAPH, INTEGRAND, Kind,
    OPERATORS, READING,
};

/// What a task works on. Some tasks take one of these as an argument, and others as an option in its place.
const OPERANDS: [Field; 9] = [CLASS, INTEGRAND, OPERATORS, F, FACTORS, FUNCTION, CONSTANT_TERM, DIAGONAL, GRAPH];

/// The identifier of the option that gives the last argument.
const BY_NAME: &str = "last argument";

pub fn dashed(name: &str) -> String {
    name.replace('_', "-")
}

pub fn is_operand(field: &Field) -> bool {
    OPERANDS.iter().any(|operand| operand.name == field.name)
}

pub fn file_option(help: &'static str) -> Arg {
    Arg::new("file").long("file").value_name("PATH").value_parser(value_parser!(PathBuf)).help(help)
}

fn option(field: Field) -> Arg {
    let long = if field.name == DIALECT.name { "from".into() } else { dashed(field.name) };
    let option = Arg::new(field.name).long(long).help(field.help).help_heading(field.heading);
    match field.kind {
        Kind::Flag => option.action(ArgAction::SetTrue),
        _ if field.is_list() => option.value_name(field.value).action(ArgAction::Append),
        _ => option.value_name(field.value),
    }
}

/// The last argument, if it may also be given as the option that it is in other tasks.
fn named_argument(task: &Task) -> Option<Field> {
    task.arguments.last().copied().filter(is_operand)
}

pub fn of(task: &Task) -> Command {
    let name = dashed(task.name);
    let examples: Vec<String> = task.examples.lines().map(|arguments| format!("  holo {name} {arguments}")).collect();
    let argument = |(place, field): (usize, &Field)| {
        let many = field.is_list() && place + 1 == task.arguments.len();
        let action = if many { ArgAction::Append } else { ArgAction::Set };
        Arg::new(field.name).value_name(field.value).help(field.help).action(action)
    };
    let by_name = |field: Field| {
        option(field).id(BY_NAME).conflicts_with(field.name).help("The last argument, given by its name")
    };
    let file = file_option(
        "Read the arguments that are left out from a file: a list, or a system of msolve or PHCpack [default: standard input]",
    );
    Command::new(&name)
        // Messages and batches spell the name so.
        .aliases((name != task.name).then_some(task.name))
        .about(task.about)
        .after_help(format!("Examples:\n{}", examples.join("\n")))
        .args(task.arguments.iter().enumerate().map(argument))
        .args(task.fields().skip(task.arguments.len()).filter(|field| field.name != CHECKPOINT.name).map(option))
        .args(named_argument(task).map(by_name).map(|option| option.help_heading(READING)))
        .arg(file.help_heading(READING))
}

/// The texts of each field that is given.
pub fn fields(task: &Task, matches: &ArgMatches) -> BTreeMap<&'static str, Vec<String>> {
    let values = |id: &str| Some(matches.get_many::<String>(id)?.map(|text| text.trim().to_string()).collect());
    let texts = |field: Field| match field.kind {
        Kind::Flag => matches.get_flag(field.name).then(Vec::new),
        _ => values(field.name),
    };
    let named = named_argument(task).and_then(|field| Some((field.name, values(BY_NAME)?)));
    task.fields().filter_map(|field| Some((field.name, texts(field)?))).chain(named).collect()
}

//! The Singular library, and the table of tasks of its module.

use holonomic::tasks::field::{Field, Kind};
use holonomic::tasks::hosts::{Arguments, Local, Returns, SINGULAR, Wrapper};
use holonomic::tasks::schema::Type;
use holonomic::tasks::{self, Task};

use super::call::{self, Argument, Call, Role, capitalised};
use super::{NOTICE, code, listed, manual, quoted, read, singular_example, wrapped};

const WIDTH: usize = 100;

/// The functions of a host without keywords. One that omits the task's argument takes an option in its place.
pub fn calls(plain: Wrapper) -> Vec<Call> {
    let mut calls = call::all(plain);
    for call in &mut calls {
        for argument in &mut call.arguments {
            if call.wrapper.omits.iter().any(|field| field.name == argument.field.name) {
                *argument = call.taken.remove(0);
            }
        }
    }
    calls
}

/// Singular reserves many words, such as `numerator` and `weight`, so arguments are letters.
fn variable(argument: Argument) -> String {
    let letter = match (argument.role, argument.field.name) {
        (Role::Module, _) => "M",
        (Role::ClassOrDenominators, _) | (_, "class") => "c",
        (_, "numerator" | "function" | "constant_term" | "diagonal") => "g",
        (_, "graph") => "edges",
        (_, "dimension") => "D",
        (_, "functions") => "gs",
        (_, "polynomial" | "f") => "f",
        (_, "factors") => "fs",
        (_, "denominators") => "F",
        (_, "generators" | "operators") => "I",
        (_, "operator" | "element") => "P",
        (_, "integrand") => "u",
        (_, "at") => "p",
        (_, "root") => "a",
        (_, "matrix" | "matrices") => "A",
        (_, "support") => "I",
        (_, "weight") => "w",
        (_, "over") => "over",
        (_, name) => return format!("the{}", capitalised(name)),
    };
    letter.into()
}

fn variables(call: &Call) -> Vec<String> {
    match call.wrapper.arguments {
        Arguments::Pair => vec!["P".into(), "Q".into()],
        Arguments::Items => Vec::new(),
        Arguments::InOrder | Arguments::Reversed | Arguments::WholeFunction => {
            call.positional().map(variable).collect()
        }
    }
}

fn shown_arguments(call: &Call) -> String {
    if call.wrapper.arguments == Arguments::Items { "...".into() } else { variables(call).join(", ") }
}

fn argument_help(call: &Call) -> String {
    let help = |argument: Argument| {
        let noun = match (argument.role, argument.field.kind) {
            (Role::Module, _) => "a D-module",
            (Role::ClassOrDenominators, _) => "a class, or an ideal F for [1/(F[1]..F[n])]",
            _ if argument.field.name == "class" => "a class",
            _ if argument.field.name == "at" => "a point",
            _ if argument.field.name == "integrand" => "a function, a string or a result of holoIntegrand",
            _ if argument.field.name == "graph" => "a list of pairs of vertices, or a string such as 1-2,2-3,3-1",
            _ if argument.field.name == "dimension" => "the dimension of space-time",
            (_, Kind::Function) if argument.field.has_quotients => "a function",
            (_, Kind::Function) => "a poly",
            (_, Kind::Functions) => {
                return format!("{} the {}, an ideal or a list", variable(argument), argument.field.name);
            }
            (_, Kind::Operator) => "an operator",
            (_, Kind::Operators) => "an ideal of operators",
            _ => &(argument.field.help[..1].to_lowercase() + &argument.field.help[1..]),
        };
        format!("{} {noun}", variable(argument))
    };
    match call.wrapper.arguments {
        Arguments::Pair | Arguments::Items => format!("the arguments are {}", call.task.arguments[0].name),
        Arguments::InOrder | Arguments::Reversed | Arguments::WholeFunction => {
            call.positional().map(help).collect::<Vec<_>>().join("; ")
        }
    }
}

/// Singular's type for a value, and the procedure of conversions.lib that makes it.
fn singular_type(holds: Type) -> (&'static str, Option<&'static str>) {
    match holds {
        Type::Flag | Type::Count | Type::Integer => ("int", None),
        Type::Number => ("number", None),
        Type::Text | Type::Name | Type::Decimal => ("string", None),
        Type::Polynomial => ("poly", Some("asPoly")),
        Type::Function => ("function", None),
        Type::Ideal => ("ideal", None),
        Type::Operator => ("poly", None),
        Type::Element => ("poly or vector", Some("asElement")),
        Type::Class => ("class", None),
        Type::Module => ("ideal or module", None),
        Type::Matrix => ("matrix", Some("asMatrix")),
        Type::Roots => ("list of an ideal and an intvec, as from bfct", Some("asRoots")),
        Type::List(Type::Count) => ("intvec", Some("asIntvec")),
        Type::List(Type::Polynomial) => ("ideal", Some("asIdeal")),
        Type::List(Type::Element) => ("ideal or module", Some("asRows")),
        Type::List(_) | Type::Pair(..) | Type::Triples => ("list", None),
        Type::Record(_) | Type::Component(_) => ("record", None),
    }
}

/// The type of the field that is returned, or of the whole result.
fn returned(call: &Call) -> Type {
    match call.answers()[..] {
        [] => call.task.result,
        [part] => part.holds,
        _ => panic!("{} must return one field, or the record", call.name),
    }
}

fn gives(call: &Call) -> String {
    let (noun, _) = singular_type(returned(call));
    match (call.wrapper.body.or(call.wrapper.conversion), call.wrapper.returns) {
        (Some(helper), _) => helper.gives.into(),
        (_, Returns::Ring(_)) => format!("ring, {}", call.gives()),
        _ if call.answers().is_empty() => noun.into(),
        _ => format!("{noun}: {}", call.gives()),
    }
}

fn local_form(task: &Task) -> String {
    match task.local {
        Local::Same => String::new(),
        Local::InLocalOrder => "for the term order `ds`".into(),
        Local::AtOrigin(other) if other != task.name => format!("`{other}` at the origin"),
        Local::AtOrigin(_) | Local::OnFactor => "at the origin".into(),
        Local::OnComponent => "for the primary component at the origin".into(),
        Local::Ordered(_) => "in the local ring, for the term order `ds`".into(),
        Local::PositiveWeights => "refused unless all weights are positive".into(),
        Local::Refused => "refused".into(),
    }
}

fn help(call: &Call) -> String {
    let line = |text: String| wrapped(&text.replace('`', ""), WIDTH, "         ");
    let item = |name: &str, text: &str| line(format!("@*       {name}: {text}"));
    let mut text =
        line(format!("\"USAGE:  {}({} [, options]); {}", call.name, shown_arguments(call), argument_help(call)));
    text += &line(format!("PURPOSE: {}", call.about()));
    let is_plain = call.wrapper.body.or(call.wrapper.conversion).is_none();
    match call.answers()[..] {
        [part] if is_plain => text += &line(format!("RETURN:  {} ({})", gives(call), part.meaning)),
        _ => text += &line(format!("RETURN:  {}", gives(call))),
    }
    if is_plain && call.answers().is_empty() {
        text.extend(call.explained().iter().map(|part| item(part.name, part.meaning)));
    }
    let local = local_form(call.task);
    let local = if local.is_empty() { local } else { format!(" With a local ordering: {local}.") };
    let further = if call.options().is_empty() { "." } else { ", and:" };
    text += &line(format!("NOTE:    Runs the task {}.{local} Options: dialect, checkpoint{further}", call.task.name));
    text.extend(call.options().iter().map(|field| item(field.name, field.help)));
    text + &format!("EXAMPLE: example {}; shows an example\n\"\n", call.name)
}

fn request(call: &Call) -> String {
    let pair = |argument: Argument| match argument.role {
        Role::Module => "moduleField(M), M".into(),
        Role::ClassOrDenominators => "classField(c), c".into(),
        Role::Plain => format!("\"{}\", {}", argument.field.name, variable(argument)),
    };
    let (first, flags) = (call.task.arguments[0].name, call.flags.iter().map(|flag| format!("\"{}\", 1, ", flag.name)));
    match call.wrapper.arguments {
        Arguments::Pair => format!("\"{first}\", list(P, Q), #"),
        Arguments::Items => {
            let options = listed(call.all_options(), |field| quoted(field.name));
            format!("itemsAndOptions(\"{first}\", #, list({options}))")
        }
        _ => format!("{}, {}#", listed(call.positional(), pair), flags.collect::<String>()),
    }
}

fn body(call: &Call) -> String {
    if let Some(helper) = call.wrapper.body {
        return format!("  return({}({}, #));\n", helper.name, variables(call).join(", "));
    }
    let value = match (call.answers().first(), call.wrapper.returns) {
        (None, _) => "result".into(),
        (Some(part), Returns::AnswerOr(value)) => format!("fieldOr(result, \"{}\", {value})", part.name),
        (Some(part), Returns::Ring(_)) => format!("result, \"{}\"", part.name),
        (Some(part), _) => format!("result[\"{}\"]", part.name),
    };
    let conversion = match (call.wrapper.conversion, call.wrapper.returns) {
        (Some(helper), _) => Some(helper.name),
        (_, Returns::Ring(_)) => Some("ringWithLD"),
        _ => singular_type(returned(call)).1,
    };
    let value = conversion.map_or(value.clone(), |name| format!("{name}({value})"));
    // A bare value has no place for conditions, so none are sought.
    let skipped = if call.answers().is_empty() { "" } else { "\"conditions\", 0, " };
    format!(
        "  def result = Holocore::runTask(\"{}\", {skipped}{});\n  return({value});\n",
        call.task.name,
        request(call)
    )
}

fn procedure(call: &Call) -> String {
    let parameters: String = variables(call).iter().map(|name| format!("def {name}, ")).collect();
    let (help, body, example) = (help(call), body(call), singular_example::of(call));
    format!("\nproc {}({parameters}list #)\n{help}{{\n{body}}}\nexample\n{{\n{example}}}\n", call.name)
}

fn overview_line(name: &str, arguments: &str, purpose: &str) -> String {
    let usage = format!(" {name}({});", arguments.replace(' ', ""));
    wrapped(&format!("{usage:35} {purpose}"), WIDTH, &" ".repeat(36))
}

/// The lines of the overview for the procedures that are written by hand.
fn overview_of(source: &str) -> String {
    let line = |definition: &str| {
        let between = |start: &str, end: &str| definition.split_once(start).unwrap().1.split_once(end).unwrap().0;
        let (name, arguments) = between("USAGE:  ", ");").split_once('(').unwrap();
        overview_line(name, arguments, between("PURPOSE: ", "\n"))
    };
    source.split("\nproc ").skip(1).map(line).collect()
}

pub fn library() -> String {
    let [heading, conversions, general] =
        ["heading", "conversions", "general"].map(|name| read(&format!("bindings/singular/lib/{name}.lib")));
    let calls = calls(SINGULAR);
    let lines = calls.iter().map(|call| overview_line(&call.name, &shown_arguments(call), call.about()));
    let overview = format!("PROCEDURES:\n{}{}", lines.collect::<String>(), overview_of(&general));
    let heading = heading.replace("PROCEDURES:\n", &overview);
    let notice = NOTICE.replace("tasks/", "tasks/ and bindings/singular/lib/");
    format!("// {notice}\n{heading}\n{conversions}\n{general}") + &calls.iter().map(procedure).collect::<String>()
}

pub fn table() -> String {
    let entry = |task: &Task| {
        let (form, other) = match task.local {
            Local::Same => ("SAME", task.name),
            Local::InLocalOrder => ("IN_LOCAL_ORDER", task.name),
            Local::AtOrigin(other) => ("AT_ORIGIN", other),
            Local::OnFactor => ("ON_FACTOR", task.name),
            Local::OnComponent => ("ON_COMPONENT", task.name),
            Local::Ordered(other) => ("ORDERED", other),
            Local::PositiveWeights => ("POSITIVE_WEIGHTS", task.name),
            Local::Refused => ("REFUSED", task.name),
        };
        assert!(tasks::find(other).is_ok(), "the local form of {} is the unknown task {other}", task.name);
        let field = |field: Field| {
            let list = match field.kind {
                _ if !field.has_quotients => "ITEMS",
                Kind::Function => "QUOTIENT",
                Kind::Elements => "ELEMENTS",
                _ => "QUOTIENTS",
            };
            format!("{{\"{}\",ListAs::{list}}}", field.name)
        };
        let fields = listed(task.arguments.iter().chain(task.options).copied(), field);
        wrapped(&format!("{{\"{}\", {{Local::{form}, \"{other}\", {{{fields}}}}}}},", task.name), 120, "    ")
    };
    format!("// {NOTICE}\n") + &tasks::all().map(entry).collect::<String>()
}

pub fn reference() -> String {
    let row = |call: &Call| {
        [
            format!("`{}({})`", call.name, shown_arguments(call)),
            code(call.task.name),
            gives(call),
            local_form(call.task),
        ]
    };
    manual::table(["procedure", "task", "returns", "with a local ordering"], calls(SINGULAR).iter().map(row))
}

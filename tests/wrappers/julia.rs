//! The functions of the Julia package.

use holonomic::tasks::field::INTEGRAND;
use holonomic::tasks::hosts::{Arguments, JULIA, Returns};
use holonomic::tasks::schema::Type;

use super::call::{self, Argument, Call, Role};
use super::schema::names_only_of;
use super::{NOTICE, code, listed, manual, wrapped};

const WIDTH: usize = 120;

fn variable(argument: Argument) -> &'static str {
    match (argument.role, argument.field.name) {
        (Role::Module, _) => "M",
        (Role::ClassOrDenominators, _) => "class",
        (_, "function") => "f",
        (_, name) => name,
    }
}

fn variables(call: &Call) -> Vec<&'static str> {
    if call.wrapper.arguments == Arguments::Pair { vec!["P", "Q"] } else { call.positional().map(variable).collect() }
}

fn signature(call: &Call) -> String {
    let keywords = listed(call.options(), |field| field.name.into());
    let separator = if keywords.is_empty() { "" } else { "; " };
    format!("{}({}{separator}{keywords})", call.name, variables(call).join(", "))
}

fn fields(call: &Call) -> String {
    let field = |argument: Argument| match (argument.role, argument.field.name) {
        (Role::Module, name) if name == INTEGRAND.name => "integrand_fields(M)...".into(),
        (Role::Module, _) => "module_fields(M)...".into(),
        (Role::ClassOrDenominators, _) => "class_field(class)...".into(),
        (_, name) if call.wrapper.arguments == Arguments::Pair => format!("{name} = (P, Q)"),
        (_, name) if name == variable(argument) => name.into(),
        (_, name) => format!(":{name} => {}", variable(argument)),
    };
    let flags = call.flags.iter().map(|flag| format!(", {} = true", flag.name));
    format!("(; {}{})", listed(call.positional(), field), flags.collect::<String>())
}

/// Numbers and functions have no one type: they may hold parameters, or belong to another package.
fn julia_type(holds: Type) -> &'static str {
    match holds {
        Type::Flag => "Bool",
        Type::Count | Type::Integer => "Int",
        Type::Operator => "Operator",
        Type::Class => "CohomologyClass",
        Type::Module => "DModule",
        Type::Matrix => "Matrix",
        Type::Roots => "Vector{Pair{QQ,Int}}",
        Type::List(Type::Count) => "Vector{Int}",
        Type::Ideal | Type::List(_) | Type::Triples => "Vector",
        Type::Record(_) | Type::Component(_) => "Record",
        _ => "Any",
    }
}

fn return_type(call: &Call) -> String {
    match call.answers()[..] {
        [] => julia_type(call.task.result).into(),
        [part] if !part.is_optional && julia_type(part.holds) != "Any" => {
            format!("Answer{{{}}}", julia_type(part.holds))
        }
        _ => "Any".into(),
    }
}

fn docstring(call: &Call) -> String {
    let item = |name: &str, text: &str| wrapped(&format!("- `{name}`: {}.", text.replace('*', "\\\\*")), WIDTH, "  ");
    let mut text = format!("    {}\n\n{}", signature(call), wrapped(&format!("{}.", call.about()), WIDTH, ""));
    if call.arguments.iter().any(|argument| argument.role == Role::Module) {
        text += "`M` is a [`DModule`](@ref), or what would make one.\n";
    }
    match call.explained()[..] {
        [part] if call.gives() == code(part.name) => {
            text += &wrapped(&format!("\nReturns `{}`: {}.", part.name, part.meaning), WIDTH, "");
        }
        [] => text += &format!("\nReturns {}.\n", call.gives()),
        ref parts => {
            text += &format!("\nReturns {}.\n\n", call.gives());
            text.extend(parts.iter().map(|part| item(part.name, part.meaning)));
        }
    }
    text += "\nIt takes the keywords of [`run_task`](@ref)";
    text += if call.options().is_empty() { ".\n" } else { ", and:\n\n" };
    text.extend(call.options().iter().map(|field| item(field.name, &field.help.replace("from 0", "from 1"))));
    text
}

fn function(call: &Call) -> String {
    let answers: String = call.answers().iter().map(|part| format!(", :{}", part.name)).collect();
    let mut body = match call.wrapper.body {
        Some(helper) => format!("{}({}, options)", helper.name, variables(call).join(", ")),
        None => format!("answer(:{}, {}, options{answers})", call.task.name, fields(call)),
    };
    if let Returns::AnswerOr(value) = call.wrapper.returns {
        body = format!("or_else({body}, options, {value})");
    }
    if let Some(helper) = call.wrapper.conversion {
        body = format!("{}({body})", helper.name);
    }
    let (parameters, returned) = (listed(variables(call), |name| format!("{name}::Any")), return_type(call));
    format!("\n\"\"\"\n{}\"\"\"\n{}({parameters}; options...)::{returned} =\n    {body}\n", docstring(call), call.name)
}

pub fn functions() -> String {
    let calls = call::all(JULIA);
    let constant = |name, is_wanted| {
        format!("const {name} = ({},)\n", listed(names_only_of(is_wanted), |field| format!(":{field}")))
    };
    let mut text = format!("# {NOTICE}\n\n");
    // A function with several methods is exported once.
    let mut names: Vec<_> = calls.iter().map(|call| call.name.as_str()).collect();
    names.dedup();
    text += &wrapped(&format!("export {}", names.join(", ")), WIDTH, "    ");
    text += "\n# The fields of results that Julia has a better type for.\n";
    text += &constant("MATRIX_FIELDS", |holds| matches!(holds, Type::Matrix));
    text += &constant("MATRIX_LIST_FIELDS", |holds| matches!(holds, Type::List(Type::Matrix)));
    text += &constant("ROOT_FIELDS", |holds| matches!(holds, Type::Roots));
    text += &constant("CLASS_FIELDS", |holds| matches!(holds, Type::Class));
    text += &constant("CLASS_LIST_FIELDS", |holds| matches!(holds, Type::List(Type::Class)));
    text.extend(calls.iter().map(function));
    text
}

pub fn reference() -> String {
    manual::table(["function", "returns"], call::all(JULIA).iter().map(|call| [code(&signature(call)), call.gives()]))
}

//! The functions of the Python package. They are those of Julia, with one function for all the methods of a name.

use holonomic::tasks::field::{Field, GRAPH, INTEGRAND, Kind, MASSES, MOMENTA, SQUARED_MASSES};
use holonomic::tasks::hosts::{Arguments, JULIA, Returns};
use holonomic::tasks::schema::Type;
use holonomic::tasks::{self, Task};

use super::call::{self, Argument, Call, Role};
use super::schema::{names_of, names_only_of};
use super::{NOTICE, code, listed, manual, quoted, wrapped};

const WIDTH: usize = 120;

const IMPORTS: &str = "import math
from typing import Any, Literal, Unpack, overload

from ._arguments import bfunction_of, class_field, form_fields, integrand_fields, module_fields
from ._class import CohomologyClass
from ._module import DModule
from ._operator import Operator
from ._record import Record
from ._run import Input, Options, answer
";

struct Function {
    call: Call,
    /// One rational function may stand for its numerator and denominators.
    takes_whole: bool,
}

fn all() -> Vec<Function> {
    let (whole, calls): (Vec<_>, Vec<_>) =
        call::all(JULIA).into_iter().partition(|call| call.wrapper.arguments == Arguments::WholeFunction);
    let function = |call: Call| Function { takes_whole: whole.iter().any(|other| other.name == call.name), call };
    calls.into_iter().map(function).collect()
}

fn variable(argument: Argument) -> &'static str {
    match (argument.role, argument.field.name) {
        (Role::Module, _) => "M",
        (Role::ClassOrDenominators, _) | (_, "class") => "class_",
        (_, "function") => "f",
        (_, name) => name,
    }
}

fn python_type(holds: Type) -> String {
    match holds {
        Type::Flag => "bool".into(),
        Type::Count | Type::Integer => "int".into(),
        Type::Operator => "Operator".into(),
        Type::Class => "CohomologyClass".into(),
        Type::Module => "DModule".into(),
        Type::Roots => "list[tuple[Any, int]]".into(),
        Type::Ideal | Type::Triples => "list[Any]".into(),
        Type::List(item) => format!("list[{}]", python_type(*item)),
        Type::Record(_) | Type::Component(_) => "Record".into(),
        // Numbers, functions and matrices are those of SymPy, of Sage or of the package.
        _ => "Any".into(),
    }
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

/// A head and its items in brackets, on one line if they fit.
fn bracketed(indent: &str, head: &str, items: &[String], tail: &str) -> String {
    let line = format!("{indent}{head}{}{tail}\n", items.join(", "));
    if line.len() <= WIDTH + 1 {
        return line;
    }
    let lines: String = items.iter().map(|item| format!("{indent}    {item},\n")).collect();
    format!("{indent}{head}\n{lines}{indent}{tail}\n")
}

impl Function {
    /// Each with whether it may be left out.
    fn arguments(&self) -> Vec<(&'static str, bool)> {
        if self.call.wrapper.arguments == Arguments::Pair {
            return vec![("P", false), ("Q", false)];
        }
        let has_other_subjects = self.call.options().iter().any(|option| option.name == GRAPH.name);
        let argument = |(place, argument)| (variable(argument), has_other_subjects || self.takes_whole && place == 1);
        self.call.positional().enumerate().map(argument).collect()
    }

    fn summary(&self) -> String {
        let argument = |(name, is_optional)| format!("{name}{}", if is_optional { "=None" } else { "" });
        let keywords = listed(self.call.options(), |field| field.name.into());
        let separator = if keywords.is_empty() { "" } else { ", *, " };
        format!("{}({}{separator}{keywords})", self.call.name, listed(self.arguments(), argument))
    }

    fn gives(&self) -> String {
        self.call.gives().replace("or else Inf", "or else `math.inf`").replace("operator = true", "operator=True")
    }

    fn signature(&self, record: &str, returned: &str, body: &str) -> String {
        let argument = |(name, is_optional)| format!("{name}: Input{}", if is_optional { " = None" } else { "" });
        let option = |field: Field| match field.kind {
            Kind::Flag => format!("{}: bool = False", field.name),
            _ => format!("{}: Input = None", field.name),
        };
        let mut items: Vec<_> = self.arguments().into_iter().map(argument).collect();
        items.push("*".into());
        items.extend(self.call.options().into_iter().map(option));
        items.extend([format!("record: {record}"), "**options: Unpack[Options]".into()]);
        bracketed("", &format!("def {}(", self.call.name), &items, &format!(") -> {returned}:{body}"))
    }

    fn docstring(&self) -> String {
        let call = &self.call;
        let paragraph = |text: &str| wrapped(&format!("    {}", escaped(text)), WIDTH, "    ");
        let item =
            |name: &str, text: &str| wrapped(&format!("        {name}: {}.", escaped(text)), WIDTH, "            ");
        let mut text = wrapped(&format!("    \"\"\"{}.", escaped(call.about())), WIDTH, "    ") + "\n    Args:\n";
        for (argument, (name, is_optional)) in
            call.positional().collect::<Vec<_>>().into_iter().cycle().zip(self.arguments())
        {
            text += &match argument.role {
                Role::Module => item(name, "A DModule, a list of operators or of rows of them, or an integrand"),
                Role::ClassOrDenominators => item(name, "A class, or denominators that stand for theirs"),
                _ if is_optional && self.takes_whole => {
                    item(name, "One for each variable. Without them, the numerator is a whole quotient in one variable")
                }
                _ if call.wrapper.arguments == Arguments::Pair => item(name, "An operator"),
                _ => item(name, argument.field.help),
            };
        }
        text.extend(call.options().iter().map(|field| item(field.name, field.help)));
        if !call.answers().is_empty() {
            text += &item("record", "Return the whole record");
        }
        text += &item("**options", "Those of every task: see `run_task`");
        text += &format!("\n{}", paragraph(&format!("Returns {}.", self.gives())));
        text.extend(call.explained().iter().map(|part| item(part.name, part.meaning)));
        text + "    \"\"\"\n"
    }

    fn body(&self, returned: &str) -> String {
        let call = &self.call;
        let field = |argument: Argument| match (argument.role, argument.field.name) {
            (Role::Module, name) if name == INTEGRAND.name => "**integrand_fields(M)".into(),
            (Role::Module, _) => "**module_fields(M)".into(),
            (Role::ClassOrDenominators, _) => "**class_field(class_)".into(),
            (_, name) if call.wrapper.arguments == Arguments::Pair => format!("\"{name}\": [P, Q]"),
            (_, name) => format!("\"{name}\": {}", variable(argument)),
        };
        let mut fields: Vec<String> = match self.takes_whole {
            true => vec!["**form_fields(numerator, denominators)".into()],
            false => call.positional().map(field).collect(),
        };
        fields.extend(call.flags.iter().map(|flag| format!("\"{}\": True", flag.name)));
        fields.extend(call.options().iter().map(|option| format!("\"{0}\": {0}", option.name)));
        let mut items = vec!["fields".to_string(), "options".into(), "record".into()];
        let head = match call.wrapper.body {
            Some(helper) => format!("{}(", helper.name),
            None => {
                items.insert(0, quoted(call.task.name));
                items.extend(call.answers().iter().map(|part| quoted(part.name)));
                "answer(".into()
            }
        };
        if let Returns::AnswerOr(value) = call.wrapper.returns {
            items.push(format!("default={}", value.replace("Inf", "math.inf")));
        }
        let (start, end) = match returned {
            "Any" => ("return ".into(), ""),
            _ => (format!("result: {returned} = "), "    return result\n"),
        };
        bracketed("    ", "fields = {", &fields, "}") + &bracketed("    ", &(start + &head), &items, ")") + end
    }

    fn text(&self) -> String {
        let call = &self.call;
        let main = match call.answers()[..] {
            [part] if !part.is_optional && call.wrapper.body.is_none() => python_type(part.holds),
            _ => "Any".into(),
        };
        let mut text = String::new();
        if main != "Any" {
            for (record, returned) in [("Literal[False] = False", &*main), ("Literal[True]", "Record")] {
                text += &format!("\n\n@overload\n{}", self.signature(record, returned, " ..."));
            }
        }
        let returned = if call.answers().is_empty() { python_type(call.task.result) } else { "Any".into() };
        let (docstring, body) = (self.docstring(), self.body(&returned));
        format!("{text}\n\n{}{docstring}{body}", self.signature("bool = False", &returned, ""))
    }
}

pub fn functions() -> String {
    let functions = all();
    let mut names: Vec<_> = functions.iter().map(|function| quoted(&function.call.name)).collect();
    names.sort();
    let heading = format!("# {NOTICE}\n\"\"\"The function of each task.\"\"\"\n\n{IMPORTS}\n");
    heading + &bracketed("", "__all__ = [", &names, "]") + &functions.iter().map(Function::text).collect::<String>()
}

/// The name of a `Kind` of `_request.py`.
fn kind(field: Field) -> &'static str {
    match field.kind {
        _ if [MASSES.name, SQUARED_MASSES.name, MOMENTA.name].contains(&field.name) => "function",
        Kind::Function => "function",
        Kind::Functions => "equations",
        Kind::Operator | Kind::Operators => "operators",
        Kind::Elements => "elements",
        Kind::Row if field.value == "NAMES" => "names",
        Kind::Row | Kind::Word => "scalars",
        Kind::Flag => "flag",
    }
}

pub fn fields() -> String {
    let task = |task: &Task| {
        let own = task.arguments.iter().chain(task.options);
        let items: Vec<_> = own.map(|&field| format!("\"{}\": \"{}\"", field.name, kind(field))).collect();
        bracketed("    ", &format!("\"{}\": {{", task.name), &items, "},")
    };
    let set = |name: &str, fields: std::collections::BTreeSet<&str>| {
        bracketed("", &format!("{name} = {{"), &fields.into_iter().map(quoted).collect::<Vec<_>>(), "}")
    };
    [
        format!("# {NOTICE}\n\"\"\"What the converters must know of the fields of requests and results.\"\"\"\n\n"),
        format!("TASKS = {{\n{}}}\n\n", tasks::all().map(task).collect::<String>()),
        set("MATRIX_FIELDS", names_only_of(|holds| matches!(holds, Type::Matrix))),
        set("MATRIX_LIST_FIELDS", names_only_of(|holds| matches!(holds, Type::List(Type::Matrix)))),
        set("PAIR_LIST_FIELDS", names_only_of(|holds| matches!(holds, Type::Roots | Type::List(Type::Pair(..))))),
        set("CLASS_FIELDS", names_only_of(|holds| matches!(holds, Type::Class | Type::List(Type::Class)))),
        set("NAME_FIELDS", names_of(|holds| matches!(holds, Type::Name | Type::List(Type::Name)))),
    ]
    .concat()
}

pub fn reference() -> String {
    manual::table(["function", "returns"], all().iter().map(|function| [code(&function.summary()), function.gives()]))
}

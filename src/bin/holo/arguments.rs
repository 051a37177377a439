//! The command line, built from the table of tasks.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use clap_complete::Shell;
use holonomic::tasks::field::{
    CHECKPOINT, CLASS, CONSTANT_TERM, DIAGONAL, DIALECT, F, FUNCTION, Field, GRAPH, INTEGRAND, Kind, OPERATORS,
};
use holonomic::tasks::{self, Request, Task};
use holonomic::{Format, Options, Result};

use crate::input::{self, invalid};

const EXAMPLES: &str = r#"Examples:
  holo residue "x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4"
  holo residue 1 "x^2+y^3" "x*y" --vars x,y --at 0,0
  holo residue "1/(z^2+1)^2" --at I
  holo solve "x^2+y^2-5" "x*y-2" --json
  holo bfunction "x^4+y^5+x*y^4"
  holo integrate "exp(x^3/3 - t*x)" --over x

Polynomials may be pasted from Singular, Asir, Macaulay2, Mathematica, SymPy, Julia, LaTeX or a PDF.
`holo manual` writes the manual page, and `holo completions SHELL` the completions for a shell."#;

const BATCH_EXAMPLE: &str = r#"Example:
  echo '{"task": "solve", "input": {"vars": ["x"], "generators": ["x^2-2"]}}' | holo batch"#;

pub struct Settings {
    format: Format,
    options: Options,
    pub checkpoint: Option<String>,
}

fn general_options() -> [Arg; 9] {
    let general = |name: &'static str| Arg::new(name).long(name).global(true).help_heading("General options");
    let flag = |name| general(name).action(ArgAction::SetTrue);
    let option = |name, value: &'static str| general(name).value_name(value);
    [
        flag("json").help("Write JSON"),
        flag("latex").conflicts_with("json").help("Write LaTeX"),
        option("format", "NAME").value_parser(value_parser!(Format)).conflicts_with_all(["json", "latex"]).help(
            "Write text, json, latex, or an expression to paste into mathematica, singular, asir, macaulay2 or sympy",
        ),
        flag("exact").help("Compute over the rationals throughout: slower, with nothing left to chance"),
        option("threads", "N").value_parser(value_parser!(usize)).default_value("1").help("The number of threads"),
        option("time-limit", "SECONDS").value_parser(seconds).help("Give up after this time"),
        option("memory-limit", "MIB")
            .value_parser(value_parser!(usize))
            .help("Give up rather than use more working memory [default: half of what is available]"),
        option("seed", "N")
            .value_parser(value_parser!(u64))
            .help("Fix the random choices. The answer does not depend on them"),
        option("checkpoint", CHECKPOINT.value).value_hint(ValueHint::DirPath).help(CHECKPOINT.help),
    ]
}

pub fn seconds(text: &str) -> Result<Duration> {
    let duration = text.parse().ok().and_then(|seconds: f64| {
        (seconds > 0.0).then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    });
    duration.ok_or_else(|| invalid("a time limit is a positive number of seconds"))
}

impl Settings {
    fn new(matches: &ArgMatches) -> Self {
        let mut options = Options::default();
        options.exact = matches.get_flag("exact");
        options.threads = matches.get_one("threads").copied().unwrap_or(1);
        options.seed = matches.get_one("seed").copied();
        options.time_limit = matches.get_one("time-limit").copied();
        options.memory_limit = matches.get_one::<usize>("memory-limit").map(|size| size.saturating_mul(1 << 20));
        let format = match (matches.get_flag("json"), matches.get_flag("latex")) {
            (true, _) => Format::Json,
            (_, true) => Format::Latex,
            _ => matches.get_one("format").copied().unwrap_or_default(),
        };
        Self { format, options, checkpoint: matches.get_one("checkpoint").cloned() }
    }

    pub fn options(&self) -> Options {
        self.options.clone()
    }

    pub fn format(&self) -> Format {
        self.format
    }
}

pub enum Action {
    Task(&'static Task),
    Batch,
    Completions(Shell),
    Manual,
}

pub struct Arguments {
    pub settings: Settings,
    pub action: Action,
    matches: ArgMatches,
}

fn dashed(name: &str) -> String {
    name.replace('_', "-")
}

fn file_option(help: &'static str) -> Arg {
    Arg::new("file").long("file").value_name("PATH").value_parser(value_parser!(PathBuf)).help(help)
}

fn subcommand(task: &Task) -> Command {
    let name = dashed(task.name);
    let examples: Vec<String> = task.examples.lines().map(|arguments| format!("  holo {name} {arguments}")).collect();
    let argument = |(place, field): (usize, &Field)| {
        let many = field.is_list() && place + 1 == task.arguments.len();
        Arg::new(field.name).value_name(field.value).help(field.help).action(if many {
            ArgAction::Append
        } else {
            ArgAction::Set
        })
    };
    let option = |field: Field| {
        let long = if field.name == DIALECT.name { "from".into() } else { dashed(field.name) };
        let option = Arg::new(field.name).long(long).help(field.help);
        if field.kind == Kind::Flag { option.action(ArgAction::SetTrue) } else { option.value_name(field.value) }
    };
    Command::new(name)
        .about(task.about)
        .after_help(format!("Examples:\n{}", examples.join("\n")))
        .args(task.arguments.iter().enumerate().map(argument))
        .args(task.fields().skip(task.arguments.len()).filter(|field| field.name != CHECKPOINT.name).map(option))
        .arg(file_option(
            "Read the arguments that are left out from a file, in lines or between commas [default: standard input]",
        ))
}

/// With the subcommands that are wanted.
pub fn command(wanted: impl Fn(&Task) -> bool) -> Command {
    let batch = Command::new("batch")
        .about("Answer one JSON request on each line with one JSON reply on each line")
        .after_help(BATCH_EXAMPLE)
        .arg(file_option("Read this file instead of standard input"));
    // Hidden, so that the list in the help holds only jobs.
    let completions = Command::new("completions")
        .about("Write the completions for a shell")
        .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell)))
        .hide(true);
    let manual = Command::new("manual").about("Write the manual page, in roff").hide(true);
    Command::new("holo")
        .args(general_options())
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(tasks::all().filter(|task| wanted(task)).map(subcommand).chain([batch, completions, manual]))
}

impl Arguments {
    pub fn read() -> Self {
        // To describe every subcommand takes longer than a small job does.
        let first = std::env::args_os().nth(1).unwrap_or_default();
        let is_named = |task: &Task| first == *dashed(task.name);
        let command =
            if first == "batch" || tasks::all().any(is_named) { command(is_named) } else { command(|_| true) };
        // A leading space keeps a polynomial such as -x^2+y from being taken for short options.
        let shield = |argument: OsString| match argument.to_str() {
            Some(text) if text.starts_with('-') && !text.starts_with("--") && !["-", "-h", "-V"].contains(&text) => {
                format!(" {text}").into()
            }
            _ => argument,
        };
        let mut matches = command.get_matches_from(std::env::args_os().map(shield));
        let settings = Settings::new(&matches);
        let (name, matches) = matches.remove_subcommand().unwrap_or_default();
        let action = match name.as_str() {
            "completions" => Action::Completions(*matches.get_one("shell").expect("the shell is required")),
            "manual" => Action::Manual,
            _ => tasks::all().find(|task| dashed(task.name) == name).map_or(Action::Batch, Action::Task),
        };
        Self { settings, action, matches }
    }

    pub fn file(&self) -> Option<&std::path::Path> {
        self.matches.get_one::<PathBuf>("file").map(PathBuf::as_path)
    }

    pub fn request(&self, task: &'static Task) -> Result<Request> {
        let texts = |field: Field| match field.kind {
            Kind::Flag => self.matches.get_flag(field.name).then(Vec::new),
            _ => Some(self.matches.get_many::<String>(field.name)?.map(|text| text.trim().to_string()).collect()),
        };
        let mut fields: BTreeMap<_, Vec<String>> =
            task.fields().filter_map(|field| Some((field.name, texts(field)?))).collect();
        let given = task.arguments.iter().filter(|argument| fields.contains_key(argument.name)).count();
        let dash = given > 0 && fields[task.arguments[given - 1].name] == ["-"];
        if dash {
            fields.remove(task.arguments[given - 1].name);
        }
        let missing = &task.arguments[given - usize::from(dash)..];
        let subjects = [CLASS, INTEGRAND, OPERATORS, F, FUNCTION, CONSTANT_TERM, DIAGONAL, GRAPH];
        let replaces = |option: &Field| subjects.iter().any(|field| field.name == option.name);
        let replaced = task.options.iter().any(|option| replaces(option) && fields.contains_key(option.name));
        if !(dash || self.file().is_some() || given == 0 && !replaced) {
            task.name_lone_function(&mut fields);
            return Ok(Request::of_texts(task, fields, None));
        }
        // A file holds one argument, or single functions and then a list of them.
        match missing {
            [] => return Err(invalid("give the last arguments either on the command line or in a file, not both")),
            [_] | [Field { kind: Kind::Function, .. }, Field { kind: Kind::Functions, .. }] => {}
            [first, ..] => return Err(invalid(format!("'{}' is missing; --help has examples", first.name))),
        }
        if !dash && self.file().is_none() && io::stdin().is_terminal() {
            return Err(invalid("no arguments were given; --help has examples"));
        }
        let text = input::read(&input::context(&self.settings.options()), self.file())?;
        if input::trimmed(&text).is_empty() {
            return Err(invalid("the input is empty"));
        }
        Ok(Request::of_texts(task, fields, Some(text)))
    }
}

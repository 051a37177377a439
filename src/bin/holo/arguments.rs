//! The command line, built from the table of tasks.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use clap_complete::Shell;
use holonomic::tasks::field::{CHECKPOINT, Field, GENERATORS, Kind, OPERATOR_FORM};
use holonomic::tasks::{self, Request, Task};
use holonomic::{Error, Format, OperatorForm, Options, Result};

use crate::input::{self, invalid};
use crate::overview::{self, BATCH, COMPLETIONS, Detail, EXAMPLES, MANUAL};
use crate::subcommand::{self, dashed, file_option, is_operand};

const BATCH_EXAMPLE: &str = r#"Example:
  echo '{"task": "solve", "input": {"vars": ["x"], "generators": ["x^2-2"]}}' | holo batch"#;

/// By default no more than this many are used.
const MOST_CORES: usize = 64;

pub struct Settings {
    format: Format,
    options: Options,
    pub checkpoint: Option<String>,
}

fn general_options() -> [Arg; 10] {
    let general = |name: &'static str| Arg::new(name).long(name).global(true).help_heading("General options");
    let flag = |name| general(name).action(ArgAction::SetTrue);
    let option = |name, value: &'static str| general(name).value_name(value);
    [
        flag("json").help("Write JSON"),
        flag("latex").conflicts_with("json").help("Write LaTeX"),
        option("format", "NAME").value_parser(value_parser!(Format)).conflicts_with_all(["json", "latex"]).help(
            "Write text, json, latex, or an expression to paste into mathematica, maple, singular, asir, macaulay2, sympy or sage",
        ),
        option(OPERATOR_FORM.name, OPERATOR_FORM.value).help(OPERATOR_FORM.help),
        flag("exact").help("Compute over the rationals throughout: slower, with nothing left to chance"),
        option("threads", "N").value_parser(value_parser!(usize)).help("The number of threads [default: one for each core that is available]"),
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

/// Those that the affinity and the control group of the process allow.
fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_CORES))
}

impl Settings {
    fn new(matches: &ArgMatches) -> Self {
        let mut options = Options::default();
        options.exact = matches.get_flag("exact");
        options.threads = matches.get_one("threads").copied().unwrap_or_else(cores);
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

/// With the subcommands that are wanted.
pub fn command(wanted: impl Fn(&Task) -> bool) -> Command {
    let tool = |(name, about): (&'static str, &'static str)| Command::new(name).about(about);
    let batch = tool(BATCH).after_help(BATCH_EXAMPLE).arg(file_option("Read this file instead of standard input"));
    let completions =
        tool(COMPLETIONS).arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell)));
    Command::new("holo")
        .args(general_options())
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(tasks::all().filter(|task| wanted(task)).map(subcommand::of))
        .subcommands([batch, completions, tool(MANUAL)])
}

/// With all subcommands, and the help that lists them.
fn whole_command() -> Command {
    let is_brief = std::env::args_os().skip(1).all(|argument| argument != "--help" && argument != "help");
    let command = command(|_| true);
    let template =
        overview::template(command.get_styles(), if is_brief { Detail::Names } else { Detail::Descriptions });
    command.help_template(template)
}

fn see_help(task: &Task) -> String {
    format!("`holo {} --help` has examples", dashed(task.name))
}

fn missing_argument(task: &Task, field: Field) -> Error {
    invalid(format!("'{}' is missing; {}", field.name, see_help(task)))
}

impl Arguments {
    pub fn read() -> Self {
        // To describe every subcommand takes longer than a small job does.
        let first = std::env::args_os().nth(1).unwrap_or_default();
        let is_named = |task: &Task| first == *dashed(task.name);
        let command = if first == "batch" || tasks::all().any(is_named) { command(is_named) } else { whole_command() };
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

    /// The form in which to write the operators of a result, if one was asked for.
    pub fn form(&self, task: &Task) -> Result<Option<OperatorForm>> {
        let is_its_own = task.options.iter().any(|option| option.name == OPERATOR_FORM.name);
        let form = self.matches.get_one::<String>(OPERATOR_FORM.name).filter(|_| !is_its_own);
        if form.is_some() && self.settings.format == Format::Json {
            return Err(invalid("JSON has its operators expanded; leave out --form or --json"));
        }
        form.map(|name| name.parse()).transpose()
    }

    /// An argument that is the path of a file, and so was perhaps not meant as a polynomial.
    pub fn path_among(&self, task: &Task) -> Option<&String> {
        let mut texts = task.arguments.iter().filter_map(|field| self.matches.get_many::<String>(field.name)).flatten();
        texts.find(|text| std::path::Path::new(text).is_file())
    }

    pub fn request(&self, task: &'static Task) -> Result<Request> {
        let mut fields = subcommand::fields(task, &self.matches);
        let given = task.arguments.iter().take_while(|argument| fields.contains_key(argument.name)).count();
        if task.arguments[given..].iter().any(|argument| fields.contains_key(argument.name)) {
            return Err(missing_argument(task, task.arguments[given]));
        }
        let dash = given > 0 && fields[task.arguments[given - 1].name] == ["-"];
        if dash {
            fields.remove(task.arguments[given - 1].name);
        }
        let missing = &task.arguments[given - usize::from(dash)..];
        let replaces = |option: &Field| is_operand(option) || option.name == GENERATORS.name && option.is_list();
        let replacement = task.options.iter().find(|option| replaces(option) && fields.contains_key(option.name));
        if !(dash || self.file().is_some() || given == 0 && replacement.is_none()) {
            task.name_lone_function(&mut fields);
            return Ok(Request::of_texts(task, fields, None));
        }
        if let Some(option) = replacement {
            return Err(invalid(format!("{} and a file exclude each other; give only one of them", option.name)));
        }
        // A file holds one argument, or single functions and then a list of them.
        match missing {
            [] => return Err(invalid("give the last arguments either on the command line or in a file, not both")),
            [_] | [Field { kind: Kind::Function, .. }, Field { kind: Kind::Functions, .. }] => {}
            [first, ..] => return Err(missing_argument(task, *first)),
        }
        if !dash && self.file().is_none() && io::stdin().is_terminal() {
            return Err(invalid(format!("no arguments were given; {}", see_help(task))));
        }
        let text = input::read(&input::context(&self.settings.options()), self.file())?;
        if input::trimmed(&text).is_empty() {
            return Err(invalid(format!("the input is empty; give arguments or a file (--file); {}", see_help(task))));
        }
        Ok(Request::of_texts(task, fields, Some(text)))
    }
}

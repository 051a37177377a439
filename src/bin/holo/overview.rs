//! What `holo --help` says: the main commands, and then all by subject.

use clap::builder::Styles;
use holonomic::tasks::subject::{MAIN_TASKS, SUBJECTS};

use crate::subcommand::dashed;

pub const EXAMPLES: &str = r#"Examples:
  holo residue "1/(z^2+1)^2" --at I
  holo residue 1 "x^2+y^3" "x*y" --vars x,y --at 0,0
  holo solve "x^2+y^2-5" "x*y-2" --json
  holo period "1/sqrt(x*(x-1)*(x-t))" --over x
  holo singularity "x^3+y^7+x*y^5"
  holo bfunction "x^4+y^5+x*y^4"

Polynomials may be pasted from Singular, Asir, Macaulay2, Mathematica, SymPy, Julia, LaTeX or a PDF,
and --file also reads the files of msolve and PHCpack. `holo COMMAND --help` has options and examples."#;

pub const MAIN_TITLE: &str = "Main commands";
pub const TOOLS_TITLE: &str = "Batches and help";

/// The subcommands that are no tasks.
pub const BATCH: (&str, &str) = ("batch", "Answer one JSON request on each line with one JSON reply on each line");
pub const COMPLETIONS: (&str, &str) = ("completions", "Write the completions for a shell");
pub const MANUAL: (&str, &str) = ("manual", "Write the manual page, in roff");
pub const TOOLS: [(&str, &str); 3] = [BATCH, COMPLETIONS, MANUAL];

/// The columns that a list of bare names may fill.
const WIDTH: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// Only the main commands are described, as for `-h`.
    Names,
    Descriptions,
}

/// Names of commands, each with what it does.
type Rows = Vec<(String, &'static str)>;

fn rows(listed: impl IntoIterator<Item = (&'static str, &'static str)>) -> Rows {
    listed.into_iter().map(|(name, about)| (dashed(name), about)).collect()
}

fn described(styles: &Styles, rows: &Rows) -> String {
    let (literal, width) = (styles.get_literal(), rows.iter().map(|row| row.0.len()).max().unwrap_or(0));
    rows.iter().map(|(name, about)| format!("  {literal}{name:width$}{literal:#}  {about}\n")).collect()
}

fn named(rows: &Rows) -> String {
    let mut lines: Vec<String> = Vec::new();
    for (name, _) in rows {
        match lines.last_mut().filter(|line| line.len() + 2 + name.len() <= WIDTH) {
            Some(line) => *line += &format!("  {name}"),
            None => lines.push(format!("  {name}")),
        }
    }
    lines.join("\n") + "\n"
}

/// A template for clap, which itself lists subcommands under one heading only.
pub fn template(styles: &Styles, detail: Detail) -> String {
    let header = styles.get_header();
    let heading = |title: &str| format!("{header}{title}:{header:#}\n");
    let mut text = String::from("{about}\n\n{usage-heading} {usage}\n\n");
    text += &(heading(MAIN_TITLE) + &described(styles, &rows(MAIN_TASKS)) + "\n");
    let subjects = SUBJECTS.map(|(subject, title)| (title, rows(subject.tasks().map(|task| (task.name, task.about)))));
    for (title, rows) in subjects.into_iter().chain([(TOOLS_TITLE, rows(TOOLS))]) {
        text += &heading(title);
        text += &if detail == Detail::Names { named(&rows) } else { described(styles, &rows) + "\n" };
    }
    match detail {
        Detail::Names => text + "\n`holo --help` describes them all, and the general options.{after-help}",
        Detail::Descriptions => text + &heading("General options") + "{options}{after-help}",
    }
}

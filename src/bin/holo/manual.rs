//! The manual page: one page, with a section for each subject and a part for each subcommand.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use holonomic::tasks::subject::{MAIN_TASKS, SUBJECTS};

use crate::overview::{MAIN_TITLE, TOOLS, TOOLS_TITLE};
use crate::subcommand::dashed;

const EXIT_STATUS: &str = "2 for wrong input, 1 for a question without an answer or over a limit, and otherwise 0.";

pub fn write(command: Command, output: &mut dyn Write) -> io::Result<()> {
    let page = Man::new(command.clone()).title("HOLO");
    let mut roff = Vec::new();
    page.render_title(&mut roff)?;
    page.render_name_section(&mut roff)?;
    page.render_synopsis_section(&mut roff)?;
    Roff::new().control("SH", ["DESCRIPTION"]).to_writer(&mut roff)?;
    describe(&command, &mut roff)?;
    examples(&command, &mut roff)?;
    section(MAIN_TITLE, &mut roff)?;
    for (name, about) in MAIN_TASKS {
        let entry = [bold(format!("holo {}", dashed(name)))];
        Roff::new().control("TP", []).text(entry).text([roman(about)]).to_writer(&mut roff)?;
    }
    page.render_options_section(&mut roff)?;
    let subjects = SUBJECTS.map(|(subject, title)| (title, subject.tasks().map(|task| task.name).collect()));
    for (title, names) in subjects.into_iter().chain([(TOOLS_TITLE, TOOLS.map(|tool| tool.0).to_vec())]) {
        section(title, &mut roff)?;
        for subcommand in names.into_iter().filter_map(|name| command.find_subcommand(name)) {
            part(subcommand, &mut roff)?;
        }
    }
    Roff::new().control("SH", ["EXIT STATUS"]).text([roman(EXIT_STATUS)]).to_writer(&mut roff)?;
    output.write_all(&roff)
}

fn section(title: &str, roff: &mut Vec<u8>) -> io::Result<()> {
    Roff::new().control("SH", [title.to_uppercase().as_str()]).to_writer(roff)
}

/// Rendered apart from its parent, so that the general options are not repeated.
fn part(command: &Command, roff: &mut Vec<u8>) -> io::Result<()> {
    let name = format!("holo {}", command.get_name());
    let page = Man::new(command.clone().bin_name(&name).disable_help_flag(true));
    Roff::new().control("SS", [name.as_str()]).to_writer(roff)?;
    let mut sections = Vec::new();
    page.render_synopsis_section(&mut sections)?;
    describe(command, &mut sections)?;
    page.render_options_section(&mut sections)?;
    // Their headings would end the section of the subject.
    for line in String::from_utf8_lossy(&sections).lines() {
        match line.strip_prefix(".SH ") {
            Some("SYNOPSIS" | "OPTIONS") => {}
            Some(heading) => writeln!(roff, ".PP\n.I {heading}")?,
            None => writeln!(roff, "{line}")?,
        }
    }
    examples(command, roff)
}

fn describe(command: &Command, roff: &mut Vec<u8>) -> io::Result<()> {
    let about = command.get_about().unwrap_or_default();
    Roff::new().control("PP", []).text([roman(format!("{about}."))]).to_writer(roff)
}

/// Indented lines are commands, which must not be filled.
fn examples(command: &Command, roff: &mut Vec<u8>) -> io::Result<()> {
    let mut text = Roff::new();
    for paragraph in command.get_after_help().unwrap_or_default().to_string().split_terminator("\n\n") {
        text.control("PP", []);
        if paragraph.contains("\n  ") {
            text.control("nf", []).text([roman(paragraph)]).control("fi", []);
        } else {
            text.text([roman(paragraph)]);
        }
    }
    text.to_writer(roff)
}

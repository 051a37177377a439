//! `holo`: the library's jobs, from the shell.
//!
//! It installs no signal handler, so Ctrl-C ends it at once.

mod arguments;
mod batch;
mod input;
mod manual;
mod overview;
mod progress;
mod subcommand;
mod summary;

use std::io::{self, Write};
use std::process::ExitCode;

use holonomic::tasks::Task;
use holonomic::tasks::field::INTEGRAND;
use holonomic::{Context, Error, ErrorKind, Format, OperatorForm, Value};

use arguments::{Action, Arguments};

fn main() -> ExitCode {
    let arguments = Arguments::read();
    let written = match arguments.action {
        Action::Task(task) => answer(&arguments, task).map(|text| writeln!(io::stdout(), "{text}")),
        Action::Batch => batch::run(arguments.file(), &arguments.settings),
        Action::Completions(shell) => Ok(io::stdout().write_all(&completions(shell))),
        Action::Manual => Ok(manual::write(arguments::command(|_| true), &mut io::stdout().lock())),
    };
    match written {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Ok(Err(error)) => fail(&error, 1),
        Err(error) => {
            if arguments.settings.format() == Format::Json {
                // The message also goes to standard error, so a failure to write it here loses nothing.
                let _ = writeln!(io::stdout(), "{{{}}}", batch::error_field(&error));
            }
            fail(&error, if matches!(error.kind(), ErrorKind::Parse | ErrorKind::InvalidArgument) { 2 } else { 1 })
        }
    }
}

fn fail(error: &dyn std::error::Error, status: u8) -> ExitCode {
    let _ = writeln!(io::stderr(), "holo: {error}");
    ExitCode::from(status)
}

/// In memory first, since the generator panics if it cannot write.
fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut arguments::command(|_| true), "holo", &mut script);
    script
}

fn answer(arguments: &Arguments, task: &'static Task) -> Result<String, Error> {
    let (request, options) = (arguments.request(task)?, arguments.settings.options());
    let form = arguments.form(task)?;
    let has_integrand = request.file.is_some() || request.fields.contains_key(INTEGRAND.name);
    let hint = (has_integrand && ["integrate", "connection"].contains(&task.name)).then_some(progress::TRY_PERIOD);
    let context = progress::show(Context::new(&options)?, hint);
    let value = request.run(&context, &Default::default()).map_err(|error| match arguments.path_among(task) {
        Some(path) if error.kind() == ErrorKind::Parse => {
            Error::new(error.kind(), format!("{error}\nto read the file of that name, write --file {path}"))
        }
        _ => error,
    })?;
    if let Some(Value::List(unused)) = value.field("unused_files") {
        for sentence in unused.iter() {
            let _ = writeln!(io::stderr(), "holo: not used: {}", sentence.render(&context, Format::Text)?);
        }
    }
    let format = arguments.settings.format();
    // Text is for people, whether or not it has words around it.
    let text = match (format, form) {
        (Format::Json, _) => return batch::result(&context, &options, &value),
        (_, Some(form)) => value.render_with(&context, format, form)?,
        (Format::Text, None) => value.render_with(&context, format, OperatorForm::Collected)?,
        (_, None) => value.render(&context, format)?,
    };
    Ok(if format == Format::Text { summary::for_output(text) } else { text })
}

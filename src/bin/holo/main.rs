//! `holo`: the library's jobs, from the shell.
//!
//! It installs no signal handler, so Ctrl-C ends it at once.

mod arguments;
mod batch;
mod input;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;

use holonomic::tasks::Task;
use holonomic::{Context, Error, ErrorKind, Format, Value};

use arguments::Arguments;

fn main() -> ExitCode {
    let arguments = Arguments::read();
    let written = match arguments.task {
        Some(task) => answer(&arguments, task).map(|text| writeln!(io::stdout(), "{text}")),
        None => batch::run(arguments.file(), &arguments.settings),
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

fn answer(arguments: &Arguments, task: &'static Task) -> Result<String, Error> {
    let (request, options) = (arguments.request(task)?, arguments.settings.options());
    let context = progress::show(Context::new(&options)?);
    let value = request.run(&context, &Default::default())?;
    if let Some(Value::List(unused)) = value.field("unused_files") {
        for sentence in unused.iter() {
            let _ = writeln!(io::stderr(), "holo: not used: {}", sentence.render(&context, Format::Text)?);
        }
    }
    match arguments.settings.format() {
        Format::Json => batch::result(&context, &options, &value),
        format => value.render(&context, format),
    }
}

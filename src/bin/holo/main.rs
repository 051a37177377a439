//! `holo`: residues and zero-dimensional ideals from the shell.
//!
//! It installs no signal handler, so Ctrl-C ends it at once.

mod arguments;
mod batch;
mod input;
mod progress;
mod task;

use std::io::{self, Write};
use std::process::ExitCode;

use holonomic::{Context, Error, ErrorKind};

use arguments::{Arguments, Command};

fn main() -> ExitCode {
    let arguments = Arguments::read();
    let written = match &arguments.command {
        Command::Batch { file } => batch::run(file.as_deref(), &arguments.settings.options()),
        _ => answer(&arguments).map(|text| writeln!(io::stdout(), "{text}")),
    };
    match written {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Ok(Err(error)) => fail(&error, 1),
        Err(error) => {
            if arguments.settings.json {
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

fn answer(arguments: &Arguments) -> Result<String, Error> {
    let request = arguments.command.request()?;
    let context = progress::show(Context::new(&arguments.settings.options())?);
    request.run(&context, &mut None)?.render(&context, arguments.settings.format())
}

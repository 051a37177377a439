//! The interface is what `interface.txt` promises, line for line. `docs/stability.md` has the rules.

mod bindings;
mod c;
mod command;
mod rust;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

const HEADING: &str = "# What releases promise: see docs/stability.md. Written by `make baseline`.\n";

fn path(relative: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn read(relative: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

/// All files below a folder that have this extension.
fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|entry| if entry.is_dir() { files(entry, extension) } else { vec![entry] })
        .filter(|file| file.extension().is_some_and(|found| found == extension))
        .collect()
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn interface() -> BTreeSet<String> {
    let parts = [
        ("c", c::declarations()),
        ("symbol", c::symbols()),
        ("status", c::statuses()),
        ("error", command::error_codes()),
        ("task", command::fields()),
        ("result", command::results()),
        ("holo", command::flags()),
        ("asir", bindings::asir()),
        ("julia", bindings::julia()),
        ("singular", bindings::singular()),
        ("rust", rust::items()),
    ];
    let labelled = |(label, lines): (&'static str, Vec<String>)| {
        assert!(!lines.is_empty(), "nothing was found for '{label}'");
        lines.into_iter().map(move |line| format!("{label} {line}"))
    };
    parts.into_iter().flat_map(labelled).collect()
}

fn listed<'a>(mark: &str, lines: impl Iterator<Item = &'a String>) -> String {
    lines.map(|line| format!("{mark}{line}\n")).collect()
}

#[test]
fn the_interface_is_the_baseline() {
    let (present, file) = (interface(), path("tests/baseline/interface.txt"));
    if std::env::var_os("HOLO_WRITE_BASELINE").is_some() {
        std::fs::write(&file, HEADING.to_string() + &listed("", present.iter())).unwrap();
    }
    let promised: BTreeSet<_> = read(file).lines().filter(|line| !line.starts_with('#')).map(String::from).collect();
    let (gone, new) = (listed("- ", promised.difference(&present)), listed("+ ", present.difference(&promised)));
    assert!(gone.is_empty(), "what was promised has gone or changed, which breaks its users:\n{gone}{new}");
    assert!(new.is_empty(), "the baseline lacks these lines; `make baseline` promises them:\n{new}");
}

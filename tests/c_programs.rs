//! Compiles the C examples and the tests of the C interface, as C99 and as C++, and runs them.
//!
//! `HOLO_TEST_RUNNER` holds a command, such as Valgrind, through which each program is run.

#[path = "c/calls.rs"]
mod calls;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// Cargo leaves the shared library beside the test.
fn libraries() -> String {
    std::env::current_exe().unwrap().parent().unwrap().display().to_string()
}

fn build(source: &Path, compiler: &[&str], library: &str) -> PathBuf {
    let program = Path::new(SCRATCH).join(format!("{}-{}", source.file_stem().unwrap().display(), compiler[0]));
    let built = Command::new(compiler[0])
        .args(&compiler[1..])
        .args(["-Wall", "-Wextra", "-Werror", "-pedantic", "-pthread"])
        .args([format!("-I{ROOT}/include"), format!("-I{SCRATCH}")])
        .arg(source)
        .args([&format!("-L{}", libraries()), &format!("-Wl,-rpath,{}", libraries()), library, "-o"])
        .arg(&program)
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    program
}

/// The output of a program that succeeds and leaves standard error alone.
fn output(program: &Path, arguments: &[&str]) -> String {
    let runner = std::env::var("HOLO_TEST_RUNNER").unwrap_or_default();
    let mut command = Command::new("env");
    command.args(runner.split_whitespace()).arg(program).args(arguments).env_remove("LD_LIBRARY_PATH");
    let output = command.output().unwrap();
    let [printed, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(
        output.status.success() && errors.is_empty(),
        "{}: {}\n{printed}{errors}",
        program.display(),
        output.status
    );
    printed
}

fn run(source: &Path, compiler: &[&str]) -> String {
    output(&build(source, compiler, "-lholonomic"), &[])
}

const C99: &[&str] = &["cc", "-std=c99"];

fn source(path: &str) -> PathBuf {
    Path::new(ROOT).join(path)
}

/// Each example ends with a comment that shows its output.
#[test]
fn the_examples_print_what_they_promise() {
    let examples: Vec<PathBuf> =
        std::fs::read_dir(source("examples")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        let text = std::fs::read_to_string(&example).unwrap();
        let promised = text.split("/* Output:\n").nth(1).unwrap().trim_end().trim_end_matches("*/");
        assert_eq!(run(&example, C99), promised, "{}", example.display());
    }
}

#[test]
fn the_interface_keeps_its_contract() {
    assert_eq!(run(&source("tests/c/interface.c"), C99), "all right\n");
}

#[test]
fn every_function_survives_misuse() {
    let header = std::fs::read_to_string(source("include/holonomic.h")).unwrap();
    std::fs::write(Path::new(SCRATCH).join("calls.inc"), calls::source(&header)).unwrap();
    let effort: u32 = std::env::var("HOLO_TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let program = build(&source("tests/c/misuse.c"), C99, "-lholonomic");
    assert_eq!(output(&program, &[&(50 * effort).to_string()]), "all right\n");
}

#[test]
fn hosts_may_unload_fork_and_call_from_small_threads() {
    let library = format!("{}/{DLL_PREFIX}holonomic{DLL_SUFFIX}", libraries());
    assert_eq!(output(&build(&source("tests/c/hosts.c"), C99, "-ldl"), &[&library]), "all right\n");
}

#[test]
fn the_header_works_from_cpp() {
    if Command::new("c++").arg("--version").output().is_err() {
        assert!(std::env::var_os("CI").is_none(), "CI needs a C++ compiler");
        // Written past the test harness, which would hide it.
        return std::io::Write::write_all(&mut std::io::stderr(), b"skipped: there is no C++ compiler\n").unwrap();
    }
    assert_eq!(run(&source("tests/c/interface.c"), &["c++", "-x", "c++", "-std=c++11"]), "all right\n");
}

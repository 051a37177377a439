//! Compiles the C examples and the tests of the C interface, as C99 and as C++, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn run(source: &Path, compiler: &[&str]) -> String {
    // Cargo leaves the shared library beside the test.
    let libraries = std::env::current_exe().unwrap().parent().unwrap().display().to_string();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!(
        "{}-{}",
        source.file_stem().unwrap().display(),
        compiler[0]
    ));
    let built = Command::new(compiler[0])
        .args(&compiler[1..])
        .args(["-Wall", "-Wextra", "-Werror", "-pedantic", "-pthread", &format!("-I{ROOT}/include")])
        .arg(source)
        .args([&format!("-L{libraries}"), &format!("-Wl,-rpath,{libraries}"), "-lholonomic", "-o"])
        .arg(&program)
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let output = Command::new(program).env_remove("LD_LIBRARY_PATH").output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{}: {output:?}", source.display());
    String::from_utf8(output.stdout).unwrap()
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
fn the_header_works_from_cpp() {
    if Command::new("c++").arg("--version").output().is_err() {
        assert!(std::env::var_os("CI").is_none(), "CI needs a C++ compiler");
        // Written past the test harness, which would hide it.
        return std::io::Write::write_all(&mut std::io::stderr(), b"skipped: there is no C++ compiler\n").unwrap();
    }
    assert_eq!(run(&source("tests/c/interface.c"), &["c++", "-x", "c++", "-std=c++11"]), "all right\n");
}

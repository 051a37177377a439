//! The header and the shared library.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::{CStr, c_char, c_int};
use std::process::Command;

use super::{is_in_name, output, read};

pub fn declarations() -> Vec<String> {
    let header = read("include/holonomic.h");
    let code: String = header.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, code)| code)).collect();
    // Only the names of macros, since their values are the version.
    let macros = code.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
    let mut lines: Vec<_> = macros.map(|(name, _)| format!("macro {name}")).collect();

    let is_declaration = |line: &&str| !line.starts_with('#') && !line.contains("extern \"C\"");
    let words: Vec<_> = code.lines().filter(is_declaration).flat_map(str::split_whitespace).collect();
    let mut statement = String::new();
    for piece in words.join(" ").split_inclusive(';') {
        statement += piece;
        if statement.matches('{').count() == statement.matches('}').count() {
            lines.extend(promises(std::mem::take(&mut statement).trim()));
        }
    }
    lines
}

/// An enum may grow, so each value has a line. A struct may not, so it has one line.
fn promises(statement: &str) -> Vec<String> {
    if let Some((name, rest)) = statement.strip_prefix("typedef enum ").and_then(|rest| rest.split_once(" {")) {
        let values = rest.split_once('}').unwrap().0.split(',').map(str::trim).filter(|value| !value.is_empty());
        return values.map(|value| format!("enum {name} {value}")).collect();
    }
    let Some((head, parameters)) = statement.strip_suffix(");").and_then(|rest| rest.rsplit_once('(')) else {
        return vec![statement.into()];
    };
    let unnamed = |parameter| if parameter == "void" { "void" } else { str::trim_end_matches(parameter, is_in_name) };
    let types: Vec<_> = parameters.split(',').map(unnamed).map(str::trim).collect();
    vec![format!("{head}({});", types.join(", "))]
}

pub fn symbols() -> Vec<String> {
    // Cargo leaves the shared library beside the test.
    let library = std::env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}holonomic{DLL_SUFFIX}"));
    let (flags, prefix) =
        if cfg!(target_vendor = "apple") { (["-g", "-U"], "_") } else { (["-D", "--defined-only"], "") };
    let table = output(Command::new("nm").args(flags).arg(library));
    table.lines().filter_map(|line| line.rsplit(' ').next()?.strip_prefix(prefix)).map(String::from).collect()
}

#[allow(unsafe_code)]
pub fn statuses() -> Vec<String> {
    unsafe extern "C" {
        fn holo_status_name(status: c_int) -> *const c_char;
    }
    // SAFETY: it takes any number, and returns static text.
    let named = (0..).map(|status| (status, unsafe { CStr::from_ptr(holo_status_name(status)) }.to_str().unwrap()));
    named.take_while(|&(_, name)| name != "unknown").map(|(status, name)| format!("{name} = {status}")).collect()
}

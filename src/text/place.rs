//! Messages that point at a place in the text.

use crate::control::{Error, ErrorKind, Result};

/// The characters shown on either side of the place.
const EXCERPT: usize = 36;

/// The complaint, the line and column of byte `at`, and an excerpt with a caret under it.
pub fn point_at(kind: ErrorKind, text: &str, at: usize, complaint: &str) -> Error {
    let (before, after) = text.split_at(at);
    let start = before.rsplit(['\n', '\r']).next().unwrap_or("").trim_start_matches('\u{feff}');
    let (line, column) = (before.matches('\n').count() + 1, start.chars().count());
    let place = if text.trim_end().contains('\n') {
        format!("line {line}, column {}", column + 1)
    } else {
        format!("column {}", column + 1)
    };
    let shown = start
        .chars()
        .skip(column.saturating_sub(EXCERPT))
        .chain(after.chars().take_while(|c| !"\r\n".contains(*c)).take(EXCERPT));
    let excerpt: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
    Error::new(kind, format!("{complaint}, at {place}\n  {excerpt}\n  {}^", " ".repeat(column.min(EXCERPT))))
}

pub fn syntax_error(text: &str, at: usize, complaint: &str) -> Error {
    point_at(ErrorKind::Parse, text, at, complaint)
}

/// A byte of a text.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl Place<'_> {
    pub fn refuse<T>(self, complaint: &str) -> Result<T> {
        Err(syntax_error(self.text, self.at, complaint))
    }
}

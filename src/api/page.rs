//! Lines of words and formulas, laid out as plain text or as a LaTeX `align*`.

use super::Value;
use crate::control::Result;
use crate::text::{Printer, Style};

pub struct Page<'a> {
    pub printer: Printer<'a>,
    lines: Vec<String>,
}

impl<'a> Page<'a> {
    pub fn new(printer: Printer<'a>) -> Self {
        Self { printer, lines: Vec::new() }
    }

    /// Words as they are written inside a formula.
    pub fn upright(printer: Printer, words: &str) -> String {
        match printer.style {
            Style::Plain => words.to_string(),
            Style::Latex => format!("\\text{{{}}}", words.replace('_', "\\_")),
        }
    }

    pub fn line(&mut self) -> &mut Self {
        self.lines.push(String::new());
        self
    }

    /// A line after a gap.
    pub fn paragraph(&mut self) -> &mut Self {
        self.line().line()
    }

    pub fn indented(&mut self) -> &mut Self {
        let indent = if self.printer.style == Style::Latex { "\\quad " } else { "  " };
        self.line().math(indent)
    }

    pub fn math(&mut self, formula: &str) -> &mut Self {
        self.lines.last_mut().into_iter().for_each(|line| line.push_str(formula));
        self
    }

    pub fn words(&mut self, words: &str) -> &mut Self {
        self.math(&Self::upright(self.printer, words))
    }

    pub fn value(&mut self, value: &Value) -> Result<&mut Self> {
        Ok(self.math(&value.inline(self.printer)?))
    }

    /// An indented line for each generator of an ideal or item of a list.
    pub fn items(&mut self, value: &Value) -> Result<()> {
        match value {
            Value::Ideal(ideal) => {
                ideal.generators().iter().try_for_each(|generator| self.items(&Value::Function(generator.clone())))
            }
            Value::List(items) => items.iter().try_for_each(|item| self.indented().value(item).map(drop)),
            _ => self.indented().value(value).map(drop),
        }
    }

    pub fn finish(self) -> String {
        match self.printer.style {
            Style::Plain => self.lines.join("\n"),
            Style::Latex => {
                let paragraphs: Vec<String> =
                    self.lines.split(String::is_empty).map(|lines| lines.join(" \\\\\n& ")).collect();
                format!("\\begin{{align*}}\n& {}\n\\end{{align*}}", paragraphs.join(" \\\\[1ex]\n& "))
            }
        }
    }
}

/// "1 pole", "2 poles".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

//! Lines of words and formulas, laid out as plain text or as a LaTeX `align*`.

use super::Value;
use super::decimals::Requested;
use super::vocabulary::holds_names;
use crate::control::Result;
use crate::text::{Printer, Style, fold};

/// The longest list that stays on one line.
const SHORT: usize = 72;

/// An `align*` of more rows than this may be broken between pages.
const ROWS_ON_A_PAGE: usize = 40;

pub struct Page<'a> {
    pub printer: Printer<'a>,
    pub requested: Option<Requested>,
    lines: Vec<String>,
}

impl<'a> Page<'a> {
    pub fn new(printer: Printer<'a>) -> Self {
        Self { printer, requested: None, lines: Vec::new() }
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
        self.line_at(1)
    }

    fn line_at(&mut self, depth: usize) -> &mut Self {
        let indent = if self.printer.style == Style::Latex { "\\quad " } else { "  " };
        self.line().math(&indent.repeat(depth))
    }

    pub fn math(&mut self, formula: &str) -> &mut Self {
        self.lines.last_mut().into_iter().for_each(|line| line.push_str(formula));
        self
    }

    pub fn words(&mut self, words: &str) -> &mut Self {
        self.math(&self.printer.words(words))
    }

    pub fn value(&mut self, value: &Value) -> Result<&mut Self> {
        Ok(self.math(&value.inline(self.printer)?))
    }

    /// An indented line for each generator of an ideal or item of a list.
    pub fn items(&mut self, value: &Value) -> Result<()> {
        self.items_at(value, 1)
    }

    fn items_at(&mut self, value: &Value, depth: usize) -> Result<()> {
        let items = match value {
            Value::Ideal(ideal) => &ideal.generators().iter().cloned().map(Value::Function).collect::<Vec<_>>(),
            Value::Module(module) => {
                return module.given_relations().map_or(Ok(()), |list| self.items_at(&list, depth));
            }
            Value::List(items) => &items[..],
            _ => std::slice::from_ref(value),
        };
        items.iter().try_for_each(|item| self.line_at(depth).value(item).map(drop))
    }

    /// Each name with its value, on one line if that is short.
    pub fn fields(&mut self, fields: &[(&str, Value)], depth: usize) -> Result<()> {
        for (name, value) in fields {
            let formula = value.inline_field(self.printer, name)?;
            let is_list = matches!(value, Value::Ideal(_) | Value::List(_) | Value::Module(_));
            if is_list && formula.len() > SHORT && !holds_names(name) {
                self.line_at(depth).words(&format!("{name}:")).items_at(value, depth + 1)?;
            } else {
                self.line_at(depth).words(&format!("{name}: ")).math(&formula);
            }
        }
        Ok(())
    }

    /// Says where an answer holds, if the fields have conditions.
    pub fn conditions(&mut self, fields: &[(&str, Value)]) -> Result<()> {
        let field = |name: &str| fields.iter().find(|field| field.0 == name).map(|field| &field.1);
        let listed = |name: &str| field(name).filter(|list| !matches!(list, Value::List(items) if items.is_empty()));
        let Some(&Value::Bool(generic_only)) = field("generic_only") else { return Ok(()) };
        let (conditions, forms) = (listed("conditions"), listed("non_integers"));
        self.paragraph().words(match (generic_only, conditions, forms) {
            (false, None, None) => "This holds for all values of the parameters.",
            (false, None, _) => "This holds wherever none of these is an integer:",
            (false, ..) => "This holds wherever none of these vanishes:",
            (true, None, _) => "This holds for generic values of the parameters.",
            (true, ..) => "This holds for generic values of the parameters. These at least must not vanish:",
        });
        conditions.map_or(Ok(()), |list| self.items(list))?;
        if conditions.and(forms).is_some() {
            self.line().words("and none of these is an integer:");
        }
        forms.map_or(Ok(()), |list| self.items(list))
    }

    pub fn finish(self) -> String {
        match self.printer.style {
            Style::Plain | Style::Foreign(_) => self.lines.join("\n"),
            Style::Latex => {
                let rows: Vec<String> = self.lines.iter().flat_map(|line| fold(line)).collect();
                let end = if rows.len() > ROWS_ON_A_PAGE { " \\displaybreak[0]\\\\" } else { " \\\\" };
                let paragraphs: Vec<String> =
                    rows.split(String::is_empty).map(|rows| rows.join(&format!("{end}\n& "))).collect();
                format!("\\begin{{align*}}\n& {}\n\\end{{align*}}", paragraphs.join(&format!("{end}[1ex]\n& ")))
            }
        }
    }
}

/// "1 pole", "2 poles".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

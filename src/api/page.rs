//! Lines of words and formulas, laid out as plain text or as a LaTeX `align*`.

use super::Value;
use super::decimals::Requested;
use crate::control::Result;
use crate::text::{OperatorForm, Printer, Style, Summand, fold, visible_width};

/// The longest list that stays on one line.
const SHORT: usize = 72;

/// The same for an operator.
const LONG: usize = 84;

/// An `align*` of more rows than this may be broken between pages.
const ROWS_ON_A_PAGE: usize = 40;

pub struct Page<'a> {
    pub printer: Printer<'a>,
    pub requested: Option<Requested>,
    /// The one cell of a stratification that was looked up.
    pub cell: Option<usize>,
    lines: Vec<Line>,
}

#[derive(Default)]
struct Line {
    text: String,
    /// LaTeX that must not be folded.
    is_whole: bool,
}

/// The generators of an ideal, the relations of a module or the items of a list, and otherwise the value alone.
pub fn items(value: &Value) -> Vec<Value> {
    match value {
        Value::Ideal(ideal) => ideal.generators().iter().cloned().map(Value::Function).collect(),
        Value::Module(module) => module.given_relations().map_or(Vec::new(), |list| items(&list)),
        Value::List(items) => items.to_vec(),
        _ => vec![value.clone()],
    }
}

impl<'a> Page<'a> {
    pub fn new(printer: Printer<'a>) -> Self {
        Self { printer, requested: None, cell: None, lines: Vec::new() }
    }

    pub fn line(&mut self) -> &mut Self {
        self.lines.push(Line::default());
        self
    }

    pub(super) fn whole(&mut self, formula: &str) {
        self.lines.push(Line { text: formula.into(), is_whole: true });
    }

    /// A line after a gap.
    pub fn paragraph(&mut self) -> &mut Self {
        self.line().line()
    }

    pub fn indented(&mut self) -> &mut Self {
        self.line_at(1)
    }

    pub(super) fn line_at(&mut self, depth: usize) -> &mut Self {
        let indent = if self.printer.style == Style::Latex { "\\quad " } else { "  " };
        self.line().math(&indent.repeat(depth))
    }

    pub fn math(&mut self, formula: &str) -> &mut Self {
        self.lines.last_mut().into_iter().for_each(|line| line.text.push_str(formula));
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

    pub(super) fn items_at(&mut self, value: &Value, depth: usize) -> Result<()> {
        let items = items(value);
        if items.is_empty() {
            self.words(" none");
        }
        items.iter().try_for_each(|item| match item {
            Value::Operator(operator) => {
                let summands = operator.named(self.printer, |named| self.printer.operator(named))?;
                self.summands(&summands, depth);
                Ok(())
            }
            _ => self.line_at(depth).value(item).map(drop),
        })
    }

    /// A sum on a new line, or if it is long, on a line for each summand.
    pub(super) fn summands(&mut self, summands: &[Summand], depth: usize) {
        let whole = self.printer.sum(summands);
        let width = if self.printer.style == Style::Latex { visible_width(&whole) } else { whole.len() };
        if width <= LONG || summands.len() == 1 || width < 16 * summands.len() {
            self.line_at(depth).math(&whole);
            return;
        }
        for (place, (is_negative, text)) in summands.iter().enumerate() {
            let sign = [["", "-"], ["+ ", "- "]][usize::from(place > 0)][usize::from(*is_negative)];
            self.line_at(depth + usize::from(place > 0)).math(sign).math(text);
        }
    }

    /// The operator of an integral, with the meaning of theta if that occurs.
    pub fn equation(&mut self, value: &Value) -> Result<()> {
        let (Value::Operator(operator), printer) = (value, self.printer) else { return self.items(value) };
        self.summands(&operator.named(printer, |named| printer.equation_up_to_scale(named))?, 1);
        if printer.form == OperatorForm::Theta {
            let (theta, name) =
                operator.named(printer, |named| (printer.thetas(named).remove(0), named.names[0].clone()));
            let derivative =
                if printer.style == Style::Latex { format!(" \\partial_{{{name}}}") } else { format!("*d{name}") };
            self.line().words("where ").math(&format!("{theta} = {name}{derivative}")).words(".");
        }
        Ok(())
    }

    /// The items after the words if they are short, and otherwise on a line each.
    pub fn list(&mut self, value: &Value, depth: usize) -> Result<()> {
        let texts = items(value).iter().map(|item| item.inline(self.printer)).collect::<Result<Vec<_>>>()?;
        if texts.iter().any(|text| text.len() > SHORT / 2) || texts.is_empty() {
            return self.items_at(value, depth);
        }
        let mut room = SHORT.saturating_sub(self.lines.last().map_or(0, |line| line.text.len()) / 2);
        if texts.iter().map(|text| text.len() + 2).sum::<usize>() <= room {
            self.words(" ").math(&texts.join(", "));
            return Ok(());
        }
        room = 0;
        for (place, text) in texts.iter().enumerate() {
            if text.len() >= room {
                self.line_at(depth);
                room = SHORT;
            } else {
                self.math(" ");
            }
            self.math(text).math(if place + 1 < texts.len() { "," } else { "" });
            room -= (text.len() + 2).min(room);
        }
        Ok(())
    }

    /// Each polynomial in factors, on a line of its own.
    pub fn factors(&mut self, value: &Value, depth: usize) -> Result<()> {
        for item in items(value) {
            let text =
                if let Value::Function(f) = &item { f.print_factored(self.printer) } else { item.inline(self.printer) };
            self.line_at(depth).math(&text?);
        }
        Ok(())
    }

    /// One coordinate alone, or several in brackets.
    pub fn point(&mut self, value: &Value) -> Result<&mut Self> {
        let texts = items(value).iter().map(|item| item.inline(self.printer)).collect::<Result<Vec<_>>>()?;
        Ok(self.math(&if let [only] = &texts[..] { only.clone() } else { self.printer.sequence(['(', ')'], &texts) }))
    }

    pub fn names(&mut self, value: &Value) -> Result<&mut Self> {
        let names =
            items(value).iter().map(|name| name.inline_field(self.printer, "variables")).collect::<Result<Vec<_>>>()?;
        Ok(self.math(&names.join(", ")))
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
            Style::Plain | Style::Foreign(_) => {
                self.lines.into_iter().map(|line| line.text).collect::<Vec<_>>().join("\n")
            }
            Style::Latex => {
                let rows: Vec<String> = self
                    .lines
                    .into_iter()
                    .flat_map(|line| if line.is_whole { vec![line.text] } else { fold(&line.text) })
                    .collect();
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

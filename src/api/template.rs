//! Fills the templates of [`prose`](super::prose) with the fields of a result.

use super::Value;
use super::page::{Page, counted, items};
use crate::control::Result;
use crate::text::Style;

type Fields<'a> = &'a [(&'static str, Value)];

pub fn find<'a>(fields: Fields<'a>, name: &str) -> Option<&'a Value> {
    fields.iter().find(|field| field.0 == name).map(|field| &field.1)
}

fn is_set(value: Option<&Value>) -> bool {
    value.is_some_and(|value| !matches!(value, Value::Bool(false)) && !items(value).is_empty())
}

/// The name and the layout in each pair of braces, with the text before it.
fn slots(line: &str) -> impl Iterator<Item = (&str, Option<(&str, &str)>)> {
    line.split_inclusive('}').map(|piece| match piece.strip_suffix('}').and_then(|piece| piece.split_once('{')) {
        Some((before, slot)) => (before, Some(slot.split_once(':').unwrap_or((slot, "")))),
        None => (piece, None),
    })
}

impl Page<'_> {
    /// Writes a template, line by line.
    ///
    /// | mark | meaning |
    /// |---|---|
    /// | an empty line | a new paragraph, if anything follows |
    /// | `?name `, `!name ` | the line is only for a field that is, or is not, there and neither false nor empty |
    /// | `{name}`, `{name:layout}` | that field. Without it the line is left out, unless a layout of several lines came first |
    /// | `$..$` | a formula |
    pub fn say(&mut self, template: &str, fields: Fields) -> Result<()> {
        self.say_at(template, fields, 0)
    }

    pub fn say_at(&mut self, template: &str, fields: Fields, depth: usize) -> Result<()> {
        let mut is_new_paragraph = false;
        for mut line in template.split('\n') {
            is_new_paragraph |= line.is_empty();
            if let Some((name, rest)) = line.strip_prefix(['?', '!']).and_then(|line| line.split_once(' ')) {
                line = if is_set(find(fields, name)) == line.starts_with('?') { rest } else { "" };
            }
            let slots: Vec<_> = slots(line.trim_start()).collect();
            let needed = slots.iter().filter_map(|slot| slot.1).filter(|slot| !APPENDED.contains(&slot.1));
            if line.is_empty() || needed.into_iter().any(|(name, _)| find(fields, name).is_none()) {
                continue;
            }
            if std::mem::take(&mut is_new_paragraph) {
                self.line();
            }
            let depth = depth.max(usize::from(line.starts_with(' ')));
            self.line_at(depth);
            for (before, slot) in slots {
                self.mixed(before);
                if let Some((name, layout)) = slot
                    && let Some(value) = find(fields, name)
                {
                    self.lay_out(value, layout, fields, depth + 1)?;
                }
            }
        }
        Ok(())
    }

    /// Words with formulas between dollars.
    fn mixed(&mut self, text: &str) {
        for (place, part) in text.split('$').enumerate().filter(|part| !part.1.is_empty()) {
            match place % 2 {
                0 => self.words(part),
                _ if self.printer.style == Style::Latex => self.math(&part.replace("^(s+1)", "^{s+1}")),
                _ => self.math(part),
            };
        }
    }

    fn lay_out(&mut self, value: &Value, layout: &str, fields: Fields, depth: usize) -> Result<()> {
        let other = |name: &str| find(fields, name).map_or(Vec::new(), items);
        match layout {
            "" => self.value(value).map(drop),
            "point" => self.point(value).map(drop),
            "names" => self.names(value).map(drop),
            "list" => self.list(value, depth),
            "roots" => {
                let repeated = |pair: &Value| match &items(pair)[..] {
                    [root, Value::Count(count)] => vec![root.clone(); *count as usize],
                    _ => Vec::new(),
                };
                self.list(&Value::list(items(value).iter().flat_map(repeated)), depth)
            }
            "lines" => self.items_at(value, depth),
            "element" => self.line_at(depth).value(value).map(drop),
            "factors" => self.factors(value, depth),
            "equation" => self.equation(value),
            "monomials" => self.matrix_on(value, &other("monomials")),
            "masters" => self.masters(value),
            "connection" => self.connection(value, &other("staying")),
            "targets" => self.targets(value),
            "shifts" => self.resolution(value, &other("shifts")),
            "degrees" => self.degrees(value, &other("modules")),
            noun => {
                let count = if let Value::Count(count) = value { *count as usize } else { items(value).len() };
                self.words(&counted(count, noun));
                Ok(())
            }
        }
    }
}

/// The layouts that add their own paragraphs, and whose fields may be missing.
const APPENDED: [&str; 2] = ["connection", "targets"];

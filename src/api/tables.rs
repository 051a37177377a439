//! The layouts of a page that take several lines: tables, matrices, connections and resolutions.

use super::Value;
use super::page::{Page, items};
use crate::control::Result;
use crate::text::{Style, visible_width};

/// A table that is wider or, in LaTeX, longer than this is written entry by entry.
const WIDEST: usize = 110;
const LONGEST: usize = 30;

impl Page<'_> {
    fn texts(&self, values: &[Value]) -> Result<Vec<String>> {
        values.iter().map(|value| value.inline(self.printer)).collect()
    }

    fn width(&self, text: &str) -> usize {
        if self.printer.style == Style::Latex { visible_width(text) } else { text.chars().count() }
    }

    /// Aligns some rows, of which the first and the first column hold labels. Says whether they fit.
    fn aligned(&mut self, rows: &[Vec<String>]) -> bool {
        let widest = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).map(|text| self.width(text)).max().unwrap_or(0)
        };
        let (widths, is_latex): (Vec<_>, _) =
            ((0..rows[0].len()).map(widest).collect(), self.printer.style == Style::Latex);
        let room = if is_latex { WIDEST * 3 / 4 } else { WIDEST };
        if widths.iter().map(|width| width + 2).sum::<usize>() > room || is_latex && rows.len() > LONGEST {
            return false;
        }
        if is_latex {
            let lines: Vec<_> = rows.iter().map(|row| format!("{{}}{}", row.join(" & "))).collect();
            let (columns, body) = ("c".repeat(widths.len() - 1), lines[1..].join(" \\\\[0.7ex] "));
            self.whole(&format!(
                "\\quad \\begin{{array}}{{l|{columns}}} {} \\\\ \\hline {body} \\end{{array}}",
                lines[0]
            ));
            return true;
        }
        for row in rows {
            let cells = row.iter().zip(&widths).skip(1).map(|(text, width)| format!("  {text:>width$}"));
            self.indented().math(format!("{:1$}{2}", row[0], widths[0], cells.collect::<String>()).trim_end());
        }
        true
    }

    /// Rows under some headings. Each begins with its label. If they do not fit, each cell gets a line.
    pub fn table(&mut self, headings: Vec<String>, rows: Vec<Vec<String>>) {
        let all = [vec![headings], rows].concat();
        if self.aligned(&all) {
            return;
        }
        for row in &all[1..] {
            self.indented().math(&row[0]).words(":");
            for (heading, text) in all[0].iter().zip(row).skip(1).filter(|cell| !cell.1.is_empty()) {
                self.line_at(2).math(heading).words(": ").math(text);
            }
        }
    }

    /// A matrix with labels. If it does not fit, its entries that are not zero get a line each.
    fn matrix(&mut self, matrix: &Value, rows: Vec<String>, columns: Vec<String>) -> Result<()> {
        let mut all = vec![[vec![String::new()], columns].concat()];
        for (label, row) in rows.into_iter().zip(items(matrix)) {
            all.push([vec![label], self.texts(&items(&row))?].concat());
        }
        if all.len() == 1 || self.aligned(&all) {
            return Ok(());
        }
        for row in &all[1..] {
            let entries: Vec<_> = all[0].iter().zip(row).skip(1).filter(|entry| entry.1 != "0").collect();
            self.indented().math(&row[0]).words(if entries.is_empty() { ": all entries are 0" } else { ":" });
            for (column, text) in entries {
                self.line_at(2).math(column).words(": ").math(text);
            }
        }
        Ok(())
    }

    /// A square matrix whose rows and columns stand for some monomials.
    pub fn matrix_on(&mut self, matrix: &Value, monomials: &[Value]) -> Result<()> {
        let labels = self.texts(monomials)?;
        self.matrix(matrix, labels.clone(), labels)
    }

    /// M1, M2 and so on.
    fn labels(&self, letter: char, count: usize) -> Vec<String> {
        let is_latex = self.printer.style == Style::Latex;
        (1..=count).map(|k| if is_latex { format!("{letter}_{{{k}}}") } else { format!("{letter}{k}") }).collect()
    }

    pub fn masters(&mut self, masters: &Value) -> Result<()> {
        let masters = items(masters);
        for (label, master) in self.labels('M', masters.len()).iter().zip(&masters) {
            self.indented().math(label).words(": ").value(master)?;
        }
        Ok(())
    }

    /// The derivatives of the masters by each of some variables.
    pub fn connection(&mut self, matrices: &Value, variables: &[Value]) -> Result<()> {
        for (matrix, variable) in items(matrices).iter().zip(variables).filter(|own| !items(own.0).is_empty()) {
            let (labels, name) =
                (self.labels('M', items(matrix).len()), variable.inline_field(self.printer, "variables")?);
            let derivative = |label: &String| match self.printer.style {
                Style::Latex => format!("\\partial_{{{name}}} {label}"),
                _ => format!("d{label}/d{name}"),
            };
            let rows = labels.iter().map(derivative).collect();
            self.paragraph().words("Their derivatives by ").math(&name).words(", in terms of themselves:");
            self.matrix(matrix, rows, labels)?;
        }
        Ok(())
    }

    pub fn targets(&mut self, coordinates: &Value) -> Result<()> {
        let rows = items(coordinates);
        let Some(rank) = rows.first().map(|row| items(row).len()).filter(|&rank| rank > 0) else {
            self.paragraph().words("All targets are zero.");
            return Ok(());
        };
        let labels = (1..=rows.len()).map(|k| self.printer.words(&format!("target {k}"))).collect();
        self.paragraph().words("The targets in terms of them:");
        self.matrix(coordinates, labels, self.labels('M', rank))
    }

    pub fn resolution(&mut self, maps: &Value, shifts: &[Value]) -> Result<()> {
        for ((number, map), shifts) in (1..).zip(items(maps)).zip(shifts) {
            let rows = items(&map);
            self.line().words(&format!("Map {number}{}", if rows.is_empty() { " is zero." } else { ":" }));
            for (row, shift) in rows.iter().zip(items(shifts)) {
                self.indented().words("shift ").value(&shift)?.words(": ").value(row)?;
            }
        }
        Ok(())
    }

    /// The generators of a cohomology in each degree, with their relations if there are any.
    pub fn degrees(&mut self, cycles: &Value, modules: &[Value]) -> Result<()> {
        for (degree, own) in items(cycles).iter().enumerate().filter(|own| !items(own.1).is_empty()) {
            self.paragraph()
                .words(&format!("The generators in degree {}, as cycles in the resolution:", -(degree as i64)));
            self.items(own)?;
            if let Some(module) = modules.get(degree) {
                self.line().words("Their relations:").items(module)?;
            }
        }
        Ok(())
    }
}

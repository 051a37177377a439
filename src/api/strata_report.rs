//! The text of a stratification: a table of the cells, and what changes on each.

use num_rational::BigRational;

use super::page::{Page, counted, items};
use super::template::find;
use super::value::Fields;
use super::{Function, Value, prose};
use crate::control::Result;
use crate::polynomial::Roots;
use crate::strata::{Invariants, Stratum};
use crate::text::{Printer, Style};

/// A cell, in the ring of the family.
pub struct Described {
    pub components: Vec<Vec<Function>>,
    pub nonzero: Vec<Function>,
    pub stratum: Stratum,
    pub invariants: Fields,
}

const COLUMNS: [(&str, &str); 4] = [
    ("milnor", "Milnor"),
    ("tjurina", "Tjurina"),
    ("quasi_homogeneous", "quasi-homogeneous"),
    ("multiplicities", "multiplicities"),
];

impl Described {
    fn found(&self) -> Option<&Invariants> {
        if let Stratum::Isolated(found) = &self.stratum { Some(found) } else { None }
    }

    /// Its equations, and then its inequation.
    fn place(&self, printer: Printer) -> Result<String> {
        let printed = |list: &[Function], print: fn(&Function, Printer) -> Result<String>| {
            list.iter().map(|f| print(f, printer)).collect::<Result<Vec<_>>>()
        };
        let mut alternatives = Vec::new();
        for equations in self.components.iter().filter(|equations| !equations.is_empty()) {
            alternatives.push(format!("{} = 0", printed(equations, Function::print)?.join(" = ")));
        }
        let mut parts: Vec<_> =
            (!alternatives.is_empty()).then(|| alternatives.join(&printer.words(" or "))).into_iter().collect();
        let unequal = if printer.style == Style::Latex { "\\ne" } else { "!=" };
        match &printed(&self.nonzero, Function::print_factored)?[..] {
            [] => {}
            [only] => parts.push(format!("{only} {unequal} 0")),
            several => parts.push(format!("{} {unequal} 0", printer.sequence(['(', ')'], several))),
        }
        Ok(if parts.is_empty() { printer.words("everywhere") } else { parts.join(&printer.words(", but ")) })
    }

    fn column(&self, printer: Printer, name: &str) -> Result<String> {
        Ok(match find(&self.invariants, name) {
            Some(Value::Bool(truth)) => printer.words(if *truth { "yes" } else { "no" }),
            value => value
                .map_or(Vec::new(), items)
                .iter()
                .map(|item| item.inline(printer))
                .collect::<Result<Vec<_>>>()?
                .join(", "),
        })
    }

    fn fault(&self) -> &'static str {
        if self.stratum == Stratum::Undefined { "the polynomial is undefined" } else { "the point is not isolated" }
    }
}

/// The roots that one b-function has more often than another, from the largest down.
fn surplus(roots: &Roots, other: &Roots) -> Vec<BigRational> {
    let extra =
        |(root, count): (&BigRational, &usize)| vec![root.clone(); count.saturating_sub(other.multiplicity(root))];
    roots.rational.iter().rev().flat_map(extra).collect()
}

/// Roots that move by an integer, and those that come or go.
fn write_moves(page: &mut Page, before: &Roots, after: &Roots) -> Result<()> {
    let (mut lost, mut gained) = (Vec::new(), surplus(after, before));
    for root in surplus(before, after) {
        let Some(place) = gained.iter().position(|other| (other - &root).is_integer()) else {
            lost.push(root);
            continue;
        };
        let [from, to] = [root, gained.remove(place)].map(Value::Number);
        page.indented().words("the root ").value(&from)?.words(" moves to ").value(&to)?;
    }
    for (verb, roots) in [("loses", lost), ("gains", gained)].into_iter().filter(|change| !change.1.is_empty()) {
        let noun = if roots.len() == 1 { "root" } else { "roots" };
        page.indented().words(&format!("the b-function {verb} the {noun}"));
        page.list(&Value::list(roots.into_iter().map(Value::Number)), 2)?;
    }
    Ok(())
}

fn write_changes(
    page: &mut Page,
    (cell, after): (&Described, &Invariants),
    (other, before): (&Described, &Invariants),
) -> Result<()> {
    if let Some((from, to)) = before.tjurina.zip(after.tjurina).filter(|(from, to)| from != to) {
        page.indented().words(&format!("the Tjurina number is {to}, not {from}"));
    }
    if before.multiplicities != after.multiplicities {
        let multiplicities = cell.column(page.printer, "multiplicities")?;
        page.indented().words("the multiplicities are ").math(&multiplicities);
    }
    if let Some((before, after)) = before.roots.as_ref().zip(after.roots.as_ref()) {
        write_moves(page, before, after)?;
    }
    if before.monomials != after.monomials {
        let only_in = |(cell, own): (&Described, &Invariants), other: &Invariants| {
            let is_new = own
                .monomials
                .iter()
                .flatten()
                .map(|monomial| !other.monomials.iter().flatten().any(|old| old == monomial));
            let all = find(&cell.invariants, "monomials").map_or(Vec::new(), items).into_iter().zip(is_new);
            all.filter(|pair| pair.1)
                .map(|pair| pair.0.inline(page.printer))
                .collect::<Result<Vec<_>>>()
                .map(|texts| texts.join(", "))
        };
        let (new, old) = (only_in((cell, after), before)?, only_in((other, before), after)?);
        page.indented().words("the basis of the Milnor algebra has ").math(&new).words(" in place of ").math(&old);
    }
    if before.bases != after.bases {
        page.say_at(prose::STRATUM_BASES, &cell.invariants, 1)?;
    }
    Ok(())
}

fn write_in_full(page: &mut Page, cell: &Described) -> Result<()> {
    [prose::STRATUM, prose::STRATUM_BASES]
        .into_iter()
        .try_for_each(|template| page.say_at(template, &cell.invariants, 1))
}

pub fn write_cells(page: &mut Page, point: &Value, parameters: &Value, cells: &[Described]) -> Result<()> {
    let printer = page.printer;
    page.paragraph().words("At ").point(point)?.words(", the values of ").names(parameters)?;
    if cells.is_empty() {
        page.words(" that the restrictions leave are none.");
        return Ok(());
    }
    let is_given = |name: &str| cells.iter().any(|cell| find(&cell.invariants, name).is_some());
    let columns: Vec<_> = COLUMNS.into_iter().filter(|column| is_given(column.0)).collect();
    let headings = ["cell"].into_iter().chain(columns.iter().map(|column| column.1)).map(|word| printer.words(word));
    let row = |(cell, number): (&Described, usize)| {
        let label = cell.place(printer).map(|place| printer.words(&format!("{number}. ")) + &place);
        [label].into_iter().chain(columns.iter().map(|column| cell.column(printer, column.0))).collect()
    };
    let rows = cells.iter().zip(1..).map(row).collect::<Result<_>>()?;
    page.words(&format!(" fall into {}:", counted(cells.len(), "cell"))).table(headings.collect(), rows);
    let has_details = is_given("roots") || is_given("monomials");
    let milnor = |found: &Invariants| found.milnor.or(found.monomials.as_ref().map(Vec::len));
    for (cell, number) in cells.iter().zip(1..) {
        let Some(found) = cell.found() else {
            page.paragraph().words(&format!("On cell {number}, {}.", cell.fault()));
            continue;
        };
        let mut earlier =
            cells.iter().zip(1..number).filter_map(|(other, number)| Some((other, other.found()?, number)));
        let alike = earlier.clone().find(|other| other.1 == found);
        match alike.or_else(|| earlier.find(|other| milnor(other.1) == milnor(found))).filter(|_| has_details) {
            Some((_, before, other)) if before == found => {
                _ = page.paragraph().words(&format!("Cell {number} is like cell {other}."))
            }
            Some((other, before, earlier)) => {
                page.paragraph().words(&format!("Cell {number} is like cell {earlier}, except that"));
                write_changes(page, (cell, found), (other, before))?;
            }
            None if has_details => write_in_full(page.paragraph().words(&format!("On cell {number}:")), cell)?,
            None => {}
        }
    }
    Ok(())
}

/// The one that was looked up.
pub fn write_cell(page: &mut Page, cells: &[Described], place: usize) -> Result<()> {
    let (cell, printer) = (&cells[place], page.printer);
    page.paragraph()
        .words(&format!("These values lie in cell {} of {}: ", place + 1, cells.len()))
        .math(&cell.place(printer)?);
    if cell.found().is_none() {
        page.indented().words(cell.fault());
    }
    page.say_at(prose::STRATUM_NUMBERS, &cell.invariants, 1)?;
    write_in_full(page, cell)
}

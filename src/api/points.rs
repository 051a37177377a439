//! Sets of points in results: their fields, and their description in words.

use num_bigint::BigInt;

use super::page::Page;
use super::value::Fields;
use super::{Ring, Value};
use crate::control::{Context, Result};
use crate::ideal::{Component, Parametrisation};
use crate::number::Fractions;
use crate::polynomial::{Order, Polynomial};
use crate::text::Printer;

/// Up to this many points, a function on them is also tried as a polynomial in t, which may be shorter.
const FEW_POINTS: usize = 6;

pub fn location_fields(context: &Context, location: &Parametrisation) -> Result<Fields> {
    let numerators =
        location.numerators.iter().map(|numerator| Value::fractions(context, numerator)).collect::<Result<Vec<_>>>()?;
    Ok(vec![
        ("form", Value::integers(&location.form.iter().map(|&weight| weight.into()).collect::<Vec<_>>())),
        ("minpoly", Value::integers(&location.minpoly)),
        ("numerators", Value::list(numerators)),
    ])
}

pub fn component_fields(context: &Context, Component { location, multiplicity }: &Component) -> Result<Fields> {
    let mut fields = vec![("points", Value::count(location.points())), ("multiplicity", Value::count(*multiplicity))];
    fields.push(("location", Value::record(location_fields(context, location)?)));
    fields.extend(location.point().map(|point| ("point", Value::numbers(&point))));
    Ok(fields)
}

/// A letter for an auxiliary variable that the ring does not use.
pub fn fresh_name(ring: &Ring, wanted: &str) -> String {
    let mut names =
        [wanted.to_string(), wanted.to_uppercase()].into_iter().chain((0..).map(|k| format!("{wanted}{k}")));
    names.find(|name| ring.0.select(name).is_err()).unwrap_or_default()
}

pub fn univariate(printer: Printer, coefficients: &[BigInt], name: &str) -> Result<String> {
    let polynomial = Polynomial::from_dense(Fractions { numerators: coefficients.to_vec(), denominator: 1.into() });
    printer.polynomial(&polynomial, &[name.to_string()], Order::Lex)
}

/// Describes points, and functions on them, in terms of the root of their polynomial.
pub struct Description<'a> {
    ring: &'a Ring,
    location: &'a Parametrisation,
    /// The name of the root, and the variable that it is, if the form is one.
    pub root: String,
    variable: Option<usize>,
}

impl<'a> Description<'a> {
    /// With `own_root`, the root gets a name of its own even where it is a coordinate.
    pub fn new(printer: Printer, ring: &'a Ring, location: &'a Parametrisation, own_root: bool) -> Self {
        let single = location.form.iter().filter(|&&weight| weight != 0).count() == 1;
        let variable = location.form.iter().position(|&weight| weight == 1).filter(|_| single && !own_root);
        let root = variable.map_or_else(|| fresh_name(ring, "t"), |k| printer.names(&ring.0).swap_remove(k));
        Self { ring, location, root, variable }
    }

    /// A function on the points, given by its numerator over the derivative.
    pub fn function(&self, printer: Printer, numerator: &Fractions) -> Result<String> {
        let print = |coefficients: Fractions| {
            printer.polynomial(&Polynomial::from_dense(coefficients), std::slice::from_ref(&self.root), Order::Lex)
        };
        let quotient =
            printer.quotient(&print(numerator.clone())?, &format!("{}'({})", fresh_name(self.ring, "q"), self.root));
        if self.location.points() > FEW_POINTS {
            return Ok(if Polynomial::from_dense(numerator.clone()).is_zero() { "0".into() } else { quotient });
        }
        let expanded = print(self.location.expanded(printer.context, numerator)?)?;
        Ok(if self.location.points() == 1 || expanded.len() <= 2 * quotient.len() { expanded } else { quotient })
    }

    /// The lines that say where the points are.
    pub fn write_points(&self, page: &mut Page) -> Result<()> {
        let (printer, names) = (page.printer, page.printer.names(&self.ring.0));
        if self.location.points() > 1 {
            let polynomial = univariate(printer, &self.location.minpoly, &self.root)?;
            page.indented()
                .math(&self.root)
                .words(" is a root of ")
                .math(&format!("{} = {polynomial}", fresh_name(self.ring, "q")));
            if self.variable.is_none() && names.len() > 1 {
                page.words(", where ").math(&format!(
                    "{} = {}",
                    self.root,
                    printer.polynomial(&Polynomial::linear(&self.location.form), &names, Order::Lex)?
                ));
            }
        }
        for (k, (name, numerator)) in names.iter().zip(&self.location.numerators).enumerate() {
            if self.location.points() == 1 || self.variable != Some(k) && names.len() > 1 {
                page.indented().math(&format!("{name} = {}", self.function(printer, numerator)?));
            }
        }
        Ok(())
    }

    /// A paragraph that begins with the number of points, which are called `noun`, and their multiplicity.
    pub fn write_component(&self, page: &mut Page, noun: &str, multiplicity: usize) -> Result<()> {
        self.write_heading(page, noun, multiplicity);
        self.write_points(page)
    }

    /// Its first line alone.
    pub fn write_heading(&self, page: &mut Page, noun: &str, multiplicity: usize) {
        page.paragraph().words(&match (self.location.points(), multiplicity) {
            (1, 1) => format!("A simple {noun}:"),
            (1, _) => format!("A {noun} of multiplicity {multiplicity}:"),
            (points, 1) => format!("{points} conjugate simple {noun}s:"),
            (points, _) => format!("{points} conjugate {noun}s, each of multiplicity {multiplicity}:"),
        });
    }
}

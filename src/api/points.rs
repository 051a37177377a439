//! Sets of points in results: their fields, and their description in words.

use super::call::{Call, Domain};
use super::page::Page;
use super::value::Fields;
use super::{Ring, Value};
use crate::control::Result;
use crate::ground::{Poly, Scalars, factorise};
use crate::ideal::{Component, Parametrisation};
use crate::polynomial::{Order, Polynomial};
use crate::text::Printer;

/// Up to this many points, a function on them is also tried as a polynomial in t, which may be shorter.
const FEW_POINTS: usize = 6;

impl Call<'_> {
    /// The numerator of a function on some points, or their polynomial. In a ring with parameters or constants that
    /// polynomial is monic, even where they do not occur.
    pub fn on_points(&self, location: &Parametrisation, numerator: &Scalars) -> Result<Value> {
        if self.symbols() == 0 {
            self.scalars(numerator)
        } else {
            self.scalars(&numerator.scaled(&location.lead().recip()))
        }
    }

    pub fn location_fields(&self, location: &Parametrisation) -> Result<Fields> {
        Ok(vec![
            ("form", Value::integers(&location.form.iter().map(|&weight| weight.into()).collect::<Vec<_>>())),
            ("minpoly", self.on_points(location, &location.minpoly)?),
            ("numerators", Value::try_list(location.numerators.iter().map(|each| self.on_points(location, each)))?),
        ])
    }

    pub fn component_fields(&self, Component { location, multiplicity }: &Component) -> Result<Fields> {
        let mut fields = vec![
            ("points", Value::count(location.points())),
            ("multiplicity", Value::count(*multiplicity)),
            ("location", Value::record(self.location_fields(location)?)),
        ];
        if let Some(point) = location.point(self)? {
            fields.push(("point", self.scalars(&point)?));
        }
        Ok(fields)
    }
}

/// A letter for an auxiliary variable that the ring does not use.
pub fn fresh_name(ring: &Ring, wanted: &str) -> String {
    let mut names =
        [wanted.to_string(), wanted.to_uppercase()].into_iter().chain((0..).map(|k| format!("{wanted}{k}")));
    names.find(|name| ring.0.select(name).is_err()).unwrap_or_default()
}

/// A polynomial in one variable over the ground field of a ring, with the terms of each power collected.
pub fn univariate(printer: Printer, ring: &Ring, poly: &Poly, name: &str) -> Result<String> {
    let names = [&[name.to_string()], &printer.names(&ring.0)[ring.variables().len()..]].concat();
    let value = poly.fraction(printer.context, ring.parameters().len())?;
    if poly.rational().is_some() || poly.is_constant() {
        return ring.print_fraction(printer, &value, &names, Order::Lex);
    }
    let collected = |top: &Polynomial| printer.collected(top, &names);
    if value.is_polynomial() {
        return collected(value.numerator());
    }
    let factors = factorise(printer.context, value.denominator())?;
    printer.over_factors(value.numerator(), &collected, &factors, &names, Order::GrevLex)
}

/// Describes points, and functions on them, in terms of the root of their polynomial.
pub struct Description<'a> {
    domain: &'a Domain,
    location: &'a Parametrisation,
    /// The name of the root, and the variable that it is, if the form is one.
    pub root: String,
    variable: Option<usize>,
}

impl<'a> Description<'a> {
    /// With `own_root`, the root gets a name of its own even where it is a coordinate.
    pub fn new(printer: Printer, domain: &'a Domain, location: &'a Parametrisation, own_root: bool) -> Self {
        let single = location.form.iter().filter(|&&weight| weight != 0).count() == 1;
        let variable = location.form.iter().position(|&weight| weight == 1).filter(|_| single && !own_root);
        let ring = &domain.ring;
        let root = variable.map_or_else(|| fresh_name(ring, "t"), |k| printer.names(&ring.0).swap_remove(k));
        Self { domain, location, root, variable }
    }

    /// The text shows the polynomial q cleared of denominators, so numerators over q' are multiplied in the same way.
    fn cleared(&self, printer: Printer, coefficients: &Scalars) -> Result<String> {
        let [minpoly, poly] = [&self.location.minpoly, coefficients].map(|list| Poly::from_dense(list.clone()));
        let cleared = poly.scaled_by(&self.domain.ground(printer.context), &minpoly.denominator())?;
        univariate(printer, &self.domain.ring, &cleared, &self.root)
    }

    /// A function on the points, given by its numerator over the derivative.
    pub fn function(&self, printer: Printer, numerator: &Scalars) -> Result<String> {
        let slope = format!("{}'({})", fresh_name(&self.domain.ring, "q"), self.root);
        let quotient = printer.quotient(&self.cleared(printer, numerator)?, &slope);
        if self.location.points() > FEW_POINTS {
            return Ok(if numerator.is_zero() { "0".into() } else { quotient });
        }
        let expanded = self.location.expanded(&self.domain.ground(printer.context), numerator)?;
        let expanded = univariate(printer, &self.domain.ring, &Poly::from_dense(expanded), &self.root)?;
        Ok(if self.location.points() == 1 || expanded.len() <= 2 * quotient.len() { expanded } else { quotient })
    }

    /// The lines that say where the points are.
    pub fn write_points(&self, page: &mut Page) -> Result<()> {
        let (printer, ring) = (page.printer, &self.domain.ring);
        let names = &printer.names(&ring.0)[..ring.variables().len()];
        if self.location.points() > 1 {
            let equation = format!("{} = {}", fresh_name(ring, "q"), self.cleared(printer, &self.location.minpoly)?);
            page.indented().math(&self.root).words(" is a root of ").math(&equation);
            if self.variable.is_none() && names.len() > 1 {
                let form = printer.polynomial(&Polynomial::linear(&self.location.form), names, Order::Lex)?;
                page.words(", where ").math(&format!("{} = {form}", self.root));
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

//! The jobs on the class [1/(f_1 .. f_n)] at all its points: its parts, its pairing and its annihilators.
//! `docs/results.md` lists the fields of each result.

use super::call::Call;
use super::class::bracket;
use super::decimals::Exact;
use super::ideal_jobs::order_field;
use super::page::Page;
use super::points::Description;
use super::prose;
use super::value::Fields;
use super::{Function, Ideal, Site, Value};
use crate::annihilator::{self, Placement};
use crate::cohomology::{Class, Locus};
use crate::control::{Context, Error, Result};
use crate::ground::{Poly, Scalars};
use crate::ideal::Component;
use crate::polynomial::Order;
use crate::residue::{self, Found, Part, ResidueMethod};

/// Writes what is said about a component, after its points.
type Details = Box<dyn Fn(&mut Page, &Description) -> Result<()> + Send + Sync>;

fn listed(template: &'static str, fields: Fields) -> Details {
    Box::new(move |page, _| page.say_at(template, &fields, 1))
}

/// A component, its further fields, and its text.
type Entry = (Component, Fields, Details);

fn report_components(call: &Call, method: Option<&'static str>, entries: Vec<Entry>) -> Result<Value> {
    let record = |(component, fields, _): &Entry| {
        Ok(Value::record([call.component_fields(component)?, fields.clone()].concat()))
    };
    let (domain, components) = (call.domain(), Value::try_list(entries.iter().map(record))?);
    Ok(call.result(method, vec![("components", components)], move |page| {
        if entries.is_empty() {
            page.paragraph().words("There is no pole.");
        }
        entries.iter().try_for_each(|(component, _, details)| {
            let description = Description::new(page.printer, &domain, &component.location, true);
            description.write_component(page, "pole", component.multiplicity)?;
            details(page, &description)
        })
    }))
}

fn part_entry(call: &Call, Part { component, idempotent, terms }: Part) -> Result<Entry> {
    let (location, idempotent) = (&component.location, ("idempotent", call.polynomial(Order::GrevLex, &idempotent)?));
    let term = |(exponents, coefficient): &(Vec<u32>, Scalars)| {
        let exponents = Value::list(exponents.iter().map(|&exponent| Value::Count(exponent.into())));
        Ok(Value::record(vec![("exponents", exponents), ("coefficient", call.on_points(location, coefficient)?)]))
    };
    let mut fields = vec![idempotent.clone(), ("terms", Value::try_list(terms.iter().map(term))?)];
    if let Some(point) = location.point(call)? {
        let values = Scalars::of(call, &terms.iter().map(|term| location.trace(&term.1)).collect::<Vec<_>>())?;
        let terms = Poly::on(point.len(), terms.iter().map(|term| &term.0), values);
        let class = ("class", call.class_value(&Class { point, terms })?);
        fields.push(class.clone());
        return Ok((component, fields, listed(prose::PART, vec![idempotent, class])));
    }
    let ring = call.ring.clone();
    let details = move |page: &mut Page, description: &Description| {
        let printer = page.printer;
        page.say_at(prose::PART, std::slice::from_ref(&idempotent), 1)?;
        let bases: Vec<_> =
            printer.names(&ring.0).iter().map(|name| format!("({name} - {name}({}))", description.root)).collect();
        for (exponents, coefficient) in &terms {
            let (bracket, coefficient) =
                (bracket(printer, &bases, exponents), description.function(printer, coefficient)?);
            page.indented().words("coefficient of ").math(&format!("{bracket} = {coefficient}"));
        }
        Ok(())
    };
    Ok((component, fields, Box::new(details)))
}

impl Ideal {
    /// The part of the class on each set of conjugate points: as [idempotent / F], and expanded at those points.
    pub fn class_parts(&self, context: &Context) -> Result<Value> {
        self.ring().compute(context, |call| {
            let parts = residue::parts(call, &*self.denominators(call)?)?;
            report_components(call, None, parts.into_iter().map(|part| part_entry(call, part)).collect::<Result<_>>()?)
        })
    }

    /// Biorthogonal bases for the residue pairing on a site, and its matrix on the standard monomials.
    pub fn biorthogonal_bases(
        &self,
        context: &Context,
        site: &Site,
        order: Order,
        method: ResidueMethod,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, site) = (self.denominators(call)?, call.own_site(site)?);
            let Found { answer, method } = residue::biorthogonal(call, &system, &site, order, method)?;
            let mut fields = vec![
                order_field(order),
                ("monomials", call.monomials(&answer.monomials)?),
                ("matrix", Value::try_list(answer.matrix.iter().map(|row| call.scalars(row)))?),
                ("polynomials", call.polynomials(order, &answer.polynomials)?),
            ];
            if let Some((point, classes)) = answer.point.zip(answer.classes) {
                fields.extend([("point", call.scalars(&point)?), ("classes", call.classes(&classes)?)]);
            }
            Ok(call.described(Some(method), prose::BIORTHOGONAL, fields))
        })
    }

    /// Hermite-Jacobi interpolation: the combination of standard monomials that agrees at each zero, to its
    /// multiplicity, with one function, or with one function for each component.
    pub fn interpolate(&self, context: &Context, functions: &[Function], order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let functions = functions.iter().map(|function| call.own_ratio(function)).collect::<Result<Vec<_>>>()?;
            let found = residue::interpolate(call, &*self.denominators(call)?, &functions, order)?;
            let fields = vec![
                order_field(order),
                ("monomials", call.monomials(&found.monomials)?),
                ("residues", call.scalars(&found.residues)?),
                ("value", call.polynomial(order, &found.polynomial)?),
            ];
            Ok(call.described(None, prose::INTERPOLATION, fields))
        })
    }

    /// In one variable: the generators P and Q of the annihilator of [1/f], or of its part on the roots of `factor`.
    pub fn univariate_annihilator(&self, context: &Context, factor: Option<&Function>) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, factor) = (self.denominators(call)?, factor.map(|factor| call.own_poly(factor)).transpose()?);
            let [f] = &system.generators[..] else {
                return Err(Error::invalid("the generators P and Q need one variable"));
            };
            let [p, q] = annihilator::univariate_generators(call, f, factor.as_ref())?;
            Ok(call.described(
                None,
                prose::UNIVARIATE_ANNIHILATOR,
                vec![("P", call.operator(&p)), ("Q", call.operator(&q))],
            ))
        })
    }

    /// The first-order annihilators on each component of a site, by the method `L` or `R`, and the spaces that go with
    /// them.
    pub fn first_order(&self, context: &Context, site: &Site, order: Order, method: ResidueMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (placement, name) = match method {
                ResidueMethod::Auto | ResidueMethod::L => (Placement::Left, "l"),
                ResidueMethod::R => (Placement::Right, "r"),
                _ => return Err(Error::inapplicable("first-order annihilators come by the methods l and r")),
            };
            let (system, site, mut entries) = (self.denominators(call)?, call.own_site(site)?, Vec::new());
            for (locus, location) in Locus::split(call, &system, &site)? {
                let found = annihilator::first_order(call, &system, &locus, order, placement)?;
                let kernel = residue::without_residues(call, &system, &locus, &location, order)?;
                let fields = vec![
                    ("dim_L", Value::count(found.operators.len())),
                    ("dim_H", Value::count(found.invariants.len())),
                    ("dim_EL", Value::count(found.adjoint_values.len())),
                    ("monomials", call.monomials(&found.monomials)?),
                    ("operators", Value::list(found.operators.iter().map(|operator| call.operator(operator)))),
                    ("H", call.polynomials(order, &found.invariants)?),
                    ("E_J", call.polynomials(order, &found.jacobian_multiples)?),
                    ("E_L", call.polynomials(order, &found.adjoint_values)?),
                    ("E_K", call.polynomials(order, &kernel)?),
                ];
                let component = Component { multiplicity: found.monomials.len() / location.points(), location };
                entries.push((component, fields.clone(), listed(prose::FIRST_ORDER, fields)));
            }
            report_components(call, Some(name), entries)
        })
    }

    /// The residues on a site by operators, each with the decomposition g = g_J + P*(phi) that gives it.
    pub fn residue_decomposition(
        &self,
        context: &Context,
        numerator: &Function,
        site: &Site,
        order: Order,
        method: ResidueMethod,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let ((system, numerator), site, mut entries) =
                (self.form(call, numerator)?, call.own_site(site)?, Vec::new());
            let Found { answer, method } = residue::decompositions(call, &system, &numerator, &site, order, method)?;
            let exact = Exact::Poles(answer.iter().map(|found| found.0.clone()).collect());
            for (pole, parts) in answer {
                let shown = vec![
                    ("denominators", call.ideal(order, &parts.denominators)?),
                    ("g", call.polynomial(order, &parts.numerator)?),
                    ("g_J", call.polynomial(order, &parts.jacobian_part)?),
                    ("operator", call.operator(&parts.operator)),
                    ("phi", call.polynomial(order, &call.inverse(&parts.operator.denominator())?)?),
                ];
                let (mut fields, location) = (shown.clone(), &pole.component.location);
                fields.push(("residue", call.on_points(location, &pole.residue)?));
                if location.points() == 1 {
                    fields.push(("value", call.scalar(&location.trace(&pole.residue))?));
                }
                let details = move |page: &mut Page, description: &Description| {
                    let residue = description.function(page.printer, &pole.residue)?;
                    page.indented().words("residue").math(" = ").math(&residue).say_at(prose::DECOMPOSITION, &shown, 1)
                };
                entries.push((pole.component, fields, Box::new(details) as Details));
            }
            Ok(report_components(call, Some(method), entries)?.with_exact(call.domain(), exact))
        })
    }
}

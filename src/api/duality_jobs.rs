//! The jobs on the class [1/(f_1 .. f_n)] at all its points: its parts, its pairing and its annihilators.
//! `docs/results.md` lists the fields of each result.

use super::class::bracket;
use super::ideal_jobs::order_field;
use super::page::Page;
use super::points::{Description, component_fields};
use super::value::Fields;
use super::{Function, Ideal, Value};
use crate::annihilator::{self, Placement};
use crate::cohomology::{Class, Locus, Site};
use crate::control::{Context, Error, Result};
use crate::ideal::Component;
use crate::number::Fractions;
use crate::polynomial::{Order, Polynomial};
use crate::residue::{self, Found, ResidueMethod};
use crate::weyl;

/// Writes what is said about a component, after its points.
type Details = Box<dyn Fn(&mut Page, &Description) -> Result<()> + Send + Sync>;

fn listed(fields: Fields) -> Details {
    Box::new(move |page, _| page.fields(&fields, 1))
}

impl Ideal {
    fn operators(&self, operators: impl IntoIterator<Item = weyl::Operator>) -> Value {
        Value::list(operators.into_iter().map(|operator| Value::Operator(self.ring().wrap_operator(operator))))
    }

    fn report_components(
        &self,
        context: &Context,
        method: Option<&'static str>,
        entries: Vec<(Component, Fields, Details)>,
    ) -> Result<Value> {
        let record = |(component, fields, _): &(Component, Fields, Details)| {
            Ok(Value::record([component_fields(context, component)?, fields.clone()].concat()))
        };
        let (ring, components) =
            (self.ring().clone(), Value::list(entries.iter().map(record).collect::<Result<Vec<_>>>()?));
        Ok(Value::result(context, self.ring(), method, vec![("components", components)], move |page| {
            if entries.is_empty() {
                page.paragraph().words("There is no pole.");
            }
            entries.iter().try_for_each(|(component, _, details)| {
                let description = Description::new(page.printer, &ring, &component.location, true);
                description.write_component(page, "pole", component.multiplicity)?;
                details(page, &description)
            })
        }))
    }

    /// The part of the class on each set of conjugate points: as [idempotent / F], and expanded at those points.
    pub fn class_parts(&self, context: &Context) -> Result<Value> {
        context.guard(|| {
            let (ring, mut entries) = (self.ring(), Vec::new());
            for part in residue::parts(context, self.denominators()?)? {
                let (location, idempotent) =
                    (part.component.location.clone(), Value::Function(ring.wrap(part.idempotent)));
                let term = |(exponents, coefficient): &(Vec<u32>, Fractions)| {
                    let exponents = Value::list(exponents.iter().map(|&exponent| Value::Count(exponent.into())));
                    Ok(Value::record(vec![
                        ("exponents", exponents),
                        ("coefficient", Value::fractions(context, coefficient)?),
                    ]))
                };
                let mut fields = vec![
                    ("idempotent", idempotent.clone()),
                    ("terms", Value::list(part.terms.iter().map(term).collect::<Result<Vec<_>>>()?)),
                ];
                let (terms, ring) = (part.terms, ring.clone());
                if let Some(point) = location.point() {
                    let values =
                        Fractions::from_ratios(&terms.iter().map(|term| location.trace(&term.1)).collect::<Vec<_>>());
                    let terms = Polynomial::on(point.len(), terms.iter().map(|term| &term.0), values);
                    fields.push(("class", Value::Class(ring.wrap_class(Class { point, terms }))));
                    entries.push((part.component, fields.clone(), listed(vec![fields[0].clone(), fields[2].clone()])));
                    continue;
                }
                let details = move |page: &mut Page, description: &Description| {
                    let printer = page.printer;
                    page.fields(&[("idempotent", idempotent.clone())], 1)?;
                    let bases: Vec<_> = printer
                        .names(&ring.0)
                        .iter()
                        .map(|name| format!("({name} - {name}({}))", description.root))
                        .collect();
                    for (exponents, coefficient) in &terms {
                        let equation = format!(
                            "{} = {}",
                            bracket(printer, &bases, exponents),
                            description.function(printer, coefficient)?
                        );
                        page.indented().words("coefficient of ").math(&equation);
                    }
                    Ok(())
                };
                entries.push((part.component, fields, Box::new(details)));
            }
            self.report_components(context, None, entries)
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
        context.guard(|| {
            let (ring, Found { answer, method }) =
                (self.ring(), residue::biorthogonal(context, self.denominators()?, site, order, method)?);
            let matrix = answer.matrix.iter().map(|row| Value::fractions(context, row)).collect::<Result<Vec<_>>>()?;
            let mut fields = vec![
                order_field(order),
                ("monomials", ring.monomials(&answer.monomials)),
                ("matrix", Value::list(matrix)),
                ("polynomials", ring.polynomials(order, answer.polynomials)),
            ];
            fields.extend(answer.classes.map(|classes| ("classes", ring.classes(classes))));
            Ok(Value::listing(context, ring, Some(method), fields))
        })
    }

    /// Hermite-Jacobi interpolation: the combination of standard monomials that agrees at each zero, to its
    /// multiplicity, with one function, or with one function for each component.
    pub fn interpolate(&self, context: &Context, functions: &[Function], order: Order) -> Result<Value> {
        context.guard(|| {
            let functions =
                functions.iter().map(|function| self.ring().own(function).cloned()).collect::<Result<Vec<_>>>()?;
            let found = residue::interpolate(context, self.denominators()?, &functions, order)?;
            let fields = vec![
                order_field(order),
                ("monomials", self.ring().monomials(&found.monomials)),
                ("residues", Value::fractions(context, &found.residues)?),
                ("value", Value::Function(self.ring().wrap_in(order, found.polynomial))),
            ];
            Ok(Value::listing(context, self.ring(), None, fields))
        })
    }

    /// In one variable: the generators P and Q of the annihilator of [1/f], or of its part on the roots of `factor`.
    pub fn univariate_annihilator(&self, context: &Context, factor: Option<&Function>) -> Result<Value> {
        context.guard(|| {
            let [f] = &self.denominators()?.generators[..] else {
                return Err(Error::invalid("the generators P and Q need one variable"));
            };
            let operators = annihilator::univariate_generators(
                context,
                f,
                factor.map(|factor| self.ring().own_polynomial(factor)).transpose()?,
            )?;
            let fields = ["P", "Q"]
                .into_iter()
                .zip(operators)
                .map(|(name, operator)| (name, Value::Operator(self.ring().wrap_operator(operator))));
            Ok(Value::listing(context, self.ring(), None, fields.collect()))
        })
    }

    /// The first-order annihilators on each component of a site, by the method `L` or `R`, and the spaces that go with
    /// them.
    pub fn first_order(&self, context: &Context, site: &Site, order: Order, method: ResidueMethod) -> Result<Value> {
        context.guard(|| {
            let (placement, name) = match method {
                ResidueMethod::Auto | ResidueMethod::L => (Placement::Left, "l"),
                ResidueMethod::R => (Placement::Right, "r"),
                _ => return Err(Error::inapplicable("first-order annihilators come by the methods l and r")),
            };
            let (ring, system, mut entries) = (self.ring(), self.denominators()?, Vec::new());
            for (locus, location) in Locus::split(context, system, site)? {
                let found = annihilator::first_order(context, system, &locus, order, placement)?;
                let kernel = residue::without_residues(context, system, &locus, &location, order)?;
                let fields = vec![
                    ("dim_L", Value::count(found.operators.len())),
                    ("dim_H", Value::count(found.invariants.len())),
                    ("dim_EL", Value::count(found.adjoint_values.len())),
                    ("monomials", ring.monomials(&found.monomials)),
                    ("operators", self.operators(found.operators)),
                    ("H", ring.polynomials(order, found.invariants)),
                    ("E_J", ring.polynomials(order, found.jacobian_multiples)),
                    ("E_L", ring.polynomials(order, found.adjoint_values)),
                    ("E_K", ring.polynomials(order, kernel)),
                ];
                entries.push((
                    Component { multiplicity: found.monomials.len() / location.points(), location },
                    fields.clone(),
                    listed(fields),
                ));
            }
            self.report_components(context, Some(name), entries)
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
        context.guard(|| {
            let (ring, (system, numerator), mut entries) = (self.ring(), self.form(context, numerator)?, Vec::new());
            let Found { answer, method } = residue::decompositions(context, system, &numerator, site, order, method)?;
            for (pole, parts) in answer {
                let polynomial = |polynomial: Polynomial| Value::Function(ring.wrap_in(order, polynomial));
                let shown = vec![
                    ("denominators", Value::Ideal(Self::from_basis(ring, order, parts.denominators)?)),
                    ("g", polynomial(parts.numerator)),
                    ("g_J", polynomial(parts.jacobian_part)),
                    ("operator", Value::Operator(ring.wrap_operator(parts.operator))),
                    ("phi", polynomial(Polynomial::one(system.variables))),
                ];
                let mut fields = [shown.clone(), vec![("residue", Value::fractions(context, &pole.residue)?)]].concat();
                fields.extend(
                    pole.component
                        .location
                        .point()
                        .map(|_| ("value", Value::Number(pole.component.location.trace(&pole.residue)))),
                );
                let details = move |page: &mut Page, description: &Description| {
                    let residue = description.function(page.printer, &pole.residue)?;
                    page.indented().words("residue").math(" = ").math(&residue).fields(&shown, 1)
                };
                entries.push((pole.component, fields, Box::new(details) as Details));
            }
            self.report_components(context, Some(method), entries)
        })
    }
}

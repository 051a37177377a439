//! The jobs on residues. `docs/results.md` lists the fields of each result.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::class::offset;

use super::page::{Page, counted};
use super::points::{Description, component_fields, fresh_name, univariate};
use super::{Function, Ideal, Ring, Value};
use crate::control::{Context, Result};
use crate::polynomial::Order;
use crate::residue::{self, Found, Pole, ResidueMethod};

/// A pole with all that is reported about it.
struct Report {
    pole: Pole,
    minpoly: Vec<BigInt>,
    /// The ideal of the points, and the residue as a polynomial in their coordinates.
    interpolation: Option<(Value, Value)>,
}

impl Report {
    fn new(context: &Context, ring: &Ring, pole: Pole, order: Option<Order>) -> Result<Self> {
        let location = &pole.component.location;
        let interpolate = |order: Order| -> Result<_> {
            let (prime, polynomial) = location.interpolate(context, order, &pole.residue)?;
            Ok((Value::Ideal(Ideal::from_basis(ring, order, prime)?), Value::Function(ring.wrap_in(order, polynomial))))
        };
        Ok(Self {
            minpoly: location.minimal_polynomial(context, &pole.residue)?,
            interpolation: order.map(interpolate).transpose()?,
            pole,
        })
    }

    /// The residue, if it is rational.
    fn value(&self) -> Option<Value> {
        let [constant, lead] = &self.minpoly[..] else { return None };
        Some(Value::Number(BigRational::new_raw(-constant, lead.clone())))
    }

    fn record(&self, context: &Context) -> Result<Value> {
        let mut fields = component_fields(context, &self.pole.component)?;
        fields.extend([
            ("residue", Value::fractions(context, &self.pole.residue)?),
            ("minpoly", Value::integers(&self.minpoly)),
        ]);
        fields.extend(self.value().map(|value| ("value", value)));
        fields.extend(
            self.interpolation
                .clone()
                .into_iter()
                .flat_map(|(prime, polynomial)| [("prime", prime), ("polynomial", polynomial)]),
        );
        Ok(Value::record(fields))
    }

    fn write(&self, page: &mut Page, ring: &Ring) -> Result<()> {
        let Pole { component, residue } = &self.pole;
        if page.prefers_digits(&component.location) && self.interpolation.is_none() {
            let description = Description::new(page.printer, ring, &component.location, false);
            description.write_heading(page, "pole", component.multiplicity);
            if let Some(value) = self.value() {
                page.indented().words("residue").math(" = ").value(&value)?;
            }
        } else {
            self.write_exactly(page, ring)?;
        }
        page.decimals(ring, &component.location, Some(residue))
    }

    fn write_exactly(&self, page: &mut Page, ring: &Ring) -> Result<()> {
        let (printer, component) = (page.printer, &self.pole.component);
        let description = Description::new(printer, ring, &component.location, false);
        description.write_component(page, "pole", component.multiplicity)?;
        if let Some(value) = self.value() {
            return page.indented().words("residue").math(" = ").value(&value).map(drop);
        }
        match &self.interpolation {
            Some((prime, polynomial)) => page
                .indented()
                .words("their ideal is ")
                .value(prime)?
                .indented()
                .words("residue")
                .math(" = ")
                .value(polynomial)?,
            None => {
                page.indented().words("residue").math(" = ").math(&description.function(printer, &self.pole.residue)?)
            }
        };
        page.indented().words("the residue is a root of ").math(&univariate(
            printer,
            &self.minpoly,
            &fresh_name(ring, "r"),
        )?);
        Ok(())
    }
}

impl Ideal {
    /// Every pole of `numerator` dz / (f_1 .. f_n) with its residue, grouped into sets of conjugates.
    pub fn residues(&self, context: &Context, numerator: &Function, method: ResidueMethod) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return self.residues_off(
                    context,
                    numerator,
                    &self.ring().number(&BigRational::from_integer(1.into())),
                    method,
                );
            }
            let (system, numerator) = self.form(context, numerator)?;
            self.report_poles(context, residue::poles(context, system, &numerator, method)?, None)
        })
    }

    /// Like [`Self::residues`], and also each residue as a polynomial in the coordinates, reduced in `order`.
    pub fn residue_polynomials(
        &self,
        context: &Context,
        numerator: &Function,
        order: Order,
        method: ResidueMethod,
    ) -> Result<Value> {
        context.guard(|| {
            let (system, numerator) = self.form(context, numerator)?;
            self.report_poles(context, residue::poles(context, system, &numerator, method)?, Some(order))
        })
    }

    /// In one variable: like [`Self::residues`], but only for the poles among the roots of `factor`.
    pub fn residues_on_factor(
        &self,
        context: &Context,
        numerator: &Function,
        factor: &Function,
        method: ResidueMethod,
    ) -> Result<Value> {
        context.guard(|| {
            let (system, numerator) = self.form(context, numerator)?;
            self.report_poles(
                context,
                residue::poles_on(context, system, &numerator, self.ring().own_polynomial(factor)?, method)?,
                None,
            )
        })
    }

    pub(super) fn report_poles(
        &self,
        context: &Context,
        found: Found<Vec<Pole>>,
        order: Option<Order>,
    ) -> Result<Value> {
        let ring = self.ring().clone();
        let reports = found
            .answer
            .into_iter()
            .map(|pole| Report::new(context, &ring, pole, order))
            .collect::<Result<Vec<_>>>()?;
        let components = Value::list(reports.iter().map(|report| report.record(context)).collect::<Result<Vec<_>>>()?);
        Ok(Value::result(context, self.ring(), Some(found.method), vec![("components", components)], move |page| {
            let components = || reports.iter().map(|report| &report.pole.component);
            let points: usize = components().map(|component| component.location.points()).sum();
            let total: usize = components().map(|component| component.location.points() * component.multiplicity).sum();
            page.line().words(&counted(points, "pole")).words(&if total > points {
                format!(", or {total} with multiplicities.")
            } else {
                ".".into()
            });
            reports.iter().try_for_each(|report| report.write(page, &ring))
        }))
    }

    /// The residue at one rational point. It must be an isolated zero or none; other zeros do not matter.
    pub fn residue_at(
        &self,
        context: &Context,
        numerator: &Function,
        point: &[BigRational],
        method: ResidueMethod,
    ) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return self.residue_at_coordinates(context, numerator, &self.ring().numbers(point), method);
            }
            let (system, numerator) = self.form(context, numerator)?;
            let Found { answer: (multiplicity, value), method } =
                residue::at_point(context, system, &numerator, point, method)?;
            let (point, value) = (point.to_vec(), Value::Number(value));
            let coordinates = Value::numbers(&point);
            let fields =
                vec![("point", coordinates), ("multiplicity", Value::count(multiplicity)), ("value", value.clone())];
            Ok(Value::result(context, self.ring(), Some(method), fields, move |page| {
                let point = page.printer.sequence(
                    ['(', ')'],
                    &point.iter().map(|value| page.printer.number(value)).collect::<Result<Vec<_>>>()?,
                );
                page.paragraph().math(&point).words(&match multiplicity {
                    0 => " is not a pole:".into(),
                    1 => " is a simple pole:".into(),
                    _ => format!(" is a pole of multiplicity {multiplicity}:"),
                });
                page.indented().words("residue").math(" = ").with_decimal(&value)
            }))
        })
    }

    /// The sum of the residues at all poles in affine space.
    pub fn residue_sum(&self, context: &Context, numerator: &Function, method: ResidueMethod) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return self.residue_sum_off(
                    context,
                    numerator,
                    &self.ring().number(&BigRational::from_integer(1.into())),
                    method,
                );
            }
            let (system, numerator) = self.form(context, numerator)?;
            Ok(self.report_sum(context, residue::sum(context, system, &numerator, method)?))
        })
    }

    pub(super) fn report_sum(&self, context: &Context, Found { answer, method }: Found<BigRational>) -> Value {
        let value = Value::Number(answer);
        Value::result(context, self.ring(), Some(method), vec![("value", value.clone())], move |page| {
            page.paragraph().words("Sum of all residues").math(" = ").with_decimal(&value)
        })
    }

    /// In one variable: the whole polar part at each pole, or at those among the roots of `factor`.
    pub fn polar_parts(&self, context: &Context, numerator: &Function, factor: Option<&Function>) -> Result<Value> {
        context.guard(|| {
            let (ring, (system, numerator)) = (self.ring().clone(), self.form(context, numerator)?);
            let parts = residue::polar_parts(
                context,
                system,
                &numerator,
                factor.map(|factor| ring.own_polynomial(factor)).transpose()?,
            )?;
            let mut records = Vec::new();
            for (component, coefficients) in &parts {
                let mut fields = component_fields(context, component)?;
                fields.push((
                    "coefficients",
                    Value::list(
                        coefficients.iter().map(|each| Value::fractions(context, each)).collect::<Result<Vec<_>>>()?,
                    ),
                ));
                let values = coefficients.iter().map(|each| Value::Number(component.location.trace(each)));
                fields.extend((component.location.points() == 1).then(|| ("values", Value::list(values))));
                records.push(Value::record(fields));
            }
            Ok(Value::result(context, self.ring(), None, vec![("components", Value::list(records))], move |page| {
                let (printer, variable) = (page.printer, page.printer.names(&ring.0));
                page.line().words(&counted(parts.iter().map(|part| part.0.location.points()).sum(), "pole")).words(".");
                for (component, coefficients) in &parts {
                    let (location, description) =
                        (&component.location, Description::new(printer, &ring, &component.location, true));
                    description.write_component(page, "pole", component.multiplicity)?;
                    let base = match location.point() {
                        Some(point) => offset(printer, &variable[0], &point[0])?,
                        None => format!("({} - {})", variable[0], description.root),
                    };
                    for (k, coefficient) in coefficients.iter().enumerate().rev() {
                        let power = printer.reciprocal_power(&base, k as u64 + 1);
                        page.indented()
                            .words("coefficient of ")
                            .math(&format!("{power} = {}", description.function(printer, coefficient)?));
                    }
                }
                Ok(())
            }))
        })
    }
}

impl Function {
    /// In one variable: the function as a polynomial, plus a part with simple poles, plus a part with multiple poles.
    pub fn split_poles(&self, context: &Context) -> Result<Value> {
        context.guard(|| {
            let ring = self.ring();
            let parts = residue::split_poles(context, ring.own(self)?)?.map(|part| Value::Function(ring.wrap(part)));
            let fields = ["polynomial", "simple", "multiple"].into_iter().zip(parts.clone()).collect();
            Ok(Value::result(context, ring, None, fields, move |page| {
                let titles = ["Polynomial part:", "Part with simple poles:", "Part with multiple poles:"];
                titles.iter().zip(&parts).try_for_each(|(title, part)| page.paragraph().words(title).items(part))
            }))
        })
    }
}

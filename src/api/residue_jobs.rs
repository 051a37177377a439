//! The jobs on residues. `docs/results.md` lists the fields of each result.

use super::call::{Call, Domain};
use super::decimals::Exact;
use super::page::{Page, counted};
use super::points::{Description, fresh_name, univariate};
use super::{Function, Ideal, Value};
use crate::control::{Context, Error, Result};
use crate::ground::{Poly, Scalars};
use crate::ideal::{Parametrisation, lowest_terms};
use crate::polynomial::Order;
use crate::residue::{self, Found, Pole, ResidueMethod};

/// A pole with all that is reported about it.
pub(super) struct Report {
    pole: Pole,
    /// The residues are its roots.
    residues: Parametrisation,
    /// The residue, if all the poles have the same.
    value: Option<Value>,
    /// The ideal of the points, and the residue as a polynomial in their coordinates.
    interpolation: Option<(Value, Value)>,
}

impl Report {
    pub fn new(call: &Call, mut pole: Pole, order: Option<Order>) -> Result<Self> {
        let location = &pole.component.location;
        let minpoly = pole.minpoly.take().map_or_else(|| location.minimal_polynomial(call, &pole.residue), Ok)?;
        let interpolate = |order: Order| -> Result<_> {
            let (prime, polynomial) = location.interpolate(call, order, &pole.residue)?;
            Ok((call.ideal(order, &prime)?, call.polynomial(order, &polynomial)?))
        };
        let interpolation = order.map(interpolate).transpose()?;
        let residues = Parametrisation { form: vec![1], minpoly, numerators: Vec::new() };
        let root = || call.scalar(&residues.minpoly.get(0).scaled(&-residues.lead().recip()));
        Ok(Self { value: (residues.points() == 1).then(root).transpose()?, residues, interpolation, pole })
    }

    pub fn record(&self, call: &Call) -> Result<Value> {
        let mut fields = call.component_fields(&self.pole.component)?;
        fields.push(("residue", call.on_points(&self.pole.component.location, &self.pole.residue)?));
        fields.push(("minpoly", call.on_points(&self.residues, &self.residues.minpoly)?));
        fields.extend(self.value.clone().map(|value| ("value", value)));
        if let Some((prime, polynomial)) = self.interpolation.clone() {
            fields.extend([("prime", prime), ("polynomial", polynomial)]);
        }
        Ok(Value::record(fields))
    }

    pub fn write(&self, page: &mut Page, domain: &Domain) -> Result<()> {
        let Pole { component, residue, .. } = &self.pole;
        let description = Description::new(page.printer, domain, &component.location, false);
        let is_exact = self.interpolation.is_some() || !page.prefers_digits(domain, &component.location);
        description.write_heading(page, "pole", component.multiplicity);
        if is_exact {
            description.write_points(page)?;
        }
        match &self.value {
            Some(value) => _ = page.indented().words("residue").math(" = ").value(value)?,
            None if is_exact => self.write_residues(page, domain, &description)?,
            None => {}
        }
        page.decimals(domain, &component.location, Some(residue))
    }

    fn write_residues(&self, page: &mut Page, domain: &Domain, description: &Description) -> Result<()> {
        let printer = page.printer;
        if let Some((prime, polynomial)) = &self.interpolation {
            page.indented().words("their ideal is ").value(prime)?;
            page.indented().words("residue").math(" = ").value(polynomial)?;
        } else {
            page.indented().words("residue").math(" = ").math(&description.function(printer, &self.pole.residue)?);
        }
        let minpoly = Poly::from_dense(self.residues.minpoly.clone()).cleared();
        let minpoly = univariate(printer, &domain.ring, &minpoly, &fresh_name(&domain.ring, "r"))?;
        page.indented().words("the residue is a root of ").math(&minpoly);
        Ok(())
    }
}

impl Call<'_> {
    pub fn report_poles(&self, Found { answer, method }: Found<Vec<Pole>>, order: Option<Order>) -> Result<Value> {
        let exact = Exact::Poles(answer.clone());
        let reports = answer.into_iter().map(|pole| Report::new(self, pole, order)).collect::<Result<Vec<_>>>()?;
        let (components, domain) = (Value::try_list(reports.iter().map(|report| report.record(self)))?, self.domain());
        let result = self.result(Some(method), vec![("components", components)], move |page| {
            let components = || reports.iter().map(|report| &report.pole.component);
            let points: usize = components().map(|component| component.location.points()).sum();
            let total: usize = components().map(|component| component.location.points() * component.multiplicity).sum();
            let end = if total > points { format!(", or {total} with multiplicities.") } else { ".".into() };
            page.line().words(&counted(points, "pole")).words(&end);
            reports.iter().try_for_each(|report| report.write(page, &domain))
        });
        Ok(result.with_exact(self.domain(), exact))
    }

    pub fn report_sum(&self, Found { answer, method }: Found<Poly>) -> Result<Value> {
        let value = self.scalar(&answer)?;
        let result = self.result(Some(method), vec![("value", value.clone())], move |page| {
            page.paragraph().words("Sum of all residues").math(" = ").with_decimal(&value)
        });
        Ok(result.with_exact(self.domain(), Exact::Value(answer)))
    }

    pub fn report_at_infinity(
        &self,
        Found { answer: (order, residue), method }: Found<(usize, Poly)>,
    ) -> Result<Value> {
        let value = self.scalar(&residue)?;
        let fields = vec![("multiplicity", Value::count(order)), ("value", value.clone())];
        let result = self.result(Some(method), fields, move |page| {
            page.paragraph().words(&match order {
                0 => "The form has no pole at infinity:".into(),
                1 => "The form has a simple pole at infinity:".into(),
                _ => format!("The form has a pole of order {order} at infinity:"),
            });
            page.indented().words("residue").math(" = ").with_decimal(&value)
        });
        Ok(result.with_exact(self.domain(), Exact::Value(residue)))
    }

    pub fn report_residue(&self, point: &Scalars, found: Found<(usize, Poly)>) -> Result<Value> {
        let Found { answer: (multiplicity, residue), method } = found;
        let (value, coordinates) =
            (self.scalar(&residue)?, point.items().map(|each| self.scalar(&each)).collect::<Result<Vec<_>>>()?);
        let fields = vec![
            ("point", Value::list(coordinates.clone())),
            ("multiplicity", Value::count(multiplicity)),
            ("value", value.clone()),
        ];
        let result = self.result(Some(method), fields, move |page| {
            let printer = page.printer;
            let coordinates = coordinates.iter().map(|each| each.inline(printer)).collect::<Result<Vec<_>>>()?;
            page.paragraph().math(&printer.sequence(['(', ')'], &coordinates)).words(&match multiplicity {
                0 => " is not a pole:".into(),
                1 => " is a simple pole:".into(),
                _ => format!(" is a pole of multiplicity {multiplicity}:"),
            });
            page.indented().words("residue").math(" = ").with_decimal(&value)
        });
        Ok(result.with_exact(self.domain(), Exact::Value(residue)))
    }
}

impl Ideal {
    /// Every pole of `numerator` dz / (f_1 .. f_n) with its residue, grouped into sets of conjugates.
    pub fn residues(&self, context: &Context, numerator: &Function, method: ResidueMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, numerator) = self.form(call, numerator)?;
            call.report_poles(residue::poles(call, &system, &numerator, method)?, None)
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
        self.ring().compute(context, |call| {
            let (system, numerator) = self.form(call, numerator)?;
            call.report_poles(residue::poles(call, &system, &numerator, method)?, Some(order))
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
        self.ring().compute(context, |call| {
            let ((system, numerator), factor) = (self.form(call, numerator)?, call.own_poly(factor)?);
            call.report_poles(residue::poles_on(call, &system, &numerator, &factor, method)?, None)
        })
    }

    /// The residue at one point. It must be an isolated zero or none; other zeros do not matter.
    pub fn residue_at_coordinates(
        &self,
        context: &Context,
        numerator: &Function,
        point: &[Function],
        method: ResidueMethod,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let ((system, numerator), point) = (self.form(call, numerator)?, call.own_point(point)?);
            call.report_residue(&point, residue::at_point(call, &system, &numerator, &point, method)?)
        })
    }

    /// In one variable: the residue of the form at infinity, which is minus the sum of those at all finite poles. The
    /// `multiplicity` is the order of its pole there, so that of dz / z is 1.
    pub fn residue_at_infinity(&self, context: &Context, numerator: &Function, method: ResidueMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            if call.ring.variables().len() > 1 {
                return Err(Error::invalid(
                    "infinity is a point only in one variable; in several, residues_at_infinity gives the poles there",
                ));
            }
            let (system, numerator) = self.form(call, numerator)?;
            call.report_at_infinity(residue::at_point_at_infinity(call, &system, &numerator, method)?)
        })
    }

    /// The sum of the residues at all poles in affine space.
    pub fn residue_sum(&self, context: &Context, numerator: &Function, method: ResidueMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, numerator) = self.form(call, numerator)?;
            call.report_sum(residue::sum(call, &system, &numerator, method)?)
        })
    }

    /// In one variable: the whole polar part at each pole, or at those among the roots of `factor`.
    pub fn polar_parts(&self, context: &Context, numerator: &Function, factor: Option<&Function>) -> Result<Value> {
        self.ring().compute(context, |call| {
            let ((system, numerator), factor) =
                (self.form(call, numerator)?, factor.map(|f| call.own_poly(f)).transpose()?);
            let parts = residue::polar_parts(call, &system, &numerator, factor.as_ref())?;
            let (mut records, mut points) = (Vec::new(), Vec::new());
            for (component, coefficients) in &parts {
                let (mut fields, location) = (call.component_fields(component)?, &component.location);
                fields.push((
                    "coefficients",
                    Value::try_list(coefficients.iter().map(|each| call.on_points(location, each)))?,
                ));
                let point = location.point(call)?;
                if point.is_some() {
                    fields.push((
                        "values",
                        Value::try_list(coefficients.iter().map(|each| call.scalar(&location.trace(each))))?,
                    ));
                }
                records.push(Value::record(fields));
                points.push(point.map(|point| call.function(Order::GrevLex, &point.get(0))).transpose()?);
            }
            let domain = call.domain();
            Ok(call.result(None, vec![("components", Value::list(records))], move |page| {
                let (printer, variable) = (page.printer, page.printer.names(&domain.ring.0).swap_remove(0));
                page.line().words(&counted(parts.iter().map(|part| part.0.location.points()).sum(), "pole")).words(".");
                for ((component, coefficients), point) in parts.iter().zip(&points) {
                    let description = Description::new(printer, &domain, &component.location, true);
                    description.write_component(page, "pole", component.multiplicity)?;
                    let base = match point {
                        Some(point) => point.subtracted_from(printer, &variable)?,
                        None => format!("({variable} - {})", description.root),
                    };
                    for (k, coefficient) in coefficients.iter().enumerate().rev() {
                        let power = printer.reciprocal_power(&base, k as u64 + 1);
                        let equation = format!("{power} = {}", description.function(printer, coefficient)?);
                        page.indented().words("coefficient of ").math(&equation);
                    }
                }
                Ok(())
            }))
        })
    }
}

impl Function {
    /// In one variable: its numerator and its denominator in lowest terms, as the jobs on residues take them.
    pub fn as_form(&self, context: &Context) -> Result<(Self, Ideal)> {
        self.ring().compute(context, |call| {
            let (ring, names) = (call.ring, call.ring.variables());
            if names.len() > 1 {
                return Err(Error::invalid(format!(
                    "in the variables {}, one function does not say which factors make each denominator; give the \
                     numerator and one denominator for each variable, use the task grouped_residues, or declare all \
                     names but one as parameters (as in {})",
                    names.join(", "),
                    ring.option_leaving(1)
                )));
            }
            call.own_ratio(self)?;
            let (numerator, denominator) = ring.wrap(lowest_terms(call, ring.own(self)?)?).parts();
            Ok((numerator, Ideal::new(ring, vec![denominator])?))
        })
    }

    /// In one variable: every pole of this function with its residue, as [`Ideal::residues`] gives them.
    pub fn residues(&self, context: &Context, method: ResidueMethod) -> Result<Value> {
        let (numerator, denominator) = self.as_form(context)?;
        denominator.residues(context, &numerator, method)
    }

    /// In one variable: the function as a polynomial, plus a part with simple poles, plus a part with multiple poles.
    pub fn split_poles(&self, context: &Context) -> Result<Value> {
        self.ring().compute(context, |call| {
            let parts = residue::split_poles(call, &call.own_ratio(self)?)?;
            let parts = parts
                .iter()
                .map(|part| call.rational_function(part).map(Value::Function))
                .collect::<Result<Vec<_>>>()?;
            let fields = ["polynomial", "simple", "multiple"].into_iter().zip(parts.clone()).collect();
            Ok(call.result(None, fields, move |page| {
                let titles = ["Polynomial part:", "Part with simple poles:", "Part with multiple poles:"];
                titles.iter().zip(&parts).try_for_each(|(title, part)| page.paragraph().words(title).items(part))
            }))
        })
    }
}

//! Residues as they are posed in practice: off a hypersurface, with more factors than variables, and at infinity.

use super::call::Call;
use super::decimals::Exact;
use super::page::{Page, items};
use super::residue_jobs::Report;
use super::value::Fields;
use super::{Function, Ideal, Ring, Value};
use crate::control::{Context, Error, ErrorKind, Result, limits};
use crate::dmodule::sum_off_hypersurface;
use crate::ground::{Poly, Ratio, Scalars};
use crate::ideal::{Exclusion, System, lowest_terms};
use crate::residue::{self, ResidueMethod};

/// All ways to group the factors that vanish at a point into as many denominators as there are variables.
fn groupings(call: &Call, factors: &[Poly], point: &Scalars) -> Result<Vec<Vec<usize>>> {
    let mut groupings = vec![Vec::new()];
    for factor in factors {
        let value = factor.value_at(call, point)?;
        call.assume_nonzero(&value)?;
        let choices = |start: &[usize]| {
            let next = start.iter().max().unwrap_or(&0) + 1;
            if value.is_zero() { 1..=next.min(point.len()) } else { 0..=0 }
        };
        let extended =
            |start: &Vec<usize>| choices(start).map(|group| [&start[..], &[group]].concat()).collect::<Vec<_>>();
        groupings = groupings.iter().flat_map(extended).collect();
        limits::GROUPINGS.check(groupings.len())?;
    }
    groupings.retain(|grouping| grouping.contains(&point.len()));
    Ok(groupings)
}

fn write_groupings(page: &mut Page, point: &Value, records: &Value) -> Result<()> {
    let (printer, records, mut rows) = (page.printer, items(records), Vec::new());
    if records.is_empty() {
        page.paragraph().words("Too few factors vanish at ").point(point)?.words(" for a residue.");
        return Ok(());
    }
    let has_conditions = records.iter().any(|record| record.field("conditions").is_some());
    for record in &records {
        let cell = |name: &str| {
            let texts = record.field(name).map_or(Vec::new(), items).into_iter().map(|item| item.inline(printer));
            Ok(texts.collect::<Result<Vec<_>>>()?.join(", "))
        };
        let mut row =
            ["grouping", "multiplicity", "value", "conditions"].map(cell).into_iter().collect::<Result<Vec<_>>>()?;
        if record.field("value").is_none() {
            row[2] = printer.words("not isolated");
        } else if matches!(record.field("generic_only"), Some(Value::Bool(true))) {
            row[3] += &printer.words(" and perhaps more");
        }
        row.truncate(3 + usize::from(has_conditions));
        rows.push(row);
    }
    let headings = ["grouping", "multiplicity", "residue", "must not vanish"].map(|word| printer.words(word));
    page.paragraph()
        .words("The residues at ")
        .point(point)?
        .words(". A grouping gives each factor the number of its denominator:");
    page.table(headings[..3 + usize::from(has_conditions)].into(), rows);
    Ok(())
}

impl Ring {
    /// The residue of `numerator` dz over the product of more factors than variables, at a point.
    ///
    /// `grouping` gives each factor the number of its denominator, from 1, or 0 to leave it with the numerator. If it
    /// is empty, all ways are taken to group the factors that vanish at the point, each group numbered by its first
    /// member.
    pub fn grouped_residues(
        &self,
        context: &Context,
        numerator: &Function,
        factors: &[Function],
        point: &[Function],
        grouping: &[usize],
    ) -> Result<Value> {
        self.compute(context, |call| {
            let (polys, coordinates, n) = (call.own_polys(factors)?, call.own_point(point)?, self.variables().len());
            call.own_ratio(numerator)?;
            if !grouping.is_empty() && (grouping.len() != factors.len() || grouping.iter().any(|&group| group > n)) {
                return Err(Error::invalid(format!("a grouping needs a number from 0 to {n} for each factor")));
            }
            let record = |numbers: &Vec<usize>| {
                let found = match self.grouped_residue(call, numerator, factors, point, numbers) {
                    Err(error) if error.kind() == ErrorKind::NotIsolated && grouping.is_empty() => None,
                    found => Some(found?),
                };
                let numbers = ("grouping", Value::list(numbers.iter().copied().map(Value::count)));
                Ok(Value::record(
                    [vec![numbers, ("isolated", Value::Bool(found.is_some()))], found.unwrap_or_default()].concat(),
                ))
            };
            let all =
                if grouping.is_empty() { groupings(call, &polys, &coordinates)? } else { vec![grouping.to_vec()] };
            let (point, records) = (call.scalars(&coordinates)?, Value::try_list(all.iter().map(record))?);
            let fields = vec![("point", point.clone()), ("groupings", records.clone())];
            Ok(call.result(None, fields, move |page| write_groupings(page, &point, &records)))
        })
    }

    /// Each grouping has conditions of its own.
    fn grouped_residue(
        &self,
        context: &Context,
        numerator: &Function,
        factors: &[Function],
        point: &[Function],
        numbers: &[usize],
    ) -> Result<Fields> {
        let (call, n) = (self.call(context)?, self.variables().len());
        let (factors, point) = (call.own_polys(factors)?, call.own_point(point)?);
        let product = |group: usize| {
            let mut members = factors.iter().zip(numbers).filter(|member| *member.1 == group);
            members.try_fold(Poly::one(n), |all, member| all.times(&call, member.0))
        };
        let product = |group: usize| call.function(Default::default(), &product(group)?);
        let denominators = Ideal::new(self, (1..=n).map(product).collect::<Result<_>>()?)?;
        let (system, numerator) = denominators.form(&call, &numerator.divide(context, &product(0)?)?)?;
        let (multiplicity, value) = residue::at_point(&call, &system, &numerator, &point, ResidueMethod::Auto)?.answer;
        let mut fields = vec![("multiplicity", Value::count(multiplicity)), ("value", call.scalar(&value)?)];
        fields.extend(call.condition_fields().into_iter().filter(|field| field.0 != "parameters"));
        Ok(fields)
    }
}

impl Ideal {
    /// The denominators and the numerator where `excluded` is not zero, with hidden variables for its factors.
    fn form_off(&self, call: &Call, numerator: &Function, excluded: &Function) -> Result<(System, Ratio)> {
        self.check_square(call)?;
        let lowest = |function| call.own_ratio(function).and_then(|_| lowest_terms(call, call.ring.own(function)?));
        let denominators = self.generators().iter().map(lowest).collect::<Result<Vec<_>>>()?;
        Exclusion::new(call, lowest(excluded)?.numerator())?.form(call, &lowest(numerator)?, &denominators)
    }

    /// Like [`Self::residue_sum`], over the poles where `excluded` is not zero. Its zeros may hold curves of poles.
    pub fn residue_sum_off(
        &self,
        context: &Context,
        numerator: &Function,
        excluded: &Function,
        method: ResidueMethod,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, numerator) = self.form_off(call, numerator, excluded)?;
            call.report_sum(sum_off_hypersurface(call, &system, &numerator, method)?)
        })
    }

    /// Like [`Self::residues`], for those poles.
    pub fn residues_off(
        &self,
        context: &Context,
        numerator: &Function,
        excluded: &Function,
        method: ResidueMethod,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, numerator) = self.form_off(call, numerator, excluded)?;
            let mut found = residue::poles(call, &system, &numerator, method)?;
            found.answer.iter_mut().for_each(|pole| pole.component.location.hide(system.hidden));
            call.report_poles(found, None)
        })
    }

    /// The poles of a polynomial numerator at infinity of projective space, whose residues cancel the affine ones. A
    /// pole along that hyperplane counts with the first denominator.
    pub fn residues_at_infinity(&self, context: &Context, numerator: &Function) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, numerator) = (self.denominators(call)?, call.own_poly(numerator)?);
            let charts = residue::at_infinity(call, &system, &numerator)?;
            let (total, mut records, mut reports) = (residue::total(call, &charts.concat())?, Vec::new(), Vec::new());
            for (name, poles) in call.ring.variables().iter().zip(charts).filter(|chart| !chart.1.is_empty()) {
                let own = poles.into_iter().map(|pole| Report::new(call, pole, None)).collect::<Result<Vec<_>>>()?;
                let components = Value::try_list(own.iter().map(|report| report.record(call)))?;
                records.push(Value::record(vec![("chart", Value::Text(name.clone())), ("components", components)]));
                reports.push((name.clone(), own));
            }
            let (domain, sum) = (call.domain(), call.scalar(&total)?);
            let result =
                call.result(None, vec![("charts", Value::list(records)), ("value", sum.clone())], move |page| {
                    page.paragraph().words("Sum of the residues at infinity").math(" = ").with_decimal(&sum)?;
                    for (name, poles) in &reports {
                        let name = page.printer.name(name);
                        page.paragraph()
                            .words("In the chart where ")
                            .math(&name)
                            .words(" stands for ")
                            .math(&format!("1/{name}"));
                        page.words(", and each other variable for its quotient by ").math(&name).words(":");
                        poles.iter().try_for_each(|pole| pole.write(page, &domain))?;
                    }
                    Ok(())
                });
            Ok(result.with_exact(call.domain(), Exact::Value(total)))
        })
    }
}

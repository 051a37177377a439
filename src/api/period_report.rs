//! The result for a period: its fields, and its text.

use super::page::{Page, counted};
use super::period_jobs::Setting;
use super::value::Fields;
use super::{Format, Value};
use crate::control::Result;
use crate::equation::Connection;
use crate::period::{BoundaryTerm, Count, Equation, Limit, Period};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};

type Section = Box<dyn Fn(&mut Page) -> Result<()> + Send + Sync>;

pub(super) struct Report<'a> {
    setting: &'a Setting<'a>,
    fields: Fields,
    sections: Vec<Section>,
}

fn texts<'a>(names: impl IntoIterator<Item = &'a String>) -> Value {
    Value::list(names.into_iter().cloned().map(Value::Text))
}

fn write_names(page: &mut Page, names: &[String]) {
    let names: Vec<_> = names.iter().map(|name| page.printer.name(name)).collect();
    page.math(&names.join(", "));
}

/// A variable with its limits. An infinite one is a word.
type Range = (String, [Value; 2]);

fn write_ranges(page: &mut Page, ranges: &[Range]) -> Result<()> {
    for (place, (name, limits)) in ranges.iter().enumerate() {
        write_names(page.words(if place == 0 { "over " } else { ", " }), std::slice::from_ref(name));
        for (word, limit) in [" from ", " to "].into_iter().zip(limits) {
            page.words(word).value(limit)?;
        }
    }
    Ok(())
}

impl<'a> Report<'a> {
    pub fn new(setting: &'a Setting, period: &Period, multipliers: &[Fraction]) -> Result<Self> {
        let over = setting.names[..setting.over].to_vec();
        let mut report = Self { setting, fields: vec![("over", texts(&over))], sections: Vec::new() };
        if let Some(domain) = &period.domain {
            let (ranges, limits) = report.ranges(domain.limits.iter().enumerate())?;
            report.fields.push(("limits", limits));
            report.add(move |page| {
                write_ranges(page.paragraph().words("The integral is "), &ranges)?;
                page.words(".").line().words("What follows holds where it converges, and no singularity lies inside.");
                Ok(())
            });
            return Ok(report);
        }
        let poles = over.iter().zip(period.poles(setting.call, multipliers)?).filter(|own| own.1);
        let poles: Vec<_> = poles.map(|own| own.0.clone()).collect();
        report.fields.push(("poles_at_zero", texts(&poles)));
        report.add(move |page| {
            write_names(page.paragraph().words("The integral is over "), &over);
            page.words(", on closed cycles");
            if !poles.is_empty() {
                write_names(page.words(" that keep "), &poles);
                page.words(" away from 0");
            }
            page.words(".");
            Ok(())
        });
        Ok(report)
    }

    fn add(&mut self, section: impl Fn(&mut Page) -> Result<()> + Send + Sync + 'static) {
        self.sections.push(Box::new(section));
    }

    /// A field, whose items the text lists under a heading.
    fn listed(&mut self, name: &'static str, heading: String, value: Value) {
        self.fields.push((name, value.clone()));
        self.add(move |page| match (name, page.paragraph().words(&heading)) {
            ("operator", page) => page.equation(&value),
            ("masters", page) => page.masters(&value),
            (_, page) => page.items(&value),
        });
    }

    fn remark(&mut self, remark: String) {
        self.add(move |page| {
            page.line().words(&remark);
            Ok(())
        });
    }

    fn function(&self, value: &Fraction) -> Result<Value> {
        self.setting.back(value).map(Value::Function)
    }

    /// For the text, and as a list of pairs of texts that `limits` takes again.
    fn ranges<'l>(&self, limits: impl Iterator<Item = (usize, &'l [Limit; 2])>) -> Result<(Vec<Range>, Value)> {
        let (mut ranges, mut pairs) = (Vec::new(), Vec::new());
        let shown = |limit: &Limit| match limit {
            Limit::Finite(value) => self.function(&value.clone().into()),
            Limit::Infinite(sign) => Ok(Value::Text(if *sign < 0 { "-infinity" } else { "infinity" }.into())),
        };
        for (variable, [first, second]) in limits {
            let both = [shown(first)?, shown(second)?];
            let text = |limit: &Value| limit.render(self.setting.call, Format::Text).map(Value::Text);
            pairs.push(Value::try_list(both.iter().map(text))?);
            ranges.push((self.setting.names[variable].clone(), both));
        }
        Ok((ranges, Value::list(pairs)))
    }

    fn rank(&mut self, rank: usize, spans: &str, is_proved: bool) {
        let spans = Value::Text(spans.into());
        self.fields.extend([("rank", Value::count(rank)), ("spans", spans), ("rank_proved", Value::Bool(is_proved))]);
    }

    fn count(&mut self, Count { masters, is_proved, critical_points }: Count) -> Result<()> {
        self.rank(masters.len(), "cohomology", is_proved);
        let heading = format!("The cohomology has {}, the integrand times:", counted(masters.len(), "master integral"));
        let heading = if masters.is_empty() { "The cohomology has no master integral.".into() } else { heading };
        self.listed("masters", heading, self.setting.functions(&masters)?);
        self.fields.extend(critical_points.map(|count| ("critical_points", Value::count(count))));
        self.remark(match (is_proved, critical_points) {
            (true, _) => "That number is proved.".into(),
            (false, None) => "That number is a bound: a further relation is not ruled out.".into(),
            (false, Some(count)) if count == masters.len() => {
                "That number is a bound, and equals the count for generic exponents.".into()
            }
            (false, Some(count)) => format!("That number is a bound. For generic exponents the count is {count}."),
        });
        Ok(())
    }

    pub fn equation(
        &mut self,
        operator: Value,
        equation: &Equation,
        is_irreducible: bool,
        count: Option<Count>,
    ) -> Result<()> {
        let Equation { order, is_least, .. } = *equation;
        self.listed("operator", format!("This operator of order {order} kills it:"), operator);
        self.fields.extend([("operator_order", Value::count(order)), ("order_proved", Value::Bool(is_least))]);
        self.remark(format!("Its order is {} to be the least.", if is_least { "proved" } else { "not proved" }));
        if is_irreducible {
            self.fields.push(("operator_irreducible", Value::Bool(true)));
            self.remark("But it is irreducible, so a lower order would make the integral zero.".into());
        }
        if count.is_none() {
            self.rank(order, "derivatives", is_least);
        }
        count.map_or(Ok(()), |count| self.count(count))
    }

    pub fn connection(&mut self, connection: &Connection<Fraction>, count: Option<Count>) -> Result<()> {
        let setting = self.setting;
        if let Some(count) = count {
            self.count(count)?;
        } else {
            self.rank(connection.masters.len(), "chosen", false);
            self.listed(
                "masters",
                "The master integrals are the integrand times:".into(),
                self.setting.functions(&connection.masters)?,
            );
        }
        let (matrices, coordinates) = setting.coordinates(connection)?;
        self.fields.push(("matrices", Value::list(matrices.clone())));
        let (matrices, staying) =
            (Value::list(matrices), setting.staying().iter().cloned().map(Value::Text).collect::<Vec<_>>());
        self.add(move |page| page.connection(&matrices, &staying));
        if !connection.targets.is_empty() {
            self.fields.push(("coordinates", coordinates.clone()));
            self.add(move |page| page.targets(&coordinates));
        }
        Ok(())
    }

    /// Its record, and its function in the ring of the result.
    fn boundary_term(&self, term: &BoundaryTerm) -> Result<(Value, Vec<Range>, Hyperexponential)> {
        let (call, (ranges, limits)) = (self.setting.call, self.ranges(term.limits.iter().map(|own| (own.0, &own.1)))?);
        let back = |f: &Polynomial| Ok(call.ring.own(&self.setting.back(&f.clone().into())?)?.clone());
        let function = term.function.substituted(call, &back)?;
        let shown = |value: &Fraction| Value::Function(call.ring.wrap(value.clone()));
        let powers = function.all_powers().map(|(f, a)| Value::list([shown(&f.into()), shown(&a.into())]));
        let record = Value::record(vec![
            ("over", texts(ranges.iter().map(|range| &range.0))),
            ("limits", limits),
            ("factor", shown(&function.rational)),
            ("powers", Value::list(powers)),
            ("exponent", shown(&function.exponent)),
        ]);
        Ok((record, ranges, function))
    }

    pub fn inhomogeneous(&mut self, operator: Value, terms: &[BoundaryTerm]) -> Result<()> {
        self.listed("inhomogeneous_operator", "Its inhomogeneous equation has this operator:".into(), operator);
        let terms = terms.iter().map(|term| self.boundary_term(term)).collect::<Result<Vec<_>>>()?;
        self.fields.push(("boundary_terms", Value::list(terms.iter().map(|term| term.0.clone()))));
        let ring = self.setting.call.ring.clone();
        self.add(move |page| {
            page.line().words(if terms.is_empty() { "Its right side is 0." } else { "Its right side is the sum of:" });
            for (_, ranges, function) in &terms {
                let formula = page.printer.hyperexponential(function, &page.printer.names(&ring.0))?;
                page.indented();
                if !ranges.is_empty() {
                    write_ranges(page.words("the integral "), ranges)?;
                    page.words(" of ");
                }
                page.math(&formula);
            }
            Ok(())
        });
        Ok(())
    }

    pub fn certificate(&mut self, cofactors: &[Fraction]) -> Result<()> {
        let is_definite = self.fields.iter().any(|field| field.0 == "limits");
        let heading = format!(
            "The {} takes the integrand u to the sum of the derivatives of c u, for these c:",
            if is_definite { "latter operator" } else { "operator" }
        );
        self.setting.functions(cofactors).map(|cofactors| self.listed("certificate", heading, cofactors))
    }

    pub fn series(&mut self, coefficients: Value) {
        self.fields.push(("series", coefficients.clone()));
        self.add(move |page| page.paragraph().words("The series begins with the coefficients").list(&coefficients, 1));
    }

    pub fn value(&mut self, fields: Fields) {
        self.fields.extend(fields.clone());
        self.add(move |page| page.say(super::equation_report::VALUE, &fields));
    }

    pub fn finish(mut self, symanzik: Vec<Value>) -> Value {
        if !symanzik.is_empty() {
            self.listed("symanzik", "The Symanzik polynomials U and F are:".into(), Value::list(symanzik));
        }
        let Self { setting, fields, sections } = self;
        setting.call.hold_generically();
        setting.call.result(None, fields, move |page| sections.iter().try_for_each(|section| section(page)))
    }
}

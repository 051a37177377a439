//! The jobs on a hypersurface at one point. `docs/results.md` lists the fields of each result.

use super::bfunction_jobs::root_pairs;
use super::call::Call;
use super::page::{Page, items};
use super::prose;
use super::template::find;
use super::value::Fields;
use super::{Function, Value};
use crate::annihilator;
use crate::cohomology::{Class, Singularity};
use crate::control::{Context, Result};
use crate::ideal::System;
use crate::polynomial::Order;
use crate::strata::{Invariants, Stratification, Stratum, stratify};

fn number_fields(milnor: usize, tjurina: usize, quasi_homogeneous: bool) -> Fields {
    vec![
        ("milnor", Value::count(milnor)),
        ("tjurina", Value::count(tjurina)),
        ("quasi_homogeneous", Value::Bool(quasi_homogeneous)),
    ]
}

fn multiplicities_field(multiplicities: &[usize]) -> (&'static str, Value) {
    ("multiplicities", Value::list(multiplicities.iter().copied().map(Value::count)))
}

fn invariant_fields(call: &Call, found: &Invariants) -> Result<Fields> {
    let Singularity { monomials, tjurina, quasi_homogeneous } = &found.singularity;
    let mut fields = number_fields(monomials.len(), *tjurina, *quasi_homogeneous);
    fields.extend([("monomials", call.monomials(monomials)?), multiplicities_field(&found.multiplicities)]);
    fields.push(("roots", Value::list(root_pairs(&found.roots))));
    Ok(fields)
}

/// Each stratum with its label, and its invariants or the reason why it has none.
fn write_strata(page: &mut Page, strata: &[(String, std::result::Result<&Fields, &str>)]) -> Result<()> {
    let (printer, mut rows) = (page.printer, Vec::new());
    let defined = || strata.iter().filter_map(|(label, fields)| Some((label, fields.ok()?)));
    for (label, fields) in defined() {
        let cell = |name: &str| match find(fields, name) {
            Some(Value::Bool(truth)) => Ok(printer.words(if *truth { "yes" } else { "no" })),
            value => Ok(value
                .map_or(Vec::new(), items)
                .iter()
                .map(|item| item.inline(printer))
                .collect::<Result<Vec<_>>>()?
                .join(", ")),
        };
        let cells = ["milnor", "tjurina", "quasi_homogeneous", "multiplicities"].map(cell);
        rows.push([Ok(label.clone())].into_iter().chain(cells).collect::<Result<_>>()?);
    }
    let headings =
        ["stratum", "Milnor", "Tjurina", "quasi-homogeneous", "multiplicities"].map(|word| printer.words(word));
    page.paragraph().words("The invariants of the singularity:").table(headings.into(), rows);
    for (label, reason) in strata.iter().filter_map(|(label, fields)| Some((label, fields.err()?))) {
        page.line().words("Where ").math(label).words(&format!(", {reason}."));
    }
    for (place, (label, fields)) in defined().enumerate() {
        if place == 0 {
            page.paragraph().words("For generic values")
        } else {
            page.paragraph().words("Where ").math(label)
        };
        page.words(":").say_at(prose::STRATUM, fields, 1)?;
    }
    Ok(())
}

impl Function {
    /// The Milnor and Tjurina numbers of a polynomial at a point, and whether it is quasi-homogeneous in some
    /// coordinates. With `annihilators`, also the multiplicities of the annihilators of each order.
    pub fn singularity_at(&self, context: &Context, point: &[Function], annihilators: bool) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, point) = (call.own_poly(self)?, call.own_point(point)?);
            let Singularity { monomials, tjurina, quasi_homogeneous } = Singularity::new(call, &f, &point)?;
            let mut fields = number_fields(monomials.len(), tjurina, quasi_homogeneous);
            // In a family, the conditions also keep these monomials a basis.
            if call.symbols() > 0 {
                fields.push(("monomials", call.monomials(&monomials)?));
            }
            if annihilators {
                let germ = System::jacobian_of(&f).germ(call, &point)?;
                fields.push(multiplicities_field(
                    &germ.map_or(Ok(vec![0]), |germ| annihilator::multiplicities(call, &germ))?,
                ));
            }
            call.described_at(&point, None, prose::SINGULARITY, fields)
        })
    }

    /// A generator of the classes at a point that the partial derivatives of a polynomial kill: the last of their
    /// basis.
    pub fn jacobian_class_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, point) = (call.own_poly(self)?, call.own_point(point)?);
            let germ = System::jacobian_of(&f).germ(call, &point)?;
            let class = germ.map_or(Ok(Class::zero(&point)), |germ| germ.generator(call))?;
            call.described_at(&point, None, prose::JACOBIAN_CLASS, vec![("class", call.class_value(&class)?)])
        })
    }

    /// For one parameter: the invariants of the singularity at a point, for generic values and at each exceptional one.
    pub fn stratify_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, point) = (call.own_poly(self)?, call.own_point(point)?);
            let Stratification { generic, strata } = stratify(call, &f, &point)?;
            let (mut records, mut sections) = (Vec::new(), Vec::new());
            for (condition, stratum) in strata {
                let condition = call.polynomial(Order::GrevLex, &call.poly(&condition.into())?)?;
                let is_defined = stratum != Stratum::Undefined;
                let mut fields = vec![("condition", condition.clone()), ("defined", Value::Bool(is_defined))];
                fields.extend(is_defined.then(|| ("isolated", Value::Bool(stratum != Stratum::NotIsolated))));
                let invariants = match stratum {
                    Stratum::Isolated(found) => Ok(invariant_fields(call, &found)?),
                    Stratum::NotIsolated => Err("the point is not isolated"),
                    Stratum::Undefined => Err("the polynomial is undefined"),
                };
                records.push(Value::record([fields, invariants.clone().unwrap_or_default()].concat()));
                sections.push((condition, invariants));
            }
            let generic = invariant_fields(call, &generic)?;
            let fields = vec![
                ("point", call.scalars(&point)?),
                ("generic", Value::record(generic.clone())),
                ("strata", Value::list(records)),
            ];
            // The strata take the place of conditions.
            Ok(Value::result(call, call.ring, None, fields, move |page| {
                let mut rows = vec![(page.printer.words("generic"), Ok(&generic))];
                for (condition, invariants) in &sections {
                    rows.push((
                        format!("{} = 0", condition.inline(page.printer)?),
                        invariants.as_ref().map_err(|why| *why),
                    ));
                }
                write_strata(page, &rows)
            }))
        })
    }
}

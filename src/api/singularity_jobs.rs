//! The jobs on a hypersurface at one point. `docs/results.md` lists the fields of each result.

use super::bfunction_jobs::root_pairs;
use super::call::Call;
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
            call.listing_at(&point, None, fields)
        })
    }

    /// A generator of the classes at a point that the partial derivatives of a polynomial kill: the last of their
    /// basis.
    pub fn jacobian_class_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, point) = (call.own_poly(self)?, call.own_point(point)?);
            let germ = System::jacobian_of(&f).germ(call, &point)?;
            let class = germ.map_or(Ok(Class::zero(&point)), |germ| germ.generator(call))?;
            call.listing_at(&point, None, vec![("class", call.class_value(&class)?)])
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
                page.paragraph().words("For generic values:").fields(&generic, 1)?;
                for (condition, invariants) in &sections {
                    page.paragraph().words("Where ").value(condition)?.math(" = 0").words(":");
                    match invariants {
                        Ok(fields) => page.fields(fields, 1)?,
                        Err(reason) => _ = page.indented().words(reason),
                    }
                }
                Ok(())
            }))
        })
    }
}

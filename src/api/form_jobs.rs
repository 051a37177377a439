//! Residues as they are posed in practice: with parameters, off a hypersurface, with more factors than variables, and
//! at infinity.

use super::points::fresh_name;
use super::value::Fields;
use super::{Function, Ideal, Ring, Value};
use crate::control::{Context, Error, ErrorKind, Result, limits};
use crate::number;
use crate::parametric::{Conjugates, Form, Generic};
use crate::polynomial::{Fraction, Polynomial};
use crate::residue::{self, Found, ResidueMethod};

pub(super) fn check_automatic(method: ResidueMethod) -> Result<()> {
    if method == ResidueMethod::Auto {
        Ok(())
    } else {
        Err(Error::inapplicable("with parameters or algebraic constants the method must be auto"))
    }
}

impl Ring {
    fn conjugate_fields(&self, form: &[i64], poles: &Conjugates) -> Fields {
        let (residue, coordinates) = (&poles.numerators[form.len()], &poles.numerators[..form.len()]);
        let location = vec![
            ("form", Value::integers(&form.iter().map(|&weight| weight.into()).collect::<Vec<_>>())),
            ("minpoly", self.scalars(poles.minpoly.clone())),
            ("numerators", Value::list(coordinates.iter().map(|numerator| self.scalars(numerator.clone())))),
        ];
        let mut fields = vec![
            ("points", Value::count(residue.len())),
            ("multiplicity", Value::count(poles.multiplicity)),
            ("location", Value::record(location)),
        ];
        fields.extend((residue.len() == 1).then(|| ("point", self.scalars(coordinates.concat()))));
        fields.extend([
            ("residue", self.scalars(residue.clone())),
            ("minpoly", self.scalars(poles.residue_minpoly.clone())),
        ]);
        fields.extend(
            (poles.residue_minpoly.len() == 2).then(|| ("value", self.scalar(poles.residue_minpoly[0].negated()))),
        );
        fields
    }

    /// What a reader is told of some conjugate poles.
    fn conjugate_summary(&self, context: &Context, form: &[i64], poles: &Conjugates) -> Result<Fields> {
        let mut fields = self.conjugate_fields(form, poles);
        fields.retain(|field| ["points", "multiplicity", "point", "value"].contains(&field.0));
        let in_variable = |name: &str, coefficients: &[Fraction]| {
            let (ring, n) = (self.with_variables(&[fresh_name(self, name)])?, self.variables().len());
            let term = |(value, k): (&Fraction, u32)| {
                let moved = |part: &Polynomial, k: u32| {
                    part.map_monomials(ring.0.len(), |monomial| [&[k], &monomial[n..]].concat())
                };
                Fraction::coprime(moved(value.numerator(), k), moved(value.denominator(), 0))
            };
            let sum = Fraction::sum(context, ring.0.len(), coefficients.iter().zip(0..).map(term).collect())?;
            Ok::<_, Error>(Value::Function(ring.wrap(sum.numerator().primitive())))
        };
        if poles.minpoly.len() > 2 {
            let weights: Vec<_> = form.iter().copied().chain(vec![0; self.parameters().len()]).collect();
            fields.extend([
                ("form", Value::Function(self.wrap(Polynomial::linear(&weights)))),
                ("whose values are the roots of", in_variable("t", &poles.minpoly)?),
            ]);
        }
        if poles.residue_minpoly.len() > 2 {
            fields.push(("the residues are the roots of", in_variable("r", &poles.residue_minpoly)?));
        }
        Ok(fields)
    }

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
        context.guard(|| self.find_grouped_residues(context, numerator, factors, point, grouping))
    }

    fn find_grouped_residues(
        &self,
        context: &Context,
        numerator: &Function,
        factors: &[Function],
        point: &[Function],
        grouping: &[usize],
    ) -> Result<Value> {
        let (n, values, coordinates) =
            (self.variables().len(), self.own_over_coefficients(factors)?, self.own_point(point)?);
        let (mut groupings, coefficients) = (vec![grouping.to_vec()], self.coefficients(context)?);
        // Where the same factors vanish. Each residue has conditions of its own.
        let mut same = coefficients.holding((), &[]);
        if grouping.is_empty() {
            for factor in &values {
                let Generic { answer: vanishes, mut conditions, .. } =
                    coefficients.vanishes(context, factor, &coordinates)?;
                conditions.retain(|condition| !same.conditions.contains(condition));
                same.conditions.extend(conditions);
                let choices = |start: &Vec<usize>| {
                    if vanishes { 1..=(start.iter().max().unwrap_or(&0) + 1).min(n) } else { 0..=0 }
                };
                groupings = groupings
                    .iter()
                    .flat_map(|start| choices(start).map(move |group| [&start[..], &[group]].concat()))
                    .collect();
                limits::GROUPINGS.check(groupings.len())?;
            }
            groupings.retain(|grouping| grouping.contains(&n));
        } else if grouping.len() != factors.len() || grouping.iter().any(|&group| group > n) {
            return Err(Error::invalid(format!("a grouping needs a number from 0 to {n} for each factor")));
        }
        let record = |numbers: &Vec<usize>| {
            let product = |group: usize| {
                let mut members = values.iter().zip(numbers).filter(|member| *member.1 == group);
                members
                    .try_fold(Fraction::from(Polynomial::one(self.0.len())), |all, member| all.times(context, member.0))
                    .map(|all| self.wrap(all))
            };
            let denominators = Ideal::new(self, (1..=n).map(product).collect::<Result<_>>()?)?;
            let mut fields = vec![("grouping", Value::list(numbers.iter().copied().map(Value::count)))];
            match denominators.residue_at_coordinates(
                context,
                &numerator.divide(context, &product(0)?)?,
                point,
                ResidueMethod::Auto,
            ) {
                Err(error) if error.kind() == ErrorKind::NotIsolated && grouping.is_empty() => {
                    fields.push(("isolated", Value::Bool(false)))
                }
                found => {
                    let (found, names) = (found?, ["multiplicity", "value", "conditions", "generic_only"]);
                    fields.push(("isolated", Value::Bool(true)));
                    fields.extend(names.into_iter().filter_map(|name| Some((name, found.field(name)?.clone()))));
                }
            }
            Ok(Value::record(fields))
        };
        let fields = vec![
            ("point", self.scalars(coordinates.clone())),
            ("groupings", Value::list(groupings.iter().map(record).collect::<Result<Vec<_>>>()?)),
        ];
        if self.is_numeric() {
            return Ok(Value::listing(context, self, None, fields));
        }
        self.generic_result(context, &same, factors.iter().chain([numerator]), fields)
    }
}

impl Ideal {
    fn posed(&self, context: &Context, numerator: &Function, excluded: Option<&Function>) -> Result<Form> {
        self.check_square()?;
        let (ring, one) = (self.ring(), Polynomial::one(self.ring().0.len()));
        let coefficients = ring.coefficients(context)?;
        let lowest = |function| coefficients.lowest_terms(context, ring.own_generic(function)?);
        let denominators = self.generators().iter().map(lowest).collect::<Result<Vec<_>>>()?;
        let excluded = excluded.map_or(Ok(&one), |excluded| ring.own_generic(excluded).map(Fraction::numerator))?;
        Form::new(context, &lowest(numerator)?, &denominators, excluded)
    }

    /// Like [`Self::residue_at`], at a point whose coordinates may hold parameters and algebraic constants.
    pub fn residue_at_coordinates(
        &self,
        context: &Context,
        numerator: &Function,
        point: &[Function],
        method: ResidueMethod,
    ) -> Result<Value> {
        context.guard(|| {
            let (ring, coordinates) = (self.ring(), self.ring().own_point(point)?);
            if ring.is_numeric() {
                return self.residue_at(
                    context,
                    numerator,
                    &point.iter().filter_map(Function::constant).collect::<Vec<_>>(),
                    method,
                );
            }
            check_automatic(method)?;
            let form = self.posed(context, numerator, None)?;
            let generators: Vec<_> = form.denominators.into_iter().map(Fraction::from).collect();
            let found = ring.coefficients(context)?.residue_at(context, &generators, &form.numerator, &coordinates)?;
            let (multiplicity, value) = found.answer.clone();
            let fields = vec![
                ("point", ring.scalars(coordinates)),
                ("multiplicity", Value::count(multiplicity)),
                ("value", ring.scalar(value)),
            ];
            ring.generic_result(context, &found, self.generators().iter().chain([numerator]), fields)
        })
    }

    /// Like [`Self::residue_sum`], over the poles where `excluded` is not zero. Its zeros may hold curves of poles.
    pub fn residue_sum_off(
        &self,
        context: &Context,
        numerator: &Function,
        excluded: &Function,
        method: ResidueMethod,
    ) -> Result<Value> {
        context.guard(|| {
            let (ring, form) = (self.ring(), self.posed(context, numerator, Some(excluded))?);
            if ring.is_numeric() {
                return Ok(self.report_sum(context, form.sum(context, method)?));
            }
            check_automatic(method)?;
            let found = ring.coefficients(context)?.residue_sum(context, &form)?;
            ring.generic_result(
                context,
                &found,
                self.generators().iter().chain([numerator, excluded]),
                vec![("value", ring.scalar(found.answer.clone()))],
            )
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
        context.guard(|| self.find_residues_off(context, numerator, excluded, method))
    }

    fn find_residues_off(
        &self,
        context: &Context,
        numerator: &Function,
        excluded: &Function,
        method: ResidueMethod,
    ) -> Result<Value> {
        let (ring, form) = (self.ring(), self.posed(context, numerator, Some(excluded))?);
        if ring.is_numeric() {
            let mut found = residue::poles(context, &form.system(), &form.numerator, method)?;
            for location in found.answer.iter_mut().map(|pole| &mut pole.component.location) {
                location.form.drain(..form.hidden);
                location.numerators.drain(..form.hidden);
            }
            return self.report_poles(context, found, None);
        }
        check_automatic(method)?;
        let found = ring.coefficients(context)?.residues(context, &form)?;
        let (separating, components) = &found.answer;
        let conditions = ring.conditions(context, &found, self.generators().iter().chain([numerator, excluded]))?;
        let summaries = components
            .iter()
            .map(|poles| ring.conjugate_summary(context, separating, poles))
            .collect::<Result<Vec<_>>>()?;
        let records =
            Value::list(components.iter().map(|poles| Value::record(ring.conjugate_fields(separating, poles))));
        let fields = [&[("components", records)], &conditions[..]].concat();
        let shown = ring.clone();
        Ok(Value::result(context, ring, None, fields, move |page| {
            for fields in &summaries {
                page.line().fields(fields, 0)?;
                page.requested_digits(&shown)?;
            }
            page.conditions(&conditions)
        }))
    }

    /// The poles of a polynomial numerator at infinity of projective space, whose residues cancel the affine ones. A
    /// pole along that hyperplane counts with the first denominator.
    pub fn residues_at_infinity(&self, context: &Context, numerator: &Function) -> Result<Value> {
        context.guard(|| self.find_residues_at_infinity(context, numerator))
    }

    fn find_residues_at_infinity(&self, context: &Context, numerator: &Function) -> Result<Value> {
        if !self.ring().is_numeric() {
            return self.generic_at_infinity(context, numerator);
        }
        let (ring, system) = (self.ring().clone(), self.denominators()?);
        let charts = residue::at_infinity(context, system, ring.own_polynomial(numerator)?)?;
        let value = Value::Number(number::sum(charts.iter().map(|poles| residue::total(poles))));
        let mut records = Vec::new();
        for (name, answer) in ring.variables().iter().zip(charts).filter(|chart| !chart.1.is_empty()) {
            let poles = self.report_poles(context, Found { answer, method: "bezoutian" }, None)?;
            records.push((name.clone(), poles));
        }
        let record = |(name, poles): &(String, Value)| {
            Value::record(
                [("chart", Value::Text(name.clone()))]
                    .into_iter()
                    .chain(poles.field("components").map(|all| ("components", all.clone())))
                    .collect(),
            )
        };
        let fields = vec![("charts", Value::list(records.iter().map(record))), ("value", value)];
        Ok(Value::listing(context, &ring, None, fields))
    }

    fn generic_at_infinity(&self, context: &Context, numerator: &Function) -> Result<Value> {
        let (ring, input) = (self.ring(), [self.generators(), std::slice::from_ref(numerator)].concat());
        ring.own_over_coefficients(&input)?;
        let found =
            ring.coefficients(context)?.residues_at_infinity(context, &self.posed(context, numerator, None)?)?;
        let record = |(name, (form, components)): (&String, &(Vec<i64>, Vec<Conjugates>))| {
            let components = components.iter().map(|poles| Value::record(ring.conjugate_fields(form, poles)));
            Value::record(vec![("chart", Value::Text(name.clone())), ("components", Value::list(components))])
        };
        let charts = ring.variables().iter().zip(&found.answer).filter(|chart| !chart.1.1.is_empty());
        // The values of N / q' add up to the last coefficient of N.
        let traces = found.answer.iter().flat_map(|chart| &chart.1).filter_map(|poles| poles.numerators.last()?.last());
        let value = ring.scalar(Fraction::sum(context, ring.0.len(), traces.cloned().collect())?);
        ring.generic_result(
            context,
            &found,
            &input,
            vec![("charts", Value::list(charts.map(record))), ("value", value)],
        )
    }
}

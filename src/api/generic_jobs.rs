//! The jobs on ideals and singularities whose coefficients hold parameters or algebraic constants.

use num_rational::BigRational;

use super::bfunction_jobs::root_fields;
use super::ideal_jobs::order_field;
use super::value::Fields;
use super::{Function, Ideal, Ring, Value};
use crate::annihilator::Side;
use crate::control::{Context, Result};
use crate::parametric::{Generic, Invariants, Stratum};
use crate::polynomial::{Fraction, Order};

impl Ring {
    /// A result with its conditions.
    pub(super) fn generic_result<'a, T>(
        &self,
        context: &Context,
        generic: &Generic<T>,
        input: impl IntoIterator<Item = &'a Function>,
        fields: Fields,
    ) -> Result<Value> {
        let conditions = self.conditions(context, generic, input)?;
        let ring = self.clone();
        Ok(Value::result(context, self, None, [&fields[..], &conditions].concat(), move |page| {
            page.line().fields(&fields, 0)?;
            page.requested_digits(&ring)?;
            page.conditions(&conditions)
        }))
    }

    fn singular_fields(&self, context: &Context, found: &Invariants) -> Result<Fields> {
        let padded = |monomial: &Vec<u32>| [&monomial[..], &vec![0; self.parameters().len()]].concat();
        let mut fields = vec![
            ("milnor", Value::count(found.milnor)),
            ("tjurina", Value::count(found.tjurina)),
            ("quasi_homogeneous", Value::Bool(found.quasi_homogeneous)),
            ("monomials", self.monomials(&found.monomials.iter().map(padded).collect::<Vec<_>>())),
        ];
        fields.extend(
            found
                .multiplicities
                .as_ref()
                .map(|all| ("multiplicities", Value::list(all.iter().copied().map(Value::count)))),
        );
        fields.extend(
            found.roots.as_ref().map(|roots| root_fields(context, roots)).transpose()?.map(|mut all| all.remove(0)),
        );
        Ok(fields)
    }

    fn functions_value(&self, functions: &[Fraction]) -> Value {
        Value::list(functions.iter().map(|function| Value::Function(self.wrap(function.clone()))))
    }
}

impl Ideal {
    fn local_problem(&self, point: &[BigRational]) -> Result<[Vec<Fraction>; 2]> {
        Ok([self.ring().own_over_coefficients(self.generators())?, self.ring().own_point(&self.ring().numbers(point))?])
    }

    fn report_local<T>(
        &self,
        context: &Context,
        point: &[BigRational],
        generic: &Generic<T>,
        fields: Fields,
    ) -> Result<Value> {
        self.ring().generic_result(
            context,
            generic,
            self.generators(),
            [vec![("point", Value::numbers(point))], fields].concat(),
        )
    }

    /// The basis, or the normal form of an element.
    pub(super) fn generic_reduce(&self, context: &Context, order: Order, element: Option<&Function>) -> Result<Value> {
        let (ring, given) = (self.ring(), self.ring().own_over_coefficients(element.cloned().as_slice())?);
        let found = ring.coefficients(context)?.reduce(
            context,
            &ring.own_over_coefficients(self.generators())?,
            order,
            given.first(),
        )?;
        let mut functions: Vec<_> = found.answer.iter().map(|function| ring.wrap_in(order, function.clone())).collect();
        let field = match element {
            Some(_) => ("value", Value::Function(functions.remove(0))),
            None => ("basis", Value::Ideal(Self::new(ring, functions)?)),
        };
        ring.generic_result(context, &found, self.generators().iter().chain(element), vec![order_field(order), field])
    }

    pub(super) fn generic_dual_basis(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        let [generators, coordinates] = self.local_problem(point)?;
        let found = self.ring().coefficients(context)?.dual_basis(context, &generators, &coordinates)?;
        let fields = vec![
            ("multiplicity", Value::count(found.answer.len())),
            ("classes", self.ring().functions_value(&found.answer)),
        ];
        self.report_local(context, point, &found, fields)
    }

    pub(super) fn generic_class(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        self.check_square()?;
        let [generators, coordinates] = self.local_problem(point)?;
        let found = self.ring().coefficients(context)?.class(context, &generators, &coordinates)?;
        let class = Value::Function(self.ring().wrap(found.answer.1.clone()));
        self.report_local(
            context,
            point,
            &found,
            vec![("multiplicity", Value::count(found.answer.0)), ("class", class)],
        )
    }

    /// Generators of the annihilator of [1/(f_1 .. f_n)] at a point, or of the ideal that its annihilators up to an
    /// order generate. With parameters, the class is given by its terms.
    pub fn annihilator(
        &self,
        context: &Context,
        point: &[BigRational],
        order: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        context.guard(|| {
            let ring = self.ring();
            if ring.is_numeric() {
                return self.class_at(context, point)?.annihilator(context, order, side);
            }
            self.check_square()?;
            let [generators, coordinates] = self.local_problem(point)?;
            let found = ring.coefficients(context)?.annihilator(context, &generators, &coordinates, order)?;
            let (class, operators, multiplicities) = &found.answer;
            let converted = operators
                .iter()
                .map(|operator| Ok(Value::Operator(ring.wrap_operator(side.convert(context, operator)?))));
            let fields = vec![
                ("class", Value::Function(ring.wrap(class.clone()))),
                ("side", Value::Text(side.name().into())),
                ("multiplicities", Value::list(multiplicities.iter().copied().map(Value::count))),
                ("complete", Value::Bool(multiplicities.last() <= Some(&1))),
                ("operators", Value::list(converted.collect::<Result<Vec<_>>>()?)),
            ];
            self.report_local(context, point, &found, fields)
        })
    }
}

impl Function {
    fn singular_problem(&self, point: &[BigRational]) -> Result<(Fraction, Vec<Fraction>)> {
        let ring = self.ring();
        Ok((ring.own_over_coefficients(std::slice::from_ref(self))?.remove(0), ring.own_point(&ring.numbers(point))?))
    }

    /// With the multiplicities of the annihilators and the roots of the b-function, as far as they are wanted.
    pub(super) fn generic_singularity(
        &self,
        context: &Context,
        point: &[BigRational],
        wanted: [bool; 2],
    ) -> Result<Value> {
        let (ring, (f, coordinates)) = (self.ring(), self.singular_problem(point)?);
        let found = ring.coefficients(context)?.singularity(context, &f, &coordinates, wanted)?;
        let fields = match &found.answer.roots {
            Some(roots) => [root_fields(context, roots)?, super::bfunction_jobs::threshold(roots)].concat(),
            None => ring.singular_fields(context, &found.answer)?,
        };
        ring.generic_result(context, &found, [self], [vec![("point", Value::numbers(point))], fields].concat())
    }

    /// For one parameter: the invariants of the singularity at a point, for generic values and at each exceptional one.
    pub fn stratify(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        context.guard(|| {
            let (ring, (f, coordinates)) = (self.ring(), self.singular_problem(point)?);
            let (generic, strata) = ring.coefficients(context)?.stratify(context, &f, &coordinates)?;
            let mut records = Vec::new();
            for (condition, stratum) in strata {
                let mut fields = vec![
                    ("condition", Value::Function(ring.wrap(condition))),
                    ("defined", Value::Bool(stratum != Stratum::Undefined)),
                ];
                fields.extend(
                    (stratum != Stratum::Undefined).then(|| ("isolated", Value::Bool(stratum != Stratum::NotIsolated))),
                );
                if let Stratum::Isolated(found) = stratum {
                    fields.extend(ring.singular_fields(context, &found)?);
                }
                records.push(fields);
            }
            let generic = ring.singular_fields(context, &generic)?;
            let fields = vec![
                ("point", Value::numbers(point)),
                ("generic", Value::record(generic.clone())),
                ("strata", Value::list(records.iter().cloned().map(Value::record))),
            ];
            Ok(Value::result(context, ring, None, fields, move |page| {
                page.paragraph().words("For generic values:").fields(&generic, 1)?;
                for fields in &records {
                    page.paragraph().words("Where ").value(&fields[0].1)?.math(" = 0").words(":");
                    match fields.len() {
                        2 => _ = page.indented().words("the polynomial is undefined"),
                        3 => _ = page.indented().words("the point is not isolated"),
                        _ => page.fields(&fields[3..], 1)?,
                    }
                }
                Ok(())
            }))
        })
    }
}

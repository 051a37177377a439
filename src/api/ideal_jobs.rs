//! The jobs on ideals. `docs/results.md` lists the fields of each result.

use super::page::counted;
use super::points::{Description, component_fields, location_fields};
use super::{Function, Ideal, Value};
use crate::control::{Context, Result};
use crate::number::Fractions;
use crate::polynomial::{Order, Polynomial};

pub(super) fn order_field(order: Order) -> (&'static str, Value) {
    ("order", Value::Text(order.name().into()))
}

impl Ideal {
    /// The distinct zeros of a zero-dimensional ideal, as rational functions of the root of one polynomial.
    pub fn solve(&self, context: &Context) -> Result<Value> {
        context.guard(|| {
            let (ring, zeros) = (self.ring().clone(), self.system()?.zeros(context)?);
            let mut fields = vec![("points", Value::count(zeros.points.points()))];
            fields.extend(location_fields(context, &zeros.points)?);
            Ok(Value::result(context, self.ring(), None, fields, move |page| match zeros.points.points() {
                0 => {
                    page.paragraph().words("There is no solution.");
                    Ok(())
                }
                points => {
                    page.paragraph().words(&format!("{}:", counted(points, "solution")));
                    if !page.prefers_digits(&zeros.points) {
                        Description::new(page.printer, &ring, &zeros.points, false).write_points(page)?;
                    }
                    page.decimals(&ring, &zeros.points, None)
                }
            }))
        })
    }

    /// The reduced Gröbner basis: monic, by ascending leading monomials.
    pub fn groebner_basis(&self, context: &Context, order: Order) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return self.generic_reduce(context, order, None);
            }
            self.report_basis(
                context,
                "Reduced Gröbner basis",
                order,
                self.system()?.basis(context, order)?.elements.clone(),
            )
        })
    }

    /// The reduced Gröbner basis of the radical of a zero-dimensional ideal.
    pub fn radical(&self, context: &Context, order: Order) -> Result<Value> {
        context.guard(|| {
            let basis = self.system()?.zeros(context)?.points.ideal(context, order)?;
            self.report_basis(context, "Reduced Gröbner basis of the radical", order, basis)
        })
    }

    fn report_basis(&self, context: &Context, title: &str, order: Order, basis: Vec<Polynomial>) -> Result<Value> {
        let basis = Value::Ideal(Self::from_basis(self.ring(), order, basis)?);
        Ok(self.report(context, title, order, vec![("basis", basis)]))
    }

    /// A result whose text is a title and its last field.
    fn report(&self, context: &Context, title: &str, order: Order, mut fields: Vec<(&'static str, Value)>) -> Value {
        let (title, shown) = (format!("{title}, in {} order:", order.name()), fields[fields.len() - 1].1.clone());
        fields.insert(0, order_field(order));
        Value::result(context, self.ring(), None, fields, move |page| page.paragraph().words(&title).items(&shown))
    }

    /// The remainder of a polynomial modulo the reduced Gröbner basis.
    pub fn normal_form(&self, context: &Context, polynomial: &Function, order: Order) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return self.generic_reduce(context, order, Some(polynomial));
            }
            let polynomial = self.ring().own_polynomial(polynomial)?;
            let remainder = self.system()?.basis(context, order)?.normal_form(context, polynomial)?;
            Ok(self.report(
                context,
                "Normal form",
                order,
                vec![("value", Value::Function(self.ring().wrap_in(order, remainder)))],
            ))
        })
    }

    fn monomials(&self, context: &Context, order: Order) -> Result<Value> {
        Ok(self.ring().monomials(&self.system()?.basis(context, order)?.standard_monomials(context)?))
    }

    /// The standard monomials of a zero-dimensional ideal, in ascending order: a basis of the quotient.
    pub fn standard_monomials(&self, context: &Context, order: Order) -> Result<Value> {
        context.guard(|| {
            Ok(self.report(context, "Standard monomials", order, vec![("monomials", self.monomials(context, order)?)]))
        })
    }

    /// The matrix of multiplication by a polynomial on the quotient. Column j is its product with standard monomial j.
    pub fn multiplication_matrix(&self, context: &Context, polynomial: &Function, order: Order) -> Result<Value> {
        context.guard(|| {
            let polynomial = self.ring().own_polynomial(polynomial)?;
            self.report_matrix(
                context,
                order,
                &self.system()?.basis(context, order)?.multiplication_columns(context, polynomial)?,
            )
        })
    }

    pub(super) fn report_matrix(&self, context: &Context, order: Order, columns: &[Fractions]) -> Result<Value> {
        let _lease = context.lease_for::<[Value; 2]>(columns.len().pow(2))?;
        let row =
            |i: usize| context.poll().map(|()| Value::list(columns.iter().map(|column| Value::Number(column.get(i)))));
        let (monomials, matrix) =
            (self.monomials(context, order)?, Value::list((0..columns.len()).map(row).collect::<Result<Vec<_>>>()?));
        let fields = vec![order_field(order), ("monomials", monomials.clone()), ("matrix", matrix.clone())];
        Ok(Value::result(context, self.ring(), None, fields, move |page| {
            page.paragraph().words(&format!("Standard monomials, in {} order: ", order.name())).value(&monomials)?;
            page.line().words("Column j holds the image of monomial j:").items(&matrix)
        }))
    }

    /// The primary components of a zero-dimensional ideal and their primes, as reduced Gröbner bases.
    pub fn primary_decomposition(&self, context: &Context, order: Order) -> Result<Value> {
        context.guard(|| {
            let (ring, system) = (self.ring().clone(), self.system()?);
            let (components, mut records, mut ideals) = (system.components(context)?, Vec::new(), Vec::new());
            for (component, [prime, primary]) in components.iter().zip(system.primary_decomposition(context, order)?) {
                let [prime, primary] =
                    [Self::from_basis(&ring, order, prime)?, Self::from_basis(&ring, order, primary)?]
                        .map(Value::Ideal);
                records.push(Value::record(
                    [
                        component_fields(context, component)?,
                        vec![("prime", prime.clone()), ("primary", primary.clone())],
                    ]
                    .concat(),
                ));
                ideals.push([prime, primary]);
            }
            Ok(Value::result(
                context,
                self.ring(),
                None,
                vec![order_field(order), ("components", Value::list(records))],
                move |page| {
                    page.line().words(&format!(
                        "{}, with bases in {} order.",
                        counted(components.len(), "primary component"),
                        order.name()
                    ));
                    for (component, [prime, primary]) in components.iter().zip(&ideals) {
                        Description::new(page.printer, &ring, &component.location, false).write_component(
                            page,
                            "point",
                            component.multiplicity,
                        )?;
                        page.indented().words("prime: ").value(prime)?;
                        if component.multiplicity > 1 {
                            page.indented().words("primary: ").value(primary)?;
                        }
                    }
                    Ok(())
                },
            ))
        })
    }
}

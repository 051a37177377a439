//! The jobs on ideals. `docs/results.md` lists the fields of each result.

use super::call::Call;
use super::decimals::Exact;
use super::page::counted;
use super::page::items;
use super::points::Description;
use super::{Function, Ideal, Value};
use crate::control::{Context, Error, ErrorKind, Result};
use crate::ground::Scalars;
use crate::ideal::{Basis, System};
use crate::polynomial::Order;

pub(super) fn order_field(order: Order) -> (&'static str, Value) {
    ("order", Value::Text(order.name().into()))
}

impl Call<'_> {
    /// A result whose text is a title and its one field.
    fn report_in(&self, order: Order, title: &str, field: (&'static str, Value)) -> Value {
        let (title, shown) = (format!("{title}, in {} order:", order.name()), field.1.clone());
        self.result(None, vec![order_field(order), field], move |page| page.paragraph().words(&title).items(&shown))
    }

    /// The zeros of a system, each of which the text calls a `noun`.
    fn report_solutions(&self, system: &System, noun: &'static str) -> Result<Value> {
        let mut points = system.zeros(self)?.points.clone();
        points.hide(system.hidden);
        let fields = [vec![("points", Value::count(points.points()))], self.location_fields(&points)?].concat();
        let (domain, exact) = (self.domain(), Exact::Solutions(points.clone()));
        let result = self.result(None, fields, move |page| {
            if points.points() == 0 {
                page.paragraph().words(&format!("There is no {noun}."));
                return Ok(());
            }
            page.paragraph().words(&format!("{}:", counted(points.points(), noun)));
            if !page.prefers_digits(&domain, &points) {
                Description::new(page.printer, &domain, &points, false).write_points(page)?;
            }
            page.decimals(&domain, &points, None)
        });
        Ok(result.with_exact(self.domain(), exact))
    }

    pub fn report_matrix(&self, basis: &Basis, order: Order, columns: &[Scalars]) -> Result<Value> {
        let _lease = self.lease_for::<[Value; 2]>(columns.len().pow(2))?;
        let entry = |column: &Scalars, i: usize| match column.rational() {
            Some(fractions) => Ok(Value::Number(fractions.get(i))),
            None => self.scalar(&column.get(i)),
        };
        let row = |i: usize| self.poll().and_then(|()| Value::try_list(columns.iter().map(|column| entry(column, i))));
        let (monomials, matrix) =
            (self.monomials(&basis.standard_monomials(self)?)?, Value::try_list((0..columns.len()).map(row))?);
        let fields = vec![order_field(order), ("monomials", monomials.clone()), ("matrix", matrix.clone())];
        Ok(self.result(None, fields, move |page| {
            let heading = format!("Each column holds the image of a standard monomial, in {} order:", order.name());
            page.paragraph().words(&heading).matrix_on(&matrix, &items(&monomials))
        }))
    }
}

impl Ideal {
    /// The distinct zeros of a zero-dimensional ideal, as rational functions of the root of one polynomial.
    ///
    /// The generators may be quotients. No denominator vanishes at a solution, not even one that cancelled when a
    /// generator was read or divided, so `x^2/x` has no zero.
    pub fn solve(&self, context: &Context) -> Result<Value> {
        self.all_solutions(context, None)
    }

    /// Like [`Self::solve`], for the zeros where `excluded` is not zero. Its zeros may hold curves of solutions.
    pub fn solve_off(&self, context: &Context, excluded: &Function) -> Result<Value> {
        self.all_solutions(context, Some(excluded))
    }

    fn all_solutions(&self, context: &Context, excluded: Option<&Function>) -> Result<Value> {
        let with_advice = |error: Error| match error.kind() {
            ErrorKind::NotIsolated => Error::new(
                error.kind(),
                format!("{error}; the option 'isolated' gives the isolated solutions beside it"),
            ),
            _ => error,
        };
        let solve = |call: &Call| call.report_solutions(&*self.equations(call, excluded)?, "solution");
        self.ring().compute(context, solve).map_err(with_advice)
    }

    /// Like [`Self::solve`], for the zeros that lie on no curve or surface of zeros, and at which `excluded` is not zero
    /// if it is given. The ideal may have any dimension.
    pub fn isolated_solutions(&self, context: &Context, excluded: Option<&Function>) -> Result<Value> {
        self.ring().compute(context, |call| {
            call.report_solutions(&*self.equations(call, excluded)?.isolated_part(call)?, "isolated solution")
        })
    }

    /// The reduced Gröbner basis: monic, by ascending leading monomials.
    pub fn groebner_basis(&self, context: &Context, order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let basis = self.system(call)?.reduced_basis(call, order)?;
            Ok(call.report_in(order, "Reduced Gröbner basis", ("basis", call.ideal(order, &basis)?)))
        })
    }

    /// The reduced Gröbner basis of the radical of a zero-dimensional ideal.
    pub fn radical(&self, context: &Context, order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let basis = self.system(call)?.zeros(call)?.points.ideal(call, order)?;
            Ok(call.report_in(order, "Reduced Gröbner basis of the radical", ("basis", call.ideal(order, &basis)?)))
        })
    }

    /// The remainder of a polynomial modulo the reduced Gröbner basis.
    pub fn normal_form(&self, context: &Context, polynomial: &Function, order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let remainder = self.system(call)?.normal_form(call, order, &call.own_poly(polynomial)?)?;
            Ok(call.report_in(order, "Normal form", ("value", call.polynomial(order, &remainder)?)))
        })
    }

    /// The standard monomials of a zero-dimensional ideal, in ascending order: a basis of the quotient.
    pub fn standard_monomials(&self, context: &Context, order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let monomials = self.system(call)?.basis(call, order)?.standard_monomials(call)?;
            Ok(call.report_in(order, "Standard monomials", ("monomials", call.monomials(&monomials)?)))
        })
    }

    /// The matrix of multiplication by a polynomial on the quotient. Column j is its product with standard monomial j.
    pub fn multiplication_matrix(&self, context: &Context, polynomial: &Function, order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (factor, basis) = (call.own_poly(polynomial)?, self.system(call)?.basis(call, order)?);
            call.report_matrix(&basis, order, &basis.multiplication_columns(call, &factor)?)
        })
    }

    /// The primary components of a zero-dimensional ideal and their primes, as reduced Gröbner bases.
    pub fn primary_decomposition(&self, context: &Context, order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let system = self.system(call)?;
            let (components, mut records, mut ideals) = (system.components(call)?, Vec::new(), Vec::new());
            for (component, [prime, primary]) in components.iter().zip(system.primary_decomposition(call, order)?) {
                let (prime, primary) = (call.ideal(order, &prime)?, call.ideal(order, &primary)?);
                let mut fields = call.component_fields(component)?;
                fields.extend([("prime", prime.clone()), ("primary", primary.clone())]);
                records.push(Value::record(fields));
                ideals.push([prime, primary]);
            }
            let (domain, count) = (call.domain(), counted(components.len(), "primary component"));
            Ok(call.result(None, vec![order_field(order), ("components", Value::list(records))], move |page| {
                page.line().words(&format!("{count}, with bases in {} order.", order.name()));
                for (component, [prime, primary]) in components.iter().zip(&ideals) {
                    let description = Description::new(page.printer, &domain, &component.location, false);
                    description.write_component(page, "point", component.multiplicity)?;
                    page.indented().words("prime: ").value(prime)?;
                    if component.multiplicity > 1 {
                        page.indented().words("primary: ").value(primary)?;
                    }
                }
                Ok(())
            }))
        })
    }
}

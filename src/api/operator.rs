//! Differential operators that know their ring.

use std::sync::Arc;

use num_rational::BigRational;

use super::{Class, Function, Ideal, Ring, Value};
use crate::annihilator::{self, Side};
use crate::control::{Context, Result};
use crate::polynomial::Order;
use crate::text::{Grammar, Layout, Printer, Reader, Source, Style};
use crate::weyl;

/// An element of the Weyl algebra of a ring: a linear differential operator with polynomial coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct Operator {
    ring: Ring,
    value: Arc<weyl::Operator>,
}

impl Ring {
    /// The commutative ring of the variables and then their derivatives, `dx` for `x`, in which symbols live.
    pub fn with_derivatives(&self) -> Result<Self> {
        Ok(Self(Arc::new(self.0.with_derivatives()?)))
    }

    /// Reads an operator. Products are compositions, so `dx*(x)` is `x*dx + 1`. Since Asir prints `dx*x` for `x*dx`,
    /// that is refused unless the ring has a [dialect](Self::with_dialect).
    pub fn operator(&self, context: &Context, text: &str) -> Result<Operator> {
        let source = Source::one(text, Grammar::Operator);
        Reader::alone(context, &self.0, source, |reader| Ok(self.wrap_operator(reader.operator(text)?)))
    }

    /// Reads operators between commas or semicolons, or else one on each line.
    pub fn operators(&self, context: &Context, text: &str) -> Result<Vec<Operator>> {
        let source = Source::list(text, Grammar::Operator);
        Reader::alone(
            context,
            &self.0,
            source,
            |reader| Ok(self.wrap_operators(reader.operators(text, Layout::Lines)?)),
        )
    }

    /// The operator with the terms of a polynomial of [`Self::with_derivatives`], each variable left of each
    /// derivative.
    pub fn operator_from_terms(&self, terms: &Function) -> Result<Operator> {
        Ok(self.wrap_operator(weyl::Operator(self.with_derivatives()?.own_polynomial(terms)?.clone())))
    }

    /// The classes at a point that all the operators kill, of degree at most `degree` if that is given.
    /// Otherwise those of order 0 must have an isolated zero there.
    pub fn solve_operators(
        &self,
        context: &Context,
        operators: &[Operator],
        point: &[BigRational],
        degree: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        context.guard(|| {
            self.check_numeric()?;
            crate::cohomology::check_point(self.variables().len(), point)?;
            let left = operators
                .iter()
                .map(|operator| side.convert(context, self.own_operator(operator)?))
                .collect::<Result<Vec<_>>>()?;
            let classes = annihilator::solutions(context, &left, point, degree)?;
            let fields = vec![
                ("point", Value::numbers(point)),
                ("dimension", Value::count(classes.len())),
                ("classes", self.classes(classes)),
            ];
            Ok(Value::listing(context, self, None, fields))
        })
    }

    pub(super) fn wrap_operator(&self, value: weyl::Operator) -> Operator {
        // The constants are the last of the names, which come before their derivatives.
        let places = self.0.len() - self.0.constants.len()..;
        let reduced =
            places.zip(&self.0.constants).fold(value.0, |terms, (place, minpoly)| terms.modulo(place, minpoly));
        Operator { ring: self.clone(), value: Arc::new(weyl::Operator(reduced)) }
    }

    pub(super) fn wrap_operators(&self, values: Vec<weyl::Operator>) -> Vec<Operator> {
        values.into_iter().map(|value| self.wrap_operator(value)).collect()
    }

    pub(super) fn own_operator<'a>(&self, operator: &'a Operator) -> Result<&'a weyl::Operator> {
        self.check("an operator", &operator.ring).map(|()| &*operator.value)
    }
}

impl Operator {
    /// The ring on which it acts.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Its terms as a polynomial of [`Ring::with_derivatives`], each variable left of each derivative.
    pub fn terms(&self) -> Result<Function> {
        Ok(self.ring.with_derivatives()?.wrap(self.value.0.clone()))
    }

    /// The highest number of derivatives in a term. That of zero is 0.
    pub fn order(&self) -> u32 {
        self.value.order()
    }

    /// The terms of that order, as a polynomial of [`Ring::with_derivatives`].
    pub fn symbol(&self) -> Result<Function> {
        Ok(self.ring.with_derivatives()?.wrap(self.value.symbol()))
    }

    /// The sum.
    pub fn add(&self, context: &Context, other: &Self) -> Result<Self> {
        context.guard(|| Ok(self.ring.wrap_operator(self.value.plus(context, self.ring.own_operator(other)?)?)))
    }

    /// The composition, in which `other` acts first.
    pub fn multiply(&self, context: &Context, other: &Self) -> Result<Self> {
        context.guard(|| Ok(self.ring.wrap_operator(self.value.times(context, self.ring.own_operator(other)?)?)))
    }

    /// PQ - QP, where this is P.
    pub fn commutator(&self, context: &Context, other: &Self) -> Result<Self> {
        context.guard(|| Ok(self.ring.wrap_operator(self.value.commutator(context, self.ring.own_operator(other)?)?)))
    }

    /// The formal adjoint: products are reversed, and each `dx` becomes `-dx`.
    pub fn adjoint(&self, context: &Context) -> Result<Self> {
        context.guard(|| Ok(self.ring.wrap_operator(self.value.adjoint(context)?)))
    }

    /// The Fourier transform: each `x` becomes `-dx`, and each `dx` becomes `x`.
    pub fn fourier(&self, context: &Context) -> Result<Self> {
        context.guard(|| {
            self.ring.check_numeric()?;
            Ok(self.ring.wrap_operator(self.value.fourier(context)?))
        })
    }

    /// Its value on a polynomial or rational function.
    pub fn apply(&self, context: &Context, function: &Function) -> Result<Function> {
        context.guard(|| Ok(self.ring.wrap(self.value.apply(context, self.ring.own(function)?)?)))
    }

    /// Its value on a class.
    pub fn act(&self, context: &Context, class: &Class, side: Side) -> Result<Class> {
        context.guard(|| {
            Ok(self.ring.wrap_class(self.ring.own_class(class)?.act(context, &side.convert(context, &self.value)?)?))
        })
    }

    /// Its matrix on the quotient by a zero-dimensional ideal that it preserves. Column j is its value on monomial j.
    pub fn matrix(&self, context: &Context, ideal: &Ideal, order: Order) -> Result<Value> {
        context.guard(|| {
            let operator = ideal.ring().own_operator(self)?;
            ideal.report_matrix(
                context,
                order,
                &ideal.system()?.basis(context, order)?.operator_columns(context, operator)?,
            )
        })
    }

    pub(super) fn print(&self, printer: Printer) -> Result<String> {
        let mut names = printer.names(&self.ring.0);
        let derivative = |name: &String| {
            if printer.style == Style::Latex { format!("\\partial_{{{name}}}") } else { format!("d{name}") }
        };
        names.extend(names.iter().map(derivative).collect::<Vec<_>>());
        printer.terms(&self.value.0, &weyl::compare_terms, &|monomial| printer.powers(&names, monomial))
    }
}

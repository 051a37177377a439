//! Differential operators that know their ring.

use std::sync::Arc;

use super::call::Call;
use super::prose;
use super::relations::Cleared;
use super::{Class, Function, Ideal, Ring, Value};
use crate::annihilator::{self, Side};
use crate::control::{Context, Error, Result};
use crate::ground::Poly;
use crate::polynomial::Order;
use crate::text::{Grammar, Layout, Named, Printer, Reader, Source};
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
    pub fn solve_operators_at(
        &self,
        context: &Context,
        operators: &[Operator],
        point: &[Function],
        degree: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        let cleared = Cleared { operators: operators.to_vec(), nonzero: Vec::new() };
        self.solve_cleared_operators(context, &cleared, point, degree, side)
    }

    pub(super) fn solve_cleared_operators(
        &self,
        context: &Context,
        Cleared { operators, nonzero }: &Cleared,
        point: &[Function],
        degree: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        self.compute(context, |call| {
            call.assume_factors_nonzero(nonzero.clone());
            let point = call.own_point(point)?;
            let left =
                operators.iter().map(|operator| call.own_operator(operator, side)).collect::<Result<Vec<_>>>()?;
            let classes = annihilator::solutions(call, &left, &point, degree)?;
            call.described_at(
                &point,
                None,
                prose::SOLUTIONS,
                vec![("dimension", Value::count(classes.len())), ("classes", call.classes(&classes)?)],
            )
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

/// An [`Operator`] has an exponent for each name of its ring, and then for the derivative by each. A [`Poly`] has them for
/// the variables, their derivatives, and then the symbols.
impl Call<'_> {
    /// The operator that acts from the left as this one does from its side.
    pub fn own_operator(&self, operator: &Operator, side: Side) -> Result<Poly> {
        let (n, names) = (self.ring.variables().len(), self.ring.0.len());
        let terms = side.convert(self, self.ring.own_operator(operator)?)?.0;
        if let Some(place) = terms.numerator().present().into_iter().find(|&place| place >= names + n) {
            return Err(Error::invalid(format!(
                "{} is no variable, so it has no derivative",
                self.ring.0.written[place - names]
            )));
        }
        self.poly(
            &terms
                .map_monomials(n + names, |term| [&term[..n], &term[names..names + n], &term[n..names]].concat())
                .into(),
        )
    }

    /// The numerator, since an operator has no denominator in the parameters.
    pub(super) fn weyl_operator(&self, operator: &Poly) -> weyl::Operator {
        let (n, none) = (self.ring.variables().len(), vec![0; self.symbols()]);
        let spread = |term: &[u32]| [&term[..n], &term[2 * n..], &term[n..2 * n], &none].concat();
        weyl::Operator(operator.numerator(self.symbols()).map_monomials(2 * self.ring.0.len(), spread))
    }

    /// Cleared of any denominator in the parameters.
    pub fn operator(&self, operator: &Poly) -> Value {
        Value::Operator(self.ring.wrap_operator(self.weyl_operator(operator)))
    }

    /// Operators that act from the left and whose scale means nothing, as they act from a side.
    pub fn generating_operators(&self, operators: &[Poly], side: Side) -> Result<Value> {
        Value::try_list(operators.iter().map(|operator| {
            let left = self.weyl_operator(operator);
            let left = if self.symbols() == 0 { left } else { left.primitive() };
            Ok(Value::Operator(self.ring.wrap_operator(side.convert(self, &left)?)))
        }))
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
        context.guard(|| Ok(self.ring.wrap_operator(self.value.fourier(context, self.ring.variables().len())?)))
    }

    /// Its value on a polynomial or rational function.
    pub fn apply(&self, context: &Context, function: &Function) -> Result<Function> {
        self.ring.compute(context, |call| {
            call.own_operator(self, Side::Left)?;
            call.rational_function(&call.own_ratio(&self.ring.wrap(self.value.apply(call, self.ring.own(function)?)?))?)
        })
    }

    /// Its value on a class.
    pub fn act(&self, context: &Context, class: &Class, side: Side) -> Result<Class> {
        self.ring
            .compute(context, |call| call.class(&call.own_class(class)?.act(call, &call.own_operator(self, side)?)?))
    }

    /// Its matrix on the quotient by a zero-dimensional ideal that it preserves. Column j is its value on monomial j.
    pub fn matrix(&self, context: &Context, ideal: &Ideal, order: Order) -> Result<Value> {
        ideal.ring().compute(context, |call| {
            let (operator, basis) = (call.own_operator(self, Side::Left)?, ideal.system(call)?.basis(call, order)?);
            call.report_matrix(&basis, order, &basis.operator_columns(call, &operator)?)
        })
    }

    /// What a printer makes of it with the spellings of its names.
    pub(super) fn named<T>(&self, printer: Printer, write: impl FnOnce(Named) -> T) -> T {
        write(Named {
            operator: &self.value,
            names: &printer.names(&self.ring.0),
            variables: self.ring.variables().len(),
        })
    }

    pub(super) fn print(&self, printer: Printer) -> Result<String> {
        Ok(printer.sum(&self.named(printer, |named| printer.operator(named))?))
    }

    /// The same for one that stands for an equation.
    pub(super) fn print_equation(&self, printer: Printer) -> Result<String> {
        Ok(printer.sum(&self.named(printer, |named| printer.equation(named))?))
    }
}

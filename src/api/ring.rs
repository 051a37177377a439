//! Rings, and rational functions in them.

use std::sync::Arc;

use num_rational::BigRational;

use crate::control::{Context, Error, Result, limits, meter};
use crate::ground::factorise;
use crate::number::Fractions;
use crate::polynomial::{Fraction, Order, Polynomial};
use crate::text::{
    Expression, Factored, Grammar, Layout, Names, OperatorForm, Printer, Reader, Source, Survey, Syntax,
};

/// Polynomials over Q in some named variables. Rings with the same names in the same order are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring(pub(super) Arc<Names>);

impl Ring {
    /// The ring with these variables, in this order.
    pub fn new(names: &[impl AsRef<str>]) -> Result<Self> {
        Self::of(Names::new(names.iter().map(|name| name.as_ref().trim().to_string()).collect())?)
    }

    /// The ring whose variables a text lists, as in `x, y`.
    pub fn parse(names: &str) -> Result<Self> {
        Self::of(Names::parse(names)?)
    }

    /// The ring of the variables that occur in some texts, in alphabetical order.
    pub fn infer(texts: &[impl AsRef<str>]) -> Result<Self> {
        Self::infer_with_operators(texts, &[])
    }

    /// The same for some functions and some operators, in which `dx` is not a variable but the derivative by `x`.
    pub fn infer_with_operators<T: AsRef<str>>(functions: &[T], operators: &[T]) -> Result<Self> {
        Context::default().guard(|| {
            let none = Names::new(Vec::new())?;
            let mut survey = Survey::new(none.syntax);
            for (texts, grammar, field) in
                [(functions, Grammar::Function, "functions"), (operators, Grammar::Operator, "operators")]
            {
                texts
                    .iter()
                    .try_for_each(|text| survey.add(Source { field, ..Source::list(text.as_ref(), grammar) }))?;
            }
            survey.settle_labels(&none, false)?;
            Self::new(&survey.variables(&none)?)
        })
    }

    /// The same ring, which reads text by the rules of one system where systems differ: `asir`, `julia`, `latex`,
    /// `macaulay2`, `maple`, `mathematica`, `sage`, `singular` or `sympy`.
    pub fn with_dialect(&self, name: &str) -> Result<Self> {
        Ok(self.with_syntax(Syntax::named(name)?))
    }

    pub(super) fn with_syntax(&self, syntax: &'static Syntax) -> Self {
        let mut names = Names::clone(&self.0);
        names.syntax = syntax;
        Self(Arc::new(names))
    }

    pub(super) fn of(names: Names) -> Result<Self> {
        if names.len() == names.parameters {
            Err(Error::invalid("there must be at least one variable"))
        } else {
            Ok(Self(Arc::new(names)))
        }
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.0.written[..self.0.len() - self.0.parameters]
    }

    /// Reads one polynomial or rational function.
    pub fn function(&self, context: &Context, text: &str) -> Result<Function> {
        Reader::alone(context, &self.0, Source::one(text, Grammar::Function), |reader| {
            Ok(self.wrap_expression(reader.expression(text)?))
        })
    }

    /// Reads functions or equations separated by commas or semicolons, perhaps in brackets or in `ideal(..)`.
    pub fn functions(&self, context: &Context, text: &str) -> Result<Vec<Function>> {
        self.list(context, text, Layout::Flowing)
    }

    /// Like [`Self::functions`], but a text without commas or semicolons has one function on each line.
    pub(crate) fn lines(&self, context: &Context, text: &str) -> Result<Vec<Function>> {
        self.list(context, text, Layout::Lines)
    }

    fn list(&self, context: &Context, text: &str, layout: Layout) -> Result<Vec<Function>> {
        let source = Source::list(text, Grammar::Function);
        Reader::alone(context, &self.0, source, |reader| Ok(self.wrap_all(reader.expressions(text, layout)?)))
    }

    /// The sum of terms, each given by its exponents and its coefficient.
    pub fn polynomial(&self, context: &Context, terms: &[(impl AsRef<[u32]>, BigRational)]) -> Result<Function> {
        context.guard(|| {
            let mut summands = Vec::new();
            for (exponents, coefficient) in
                terms.iter().map(|(exponents, coefficient)| (exponents.as_ref(), coefficient))
            {
                if exponents.len() != self.0.len() {
                    return Err(Error::invalid("a term needs one exponent for each variable"));
                }
                limits::DEGREE.check(exponents.iter().map(|&exponent| u64::from(exponent)).sum::<u64>())?;
                limits::COEFFICIENT_BITS.check(coefficient.numer().bits())?;
                summands.push(Polynomial::term(exponents, coefficient.clone()));
            }
            Ok(self.wrap(Polynomial::sum(context, self.0.len(), &summands)?))
        })
    }

    pub(super) fn wrap(&self, value: impl Into<Fraction>) -> Function {
        self.wrap_in(Order::GrevLex, value)
    }

    pub(super) fn wrap_expression(&self, Expression { value, divisors }: Expression) -> Function {
        Function { divisors: (!divisors.is_empty()).then(|| Arc::new(divisors)), ..self.wrap(value) }
    }

    pub(super) fn wrap_all(&self, expressions: Vec<Expression>) -> Vec<Function> {
        meter::afford::<(Function, Fraction)>(expressions.len());
        expressions.into_iter().map(|expression| self.wrap_expression(expression)).collect()
    }

    pub(super) fn wrap_in(&self, order: Order, value: impl Into<Fraction>) -> Function {
        Function { ring: self.clone(), value: Arc::new(value.into()), order, divisors: None }
    }

    /// With parameters, and for people, a denominator is shown in factors.
    pub(super) fn print_fraction(
        &self,
        printer: Printer,
        value: &Fraction,
        names: &[String],
        order: Order,
    ) -> Result<String> {
        let factors = match printer.form {
            _ if value.is_polynomial() => return printer.fraction(value, names, order),
            _ if !self.is_numeric() => factorise(printer.context, value.denominator())?,
            OperatorForm::Expanded => return printer.fraction(value, names, order),
            _ => Factored::new(printer.context, value.denominator(), true, &[])?.factors,
        };
        printer.over_factors(value.numerator(), &|top| printer.polynomial(top, names, order), &factors, names, order)
    }

    /// Fails unless an argument's ring is this one.
    pub(super) fn check(&self, noun: &str, ring: &Self) -> Result<()> {
        if ring == self {
            return Ok(());
        }
        let [expected, found] = [self, ring].map(|ring| ring.0.written.join(", "));
        Err(Error::invalid(format!(
            "{noun} from another ring was given: its variables are {found}, and not {expected}"
        )))
    }

    /// The value of a function that must belong to this ring, with any parameters as further variables.
    pub(super) fn own<'a>(&self, function: &'a Function) -> Result<&'a Fraction> {
        self.check("a function", &function.ring).map(|()| &*function.value)
    }

    pub(super) fn own_all(&self, functions: &[Function]) -> Result<Vec<Fraction>> {
        functions.iter().map(|function| self.own(function).cloned()).collect()
    }

    pub(super) fn own_polynomial<'a>(&self, function: &'a Function) -> Result<&'a Polynomial> {
        let value = self.own(function)?;
        if value.is_polynomial() {
            Ok(value.numerator())
        } else {
            Err(Error::invalid("a polynomial is needed here, not a quotient"))
        }
    }
}

/// Reads rational numbers separated by commas, such as the coordinates of a point.
pub fn parse_numbers(context: &Context, text: &str) -> Result<Vec<BigRational>> {
    let source = Source::list(text, Grammar::Function);
    let numbers =
        Reader::alone(context, &Names::new(Vec::new())?, source, |reader| reader.functions(text, Layout::Row))?;
    Ok(numbers.iter().map(|number| number.numerator().constant_term()).collect())
}

/// A polynomial or a rational function over Q, in lowest terms.
#[derive(Clone, Debug)]
pub struct Function {
    ring: Ring,
    value: Arc<Fraction>,
    /// The order in which its terms are listed: that of the basis, if it belongs to one.
    order: Order,
    divisors: Option<Arc<Vec<Polynomial>>>,
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.value == other.value
    }
}

impl Function {
    /// The ring that it belongs to.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The numerator and the denominator. The latter has coprime integer coefficients, and is 1 for a polynomial.
    pub fn parts(&self) -> (Self, Self) {
        (self.ring.wrap(self.value.numerator().clone()), self.ring.wrap(self.value.denominator().clone()))
    }

    pub(crate) fn constant(&self) -> Option<BigRational> {
        (self.value.is_polynomial() && self.value.numerator().is_constant())
            .then(|| self.value.numerator().constant_term())
    }

    /// The quotient of two functions of one ring.
    pub fn divide(&self, context: &Context, divisor: &Self) -> Result<Self> {
        context.guard(|| {
            let bottom = self.ring.own(divisor)?;
            let value = self.value.times(context, &bottom.clone().reciprocal()?)?;
            let mut divisors = [self.divisors(), divisor.divisors()].concat();
            divisors.extend((!bottom.numerator().is_constant()).then(|| bottom.numerator().clone()));
            Ok(self.ring.wrap_expression(Expression { value, divisors }))
        })
    }

    /// What was divided by when it was read or made, even if that has cancelled. An equation has no solution there.
    pub(super) fn divisors(&self) -> &[Polynomial] {
        self.divisors.as_deref().map_or(&[], Vec::as_slice)
    }

    /// The exponents and coefficients of a polynomial, the leading term first. Parameters follow the variables.
    pub fn terms(&self, context: &Context) -> Result<Vec<(Vec<u32>, BigRational)>> {
        context.guard(|| {
            let polynomial = self.ring.own_polynomial(self)?;
            let (support, numerators) = polynomial.numerator().clone().sorted(self.order).into_parts();
            let coefficients =
                Fractions { numerators, denominator: polynomial.denominator().clone() }.ratios(context)?;
            Ok(support.monomials().map(<[u32]>::to_vec).zip(coefficients).collect())
        })
    }

    /// In factors, if it is a polynomial.
    pub(super) fn print_factored(&self, printer: Printer) -> Result<String> {
        if !self.value.is_polynomial() {
            return self.print(printer);
        }
        printer.factored(self.value.numerator(), &printer.names(&self.ring.0))
    }

    pub(super) fn print(&self, printer: Printer) -> Result<String> {
        self.ring.print_fraction(printer, &self.value, &printer.names(&self.ring.0), self.order)
    }
}

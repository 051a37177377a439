//! D-modules that know their ring.

use std::fmt;
use std::sync::Arc;

use super::call::Call;
use super::layout::Layout;
use super::prose;
use super::value::Fields;
use super::{Function, Operator, Ring, Value};
use crate::control::{Context, Error, Result, limits};
use crate::dmodule::{self, Presentation, Product};
use crate::ground::{Ground, Poly};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::text::{Expression, Grammar, Printer, Reader, Source};

/// A left module over the Weyl algebra of a ring: a free module divided by some relations, or the module that a
/// function generates. With one generator, the relations are a left ideal.
#[derive(Clone)]
pub struct Module(Arc<Inner>);

#[derive(Clone)]
struct Inner {
    layout: Layout,
    value: dmodule::Module,
    function: Option<Hyperexponential>,
    /// The factors in the parameters of the denominators that its relations were cleared of.
    nonzero: Vec<Polynomial>,
    /// What its function was divided by when it was read or made, even if that has cancelled.
    divisors: Vec<Polynomial>,
}

fn check_exponents(factors: usize, exponents: usize) -> Result<()> {
    if factors == exponents {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "each factor needs one exponent, but there are {exponents} for {factors}; list them between commas (--exponents)"
    )))
}

fn variable_exponent() -> Error {
    Error::invalid("an exponent must not hold a variable; declare its names as parameters (--params)")
}

impl fmt::Debug for Module {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Module")
            .field("ring", self.ring())
            .field("generators", &self.generator_count())
            .finish_non_exhaustive()
    }
}

impl Ring {
    /// The places of the variables that a text lists.
    pub(super) fn select_variables(&self, names: &str) -> Result<Vec<usize>> {
        let places = self.0.select(names)?;
        match places.iter().find(|&&place| place >= self.variables().len()) {
            Some(&place) => Err(Error::invalid(format!("{} is a parameter, and no variable", self.0.written[place]))),
            None => Ok(places),
        }
    }

    /// Reads a rational function times rational powers of polynomials times the exponential of a rational function,
    /// such as `x^(1/3)*exp(-t/x)/sqrt(1-x)`, and returns the module that it generates.
    pub fn integrand(&self, context: &Context, text: &str) -> Result<Module> {
        let source = Source::one(text, Grammar::Integrand);
        Reader::alone(context, &self.0, source, |reader| Module::of_expression(context, self, reader.integrand(text)?))
    }
}

impl Call<'_> {
    pub fn own_module<'a>(&self, module: &'a Module) -> &'a dmodule::Module {
        if !module.0.value.is_rational() {
            self.use_parameters();
        }
        self.assume_factors_nonzero(module.0.nonzero.clone());
        &module.0.value
    }

    /// The polynomials of some powers, with their exponents.
    pub fn own_powers(&self, factors: &[Function], exponents: &[Function]) -> Result<Vec<(Poly, Poly)>> {
        check_exponents(factors.len(), exponents.len())?;
        let power = |(f, a): (&Function, &Function)| {
            let exponent = Some(self.own_poly(a)?).filter(Poly::is_constant).ok_or_else(variable_exponent)?;
            Ok((self.own_poly(f)?, exponent.constant_term()))
        };
        factors.iter().zip(exponents).map(power).collect()
    }

    /// The field that holds the denominator in the parameters of a row, if it has one. Operators are written without.
    pub fn denominator_field(&self, row: &Poly) -> Result<Fields> {
        let denominator = row.denominator();
        Ok(if denominator.rational().is_some() {
            Vec::new()
        } else {
            vec![("denominator", self.scalar(&denominator)?)]
        })
    }
}

impl Module {
    pub(super) fn of(layout: Layout, value: dmodule::Module, function: Option<Hyperexponential>) -> Self {
        Self(Arc::new(Inner { layout, value, function, nonzero: Vec::new(), divisors: Vec::new() }))
    }

    /// The same module, all answers about which hold only where these factors do not vanish.
    pub(super) fn assuming_nonzero(self, nonzero: Vec<Polynomial>) -> Self {
        Self(Arc::new(Inner { nonzero, ..Arc::unwrap_or_clone(self.0) }))
    }

    /// The module with some generators, and relations whose entries are listed one relation after the other.
    /// `central` lists, as in `s, t`, variables that have no derivative and commute with everything.
    pub fn new(context: &Context, ring: &Ring, generators: usize, entries: &[Operator], central: &str) -> Result<Self> {
        ring.compute(context, |call| {
            limits::RANK.check(generators)?;
            if generators == 0 || !entries.len().is_multiple_of(generators) {
                let count = entries.len();
                return Err(Error::invalid(format!(
                    "{count} operators do not make whole relations among {generators} generators"
                )));
            }
            ring.with_derivatives()?;
            let mut layout = Layout::plain(ring);
            if !central.trim().is_empty() {
                layout.central = ring.select_variables(central)?;
            }
            let rows = entries.chunks(generators).map(|row| layout.row(call, row)).collect::<Result<_>>()?;
            let presentation = Presentation { free: layout.free(generators), rows };
            Ok(Self::of(layout, dmodule::Module::Presented(presentation), None))
        })
    }

    /// The module generated by `rational` times each factor to its exponent times the exponential of `exponent`. The
    /// exponents are numbers, or linear in the parameters.
    pub fn generated_by(
        context: &Context,
        rational: &Function,
        factors: &[Function],
        exponents: &[Function],
        exponent: &Function,
    ) -> Result<Self> {
        context.guard(|| {
            let ring = rational.ring();
            check_exponents(factors.len(), exponents.len())?;
            let mut function =
                Hyperexponential { exponent: ring.own(exponent)?.clone(), ..ring.own(rational)?.clone().into() };
            for (f, a) in factors.iter().zip(exponents) {
                let a = Some(ring.own_polynomial(a)?).filter(|a| !a.involves(ring.variables().len()));
                let a = a.ok_or_else(variable_exponent)?;
                function =
                    function.times(context, &Hyperexponential::from(ring.own(f)?.clone()).raised(context, a)?)?;
            }
            Self::of_expression(context, ring, Expression { value: function, divisors: rational.divisors().to_vec() })
        })
    }

    pub(super) fn of_expression(context: &Context, ring: &Ring, written: Expression<Hyperexponential>) -> Result<Self> {
        let plain = Arc::unwrap_or_clone(Self::of_function(context, ring, written.value)?.0);
        Ok(Self(Arc::new(Inner { divisors: written.divisors, ..plain })))
    }

    pub(super) fn divisors(&self) -> &[Polynomial] {
        &self.0.divisors
    }

    pub(super) fn of_function(context: &Context, ring: &Ring, function: Hyperexponential) -> Result<Self> {
        ring.with_derivatives()?;
        Ok(Self::of(
            Layout::plain(ring),
            dmodule::Module::Generated(Product::new(&*ring.call(context)?, &function)?.into()),
            Some(function),
        ))
    }

    /// The ring on which its operators act.
    pub fn ring(&self) -> &Ring {
        &self.0.layout.ring
    }

    /// The number of its generators.
    pub fn generator_count(&self) -> usize {
        self.0.value.free().rank
    }

    /// Its `central` variables, number of `generators` and `relations`. For a function, these generate its
    /// annihilator.
    pub fn presentation(&self, context: &Context) -> Result<Value> {
        self.ring()
            .compute(context, |call| Ok(call.described(None, prose::PRESENTATION, self.presentation_fields(call)?)))
    }

    /// The same after its `variables`, and any `parameters`.
    pub(super) fn parts(&self, context: &Context) -> Result<Fields> {
        let call = self.ring().call(context)?;
        let (variables, presentation) =
            (("variables", Value::Ring(self.ring().clone())), self.presentation_fields(&call)?);
        let parameters = call.condition_fields().into_iter().take(1);
        Ok([variables].into_iter().chain(parameters).chain(presentation).collect())
    }

    fn presentation_fields(&self, call: &Call) -> Result<Fields> {
        let (layout, names) = (self.layout(), self.ring().variables());
        let found = call.own_module(self).presentation(call)?;
        Ok(vec![
            ("central", Value::list(layout.central.iter().map(|&variable| Value::Text(names[variable].clone())))),
            ("generators", Value::count(self.generator_count())),
            ("relations", layout.values(&if self.function().is_some() { layout.normalised(found) } else { found })),
        ])
    }

    pub(super) fn layout(&self) -> &Layout {
        &self.0.layout
    }

    pub(super) fn function(&self) -> Option<&Hyperexponential> {
        self.0.function.as_ref()
    }

    /// The module of the function over a polynomial.
    pub(super) fn over(&self, context: &Context, function: &Hyperexponential, divisor: &Polynomial) -> Result<Self> {
        Self::of_function(
            context,
            self.ring(),
            function.clone().times(context, &Fraction::from(divisor.clone()).reciprocal()?.into())?,
        )
    }

    /// An element, given by one operator for each generator.
    pub(super) fn row(&self, ground: &Ground, entries: &[Operator]) -> Result<Poly> {
        if entries.len() != self.generator_count() {
            let (needed, given) = (self.generator_count(), entries.len());
            return Err(Error::invalid(format!(
                "an element needs one operator for each of {needed} generators, but has {given}"
            )));
        }
        self.layout().row(ground, entries)
    }

    /// The relations, if they were given.
    pub(super) fn given_relations(&self) -> Option<Value> {
        let dmodule::Module::Presented(presentation) = &self.0.value else { return None };
        Some(self.layout().values(presentation))
    }

    pub(super) fn print(&self, printer: Printer) -> Result<String> {
        match self.function() {
            Some(function) => printer.hyperexponential(function, &printer.names(&self.ring().0)),
            None => self.given_relations().unwrap_or(Value::list([])).inline(printer),
        }
    }
}

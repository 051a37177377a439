//! D-modules that know their ring.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::value::Fields;
use super::{Function, Operator, Ring, Value};
use crate::control::{Context, Error, Result, limits};
use crate::dmodule::{self, Free, Presentation, Product};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::text::{self, Printer};
use crate::weyl;

/// A left module over the Weyl algebra of a ring: a free module divided by some relations, or the module that a function
/// generates. With one generator, the relations are a left ideal.
#[derive(Clone)]
pub struct Module(Arc<Inner>);

struct Inner {
    layout: Layout,
    value: dmodule::Module,
    function: Option<Hyperexponential>,
}

/// How rows are written as operators of a ring, some of whose variables may be central.
#[derive(Clone)]
pub(super) struct Layout {
    pub ring: Ring,
    central: Vec<usize>,
}

impl Layout {
    /// Only parameters are central.
    pub fn plain(ring: &Ring) -> Self {
        Self { ring: ring.clone(), central: (ring.variables().len()..ring.0.len()).collect() }
    }

    /// The ring with one more variable for each of `count` exponents: s, or s1, s2, .., or another letter if need be.
    pub fn with_exponents(ring: &Ring, count: usize) -> Result<Self> {
        let extended = |stem: String| {
            let name = |k: usize| if count == 1 { stem.clone() } else { format!("{stem}{k}") };
            let ring = Ring::new(&ring.variables().iter().cloned().chain((1..=count).map(name)).collect::<Vec<_>>())?;
            ring.with_derivatives().map(|_| ring)
        };
        let mut stems = ["s", "a", "u", "r", "lambda", "sigma", "power"].into_iter().map(String::from).map(extended);
        let first = stems.next().unwrap_or_else(|| Ok(ring.clone()));
        let larger = first.or_else(|error| stems.find(Result::is_ok).unwrap_or(Err(error)))?;
        Ok(Self { central: (ring.variables().len()..larger.variables().len()).collect(), ring: larger })
    }

    /// For each variable of the algebra, its place among the ring's variables and their derivatives.
    pub fn places(&self) -> Vec<usize> {
        let count = self.ring.0.len();
        let paired = || (0..count).filter(|variable| !self.central.contains(variable));
        paired().chain(paired().map(|variable| count + variable)).chain(self.central.iter().copied()).collect()
    }

    pub fn free(&self, rank: usize) -> Free {
        Free {
            pairs: self.ring.0.len() - self.central.len(),
            central: self.central.len() - self.ring.parameters().len(),
            rank,
        }
    }

    /// The row with these entries.
    pub fn row(&self, context: &Context, entries: &[Operator]) -> Result<Polynomial> {
        let (places, count) = (self.places(), self.ring.0.len());
        let placed = |(entry, position): (&Operator, u32)| {
            let terms = &self.ring.own_operator(entry)?.0;
            if let Some(&variable) =
                self.central.iter().find(|&&variable| terms.numerator().degrees()[count + variable] > 0)
            {
                return Err(Error::invalid(format!(
                    "{} is central, so it has no derivative",
                    self.ring.0.written[variable]
                )));
            }
            Ok(terms.map_monomials(places.len() + 1, |monomial| {
                places.iter().map(|&k| monomial[k]).chain([position]).collect()
            }))
        };
        Polynomial::sum(context, places.len() + 1, &entries.iter().zip(0..).map(placed).collect::<Result<Vec<_>>>()?)
    }

    /// The entries of a row, with exponents for all the ring's variables and derivatives.
    pub fn entries(&self, rank: usize, row: &Polynomial) -> Vec<Polynomial> {
        let (places, width) = (self.places(), 2 * self.ring.0.len());
        let spread = |monomial: &[u32]| {
            let mut exponents = vec![0; width];
            places.iter().zip(monomial).for_each(|(&place, &exponent)| exponents[place] = exponent);
            exponents
        };
        let entry = |position: u32| {
            let terms = row
                .numerator()
                .rewritten(width, |monomial| (monomial[places.len()] == position).then(|| spread(monomial)));
            Polynomial::new(terms, row.denominator().clone())
        };
        (0..rank as u32).map(entry).collect()
    }

    pub fn operator(&self, row: &Polynomial) -> weyl::Operator {
        weyl::Operator(self.entries(1, row).remove(0))
    }

    /// An operator, or a list of them if the rank is not 1.
    pub fn value(&self, rank: usize, row: &Polynomial) -> Value {
        vector(
            self.entries(rank, row)
                .into_iter()
                .map(|entry| Value::Operator(self.ring.wrap_operator(weyl::Operator(entry)))),
        )
    }

    pub fn values(&self, presentation: &Presentation) -> Value {
        Value::list(presentation.rows.iter().map(|row| self.value(presentation.free.rank, row)))
    }

    /// The same relations with coprime integer coefficients, of which the first to be printed is positive.
    pub fn normalised(&self, Presentation { free, rows }: Presentation) -> Presentation {
        let normalised = |row: &Polynomial| {
            let row = row.primitive();
            let first = self.entries(free.rank, &row).into_iter().find(|entry| !entry.is_zero());
            if first.is_some_and(|entry| weyl::Operator(entry).is_negative()) { row.negated() } else { row }
        };
        Presentation { free, rows: rows.iter().map(normalised).collect() }
    }

    /// For relations whose scale means nothing.
    pub fn normalised_module(&self, presentation: Presentation) -> Value {
        self.module(self.normalised(presentation))
    }

    pub fn module(&self, presentation: Presentation) -> Value {
        Value::Module(Module::of(self.clone(), dmodule::Module::Presented(presentation), None))
    }
}

fn check_exponents(factors: usize, exponents: usize) -> Result<()> {
    if factors == exponents {
        return Ok(());
    }
    Err(Error::invalid(format!("each factor needs one exponent, but there are {exponents} for {factors}")))
}

/// The only entry, or else a list.
pub(super) fn vector(entries: impl Iterator<Item = Value>) -> Value {
    <[Value; 1]>::try_from(entries.collect::<Vec<_>>()).map_or_else(Value::list, |[only]| only)
}

impl fmt::Debug for Module {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Module")
            .field("ring", self.ring())
            .field("generators", &self.generators())
            .finish_non_exhaustive()
    }
}

impl Ring {
    /// Reads a rational function times rational powers of polynomials times the exponential of a rational function,
    /// such as `x^(1/3)*exp(-t/x)/sqrt(1-x)`, and returns the module that it generates.
    pub fn integrand(&self, context: &Context, text: &str) -> Result<Module> {
        Module::of_function(context, self, text::parse_integrand(context, &self.0, text)?)
    }

    /// The polynomials of some powers, with their exponents.
    pub(super) fn own_powers(
        &self,
        factors: &[Function],
        exponents: &[BigRational],
    ) -> Result<Vec<(Polynomial, BigRational)>> {
        check_exponents(factors.len(), exponents.len())?;
        factors.iter().zip(exponents).map(|(f, a)| Ok((self.own_generic_polynomial(f)?.clone(), a.clone()))).collect()
    }
}

impl Module {
    fn of(layout: Layout, value: dmodule::Module, function: Option<Hyperexponential>) -> Self {
        Self(Arc::new(Inner { layout, value, function }))
    }

    /// The module with some generators, and relations whose entries are listed one relation after the other.
    /// `central` lists, as in `s, t`, variables that have no derivative and commute with everything.
    pub fn new(context: &Context, ring: &Ring, generators: usize, entries: &[Operator], central: &str) -> Result<Self> {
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
            layout.central = ring.check_numeric().and_then(|()| ring.0.select(central))?;
        }
        let rows = entries.chunks(generators).map(|row| layout.row(context, row)).collect::<Result<_>>()?;
        let presentation = Presentation { free: layout.free(generators), rows };
        Ok(Self::of(layout, dmodule::Module::Presented(presentation), None))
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
        let ring = rational.ring();
        check_exponents(factors.len(), exponents.len())?;
        let mut function = Hyperexponential {
            exponent: ring.own_generic(exponent)?.clone(),
            ..ring.own_generic(rational)?.clone().into()
        };
        for (f, a) in factors.iter().zip(exponents) {
            let a = Some(ring.own_generic_polynomial(a)?).filter(|a| !a.involves(ring.variables().len()));
            let a = a.ok_or_else(|| Error::invalid("an exponent must not hold a variable"))?;
            function =
                function.times(context, &Hyperexponential::from(ring.own_generic(f)?.clone()).raised(context, a)?)?;
        }
        Self::of_function(context, ring, function)
    }

    pub(super) fn of_function(context: &Context, ring: &Ring, function: Hyperexponential) -> Result<Self> {
        ring.with_derivatives()?;
        Ok(Self::of(
            Layout::plain(ring),
            dmodule::Module::Generated(Product::new(context, ring.variables().len(), &function)?.into()),
            Some(function),
        ))
    }

    /// The ring on which its operators act.
    pub fn ring(&self) -> &Ring {
        &self.0.layout.ring
    }

    /// The number of its generators.
    pub fn generators(&self) -> usize {
        self.0.value.free().rank
    }

    /// Its `central` variables, number of `generators` and `relations`. For a function, these generate its
    /// annihilator.
    pub fn presentation(&self, context: &Context) -> Result<Value> {
        let mut fields = self.parts(context)?;
        fields.remove(0);
        Ok(Value::listing(context, self.ring(), None, fields))
    }

    pub(super) fn parts(&self, context: &Context) -> Result<Fields> {
        let (layout, names) = (self.layout(), self.ring().variables());
        let found = self.value()?.presentation(context)?;
        Ok(vec![
            ("variables", Value::Ring(self.ring().clone())),
            ("central", Value::list(layout.central.iter().map(|&variable| Value::Text(names[variable].clone())))),
            ("generators", Value::count(self.generators())),
            ("relations", layout.values(&if self.function().is_some() { layout.normalised(found) } else { found })),
        ])
    }

    pub(super) fn layout(&self) -> &Layout {
        &self.0.layout
    }

    /// For the jobs that take no parameters.
    pub(super) fn value(&self) -> Result<&dmodule::Module> {
        self.ring().check_numeric().map(|()| &self.0.value)
    }

    pub(super) fn generic_value(&self) -> &dmodule::Module {
        &self.0.value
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
    pub(super) fn row(&self, context: &Context, entries: &[Operator]) -> Result<Polynomial> {
        if entries.len() != self.generators() {
            let (needed, given) = (self.generators(), entries.len());
            return Err(Error::invalid(format!(
                "an element needs one operator for each of {needed} generators, but has {given}"
            )));
        }
        self.layout().row(context, entries)
    }

    /// The relations, if they were given.
    pub(super) fn given_relations(&self) -> Option<Value> {
        let dmodule::Module::Presented(presentation) = self.generic_value() else { return None };
        Some(self.layout().values(presentation))
    }

    pub(super) fn print(&self, printer: Printer) -> Result<String> {
        match self.function() {
            Some(function) => printer.hyperexponential(function, &printer.names(&self.ring().0)),
            None => self.given_relations().unwrap_or(Value::list([])).inline(printer),
        }
    }
}

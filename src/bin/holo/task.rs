//! A request, whether it came from the command line or from a batch, and the call that answers it.

use holonomic::{Context, Error, Function, Ideal, Method, Order, Result, Ring, Value, parse_numbers};

use crate::input::invalid;

/// What to compute. The texts belong to the request's ring.
pub enum Task {
    Residues(Method),
    ResiduePolynomials(Order, Method),
    ResiduesOnFactor(String, Method),
    ResidueAt(String, Method),
    ResidueSum(Method),
    PolarParts(Option<String>),
    SplitPoles,
    Solve,
    Groebner(Order),
    Radical(Order),
    PrimaryDecomposition(Order),
    StandardMonomials(Order),
    NormalForm(Order),
    MultiplicationMatrix(Order),
}

impl Task {
    /// Whether it takes a function, such as a numerator, before the generators.
    pub fn takes_function(&self) -> bool {
        !matches!(
            self,
            Self::Solve
                | Self::Groebner(_)
                | Self::Radical(_)
                | Self::PrimaryDecomposition(_)
                | Self::StandardMonomials(_)
        )
    }
}

/// The generators of an ideal, as they were given.
#[derive(Clone, PartialEq)]
pub enum Generators {
    Texts(Vec<String>),
    /// The contents of a file. If the request has no function of its own, the file begins with it.
    File(String),
}

pub struct Request {
    pub task: Task,
    pub ring: Option<Ring>,
    pub function: Option<String>,
    pub generators: Generators,
}

/// The previous request's ideal, with all that it has computed.
pub type Previous = Option<(Generators, Ideal)>;

/// Says in which input an error lies.
fn within(what: &str) -> impl Fn(Error) -> Error {
    move |error| Error::new(error.kind(), format!("{what}: {error}"))
}

impl Request {
    fn ring(&self) -> Result<Ring> {
        let texts = match &self.generators {
            Generators::Texts(texts) => &texts[..],
            Generators::File(text) => std::slice::from_ref(text),
        };
        self.ring.clone().map_or_else(|| Ring::infer(&self.function.iter().chain(texts).collect::<Vec<_>>()), Ok)
    }

    fn read(&self, context: &Context, previous: &mut Previous) -> Result<(Option<Function>, Ideal)> {
        let ring = self.ring()?;
        let mut function = self.function.as_ref().map(|text| ring.function(context, text)).transpose()?;
        if let Some((_, ideal)) =
            previous.as_ref().filter(|(generators, ideal)| *generators == self.generators && *ideal.ring() == ring)
        {
            return Ok((function, ideal.clone()));
        }
        let mut generators = match &self.generators {
            Generators::File(text) => ring.lines(context, text)?,
            Generators::Texts(texts) => {
                let read = |text: &String| {
                    ring.functions(context, text).and_then(|list| {
                        if list.is_empty() { Ok(vec![ring.function(context, text)?]) } else { Ok(list) }
                    })
                };
                texts.iter().map(read).collect::<Result<Vec<_>>>()?.concat()
            }
        };
        if function.is_none() && self.task.takes_function() && !generators.is_empty() {
            function = Some(generators.remove(0));
        }
        let ideal = Ideal::new(&ring, generators)?;
        *previous = Some((self.generators.clone(), ideal.clone()));
        Ok((function, ideal))
    }

    pub fn run(&self, context: &Context, previous: &mut Previous) -> Result<Value> {
        let (function, ideal) = self.read(context, previous)?;
        let function = || function.as_ref().ok_or_else(|| invalid("the input is empty"));
        let factor = |text: &String| ideal.ring().function(context, text).map_err(within("the factor"));
        match &self.task {
            Task::Residues(method) => ideal.residues(context, function()?, *method),
            Task::ResiduePolynomials(order, method) => ideal.residue_polynomials(context, function()?, *order, *method),
            Task::ResiduesOnFactor(text, method) => {
                ideal.residues_on_factor(context, function()?, &factor(text)?, *method)
            }
            Task::ResidueAt(point, method) => ideal.residue_at(
                context,
                function()?,
                &parse_numbers(context, point).map_err(within("the point"))?,
                *method,
            ),
            Task::ResidueSum(method) => ideal.residue_sum(context, function()?, *method),
            Task::PolarParts(text) => {
                ideal.polar_parts(context, function()?, text.as_ref().map(factor).transpose()?.as_ref())
            }
            Task::SplitPoles => ideal
                .generators()
                .iter()
                .try_fold(function()?.clone(), |quotient, divisor| quotient.divide(context, divisor))?
                .split_poles(context),
            Task::Solve => ideal.solve(context),
            Task::Groebner(order) => ideal.groebner_basis(context, *order),
            Task::Radical(order) => ideal.radical(context, *order),
            Task::PrimaryDecomposition(order) => ideal.primary_decomposition(context, *order),
            Task::StandardMonomials(order) => ideal.standard_monomials(context, *order),
            Task::NormalForm(order) => ideal.normal_form(context, function()?, *order),
            Task::MultiplicationMatrix(order) => ideal.multiplication_matrix(context, function()?, *order),
        }
    }
}

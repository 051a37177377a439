//! Residues and singularities of analytic germs, which are given by formulas in elementary functions.
//!
//! The formulas are expanded to some order, and again to a higher one until that is provably enough. In several
//! variables the proof is this. Let the truncations at order N generate an ideal that holds all monomials of a degree
//! d < N. By Nakayama's lemma the germs generate the same ideal. They are the truncations times a matrix that is the
//! identity up to order N - d, so for N >= 2d the transformation law gives both the same residues.

mod estimate;
mod expansion;
mod jobs;
mod series;
mod values;

use std::sync::Arc;

use self::expansion::{Expansion, Germ};
pub use self::jobs::GermSingularity;
use self::values::Values;
use crate::cohomology::check_point;
use crate::control::{Context, Error, Result, limits};
use crate::ground::{Ground, Poly};
use crate::ideal::number_field;
use crate::polynomial::{Fraction, Polynomial};
use crate::text::{Formula, Names, Power, Radical, roots_to_adjoin};

/// The order at which the search for a term that is not zero, or for a proof of isolation, gives up.
const BLIND_ORDER: usize = 128;

/// Why an expansion must start again, if it can.
enum Stop {
    Failed(Error),
    /// A value needs a symbol, and there is no parameter left for it.
    Slot,
    /// A value needs this root of a number.
    Root(Box<Power>),
    /// The answer needs so many more parts.
    Precision(usize),
    /// A series is zero as far as it is known.
    Vanishing,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Attempt<T> = std::result::Result<T, Stop>;

/// Formulas near a point.
pub struct Germs<'a> {
    pub names: &'a Names,
    pub formula: &'a Formula,
    /// The coordinates, which are the first expressions of the formula. `None` stands for infinity in one variable.
    pub point: Option<&'a [usize]>,
}

/// An answer in values of functions. Its scalars are in the parameters, the symbols, the constants and the roots.
pub struct Symbolic<T> {
    pub answer: T,
    /// The coordinates of a finite point, and then the value, if the answer has one.
    pub scalars: Vec<Fraction>,
    /// Each symbol as a function with its argument, or as pi.
    pub symbols: Vec<(&'static str, Option<Fraction>)>,
    pub roots: Vec<Radical>,
    /// Polynomials that must not vanish.
    pub conditions: Vec<Polynomial>,
    pub is_generic_only: bool,
}

/// Gives an answer and perhaps a value, from the germs of all steps.
type Question<'a, T> = &'a dyn Fn(&Expansion, &[Germ]) -> Attempt<(T, Option<Poly>)>;

impl Germs<'_> {
    fn variables(&self) -> usize {
        self.names.len() - self.names.parameters
    }

    /// The germs of all steps, and the coordinates of the point.
    fn expand(&self, expansion: &mut Expansion) -> Attempt<(Vec<Germ>, Vec<Poly>)> {
        let (n, ground, given) = (self.variables(), expansion.values.ground, expansion.values.given);
        let mut names = (0..n).map(|variable| expansion.variable(variable, None)).collect::<Result<Vec<_>>>()?;
        for place in (0..given).chain(ground.parameters()..).take(self.names.parameters) {
            names.push(Germ::Affine(expansion.values.name(place)?.in_variables(n)));
        }
        let (mut germs, mut point, mut lease) = (Vec::new(), Vec::new(), ground.lease());
        for step in &self.formula.steps {
            lease.grow::<[Poly; 4]>(expansion.precision)?;
            germs.push(expansion.step(step, &germs, &names)?);
            if let Some(coordinates) = self.point.filter(|point| point.last() == Some(&(germs.len() - 1))) {
                let constant = |&place: &usize| germs[place].constant();
                let found = coordinates.iter().map(constant).collect::<Option<_>>();
                point = found.ok_or_else(|| Error::invalid("the coordinates of a point must hold no variable"))?;
                for (variable, coordinate) in point.iter().enumerate() {
                    names[variable] = expansion.variable(variable, Some(coordinate))?;
                }
            }
        }
        Ok((germs, point))
    }

    fn attempt<T>(&self, mut expansion: Expansion, roots: &[Radical], question: Question<T>) -> Attempt<Symbolic<T>> {
        let (germs, point) = self.expand(&mut expansion)?;
        let (answer, value) = question(&expansion, &germs)?;
        let (values, found) = (&expansion.values, expansion.values.ground.conditions());
        let mut conditions = Vec::new();
        for factor in &found.nonzero {
            let zeros = vec![0; values.ground.symbols() - factor.variables()];
            let factor = factor.map_monomials(values.ground.symbols(), |term| [term, &zeros].concat());
            conditions.extend(values.is_condition(&factor)?.then_some(factor));
        }
        let symbol = |symbol: &values::Symbol| {
            Ok((symbol.name, symbol.argument.as_ref().map(|u| values.fraction(u)).transpose()?))
        };
        Ok(Symbolic {
            answer,
            scalars: point.iter().chain(&value).map(|scalar| values.fraction(scalar)).collect::<Result<_>>()?,
            symbols: values.symbols.iter().map(symbol).collect::<Result<_>>()?,
            roots: roots.to_vec(),
            conditions,
            is_generic_only: found.is_generic_only,
        })
    }

    /// Answers a question over a ground field and at a precision that grow until they suffice.
    fn settle<T>(&self, context: &Context, question: Question<T>) -> Result<Symbolic<T>> {
        let (names, variables) = (self.names, self.variables());
        check_point(variables, self.point.map_or(1, <[usize]>::len))?;
        let given = names.parameters - names.constants.len();
        let own: Vec<_> = (variables + given..names.len()).map(|place| names.radical(place)).collect();
        let (mut slots, mut powers, mut roots, mut precision) = (0, Vec::new(), Vec::<Radical>::new(), 4);
        // A symbol has one value, so the conditions on it have to be checked.
        let watchful = context.with_conditions(true);
        loop {
            let minpolys: Vec<_> = names.constants.iter().cloned().chain(roots.iter().map(Radical::minpoly)).collect();
            let constants =
                (!minpolys.is_empty()).then(|| number_field(context, &minpolys).map(Arc::new)).transpose()?;
            let ground = Ground::new(if slots > 0 { &watchful } else { context }, given + slots, constants);
            let radicals: Vec<_> = own.iter().cloned().chain(roots.iter().cloned().map(Some)).collect();
            let expansion = Expansion { values: Values::new(&ground, given, &radicals), variables, precision };
            match self.attempt(expansion, &roots, question) {
                Ok(found) => return Ok(found),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Slot) => slots += 1,
                Err(Stop::Root(power)) if powers.contains(&*power) => {
                    return Err(Error::internal("a root was not adjoined"));
                }
                Err(Stop::Root(power)) => {
                    powers.push(*power);
                    roots = roots_to_adjoin(&own.iter().flatten().cloned().collect::<Vec<_>>(), &powers)?;
                }
                Err(Stop::Precision(more)) => precision += more,
                Err(Stop::Vanishing) if precision < BLIND_ORDER => precision *= 2,
                Err(Stop::Vanishing) => {
                    return Err(Error::limit(format!(
                        "a divisor has no term in the first {precision} orders of its expansion, and may be zero"
                    )));
                }
            }
            limits::VARIABLES.check(names.len() + slots)?;
            limits::EXPANSION_ORDER.check(precision)?;
        }
    }
}

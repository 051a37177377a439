//! The annihilator of a rational function times powers of polynomials times the exponential of a rational function.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::One;

use super::fixed_roots::{MODEST, fixed_roots, undecided};
use super::localisation::{Localised, on_graph};
use super::presentation::embedded;
use super::restriction::apparent_window;
use super::{Free, Twisted};
use crate::control::{Context, Error, Result};
use crate::groebner::{Basis, Map};
use crate::number::Field;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial, cancel};
use crate::weyl::{Operator, Row};

/// numerator * f_1^a_1 .. f_k^a_k * exp(exponent), up to a constant factor.
#[derive(Clone)]
pub struct Product {
    numerator: Polynomial,
    twisted: Arc<Twisted>,
    exponent: Fraction,
}

impl Product {
    /// Of a function whose first variables are those of the Weyl algebra. The others are parameters.
    pub fn new(context: &Context, variables: usize, function: &Hyperexponential) -> Result<Self> {
        let (width, mut numerator) = (function.variables(), function.rational.numerator().clone());
        if numerator.is_zero() {
            return Err(Error::invalid("the function must not be zero"));
        }
        let number = |value: BigRational| Polynomial::constant(width, value);
        let mut factors: Vec<(Polynomial, Polynomial)> = Vec::new();
        for (f, a) in function
            .powers
            .iter()
            .map(|(f, a)| (f, number(a.clone())))
            .chain(function.symbolic.iter().map(|(f, a)| (f, a.clone())))
        {
            let earlier = factors.extract_if(.., |known| known.0 == f.primitive()).map(|known| known.1);
            let exponent = Polynomial::sum(context, width, &earlier.chain([a]).collect::<Vec<_>>())?;
            factors.push((f.primitive(), exponent));
        }
        // What the rational part shares with a factor goes into its exponent.
        let mut denominator = function.rational.denominator().clone();
        for (f, a) in factors.iter_mut().filter(|factor| !factor.0.is_constant()) {
            for (part, step) in [(&mut numerator, BigRational::one()), (&mut denominator, -BigRational::one())] {
                while let Some(quotient) = part.divided(context, f)? {
                    (*part, *a) = (quotient, Polynomial::sum(context, width, &[a.clone(), number(step.clone())])?);
                }
            }
        }
        factors.push((denominator, number(-BigRational::one())));
        // Each factor costs a variable s_j, so those with one exponent are joined.
        let mut joined: Vec<(Polynomial, Polynomial)> = Vec::new();
        for (f, a) in factors {
            let natural = u32::try_from(a.constant_term().to_integer())
                .ok()
                .filter(|_| a.is_constant() && a.constant_term().is_integer());
            match (natural, joined.iter_mut().find(|known| known.1 == a)) {
                (Some(power), _) => numerator = numerator.times(context, &f.power(context, power)?)?,
                (None, Some(known)) => known.0 = known.0.times(context, &f)?,
                (None, None) => joined.push((f, a)),
            }
        }
        Ok(Self {
            numerator,
            twisted: Arc::new(Twisted::symbolic(variables, &joined)?),
            exponent: function.exponent.clone(),
        })
    }

    pub fn variables(&self) -> usize {
        self.twisted.powers.variables
    }

    /// With the parameters.
    fn width(&self) -> usize {
        self.numerator.variables()
    }

    fn factors(&self) -> impl Iterator<Item = (&Polynomial, &Polynomial)> {
        self.twisted.powers.factors.iter().zip(&self.twisted.exponents)
    }

    /// How far from 0 the integer roots of its b-functions are expected.
    pub(super) fn reach(&self) -> u64 {
        self.twisted.reach() + u64::from(self.numerator.degree())
    }

    pub fn permuted(&self, order: &[usize]) -> Result<Self> {
        let places = order.iter().copied().chain(order.len()..self.width());
        let permuted =
            |f: &Polynomial| f.map_monomials(self.width(), |monomial| places.clone().map(|k| monomial[k]).collect());
        let factors: Vec<_> = self.factors().map(|(f, a)| (permuted(f), a.clone())).collect();
        Ok(Self {
            numerator: permuted(&self.numerator),
            twisted: Arc::new(Twisted::symbolic(order.len(), &factors)?),
            exponent: Fraction::coprime(permuted(self.exponent.numerator()), permuted(self.exponent.denominator())),
        })
    }

    /// The logarithmic derivative of all but the numerator.
    fn slope(&self, context: &Context, variable: usize) -> Result<Fraction> {
        let mut summands = vec![self.exponent.derivative(context, variable)?];
        for (f, a) in self.factors() {
            summands.push(
                Fraction::from(f.clone())
                    .reciprocal()?
                    .times(context, &f.derivative(variable).times(context, a)?.into())?,
            );
        }
        Fraction::sum(context, self.width(), summands)
    }

    /// The value of an operator on the function, divided by the function.
    pub fn ratio(&self, context: &Context, operator: &Operator) -> Result<Fraction> {
        let (n, numerator) = (self.width(), Fraction::from(self.numerator.clone()));
        let slopes = (0..self.variables()).map(|variable| self.slope(context, variable)).collect::<Result<Vec<_>>>()?;
        let derivative = |value: &Fraction, variable: usize| {
            Fraction::sum(
                context,
                n,
                vec![value.derivative(context, variable)?, value.times(context, &slopes[variable])?],
            )
        };
        operator.apply_by(context, &numerator, derivative)?.times(context, &numerator.reciprocal()?)
    }

    /// From Ann f^s, where the exponential has no poles.
    pub(super) fn by_powers<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (n, space) = (self.variables(), self.twisted.free().space());
        let (drop, mut rows) = self.twisted.generator(field)?;
        let numerator = embedded(field, &self.numerator, space.width())?;
        let images =
            [space.algebra.product(field, &numerator, &self.twisted.product_row(field, space.width(), drop)?)?];
        if images[0].degree() > 0 {
            let relations = Basis::new(field, space.clone(), &rows)?.elements()?;
            rows = Map { target: &space, rank: 1, images: &images, relations: &relations }.kernel(field)?;
        }
        if self.exponent.numerator().is_constant() {
            return Ok(rows);
        }
        let mut images: Vec<_> = (0..2 * n).map(|variable| space.algebra.variable(field, variable)).collect();
        let scale = field.neg(&field.inverse(&self.exponent.denominator().value(field)?)?);
        for (image, partial) in images[n..].iter_mut().zip(self.exponent.numerator().gradient()) {
            *image = image.plus(field, &embedded(field, &partial, space.width())?.scaled(field, &scale))?;
        }
        rows.iter().map(|row| space.algebra.substituted(field, row, &images)).collect()
    }

    /// Each derivative less the slope, without denominators.
    fn obvious_operators<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (context, free) = (field.context(), Free::cyclic(self.variables(), 0));
        let (algebra, mut rows) = (free.algebra(), Vec::new());
        for variable in 0..free.pairs {
            let slope = self.slope(context, variable)?;
            let [top, bottom] =
                [&slope.numerator().negated(), slope.denominator()].map(|part| embedded(field, part, algebra.width()));
            rows.push(algebra.product(field, &bottom?, &algebra.variable(field, free.pairs + variable))?.joined(top?));
        }
        Ok(rows)
    }

    /// The obvious operators of order 1 are right away from the poles, so their module has the right localisation.
    pub(super) fn by_localisation<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (context, free) = (field.context(), Free::cyclic(self.variables(), 0));
        let mut poles = Polynomial::one(self.width());
        for f in self.twisted.powers.factors.iter().chain([self.exponent.denominator()]) {
            poles = poles.times(context, &cancel(context, f, &poles)?[1])?;
        }
        let poles = poles.squarefree_part(context)?;
        let multiplier = poles.power(context, 2)?.times(context, &self.numerator)?;
        let on_graph = || on_graph(field, free, &self.obvious_operators(field)?, &poles);
        let graph = on_graph()?;
        let b = graph.bfunction()?;
        let roots = fixed_roots(field, &b, &|| on_graph()?.bfunction())?;
        let window = apparent_window(&roots, b.len() - 1, self.reach())?;
        // Each integer up to the largest root is a generator to eliminate, and a few hundred are already slow.
        if window.end - 1 > MODEST as i64 {
            return Err(undecided());
        }
        Localised::new(free, &graph, &window)?.annihilator(0, &multiplier)
    }

    pub fn annihilator<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        if self.exponent.denominator().involves(self.variables()) {
            self.by_localisation(field)
        } else {
            self.by_powers(field)
        }
    }
}

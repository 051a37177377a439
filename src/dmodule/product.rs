//! The annihilator of a rational function times powers of polynomials times the exponential of a rational function.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::One;

use super::localisation::{Localised, on_graph};
use super::presentation::widened;
use super::restriction::apparent_window;
use super::roots::{MODEST, fixed_roots, undecided};
use super::{Free, Twisted};
use crate::control::{Context, Error, Result};
use crate::groebner::{Basis, Map};
use crate::ground::{Ground, Poly};
use crate::number::Field;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial, Sparse, cancel};
use crate::weyl::{Operator, Row};

/// numerator * f_1^a_1 .. f_k^a_k * exp(exponent), up to a constant factor. The numerator and the exponent have
/// the parameters and constants as last variables.
#[derive(Clone)]
pub struct Product {
    numerator: Polynomial,
    twisted: Arc<Twisted>,
    exponent: Fraction,
}

impl Product {
    /// Of a function whose first variables are those of the Weyl algebra. The others are parameters.
    pub fn new(ground: &Ground, function: &Hyperexponential) -> Result<Self> {
        let (context, variables): (&Context, _) = (ground, function.variables() - ground.symbols());
        let (width, mut numerator) = (function.variables(), function.rational.numerator().clone());
        if ground.poly(&numerator.clone().into())?.is_zero() {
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
        let power =
            |(f, a): (Polynomial, Polynomial)| Ok((ground.poly(&f.into())?, ground.poly(&a.into())?.constant_term()));
        let powers = joined.into_iter().map(power).collect::<Result<Vec<_>>>()?;
        let twisted = Arc::new(Twisted::new(ground, variables, &powers)?);
        Ok(Self { numerator, twisted, exponent: function.exponent.clone() })
    }

    /// Whether no parameter and no algebraic constant occurs.
    pub fn is_rational(&self) -> bool {
        let mut occurring = [&self.numerator, self.exponent.numerator(), self.exponent.denominator()]
            .into_iter()
            .flat_map(|part| part.numerator().present());
        let mut powers = self.twisted.powers.factors.iter().chain(&self.twisted.exponents);
        occurring.all(|place| place < self.variables()) && powers.all(|poly| poly.rational().is_some())
    }

    pub fn variables(&self) -> usize {
        self.twisted.powers.variables
    }

    /// With the parameters.
    fn width(&self) -> usize {
        self.numerator.variables()
    }

    /// With the parameters and constants as last variables.
    fn with_symbols(&self, poly: &Poly) -> Polynomial {
        poly.in_variables(self.variables()).numerator(self.width() - self.variables()).into_owned()
    }

    /// The image of a polynomial in those, at the sample that the field holds.
    fn image<F: Field>(&self, field: &F, polynomial: &Polynomial) -> Result<Sparse<F::Element>> {
        Ok(polynomial.sampled(field)?.rewritten(self.variables(), |term| Some(term[..self.variables()].to_vec())))
    }

    /// The same as an operator.
    fn row<F: Field>(&self, field: &F, polynomial: &Polynomial) -> Result<Row<F>> {
        Ok(widened(&self.image(field, polynomial)?, self.twisted.free().width()))
    }

    /// How far from 0 the integer roots of its b-functions are expected.
    pub(super) fn reach(&self) -> u64 {
        self.twisted.reach + u64::from(self.numerator.degree())
    }

    pub fn permuted(&self, order: &[usize]) -> Result<Self> {
        let places = order.iter().copied().chain(order.len()..self.width());
        let permuted =
            |f: &Polynomial| f.map_monomials(self.width(), |monomial| places.clone().map(|k| monomial[k]).collect());
        Ok(Self {
            numerator: permuted(&self.numerator),
            twisted: Arc::new(self.twisted.permuted(order)?),
            exponent: Fraction::coprime(permuted(self.exponent.numerator()), permuted(self.exponent.denominator())),
        })
    }

    /// The logarithmic derivative of all but the numerator.
    fn slope(&self, context: &Context, variable: usize) -> Result<Fraction> {
        let mut summands = vec![self.exponent.derivative(context, variable)?];
        for (f, a) in self.twisted.powers.factors.iter().zip(&self.twisted.exponents) {
            let (f, a) = (self.with_symbols(f), self.with_symbols(a));
            let top = f.derivative(variable).times(context, &a)?;
            summands.push(Fraction::from(f).reciprocal()?.times(context, &top.into())?);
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

    /// The same for a row without a denominator in the parameters.
    pub fn multiplier(&self, context: &Context, row: &Poly) -> Result<Fraction> {
        let (free, none) = (self.twisted.free(), vec![0; self.width() - self.variables()]);
        let operator = row.numerator(none.len()).map_monomials(2 * self.width(), |exponents| {
            let (term, symbols) = (free.term(exponents), &exponents[free.width()..]);
            [term.variables, symbols, term.derivatives, &none].concat()
        });
        self.ratio(context, &Operator(operator))
    }

    /// From Ann f^s, where the exponential has no poles.
    pub(super) fn by_powers<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (n, space) = (self.variables(), self.twisted.free().space());
        let (drop, mut rows) = self.twisted.generator(field)?;
        let numerator = self.row(field, &self.numerator)?;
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
            *image = image.plus(field, &self.row(field, &partial)?.scaled(field, &scale))?;
        }
        rows.iter().map(|row| space.algebra.substituted(field, row, &images)).collect()
    }

    /// Each derivative less the slope, without denominators.
    fn obvious_operators<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (context, free) = (field.context(), Free::cyclic(self.variables(), 0));
        let (algebra, mut rows) = (free.algebra(), Vec::new());
        for variable in 0..free.pairs {
            let slope = self.slope(context, variable)?;
            let [top, bottom] = [&slope.numerator().negated(), slope.denominator()].map(|part| self.row(field, part));
            rows.push(algebra.product(field, &bottom?, &algebra.variable(field, free.pairs + variable))?.joined(top?));
        }
        Ok(rows)
    }

    /// The obvious operators of order 1 are right away from the poles, so their module has the right localisation.
    pub(super) fn by_localisation<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        let (context, free) = (field.context(), Free::cyclic(self.variables(), 0));
        let mut poles = Polynomial::one(self.width());
        let factors = self.twisted.powers.factors.iter().map(|f| self.with_symbols(f));
        for f in factors.chain([self.exponent.denominator().clone()]) {
            poles = poles.times(context, &cancel(context, &f, &poles)?[1])?;
        }
        let poles = poles.squarefree_part(context)?;
        let multiplier = poles.power(context, 2)?.times(context, &self.numerator)?;
        let on_graph = || on_graph(field, free, &self.obvious_operators(field)?, &self.image(field, &poles)?);
        let graph = on_graph()?;
        let b = graph.bfunction()?;
        let roots = fixed_roots(field, &b, &|| on_graph()?.bfunction())?;
        let window = apparent_window(&roots, b.len() - 1, self.reach())?;
        // Each integer up to the largest root is a generator to eliminate, and a few hundred are already slow.
        if window.end - 1 > MODEST as i64 {
            return Err(undecided());
        }
        Localised::new(free, &graph, &window)?.annihilator(0, &self.image(field, &multiplier)?)
    }

    pub fn annihilator<F: Field>(&self, field: &F) -> Result<Vec<Row<F>>> {
        if self.exponent.denominator().involves(self.variables()) {
            self.by_localisation(field)
        } else {
            self.by_powers(field)
        }
    }
}

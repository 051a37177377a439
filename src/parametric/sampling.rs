//! From a job at samples to its answer over the field of coefficients.

use num_rational::BigRational;
use num_traits::One;

use super::Coefficients;
use super::factor::factorise;
use crate::control::{Context, Error, Result};
use crate::lift::Shape;
use crate::number::{Field, divided};
use crate::parameters::{BlackBox, rational_functions};
use crate::polynomial::{Fraction, Polynomial, RowJob, Sparse};

/// What is discrete in an answer, and polynomials with coefficients in the field.
pub type Values<S, E> = (S, Vec<Sparse<E>>);

pub trait Sampled: Sync {
    type Shape: Shape;
    /// What the samples of an image share. It holds no element of a field.
    type Plan<'a>
    where
        Self: 'a;
    const STAGE: &'static str;

    /// The field is at a random point, and `resample` moves it to another.
    fn plan<K: Field>(&self, field: &K, resample: &dyn Fn()) -> Result<Self::Plan<'_>>;

    fn sample<K: Field>(&self, plan: &Self::Plan<'_>, field: &K) -> Result<Values<Self::Shape, K::Element>>;

    /// The number of variables that each sample interpolates by itself.
    fn inner_variables(&self) -> usize {
        0
    }

    /// Takes the steps whose witnesses say where the answer holds, at one value of those variables.
    fn witness<K: Field>(&self, plan: &Self::Plan<'_>, field: &K, _inner: &[K::Element]) -> Result<()> {
        self.sample(plan, field).map(drop)
    }
}

/// The shape of a job with the supports of its polynomials.
pub type Outline<J> = (<J as Sampled>::Shape, Vec<Sparse<()>>);

/// Gives `interpolate` a black box over the base field: of the job's coefficients, or of its witnesses. `descend` takes
/// either to the base field.
fn sample_over<const WATCHED: bool, F: Field, K: Field, J: Sampled, T>(
    (base, field): (&F, &K),
    (job, parameters): (&J, usize),
    (embed, constants): (impl Fn(&F::Element) -> K::Element, &[K::Element]),
    descend: impl Fn(K::Element) -> Result<Vec<F::Element>>,
    interpolate: impl FnOnce(&mut BlackBox<F>) -> Result<T>,
) -> Result<(Option<Outline<J>>, T)> {
    let move_to = |point: &[F::Element]| {
        field.sample().values.replace(point.iter().map(&embed).chain(constants.iter().cloned()).collect());
    };
    let resample = || move_to(&base.random_vector(parameters));
    field.sample().parameters.set(parameters);
    resample();
    let (plan, mut outline, mut count) = (job.plan(field, &resample)?, None, None);
    let found = interpolate(&mut |point| {
        base.poll()?;
        move_to(&point[..parameters]);
        // A verdict at one sample among many says only that the sample is special.
        let special = |error: Error| if error.is_verdict() && count.is_some() { Error::unlucky() } else { error };
        let elements = if WATCHED {
            let inner: Vec<_> = point[parameters..].iter().map(&embed).collect();
            let (outcome, watch) = field.sample().watch(|| job.witness(&plan, field, &inner));
            outcome.map_err(special)?;
            watch.witnesses
        } else {
            let (shape, polynomials) = job.sample(&plan, field).map_err(special)?;
            let (supports, blocks): (Vec<_>, Vec<_>) = polynomials.into_iter().map(Sparse::into_parts).unzip();
            if outline.replace((shape, supports)).is_some_and(|earlier| Some(earlier) != outline) {
                return Err(Error::unlucky());
            }
            blocks.concat()
        };
        if count.replace(elements.len()).is_some_and(|earlier| earlier != elements.len()) {
            return Err(Error::unlucky());
        }
        Ok(elements.into_iter().map(&descend).collect::<Result<Vec<_>>>()?.concat())
    })?;
    Ok((outline, found))
}

impl Coefficients {
    pub(super) fn sample<const WATCHED: bool, F: Field, J: Sampled, T>(
        &self,
        base: &F,
        job: &J,
        interpolate: impl FnOnce(&mut BlackBox<F>) -> Result<T>,
    ) -> Result<(Option<Outline<J>>, T)> {
        // These tests are constant, so that no code is made for the fields that they rule out.
        if const { F::PRIMES == 0 } {
            return Err(Error::inapplicable(
                "parameters and algebraic constants are handled modulo primes, and never exactly",
            ));
        }
        let setting = (job, self.parameters);
        let Some(constants) = &self.constants else {
            let same = |value| Ok(vec![value]);
            return sample_over::<WATCHED, _, _, _, _>((base, base), setting, (Clone::clone, &[]), same, interpolate);
        };
        if const { F::PRIMES > 2 } {
            return Err(Error::internal("a number field was given lanes"));
        }
        let embedding = constants.embedding(base)?;
        let (field, values) = (&embedding.field, &embedding.values[..]);
        let descend = |value| if WATCHED { Ok(vec![field.norm(&value)?]) } else { embedding.coordinates(base, value) };
        let embed = |value: &F::Element| field.embed(value.clone());
        sample_over::<WATCHED, _, _, _, _>((base, field), setting, (embed, values), descend, interpolate)
    }

    /// A polynomial in the parameters alone, as one in all the variables of the input.
    pub(super) fn widened(&self, polynomial: &Polynomial) -> Polynomial {
        let (before, after) = (vec![0; self.variables], vec![0; self.width() - self.variables - self.parameters]);
        polynomial.map_monomials(self.width(), |monomial| [&before, monomial, &after].concat())
    }

    pub(super) fn solve<J: Sampled>(&self, context: &Context, job: &J) -> Result<Answer<J::Shape>> {
        let (((shape, supports), exponents), mut rows) = Interpolating(self, job).lifted(context)?;
        let mut entries = rows.split_off(exponents.len()).into_iter();
        let (mut factors, mut scale) = (Vec::new(), BigRational::one());
        for (row, exponent) in rows.iter().zip(exponents) {
            scale = divided(&scale, &row.content().pow(exponent as i32));
            factors.extend(factorise(context, row)?.into_iter().map(|(factor, own)| (factor, own * exponent)));
        }
        let (empty, extra) = ([Vec::new()], self.width() - self.variables);
        let basis = self.constants.as_ref().map_or(&empty[..], |constants| &constants.monomials);
        let mut polynomial = |support: &Sparse<()>| {
            let (width, mut terms) = (support.variables() + extra, Vec::new());
            for (monomial, constant) in
                support.monomials().flat_map(|monomial| basis.iter().map(move |constant| (monomial, constant)))
            {
                let entry = entries.next().ok_or_else(Error::unlucky)?;
                terms.push(entry.map_monomials(width, |powers| [monomial, powers, constant].concat()));
            }
            Ok(Polynomial::sum(context, width, &terms)?.scaled(&scale))
        };
        let numerators = supports.iter().map(&mut polynomial).collect::<Result<_>>()?;
        Ok(Answer { shape, numerators, factors, constants: extra - self.parameters })
    }
}

struct Interpolating<'a, J>(&'a Coefficients, &'a J);

impl<J: Sampled> RowJob for Interpolating<'_, J> {
    /// With the exponents of the factors of the denominator, which are the first rows.
    type Shape = (Outline<J>, Vec<usize>);
    const STAGE: &'static str = J::STAGE;

    fn takes_lanes(&self) -> bool {
        self.0.constants.is_none()
    }

    fn rows<F: Field>(&self, field: &F) -> Result<(Self::Shape, Vec<Sparse<F::Element>>)> {
        let interpolate = |black_box: &mut BlackBox<F>| rational_functions(field, self.0.parameters, black_box);
        let (outline, functions) = self.0.sample::<false, _, _, _>(field, self.1, interpolate)?;
        let (factors, exponents): (Vec<_>, _) = functions.factors.into_iter().unzip();
        Ok(((outline.ok_or_else(Error::unlucky)?, exponents), [factors, functions.numerators].concat()))
    }
}

/// The polynomials of a job, with the parameters and constants as last variables, over one denominator.
pub struct Answer<S> {
    pub shape: S,
    pub numerators: Vec<Polynomial>,
    /// Irreducible and primitive, in the parameters alone.
    pub factors: Vec<(Polynomial, usize)>,
    constants: usize,
}

impl<S> Answer<S> {
    /// The factors of the denominator.
    pub fn poles(&self) -> Vec<Polynomial> {
        self.factors.iter().map(|factor| factor.0.clone()).collect()
    }

    /// One of the polynomials, in lowest terms.
    pub fn fraction(&self, context: &Context, index: usize) -> Result<Fraction> {
        let mut numerator = self.numerators[index].clone();
        let (width, mut denominator) = (numerator.variables(), Polynomial::one(numerator.variables()));
        for (factor, exponent) in self.factors.iter().filter(|_| !self.numerators[index].is_zero()) {
            let (before, after) = (vec![0; width - factor.variables() - self.constants], vec![0; self.constants]);
            let (factor, mut left) =
                (factor.map_monomials(width, |monomial| [&before, monomial, &after].concat()), *exponent as u32);
            while let Some(quotient) = if left > 0 { numerator.divided(context, &factor)? } else { None } {
                (numerator, left) = (quotient, left - 1);
            }
            denominator = denominator.times(context, &factor.power(context, left)?)?;
        }
        Ok(Fraction::coprime(numerator, denominator))
    }

    pub fn fractions(&self, context: &Context) -> Result<Vec<Fraction>> {
        (0..self.numerators.len()).map(|index| self.fraction(context, index)).collect()
    }
}

/// A coefficient as a polynomial in this many variables. It keeps its term even if it is zero.
pub fn constant<E: Clone>(variables: usize, value: E) -> Sparse<E> {
    Sparse::term(&vec![0; variables], value)
}

/// The image of a polynomial over the field of coefficients, whose denominator has no variable.
pub fn polynomial<K: Field>(field: &K, function: &Fraction) -> Result<Sparse<K::Element>> {
    let denominator = function.denominator().value(field)?;
    if field.is_zero(&denominator) {
        return Err(Error::inapplicable("the input is undefined: a denominator is zero"));
    }
    Ok(function.numerator().sampled(field)?.scaled(field, &field.inverse(&denominator)?))
}

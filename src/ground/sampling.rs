//! From a job at samples to its answer over the ground field.

use num_rational::BigRational;
use num_traits::One;

use super::conditions::WitnessSearch;
use super::factor::factorise;
use super::tower::{Shared, image_in_extension, image_in_place};
use super::{Ground, Poly};
use crate::control::{Context, Error, Result};
use crate::lift::{Compiled, Lifted, MOST_FAILURES, Run, Shape, decoded, encoded};
use crate::number::{Field, Lanes, Modular, Pair, PrimeField, Primes, Slow, divided};
use crate::polynomial::{Fraction, Polynomial, Sparse, rows_on};

/// What is discrete in an answer, and polynomials with coefficients in the field.
pub type Values<S, E> = (S, Vec<Sparse<E>>);

/// Moves a field to another random sample.
pub type Resample<'a> = dyn Fn() -> Result<()> + 'a;

pub trait Sampled: Sync {
    type Shape: Shape;
    /// What the samples of an image share. It holds no element of a field.
    type Plan<'a>
    where
        Self: 'a;
    const STAGE: &'static str;
    const LANES: bool = true;

    /// The field is at a random point, and `resample` moves it to another.
    fn plan<K: Field>(&self, field: &K, resample: &Resample) -> Result<Self::Plan<'_>>;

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

/// A [`Sampled`] job over one field, without its type.
pub(super) trait Planner<K: Field>: Sync {
    fn planned(&self, field: &K, resample: &Resample) -> Result<Box<dyn Planned<K> + '_>>;
}

/// A job with its plan. Its shape comes as bytes.
pub(super) trait Planned<K: Field> {
    fn sample(&self, field: &K) -> Result<Values<Vec<u8>, K::Element>>;
    fn witness(&self, field: &K, inner: &[K::Element]) -> Result<()>;
    /// The same job with the same plan, if it takes lanes.
    fn in_lanes(&self) -> Option<&dyn Planned<Modular<Lanes>>>;
}

impl<J: Sampled, K: Field> Planner<K> for J {
    fn planned(&self, field: &K, resample: &Resample) -> Result<Box<dyn Planned<K> + '_>> {
        // The test is constant, so no code is made for a field that it rules out.
        if const { K::PRIMES > 2 && !J::LANES } {
            return Err(Error::internal("a job was given lanes that it does not take"));
        }
        Ok(Box::new((self, self.plan(field, resample)?)))
    }
}

impl<'a, J: Sampled, K: Field> Planned<K> for (&'a J, J::Plan<'a>) {
    fn sample(&self, field: &K) -> Result<Values<Vec<u8>, K::Element>> {
        let (shape, polynomials) = self.0.sample(&self.1, field)?;
        Ok((encoded(&shape)?, polynomials))
    }

    fn witness(&self, field: &K, inner: &[K::Element]) -> Result<()> {
        self.0.witness(&self.1, field, inner)
    }

    fn in_lanes(&self) -> Option<&dyn Planned<Modular<Lanes>>> {
        if const { J::LANES } { Some(self) } else { None }
    }
}

/// A [`Sampled`] job over all three fields, without its type. So the sampling is compiled once, and not for each job.
pub(super) trait AnySampled: Planner<Modular<Pair>> + Planner<Modular<Lanes>> + Planner<Slow> {
    fn takes_lanes(&self) -> bool;
}

impl<J: Sampled> AnySampled for J {
    fn takes_lanes(&self) -> bool {
        J::LANES
    }
}

/// What is interpolated from the samples of a job.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Its coefficients. The shape is that of the job, the supports of its polynomials, and the exponents of the factors
    /// of the denominator, which are the first rows.
    Answer,
    /// The zeros of its witnesses.
    Zeros(&'a WitnessSearch<'a>),
}

impl Ground<'_> {
    /// What `work` finds modulo a random prime that splits off a root for the constants, at random parameters. It is
    /// tried again where it is unlucky. That serves for choices, and for counts that only special samples get wrong.
    pub fn at_random_sample<T>(&self, mut work: impl FnMut(&PrimeField) -> Result<T>) -> Result<T> {
        let (mut primes, mut failures) = (Primes::new(self), 0);
        while failures < MOST_FAILURES {
            self.poll()?;
            let field = Modular::new(primes.draw()?, self);
            field.sample().values.replace(field.random_vector(self.parameters));
            let constants = self.constants.as_ref().map_or(Ok(Some(Vec::new())), |constants| constants.values(&field));
            let outcome = constants.transpose().map(|constants| {
                field.sample().parameters.set(self.parameters);
                field.sample().values.borrow_mut().extend(constants?);
                work(&field)
            });
            match outcome {
                Some(Err(error)) if error.is_unlucky() => failures += 1,
                Some(outcome) => return outcome,
                None => {}
            }
        }
        Err(Error::unlucky())
    }

    /// Lifts some polynomials in the parameters. Their supports follow the shape that the goal gives.
    pub(super) fn lift_samples(
        &self,
        stage: &'static str,
        job: &dyn AnySampled,
        goal: Goal,
    ) -> Result<Lifted<Vec<u8>>> {
        let (parameters, constants) = (self.parameters, self.constants.as_deref());
        let algebraic = constants.filter(|constants| !constants.are_rational());
        let shared = &Shared::new(job);
        let pair = |base: &Modular<Pair>| match algebraic {
            Some(constants) => image_in_extension(base, constants, job, parameters, goal),
            None => image_in_place(base, constants, (job, shared), parameters, goal),
        };
        let lanes: Run<Modular<Lanes>> = &|base| image_in_place(base, constants, (job, shared), parameters, goal);
        let exact: Run<Slow> = &|_| {
            Err(Error::inapplicable(
                "parameters and algebraic constants are handled modulo primes, and never exactly; leave out the option exact",
            ))
        };
        Compiled {
            stage,
            pair: &pair,
            lanes: (algebraic.is_none() && job.takes_lanes()).then_some(lanes),
            expand: None,
            exact,
        }
        .lift(self)
    }

    /// The answer of a job, of whose conditions none is recorded.
    pub fn interpolate<J: Sampled>(&self, job: &J) -> Result<Answer<J::Shape>> {
        let (context, lifted) = (self.context, self.lift_samples(J::STAGE, job, Goal::Answer)?);
        let (shape, (supports, exponents, rows)): (_, (Vec<_>, _, Vec<_>)) = decoded(&lifted.shape)?;
        let rows = rows_on(context, &rows, lifted.blocks)?;
        let Answer { numerators, factors, constants, .. } = self.assemble(context, &supports, exponents, rows)?;
        Ok(Answer { shape, numerators, factors, constants })
    }

    /// The rows are the factors of the denominator, and then the coordinates of each coefficient.
    fn assemble(
        &self,
        context: &Context,
        supports: &[Sparse<()>],
        exponents: Vec<usize>,
        mut rows: Vec<Polynomial>,
    ) -> Result<Answer<()>> {
        let mut entries = rows.split_off(exponents.len()).into_iter();
        let (mut factors, mut scale) = (Vec::new(), BigRational::one());
        for (row, exponent) in rows.iter().zip(exponents) {
            scale = divided(&scale, &row.content().pow(exponent as i32));
            factors.extend(factorise(context, row)?.into_iter().map(|(factor, own)| (factor, own * exponent)));
        }
        let (empty, extra) = ([Vec::new()], self.symbols());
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
        Ok(Answer { shape: (), numerators, factors, constants: extra - self.parameters })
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
        let width = self.numerators[index].variables();
        let widened = |(factor, exponent): &(Polynomial, usize)| {
            let (before, after) = (vec![0; width - factor.variables() - self.constants], vec![0; self.constants]);
            (factor.map_monomials(width, |monomial| [&before, monomial, &after].concat()), *exponent)
        };
        let factors: Vec<_> = self.factors.iter().map(widened).collect();
        Fraction::over_factors(context, self.numerators[index].clone(), &factors)
    }

    pub fn fractions(&self, context: &Context) -> Result<Vec<Fraction>> {
        (0..self.numerators.len()).map(|index| self.fraction(context, index)).collect()
    }

    pub fn polys(&self, ground: &Ground) -> Result<Vec<Poly>> {
        let poly = |value: Fraction| {
            let variables = value.numerator().variables() - ground.symbols();
            let denominator = value.denominator().map_monomials(ground.symbols(), |term| term[variables..].to_vec());
            Poly::of_parts(variables, value.numerator().clone(), denominator)
        };
        Ok(self.fractions(ground)?.into_iter().map(poly).collect())
    }
}

/// A coefficient as a polynomial in this many variables. It keeps its term even if it is zero.
pub fn constant<E: Clone>(variables: usize, value: E) -> Sparse<E> {
    Sparse::term(&vec![0; variables], value)
}

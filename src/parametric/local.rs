//! Classes, residues and annihilators at one point, whose coordinates may depend on the parameters.

use num_rational::BigRational;
use num_traits::One;

use super::sampling::{Sampled, Values, constant, polynomial};
use super::{Coefficients, Generic};
use crate::annihilator::generators_over;
use crate::cohomology::{self, DualBasis, isolated_dual_basis};
use crate::control::{Context, Error, Result};
use crate::number::Field;
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Polynomial, Sparse};
use crate::residue::class_terms;
use crate::weyl::{Algebra, Operator};

pub(super) fn coordinates<K: Field>(field: &K, point: &[Fraction]) -> Result<Vec<K::Element>> {
    point.iter().map(|coordinate| Ok(polynomial(field, coordinate)?.constant_term(field))).collect()
}

/// `None` if the origin is no zero, of which a value is then the witness.
pub(super) fn dual_basis<K: Field>(
    field: &K,
    variables: usize,
    generators: &[Sparse<K::Element>],
) -> Result<Option<DualBasis<K::Element>>> {
    match generators.iter().map(|generator| generator.constant_term(field)).find(|value| !field.is_zero(value)) {
        Some(value) => field.inverse(&value).map(|_| None),
        None => isolated_dual_basis(field, variables, generators).map(Some),
    }
}

enum Question<'a> {
    Residue(&'a Fraction),
    Class,
    DualBasis,
    /// The class, and then its annihilators up to an order.
    Annihilator(Option<u32>),
}

struct Local<'a> {
    generators: &'a [Fraction],
    point: &'a [Fraction],
    question: Question<'a>,
}

impl Sampled for Local<'_> {
    /// The multiplicity, or those of the annihilators.
    type Shape = Vec<usize>;
    type Plan<'a>
        = ()
    where
        Self: 'a;
    const STAGE: &'static str = "computing at the point";

    fn plan<K: Field>(&self, _: &K, _: &dyn Fn()) -> Result<()> {
        Ok(())
    }

    fn sample<K: Field>(&self, _: &(), field: &K) -> Result<Values<Vec<usize>, K::Element>> {
        let (n, point) = (self.point.len(), coordinates(field, self.point)?);
        let generators =
            self.generators.iter().map(|f| polynomial(field, f)?.centred(field, &point)).collect::<Result<Vec<_>>>()?;
        let Some(basis) = dual_basis(field, n, &generators)? else {
            return Ok((
                vec![0],
                match self.question {
                    Question::DualBasis => Vec::new(),
                    Question::Annihilator(_) => vec![Sparse::new(n), constant(2 * n, field.one())],
                    _ => vec![Sparse::new(n)],
                },
            ));
        };
        // While the multiplicity stays, the class is continuous.
        let class = || field.sample().unwatched(|| class_terms(field, &basis, &generators));
        let polynomials = match self.question {
            Question::Class => vec![class()?],
            Question::DualBasis => {
                let expansion = basis.expand(field, 0)?;
                (0..basis.multiplicity()).map(|column| expansion.class(field, column)).collect()
            }
            Question::Residue(numerator) => {
                let [top, bottom] = [numerator.numerator(), numerator.denominator()]
                    .map(|part| part.sampled(field)?.centred(field, &point));
                let (top, bottom) = (top?, bottom?);
                if field.is_zero(&bottom.constant_term(field)) {
                    return Err(Error::numerator_pole());
                }
                field.inverse(&bottom.constant_term(field))?;
                if field.sample().is_watched() {
                    return Ok((Vec::new(), Vec::new()));
                }
                let class = cohomology::divide(field, &class()?, &bottom)?;
                let values: hashbrown::HashMap<_, _> = top.terms().collect();
                let products =
                    class.terms().filter_map(|(monomial, value)| Some(field.mul(value, values.get(monomial)?)));
                vec![constant(n, products.fold(field.zero(), |sum, product| field.add(&sum, &product)))]
            }
            Question::Annihilator(most) => {
                let class = class()?;
                let (operators, multiplicities) = generators_over(field, &class, most)?;
                let back: Vec<_> = point.iter().map(|coordinate| field.neg(coordinate)).collect();
                let operators = operators.iter().map(|terms| reordered(field, terms)?.centred(field, &back));
                return Ok((multiplicities, [Ok(class)].into_iter().chain(operators).collect::<Result<_>>()?));
            }
        };
        Ok((vec![basis.multiplicity()], polynomials))
    }
}

/// The operator whose terms have their derivatives on the left, written with them on the right.
fn reordered<K: Field>(field: &K, terms: &Sparse<K::Element>) -> Result<Sparse<K::Element>> {
    let (n, algebra) = (terms.variables() / 2, Algebra::weyl(terms.variables() / 2, 0));
    let images: Vec<_> = (0..2 * n).map(|k| algebra.variable(field, (k + n) % (2 * n))).collect();
    let swapped = terms.rewritten(2 * n + 1, |monomial| Some([&monomial[n..], &monomial[..n], &[0]].concat()));
    Ok(algebra.substituted(field, &swapped, &images)?.rewritten(2 * n, |monomial| Some(monomial[..2 * n].to_vec())))
}

/// A class, its annihilators in all the variables of the input and their derivatives, and their multiplicities.
pub type Annihilated = (Fraction, Vec<Operator>, Vec<usize>);

impl Coefficients {
    fn ask(
        &self,
        context: &Context,
        generators: &[Fraction],
        point: &[Fraction],
        question: Question,
    ) -> Result<Generic<(usize, Vec<Fraction>)>> {
        self.generic(context, &Local { generators, point, question }, |found| {
            Ok((found.shape[0], found.fractions(context)?))
        })
    }

    /// The multiplicity and the residue. No denominator of a generator holds a variable.
    pub fn residue_at(
        &self,
        context: &Context,
        generators: &[Fraction],
        numerator: &Fraction,
        point: &[Fraction],
    ) -> Result<Generic<(usize, Fraction)>> {
        Ok(self
            .ask(context, generators, point, Question::Residue(numerator))?
            .map(|(multiplicity, mut value)| (multiplicity, value.remove(0))))
    }

    /// The multiplicity and the terms of [1/F].
    pub fn class(
        &self,
        context: &Context,
        generators: &[Fraction],
        point: &[Fraction],
    ) -> Result<Generic<(usize, Fraction)>> {
        Ok(self
            .ask(context, generators, point, Question::Class)?
            .map(|(multiplicity, mut class)| (multiplicity, class.remove(0))))
    }

    pub fn dual_basis(
        &self,
        context: &Context,
        generators: &[Fraction],
        point: &[Fraction],
    ) -> Result<Generic<Vec<Fraction>>> {
        Ok(self.ask(context, generators, point, Question::DualBasis)?.map(|found| found.1))
    }

    /// Of [1/F]. The operators are cleared of denominators.
    pub fn annihilator(
        &self,
        context: &Context,
        generators: &[Fraction],
        point: &[Fraction],
        most: Option<u32>,
    ) -> Result<Generic<Annihilated>> {
        let (n, width) = (self.variables, self.width());
        let spread = |terms: &Polynomial| {
            terms.map_monomials(2 * width, |monomial| {
                [&monomial[..n], &monomial[2 * n..], &monomial[n..2 * n], &vec![0; width - n]].concat()
            })
        };
        self.generic(context, &Local { generators, point, question: Question::Annihilator(most) }, |found| {
            let mut all = found.fractions(context)?;
            let operators =
                all.split_off(1).iter().map(|terms| Operator(spread(terms.numerator())).primitive()).collect();
            Ok((all.remove(0), operators, found.shape.clone()))
        })
    }

    /// Whether a polynomial vanishes at a point.
    pub fn vanishes(&self, context: &Context, f: &Fraction, point: &[Fraction]) -> Result<Generic<bool>> {
        if self.width() == self.variables {
            let numbers: Vec<_> = point.iter().map(|coordinate| coordinate.numerator().constant_term()).collect();
            return Ok(self.holding(f.numerator().translated(context, &numbers, 0)?.is_zero(), &[]));
        }
        let mut generators = vec![f.clone()];
        // With the coordinates as further generators, the multiplicity is 1 or 0.
        for (k, coordinate) in point.iter().enumerate() {
            let variable = Polynomial::term(&power(self.width(), k, 1), BigRational::one());
            generators.push(Fraction::sum(context, self.width(), vec![variable.into(), coordinate.negated()])?);
        }
        Ok(self.ask(context, &generators, point, Question::DualBasis)?.map(|found| found.0 > 0))
    }
}

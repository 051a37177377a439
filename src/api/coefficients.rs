//! Rings whose coefficients hold parameters and algebraic constants.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Function, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::ideal::number_field;
use crate::number::Fractions;
use crate::polynomial::{Fraction, Polynomial, factor, integral};
use crate::text::{Expression, Names};

impl Ring {
    fn assembled(
        &self,
        variables: &[String],
        parameters: &[String],
        constants: Vec<(String, Vec<BigInt>)>,
    ) -> Result<Self> {
        let (names, minpolys): (Vec<_>, _) = constants.into_iter().unzip();
        let (own, others) = (Names::new(variables.to_vec())?, Names::new([parameters, &names].concat())?);
        if let Some(place) = others.keys.iter().position(|key| own.keys.contains(key)) {
            return Err(Error::invalid(format!(
                "{} is both a variable and a parameter; declare it as only one of them",
                others.written[place]
            )));
        }
        let mut all = Names::new([own.written, others.written].concat())?;
        (all.parameters, all.constants, all.syntax) = (others.keys.len(), minpolys, self.0.syntax);
        Self::of(all)
    }

    fn named_constants(&self) -> Vec<(String, Vec<BigInt>)> {
        self.0.written[self.0.len() - self.0.constants.len()..].iter().cloned().zip(self.0.constants.clone()).collect()
    }

    pub(super) fn free_parameters(&self) -> &[String] {
        &self.parameters()[..self.0.parameters - self.0.constants.len()]
    }

    /// The ring with more parameters, which a text lists as in `a, b`. Answers are then rational functions of them.
    pub fn with_parameters(&self, names: &str) -> Result<Self> {
        self.assembled(
            self.variables(),
            &[self.free_parameters(), &Names::parse(names)?.written].concat(),
            self.named_constants(),
        )
    }

    /// The ring with one more algebraic constant, a root of the irreducible polynomial with these coefficients from the
    /// constant term up. If it has a parameter of that name, that becomes the constant.
    pub fn with_constant(&self, context: &Context, name: &str, minpoly: &[BigRational]) -> Result<Self> {
        context.guard(|| {
            let minpoly = Polynomial::from_dense(Fractions::from_ratios(minpoly));
            if minpoly.is_constant() || !matches!(factor(context, &minpoly.to_dense().numerators)?[..], [(_, 1)]) {
                return Err(Error::invalid(format!(
                    "the minimal polynomial of {name} must be irreducible over the rationals"
                )));
            }
            if minpoly.degree() == 1 {
                return Err(Error::invalid(format!("{name} would be a rational number: write that in its place")));
            }
            let parameters: Vec<_> = self.free_parameters().iter().filter(|own| *own != name).cloned().collect();
            let constants =
                [self.named_constants(), vec![(name.to_string(), integral::primitive(minpoly.to_dense().numerators))]]
                    .concat();
            let ring = self.assembled(self.variables(), &parameters, constants)?;
            number_field(context, &ring.0.constants).map(|_| ring.clone())
        })
    }

    /// The minimal polynomial of an algebraic constant, from the constant term up.
    pub fn minimal_polynomial(&self, constant: &str) -> Result<&[BigInt]> {
        let place = self
            .0
            .select(constant)?
            .first()
            .and_then(|place| (place + self.0.constants.len()).checked_sub(self.0.len()));
        place
            .map(|place| &self.0.constants[place][..])
            .ok_or_else(|| Error::invalid(format!("{constant} is no algebraic constant")))
    }

    /// If another ring is this one without some last constants: their number.
    pub(super) fn lacking_constants(&self, other: &Self) -> Option<usize> {
        let own = &other.0;
        let lacking = self.0.constants.len().saturating_sub(own.constants.len());
        let is_part = own.len() + lacking == self.0.len()
            && own.parameters + lacking == self.0.parameters
            && self.0.written.starts_with(&own.written)
            && self.0.constants.starts_with(&own.constants);
        (is_part && lacking > 0).then_some(lacking)
    }

    /// The terms of an operator of this ring, or of such a part of it, as those of one of this ring.
    pub(super) fn adopted_terms(&self, own: &Self, terms: &Function) -> Result<Fraction> {
        let zeros =
            vec![0; self.lacking_constants(own).map_or_else(|| self.check("an operator", own).map(|()| 0), Ok)?];
        let (value, count) = (terms.ring().own(terms)?, own.0.len());
        let widened = |part: &Polynomial| {
            part.map_monomials(2 * self.0.len(), |term| [&term[..count], &zeros, &term[count..], &zeros].concat())
        };
        Ok(Fraction::coprime(widened(value.numerator()), widened(value.denominator())))
    }

    /// A function of this ring, or of one that only lacks its last constants.
    pub(super) fn adopted(&self, function: &Function) -> Result<Function> {
        let Some(lacking) = self.lacking_constants(function.ring()).map(|count| vec![0; count]) else {
            return self.own(function).map(|_| function.clone());
        };
        let value = function.ring().own(function)?;
        let widened = |part: &Polynomial| part.map_monomials(self.0.len(), |monomial| [monomial, &lacking].concat());
        let value = Fraction::coprime(widened(value.numerator()), widened(value.denominator()));
        Ok(self.wrap_expression(Expression { value, divisors: function.divisors().iter().map(widened).collect() }))
    }

    /// The same coefficients with other variables.
    pub(super) fn with_variables(&self, variables: &[String]) -> Result<Self> {
        self.assembled(variables, self.free_parameters(), self.named_constants())
    }

    /// The first of some stems for which so many names, numbered if they are several, are new and may be variables.
    pub(super) fn new_names(&self, stems: &[&str], count: Option<usize>) -> Result<Vec<String>> {
        let names = |stem: &&str| match count {
            None => vec![stem.to_string()],
            Some(count) => (1..=count).map(|k| format!("{stem}{k}")).collect(),
        };
        let are_new = |names: &Vec<String>| {
            self.with_variables(&[self.variables(), names].concat()).and_then(|ring| ring.with_derivatives()).is_ok()
        };
        let taken = || Error::invalid(format!("a new variable needs a name, but {} are all taken", stems.join(", ")));
        stems.iter().map(names).find(are_new).ok_or_else(taken)
    }

    /// The names of the parameters, and then of the algebraic constants. In terms they follow the variables.
    pub fn parameters(&self) -> &[String] {
        &self.0.written[self.variables().len()..]
    }

    pub(super) fn is_numeric(&self) -> bool {
        self.0.parameters == 0
    }

    pub(crate) fn number(&self, value: &BigRational) -> Function {
        self.wrap(Polynomial::constant(self.0.len(), value.clone()))
    }

    pub(super) fn numbers(&self, values: &[BigRational]) -> Vec<Function> {
        values.iter().map(|value| self.number(value)).collect()
    }

    /// A coefficient: a number if it is one.
    pub(super) fn scalar(&self, value: Fraction) -> Value {
        let function = self.wrap(value);
        function.constant().map_or(Value::Function(function), Value::Number)
    }
}

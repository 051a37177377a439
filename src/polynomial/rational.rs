//! Polynomials over Q.

use std::collections::{BTreeSet, BinaryHeap};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::monomial::{degree, divides, power, quotient, shifted};
use super::{Monomials, Order, Sparse};
use crate::control::{Context, Result, limits};
use crate::number::{Field, Fractions, content, lcm, long, ratio};

/// Nonzero integer terms in descending grevlex order, over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    terms: Sparse<BigInt>,
    denominator: BigInt,
}

impl Polynomial {
    /// The terms may come in any order, repeat a monomial or be zero. The denominator is not zero.
    pub fn new(terms: Sparse<BigInt>, denominator: BigInt) -> Self {
        let (support, coefficients) = terms.sorted(Order::GrevLex).into_parts();
        let mut merged: Vec<(&[u32], BigInt)> = Vec::with_capacity(coefficients.len());
        for (monomial, coefficient) in support.monomials().zip(coefficients) {
            match merged.last_mut() {
                Some(last) if last.0 == monomial => last.1 += coefficient,
                _ => merged.push((monomial, coefficient)),
            }
        }
        let (monomials, numerators): (Vec<_>, Vec<_>) = merged.into_iter().filter(|term| !term.1.is_zero()).unzip();
        let Fractions { numerators, denominator } = Fractions::new(numerators, denominator);
        Self { terms: Sparse::from_terms(support.variables(), monomials.into_iter().zip(numerators)), denominator }
    }

    /// The polynomial with these coefficients on these monomials.
    pub fn on<M: AsRef<[u32]>>(
        variables: usize,
        monomials: impl IntoIterator<Item = M>,
        coefficients: Fractions,
    ) -> Self {
        Self::new(
            Sparse::from_terms(variables, monomials.into_iter().zip(coefficients.numerators)),
            coefficients.denominator,
        )
    }

    pub fn term(monomial: &[u32], coefficient: BigRational) -> Self {
        let (numerator, denominator) = coefficient.into_raw();
        let terms = Sparse::from_terms(monomial.len(), (!numerator.is_zero()).then_some((monomial, numerator)));
        Self { terms, denominator }
    }

    pub fn constant(variables: usize, value: BigRational) -> Self {
        Self::term(&vec![0; variables], value)
    }

    pub fn one(variables: usize) -> Self {
        Self::constant(variables, BigRational::one())
    }

    /// The sum of `weights[i]` times variable i.
    pub fn linear(weights: &[i64]) -> Self {
        let monomial = |i: usize| power(weights.len(), i, 1);
        let terms =
            weights.iter().enumerate().filter(|term| *term.1 != 0).map(|(i, &weight)| (monomial(i), weight.into()));
        Self::new(Sparse::from_terms(weights.len(), terms), BigInt::one())
    }

    /// In one variable, from the constant term up.
    pub fn from_dense(coefficients: Fractions) -> Self {
        Self::on(1, (0..).map(|exponent| [exponent]), coefficients)
    }

    /// In one variable, from the constant term up.
    pub fn to_dense(&self) -> Fractions {
        let mut numerators = vec![BigInt::ZERO; if self.is_zero() { 0 } else { self.degree() as usize + 1 }];
        self.terms.terms().for_each(|(monomial, value)| numerators[degree(monomial) as usize] = value.clone());
        Fractions { numerators, denominator: self.denominator.clone() }
    }

    pub fn variables(&self) -> usize {
        self.terms.variables()
    }

    /// The terms times the denominator.
    pub fn numerator(&self) -> &Sparse<BigInt> {
        &self.terms
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn coefficient(&self, index: usize) -> BigRational {
        ratio(self.terms.coefficients()[index].clone(), self.denominator.clone())
    }

    /// The coefficients at some monomials.
    pub fn coefficients_on(&self, monomials: &[Vec<u32>]) -> Fractions {
        let values: hashbrown::HashMap<&[u32], &BigInt> = self.terms.terms().collect();
        let numerators =
            monomials.iter().map(|monomial| values.get(&monomial[..]).map_or(BigInt::ZERO, |&value| value.clone()));
        Fractions::new(numerators.collect(), self.denominator.clone())
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn degree(&self) -> u32 {
        self.terms.monomials().next().map_or(0, degree)
    }

    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    pub fn constant_term(&self) -> BigRational {
        match self.terms.monomials().next_back() {
            Some(last) if degree(last) == 0 => self.coefficient(self.terms.len() - 1),
            _ => BigRational::zero(),
        }
    }

    pub fn image<F: Field>(&self, field: &F) -> Result<Sparse<F::Element>> {
        Ok(self.terms.with_coefficients(field.quotients(self.terms.coefficients(), &self.denominator)?))
    }

    /// The image with the field's values for the last variables, of which `after` more follow that stay.
    pub fn sampled_before<F: Field>(&self, field: &F, after: usize) -> Result<Sparse<F::Element>> {
        let (image, values) = (self.image(field)?, field.sample().values.borrow());
        if values.is_empty() {
            Ok(image)
        } else {
            image.specialised(field, self.variables() - after - values.len(), &values)
        }
    }

    /// The image with the field's values for the last variables.
    pub fn sampled<F: Field>(&self, field: &F) -> Result<Sparse<F::Element>> {
        self.sampled_before(field, 0)
    }

    /// The value of a polynomial in which only those variables occur.
    pub fn value<F: Field>(&self, field: &F) -> Result<F::Element> {
        Ok(self.sampled(field)?.constant_term(field))
    }

    /// The remainder modulo a polynomial of positive degree in one of the variables.
    pub fn modulo(mut self, variable: usize, modulus: &[BigInt]) -> Self {
        let lead = modulus.len() - 1;
        for top in (lead as u32..=self.terms.degrees()[variable]).rev() {
            let mut terms = Sparse::new(self.variables());
            for (monomial, value) in self.terms.terms() {
                terms.push(monomial, long::product(value, &modulus[lead]));
                for (fall, factor) in (0..).zip(modulus.iter().rev()).filter(|_| monomial[variable] == top) {
                    terms.push(&shifted(monomial, variable, -fall), -value * factor);
                }
            }
            self = Self::new(terms, &self.denominator * &modulus[lead]);
        }
        self
    }

    /// Whether one of the first variables occurs.
    pub fn involves(&self, first: usize) -> bool {
        self.terms.monomials().any(|monomial| degree(&monomial[..first]) > 0)
    }

    /// The polynomial with each monomial replaced, in a ring of `variables` variables.
    pub fn map_monomials(&self, variables: usize, replace: impl Fn(&[u32]) -> Vec<u32>) -> Self {
        Self::new(self.terms.rewritten(variables, |monomial| Some(replace(monomial))), self.denominator.clone())
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        let coefficients = self.terms.coefficients().iter().map(|value| long::product(value, factor.numer())).collect();
        Self::new(self.terms.with_coefficients(coefficients), &self.denominator * factor.denom())
    }

    pub fn negated(&self) -> Self {
        let coefficients = self.terms.coefficients().iter().map(|value| -value).collect();
        Self { terms: self.terms.with_coefficients(coefficients), denominator: self.denominator.clone() }
    }

    /// The rational that leaves coprime integers with a positive leading one. The polynomial is not zero.
    pub fn content(&self) -> BigRational {
        let coefficients = self.terms.coefficients();
        BigRational::new_raw(content(coefficients) * coefficients[0].signum(), self.denominator.clone())
    }

    pub fn primitive(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.scaled(&self.content().recip()) }
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.terms.terms().filter(|term| term.0[variable] > 0);
        let terms = terms.map(|(monomial, value)| (shifted(monomial, variable, -1), value * monomial[variable]));
        Self::new(Sparse::from_terms(self.variables(), terms), self.denominator.clone())
    }

    /// With a polynomial in place of a variable.
    pub fn substituted(&self, context: &Context, variable: usize, value: &Self) -> Result<Self> {
        let (width, mut summands) = (self.variables(), Vec::new());
        let exponents: BTreeSet<u32> = self.terms.monomials().map(|monomial| monomial[variable]).collect();
        for exponent in exponents {
            let cofactor =
                |term: &[u32]| (term[variable] == exponent).then(|| shifted(term, variable, -(exponent as i32)));
            let coefficient = Self::new(self.terms.rewritten(width, cofactor), self.denominator.clone());
            summands.push(coefficient.times(context, &value.power(context, exponent)?)?);
        }
        Self::sum(context, width, &summands)
    }

    pub fn gradient(&self) -> Vec<Self> {
        (0..self.variables()).map(|variable| self.derivative(variable)).collect()
    }

    pub fn sum(context: &Context, variables: usize, summands: &[Self]) -> Result<Self> {
        let mut denominator = BigInt::one();
        for summand in summands.iter().filter(|summand| !summand.denominator.is_one()) {
            context.poll()?;
            denominator = lcm(&denominator, &summand.denominator);
            limits::COEFFICIENT_BITS.check(denominator.bits())?;
        }
        let count: usize = summands.iter().map(|summand| summand.terms.len()).sum();
        limits::EXPANSION_BYTES.check(count as u64 * (denominator.bits() / 8))?;
        let mut terms = Sparse::new(variables);
        for summand in summands {
            context.poll()?;
            let factor = &denominator / &summand.denominator;
            summand.terms.terms().for_each(|(monomial, value)| terms.push(monomial, long::product(value, &factor)));
        }
        Ok(Self::new(terms, denominator))
    }

    /// The quotient by a nonzero polynomial, if it is exact.
    pub fn divided(&self, context: &Context, divisor: &Self) -> Result<Option<Self>> {
        // By Gauss's lemma the quotient by a primitive polynomial has integer terms. The heap sorts lexicographically.
        let (scale, divisor) = (divisor.content(), divisor.primitive().terms.sorted(Order::Lex));
        let (mut table, mut heap, mut lease) =
            (Monomials::new(context, self.variables()), BinaryHeap::new(), context.lease());
        self.terms.monomials().try_for_each(|monomial| table.insert(monomial).map(drop))?;
        heap.extend(table.iter().map(<[u32]>::to_vec).zip(0..));
        let tail = divisor.monomials().skip(1).map(|monomial| table.insert(monomial)).collect::<Result<Vec<_>>>()?;
        let (mut rest, bounds) = (self.terms.coefficients().to_vec(), self.terms.degrees());
        let mut result = Sparse::new(self.variables());
        while let Some((monomial, number)) = heap.pop() {
            context.poll()?;
            let value = std::mem::take(&mut rest[number as usize]);
            if value.is_zero() {
                continue;
            }
            let (factor, remainder) = value.div_rem(&divisor.coefficients()[0]);
            if !remainder.is_zero() || !divides(divisor.monomial(0), &monomial) || !divides(&monomial, &bounds) {
                return Ok(None);
            }
            lease.grow::<u8>(4 * monomial.len() + 64 + factor.bits() as usize / 8)?;
            let shift = quotient(&monomial, divisor.monomial(0));
            let products = table.insert_products(&shift, &tail)?;
            rest.resize(table.len(), BigInt::ZERO);
            for (number, value) in products.into_iter().zip(&divisor.coefficients()[1..]) {
                let sum = &mut rest[number as usize];
                // One that has passed through zero comes twice, and is zero the second time.
                heap.extend(sum.is_zero().then(|| (table[number].to_vec(), number)));
                match [value, &factor].map(ToPrimitive::to_i64) {
                    [Some(a), Some(b)] => *sum -= i128::from(a) * i128::from(b),
                    _ => *sum -= long::product(value, &factor),
                }
            }
            result.push(&shift, factor);
        }
        Ok(Some(Self::new(result, self.denominator.clone()).scaled(&scale.recip())))
    }
}

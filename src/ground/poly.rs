//! Polynomials over the ground field.

use std::borrow::Cow;

use hashbrown::HashMap;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::{Ground, Holds, Scalars};
use crate::control::{Context, Error, Result};
use crate::number::Field;
use crate::polynomial::monomial::degree;
use crate::polynomial::{Fraction, Order, Polynomial, RowJob, Sparse, cancel};

/// A polynomial over the ground field. One in no variable is a scalar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly {
    /// If some coefficient is not rational, the symbols of the ground field follow the variables, and the constants are
    /// reduced by their minimal polynomials.
    numerator: Polynomial,
    symbolic: Option<Box<Symbolic>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Symbolic {
    /// In the variables alone, descending in grevlex order.
    support: Sparse<()>,
    /// In the symbols alone. It holds no constant.
    denominator: Polynomial,
}

impl From<Polynomial> for Poly {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, symbolic: None }
    }
}

/// The inverse of a polynomial in the symbols.
struct Inverse<'a>(&'a Polynomial);

impl RowJob for Inverse<'_> {
    type Shape = ();
    const STAGE: &'static str = "inverting an algebraic number";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        Ok(((), vec![Sparse::term(&[], field.inverse(&self.0.value(field)?)?)]))
    }
}

impl Ground<'_> {
    /// The remainder modulo the minimal polynomials of the constants, which are its last variables.
    fn reduced(&self, polynomial: Polynomial) -> Polynomial {
        let first = polynomial.variables() - self.equations().len();
        let minpolys = self.equations().iter().map(|equation| equation.to_dense().numerators);
        minpolys.zip(first..).fold(polynomial, |rest, (minpoly, place)| rest.modulo(place, &minpoly))
    }

    /// A quotient in the variables and the symbols, whose denominator holds only parameters.
    fn simplified(&self, variables: usize, value: &Fraction) -> Poly {
        let denominator = value.denominator().map_monomials(self.symbols(), |term| term[variables..].to_vec());
        Poly::of_parts(variables, self.reduced(value.numerator().clone()), denominator)
    }

    /// A polynomial of the input, which has the symbols as its last variables. Its denominator must not vanish.
    pub fn poly(&self, value: &Fraction) -> Result<Poly> {
        let variables = value.numerator().variables() - self.symbols();
        if value.denominator().involves(variables) {
            return Err(Error::invalid("a polynomial is needed here, not a quotient"));
        }
        if self.symbols() == 0 {
            return Ok(value.numerator().clone().into());
        }
        let top = self.simplified(variables, &value.numerator().clone().into());
        let bottom = self.simplified(variables, &value.denominator().clone().into()).constant_term();
        if top.symbolic.is_some() || bottom.symbolic.is_some() {
            self.use_parameters();
        }
        if value.is_polynomial() { Ok(top) } else { top.scaled_by(self, &self.inverse(&bottom)?) }
    }

    /// The inverse of a scalar, which becomes a condition.
    pub fn inverse(&self, scalar: &Poly) -> Result<Poly> {
        if scalar.is_zero() {
            return Err(undefined());
        }
        let Some(Symbolic { denominator, .. }) = scalar.symbolic.as_deref() else {
            return Ok(Poly::constant(0, scalar.numerator.constant_term().recip()));
        };
        if scalar.holds_constant(self) {
            let inverse = self.lift_rows(&Inverse(&scalar.numerator), Holds::OffPoles)?.1.remove(0);
            return inverse.times(self, &Poly::of_parts(0, denominator.clone(), Polynomial::one(self.symbols())));
        }
        self.assume_nonzero(scalar)?;
        Ok(self.simplified(0, &Fraction::coprime(denominator.clone(), scalar.numerator.clone())))
    }
}

pub(super) fn undefined() -> Error {
    Error::inapplicable("the input is undefined: a denominator is zero")
}

impl Poly {
    /// The numerator has the symbols after the variables, and the denominator only the symbols.
    pub(super) fn of_parts(variables: usize, numerator: Polynomial, denominator: Polynomial) -> Self {
        let is_free = numerator.numerator().monomials().all(|term| degree(&term[variables..]) == 0);
        if numerator.is_zero() || is_free && denominator.is_constant() {
            let narrowed = numerator.map_monomials(variables, |term| term[..variables].to_vec());
            return if numerator.is_zero() { narrowed } else { narrowed.scaled(&denominator.constant_term().recip()) }
                .into();
        }
        let ones = numerator.numerator().monomials().map(|term| (&term[..variables], BigInt::one()));
        let support = Polynomial::new(Sparse::from_terms(variables, ones), BigInt::one()).numerator().support();
        Self { numerator, symbolic: Some(Box::new(Symbolic { support, denominator })) }
    }

    pub fn constant(variables: usize, value: BigRational) -> Self {
        Polynomial::constant(variables, value).into()
    }

    pub fn zero(variables: usize) -> Self {
        Self::constant(variables, BigRational::default())
    }

    pub fn one(variables: usize) -> Self {
        Polynomial::one(variables).into()
    }

    pub fn monomial(exponents: &[u32]) -> Self {
        Polynomial::term(exponents, BigRational::one()).into()
    }

    /// The polynomial with these coefficients on these monomials.
    pub fn on<M: AsRef<[u32]>>(
        variables: usize,
        monomials: impl IntoIterator<Item = M>,
        coefficients: Scalars,
    ) -> Self {
        match coefficients {
            Scalars::Rational(fractions) => Polynomial::on(variables, monomials, fractions).into(),
            Scalars::Symbolic(length, poly) => {
                let monomials: Vec<M> = monomials.into_iter().take(length).collect();
                poly.map_monomials(variables, &|place| monomials[place[0] as usize].as_ref().to_vec())
            }
        }
    }

    /// In one variable, from the constant term up.
    pub fn from_dense(coefficients: Scalars) -> Self {
        Self::on(1, (0..).map(|exponent| [exponent]), coefficients)
    }

    /// In one variable, from the constant term up.
    pub fn to_dense(&self) -> Scalars {
        Scalars::of_poly(if self.is_zero() { 0 } else { self.degree() as usize + 1 }, self.clone())
    }

    /// The coefficients at some monomials.
    pub fn coefficients_on(&self, monomials: &[Vec<u32>]) -> Scalars {
        if let Some(rational) = self.rational() {
            return rational.coefficients_on(monomials).into();
        }
        let places: HashMap<&[u32], u32> = monomials.iter().map(Vec::as_slice).zip(0..).collect();
        Scalars::of_poly(monomials.len(), self.rewritten(1, &|term| places.get(term).map(|&place| vec![place])))
    }

    /// If its coefficients are rational.
    pub fn rational(&self) -> Option<&Polynomial> {
        self.symbolic.is_none().then_some(&self.numerator)
    }

    /// Of a polynomial that is known to have rational coefficients.
    pub fn expect_rational(&self) -> Result<&Polynomial> {
        self.rational().ok_or_else(|| Error::internal("a coefficient is not rational"))
    }

    /// The value of a scalar, if it is rational.
    pub fn number(&self) -> Option<BigRational> {
        self.rational().map(Polynomial::constant_term)
    }

    pub fn variables(&self) -> usize {
        self.symbolic.as_ref().map_or(self.numerator.variables(), |symbolic| symbolic.support.variables())
    }

    fn symbols(&self) -> usize {
        self.numerator.variables() - self.variables()
    }

    pub(super) fn holds_constant(&self, ground: &Ground) -> bool {
        let first = self.variables() + ground.parameters();
        self.symbolic.is_some() && self.numerator.numerator().monomials().any(|term| degree(&term[first..]) > 0)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Its monomials, in the order in which its images have them.
    pub fn support(&self) -> Sparse<()> {
        self.symbolic.as_ref().map_or_else(|| self.numerator.numerator().support(), |symbolic| symbolic.support.clone())
    }

    pub fn degree(&self) -> u32 {
        self.symbolic.as_ref().map_or(self.numerator.degree(), |symbolic| degree(symbolic.support.monomial(0)))
    }

    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    /// As a scalar.
    pub fn constant_term(&self) -> Self {
        match self.rational() {
            Some(rational) => Self::constant(0, rational.constant_term()),
            None => self.rewritten(0, &|term| (degree(term) == 0).then(Vec::new)),
        }
    }

    /// At the sample that the field holds.
    pub fn image<F: Field>(&self, field: &F) -> Result<Sparse<F::Element>> {
        let Some(Symbolic { support, denominator }) = self.symbolic.as_deref() else {
            return self.numerator.image(field);
        };
        let terms = self.numerator.sampled(field)?.sorted(Order::GrevLex);
        if terms.len() != support.len() {
            return Err(Error::unlucky());
        }
        Ok(if denominator.is_constant() {
            terms
        } else {
            terms.scaled(field, &field.inverse(&denominator.value(field)?)?)
        })
    }

    /// The same for several.
    pub fn images<F: Field>(field: &F, polys: &[Self]) -> Result<Vec<Sparse<F::Element>>> {
        polys.iter().map(|poly| poly.image(field)).collect()
    }

    /// The numerator, with this many symbols after the variables.
    pub fn numerator(&self, symbols: usize) -> Cow<'_, Polynomial> {
        if self.symbols() == symbols {
            return Cow::Borrowed(&self.numerator);
        }
        let zeros = vec![0; symbols - self.symbols()];
        Cow::Owned(self.numerator.map_monomials(self.variables() + symbols, |term| [term, &zeros].concat()))
    }

    /// As a scalar.
    pub fn denominator(&self) -> Self {
        let scalar = |Symbolic { denominator, .. }: &Symbolic| {
            Self::of_parts(0, denominator.clone(), Polynomial::one(self.symbols()))
        };
        self.symbolic.as_deref().map_or(Self::one(0), scalar)
    }

    /// The multiple without a denominator in the parameters.
    pub fn cleared(&self) -> Self {
        match self.symbolic {
            Some(_) => Self::of_parts(self.variables(), self.numerator.clone(), Polynomial::one(self.symbols())),
            None => self.clone(),
        }
    }

    /// Their multiples by the least common denominator in the parameters.
    pub fn cleared_together(ground: &Ground, polys: Vec<Self>) -> Result<Vec<Self>> {
        let mut common = Self::one(0);
        for denominator in polys.iter().map(Self::denominator).filter(|scalar| scalar.symbolic.is_some()) {
            let [_, lacking, _] = cancel(ground, &denominator.numerator, &common.numerator(ground.symbols()))?;
            common = common.times(ground, &ground.poly(&lacking.into())?)?;
        }
        if common.symbolic.is_none() {
            return Ok(polys);
        }
        polys.iter().map(|poly| poly.scaled_by(ground, &common)).collect()
    }

    /// As a quotient in lowest terms, with this many symbols after the variables.
    pub fn fraction(&self, context: &Context, symbols: usize) -> Result<Fraction> {
        let (top, bottom) = (self.numerator(symbols), self.denominator().in_variables(self.variables()));
        if bottom.rational().is_some() {
            return Ok(top.into_owned().into());
        }
        let [_, top, bottom] = cancel(context, &top, &bottom.numerator(symbols))?;
        Ok(Fraction::coprime(top, bottom))
    }

    /// The same with zeros for more symbols.
    pub fn with_symbols(&self, symbols: usize) -> Self {
        if self.symbolic.is_none() {
            return self.clone();
        }
        let denominator = self.denominator().numerator(symbols).into_owned();
        Self::of_parts(self.variables(), self.numerator(symbols).into_owned(), denominator)
    }

    /// The result of a map on numerators that is linear over the symbols, and leaves this many variables.
    pub fn map_linear(&self, variables: usize, map: impl FnOnce(&Polynomial) -> Polynomial) -> Self {
        let numerator = map(&self.numerator);
        match &self.symbolic {
            Some(symbolic) => Self::of_parts(variables, numerator, symbolic.denominator.clone()),
            None => numerator.into(),
        }
    }

    /// The terms whose monomials have a replacement, in this many variables.
    pub fn rewritten(&self, variables: usize, replace: &dyn Fn(&[u32]) -> Option<Vec<u32>>) -> Self {
        let (own, width) = (self.variables(), variables + self.symbols());
        self.map_linear(variables, |numerator| {
            let terms = numerator.numerator().rewritten(width, |term| {
                let mut monomial = replace(&term[..own])?;
                monomial.extend_from_slice(&term[own..]);
                Some(monomial)
            });
            Polynomial::new(terms, numerator.denominator().clone())
        })
    }

    pub fn map_monomials(&self, variables: usize, replace: &dyn Fn(&[u32]) -> Vec<u32>) -> Self {
        self.rewritten(variables, &|monomial| Some(replace(monomial)))
    }

    /// With further variables after its own.
    pub fn in_variables(&self, variables: usize) -> Self {
        let zeros = vec![0; variables - self.variables()];
        self.map_monomials(variables, &|monomial| [monomial, &zeros].concat())
    }

    pub fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), symbolic: self.symbolic.clone() }
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        self.map_linear(self.variables(), |numerator| numerator.scaled(factor))
    }

    pub fn scaled_by(&self, ground: &Ground, scalar: &Self) -> Result<Self> {
        scalar.number().map_or_else(
            || self.times(ground, &scalar.in_variables(self.variables())),
            |number| Ok(self.scaled(&number)),
        )
    }

    /// The multiple with the leading coefficient 1.
    pub fn monic(&self, ground: &Ground) -> Result<Self> {
        self.scaled_by(ground, &ground.inverse(&self.leading_coefficient())?)
    }

    pub fn derivative(&self, variable: usize) -> Self {
        self.map_linear(self.variables(), |numerator| numerator.derivative(variable))
    }

    pub fn gradient(&self) -> Vec<Self> {
        (0..self.variables()).map(|variable| self.derivative(variable)).collect()
    }

    /// The result of a map on numerators that is bilinear over the symbols, and leaves this many variables.
    pub fn map_bilinear(
        &self,
        ground: &Ground,
        other: &Self,
        variables: usize,
        map: impl FnOnce(&Polynomial, &Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        if let (Some(a), Some(b)) = (self.rational(), other.rational()) {
            return map(a, b).map(Self::from);
        }
        let symbols = ground.symbols();
        let numerator = ground.reduced(map(&self.numerator(symbols), &other.numerator(symbols))?);
        let denominator =
            self.denominator().numerator(symbols).times(ground, &other.denominator().numerator(symbols))?;
        Ok(ground.simplified(variables, &Self::of_parts(variables, numerator, denominator).fraction(ground, symbols)?))
    }

    pub fn times(&self, ground: &Ground, other: &Self) -> Result<Self> {
        self.map_bilinear(ground, other, self.variables(), |a, b| a.times(ground, b))
    }

    pub fn power(&self, ground: &Ground, exponent: u32) -> Result<Self> {
        match self.rational() {
            Some(rational) => rational.power(ground, exponent).map(Self::from),
            None => {
                Ok(ground
                    .simplified(self.variables(), &self.fraction(ground, ground.symbols())?.power(ground, exponent)?))
            }
        }
    }

    pub fn sum(ground: &Ground, variables: usize, summands: Vec<Self>) -> Result<Self> {
        if summands.iter().all(|summand| summand.symbolic.is_none()) {
            let summands: Vec<_> = summands.into_iter().map(|summand| summand.numerator).collect();
            return Polynomial::sum(ground, variables, &summands).map(Self::from);
        }
        let fractions =
            summands.iter().map(|summand| summand.fraction(ground, ground.symbols())).collect::<Result<_>>()?;
        Ok(ground.simplified(variables, &Fraction::sum(ground, variables + ground.symbols(), fractions)?))
    }

    pub fn determinant(ground: &Ground, rows: &[Vec<Self>]) -> Result<Self> {
        let symbols = rows.iter().flatten().map(Self::symbols).max().unwrap_or(0);
        let (mut scale, mut cleared) = (Self::one(0), Vec::new());
        for row in rows {
            let mut common = Self::one(0);
            for entry in row {
                common = common.times(ground, &entry.scaled_by(ground, &common)?.denominator())?;
            }
            let entries = row.iter().map(|entry| Ok(entry.scaled_by(ground, &common)?.numerator(symbols).into_owned()));
            cleared.push(entries.collect::<Result<Vec<_>>>()?);
            scale = scale.times(ground, &common)?;
        }
        let determinant = Polynomial::determinant(ground, &cleared)?;
        if symbols == 0 {
            return Ok(determinant.into());
        }
        ground
            .simplified(determinant.variables() - symbols, &determinant.into())
            .scaled_by(ground, &ground.inverse(&scale)?)
    }

    /// The coefficient of the first monomial of its support, unless it is zero.
    pub fn leading_coefficient(&self) -> Self {
        let support = self.support();
        self.rewritten(0, &|term| (term == support.monomial(0)).then(Vec::new))
    }
}

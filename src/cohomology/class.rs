//! Classes at a point of the ground field.

use hashbrown::HashMap;
use num_bigint::BigInt;

use super::divide;
use crate::control::{Context, Error, Result, limits};
use crate::ground::{Ground, Holds, Poly, Ratio, Scalars};
use crate::lift::{Image, Job};
use crate::number::Field;
use crate::polynomial::monomial::{divides, gcd, quotient};
use crate::polynomial::{Polynomial, Sparse};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub point: Scalars,
    pub terms: Poly,
}

impl Class {
    pub fn zero(point: &Scalars) -> Self {
        Self { point: point.clone(), terms: Poly::zero(point.len()) }
    }

    fn with(&self, terms: Poly) -> Self {
        Self { point: self.point.clone(), terms }
    }

    /// A quotient's denominator as a product of powers of the `x - point` and a unit: the exponents, and the unit
    /// expanded at the point.
    pub fn pole_orders(ground: &Ground, point: &Scalars, function: &Ratio) -> Result<(Vec<u32>, Poly)> {
        let bottom = function.denominator().translated(ground, point, u32::MAX)?;
        let powers = gcd(point.len(), bottom.support().monomials());
        let unit = bottom.map_monomials(point.len(), &|monomial| quotient(monomial, &powers));
        if unit.constant_term().is_zero() {
            return Err(Error::invalid(
                "near its point, the denominator of a class must be a product of powers of the x - point",
            ));
        }
        Ok((powers, unit))
    }

    pub fn of_quotient(ground: &Ground, point: &Scalars, quotient: &Ratio) -> Result<Self> {
        let (powers, unit) = Self::pole_orders(ground, point, quotient)?;
        if powers.contains(&0) {
            return Ok(Self::zero(point));
        }
        let lowered: Vec<u32> = powers.iter().map(|power| power - 1).collect();
        let class = Self::zero(point).with(Poly::monomial(&lowered)).over(ground, &unit)?;
        class.act(ground, &quotient.numerator().multiplying())
    }

    /// The sum with a class at the same point.
    pub fn plus(&self, ground: &Ground, other: &Self) -> Result<Self> {
        Ok(self.with(Poly::sum(ground, self.point.len(), vec![self.terms.clone(), other.terms.clone()])?))
    }

    /// The action from the left: differentiate, then multiply.
    pub fn act(&self, ground: &Ground, operator: &Poly) -> Result<Self> {
        let (variables, reach) = (self.point.len(), self.terms.degree() + 2 * operator.order());
        limits::DEGREE.check(self.terms.degree() + operator.order())?;
        let (near, mut summands) = (operator.translated(ground, &self.point, reach)?, Vec::new());
        for derivatives in near.derivatives() {
            limits::COEFFICIENT_BITS.check(20 * u64::from(near.order()))?;
            let product = |class: &Polynomial, factor: &Polynomial| {
                lower(ground, variables, &raise(ground, class, &derivatives)?, factor)
            };
            summands.push(self.terms.map_bilinear(ground, &near.coefficient_of(&derivatives), variables, product)?);
        }
        Ok(self.with(Poly::sum(ground, variables, summands)?))
    }

    /// The quotient by a polynomial in `x - point` that is not zero there.
    fn over(&self, ground: &Ground, unit: &Poly) -> Result<Self> {
        let inverse = ground.inverse(&unit.constant_term())?;
        if unit.is_constant() || self.terms.is_zero() {
            return Ok(self.with(self.terms.scaled_by(ground, &inverse)?));
        }
        let mut lifted = ground.lift(&Division { class: &self.terms, unit }, Holds::OffPoles)?;
        Ok(self.with(Poly::on(self.point.len(), lifted.shape.monomials(), lifted.blocks.remove(0))))
    }

    /// The quotient by the denominator of a function, which must be finite at the point.
    fn over_denominator(&self, ground: &Ground, function: &Ratio) -> Result<Self> {
        let unit = function.denominator().translated(ground, &self.point, self.terms.degree())?;
        if unit.constant_term().is_zero() {
            return Err(Error::numerator_pole());
        }
        self.over(ground, &unit)
    }

    pub fn times(&self, ground: &Ground, function: &Ratio) -> Result<Self> {
        self.over_denominator(ground, function)?.act(ground, &function.numerator().multiplying())
    }

    /// The residue of the product with a function.
    pub fn pair(&self, ground: &Ground, function: &Ratio) -> Result<Poly> {
        let divided = if function.is_polynomial() { None } else { Some(self.over_denominator(ground, function)?) };
        let class = &divided.as_ref().unwrap_or(self).terms;
        let near = function.numerator().translated(ground, &self.point, class.degree())?;
        class.map_bilinear(ground, &near, 0, |class, near| Ok(contract(self.point.len(), class, near)))
    }
}

// These work on numerators, in which any symbols of the ground field follow the variables.

/// Derivatives of a class. That of [1/x^(a+1)] is -(a+1) [1/x^(a+2)].
fn raise(context: &Context, class: &Polynomial, derivatives: &[u32]) -> Result<Polynomial> {
    let mut raised = Sparse::new(class.variables());
    for (monomial, value) in class.numerator().terms() {
        let (mut value, mut monomial) = (value.clone(), monomial.to_vec());
        for (exponent, &count) in monomial.iter_mut().zip(derivatives) {
            for _ in 0..count {
                context.poll()?;
                *exponent += 1;
                value *= -i64::from(*exponent);
            }
        }
        raised.push(&monomial, value);
    }
    Ok(Polynomial::new(raised, class.denominator().clone()))
}

/// The product of a class and a polynomial in `x - point`.
fn lower(context: &Context, variables: usize, class: &Polynomial, polynomial: &Polynomial) -> Result<Polynomial> {
    let mut sums = HashMap::<Vec<u32>, BigInt>::new();
    let mut lease = context.lease();
    for (shift, factor) in polynomial.numerator().terms() {
        context.poll()?;
        let (before, (shift, symbols)) = (sums.len(), shift.split_at(variables));
        for (monomial, value) in class.numerator().terms().filter(|term| divides(shift, &term.0[..variables])) {
            let mut product = quotient(&monomial[..variables], shift);
            product.extend(monomial[variables..].iter().zip(symbols).map(|(a, b)| a + b));
            *sums.entry(product).or_default() += value * factor;
        }
        lease.grow::<[u8; 128]>(sums.len() - before)?;
    }
    Ok(Polynomial::new(Sparse::from_terms(class.variables(), sums), class.denominator() * polynomial.denominator()))
}

/// The residue of that product, as a polynomial in the symbols.
fn contract(variables: usize, class: &Polynomial, polynomial: &Polynomial) -> Polynomial {
    let (mut factors, mut sums) = (HashMap::<_, Vec<_>>::new(), HashMap::<Vec<u32>, BigInt>::new());
    for (monomial, factor) in polynomial.numerator().terms() {
        factors.entry(&monomial[..variables]).or_default().push((&monomial[variables..], factor));
    }
    for (monomial, value) in class.numerator().terms() {
        for &(symbols, factor) in factors.get(&monomial[..variables]).into_iter().flatten() {
            let product = monomial[variables..].iter().zip(symbols).map(|(a, b)| a + b).collect();
            *sums.entry(product).or_default() += value * factor;
        }
    }
    let terms = Sparse::from_terms(class.variables() - variables, sums);
    Polynomial::new(terms, class.denominator() * polynomial.denominator())
}

struct Division<'a> {
    class: &'a Poly,
    unit: &'a Poly,
}

impl Job for Division<'_> {
    type Shape = Sparse<()>;
    const STAGE: &'static str = "dividing a class";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Sparse<()>, F::Element>> {
        let (shape, values) = divide(field, &self.class.image(field)?, &self.unit.image(field)?)?.into_parts();
        Ok(Image { shape, blocks: vec![values] })
    }
}

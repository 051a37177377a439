//! Classes at a rational point, over Q.

use hashbrown::HashMap;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::divide;
use crate::control::{Context, Error, Result, limits};
use crate::lift::{Image, Job, lift};
use crate::number::{Field, ratio};
use crate::polynomial::monomial::{divides, gcd, quotient};
use crate::polynomial::{Fraction, Polynomial, Sparse};
use crate::weyl::Operator;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub point: Vec<BigRational>,
    pub terms: Polynomial,
}

impl Class {
    pub fn zero(point: &[BigRational]) -> Self {
        Self { point: point.to_vec(), terms: Polynomial::constant(point.len(), BigRational::zero()) }
    }

    fn with(&self, terms: Polynomial) -> Self {
        Self { point: self.point.clone(), terms }
    }

    /// A quotient's denominator as a product of powers of the `x - point` and a unit: the exponents, and the unit
    /// expanded at the point.
    pub fn pole_orders(
        context: &Context,
        point: &[BigRational],
        function: &Fraction,
    ) -> Result<(Vec<u32>, Polynomial)> {
        let bottom = function.denominator().translated(context, point, u32::MAX)?;
        let powers = gcd(point.len(), bottom.numerator().monomials());
        let unit = bottom.map_monomials(point.len(), |monomial| quotient(monomial, &powers));
        if unit.constant_term().is_zero() {
            return Err(Error::invalid(
                "near its point, the denominator of a class must be a product of powers of the x - point",
            ));
        }
        Ok((powers, unit))
    }

    pub fn of_quotient(context: &Context, point: &[BigRational], quotient: &Fraction) -> Result<Self> {
        let (powers, unit) = Self::pole_orders(context, point, quotient)?;
        if powers.contains(&0) {
            return Ok(Self::zero(point));
        }
        let lowered: Vec<u32> = powers.iter().map(|power| power - 1).collect();
        let class = Self::zero(point)
            .with(Polynomial::term(&lowered, BigRational::from_integer(1.into())))
            .over(context, &unit)?;
        class.act(context, &Operator::multiplying(quotient.numerator()))
    }

    pub fn same_point(&self, other: &Self) -> Result<()> {
        if self.point == other.point {
            return Ok(());
        }
        let [first, second] =
            [self, other].map(|class| class.point.iter().map(BigRational::to_string).collect::<Vec<_>>().join(", "));
        Err(Error::invalid(format!("one class is at the point ({first}), and the other at ({second})")))
    }

    pub fn plus(&self, context: &Context, other: &Self) -> Result<Self> {
        self.same_point(other)?;
        Ok(self.with(Polynomial::sum(context, self.point.len(), &[self.terms.clone(), other.terms.clone()])?))
    }

    /// The action from the left: differentiate, then multiply.
    pub fn act(&self, context: &Context, operator: &Operator) -> Result<Self> {
        let (variables, reach) = (self.point.len(), self.terms.degree() + 2 * operator.order());
        limits::DEGREE.check(self.terms.degree() + operator.order())?;
        let near = Operator(operator.0.translated(context, &self.point, reach)?);
        let (order, mut summands) = (near.order(), Vec::new());
        for derivatives in near.derivatives() {
            // The derivative of [1/x^(a+1)] is -(a+1) [1/x^(a+2)].
            let mut raised = Sparse::new(variables);
            for (monomial, value) in self.terms.numerator().terms() {
                let (mut value, highest) =
                    (value.clone(), monomial.iter().zip(derivatives).map(|(a, d)| a + d).collect::<Vec<_>>());
                limits::COEFFICIENT_BITS.check(20 * u64::from(order))?;
                for factor in monomial.iter().zip(&highest).flat_map(|(&a, &end)| a + 1..=end) {
                    context.poll()?;
                    value *= -i64::from(factor);
                }
                raised.push(&highest, value);
            }
            summands.push(lower(
                context,
                &Polynomial::new(raised, self.terms.denominator().clone()),
                &near.coefficient(derivatives),
            )?);
        }
        Ok(self.with(Polynomial::sum(context, variables, &summands)?))
    }

    /// The quotient by a polynomial in `x - point` that is not zero there.
    fn over(&self, context: &Context, unit: &Polynomial) -> Result<Self> {
        if unit.is_constant() || self.terms.is_zero() {
            return Ok(self.with(self.terms.scaled(&unit.constant_term().recip())));
        }
        let mut lifted = lift(context, &Division { class: &self.terms, unit })?;
        Ok(self.with(Polynomial::on(self.point.len(), lifted.shape.monomials(), lifted.blocks.remove(0))))
    }

    /// The quotient by the denominator of a function, which must be finite at the point.
    fn over_denominator(&self, context: &Context, function: &Fraction) -> Result<Self> {
        let unit = function.denominator().translated(context, &self.point, self.terms.degree())?;
        if unit.constant_term().is_zero() {
            return Err(Error::numerator_pole());
        }
        self.over(context, &unit)
    }

    pub fn times(&self, context: &Context, function: &Fraction) -> Result<Self> {
        self.over_denominator(context, function)?.act(context, &Operator::multiplying(function.numerator()))
    }

    /// The residue of the product with a function.
    pub fn pair(&self, context: &Context, function: &Fraction) -> Result<BigRational> {
        let divided = if function.is_polynomial() { None } else { Some(self.over_denominator(context, function)?) };
        let class = &divided.as_ref().unwrap_or(self).terms;
        let near = function.numerator().translated(context, &self.point, class.degree())?;
        let values: HashMap<&[u32], &BigInt> = near.numerator().terms().collect();
        let sum = class.numerator().terms().filter_map(|(monomial, value)| Some(value * *values.get(monomial)?)).sum();
        Ok(ratio(sum, class.denominator() * near.denominator()))
    }
}

/// The product of a class and a polynomial in `x - point`.
fn lower(context: &Context, class: &Polynomial, polynomial: &Polynomial) -> Result<Polynomial> {
    let mut sums = HashMap::<Vec<u32>, BigInt>::new();
    let mut lease = context.lease();
    for (shift, factor) in polynomial.numerator().terms() {
        context.poll()?;
        let before = sums.len();
        for (monomial, value) in class.numerator().terms().filter(|term| divides(shift, term.0)) {
            *sums.entry(quotient(monomial, shift)).or_default() += value * factor;
        }
        lease.grow::<[u8; 128]>(sums.len() - before)?;
    }
    Ok(Polynomial::new(Sparse::from_terms(class.variables(), sums), class.denominator() * polynomial.denominator()))
}

struct Division<'a> {
    class: &'a Polynomial,
    unit: &'a Polynomial,
}

impl Job for Division<'_> {
    type Shape = Sparse<()>;
    const STAGE: &'static str = "dividing a class";

    fn image<F: Field>(&self, field: &F) -> Result<Image<Sparse<()>, F::Element>> {
        let (shape, values) = divide(field, &self.class.image(field)?, &self.unit.image(field)?)?.into_parts();
        Ok(Image { shape, blocks: vec![values] })
    }
}

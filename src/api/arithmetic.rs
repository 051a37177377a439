//! Sums, products and powers of functions, for hosts that hold a formula as a tree.
//!
//! An operand is a number, a rational function, or the module of an integrand. So is the result. As in a text, it
//! remembers what was divided by.

use num_traits::Signed;

use super::{Module, Ring, Value};
use crate::control::{Context, Error, Result, limits, meter};
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::text::Expression;

type Operand = Expression<Hyperexponential>;

fn note_divisor(divisors: &mut Vec<Polynomial>, divisor: &Polynomial) {
    meter::spend(20 * divisors.len());
    if !divisor.is_constant() && !divisors.contains(divisor) {
        divisors.push(divisor.clone());
    }
}

impl Ring {
    fn operand(&self, value: &Value) -> Result<Operand> {
        match (value, value.as_number()) {
            (_, Some(number)) => self.operand(&Value::Function(self.number(&number))),
            (Value::Function(function), _) => {
                Ok(Expression { value: self.own(function)?.clone().into(), divisors: function.divisors().to_vec() })
            }
            (Value::Module(module), _) => {
                self.check("an integrand", module.ring())?;
                let function = module.function().ok_or_else(|| Error::invalid("operators are no function"))?;
                Ok(Expression { value: function.clone(), divisors: module.divisors().to_vec() })
            }
            _ => Err(Error::invalid("an operand must be a number, a rational function or an integrand")),
        }
    }

    fn operands(&self, values: &[Value]) -> Result<Expression<Vec<Hyperexponential>>> {
        let mut all = Expression { value: Vec::new(), divisors: Vec::new() };
        for value in values {
            let operand = self.operand(value)?;
            operand.divisors.iter().for_each(|divisor| note_divisor(&mut all.divisors, divisor));
            all.value.push(operand.value);
        }
        Ok(all)
    }

    fn outcome(&self, context: &Context, value: Hyperexponential, divisors: Vec<Polynomial>) -> Result<Value> {
        if value.is_rational() {
            return Ok(Value::Function(self.wrap_expression(Expression { value: value.rational, divisors })));
        }
        Module::of_expression(context, self, Expression { value, divisors }).map(Value::Module)
    }

    /// The terms may differ only by rational factors.
    pub(crate) fn sum_of(&self, context: &Context, terms: &[Value]) -> Result<Value> {
        let Expression { value: mut terms, divisors } = self.operands(terms)?;
        terms.retain(|term| !term.rational.numerator().is_zero());
        let one = Hyperexponential::one(self.0.len());
        let mut common = Hyperexponential { rational: one.rational.clone(), ..terms.first().unwrap_or(&one).clone() };
        let mut quotients = Vec::new();
        for term in terms {
            let quotient = match term.is_rational() && common.is_rational() {
                true => Some(term.rational),
                false => term.rational_quotient(context, &common)?,
            };
            let refusal = || Error::invalid("a sum of terms with different exponentials or roots is no integrand");
            quotients.push(quotient.ok_or_else(refusal)?);
        }
        common.rational = Fraction::sum(context, self.0.len(), quotients)?;
        self.outcome(context, common, divisors)
    }

    pub(crate) fn product_of(&self, context: &Context, factors: &[Value]) -> Result<Value> {
        let Expression { value: factors, divisors } = self.operands(factors)?;
        let one = Hyperexponential::one(self.0.len());
        let product = factors.iter().try_fold(one, |product, factor| product.times(context, factor))?;
        self.outcome(context, product, divisors)
    }

    pub(crate) fn power_of(&self, context: &Context, base: &Value, exponent: &Value) -> Result<Value> {
        let (Expression { value: base, mut divisors }, exponent) = (self.operand(base)?, self.operand(exponent)?.value);
        let a = exponent.rational.numerator();
        if !exponent.is_rational() || !exponent.rational.is_polynomial() || a.involves(self.variables().len()) {
            return Err(Error::invalid("an exponent must be a rational number, or linear in declared parameters"));
        }
        let number = a.is_constant().then(|| a.constant_term());
        let is_negative = number.as_ref().is_some_and(Signed::is_negative);
        if is_negative {
            note_divisor(&mut divisors, base.rational.numerator());
        }
        let power = match number.filter(|number| number.is_integer() && base.is_rational()) {
            Some(integer) => {
                let size = u32::try_from(integer.numer().magnitude()).unwrap_or(u32::MAX);
                limits::EXPONENT.check(size)?;
                let base = if is_negative { base.rational.reciprocal()? } else { base.rational };
                base.power(context, size)?.into()
            }
            None => base.raised(context, a)?,
        };
        self.outcome(context, power, divisors)
    }

    pub(crate) fn exponential_of(&self, context: &Context, argument: &Value) -> Result<Value> {
        let Expression { value, divisors } = self.operand(argument)?;
        if !value.is_rational() {
            return Err(Error::invalid("the argument of exp must be a rational function"));
        }
        self.outcome(context, Hyperexponential::exponential(value.rational), divisors)
    }
}

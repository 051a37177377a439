//! Integers and decimals, which are exact.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Kind, Lexer};
use crate::control::{ErrorKind, Result, limits};
use crate::number::long::{power_of_ten, product};
use crate::number::ratio;
use crate::text::place::point_at;
use crate::text::radical::Power;

/// Splitting in halves keeps long numbers from taking quadratic time.
pub fn integer(digits: &str) -> BigInt {
    if digits.len() <= 2000 {
        return digits.parse().unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    product(&integer(high), &power_of_ten(low.len() as u64).into()) + integer(low)
}

impl Lexer<'_> {
    /// Whether a digit here is a whole argument of a command, as in `\frac12` and `\sqrt2`.
    fn takes_one_digit(&self) -> bool {
        match &self.tokens[..] {
            [.., last] if last.kind == Kind::Fraction => true,
            [.., last] if matches!(last.kind, Kind::Root(_)) => self.text[last.start..].starts_with('\\'),
            [.., command, last] => command.kind == Kind::Fraction && matches!(last.kind, Kind::Number(..)),
            _ => false,
        }
    }

    /// The power of ten that follows a number, or 0.
    fn scale(&mut self, has_point: bool) -> i64 {
        let (start, scientific) = (self.at, has_point || self.syntax.scientific != Some(false));
        if !(self.eat("*^") || scientific && (self.eat("e") || self.eat("E"))) {
            return 0;
        }
        let sign = if !self.eat("+") && (self.eat("-") || self.eat("−")) { -1 } else { 1 };
        let digits = self.digits();
        if digits.is_empty() {
            self.at = start;
            return 0;
        }
        sign * digits.parse::<i64>().unwrap_or(i64::MAX).min(1 << 40)
    }

    fn value(&mut self) -> Result<(BigRational, bool)> {
        let (start, whole) = (self.at, self.digits());
        let has_point = !self.rest().starts_with("..") && self.eat(".");
        let decimals = if has_point { self.digits() } else { "" };
        let exponent = self.scale(has_point);
        let bits = ((whole.len() + decimals.len()) as u64 + exponent.unsigned_abs()) * 10 / 3;
        limits::COEFFICIENT_BITS
            .check(bits)
            .map_err(|error| point_at(ErrorKind::Limit, self.text, start, &error.to_string()))?;
        if self.at == start + whole.len() {
            return Ok((integer(whole).into(), true));
        }
        let scale = exponent - decimals.len() as i64;
        let (value, power) = (integer(&[whole, decimals].concat()), power_of_ten(scale.unsigned_abs()).into());
        Ok((if scale < 0 { ratio(value, power) } else { product(&value, &power).into() }, false))
    }

    pub(super) fn number(&mut self) -> Result<Kind> {
        let start = self.at;
        if self.takes_one_digit() && !self.rest().starts_with('.') {
            self.at += 1;
            return Ok(Kind::Number(Rc::new(integer(&self.text[start..self.at]).into()), true));
        }
        let (value, plain) = self.value()?;
        if self.syntax.imaginary_suffix && self.eat("j") {
            return Ok(Kind::Radical(Box::new(Power::root(-(&value * &value), 2))));
        }
        Ok(match &self.text[start..self.at] {
            short if short.len() <= 3 => {
                Kind::Number(self.numbers.entry(short).or_insert_with(|| value.into()).clone(), plain)
            }
            _ => Kind::Number(value.into(), plain),
        })
    }
}

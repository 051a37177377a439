//! Matches short patterns of tokens.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::lexer::{Kind, Token};

/// The tokens that are left to read.
pub struct Cursor<'a>(pub &'a [Token]);

impl<'a> Cursor<'a> {
    pub fn take(&mut self, count: usize) -> &'a [Token] {
        let (taken, rest) = self.0.split_at(count);
        self.0 = rest;
        taken
    }

    pub fn peek(&self) -> Option<&'a Kind> {
        self.0.first().map(|token| &token.kind)
    }

    pub fn eat(&mut self, kind: Kind) -> Option<&'a Token> {
        (*self.peek()? == kind).then(|| &self.take(1)[0])
    }

    pub fn word(&mut self) -> Option<&'a str> {
        self.0.first()?.word().inspect(|_| _ = self.take(1))
    }

    /// An integer without a sign.
    pub fn natural(&mut self) -> Option<&'a BigInt> {
        let Kind::Number(value, true) = self.peek()? else { return None };
        self.take(1);
        Some(value.numer())
    }

    /// An exponent and its tokens, or 1 and none.
    pub fn power(&mut self) -> (BigInt, &'a [Token]) {
        let (exponent, length) = match self.0.iter().take(4).map(|token| &token.kind).collect::<Vec<_>>()[..] {
            [Kind::Superscript(exponent), ..] => (BigInt::clone(exponent), 1),
            [Kind::Caret, Kind::Number(exponent, true), ..] => (exponent.to_integer(), 2),
            [Kind::Caret, Kind::Open(_), Kind::Number(exponent, true), Kind::Close(_)] => (exponent.to_integer(), 4),
            _ => (BigInt::one(), 0),
        };
        (exponent, self.take(length))
    }

    /// A number that needs no brackets around it, such as `2`, `(-1/2)`, `{\frac{1}{2}}` or `Rational(1, 2)`.
    pub fn rational(&mut self) -> Option<BigRational> {
        self.rational_within(4)
    }

    fn rational_within(&mut self, depth: usize) -> Option<BigRational> {
        let (depth, first) = (depth.checked_sub(1)?, self.peek()?);
        self.take(1);
        let (top, bottom) = match first {
            Kind::Number(value, _) => return Some(BigRational::clone(value)),
            Kind::Fraction => (self.rational_within(depth)?, self.rational_within(depth)?),
            Kind::Word(word) if word == "S" => return self.rational_within(depth),
            Kind::Word(word) if word == "Rational" => {
                let &Kind::Open(close) = self.peek()? else { return None };
                self.take(1);
                self.quotient(depth, &[Kind::Comma], close)?
            }
            &Kind::Open(close) => self.quotient(depth, &[Kind::Divide, Kind::ExactDivide], close)?,
            _ => return None,
        };
        (!bottom.is_zero()).then(|| top / bottom)
    }

    /// The two numbers between brackets, of which the second is 1 if it is left out.
    fn quotient(&mut self, depth: usize, bars: &[Kind], close: char) -> Option<(BigRational, BigRational)> {
        let is_negative = self.eat(Kind::Minus).is_some();
        let (top, mut bottom) = (self.rational_within(depth)?, BigRational::one());
        if bars.contains(self.peek()?) {
            self.take(1);
            bottom = self.rational_within(depth)?;
        }
        self.eat(Kind::Close(close))?;
        Some((if is_negative { -top } else { top }, bottom))
    }
}

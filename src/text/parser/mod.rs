//! From tokens to a rational function. Where systems would read a text differently, it is refused.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

mod depth;
mod integrand;

use self::depth::Ahead;
use super::Names;
use super::lexer::{Gap, Kind, Token};
use super::place::{point_at, syntax_error};
use crate::control::{Context, Error, ErrorKind, Result, limits, meter};
use crate::number::ratio;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::weyl::Operator;

pub struct Parser<'a> {
    context: &'a Context,
    variables: usize,
    /// How many of the last variables are parameters or constants.
    parameters: usize,
    /// Whether the text is an operator.
    composing: bool,
    /// For a class, what stood in square brackets so far.
    brackets: Option<Vec<Fraction>>,
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    depth: usize,
    factors_ahead: Ahead<Factor>,
    integrands_ahead: Ahead<Hyperexponential>,
}

/// Most factors are numbers and powers of variables, which need no polynomial arithmetic.
enum Factor {
    Number(BigRational),
    Power(usize, i64),
    General(Box<Fraction>),
}

/// numerator / denominator * x^exponents * rest.
struct Product {
    numerator: BigInt,
    denominator: BigInt,
    exponents: Vec<i64>,
    rest: Option<Box<Fraction>>,
}

impl Product {
    fn one(variables: usize) -> Self {
        meter::spend(500 + 10 * variables);
        Self { numerator: BigInt::one(), denominator: BigInt::one(), exponents: vec![0; variables], rest: None }
    }

    fn multiply(&mut self, context: &Context, factor: Factor, inverted: bool) -> Result<()> {
        meter::spend(50 + (self.numerator.bits() + self.denominator.bits()) as usize / 16);
        match factor {
            Factor::Number(value) if inverted && value.is_zero() => return Err(Error::invalid("division by zero")),
            Factor::Number(value) => {
                let (top, bottom) =
                    if inverted { (value.denom(), value.numer()) } else { (value.numer(), value.denom()) };
                limits::COEFFICIENT_BITS
                    .check((self.numerator.bits() + top.bits()).max(self.denominator.bits() + bottom.bits()))?;
                self.numerator *= top;
                self.denominator *= bottom;
            }
            Factor::Power(variable, exponent) => {
                self.exponents[variable] += if inverted { -exponent } else { exponent }
            }
            Factor::General(value) => {
                let value = if inverted { value.reciprocal()? } else { *value };
                self.rest =
                    Some(Box::new(if let Some(rest) = &self.rest { rest.times(context, &value)? } else { value }));
            }
        }
        Ok(())
    }

    fn finish(self, context: &Context) -> Result<Fraction> {
        let monomial = |sign: i64| {
            let exponents = self.exponents.iter().map(move |exponent| (sign * exponent).max(0));
            limits::DEGREE
                .check(exponents.clone().sum::<i64>())
                .map(|()| exponents.map(|exponent| exponent as u32).collect::<Vec<_>>())
        };
        let (top, bottom) = (monomial(1)?, monomial(-1)?);
        let term = Fraction::coprime(
            Polynomial::term(&top, ratio(self.numerator, self.denominator)),
            Polynomial::term(&bottom, BigRational::one()),
        );
        match self.rest {
            Some(rest) if term.is_polynomial() && term.numerator() == term.denominator() => Ok(*rest),
            Some(rest) => rest.times(context, &term),
            None => Ok(term),
        }
    }
}

impl<'a> Parser<'a> {
    pub fn new(context: &'a Context, names: &Names, text: &'a str, tokens: &'a [Token]) -> Self {
        Self {
            context,
            variables: names.len(),
            parameters: names.parameters,
            composing: names.composing,
            brackets: None,
            text,
            tokens,
            at: 0,
            depth: 0,
            factors_ahead: Ahead::new(),
            integrands_ahead: Ahead::new(),
        }
    }

    pub fn expression(mut self) -> Result<Fraction> {
        let value = self.first_sum()?;
        self.end().map(|()| value)
    }

    /// An expression that is linear in its square brackets, if it has any; and what stands in each.
    pub fn class(mut self) -> Result<(Fraction, Vec<Fraction>)> {
        // Each bracket is multiplied by a further variable, whose exponent then counts the brackets of a term.
        let (mark, context) = (self.variables, self.context);
        (self.variables, self.brackets) = (mark + 1, Some(Vec::new()));
        let value = self.first_sum()?;
        self.end()?;
        let brackets = self.brackets.unwrap_or_default();
        let has_degree =
            |polynomial: &Polynomial, degree| polynomial.numerator().monomials().all(|term| term[mark] == degree);
        if !(brackets.is_empty() || has_degree(value.numerator(), 1) && has_degree(value.denominator(), 0)) {
            return Err(syntax_error(self.text, 0, "each term of a class needs exactly one factor in square brackets"));
        }
        let unmarked = |value: &Fraction| {
            let [top, bottom] = [value.numerator(), value.denominator()]
                .map(|polynomial| polynomial.map_monomials(mark, |term| term[..mark].to_vec()));
            context.poll().map(|()| Fraction::coprime(top, bottom))
        };
        Ok((unmarked(&value)?, brackets.iter().map(unmarked).collect::<Result<_>>()?))
    }

    pub fn equation(mut self) -> Result<Fraction> {
        let mut sides = vec![self.first_sum()?];
        if self.eat(&Kind::Equals) {
            sides.push(self.sum()?.negated());
        }
        self.end()?;
        Fraction::sum(self.context, self.variables, sides)
    }

    fn peek(&self) -> Option<&'a Kind> {
        self.tokens.get(self.at).map(|token| &token.kind)
    }

    fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.at += usize::from(found);
        found
    }

    /// The byte at which the next token begins.
    fn place(&self) -> usize {
        self.tokens.get(self.at).map_or(self.tokens.last().map_or(0, |last| last.end), |token| token.start)
    }

    fn refuse<T>(&self, complaint: &str) -> Result<T> {
        Err(syntax_error(self.text, self.place(), complaint))
    }

    /// Adds a place to an error of the arithmetic.
    fn placed<T>(&self, place: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| match error.kind() {
            ErrorKind::InvalidArgument => syntax_error(self.text, place, &error.to_string()),
            ErrorKind::Limit => point_at(ErrorKind::Limit, self.text, place, &error.to_string()),
            _ => error,
        })
    }

    fn end(&self) -> Result<()> {
        match self.peek() {
            None => Ok(()),
            Some(Kind::Close(_)) => self.refuse("this bracket closes nothing"),
            Some(Kind::Comma) => self.refuse("expected one expression, not a list (decimals take a point)"),
            Some(_) => self.refuse("expected an operator or the end"),
        }
    }

    fn first_sum(&mut self) -> Result<Fraction> {
        self.read_ahead(|parser, start| {
            let factor = parser.atom()?;
            parser.factors_ahead.insert(start, (factor, parser.at));
            Ok(())
        })?;
        self.sum()
    }

    fn sum(&mut self) -> Result<Fraction> {
        let (start, mut terms) = (self.place(), vec![self.product()?]);
        // The sign is read again as part of the next factor.
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            self.context.poll()?;
            if terms.len() == terms.capacity() {
                meter::afford::<Fraction>(terms.len());
            }
            terms.push(self.product()?);
        }
        self.placed(start, Fraction::sum(self.context, self.variables, terms))
    }

    /// Reads any signs, and returns whether they make a minus.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            (negative, self.at) = (negative ^ (*sign == Kind::Minus), self.at + 1);
        }
        negative
    }

    fn product(&mut self) -> Result<Fraction> {
        let mut product = Product::one(self.variables);
        let (start, mut inverted) = (self.place(), false);
        loop {
            if self.signs() {
                product.numerator = -product.numerator;
            }
            let (place, factor) = (self.place(), self.factor()?);
            let multiplied = if self.composing {
                self.compose(&mut product, factor, inverted)
            } else {
                product.multiply(self.context, factor, inverted)
            };
            self.placed(place, multiplied)?;
            let Some(next) = self.next_factor(inverted)? else {
                return self.placed(start, product.finish(self.context));
            };
            inverted = next;
        }
    }

    /// Moves on to the next factor of a product, if there is one, and returns whether it divides.
    fn next_factor(&mut self, after_division: bool) -> Result<Option<bool>> {
        let inverted = match self.peek() {
            Some(Kind::Times | Kind::Divide | Kind::ExactDivide) => !self.eat(&Kind::Times),
            Some(Kind::Number(..) | Kind::Variable(..) | Kind::Word(_) | Kind::Open(_) | Kind::Fraction) => {
                self.check_juxtaposition(after_division)?;
                false
            }
            _ => return Ok(None),
        };
        self.at += usize::from(inverted);
        Ok(Some(inverted))
    }

    fn operator(value: Fraction) -> Result<Operator> {
        let refusal = || Error::invalid("an operator can be divided by numbers only");
        value.is_polynomial().then(|| Operator(value.numerator().clone())).ok_or_else(refusal)
    }

    /// Composes an operator with its next factor.
    fn compose(&self, product: &mut Product, factor: Factor, inverted: bool) -> Result<()> {
        let factor = self.general(factor)?;
        let factor = Self::operator(if inverted { factor.reciprocal()? } else { factor })?;
        let composed = product
            .rest
            .take()
            .map_or(Ok(factor.clone()), |rest| Self::operator(*rest)?.times(self.context, &factor))?;
        product.rest = Some(Box::new(composed.0.into()));
        Ok(())
    }

    /// A product without a sign is taken only where it has one reading.
    fn check_juxtaposition(&self, after_division: bool) -> Result<()> {
        let next = &self.tokens[self.at];
        if matches!(next.kind, Kind::Number(..)) {
            return self.refuse("an operator is missing before this number; write * or ^");
        }
        if next.gap != Gap::Narrow {
            return self.refuse("an operator or a comma is missing at this gap or line break");
        }
        let numbered = |at: usize| match self.tokens.get(at..at + 3) {
            Some([open, number, close]) if number.end - number.start <= 3 => {
                matches!(
                    (&open.kind, &number.kind, &close.kind),
                    (Kind::Open(')' | ']'), Kind::Number(_, true), Kind::Close(_))
                )
            }
            _ => false,
        };
        if next.start > self.tokens[self.at - 1].end
            && (numbered(self.at) && self.at + 3 == self.tokens.len() || self.at == 3 && numbered(0))
        {
            return self.refuse(
                "a number in brackets could be a factor, a prompt or the number of an equation; write * or remove it",
            );
        }
        // Singular's 3/2x is a coefficient times x.
        let before: Vec<&Kind> = self.tokens[..self.at].iter().rev().take(4).map(|token| &token.kind).collect();
        let coefficient = match before[..] {
            [_, _, _, Kind::Caret | Kind::Divide | Kind::ExactDivide] => false,
            [Kind::Number(_, true), Kind::Divide, Kind::Number(_, true), ..] => true,
            _ => false,
        };
        if after_division && !coefficient {
            return self.refuse("this factor could belong above or below the fraction bar; write * or brackets");
        }
        Ok(())
    }

    fn factor(&mut self) -> Result<Factor> {
        let short = matches!(self.peek(), Some(Kind::Variable(_, Some(_))));
        let (base, place) = (self.atom()?, self.place());
        let raised = |parser: &Self| matches!(parser.peek(), Some(Kind::Caret | Kind::Superscript(_)));
        if !raised(self) {
            return Ok(base);
        }
        let exponent = if short { None } else { Some(self.exponent()?) };
        let Some(exponent) = exponent.filter(|_| !raised(self)) else {
            return self.refuse("systems differ on a power of a power; write brackets");
        };
        self.placed(place, self.raise(base, &exponent))
    }

    fn raise(&self, base: Factor, exponent: &BigInt) -> Result<Factor> {
        limits::EXPONENT.check(exponent.magnitude())?;
        let exponent = i64::try_from(exponent).unwrap_or(0);
        if let Factor::Power(variable, first) = base {
            return Ok(Factor::Power(variable, first * exponent));
        }
        let base = self.general(base)?;
        let base = if exponent < 0 { base.reciprocal()? } else { base };
        let exponent = exponent.unsigned_abs() as u32;
        let power = if self.composing {
            Self::operator(base)?.power(self.context, exponent)?.0.into()
        } else {
            base.power(self.context, exponent)?
        };
        Ok(Factor::General(Box::new(power)))
    }

    fn general(&self, factor: Factor) -> Result<Fraction> {
        let mut product = Product::one(self.variables);
        product.multiply(self.context, factor, false)?;
        product.finish(self.context)
    }

    fn exponent(&mut self) -> Result<BigInt> {
        self.at += 1;
        if let Kind::Superscript(exponent) = &self.tokens[self.at - 1].kind {
            return Ok(exponent.clone());
        }
        let (negative, place) = (self.signs(), self.place());
        let value = match self.atom()? {
            Factor::Number(value) => Some(value),
            Factor::General(value) if value.is_polynomial() && value.numerator().is_constant() => {
                Some(value.numerator().constant_term())
            }
            _ => None,
        };
        let value = value
            .filter(BigRational::is_integer)
            .ok_or_else(|| syntax_error(self.text, place, "an exponent must be an integer"))?;
        Ok(if negative { -value.to_integer() } else { value.to_integer() })
    }

    fn atom(&mut self) -> Result<Factor> {
        if let Some((factor, end)) = self.factors_ahead.remove(&self.at) {
            self.at = end;
            return Ok(factor);
        }
        let place = self.place();
        let factor = match self.peek() {
            Some(Kind::Number(value, _)) => Factor::Number(value.clone()),
            Some(Kind::Variable(variable, None)) => Factor::Power(*variable, 1),
            Some(Kind::Variable(variable, Some(exponent))) => {
                self.placed(place, self.raise(Factor::Power(*variable, 1), exponent))?
            }
            Some(Kind::Open(')' | ']' | '}') | Kind::Fraction | Kind::Word(_)) => {
                self.descend(place)?;
                let value = self.nested(place)?;
                self.depth -= 1;
                return Ok(Factor::General(Box::new(value)));
            }
            None if self.tokens.is_empty() => return self.refuse("the expression is empty"),
            _ => return self.refuse("expected a number, a variable or an opening bracket"),
        };
        self.at += 1;
        Ok(factor)
    }

    /// Brackets, `\frac`, or a call.
    fn nested(&mut self, place: usize) -> Result<Fraction> {
        self.at += 1;
        let [top, bottom] = match &self.tokens[self.at - 1].kind {
            &Kind::Open(close) => {
                let value = self.sum()?;
                self.close(close, place)?;
                let Some(brackets) = self.brackets.as_mut().filter(|_| close == ']') else { return Ok(value) };
                brackets.push(value.clone());
                return value.times(self.context, &self.general(Factor::Power(self.variables - 1, 1))?);
            }
            Kind::Word(word) if (word == "Rational" || word == "S") && self.eat(&Kind::Open(')')) => {
                let parts = [
                    self.sum()?,
                    if self.eat(&Kind::Comma) { self.sum()? } else { Polynomial::one(self.variables).into() },
                ];
                self.close(')', place).map(|()| parts)?
            }
            Kind::Word(word) => {
                return Err(syntax_error(
                    self.text,
                    place,
                    &format!("{word} is not supported: only rational functions are"),
                ));
            }
            _ => [self.atom().and_then(|top| self.general(top))?, self.atom().and_then(|bottom| self.general(bottom))?],
        };
        self.placed(place, bottom.reciprocal().and_then(|inverse| top.times(self.context, &inverse)))
    }

    fn close(&mut self, bracket: char, opened: usize) -> Result<()> {
        match self.peek() {
            _ if self.eat(&Kind::Close(bracket)) => Ok(()),
            None => Err(syntax_error(self.text, opened, "this bracket is never closed")),
            Some(_) => self.refuse(&format!("expected '{bracket}'")),
        }
    }
}

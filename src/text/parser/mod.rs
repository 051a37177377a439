//! From tokens to a rational function. Where systems would read a text differently, it is refused.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed};

mod depth;
mod germ;
mod integrand;
mod juxtaposition;
mod product;

use self::depth::Ahead;
use self::product::{Factor, Product};
use super::lexer::{Kind, Token};
use super::place::{point_at, syntax_error};
use super::radical::Power;
use super::syntax::{Syntax, Tower};
use super::{Names, Reader};
use crate::control::{Context, Error, ErrorKind, Result, limits, meter};
use crate::polynomial::monomial::power;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::weyl::RationalOperator;

/// A term on its own takes several times the memory that it takes in a sum.
const TERMS_AT_ONCE: usize = 1 << 12;

const POWER_OF_POWER: &str = "systems differ on a power of a power; write brackets, or name the system with --from";

/// A rational function or an integrand as it was written.
pub struct Expression<T = Fraction> {
    /// In lowest terms.
    pub value: T,
    /// The text is undefined where one of these vanishes, even if it has cancelled.
    pub divisors: Vec<Polynomial>,
}

pub struct Parser<'a> {
    context: &'a Context,
    names: &'a Names,
    syntax: &'a Syntax,
    /// The names, and after them the derivatives of an operator or the mark of a class.
    variables: usize,
    /// Whether products are compositions of operators.
    composing: bool,
    /// For a class, what stood in square brackets so far.
    brackets: Option<Vec<Fraction>>,
    /// The numerators of what has been divided by so far, unless they are numbers.
    divisors: Vec<Polynomial>,
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    depth: usize,
    factors_ahead: Ahead<Factor>,
    integrands_ahead: Ahead<Hyperexponential>,
}

impl<'a> Parser<'a> {
    pub fn new(reader: Reader<'a>, text: &'a str, tokens: &'a [Token]) -> Self {
        Self {
            context: reader.context,
            names: reader.names,
            syntax: reader.syntax(),
            variables: reader.names.len(),
            composing: false,
            brackets: None,
            divisors: Vec::new(),
            text,
            tokens,
            at: 0,
            depth: 0,
            factors_ahead: Ahead::new(),
            integrands_ahead: Ahead::new(),
        }
    }

    /// For tokens that hold derivatives too.
    pub fn of_operators(self, composing: bool) -> Self {
        Self { variables: 2 * self.variables, composing, ..self }
    }

    pub fn expression(mut self) -> Result<Expression> {
        let value = self.first_sum()?;
        self.end().map(|()| Expression { value, divisors: self.divisors })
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

    pub fn equation(mut self) -> Result<Expression> {
        let mut sides = vec![self.first_sum()?];
        if self.eat(&Kind::Equals) {
            sides.push(self.sum()?.negated());
        }
        self.end()?;
        Ok(Expression { value: Fraction::sum(self.context, self.variables, sides)?, divisors: self.divisors })
    }

    /// Notes that the text divides by a factor.
    fn note_divisor(&mut self, factor: &Factor) {
        let divisor = match factor {
            Factor::Number(_) | Factor::Power(_, 0) => return,
            Factor::Power(variable, _) => Polynomial::term(&power(self.variables, *variable, 1), BigRational::one()),
            Factor::General(value) => value.numerator().clone(),
        };
        meter::spend(20 * self.divisors.len());
        if !divisor.is_constant() && !self.divisors.contains(&divisor) {
            self.divisors.push(divisor);
        }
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
        self.check_numbering()?;
        self.read_ahead(|parser, start| {
            let factor = parser.atom()?;
            parser.factors_ahead.insert(start, (factor, parser.at));
            Ok(())
        })?;
        self.sum()
    }

    fn sum(&mut self) -> Result<Fraction> {
        let (start, mut terms, mut parts) = (self.place(), vec![self.product()?], Vec::new());
        // The sign is read again as part of the next factor.
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            self.context.poll()?;
            self.check_sign()?;
            terms.push(self.product()?);
            if terms.len() == TERMS_AT_ONCE {
                meter::afford::<[Fraction; 2 * TERMS_AT_ONCE]>(1);
                parts
                    .push(self.placed(start, Fraction::sum(self.context, self.variables, std::mem::take(&mut terms)))?);
            }
        }
        terms.append(&mut parts);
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
            let (place, factor) = (self.place(), self.factor_or_root(&mut inverted)?);
            if inverted {
                self.note_divisor(&factor);
            }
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

    /// Composes an operator with its next factor.
    fn compose(&self, product: &mut Product, factor: Factor, inverted: bool) -> Result<()> {
        let factor = self.general(factor)?;
        let composed = match product.rest.take() {
            Some(rest) if inverted => self.operator_over(*rest, factor)?,
            Some(rest) => RationalOperator::new(*rest)?.times(self.context, &RationalOperator::new(factor)?)?,
            None => RationalOperator::new(if inverted { factor.reciprocal()? } else { factor })?,
        };
        product.rest = Some(Box::new(composed.into_terms()));
        Ok(())
    }

    /// The quotient of an operator by a function, if that is the same from either side.
    fn operator_over(&self, operator: Fraction, divisor: Fraction) -> Result<RationalOperator> {
        let operator = RationalOperator::new(operator)?;
        if let Some(variable) = operator.obstacle_to_dividing(&divisor) {
            let x = &self.names.written[variable];
            return Err(Error::invalid(format!(
                "d{x}/{x} could be (1/{x})*d{x} or the composition d{x}*(1/{x}); write the division in one of these \
                 ways, or name a system in which the factors commute with --from"
            )));
        }
        operator.times(self.context, &RationalOperator::new(divisor.reciprocal()?)?)
    }

    /// An operator is multiplied by the inverse of a root, so that it gets no denominator.
    fn factor_or_root(&mut self, inverted: &mut bool) -> Result<Factor> {
        let is_raised = self.tokens.get(self.at + 1).is_some_and(|next| next.kind.raises());
        let root = match self
            .peek()
            .filter(|_| *inverted && !is_raised && self.variables > self.names.len() && self.brackets.is_none())
        {
            Some(Kind::Radical(power)) => Some((**power).clone()),
            Some(&Kind::Variable(place, None)) if place < self.names.len() => {
                self.names.radical(place).map(|root| root.power())
            }
            _ => None,
        };
        let Some(Power { base, exponent }) = root else { return self.factor() };
        *inverted = false;
        self.radical(&Power { base, exponent: -exponent }).inspect(|_| self.at += 1)
    }

    fn factor(&mut self) -> Result<Factor> {
        let is_short = matches!(self.peek(), Some(Kind::Variable(_, Some(_))));
        let (base, place, mut exponents) = (self.atom()?, self.place(), Vec::new());
        while self.peek().is_some_and(Kind::raises) {
            if self.syntax.tower == Tower::Unknown && (is_short || !exponents.is_empty()) {
                return self.refuse(POWER_OF_POWER);
            }
            exponents.push(self.exponent()?);
        }
        while self.syntax.tower == Tower::FromRight
            && let [.., lower, upper] = &exponents[..]
        {
            if lower.is_negative() || upper.is_negative() {
                return Err(syntax_error(self.text, place, "a power of a power with a sign needs brackets"));
            }
            self.placed(place, limits::COEFFICIENT_BITS.check(upper * lower.bits().max(1)))?;
            let exponent = Pow::pow(lower, upper.magnitude());
            exponents.splice(exponents.len() - 2.., [exponent]);
        }
        if exponents.iter().any(Signed::is_negative) {
            self.note_divisor(&base);
        }
        exponents.iter().try_fold(base, |base, exponent| self.placed(place, self.raise(base, exponent)))
    }

    /// A power of a number in terms of the constants of the ring, if it is in their field.
    fn in_constants(&self, power: &Power) -> Result<Option<Fraction>> {
        let (places, roots) = self.names.radicals();
        let term = |(coefficient, exponents): (BigRational, Vec<u32>)| {
            let mut monomial = vec![0; self.variables];
            places.iter().zip(exponents).for_each(|(&place, exponent)| monomial[place] = exponent);
            Polynomial::term(&monomial, coefficient).into()
        };
        self.placed(self.place(), power.in_terms_of(&roots)).map(|found| found.map(term))
    }

    fn radical(&self, power: &Power) -> Result<Factor> {
        match self.in_constants(power)? {
            Some(value) => Ok(Factor::General(Box::new(value))),
            None => self.refuse("this number is not rational, and no algebraic constant here gives it"),
        }
    }

    fn raise(&self, base: Factor, exponent: &BigInt) -> Result<Factor> {
        limits::EXPONENT.check(exponent.magnitude())?;
        let exponent = i64::try_from(exponent).unwrap_or(0);
        if let Factor::Power(variable, first) = base {
            limits::EXPONENT.check((first * exponent).unsigned_abs())?;
            return Ok(Factor::Power(variable, first * exponent));
        }
        let base = self.general(base)?;
        let base = if exponent < 0 { base.reciprocal()? } else { base };
        let exponent = exponent.unsigned_abs() as u32;
        let power = if self.composing {
            RationalOperator::new(base)?.power(self.context, exponent)?.into_terms()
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
            return Ok(BigInt::clone(exponent));
        }
        let (negative, place) = (self.signs(), self.place());
        let value = match self.atom()? {
            Factor::Number(value) => Some(value),
            Factor::General(value) if value.is_polynomial() && value.numerator().is_constant() => {
                Some(value.numerator().constant_term())
            }
            _ => None,
        };
        let value = value.filter(BigRational::is_integer).ok_or_else(|| {
            syntax_error(
                self.text,
                place,
                "an exponent must be an integer, except on a positive number; put in a value, since only an \
                 integrand may have other powers",
            )
        })?;
        Ok(if negative { -value.to_integer() } else { value.to_integer() })
    }

    fn atom(&mut self) -> Result<Factor> {
        if let Some((factor, end)) = self.factors_ahead.remove(&self.at) {
            self.at = end;
            return Ok(factor);
        }
        let place = self.place();
        let factor = match self.peek() {
            Some(Kind::Number(value, _)) => Factor::Number(BigRational::clone(value)),
            Some(Kind::Variable(variable, None)) => Factor::Power(*variable, 1),
            Some(Kind::Variable(variable, Some(exponent))) => {
                self.placed(place, self.raise(Factor::Power(*variable, 1), exponent))?
            }
            Some(Kind::Radical(power)) => self.radical(power)?,
            Some(Kind::Root(_)) => {
                return self.refuse(
                    "this root is not supported: only roots of rational numbers are, and for others --minpolys",
                );
            }
            Some(Kind::Word(word)) if !word.ends_with("xp") => {
                return self.refuse("expected one expression, not a list");
            }
            Some(Kind::Word(_) | Kind::Euler) => {
                return self.refuse("exp is not supported: only rational functions are, except in an integrand (--integrand, or the task period)");
            }
            Some(Kind::Open(')' | ']' | '}') | Kind::Fraction) => {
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

    /// Brackets or `\frac`.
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
            _ => [self.atom()?, self.atom()?],
        };
        self.note_divisor(&bottom);
        let (top, bottom) = (self.general(top)?, self.general(bottom)?);
        if self.composing {
            return self.placed(place, self.operator_over(top, bottom).map(RationalOperator::into_terms));
        }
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

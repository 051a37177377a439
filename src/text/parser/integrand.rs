//! The grammar of integrands: that of rational functions, with `exp`, roots and rational exponents.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Expression, Factor, POWER_OF_POWER, Parser};
use crate::control::{Error, Result};
use crate::number::ratio;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::text::lexer::Kind;
use crate::text::syntax::Tower;

const SUPPORTED: &str =
    "an integrand is a rational function times rational powers of polynomials times exp of a rational function";

fn unsupported(part: &str) -> Error {
    Error::invalid(format!("{part} is not supported: {SUPPORTED}"))
}

impl Parser<'_> {
    pub fn integrand(mut self) -> Result<Expression<Hyperexponential>> {
        self.check_numbering()?;
        self.read_ahead(|parser, start| {
            let value = parser.integrand_atom()?;
            parser.integrands_ahead.insert(start, (value, parser.at));
            Ok(())
        })?;
        let value = self.integrand_sum()?;
        self.end().map(|()| Expression { value, divisors: self.divisors })
    }

    fn inverse(&mut self, function: &Hyperexponential) -> Result<Hyperexponential> {
        self.note_divisor(&Factor::General(function.rational.clone().into()));
        function.power(self.context, &-BigRational::one())
    }

    /// Terms may be added if they differ by rational factors.
    fn integrand_sum(&mut self) -> Result<Hyperexponential> {
        let (start, first) = (self.place(), self.integrand_product()?);
        let mut terms = vec![first.rational.clone()];
        let mut common = Hyperexponential { rational: Hyperexponential::one(self.variables).rational, ..first };
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            self.context.poll()?;
            let (place, term) = (self.place(), self.integrand_product()?);
            let part = "a sum of terms with different exponentials or roots";
            let quotient =
                term.rational_quotient(self.context, &common).and_then(|found| found.ok_or_else(|| unsupported(part)));
            terms.push(self.placed(place, quotient)?);
        }
        common.rational = self.placed(start, Fraction::sum(self.context, self.variables, terms))?;
        Ok(common)
    }

    fn integrand_product(&mut self) -> Result<Hyperexponential> {
        let (mut product, mut inverted) = (Hyperexponential::one(self.variables), false);
        loop {
            if self.signs() {
                product.rational = product.rational.negated();
            }
            let (place, factor) = (self.place(), self.integrand_factor()?);
            let factor = if inverted { self.inverse(&factor) } else { Ok(factor) };
            product = self.placed(place, factor.and_then(|factor| product.times(self.context, &factor)))?;
            let Some(next) = self.next_factor(inverted)? else { return Ok(product) };
            inverted = next;
        }
    }

    /// What follows `^`, with the powers of it where those are taken first.
    fn integrand_exponent(&mut self, takes_powers: bool) -> Result<Option<Fraction>> {
        if matches!(self.peek(), Some(Kind::Superscript(_))) {
            return Ok(Some(Polynomial::constant(self.variables, self.exponent()?.into()).into()));
        }
        self.descend(self.place())?;
        self.at += 1;
        let negative = self.signs();
        let value = if takes_powers { self.integrand_factor()? } else { self.integrand_atom()? };
        self.depth -= 1;
        Ok(value.is_rational().then(|| if negative { value.rational.negated() } else { value.rational }))
    }

    /// `e`, or a power of it.
    fn exponential(&mut self) -> Result<Hyperexponential> {
        self.at += 1;
        if !self.peek().is_some_and(Kind::raises) {
            return Ok(Hyperexponential::exponential(Polynomial::one(self.variables).into()));
        }
        let place = self.place();
        let exponent =
            self.integrand_exponent(true)?.ok_or_else(|| unsupported("exp of a function that is not rational"));
        let is_open = !matches!(self.tokens[self.at - 1].kind, Kind::Close(_)) && !self.syntax.is_known();
        if is_open && self.peek().is_some_and(|next| next.begins_factor() || *next == Kind::Divide) {
            return self.refuse("this factor could belong to the exponent or not; write brackets");
        }
        self.placed(place, exponent).map(Hyperexponential::exponential)
    }

    /// The variables in all exponents but those of `e`, so that one message can name them all.
    fn variables_in_exponents(&self) -> Vec<&str> {
        let mut occurs = vec![false; self.variables - self.names.parameters];
        // While an exponent lasts, the depth of the brackets in it.
        let mut depth: Option<usize> = None;
        for pair in self.tokens.windows(2) {
            let kind = &pair[1].kind;
            if let (Some(_), Kind::Variable(variable, _)) = (depth, kind)
                && let Some(flag) = occurs.get_mut(*variable)
            {
                *flag = true;
            }
            depth = match (depth, kind) {
                (None, Kind::Caret) if pair[0].kind != Kind::Euler => Some(0),
                (Some(depth), Kind::Open(_)) => Some(depth + 1),
                (Some(depth), Kind::Close(_)) => (depth > 1).then(|| depth - 1),
                (Some(0), kind) if kind.ends_factor() => None,
                _ => depth,
            };
        }
        self.names.written.iter().zip(occurs).filter(|pair| pair.1).map(|pair| pair.0.as_str()).collect()
    }

    fn integrand_factor(&mut self) -> Result<Hyperexponential> {
        if self.peek() == Some(&Kind::Euler) {
            return self.exponential();
        }
        let mut is_raised = matches!(self.peek(), Some(Kind::Variable(_, Some(_))));
        let mut power = self.integrand_atom()?;
        while self.peek().is_some_and(Kind::raises) {
            if is_raised && self.syntax.tower == Tower::Unknown {
                return self.refuse(POWER_OF_POWER);
            }
            let (place, variables) = (self.place(), self.variables - self.names.parameters);
            let exponent = self.integrand_exponent(self.syntax.tower == Tower::FromRight)?;
            let exponent = exponent.filter(Fraction::is_polynomial);
            if exponent.as_ref().is_some_and(|value| value.numerator().involves(variables)) {
                let advice = self.names.advice_to_declare(&self.variables_in_exponents());
                let complaint = format!("an exponent that holds a variable is not supported; {advice}");
                return self.placed(place, Err(Error::invalid(complaint)));
            }
            if exponent
                .as_ref()
                .is_some_and(|a| a.numerator().is_constant() && a.numerator().constant_term().is_negative())
            {
                self.note_divisor(&Factor::General(power.rational.clone().into()));
            }
            let part = "an exponent that is neither a rational number nor linear in declared parameters";
            let raised =
                exponent.ok_or_else(|| unsupported(part)).and_then(|a| power.raised(self.context, a.numerator()));
            (power, is_raised) = (self.placed(place, raised)?, true);
        }
        Ok(power)
    }

    fn integrand_atom(&mut self) -> Result<Hyperexponential> {
        if let Some((value, end)) = self.integrands_ahead.remove(&self.at) {
            self.at = end;
            return Ok(value);
        }
        let (place, next) = (self.place(), self.peek());
        if let Some(Kind::Radical(power)) = next
            && self.in_constants(power)?.is_none()
        {
            self.at += 1;
            let base = Hyperexponential::from(Fraction::from(Polynomial::constant(self.variables, power.base.clone())));
            return self.placed(place, base.power(self.context, &power.exponent));
        }
        let is_exp = matches!(next, Some(Kind::Word(word)) if word.ends_with("xp"));
        if !is_exp && !matches!(next, Some(Kind::Open(')' | ']' | '}') | Kind::Fraction | Kind::Root(_))) {
            return self.atom().and_then(|atom| self.general(atom)).map(Into::into);
        }
        self.at += 1;
        self.descend(place)?;
        let value = match next {
            Some(&Kind::Open(close)) => {
                let value = self.integrand_sum()?;
                self.close(close, place).map(|()| value)
            }
            Some(Kind::Root(_))
                if !self.text[place..].starts_with('\\') && !matches!(self.peek(), Some(Kind::Open(_))) =>
            {
                return self.refuse("the extent of this root is not clear; write brackets");
            }
            Some(&Kind::Root(index)) => self.integrand_atom()?.power(self.context, &ratio(1.into(), index.into())),
            Some(Kind::Word(_)) => match self.integrand_atom()? {
                argument if argument.is_rational() => Ok(Hyperexponential::exponential(argument.rational)),
                _ => Err(unsupported("exp of a function that is not rational")),
            },
            _ => {
                let (top, bottom) = (self.integrand_atom()?, self.integrand_atom()?);
                self.inverse(&bottom).and_then(|inverse| top.times(self.context, &inverse))
            }
        };
        self.depth -= 1;
        self.placed(place, value)
    }
}

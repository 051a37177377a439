//! The grammar of integrands: that of rational functions, with `exp`, `sqrt` and rational exponents.

use num_rational::BigRational;
use num_traits::One;

use super::Parser;
use crate::control::{Error, Result};
use crate::number::ratio;
use crate::polynomial::{Fraction, Hyperexponential, Polynomial};
use crate::text::lexer::Kind;

const SUPPORTED: &str =
    "an integrand is a rational function times rational powers of polynomials times exp of a rational function";

fn unsupported(part: &str) -> Error {
    Error::invalid(format!("{part} is not supported: {SUPPORTED}"))
}

impl Parser<'_> {
    pub fn integrand(mut self) -> Result<Hyperexponential> {
        self.read_ahead(|parser, start| {
            let value = parser.integrand_atom()?;
            parser.integrands_ahead.insert(start, (value, parser.at));
            Ok(())
        })?;
        let value = self.integrand_sum()?;
        self.end().map(|()| value)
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
            let factor = if inverted { factor.power(self.context, &-BigRational::one()) } else { Ok(factor) };
            product = self.placed(place, factor.and_then(|factor| product.times(self.context, &factor)))?;
            let Some(next) = self.next_factor(inverted)? else { return Ok(product) };
            inverted = next;
        }
    }

    fn integrand_factor(&mut self) -> Result<Hyperexponential> {
        let short = matches!(self.peek(), Some(Kind::Variable(_, Some(_))));
        let (base, place) = (self.integrand_atom()?, self.place());
        let exponent = match self.peek() {
            Some(Kind::Superscript(_)) => Polynomial::constant(self.variables, self.exponent()?.into()),
            Some(Kind::Caret) => {
                self.at += 1;
                let (negative, place, value) = (self.signs(), self.place(), self.integrand_atom()?);
                let numerator = value.rational.numerator();
                if !(value.is_rational()
                    && value.rational.is_polynomial()
                    && !numerator.involves(self.variables - self.parameters))
                {
                    return self.placed(
                        place,
                        Err(unsupported(
                            "an exponent that is neither a rational number nor linear in declared parameters",
                        )),
                    );
                }
                if negative { numerator.negated() } else { numerator.clone() }
            }
            _ => return Ok(base),
        };
        if short || matches!(self.peek(), Some(Kind::Caret | Kind::Superscript(_))) {
            return self.refuse("systems differ on a power of a power; write brackets");
        }
        self.placed(place, base.raised(self.context, &exponent))
    }

    fn integrand_atom(&mut self) -> Result<Hyperexponential> {
        if let Some((value, end)) = self.integrands_ahead.remove(&self.at) {
            self.at = end;
            return Ok(value);
        }
        let (place, next) = (self.place(), self.peek());
        let nests = match next {
            Some(Kind::Word(word)) => word != "Rational" && word != "S",
            next => matches!(next, Some(Kind::Open(')' | ']' | '}') | Kind::Fraction)),
        };
        if !nests {
            return self.atom().and_then(|atom| self.general(atom)).map(Into::into);
        }
        self.at += 1;
        self.descend(place)?;
        let value = match next {
            Some(&Kind::Open(close)) => {
                let value = self.integrand_sum()?;
                self.close(close, place).map(|()| value)
            }
            Some(Kind::Word(word)) if word.eq_ignore_ascii_case("sqrt") => {
                self.integrand_atom()?.power(self.context, &ratio(1.into(), 2.into()))
            }
            Some(Kind::Word(word)) if word.eq_ignore_ascii_case("exp") => match self.integrand_atom()? {
                argument if argument.is_rational() => Ok(Hyperexponential::exponential(argument.rational)),
                _ => Err(unsupported("exp of a function that is not rational")),
            },
            Some(Kind::Word(word)) => Err(unsupported(word)),
            _ => {
                let (top, bottom) = (self.integrand_atom()?, self.integrand_atom()?);
                bottom.power(self.context, &-BigRational::one()).and_then(|inverse| top.times(self.context, &inverse))
            }
        };
        self.depth -= 1;
        self.placed(place, value)
    }
}

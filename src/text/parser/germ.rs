//! The grammar of analytic germs: that of rational functions, with elementary functions, pi and any exponents.

use num_traits::Signed;

use super::{POWER_OF_POWER, Parser};
use crate::control::Result;
use crate::text::formula::{Formula, Step, function_named, is_pi};
use crate::text::lexer::Kind;
use crate::text::syntax::Tower;

impl Parser<'_> {
    /// An expression, or the left side of an equation less its right.
    pub fn germ(mut self, formula: &mut Formula) -> Result<usize> {
        self.check_numbering()?;
        let mut value = self.germ_sum(formula)?;
        if self.eat(&Kind::Equals) {
            let right = self.germ_sum(formula)?;
            value = formula.signed_sum(value, -1, right);
        }
        self.end().map(|()| value)
    }

    fn germ_sum(&mut self, formula: &mut Formula) -> Result<usize> {
        let mut sum = self.germ_product(formula)?;
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            self.context.poll()?;
            self.check_sign()?;
            let term = self.germ_product(formula)?;
            sum = formula.push(Step::Sum(sum, term));
        }
        Ok(sum)
    }

    fn germ_product(&mut self, formula: &mut Formula) -> Result<usize> {
        let mut product = self.signed(formula, Self::germ_factor)?;
        let mut inverted = false;
        while let Some(next) = self.next_factor(inverted)? {
            let factor = self.signed(formula, Self::germ_factor)?;
            product =
                if next { formula.quotient(product, factor) } else { formula.push(Step::Product(product, factor)) };
            inverted = next;
        }
        Ok(product)
    }

    fn signed(&mut self, formula: &mut Formula, read: fn(&mut Self, &mut Formula) -> Result<usize>) -> Result<usize> {
        let (is_negative, value) = (self.signs(), read(self, formula)?);
        Ok(if is_negative { formula.scaled(value, -1, 1) } else { value })
    }

    fn germ_factor(&mut self, formula: &mut Formula) -> Result<usize> {
        let is_euler = self.peek() == Some(&Kind::Euler);
        let mut is_raised = matches!(self.peek(), Some(Kind::Variable(_, Some(_))));
        let mut power = if is_euler { self.exponential_germ(formula)? } else { self.germ_atom(formula)? };
        while self.peek().is_some_and(Kind::raises) {
            if is_raised && self.syntax.tower == Tower::Unknown {
                return self.refuse(POWER_OF_POWER);
            }
            let exponent = self.germ_exponent(formula, self.syntax.tower == Tower::FromRight)?;
            (power, is_raised) = (formula.push(Step::Power(power, exponent)), true);
        }
        Ok(power)
    }

    /// What follows `^`, with the powers of it where those are taken first.
    fn germ_exponent(&mut self, formula: &mut Formula, takes_powers: bool) -> Result<usize> {
        if matches!(self.peek(), Some(Kind::Superscript(_))) {
            return Ok(formula.push(Step::Number(self.exponent()?.into())));
        }
        self.descend(self.place())?;
        self.at += 1;
        let exponent = self.signed(formula, if takes_powers { Self::germ_factor } else { Self::germ_atom })?;
        self.depth -= 1;
        Ok(exponent)
    }

    /// `e`, or a power of it.
    fn exponential_germ(&mut self, formula: &mut Formula) -> Result<usize> {
        self.at += 1;
        let is_raised = self.peek().is_some_and(Kind::raises);
        let exponent = if is_raised { self.germ_exponent(formula, true)? } else { formula.number(1, 1) };
        let is_open = is_raised && !matches!(self.tokens[self.at - 1].kind, Kind::Close(_)) && !self.syntax.is_known();
        if is_open && self.peek().is_some_and(Kind::begins_factor) && !self.begins_call() {
            return self.refuse("this factor could belong to the exponent or not; write brackets");
        }
        Ok(formula.call("exp", exponent))
    }

    fn begins_call(&self) -> bool {
        matches!(self.peek(), Some(Kind::Word(word)) if function_named(word).is_some())
    }

    /// What follows the name of a function: `(x)`, `^2(x)`, or a bare factor that nothing can continue.
    fn germ_call(&mut self, formula: &mut Formula, name: &str) -> Result<usize> {
        let exponent = self.peek().is_some_and(Kind::raises).then(|| self.exponent()).transpose()?;
        if exponent.as_ref().is_some_and(Signed::is_negative) {
            return self.refuse("this could be the inverse function or the reciprocal; write asin(x) or 1/sin(x)");
        }
        let is_bare = !matches!(self.peek(), Some(Kind::Open(_)));
        let argument = self.germ_atom(formula)?;
        let continues = |next: &Kind| next.begins_factor() || next.raises() || *next == Kind::Divide;
        if is_bare && self.peek().is_some_and(continues) && !self.begins_call() {
            return self.refuse("this could belong to the argument of the function or not; write brackets");
        }
        let value = formula.call(name, argument);
        Ok(exponent.map_or(value, |exponent| {
            let exponent = formula.push(Step::Number(exponent.into()));
            formula.push(Step::Power(value, exponent))
        }))
    }

    fn germ_atom(&mut self, formula: &mut Formula) -> Result<usize> {
        let (place, next) = (self.place(), self.peek());
        let Some(next) = next.filter(|next| next.begins_factor() && **next != Kind::Open('>')) else {
            return self.refuse("expected a number, a variable, a function or an opening bracket");
        };
        self.descend(place)?;
        self.at += 1;
        let mut power = |base: Step, exponent: Step| {
            let [base, exponent] = [base, exponent].map(|step| formula.push(step));
            formula.push(Step::Power(base, exponent))
        };
        let value = match next {
            Kind::Radical(root) => power(Step::Number(root.base.clone()), Step::Number(root.exponent.clone())),
            Kind::Variable(name, Some(exponent)) => power(Step::Name(*name), Step::Number((**exponent).clone().into())),
            Kind::Variable(name, None) => formula.push(Step::Name(*name)),
            Kind::Number(value, _) => formula.push(Step::Number((**value).clone())),
            Kind::Word(word) if is_pi(word) => formula.push(Step::Pi),
            Kind::Word(word) => match function_named(word) {
                Some(name) => self.germ_call(formula, name)?,
                None => return self.refuse("expected one expression, not a list"),
            },
            Kind::Root(_) if !self.text[place..].starts_with('\\') && !matches!(self.peek(), Some(Kind::Open(_))) => {
                return self.refuse("the extent of this root is not clear; write brackets");
            }
            &Kind::Root(index) => self.germ_atom(formula).map(|radicand| formula.raised(radicand, 1, index.into()))?,
            &Kind::Open(close) => self.germ_sum(formula).and_then(|value| self.close(close, place).map(|()| value))?,
            Kind::Fraction => {
                let (top, bottom) = (self.germ_atom(formula)?, self.germ_atom(formula)?);
                formula.quotient(top, bottom)
            }
            _ => {
                self.at -= 1;
                self.exponential_germ(formula)?
            }
        };
        self.depth -= 1;
        Ok(value)
    }
}

//! Numbers, polynomials and rational functions as plain text, which the parser and the usual systems read, or as LaTeX.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Dialect, Names, greek};
use crate::control::{Context, Result, meter};
use crate::number::long::digits;
use crate::polynomial::{Fraction, Hyperexponential, Order, Polynomial};

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    Latex,
    /// Plain, as another system reads it.
    Foreign(Dialect),
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub context: &'a Context,
    pub style: Style,
}

type Comparison<'a> = dyn Fn(&[u32], &[u32]) -> std::cmp::Ordering + 'a;

fn latex_name(key: &str) -> String {
    let (base, indices) = key.split_at(key.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(key.len()));
    let single = greek::letter(base).or(base.chars().next().filter(|_| base.chars().count() == 1));
    let base = match single {
        Some(letter) => greek::name(letter).map_or(letter.to_string(), |name| format!("\\{name}")),
        None => format!("\\mathit{{{base}}}"),
    };
    if indices.is_empty() { base } else { format!("{base}_{{{}}}", indices.trim_start_matches('_').replace('_', ",")) }
}

/// Asks before a long text doubles its room.
pub fn append(text: &mut String, more: &str) {
    meter::spend(100 + more.len());
    if text.len() + more.len() > text.capacity() {
        meter::afford::<u8>(text.len().max(more.len()));
    }
    text.push_str(more);
}

impl Printer<'_> {
    pub fn names(&self, names: &Names) -> Vec<String> {
        match self.style {
            Style::Plain => names.written.clone(),
            Style::Latex => names.keys.iter().map(|key| latex_name(key)).collect(),
            Style::Foreign(dialect) => dialect.names(names),
        }
    }

    pub fn number(&self, value: &BigRational) -> Result<String> {
        self.context.poll()?;
        let (sign, top) = (if value.is_negative() { "-" } else { "" }, digits(value.numer().magnitude()));
        if value.is_integer() {
            return Ok(if sign.is_empty() { top } else { format!("-{top}") });
        }
        let bottom = digits(value.denom().magnitude());
        Ok(match self.style {
            Style::Latex => format!("{sign}\\frac{{{top}}}{{{bottom}}}"),
            Style::Foreign(Dialect::SymPy) => format!("Rational({sign}{top}, {bottom})"),
            _ => [sign, &top, "/", &bottom].concat(),
        })
    }

    pub fn power(&self, base: &str, exponent: impl Into<u64>) -> String {
        match (exponent.into(), self.style) {
            (1, _) => base.to_string(),
            (exponent, Style::Foreign(Dialect::SymPy)) => format!("{base}**{exponent}"),
            (exponent, Style::Plain | Style::Foreign(_)) => format!("{base}^{exponent}"),
            (exponent, Style::Latex) => format!("{base}^{{{exponent}}}"),
        }
    }

    pub fn reciprocal_power(&self, base: &str, exponent: u64) -> String {
        let power = self.power(base, exponent);
        if self.style == Style::Latex { self.quotient("1", &power) } else { format!("1/{power}") }
    }

    /// The factors of a monomial.
    pub fn powers(&self, names: &[String], monomial: &[u32]) -> Vec<String> {
        names
            .iter()
            .zip(monomial)
            .filter(|pair| *pair.1 > 0)
            .map(|(name, &exponent)| self.power(name, exponent))
            .collect()
    }

    pub fn product(&self, factors: &[String]) -> String {
        factors.join(if self.style == Style::Latex { " " } else { "*" })
    }

    /// The terms descend in `order`.
    pub fn polynomial(&self, polynomial: &Polynomial, names: &[String], order: Order) -> Result<String> {
        self.terms(polynomial, &|a, b| order.compare(a, b), &|monomial| self.powers(names, monomial))
    }

    /// A sum of terms in descending order, given the factors that each monomial stands for.
    pub fn terms(
        &self,
        polynomial: &Polynomial,
        compare: &Comparison,
        factors: &dyn Fn(&[u32]) -> Vec<String>,
    ) -> Result<String> {
        let terms = polynomial.numerator();
        let mut indices: Vec<usize> = (0..terms.len()).collect();
        indices.sort_by(|&a, &b| {
            meter::spend(10 + terms.variables());
            compare(terms.monomial(b), terms.monomial(a))
        });
        let mut text = String::new();
        for index in indices {
            let (coefficient, monomial) = (polynomial.coefficient(index), terms.monomial(index));
            text += match (text.is_empty(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let mut factors = factors(monomial);
            if factors.is_empty() || !coefficient.abs().is_one() {
                factors.insert(0, self.number(&coefficient.abs())?);
            }
            append(&mut text, &self.product(&factors));
        }
        Ok(if text.is_empty() { "0".into() } else { text })
    }

    /// A quotient of two printed expressions. Brackets go where a plain `/` needs them.
    pub fn quotient(&self, top: &str, bottom: &str) -> String {
        if self.style == Style::Latex {
            return format!("\\frac{{{top}}}{{{bottom}}}");
        }
        let bracketed =
            |part: &str, marks: &[char]| if part.contains(marks) { format!("({part})") } else { part.to_string() };
        format!("{}/{}", bracketed(top, &[' ', '/']), bracketed(bottom, &[' ', '/', '*']))
    }

    pub fn fraction(&self, fraction: &Fraction, names: &[String], order: Order) -> Result<String> {
        let top = self.polynomial(fraction.numerator(), names, order)?;
        if fraction.is_polynomial() {
            Ok(top)
        } else {
            Ok(self.quotient(&top, &self.polynomial(fraction.denominator(), names, order)?))
        }
    }

    /// A polynomial over a product of powers, with integers throughout.
    pub fn over_factors(
        &self,
        top: &Polynomial,
        factors: &[(Polynomial, usize)],
        names: &[String],
        order: Order,
    ) -> Result<String> {
        let scale = BigRational::from_integer(top.denominator().clone());
        let mut bottom = if scale.is_one() { Vec::new() } else { vec![self.number(&scale)?] };
        let alone = bottom.is_empty() && matches!(factors, [(_, 1)]);
        for (factor, exponent) in factors {
            let text = self.polynomial(factor, names, order)?;
            let base = if factor.numerator().len() > 1 && !alone { self.sequence(['(', ')'], &[text]) } else { text };
            bottom.push(self.power(&base, *exponent as u64));
        }
        Ok(self.quotient(&self.polynomial(&top.scaled(&scale), names, order)?, &self.product(&bottom)))
    }

    pub fn hyperexponential(&self, function: &Hyperexponential, names: &[String]) -> Result<String> {
        let (latex, order) = (self.style == Style::Latex, Order::GrevLex);
        let bracketed = |text: String| self.sequence(['(', ')'], &[text]);
        let rational = self.fraction(&function.rational, names, order)?;
        if function.is_rational() {
            return Ok(rational);
        }
        let mut factors = if rational == "1" { Vec::new() } else { vec![bracketed(rational)] };
        for (base, exponent) in &function.powers {
            let base = bracketed(self.polynomial(base, names, order)?);
            factors.push(if latex { format!("{base}^{{{exponent}}}") } else { format!("{base}^({exponent})") });
        }
        for (base, exponent) in &function.symbolic {
            let (base, exponent) =
                (bracketed(self.polynomial(base, names, order)?), self.polynomial(exponent, names, order)?);
            factors.push(if latex { format!("{base}^{{{exponent}}}") } else { format!("{base}^({exponent})") });
        }
        if !function.exponent.numerator().is_zero() {
            let argument = bracketed(self.fraction(&function.exponent, names, order)?);
            factors.push(format!("{}exp{argument}", if latex { "\\" } else { "" }));
        }
        Ok(self.product(&factors))
    }

    /// Items between two brackets.
    pub fn sequence(&self, [open, close]: [char; 2], items: &[String]) -> String {
        meter::afford::<[u8; 2]>(items.iter().map(String::len).sum());
        match self.style {
            Style::Plain | Style::Foreign(_) => format!("{open}{}{close}", items.join(", ")),
            Style::Latex => format!("\\left{open}{}\\right{close}", items.join(", ")),
        }
    }
}

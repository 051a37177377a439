//! Numbers, polynomials and rational functions as plain text, which the parser and the usual systems read, or as LaTeX.

use std::cell::LazyCell;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::spellings::Spellings;
use super::{Dialect, Names, OperatorForm, typeset};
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
    /// Those of the whole value that is being written. Without them, each ring is spelled by itself.
    pub spellings: Option<&'a Spellings>,
    pub form: OperatorForm,
}

type Comparison<'a> = dyn Fn(&[u32], &[u32]) -> std::cmp::Ordering + 'a;

/// Python refuses a literal of more than 4,300 digits.
pub(super) const PYTHON_DIGITS: usize = 4000;

/// Python cannot compile a sum of 3,000 terms, and SymPy, Macaulay2 and Asir take quadratic time to add it up. So they
/// get a sum of more than `FLAT_TERMS` as a tree of brackets, each with `GROUP` members.
const FLAT_TERMS: usize = 100;
const GROUP: usize = 20;

/// A sum that is written term by term.
pub(super) struct SumText {
    text: String,
    written: usize,
    terms: usize,
    /// The numbers of terms in the brackets of each depth.
    groups: Vec<usize>,
}

impl SumText {
    pub fn new(style: Style, terms: usize) -> Self {
        let mut groups = Vec::new();
        if terms > FLAT_TERMS
            && matches!(style, Style::Foreign(Dialect::SymPy | Dialect::Sage | Dialect::Macaulay2 | Dialect::Asir))
        {
            groups.extend((1..).map(|depth| GROUP.saturating_pow(depth)).take_while(|&size| size < terms));
        }
        Self { text: String::new(), written: 0, terms, groups }
    }

    /// How many groups begin or end after the terms that are written.
    fn boundaries(&self) -> usize {
        self.groups.iter().filter(|&&size| self.written.is_multiple_of(size) || self.written == self.terms).count()
    }

    pub fn add(&mut self, negative: bool, term: &str) {
        let opening = self.boundaries();
        if self.written > 0 {
            self.text += if negative && opening == 0 { " - " } else { " + " };
        }
        self.text += &"(".repeat(opening);
        if negative && (self.written == 0 || opening > 0) {
            self.text.push('-');
        }
        append(&mut self.text, term);
        self.written += 1;
        self.text += &")".repeat(self.boundaries());
    }

    pub fn finish(self) -> String {
        if self.text.is_empty() { "0".into() } else { self.text }
    }
}

pub(super) fn integer(style: Style, value: &BigInt) -> String {
    let mut text = digits(value.magnitude());
    if matches!(style, Style::Foreign(Dialect::SymPy | Dialect::Sage)) && text.len() > PYTHON_DIGITS {
        text = in_pieces(&text);
    }
    if value.is_negative() { format!("-{text}") } else { text }
}

/// The digits of a long integer as a sum of short ones times powers of ten.
fn in_pieces(digits: &str) -> String {
    let mut terms = Vec::new();
    for start in (0..digits.len()).step_by(PYTHON_DIGITS) {
        let end = digits.len().min(start + PYTHON_DIGITS);
        match (digits[start..end].trim_start_matches('0'), digits.len() - end) {
            ("", _) => {}
            (piece, 0) => terms.push(piece.to_string()),
            (piece, exponent) => terms.push(format!("{piece}*10**{exponent}")),
        }
    }
    let mut sum = SumText::new(Style::Foreign(Dialect::SymPy), terms.len());
    terms.iter().for_each(|term| sum.add(false, term));
    format!("({})", sum.text)
}

/// Asks before a long text doubles its room.
pub fn append(text: &mut String, more: &str) {
    meter::spend(100 + more.len());
    if text.len() + more.len() > text.capacity() {
        meter::afford::<u8>(text.len().max(more.len()));
    }
    text.push_str(more);
}

impl<'a> Printer<'a> {
    pub fn new(context: &'a Context, style: Style) -> Self {
        Self { context, style, spellings: None, form: OperatorForm::Expanded }
    }

    pub fn names(&self, names: &Names) -> Vec<String> {
        if self.style == Style::Plain {
            return names.written.clone();
        }
        let alone = LazyCell::new(|| Spellings::of(names, self.style));
        let spelled = |key: &String| self.spellings.and_then(|all| all.of_key(key)).or_else(|| alone.of_key(key));
        names.keys.iter().filter_map(spelled).collect()
    }

    /// One name of the value that is being written, given as the user wrote it.
    pub fn name(&self, written: &str) -> String {
        self.spellings.and_then(|all| all.of_written(written)).unwrap_or_else(|| self.words(written))
    }

    /// Text that stays text inside a formula.
    pub fn words(&self, words: &str) -> String {
        match self.style {
            Style::Plain => words.to_string(),
            Style::Latex => typeset::words(words),
            Style::Foreign(dialect) => dialect.string(words),
        }
    }

    pub fn number(&self, value: &BigRational) -> Result<String> {
        self.context.poll()?;
        let top = integer(self.style, value.numer());
        if value.is_integer() {
            return Ok(top);
        }
        let bottom = integer(self.style, value.denom());
        Ok(match (self.style, top.strip_prefix('-')) {
            (Style::Latex, Some(size)) => format!("-\\frac{{{size}}}{{{bottom}}}"),
            (Style::Latex, None) => format!("\\frac{{{top}}}{{{bottom}}}"),
            (Style::Foreign(Dialect::SymPy), _) => format!("Rational({top}, {bottom})"),
            _ => [&top, "/", &bottom].concat(),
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

    /// A power whose exponent is any expression.
    fn raised(&self, base: &str, exponent: &str) -> String {
        match self.style {
            Style::Latex => format!("{base}^{{{exponent}}}"),
            Style::Foreign(Dialect::SymPy) => format!("{base}**({exponent})"),
            _ => format!("{base}^({exponent})"),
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
        let mut sum = SumText::new(self.style, indices.len());
        for index in indices {
            let (coefficient, monomial) = (polynomial.coefficient(index), terms.monomial(index));
            let mut factors = factors(monomial);
            if factors.is_empty() || !coefficient.abs().is_one() {
                factors.insert(0, self.number(&coefficient.abs())?);
            }
            sum.add(coefficient.is_negative(), &self.product(&factors));
        }
        Ok(sum.finish())
    }

    /// By descending powers of the first variable, each after its coefficient in the others.
    pub fn collected(&self, polynomial: &Polynomial, names: &[String]) -> Result<String> {
        let highest = polynomial.numerator().degrees()[0];
        let mut sum = SumText::new(self.style, 0);
        for exponent in (0..=highest).rev() {
            let terms = polynomial
                .numerator()
                .rewritten(names.len() - 1, |term| (term[0] == exponent).then(|| term[1..].to_vec()));
            let coefficient = Polynomial::new(terms, polynomial.denominator().clone());
            if coefficient.is_zero() {
                continue;
            }
            let is_negative = coefficient.coefficient(0).is_negative();
            let size = if is_negative { coefficient.negated() } else { coefficient };
            let mut text = self.polynomial(&size, &names[1..], Order::GrevLex)?;
            if size.numerator().len() > 1 && (is_negative || exponent > 0) {
                text = self.sequence(['(', ')'], &[text]);
            }
            let mut factors = self.powers(&names[..1], &[exponent]);
            if text != "1" || factors.is_empty() {
                factors.insert(0, text);
            }
            sum.add(is_negative, &self.product(&factors));
        }
        Ok(sum.text)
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
        print_top: &dyn Fn(&Polynomial) -> Result<String>,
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
        // A fraction in LaTeX has its sign in front.
        let is_negative = self.style == Style::Latex && top.numerator().len() == 1 && top.coefficient(0).is_negative();
        let top = print_top(&top.scaled(&if is_negative { -scale } else { scale }))?;
        Ok(format!("{}{}", if is_negative { "-" } else { "" }, self.quotient(&top, &self.product(&bottom))))
    }

    pub fn hyperexponential(&self, function: &Hyperexponential, names: &[String]) -> Result<String> {
        let (latex, order) = (self.style == Style::Latex, Order::GrevLex);
        let bracketed = |text: String| self.sequence(['(', ')'], &[text]);
        let rational = self.fraction(&function.rational, names, order)?;
        if function.is_rational() {
            return Ok(rational);
        }
        let is_plain = |text: &str| !text.contains([' ', '/']) || latex && !function.rational.is_polynomial();
        let mut factors = match rational.as_str() {
            "1" => Vec::new(),
            text if is_plain(text) => vec![rational],
            _ => vec![bracketed(rational)],
        };
        for (base, exponent) in function.all_powers() {
            let is_name = base.numerator().len() == 1 && base.degree() == 1 && base.coefficient(0).is_one();
            let (base, exponent) = (self.polynomial(&base, names, order)?, self.polynomial(&exponent, names, order)?);
            factors.push(self.raised(&if is_name && !latex { base } else { bracketed(base) }, &exponent));
        }
        if !function.exponent.numerator().is_zero() {
            let argument = self.fraction(&function.exponent, names, order)?;
            factors.push(match self.style {
                Style::Latex => format!("\\exp{}", bracketed(argument)),
                Style::Foreign(Dialect::Mathematica) => format!("Exp[{argument}]"),
                _ => format!("exp({argument})"),
            });
        }
        Ok(self.product(&factors))
    }

    /// A list as the style has it.
    pub fn list(&self, items: &[String]) -> String {
        match self.style {
            Style::Foreign(Dialect::Mathematica | Dialect::Macaulay2) => self.sequence(['{', '}'], items),
            Style::Foreign(Dialect::Singular) => format!("list{}", self.sequence(['(', ')'], items)),
            _ => self.sequence(['[', ']'], items),
        }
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

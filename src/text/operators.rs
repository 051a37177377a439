//! The forms in which a differential operator is written.

use std::collections::BTreeMap;
use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::factors::Factored;
use super::printer::SumText;
use super::{Dialect, Printer, Style};
use crate::control::{Error, Result, Sort, chosen};
use crate::polynomial::monomial::{degree, power};
use crate::polynomial::{Order, Polynomial, Sparse};
use crate::weyl;

/// How to write differential operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OperatorForm {
    /// Term by term, as JSON has them.
    Expanded,
    /// By derivative, with factored coefficients. Denominators of functions are factored too, as in all later forms.
    Collected,
    /// By powers of t, with polynomials in theta = t dt.
    Theta,
    /// For one variable: the list of the coefficients, from the order 0 up.
    Coefficients,
    /// The operator of an integral as an equation in an unknown function. For Sage it is an operator of ore_algebra.
    Equation,
}

impl FromStr for OperatorForm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let forms = [
            ("expanded", Self::Expanded),
            ("collected", Self::Collected),
            ("theta", Self::Theta),
            ("coefficients", Self::Coefficients),
            ("equation", Self::Equation),
        ];
        chosen("form", name, &forms)
    }
}

/// An operator with the spellings of its names, of which the first are its variables.
#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub operator: &'a weyl::Operator,
    pub names: &'a [String],
    pub variables: usize,
}

/// Whether a summand is negative, and its absolute value.
pub type Summand = (bool, String);

/// The coefficients of some terms, by a key.
fn grouped(
    f: &Polynomial,
    width: usize,
    split: impl Fn(&[u32]) -> (Vec<u32>, Vec<u32>),
) -> Vec<(Vec<u32>, Polynomial)> {
    let mut groups = BTreeMap::<Vec<u32>, Sparse<BigInt>>::new();
    for (term, value) in f.numerator().terms() {
        let (key, monomial) = split(term);
        groups.entry(key).or_insert_with(|| Sparse::new(width)).push(&monomial, value.clone());
    }
    let mut groups: Vec<_> =
        groups.into_iter().map(|(key, terms)| (key, Polynomial::new(terms, f.denominator().clone()))).collect();
    groups.order_by(|a, b| Order::DegLex.compare(&b.0, &a.0));
    groups
}

impl Named<'_> {
    /// The coefficient of each product of derivatives, from the highest down.
    fn by_derivative(&self) -> Vec<(Vec<u32>, Polynomial)> {
        let count = self.names.len();
        grouped(&self.operator.0, count, |term| (term[count..].to_vec(), term[..count].to_vec()))
    }

    /// The variables that an operator differentiates by.
    fn differentiated(&self) -> Vec<usize> {
        self.operator
            .0
            .numerator()
            .present()
            .into_iter()
            .filter_map(|place| place.checked_sub(self.names.len()))
            .collect()
    }

    /// The first of some words with which no name begins.
    fn free_word(&self, words: &[&str]) -> String {
        let is_free = |word: &String| !self.names.iter().any(|name| name.starts_with(word.as_str()));
        let longer = (1..).map(|count| format!("{}{}", "v".repeat(count), words[0]));
        words.iter().map(|word| word.to_string()).chain(longer).find(is_free).unwrap_or_default()
    }
}

impl Printer<'_> {
    fn derivatives(&self, names: &[String]) -> Vec<String> {
        let derivative = |name: &String| match self.style {
            Style::Latex => format!("\\partial_{{{name}}}"),
            Style::Foreign(dialect) => format!("{}{name}", dialect.derivative_prefix()),
            Style::Plain => format!("d{name}"),
        };
        names.iter().map(derivative).collect()
    }

    pub fn sum(&self, summands: &[Summand]) -> String {
        let mut sum = SumText::new(self.style, summands.len());
        summands.iter().for_each(|(is_negative, text)| sum.add(*is_negative, text));
        sum.finish()
    }

    /// Each coefficient in factors, with what stands before it and after it.
    fn summands(&self, groups: Vec<(Vec<String>, Polynomial, Vec<String>)>, names: &[String]) -> Result<Vec<Summand>> {
        let (mut summands, mut leading) = (Vec::new(), Vec::new());
        for (place, (before, coefficient, after)) in groups.into_iter().enumerate() {
            let product = Factored::new(self.context, &coefficient, place == 0, &leading)?;
            let mut factors = self.factors(&product, names)?;
            // A sum that stands alone needs no brackets.
            if before.is_empty()
                && after.is_empty()
                && product.content.is_one()
                && matches!(product.factors[..], [(_, 1)])
            {
                factors = vec![self.polynomial(&coefficient, names, Order::GrevLex)?];
            }
            let number = usize::from(!product.content.abs().is_one());
            factors.splice(number..number, before);
            factors.extend(after);
            summands.push((
                product.content.is_negative(),
                if factors.is_empty() { "1".into() } else { self.product(&factors) },
            ));
            if place == 0 {
                leading = product.factors;
            }
        }
        Ok(summands)
    }

    /// `shown` gives the factors that stand for a product of derivatives.
    fn collected_with(&self, named: Named, shown: &dyn Fn(&[u32]) -> Vec<String>) -> Result<Vec<Summand>> {
        let groups = named.by_derivative().into_iter().map(|(key, coefficient)| (Vec::new(), coefficient, shown(&key)));
        self.summands(groups.collect(), named.names)
    }

    fn collected_operator(&self, named: Named) -> Result<Vec<Summand>> {
        let derivatives = self.derivatives(named.names);
        let summands = self.collected_with(named, &|key| self.powers(&derivatives, key))?;
        match (&summands[..], &named.by_derivative()[..]) {
            // A lone sum needs no brackets.
            ([_], [(key, coefficient)]) if degree(key) == 0 => {
                Ok(vec![(false, self.factored(coefficient, named.names)?)])
            }
            _ => Ok(summands),
        }
    }

    /// The names of the Euler operators of all variables.
    pub fn thetas(&self, named: Named) -> Vec<String> {
        let is_latex = self.style == Style::Latex;
        let stem = named.free_word(if is_latex { &["\\theta", "\\vartheta", "\\Theta"] } else { &["theta", "th"] });
        let theta = |name: &String| match named.variables {
            1 => stem.clone(),
            _ if is_latex => format!("{stem}_{{{name}}}"),
            _ => format!("{stem}{name}"),
        };
        named.names[..named.variables].iter().map(theta).collect()
    }

    /// x^a d^b is x^(a - b) times the falling factorial of theta. A common denominator stands in front, unless
    /// the operator is that of an equation, whose scale means nothing.
    fn in_theta(&self, named: Named, is_equation: bool) -> Result<Vec<Summand>> {
        let (context, count, variables) = (self.context, named.names.len(), named.variables);
        let terms = named.operator.0.numerator();
        let deficit =
            |k: usize| terms.monomials().map(|term| term[count + k].saturating_sub(term[k])).max().unwrap_or(0);
        let (deficits, mut parts): (Vec<u32>, _) = ((0..variables).map(deficit).collect(), Vec::new());
        for (key, coefficient) in named.by_derivative() {
            // The variables are followed by their thetas, and then by the symbols.
            let mut part = coefficient.map_monomials(variables + count, |term| {
                let powers = (0..variables).map(|k| term[k] + deficits[k] - key[k]);
                powers.chain(vec![0; variables]).chain(term[variables..].iter().copied()).collect()
            });
            for (k, step) in (0..variables).flat_map(|k| (0..key[k]).map(move |step| (k, step))) {
                let terms = [
                    (power(variables + count, variables + k, 1), BigInt::one()),
                    (vec![0; variables + count], -BigInt::from(step)),
                ];
                part =
                    part.times(context, &Polynomial::new(Sparse::from_terms(variables + count, terms), BigInt::one()))?;
            }
            parts.push(part);
        }
        let whole = Polynomial::sum(context, variables + count, &parts)?;
        let groups = grouped(&whole, count, |term| (term[..variables].to_vec(), term[variables..].to_vec()));
        let groups = groups
            .into_iter()
            .rev()
            .map(|(key, coefficient)| (self.powers(named.names, &key), coefficient, Vec::new()));
        let summands = self.summands(groups.collect(), &[&self.thetas(named), &named.names[variables..]].concat())?;
        if is_equation && summands.first().is_some_and(|first| first.0) {
            return self.in_theta(Named { operator: &weyl::Operator(named.operator.0.negated()), ..named }, true);
        }
        if is_equation || degree(&deficits) == 0 {
            return Ok(summands);
        }
        let scale = self.quotient("1", &self.product(&self.powers(named.names, &deficits)));
        Ok(vec![(false, self.product(&[scale, self.sequence(['(', ')'], &[self.sum(&summands)])]))])
    }

    fn coefficient_list(&self, named: Named) -> Result<String> {
        if named.differentiated().len() > 1 {
            return Err(Error::invalid(
                "a list of coefficients needs an operator with derivatives by only one variable",
            ));
        }
        let groups = named.by_derivative();
        let mut texts = vec!["0".to_string(); groups.first().map_or(1, |highest| degree(&highest.0) as usize + 1)];
        for (key, coefficient) in &groups {
            texts[degree(key) as usize] = self.factored(coefficient, named.names)?;
        }
        Ok(self.list(&texts))
    }

    /// The summands of an operator in the printer's form. An equation is the business of [`Self::equation`].
    pub fn operator(&self, named: Named) -> Result<Vec<Summand>> {
        let whole = match self.form {
            OperatorForm::Collected | OperatorForm::Equation => return self.collected_operator(named),
            OperatorForm::Theta => return self.in_theta(named, false),
            OperatorForm::Coefficients => self.coefficient_list(named)?,
            OperatorForm::Expanded => {
                let names = [named.names, &self.derivatives(named.names)].concat();
                self.terms(&named.operator.0, &weyl::compare_terms, &|monomial| self.powers(&names, monomial))?
            }
        };
        Ok(vec![(false, whole)])
    }

    /// The unknown function with some derivatives.
    fn derived(&self, unknown: &str, names: &[String], orders: &[u32]) -> String {
        let (arguments, order) = (names.join(", "), degree(orders));
        let taken = || names.iter().zip(orders).filter(|own| *own.1 > 0);
        let listed = |item: &dyn Fn(&String, u32) -> String| {
            taken().map(|(name, &k)| item(name, k)).collect::<Vec<_>>().join(", ")
        };
        match self.style {
            Style::Foreign(Dialect::Mathematica) if order == 0 => format!("{unknown}[{arguments}]"),
            Style::Foreign(Dialect::Mathematica) => {
                format!("D[{unknown}[{arguments}], {}]", listed(&|x, k| format!("{{{x}, {k}}}")))
            }
            Style::Foreign(Dialect::SymPy) if order == 0 => format!("Function('{unknown}')({arguments})"),
            Style::Foreign(Dialect::SymPy) => {
                format!("Derivative(Function('{unknown}')({arguments}), {})", listed(&|x, k| format!("({x}, {k})")))
            }
            _ if order == 0 => format!("{unknown}({arguments})"),
            Style::Plain | Style::Latex if names.len() == 1 && order <= 3 => {
                format!("{unknown}{}({arguments})", "'".repeat(order as usize))
            }
            Style::Latex if names.len() == 1 => format!("{unknown}^{{({order})}}({arguments})"),
            Style::Latex => {
                format!("{} {unknown}({arguments})", self.product(&self.powers(&self.derivatives(names), orders)))
            }
            Style::Plain if names.len() == 1 => format!("{unknown}^({order})({arguments})"),
            _ => format!(
                "diff({unknown}({arguments}), {})",
                listed(&|x, k| if k == 1 { x.clone() } else { format!("{x}${k}") })
            ),
        }
    }

    /// [`Self::equation`] for an operator whose scale means nothing.
    pub fn equation_up_to_scale(&self, named: Named) -> Result<Vec<Summand>> {
        if self.form == OperatorForm::Theta { self.in_theta(named, true) } else { self.equation(named) }
    }

    /// The summands of the equation in which an operator kills an unknown function, with the right side in the last.
    pub fn equation(&self, named: Named) -> Result<Vec<Summand>> {
        match self.style {
            _ if self.form != OperatorForm::Equation => return self.operator(named),
            Style::Foreign(Dialect::Sage) => return self.operator(named),
            Style::Foreign(Dialect::Singular | Dialect::Asir | Dialect::Macaulay2) => {
                return Err(Error::invalid("this system has no equations in an unknown function; choose another form"));
            }
            _ => {}
        }
        let (unknown, variables) = (named.free_word(&["y", "u", "f", "w", "g"]), named.variables);
        let shown = |key: &[u32]| vec![self.derived(&unknown, &named.names[..variables], &key[..variables])];
        let mut summands = self.collected_with(named, &shown)?;
        if summands.is_empty() {
            summands.push((false, "0".into()));
        }
        if self.style == Style::Foreign(Dialect::SymPy) {
            return Ok(vec![(false, format!("Eq({}, 0)", self.sum(&summands)))]);
        }
        let relation = if self.style == Style::Foreign(Dialect::Mathematica) { " == 0" } else { " = 0" };
        summands.last_mut().into_iter().for_each(|last| last.1 += relation);
        Ok(summands)
    }
}

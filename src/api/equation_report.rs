//! The text of the results about an ordinary differential equation.

use num_traits::{One, Signed, Zero};

use super::Value;
use super::page::{Page, items};
use crate::control::Result;
use crate::text::{Printer, Style, Summand};

pub const LCLM: &str = "
The least common left multiple has the order {operator_order}:{operator:equation}";

pub const GCRD: &str = "
The greatest common right divisor has the order {operator_order}:{operator:equation}";

pub const PRODUCT: &str = "
The symmetric product has the order {operator_order}:{operator:equation}";

pub const SUBSTITUTED: &str = "
In the new variable, the operator has the order {operator_order}:{operator:equation}";

pub const MINIMAL: &str = "
This factor of order {operator_order} kills the series:{operator:equation}
?order_proved Its order is proved to be the least.
!order_proved Its order is not proved to be the least.";

pub const GUESS: &str = "
The terms suggest this operator of order {operator_order}:{operator:equation}
It is a guess, confirmed by {confirmed:term} beyond those that determine it.";

pub const VALUE: &str = "
The path has the vertices{path:list}
The value at its end, with every digit proved:{decimal:lines}";

pub const TRANSITION: &str = "
The path has the vertices{path:list}
Column j is solution j of the canonical basis at its start, on that at its end. The rows:{matrix:lines}";

pub const SYSTEM: &str = "
The path has the vertices{path:list}
The solution at its end, with every digit proved:{vector:lines}
The matrix with these rows takes the value of a solution at its start to that at its end:{matrix:lines}";

fn field<'a>(record: &'a Value, name: &str) -> &'a Value {
    record.field(name).unwrap_or(record)
}

fn is_true(value: &Value) -> bool {
    matches!(value, Value::Bool(true))
}

/// Writes sums of products in the style of a page.
#[derive(Clone, Copy)]
struct Formula<'a>(Printer<'a>);

impl Formula<'_> {
    /// In brackets, unless it is one name or a natural number.
    fn factor(self, text: &str) -> String {
        let is_atom = text.chars().all(|c| c.is_alphanumeric() || "_\\{}".contains(c)) && !text.contains("frac");
        if is_atom { text.into() } else { self.0.sequence(['(', ')'], &[text.into()]) }
    }

    /// Nothing for the exponent 0.
    fn power(self, base: &str, exponent: &str) -> String {
        match exponent {
            "0" => String::new(),
            "1" => base.into(),
            _ if self.0.style == Style::Latex => format!("{base}^{{{exponent}}}"),
            _ => format!("{base}^{}", self.factor(exponent)),
        }
    }

    fn product(self, factors: &[&str]) -> String {
        let present: Vec<_> = factors.iter().copied().filter(|factor| !factor.is_empty()).collect();
        if present.is_empty() {
            "1".into()
        } else {
            present.join(if self.0.style == Style::Latex { " \\, " } else { "*" })
        }
    }

    /// A coefficient times a formula, unless it is zero.
    fn summand(self, coefficient: &Value, formula: &str) -> Result<Option<Summand>> {
        let number =
            if let Value::Function(function) = coefficient { function.constant() } else { coefficient.as_number() };
        let (is_negative, factor) = match number {
            Some(number) if number.is_zero() => return Ok(None),
            Some(number) if number.abs().is_one() => (number.is_negative(), String::new()),
            Some(number) => (number.is_negative(), self.0.number(&number.abs())?),
            None => (false, self.factor(&coefficient.inline(self.0)?)),
        };
        Ok(Some((is_negative, self.product(&[&factor, formula]))))
    }

    /// The summands of a polynomial, from the constant term up.
    fn ascending(self, coefficients: &Value, base: &str) -> Result<Vec<Summand>> {
        let summand = |(n, coefficient): (usize, &Value)| {
            self.summand(coefficient, &self.power(base, &n.to_string())).transpose()
        };
        items(coefficients).iter().enumerate().filter_map(summand).collect()
    }
}

/// `name` is that of the unknown in a polynomial of exponents.
pub fn scheme(page: &mut Page, points: &Value, name: &str) -> Result<()> {
    let (formula, points) = (Formula(page.printer), items(points));
    page.paragraph().words(if points.is_empty() {
        "There is no singular point."
    } else {
        "The singular points and their exponents:"
    });
    for point in &points {
        match field(point, "polynomial") {
            Value::Text(word) => page.indented().words(word),
            polynomial => page.indented().value(polynomial)?.math(" = 0"),
        };
        if !is_true(field(point, "regular")) {
            page.words(": irregular");
            continue;
        }
        let mut exponents = Vec::new();
        for pair in items(field(point, "exponents")) {
            if let [exponent, Value::Count(count)] = &items(&pair)[..] {
                exponents.extend(vec![exponent.inline(page.printer)?; *count as usize]);
            }
        }
        page.words(": ").math(&exponents.join(", "));
        if let Some(others) = point.field("other_exponents") {
            let mut summands = formula.ascending(others, &page.printer.name(name))?;
            summands.reverse();
            page.words(if exponents.is_empty() { "the roots of " } else { ", and the roots of " })
                .math(&formula.0.sum(&summands));
        }
        if is_true(field(point, "apparent")) {
            page.words(" (apparent)");
        }
    }
    Ok(())
}

/// Series in a local variable.
pub struct Expansion {
    pub variable: Value,
    /// `series` or `solutions`.
    pub field: (&'static str, Value),
    pub epsilon: Option<(String, u32)>,
}

impl Expansion {
    fn write_series(page: &mut Page, coefficients: &Value, base: &str, depth: usize) -> Result<()> {
        let formula = Formula(page.printer);
        let mut summands = formula.ascending(coefficients, base)?;
        summands.push((false, format!("O({})", formula.power(base, &items(coefficients).len().to_string()))));
        page.summands(&summands, depth);
        Ok(())
    }

    pub fn write(&self, page: &mut Page) -> Result<()> {
        let (formula, variable) = (Formula(page.printer), self.variable.inline(page.printer)?);
        let (base, name) =
            (formula.factor(&variable), if page.printer.style == Style::Latex { "\\log" } else { "log" });
        let logarithm = format!("{name}{}", page.printer.sequence(['(', ')'], &[variable]));
        if self.field.0 == "series" {
            Self::write_series(page.paragraph().words("The solution is"), &self.field.1, &base, 1)?;
        } else if items(&self.field.1).is_empty() {
            page.paragraph().words("The only solution is 0.");
        }
        for (solution, number) in items(&self.field.1).iter().zip(1..).filter(|_| self.field.0 != "series") {
            page.paragraph().words(&format!("Solution {number} of the canonical basis is"));
            let (power, mut word) = (formula.power(&base, &field(solution, "exponent").inline(page.printer)?), "");
            for (k, row) in items(field(solution, "coefficients")).iter().enumerate().rev() {
                let divisor = if k > 1 { format!("/{k}!") } else { String::new() };
                let factor = formula.product(&[&power, &(formula.power(&logarithm, &k.to_string()) + &divisor)]);
                match (factor.as_str(), word) {
                    ("1", "") => &mut *page,
                    ("1", _) => page.indented().words("plus"),
                    _ => page.indented().words(word).math(&factor).words(" times"),
                };
                Self::write_series(page, row, &base, if (factor.as_str(), word) == ("1", "") { 1 } else { 2 })?;
                word = "plus ";
            }
        }
        if let Some((name, order)) = &self.epsilon {
            let rest = format!("O({})", formula.power(&page.printer.name(name), &(order + 1).to_string()));
            page.paragraph().words("Each coefficient is given up to ").math(&rest).words(".");
        }
        Ok(())
    }
}

pub fn recurrence(page: &mut Page, variable: &Value, index: &str, polynomials: &Value) -> Result<()> {
    let (formula, index) = (Formula(page.printer), page.printer.name(index));
    let term = |i: usize| if i == 0 { format!("a({index})") } else { format!("a({index}+{i})") };
    let power = formula.power(&formula.factor(&variable.inline(page.printer)?), &index);
    page.paragraph()
        .words("For a solution that is the sum of the ")
        .math(&formula.product(&[&term(0), &power]))
        .words(", this is zero:");
    let polynomials = items(polynomials);
    let summands =
        polynomials.iter().enumerate().rev().filter_map(|(i, own)| formula.summand(own, &term(i)).transpose());
    page.summands(&summands.collect::<Result<Vec<_>>>()?, 1);
    Ok(())
}

pub fn factors(page: &mut Page, factors: &Value, proofs: &Value) -> Result<()> {
    let factors = items(factors);
    page.paragraph().words(match factors.len() {
        0 => "The operator has the order 0, and so no factor.",
        1 => "Up to a rational function, the operator is its own only factor.",
        _ => "Up to a rational function, the operator is the product of these, the leftmost first.",
    });
    for (factor, proof) in factors.iter().zip(items(proofs)) {
        let order = if let Value::Operator(operator) = factor { operator.order() } else { 0 };
        let proved = if is_true(&proof) { "proved" } else { "not proved" };
        page.line().words(&format!("Of order {order}, and {proved} to be irreducible:")).equation(factor)?;
    }
    Ok(())
}

pub fn monodromy(page: &mut Page, base: &Value, loops: &Value) -> Result<()> {
    let loops = items(loops);
    if loops.is_empty() {
        page.paragraph().words("There is no finite singular point, and so no monodromy.");
        return Ok(());
    }
    page.paragraph()
        .words("The matrices act on the canonical basis at ")
        .value(base)?
        .words(". Column j is what becomes of solution j.");
    page.line().words("One after the other, the loops go once round all these points.");
    for (own, number) in loops.iter().zip(1..) {
        page.paragraph().words(&format!("Loop {number} goes anticlockwise round ")).value(field(own, "point"))?;
        if let Some(Value::Count(place)) = own.field("via") {
            page.words(&format!(", with the point of loop {} on its left on the way there", place + 1));
        }
        page.words(":").items(field(own, "matrix"))?;
    }
    Ok(())
}

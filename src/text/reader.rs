//! Reads texts in the names of a ring, by the rules that their survey has settled.

use std::collections::BTreeSet;

use super::Names;
use super::composition::composes;
use super::cursor::Cursor;
use super::formula::{Formula, is_elementary};
use super::label::without_labels;
use super::lexer::{Kind, Token};
use super::list::{Layout, expressions, is_row, without_ending};
use super::notation::{self, Grammar};
use super::parser::{Expression, Parser};
use super::place::syntax_error;
use super::resolve::{Resolver, unnamed_derivatives};
use super::survey::{Source, Survey};
use super::syntax::Syntax;
use crate::control::{Context, Result, meter};
use crate::polynomial::{Fraction, Hyperexponential};
use crate::weyl::{Operator, RationalOperator};

/// What a survey has settled.
#[derive(Clone, PartialEq)]
pub struct Rules {
    pub(super) syntax: &'static Syntax,
    /// The keys that are dropped before `=`.
    pub(super) labels: BTreeSet<String>,
    /// Whether `D` and `d1` are derivatives, since no other is named.
    pub(super) has_unnamed_derivatives: bool,
}

/// Operators, one row after the other.
pub struct Rows {
    pub entries: Vec<RationalOperator>,
    /// That of each row, if they stood in rows.
    pub length: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub context: &'a Context,
    pub(super) names: &'a Names,
    rules: &'a Rules,
}

impl<'a> Reader<'a> {
    pub fn new(context: &'a Context, names: &'a Names, rules: &'a Rules) -> Self {
        Self { context, names, rules }
    }

    /// Reads a text that stands on its own.
    pub fn alone<T>(
        context: &Context,
        names: &Names,
        source: Source,
        read: impl FnOnce(Reader) -> Result<T>,
    ) -> Result<T> {
        context.guard(|| {
            let mut survey = Survey::new(names.syntax);
            survey.add(source)?;
            survey.settle_labels(names, true)?;
            read(Reader::new(context, names, &survey.rules(names)?))
        })
    }

    pub(super) fn syntax(self) -> &'static Syntax {
        self.rules.syntax
    }

    /// `names` are those of the ring, for an operator with their derivatives.
    fn tokens(self, names: &Names, text: &str, grammar: Grammar) -> Result<Vec<Token>> {
        let tokens = without_labels(text, notation::tokens(text, self.syntax(), grammar)?, &self.rules.labels);
        Resolver::new(names).resolved(text, tokens, self.syntax(), grammar)
    }

    /// The value of an [`Self::expression`].
    #[cfg(test)]
    pub fn function(self, text: &str) -> Result<Fraction> {
        self.expression(text).map(|expression| expression.value)
    }

    /// One expression, perhaps with closing punctuation.
    pub fn expression(self, text: &str) -> Result<Expression> {
        Parser::new(self, text, without_ending(&self.tokens(self.names, text, Grammar::Function)?)).expression()
    }

    pub fn integrand(self, text: &str) -> Result<Expression<Hyperexponential>> {
        Parser::new(self, text, without_ending(&self.tokens(self.names, text, Grammar::Integrand)?)).integrand()
    }

    /// Whether a text has an elementary function, pi, or a power that no rational function has.
    pub fn is_analytic(self, text: &str) -> bool {
        let is_analytic = |rest: &[Token]| match &rest[0].kind {
            Kind::Word(word) => is_elementary(word) && self.names.find(word).is_none(),
            Kind::Euler | Kind::Root(_) => true,
            Kind::Caret => {
                let mut exponent = Cursor(&rest[1..]);
                exponent.eat(Kind::Minus);
                exponent.peek().is_some_and(Kind::begins_factor)
                    && !exponent.rational().is_some_and(|value| value.is_integer())
            }
            _ => false,
        };
        let tokens = self.tokens(self.names, text, Grammar::Germ);
        let tokens = tokens.or_else(|_| notation::tokens(text, self.syntax(), Grammar::Germ)).unwrap_or_default();
        (0..tokens.len()).any(|at| is_analytic(&tokens[at..]))
    }

    /// Adds some germs to a formula, and returns their places. Without a layout the text is one.
    pub fn germs(self, text: &str, layout: Option<Layout>, formula: &mut Formula) -> Result<Vec<usize>> {
        let tokens = self.tokens(self.names, text, Grammar::Germ)?;
        let items = match layout {
            Some(layout) => expressions(text, &tokens, layout, self.syntax())?,
            None => vec![without_ending(&tokens)],
        };
        items.into_iter().map(|item| Parser::new(self, text, item).germ(formula)).collect()
    }

    /// The quotient of which a text is the class, and the contents of its square brackets.
    pub fn class(self, text: &str) -> Result<(Fraction, Vec<Fraction>)> {
        Parser::new(self, text, without_ending(&self.tokens(self.names, text, Grammar::Class)?)).class()
    }

    /// Expressions or equations. An equation stands for its left side minus its right.
    pub fn functions(self, text: &str, layout: Layout) -> Result<Vec<Fraction>> {
        Ok(self.expressions(text, layout)?.into_iter().map(|expression| expression.value).collect())
    }

    /// The same with what each divides by.
    pub fn expressions(self, text: &str, layout: Layout) -> Result<Vec<Expression>> {
        let tokens = self.tokens(self.names, text, Grammar::Function)?;
        let items = expressions(text, &tokens, layout, self.syntax())?;
        meter::afford::<[Expression; 2]>(items.len());
        let read = if layout == Layout::Row { Parser::expression } else { Parser::equation };
        items.into_iter().map(|item| read(Parser::new(self, text, item))).collect()
    }

    fn with_derivatives(self) -> Result<Names> {
        let (mut names, count) = (self.names.with_derivatives()?, self.names.len());
        if self.rules.has_unnamed_derivatives {
            let unnamed = unnamed_derivatives(&self.names.keys[..count - self.names.parameters]);
            names.aliases.extend(unnamed.into_iter().map(|(alias, variable)| (alias, count + variable)));
        }
        Ok(names)
    }

    fn rational_operator(
        self,
        names: &Names,
        text: &str,
        tokens: &[Token],
        is_listed: bool,
    ) -> Result<RationalOperator> {
        let parser =
            Parser::new(self, text, tokens).of_operators(composes(text, tokens, names, self.syntax().products)?);
        let terms = if is_listed { parser.equation()? } else { parser.expression()? }.value;
        RationalOperator::new(terms).map_err(|error| syntax_error(text, tokens[0].start, &error.to_string()))
    }

    fn operator_of(self, names: &Names, text: &str, tokens: &[Token], is_listed: bool) -> Result<Operator> {
        let complaint = "this operator has a denominator, and here its coefficients must be polynomials";
        let operator = self.rational_operator(names, text, tokens, is_listed)?;
        operator.polynomial().ok_or_else(|| syntax_error(text, tokens[0].start, complaint))
    }

    pub fn operator(self, text: &str) -> Result<Operator> {
        let names = self.with_derivatives()?;
        self.operator_of(&names, text, without_ending(&self.tokens(&names, text, Grammar::Operator)?), false)
    }

    pub fn operators(self, text: &str, layout: Layout) -> Result<Vec<Operator>> {
        let names = self.with_derivatives()?;
        let tokens = self.tokens(&names, text, Grammar::Operator)?;
        let items = expressions(text, &tokens, layout, self.syntax())?;
        meter::afford::<[Operator; 2]>(items.len());
        items.into_iter().map(|item| self.operator_of(&names, text, item, true)).collect()
    }

    /// Operators with rational coefficients, or rows of them in brackets.
    pub fn rows(self, text: &str, layout: Layout) -> Result<Rows> {
        let names = self.with_derivatives()?;
        let tokens = self.tokens(&names, text, Grammar::Operator)?;
        let (items, mut entries, mut length) = (expressions(text, &tokens, layout, self.syntax())?, Vec::new(), None);
        meter::afford::<[RationalOperator; 2]>(items.len());
        for item in items {
            let row = if is_row(item) { expressions(text, item, Layout::Flowing, self.syntax())? } else { vec![item] };
            if length.replace(row.len()).is_some_and(|earlier| earlier != row.len()) {
                return Err(syntax_error(text, item[0].start, "this row has another length than the one before it"));
            }
            for entry in row {
                entries.push(self.rational_operator(&names, text, entry, true)?);
            }
        }
        Ok(Rows { entries, length: length.filter(|&length| length > 1) })
    }
}

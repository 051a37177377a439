//! Rewrites the notations that need no names to be understood: SymPy's `Eq` and `Poly`, ranges of names, and roots.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::cursor::Cursor;
use super::derivative::with_plain_derivatives;
use super::lexer::{self, Gap, Kind, Token};
use super::place::syntax_error;
use super::radical::Power;
use super::syntax::Syntax;
use crate::control::{Result, limits, meter};

/// What a text is read as.
#[derive(Clone, Copy, PartialEq)]
pub enum Grammar {
    Function,
    /// A function, in which the names of elementary functions and pi have their meaning.
    Germ,
    Integrand,
    Class,
    Operator,
}

/// The tokens of a text, with each of these notations in its plain form.
pub fn tokens(text: &str, syntax: &Syntax, grammar: Grammar) -> Result<Vec<Token>> {
    let tokens = with_plain_derivatives(text, lexer::tokens(text, syntax)?, grammar == Grammar::Operator)?;
    let is_upper_index = |run: &&[Token]| {
        run.iter().map(|token| &token.kind).take(3).eq(&[Kind::Caret, Kind::Open('}'), Kind::Open(')')])
            && matches!(run[3].kind, Kind::Number(_, true))
            && run[4].kind == Kind::Close(')')
    };
    if let Some(run) = tokens.windows(5).find(is_upper_index) {
        return Err(syntax_error(
            text,
            run[0].start,
            "this could be an exponent, an index or a derivative; remove the brackets for an exponent",
        ));
    }
    Ok(with_radicals(with_ranges_listed(text, without_wrappers(text, tokens)?)?))
}

fn begins_item(before: &[Token], token: &Token) -> bool {
    before.last().is_none_or(|last| {
        last.kind.separates()
            || matches!(last.kind, Kind::Open(_) | Kind::Equals | Kind::Defines)
            || token.gap >= Gap::LineBreak && last.kind.ends_factor()
    })
}

fn ends_item(after: Option<&Token>) -> bool {
    after.is_none_or(|next| {
        next.kind.separates()
            || matches!(next.kind, Kind::Close(_))
            || next.gap >= Gap::LineBreak && next.kind.begins_factor()
    })
}

/// `Eq(a, b)` becomes `(a) = (b)`, and `Poly(f, x, y)` becomes `(f + 0*x + 0*y)`, which keeps its variables.
fn without_wrappers(text: &str, tokens: Vec<Token>) -> Result<Vec<Token>> {
    let is_wrapper = |pair: &[Token]| matches!(pair[0].word(), Some("Eq" | "Poly")) && pair[1].kind == Kind::Open(')');
    if !tokens.windows(2).any(is_wrapper) {
        return Ok(tokens);
    }
    meter::afford::<[Token; 2]>(tokens.len());
    let (mut plain, mut open, mut at) = (Vec::with_capacity(tokens.len()), Vec::new(), 0);
    while let Some(token) = tokens.get(at) {
        meter::spend(50);
        let refuse = |complaint| Err(syntax_error(text, token.start, complaint));
        let mut kinds = vec![token.kind.clone()];
        match (&token.kind, open.last().copied().flatten()) {
            (Kind::Word(word), _) if tokens.get(at..at + 2).is_some_and(is_wrapper) => {
                if word == "Eq" && !begins_item(&plain, token) {
                    return refuse("an equation cannot be part of an expression");
                }
                open.push(Some(word.as_str()));
                (kinds, at) = (vec![Kind::Open(')')], at + 1);
            }
            (Kind::Open(_), _) => open.push(None),
            (Kind::Close(_), Some("Eq")) if !ends_item(tokens.get(at + 1)) => {
                return refuse("an equation cannot be part of an expression");
            }
            (Kind::Close(_), _) => _ = open.pop(),
            (Kind::Comma, Some("Eq")) => kinds = vec![Kind::Close(')'), Kind::Equals, Kind::Open(')')],
            (Kind::Comma, Some(_)) => {
                kinds = vec![Kind::Plus, Kind::Number(BigRational::zero().into(), true), Kind::Times]
            }
            (Kind::Equals, Some(_)) => {
                return refuse("this option is not supported: coefficients have characteristic zero");
            }
            _ => {}
        }
        plain.extend(kinds.into_iter().map(|kind| token.with(kind)));
        at += 1;
    }
    Ok(plain)
}

/// The keys of the names from one number to another, in either direction.
fn numbered(stems: &[String], first: &BigInt, last: &BigInt) -> Result<Vec<String>> {
    let count = (last - first).abs() + 1;
    limits::VARIABLES.check(&count * stems.len())?;
    let step = (last - first).signum();
    let indices: Vec<BigInt> = (0..u32::try_from(count).unwrap_or(0)).map(|k| first + &step * k).collect();
    Ok(stems.iter().flat_map(|stem| indices.iter().map(move |index| format!("{stem}_{index}"))).collect())
}

impl Cursor<'_> {
    /// The keys of Singular's `x(1..2)(1..3)` or Macaulay2's `x_1..x_3`.
    fn range(&mut self) -> Option<Result<Vec<String>>> {
        let word = self.word()?;
        if self.eat(Kind::Range).is_some() {
            let ((stem, first), (same, last)) = (word.rsplit_once('_')?, self.word()?.rsplit_once('_')?);
            return (stem == same).then_some(numbered(&[stem.into()], &first.parse().ok()?, &last.parse().ok()?));
        }
        let (mut keys, mut is_range) = (Ok(vec![word.to_string()]), false);
        while self.eat(Kind::Open(')')).is_some() {
            let first = self.natural()?;
            let last =
                if self.eat(Kind::Range).is_some() { self.natural().inspect(|_| is_range = true)? } else { first };
            self.eat(Kind::Close(')'))?;
            keys = keys.and_then(|stems| numbered(&stems, first, last));
        }
        is_range.then_some(keys)
    }

    /// A root of a number, written with the sign of a root or as `root(2,5)`.
    fn root(&mut self) -> Option<Power> {
        if let &Kind::Root(index) = self.peek()? {
            self.take(1);
            return Some(Power::root(self.rational()?, index));
        }
        self.word().filter(|word| *word == "root").and_then(|_| self.eat(Kind::Open(')')))?;
        let (radicand, _, index) = (self.natural()?, self.eat(Kind::Comma)?, self.natural()?);
        self.eat(Kind::Close(')'))?;
        Some(Power::root(radicand.clone().into(), index.try_into().ok().filter(|&index| index > 0)?))
    }
}

/// Each range becomes its names, with commas between them.
pub(super) fn with_ranges_listed(text: &str, tokens: Vec<Token>) -> Result<Vec<Token>> {
    if !tokens.iter().any(|token| token.kind == Kind::Range) {
        return Ok(tokens);
    }
    let (mut listed, mut rest) = (Vec::new(), &tokens[..]);
    while let Some(token) = rest.first() {
        meter::spend(50);
        meter::afford::<Token>(if listed.len() + 1000 > listed.capacity() { listed.len() } else { 0 });
        let mut cursor = Cursor(rest);
        match cursor.range().filter(|_| begins_item(&listed, token) && ends_item(cursor.0.first())) {
            Some(keys) => {
                let whole = Token { end: rest[rest.len() - cursor.0.len() - 1].end, ..token.clone() };
                listed.extend(keys?.into_iter().flat_map(|key| [whole.with(Kind::Word(key)), whole.with(Kind::Comma)]));
                listed.pop();
                rest = cursor.0;
            }
            None if token.kind == Kind::Range => {
                return Err(syntax_error(text, token.start, "'..' is understood only in a list of names, as x(1..3)"));
            }
            None => {
                listed.push(token.clone());
                rest = &rest[1..];
            }
        }
    }
    Ok(listed)
}

/// Where the number with which some tokens end begins, if an exponent after it raises just that number.
fn base_before(tokens: &[Token]) -> Option<(usize, BigRational)> {
    [1, 3, 4, 5, 6].into_iter().find_map(|length| {
        let start = tokens.len().checked_sub(length)?;
        let is_apart = tokens[..start].last().is_none_or(|before| match before.kind {
            Kind::Caret | Kind::Fraction | Kind::Root(_) | Kind::Word(_) | Kind::Close(_) | Kind::Number(..) => false,
            // The exponent of x^-2^(1/2).
            Kind::Minus | Kind::Plus => start < 2 || tokens[start - 2].kind != Kind::Caret,
            _ => true,
        });
        let mut cursor = Cursor(&tokens[start..]);
        let base = cursor.rational().filter(|_| cursor.0.is_empty() && is_apart)?;
        Some((start, base))
    })
}

/// Roots of numbers become one token each, and the names of the functions for roots become their signs.
fn with_radicals(mut tokens: Vec<Token>) -> Vec<Token> {
    let mut has_root = false;
    for at in 1..tokens.len() {
        meter::spend(10);
        match (&tokens[at - 1].kind, &tokens[at].kind) {
            (Kind::Word(word), Kind::Open(_)) => match word.as_str() {
                "sqrt" | "Sqrt" => tokens[at - 1].kind = Kind::Root(2),
                "cbrt" | "CubeRoot" => tokens[at - 1].kind = Kind::Root(3),
                word => has_root |= word == "root",
            },
            (Kind::Caret, next) => has_root |= !matches!(next, Kind::Number(_, true)),
            _ => {}
        }
        has_root |= matches!(tokens[at - 1].kind, Kind::Root(_));
    }
    if !has_root {
        return tokens;
    }
    meter::afford::<Token>(tokens.len());
    let (mut plain, mut rest) = (Vec::<Token>::with_capacity(tokens.len()), &tokens[..]);
    while let Some(token) = rest.first() {
        meter::spend(100);
        let mut cursor = Cursor(rest);
        let found = match cursor.eat(Kind::Caret) {
            Some(_) => cursor.rational().filter(|_| !cursor.peek().is_some_and(Kind::raises)).and_then(|exponent| {
                let (start, base) = base_before(&plain)?;
                Some((start, Power { base, exponent }))
            }),
            None => cursor.root().map(|power| (plain.len(), power)),
        };
        // Systems differ on the higher roots of negative numbers.
        let is_principal = |Power { base, exponent }: &Power| {
            !exponent.is_integer() && (!base.is_negative() || *exponent.denom() == BigInt::from(2))
        };
        match found.filter(|found| is_principal(&found.1)) {
            Some((start, power)) => {
                let first = plain.get(start).unwrap_or(token).with(Kind::Radical(Box::new(power)));
                plain.truncate(start);
                plain.push(Token { end: rest[rest.len() - cursor.0.len() - 1].end, ..first });
                rest = cursor.0;
            }
            None => {
                plain.push(token.clone());
                rest = &rest[1..];
            }
        }
    }
    plain
}

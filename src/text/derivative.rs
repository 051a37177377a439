//! Derivatives written as quotients, such as `d/dx` or `\frac{\partial^2}{\partial x \partial y}`.

use num_traits::Signed;

use super::cursor::Cursor;
use super::lexer::{Gap, Kind, PARTIALS, Token};
use super::place::syntax_error;
use super::word::indexed_readings;
use crate::control::{Result, meter};

/// Whether a word is a mark and then a name or a number, as `dx`, `d_x` and `d_1` are.
fn is_derivative(word: &str) -> bool {
    word.strip_prefix('d').is_some_and(|rest| rest.trim_start_matches('_').starts_with(char::is_alphanumeric))
}

impl Cursor<'_> {
    /// `dx` or `d x`, as one word and its indices.
    fn differential(&mut self) -> Option<Vec<Token>> {
        let mark = if self.eat(Kind::Word("d".into())).is_some() { "d" } else { "" };
        let Kind::Word(word) = &self.0.first()?.kind else { return None };
        let mut tokens = self.take(indexed_readings(word, self.0).pop()?.1).to_vec();
        let word = format!("{mark}{word}");
        tokens[0].kind = is_derivative(&word).then_some(Kind::Word(word))?;
        Some(tokens)
    }

    /// A whole quotient, as the product of its differentials in braces, if the orders above and below agree.
    fn derivative(&mut self) -> Option<Vec<Token>> {
        let first = self.0.first()?;
        let braced = self.eat(Kind::Fraction).is_some();
        if braced {
            self.eat(Kind::Open('}'))?;
        }
        self.eat(Kind::Word("d".into()))?;
        let mut order = self.power().0;
        let close = if braced {
            self.eat(Kind::Close('}')).and_then(|_| self.eat(Kind::Open('}'))).map(|_| Some('}'))?
        } else {
            self.eat(Kind::Divide).map(|_| self.eat(Kind::Open(')')).map(|_| ')'))?
        };
        let mut product = vec![first.with(Kind::Open('}'))];
        while order.is_positive() {
            product.extend(self.differential()?);
            let (exponent, tokens) = self.power();
            product.extend_from_slice(tokens);
            order -= exponent;
        }
        let end = close.map_or(product.last(), |close| self.eat(Kind::Close(close)))?.end;
        product.push(Token { kind: Kind::Close('}'), start: end, end, gap: Gap::Narrow });
        (!order.is_negative()).then_some(product)
    }
}

fn quotients_as_products(mut rest: &[Token]) -> Vec<Token> {
    meter::afford::<Token>(rest.len());
    let mut plain = Vec::with_capacity(rest.len());
    while let Some(token) = rest.first() {
        meter::spend(50);
        let mut cursor = Cursor(rest);
        if let Some(product) = cursor.derivative() {
            plain.extend(product);
            rest = cursor.0;
        } else {
            plain.push(token.clone());
            rest = &rest[1..];
        }
    }
    plain
}

/// In an operator, rewrites such quotients as products. In any text, refuses a ∂ that names no variable.
pub fn with_plain_derivatives(text: &str, tokens: Vec<Token>, operator: bool) -> Result<Vec<Token>> {
    let tokens = if operator { quotients_as_products(&tokens) } else { tokens };
    let is_stray = |token: &&Token| {
        matches!(&token.kind, Kind::Word(word) if !is_derivative(word))
            && PARTIALS.iter().any(|mark| text[token.start..].starts_with(mark))
    };
    match tokens.iter().find(is_stray) {
        Some(token) => {
            Err(syntax_error(text, token.start, "this derivative is not understood; write ∂_x^2 or ∂^2/∂x^2"))
        }
        None => Ok(tokens),
    }
}

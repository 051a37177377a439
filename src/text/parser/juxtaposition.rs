//! Products without a sign, which are taken only where they have one reading.

use super::Parser;
use crate::control::Result;
use crate::text::cursor::Cursor;
use crate::text::lexer::{Gap, Kind, Token};
use crate::text::place::syntax_error;
use crate::text::syntax::Bar;

/// Whether some tokens are what numbers an equation or a prompt: `(2)`, `(3.1)`, `(2a)`, `(b)` or `[3]`.
fn is_tag(tokens: &[Token]) -> bool {
    let [Token { kind: Kind::Open(')' | ']'), .. }, inside @ .., Token { kind: Kind::Close(_), .. }] = tokens else {
        return false;
    };
    match inside {
        [number @ Token { kind: Kind::Number(..), .. }] => number.end - number.start <= 5,
        [Token { kind: Kind::Variable(_, None), .. }] => true,
        [number @ Token { kind: Kind::Number(..), .. }, letter @ Token { kind: Kind::Variable(_, None), .. }] => {
            number.end == letter.start
        }
        _ => false,
    }
}

impl Parser<'_> {
    /// Refuses what may be the number of an item in a list, as in `1. x^2` or `(2) y`.
    pub(super) fn check_numbering(&self) -> Result<()> {
        let tokens = self.tokens;
        let is_apart = |at: usize| tokens.get(at).is_some_and(|next| at > 0 && next.start > tokens[at - 1].end);
        let begins_factor = |at: usize| tokens.get(at).is_some_and(|next| next.kind.begins_factor());
        let typed = |token: &Token| &self.text[token.start..token.end];
        let is_item = tokens.first().is_some_and(|first| {
            let is_ordinal = matches!(first.kind, Kind::Number(..)) && typed(first).ends_with('.');
            is_ordinal && (is_apart(1) || begins_factor(1)) || typed(first) == "1" && is_apart(1) && begins_factor(1)
        });
        // A sign that touches what follows it is no minus between two terms.
        let begins_expression = |at: usize| begins_factor(at) || tokens[at].kind == Kind::Minus && !is_apart(at + 1);
        let leads = (3..=4).any(|length| is_apart(length) && is_tag(&tokens[..length]) && begins_expression(length));
        let leads =
            leads || begins_factor(3) && is_tag(&tokens[..3]) && matches!(tokens[1].kind, Kind::Number(_, true));
        let mut starts = (3..=4).filter_map(|length| tokens.len().checked_sub(length));
        let trailing = starts.find(|&at| is_apart(at) && tokens[at - 1].kind.ends_factor() && is_tag(&tokens[at..]));
        match trailing.or((is_item || leads).then_some(0)).filter(|_| !self.syntax.is_code) {
            Some(at) => Err(syntax_error(
                self.text,
                tokens[at].start,
                "this could be a factor, a prompt or the number of an equation; write * or remove it",
            )),
            None => Ok(()),
        }
    }

    /// Refuses the minus of `x - 1 \quad -y`, which may begin another expression.
    pub(super) fn check_sign(&self) -> Result<()> {
        match &self.tokens[self.at..] {
            [sign @ Token { kind: Kind::Minus, gap: Gap::Wide, .. }, next, ..]
                if next.start == sign.end && !self.text[..sign.start].ends_with('&') && !self.syntax.is_code =>
            {
                self.refuse(
                    "this could begin an expression or continue one; put a comma before it, or a space after it",
                )
            }
            _ => Ok(()),
        }
    }

    /// Moves on to the next factor of a product, if there is one, and returns whether it divides.
    pub(super) fn next_factor(&mut self, after_division: bool) -> Result<Option<bool>> {
        match self.peek() {
            Some(sign @ (Kind::Times | Kind::Divide | Kind::ExactDivide)) => {
                self.at += 1;
                Ok(Some(*sign != Kind::Times))
            }
            Some(next) if next.begins_factor() => self.juxtaposed(after_division).map(Some),
            _ => Ok(None),
        }
    }

    /// Whether the factor that follows without a sign divides.
    fn juxtaposed(&self, after_division: bool) -> Result<bool> {
        let (last, next) = (&self.tokens[self.at - 1], &self.tokens[self.at]);
        let before: Vec<&Kind> = self.tokens[..self.at].iter().rev().take(4).map(|token| &token.kind).collect();
        let follows_exponent = matches!(before[..], [Kind::Number(..), Kind::Caret, ..]);
        if matches!(next.kind, Kind::Number(..)) {
            return self.refuse("an operator is missing before this number; write * or ^");
        }
        if next.gap != Gap::Narrow {
            return self.refuse("an operator or a comma is missing at this gap or line break");
        }
        if matches!(last.kind, Kind::Radical(_))
            && self.text[last.start..].starts_with(['√', '∛'])
            && !self.text[..last.end].ends_with(')')
            && last.end == next.start
        {
            return self.refuse("this factor could belong under the root or not; write * or brackets");
        }
        if self.syntax.coefficients_bind && follows_exponent {
            return self.refuse("in that system this factor belongs to the exponent; write *");
        }
        if matches!(last.kind, Kind::Number(_, true))
            && !follows_exponent
            && next.kind == Kind::Fraction
            && Cursor(&self.tokens[self.at..]).rational().is_some()
        {
            return self.refuse("this could be a mixed number or a product; write + or *");
        }
        // Singular's 3/2x is a coefficient times x.
        let is_coefficient = match before[..] {
            [_, _, _, Kind::Caret | Kind::Divide | Kind::ExactDivide] => false,
            [Kind::Number(_, true), Kind::Divide, Kind::Number(_, true), ..] => true,
            _ => false,
        };
        match self.syntax.bar {
            _ if !after_division => Ok(false),
            Bar::Above => Ok(false),
            Bar::Below => Ok(true),
            _ if is_coefficient => Ok(false),
            Bar::BelowMonomial => Ok(true),
            Bar::Unknown => {
                self.refuse("this factor could belong above or below the fraction bar; write * or brackets")
            }
        }
    }
}

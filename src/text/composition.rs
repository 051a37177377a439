//! Whether the products of an operator compose. Asir prints `dx*x` for x*dx, where other systems mean x*dx + 1.

use std::collections::BTreeSet;

use super::Names;
use super::lexer::{Kind, Token};
use super::place::syntax_error;
use super::syntax::Products;
use crate::control::{Result, meter};

/// The variables and derivatives of a bracket, and of the product that is being read in it.
#[derive(Default)]
struct Level {
    all: BTreeSet<usize>,
    product: BTreeSet<usize>,
}

/// The orders in which variables and their own derivatives stand in the products of one operator.
#[derive(Default)]
struct Orders {
    /// The variables that follow their derivative, and the byte at which they do.
    reversed: Vec<(usize, usize)>,
    normal: BTreeSet<usize>,
}

impl Orders {
    /// The derivative of variable k is variable `count` + k.
    fn of(tokens: &[Token], count: usize) -> Self {
        let (mut orders, mut levels) = (Self::default(), vec![Level::default()]);
        for (at, token) in tokens.iter().enumerate() {
            meter::spend(100);
            let factor = match token.kind {
                Kind::Variable(variable, _) => BTreeSet::from([variable]),
                Kind::Close(_) if levels.len() > 1 => levels.pop().unwrap_or_default().all,
                Kind::Open(_) => {
                    levels.push(Level::default());
                    continue;
                }
                _ => BTreeSet::new(),
            };
            let Some(level) = levels.last_mut() else { break };
            if matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Equals)
                && at > 0
                && tokens[at - 1].kind.ends_factor()
            {
                level.product.clear();
            }
            // No system prints the bracket of dx*(x), and the parser refuses dx/x itself.
            let is_marked =
                matches!(token.kind, Kind::Close(_)) && at > 1 && matches!(tokens[at - 2].kind, Kind::Open(_));
            let is_plain = !is_marked && !tokens[..at].last().is_some_and(|last| last.kind == Kind::Divide);
            // A power is a product with itself.
            if tokens.get(at + 1).is_some_and(|next| next.kind.raises()) {
                level.product.extend(&factor);
            }
            for &variable in &factor {
                if variable >= count && level.product.contains(&(variable - count)) {
                    orders.normal.insert(variable - count);
                } else if is_plain
                    && level.product.contains(&(variable + count))
                    && orders.reversed.iter().all(|known| known.0 != variable)
                {
                    orders.reversed.push((variable, token.start));
                }
            }
            level.product.extend(&factor);
            level.all.extend(factor);
        }
        orders
    }
}

/// Asir prints a bracket only at the start of a product, with no exponent, and each derivative as `d` and a name.
fn has_asirs_form(text: &str, tokens: &[Token], count: usize) -> bool {
    tokens.iter().enumerate().all(|(at, token)| match token.kind {
        Kind::Open(close) => {
            let begins = tokens[..at]
                .last()
                .is_none_or(|last| matches!(last.kind, Kind::Plus | Kind::Minus | Kind::Open(_) | Kind::Caret));
            begins && close != '}'
        }
        Kind::Close(_) => !tokens.get(at + 1).is_some_and(|next| next.kind.raises()),
        Kind::Variable(variable, _) if variable >= count => !text[token.start..].starts_with(['D', '∂', '\\']),
        _ => true,
    })
}

/// Whether to compose the factors of this operator, or else to let them commute. `names` end in the derivatives.
pub fn composes(text: &str, tokens: &[Token], names: &Names, products: Products) -> Result<bool> {
    if products == Products::Commute {
        return Ok(false);
    }
    let count = names.len() / 2;
    let Orders { reversed, normal } = Orders::of(tokens, count);
    let doubtful = match products {
        Products::Either => reversed.first(),
        // So Python writes powers, whose symbols may commute.
        Products::Unknown if text.contains("**") => reversed.iter().find(|found| !normal.contains(&found.0)),
        // No system prints both orders.
        Products::Unknown if has_asirs_form(text, tokens, count) => {
            reversed.iter().find(|found| !normal.contains(&found.0))
        }
        _ => None,
    };
    doubtful.map_or(Ok(true), |&(variable, at)| {
        let (x, dx) = (&names.written[variable], &names.written[count + variable]);
        let complaint = format!(
            "{dx}*{x} is {x}*{dx} as Asir prints it, and {x}*{dx} + 1 as a composition; \
             for the first write {x}*{dx} or use --from asir, and for the second write {dx}*({x}) or use --from singular"
        );
        Err(syntax_error(text, at, &complaint))
    })
}

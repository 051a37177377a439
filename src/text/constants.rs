//! The algebraic constants that a text may hold without declaring them: `I`, and `Sqrt[n]` or `sqrt(n)`.

use num_bigint::BigInt;

use super::label::without_labels;
use super::lexer::{self, Kind};
use crate::control::{Result, meter};

/// The name of each as it is written, and its minimal polynomial.
pub fn constants_in(text: &str) -> Result<Vec<(String, Vec<BigInt>)>> {
    let tokens = without_labels(text, lexer::tokens(text, true)?, &|rest| rest[0].kind == Kind::Word("I".into()));
    let found = (0..tokens.len()).filter_map(|at| {
        meter::spend(50);
        let (length, square) = match tokens[at..].iter().take(4).map(|token| &token.kind).collect::<Vec<_>>()[..] {
            [Kind::Word(word), ..] if word == "I" => (1, BigInt::from(-1)),
            [Kind::Word(word), Kind::Open(')' | ']'), Kind::Number(square, true), Kind::Close(_)]
                if word.eq_ignore_ascii_case("sqrt") =>
            {
                (4, square.to_integer())
            }
            _ => return None,
        };
        Some((text[tokens[at].start..tokens[at + length - 1].end].to_string(), vec![-square, 0.into(), 1.into()]))
    });
    Ok(found.collect())
}

//! Labels in pasted text: `I[1]=`, `f_1 &=`, `ideal I =`, `o3 =`, `Out[3]=`.

use super::lexer::{Gap, Kind, Token};
use super::names::indexed_readings;
use crate::control::meter;

/// The tokens without the labels that begin expressions. A label is one word before a single `=`, if it follows a type
/// or `is_label` accepts the tokens from it on.
pub fn without_labels(text: &str, tokens: Vec<Token>, is_label: &dyn Fn(&[Token]) -> bool) -> Vec<Token> {
    let label_length = |rest: &[Token]| {
        let word = |at: usize| match rest.get(at) {
            Some(Token { kind: Kind::Word(word), .. }) => Some(word.as_str()),
            _ => None,
        };
        let typed = matches!(word(0), Some("ideal" | "poly")) && word(1).is_some();
        let name = &rest[usize::from(typed)..];
        let length = indexed_readings(word(typed.into())?, name).pop()?.1;
        let assigns = name.get(length).is_some_and(|sign| &text[sign.start..sign.end] == "=");
        (assigns && name.len() > length + 1 && (typed || is_label(name))).then_some(usize::from(typed) + length + 1)
    };
    if !tokens.iter().any(|token| token.kind == Kind::Equals) {
        return tokens;
    }
    meter::afford::<Token>(tokens.len());
    let (mut kept, mut at) = (Vec::<Token>::with_capacity(tokens.len()), 0);
    while at < tokens.len() {
        meter::spend(50);
        let begins = tokens[at].gap == Gap::LineBreak
            || matches!(kept.last().map(|last| &last.kind), Some(Kind::Comma | Kind::Stop));
        let skipped = begins.then(|| label_length(&tokens[at..])).flatten().unwrap_or(0);
        // A label also tells that a new expression begins.
        if skipped > 0 && kept.last().is_some_and(|last| !matches!(last.kind, Kind::Comma | Kind::Stop | Kind::Open(_)))
        {
            kept.push(Token { kind: Kind::Comma, ..tokens[at].clone() });
        }
        kept.push(tokens[at + skipped].clone());
        at += skipped + 1;
    }
    kept
}

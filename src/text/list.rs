//! Cuts a text into its expressions.

use super::Names;
use super::lexer::{Gap, Kind, Token};
use super::parser::Parser;
use super::place::syntax_error;
use crate::control::{Context, Result};
use crate::polynomial::{Fraction, Hyperexponential};

/// What a line break means.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// Nothing: only commas and semicolons separate.
    Flowing,
    /// It ends an expression, unless the text has commas or semicolons for that.
    Lines,
}

/// The depth of brackets outside each token.
fn depths(tokens: &[Token]) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, |depth, token| {
        *depth -= isize::from(matches!(token.kind, Kind::Close(_)));
        let outside = *depth;
        *depth += isize::from(matches!(token.kind, Kind::Open(_)));
        Some(outside)
    })
}

fn is_separator(token: &Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Stop)
}

fn without_ending(tokens: &[Token]) -> &[Token] {
    &tokens[..tokens.iter().rposition(|token| !is_separator(token)).map_or(0, |last| last + 1)]
}

/// The tokens without closing punctuation, `ideal`, and brackets around them all; and whether there were brackets.
pub(super) fn unwrapped(tokens: &[Token]) -> (&[Token], bool) {
    let tokens = match without_ending(tokens) {
        [Token { kind: Kind::Word(word), .. }, rest @ ..] if word.eq_ignore_ascii_case("ideal") => rest,
        tokens => tokens,
    };
    match tokens {
        [Token { kind: Kind::Open(open), .. }, inside @ .., Token { kind: Kind::Close(close), .. }]
            if open == close && depths(inside).all(|depth| depth >= 0) =>
        {
            (without_ending(inside), true)
        }
        _ => (tokens, false),
    }
}

/// One expression, perhaps with closing punctuation.
pub fn parse_one(context: &Context, names: &Names, text: &str) -> Result<Fraction> {
    Parser::new(context, names, text, without_ending(&names.tokens(text)?)).expression()
}

pub fn parse_integrand(context: &Context, names: &Names, text: &str) -> Result<Hyperexponential> {
    Parser::new(context, names, text, without_ending(&names.tokens(text)?)).integrand()
}

/// The quotient of which a text is the class, and the contents of its square brackets.
pub fn parse_class(context: &Context, names: &Names, text: &str) -> Result<(Fraction, Vec<Fraction>)> {
    Parser::new(context, names, text, without_ending(&names.tokens(text)?)).class()
}

/// Expressions or equations. An equation stands for its left side minus its right.
pub fn parse_list(context: &Context, names: &Names, text: &str, layout: Layout) -> Result<Vec<Fraction>> {
    let tokens = names.tokens(text)?;
    let (tokens, wrapped) = unwrapped(&tokens);
    let outer: Vec<usize> = depths(tokens).zip(0..).filter(|&(depth, _)| depth == 0).map(|(_, at)| at).collect();
    let mut cuts: Vec<usize> = outer.iter().copied().filter(|&at| is_separator(&tokens[at])).collect();
    if let Some(&stop) = cuts.iter().find(|&&at| text[tokens[at].start..].starts_with('.')) {
        return Err(syntax_error(text, tokens[stop].start, "unexpected '.'"));
    }
    if cuts.is_empty() && layout == Layout::Lines && !wrapped {
        cuts = line_cuts(text, tokens, &outer)?;
    }
    let (mut expressions, mut start) = (Vec::new(), 0);
    for cut in cuts.into_iter().chain([tokens.len()]) {
        let separator = tokens.get(cut).filter(|token| is_separator(token));
        match (&tokens[start..cut], separator) {
            // Singular's labels come before their expressions.
            ([], Some(separator)) if !text[separator.start..].starts_with('_') => {
                return Err(syntax_error(text, separator.start, "an expression is missing before this"));
            }
            ([], _) => {}
            (item, _) => expressions.push(Parser::new(context, names, text, item).equation()?),
        }
        start = cut + usize::from(separator.is_some());
    }
    Ok(expressions)
}

/// The tokens that begin a line and a new expression. An operator at either side of a break joins the lines.
fn line_cuts(text: &str, tokens: &[Token], outer: &[usize]) -> Result<Vec<usize>> {
    let indent = |token: &Token| text[..token.start].bytes().rev().take_while(|byte| b" \t".contains(byte)).count();
    let (mut cuts, mut continued) = (Vec::new(), false);
    for &at in outer.iter().filter(|&&at| at > 0 && tokens[at].gap == Gap::LineBreak) {
        let token = &tokens[at];
        if !matches!(tokens[at - 1].kind, Kind::Number(..) | Kind::Variable(..) | Kind::Superscript(_) | Kind::Close(_))
        {
            continue;
        }
        match token.kind {
            Kind::Plus | Kind::Times | Kind::Divide | Kind::Equals | Kind::Close(_) => {
                continued |= token.kind == Kind::Plus
            }
            Kind::Minus if continued || text[token.end..].starts_with(' ') || indent(token) > indent(&tokens[0]) => {
                let complaint =
                    "this line could begin an expression or continue one; put commas between the expressions";
                return Err(syntax_error(text, token.start, complaint));
            }
            _ => cuts.push(at),
        }
    }
    // Only the first line may be a number, as a numerator. Other numbers are exponents that were printed on their own.
    let ends = cuts.iter().copied().chain([tokens.len()]);
    for (start, end) in [0].into_iter().chain(cuts.iter().copied()).zip(ends).filter(|&(start, end)| end == start + 1) {
        let raised = start > 0 || tokens.get(end).is_some_and(|next| indent(&tokens[0]) > indent(next));
        if matches!(tokens[start].kind, Kind::Number(..)) && raised {
            let complaint = "this number could be an exponent on a line of its own; write powers with ^, or use commas";
            return Err(syntax_error(text, tokens[start].start, complaint));
        }
    }
    Ok(cuts)
}

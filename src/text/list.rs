//! Cuts a text into its expressions.

use std::ops::Range;

use super::lexer::{Gap, Kind, Token};
use super::place::syntax_error;
use super::syntax::Syntax;
use crate::control::{Result, meter};

/// What separates the expressions of a text.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// Commas and semicolons, or else the rows of LaTeX.
    Flowing,
    /// The same, or else line breaks.
    Lines,
    /// The same for coordinates or weights, whose number is known, so that no comma can be a decimal one.
    Row,
}

/// The places of the tokens that no bracket holds.
fn outer(tokens: &[Token]) -> impl Iterator<Item = usize> {
    depths(tokens).zip(0..).filter(|&(depth, _)| depth == 0).map(|(_, at)| at)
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

pub(super) fn without_ending(tokens: &[Token]) -> &[Token] {
    &tokens[..tokens.iter().rposition(|token| !token.kind.separates()).map_or(0, |last| last + 1)]
}

/// The tokens without closing punctuation, `ideal`, and brackets around them all; and whether there were brackets.
pub(super) fn unwrapped(tokens: &[Token]) -> (&[Token], bool) {
    let tokens = match without_ending(tokens) {
        [Token { kind: Kind::Word(word), .. }, rest @ ..] if word == "ideal" || word == "Ideal" => rest,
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

/// Whether a comma or a semicolon stands outside all brackets.
pub(super) fn has_separators(tokens: &[Token]) -> bool {
    depths(tokens).zip(tokens).any(|(depth, token)| depth == 0 && token.kind.separates())
}

/// Whether an item of a list is itself a list in brackets.
pub(super) fn is_row(item: &[Token]) -> bool {
    let (inside, is_wrapped) = unwrapped(item);
    // A list of ideals is no matrix.
    let is_bare = item.first().is_some_and(|first| matches!(first.kind, Kind::Open(_)));
    is_wrapped && is_bare && outer(inside).any(|at| inside[at].kind == Kind::Comma)
}

/// The stretches between separators, and between lines that no operator joins. None is empty.
pub(super) fn items(tokens: &[Token]) -> Vec<Range<usize>> {
    let (mut items, mut start) = (Vec::new(), 0);
    for at in outer(tokens) {
        let token = &tokens[at];
        let begins_line = token.gap >= Gap::LineBreak && at > 0 && tokens[at - 1].kind.ends_factor();
        if token.kind.separates() || begins_line && token.kind.begins_factor() {
            items.push(start..at);
            start = at + usize::from(token.kind.separates());
        }
    }
    items.push(start..tokens.len());
    items.retain(|item| !item.is_empty());
    items
}

/// The tokens of each expression of a list.
pub(super) fn expressions<'t>(
    text: &str,
    tokens: &'t [Token],
    layout: Layout,
    syntax: &Syntax,
) -> Result<Vec<&'t [Token]>> {
    let (tokens, is_wrapped) = unwrapped(tokens);
    let mut cuts: Vec<usize> = outer(tokens).filter(|&at| tokens[at].kind.separates()).collect();
    if let Some(&stop) = cuts.iter().find(|&&at| text[tokens[at].start..].starts_with('.')) {
        return Err(syntax_error(text, tokens[stop].start, "unexpected '.'"));
    }
    if layout != Layout::Row && !syntax.is_code {
        check_commas(text, tokens, &cuts, is_wrapped)?;
    }
    if let [
        count @ Token { kind: Kind::Number(_, true), .. },
        Token { kind: Kind::Plus | Kind::Minus, gap: Gap::LineBreak, .. },
        ..,
    ] = tokens
        && !cuts.is_empty()
        && !syntax.wraps_lines
    {
        return Err(syntax_error(
            text,
            count.start,
            "this number could count the polynomials or begin the first; remove it, or join the lines",
        ));
    }
    if cuts.is_empty() && !is_wrapped && !syntax.wraps_lines {
        cuts = line_cuts(text, tokens, layout)?;
    }
    let (mut expressions, mut start) = (Vec::new(), 0);
    meter::afford::<[&[Token]; 2]>(cuts.len());
    for cut in cuts.into_iter().chain([tokens.len()]) {
        let separator = tokens.get(cut).filter(|token| token.kind.separates());
        match (&tokens[start..cut], separator) {
            // Singular's labels come before their expressions.
            ([], Some(separator)) if !text[separator.start..].starts_with('_') => {
                return Err(syntax_error(text, separator.start, "an expression is missing before this"));
            }
            ([], _) => {}
            (item, _) => expressions.push(item),
        }
        start = cut + usize::from(separator.is_some());
    }
    Ok(expressions)
}

/// A comma between two digits separates only in a list whose brackets or other commas show that commas do.
fn check_commas(text: &str, tokens: &[Token], cuts: &[usize], is_wrapped: bool) -> Result<()> {
    let is_integer = |token: &Token| matches!(token.kind, Kind::Number(_, true));
    let is_tight = |at: usize| {
        &text[tokens[at].start..tokens[at].end] == ","
            && tokens.get(at + 1).is_some_and(|next| next.start == tokens[at].end)
    };
    let may_be_decimal = |&at: &usize| {
        let is_exponent = at > 1 && tokens[at - 2].kind == Kind::Caret;
        at > 0 && is_tight(at) && is_integer(&tokens[at - 1]) && is_integer(&tokens[at + 1]) && !is_exponent
    };
    let Some(doubtful) = cuts.iter().copied().find(may_be_decimal) else { return Ok(()) };
    let (tight, loose): (Vec<usize>, Vec<usize>) =
        cuts.iter().filter(|at| !may_be_decimal(at)).partition(|&&at| is_tight(at));
    // A comma that ends a line is as tight as the others.
    let is_mixed = loose
        .iter()
        .any(|&at| tokens[at].kind == Kind::Stop || tokens.get(at + 1).is_some_and(|next| next.gap < Gap::LineBreak));
    // Nobody ends a polynomial with - 0.
    let follows_zero = |at: usize| {
        at > 1
            && text[..tokens[at].start].ends_with('0')
            && tokens[at - 1].end - tokens[at - 1].start == 1
            && matches!(tokens[at - 2].kind, Kind::Plus | Kind::Minus | Kind::Times)
    };
    let is_decimal = cuts.iter().any(|at| may_be_decimal(at) && follows_zero(*at));
    if is_decimal || is_mixed || !is_wrapped && tight.is_empty() && loose.is_empty() {
        let complaint =
            "this comma could be a decimal one or separate two expressions; write a point, or a space after it";
        return Err(syntax_error(text, tokens[doubtful].start, complaint));
    }
    Ok(())
}

/// The tokens that begin a line and a new expression. An operator at either side of a break joins the lines.
fn line_cuts(text: &str, tokens: &[Token], layout: Layout) -> Result<Vec<usize>> {
    let matters = |&at: &usize| tokens[at].gap >= Gap::LineBreak || tokens[at].kind == Kind::Equals;
    meter::afford::<usize>(outer(tokens).filter(matters).count());
    let outer: Vec<_> = outer(tokens).filter(matters).collect();
    let indent = |token: &Token| text[..token.start].bytes().rev().take_while(|byte| b" \t".contains(byte)).count();
    let has_rows = outer.iter().any(|&at| at > 0 && tokens[at].gap == Gap::Row);
    let breaks = |&&at: &&usize| {
        at > 0
            && tokens[at].gap >= if has_rows { Gap::Row } else { Gap::LineBreak }
            && tokens[at - 1].kind.ends_factor()
    };
    // Rows that each have their own = are whole equations.
    let signs = outer.iter().filter(|&&at| tokens[at].kind == Kind::Equals).count();
    let are_equations = has_rows && signs == outer.iter().filter(breaks).count() + 1;
    let (mut cuts, mut is_continued) = (Vec::new(), false);
    for &at in outer.iter().filter(breaks) {
        let token = &tokens[at];
        let may_continue = is_continued || text[token.end..].starts_with(' ') || indent(token) > indent(&tokens[0]);
        let is_flowing = layout == Layout::Flowing && !has_rows;
        match token.kind {
            Kind::Plus | Kind::Minus if are_equations => cuts.push(at),
            Kind::Plus | Kind::Times | Kind::Divide | Kind::Equals | Kind::Close(_) => {
                is_continued |= token.kind == Kind::Plus
            }
            Kind::Minus if has_rows || may_continue != is_flowing => {
                let complaint = "this line could begin an expression or continue one; \
                                 put commas between the expressions, or the sign at the end of the line before";
                return Err(syntax_error(text, token.start, complaint));
            }
            _ if is_flowing => {}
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

//! Finds the variables of texts that declare none. Where two readings are plausible, it asks for a declaration.

use std::collections::{BTreeMap, BTreeSet};

use super::derivative::with_plain_derivatives;
use super::label::without_labels;
use super::lexer::{self, Kind, Token};
use super::names::{indexed_readings, is_call};
use super::place::syntax_error;
use super::{Names, greek};
use crate::control::{Result, limits, meter};

/// A word where it occurs.
struct Occurrence<'a> {
    key: String,
    written: String,
    /// Whether it was found in a derivative, which does not show how the user writes it.
    derived: bool,
    text: &'a str,
    start: usize,
    /// Whether a number touches it from the left, as in 3x2.
    has_coefficient: bool,
}

/// A word as letters, each with the digits or indices that follow it. There is at least one piece.
fn pieces(key: &str) -> Vec<&str> {
    meter::spend(50 + 5 * key.len());
    let later = key.char_indices().skip(1).filter(|&(at, c)| c.is_alphabetic() && !key[..at].ends_with('_'));
    let starts: Vec<usize> = [0].into_iter().chain(later.map(|(at, _)| at)).collect();
    starts.iter().zip(starts[1..].iter().chain([&key.len()])).map(|(&start, &end)| &key[start..end]).collect()
}

/// A piece as its letter and the rest.
fn parts(piece: &str) -> (&str, &str) {
    piece.split_at(piece.chars().next().map_or(0, char::len_utf8))
}

/// Whether a word looks like a name rather than a product.
fn is_long(key: &str) -> bool {
    greek::letter(key.split(|c: char| !c.is_alphabetic()).next().unwrap_or("")).is_some() || pieces(key).len() > 3
}

/// Alphabetical, with numbers by their values.
fn natural_order(key: &str) -> Vec<(usize, &[u8])> {
    let runs = key.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run)).collect()
}

/// Names that mean a constant in some system.
const CONSTANTS: [&str; 3] = ["Pi", "pi", "π"];

/// Whether a word before `=` names the expression, as users and systems do, rather than being a variable.
fn is_label(tokens: &[Token]) -> bool {
    let Kind::Word(word) = &tokens[0].kind else { return false };
    let base = word.trim_end_matches(|c: char| c == '_' || c.is_ascii_digit());
    ["f", "g", "F", "G", "I", "J", "o", "Out", "eq"].contains(&base)
}

/// A word of an operator without the marks of its derivatives.
fn underived(key: &str) -> String {
    let chars: Vec<char> = key.chars().collect();
    let is_mark = |at: usize| matches!(chars[at..], ['d' | 'D', '_', c, ..] | ['d' | 'D', c, ..] if c.is_alphabetic());
    let kept = (0..chars.len()).filter(|&at| !(is_mark(at) || chars[at] == '_' && at > 0 && is_mark(at - 1)));
    let mut letters: Vec<char> = kept.map(|at| chars[at]).collect();
    letters.dedup_by(|a, b| a == b && a.is_alphabetic());
    letters.into_iter().collect()
}

/// The variables in alphabetical order. With each text comes whether it is an operator.
pub fn infer_names(texts: &[(&str, bool)]) -> Result<Names> {
    let (mut words, mut explicit) = (Vec::new(), false);
    for &(text, operator) in texts {
        let tokens = with_plain_derivatives(text, lexer::tokens(text, true)?, operator)?;
        let (tokens, mut at) = (without_labels(text, tokens, &is_label), 0);
        explicit |= operator;
        explicit |= tokens.iter().any(|token| matches!(token.kind, Kind::Caret | Kind::Superscript(_) | Kind::Times));
        while let Some(token) = tokens.get(at) {
            at += match &token.kind {
                Kind::Word(word)
                    if !(is_call(word, tokens.get(at + 1)) || at == 0 && word.eq_ignore_ascii_case("ideal")) =>
                {
                    let (key, length) = indexed_readings(word, &tokens[at..]).pop().unwrap_or_default();
                    let has_coefficient = tokens[..at]
                        .last()
                        .is_some_and(|last| matches!(last.kind, Kind::Number(..)) && last.end == token.start);
                    if CONSTANTS.contains(&key.as_str()) {
                        let complaint =
                            format!("'{key}' could be a constant that is not rational; if not, declare the variables");
                        return Err(syntax_error(text, token.start, &complaint));
                    }
                    if key == "I" {
                        at += length;
                        continue;
                    }
                    let plain = if operator { underived(&key) } else { key.clone() };
                    // In x^2_1 the exponent stands inside the name.
                    let typed = &text[token.start..tokens[at + length - 1].end];
                    let written = if plain == key && !typed.contains('^') { typed.to_string() } else { plain.clone() };
                    if words.len() == words.capacity() {
                        meter::afford::<Occurrence>(words.len());
                    }
                    words.push(Occurrence {
                        derived: plain != key,
                        key: plain,
                        written,
                        text,
                        start: token.start,
                        has_coefficient,
                    });
                    length
                }
                _ => 1,
            };
        }
    }
    let short = !explicit && is_short_form(&words)?;
    let name = |piece: &'_ str| if short { parts(piece).0.to_string() } else { piece.to_string() };
    let mut alone: BTreeSet<String> =
        words.iter().filter(|word| pieces(&word.key).len() == 1).map(|word| name(&word.key)).collect();

    // A letter that shares a short word with a variable is a variable too.
    let mut products: Vec<Vec<String>> = words
        .iter()
        .filter(|word| !is_long(&word.key))
        .map(|word| pieces(&word.key).into_iter().map(name).collect())
        .collect();
    products.sort_unstable();
    products.dedup();
    while let Some(index) = products.iter().position(|product| product.iter().any(|piece| alone.contains(piece))) {
        limits::VARIABLES.check(alone.len())?;
        meter::spend(50 * index);
        alone.extend(products.swap_remove(index));
    }
    words.sort_by_key(|word| word.derived);

    let mut names = BTreeMap::new();
    for word in &words {
        let pieces = pieces(&word.key);
        let joined = pieces[..pieces.len() - 1].iter().any(|piece| piece.ends_with(|c: char| c.is_ascii_digit()));
        let known = pieces.iter().filter(|piece| alone.contains(&name(piece))).count();
        let long = is_long(&word.key);
        if !joined && (pieces.len() == 1 && !short || long && known < pieces.len()) {
            names.entry(word.key.clone()).or_insert_with(|| word.written.clone());
        } else if joined || known > 0 || short {
            for piece in pieces {
                names.entry(name(piece)).or_insert_with(|| name(piece));
            }
        } else {
            let complaint = format!("'{}' could be one variable or a product; declare the variables", word.key);
            return Err(syntax_error(word.text, word.start, &complaint));
        }
        limits::VARIABLES.check(names.len())?;
    }
    let could_be_power = |piece: &str| {
        let (letter, rest) = parts(piece);
        rest.parse::<u32>().is_ok_and(|exponent| exponent > 1) && names.contains_key(letter)
    };
    if let Some(word) = words.iter().find(|word| word.derived && pieces(&word.key).into_iter().any(could_be_power)) {
        let complaint = "these digits could be an exponent or part of a name; write ^ or declare the variables";
        return Err(syntax_error(word.text, word.start, complaint));
    }
    let mut names: Vec<(String, String)> = names.into_iter().collect();
    names.sort_by(|a, b| natural_order(&a.0).cmp(&natural_order(&b.0)));
    Names::new(names.into_iter().map(|(_, written)| written).collect())
}

/// In a text without `^` or `*`: whether digits after letters are exponents, as in Singular's x2y3, and not indices.
fn is_short_form(words: &[Occurrence]) -> Result<bool> {
    let all = || words.iter().flat_map(|word| pieces(&word.key).into_iter().map(move |piece| (word, parts(piece))));
    let Some((first, _)) = all().find(|(_, (_, rest))| !rest.is_empty()) else { return Ok(false) };
    if all().any(|(_, (_, rest))| rest == "1" || rest.starts_with('0') || rest.contains('_')) {
        return Ok(false);
    }
    let bare: BTreeSet<&str> = all().filter(|(_, (_, rest))| rest.is_empty()).map(|(_, (letter, _))| letter).collect();
    let telling = |(word, (letter, rest)): (&Occurrence, (&str, &str))| {
        !rest.is_empty() && (bare.contains(letter) || word.has_coefficient || pieces(&word.key).len() > 1)
    };
    // With one letter, even 3x2+x3 could be a sum of indexed variables.
    let letters: BTreeSet<&str> = all().map(|(_, (letter, _))| letter).collect();
    if letters.len() > 1 && all().any(telling) || letters.len() == 1 && !bare.is_empty() {
        return Ok(true);
    }
    let complaint =
        format!("the digits in '{}' could be an exponent or part of a name; declare the variables", first.key);
    Err(syntax_error(first.text, first.start, &complaint))
}

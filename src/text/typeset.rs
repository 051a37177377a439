//! Names and words in LaTeX that pdflatex compiles with amsmath alone.

use std::collections::HashSet;

use super::radical::Radical;
use super::spellings::Name;
use super::{Style, greek, printer};

/// The command for a Greek letter. Those that look like Latin letters have none, and `\varkappa` needs amssymb.
fn command(letter: char) -> Option<String> {
    greek::name(letter).filter(|_| !"ΑΒΕΖΗΙΚΜΝΟΡΤΧοϰ\u{3a2}".contains(letter)).map(|name| format!("\\{name}"))
}

/// The letters beyond ASCII that the default fonts have, though only in text.
fn is_accented(letter: char) -> bool {
    letter.is_alphabetic() && matches!(letter, 'À'..='ÿ') && !"ÐÞðþ".contains(letter)
}

/// Any text, so that it shows as it is. A character that the fonts lack shows as its code point.
pub fn words(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '_' | '%' | '#' | '$' | '&' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            // These would form ligatures.
            '-' | '`' | '\'' if escaped.ends_with([c, '!', '?']) => escaped.extend(['{', '}', c]),
            ' '..='~' => escaped.push(c),
            _ if is_accented(c) => escaped.push(c),
            _ => match command(c) {
                Some(command) => escaped += &format!("\\ensuremath{{{command}}}"),
                None => escaped += &format!("[U+{:04X}]", c as u32),
            },
        }
    }
    format!("\\text{{{escaped}}}")
}

/// The characters of a name, side by side in a formula.
fn letters(word: &str) -> String {
    let (mut text, mut after_command) = (String::new(), false);
    for c in word.chars() {
        let piece = match command(c) {
            Some(command) => command,
            None if c == '_' => "\\_".into(),
            None if is_accented(c) => format!("\\textit{{{c}}}"),
            None if c.is_ascii() => c.to_string(),
            None => greek::name(c).unwrap_or_else(|| words(&c.to_string())),
        };
        if after_command && piece.starts_with(char::is_alphabetic) {
            text.push(' ');
        }
        text += &piece;
        after_command = command(c).is_some();
    }
    text
}

/// The letter with which a text begins, and its length there, if it is one that [`letters`] sets as text.
pub(super) fn letter_in_text(text: &str) -> Option<(char, usize)> {
    if let Some(rest) = text.strip_prefix("\\textit{") {
        let letter = rest.chars().next().filter(|&c| is_accented(c) && rest[c.len_utf8()..].starts_with('}'))?;
        return Some((letter, "\\textit{}".len() + letter.len_utf8()));
    }
    let rest = text.strip_prefix("\\text{[U+")?;
    let digits = rest.bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
    let letter = char::from_u32(u32::from_str_radix(&rest[..digits], 16).ok()?)?;
    (letter.is_alphabetic() && rest[digits..].starts_with("]}")).then_some((letter, "\\text{[U+]}".len() + digits))
}

/// A name as one symbol, with just the letters that it has.
fn literal(key: &str) -> String {
    let Some((stem, indices)) = key.split_once('_').filter(|_| !key.split('_').any(str::is_empty)) else {
        let is_one_letter = key.chars().count() == 1 && key.chars().all(|c| c.is_ascii() || command(c).is_some());
        return if is_one_letter { letters(key) } else { format!("\\mathit{{{}}}", letters(key)) };
    };
    format!("{}_{{{}}}", literal(stem), indices.split('_').map(letters).collect::<Vec<_>>().join(","))
}

/// The key as a paper would set it: `alpha` as α, and `x1` as `x_1`.
fn customary(key: &str) -> String {
    let (stem, rest) = key.split_at(key.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(key.len()));
    let letter = greek::letter(stem).filter(|&letter| command(letter).is_some());
    let is_number = !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit());
    match letter.map_or(stem.to_string(), String::from) {
        stem if is_number => format!("{stem}_{rest}"),
        stem if rest.is_empty() || rest.starts_with('_') => stem + rest,
        _ => key.to_string(),
    }
}

fn radical(Radical { radicand, index }: &Radical) -> String {
    match (printer::integer(Style::Latex, radicand).as_str(), index) {
        ("-1", 2) => "I".into(),
        (radicand, 2) => format!("\\sqrt{{{radicand}}}"),
        (radicand, _) => format!("\\sqrt[{index}]{{{radicand}}}"),
    }
}

/// Distinct symbols. A name is set in the customary way unless that is how another one is written.
pub(super) fn names(names: &[Name]) -> Vec<String> {
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_cached_key(|&k| (customary(&names[k].key) != names[k].key, !names[k].key.is_ascii()));
    let (mut texts, mut taken) = (vec![String::new(); names.len()], HashSet::new());
    for k in order {
        let mut key = names[k].key.clone();
        let mut text = names[k].radical.as_ref().map_or_else(|| literal(&customary(&key)), radical);
        while !taken.insert(text.clone()) {
            text = literal(&key);
            key.insert(0, 'v');
        }
        texts[k] = text;
    }
    texts
}

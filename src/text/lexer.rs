//! From characters to tokens. All spellings of one symbol become one token.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::greek;
use super::place::{point_at, syntax_error};
use crate::control::{Error, ErrorKind, Result, limits};
use crate::number::ratio;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A value, and whether it was written as a plain integer.
    Number(BigRational, bool),
    /// Letters, digits and indices. Each index is written `_` and its digits or letters, whatever its spelling was.
    Word(String),
    /// What a word resolves to: a variable, and its exponent in Singular's short form.
    Variable(usize, Option<BigInt>),
    Superscript(BigInt),
    Plus,
    Minus,
    Times,
    Divide,
    /// Julia's `//`.
    ExactDivide,
    Caret,
    /// LaTeX's `\frac`.
    Fraction,
    /// A bracket, named by its closing character.
    Open(char),
    Close(char),
    Comma,
    /// `;`, or a full stop.
    Stop,
    Equals,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// The bytes of the text that it covers.
    pub start: usize,
    pub end: usize,
    pub starts_line: bool,
}

/// LaTeX commands that only affect the layout.
const LAYOUT: &[&str] = &[
    "left",
    "right",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "nonumber",
    "mathit",
    "mathrm",
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

fn digit_in(alphabet: &str, c: char) -> Option<char> {
    alphabet.chars().position(|other| other == c).map(|value| (b'0' + value as u8) as char)
}

/// Splitting in halves keeps long numbers from taking quadratic time.
pub fn integer(digits: &str) -> BigInt {
    if digits.len() <= 2000 {
        return digits.parse().unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    integer(high) * BigInt::from(10).pow(low.len() as u32) + integer(low)
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Whether `1e5` is a number. It is not if a variable is called e.
    scientific: bool,
    /// Whether nothing but space precedes on this line.
    starts_line: bool,
    tokens: Vec<Token>,
}

pub fn tokens(text: &str, scientific: bool) -> Result<Vec<Token>> {
    limits::TEXT_BYTES.check(text.len())?;
    let mut lexer = Lexer { text, at: 0, scientific, starts_line: true, tokens: Vec::new() };
    while let Some(next) = lexer.rest().chars().next() {
        let start = lexer.at;
        if let Some(kind) = lexer.token(next)? {
            lexer.tokens.try_reserve(1).map_err(|_| Error::limit("the system has no more memory"))?;
            lexer.tokens.push(Token {
                kind,
                start,
                end: lexer.at,
                starts_line: std::mem::take(&mut lexer.starts_line),
            });
        }
    }
    Ok(lexer.tokens)
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn digits(&mut self) -> &'a str {
        self.eat_while(|c| c.is_ascii_digit())
    }

    /// Reads one token, or skips something that makes none.
    fn token(&mut self, next: char) -> Result<Option<Kind>> {
        let (start, rest) = (self.at, self.rest());
        if next.is_ascii_digit() || next == '.' && rest[1..].starts_with(|c: char| c.is_ascii_digit()) {
            return self.number().map(Some);
        }
        if next == '#' || self.starts_line && (next == '%' || rest.starts_with("// ")) {
            self.eat_while(|c| c != '\n' && c != '\r');
            return Ok(None);
        }
        if let Some(first) = self.letter() {
            return self.word(first).map(Some);
        }
        if next == '⁻' || digit_in(SUPERSCRIPTS, next).is_some() {
            let negative = self.eat("⁻");
            let digits: String = self
                .eat_while(|c| SUPERSCRIPTS.contains(c))
                .chars()
                .filter_map(|c| digit_in(SUPERSCRIPTS, c))
                .collect();
            if digits.is_empty() {
                return Err(syntax_error(self.text, start, "the exponent has no digits"));
            }
            return Ok(Some(Kind::Superscript(if negative { -integer(&digits) } else { integer(&digits) })));
        }
        self.at += next.len_utf8();
        let part = |a: i32, b: i32| Kind::Number(ratio(a.into(), b.into()), false);
        Ok(Some(match next {
            '\n' | '\r' => {
                self.starts_line = true;
                return Ok(None);
            }
            // Space, invisible marks, and the frame of a LaTeX formula.
            _ if next.is_whitespace() => return Ok(None),
            '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2062}' | '$' | '&' | '~' => return Ok(None),
            '\\' => return self.command(start),
            // Singular lists an ideal as _[1]=.., _[2]=..
            '_' if self.eat("[") && !self.digits().is_empty() && self.eat("]=") => Kind::Comma,
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '*' if self.eat("*") => Kind::Caret,
            '*' | '·' | '⋅' | '∙' | '×' | '∗' => Kind::Times,
            '/' if self.eat("/") => Kind::ExactDivide,
            '/' | '÷' | '∕' | '⁄' => Kind::Divide,
            '^' | 'ˆ' => Kind::Caret,
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            '<' | '⟨' => Kind::Open('>'),
            ')' | ']' | '}' | '>' => Kind::Close(next),
            '⟩' => Kind::Close('>'),
            ',' => Kind::Comma,
            ';' | '.' => Kind::Stop,
            '=' => {
                self.eat("=");
                Kind::Equals
            }
            '½' => part(1, 2),
            '⅓' => part(1, 3),
            '⅔' => part(2, 3),
            '¼' => part(1, 4),
            '¾' => part(3, 4),
            _ => {
                return Err(syntax_error(self.text, start, &format!("unexpected character '{}'", next.escape_debug())));
            }
        }))
    }

    /// After a backslash.
    fn command(&mut self, start: usize) -> Result<Option<Kind>> {
        let name = self.eat_while(|c| c.is_ascii_alphabetic());
        Ok(match name {
            "frac" | "dfrac" | "tfrac" => Some(Kind::Fraction),
            "cdot" | "times" | "ast" => Some(Kind::Times),
            "langle" => Some(Kind::Open('>')),
            "rangle" => Some(Kind::Close('>')),
            _ if LAYOUT.contains(&name) => None,
            "" if self.rest().starts_with(['{', '}']) => None,
            // Spaces, frames, and a line that is continued.
            "" if [",", ";", ":", "!", " ", "\\", "(", ")", "[", "]", "\r\n", "\n"]
                .iter()
                .any(|mark| self.eat(mark)) =>
            {
                None
            }
            _ => {
                return Err(syntax_error(
                    self.text,
                    start,
                    &format!("\\{name} is not supported: only rational functions are"),
                ));
            }
        })
    }

    fn letter(&mut self) -> Option<char> {
        let (rest, name) =
            (self.rest(), |text: &'a str| text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or(""));
        let (letter, length) = if let Some(inside) = rest.strip_prefix("\\[") {
            (
                greek::mathematica_letter(name(inside)).filter(|_| inside[name(inside).len()..].starts_with(']'))?,
                name(inside).len() + 3,
            )
        } else if let Some(command) = rest.strip_prefix('\\') {
            (greek::letter(name(command))?, name(command).len() + 1)
        } else {
            rest.chars().next().filter(|&c| c.is_alphabetic() && c != 'ˆ').map(|c| (greek::plain(c), c.len_utf8()))?
        };
        self.at += length;
        Some(letter)
    }

    fn word(&mut self, first: char) -> Result<Kind> {
        let mut word = String::from(first);
        loop {
            let (start, length) = (self.at, word.len());
            word.extend(self.letter());
            word.push_str(self.digits());
            let subscript = self.eat_while(|c| SUBSCRIPTS.contains(c));
            if !subscript.is_empty() {
                word.extend(['_'].into_iter().chain(subscript.chars().filter_map(|c| digit_in(SUBSCRIPTS, c))));
                return Ok(Kind::Word(word));
            }
            if let Some(close) = [("_{", "}"), ("_(", ")")].into_iter().find(|pair| self.eat(pair.0)).map(|pair| pair.1)
            {
                let indices = self.eat_while(|c| c.is_alphanumeric() || c == ',' || c == ' ');
                if !self.eat(close) || indices.split(',').any(|index| index.trim().is_empty()) {
                    return Err(syntax_error(self.text, start, "this index is not understood"));
                }
                word.extend(indices.split(',').map(|index| format!("_{}", index.replace(' ', ""))));
                return Ok(Kind::Word(word));
            }
            word.extend(self.eat("_").then_some('_'));
            if word.len() == length {
                return Ok(Kind::Word(word));
            }
        }
    }

    fn number(&mut self) -> Result<Kind> {
        let (start, before) = (self.at, self.tokens.iter().rev().map(|token| &token.kind));
        // The digits after \frac are arguments one by one, as in \frac12.
        if matches!(before.take(2).collect::<Vec<_>>()[..], [Kind::Fraction, ..] | [Kind::Number(..), Kind::Fraction])
            && !self.rest().starts_with('.')
        {
            self.at += 1;
            return Ok(Kind::Number(integer(&self.text[start..self.at]).into(), true));
        }
        let whole = self.digits();
        let decimals = if self.eat(".") { self.digits() } else { "" };
        let (plain, mut exponent) = (self.at, 0);
        if self.eat("*^") || self.scientific && (self.eat("e") || self.eat("E")) {
            let negative = !self.eat("+") && self.eat("-");
            match self.digits() {
                "" => self.at = plain,
                digits => {
                    exponent = digits.parse::<i64>().unwrap_or(i64::MAX).min(1 << 40) * if negative { -1 } else { 1 }
                }
            }
        }
        let (digits, scale) = (whole.len() + decimals.len(), exponent - decimals.len() as i64);
        let bits = (digits as u64 + exponent.unsigned_abs()) * 10 / 3;
        limits::COEFFICIENT_BITS
            .check(bits)
            .map_err(|error| point_at(ErrorKind::Limit, self.text, start, &error.to_string()))?;
        if self.at == start + whole.len() {
            return Ok(Kind::Number(integer(whole).into(), true));
        }
        let (value, power) = (integer(&[whole, decimals].concat()), BigInt::from(10).pow(scale.unsigned_abs() as u32));
        Ok(Kind::Number(if scale < 0 { ratio(value, power) } else { (value * power).into() }, false))
    }
}

//! The files in which msolve and PHCpack keep a system: a header, and then the polynomials.
//!
//! Read as a plain list, such a file has a product across a line break, which is refused. So a header can be
//! recognised without taking a text from the plain reading, except in a file of one polynomial.

use std::ops::Range;

use super::Names;
use super::lexer::{self, Kind, Token};
use super::list::{has_separators, items, without_ending};
use super::names::key_of;
use super::notation::{self, Grammar};
use super::place::{Place, point_at, syntax_error};
use super::syntax::{MSOLVE, PHCPACK, Syntax};
use super::word::{indexed_word, shown};
use crate::control::{Error, ErrorKind, Result, limits, meter};

#[derive(Clone, Copy, PartialEq)]
pub enum Solver {
    Msolve,
    Phcpack,
}

/// What the first lines of a file suggest.
pub enum Recognised {
    Plain,
    Certain(Solver),
    /// One polynomial under a header, which also reads as a plain list.
    Doubtful(Solver),
}

pub struct SavedSystem {
    /// In the order that the solver gives them.
    pub variables: Names,
    /// The file with blanks for its header and without what follows the system, so that messages keep their places.
    pub polynomials: String,
}

/// The lines from a byte on, without comments and the space around them. None is empty.
fn lines(text: &str, from: usize) -> impl Iterator<Item = Range<usize>> {
    let is_blank = |c: char| c.is_whitespace() || c == '\u{feff}';
    let mut next = from;
    text[from..].split_inclusive(['\n', '\r']).filter_map(move |line| {
        meter::spend(20 + line.len());
        let indented = line.trim_start_matches(is_blank);
        let start = next + line.len() - indented.len();
        next += line.len();
        let content = indented.split('#').next().unwrap_or("").trim_end_matches(is_blank);
        let is_comment = content.starts_with('%') || content.starts_with("// ");
        (!content.is_empty() && !is_comment).then(|| start..start + content.len())
    })
}

fn is_natural(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The lines with the variables and with the characteristic.
fn msolve_header(text: &str) -> Option<[Range<usize>; 2]> {
    let mut lines = lines(text, 0);
    let (names, characteristic) = (lines.next()?, lines.next()?);
    let is_name = |name: &str| key_of(name.trim()).is_some();
    (is_natural(&text[characteristic.clone()]) && text[names.clone()].split(',').all(is_name))
        .then_some([names, characteristic])
}

/// The first line of a PHCpack file.
struct Counts {
    line: Range<usize>,
    polynomials: usize,
    unknowns: Option<usize>,
}

fn phcpack_header(text: &str) -> Option<Counts> {
    let line = lines(text, 0).next()?;
    let mut numbers = text[line.clone()].split_whitespace().map(|word| word.parse().ok().filter(|_| is_natural(word)));
    let (polynomials, unknowns) = (numbers.next()??, numbers.next());
    (unknowns != Some(None) && numbers.next().is_none()).then(|| Counts {
        line,
        polynomials,
        unknowns: unknowns.flatten(),
    })
}

fn semicolons(text: &str, from: usize) -> impl Iterator<Item = usize> {
    lines(text, from).flat_map(|line| text[line.clone()].match_indices(';').map(move |(at, _)| line.start + at))
}

/// The first character after a header, if a polynomial can begin with it.
fn opening(text: &str, header_end: usize) -> Option<char> {
    let first = text[lines(text, header_end).next()?].chars().next()?;
    (first.is_alphabetic() || first.is_ascii_digit() || "_(.+-".contains(first)).then_some(first)
}

/// If the plain reading would cut the text at its line breaks: the number of polynomials after the header.
fn polynomials_in_lines(text: &str, header_end: usize) -> Option<usize> {
    let tokens = lexer::tokens(text, Syntax::unknown()).ok()?;
    let tokens = without_ending(&tokens);
    let first = tokens.partition_point(|token| token.start < header_end);
    (!has_separators(tokens)).then(|| items(&tokens[first..]).len())
}

impl Recognised {
    pub fn in_text(text: &str) -> Self {
        if let Some([_, characteristic]) = msolve_header(text)
            && let Some(first) = opening(text, characteristic.end)
        {
            // In a plain list, a number after the first line stands only at the head of a sum.
            return match (first == '+').then(|| polynomials_in_lines(text, characteristic.end)).flatten() {
                None => Self::Certain(Solver::Msolve),
                Some(1) => Self::Doubtful(Solver::Msolve),
                Some(_) => Self::Plain,
            };
        }
        let Some(Counts { line, polynomials, unknowns }) = phcpack_header(text) else { return Self::Plain };
        if unknowns.is_some() {
            return Self::Certain(Solver::Phcpack);
        }
        let (Some(first), Some(end)) = (opening(text, line.end), semicolons(text, line.end).next()) else {
            return Self::Plain;
        };
        // A label, as in `ideal J = x, y;`, may follow a numerator.
        if lines(&text[..end], line.end).any(|line| text[line].contains(['=', ','])) {
            return Self::Plain;
        }
        match polynomials_in_lines(text, line.end) {
            None => Self::Certain(Solver::Phcpack),
            // With a count that does not fit, a number at the head of a sum is just that.
            Some(1) if polynomials == 1 || first != '+' => Self::Doubtful(Solver::Phcpack),
            Some(_) => Self::Plain,
        }
    }
}

impl Solver {
    pub fn of(syntax: &Syntax) -> Option<Self> {
        [(Self::Msolve, &MSOLVE), (Self::Phcpack, &PHCPACK)]
            .into_iter()
            .find(|pair| pair.1 == syntax)
            .map(|pair| pair.0)
    }

    pub fn name(self) -> &'static str {
        if self == Self::Msolve { "msolve" } else { "PHCpack" }
    }

    /// Its name among the systems whose rules can be chosen.
    pub fn dialect(self) -> String {
        self.name().to_lowercase()
    }

    /// `is_named` says that the user has named the format, and so asks for the solver's own reading.
    pub fn read(self, text: &str, is_named: bool) -> Result<SavedSystem> {
        limits::TEXT_BYTES.check(text.len())?;
        if self == Self::Msolve { read_msolve(text) } else { read_phcpack(text, is_named) }
    }
}

/// The text up to the end of a stretch, with blanks for all before it but the line breaks.
fn only(text: &str, stretch: Range<usize>) -> String {
    meter::afford::<u8>(stretch.end);
    let blanks = text[..stretch.start].chars().map(|c| if matches!(c, '\n' | '\r') { c } else { ' ' });
    let mut kept = String::with_capacity(stretch.end);
    kept.extend(blanks);
    kept + &text[stretch]
}

fn read_msolve(text: &str) -> Result<SavedSystem> {
    let [names, line] = msolve_header(text).ok_or_else(|| {
        let layout =
            "an msolve file must begin with a line of variables between commas, and one with the characteristic";
        Error::new(ErrorKind::Parse, layout)
    })?;
    let characteristic = text[line.clone()].trim_start_matches('0');
    if !characteristic.is_empty() {
        let complaint = format!(
            "this msolve file is in characteristic {}, and only characteristic 0 is supported; to read its \
             coefficients as rational numbers, which is another system, write 0 here",
            shown(characteristic)
        );
        return Err(point_at(ErrorKind::InvalidArgument, text, line.start, &complaint));
    }
    if lines(text, line.end).next().is_none() {
        return Err(syntax_error(text, line.start, "this msolve file has no polynomials after its characteristic"));
    }
    let names = text[names].split(',').take(limits::VARIABLES.most as usize + 1);
    let variables = Names::new(names.map(|name| name.trim().into()).collect())?;
    Ok(SavedSystem { variables, polynomials: only(text, line.end..text.len()) })
}

fn read_phcpack(text: &str, is_named: bool) -> Result<SavedSystem> {
    let Counts { line, polynomials: count, unknowns } =
        phcpack_header(text).filter(|header| header.polynomials > 0).ok_or_else(|| {
            Error::new(ErrorKind::Parse, "a PHCpack file must begin with a line that has the number of its polynomials")
        })?;
    let header = Place { text, at: line.start };
    let Some(end) = semicolons(text, line.end).nth(count - 1) else {
        let found = semicolons(text, line.end).count();
        return header.refuse(&format!(
            "this PHCpack file counts {count} for its polynomials, but has {found}; correct the count, or end each \
             with a semicolon"
        ));
    };
    let polynomials = only(text, line.end..end + 1);
    let tokens = notation::tokens(&polynomials, &PHCPACK, Grammar::Function).map_err(|error| {
        Error::new(error.kind(), format!("in the polynomials of this PHCpack file, which counts {count}: {error}"))
    })?;
    check_signs(&polynomials, &tokens)?;
    let variables = in_order_of_occurrence(&polynomials, &tokens)?;
    if let Some(unknowns) = unknowns.filter(|&unknowns| unknowns != variables.len()) {
        let names = variables.written.join(", ");
        return header.refuse(&format!(
            "this PHCpack file counts {unknowns} for its unknowns, but has {} ({names}); correct the second count",
            variables.len()
        ));
    }
    // PHCpack ignores all that follows, and real files keep spare polynomials there.
    if let Some(next) = lines(text, end + 1).next()
        && !is_named
        && may_be_polynomial(text, next.clone(), &variables)
    {
        let complaint = format!(
            "this PHCpack file counts {count} for its polynomials, but another follows; correct the count, or leave \
             out the rest as PHCpack does (--from phcpack)"
        );
        return Err(syntax_error(text, next.start, &complaint));
    }
    Ok(SavedSystem { variables, polynomials })
}

/// Refuses what would change the number of polynomials, or make an unknown of the `D` in Fortran's `1.5D+02`.
fn check_signs(text: &str, tokens: &[Token]) -> Result<()> {
    for (at, token) in tokens.iter().enumerate() {
        meter::spend(10);
        let before = tokens[..at].last().map(|before| &before.kind);
        let complaint = match (&token.kind, before) {
            (Kind::Comma, _) => "a PHCpack file has no commas; write a decimal point, or a semicolon",
            (Kind::Stop, None | Some(Kind::Stop)) => "an expression is missing before this",
            (Kind::Word(word), Some(Kind::Number(..))) if !PHCPACK.units.contains(&word.as_str()) => {
                "this could be part of the number or a factor; write E for a power of ten, or *"
            }
            _ => continue,
        };
        return Err(syntax_error(text, token.start, complaint));
    }
    Ok(())
}

fn in_order_of_occurrence(text: &str, mut tokens: &[Token]) -> Result<Names> {
    let (mut keys, mut written) = (Vec::new(), Vec::new());
    while !tokens.is_empty() {
        meter::spend(20 + keys.len());
        let Some((key, length)) = indexed_word(tokens) else {
            tokens = &tokens[1..];
            continue;
        };
        let is_called = matches!(tokens.get(length), Some(Token { kind: Kind::Open(_), .. }));
        if !is_called && !PHCPACK.units.contains(&key.as_str()) && !keys.contains(&key) {
            written.push(text[tokens[0].start..tokens[length - 1].end].to_string());
            keys.push(key);
            limits::VARIABLES.check(keys.len())?;
        }
        tokens = &tokens[length..];
    }
    Names::new(written)
}

/// Whether the text after the system begins with one more polynomial, and no title, prose or list of solutions.
fn may_be_polynomial(text: &str, first_line: Range<usize>, variables: &Names) -> bool {
    let formula = |stretch: &str| {
        let is_prose = |tokens: &[Token]| tokens.windows(2).any(|pair| pair.iter().all(|token| token.word().is_some()));
        lexer::tokens(stretch, &PHCPACK).ok().filter(|tokens| !tokens.is_empty() && !is_prose(tokens))
    };
    if semicolons(text, first_line.start).next().is_some_and(|end| formula(&text[first_line.start..end]).is_some()) {
        return true;
    }
    // The last polynomial may lack its semicolon.
    let tokens = formula(&text[first_line]).unwrap_or_default();
    tokens.iter().filter_map(Token::word).any(|word| variables.find(word).is_some())
}

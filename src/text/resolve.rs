//! Turns the words of a text into the variables of a ring.

use num_bigint::BigInt;

use super::Names;
use super::cursor::Cursor;
use super::formula::is_elementary;
use super::lexer::{self, Gap, Kind, Token};
use super::notation::Grammar;
use super::place::{Place, syntax_error};
use super::radical::Power;
use super::syntax::{Syntax, Words};
use super::word::{
    Sequel, indexed_readings, is_function, is_greek_name, is_keyword, is_unnamed_derivative, number_call, number_of,
    shown, stem,
};
use crate::control::{Result, meter};

const DECLARE_IT: &str = "declare it as a variable (--vars) or as a parameter (--params)";

/// A variable, and its exponent in Singular's short form.
type Piece = (usize, Option<BigInt>);

/// Why a word is no product of names.
#[derive(PartialEq)]
pub enum Unresolved {
    Unknown,
    Ambiguous,
}

/// `D` for the only variable, and `d1` or `D(1)` for the only one with that index: each with its variable.
pub fn unnamed_derivatives(variables: &[String]) -> Vec<(String, usize)> {
    let mut aliases = if variables.len() == 1 { vec![("D".to_string(), 0)] } else { Vec::new() };
    for (place, key) in variables.iter().enumerate() {
        let is_unique = |digits: &&str| variables.iter().filter(|other| number_of(other) == Some(digits)).count() == 1;
        if let Some(digits) = number_of(key).filter(is_unique) {
            aliases.extend(["d", "D", "d_", "D_"].map(|mark| (format!("{mark}{digits}"), place)));
        }
    }
    aliases
}

pub struct Resolver<'a> {
    names: &'a Names,
    keys: Vec<(&'a str, usize)>,
    aliases: Vec<(&'a str, usize)>,
    /// Singular writes x2y3 only when all names are single letters.
    has_short_powers: bool,
}

impl<'a> Resolver<'a> {
    pub fn new(names: &'a Names) -> Self {
        let declared = (0..names.len()).filter(|&place| names.radical(place).is_none());
        Self {
            names,
            keys: names.keys.iter().map(String::as_str).zip(0..).collect(),
            aliases: names.aliases.iter().map(|(alias, place)| (alias.as_str(), *place)).collect(),
            has_short_powers: declared.into_iter().all(|place| names.keys[place].chars().count() == 1),
        }
    }

    /// A word as one name, or else as a product of names in exactly one way.
    pub fn split(&self, word: &str) -> std::result::Result<Vec<Piece>, Unresolved> {
        if let Some(variable) = self.names.find(word) {
            return Ok(vec![(variable, None)]);
        }
        match self.split_into(word, &self.keys) {
            Err(Unresolved::Unknown) => self.split_into(word, &self.aliases),
            outcome => outcome,
        }
    }

    fn split_into(&self, word: &str, spellings: &[(&str, usize)]) -> std::result::Result<Vec<Piece>, Unresolved> {
        meter::spend(4 * word.len() * spellings.len());
        // For each position, the number of ways to read the rest, and the first piece of one: its variable and two
        // ends.
        let mut ways = vec![(0u8, (0, 0, 0)); word.len() + 1];
        ways[word.len()].0 = 1;
        for (start, _) in word.char_indices().rev().filter(|(_, c)| c.is_alphabetic()) {
            for &(spelling, variable) in spellings.iter().filter(|spelling| word[start..].starts_with(spelling.0)) {
                let middle = start + spelling.len();
                let end = middle + word[middle..].bytes().take_while(u8::is_ascii_digit).count();
                let exponent = &word[middle..end];
                // Singular never writes the exponents 0 and 1.
                let is_power = self.has_short_powers && exponent != "1" && !exponent.starts_with('0');
                if ways[end].0 > 0 && (exponent.is_empty() || is_power) {
                    ways[start] = (ways[start].0.saturating_add(ways[end].0), (variable, middle, end));
                }
            }
        }
        if ways[0].0 != 1 {
            return Err(if ways[0].0 == 0 { Unresolved::Unknown } else { Unresolved::Ambiguous });
        }
        let pieces = std::iter::successors(Some(ways[0].1), |&(_, _, end)| (end < word.len()).then(|| ways[end].1));
        let exponent = |middle, end| (middle < end).then(|| lexer::integer(&word[middle..end]));
        Ok(pieces.map(|(variable, middle, end)| (variable, exponent(middle, end))).collect())
    }

    /// The tokens of a text, with variables and constants in place of words.
    pub fn resolved(
        &self,
        text: &str,
        mut tokens: Vec<Token>,
        syntax: &Syntax,
        grammar: Grammar,
    ) -> Result<Vec<Token>> {
        // In place: so many are resolved, and those from `at` on are still to be.
        let (mut count, mut at) = (0, 0);
        while let Some(token) = tokens.get(at) {
            meter::spend(50);
            let rest = &tokens[at..];
            let Some(word) = token.word() else {
                self.check_number(text, rest, syntax)?;
                tokens.swap(count, at);
                (count, at) = (count + 1, at + 1);
                continue;
            };
            let (kinds, length) = match self.reserved(word, rest, count == 0, syntax, grammar) {
                Some((kind, length)) => (vec![kind], length),
                None => self.variables(text, word, rest, syntax, grammar)?,
            };
            let mut whole = Token { end: rest[length - 1].end, ..token.with(Kind::Times) };
            at += length;
            if count + kinds.len() > at {
                let room = kinds.len() + tokens.len() / 4;
                meter::afford::<Token>(tokens.len() + room);
                tokens.splice(at..at, std::iter::repeat_n(whole.clone(), room));
                at += room;
            }
            for kind in kinds {
                (tokens[count], count, whole.gap) = (whole.with(kind), count + 1, Gap::Narrow);
            }
        }
        tokens.truncate(count);
        if grammar == Grammar::Integrand && !syntax.is_code {
            self.check_differentials(text, &tokens)?;
        }
        Ok(tokens)
    }

    /// What a word means that is no name of the ring, and the number of its tokens.
    fn reserved(
        &self,
        word: &str,
        tokens: &[Token],
        begins: bool,
        syntax: &Syntax,
        grammar: Grammar,
    ) -> Option<(Kind, usize)> {
        let is_raised = tokens.get(1).is_some_and(|next| next.kind.raises());
        let found = if let Some((value, length)) = number_call(tokens, syntax) {
            (Kind::Number(value.into(), false), length)
        } else if is_keyword(tokens, begins) || grammar == Grammar::Germ && is_elementary(word) {
            (tokens[0].kind.clone(), 1)
        } else if syntax.eulers.contains(&word) || matches!(word, "e" | "E") && is_raised {
            (Kind::Euler, 1)
        } else if syntax.units.contains(&word) {
            (Kind::Radical(Box::new(Power::imaginary_unit())), 1)
        } else {
            return None;
        };
        let has_bracket = matches!(tokens.get(1), Some(Token { kind: Kind::Open(_), .. }));
        let is_declared = |key: &String| key == word || has_bracket && key.split('_').next() == Some(word);
        // I[1] is an indexed name, and no multiple of I.
        let is_indexed = matches!(found.0, Kind::Radical(_) | Kind::Euler) && indexed_readings(word, tokens).len() > 1;
        (!is_indexed && !self.names.keys.iter().any(is_declared)).then_some(found)
    }

    /// The variables that a word stands for, and the number of tokens that it covers.
    fn variables(
        &self,
        text: &str,
        word: &str,
        tokens: &[Token],
        syntax: &Syntax,
        grammar: Grammar,
    ) -> Result<(Vec<Kind>, usize)> {
        let (place, readings) = (Place { text, at: tokens[0].start }, indexed_readings(word, tokens));
        let mut splits = readings.iter().rev().map(|(key, length)| (self.split(key), key, *length));
        let found = splits.find(|split| split.0 != Err(Unresolved::Unknown));
        let (key, length) = found.as_ref().map_or((word, 1), |found| (found.1, found.2));
        let (sequel, typed) = (Sequel::of(tokens, length, syntax, grammar), &text[place.at..tokens[length - 1].end]);
        let refuse = |complaint: &str| place.refuse(&format!("'{}' {complaint}", shown(typed)));
        let is_name = self.names.find(key).is_some();
        let pieces = match found.map(|found| found.0) {
            _ if !is_name && is_function(word) => return refuse("is a function that is not supported here"),
            Some(Ok(pieces)) => pieces,
            Some(Err(_)) => {
                return refuse("can be read as a product of variables in several ways; write * between them");
            }
            None => return refuse(&self.unknown(&readings[readings.len() - 1].0, sequel, grammar)),
        };
        let derives = |piece: &Piece| grammar == Grammar::Operator && piece.0 >= self.names.len() / 2;
        if !is_name && (syntax.words == Words::Whole || typed.contains("\\mathit{")) {
            return refuse(&format!(
                "is one name, and not among the variables (they are {}); {DECLARE_IT}",
                self.listed(grammar)
            ));
        } else if !is_name && is_greek_name(key) && syntax.words == Words::Unknown {
            return refuse("could be a Greek letter that is not declared, or a product; write * between the factors");
        } else if pieces.windows(2).any(|pair| derives(&pair[0]) && !derives(&pair[1])) {
            return refuse("could be a higher derivative or a product; write dx*dy or dx*y");
        } else if sequel == Sequel::Argument {
            return refuse("has an argument or an index that is not understood; for a product write *");
        }
        Ok((
            pieces.into_iter().map(|(variable, exponent)| Kind::Variable(variable, exponent.map(Box::new))).collect(),
            length,
        ))
    }

    fn listed(&self, grammar: Grammar) -> String {
        self.names.written[..self.names.len() / if grammar == Grammar::Operator { 2 } else { 1 }].join(", ")
    }

    /// What to say of a word that is not made of names.
    fn unknown(&self, key: &str, sequel: Sequel, grammar: Grammar) -> String {
        let listed = self.listed(grammar);
        if listed.is_empty() {
            "stands where a number is expected; a point or an exponent may hold it as a parameter (--params)".into()
        } else if grammar == Grammar::Operator && is_unnamed_derivative(key) {
            format!("does not say by which variable it differentiates; write dx for x (the variables are {listed})")
        } else if sequel != Sequel::Other {
            format!("is neither a supported function nor a variable (they are {listed})")
        } else {
            format!("is neither a variable nor a product of variables (they are {listed}); {DECLARE_IT}")
        }
    }

    /// Refuses `2e-3` beside a variable e, and Python's `1j` beside a variable j.
    fn check_number(&self, text: &str, tokens: &[Token], syntax: &Syntax) -> Result<()> {
        let [token @ Token { kind: Kind::Number(_, plain), .. }, rest @ ..] = tokens else { return Ok(()) };
        let typed = &text[token.start..token.end];
        let touching = rest.first().filter(|next| next.start == token.end).and_then(Token::word);
        if typed == "1" && touching == Some("j") {
            return Err(syntax_error(text, token.start, "this could be the imaginary unit; write I, or j alone"));
        }
        if *plain
            || syntax.scientific.is_some()
            || typed.contains('.')
            || !typed.starts_with(|c: char| c.is_ascii_digit())
        {
            return Ok(());
        }
        let Some(at) = typed.find(['e', 'E']) else { return Ok(()) };
        let is_variable = self.names.keys.iter().any(|key| stem(key) == &typed[at..=at]);
        if touching.is_some() || is_variable && &typed[..at] != "1" {
            let (mantissa, rest) = typed.split_at(at);
            let complaint =
                format!("this could be a number or hold a variable; write {mantissa}.0{rest} or {mantissa}*{rest}");
            return Err(syntax_error(text, token.start, &complaint));
        }
        Ok(())
    }

    /// With a variable or a parameter d, the `dx` of an integral would be a factor.
    fn check_differentials(&self, text: &str, tokens: &[Token]) -> Result<()> {
        let (Some(d), variables) = (self.names.find("d"), self.names.len() - self.names.parameters) else {
            return Ok(());
        };
        let is_differential = |&at: &usize| {
            let mut cursor = Cursor(&tokens[at..]);
            cursor.eat(Kind::Variable(d, None)).map(|_| cursor.power()).is_some()
                && matches!(cursor.peek(), Some(&Kind::Variable(k, None)) if k < variables)
        };
        (0..tokens.len()).find(is_differential).map_or(Ok(()), |at| {
            Err(syntax_error(
                text,
                tokens[at].start,
                "this could be a differential or a product; leave it out, or write *",
            ))
        })
    }
}

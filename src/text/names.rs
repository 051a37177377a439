//! The names of a ring's variables, and how words resolve into them.

use num_bigint::BigInt;

use super::derivative::with_plain_derivatives;
use super::greek;
use super::label::without_labels;
use super::lexer::{self, Gap, Kind, Token};
use super::place::syntax_error;
use super::radical::Radical;
use crate::control::{Error, Result, limits, meter};

/// Words that are refused as functions, rather than read as products of letters.
const FUNCTIONS: &[&str] = &[
    "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "abs", "arctan", "atan", "arcsin",
    "asin",
];

/// Whether a word calls a function. The parser knows SymPy's `Rational(a, b)` and `S(a)`.
pub fn is_call(word: &str, next: Option<&Token>) -> bool {
    let known =
        ["Rational", "O", "S"].contains(&word) || FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(word));
    known && next.is_some_and(|token| matches!(token.kind, Kind::Open(_)))
}

/// The readings of a word with the groups of integers that touch it, as in `x(1)(2)` or `s[1,2]`, shortest first:
/// the word with those indices, and the number of tokens that it then covers.
pub fn indexed_readings(word: &str, tokens: &[Token]) -> Vec<(String, usize)> {
    meter::spend(200 + 20 * word.len());
    let (mut readings, mut key, mut at) = (vec![(word.to_string(), 1)], word.to_string(), 1);
    while let Some(Token { kind: Kind::Open(close @ (')' | ']')), .. }) =
        tokens.get(at).filter(|token| token.start == tokens[at - 1].end)
    {
        loop {
            let Some([Token { kind: Kind::Number(index, true), .. }, after]) = tokens.get(at + 1..at + 3) else {
                return readings;
            };
            if key.len() as u64 + index.numer().bits() / 3 > limits::WORD_BYTES.most {
                return readings;
            }
            key += &format!("_{index}");
            at += 2;
            match after.kind {
                Kind::Comma => {}
                Kind::Close(found) if found == *close => break,
                _ => return readings,
            }
        }
        at += 1;
        meter::spend(key.len());
        readings.push((key.clone(), at));
    }
    readings
}

/// A variable, and its exponent in Singular's short form.
type Piece = (usize, Option<BigInt>);

#[derive(Debug)]
pub struct Names {
    /// As the user wrote them.
    pub written: Vec<String>,
    /// As the lexer spells them.
    pub keys: Vec<String>,
    /// Other spellings, for text from another system than the names: `x1` for `x_1`, `α` for `alpha`, and the reverse.
    aliases: Vec<(String, usize)>,
    /// Whether the second half are derivatives, so that products are compositions.
    pub composing: bool,
    /// How many of the last names are parameters or constants.
    pub parameters: usize,
    /// The minimal polynomials of the last names, which are algebraic constants.
    pub constants: Vec<Vec<BigInt>>,
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys && self.parameters == other.parameters && self.constants == other.constants
    }
}

impl Eq for Names {}

fn aliases(key: &str) -> Vec<String> {
    let (base, index) = key.split_at(key.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(key.len()));
    let single = base.chars().next().filter(|_| base.chars().count() == 1);
    // What a keyboard or a PDF gives for epsilon and phi is the letter that LaTeX calls a variant.
    let usual =
        [("epsilon", "ε"), ("ε", "epsilon"), ("phi", "φ"), ("φ", "phi")].into_iter().find(|pair| pair.0 == base);
    let bases = [
        Some(base.to_string()),
        greek::letter(base).map(String::from),
        single.and_then(greek::name),
        usual.map(|pair| pair.1.to_string()),
    ];
    let digits = index.strip_prefix('_').unwrap_or(index);
    let numbered = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let indices = if numbered { vec![digits.to_string(), format!("_{digits}")] } else { vec![index.to_string()] };
    bases.iter().flatten().flat_map(|base| indices.iter().map(move |index| format!("{base}{index}"))).collect()
}

impl Names {
    pub fn new(written: Vec<String>) -> Result<Self> {
        limits::VARIABLES.check(written.len())?;
        let mut keys = Vec::new();
        for name in &written {
            let tokens = lexer::tokens(name, false).unwrap_or_default();
            let reading = match tokens.first() {
                Some(Token { kind: Kind::Word(word), .. }) => indexed_readings(word, &tokens).pop(),
                _ => None,
            };
            let whole = |reading: &(String, usize)| {
                reading.1 == tokens.len() && tokens[0].start == 0 && tokens[reading.1 - 1].end == name.len()
            };
            let Some((key, _)) = reading.filter(whole) else {
                return Err(Error::invalid(format!("'{}' is not a name for a variable", name.escape_debug())));
            };
            if keys.contains(&key) {
                return Err(Error::invalid(format!("the variable {name} is named twice")));
            }
            keys.push(key);
        }
        let aliases = keys
            .iter()
            .enumerate()
            .flat_map(|(k, key)| aliases(key).into_iter().map(move |alias| (alias, k)))
            .collect();
        Ok(Self { written, keys, aliases, composing: false, parameters: 0, constants: Vec::new() })
    }

    /// These names, and then `dx` for each `x`, which may also be spelled `Dx`, `d_x` or `\partial_x`.
    pub fn with_derivatives(&self) -> Result<Self> {
        let derivatives = self.written.iter().map(|name| format!("d{name}"));
        let mut names = Self::new(self.written.iter().cloned().chain(derivatives).collect())?;
        for (alias, variable) in &self.aliases {
            names
                .aliases
                .extend(["d", "D", "d_", "D_"].map(|prefix| (format!("{prefix}{alias}"), self.len() + variable)));
        }
        names.aliases.sort_unstable();
        names.aliases.dedup();
        Ok(names)
    }

    pub fn composing(self) -> Self {
        Self { composing: true, ..self }
    }

    /// Names separated by commas or space, perhaps in brackets.
    pub fn parse(text: &str) -> Result<Self> {
        let (tokens, mut written) = (lexer::tokens(text, false)?, Vec::new());
        let mut rest = super::list::unwrapped(&tokens).0;
        while let Some(token) = rest.first() {
            let length = match &token.kind {
                Kind::Word(word) => indexed_readings(word, rest).pop().map_or(1, |reading| reading.1),
                Kind::Comma => 1,
                _ => return Err(syntax_error(text, token.start, "expected the name of a variable")),
            };
            written.extend((token.kind != Kind::Comma).then(|| text[token.start..rest[length - 1].end].to_string()));
            limits::VARIABLES.check(written.len())?;
            rest = &rest[length..];
        }
        Self::new(written)
    }

    /// The places of the names that a text lists.
    pub fn select(&self, text: &str) -> Result<Vec<usize>> {
        let listed = Self::parse(text)?;
        let place = |(key, written): (&String, &String)| {
            let alias = || self.aliases.iter().find(|alias| alias.0 == *key).map(|alias| alias.1);
            self.keys.iter().position(|own| own == key).or_else(alias).ok_or_else(|| {
                Error::invalid(format!("{written} is not among the variables, which are {}", self.written.join(", ")))
            })
        };
        let places = listed.keys.iter().zip(&listed.written).map(place).collect::<Result<Vec<_>>>()?;
        Self::new(places.iter().map(|&place| self.written[place].clone()).collect()).map(|_| places)
    }

    pub fn len(&self) -> usize {
        self.written.len()
    }

    /// The constant at this place, if it is named as a root: `I`, `sqrt(2)`, `cbrt(2)` or `root(2,5)`.
    pub fn radical(&self, place: usize) -> Option<Radical> {
        let constant = (place + self.constants.len()).checked_sub(self.len())?;
        Radical::named(&self.keys[place], &self.constants[constant])
    }

    /// The tokens of a text, with variables in place of words.
    pub(super) fn tokens(&self, text: &str) -> Result<Vec<Token>> {
        let is_e = |key: &String| {
            key.strip_prefix(['e', 'E']).is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
        };
        let tokens = without_labels(
            text,
            with_plain_derivatives(text, lexer::tokens(text, !self.keys.iter().any(is_e))?, self.composing)?,
            &|tokens| matches!(&tokens[0].kind, Kind::Word(word) if self.resolve(word, tokens).is_err()),
        );
        meter::afford::<Token>(tokens.len());
        let (mut resolved, mut rest) = (Vec::with_capacity(tokens.len()), &tokens[..]);
        while let Some(token) = rest.first() {
            let mut length = 1;
            meter::spend(50);
            match &token.kind {
                Kind::Word(word) if !self.is_keyword(word, rest, resolved.is_empty()) => {
                    let pieces;
                    (pieces, length) =
                        self.resolve(word, rest).map_err(|complaint| syntax_error(text, token.start, &complaint))?;
                    let derives = |piece: &Piece| self.composing && piece.0 >= self.len() / 2;
                    if pieces.windows(2).any(|pair| derives(&pair[0]) && !derives(&pair[1])) {
                        let complaint = "this could be a higher derivative or a product; write dx*dy or dx*y";
                        return Err(syntax_error(text, token.start, complaint));
                    }
                    if resolved.len() + pieces.len() > resolved.capacity() {
                        meter::afford::<Token>(resolved.len());
                    }
                    resolved.extend(pieces.into_iter().enumerate().map(|(k, (variable, exponent))| Token {
                        kind: Kind::Variable(variable, exponent),
                        start: token.start,
                        end: rest[length - 1].end,
                        gap: if k == 0 { token.gap } else { Gap::Narrow },
                    }));
                }
                _ => resolved.push(token.clone()),
            }
            rest = &rest[length..];
        }
        Ok(resolved)
    }

    /// Words that the parser handles: calls, and the `ideal` in front of a list.
    fn is_keyword(&self, word: &str, tokens: &[Token], first: bool) -> bool {
        (is_call(word, tokens.get(1)) || first && word.eq_ignore_ascii_case("ideal"))
            && !self.keys.iter().any(|key| key.split('_').next() == Some(word))
    }

    /// The variables that a word stands for, and the number of tokens that it covers.
    fn resolve(&self, word: &str, tokens: &[Token]) -> std::result::Result<(Vec<Piece>, usize), String> {
        let readings = indexed_readings(word, tokens);
        let keys: Vec<(&str, usize)> = self.keys.iter().map(String::as_str).zip(0..).collect();
        for (key, length) in readings.iter().rev() {
            if let Some(pieces) = self.split(key, &keys)? {
                return Ok((pieces, *length));
            }
        }
        let aliases: Vec<(&str, usize)> = self.aliases.iter().map(|(alias, k)| (alias.as_str(), *k)).collect();
        for (key, length) in readings.iter().rev() {
            if let Some(pieces) = self.split(key, &aliases)? {
                return Ok((pieces, *length));
            }
        }
        let shown: String = word.chars().take(40).collect();
        Err(match self.len() {
            0 => format!("expected a number, but found '{shown}'"),
            _ => format!(
                "'{shown}' is neither a variable nor a product of variables (they are {})",
                self.written.join(", ")
            ),
        })
    }

    /// A word as one name, or else as a product of names in exactly one way.
    fn split(&self, word: &str, spellings: &[(&str, usize)]) -> std::result::Result<Option<Vec<Piece>>, String> {
        meter::spend(4 * word.len() * spellings.len());
        let mut whole = spellings.iter().filter(|spelling| spelling.0 == word);
        if let (Some(&(_, variable)), None) = (whole.next(), whole.next()) {
            return Ok(Some(vec![(variable, None)]));
        }
        // Singular writes x2y3 only when all names are single letters, and never the exponents 0 and 1.
        let short = self.keys.iter().all(|key| key.chars().count() == 1);
        // For each position, the number of ways to read the rest, and the first piece of one: its variable and two
        // ends.
        let mut ways = vec![(0u8, (0, 0, 0)); word.len() + 1];
        ways[word.len()].0 = 1;
        for (start, _) in word.char_indices().rev().filter(|(_, c)| c.is_alphabetic()) {
            for &(spelling, variable) in spellings.iter().filter(|spelling| word[start..].starts_with(spelling.0)) {
                let middle = start + spelling.len();
                let end = middle + word[middle..].bytes().take_while(u8::is_ascii_digit).count();
                let exponent = &word[middle..end];
                if ways[end].0 > 0 && (exponent.is_empty() || short && exponent != "1" && !exponent.starts_with('0')) {
                    ways[start] = (ways[start].0.saturating_add(ways[end].0), (variable, middle, end));
                }
            }
        }
        if ways[0].0 > 1 {
            return Err(format!(
                "'{}' can be read as a product of variables in several ways; write * between them",
                word.chars().take(40).collect::<String>()
            ));
        }
        let pieces = std::iter::successors(Some(ways[0].1), |&(_, _, end)| (end < word.len()).then(|| ways[end].1));
        Ok((ways[0].0 == 1).then(|| {
            pieces
                .map(|(variable, middle, end)| (variable, (middle < end).then(|| lexer::integer(&word[middle..end]))))
                .collect()
        }))
    }
}

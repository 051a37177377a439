//! The names of a ring's variables, and their other spellings.

use num_bigint::BigInt;

use super::lexer::{self, Kind};
use super::notation::with_ranges_listed;
use super::place::syntax_error;
use super::radical::Radical;
use super::word::{self, indexed_word, number_of, stem, stem_and_index};
use super::{greek, syntax};
use crate::control::{Error, Result, limits};

/// What a keyboard or a PDF gives for these names is the letter that LaTeX calls their variant.
pub(super) const USUAL_VARIANTS: [(&str, &str); 2] = [("epsilon", "ε"), ("phi", "φ")];

#[derive(Clone, Debug)]
pub struct Names {
    /// As the user wrote them.
    pub written: Vec<String>,
    /// As the lexer spells them.
    pub keys: Vec<String>,
    /// Other spellings, for text from another system than the names: `x1` for `x_1`, `α` for `alpha`, and the reverse.
    pub(super) aliases: Vec<(String, usize)>,
    /// How many of the last names are parameters or constants.
    pub parameters: usize,
    /// The minimal polynomials of the last names, which are algebraic constants.
    pub constants: Vec<Vec<BigInt>>,
    /// The names to which these add the derivatives.
    pub underlying: Option<Box<Names>>,
    /// The rules by which text in these names is read, unless a request has its own.
    pub syntax: &'static syntax::Syntax,
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys && self.parameters == other.parameters && self.constants == other.constants
    }
}

impl Eq for Names {}

/// The Greek letter that a stem is or names.
pub(super) fn greek_letter(stem: &str) -> Option<char> {
    greek::letter(stem).or_else(|| stem.parse().ok().filter(|&letter| greek::name(letter).is_some()))
}

/// All spellings of a key, itself too. `is_free` says whether no other name has a claim on a Greek letter.
pub(super) fn spellings(key: &str, is_free: impl Fn(char) -> bool) -> Vec<String> {
    let (stem, index) = stem_and_index(key);
    let mut stems = vec![stem.to_string()];
    if let Some(letter) = greek_letter(stem) {
        stems.extend([letter.to_string()].into_iter().chain(greek::name(letter)).filter(|other| other != stem));
        let both_ways = USUAL_VARIANTS.into_iter().flat_map(|(name, variant)| [(name, variant), (variant, name)]);
        let usual = both_ways.filter(|&(own, other)| own == stem && greek_letter(other).is_some_and(&is_free));
        stems.extend(usual.map(|pair| pair.1.to_string()));
    }
    let indices = number_of(key).map_or(vec![index.to_string()], |digits| vec![digits.into(), format!("_{digits}")]);
    stems.iter().flat_map(|stem| indices.iter().map(move |index| format!("{stem}{index}"))).collect()
}

/// The key of a text that is one name and nothing else.
pub(super) fn key_of(name: &str) -> Option<String> {
    let tokens = lexer::tokens(name, &syntax::UNKNOWN).ok()?;
    let (key, length) = indexed_word(&tokens)?;
    (length == tokens.len() && tokens[0].start == 0 && tokens[length - 1].end == name.len()).then_some(key)
}

impl Names {
    pub fn new(written: Vec<String>) -> Result<Self> {
        limits::VARIABLES.check(written.len())?;
        let mut keys = Vec::new();
        for name in &written {
            let Some(key) = key_of(name) else {
                return Err(Error::invalid(format!("'{}' is not a name for a variable", name.escape_debug())));
            };
            if keys.contains(&key) {
                return Err(Error::invalid(format!("the variable {name} is named twice")));
            }
            keys.push(key);
        }
        let is_free = |letter: char| keys.iter().all(|key| greek_letter(stem(key)) != Some(letter));
        let mut aliases = Vec::new();
        for (place, key) in keys.iter().enumerate() {
            aliases.extend(spellings(key, is_free).into_iter().map(|alias| (alias, place)));
        }
        Ok(Self {
            written,
            keys,
            aliases,
            parameters: 0,
            constants: Vec::new(),
            underlying: None,
            syntax: &syntax::UNKNOWN,
        })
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
        Ok(Self { underlying: Some(Box::new(self.clone())), syntax: self.syntax, ..names })
    }

    /// Names separated by commas or space, perhaps in brackets.
    pub fn parse(text: &str) -> Result<Self> {
        let (tokens, mut written) = (with_ranges_listed(text, lexer::tokens(text, &syntax::UNKNOWN)?)?, Vec::new());
        let mut rest = super::list::unwrapped(&tokens).0;
        while let Some(token) = rest.first() {
            let length = match indexed_word(rest) {
                Some((key, length)) => {
                    written.push(word::written(&key, &text[token.start..rest[length - 1].end]));
                    length
                }
                None if token.kind == Kind::Comma => 1,
                None => return Err(syntax_error(text, token.start, "expected the name of a variable")),
            };
            limits::VARIABLES.check(written.len())?;
            rest = &rest[length..];
        }
        Self::new(written)
    }

    /// The place of the one name that a key spells.
    pub(super) fn find(&self, key: &str) -> Option<usize> {
        let mut others = self.aliases.iter().filter(|alias| alias.0 == key).map(|alias| alias.1);
        self.keys.iter().position(|own| own == key).or_else(|| others.next().filter(|_| others.next().is_none()))
    }

    /// The places of the names that a text lists.
    pub fn select(&self, text: &str) -> Result<Vec<usize>> {
        let listed = Self::parse(text)?;
        let place = |(key, written): (&String, &String)| {
            self.find(key).ok_or_else(|| {
                Error::invalid(format!("{written} is not among the variables, which are {}", self.written.join(", ")))
            })
        };
        let places = listed.keys.iter().zip(&listed.written).map(place).collect::<Result<Vec<_>>>()?;
        Self::new(places.iter().map(|&place| self.written[place].clone()).collect()).map(|_| places)
    }

    pub fn len(&self) -> usize {
        self.written.len()
    }

    /// The option that declares the present parameters and some more, for a message.
    pub fn option_declaring(&self, more: &[&str]) -> String {
        let own = self.underlying.as_deref().unwrap_or(self);
        let present = (own.len() - own.parameters..own.len()).filter(|&place| own.radical(place).is_none());
        let names: Vec<&str> = present.map(|place| own.written[place].as_str()).chain(more.iter().copied()).collect();
        format!("--params {}", names.join(","))
    }

    pub fn advice_to_declare(&self, more: &[&str]) -> String {
        let (names, option) = (more.join(", "), self.option_declaring(more));
        match more {
            [_] => format!("if {names} is a constant, declare it as a parameter ({option})"),
            _ => format!("if {names} are constants, declare them as parameters ({option})"),
        }
    }

    /// Of the name at this place, if it is an algebraic constant.
    pub(super) fn minpoly(&self, place: usize) -> Option<&Vec<BigInt>> {
        let names = self.underlying.as_deref().unwrap_or(self);
        names.constants.get((place + names.constants.len()).checked_sub(names.len())?)
    }

    /// The constant at this place, if it is named as a root: `I`, `sqrt(2)`, `cbrt(2)` or `root(2,5)`.
    pub fn radical(&self, place: usize) -> Option<Radical> {
        let minpoly = self.minpoly(place)?;
        Radical::named(&self.keys[place]).filter(|radical| radical.minpoly() == *minpoly)
    }

    /// All such constants, with their places.
    pub(super) fn radicals(&self) -> (Vec<usize>, Vec<Radical>) {
        let constants = self.len() - self.constants.len()..self.len();
        constants.filter_map(|place| Some((place, self.radical(place)?))).unzip()
    }

    /// The root that a text names, if it is one name.
    pub(super) fn radical_named(text: &str) -> Option<Radical> {
        Radical::named(&key_of(text)?)
    }
}

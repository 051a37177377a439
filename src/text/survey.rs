//! A first pass over all the texts of a request. What one of them shows, such as that `x` occurs alone or that products
//! are written with `*`, settles how the others are read.

use std::collections::{BTreeMap, BTreeSet};

use super::formula::is_elementary;
use super::habits::Habits;
use super::label::{Known, Listing};
use super::lexer::{Kind, Token};
use super::names::{USUAL_VARIANTS, greek_letter};
use super::notation::{self, Grammar};
use super::place::Place;
use super::radical::{Power, Radical, roots_to_adjoin};
use super::resolve::{Resolver, unnamed_derivatives};
use super::syntax::Syntax;
use super::word::{self, Sequel, differentiated, indexed_word, is_keyword, is_unnamed_derivative, number_call, stem};
use super::{Names, Reader, Rules, cursor::Cursor};
use crate::control::{Context, ErrorKind, Result, limits, meter};

/// One text of a request.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
    pub grammar: Grammar,
    /// The texts of one field make one list.
    pub field: &'static str,
    pub is_list: bool,
    /// Whether its words become variables where none are declared.
    pub introduces: bool,
}

impl<'a> Source<'a> {
    pub fn one(text: &'a str, grammar: Grammar) -> Self {
        Self { text, grammar, field: "", is_list: false, introduces: true }
    }

    pub fn list(text: &'a str, grammar: Grammar) -> Self {
        Self { is_list: true, ..Self::one(text, grammar) }
    }
}

/// All occurrences of a word, in operators or else in functions.
pub(super) struct Word<'a> {
    /// The first of them, how it was typed, and how many other words came before it.
    pub place: Place<'a>,
    pub typed: &'a str,
    pub rank: usize,
    /// Whether brackets gave it its index, as in `x(1)`.
    pub is_indexed: bool,
    /// How often it stands where only a name can, and how often before the `=` of an item.
    pub alone: usize,
    heads: usize,
    /// Where it stands before a bracket that may hold an argument.
    pub called: Option<Place<'a>>,
    pub is_raised: bool,
    /// Whether its exponent holds a name, as that of `e^x` does.
    pub is_exponential: bool,
    /// Whether a number touches it from the left, as in 3x2.
    pub has_coefficient: bool,
    /// Whether it stands where the unknown function would: before `=`, or last after a derivative without a sign.
    pub is_operand: bool,
    pub introduces: bool,
    pub in_integrand: bool,
}

pub struct Survey<'a> {
    pub(super) syntax: &'static Syntax,
    /// By key, and by whether it is in an operator.
    pub(super) words: BTreeMap<(String, bool), Word<'a>>,
    pub(super) habits: Habits,
    listings: BTreeMap<&'static str, Listing<'a>>,
    labels: BTreeSet<String>,
    /// Each root as it is first typed, and the integrand in which it is, if it is in no other text.
    roots: Vec<(Power, &'a str, Option<&'a str>)>,
}

/// Whether a word that touches a number may belong to it, as in `2j` or `1.5D+02`.
fn is_suffix(number: &str, word: &str, after: &[Token]) -> bool {
    let scales = match word.strip_prefix(['d', 'D', 'f']) {
        Some("") => {
            matches!(after, [Token { kind: Kind::Plus | Kind::Minus, .. }, Token { kind: Kind::Number(..), .. }, ..])
        }
        rest => rest.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit())),
    };
    word == "j" || number.contains('.') && scales
}

fn is_operand(before: &[Token], next: Option<&Kind>) -> bool {
    let mut factor = before.iter().rev().take(12).take_while(|token| !matches!(token.kind, Kind::Times));
    let is_last = next.is_none_or(|next| matches!(next, Kind::Plus | Kind::Minus) || next.separates());
    let follows_operator = match before.last().map(|last| &last.kind) {
        Some(Kind::Close(')')) => true,
        Some(last) if last.ends_factor() => {
            factor.find_map(Token::word).is_some_and(|word| differentiated(word).is_some())
        }
        _ => false,
    };
    next == Some(&Kind::Equals) || is_last && follows_operator
}

impl<'a> Survey<'a> {
    pub fn new(syntax: &'static Syntax) -> Self {
        let (words, listings, labels) = Default::default();
        Self { syntax, words, habits: Habits::default(), listings, labels, roots: Vec::new() }
    }

    pub fn add(&mut self, source: Source<'a>) -> Result<()> {
        let Source { text, grammar, .. } = source;
        let tokens = notation::tokens(text, self.syntax, grammar)?;
        self.habits.note(text, &tokens);
        let listing = self.listings.entry(source.field).or_default();
        listing.expects_no_equation = !source.is_list || grammar == Grammar::Operator;
        let heads = listing.add(text, &tokens);
        self.habits.singulars_labels |= heads.iter().any(|head| head.is_singulars()) || text.starts_with("_[");
        let mut heads = heads.iter().map(|head| head.tokens).collect::<Vec<_>>().into_iter().peekable();
        let (mut at, mut value) = (0, 0);
        while let Some(token) = tokens.get(at) {
            meter::spend(20);
            let head = heads.next_if(|head| head[0] == at);
            if let Some([_, word, after]) = head {
                (at, value) = (word, after);
            }
            at += match (&token.kind, number_call(&tokens[at..], self.syntax)) {
                (_, Some((_, length))) if head.is_none() => length,
                (Kind::Word(word), _) if head.is_none() && grammar == Grammar::Germ && is_elementary(word) => 1,
                (Kind::Word(_), _) if head.is_some() || !is_keyword(&tokens[at..], at == 0 || at == value) => {
                    self.note_word(source, &tokens, at, head.is_some())?
                }
                (Kind::Radical(power), _) => {
                    self.note_root(source, power, &text[token.start..token.end]).map(|()| 1)?
                }
                _ => 1,
            };
        }
        Ok(())
    }

    fn note_root(&mut self, source: Source<'a>, power: &Power, typed: &'a str) -> Result<()> {
        // In an integrand, a power of a number may be a factor like any other power.
        let is_factor = source.grammar == Grammar::Integrand && Names::radical_named(typed).is_none();
        meter::spend(50 * self.roots.len());
        match self.roots.iter_mut().find(|known| known.0 == *power) {
            Some(known) => known.2 = known.2.filter(|_| is_factor),
            None => self.roots.push((power.clone(), typed, is_factor.then_some(source.text))),
        }
        limits::VARIABLES.check(self.roots.len())
    }

    /// Returns the number of its tokens.
    fn note_word(&mut self, source: Source<'a>, tokens: &[Token], at: usize, is_head: bool) -> Result<usize> {
        let (text, rest) = (source.text, &tokens[at..]);
        let (key, length) = indexed_word(rest).unwrap_or_default();
        let (place, typed) = (Place { text, at: rest[0].start }, &text[rest[0].start..rest[length - 1].end]);
        if !is_head && self.syntax.units.contains(&key.as_str()) {
            self.note_root(Source { grammar: Grammar::Function, ..source }, &Power::imaginary_unit(), typed)?;
        }
        let number = tokens[..at].last().filter(|last| matches!(last.kind, Kind::Number(..)) && last.end == place.at);
        let is_suffix = number.is_some_and(|number| is_suffix(&text[number.start..number.end], &key, &rest[length..]));
        let rank = self.words.len();
        meter::afford::<[Word; 2]>(if rank.is_power_of_two() { rank } else { 0 });
        let word = self.words.entry((key, source.grammar == Grammar::Operator)).or_insert(Word {
            place,
            typed,
            rank,
            is_indexed: length > 1,
            alone: 0,
            heads: 0,
            called: None,
            is_raised: false,
            is_exponential: false,
            has_coefficient: false,
            is_operand: false,
            introduces: false,
            in_integrand: false,
        });
        match Sequel::of(rest, length, self.syntax, source.grammar) {
            _ if is_head => word.heads += 1,
            // Oscar's ideal(R, ..) begins with the ring.
            _ if typed == "R"
                && at == 2
                && is_keyword(tokens, true)
                && rest.get(1).is_some_and(|next| next.kind == Kind::Comma) =>
            {
                return place.refuse("this could be the ring or a generator; remove it, or put it later");
            }
            Sequel::Other => word.alone += usize::from(!is_suffix),
            _ => word.called = word.called.or(Some(place)),
        }
        let mut after = Cursor(&rest[length..]);
        word.is_operand |= !is_head && source.grammar == Grammar::Operator && is_operand(&tokens[..at], after.peek());
        word.is_raised |= after.peek().is_some_and(Kind::raises);
        if after.eat(Kind::Caret).is_some() {
            after.eat(Kind::Minus);
            word.is_exponential |=
                after.peek().is_some() && !matches!(after.peek(), Some(Kind::Number(..))) && after.rational().is_none();
        }
        word.has_coefficient |= number.is_some();
        word.introduces |= source.introduces;
        word.in_integrand |= source.grammar == Grammar::Integrand;
        Ok(length)
    }

    /// The occurrences of a key, in functions and in operators.
    pub(super) fn occurrences(&self, key: &str) -> impl Iterator<Item = &Word<'a>> {
        [false, true].into_iter().filter_map(move |in_operator| self.words.get(&(key.to_string(), in_operator)))
    }

    /// Decides which heads are labels, given all names or else those that are known so far.
    pub fn settle_labels(&mut self, names: &Names, are_declared: bool) -> Result<()> {
        if self.listings.values().all(|listing| listing.heads.is_empty()) {
            return Ok(());
        }
        let with_derivatives = names.with_derivatives().ok().filter(|_| self.words.keys().any(|word| word.1));
        let resolver = Resolver::new(with_derivatives.as_ref().unwrap_or(names));
        let is_name = |key: &str| {
            let uses = |word: &Word| 2 * (word.alone + usize::from(word.called.is_some())) + word.heads;
            names.find(key).is_some()
                || if are_declared {
                    resolver.split(key).is_ok()
                } else {
                    self.occurrences(key).map(uses).sum::<usize>() > 1
                }
        };
        let used = self.words.iter().filter(|word| !are_declared && word.1.alone > 0).map(|word| &word.0.0);
        let stems: BTreeSet<String> = names.keys.iter().chain(used).map(|key| stem(key).to_lowercase()).collect();
        let resembles_name = |key: &str| stems.contains(&stem(key).to_lowercase());
        let known = Known { are_declared, is_name: &is_name, resembles_name: &resembles_name };
        let mut labels = BTreeSet::new();
        for listing in self.listings.values() {
            labels.extend(listing.labels(self.syntax, &known)?);
        }
        self.words.retain(|(key, _), word| !labels.contains(key) || word.alone > 0);
        self.words.values_mut().for_each(|word| word.alone += word.heads);
        self.labels = labels;
        Ok(())
    }

    /// Whether some operator has a derivative such as `dx`, where these are the names.
    pub(super) fn names_a_derivative(&self, is_name: impl Fn(&str) -> bool) -> bool {
        let has_mark = |key: &str| key.match_indices(['d', 'D']).any(|(at, _)| differentiated(&key[at..]).is_some());
        self.words
            .keys()
            .any(|(key, in_operator)| *in_operator && !word::is_greek_name(key) && has_mark(key) && !is_name(key))
    }

    /// The rules for reading the texts in these names.
    pub fn rules(&self, names: &Names) -> Result<Rules> {
        self.check_variants(names)?;
        let has_unnamed_derivatives = !self.names_a_derivative(|key| names.find(key).is_some());
        if has_unnamed_derivatives {
            self.check_declared_derivatives(names)?;
        }
        Ok(Rules { syntax: self.syntax, labels: self.labels.clone(), has_unnamed_derivatives })
    }

    /// `epsilon` matches either form of its letter, but not both in one request.
    fn check_variants(&self, names: &Names) -> Result<()> {
        for (name, variant) in USUAL_VARIANTS {
            let with = |form: &str| {
                let letter = greek_letter(form)?;
                self.words.iter().find(|((key, _), _)| key.contains(letter) || greek_letter(stem(key)) == Some(letter))
            };
            let is_declared = |form: &str| names.keys.iter().any(|key| greek_letter(stem(key)) == greek_letter(form));
            if is_declared(name) != is_declared(variant)
                && let Some((_, (_, word))) = with(name).zip(with(variant))
            {
                return word
                    .place
                    .refuse(&format!("both forms of {name} occur, and they are different names; declare both"));
            }
        }
        Ok(())
    }

    /// A ring of another system lists its derivatives among the variables.
    fn check_declared_derivatives(&self, names: &Names) -> Result<()> {
        let variables = &names.keys[..names.len() - names.parameters];
        for ((key, _), word) in
            self.words.iter().filter(|((key, in_operator), _)| *in_operator && variables.contains(key))
        {
            let others: Vec<_> = variables.iter().filter(|other| !is_unnamed_derivative(other)).cloned().collect();
            if unnamed_derivatives(&others).iter().any(|alias| alias.0 == *key)
                || differentiated(key).is_some_and(|name| names.find(name).is_some())
            {
                let complaint = "looks like a derivative, but is declared as a variable; declare only the variables";
                return word.place.refuse(&format!("'{}' {complaint}, or make it a parameter", word.typed));
            }
        }
        Ok(())
    }

    /// The roots that the texts need and these names lack, each with its name.
    pub fn constants(&self, context: &Context, names: &Names, rules: &Rules) -> Result<Vec<(String, Radical)>> {
        let mut needed = Vec::new();
        for (power, typed, integrand) in &self.roots {
            if self.syntax.units.contains(typed) && names.find(typed).is_some() || self.labels.contains(*typed) {
                continue;
            }
            match integrand.map(|text| Reader::new(context, names, rules).integrand(text)) {
                Some(Ok(_)) => {}
                Some(Err(error)) if error.kind() != ErrorKind::Parse => return Err(error),
                _ => needed.push(power.clone()),
            }
        }
        let name = |root: Radical| {
            let typed = self
                .roots
                .iter()
                .map(|known| known.1)
                .find(|typed| Names::radical_named(typed).as_ref() == Some(&root));
            (typed.map_or_else(|| root.name(), String::from), root)
        };
        Ok(roots_to_adjoin(&names.radicals().1, &needed)?.into_iter().map(name).collect())
    }
}

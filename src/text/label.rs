//! Whether the word before an `=` is a label, as in `f_1 &= x^2`, or the left side of an equation.

use std::collections::BTreeSet;

use super::lexer::{Gap, Kind, Token};
use super::list::{items, unwrapped};
use super::names::greek_letter;
use super::place::Place;
use super::syntax::Syntax;
use super::word::{self, indexed_word, number_of, shown, stem};
use crate::control::{Result, meter};

/// What people and systems call their polynomials, with any index.
const CONVENTIONAL: &str = "e eq eqn eqs f g h o p q sys F G H I J K L P Q";

/// Those of them that mean nothing else when they are numbered.
const NUMBERED: &str = "eq eqn f g o F G";

fn has_stem_among(words: &str, key: &str) -> bool {
    word::is_among(words, stem(key))
}

/// The small letters of other unknowns, such as x and alpha, are never labels.
fn may_be_label(key: &str) -> bool {
    let is_letter = stem(key).chars().count() == 1 || greek_letter(stem(key)).is_some();
    has_stem_among(CONVENTIONAL, key) || !is_letter || key.starts_with(char::is_uppercase)
}

/// A word that begins an item of a list and stands before `=` or `:=`.
pub struct Head<'a> {
    pub key: String,
    place: Place<'a>,
    /// Its first token, the token of its word, and the token after the sign.
    pub tokens: [usize; 3],
    /// Whether the form shows a label: `ideal I =`, `f :=`, `f(x,y) =`, `F = [a, b]` or `eq = a == b`.
    is_certain: bool,
    /// Whether it is written `name[1]=`, as Singular lists the generators of an ideal, or follows Singular's type.
    is_listed: bool,
    is_typed: bool,
    /// Whether no word follows, so that as an expression it would say little.
    is_constant: bool,
}

/// The number of tokens in the `(x, y)` of `f(x, y)`.
fn arguments_length(tokens: &[Token]) -> Option<usize> {
    let (Kind::Open(close @ (')' | ']')), mut at) = (&tokens.first()?.kind, 1) else { return None };
    loop {
        at += indexed_word(&tokens[at..])?.1 + 1;
        match tokens.get(at - 1)?.kind {
            Kind::Comma => {}
            Kind::Close(found) if found == *close => return Some(at),
            _ => return None,
        }
    }
}

impl<'a> Head<'a> {
    /// Of the item that begins at token `first`.
    fn of(text: &'a str, item: &[Token], first: usize) -> Option<Self> {
        let is_typed = matches!(item[0].word(), Some("ideal" | "poly")) && item.get(1)?.word().is_some();
        let word = usize::from(is_typed);
        let (key, length) = indexed_word(&item[word..])?;
        let arguments = arguments_length(&item[word + length..]);
        let (sign, value) = item[word + length + arguments.unwrap_or(0)..].split_first()?;
        if value.is_empty() || sign.kind != Kind::Defines && &text[sign.start..sign.end] != "=" {
            return None;
        }
        let (inside, is_wrapped) = unwrapped(value);
        let (is_ideal, is_list) =
            (matches!(value[0].word(), Some("ideal" | "Ideal")), is_wrapped && items(inside).len() > 1);
        let has_equation = value.iter().any(|token| token.kind == Kind::Equals);
        let is_shown = sign.kind == Kind::Defines || arguments.is_some() || is_list || has_equation;
        Some(Self {
            is_certain: is_typed || is_ideal || stem(&key) == "Out" || is_shown && may_be_label(&key),
            is_listed: text[..sign.start].ends_with(']') && value[0].start == sign.end,
            is_typed,
            is_constant: value.iter().all(|token| token.word().is_none()),
            place: Place { text, at: item[word].start },
            tokens: [first, first + word, first + item.len() - value.len()],
            key,
        })
    }

    /// Whether only Singular writes it so.
    pub fn is_singulars(&self) -> bool {
        self.is_typed || self.is_listed && has_stem_among("i j I J", &self.key)
    }
}

/// The items of one field of a request.
#[derive(Default)]
pub struct Listing<'a> {
    pub heads: Vec<Head<'a>>,
    items: usize,
    /// How many items have an `=` and no head.
    equations: usize,
    /// Whether the field holds operators or one expression, among which equations are rare or impossible.
    pub expects_no_equation: bool,
}

impl<'a> Listing<'a> {
    /// Adds the items of a text, and returns their heads.
    pub fn add(&mut self, text: &'a str, tokens: &[Token]) -> &[Head<'a>] {
        let known = self.heads.len();
        if !tokens.iter().any(|token| matches!(token.kind, Kind::Equals | Kind::Defines)) {
            self.items += 1;
            return &[];
        }
        let is_typed = tokens.len() > 1 && tokens[1].word().is_some();
        let (inside, is_wrapped) = if is_typed { (tokens, false) } else { unwrapped(tokens) };
        let offset = usize::from(is_wrapped) + usize::from(is_wrapped && tokens[0].word().is_some());
        for range in items(inside) {
            meter::spend(200);
            if self.heads.len() == self.heads.capacity() {
                meter::afford::<Head>(self.heads.len());
            }
            let (first, item) = (offset + range.start, &inside[range]);
            match Head::of(text, item, first) {
                Some(head) => self.heads.push(head),
                None => self.equations += usize::from(item.iter().any(|token| token.kind == Kind::Equals)),
            }
            self.items += 1;
        }
        &self.heads[known..]
    }

    /// The keys of the heads that are labels. Where one may be either, it fails.
    pub fn labels(&self, syntax: &Syntax, names: &Known) -> Result<Vec<String>> {
        let (mut labels, mut open, mut equations) = (Vec::new(), Vec::new(), self.equations);
        for head in &self.heads {
            match ((names.is_name)(&head.key), head.is_certain) {
                (true, true) => {
                    let complaint = "is defined here and is also a variable; put its value in, or write an equation";
                    return head.place.refuse(&format!("'{}' {complaint}", shown(&head.key)));
                }
                (false, true) => labels.push(head.key.clone()),
                (false, false) if (names.resembles_name)(&head.key) => equations += 1,
                (false, false)
                    if may_be_label(&head.key) || head.is_listed && !head.is_constant || head.is_singulars() =>
                {
                    open.push(head)
                }
                (false, false) if syntax.assigns => {
                    return head
                        .place
                        .refuse("in that system = gives a name; write == for an equation, or remove the name");
                }
                _ => equations += 1,
            }
        }
        let Some(first) = open.first() else { return Ok(labels) };
        let all = |test: &dyn Fn(&Head) -> bool| open.iter().all(|head| test(head));
        let is_conventional = all(&|head| has_stem_among(CONVENTIONAL, &head.key));
        let is_numbered =
            all(&|head| head.is_singulars() || has_stem_among(NUMBERED, &head.key) && number_of(&head.key).is_some());
        let names_the_list = self.heads.len() == 1 && first.tokens[0] == 0 && has_stem_among("F G I J", &first.key);
        let is_throughout = equations == 0 && (self.heads.len() == self.items || names_the_list);
        let says_something = all(&|head| !head.is_constant || head.is_singulars());
        let are_labels = match names.are_declared {
            _ if syntax.assigns && equations == 0 && (says_something || is_numbered) => true,
            _ if self.expects_no_equation && is_conventional => is_throughout,
            true => is_throughout && says_something && (is_conventional || is_numbered || open.len() > 1),
            false => is_throughout && says_something && is_numbered,
        };
        if are_labels {
            labels.extend(open.iter().map(|head| head.key.clone()));
            return Ok(labels);
        }
        let are_variables = !names.are_declared && (equations > 0 || all(&|head| head.is_constant));
        match open.iter().find(|head| !are_variables || syntax.units.contains(&head.key.as_str())) {
            Some(head) => head.place.refuse(&format!(
                "'{}' could be a label or a variable; remove the label, or declare all the variables",
                shown(&head.key)
            )),
            None => Ok(labels),
        }
    }
}

/// What is known of the names of a request.
pub struct Known<'a> {
    /// Whether all of them are declared.
    pub are_declared: bool,
    pub is_name: &'a dyn Fn(&str) -> bool,
    /// Whether a key differs from a name only in its case or its index, as a slip does.
    pub resembles_name: &'a dyn Fn(&str) -> bool,
}

/// The tokens without the heads that are among the labels.
pub fn without_labels(text: &str, tokens: Vec<Token>, labels: &BTreeSet<String>) -> Vec<Token> {
    if labels.is_empty() {
        return tokens;
    }
    meter::afford::<Token>(tokens.len());
    let (mut listing, mut kept, mut at) = (Listing::default(), Vec::<Token>::with_capacity(tokens.len()), 0);
    for head in listing.add(text, &tokens).iter().filter(|head| labels.contains(&head.key)) {
        kept.extend_from_slice(&tokens[at..head.tokens[0]]);
        // A label also tells that a new expression begins.
        if kept.last().is_some_and(|last| last.kind.ends_factor()) {
            kept.push(Token { gap: Gap::Narrow, ..tokens[head.tokens[0]].with(Kind::Comma) });
        }
        at = head.tokens[2];
    }
    kept.extend_from_slice(&tokens[at..]);
    kept
}

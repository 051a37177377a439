//! Whether `x2` is a power or a name.

use std::collections::BTreeSet;

use super::{DECLARE_OR_FROM, Entry, Inference, may_be_power};
use crate::control::Result;
use crate::text::syntax::Words;
use crate::text::word::{is_greek_name, number_of, stem};

impl Inference<'_> {
    /// Whether digits after letters are exponents, as in Singular's x2y3, and not parts of names.
    pub(super) fn has_short_powers(&self) -> Result<bool> {
        let (habits, words) = (&self.survey.habits, self.survey.syntax.words);
        let split = self.entries.iter().filter(|entry| !is_greek_name(entry.key) && !self.is_given(entry.key));
        let pieces: Vec<_> =
            split.flat_map(|&entry| entry.pieces().into_iter().map(move |piece| (entry, piece.key))).collect();
        let mut powers = pieces.iter().filter(|piece| may_be_power(piece.1) && words != Words::Whole).peekable();
        let Some(&&(first, _)) = powers.peek() else { return Ok(false) };
        let given = self.given.keys.iter().map(String::as_str);
        let bare: BTreeSet<&str> =
            pieces.iter().map(|piece| piece.1).chain(given.clone()).filter(|key| stem(key) == *key).collect();
        // The stems that have an index for certain, as in x1, x_2 and x2^3.
        let is_index =
            |&&(entry, key): &&(Entry, &str)| !may_be_power(key) || entry.word.is_raised && entry.key.ends_with(key);
        let certain = pieces.iter().filter(is_index).map(|piece| piece.1).chain(given);
        let indexed: BTreeSet<&str> = certain.filter(|key| number_of(key).is_some()).map(stem).collect();
        let doubtful = if indexed.is_empty() {
            let stems: BTreeSet<&str> = pieces.iter().map(|piece| stem(piece.1)).collect();
            let is_monomial = pieces.iter().any(|(entry, key)| {
                may_be_power(key) && entry.word.has_coefficient
                    || entry.letters().len() > 1 && (may_be_power(key) || entry.word.has_coefficient)
            });
            // With one letter, even 3x2+x3 could be a sum of indexed variables.
            let is_telling = is_monomial && (stems.len() > 1 || !bare.is_empty()) || habits.singulars_labels;
            let is_short = match words {
                _ if self.entries.iter().any(|entry| entry.in_operator || is_greek_name(entry.key)) => false,
                Words::Short => is_telling || !habits.stars_between_names || !bare.is_empty(),
                _ => is_telling && !habits.carets && !habits.stars_between_names,
            };
            if is_short {
                return Ok(true);
            }
            Some(first)
        } else {
            powers.find(|(_, key)| bare.contains(stem(key)) && !indexed.contains(stem(key))).map(|power| power.0)
        };
        doubtful.map_or(Ok(false), |entry| {
            entry.refuse(&format!("could end in an exponent or in an index; write ^, or {DECLARE_OR_FROM}"))
        })
    }
}

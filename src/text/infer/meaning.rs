//! Names that may mean something else than a variable: a constant, the value of a function, or a derivative.

use std::collections::BTreeMap;

use super::{DECLARE, DECLARE_OR_FROM, Entry, Inference, RESERVED};
use crate::control::Result;
use crate::text::names::{greek_letter, spellings};
use crate::text::syntax::Words;
use crate::text::word::{is_among, is_function, is_greek_name, is_unnamed_derivative, number_of, stem, stem_and_index};

/// Words that are a constant in some systems, and a name in the others.
const CONSTANT_SOMEWHERE: [&str; 4] = ["i", "ii", "im", "E"];

/// Stems that make the value of a function with a number in round brackets, and no indexed name.
const SPECIAL_FUNCTIONS: &str = "O S beta gamma psi zeta Γ ζ ψ";

impl<'a> Inference<'a> {
    /// Whether a word with an index in brackets may be the value of a function, as `zeta(3)` and `Binomial[5,2]` are.
    fn may_be_value(&self, Entry { key, word, .. }: Entry) -> bool {
        let name = word.typed.split(['(', '[']).next().unwrap_or("");
        let (stem, is_letter) = (stem(key), stem(key).chars().count() == 1);
        let is_small = !stem.starts_with(char::is_uppercase) && !is_function(stem);
        if word.typed.ends_with(']') {
            return !(is_letter || is_small);
        }
        let is_usual = is_letter || is_small && (stem.chars().count() == 2 || is_greek_name(key));
        let has_digit = name.contains(|c: char| c.is_ascii_digit());
        self.survey.syntax.words != Words::Short && (!is_usual || has_digit || is_among(SPECIAL_FUNCTIONS, stem))
    }

    /// Whether a name is a variable, and no constant or derivative. Fails if it could be either.
    pub(super) fn is_variable(&self, entry: Entry<'a>, key: &str) -> Result<bool> {
        let (syntax, word, is_whole) = (self.survey.syntax, entry.word, key == entry.key);
        let has_derivatives = || self.survey.names_a_derivative(|key| self.is_given(key));
        if syntax.eulers.contains(&key)
            || matches!(key, "e" | "E") && self.survey.occurrences(key).any(|word| word.is_exponential)
        {
            return Ok(false);
        }
        if entry.in_operator
            && is_unnamed_derivative(key)
            && !has_derivatives()
            && self.survey.occurrences(key).count() < 2
        {
            return Ok(false);
        }
        if syntax.units.contains(&key) {
            // Beside S and R it counts the infected.
            let is_sibling = |other: &&str| {
                *other != key && (stem(other) == key || other.len() == 1 && other.starts_with(char::is_uppercase))
            };
            if !syntax.is_known() && (word.is_raised || !is_whole || self.certain.iter().any(is_sibling)) {
                return entry.refuse(&format!("could hold the imaginary unit or a variable I; {DECLARE_OR_FROM}"));
            }
            return Ok(false);
        }
        let is_derived = |other: &Entry<'a>| self.derived(*other) == Some(key);
        // Theta stands for x*dx, and so may delta. Where nothing else differentiates, u_t may.
        let is_euler_operator = entry.in_operator
            && match greek_letter(stem(key)) {
                Some('θ' | 'ϑ' | 'Θ') => !self.entries.iter().any(is_derived),
                letter => (letter == Some('δ') || key.contains('_') && number_of(key).is_none()) && !has_derivatives(),
            };
        let is_unknown = word.is_operand && is_whole && !self.entries.iter().any(is_derived);
        let complaint = if is_among(RESERVED, key) || is_whole && word.is_indexed && self.may_be_value(entry) {
            "could be a constant or a word that is not supported; if it is a variable, declare the variables"
        } else if !syntax.is_code && (CONSTANT_SOMEWHERE.contains(&key) || key == "e" && word.in_integrand) {
            "could be a constant or a variable; write I or exp(..) for the constant, or declare the variables"
        } else if is_whole && word.alone == 0 && word.called.is_none() && !self.is_known(key) {
            "could be part of the number or a variable; write I, e or *, or name the system with --from"
        } else if entry.in_operator && (is_unnamed_derivative(key) || key == "d") {
            "could be a derivative or a variable; write dx for the derivative by x, or declare the variables"
        } else if is_euler_operator {
            "could be an operator or a coefficient; write the operator with dx, as in x*dx, or declare it as a parameter"
        } else if is_unknown {
            "could be the unknown function or a variable; give the operator alone, or declare the variables"
        } else {
            return Ok(true);
        };
        entry.refuse(complaint)
    }

    /// Two spellings of one name, or a Cyrillic letter that looks like a Latin one, would make two variables.
    pub(super) fn check_distinct(variables: &BTreeMap<&str, (String, Entry)>) -> Result<()> {
        for (key, (_, entry)) in variables {
            let twin = "аеорсухАВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧο"
                .chars()
                .zip("aeopcyxABEKMHOPCTXABEZHIKMNOPTYXo".chars())
                .find(|pair| stem(key) == pair.0.to_string());
            let twin = twin.map(|(_, latin)| format!("{latin}{}", stem_and_index(key).1));
            let mut others = spellings(key, |_| true).into_iter().chain(twin).filter(|other| other != key);
            if let Some((written, _)) = others.find_map(|other| variables.get(other.as_str())) {
                return entry.refuse(&format!("and '{written}' could be one variable or two; {DECLARE}"));
            }
        }
        Ok(())
    }
}

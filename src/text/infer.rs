//! Finds the variables of texts that declare none. Where two readings are plausible, it asks for a declaration.

use std::collections::{BTreeMap, BTreeSet};

use super::Names;
use super::names::{greek_letter, spellings};
use super::survey::{Survey, Word};
use super::syntax::Words;
use super::word::{
    self, differentiated, is_function, is_greek_name, is_unnamed_derivative, number_of, shown, stem, stem_and_index,
};
use crate::control::{Result, limits, meter};

const DECLARE: &str = "declare the variables";
const DECLARE_OR_FROM: &str = "declare the variables, or name the system with --from";

/// Words that mean something else than a variable in some system or in prose.
const RESERVED: &str = "Catalan ComplexInfinity Degree EulerGamma False GoldenRatio Indeterminate Inf Infinity NaN None \
                        Null Pi True and false for if inf infinity mod nan oo or pi true where with zoo π";

/// Words that are a constant in some systems, and a name in the others.
const CONSTANT_SOMEWHERE: [&str; 4] = ["i", "ii", "im", "E"];

/// Stems that make the value of a function with a number in round brackets, and no indexed name.
const SPECIAL_FUNCTIONS: &str = "O S beta gamma psi zeta Γ ζ ψ";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// A word as letters, each with the digits or indices that follow it. An index in braces is not split.
fn letters<'k>(key: &'k str, typed: &str) -> Vec<&'k str> {
    meter::spend(50 + 5 * key.len());
    let braced = typed.find("_{").or(typed.find("_(")).map(|at| typed[..at].matches('_').count());
    let end = braced.and_then(|before| key.match_indices('_').nth(before)).map_or(key.len(), |found| found.0);
    let later = key[..end].char_indices().skip(1).filter(|&(at, c)| c.is_alphabetic() && !key[..at].ends_with('_'));
    let starts: Vec<usize> = [0].into_iter().chain(later.map(|(at, _)| at)).collect();
    starts.iter().zip(starts[1..].iter().chain([&key.len()])).map(|(&start, &end)| &key[start..end]).collect()
}

/// The digits that follow a letter directly.
fn digits_of(letter: &str) -> Option<&str> {
    number_of(letter).filter(|_| !letter.contains('_'))
}

/// Singular writes no exponent 0 or 1.
fn may_be_power(letter: &str) -> bool {
    digits_of(letter).is_some_and(|digits| digits != "1" && !digits.starts_with('0'))
}

/// Alphabetical, with numbers by their values.
fn natural_order(key: &str) -> Vec<(usize, &[u8])> {
    let runs = key.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run)).collect()
}

/// A word of the survey.
#[derive(Clone, Copy)]
struct Entry<'a> {
    key: &'a str,
    in_operator: bool,
    word: &'a Word<'a>,
}

/// A factor of a word.
struct Piece<'a> {
    key: &'a str,
    /// Whether the word has the derivative by it.
    derives: bool,
}

impl<'a> Entry<'a> {
    fn letters(self) -> Vec<&'a str> {
        letters(self.key, self.word.typed)
    }

    /// Its letters, of which in an operator each `d` marks a derivative.
    fn pieces(self) -> Vec<Piece<'a>> {
        let (mut letters, mut pieces) = (self.letters().into_iter().peekable(), Vec::new());
        while let Some(letter) = letters.next() {
            let marked = if matches!(letter, "d" | "D") { letters.next_if(|_| self.in_operator) } else { None };
            let derived = marked.or(differentiated(letter).filter(|_| self.in_operator));
            pieces.push(Piece { key: derived.unwrap_or(letter), derives: derived.is_some() });
        }
        pieces
    }

    /// In LaTeX every letter is a factor.
    fn is_latex(self) -> bool {
        let typed = self.word.typed;
        typed.contains("_{")
            || typed.contains('∂')
            || typed.split('\\').skip(1).any(|command| !command.starts_with('['))
    }

    fn refuse<T>(self, complaint: &str) -> Result<T> {
        self.word.place.refuse(&format!("'{}' {complaint}", shown(self.word.typed)))
    }
}

struct Inference<'a> {
    survey: &'a Survey<'a>,
    /// The parameters, and the variables that other fields name.
    given: &'a Names,
    entries: Vec<Entry<'a>>,
    /// Whether digits after letters are exponents.
    is_short: bool,
    /// The keys that are certainly names.
    certain: BTreeSet<&'a str>,
}

impl<'a> Inference<'a> {
    fn is_given(&self, key: &str) -> bool {
        self.given.find(key).is_some()
    }

    fn is_known(&self, key: &str) -> bool {
        self.certain.contains(self.base(key)) || self.is_given(self.base(key))
    }

    /// A letter without its exponent.
    fn base<'k>(&self, key: &'k str) -> &'k str {
        if self.is_short && !self.is_given(key) && may_be_power(key) { stem(key) } else { key }
    }

    /// Whether the spelling alone makes a key, which is that of the entry or its end, one name.
    fn is_single(&self, key: &str, typed: &str) -> bool {
        let spells_greek = is_greek_name(key) && self.survey.syntax.words != Words::Letters && !self.is_short;
        let is_in_font =
            typed.contains("\\mathit{") || typed.contains("\\mathrm{") && !typed.starts_with("\\mathrm{d}");
        let has_long_index = stem(key).chars().count() == 1 && letters(key, typed).len() == 1;
        has_long_index || spells_greek || is_in_font || key.starts_with('_') || self.is_given(key)
    }

    /// The variable of a word that is one derivative.
    fn derived(&self, entry: Entry<'a>) -> Option<&'a str> {
        let name = differentiated(entry.key).filter(|_| entry.in_operator && !self.is_given(entry.key))?;
        // The braces of \partial_{x} hold no index.
        let typed = entry.word.typed.split_once("_{").filter(|_| entry.key[1..].starts_with('_'));
        self.is_single(name, typed.map_or(entry.word.typed, |parts| parts.1)).then_some(name)
    }

    /// Whether digits after letters are exponents, as in Singular's x2y3, and not parts of names.
    fn has_short_powers(&self) -> Result<bool> {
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
            let is_monomial = powers.any(|(entry, _)| entry.word.has_coefficient || entry.letters().len() > 1);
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

    /// Whether a word that is not single is a product of its letters, or else one name.
    fn is_product(&self, entry: Entry) -> Result<bool> {
        let (habits, words, pieces) = (&self.survey.habits, self.survey.syntax.words, entry.pieces());
        let is_known = |piece: &&Piece| {
            pieces.iter().any(|other| other.derives && other.key == piece.key)
                || self.is_known(piece.key)
                || entry.in_operator && is_unnamed_derivative(piece.key)
        };
        let known = pieces.iter().filter(is_known).count();
        let is_code = habits.is_explicit();
        let repeats = pieces.windows(2).any(|pair| pair[0].key == pair[1].key && pair[0].derives == pair[1].derives);
        let is_indexed = pieces.iter().all(|piece| piece.key.contains('_') && number_of(piece.key).is_some());
        let may_be_monomial = pieces[..pieces.len() - 1].iter().any(|piece| may_be_power(piece.key));
        if words == Words::Whole {
            Ok(false)
        } else if self.is_short || words == Words::Letters || entry.is_latex() || is_indexed && !is_code {
            Ok(true)
        } else if words == Words::Short && !habits.stars_between_names && !habits.carets {
            Ok(true)
        } else if known == pieces.len() && !repeats && (!habits.separates() || entry.word.has_coefficient) {
            Ok(true)
        } else if is_code
            && known < pieces.len()
            && !may_be_monomial
            && (habits.stars_between_names || known == 0 && pieces.len() > 3)
        {
            Ok(false)
        } else {
            entry.refuse(&format!("could be one variable or a product; write *, or {DECLARE_OR_FROM}"))
        }
    }

    /// The variables that a word holds.
    fn pieces(&self, entry: Entry<'a>) -> Result<Vec<Piece<'a>>> {
        let Entry { key, word, .. } = entry;
        if let Some(name) = self.derived(entry) {
            return Ok(vec![Piece { key: name, derives: true }]);
        }
        if let Some(name) = differentiated(key).filter(|_| !self.is_given(key)) {
            let occurs = self.survey.occurrences(name).next().is_some() || self.is_known(name);
            let is_name = self.survey.syntax.words == Words::Whole || self.survey.habits.is_explicit();
            match (entry.in_operator, occurs) {
                (true, true) if is_name => return Ok(vec![Piece { key: name, derives: true }]),
                (true, _) if is_name => {
                    return entry.refuse(&format!("could be a variable or a derivative; {DECLARE}"));
                }
                (false, true) if word.in_integrand => {
                    return entry.refuse(
                        "is a differential or a derivative: leave it out, and give operators after --operators",
                    );
                }
                (false, true) if self.survey.syntax.words != Words::Whole && !self.is_known("d") => {
                    return entry.refuse(&format!("could be a variable, a product or a differential; {DECLARE}"));
                }
                _ => {}
            }
        }
        let is_called = word.called.is_some() && word.alone == 0;
        let is_single = self.is_single(key, word.typed);
        if is_function(stem(key)) && !self.is_given(key) && (word.called.is_some() || stem(key) == key) {
            return entry.refuse("is a function that is not supported here");
        }
        let all_known = || entry.pieces().iter().all(|piece| piece.derives || self.is_known(piece.key));
        if is_called
            && !(if is_single {
                self.is_known(key)
            } else {
                all_known() || entry.is_latex() && self.is_known(entry.letters()[entry.letters().len() - 1])
            })
        {
            return entry.refuse("could be a function, which is not supported, or a variable; for a product write *");
        }
        if is_single
            && is_greek_name(key)
            && !self.is_given(key)
            && all_known()
            && !self.survey.habits.stars
            && self.survey.syntax.words != Words::Whole
        {
            return entry.refuse(&format!("could be a Greek letter or a product; write *, or {DECLARE_OR_FROM}"));
        }
        Ok(if !is_single && self.is_product(entry)? { entry.pieces() } else { vec![Piece { key, derives: false }] })
    }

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
    fn is_variable(&self, entry: Entry, key: &str) -> Result<bool> {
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
        let is_euler_operator =
            entry.in_operator && matches!(greek_letter(stem(key)), Some('θ' | 'ϑ' | 'Θ')) && !has_derivatives();
        let is_unknown =
            entry.in_operator && word.ends_side && is_whole && self.survey.occurrences(&format!("d{key}")).count() == 0;
        let complaint = if is_among(RESERVED, key) || is_whole && word.is_indexed && self.may_be_value(entry) {
            "could be a constant or a word that is not supported; if it is a variable, declare the variables"
        } else if !syntax.is_code && (CONSTANT_SOMEWHERE.contains(&key) || key == "e" && word.in_integrand) {
            "could be a constant or a variable; write I or exp(..) for the constant, or declare the variables"
        } else if is_whole && word.alone == 0 && word.called.is_none() && !self.is_known(key) {
            "could be part of the number or a variable; write I, e or *, or name the system with --from"
        } else if entry.in_operator && (is_unnamed_derivative(key) || key == "d") || is_euler_operator {
            "could be a derivative or a variable; write dx for the derivative by x, or declare the variables"
        } else if is_unknown {
            "could be the unknown function or a variable; give the operator alone, or declare the variables"
        } else {
            return Ok(true);
        };
        entry.refuse(complaint)
    }

    /// Two spellings of one name, or a Cyrillic letter that looks like a Latin one, would make two variables.
    fn check_distinct(variables: &BTreeMap<&str, (String, Entry)>) -> Result<()> {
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

    fn variables(mut self) -> Result<Vec<String>> {
        self.is_short = self.has_short_powers()?;
        for &entry in &self.entries {
            let is_name = entry.word.alone > 0 && self.is_single(entry.key, entry.word.typed);
            let name = self.derived(entry).or(is_name.then(|| self.base(entry.key)));
            self.certain.extend(name);
        }
        let mut found = Vec::new();
        for &entry in &self.entries {
            found.extend(self.pieces(entry)?.into_iter().map(|piece| (entry, piece)));
        }
        // A derivative does not show how the user writes the name.
        found.sort_by_key(|(entry, piece)| (piece.derives, entry.in_operator, entry.word.rank));
        let mut variables = BTreeMap::new();
        for (entry, piece) in found {
            let key = self.base(piece.key);
            if self.is_given(key) || piece.derives || self.is_variable(entry, key)? {
                let written = if key == entry.key { word::written(key, entry.word.typed) } else { key.to_string() };
                variables.entry(key).or_insert((written, entry));
                limits::VARIABLES.check(variables.len())?;
            }
        }
        Self::check_distinct(&variables)?;
        let mut variables: Vec<_> = variables.into_iter().collect();
        variables.sort_by(|a, b| natural_order(a.0).cmp(&natural_order(b.0)));
        Ok(variables.into_iter().map(|(_, (written, _))| written).collect())
    }
}

impl Survey<'_> {
    /// The names that occur, in alphabetical order. Those that are `given` are known to be names.
    pub fn variables(&self, given: &Names) -> Result<Vec<String>> {
        let introduced = self.words.iter().filter(|(_, word)| word.introduces);
        let mut entries: Vec<_> =
            introduced.map(|((key, in_operator), word)| Entry { key, in_operator: *in_operator, word }).collect();
        entries.sort_by_key(|entry| entry.word.rank);
        Inference { survey: self, given, entries, is_short: false, certain: BTreeSet::new() }.variables()
    }
}

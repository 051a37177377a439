//! Finds the variables of texts that declare none. Where two readings are plausible, it asks for a declaration.

mod digits;
mod meaning;

use std::collections::{BTreeMap, BTreeSet};

use super::Names;
use super::survey::{Survey, Word};
use super::syntax::Words;
use super::word::{
    self, differentiated, is_among, is_function, is_greek_name, is_unnamed_derivative, number_of, shown, stem,
};
use crate::control::{Result, limits, meter};

const DECLARE: &str = "declare the variables (--vars)";
const DECLARE_OR_FROM: &str = "declare the variables (--vars), or name the system with --from";

/// Words that mean something else than a variable in some system or in prose.
const RESERVED: &str = "Catalan ComplexInfinity Degree EulerGamma False GoldenRatio Indeterminate Inf Infinity NaN None \
                        Null Pi True and false for if inf infinity mod nan oo or pi true where with zoo π";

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
        let is_indexed =
            pieces[..pieces.len() - 1].iter().all(|piece| piece.key.contains('_') && number_of(piece.key).is_some());
        let is_usual = |piece: &Piece| is_known(&piece) || ["x", "y", "z", "w"].contains(&piece.key);
        // On paper every letter is a factor.
        let is_paper = habits.typeset && !habits.stars && !habits.spaced_words && pieces.len() <= 3
            || known > 0
                && !habits.separates()
                && (habits.touching && pieces.len() <= 3 || pieces.iter().all(is_usual));
        let may_be_monomial = pieces[..pieces.len() - 1].iter().any(|piece| may_be_power(piece.key));
        let has_no_signs = words == Words::Short && !habits.stars_between_names && !habits.carets;
        let is_declared = self.is_short || words == Words::Letters || entry.is_latex() || has_no_signs;
        let is_known = known == pieces.len() && (!habits.separates() || entry.word.has_coefficient);
        if words == Words::Whole {
            Ok(false)
        } else if is_declared || is_indexed && !is_code || !repeats && (is_paper || is_known) {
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
        if is_among(RESERVED, key) && !self.is_given(key) {
            return entry.refuse(&format!(
                "could be a constant or a word that is not supported; if it is a variable, {DECLARE}"
            ));
        }
        if word.typed.starts_with("\\partial_{") && !is_unnamed_derivative(key) {
            return entry
                .refuse(&format!("could be a higher derivative or that by one variable; write dx*dy, or {DECLARE}"));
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
            return entry.refuse("is a function that is not supported here, or lacks its brackets");
        }
        let all_known = || entry.pieces().iter().all(|piece| piece.derives || self.is_known(piece.key));
        let ends_in_name = || entry.letters().last().is_some_and(|last| self.is_known(last));
        let is_factor = if is_single { self.is_known(key) } else { all_known() || entry.is_latex() && ends_in_name() };
        if is_called && !is_factor {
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

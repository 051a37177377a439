//! One spelling for each name of a value, which may hold several rings.
//!
//! A name's spelling depends on the names beside it, since two must never look the same. So all are chosen together,
//! before anything is written.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::radical::Radical;
use super::{Names, Style, typeset};
use crate::control::{Error, Result, meter};

/// A variable, a derivative, a parameter or an algebraic constant.
pub(super) struct Name {
    pub written: String,
    pub key: String,
    /// Of a constant.
    pub minpoly: Option<Vec<BigInt>>,
    pub radical: Option<Radical>,
}

impl Name {
    fn of(ring: &Names, place: usize) -> Self {
        Self {
            written: ring.written[place].clone(),
            key: ring.keys[place].clone(),
            minpoly: ring.minpoly(place).cloned(),
            radical: ring.radical(place),
        }
    }

    fn derivative(ring: &Names, place: usize) -> Self {
        let (written, key) = (format!("d{}", ring.written[place]), format!("d{}", ring.keys[place]));
        Self { written, key, minpoly: None, radical: None }
    }
}

/// The names that a value holds, each once.
#[derive(Default)]
pub struct Vocabulary {
    names: Vec<Name>,
    by_key: HashMap<String, usize>,
    by_written: HashMap<String, usize>,
    /// A name that is a constant in one ring, and something else in another.
    ambiguous: Option<String>,
}

impl Vocabulary {
    pub fn add_ring(&mut self, ring: &Names) {
        for place in 0..ring.len() {
            self.add(Name::of(ring, place));
        }
    }

    pub fn add_derivatives(&mut self, ring: &Names) {
        for place in 0..ring.len() - ring.parameters {
            self.add(Name::derivative(ring, place));
        }
    }

    fn add(&mut self, name: Name) {
        meter::spend(200);
        let index = *self.by_key.entry(name.key.clone()).or_insert(self.names.len());
        self.by_written.insert(name.written.clone(), index);
        match self.names.get(index) {
            Some(known) if known.minpoly != name.minpoly => self.ambiguous = Some(name.written),
            Some(_) => {}
            None => self.names.push(name),
        }
    }

    pub fn spelled(self, style: Style) -> Spellings {
        let texts = match style {
            Style::Plain => self.names.iter().map(|name| name.written.clone()).collect(),
            Style::Latex => typeset::names(&self.names),
            Style::Foreign(dialect) => dialect.names(&self.names),
        };
        Spellings { vocabulary: self, style, texts }
    }
}

/// Distinct texts for the names of a vocabulary.
pub struct Spellings {
    vocabulary: Vocabulary,
    style: Style,
    texts: Vec<String>,
}

impl Spellings {
    /// For a ring that stands alone.
    pub(super) fn of(ring: &Names, style: Style) -> Self {
        let mut vocabulary = Vocabulary::default();
        vocabulary.add_ring(ring);
        vocabulary.spelled(style)
    }

    pub(super) fn of_key(&self, key: &str) -> Option<String> {
        self.vocabulary.by_key.get(key).map(|&index| self.texts[index].clone())
    }

    pub(super) fn of_written(&self, written: &str) -> Option<String> {
        self.vocabulary.by_written.get(written).map(|&index| self.texts[index].clone())
    }

    /// The constants that another system gets as mere names, each with its minimal polynomial.
    pub fn named_constants(&self) -> Result<Vec<(&str, &[BigInt])>> {
        if let Some(name) = &self.vocabulary.ambiguous {
            return Err(Error::invalid(format!("{name} has two meanings in this list: write its items one by one")));
        }
        let has_radicals = matches!(self.style, Style::Foreign(dialect) if dialect.has_radicals());
        let mut constants = Vec::new();
        for (name, text) in self.vocabulary.names.iter().zip(&self.texts) {
            if !(has_radicals && name.radical.is_some()) {
                constants.extend(name.minpoly.as_deref().map(|minpoly| (text.as_str(), minpoly)));
            }
        }
        Ok(constants)
    }
}

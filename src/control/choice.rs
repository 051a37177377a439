//! Choices by name.

use super::{Error, Result};

/// The one of some `noun`s that has this name.
pub fn chosen<T: Copy>(noun: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(name)).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        Error::invalid(format!("unknown {noun} '{name}'; the {noun}s are {}", names.join(", ")))
    })
}

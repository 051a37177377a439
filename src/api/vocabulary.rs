//! Finds the names that a value holds, so that all its parts spell them alike.

use std::sync::Arc;

use super::{Ring, Value};
use crate::control::meter;
use crate::text::Vocabulary;

/// The fields of results whose texts are names of their rings, and not words.
const NAME_FIELDS: [&str; 8] =
    ["independent", "variables", "parameters", "over", "central", "chart", "exponents", "poles_at_zero"];

pub fn holds_names(field: &str) -> bool {
    NAME_FIELDS.contains(&field)
}

pub fn vocabulary(value: &Value) -> Vocabulary {
    let mut search = Search::default();
    search.visit(value);
    search.found
}

#[derive(Default)]
struct Search<'a> {
    found: Vocabulary,
    /// The ring that was added last, and whether with its derivatives. The items of a list mostly share one.
    last: Option<(&'a Ring, bool)>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, value: &'a Value) {
        meter::spend(20);
        match value {
            Value::Ring(ring) => self.add(ring, false),
            Value::Function(function) => self.add(function.ring(), false),
            Value::Ideal(ideal) => self.add(ideal.ring(), false),
            Value::Class(class) => self.add(class.ring(), false),
            Value::Operator(operator) => self.add(operator.ring(), true),
            Value::Module(module) => self.add(module.ring(), true),
            Value::List(items) => items.iter().for_each(|item| self.visit(item)),
            Value::Record(record) => {
                if let Some(ring) = value.result_ring() {
                    self.add(ring, false);
                }
                record.fields().iter().for_each(|field| self.visit(&field.1));
            }
            Value::Bool(_) | Value::Count(_) | Value::Integer(_) => {}
            Value::Number(_) | Value::Decimal(_) | Value::Text(_) => {}
        }
    }

    fn add(&mut self, ring: &'a Ring, derivatives: bool) {
        if self.last.is_some_and(|last| Arc::ptr_eq(&last.0.0, &ring.0) && last.1 == derivatives) {
            return;
        }
        self.found.add_ring(&ring.0);
        if derivatives {
            self.found.add_derivatives(&ring.0);
        }
        self.last = Some((ring, derivatives));
    }
}

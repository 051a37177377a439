//! What to do about a problem that has no answer. The algebra names the cause, and only the task knows the ways out.

use super::field::{AT, DENOMINATORS, EXCLUDE, F, Field, GENERATORS, NUMERATOR, POINT};
use super::input::Input;
use crate::{Error, ErrorKind};

fn not_isolated(input: &Input) -> Option<&'static str> {
    let task = input.request.task;
    let takes = |field: Field| task.fields().any(|own| own.name == field.name);
    // `POINT` is the form of `AT` that has a default.
    let is_at_point = input.has(AT) || task.options.iter().any(|option| option.help == POINT.help);
    Some(match task.name {
        // Its own message names the way out.
        "solve" => return None,
        _ if takes(F) => "this needs an isolated singularity, but the task bfunction takes any",
        "grouped_residues" => "leave out the grouping (--grouping), to see all that have a residue",
        _ if takes(DENOMINATORS) && is_at_point => {
            "the task grouped_residues tries the other ways to group the factors of the denominators"
        }
        "residue" => "choose an isolated pole (--at), or leave out a hypersurface that holds the curve (--exclude)",
        _ if takes(EXCLUDE) => "leave out a hypersurface that holds the curve (--exclude)",
        _ if takes(AT) && !is_at_point => "choose an isolated zero (--at)",
        _ if takes(GENERATORS) => "add a generator, or use the tasks groebner and normal_form, which take any ideal",
        _ => "the task solve finds those that are isolated (--isolated)",
    })
}

/// The error, and after it the next step if one is known.
pub fn with_next_step(input: &Input, error: Error) -> Error {
    let parameters = input.ring.advice_on_parameters();
    let (parameters, step) = match error.kind() {
        ErrorKind::NotIsolated => (parameters, not_isolated(input)),
        ErrorKind::NotHolonomic if parameters.is_some() => (parameters, Some("add the operators that are missing")),
        ErrorKind::NotHolonomic => {
            (None, Some("add the operators that are missing, or declare the constants as parameters (--params)"))
        }
        ErrorKind::NumeratorPole if input.request.task.arguments.iter().any(|field| field.name == NUMERATOR.name) => {
            (None, Some("make that factor a part of one of the denominators, since the residue depends on which"))
        }
        _ => return error,
    };
    let advice = match (parameters, step) {
        (Some(parameters), Some(step)) => format!("{parameters}; otherwise {step}"),
        (Some(parameters), None) => parameters,
        (None, Some(step)) => step.into(),
        (None, None) => return error,
    };
    Error::new(error.kind(), format!("{error}; {advice}"))
}

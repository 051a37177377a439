//! A request whose file was saved for msolve or PHCpack.

use super::Request;
use super::field::{CLASSES, DIALECT, F, Field, Kind, PARAMS, VARS};
use crate::text::{Names, Recognised, Solver, Syntax};
use crate::{Context, Error, ErrorKind, Result, Value};

fn is_list_of_polynomials(field: Field) -> bool {
    field.kind == Kind::Functions && field.name != CLASSES.name
}

/// The solver whose format the file has, and whether the request names it.
fn solver(context: &Context, request: &Request, text: &str, missing: &[Field]) -> Result<Option<(Solver, bool)>> {
    if request.fields.contains_key(DIALECT.name) {
        return Ok(Solver::of(Syntax::named(&request.row(context, DIALECT)?)?).map(|solver| (solver, true)));
    }
    match (Recognised::in_text(text), missing) {
        (Recognised::Certain(solver), [.., last]) if is_list_of_polynomials(*last) || last.name == F.name => {
            Ok(Some((solver, false)))
        }
        // Where a numerator or a single polynomial is expected, the first lines are a part of that.
        (Recognised::Doubtful(solver), [only]) if is_list_of_polynomials(*only) => Err(Error::new(
            ErrorKind::Parse,
            format!(
                "this could be a file of {} with one polynomial, or a list without a header; for the first name the \
                 format (--from {}), and for the second write the list on one line, with commas",
                solver.name(),
                solver.dialect()
            ),
        )),
        _ => Ok(None),
    }
}

/// If the file has such a format: the request with only the polynomials in its file, and with the variables and the
/// rules of the solver in its fields.
pub fn with_header_read(context: &Context, request: &Request) -> Result<Option<Request>> {
    let Some(text) = &request.file else { return Ok(None) };
    let missing: Vec<Field> =
        request.task.arguments.iter().copied().filter(|field| !request.fields.contains_key(field.name)).collect();
    let Some((solver, is_named)) = solver(context, request, text, &missing)? else { return Ok(None) };
    let (system, name) = (solver.read(text, is_named)?, solver.name());
    match missing[..] {
        [only] if is_list_of_polynomials(only) || only.name == F.name => {}
        [first, last] if is_list_of_polynomials(last) => {
            return Err(Error::invalid(format!(
                "a file of {name} holds only the {}; give the {} as an argument before it",
                last.name, first.name
            )));
        }
        _ => return Err(Error::invalid(format!("a file of {name} holds polynomials, which this task does not take"))),
    }
    let mut fields = request.fields.clone();
    fields.insert(DIALECT.name, vec![Value::Text(solver.dialect())]);
    if !fields.contains_key(VARS.name) {
        let parameters = Names::parse(&request.row(context, PARAMS)?)?;
        let variables = system.variables.written.into_iter().filter(|name| parameters.select(name).is_err());
        fields.insert(VARS.name, variables.map(Value::Text).collect());
    }
    Ok(Some(Request {
        task: request.task,
        fields,
        row_lengths: request.row_lengths.clone(),
        file: Some(system.polynomials),
    }))
}

//! The ring in which a request is read, and the rules by which its texts are.

use super::field::*;
use super::request::Request;
use crate::text::{Grammar, Names, Rules, Source, Survey, Syntax, word_for_infinity};
use crate::{BigRational, Context, Error, Result, Ring, Value};

/// With the parameters that are declared, and the constants that are declared or occur in the texts.
/// Unless the variables are declared, those that `known` lists come first.
pub fn of(context: &Context, request: &Request, known: &str) -> Result<(Ring, Rules)> {
    // A task that takes limits has moved them out of this field by now.
    if request.row(context, OVER)?.contains('=') {
        return Err(Error::invalid("this task takes only names in 'over'; for limits, use the task period"));
    }
    if request.row(context, PATH)?.split(',').any(|vertex| word_for_infinity(vertex).is_some()) {
        return Err(Error::invalid("a path must be finite; to reach infinity, put 1/t for t (operator_substitute)"));
    }
    let declared = declared_ring(context, request)?;
    let syntax = match (request.fields.contains_key(DIALECT.name), &declared) {
        (true, _) => Syntax::named(&request.row(context, DIALECT)?)?,
        (false, Some(ring)) => ring.0.syntax,
        (false, None) => Syntax::unknown(),
    };
    let (mut survey, parameters) = (survey(request, syntax)?, request.row(context, PARAMS)?);
    let is_declared = declared.is_some();
    let mut ring = declared.map_or_else(|| inferred_ring(context, request, known, &mut survey), Ok)?;
    if !parameters.is_empty() {
        ring = ring.with_parameters(&parameters)?;
    }
    if request.fields.contains_key(MINPOLYS.name) {
        ring = with_minpolys(context, ring, syntax, &request.row(context, MINPOLYS)?)?;
    }
    if is_declared {
        survey.settle_labels(&ring.0, true)?;
    }
    let rules = survey.rules(&ring.0)?;
    for (name, root) in survey.constants(context, &ring.0, &rules)? {
        let minpoly: Vec<_> = root.minpoly().into_iter().map(BigRational::from).collect();
        ring = ring.with_constant(context, &name, &minpoly)?;
    }
    Ok((ring, rules))
}

/// How the texts of a field are read, if they hold expressions.
fn source<'a>(request: &Request, field: Field, text: &'a str) -> Option<Source<'a>> {
    let is_kinematic = [MASSES.name, SQUARED_MASSES.name, MOMENTA.name].contains(&field.name);
    let grammar = match field.kind {
        // The names of the Feynman parameters are not yet known.
        Kind::Elements if request.fields.contains_key(GRAPH.name) => return None,
        _ if super::germs::takes_germs_in(request.task, field) && word_for_infinity(text).is_none() => Grammar::Germ,
        _ if field.name == INTEGRAND.name => Grammar::Integrand,
        _ if field.name == CLASS.name || field.name == CLASSES.name => Grammar::Class,
        Kind::Operator | Kind::Operators => Grammar::Operator,
        Kind::Elements if request.fields.contains_key(OPERATORS.name) => Grammar::Operator,
        Kind::Function | Kind::Functions | Kind::Elements => Grammar::Function,
        _ if field.name == AT.name && word_for_infinity(text).is_none() => Grammar::Function,
        _ if field.name == LIMITS.name && word_for_infinity(text).is_none() => Grammar::Function,
        _ if [EXPONENTS.name, POWERS.name, VALUES.name].contains(&field.name) || is_kinematic => Grammar::Function,
        _ if [INITIAL.name, PATH.name, BASE.name].contains(&field.name) => Grammar::Function,
        Kind::Row | Kind::Word | Kind::Flag => return None,
    };
    let is_list = !matches!(field.kind, Kind::Function | Kind::Operator);
    let introduces = is_kinematic || !matches!(field.kind, Kind::Elements | Kind::Row);
    Some(Source { text, grammar, field: field.name, is_list, introduces })
}

fn survey<'a>(request: &'a Request, syntax: &'static Syntax) -> Result<Survey<'a>> {
    let mut survey = Survey::new(syntax);
    for field in request.task.fields() {
        for item in request.fields.get(field.name).into_iter().flatten() {
            if let Value::Text(text) = item {
                source(request, field, text).map_or(Ok(()), |source| survey.add(source))?;
            }
        }
    }
    let in_file = request.file.as_ref().zip(request.task.arguments.last());
    in_file.and_then(|(text, &last)| source(request, last, text)).map_or(Ok(()), |source| survey.add(source))?;
    Ok(survey)
}

/// That which is named, or that of the first object.
fn declared_ring(context: &Context, request: &Request) -> Result<Option<Ring>> {
    let ring_of = |value: &Value| match value {
        Value::Function(function) => Some(function.ring().clone()),
        Value::Ideal(ideal) => Some(ideal.ring().clone()),
        Value::Operator(operator) => Some(operator.ring().clone()),
        Value::Class(class) => Some(class.ring().clone()),
        Value::Module(module) => Some(module.ring().clone()),
        _ => None,
    };
    match request.fields.get(VARS.name).map(Vec::as_slice) {
        Some([Value::Ring(ring)]) => Ok(Some(ring.clone())),
        Some(_) => Ring::parse(&request.row(context, VARS)?).map(Some),
        None => {
            Ok(request.task.fields().filter_map(|field| request.fields.get(field.name)).flatten().find_map(ring_of))
        }
    }
}

/// That of the variables in the texts.
fn inferred_ring(context: &Context, request: &Request, known: &str, survey: &mut Survey) -> Result<Ring> {
    let parameters = Names::parse(&request.row(context, PARAMS)?)?;
    let known = Names::parse(known)?;
    let mut given = Names::new([&parameters.written[..], &known.written].concat())?;
    for field in [OVER, CENTRAL] {
        let named = Names::parse(&request.row(context, field)?)?.written;
        let further = named.into_iter().filter(|name| given.select(name).is_err());
        given = Names::new(given.written.iter().cloned().chain(further).collect())?;
    }
    survey.settle_labels(&given, false)?;
    let mut variables = survey.variables(&given)?;
    variables.retain(|name| parameters.select(name).is_err() && known.select(name).is_err());
    variables.splice(..0, known.written);
    // The matrix of a GKZ system has a column for each.
    if variables.is_empty() && request.task.name == "gkz" {
        let columns = super::systems::matrix(context, request)?.first().map_or(0, Vec::len);
        variables = (1..=columns).map(|column| format!("x{column}")).collect();
    }
    // Terms and a constant matrix have none of their own.
    if variables.is_empty()
        && request.task.arguments.iter().any(|own| [TERMS.name, CONNECTION_MATRIX.name].contains(&own.name))
    {
        variables.extend(["t", "x", "z"].into_iter().find(|name| parameters.select(name).is_err()).map(String::from));
    }
    if variables.is_empty() {
        let advice = if request.fields.contains_key(GRAPH.name) {
            "let a mass or an invariant vary (as in --momenta p,-p --kinematics p^2=t)"
        } else {
            "declare the variables (as in --vars x)"
        };
        return Err(Error::invalid(format!("no variable occurs, and there must be at least one; {advice}")));
    }
    Ring::new(&variables)
}

/// The ring in which each parameter with one of these minimal polynomials is a constant.
fn with_minpolys(context: &Context, mut ring: Ring, syntax: &'static Syntax, minpolys: &str) -> Result<Ring> {
    let declared = ring.with_syntax(syntax);
    for minpoly in declared.functions(context, minpolys)? {
        let minpoly = declared.own_polynomial(&minpoly)?;
        let present = minpoly.numerator().present();
        let ([place], false) = (&present[..], minpoly.involves(declared.variables().len())) else {
            return Err(Error::invalid("a minimal polynomial must hold exactly one parameter, and no variable"));
        };
        ring = ring.with_constant(context, &declared.0.written[*place], &minpoly.to_dense().ratios(context)?)?;
    }
    Ok(ring)
}

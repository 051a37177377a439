//! Integration and restriction.

use crate::{Module, Result, Value};

use super::Task;
use super::field::*;
use super::input::Input;

const RESTRICTION_METHOD: Field = method("auto (the default), resolution, graded or reduction");

/// Multipliers of an integrand, or else one operator for each generator.
fn elements(input: &Input, field: Field, module: &Module) -> Result<Vec<Value>> {
    if !input.has(field) {
        return Ok(Vec::new());
    }
    if module.function().is_some() {
        return Ok(input.functions(field)?.into_iter().map(Value::Function).collect());
    }
    let entries: Vec<_> = input.operators(field)?.into_iter().map(Value::Operator).collect();
    Ok(entries.chunks(module.generator_count()).map(|row| Value::List(row.into())).collect())
}

fn connection(input: &Input) -> Result<Value> {
    let module = input.module()?;
    let [masters, targets] = [MASTERS, TARGETS].map(|field| elements(input, field, &module));
    module.connection(input.context, &input.row(OVER)?, &masters?, &targets?)
}

fn integrate(input: &Input) -> Result<Value> {
    input.at_most_one(&[RESTRICTION_METHOD, CERTIFICATE, MODULES])?;
    let (module, over) = (input.module()?, input.row(OVER)?);
    match (input.has(CERTIFICATE), input.has(MODULES)) {
        (true, _) => module.certificate(input.context, &over),
        (_, true) => module.integration_modules(input.context, &over),
        _ => module.integrate(input.context, &over, input.choice(RESTRICTION_METHOD)?),
    }
}

fn restrict(input: &Input) -> Result<Value> {
    input.at_most_one(&[RESTRICTION_METHOD, MODULES])?;
    let (module, over, point) = (input.module()?, input.row(OVER)?, input.numbers(POINT)?);
    if input.has(MODULES) {
        return module.restriction_modules(input.context, &over, &point);
    }
    module.restrict(input.context, &over, &point, input.choice(RESTRICTION_METHOD)?)
}

pub const TASKS: &[Task] = &[
    Task {
        name: "integrate",
        about: "The differential equation of an integral, or the integral of a D-module",
        examples: r#""exp(x^3/3 - t*x)" --over x
"1/sqrt(x*(x-1)*(x-t))" --over x --certificate
--operators "dx+2*x-t, dt-x" --over x --modules"#,
        arguments: &[INTEGRAND],
        options: &[OVER, OPERATORS, GENERATOR_COUNT, CERTIFICATE, MODULES, RESTRICTION_METHOD],
        run: integrate,
    },
    Task {
        name: "connection",
        about: "Master integrals, their connection matrices, and other integrals in terms of them",
        examples: r#""exp(x^4 + u*x^2 + v*x)" --over x
"1/sqrt(x*(x-1)*(x-t))" --over x --masters "1, x" --targets "x^2, 1/(x-t)""#,
        arguments: &[INTEGRAND],
        options: &[OVER, OPERATORS, GENERATOR_COUNT, MASTERS, TARGETS],
        run: connection,
    },
    Task {
        name: "restrict",
        about: "The restriction of a D-module to a point of some variables",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy" --over y --at 1
"x*dx^2+x*dx" --over x --modules"#,
        arguments: &[OPERATORS],
        options: &[OVER, POINT, INTEGRAND, GENERATOR_COUNT, MODULES, RESTRICTION_METHOD],
        run: restrict,
    },
];

//! Integration and restriction.

use crate::{Module, Result, Value};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;

const RESTRICTION_METHOD: Field = method("auto (the default), resolution, graded or reduction");

/// Multipliers of an integrand, or else one operator for each generator.
fn elements(input: &Input, field: Field, module: &Module) -> Result<Vec<Value>> {
    if !input.has(field) {
        return Ok(Vec::new());
    }
    if module.function().is_some() {
        return Ok(input.functions(field)?.into_iter().map(Value::Function).collect());
    }
    let entries: Vec<_> = input.entries(field, module.generator_count())?.into_iter().map(Value::Operator).collect();
    Ok(entries.chunks(module.generator_count()).map(|row| Value::List(row.into())).collect())
}

fn connection(input: &Input) -> Result<Value> {
    let module = input.module_at_generic_point()?;
    let [masters, targets] = [MASTERS, TARGETS].map(|field| elements(input, field, &module));
    module.connection(input.context, &input.row(OVER)?, &masters?, &targets?)
}

/// The module to integrate or restrict. Unless modules are asked for, the answer is only a rank and an equation.
fn subject(input: &Input) -> Result<Module> {
    if input.has(MODULES) { input.module() } else { input.module_at_generic_point() }
}

fn integrate(input: &Input) -> Result<Value> {
    input.at_most_one(&[RESTRICTION_METHOD, CERTIFICATE, MODULES])?;
    let (module, over) = (subject(input)?, input.row(OVER)?);
    match (input.has(CERTIFICATE), input.has(MODULES)) {
        (true, _) => module.certificate(input.context, &over),
        (_, true) => module.integration_modules(input.context, &over),
        _ => module.integrate(input.context, &over, input.choice(RESTRICTION_METHOD)?),
    }
}

fn restrict(input: &Input) -> Result<Value> {
    input.at_most_one(&[RESTRICTION_METHOD, MODULES])?;
    let (module, over, point) = (subject(input)?, input.row(OVER)?, input.scalars(POINT)?);
    if input.has(MODULES) {
        return module.restriction_modules_at(input.context, &over, &point);
    }
    module.restrict_at(input.context, &over, &point, input.choice(RESTRICTION_METHOD)?)
}

const REMOVED: Part = part("over", NAMES, "the variables that were removed");
const MATRICES: Part =
    part("matrices", Type::List(&Type::Matrix), "the connection matrix for each variable that stays");

/// The result of an integration or a restriction.
const REMOVAL: Type = Type::Record(&[
    REMOVED,
    part("point", NUMBERS, "of a restriction: their values").optional(),
    part("dimensions", COUNTS, "if no variable stays: those of the cohomology groups").optional(),
    part("rank", Type::Count, "if some stay: the holonomic rank").optional(),
    part("operator", Type::Operator, "for one variable and one generator: the equation of least order").optional(),
    part("masters", ELEMENTS, "if no variable stays, or by reduction: a basis in degree 0").optional(),
    part("matrices", Type::List(&Type::Matrix), "by reduction, where there is no operator: the connection").optional(),
    part("certificate", ELEMENTS, "with `certificate`: the terms under the derivatives").optional(),
    part("denominator", Type::Polynomial, "of a certificate for operators: it divides that from the left").optional(),
    part("ranks", COUNTS, "with `modules`: the number of generators in each degree").optional(),
    part("cycles", Type::List(&ELEMENTS), "with `modules`: those generators").optional(),
    part("modules", Type::List(&Type::Module), "with `modules`, if variables stay: each degree").optional(),
    part("ideal", Type::Module, "with `modules`, if variables stay: the ideal").optional(),
    SHIFTS.optional(),
    MAPS.optional(),
]);

pub const TASKS: &[Task] = &[
    Task {
        name: "integrate",
        subject: Subject::Integrals,
        about: "The differential equation of an integral, or the integral of a D-module",
        examples: r#""exp(x^3/3 - t*x)" --over x
"1/sqrt(x*(x-1)*(x-t))" --over x --certificate
--operators "dx+2*x-t, dt-x" --over x --modules"#,
        arguments: &[INTEGRAND],
        options: &[OVER, OPERATORS, GENERATOR_COUNT, CERTIFICATE, MODULES, RESTRICTION_METHOD],
        result: REMOVAL,
        local: Local::Same,
        wrappers: &[
            C,
            C.named("certificate").taking(&[CERTIFICATE]),
            C.named("integration_modules").taking(&[MODULES]),
            SINGULAR.named("holoIntegrate").taking(&[OVER]),
            SINGULAR
                .named("integralEquation")
                .about("The differential equation of an integral")
                .taking(&[OVER])
                .omitting(&[MODULES])
                .exporting("LD")
                .converted(
                    "ringWithEquation",
                    "ring of the one variable that stays, with an operator of least order in the ideal LD",
                ),
            SINGULAR
                .named("integrationIdeal")
                .about("The integration ideal")
                .taking(&[OVER, MODULES])
                .omitting(&[CERTIFICATE, RESTRICTION_METHOD])
                .exporting("intIdeal")
                .converted(
                    "ringWithIntIdeal",
                    "ring of the variables that stay, with the ideal intIdeal, as from integralIdeal",
                ),
            ASIR.taking(&[OVER]),
        ],
        run: integrate,
    },
    Task {
        name: "connection",
        subject: Subject::Integrals,
        about: "Master integrals, their connection matrices, and other integrals in terms of them",
        examples: r#""exp(x^4 + u*x^2 + v*x)" --over x
"1/sqrt(x*(x-1)*(x-t))" --over x --masters "1, x" --targets "x^2, 1/(x-t)""#,
        arguments: &[INTEGRAND],
        options: &[OVER, OPERATORS, GENERATOR_COUNT, MASTERS, TARGETS],
        result: Type::Record(&[
            REMOVED,
            part("rank", Type::Count, "the number of master integrals"),
            part("masters", ELEMENTS, "the master integrals"),
            MATRICES,
            part(
                "coordinates",
                Type::List(&Type::List(&Type::Function)),
                "with `targets`: each in terms of the masters",
            )
            .optional(),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("holoConnection").taking(&[OVER]), ASIR.taking(&[OVER])],
        run: connection,
    },
    Task {
        name: "restrict",
        subject: Subject::Modules,
        about: "The restriction of a D-module to a point of some variables",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy" --over y --at 1
"x*dx^2+x*dx" --over x --modules"#,
        arguments: &[OPERATORS],
        options: &[OVER, POINT, INTEGRAND, GENERATOR_COUNT, MODULES, RESTRICTION_METHOD],
        result: REMOVAL,
        local: Local::Same,
        wrappers: &[
            C,
            C.named("restriction_modules").taking(&[MODULES]),
            SINGULAR.named("holoRestrict").taking(&[OVER]),
            SINGULAR
                .named("restrictedIdeal")
                .about("The restriction ideal")
                .taking(&[OVER, MODULES])
                .example(r#""x*dx+2*y*dy+2" "dx^2-dy" --over y --at 1"#)
                .omitting(&[RESTRICTION_METHOD])
                .exporting("resIdeal")
                .converted(
                    "ringWithResIdeal",
                    "ring of the variables that stay, with the ideal resIdeal, as from restrictionIdeal",
                ),
            ASIR.taking(&[OVER]),
        ],
        run: restrict,
    },
];

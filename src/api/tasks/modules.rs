//! D-modules, given by operators or by a function that generates them.

use crate::{ModuleOrder, Result};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;

fn term_order(input: &Input) -> Result<ModuleOrder> {
    let mut order = ModuleOrder::default();
    (order.eliminate, order.weight, order.order) =
        (input.row(ELIMINATE)?, input.integers(WEIGHT)?, input.choice(ORDER)?);
    Ok(order)
}

pub const TASKS: &[Task] = &[
    Task {
        name: "function_annihilator",
        subject: Subject::Modules,
        about: "The operators that kill a rational function times powers times an exponential",
        examples: r#""(x+1)/(x^3-y^2)"
"(x^2+y^2+z^2+w^2)^(-1)"
"x^(1/3)*exp(y/x)""#,
        arguments: &[INTEGRAND],
        options: &[],
        result: Type::Record(&[
            part("central", NAMES, "the variables without a derivative"),
            part("generators", Type::Count, "the number of generators"),
            part("relations", ELEMENTS, "generators of the annihilator").answer(),
        ]),
        local: Local::Same,
        wrappers: &[C.named("module_presentation"), SINGULAR.ring("relations")],
        run: |input| input.module()?.presentation(input.context),
    },
    Task {
        name: "weyl_groebner",
        subject: Subject::Modules,
        about: "The reduced Groebner basis of a left ideal or a submodule",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy"
"x*dx+2*y*dy+2" "dx^2-dy" --eliminate dy
"[dx, -1]" "[-x, dx]" --generators 2 --weight -1,1"#,
        arguments: &[OPERATORS],
        options: &[ORDER, WEIGHT, ELIMINATE, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[part("basis", Type::Module, "the module whose relations are the basis").answer()]),
        local: Local::Refused,
        wrappers: &[C.named("module_groebner")],
        run: |input| input.module()?.groebner_basis(input.context, &term_order(input)?),
    },
    Task {
        name: "weyl_normal_form",
        subject: Subject::Modules,
        about: "The normal form of an operator, and whether it lies in the left ideal",
        examples: r#""dx^3" "x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[ELEMENT, OPERATORS],
        options: &[ORDER, WEIGHT, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            MEMBER,
            part("value", Type::Element, "the normal form").answer(),
            part("denominator", Type::Number, "with parameters: what the value is to be divided by, unless 1")
                .optional(),
        ]),
        local: Local::Refused,
        wrappers: &[C.named("module_normal_form")],
        run: |input| {
            let module = input.module()?;
            module.normal_form(input.context, &input.entries(ELEMENT, module.generator_count())?, &term_order(input)?)
        },
    },
    Task {
        name: "initial_forms",
        subject: Subject::Modules,
        about: "The initial ideal for a weight or a term order",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy" --weight -1,0,1,0"#,
        arguments: &[OPERATORS],
        options: &[ORDER, WEIGHT, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            part("forms", ELEMENTS, "the initial forms, or without a weight the leading terms").answer(),
            part("module", Type::Module, "if each derivative weighs minus its variable: their module").optional(),
        ]),
        local: Local::Refused,
        wrappers: &[C.named("module_initial_forms"), SINGULAR.named("weylInitialForms")],
        run: |input| input.module()?.initial_forms(input.context, &term_order(input)?),
    },
    Task {
        name: "syzygies",
        subject: Subject::Modules,
        about: "The relations among some operators",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            part("syzygies", Type::Module, "the module with a generator for each operator").answer()
        ]),
        local: Local::Same,
        wrappers: &[C.named("module_syzygies"), SINGULAR.named("weylSyzygies")],
        run: |input| input.module_as_given()?.syzygies(input.context),
    },
    Task {
        name: "dimension",
        subject: Subject::Modules,
        about: "The dimension of a D-module, and whether it is holonomic",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            part("zero", Type::Flag, "whether the module is zero"),
            part("holonomic", Type::Flag, "whether it is holonomic"),
            part("dimension", Type::Count, "unless it is zero: the dimension of the characteristic variety")
                .optional()
                .answer(),
        ]),
        local: Local::Refused,
        wrappers: &[
            C.named("module_dimension"),
            SINGULAR.named("weylDimension").or_else("-1"),
            ASIR.or_else("-1"),
            JULIA.or_else("-1"),
        ],
        run: |input| input.module()?.dimension(input.context),
    },
    Task {
        name: "holonomic_rank",
        subject: Subject::Modules,
        about: "The number of independent solutions near a generic point",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy"
"dx^2+(1/x)*dx+1"
"[[dx, -1], [-x, dx]]""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            part("finite", Type::Flag, "whether the rank is finite"),
            part("rank", Type::Count, "if it is finite: the rank").optional().answer(),
        ]),
        local: Local::Same,
        wrappers: &[
            C.named("module_holonomic_rank"),
            SINGULAR.named("weylRank").or_else("-1"),
            ASIR.or_else("-1"),
            JULIA.or_else("Inf"),
        ],
        run: |input| input.module_at_generic_point()?.holonomic_rank(input.context),
    },
    Task {
        name: "characteristic_ideal",
        subject: Subject::Modules,
        about: "The ideal of the characteristic variety",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            part("ideal", Type::Ideal, "generators in the variables and their derivatives").answer()
        ]),
        local: Local::Same,
        wrappers: &[
            C.named("module_characteristic_ideal"),
            SINGULAR
                .record()
                .exporting("charVar")
                .converted("ringWithCharVar", "ring, commutative, with the ideal charVar, as from charVariety"),
        ],
        run: |input| input.module()?.characteristic_ideal(input.context),
    },
    Task {
        name: "singular_locus",
        subject: Subject::Modules,
        about: "An ideal of the points where solutions may be singular",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[part("ideal", Type::Ideal, "generators of an ideal that need not be radical").answer()]),
        local: Local::Same,
        wrappers: &[C.named("module_singular_locus"), SINGULAR.named("weylSingularLocus")],
        run: |input| input.module()?.singular_locus(input.context),
    },
    Task {
        name: "module_bfunction",
        subject: Subject::Modules,
        about: "The b-function of a module for a weight",
        examples: r#""(x*dx)^2-2-x" --weight 1"#,
        arguments: &[OPERATORS],
        options: &[DERIVATIVE_WEIGHT, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            ROOTS,
            B_POLYNOMIAL.answer(),
            part(
                "irrational",
                Type::List(&Type::Pair(&NUMBERS, &Type::Count)),
                "the other factors, as coefficients and a multiplicity",
            ),
        ]),
        local: Local::PositiveWeights,
        wrappers: &[
            SINGULAR.named("weylBFunction").taking(&[DERIVATIVE_WEIGHT]).record().converted(
                "asAllRoots",
                "list as from bfctIdeal, with `irrational` as a third entry if there are such factors",
            ),
            ASIR.taking(&[DERIVATIVE_WEIGHT]).converted("integral", "`polynomial`, with coprime integer coefficients"),
        ],
        run: |input| input.module()?.bfunction(input.context, &input.integers(DERIVATIVE_WEIGHT)?),
    },
    Task {
        name: "resolution",
        subject: Subject::Modules,
        about: "A free resolution that is strict for a weight",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy" --weight 1,1"#,
        arguments: &[OPERATORS],
        options: &[DERIVATIVE_WEIGHT, LENGTH, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[SHIFTS, MAPS]),
        local: Local::Same,
        wrappers: &[
            C.named("module_resolution"),
            SINGULAR.named("weylResolution").taking(&[DERIVATIVE_WEIGHT]).field("maps"),
            ASIR.taking(&[DERIVATIVE_WEIGHT]),
        ],
        run: |input| {
            input.module()?.resolution(
                input.context,
                &input.integers(DERIVATIVE_WEIGHT)?,
                input.natural(LENGTH)?.map(|length| length as usize),
            )
        },
    },
    Task {
        name: "localise",
        subject: Subject::Modules,
        about: "The localisation of a holonomic module at a polynomial",
        examples: r#""x" "x^2*dx+1""#,
        arguments: &[POLYNOMIAL, OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        result: Type::Record(&[
            part("power", Type::Count, "the k for which the generators are the given ones over f^k"),
            part("module", Type::Module, "the localisation"),
        ]),
        local: Local::Same,
        wrappers: &[
            C.named("module_localise"),
            SINGULAR
                .named("weylLocalise")
                .arguments(Arguments::Reversed)
                .converted("asLocalisation", "list of `module` and `power`, as from Dlocalization"),
        ],
        run: |input| input.module()?.localise(input.context, &input.function(POLYNOMIAL)?),
    },
];

//! D-modules, given by operators or by a function that generates them.

use crate::{ModuleOrder, Result};

use super::Task;
use super::field::*;
use super::input::Input;

fn term_order(input: &Input) -> Result<ModuleOrder> {
    let mut order = ModuleOrder::default();
    (order.eliminate, order.weight, order.order) =
        (input.row(ELIMINATE)?, input.integers(WEIGHT)?, input.choice(ORDER)?);
    Ok(order)
}

pub const TASKS: &[Task] = &[
    Task {
        name: "function_annihilator",
        about: "The operators that kill a rational function times powers times an exponential",
        examples: r#""(x+1)/(x^3-y^2)"
"(x^2+y^2+z^2+w^2)^(-1)"
"x^(1/3)*exp(y/x)""#,
        arguments: &[INTEGRAND],
        options: &[],
        run: |input| input.module()?.presentation(input.context),
    },
    Task {
        name: "weyl_groebner",
        about: "The reduced Groebner basis of a left ideal or a submodule",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy"
"x*dx+2*y*dy+2" "dx^2-dy" --eliminate dy
"[dx, -1]" "[-x, dx]" --generators 2 --weight -1,1"#,
        arguments: &[OPERATORS],
        options: &[ORDER, WEIGHT, ELIMINATE, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.groebner_basis(input.context, &term_order(input)?),
    },
    Task {
        name: "weyl_normal_form",
        about: "The normal form of an operator, and whether it lies in the left ideal",
        examples: r#""dx^3" "x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[ELEMENT, OPERATORS],
        options: &[ORDER, WEIGHT, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.normal_form(input.context, &input.operators(ELEMENT)?, &term_order(input)?),
    },
    Task {
        name: "initial_forms",
        about: "The initial ideal for a weight or a term order",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy" --weight -1,0,1,0"#,
        arguments: &[OPERATORS],
        options: &[ORDER, WEIGHT, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.initial_forms(input.context, &term_order(input)?),
    },
    Task {
        name: "syzygies",
        about: "The relations among some operators",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.syzygies(input.context),
    },
    Task {
        name: "dimension",
        about: "The dimension of a D-module, and whether it is holonomic",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.dimension(input.context),
    },
    Task {
        name: "holonomic_rank",
        about: "The number of independent solutions near a generic point",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.holonomic_rank(input.context),
    },
    Task {
        name: "characteristic_ideal",
        about: "The ideal of the characteristic variety",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.characteristic_ideal(input.context),
    },
    Task {
        name: "singular_locus",
        about: "An ideal of the points where solutions may be singular",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.singular_locus(input.context),
    },
    Task {
        name: "module_bfunction",
        about: "The b-function of a holonomic module for a weight",
        examples: r#""(x*dx)^2-2-x" --weight 1"#,
        arguments: &[OPERATORS],
        options: &[DERIVATIVE_WEIGHT, INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.bfunction(input.context, &input.integers(DERIVATIVE_WEIGHT)?),
    },
    Task {
        name: "resolution",
        about: "A free resolution that is strict for a weight",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy" --weight 1,1"#,
        arguments: &[OPERATORS],
        options: &[DERIVATIVE_WEIGHT, LENGTH, INTEGRAND, GENERATOR_COUNT, CENTRAL],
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
        about: "The localisation of a holonomic module at a polynomial",
        examples: r#""x" "x^2*dx+1""#,
        arguments: &[POLYNOMIAL, OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT, CENTRAL],
        run: |input| input.module()?.localise(input.context, &input.function(POLYNOMIAL)?),
    },
];

//! Residues.

use crate::{Result, Value};

use super::field::*;
use super::input::Input;
use super::{Task, fold};

pub const METHOD: Field = method(
    "auto (the default), bezoutian, l, r, remedy, higher_order; adjoint in one variable; transformation at a point",
);

fn residue(input: &Input) -> Result<Value> {
    input.at_most_one(&[AT, SUM, FACTOR, POLYNOMIALS_IN])?;
    let (numerator, ideal) = (input.function(NUMERATOR)?, input.ideal(DENOMINATORS)?);
    let (context, method) = (input.context, input.choice(METHOD)?);
    match (input.optional_function(FACTOR)?, input.optional(POLYNOMIALS_IN)?) {
        (Some(factor), _) => ideal.residues_on_factor(context, &numerator, &factor, method),
        (_, Some(order)) => ideal.residue_polynomials(context, &numerator, order, method),
        _ if input.has(AT) => ideal.residue_at(context, &numerator, &input.point()?, method),
        _ if input.has(SUM) => ideal.residue_sum(context, &numerator, method),
        _ => ideal.residues(context, &numerator, method),
    }
}

pub const TASKS: &[Task] = &[
    Task {
        name: "residue",
        about: "Residues of g dz/(f_1..f_n). That of dx dy/(x y) is 1, and exchanging two variables changes the sign",
        examples: r#""x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4"
"1/(1-x-y)" "x^3" "y^4" --at 0,0
"x^3*y^3" "x^2-y" "y^2-x-1" --sum
"z^40+1" "(z^2+1)^13*(z^3+1)^11" --factor "z^2+1" --method adjoint
"1+x" "x^2+y^2-5" "x*y-1" --polynomials-in lex --latex"#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[AT, SUM, FACTOR, POLYNOMIALS_IN, METHOD],
        run: residue,
    },
    Task {
        name: "global_residue",
        about: "The sum of all residues",
        examples: r#""x^3*y^3" "x^2-y" "y^2-x-1""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[METHOD],
        run: |input| {
            input.ideal(DENOMINATORS)?.residue_sum(input.context, &input.function(NUMERATOR)?, input.choice(METHOD)?)
        },
    },
    Task {
        name: "residue_decomposition",
        about: "Residues by operators, with the decomposition g = g_J + P*(phi)",
        examples: r#""x^2-y^3" "3x^2+y^5" "7y^6+5xy^4" --at 0,0 --method r"#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("l, r, remedy or higher_order (the default)")],
        run: |input| {
            let (numerator, ideal) = (input.function(NUMERATOR)?, input.ideal(DENOMINATORS)?);
            ideal.residue_decomposition(
                input.context,
                &numerator,
                &input.site()?,
                input.choice(ORDER)?,
                input.choice(METHOD)?,
            )
        },
    },
    Task {
        name: "polar_parts",
        about: "The whole polar part of g/f in one variable",
        examples: r#""z+3" "z^2*(z^2+1)^3""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[FACTOR],
        run: |input| {
            input.ideal(DENOMINATORS)?.polar_parts(
                input.context,
                &input.function(NUMERATOR)?,
                input.optional_function(FACTOR)?.as_ref(),
            )
        },
    },
    Task {
        name: "split_poles",
        about: "g/f in one variable as a polynomial, simple poles and multiple poles",
        examples: r#""z^5+1" "z^2*(z^2+1)""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[],
        run: |input| {
            let parts = [vec![input.function(NUMERATOR)?], input.functions(DENOMINATORS)?].concat();
            fold(parts, |quotient, divisor| quotient.divide(input.context, divisor))?.split_poles(input.context)
        },
    },
];

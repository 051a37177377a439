//! Local cohomology classes and their annihilators.

use crate::{Class, Result, Value};

use super::field::*;
use super::input::Input;
use super::residues::METHOD;
use super::{Task, fold};

/// The given class, or else [1/F] at the point.
fn class_in_question(input: &Input) -> Result<Class> {
    if input.has(CLASS) {
        return input.at_most_one(&[CLASS, DENOMINATORS]).and_then(|()| input.class());
    }
    input.ideal(DENOMINATORS)?.class_at(input.context, &input.point()?)
}

fn annihilator(input: &Input) -> Result<Value> {
    let (order, side) = (input.natural(MAX_ORDER)?, input.choice(SIDE)?);
    if input.has(CLASS) {
        return class_in_question(input)?.annihilator(input.context, order, side);
    }
    input.ideal(DENOMINATORS)?.annihilator(input.context, &input.point()?, order, side)
}

pub const TASKS: &[Task] = &[
    Task {
        name: "jacobian_class",
        about: "A generator of the classes that the partial derivatives of a polynomial kill",
        examples: r#""x^3*y+y^6+x*y^5""#,
        arguments: &[F],
        options: &[POINT],
        run: |input| input.function(F)?.jacobian_class(input.context, &input.point()?),
    },
    Task {
        name: "local_class",
        about: "The class [1/(f_1..f_n)] expanded at a point",
        examples: r#""x^3" "y^2+2x^2+3x" --method transformation"#,
        arguments: &[DENOMINATORS],
        options: &[POINT, method("bezoutian (the default) or transformation")],
        run: |input| input.ideal(DENOMINATORS)?.local_class(input.context, &input.point()?, input.choice(METHOD)?),
    },
    Task {
        name: "class_parts",
        about: "The part of [1/(f_1..f_n)] on each set of conjugate points",
        examples: r#""x*(x^2+1)^2" "y-x""#,
        arguments: &[DENOMINATORS],
        options: &[],
        run: |input| input.ideal(DENOMINATORS)?.class_parts(input.context),
    },
    Task {
        name: "biorthogonal_bases",
        about: "Bases that are dual under the residue pairing, and its matrix",
        examples: r#""x^3" "y^2+2x^2+3x" --at 0,0 --order lex"#,
        arguments: &[DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("bezoutian (the default), or by operators: l, r or higher_order")],
        run: |input| {
            input.ideal(DENOMINATORS)?.biorthogonal_bases(
                input.context,
                &input.site()?,
                input.choice(ORDER)?,
                input.choice(METHOD)?,
            )
        },
    },
    Task {
        name: "interpolate",
        about: "Hermite-Jacobi interpolation at the zeros of f_1..f_n",
        examples: r#""1/(2-x), y" "x^2*(x-1)" "y^2""#,
        arguments: &[FUNCTIONS, DENOMINATORS],
        options: &[ORDER],
        run: |input| {
            input.ideal(DENOMINATORS)?.interpolate(input.context, &input.functions(FUNCTIONS)?, input.choice(ORDER)?)
        },
    },
    Task {
        name: "annihilator",
        about: "Generators of the operators that kill [1/(f_1..f_n)] at a point, or any class",
        examples: r#""x^3" "y^2+2x^2+3x"
--class "[1/(x*y^3)]-[1/(x^2*y)]" --max-order 1 --side right"#,
        arguments: &[DENOMINATORS],
        options: &[CLASS, POINT, MAX_ORDER, SIDE],
        run: annihilator,
    },
    Task {
        name: "annihilator_contains",
        about: "Whether an operator lies in the ideal that those annihilators generate",
        examples: r#""6x*dx+(3y+2x*y)*dy+24+4x" "x^3" "y^2+2x^2+3x" --max-order 1"#,
        arguments: &[OPERATOR, DENOMINATORS],
        options: &[CLASS, POINT, MAX_ORDER, SIDE],
        run: |input| {
            let (operator, class) = (input.operator(OPERATOR)?, class_in_question(input)?);
            class.annihilator_contains(input.context, &operator, input.natural(MAX_ORDER)?, input.choice(SIDE)?)
        },
    },
    Task {
        name: "first_order",
        about: "The first-order annihilators of [1/(f_1..f_n)] on each component, and the spaces H, E_J, E_L and E_K",
        examples: r#""(x^2-2)^2" "y^2-x" --method r"#,
        arguments: &[DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("l (the default) or r")],
        run: |input| {
            input.ideal(DENOMINATORS)?.first_order(
                input.context,
                &input.site()?,
                input.choice(ORDER)?,
                input.choice(METHOD)?,
            )
        },
    },
    Task {
        name: "univariate_annihilator",
        about: "The generators P and Q of the annihilator of [1/f] in one variable",
        examples: r#""(z^2+1)^3*z^4" --factor "z^2+1""#,
        arguments: &[DENOMINATORS],
        options: &[FACTOR],
        run: |input| {
            input.ideal(DENOMINATORS)?.univariate_annihilator(input.context, input.optional_function(FACTOR)?.as_ref())
        },
    },
    Task {
        name: "solve_operators",
        about: "The classes at a point that some operators kill",
        examples: r#""x^3" "y^2+2x^2+3x" "6x*dx+(3y+2x*y)*dy+24+4x""#,
        arguments: &[OPERATORS],
        options: &[POINT, MAX_DEGREE, SIDE],
        run: |input| {
            input.ring.solve_operators(
                input.context,
                &input.operators(OPERATORS)?,
                &input.point()?,
                input.natural(MAX_DEGREE)?,
                input.choice(SIDE)?,
            )
        },
    },
    Task {
        name: "class_add",
        about: "The sum of classes",
        examples: r#""[1/(x*y^2)]" "[(1+x)/(x^2*y^2)]""#,
        arguments: &[CLASSES],
        options: &[POINT],
        run: |input| fold(input.classes(CLASSES)?, |sum, class| sum.add(input.context, class)).map(Value::Class),
    },
    Task {
        name: "class_multiply",
        about: "The product of a function and a class",
        examples: r#""1+y" "[1/(x*y^2)]""#,
        arguments: &[FUNCTION, CLASS],
        options: &[POINT],
        run: |input| input.class()?.multiply(input.context, &input.function(FUNCTION)?).map(Value::Class),
    },
    Task {
        name: "class_pair",
        about: "The residue of that product",
        examples: r#""1/(2-y)" "[1/(x*y^2)]""#,
        arguments: &[FUNCTION, CLASS],
        options: &[POINT],
        run: |input| input.class()?.pair(input.context, &input.function(FUNCTION)?).map(Value::Number),
    },
];

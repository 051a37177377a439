//! Arithmetic with operators.

use crate::{Error, Operator, OperatorForm, Result, Value};

use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;
use super::{Task, fold};

fn pair(input: &Input) -> Result<[Operator; 2]> {
    input.operators(OPERATORS)?.try_into().map_err(|_| Error::invalid("a commutator needs two operators"))
}

pub const TASKS: &[Task] = &[
    Task {
        name: "operator_add",
        subject: Subject::Operators,
        about: "The sum of operators",
        examples: r#""x*dx" "x^2""#,
        arguments: &[OPERATORS],
        options: &[],
        result: Type::Operator,
        local: Local::Same,
        wrappers: &[SINGULAR.arguments(Arguments::Items)],
        run: |input| {
            fold(input.operators(OPERATORS)?, |sum, operator| sum.add(input.context, operator)).map(Value::Operator)
        },
    },
    Task {
        name: "operator_multiply",
        subject: Subject::Operators,
        about: "The composition of operators, of which the last acts first",
        examples: r#""dx^2" "x^2*y""#,
        arguments: &[OPERATORS],
        options: &[],
        result: Type::Operator,
        local: Local::Same,
        wrappers: &[SINGULAR.arguments(Arguments::Items)],
        run: |input| {
            fold(input.operators(OPERATORS)?, |product, operator| product.multiply(input.context, operator))
                .map(Value::Operator)
        },
    },
    Task {
        name: "operator_commutator",
        subject: Subject::Operators,
        about: "PQ - QP",
        examples: r#""x*dx" "x^3""#,
        arguments: &[OPERATORS],
        options: &[],
        result: Type::Operator,
        local: Local::Same,
        wrappers: &[
            SINGULAR.arguments(Arguments::Pair),
            ASIR.arguments(Arguments::Pair),
            JULIA.arguments(Arguments::Pair),
        ],
        run: |input| pair(input).and_then(|[p, q]| p.commutator(input.context, &q)).map(Value::Operator),
    },
    Task {
        name: "operator_adjoint",
        subject: Subject::Operators,
        about: "The formal adjoint of an operator",
        examples: r#""x^2*dx+1""#,
        arguments: &[OPERATOR],
        options: &[],
        result: Type::Operator,
        local: Local::Same,
        wrappers: &[],
        run: |input| input.operator(OPERATOR)?.adjoint(input.context).map(Value::Operator),
    },
    Task {
        name: "operator_fourier",
        subject: Subject::Operators,
        about: "The Fourier transform, which takes x to -dx and dx to x",
        examples: r#""x^2*dx+1""#,
        arguments: &[OPERATOR],
        options: &[],
        result: Type::Operator,
        local: Local::Same,
        wrappers: &[],
        run: |input| input.operator(OPERATOR)?.fourier(input.context).map(Value::Operator),
    },
    Task {
        name: "operator_order",
        subject: Subject::Operators,
        about: "The order of an operator",
        examples: r#""x*dx^2+dy""#,
        arguments: &[OPERATOR],
        options: &[],
        result: Type::Count,
        local: Local::Same,
        wrappers: &[],
        run: |input| Ok(Value::Count(input.operator(OPERATOR)?.order().into())),
    },
    Task {
        name: "operator_symbol",
        subject: Subject::Operators,
        about: "The terms of the highest order of an operator",
        examples: r#""x*dx^2+dy""#,
        arguments: &[OPERATOR],
        options: &[],
        result: Type::Polynomial,
        local: Local::Same,
        wrappers: &[],
        run: |input| input.operator(OPERATOR)?.symbol().map(Value::Function),
    },
    Task {
        name: "operator_text",
        subject: Subject::Operators,
        about: "An operator written as in a paper, or as an equation for another system",
        examples: r#""4*t^2*dt^2-4*t*dt^2+8*t*dt-4*dt+1" --form theta
"dt^2-t" --form equation --system mathematica"#,
        arguments: &[OPERATOR],
        options: &[OPERATOR_FORM, SYSTEM],
        result: Type::Text,
        local: Local::Same,
        wrappers: &[C.named("to_form")],
        run: |input| {
            let form = input.optional(OPERATOR_FORM)?.unwrap_or(OperatorForm::Collected);
            let operator = Value::Operator(input.operator(OPERATOR)?);
            operator.render_with(input.context, input.choice(SYSTEM)?, form).map(Value::Text)
        },
    },
    Task {
        name: "operator_apply",
        subject: Subject::Operators,
        about: "The value of an operator on a function",
        examples: r#""x*dx+dy" "1/(x^2+y)""#,
        arguments: &[OPERATOR, FUNCTION],
        options: &[],
        result: Type::Function,
        local: Local::Same,
        wrappers: &[],
        run: |input| input.operator(OPERATOR)?.apply(input.context, &input.function(FUNCTION)?).map(Value::Function),
    },
    Task {
        name: "operator_act",
        subject: Subject::Operators,
        about: "The value of an operator on a class",
        examples: r#""x*dx+dy" "[1/(x^2*y)]""#,
        arguments: &[OPERATOR, CLASS],
        options: &[POINT, SIDE],
        result: Type::Class,
        local: Local::Same,
        wrappers: &[],
        run: |input| {
            input.operator(OPERATOR)?.act(input.context, &input.class()?, input.choice(SIDE)?).map(Value::Class)
        },
    },
    Task {
        name: "operator_matrix",
        subject: Subject::Operators,
        about: "The matrix of an operator on the quotient by an ideal that it preserves",
        examples: r#""x*dx+2y*dy" "x^2-y" "y^2""#,
        arguments: &[OPERATOR, GENERATORS],
        options: &[ORDER],
        result: Type::Record(&[TERM_ORDER, MONOMIALS, IMAGES.answer()]),
        local: Local::OnComponent,
        wrappers: &[SINGULAR.by_hand("matrixOfOperator", "matrix, whose column j is the image of standard monomial j")],
        run: |input| input.operator(OPERATOR)?.matrix(input.context, &input.ideal(GENERATORS)?, input.choice(ORDER)?),
    },
];

//! Local cohomology classes and their annihilators.

use crate::{Class, Result, Value};

use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::residues::METHOD;
use super::schema::*;
use super::subject::Subject;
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
    input.ideal(DENOMINATORS)?.annihilator_at(input.context, &input.point()?, order, side)
}

const TERM: Type = Type::Record(&[
    part("exponents", COUNTS, "those of the term"),
    part("coefficient", NUMBERS, "the N for which it is N(t)/q'(t)"),
]);

pub const TASKS: &[Task] = &[
    Task {
        name: "jacobian_class",
        subject: Subject::Singularities,
        about: "A generator of the classes that the partial derivatives of a polynomial kill",
        examples: r#""x^3*y+y^6+x*y^5""#,
        arguments: &[F],
        options: &[POINT],
        result: Type::Record(&[COORDINATES, part("class", Type::Class, "the generator").answer()]),
        local: Local::Same,
        wrappers: &[],
        run: |input| input.function(F)?.jacobian_class_at(input.context, &input.point()?),
    },
    Task {
        name: "local_class",
        subject: Subject::Classes,
        about: "The class [1/(f_1..f_n)] expanded at a point",
        examples: r#""x^3" "y^2+2x^2+3x" --method transformation"#,
        arguments: &[DENOMINATORS],
        options: &[POINT, method("bezoutian (the default) or transformation")],
        result: Type::Record(&[COORDINATES, MULTIPLICITY, part("class", Type::Class, "the expansion").answer()]),
        local: Local::Same,
        wrappers: &[],
        run: |input| input.ideal(DENOMINATORS)?.local_class_at(input.context, &input.point()?, input.choice(METHOD)?),
    },
    Task {
        name: "class_parts",
        subject: Subject::Classes,
        about: "The part of [1/(f_1..f_n)] on each set of conjugate points",
        examples: r#""x*(x^2+1)^2" "y-x""#,
        arguments: &[DENOMINATORS],
        options: &[],
        result: Type::Record(&[components(&Type::Component(&[
            part("idempotent", Type::Polynomial, "the e for which the part is [e/F]"),
            part("terms", Type::List(&TERM), "its expansion"),
            part("class", Type::Class, "at a single point: the part").optional(),
        ]))
        .answer()]),
        local: Local::AtOrigin("local_class"),
        wrappers: &[SINGULAR.record()],
        run: |input| input.ideal(DENOMINATORS)?.class_parts(input.context),
    },
    Task {
        name: "biorthogonal_bases",
        subject: Subject::Classes,
        about: "Bases that are dual under the residue pairing, and its matrix",
        examples: r#""x^3" "y^2+2x^2+3x" --at 0,0 --order lex"#,
        arguments: &[DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("bezoutian (the default), or by operators: l, r or higher_order")],
        result: Type::Record(&[
            TERM_ORDER,
            MONOMIALS,
            part("matrix", Type::Matrix, "that of the pairing on the monomials"),
            part("polynomials", POLYNOMIALS, "the basis that is dual to the monomials"),
            part("point", NUMBERS, "at a single point: its coordinates").optional(),
            part("classes", Type::List(&Type::Class), "at a single point: the dual basis as classes").optional(),
        ]),
        local: Local::AtOrigin("biorthogonal_bases"),
        wrappers: &[],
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
        subject: Subject::Classes,
        about: "Hermite-Jacobi interpolation at the zeros of f_1..f_n",
        examples: r#""1/(2-x), y" "x^2*(x-1)" "y^2""#,
        arguments: &[FUNCTIONS, DENOMINATORS],
        options: &[ORDER],
        result: Type::Record(&[
            TERM_ORDER,
            MONOMIALS,
            part("residues", NUMBERS, "those of the function times each monomial"),
            part("value", Type::Polynomial, "the interpolant").answer(),
        ]),
        local: Local::Ordered("local_normal_form"),
        wrappers: &[SINGULAR.named("hermiteInterpolation").by_hand("interpolant", "poly")],
        run: |input| {
            input.ideal(DENOMINATORS)?.interpolate(input.context, &input.functions(FUNCTIONS)?, input.choice(ORDER)?)
        },
    },
    Task {
        name: "annihilator",
        subject: Subject::Classes,
        about: "Generators of the operators that kill [1/(f_1..f_n)] at a point, or any class",
        examples: r#""x^3" "y^2+2x^2+3x"
--class "[1/(x*y^3)]-[1/(x^2*y)]" --max-order 1 --side right"#,
        arguments: &[DENOMINATORS],
        options: &[CLASS, POINT, MAX_ORDER, SIDE],
        result: Type::Record(&[
            COORDINATES,
            part("class", Type::Class, "the class"),
            part("side", Type::Text, "the side from which the operators act"),
            MULTIPLICITIES,
            part("complete", Type::Flag, "whether the operators generate the whole annihilator"),
            part("operators", Type::List(&Type::Operator), "the generators").answer(),
        ]),
        local: Local::Same,
        wrappers: &[
            C,
            C.named("ideal_annihilator").taking(&[DENOMINATORS]),
            SINGULAR.named("classAnnihilator").ring("operators"),
        ],
        run: annihilator,
    },
    Task {
        name: "annihilator_contains",
        subject: Subject::Classes,
        about: "Whether an operator lies in the ideal that the annihilators of a class generate",
        examples: r#""6x*dx+(3y+2x*y)*dy+24+4x" "x^3" "y^2+2x^2+3x" --max-order 1"#,
        arguments: &[OPERATOR, DENOMINATORS],
        options: &[CLASS, POINT, MAX_ORDER, SIDE],
        result: Type::Record(&[MEMBER.answer()]),
        local: Local::Same,
        wrappers: &[],
        run: |input| {
            let (operator, class) = (input.operator(OPERATOR)?, class_in_question(input)?);
            class.annihilator_contains(input.context, &operator, input.natural(MAX_ORDER)?, input.choice(SIDE)?)
        },
    },
    Task {
        name: "first_order",
        subject: Subject::Classes,
        about: "The first-order annihilators of [1/(f_1..f_n)] on each component, and the spaces H, E_J, E_L and E_K",
        examples: r#""(x^2-2)^2" "y^2-x" --method r"#,
        arguments: &[DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("l (the default) or r")],
        result: Type::Record(&[components(&Type::Component(&[
            MONOMIALS,
            part("operators", Type::List(&Type::Operator), "a basis of the space L of first-order annihilators"),
            part("H", POLYNOMIALS, "a basis of the space H"),
            part("E_J", POLYNOMIALS, "a basis of the multiples of the Jacobian"),
            part("E_L", POLYNOMIALS, "a basis of the space E_L"),
            part("E_K", POLYNOMIALS, "a basis of the space E_K"),
            part("dim_L", Type::Count, "the dimension of L"),
            part("dim_H", Type::Count, "the dimension of H"),
            part("dim_EL", Type::Count, "the dimension of E_L"),
        ]))
        .answer()]),
        local: Local::AtOrigin("first_order"),
        wrappers: &[SINGULAR.named("firstOrderAnnihilators").record()],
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
        subject: Subject::Classes,
        about: "The generators P and Q of the annihilator of [1/f] in one variable",
        examples: r#""(z^2+1)^3*z^4" --factor "z^2+1""#,
        arguments: &[DENOMINATORS],
        options: &[FACTOR],
        result: Type::Record(&[
            part("P", Type::Operator, "the generator of order 1"),
            part("Q", Type::Operator, "the generator of order 0"),
        ]),
        local: Local::OnFactor,
        wrappers: &[SINGULAR
            .exporting("LD")
            .converted("ringWithPAndQ", "ring, a Weyl algebra with the ideal LD of P and Q")],
        run: |input| {
            input.ideal(DENOMINATORS)?.univariate_annihilator(input.context, input.optional_function(FACTOR)?.as_ref())
        },
    },
    Task {
        name: "solve_operators",
        subject: Subject::Classes,
        about: "The classes at a point that some operators kill",
        examples: r#""x^3" "y^2+2x^2+3x" "6x*dx+(3y+2x*y)*dy+24+4x""#,
        arguments: &[OPERATORS],
        options: &[POINT, MAX_DEGREE, SIDE],
        result: Type::Record(&[
            COORDINATES,
            part("dimension", Type::Count, "the number of independent classes"),
            CLASS_BASIS.answer(),
        ]),
        local: Local::Same,
        wrappers: &[],
        run: |input| {
            input.ring.solve_cleared_operators(
                input.context,
                &input.equations(OPERATORS)?,
                &input.point()?,
                input.natural(MAX_DEGREE)?,
                input.choice(SIDE)?,
            )
        },
    },
    Task {
        name: "class_add",
        subject: Subject::Classes,
        about: "The sum of classes",
        examples: r#""[1/(x*y^2)]" "[(1+x)/(x^2*y^2)]""#,
        arguments: &[CLASSES],
        options: &[POINT],
        result: Type::Class,
        local: Local::Same,
        wrappers: &[SINGULAR.arguments(Arguments::Items)],
        run: |input| fold(input.classes(CLASSES)?, |sum, class| sum.add(input.context, class)).map(Value::Class),
    },
    Task {
        name: "class_multiply",
        subject: Subject::Classes,
        about: "The product of a function and a class",
        examples: r#""1+y" "[1/(x*y^2)]""#,
        arguments: &[FUNCTION, CLASS],
        options: &[POINT],
        result: Type::Class,
        local: Local::Same,
        wrappers: &[],
        run: |input| input.class()?.multiply(input.context, &input.function(FUNCTION)?).map(Value::Class),
    },
    Task {
        name: "class_pair",
        subject: Subject::Classes,
        about: "The residue of the product of a function and a class",
        examples: r#""1/(2-y)" "[1/(x*y^2)]""#,
        arguments: &[FUNCTION, CLASS],
        options: &[POINT],
        result: Type::Number,
        local: Local::Same,
        wrappers: &[],
        run: |input| input.class()?.residue(input.context, &input.function(FUNCTION)?),
    },
];

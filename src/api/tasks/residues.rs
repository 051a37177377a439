//! Residues.

use crate::{Function, Ideal, Result, Value};

use super::field::*;
use super::germs::{SYMBOLS, or_on_germs};
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;
use super::{Task, fold};

pub const METHOD: Field = method(
    "auto (the default), bezoutian, l, r, remedy, higher_order; adjoint in one variable; transformation at a point",
);

/// The numerator and the denominators, as they are given or as they are read off one function.
fn form(input: &Input) -> Result<(Function, Ideal)> {
    match input.whole_function()? {
        Some(function) => function.as_form(input.context),
        None => Ok((input.function(NUMERATOR)?, input.ideal(DENOMINATORS)?)),
    }
}

fn polar_parts(input: &Input) -> Result<Value> {
    let (numerator, ideal) = form(input)?;
    ideal.polar_parts(input.context, &numerator, input.optional_function(FACTOR)?.as_ref())
}

fn split_poles(input: &Input) -> Result<Value> {
    let parts = match input.whole_function()? {
        Some(function) => vec![function],
        None => [vec![input.function(NUMERATOR)?], input.functions(DENOMINATORS)?].concat(),
    };
    fold(parts, |quotient, divisor| quotient.divide(input.context, divisor))?.split_poles(input.context)
}

fn sum(input: &Input) -> Result<Value> {
    let ((numerator, ideal), method) = (form(input)?, input.choice(METHOD)?);
    match input.optional_function(EXCLUDE)? {
        Some(excluded) => ideal.residue_sum_off(input.context, &numerator, &excluded, method),
        None => ideal.residue_sum(input.context, &numerator, method),
    }
}

fn grouped(input: &Input) -> Result<Value> {
    let grouping: Vec<_> =
        input.integers(GROUPING)?.into_iter().map(|group| usize::try_from(group).unwrap_or(usize::MAX)).collect();
    input.ring.grouped_residues(
        input.context,
        &input.function(NUMERATOR)?,
        &input.functions(FACTORS)?,
        &input.point()?,
        &grouping,
    )
}

fn residue(input: &Input) -> Result<Value> {
    input.at_most_one(&[AT, SUM, FACTOR, POLYNOMIALS_IN])?;
    input.at_most_one(&[AT, EXCLUDE, FACTOR, POLYNOMIALS_IN])?;
    let (numerator, ideal) = form(input)?;
    let (context, method) = (input.context, input.choice(METHOD)?);
    match (input.optional_function(FACTOR)?, input.optional(POLYNOMIALS_IN)?) {
        (Some(factor), _) => ideal.residues_on_factor(context, &numerator, &factor, method),
        (_, Some(order)) => ideal.residue_polynomials(context, &numerator, order, method),
        _ if input.is_at_infinity() => ideal.residue_at_infinity(context, &numerator, method),
        _ if input.has(AT) => ideal.residue_at_coordinates(context, &numerator, &input.point()?, method),
        _ if input.has(SUM) => sum(input),
        _ if input.has(EXCLUDE) => ideal.residues_off(context, &numerator, &input.function(EXCLUDE)?, method),
        _ => ideal.residues(context, &numerator, method),
    }
}

const RESIDUE: Part = part("residue", NUMBERS, "the coefficients of the N with residue = N(t)/q'(t)");
const RATIONAL_RESIDUE: Part = part("value", Type::Number, "if it is rational: the residue").optional();
const DECIMAL_POLE: Type = Type::Record(&[IS_REAL, DECIMAL_POINT, part("residue", Type::Decimal, "its residue")]);
const POLES: Part = components(&Type::Component(&[
    RESIDUE,
    part("minpoly", NUMBERS, "the coefficients of the residue's minimal polynomial"),
    RATIONAL_RESIDUE,
    part("prime", Type::Ideal, "with `polynomials_in`: the ideal of the points").optional(),
    part("polynomial", Type::Polynomial, "with `polynomials_in`: the residue, reduced modulo that").optional(),
    part("decimals", Type::List(&DECIMAL_POLE), "with `digits`: a record for each point").optional(),
]));
const GROUPING_RESULT: Type = Type::Record(&[
    part("grouping", COUNTS, "for each factor the number of its denominator, or 0 to leave it with the numerator"),
    part("isolated", Type::Flag, "whether the point is an isolated pole"),
    part("multiplicity", Type::Count, "if so: its multiplicity").optional(),
    part("value", Type::Number, "if so: the residue").optional(),
    CONDITIONS,
    GENERIC_ONLY,
]);
const OF_ALL_POLES: &[Field] = &[SUM, EXCLUDE, FACTOR, POLYNOMIALS_IN];
const AT_A_POINT: &str = "The residue at a point. That of dx dy/(x y) is 1";

const OF_A_FUNCTION: &str = "The residues of a rational function of one variable";
const SUM_OF_A_FUNCTION: &str = "The sum of the residues of a rational function of one variable";
const PARTS_OF_A_FUNCTION: &str = "The polar parts of a rational function of one variable";
const SPLIT_FUNCTION: &str = "A rational function of one variable as a polynomial, simple poles and multiple poles";
const QUOTIENT: &str = r#""(z^3+3)/(z^2*(z^2+1))""#;
const THREE_PARTS: Wrapper =
    SINGULAR.converted("asThreeParts", "list of these three functions, which add up to the quotient");

pub const TASKS: &[Task] = &[
    Task {
        name: "residue",
        subject: Subject::Residues,
        about: "Residues of g dz/(f_1..f_n). That of dx dy/(x y) is 1, and exchanging two variables changes the sign",
        examples: r#""x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4"
"1/(1-x-y)" "x^3" "y^4" --at 0,0
"x^3*y^3" "x^2-y" "y^2-x-1" --sum
"z^40+1" "(z^2+1)^13*(z^3+1)^11" --factor "z^2+1" --method adjoint
"1" "z^3-2" --digits 30
"1/(z^2+1)^2"
"pi*cot(pi*z)/z^4" --at 0
"exp(x+3*y)" "sin(x)^3" "sinh(y)^4" --at 0,0
"(z^3+1)/(z^2*(z-2))" --at infinity
"1+x" "x^2+y^2-5" "x*y-1" --polynomials-in lex --latex"#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[POLE, SUM, EXCLUDE, FACTOR, POLYNOMIALS_IN, DIGITS, METHOD, WHOLE_FUNCTION],
        result: Type::Record(&[
            part("decimal", Type::Decimal, "with `digits` and `at` or `sum`: the digits of the value")
                .optional()
                .answer(),
            part("value", Type::Number, "with `at` or `sum`: the residue, or the sum").optional().answer(),
            Part { meaning: "otherwise: a record for each set of conjugate poles", ..POLES }.optional().answer(),
            part("point", NUMBERS, "with `at`: the point, if it is finite").optional(),
            part(
                "multiplicity",
                Type::Count,
                "with `at`: its multiplicity, or at infinity the order of the form's pole",
            )
            .optional(),
            SYMBOLS,
        ]),
        local: Local::AtOrigin("residue"),
        wrappers: &[
            C.named("residues"),
            C.named("residue_at").taking(&[AT]),
            C.named("germ_residue").taking(&[AT]),
            C.named("residues_off").taking(&[EXCLUDE]),
            C.named("residues_on_factor").taking(&[FACTOR]),
            C.named("residue_polynomials").taking(&[POLYNOMIALS_IN]),
            SINGULAR.named("residues").record(),
            SINGULAR.named("residueAt").about(AT_A_POINT).taking(&[AT]).omitting(OF_ALL_POLES).field("value"),
            ASIR,
            ASIR.named("residue_at").about(AT_A_POINT).taking(&[AT]).omitting(OF_ALL_POLES),
            JULIA,
            C.named("function_residues").taking(&[WHOLE_FUNCTION]),
            C.named("residue_at_infinity").taking(&[AT]),
            SINGULAR.named("functionResidues").of_function(OF_A_FUNCTION, QUOTIENT).record(),
            SINGULAR
                .named("functionResidueAt")
                .of_function(
                    "The residue of a rational function of one variable at a point or at infinity",
                    r#""(z+3)/(z^2*(z^2+1))" --at 0"#,
                )
                .taking(&[AT])
                .omitting(OF_ALL_POLES)
                .field("value"),
            ASIR.named("function_residue").of_function(OF_A_FUNCTION, QUOTIENT),
            JULIA.of_function(OF_A_FUNCTION, QUOTIENT),
        ],
        run: |input| {
            input.with_digits(|input| {
                or_on_germs(input, residue(input), |germs| {
                    germs.residue(input.context, &input.ring, input.choice(METHOD)?)
                })
            })
        },
    },
    Task {
        name: "global_residue",
        subject: Subject::Residues,
        about: "The sum of all residues",
        examples: r#""x^3*y^3" "x^2-y" "y^2-x-1"
"1/(x*y*(1-x-y))^2" "a/x-c/(1-x-y)" "b/y-c/(1-x-y)" --exclude "x*y*(1-x-y)" --params a,b,c
"sqrt(2)*z/(z^2+1)" --digits 20"#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[EXCLUDE, DIGITS, METHOD, WHOLE_FUNCTION],
        result: Type::Record(&[
            part("decimal", Type::Decimal, "with `digits`: the digits of the sum").optional().answer(),
            part("value", Type::Number, "the sum").answer(),
        ]),
        local: Local::AtOrigin("residue"),
        wrappers: &[
            C.named("residue_sum"),
            C.named("residue_sum_off").taking(&[EXCLUDE]),
            SINGULAR.named("residueSum").omitting(&[DIGITS]).field("value"),
            SINGULAR
                .named("functionResidueSum")
                .of_function(SUM_OF_A_FUNCTION, QUOTIENT)
                .omitting(&[DIGITS])
                .field("value"),
            ASIR,
            ASIR.named("function_residue_sum").of_function(SUM_OF_A_FUNCTION, QUOTIENT),
            JULIA,
            JULIA.of_function(SUM_OF_A_FUNCTION, QUOTIENT),
        ],
        run: |input| input.with_digits(sum),
    },
    Task {
        name: "grouped_residues",
        subject: Subject::Residues,
        about: "The residues at a point of a form with more polar factors than variables",
        examples: r#""x" "y" "x+a*y" "x-y" --params a
"x" "y" "x+y" "x-a" --params a
"x" "y" "x+2y" "x-y" --grouping 2,1,2"#,
        arguments: &[NUMERATOR, FACTORS],
        options: &[POINT, GROUPING],
        result: Type::Record(&[
            COORDINATES,
            part("groupings", Type::List(&GROUPING_RESULT), "a record for each grouping").answer(),
        ]),
        local: Local::Same,
        wrappers: &[],
        run: grouped,
    },
    Task {
        name: "residues_at_infinity",
        subject: Subject::Residues,
        about: "The poles at infinity of projective space, whose residues cancel the affine ones",
        examples: r#""x^3*y^3" "x^2-y" "y^2-x-1"
"z^3/(z^2+1)""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[WHOLE_FUNCTION],
        result: Type::Record(&[
            part(
                "charts",
                Type::List(&Type::Record(&[part("chart", Type::Name, "its variable"), POLES])),
                "a record for each chart",
            ),
            part("value", Type::Number, "the sum of these residues"),
        ]),
        local: Local::Same,
        wrappers: &[],
        run: |input| {
            let (numerator, ideal) = form(input)?;
            ideal.residues_at_infinity(input.context, &numerator)
        },
    },
    Task {
        name: "residue_decomposition",
        subject: Subject::Residues,
        about: "Residues by operators, with the decomposition g = g_J + P*(phi)",
        examples: r#""x^2-y^3" "3x^2+y^5" "7y^6+5xy^4" --at 0,0 --method r"#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[AT, COMPONENT, ORDER, method("l, r, remedy or higher_order (the default)"), WHOLE_FUNCTION],
        result: Type::Record(&[components(&Type::Component(&[
            part("denominators", Type::Ideal, "the denominators, which the remedy may have raised"),
            part("g", Type::Polynomial, "the numerator, reduced"),
            part("g_J", Type::Polynomial, "its part that is a multiple of the Jacobian"),
            part("operator", Type::Operator, "P"),
            part("phi", Type::Polynomial, "the polynomial on which P* acts"),
            RESIDUE,
            RATIONAL_RESIDUE,
        ]))
        .answer()]),
        local: Local::AtOrigin("residue_decomposition"),
        wrappers: &[SINGULAR.record()],
        run: |input| {
            let (numerator, ideal) = form(input)?;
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
        name: "signature",
        subject: Subject::Singularities,
        about: "The signature of the residue pairing at a point: the local degree of the real map (f_1..f_n)",
        examples: r#""x^2-y^2" "-2x*y""#,
        arguments: &[DENOMINATORS],
        options: &[POINT],
        result: Type::Record(&[COORDINATES, MULTIPLICITY, part("signature", Type::Integer, "the signature").answer()]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("residueSignature")],
        run: |input| input.ideal(DENOMINATORS)?.signature_at(input.context, &input.point()?),
    },
    Task {
        name: "polar_parts",
        subject: Subject::Residues,
        about: "The whole polar part of g/f in one variable",
        examples: r#""z+3" "z^2*(z^2+1)^3"
"1/z^2+z/(z-1)^3""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[FACTOR, WHOLE_FUNCTION],
        result: Type::Record(&[components(&Type::Component(&[
            part("coefficients", Type::List(&NUMBERS), "the N for 1/(z-t), 1/(z-t)^2 and so on, each over q'(t)"),
            part("values", NUMBERS, "at a rational pole: the same as numbers").optional(),
        ]))
        .answer()]),
        local: Local::OnFactor,
        wrappers: &[
            SINGULAR.record(),
            SINGULAR.named("functionPolarParts").of_function(PARTS_OF_A_FUNCTION, QUOTIENT).record(),
            ASIR,
            ASIR.named("function_polar_parts").of_function(PARTS_OF_A_FUNCTION, QUOTIENT),
            JULIA,
            JULIA.of_function(PARTS_OF_A_FUNCTION, QUOTIENT),
        ],
        run: polar_parts,
    },
    Task {
        name: "split_poles",
        subject: Subject::Residues,
        about: "g/f in one variable as a polynomial, simple poles and multiple poles",
        examples: r#""z^5+1" "z^2*(z^2+1)"
"(z^5+1)/(z^4+z^2)""#,
        arguments: &[NUMERATOR, DENOMINATORS],
        options: &[WHOLE_FUNCTION],
        result: Type::Record(&[
            part("polynomial", Type::Polynomial, "the polynomial part"),
            part("simple", Type::Function, "the part with the simple poles"),
            part("multiple", Type::Function, "the part with the multiple poles"),
        ]),
        local: Local::Same,
        wrappers: &[
            THREE_PARTS,
            THREE_PARTS.named("functionSplitPoles").of_function(SPLIT_FUNCTION, QUOTIENT),
            ASIR,
            ASIR.named("function_split_poles").of_function(SPLIT_FUNCTION, QUOTIENT),
            JULIA,
            JULIA.of_function(SPLIT_FUNCTION, QUOTIENT),
        ],
        run: split_poles,
    },
];

//! From an ordinary differential equation to its solutions.

use crate::{Error, Function, Limit, Operator, Result, SeriesOptions, Value};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::input::{Input, only};
use super::schema::*;
use super::subject::Subject;

/// The digits that are given unasked.
const DEFAULT_DIGITS: u32 = 15;

pub fn digits(input: &Input) -> Result<u32> {
    Ok(input.natural(DIGITS)?.unwrap_or(DEFAULT_DIGITS))
}

fn equation(input: &Input) -> Result<Operator> {
    only(EQUATION, input.ordinary_equations(EQUATION)?)
}

fn place(input: &Input) -> Result<Option<Limit>> {
    if input.is_at_infinity() {
        return Ok(Some(Limit::Infinity));
    }
    input.has(AT).then(|| only(AT, input.functions(AT)?).map(Limit::Finite)).transpose()
}

fn initial(input: &Input) -> Result<Option<Vec<Function>>> {
    input.has(INITIAL).then(|| input.functions(INITIAL)).transpose()
}

fn series(input: &Input) -> Result<Value> {
    let mut options = SeriesOptions { at: place(input)?, initial: initial(input)?, ..Default::default() };
    options.terms = input.natural(TERM_COUNT)?.map_or(options.terms, |count| count as usize);
    options.epsilon = match (input.natural(EPSILON_ORDER)?, input.has(EPSILON), input.ring.free_parameters()) {
        (None, false, _) => None,
        (Some(order), true, _) => Some((input.row(EPSILON)?, order)),
        (Some(order), false, [only]) => Some((only.clone(), order)),
        _ => {
            return Err(Error::invalid(
                "an expansion needs its parameter and its order (as in --epsilon e --epsilon-order 2)",
            ));
        }
    };
    equation(input)?.series(input.context, &options)
}

const ANSWER: Part = part("operator", Type::Operator, "the operator, with coprime coefficients").answer();
const ITS_ORDER: Part = part("operator_order", Type::Count, "its order");
const ONE_OPERATOR: Type = Type::Record(&[ANSWER, ITS_ORDER]);
const LOCAL_VARIABLE: Part = part("local_variable", Type::Function, "the variable x of the series: t - at, or 1/t");
const VERTICES: Part = part("path", NUMBERS, "the vertices of the path");

const SINGULARITY: Type = Type::Record(&[
    part("polynomial", Type::Polynomial, "irreducible, with the points for roots; or the text `infinity`"),
    part("regular", Type::Flag, "whether they are regular singular points"),
    part("apparent", Type::Flag, "whether all solutions are holomorphic there"),
    part(
        "exponents",
        Type::List(&Type::Pair(&Type::Number, &Type::Count)),
        "if regular: those in the ground field, with multiplicities",
    )
    .optional(),
    part(
        "other_exponents",
        POLYNOMIALS,
        "if there are others: the coefficients of their polynomial, from the constant term up",
    )
    .optional(),
]);

const SOLUTION: Type = Type::Record(&[
    part("exponent", Type::Number, "its exponent e"),
    part("coefficients", Type::List(&NUMBERS), "row k has those of x^(e+n) log(x)^k / k!"),
]);

const LOOP: Type = Type::Record(&[
    part("point", Type::Decimal, "the singular point"),
    part("matrix", Type::Matrix, "in decimals: column j is what becomes of solution j"),
    part("via", Type::Count, "if the loop passes other points: the place in this list of the last, from 0").optional(),
]);

const OF_PATH: [Wrapper; 2] = [SINGULAR.taking(&[PATH]).record(), ASIR.taking(&[PATH])];

pub const TASKS: &[Task] = &[
    Task {
        name: "exponents",
        subject: Subject::Equations,
        about: "The singular points of a differential equation, with their exponents",
        examples: r#""t*(1-t)*dt^2+(c-(a+b+1)*t)*dt-a*b" --params a,b,c
"t*dt^2-dt+t""#,
        arguments: &[EQUATION],
        options: &[],
        result: Type::Record(&[part(
            "singularities",
            Type::List(&SINGULARITY),
            "a record for each set of conjugate points, and for infinity",
        )
        .answer()]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("riemannScheme")],
        run: |input| equation(input)?.exponents(input.context),
    },
    Task {
        name: "series",
        subject: Subject::Equations,
        about: "The series solutions of a differential equation at a point, with logarithms",
        examples: r#""t*dt^2+dt+t" --terms 5
"4*t*(t-1)*dt^2+(8*t-4)*dt+1" --at infinity --terms 3
"(4*t-1)*dt+2" --initial 1 --terms 12
"(1-t)*dt-e" --params e --terms 4 --epsilon-order 1"#,
        arguments: &[EQUATION],
        options: &[PLACE, TERM_COUNT, ONE_SERIES, EPSILON, EPSILON_ORDER],
        result: Type::Record(&[
            LOCAL_VARIABLE,
            part("solutions", Type::List(&SOLUTION), "without `initial`: the canonical basis").optional().answer(),
            part("series", NUMBERS, "with `initial`: the coefficients of that power series").optional().answer(),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("seriesSolutions").record()],
        run: series,
    },
    Task {
        name: "recurrence",
        subject: Subject::Equations,
        about: "The recurrence for the coefficients of the series solutions",
        examples: r#""dt^2-t""#,
        arguments: &[EQUATION],
        options: &[PLACE],
        result: Type::Record(&[
            LOCAL_VARIABLE,
            part("recurrence", POLYNOMIALS, "the p_i in n with the sum of the p_i(n) a(n+i) zero").answer(),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.record()],
        run: |input| equation(input)?.recurrence(input.context, place(input)?.as_ref()),
    },
    Task {
        name: "guess",
        subject: Subject::Equations,
        about: "A differential equation guessed from the first terms of a series",
        examples: r#""1, 2, 6, 20, 70, 252, 924, 3432, 12870""#,
        arguments: &[TERMS],
        options: &[],
        result: Type::Record(&[
            part("operator", Type::Operator, "the operator of least order that the terms suggest"),
            ITS_ORDER,
            part("guessed", Type::Flag, "always true: nothing proves it"),
            part("confirmed", Type::Count, "the number of terms that agreed with it beyond those that determined it"),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("guessEquation")],
        run: |input| input.ring.guess(input.context, &input.functions(TERMS)?),
    },
    Task {
        name: "operator_lclm",
        subject: Subject::Equations,
        about: "The least common left multiple of operators, which kills sums of solutions",
        examples: r#""dt-1" "2*t*dt-1""#,
        arguments: &[EQUATIONS],
        options: &[],
        result: ONE_OPERATOR,
        local: Local::Same,
        wrappers: &[SINGULAR.arguments(Arguments::Items)],
        run: |input| Operator::lclm(input.context, &input.ordinary_equations(EQUATIONS)?),
    },
    Task {
        name: "operator_gcrd",
        subject: Subject::Equations,
        about: "The greatest common right divisor of operators, which kills the common solutions",
        examples: r#""dt^2-1" "t*dt^2-(t+1)*dt+1""#,
        arguments: &[EQUATIONS],
        options: &[],
        result: ONE_OPERATOR,
        local: Local::Same,
        wrappers: &[SINGULAR.arguments(Arguments::Items)],
        run: |input| Operator::gcrd(input.context, &input.ordinary_equations(EQUATIONS)?),
    },
    Task {
        name: "operator_symmetric_product",
        subject: Subject::Equations,
        about: "The symmetric product or power of operators, which kills products of solutions",
        examples: r#""dt^2-t" "dt-1"
"dt^2-t" --power 2"#,
        arguments: &[EQUATIONS],
        options: &[POWER],
        result: ONE_OPERATOR,
        local: Local::Same,
        wrappers: &[],
        run: |input| {
            Operator::symmetric_product(
                input.context,
                &input.ordinary_equations(EQUATIONS)?,
                input.natural(POWER)?.unwrap_or(1),
            )
        },
    },
    Task {
        name: "operator_substitute",
        subject: Subject::Equations,
        about: "The operator after a change of variable by a rational function",
        examples: r#""dt^2+1" "1/t"
"dt^2+1" "t^2" --inverse"#,
        arguments: &[EQUATION, NEW_ARGUMENT],
        options: &[INVERSE],
        result: ONE_OPERATOR,
        local: Local::Same,
        wrappers: &[],
        run: |input| equation(input)?.substitute(input.context, &input.function(NEW_ARGUMENT)?, input.has(INVERSE)),
    },
    Task {
        name: "operator_factor",
        subject: Subject::Equations,
        about: "The irreducible factors of a Fuchsian operator",
        examples: r#""2*t*(t-1)*dt^2+(5*t-2)*dt+1""#,
        arguments: &[EQUATION],
        options: &[],
        result: Type::Record(&[
            part(
                "factors",
                Type::List(&Type::Operator),
                "their product is the operator times a rational function, the leftmost first",
            ),
            part("irreducible", Type::List(&Type::Flag), "for each, whether it is proved to be irreducible"),
        ]),
        local: Local::Same,
        wrappers: &[],
        run: |input| equation(input)?.factor(input.context),
    },
    Task {
        name: "operator_minimal",
        subject: Subject::Equations,
        about: "The operator of least order for one power series solution",
        examples: r#""(t-1)*dt^2+2*dt" --initial 1,1"#,
        arguments: &[EQUATION],
        options: &[INITIAL, PLACE],
        result: Type::Record(&[
            part("operator", Type::Operator, "the right factor of least order that kills the series"),
            ITS_ORDER,
            part("order_proved", Type::Flag, "whether that is proved to be the least"),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.taking(&[INITIAL]), ASIR.taking(&[INITIAL])],
        run: |input| equation(input)?.minimal(input.context, &input.functions(INITIAL)?, place(input)?.as_ref()),
    },
    Task {
        name: "evaluate",
        subject: Subject::Equations,
        about: "The value of a solution at the end of a path, with proved digits",
        examples: r#""(t^2+1)*dt^2+2*t*dt" --initial 0,4 --path 0,1 --digits 30
"4*t*(t-1)*dt^2+(8*t-4)*dt+1" --initial 1 --path 0,1+I,2"#,
        arguments: &[EQUATION],
        options: &[INITIAL, PATH, PROVED_DIGITS],
        result: Type::Record(&[
            VERTICES,
            part("decimal", Type::Decimal, "the value at its end, or the limit there").answer(),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("solutionValue").taking(&[INITIAL, PATH]), ASIR.taking(&[INITIAL, PATH])],
        run: |input| {
            equation(input)?.evaluate(
                input.context,
                &input.functions(INITIAL)?,
                &input.functions(PATH)?,
                digits(input)?,
            )
        },
    },
    Task {
        name: "transition",
        subject: Subject::Equations,
        about: "The matrix that continues all solutions along a path, with proved digits",
        examples: r#""4*t*(t-1)*dt^2+(8*t-4)*dt+1" --path 0,1 --digits 10"#,
        arguments: &[EQUATION],
        options: &[PATH, PLACES],
        result: Type::Record(&[
            VERTICES,
            part(
                "matrix",
                Type::Matrix,
                "in decimals: column j is solution j of the basis at the start, on that at the end",
            )
            .answer(),
        ]),
        local: Local::Same,
        wrappers: &OF_PATH,
        run: |input| equation(input)?.transition(input.context, &input.functions(PATH)?, digits(input)?),
    },
    Task {
        name: "monodromy",
        subject: Subject::Equations,
        about: "The monodromy matrices of a differential equation, with proved digits",
        examples: r#""4*t*(t-1)*dt^2+(8*t-4)*dt+1" --base 1/2 --digits 8"#,
        arguments: &[EQUATION],
        options: &[BASE, PLACES],
        result: Type::Record(&[
            part("base", Type::Number, "the point where the loops start"),
            part("matrices", Type::List(&LOOP), "a record for the anticlockwise loop round each finite singular point")
                .answer(),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("monodromyMatrices")],
        run: |input| {
            let base = if input.has(BASE) {
                only(BASE, input.functions(BASE)?)?
            } else {
                input.ring.number(&Default::default())
            };
            equation(input)?.monodromy(input.context, &base, digits(input)?)
        },
    },
    Task {
        name: "evaluate_system",
        subject: Subject::Equations,
        about: "The solutions of a system Y' = A Y along a path, with proved digits",
        examples: r#""0, 1, t, 0" --initial 1,0 --path 0,2
"[[0, 1/t], [0, 0]]" --path 1,2 --digits 10"#,
        arguments: &[CONNECTION_MATRIX],
        options: &[INITIAL_VECTOR, PATH, PROVED_DIGITS],
        result: Type::Record(&[
            VERTICES,
            part("vector", Type::List(&Type::Decimal), "with `initial`: the value of Y at the end").optional().answer(),
            part("matrix", Type::Matrix, "otherwise, in decimals: what takes Y at the start to Y at the end")
                .optional()
                .answer(),
        ]),
        local: Local::Same,
        wrappers: &OF_PATH,
        run: |input| {
            let (entries, path) = (input.square_matrix(CONNECTION_MATRIX)?, input.functions(PATH)?);
            input.ring.evaluate_system(input.context, &entries, initial(input)?.as_deref(), &path, digits(input)?)
        },
    },
];

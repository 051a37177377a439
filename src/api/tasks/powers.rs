//! Powers of polynomials: annihilators, b-functions and de Rham cohomology.

use crate::{BigRational, Error, Function, Result, Value};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;

const METHOD: Field =
    method("auto (the default), elimination, annihilator, initial, or local for isolated singularities");
const IDEAL: Field = Field { help: "In the place of F: the generators of an ideal", ..GENERATORS };
const RESTRICTION_METHOD: Field = method("auto (the default), resolution or graded");

fn bfunction(input: &Input) -> Result<Value> {
    input.at_most_one(&[AT, WITH_OPERATOR])?;
    if let Some(field) = super::singularities::several(input)? {
        input.at_most_one(&[field, WITH_OPERATOR])?;
        let point = input.has(AT).then(|| input.point()).transpose()?;
        return input.ideal(field)?.bfunction_at(input.context, point.as_deref(), input.choice(METHOD)?);
    }
    let (f, method) = (input.function(F)?, input.choice(METHOD)?);
    if input.has(WITH_OPERATOR) {
        return f.bfunction_operator(input.context, method);
    }
    f.bfunction_at(input.context, input.has(AT).then(|| input.point()).transpose()?.as_deref(), method)
}

fn bfunction_root(input: &Input) -> Result<Value> {
    let [root] = &input.numbers(ROOT)?[..] else {
        return Err(Error::invalid("give one number as the root (as in --root -1/2)"));
    };
    input.function(F)?.bfunction_root_at(
        input.context,
        root,
        input.has(AT).then(|| input.point()).transpose()?.as_deref(),
    )
}

/// The factors, or f alone, and their exponents.
fn powers(input: &Input, default: i32) -> Result<(Vec<Function>, Vec<Function>)> {
    input.at_most_one(&[F, FACTORS])?;
    let factors = if input.has(F) { vec![input.function(F)?] } else { input.functions(FACTORS)? };
    let exponents = if input.has(EXPONENTS) {
        input.scalars(EXPONENTS)?
    } else {
        vec![input.ring.number(&BigRational::from_integer(default.into())); factors.len()]
    };
    Ok((factors, exponents))
}

const ROOTS_OF_B: &str = "The roots of the b-function, or of the local one at a point";
const BETTI_NUMBERS: &str = "The Betti numbers of the complement of a hypersurface";

pub const TASKS: &[Task] = &[
    Task {
        name: "bfunction",
        subject: Subject::Powers,
        about: "The b-function and the log canonical threshold of a polynomial or an ideal",
        examples: r#""x^4+y^5+x*y^4"
"x^2-y^2*z" --at 0,0,1
"x^3-y^2" --operator
--generators "x^2+y^3, z""#,
        arguments: &[F],
        options: &[AT, WITH_OPERATOR, METHOD, IDEAL],
        result: Type::Record(&[
            ROOTS,
            B_POLYNOMIAL.answer(),
            part("lct", Type::Number, "unless b is 1: the log canonical threshold").optional(),
            part("point", NUMBERS, "with `at`: the point").optional(),
            part("operator", Type::Operator, "with `operator`: a P with P f^(s+1) = b(s) f^s").optional(),
            part("denominator", Type::Number, "with parameters: what that operator is to be divided by, unless 1")
                .optional(),
        ]),
        local: Local::AtOrigin("bfunction"),
        wrappers: &[
            C,
            C.named("bfunction_operator").taking(&[WITH_OPERATOR]),
            C.named("ideal_bfunction").taking(&[IDEAL]),
            ASIR.named("ideal_bfunction")
                .taking(&[IDEAL])
                .omitting(&[F, WITH_OPERATOR])
                .converted("integral", "`polynomial`, with coprime integer coefficients"),
            SINGULAR.named("bFunction").about(ROOTS_OF_B).field("roots"),
            SINGULAR
                .named("bFunctionOperator")
                .about("The operator of the functional equation")
                .taking(&[WITH_OPERATOR])
                .record()
                .omitting(&[AT])
                .exporting("PS")
                .converted(
                    "ringWithPS",
                    "ring with PS and bs, where PS f^(s+1) = bs f^s, and the roots BS, as from operatorBM",
                ),
            SINGULAR.named("logCanonicalThreshold").about("The log canonical threshold").field("lct"),
            ASIR.by_hand(
                "bfunction_of",
                "`polynomial`, with coprime integer coefficients; with `operator=1` the record",
            ),
            JULIA.by_hand("bfunction_of", "the monic `polynomial`; with `operator = true` the record"),
            JULIA.named("bfunction_roots").about(ROOTS_OF_B).field("roots"),
        ],
        run: bfunction,
    },
    Task {
        name: "bfunction_root",
        subject: Subject::Powers,
        about: "The multiplicity of one number as a root of the b-function",
        examples: r#""x*y*z*(x+y+z)" --root -3/4"#,
        arguments: &[F],
        options: &[ROOT, AT],
        result: Type::Record(&[
            part("root", Type::Number, "the number"),
            part("multiplicity", Type::Count, "its multiplicity, which is 0 if it is no root").answer(),
            part("point", NUMBERS, "with `at`: the point").optional(),
        ]),
        local: Local::AtOrigin("bfunction_root"),
        wrappers: &[
            SINGULAR.named("bFunctionRoot").taking(&[ROOT]),
            ASIR.taking(&[ROOT]).by_hand("root_multiplicity", "`multiplicity`"),
            JULIA.taking(&[ROOT]),
        ],
        run: bfunction_root,
    },
    Task {
        name: "power_annihilator",
        subject: Subject::Powers,
        about: "The operators that kill f^s, or f_1^s1..f_k^sk",
        examples: r#""x^3-y^2"
"x" "y" "x+y"
"x^4+y^5+x*y^4" --max-order 1"#,
        arguments: &[FACTORS],
        options: &[ONLY_FACTOR, MAX_ORDER],
        result: Type::Record(&[
            part("exponents", NAMES, "the names of the exponents"),
            part("annihilator", Type::Module, "the operators, in which the exponents are central").answer(),
        ]),
        local: Local::Same,
        wrappers: &[C, C.named("power_annihilator_up_to").taking(&[MAX_ORDER]), SINGULAR.ring("annihilator")],
        run: |input| input.ring.power_annihilator_up_to(input.context, &powers(input, 0)?.0, input.natural(MAX_ORDER)?),
    },
    Task {
        name: "localised_powers",
        subject: Subject::Powers,
        about: "The presentation of Q[x, 1/f], or of its twist by powers of the factors",
        examples: r#""x^2+y^2+z^2+w^2"
"x^3-y^2" --exponents 1/6"#,
        arguments: &[FACTORS],
        options: &[ONLY_FACTOR, EXPONENTS],
        result: Type::Record(&[
            part("exponents", NUMBERS, "those of the generator"),
            part("module", Type::Module, "its annihilator"),
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR
            .exporting("LD")
            .converted("ringWithLE", "ring with the list LE of the exponents of a generator, and its annihilator LD")],
        run: |input| {
            let (factors, exponents) = powers(input, -1)?;
            input.ring.localised_powers_at(input.context, &factors, &exponents)
        },
    },
    Task {
        name: "derham",
        subject: Subject::Powers,
        about: "The de Rham cohomology of the complement of a hypersurface",
        examples: r#""y^2-x^3-x-1"
"x" "y" "x+y-1" --exponents 1/2,1/3,1/5"#,
        arguments: &[FACTORS],
        options: &[ONLY_FACTOR, EXPONENTS, RESTRICTION_METHOD],
        result: Type::Record(&[
            part("betti", COUNTS, "the Betti numbers, from degree 0 up"),
            part("forms", Type::List(&Type::Function), "the coefficients of forms that give a basis of the top group"),
        ]),
        local: Local::Refused,
        wrappers: &[
            SINGULAR.named("deRhamBetti").about(BETTI_NUMBERS).field("betti"),
            ASIR,
            ASIR.named("derham_betti").about(BETTI_NUMBERS).field("betti"),
            JULIA,
            JULIA.named("derham_betti").about(BETTI_NUMBERS).field("betti"),
        ],
        run: |input| {
            let (factors, exponents) = powers(input, 0)?;
            input.ring.de_rham_at(input.context, &factors, &exponents, input.choice(RESTRICTION_METHOD)?)
        },
    },
];

//! Ideals, globally and at a point.

use crate::{Result, Value};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;

const INTERSECTION: Field = Field { help: "In the place of F: the equations of a complete intersection", ..GENERATORS };
pub const MILNOR: Part = part("milnor", Type::Count, "the Milnor number");
pub const TJURINA: Part = part("tjurina", Type::Count, "the Tjurina number, which is 0 off the hypersurface");
pub const QUASI_HOMOGENEOUS: Part =
    part("quasi_homogeneous", Type::Flag, "whether the singularity is quasi-homogeneous");
const E12_AT_ORIGIN: &str = r#""x^3+y^7+x*y^5" --at 0,0"#;

const EQUATIONS: Field = Field { help: "Polynomials, quotients or equations", ..GENERATORS }.with_quotients();
const SOLUTIONS_OFF: Field = Field { help: "Only the solutions where this polynomial is not zero", ..EXCLUDE };

fn solve(input: &Input) -> Result<Value> {
    let (ideal, excluded) = (input.ideal(EQUATIONS)?, input.optional_function(SOLUTIONS_OFF)?);
    match excluded {
        _ if input.has(ISOLATED) => ideal.isolated_solutions(input.context, excluded.as_ref()),
        Some(excluded) => ideal.solve_off(input.context, &excluded),
        None => ideal.solve(input.context),
    }
}

pub const TASKS: &[Task] = &[
    Task {
        name: "solve",
        subject: Subject::Systems,
        about: "All solutions of a system, in terms of the roots of one polynomial",
        examples: r#""x^2+y^2 = 5" "x*y = 1"
"x^5-x-1" --digits 30
"1/x = y" "x+y = 3"
"x*(x^2+y^2-5)" "x*(x*y-2)" --exclude x
"(y-x^2)*(x^2-2)" "(y-x^2)*(y-5)" --isolated"#,
        arguments: &[EQUATIONS],
        options: &[SOLUTIONS_OFF, ISOLATED, DIGITS],
        result: Type::Record(&[
            part("points", Type::Count, "the number of distinct zeros"),
            FORM,
            MINPOLY,
            NUMERATORS,
            part(
                "decimals",
                Type::List(&Type::Record(&[IS_REAL, DECIMAL_POINT])),
                "with `digits`: a record for each zero",
            )
            .optional(),
        ]),
        local: Local::OnComponent,
        wrappers: &[
            C,
            C.named("solve_off").taking(&[SOLUTIONS_OFF]),
            C.named("isolated_solutions").taking(&[ISOLATED]),
            SINGULAR.named("holoSolve"),
        ],
        run: |input| input.with_digits(solve),
    },
    Task {
        name: "groebner",
        subject: Subject::Systems,
        about: "The reduced Groebner basis of an ideal",
        examples: r#""x^2+y^2-5" "x*y-2" --order lex"#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        result: Type::Record(&[TERM_ORDER, BASIS.answer()]),
        local: Local::Ordered("standard_basis"),
        wrappers: &[SINGULAR.named("holoGroebner")],
        run: |input| input.ideal(GENERATORS)?.groebner_basis(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "normal_form",
        subject: Subject::Systems,
        about: "The normal form of a polynomial",
        examples: r#""x^5" "x^2+y^2-5" "x*y-2""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[ORDER],
        result: Type::Record(&[
            TERM_ORDER,
            part("value", Type::Polynomial, "the remainder modulo the reduced Groebner basis").answer(),
        ]),
        local: Local::Ordered("local_normal_form"),
        wrappers: &[SINGULAR.named("holoNormalForm")],
        run: |input| {
            input.ideal(GENERATORS)?.normal_form(input.context, &input.function(POLYNOMIAL)?, input.choice(ORDER)?)
        },
    },
    Task {
        name: "standard_monomials",
        subject: Subject::Systems,
        about: "The standard monomials of a zero-dimensional ideal",
        examples: r#""x^2+y^2-5" "x*y-2""#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        result: Type::Record(&[TERM_ORDER, MONOMIALS.answer()]),
        local: Local::Ordered("standard_basis"),
        wrappers: &[],
        run: |input| input.ideal(GENERATORS)?.standard_monomials(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "multiplication_matrix",
        subject: Subject::Systems,
        about: "The matrix of multiplication by a polynomial on the quotient",
        examples: r#""x" "x^2+y^2-5" "x*y-2""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[ORDER],
        result: Type::Record(&[TERM_ORDER, MONOMIALS, IMAGES.answer()]),
        local: Local::OnComponent,
        wrappers: &[SINGULAR.by_hand("matrixOfProduct", "matrix, whose column j is the image of standard monomial j")],
        run: |input| {
            input.ideal(GENERATORS)?.multiplication_matrix(
                input.context,
                &input.function(POLYNOMIAL)?,
                input.choice(ORDER)?,
            )
        },
    },
    Task {
        name: "radical",
        subject: Subject::Systems,
        about: "The radical of a zero-dimensional ideal",
        examples: r#""(x^2-2)^2" "y^3""#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        result: Type::Record(&[TERM_ORDER, BASIS.answer()]),
        local: Local::OnComponent,
        wrappers: &[SINGULAR.named("holoRadical")],
        run: |input| input.ideal(GENERATORS)?.radical(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "primary_decomposition",
        subject: Subject::Systems,
        about: "The primary decomposition of a zero-dimensional ideal",
        examples: r#""3x^2+y^5" "7y^6+5xy^4" --order lex"#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        result: Type::Record(&[
            TERM_ORDER,
            components(&Type::Component(&[
                part("prime", Type::Ideal, "the basis of the prime ideal"),
                part("primary", Type::Ideal, "the basis of the primary ideal"),
            ]))
            .answer(),
        ]),
        local: Local::OnComponent,
        wrappers: &[
            SINGULAR.converted("asPrimaryPairs", "list of pairs of a primary ideal and its prime, as from primdecGTZ")
        ],
        run: |input| input.ideal(GENERATORS)?.primary_decomposition(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "dual_basis",
        subject: Subject::Singularities,
        about: "The local cohomology classes at a point that an ideal kills",
        examples: r#""3x^2y+y^5" "x^3+6y^5+5xy^4""#,
        arguments: &[GENERATORS],
        options: &[POINT],
        result: Type::Record(&[COORDINATES, MULTIPLICITY, CLASS_BASIS.answer()]),
        local: Local::Same,
        wrappers: &[],
        run: |input| input.ideal(GENERATORS)?.dual_basis_at(input.context, &input.point()?),
    },
    Task {
        name: "primary_component",
        subject: Subject::Singularities,
        about: "The Groebner basis and standard monomials of the primary component at a point",
        examples: r#""3x^2+y^5" "7y^6+5xy^4" --order lex"#,
        arguments: &[GENERATORS],
        options: &[POINT, ORDER],
        result: Type::Record(&[COORDINATES, TERM_ORDER, MULTIPLICITY, MONOMIALS, BASIS.answer()]),
        local: Local::Same,
        wrappers: &[],
        run: |input| {
            input.ideal(GENERATORS)?.primary_component_at(input.context, &input.point()?, input.choice(ORDER)?)
        },
    },
    Task {
        name: "standard_basis",
        subject: Subject::Singularities,
        about: "The reduced local standard basis at a point",
        examples: r#""3x^2+y^5" "7y^6+5xy^4""#,
        arguments: &[GENERATORS],
        options: &[POINT],
        result: Type::Record(&[
            COORDINATES,
            MULTIPLICITY,
            MONOMIALS,
            part("basis", Type::Ideal, "the reduced standard basis, in which the lowest terms lead").answer(),
        ]),
        local: Local::InLocalOrder,
        wrappers: &[SINGULAR.named("localStandardBasis")],
        run: |input| input.ideal(GENERATORS)?.standard_basis_at(input.context, &input.point()?),
    },
    Task {
        name: "local_normal_form",
        subject: Subject::Singularities,
        about: "The normal form of a polynomial at a point, and whether it lies in the ideal there",
        examples: r#""x^3+y^7+x*y^5" "3x^2+y^5" "7y^6+5xy^4""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[POINT],
        result: Type::Record(&[
            COORDINATES,
            MEMBER,
            part("value", Type::Polynomial, "the normal form, which is 0 if it lies in the ideal near the point")
                .answer(),
        ]),
        local: Local::InLocalOrder,
        wrappers: &[],
        run: |input| {
            input.ideal(GENERATORS)?.local_normal_form_at(input.context, &input.function(POLYNOMIAL)?, &input.point()?)
        },
    },
    Task {
        name: "singularity",
        subject: Subject::Singularities,
        about: "The Milnor and Tjurina numbers of a function or a complete intersection at a point",
        examples: r#""x^3+y^7+x*y^5" --annihilators
"exp(x)-1-x+sin(y)-y"
--generators "x^2+y^3+z^4, x*y+z^3""#,
        arguments: &[F],
        options: &[POINT, ANNIHILATORS, INTERSECTION],
        result: Type::Record(&[
            COORDINATES,
            MILNOR,
            TJURINA,
            Part { meaning: "unless it is a multiple point: whether it is quasi-homogeneous", ..QUASI_HOMOGENEOUS }
                .optional(),
            super::germs::SYMBOLS,
            part("multiplicities", COUNTS, "with `annihilators`: those of the annihilators of each order").optional(),
            part("monomials", POLYNOMIALS, "with parameters: the standard monomials").optional(),
        ]),
        local: Local::Same,
        wrappers: &[
            C,
            C.named("germ_singularity"),
            C.named("intersection_singularity").taking(&[INTERSECTION]),
            ASIR,
            ASIR.named("intersection_singularity").taking(&[INTERSECTION]).omitting(&[F, ANNIHILATORS]),
            SINGULAR.named("singularityInvariants"),
            SINGULAR
                .named("milnorAt")
                .about("The Milnor number at a point")
                .taking(&[AT])
                .field("milnor")
                .example(E12_AT_ORIGIN),
            SINGULAR
                .named("tjurinaAt")
                .about("The Tjurina number at a point")
                .taking(&[AT])
                .field("tjurina")
                .example(E12_AT_ORIGIN),
        ],
        run: super::singularities::singularity,
    },
];

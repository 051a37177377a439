//! Ideals, globally and at a point.

use super::Task;
use super::field::*;

pub const TASKS: &[Task] = &[
    Task {
        name: "solve",
        about: "All solutions of a system, in terms of the roots of one polynomial",
        examples: r#""x^2+y^2 = 5" "x*y = 1"
"x^5-x-1" --digits 30"#,
        arguments: &[GENERATORS],
        options: &[DIGITS],
        run: |input| input.with_digits(|input| input.ideal(GENERATORS)?.solve(input.context)),
    },
    Task {
        name: "groebner",
        about: "The reduced Groebner basis of an ideal",
        examples: r#""x^2+y^2-5" "x*y-2" --order lex"#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.groebner_basis(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "normal_form",
        about: "The normal form of a polynomial",
        examples: r#""x^5" "x^2+y^2-5" "x*y-2""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[ORDER],
        run: |input| {
            input.ideal(GENERATORS)?.normal_form(input.context, &input.function(POLYNOMIAL)?, input.choice(ORDER)?)
        },
    },
    Task {
        name: "standard_monomials",
        about: "The standard monomials of a zero-dimensional ideal",
        examples: r#""x^2+y^2-5" "x*y-2""#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.standard_monomials(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "multiplication_matrix",
        about: "The matrix of multiplication by a polynomial on the quotient",
        examples: r#""x" "x^2+y^2-5" "x*y-2""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[ORDER],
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
        about: "The radical of a zero-dimensional ideal",
        examples: r#""(x^2-2)^2" "y^3""#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.radical(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "primary_decomposition",
        about: "The primary decomposition of a zero-dimensional ideal",
        examples: r#""3x^2+y^5" "7y^6+5xy^4" --order lex"#,
        arguments: &[GENERATORS],
        options: &[ORDER],
        run: |input| input.ideal(GENERATORS)?.primary_decomposition(input.context, input.choice(ORDER)?),
    },
    Task {
        name: "dual_basis",
        about: "The local cohomology classes at a point that an ideal kills",
        examples: r#""3x^2y+y^5" "x^3+6y^5+5xy^4""#,
        arguments: &[GENERATORS],
        options: &[POINT],
        run: |input| input.ideal(GENERATORS)?.dual_basis(input.context, &input.point()?),
    },
    Task {
        name: "primary_component",
        about: "The Groebner basis and standard monomials of the primary component at a point",
        examples: r#""3x^2+y^5" "7y^6+5xy^4" --order lex"#,
        arguments: &[GENERATORS],
        options: &[POINT, ORDER],
        run: |input| input.ideal(GENERATORS)?.primary_component(input.context, &input.point()?, input.choice(ORDER)?),
    },
    Task {
        name: "standard_basis",
        about: "The reduced local standard basis at a point",
        examples: r#""3x^2+y^5" "7y^6+5xy^4""#,
        arguments: &[GENERATORS],
        options: &[POINT],
        run: |input| input.ideal(GENERATORS)?.standard_basis(input.context, &input.point()?),
    },
    Task {
        name: "local_normal_form",
        about: "The normal form of a polynomial at a point, and whether it lies in the ideal there",
        examples: r#""x^3+y^7+x*y^5" "3x^2+y^5" "7y^6+5xy^4""#,
        arguments: &[POLYNOMIAL, GENERATORS],
        options: &[POINT],
        run: |input| {
            input.ideal(GENERATORS)?.local_normal_form(input.context, &input.function(POLYNOMIAL)?, &input.point()?)
        },
    },
    Task {
        name: "singularity",
        about: "The Milnor and Tjurina numbers of a polynomial at a point",
        examples: r#""x^3+y^7+x*y^5" --annihilators"#,
        arguments: &[F],
        options: &[POINT, ANNIHILATORS],
        run: |input| input.function(F)?.singularity(input.context, &input.point()?, input.has(ANNIHILATORS)),
    },
    Task {
        name: "stratify",
        about: "The invariants of a singularity with one parameter, generically and at each exceptional value",
        examples: r#""x^4+y^5+a*x^2*y^2" --params a"#,
        arguments: &[F],
        options: &[POINT],
        run: |input| input.function(F)?.stratify(input.context, &input.point()?),
    },
];

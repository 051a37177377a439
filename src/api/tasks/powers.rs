//! Powers of polynomials: annihilators, b-functions and de Rham cohomology.

use crate::{BigRational, Error, Function, Result, Value};

use super::Task;
use super::field::*;
use super::input::Input;

const METHOD: Field =
    method("auto (the default), elimination, annihilator, initial, or local for isolated singularities");
const RESTRICTION_METHOD: Field = method("auto (the default), resolution or graded");

fn bfunction(input: &Input) -> Result<Value> {
    input.at_most_one(&[AT, WITH_OPERATOR])?;
    let (f, method) = (input.function(F)?, input.choice(METHOD)?);
    if input.has(WITH_OPERATOR) {
        return f.bfunction_operator(input.context, method);
    }
    f.bfunction(input.context, input.optional_point()?.as_deref(), method)
}

fn bfunction_root(input: &Input) -> Result<Value> {
    let [root] = &input.numbers(ROOT)?[..] else { return Err(Error::invalid("give one number as the root")) };
    input.function(F)?.bfunction_root(input.context, root, input.optional_point()?.as_deref())
}

/// The factors, or f alone, and their exponents.
fn powers(input: &Input, default: i32) -> Result<(Vec<Function>, Vec<BigRational>)> {
    input.at_most_one(&[F, FACTORS])?;
    let factors = if input.has(F) { vec![input.function(F)?] } else { input.functions(FACTORS)? };
    let exponents = if input.has(EXPONENTS) {
        input.numbers(EXPONENTS)?
    } else {
        vec![BigRational::from_integer(default.into()); factors.len()]
    };
    Ok((factors, exponents))
}

pub const TASKS: &[Task] = &[
    Task {
        name: "bfunction",
        about: "The b-function and the log canonical threshold of a polynomial",
        examples: r#""x^4+y^5+x*y^4"
"x^2-y^2*z" --at 0,0,1
"x^3-y^2" --operator"#,
        arguments: &[F],
        options: &[AT, WITH_OPERATOR, METHOD],
        run: bfunction,
    },
    Task {
        name: "bfunction_root",
        about: "The multiplicity of one number as a root of the b-function",
        examples: r#""x*y*z*(x+y+z)" --root -3/4"#,
        arguments: &[F],
        options: &[ROOT, AT],
        run: bfunction_root,
    },
    Task {
        name: "power_annihilator",
        about: "The operators that kill f^s, or f_1^s1..f_k^sk",
        examples: r#""x^3-y^2"
"x" "y" "x+y""#,
        arguments: &[FACTORS],
        options: &[ONLY_FACTOR],
        run: |input| input.ring.power_annihilator(input.context, &powers(input, 0)?.0),
    },
    Task {
        name: "localised_powers",
        about: "The presentation of Q[x, 1/f], or of its twist by powers of the factors",
        examples: r#""x^2+y^2+z^2+w^2"
"x^3-y^2" --exponents 1/6"#,
        arguments: &[FACTORS],
        options: &[ONLY_FACTOR, EXPONENTS],
        run: |input| {
            let (factors, exponents) = powers(input, -1)?;
            input.ring.localised_powers(input.context, &factors, &exponents)
        },
    },
    Task {
        name: "derham",
        about: "The de Rham cohomology of the complement of a hypersurface",
        examples: r#""y^2-x^3-x-1"
"x" "y" "x+y-1" --exponents 1/2,1/3,1/5"#,
        arguments: &[FACTORS],
        options: &[ONLY_FACTOR, EXPONENTS, RESTRICTION_METHOD],
        run: |input| {
            let (factors, exponents) = powers(input, 0)?;
            input.ring.de_rham(input.context, &factors, &exponents, input.choice(RESTRICTION_METHOD)?)
        },
    },
];

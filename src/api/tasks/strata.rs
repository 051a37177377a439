//! Families of singularities.

use crate::{Result, StrataOptions, Value};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::ideals::{MILNOR, QUASI_HOMOGENEOUS, TJURINA};
use super::input::Input;
use super::schema::*;
use super::subject::Subject;

const DEFINED: Part = part("defined", Type::Flag, "whether the polynomial is defined there");
const FORMULAS: Type = Type::List(&Type::Function);

/// A record with some fields, and then the invariants that were asked for.
macro_rules! with_invariants {
    ($($first:expr),*) => {
        Type::Record(&[
            $($first,)*
            MILNOR.optional(),
            TJURINA.optional(),
            QUASI_HOMOGENEOUS.optional(),
            MONOMIALS.optional(),
            MULTIPLICITIES.optional(),
            ROOTS.optional(),
            part("dual_basis", FORMULAS, "the classes that the partial derivatives kill, by their terms").optional(),
            part("standard_basis", FORMULAS, "the reduced standard basis of those, in x - point").optional(),
        ])
    };
}

const CELL: Type = with_invariants!(
    part("zero", POLYNOMIALS, "polynomials in the parameters that all vanish on the cell"),
    part("nonzero", POLYNOMIALS, "those of which not all do; none for no condition"),
    part("dimension", Type::Count, "that of the cell"),
    DEFINED,
    part(
        "isolated",
        Type::Flag,
        "whether it is and the singularity is isolated, so that the invariants asked for follow"
    )
);
const STRATUM: Type = with_invariants!(
    part("condition", Type::Polynomial, "the parameter is a root of this"),
    DEFINED,
    part("isolated", Type::Flag, "if so: whether the singularity is isolated, and the fields below follow").optional()
);
const LEFT_OUT: Field =
    Field { help: "Only the values of the parameters at which this polynomial is not zero", ..EXCLUDE };

fn stratify(input: &Input) -> Result<Value> {
    let equations = if input.has(RESTRICTIONS) { input.functions(RESTRICTIONS)? } else { Vec::new() };
    let excluded = input.optional_function(LEFT_OUT)?.into_iter().collect();
    let options = StrataOptions { equations, excluded, ..StrataOptions::default() }.by_names(&input.row(BY)?)?;
    let values = input.has(VALUES).then(|| input.scalars(VALUES)).transpose()?;
    let result = input.function(F)?.stratify_by(input.context, &input.point()?, &options)?;
    values.map_or(Ok(result.clone()), |values| result.with_cell_at(input.context, &values))
}

pub const TASKS: &[Task] = &[Task {
    name: "stratify",
    subject: Subject::Singularities,
    about: "The cells of the parameters on which a singularity keeps its invariants",
    examples: r#""x^4+y^5+a*x^2*y^2" --params a
"x^3+y^10+a*x*y^7+b*x*y^8" --params a,b --by tjurina,roots
"x^3+y^4+a*x^2+b*x*y^2+c*y^3" --params a,b,c --equations "4*a-b^2" --exclude b
"x^3+y^4+a*x^2+b*x*y^2" --params a,b --values 1,2"#,
    arguments: &[F],
    options: &[POINT, BY, RESTRICTIONS, LEFT_OUT, VALUES],
    result: Type::Record(&[
        COORDINATES,
        part("cells", Type::List(&CELL), "disjoint and not empty, by falling dimensions"),
        part("cell", CELL, "with `values`: the one that holds them").optional(),
        part("generic", with_invariants!(), "the invariants for almost all values, if the point is isolated for those")
            .optional(),
        part("strata", Type::List(&STRATUM), "for one parameter: those at the roots of each condition").optional(),
    ]),
    local: Local::Same,
    wrappers: &[SINGULAR.named("singularityStrata"), C, C.named("stratify_by").taking(&[BY])],
    run: stratify,
}];

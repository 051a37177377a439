//! Singular points and the ideals that measure them.

use crate::{BigRational, Error, Result, Value};

use super::Task;
use super::field::*;
use super::germs::or_on_germs;
use super::hosts::*;
use super::input::Input;
use super::schema::*;
use super::subject::Subject;

const NEAR: Field = Field { help: "Minimal generators near this point, as in 1/2,0", ..AT };
const UP_TO: Field = Field { name: "up_to", help: "The largest number of interest [default: 1]", ..ROOT };

/// The field that holds several polynomials in the place of f, if one does. A host may give them as f.
pub fn several(input: &Input) -> Result<Option<Field>> {
    input.at_most_one(&[F, GENERATORS])?;
    Ok(match input.items(F) {
        Ok([Value::Ideal(_)] | [_, _, ..]) => Some(F),
        _ => input.has(GENERATORS).then_some(GENERATORS),
    })
}

pub fn singularity(input: &Input) -> Result<Value> {
    let annihilators = input.has(ANNIHILATORS);
    if let Some(field) = several(input)? {
        input.at_most_one(&[field, ANNIHILATORS])?;
        return input.ideal(field)?.singularity_at(input.context, &input.point()?);
    }
    let outcome = input.function(F).and_then(|f| f.singularity_at(input.context, &input.point()?, annihilators));
    or_on_germs(input, outcome, |germs| germs.singularity(input.context, &input.ring, annihilators))
}

fn multiplier_ideals(input: &Input) -> Result<Value> {
    let bounds = if input.has(UP_TO) { input.numbers(UP_TO)? } else { vec![BigRational::from_integer(1.into())] };
    let [up_to] = &bounds[..] else { return Err(Error::invalid("give one number as the bound (as in --up-to 3/2)")) };
    input.ideal(GENERATORS)?.multiplier_ideals(input.context, up_to)
}

const AS_TRIPLES: Wrapper = SINGULAR.converted("asTriples", "list of an ideal and two intvecs, as from gmssing.lib");

pub const TASKS: &[Task] = &[
    Task {
        name: "spectrum",
        subject: Subject::Singularities,
        about: "The spectrum, the spectral pairs and the monodromy of an isolated singular point",
        examples: r#""x^5+x^2*y^2+y^5""#,
        arguments: &[F],
        options: &[POINT],
        result: Type::Record(&[
            COORDINATES,
            part("milnor", Type::Count, "the Milnor number"),
            part("spectrum", Type::Roots, "the numbers between -1 and n - 1 with their multiplicities, ascending")
                .answer(),
            part("spectral_pairs", Type::Triples, "each number with a weight and the multiplicity of that pair"),
            part(
                "jordan_blocks",
                Type::Triples,
                "alpha in [0, 1) for the eigenvalue exp(-2 pi i alpha), a size and a count",
            ),
        ]),
        local: Local::Same,
        wrappers: &[
            SINGULAR.named("holoSpectrum"),
            AS_TRIPLES
                .named("spectralPairs")
                .about("The spectral pairs of an isolated singular point")
                .field("spectral_pairs"),
            AS_TRIPLES.named("monodromyBlocks").about("The Jordan form of its monodromy").field("jordan_blocks"),
        ],
        run: |input| input.function(F)?.spectrum_at(input.context, &input.point()?),
    },
    Task {
        name: "singular_points",
        subject: Subject::Singularities,
        about: "All singular points of a hypersurface, with their Milnor and Tjurina numbers",
        examples: r#""(x^2+y^2)^2-8*(x^3-3*x*y^2)+18*(x^2+y^2)-27""#,
        arguments: &[F],
        options: &[],
        result: Type::Record(&[components(&Type::Component(&[
            part("milnor", Type::Count, "the Milnor number of each"),
            part("tjurina", Type::Count, "the Tjurina number, which is also the multiplicity"),
            part("quasi_homogeneous", Type::Flag, "whether they are quasi-homogeneous"),
        ]))
        .answer()]),
        local: Local::Refused,
        wrappers: &[],
        run: |input| input.function(F)?.singular_points(input.context),
    },
    Task {
        name: "logarithmic_fields",
        subject: Subject::Singularities,
        about: "The vector fields that are tangent to a hypersurface",
        examples: r#""x*y*z*(x+y+z)"
"x^4+y^5+x*y^4" --at 0,0"#,
        arguments: &[F],
        options: &[NEAR],
        result: Type::Record(&[
            part("fields", Type::List(&POLYNOMIALS), "generators, each with a coefficient for each variable").answer(),
            part("point", NUMBERS, "with `at`: the point").optional(),
            part("free", Type::Flag, "with `at`: whether the divisor is free there").optional(),
        ]),
        local: Local::AtOrigin("logarithmic_fields"),
        wrappers: &[SINGULAR.converted("asRows", "module, with a generator for each field")],
        run: |input| {
            let point = input.has(AT).then(|| input.point()).transpose()?;
            input.function(F)?.logarithmic_fields(input.context, point.as_deref())
        },
    },
    Task {
        name: "noetherian_operators",
        subject: Subject::Singularities,
        about: "Differential operators that describe a primary ideal of any dimension",
        examples: r#""x^2" "y^2" "x-y*z""#,
        arguments: &[GENERATORS],
        options: &[],
        result: Type::Record(&[
            part(
                "operators",
                Type::List(&Type::Operator),
                "they take exactly the elements of the ideal into the prime",
            )
            .answer(),
            part("prime", Type::Ideal, "the reduced basis of the radical"),
            part("multiplicity", Type::Count, "the number of operators"),
            part("independent", NAMES, "the variables by which they do not differentiate"),
        ]),
        local: Local::Refused,
        wrappers: &[SINGULAR.ring("operators")],
        run: |input| input.ideal(GENERATORS)?.noetherian_operators(input.context),
    },
    Task {
        name: "bernstein_sato_ideal",
        subject: Subject::Powers,
        about: "The Bernstein-Sato ideal of several polynomials",
        examples: r#""x^2-y" "y""#,
        arguments: &[FACTORS],
        options: &[],
        result: Type::Record(&[
            part("exponents", NAMES, "the names of the exponents"),
            part("generators", Type::Ideal, "its reduced basis in those, without denominators").answer(),
        ]),
        local: Local::Refused,
        wrappers: &[SINGULAR
            .record()
            .exporting("BS")
            .converted("ringWithBS", "ring of the exponents, with the ideal BS")],
        run: |input| input.ring.bernstein_sato_ideal(input.context, &input.functions(FACTORS)?),
    },
    Task {
        name: "multiplier_ideals",
        subject: Subject::Powers,
        about: "The jumping numbers and the multiplier ideals of an ideal",
        examples: r#""x^2+y^3" --up-to 2
"x^2" "y^3" --up-to 3/2"#,
        arguments: &[GENERATORS],
        options: &[UP_TO],
        result: Type::Record(&[
            part("jumping_numbers", NUMBERS, "those above 0 and up to the bound, ascending"),
            part("ideals", Type::List(&Type::Ideal), "for each, the reduced basis of the multiplier ideal there"),
        ]),
        local: Local::Refused,
        wrappers: &[],
        run: multiplier_ideals,
    },
];

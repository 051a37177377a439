//! Solutions, closures and duals of D-modules, GKZ systems, and cohomology with coefficients or with support.

use crate::polynomial::{Fraction, Polynomial};
use crate::weyl::RationalOperator;
use crate::{Context, Error, Function, Result, Value};

use super::Task;
use super::field::*;
use super::hosts::*;
use super::input::Input;
use super::request::Request;
use super::schema::*;
use super::subject::Subject;

const METHOD: Field = method("auto (the default), resolution or graded");
const ONLY_POLYNOMIALS: Field = Field { name: "polynomial", help: "Only the polynomial solutions", ..SUM };
const BETA: Field =
    Field { value: "BETA", help: "The vector beta, with an entry for each row [default: 0]", ..EXPONENTS };
const OFF: Field = Field { help: "Also remove the zeros of this polynomial", ..EXCLUDE };
const SUPPORT: Field = Field { name: "support", help: "Polynomials whose common zeros are the support", ..GENERATORS };
const COEFFICIENTS: Field =
    Field { help: "The relations of a holonomic module [default: the polynomials]", ..OPERATORS };

const BETTI: Part = part("betti", COUNTS, "the dimensions, from degree 0 up");
const WITH_FORMS: Type =
    Type::Record(&[BETTI, part("forms", ELEMENTS, "the coefficients of forms that give a basis of the top group")]);

/// The rows of the matrix of a request, if it has one.
pub fn matrix(context: &Context, request: &Request) -> Result<Vec<Vec<i64>>> {
    let entries = |row: &str| {
        let words = row.split([',', '[', '{', '(', ' ']).filter(|word| !word.is_empty());
        words.map(str::parse).collect::<std::result::Result<Vec<i64>, _>>()
    };
    let rows = request.row(context, MATRIX)?.split([';', ']', '}', ')', '\n']).map(entries).collect();
    let wrong =
        |_| Error::invalid("the matrix must hold small integers, with semicolons between its rows, as in 1,1,1;0,1,2");
    let mut rows: Vec<_> = std::result::Result::map_err(rows, wrong)?;
    rows.retain(|row: &Vec<i64>| !row.is_empty());
    Ok(match (&rows[..], request.row_lengths.get(MATRIX.name)) {
        ([all], Some(&length)) => all.chunks(length).map(<[i64]>::to_vec).collect(),
        _ => rows,
    })
}

fn gkz(input: &Input) -> Result<Value> {
    input.items(MATRIX)?;
    let rows = matrix(input.context, input.request)?;
    let beta =
        if input.has(BETA) { input.scalars(BETA)? } else { input.ring.numbers(&vec![Default::default(); rows.len()]) };
    input.ring.gkz_system(input.context, &rows, &beta)
}

fn excluded(input: &Input) -> Result<Vec<Function>> {
    Ok(input.optional_function(OFF)?.into_iter().collect())
}

fn module_de_rham(input: &Input) -> Result<Value> {
    let (module, mut poles) = (input.module_at_generic_point()?, excluded(input)?);
    if !input.has(INTEGRAND) && !matches!(input.items(OPERATORS), Ok([Value::Module(_)])) {
        poles.extend(input.rows(OPERATORS)?.entries.iter().map(|entry| input.ring.wrap(entry.denominator())));
    }
    module.de_rham(input.context, &poles, input.choice(METHOD)?)
}

fn connection_de_rham(input: &Input) -> Result<Value> {
    let names = input.ring.0.len();
    let function = |entry: RationalOperator| {
        let terms = entry.into_terms();
        if terms.numerator().numerator().present().last() >= Some(&names) {
            return Err(Error::invalid("the entries of a connection are rational functions, without derivatives"));
        }
        let narrowed = |part: &Polynomial| part.map_monomials(names, |term| term[..names].to_vec());
        Ok(input.ring.wrap(Fraction::coprime(narrowed(terms.numerator()), narrowed(terms.denominator()))))
    };
    let entries = input.rows(MATRICES)?.entries.into_iter().map(function).collect::<Result<Vec<_>>>()?;
    input.ring.connection_de_rham(input.context, &entries, &excluded(input)?, input.choice(METHOD)?)
}

pub const TASKS: &[Task] = &[
    Task {
        name: "rational_solutions",
        subject: Subject::Modules,
        about: "The rational or the polynomial solutions of a system of finite rank",
        examples: r#""x*(1-x)*dx^2+(3-8*x)*dx-12"
"dx^3-dy" "x*dx+3*y*dy-9" --polynomial"#,
        arguments: &[OPERATORS],
        options: &[ONLY_POLYNOMIALS, GENERATOR_COUNT],
        result: Type::Record(&[
            part("dimension", Type::Count, "that of the space of solutions"),
            part("basis", ELEMENTS, "a basis; with several generators, each has a function for each").answer(),
        ]),
        local: Local::Refused,
        wrappers: &[
            C.named("module_rational_solutions"),
            SINGULAR.converted("asGiven", "list of functions, or of lists with a function for each generator"),
        ],
        run: |input| input.module_at_generic_point()?.rational_solutions(input.context, input.has(ONLY_POLYNOMIALS)),
    },
    Task {
        name: "weyl_closure",
        subject: Subject::Modules,
        about: "All operators that kill the solutions of a system of finite rank",
        examples: r#""x^3*dx-3*x^2+2*dx""#,
        arguments: &[OPERATORS],
        options: &[GENERATOR_COUNT],
        result: Type::Record(&[part("operators", ELEMENTS, "generators of the closure").answer()]),
        local: Local::Same,
        wrappers: &[C.named("module_weyl_closure")],
        run: |input| input.module_at_generic_point()?.weyl_closure(input.context),
    },
    Task {
        name: "holonomic_dual",
        subject: Subject::Modules,
        about: "The dual of a holonomic module",
        examples: r#""x*dx+2*y*dy+2" "dx^2-dy""#,
        arguments: &[OPERATORS],
        options: &[INTEGRAND, GENERATOR_COUNT],
        result: Type::Record(&[
            part("generators", Type::Count, "the number of its generators"),
            part("module", Type::Module, "Ext^n(M, D), as a left module").answer(),
        ]),
        local: Local::Same,
        wrappers: &[C.named("module_dual")],
        run: |input| input.module()?.holonomic_dual(input.context),
    },
    Task {
        name: "gkz",
        subject: Subject::Modules,
        about: "The GKZ hypergeometric system of an integer matrix",
        examples: r#""1,1,1;0,1,2" --exponents -1,1/2 --vars x,y,z
"1,1,1,1;0,1,3,4" --exponents a,b --params a,b"#,
        arguments: &[MATRIX],
        options: &[BETA],
        result: Type::Record(&[
            part("module", Type::Module, "the operators A (x dx) - beta, and the toric ideal").answer()
        ]),
        local: Local::Same,
        wrappers: &[SINGULAR.named("gkzSystem").taking(&[BETA]).ring("module"), ASIR.taking(&[BETA])],
        run: gkz,
    },
    Task {
        name: "module_derham",
        subject: Subject::Modules,
        about: "The de Rham cohomology with coefficients in a module, away from the poles of its operators",
        examples: r#""x*(1-x)*dx^2+(1-2*x)*dx-1/4" --exclude "x*(1-x)""#,
        arguments: &[OPERATORS],
        options: &[OFF, METHOD, INTEGRAND, GENERATOR_COUNT],
        result: WITH_FORMS,
        local: Local::Refused,
        wrappers: &[],
        run: module_de_rham,
    },
    Task {
        name: "connection_derham",
        subject: Subject::Modules,
        about: "The de Rham cohomology with coefficients in a flat connection of any rank",
        examples: r#""[[0,1/x],[1/(x-1),0]]""#,
        arguments: &[MATRICES],
        options: &[OFF, METHOD],
        result: WITH_FORMS,
        local: Local::Refused,
        wrappers: &[],
        run: connection_de_rham,
    },
    Task {
        name: "complement_betti",
        subject: Subject::Powers,
        about: "The Betti numbers of the complement of any affine variety",
        examples: r#""x*y" "x*z""#,
        arguments: &[GENERATORS],
        options: &[],
        result: Type::Record(&[BETTI.answer()]),
        local: Local::Refused,
        wrappers: &[],
        run: |input| input.ideal(GENERATORS)?.complement_betti(input.context),
    },
    Task {
        name: "local_cohomology",
        subject: Subject::Modules,
        about: "The local cohomology modules with support in an affine variety",
        examples: r#""x*y" "x*z""#,
        arguments: &[SUPPORT],
        options: &[COEFFICIENTS, GENERATOR_COUNT],
        result: Type::Record(&[
            part("degrees", COUNTS, "those in which it is not zero, ascending"),
            part("modules", Type::List(&Type::Module), "the D-module in each"),
        ]),
        local: Local::Refused,
        wrappers: &[SINGULAR.exporting("LC").converted(
            "ringWithLC",
            "a Weyl algebra with the list LC, which holds a pair of each such degree and its relations",
        )],
        run: |input| {
            let module = input.has(OPERATORS).then(|| input.module()).transpose()?;
            input.ideal(SUPPORT)?.local_cohomology(input.context, module.as_ref())
        },
    },
];

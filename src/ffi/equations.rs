//! Ordinary differential equations. A list of numbers may also hold polynomials in the parameters and constants.

use std::ffi::{c_char, c_int};

use super::arena::holo_arena;
use super::call::{compute, optional_text};
use super::handle::{holo_operator, holo_poly, holo_ring, holo_value};
use super::status::{Outcome, holo_status};
use crate::{Context, Limit, Operator, Ring, SeriesOptions};

/// A point in text, or NULL for the origin.
unsafe fn place(context: &Context, ring: &Ring, at: *const c_char) -> Outcome<Option<Limit>> {
    let text = optional_text(at)?;
    let point = || Limit::infinite(ring, text).map_or_else(|| ring.function(context, text).map(Limit::Finite), Ok);
    Ok((!text.is_empty()).then(point).transpose()?)
}

/// The Riemann scheme of an operator in one variable. `singularities` has a record for each set of conjugate points:
/// `polynomial`, or the text "infinity"; `regular`; `apparent`; and if it is regular `exponents`, as pairs of a number
/// and its multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_exponents(
    arena: *mut holo_arena,
    equation: holo_operator,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(equation)?.exponents(context)?))
}

/// So many terms of the series solutions at a point such as "1/2" or "infinity", or for NULL at the origin. If `initial`
/// is NULL, `solutions` is the canonical basis: records with an `exponent` e, and `coefficients` whose row k belongs to
/// x^(e+n) log(x)^k / k!. Otherwise it points to a list of first coefficients, and `series` continues them. Unless
/// `epsilon` is NULL, each coefficient is expanded in that parameter up to the power `epsilon_order`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_series(
    arena: *mut holo_arena,
    equation: holo_operator,
    at: *const c_char,
    terms: usize,
    initial: *const holo_value,
    epsilon: *const c_char,
    epsilon_order: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let (equation, epsilon) = (arena.get(equation)?, optional_text(epsilon)?);
        let options = SeriesOptions {
            at: place(context, equation.ring(), at)?,
            terms,
            initial: initial.as_ref().map(|&list| arena.coordinates(equation.ring(), list)).transpose()?,
            epsilon: (!epsilon.is_empty()).then(|| (epsilon.into(), epsilon_order)),
        };
        Ok(equation.series(context, &options)?)
    })
}

/// `recurrence`: the polynomials p_i in n for which the coefficients of a series solution at a point, or for NULL at the
/// origin, have the sum of the p_i(n) a(n+i) zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_recurrence(
    arena: *mut holo_arena,
    equation: holo_operator,
    at: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let equation = arena.get(equation)?;
        Ok(equation.recurrence(context, place(context, equation.ring(), at)?.as_ref())?)
    })
}

/// The `operator` of least order, in the first variable of the ring, that a list of Taylor coefficients suggests.
/// `confirmed` counts the terms that agreed with it beyond those that determined it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_guess(
    arena: *mut holo_arena,
    ring: holo_ring,
    terms: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ring = arena.get(ring)?;
        Ok(ring.guess(context, &arena.coordinates(&ring, terms)?)?)
    })
}

/// `operator`: the least common left multiple of operators in one variable, which kills the sums of their solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_lclm(
    arena: *mut holo_arena,
    operators: *const holo_operator,
    count: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(Operator::lclm(context, &arena.get_all(operators, count)?)?))
}

/// `operator`: their greatest common right divisor, which kills their common solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_gcrd(
    arena: *mut holo_arena,
    operators: *const holo_operator,
    count: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(Operator::gcrd(context, &arena.get_all(operators, count)?)?))
}

/// `operator`: that of least order which kills the products of `power` solutions of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_symmetric_product(
    arena: *mut holo_arena,
    operators: *const holo_operator,
    count: usize,
    power: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(Operator::symmetric_product(context, &arena.get_all(operators, count)?, power)?)
    })
}

/// `operator`: that of least order for the y(r(t)), where y is a solution and r a rational function. If `inverse` is not
/// 0, it is that for all branches of the y(x) with r(x) = t.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_substitute(
    arena: *mut holo_arena,
    equation: holo_operator,
    function: holo_poly,
    inverse: c_int,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(equation)?.substitute(context, &arena.get(function)?, inverse != 0)?)
    })
}

/// The `factors` of a Fuchsian operator, the leftmost first. `irreducible` says of each whether that is proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_factor(
    arena: *mut holo_arena,
    equation: holo_operator,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(equation)?.factor(context)?))
}

/// The `operator` of least order for the power series solution with a list of first coefficients at a point, or for NULL
/// at the origin. `order_proved` says whether a lower order is ruled out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_minimal(
    arena: *mut holo_arena,
    equation: holo_operator,
    initial: holo_value,
    at: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let equation = arena.get(equation)?;
        let (initial, at) = (arena.coordinates(equation.ring(), initial)?, place(context, equation.ring(), at)?);
        Ok(equation.minimal(context, &initial, at.as_ref())?)
    })
}

/// `decimal`: the value at the end of a path, or the limit there, to so many significant digits. The path is a list of
/// vertices, and the solution is the power series whose first coefficients at the start `initial` lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_evaluate(
    arena: *mut holo_arena,
    equation: holo_operator,
    initial: holo_value,
    path: holo_value,
    digits: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let equation = arena.get(equation)?;
        let list = |list: holo_value| arena.coordinates(equation.ring(), list);
        Ok(equation.evaluate(context, &list(initial)?, &list(path)?, digits)?)
    })
}

/// `matrix`: its column j is solution j of the canonical basis at the start of a path, on that at its end. The entries
/// are decimals with so many places after the point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_transition(
    arena: *mut holo_arena,
    equation: holo_operator,
    path: holo_value,
    places: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let equation = arena.get(equation)?;
        Ok(equation.transition(context, &arena.coordinates(equation.ring(), path)?, places)?)
    })
}

/// `matrices`: for each finite singular point a record with the `point` and the `matrix` of an anticlockwise loop, on the
/// canonical basis at the base. One after the other, the loops go once round all points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_monodromy(
    arena: *mut holo_arena,
    equation: holo_operator,
    base: holo_poly,
    places: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(equation)?.monodromy(context, &arena.get(base)?, places)?))
}

/// Continues the solutions of Y' = A Y along a path, where `entries` lists those of A row by row. If `initial` points to
/// the list of the values of Y at the start, `vector` has those at the end. For NULL, `matrix` takes the one to the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_evaluate_system(
    arena: *mut holo_arena,
    ring: holo_ring,
    entries: holo_value,
    initial: *const holo_value,
    path: holo_value,
    digits: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ring = arena.get(ring)?;
        let list = |list: holo_value| arena.coordinates(&ring, list);
        let initial = initial.as_ref().map(|&own| list(own)).transpose()?;
        Ok(ring.evaluate_system(context, &list(entries)?, initial.as_deref(), &list(path)?, digits)?)
    })
}

//! Parameters and algebraic constants, and residues as they are posed in practice.

use std::ffi::{c_char, c_int};

use super::arena::holo_arena;
use super::call::{array, choice, compute, create, text};
use super::handle::{holo_ideal, holo_poly, holo_ring, holo_value};
use super::status::holo_status;
use crate::Value;

/// The ring with more parameters, listed as in "a, b". A term then has exponents for the variables, the parameters and
/// the constants, in that order, and a coefficient that is a quotient is made by `holo_poly_divide`. Results gain the
/// fields `parameters`; `conditions`, polynomials that must not vanish; for integrals `non_integers`, linear forms that
/// must not be integers; and `generic_only`, which is false if those suffice for the answer to hold. Numbers in them may
/// be polynomials, and a class is the polynomial of its terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_with_parameters(
    arena: *mut holo_arena,
    ring: holo_ring,
    names: *const c_char,
    result: *mut holo_ring,
) -> holo_status {
    compute(arena, result, |arena, _| Ok(arena.get(ring)?.with_parameters(text(names)?)?))
}

/// The ring with one more algebraic constant: a root of the irreducible polynomial whose coefficients are a list of
/// numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_with_constant(
    arena: *mut holo_arena,
    ring: holo_ring,
    name: *const c_char,
    minpoly: holo_value,
    result: *mut holo_ring,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ring)?.with_constant(context, text(name)?, &arena.point(minpoly)?)?)
    })
}

/// The names of the parameters and then of the constants, as a list of texts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_parameters(
    arena: *mut holo_arena,
    ring: holo_ring,
    names: *mut holo_value,
) -> holo_status {
    create(arena, names, |arena| {
        Ok(Value::List(arena.get(ring)?.parameters().iter().cloned().map(Value::Text).collect()))
    })
}

/// The minimal polynomial of an algebraic constant, as a list of integers from the constant term up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_minimal_polynomial(
    arena: *mut holo_arena,
    ring: holo_ring,
    constant: *const c_char,
    coefficients: *mut holo_value,
) -> holo_status {
    create(arena, coefficients, |arena| Ok(Value::integers(arena.get(ring)?.minimal_polynomial(text(constant)?)?)))
}

/// Like `holo_residues`, for the poles where `excluded` is not zero. Its zeros may hold curves of poles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residues_off(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    excluded: holo_poly,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominators)?.residues_off(
            context,
            &arena.get(numerator)?,
            &arena.get(excluded)?,
            choice(method)?,
        )?)
    })
}

/// Like `holo_residue_sum`, for those poles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residue_sum_off(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    excluded: holo_poly,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominators)?.residue_sum_off(
            context,
            &arena.get(numerator)?,
            &arena.get(excluded)?,
            choice(method)?,
        )?)
    })
}

/// The residues at a point of a form with `count` polar factors. `grouping` is NULL for all groupings, or gives each
/// factor the number of its denominator, from 1, or 0 to leave it with the numerator. Field: `groupings`, records with
/// `grouping`, `isolated` and, if so, `multiplicity` and `value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_grouped_residues(
    arena: *mut holo_arena,
    numerator: holo_poly,
    factors: *const holo_poly,
    count: usize,
    point: holo_value,
    grouping: *const usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let (numerator, grouping) =
            (arena.get(numerator)?, array(grouping, if grouping.is_null() { 0 } else { count })?);
        let point = arena.coordinates(numerator.ring(), point)?;
        Ok(numerator.ring().grouped_residues(context, &numerator, &arena.get_all(factors, count)?, &point, grouping)?)
    })
}

/// The poles at infinity of projective space. Fields: `value`, the sum of their residues; `charts`, records with
/// `components` and `chart`, the variable x_j in whose place 1/x_j stands, while x_i/x_j stands for x_i.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residues_at_infinity(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominators)?.residues_at_infinity(context, &arena.get(numerator)?)?)
    })
}

/// Like `holo_annihilator` for the class [1/(f_1..f_n)] at a point, also with parameters. A negative `max_order` sets
/// no bound.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ideal_annihilator(
    arena: *mut holo_arena,
    denominators: holo_ideal,
    point: holo_value,
    max_order: c_int,
    side: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let denominators = arena.get(denominators)?;
        Ok(denominators.annihilator_at(
            context,
            &arena.coordinates(denominators.ring(), point)?,
            max_order.try_into().ok(),
            choice(side)?,
        )?)
    })
}

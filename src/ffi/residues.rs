//! The jobs on residues.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::call::{choice, compute};
use super::handle::{holo_ideal, holo_poly, holo_value};
use super::status::holo_status;
use crate::Value;

/// Every pole of g dz / (f_1 .. f_n) with its residue. The residue of dz / (z_1 .. z_n) is 1.
///
/// Fields: `method`; `components`, a list with a record for each set of conjugate poles. Those have `points`;
/// `multiplicity`, of each point; `location`, a record with `form`, `minpoly` and `numerators` as for `holo_solve`;
/// `residue`, the coefficients of N with residue = N(t) / q'(t); and `minpoly`, those of the residue's minimal
/// polynomial. A rational pole also has `point`, and a rational residue `value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residues(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    result: *mut holo_value,
) -> holo_status {
    holo_residues_by(arena, numerator, denominators, std::ptr::null(), result)
}

/// The same by a chosen method: "auto", "bezoutian", "l", "r", "remedy", "higher_order", or in one variable
/// "adjoint".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residues_by(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominators)?.residues(context, &arena.get(numerator)?, choice(method)?)?)
    })
}

/// Like `holo_residues`. Each component also has `prime`, the ideal of its points, and `polynomial`, the residue as a
/// polynomial in the coordinates, reduced modulo that ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residue_polynomials(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    order: *const c_char,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominators)?.residue_polynomials(
            context,
            &arena.get(numerator)?,
            choice(order)?,
            choice(method)?,
        )?)
    })
}

/// The residue at one point, also by the method "transformation". It is computed locally, so there may be curves of
/// zeros elsewhere.
///
/// Fields: `method`; `point`; `multiplicity`, which is 0 if the point is no pole; `value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residue_at(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    point: holo_value,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let denominators = arena.get(denominators)?;
        Ok(denominators.residue_at_coordinates(
            context,
            &arena.get(numerator)?,
            &arena.coordinates(denominators.ring(), point)?,
            choice(method)?,
        )?)
    })
}

/// In one variable: the residue at infinity, which is minus the sum of those at all finite poles.
///
/// Fields: `method`; `multiplicity`, the order of the pole of the form there, which is 1 for dz / z; `value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residue_at_infinity(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominator: holo_ideal,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominator)?.residue_at_infinity(context, &arena.get(numerator)?, choice(method)?)?)
    })
}

/// In one variable: like `holo_residues_by`, for one rational function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_function_residues(
    arena: *mut holo_arena,
    function: holo_poly,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(function)?.residues(context, choice(method)?)?))
}

/// In one variable: a rational function in lowest terms, as the other jobs on residues take it. Fields: `numerator`, a
/// polynomial; `denominators`, an ideal with one generator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_function_as_form(
    arena: *mut holo_arena,
    function: holo_poly,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let (numerator, ideal) = arena.get(function)?.as_form(context)?;
        Ok(Value::record(vec![("numerator", Value::Function(numerator)), ("denominators", Value::Ideal(ideal))]))
    })
}

/// The sum of the residues at all poles in affine space. Fields: `method`; `value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residue_sum(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominators)?.residue_sum(context, &arena.get(numerator)?, choice(method)?)?)
    })
}

/// The signature of the residue pairing at a point, which is the local degree of the real map (f_1, .., f_n).
///
/// Fields: `point`; `multiplicity`; `signature`, for `holo_as_integer`. Both are 0 if the point is no zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_signature(
    arena: *mut holo_arena,
    denominators: holo_ideal,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let denominators = arena.get(denominators)?;
        Ok(denominators.signature_at(context, &arena.coordinates(denominators.ring(), point)?)?)
    })
}

/// In one variable: like `holo_residues`, but only for the poles among the roots of `factor`. The rest of the
/// denominator is not factored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residues_on_factor(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominator: holo_ideal,
    factor: holo_poly,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(denominator)?.residues_on_factor(
            context,
            &arena.get(numerator)?,
            &arena.get(factor)?,
            choice(method)?,
        )?)
    })
}

/// In one variable: the whole polar part at each pole, or if `factor` is not NULL, at those among its roots.
///
/// Fields: `components`, a list of records with `points`, `multiplicity`, `location` and `point` as for
/// `holo_residues`, and `coefficients`. Item k - 1 of that list holds the N for which N(t) / q'(t) is the coefficient
/// of 1 / (z - t)^k. A rational pole also has `values`, those coefficients as numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_polar_parts(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominator: holo_ideal,
    factor: *const holo_poly,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let factor = factor.as_ref().map(|&factor| arena.get(factor)).transpose()?;
        Ok(arena.get(denominator)?.polar_parts(context, &arena.get(numerator)?, factor.as_ref())?)
    })
}

/// In one variable: splits a quotient into three that add up to it. Fields: `polynomial`; `simple`, which has its
/// simple poles; `multiple`, which has the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_split_poles(
    arena: *mut holo_arena,
    quotient: holo_poly,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(quotient)?.split_poles(context)?))
}

//! Ideals, and the jobs on them.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::call::{choice, compute, create, text};
use super::handle::{holo_ideal, holo_poly, holo_ring, holo_value};
use super::status::holo_status;
use crate::{Context, Ideal, Value};

/// Reads generators or equations. Commas or semicolons separate them, or else line breaks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ideal_parse(
    arena: *mut holo_arena,
    ring: holo_ring,
    source: *const c_char,
    ideal: *mut holo_ideal,
) -> holo_status {
    compute(arena, ideal, |arena, context| Ok(Ideal::parse(context, &arena.get(ring)?, text(source)?)?))
}

/// Makes the ideal with these generators, in this order. As denominators of a residue they may be quotients: p/q
/// counts as p, with q moved to the numerator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ideal_new(
    arena: *mut holo_arena,
    ring: holo_ring,
    generators: *const holo_poly,
    count: usize,
    ideal: *mut holo_ideal,
) -> holo_status {
    create(arena, ideal, |arena| {
        let (generators, ring) = (arena.get_all(generators, count)?, arena.get(ring)?);
        // Each generator is copied, and the default limit on memory applies to that.
        Ok(Context::default().guard(|| Ideal::new(&ring, generators))?)
    })
}

/// The generators, as a list of polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ideal_generators(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    list: *mut holo_value,
) -> holo_status {
    create(arena, list, |arena| {
        Ok(Value::List(arena.get(ideal)?.generators().iter().cloned().map(Value::Function).collect()))
    })
}

/// The ring of an ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ideal_ring(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    ring: *mut holo_ring,
) -> holo_status {
    create(arena, ring, |arena| Ok(arena.get(ideal)?.ring().clone()))
}

/// The distinct zeros of a zero-dimensional ideal. Fields: `points`, their number; `minpoly`, the coefficients of a
/// polynomial q with one root t for each; `numerators`, those of N_i with x_i = N_i(t) / q'(t); `form`, the c_i with
/// t = sum of c_i x_i. The generators may be quotients, and then no denominator vanishes at a zero, not even one that
/// cancelled in parsing or in `holo_poly_divide`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_solve(arena: *mut holo_arena, ideal: holo_ideal, result: *mut holo_value) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.solve(context)?))
}

/// Like `holo_solve`, for the zeros where `excluded` is not zero. Its zeros may hold curves of solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_solve_off(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    excluded: holo_poly,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.solve_off(context, &arena.get(excluded)?)?))
}

/// Like `holo_solve`, for the zeros that lie on no curve or surface of zeros. If `excluded` is not NULL, only those
/// where it is not zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_isolated_solutions(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    excluded: *const holo_poly,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let excluded = excluded.as_ref().map(|&excluded| arena.get(excluded)).transpose()?;
        Ok(arena.get(ideal)?.isolated_solutions(context, excluded.as_ref())?)
    })
}

/// The reduced Groebner basis. Fields: `order`; `basis`, an ideal with monic generators by ascending leading
/// monomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_groebner(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.groebner_basis(context, choice(order)?)?))
}

/// The remainder of a polynomial modulo the reduced Groebner basis. Fields: `order`; `value`, a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_normal_form(
    arena: *mut holo_arena,
    poly: holo_poly,
    ideal: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ideal)?.normal_form(context, &arena.get(poly)?, choice(order)?)?)
    })
}

/// The standard monomials of a zero-dimensional ideal. Fields: `order`; `monomials`, an ascending list of
/// polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_standard_monomials(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.standard_monomials(context, choice(order)?)?))
}

/// Multiplication by a polynomial on the quotient by a zero-dimensional ideal. Fields: `order`; `monomials`;
/// `matrix`, a list of rows, in which column j is the product with monomial j.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_multiplication_matrix(
    arena: *mut holo_arena,
    poly: holo_poly,
    ideal: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ideal)?.multiplication_matrix(context, &arena.get(poly)?, choice(order)?)?)
    })
}

/// The radical of a zero-dimensional ideal. Fields as for `holo_groebner`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_radical(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.radical(context, choice(order)?)?))
}

/// The primary decomposition of a zero-dimensional ideal. Fields: `order`; `components`, a list of records with
/// `points`, `multiplicity`, `location` and `point` as for `holo_residues`, and the ideals `prime` and `primary`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_primary_decomposition(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.primary_decomposition(context, choice(order)?)?))
}

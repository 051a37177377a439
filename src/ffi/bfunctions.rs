//! Powers of polynomials: annihilators, b-functions and de Rham cohomology.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::call::{choice, compute};
use super::handle::{holo_poly, holo_ring, holo_value};
use super::numbers::number;
use super::status::{Outcome, holo_status};
use crate::{Function, Ring};

pub unsafe fn optional_point(
    arena: &holo_arena,
    ring: &Ring,
    point: *const holo_value,
) -> Outcome<Option<Vec<Function>>> {
    point.as_ref().map(|&point| arena.coordinates(ring, point)).transpose()
}

/// The b-function of f, or its local one if `point` is not NULL. Methods: "elimination", "annihilator", "initial", and
/// "local" for isolated singularities. Fields: `roots`, pairs of a root and its multiplicity, from the largest down;
/// `polynomial`, monic in s; `lct`, the log canonical threshold, unless b is 1; `method`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_bfunction(
    arena: *mut holo_arena,
    f: holo_poly,
    point: *const holo_value,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        Ok(f.bfunction_at(context, optional_point(arena, f.ring(), point)?.as_deref(), choice(method)?)?)
    })
}

/// The global b-function with one more field: `operator`, a P with P f^(s+1) = b(s) f^s. Its ring has s as a last
/// variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_bfunction_operator(
    arena: *mut holo_arena,
    f: holo_poly,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(f)?.bfunction_operator(context, choice(method)?)?))
}

/// Tests one number as a root of the b-function, or of the local one. Fields: `root`; `multiplicity`, 0 if it is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_bfunction_root(
    arena: *mut holo_arena,
    f: holo_poly,
    root: holo_value,
    point: *const holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        Ok(f.bfunction_root_at(
            context,
            &number(&arena.get(root)?)?,
            optional_point(arena, f.ring(), point)?.as_deref(),
        )?)
    })
}

/// The annihilator of f_1^s_1..f_k^s_k. Fields: `exponents`, the names of the s_j; `annihilator`, a module over the
/// ring that has those as last variables, which are central.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_power_annihilator(
    arena: *mut holo_arena,
    ring: holo_ring,
    factors: *const holo_poly,
    count: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ring)?.power_annihilator(context, &arena.get_all(factors, count)?)?)
    })
}

/// The module of the rational multiples of f_1^a_1..f_k^a_k with poles on the f_j; for one factor and the exponent -1
/// it is Q[x, 1/f]. `exponents` is a list of numbers. Fields: `exponents`, those of a generator; `module`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_localised_powers(
    arena: *mut holo_arena,
    ring: holo_ring,
    factors: *const holo_poly,
    count: usize,
    exponents: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ring = arena.get(ring)?;
        Ok(ring.localised_powers_at(context, &arena.get_all(factors, count)?, &arena.coordinates(&ring, exponents)?)?)
    })
}

/// The de Rham cohomology of the complement of f_1..f_k = 0, twisted by f_1^a_1..f_k^a_k. Exponents 0 give the
/// ordinary one. Methods: "resolution", "graded". Fields: `betti`, from degree 0 up; `forms`, rational functions that
/// give a basis of the top group when they multiply that product and the volume form; `method`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_derham(
    arena: *mut holo_arena,
    ring: holo_ring,
    factors: *const holo_poly,
    count: usize,
    exponents: holo_value,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ring = arena.get(ring)?;
        Ok(ring.de_rham_at(
            context,
            &arena.get_all(factors, count)?,
            &arena.coordinates(&ring, exponents)?,
            choice(method)?,
        )?)
    })
}

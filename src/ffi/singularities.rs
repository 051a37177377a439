//! Invariants of singular points, multiplier ideals, analytic germs and Jeffrey-Kirwan residues.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::bfunctions::optional_point;
use super::call::{choice, compute, text};
use super::handle::{holo_ideal, holo_poly, holo_ring, holo_value};
use super::numbers::number;
use super::status::{Failure, holo_status};

/// The spectrum of f at an isolated critical point. Fields: `point`; `milnor`; `spectrum`, pairs of a number between -1
/// and n - 1 and its multiplicity; `spectral_pairs`, triples of a number, a weight and a multiplicity; `jordan_blocks`,
/// triples of alpha for the eigenvalue exp(-2 pi i alpha) of the monodromy, a size and a count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_spectrum(
    arena: *mut holo_arena,
    f: holo_poly,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        Ok(f.spectrum_at(context, &arena.coordinates(f.ring(), point)?)?)
    })
}

/// The invariants of an isolated singular point of the complete intersection of the generators. Fields: `point`,
/// `milnor`, `tjurina`, and in a positive dimension `quasi_homogeneous`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_intersection_singularity(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ideal = arena.get(ideal)?;
        Ok(ideal.singularity_at(context, &arena.coordinates(ideal.ring(), point)?)?)
    })
}

/// All singular points of f = 0, which must be finitely many. Field: `components`, a record for each set of conjugates,
/// which also has `milnor`, `tjurina` and `quasi_homogeneous`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_singular_points(
    arena: *mut holo_arena,
    f: holo_poly,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(f)?.singular_points(context)?))
}

/// Generators of the vector fields that take f to a multiple of f, or if `point` is not NULL, minimal ones near it.
/// Fields: `fields`, each a list of its coefficients; with a point also `point` and `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_logarithmic_fields(
    arena: *mut holo_arena,
    f: holo_poly,
    point: *const holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        Ok(f.logarithmic_fields(context, optional_point(arena, f.ring(), point)?.as_deref())?)
    })
}

/// For a primary ideal of any dimension. Fields: `operators`, which take exactly its elements into `prime`;
/// `multiplicity`, their number; `independent`, the variables by which they do not differentiate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_noetherian_operators(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.noetherian_operators(context)?))
}

/// The b-function of an ideal, or its local one if `point` is not NULL. The roots are not shifted by the codimension.
/// Methods and fields are those of `holo_bfunction`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ideal_bfunction(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    point: *const holo_value,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ideal = arena.get(ideal)?;
        Ok(ideal.bfunction_at(context, optional_point(arena, ideal.ring(), point)?.as_deref(), choice(method)?)?)
    })
}

/// The b(s1..sk) with P f_1..f_k f^s = b f^s for some operator P. Fields: `exponents`, the names of the s_j;
/// `generators`, an ideal of the ring that has those as its variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_bernstein_sato_ideal(
    arena: *mut holo_arena,
    ring: holo_ring,
    factors: *const holo_poly,
    count: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ring)?.bernstein_sato_ideal(context, &arena.get_all(factors, count)?)?)
    })
}

/// Fields: `jumping_numbers`, those above 0 and up to the number `up_to`; `ideals`, the multiplier ideal at each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_multiplier_ideals(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    up_to: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ideal)?.multiplier_ideals(context, &number(&arena.get(up_to)?)?)?)
    })
}

/// The residue at a point of a form that may hold exp, log, roots, powers, and trigonometric and hyperbolic functions,
/// as in "cot(pi*z)", "z^2", "0". The denominators and the point are lists. Fields: those of `holo_residue_at`, and
/// `symbols` if the ring of the result has further parameters for values such as pi.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_germ_residue(
    arena: *mut holo_arena,
    ring: holo_ring,
    numerator: *const c_char,
    denominators: *const c_char,
    point: *const c_char,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ring)?.germ_residue(
            context,
            text(numerator)?,
            text(denominators)?,
            text(point)?,
            choice(method)?,
        )?)
    })
}

/// The same as `holo_singularity` for such a function and point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_germ_singularity(
    arena: *mut holo_arena,
    ring: holo_ring,
    f: *const c_char,
    point: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ring)?.germ_singularity(context, text(f)?, text(point)?)?))
}

/// The Jeffrey-Kirwan residue of a polynomial over affine factors, summed over all their points. `covector` is a list
/// of numbers. Field: `value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_jeffrey_kirwan(
    arena: *mut holo_arena,
    numerator: holo_poly,
    factors: *const holo_poly,
    count: usize,
    covector: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let numerator = arena.get(numerator)?;
        let covector: Option<Vec<_>> =
            arena.coordinates(numerator.ring(), covector)?.iter().map(|entry| entry.constant()).collect();
        let covector = covector.ok_or_else(|| Failure::argument("the covector must hold numbers"))?;
        Ok(numerator.ring().jeffrey_kirwan(context, &numerator, &arena.get_all(factors, count)?, &covector)?)
    })
}

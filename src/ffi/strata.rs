//! Families of singularities.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::call::{compute, text};
use super::handle::{holo_poly, holo_value};
use super::status::holo_status;
use crate::StrataOptions;
use crate::control::Error;

/// The singularity of f at a point, for all values of the parameters. Fields: `cells`, each with the polynomials `zero`
/// and `nonzero`, `isolated`, and if so `milnor`, `tjurina`, `quasi_homogeneous`, `monomials` and `roots`; `generic`, those
/// for almost all values. With one parameter there are also `multiplicities`, and `strata` has a record for each
/// irreducible `condition` at whose roots something differs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_stratify(
    arena: *mut holo_arena,
    f: holo_poly,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        Ok(f.stratify_at(context, &arena.coordinates(f.ring(), point)?)?)
    })
}

/// The same by some invariants, as in "tjurina, roots", or with "" by those. Two lists of polynomials in the parameters
/// restrict the family: each of `equations` must vanish, and none of `excluded`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_stratify_by(
    arena: *mut holo_arena,
    f: holo_poly,
    point: holo_value,
    by: *const c_char,
    equations: holo_value,
    excluded: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        let [point, equations, excluded] = [point, equations, excluded].map(|list| arena.coordinates(f.ring(), list));
        let options = StrataOptions { equations: equations?, excluded: excluded?, ..StrataOptions::default() };
        Ok(f.stratify_by(context, &point?, &options.by_names(text(by)?)?)?)
    })
}

/// Of a stratification, the cell that holds these values: a list with a number for each parameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_cell_at(
    arena: *mut holo_arena,
    strata: holo_value,
    values: holo_value,
    cell: *mut holo_value,
) -> holo_status {
    compute(arena, cell, |arena, context| {
        let strata = &arena.object(strata)?.value;
        let ring = strata.result_ring().ok_or_else(|| Error::invalid("only a result of stratify has cells"))?;
        let found = strata.with_cell_at(context, &arena.coordinates(ring, values)?)?;
        Ok(found.field("cell").cloned().ok_or_else(|| Error::internal("a cell was lost"))?)
    })
}

//! Solutions, closures and duals of D-modules, GKZ systems, and cohomology with coefficients or with support.

use std::ffi::{c_char, c_int};

use super::arena::holo_arena;
use super::call::{array, choice, compute};
use super::handle::{holo_ideal, holo_module, holo_poly, holo_ring, holo_value};
use super::status::holo_status;

/// The same as `holo_power_annihilator` for the operators with at most `order` derivatives in each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_power_annihilator_up_to(
    arena: *mut holo_arena,
    ring: holo_ring,
    factors: *const holo_poly,
    count: usize,
    order: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(ring)?.power_annihilator_up_to(context, &arena.get_all(factors, count)?, Some(order))?)
    })
}

/// The rational solutions of a module of finite rank, or if `polynomial` is not 0 the polynomial ones. Fields:
/// `dimension`; `basis`, of functions, or with several generators of lists of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_module_rational_solutions(
    arena: *mut holo_arena,
    module: holo_module,
    polynomial: c_int,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(module)?.rational_solutions(context, polynomial != 0)?))
}

/// The operators that have a multiple by a polynomial among the relations of a module of finite rank. Field:
/// `operators`, which generate them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_module_weyl_closure(
    arena: *mut holo_arena,
    module: holo_module,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(module)?.weyl_closure(context)?))
}

/// The dual of a holonomic module. Fields: `generators`, their number; `module`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_module_dual(
    arena: *mut holo_arena,
    module: holo_module,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(module)?.holonomic_dual(context)?))
}

/// The GKZ system of a matrix with a column for each variable, whose `count` entries are listed row after row. `beta`
/// is a list with a number or a function of the parameters for each row. Field: `module`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_gkz(
    arena: *mut holo_arena,
    ring: holo_ring,
    matrix: *const i64,
    count: usize,
    beta: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ring = arena.get(ring)?;
        let rows: Vec<_> = array(matrix, count)?.chunks(ring.variables().len()).map(<[i64]>::to_vec).collect();
        Ok(ring.gkz_system(context, &rows, &arena.coordinates(&ring, beta)?)?)
    })
}

/// The de Rham cohomology with coefficients in a module, where `count` polynomials do not vanish. There it must be
/// holonomic. Methods: "resolution", "graded". Fields: `betti`, from degree 0 up; `forms`, a basis of the top group,
/// each with a function for each generator; `method`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_module_derham(
    arena: *mut holo_arena,
    module: holo_module,
    poles: *const holo_poly,
    count: usize,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(module)?.de_rham(context, &arena.get_all(poles, count)?, choice(method)?)?)
    })
}

/// The same for the flat connection d_i e = A_i e, away from its poles and from the zeros of `excluded`, if that is not
/// NULL. The `count` entries are those of a square matrix for each variable, row after row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_connection_derham(
    arena: *mut holo_arena,
    ring: holo_ring,
    entries: *const holo_poly,
    count: usize,
    excluded: *const holo_poly,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let (entries, excluded) =
            (arena.get_all(entries, count)?, arena.get_all(excluded, usize::from(!excluded.is_null()))?);
        Ok(arena.get(ring)?.connection_de_rham(context, &entries, &excluded, choice(method)?)?)
    })
}

/// Field: `betti`, the Betti numbers of the complement of the common zeros, from degree 0 up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_complement_betti(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ideal)?.complement_betti(context)?))
}

/// The local cohomology with support in the common zeros, of a holonomic module, or if `module` is NULL of the
/// polynomials. Fields: `degrees`, in which it is not zero; `modules`, one for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_local_cohomology(
    arena: *mut holo_arena,
    support: holo_ideal,
    module: *const holo_module,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let module = arena.get_all(module, usize::from(!module.is_null()))?;
        Ok(arena.get(support)?.local_cohomology(context, module.first())?)
    })
}

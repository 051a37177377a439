//! Integration and restriction.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::call::{choice, compute, optional_text, text};
use super::handle::{holo_module, holo_value};
use super::status::holo_status;

/// The integral of a holonomic module over the variables that `over` lists, as in "x, y". Methods: "resolution",
/// "graded", "reduction". Fields: `over`; `method`; if no variable stays, `dimensions` in the degrees 0, -1, .. and
/// `masters`, a basis in degree 0; otherwise `rank`, the holonomic rank in degree 0, and for one generator and one
/// variable that stays `operator`, of least order. Reduction adds `masters`, and where there is no operator
/// `matrices`, as for `holo_connection`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_integrate(
    arena: *mut holo_arena,
    module: holo_module,
    over: *const c_char,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(module)?.integrate(context, text(over)?, choice(method)?)?))
}

/// The same for the restriction of those variables to a point, which is the origin if the list is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_restrict(
    arena: *mut holo_arena,
    module: holo_module,
    over: *const c_char,
    point: holo_value,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let module = arena.get(module)?;
        Ok(module.restrict_at(context, text(over)?, &arena.coordinates(module.ring(), point)?, choice(method)?)?)
    })
}

/// The integral in the degrees 0, -1, ... Fields: `ranks`; `cycles`, for each degree generators in that term of the
/// resolution, which are a basis if no variable stays; otherwise `modules`, their presentations, and `ideal`, the
/// relations among the classes of the given generators; `shifts` and `maps`, the resolution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_integration_modules(
    arena: *mut holo_arena,
    module: holo_module,
    over: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(module)?.integration_modules(context, text(over)?)?))
}

/// The same for the restriction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_restriction_modules(
    arena: *mut holo_arena,
    module: holo_module,
    over: *const c_char,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let module = arena.get(module)?;
        Ok(module.restriction_modules_at(context, text(over)?, &arena.coordinates(module.ring(), point)?)?)
    })
}

/// Master integrals and their differential equations. With `over` NULL or empty, the Pfaffian system of the module.
/// Masters, which are chosen if none is given, and targets are operators or lists of them; for the module of a
/// function they may be rational functions that multiply it. Fields: `rank`; `masters`; `matrices`, for each variable
/// that stays one whose row i holds the coordinates of the derivative of master i; `coordinates`, those of each
/// target, if there is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_connection(
    arena: *mut holo_arena,
    module: holo_module,
    over: *const c_char,
    masters: *const holo_value,
    master_count: usize,
    targets: *const holo_value,
    target_count: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let (masters, targets) = (arena.get_all(masters, master_count)?, arena.get_all(targets, target_count)?);
        Ok(arena.get(module)?.connection(context, optional_text(over)?, &masters, &targets)?)
    })
}

/// Where one variable stays: `operator`, the L of least order, and `certificate`, a C_i for each variable of
/// integration with L u = sum of d_i(C_i u). For a function the C_i are rational functions. Otherwise they are
/// operators, to be divided from the left by `denominator`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_certificate(
    arena: *mut holo_arena,
    module: holo_module,
    over: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(module)?.certificate(context, text(over)?)?))
}

//! Periods and Feynman integrals.

use std::ffi::{c_char, c_int};

use super::arena::holo_arena;
use super::call::{compute, optional_text, text};
use super::handle::{holo_module, holo_poly, holo_value};
use super::status::holo_status;
use crate::{Graph, PeriodOptions};

/// The integral of an integrand over the variables that `over` lists, in the cohomology of the complement of its
/// singularities. `limits` is NULL for closed cycles, or ranges as in "0..1, 0..oo", one for each variable or one for
/// all. If one variable stays, the fields are `operator`, `operator_order` and `order_proved`; with limits also
/// `inhomogeneous_operator` and `boundary_terms`; `certificate` if that is not 0; and `series` with so many
/// coefficients. Otherwise they are those of `holo_period_masters`. `rank`, `spans` and `rank_proved` are always there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_period(
    arena: *mut holo_arena,
    integrand: holo_module,
    over: *const c_char,
    limits: *const c_char,
    certificate: c_int,
    series: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let integrand = arena.get(integrand)?;
        let limits = integrand.ring().limits(context, optional_text(limits)?)?;
        let options = PeriodOptions { limits, certificate: certificate != 0, series, ..Default::default() };
        Ok(integrand.period(context, text(over)?, &options)?)
    })
}

/// The same integral by its master integrals, which are chosen if none is given. Masters and targets are functions that
/// multiply the integrand. Fields: `rank`; `rank_proved`; `masters`; `matrices`, for each variable that stays one whose
/// row i holds the coordinates of the derivative of master i; `coordinates`, those of each target, if there is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_period_masters(
    arena: *mut holo_arena,
    integrand: holo_module,
    over: *const c_char,
    limits: *const c_char,
    masters: *const holo_poly,
    master_count: usize,
    targets: *const holo_poly,
    target_count: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let (masters, targets) = (arena.get_all(masters, master_count)?, arena.get_all(targets, target_count)?);
        let integrand = arena.get(integrand)?;
        let limits = integrand.ring().limits(context, optional_text(limits)?)?;
        let options = PeriodOptions { limits, connection: true, masters, targets, ..Default::default() };
        Ok(integrand.period(context, text(over)?, &options)?)
    })
}

/// `holo_period` for the sum of the constant terms of the powers (t G)^k of a Laurent polynomial G. The variable t is
/// the one of its ring that does not occur in it, or else a new one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_constant_terms(
    arena: *mut holo_arena,
    laurent: holo_poly,
    series: usize,
    result: *mut holo_value,
) -> holo_status {
    let options = PeriodOptions { series, ..Default::default() };
    compute(arena, result, |arena, context| Ok(arena.get(laurent)?.constant_terms(context, "", &options)?))
}

/// The same for the diagonal of a rational function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_diagonal(
    arena: *mut holo_arena,
    function: holo_poly,
    series: usize,
    result: *mut holo_value,
) -> holo_status {
    let options = PeriodOptions { series, ..Default::default() };
    compute(arena, result, |arena, context| Ok(arena.get(function)?.diagonal(context, "", &options)?))
}

/// `holo_period` for a Feynman graph, over its Feynman parameters from 0 to infinity, or if `cut` is not 0 over closed
/// cycles. `edges` lists the vertices of each, as in "1-2, 2-3". The lists hold numbers or polynomials of the ring of
/// `dimension`, and may be empty: a squared mass and a power for each edge; for each vertex the momentum that flows in,
/// whose names are variables; and polynomials that vanish, such as (p1+p2)^2 - s. `symanzik` has U and F.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_graph_period(
    arena: *mut holo_arena,
    edges: *const c_char,
    dimension: holo_poly,
    squared_masses: holo_value,
    powers: holo_value,
    momenta: holo_value,
    kinematics: holo_value,
    cut: c_int,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let mut graph = Graph::new(Graph::parse_edges(text(edges)?)?, arena.get(dimension)?);
        let list = |list: holo_value| arena.coordinates(graph.dimension.ring(), list);
        (graph.squared_masses, graph.powers, graph.momenta, graph.kinematics) =
            (list(squared_masses)?, list(powers)?, list(momenta)?, list(kinematics)?);
        Ok(graph.period(context, cut != 0, &PeriodOptions::default())?)
    })
}

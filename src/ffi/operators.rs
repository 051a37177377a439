//! Differential operators, and the jobs on annihilators.

use std::ffi::{c_char, c_int};

use super::arena::holo_arena;
use super::call::{choice, compute, create, output, text};
use super::handle::{holo_class, holo_ideal, holo_operator, holo_poly, holo_ring, holo_value};
use super::status::holo_status;

/// Reads an operator, in which "dx" is the derivative by x. Products are compositions, so "dx*(x)" is "x*dx + 1".
/// Asir prints "dx*x" for "x*dx", so that is refused unless the ring is from `holo_ring_with_dialect`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_parse(
    arena: *mut holo_arena,
    ring: holo_ring,
    source: *const c_char,
    result: *mut holo_operator,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(ring)?.operator(context, text(source)?)?))
}

/// The commutative ring of the variables and then their derivatives, in which the terms and symbols of operators
/// live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_with_derivatives(
    arena: *mut holo_arena,
    ring: holo_ring,
    result: *mut holo_ring,
) -> holo_status {
    create(arena, result, |arena| Ok(arena.get(ring)?.with_derivatives()?))
}

/// Makes the operator on `ring` with the terms of a polynomial of that ring, each variable left of each derivative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_new(
    arena: *mut holo_arena,
    ring: holo_ring,
    terms: holo_poly,
    result: *mut holo_operator,
) -> holo_status {
    create(arena, result, |arena| Ok(arena.get(ring)?.operator_from_terms(&arena.get(terms)?)?))
}

/// That polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_terms(
    arena: *mut holo_arena,
    p: holo_operator,
    terms: *mut holo_poly,
) -> holo_status {
    create(arena, terms, |arena| Ok(arena.get(p)?.terms()?))
}

/// The ring on which an operator acts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_ring(
    arena: *mut holo_arena,
    p: holo_operator,
    ring: *mut holo_ring,
) -> holo_status {
    create(arena, ring, |arena| Ok(arena.get(p)?.ring().clone()))
}

/// The highest number of derivatives in a term. That of zero is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_order(arena: *mut holo_arena, p: holo_operator, order: *mut u64) -> holo_status {
    output(arena, order, |arena| Ok(arena.get(p)?.order().into()))
}

/// The terms of that order, as a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_symbol(
    arena: *mut holo_arena,
    p: holo_operator,
    symbol: *mut holo_poly,
) -> holo_status {
    create(arena, symbol, |arena| Ok(arena.get(p)?.symbol()?))
}

/// P + Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_add(
    arena: *mut holo_arena,
    p: holo_operator,
    q: holo_operator,
    result: *mut holo_operator,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.add(context, &arena.get(q)?)?))
}

/// PQ, in which Q acts first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_multiply(
    arena: *mut holo_arena,
    p: holo_operator,
    q: holo_operator,
    result: *mut holo_operator,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.multiply(context, &arena.get(q)?)?))
}

/// PQ - QP.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_commutator(
    arena: *mut holo_arena,
    p: holo_operator,
    q: holo_operator,
    result: *mut holo_operator,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.commutator(context, &arena.get(q)?)?))
}

/// The formal adjoint: products are reversed, and each dx becomes -dx.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_adjoint(
    arena: *mut holo_arena,
    p: holo_operator,
    result: *mut holo_operator,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.adjoint(context)?))
}

/// The Fourier transform: each x becomes -dx, and each dx becomes x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_fourier(
    arena: *mut holo_arena,
    p: holo_operator,
    result: *mut holo_operator,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.fourier(context)?))
}

/// The value of an operator on a polynomial or a quotient.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_apply(
    arena: *mut holo_arena,
    p: holo_operator,
    poly: holo_poly,
    result: *mut holo_poly,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.apply(context, &arena.get(poly)?)?))
}

/// The value of an operator on a class, from one side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_act(
    arena: *mut holo_arena,
    p: holo_operator,
    sigma: holo_class,
    side: *const c_char,
    result: *mut holo_class,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.act(context, &arena.get(sigma)?, choice(side)?)?))
}

/// The matrix of an operator on the quotient by a zero-dimensional ideal that it preserves. Fields as for
/// `holo_multiplication_matrix`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_operator_matrix(
    arena: *mut holo_arena,
    p: holo_operator,
    ideal: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(p)?.matrix(context, &arena.get(ideal)?, choice(order)?)?))
}

/// Generators of the ideal that the annihilators of a class up to `max_order` generate, or if that is negative, of
/// its whole annihilator.
///
/// Fields: `point`; `class`; `side`; `operators`, by ascending heads, none a multiple of another; `multiplicities`,
/// for each order k from 0 the number of independent classes that the annihilators up to order k kill, as far as the
/// first 1; `complete`, whether that 1 was reached, so that the operators generate the whole annihilator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_annihilator(
    arena: *mut holo_arena,
    sigma: holo_class,
    max_order: c_int,
    side: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(sigma)?.annihilator(context, max_order.try_into().ok(), choice(side)?)?)
    })
}

/// Whether an operator lies in that ideal. Fields: `member`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_annihilator_contains(
    arena: *mut holo_arena,
    p: holo_operator,
    sigma: holo_class,
    max_order: c_int,
    side: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(arena.get(sigma)?.annihilator_contains(context, &arena.get(p)?, max_order.try_into().ok(), choice(side)?)?)
    })
}

/// The classes at a point, of degree at most `max_degree`, that all the operators kill. If `max_degree` is negative
/// there is no bound, and the operators of order 0 must have an isolated zero there. Fields: `point`; `dimension`;
/// `classes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_solve_operators(
    arena: *mut holo_arena,
    ring: holo_ring,
    operators: *const holo_operator,
    count: usize,
    point: holo_value,
    max_degree: c_int,
    side: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let (ring, operators) = (arena.get(ring)?, arena.get_all(operators, count)?);
        Ok(ring.solve_operators_at(
            context,
            &operators,
            &arena.coordinates(&ring, point)?,
            max_degree.try_into().ok(),
            choice(side)?,
        )?)
    })
}

/// In one variable: the generators of the annihilator of [1/f], or if `factor` is not NULL, of its part on the roots
/// of that. Fields: `P`, of order 1; `Q`, of order 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_univariate_annihilator(
    arena: *mut holo_arena,
    denominator: holo_ideal,
    factor: *const holo_poly,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let factor = factor.as_ref().map(|&factor| arena.get(factor)).transpose()?;
        Ok(arena.get(denominator)?.univariate_annihilator(context, factor.as_ref())?)
    })
}

/// The first-order annihilators of [1/(f_1 .. f_n)] on each component of a site, by the method "l" (the default) or
/// "r".
///
/// Fields: `method`; `components`, records with `points`, `multiplicity`, `location` and `point` as for
/// `holo_residues`; `monomials`, the standard ones; `operators`, a basis; bases of the spaces `H`, `E_J`, `E_L` and
/// `E_K`; and the dimensions `dim_L`, `dim_H` and `dim_EL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_first_order(
    arena: *mut holo_arena,
    denominators: holo_ideal,
    site: *const holo_value,
    order: *const c_char,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let denominators = arena.get(denominators)?;
        Ok(denominators.first_order(
            context,
            &arena.site(denominators.ring(), site)?,
            choice(order)?,
            choice(method)?,
        )?)
    })
}

/// The residues on a site by the method "l", "r", "remedy" or "higher_order" (the default), and how they were found.
///
/// Fields: `method`; `components`, records with `points`, `multiplicity`, `location`, `point` and `residue` as for
/// `holo_residues`, and `value` at a rational pole; `denominators`, which the remedy may have raised to powers; `g`,
/// the numerator for them, reduced; and `g_J`, `operator` and `phi`. Here g is g_J plus the adjoint of the operator
/// applied to phi, the operator kills the class, and g_J is a reduced multiple of the Jacobian.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_residue_decomposition(
    arena: *mut holo_arena,
    numerator: holo_poly,
    denominators: holo_ideal,
    site: *const holo_value,
    order: *const c_char,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let denominators = arena.get(denominators)?;
        Ok(denominators.residue_decomposition(
            context,
            &arena.get(numerator)?,
            &arena.site(denominators.ring(), site)?,
            choice(order)?,
            choice(method)?,
        )?)
    })
}

//! Functions from their parts.

use super::arena::holo_arena;
use super::call::compute;
use super::handle::{holo_ring, holo_value};
use super::status::holo_status;

/// The sum of some functions of a ring. Each is a number, a polynomial, a quotient, or the module of an integrand. The
/// result is a polynomial or a quotient if it is rational, and otherwise such a module. As a text does, it remembers
/// what was divided by, even if that cancels. Integrands can be added if they differ by rational factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_function_sum(
    arena: *mut holo_arena,
    ring: holo_ring,
    terms: *const holo_value,
    count: usize,
    sum: *mut holo_value,
) -> holo_status {
    compute(arena, sum, |arena, context| Ok(arena.get(ring)?.sum_of(context, &arena.get_all(terms, count)?)?))
}

/// The product of such functions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_function_product(
    arena: *mut holo_arena,
    ring: holo_ring,
    factors: *const holo_value,
    count: usize,
    product: *mut holo_value,
) -> holo_status {
    compute(arena, product, |arena, context| {
        Ok(arena.get(ring)?.product_of(context, &arena.get_all(factors, count)?)?)
    })
}

/// A power of such a function. The exponent is a number, or a linear polynomial in the parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_function_power(
    arena: *mut holo_arena,
    ring: holo_ring,
    base: holo_value,
    exponent: holo_value,
    power: *mut holo_value,
) -> holo_status {
    compute(arena, power, |arena, context| {
        Ok(arena.get(ring)?.power_of(context, &arena.get(base)?, &arena.get(exponent)?)?)
    })
}

/// The exponential of a rational function, as such a function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_function_exp(
    arena: *mut holo_arena,
    ring: holo_ring,
    argument: holo_value,
    exponential: *mut holo_value,
) -> holo_status {
    compute(arena, exponential, |arena, context| Ok(arena.get(ring)?.exponential_of(context, &arena.get(argument)?)?))
}

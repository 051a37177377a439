//! Rings and polynomials.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::call::{array, c_text, compute, create, output, text};
use super::handle::{holo_poly, holo_ring};
use super::numbers::{Export, holo_rational};
use super::status::{Failure, Outcome, holo_status};
use crate::Ring;

/// A polynomial as terms.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_terms {
    /// The number of terms, which is 0 for zero.
    pub count: usize,
    /// For each term in turn, one exponent for each variable of the ring.
    pub exponents: *const u32,
    /// One for each term.
    pub coefficients: *const holo_rational,
}

/// Makes the ring with these variables in this order, as in "x, y". Rings with the same variables are
/// interchangeable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_new(
    arena: *mut holo_arena,
    variables: *const c_char,
    ring: *mut holo_ring,
) -> holo_status {
    compute(arena, ring, |_, _| Ok(Ring::parse(text(variables)?)?))
}

/// Makes a ring that is interchangeable with this one, and reads text by the rules of one system where systems differ:
/// "asir", "julia", "latex", "macaulay2", "maple", "mathematica", "sage", "singular" or "sympy".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_with_dialect(
    arena: *mut holo_arena,
    ring: holo_ring,
    dialect: *const c_char,
    result: *mut holo_ring,
) -> holo_status {
    create(arena, result, |arena| Ok(arena.get(ring)?.with_dialect(text(dialect)?)?))
}

/// The number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_size(arena: *mut holo_arena, ring: holo_ring, count: *mut usize) -> holo_status {
    output(arena, count, |arena| Ok(arena.get(ring)?.variables().len()))
}

/// The name of a variable, counted from 0. It lives as long as the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_ring_variable(
    arena: *mut holo_arena,
    ring: holo_ring,
    index: usize,
    name: *mut *const c_char,
) -> holo_status {
    output(arena, name, |arena| {
        let variables = arena.get(ring)?;
        let object = arena.object(ring)?;
        let names = object.names.get_or_init(|| variables.variables().iter().cloned().map(c_text).collect());
        Ok(names.get(index).ok_or_else(|| Failure::argument("the ring has no variable with that index"))?.as_ptr())
    })
}

/// Reads a polynomial or a rational function, as any of the usual systems or LaTeX spell it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_poly_parse(
    arena: *mut holo_arena,
    ring: holo_ring,
    source: *const c_char,
    poly: *mut holo_poly,
) -> holo_status {
    compute(arena, poly, |arena, context| Ok(arena.get(ring)?.function(context, text(source)?)?))
}

/// Makes the sum of some terms. They may come in any order, repeat a monomial, or be zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_poly_new(
    arena: *mut holo_arena,
    ring: holo_ring,
    terms: *const holo_terms,
    poly: *mut holo_poly,
) -> holo_status {
    compute(arena, poly, |arena, context| {
        let (ring, terms) = (arena.get(ring)?, array(terms, 1)?[0]);
        let variables = ring.variables().len() + ring.parameters().len();
        let exponents = array(terms.exponents, terms.count.saturating_mul(variables))?.chunks(variables);
        let pairs = exponents
            .zip(array(terms.coefficients, terms.count)?)
            .map(|(exponents, coefficient)| Ok((exponents, coefficient.read()?)));
        Ok(ring.polynomial(context, &pairs.collect::<Outcome<Vec<_>>>()?)?)
    })
}

/// The terms of a polynomial, the leading one first. They live as long as the handle. A quotient has none: take its
/// numerator and denominator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_poly_terms(
    arena: *mut holo_arena,
    poly: holo_poly,
    terms: *mut holo_terms,
) -> holo_status {
    output(arena, terms, |arena| {
        let (function, object) = (arena.get(poly)?, arena.object(poly)?);
        let export = match object.export.get() {
            Some(export) => export,
            None => arena.subject_to_settings(|context| {
                let found = function.terms(context)?;
                let exponents = found.iter().flat_map(|term| term.0.iter().copied()).collect();
                let export = Export::new(exponents, found.iter().map(|term| &term.1));
                Ok(object.export.get_or_init(|| export))
            })?,
        };
        Ok(holo_terms {
            count: export.numbers.len(),
            exponents: export.exponents.as_ptr(),
            coefficients: export.numbers.as_ptr(),
        })
    })
}

/// Makes the quotient of two polynomials or quotients, in lowest terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_poly_divide(
    arena: *mut holo_arena,
    dividend: holo_poly,
    divisor: holo_poly,
    quotient: *mut holo_poly,
) -> holo_status {
    compute(arena, quotient, |arena, context| Ok(arena.get(dividend)?.divide(context, &arena.get(divisor)?)?))
}

/// The numerator of a quotient. That of a polynomial is the polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_poly_numerator(
    arena: *mut holo_arena,
    poly: holo_poly,
    numerator: *mut holo_poly,
) -> holo_status {
    create(arena, numerator, |arena| Ok(arena.get(poly)?.parts().0))
}

/// The denominator of a quotient, with coprime integer coefficients. That of a polynomial is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_poly_denominator(
    arena: *mut holo_arena,
    poly: holo_poly,
    denominator: *mut holo_poly,
) -> holo_status {
    create(arena, denominator, |arena| Ok(arena.get(poly)?.parts().1))
}

/// The ring of a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_poly_ring(arena: *mut holo_arena, poly: holo_poly, ring: *mut holo_ring) -> holo_status {
    create(arena, ring, |arena| Ok(arena.get(poly)?.ring().clone()))
}

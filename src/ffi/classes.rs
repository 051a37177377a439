//! Local cohomology classes, and the jobs that give them.

use std::ffi::{c_char, c_int};

use super::arena::holo_arena;
use super::call::{choice, compute, create, text};
use super::handle::{holo_class, holo_ideal, holo_poly, holo_ring, holo_value};
use super::status::holo_status;
use crate::{Function, Value};

/// Reads a class at a point: as fractions such as "[1/(x*y^2)] - 3*[1/(x^2*y)]", or as the polynomial of its terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_parse(
    arena: *mut holo_arena,
    ring: holo_ring,
    point: holo_value,
    source: *const c_char,
    result: *mut holo_class,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ring = arena.get(ring)?;
        Ok(ring.class_at(context, &arena.coordinates(&ring, point)?, text(source)?)?)
    })
}

/// Makes the class at a point in which each x^a of a polynomial stands for [1/(x - point)^(a+1)].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_new(
    arena: *mut holo_arena,
    point: holo_value,
    terms: holo_poly,
    result: *mut holo_class,
) -> holo_status {
    create(arena, result, |arena| {
        let terms = arena.get(terms)?;
        Ok(terms.ring().class_from_terms_at(&arena.coordinates(terms.ring(), point)?, &terms)?)
    })
}

/// That polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_terms(
    arena: *mut holo_arena,
    sigma: holo_class,
    terms: *mut holo_poly,
) -> holo_status {
    create(arena, terms, |arena| Ok(arena.get(sigma)?.terms()))
}

/// The point of a class, as a list of numbers, or of polynomials in the parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_point(
    arena: *mut holo_arena,
    sigma: holo_class,
    point: *mut holo_value,
) -> holo_status {
    create(arena, point, |arena| {
        let scalar =
            |coordinate: &Function| coordinate.constant().map_or(Value::Function(coordinate.clone()), Value::Number);
        Ok(Value::List(arena.get(sigma)?.coordinates().iter().map(scalar).collect()))
    })
}

/// The sum of two classes at the same point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_add(
    arena: *mut holo_arena,
    first: holo_class,
    second: holo_class,
    sum: *mut holo_class,
) -> holo_status {
    compute(arena, sum, |arena, context| Ok(arena.get(first)?.add(context, &arena.get(second)?)?))
}

/// The product of a class and a polynomial, or a quotient that is finite at its point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_multiply(
    arena: *mut holo_arena,
    poly: holo_poly,
    sigma: holo_class,
    product: *mut holo_class,
) -> holo_status {
    compute(arena, product, |arena, context| Ok(arena.get(sigma)?.multiply(context, &arena.get(poly)?)?))
}

/// The residue of that product: a number, or a function of the parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_pair(
    arena: *mut holo_arena,
    poly: holo_poly,
    sigma: holo_class,
    number: *mut holo_value,
) -> holo_status {
    compute(arena, number, |arena, context| Ok(arena.get(sigma)?.residue(context, &arena.get(poly)?)?))
}

/// The classes at an isolated zero that an ideal kills. Fields: `point`; `multiplicity`; `classes`, their echelon
/// basis by ascending heads in deglex order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_dual_basis(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ideal = arena.get(ideal)?;
        Ok(ideal.dual_basis_at(context, &arena.coordinates(ideal.ring(), point)?)?)
    })
}

/// The primary component at an isolated zero. Fields: `point`; `order`; `multiplicity`; `monomials`, the standard
/// ones; `basis`, its reduced Groebner basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_primary_component(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    point: holo_value,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ideal = arena.get(ideal)?;
        Ok(ideal.primary_component_at(context, &arena.coordinates(ideal.ring(), point)?, choice(order)?)?)
    })
}

/// The reduced standard basis at an isolated zero, in which the lowest terms in x - point lead, in deglex order.
/// Fields: `point`; `multiplicity`; `monomials`, the standard ones in x - point; `basis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_standard_basis(
    arena: *mut holo_arena,
    ideal: holo_ideal,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ideal = arena.get(ideal)?;
        Ok(ideal.standard_basis_at(context, &arena.coordinates(ideal.ring(), point)?)?)
    })
}

/// The normal form modulo that basis. Fields: `point`; `value`; `member`, whether the polynomial lies in the ideal
/// near the point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_local_normal_form(
    arena: *mut holo_arena,
    poly: holo_poly,
    ideal: holo_ideal,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let ideal = arena.get(ideal)?;
        Ok(ideal.local_normal_form_at(context, &arena.get(poly)?, &arena.coordinates(ideal.ring(), point)?)?)
    })
}

/// Invariants of f at a point. Fields: `point`; `milnor`; `tjurina`; `quasi_homogeneous`, in some coordinates; and if
/// `annihilators` is not 0, `multiplicities` as for `holo_annihilator`, for a generator of the Jacobian ideal's
/// classes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_singularity(
    arena: *mut holo_arena,
    f: holo_poly,
    point: holo_value,
    annihilators: c_int,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        Ok(f.singularity_at(context, &arena.coordinates(f.ring(), point)?, annihilators != 0)?)
    })
}

/// A generator of the classes at a point that the partial derivatives of f kill. Fields: `point`; `class`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_jacobian_class(
    arena: *mut holo_arena,
    f: holo_poly,
    point: holo_value,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let f = arena.get(f)?;
        Ok(f.jacobian_class_at(context, &arena.coordinates(f.ring(), point)?)?)
    })
}

/// The class [1/(f_1 .. f_n)] expanded at a point, by the method "bezoutian" or "transformation".
/// Fields: `method`; `point`; `multiplicity`; `class`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_local_class(
    arena: *mut holo_arena,
    denominators: holo_ideal,
    point: holo_value,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let denominators = arena.get(denominators)?;
        Ok(denominators.local_class_at(context, &arena.coordinates(denominators.ring(), point)?, choice(method)?)?)
    })
}

/// The part of that class on each set of conjugate points. Fields: `components`, records with `points`,
/// `multiplicity`, `location` and `point` as for `holo_residues`; `idempotent`, the e for which the part is [e/(f_1
/// .. f_n)]; `terms`, records with `exponents` a and the `coefficient` N, where N(t) / q'(t) multiplies [1/(x -
/// x(t))^(a+1)]; and at a single point `class`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_class_parts(
    arena: *mut holo_arena,
    denominators: holo_ideal,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.get(denominators)?.class_parts(context)?))
}

/// Biorthogonal bases on a site, by the method "bezoutian", or by operators: "l", "r" or "higher_order".
///
/// Fields: `method`; `order`; `monomials`, the standard b_i; `matrix`, the sums of the residues of b_i b_j;
/// `polynomials`, the d_j for which those of b_i d_j are 1 if i = j and otherwise 0; and at a single point
/// `classes`, the [d_j/(f_1 .. f_n)] expanded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_biorthogonal_bases(
    arena: *mut holo_arena,
    denominators: holo_ideal,
    site: *const holo_value,
    order: *const c_char,
    method: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let denominators = arena.get(denominators)?;
        Ok(denominators.biorthogonal_bases(
            context,
            &arena.site(denominators.ring(), site)?,
            choice(order)?,
            choice(method)?,
        )?)
    })
}

/// Hermite-Jacobi interpolation of one function, or of one for each component. Fields: `order`; `monomials`;
/// `residues`, for each monomial b the sum of those of b times the function; `value`, the combination of the
/// monomials that agrees with the function at each zero, to its multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_interpolate(
    arena: *mut holo_arena,
    functions: *const holo_poly,
    count: usize,
    denominators: holo_ideal,
    order: *const c_char,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        let functions = arena.get_all(functions, count)?;
        Ok(arena.get(denominators)?.interpolate(context, &functions, choice(order)?)?)
    })
}

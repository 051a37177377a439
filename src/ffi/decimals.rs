//! Decimal values.

use super::arena::holo_arena;
use super::call::compute;
use super::handle::holo_value;
use super::status::{Failure, holo_status};
use crate::Value;
use crate::api::decimal_parts;

/// The result of a residue or of `holo_solve` again, with decimal values to this many significant digits. Each is less
/// than one unit of its last digit from the truth.
///
/// Each component, or the result of `holo_solve`, gains `decimals`: for each point a record with `real`, which is
/// proved; `point`; and for a pole `residue`. A result with one rational `value` gains `decimal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_with_digits(
    arena: *mut holo_arena,
    exact: holo_value,
    digits: u32,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| Ok(arena.object(exact)?.value.with_digits(context, digits)?))
}

/// A decimal as a record of texts such as "-1.25e-7": `re`, and `im` unless the number is real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_decimal_parts(
    arena: *mut holo_arena,
    decimal: holo_value,
    parts: *mut holo_value,
) -> holo_status {
    compute(arena, parts, |arena, context| match &arena.object(decimal)?.value {
        Value::Decimal(decimal) => Ok(decimal_parts(context, decimal)?),
        _ => Err(Failure::handle("a value is not a decimal")),
    })
}

//! Reading values: kinds, lists, records, and text.

use std::ffi::c_char;

use super::arena::{holo_arena, lock};
use super::call::{array, c_text, choice, create, output, text};
use super::handle::{Handle, holo_class, holo_ideal, holo_module, holo_operator, holo_poly, holo_ring, holo_value};
use super::status::{Failure, Outcome, holo_status};
use super::table::Writing;
use crate::control::limits;
use crate::{Format, Record, Value};

/// What a value is. Later releases may add kinds.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum holo_kind {
    /// True or false: see `holo_as_count`.
    HOLO_KIND_BOOL = 0,
    /// A small natural number: see `holo_as_count`.
    HOLO_KIND_COUNT = 1,
    /// A rational number: see `holo_number_limbs`.
    HOLO_KIND_NUMBER = 2,
    /// A name: see `holo_to_text`.
    HOLO_KIND_TEXT = 3,
    /// See `holo_as_ring`.
    HOLO_KIND_RING = 4,
    /// See `holo_as_poly`.
    HOLO_KIND_POLY = 5,
    /// See `holo_as_ideal`.
    HOLO_KIND_IDEAL = 6,
    /// See `holo_length` and `holo_item`.
    HOLO_KIND_LIST = 7,
    /// See `holo_field`, or `holo_length`, `holo_field_name` and `holo_item`.
    HOLO_KIND_RECORD = 8,
    /// See `holo_as_operator`.
    HOLO_KIND_OPERATOR = 9,
    /// See `holo_as_class`.
    HOLO_KIND_CLASS = 10,
    /// See `holo_as_module`.
    HOLO_KIND_MODULE = 11,
    /// A small integer that may be negative: see `holo_as_integer`.
    HOLO_KIND_INTEGER = 12,
    /// A real or complex number, to some digits: see `holo_decimal_parts`.
    HOLO_KIND_DECIMAL = 13,
}

/// The kind of a value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_kind_of(arena: *mut holo_arena, value: holo_value, kind: *mut holo_kind) -> holo_status {
    output(arena, kind, |arena| {
        Ok(match arena.object(value)?.value {
            Value::Bool(_) => holo_kind::HOLO_KIND_BOOL,
            Value::Count(_) => holo_kind::HOLO_KIND_COUNT,
            Value::Integer(_) => holo_kind::HOLO_KIND_INTEGER,
            Value::Decimal(_) => holo_kind::HOLO_KIND_DECIMAL,
            Value::Number(_) => holo_kind::HOLO_KIND_NUMBER,
            Value::Text(_) => holo_kind::HOLO_KIND_TEXT,
            Value::Ring(_) => holo_kind::HOLO_KIND_RING,
            Value::Function(_) => holo_kind::HOLO_KIND_POLY,
            Value::Ideal(_) => holo_kind::HOLO_KIND_IDEAL,
            Value::Operator(_) => holo_kind::HOLO_KIND_OPERATOR,
            Value::Class(_) => holo_kind::HOLO_KIND_CLASS,
            Value::Module(_) => holo_kind::HOLO_KIND_MODULE,
            Value::List(_) => holo_kind::HOLO_KIND_LIST,
            Value::Record(_) => holo_kind::HOLO_KIND_RECORD,
        })
    })
}

/// A count, or 1 for true and 0 for false.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_count(arena: *mut holo_arena, value: holo_value, count: *mut u64) -> holo_status {
    output(arena, count, |arena| match arena.object(value)?.value {
        Value::Count(count) => Ok(count),
        Value::Bool(truth) => Ok(truth.into()),
        _ => Err(Failure::handle("a value is neither a count nor true or false")),
    })
}

/// A small integer that may be negative, such as a signature.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_integer(arena: *mut holo_arena, value: holo_value, integer: *mut i64) -> holo_status {
    output(arena, integer, |arena| match arena.object(value)?.value {
        Value::Integer(integer) => Ok(integer),
        _ => Err(Failure::handle("a value is not a small signed integer")),
    })
}

unsafe fn narrow<H: Handle>(arena: *mut holo_arena, value: holo_value, typed: *mut H) -> holo_status {
    output(arena, typed, |arena| arena.get(H::new(value.id)).map(|_| H::new(value.id)))
}

/// The same handle as a ring, if it is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_ring(arena: *mut holo_arena, value: holo_value, ring: *mut holo_ring) -> holo_status {
    narrow(arena, value, ring)
}

/// The same handle as a polynomial, if it is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_poly(arena: *mut holo_arena, value: holo_value, poly: *mut holo_poly) -> holo_status {
    narrow(arena, value, poly)
}

/// The same handle as an ideal, if it is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_ideal(
    arena: *mut holo_arena,
    value: holo_value,
    ideal: *mut holo_ideal,
) -> holo_status {
    narrow(arena, value, ideal)
}

/// The same handle as an operator, if it is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_operator(
    arena: *mut holo_arena,
    value: holo_value,
    p: *mut holo_operator,
) -> holo_status {
    narrow(arena, value, p)
}

/// The same handle as a class, if it is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_class(
    arena: *mut holo_arena,
    value: holo_value,
    sigma: *mut holo_class,
) -> holo_status {
    narrow(arena, value, sigma)
}

/// The same handle as a module, if it is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_as_module(
    arena: *mut holo_arena,
    value: holo_value,
    module: *mut holo_module,
) -> holo_status {
    narrow(arena, value, module)
}

/// The handle with this `id`, of whatever type, as a value: for instance to print a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn holo_value_of(id: u64) -> holo_value {
    holo_value { id }
}

/// A new handle in `arena` to an object of `source`. The two share the object, so an ideal keeps what has been computed
/// about it. Any thread may use `source` meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_share(
    arena: *mut holo_arena,
    source: *mut holo_arena,
    value: holo_value,
    shared: *mut holo_value,
) -> holo_status {
    create(arena, shared, |_| source.as_ref().ok_or_else(|| Failure::argument("the source is null"))?.get(value))
}

/// Printing and dropping a list recurse into it.
/// Lists share their items, so a few calls could make one that takes for ever to walk.
fn check_size(value: &Value, depth: usize, count: &mut usize) -> crate::Result<()> {
    let Value::List(items) = value else { return Ok(()) };
    *count += items.len();
    limits::LIST_DEPTH.check(depth)?;
    limits::ITEMS.check(*count)?;
    items.iter().try_for_each(|item| check_size(item, depth + 1, count))
}

/// Makes a list, such as a point from its coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_list_new(
    arena: *mut holo_arena,
    items: *const holo_value,
    count: usize,
    list: *mut holo_value,
) -> holo_status {
    create(arena, list, |arena| {
        limits::ITEMS.check(array(items, count)?.len())?;
        let list = Value::List(arena.get_all(items, count)?.into());
        Ok(check_size(&list, 1, &mut 0).map(|()| list)?)
    })
}

fn neither() -> Failure {
    Failure::handle("a value is neither a list nor a record")
}

fn past_the_end() -> Failure {
    Failure::argument("an index is past the end")
}

fn record(value: &Value) -> Outcome<&Record> {
    if let Value::Record(record) = value { Ok(record) } else { Err(Failure::handle("a value is not a record")) }
}

/// The number of items in a list, or of fields in a record.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_length(arena: *mut holo_arena, value: holo_value, length: *mut usize) -> holo_status {
    output(arena, length, |arena| match &arena.object(value)?.value {
        Value::List(items) => Ok(items.len()),
        Value::Record(record) => Ok(record.fields().len()),
        _ => Err(neither()),
    })
}

/// A new handle to an item of a list or a field of a record, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_item(
    arena: *mut holo_arena,
    value: holo_value,
    index: usize,
    item: *mut holo_value,
) -> holo_status {
    create(arena, item, |arena| match &arena.object(value)?.value {
        Value::List(items) => items.get(index).cloned().ok_or_else(past_the_end),
        Value::Record(record) => record.fields().get(index).map(|field| field.1.clone()).ok_or_else(past_the_end),
        _ => Err(neither()),
    })
}

/// A new handle to the field with this name. If the record has none, the status is `HOLO_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_field(
    arena: *mut holo_arena,
    value: holo_value,
    name: *const c_char,
    field: *mut holo_value,
) -> holo_status {
    create(arena, field, |arena| {
        let (object, name) = (arena.object(value)?, text(name)?);
        let names: Vec<&str> = record(&object.value)?.fields().iter().map(|field| field.0).collect();
        object
            .value
            .field(name)
            .cloned()
            .ok_or_else(|| Failure::argument(format!("there is no field '{name}' among {}", names.join(", "))))
    })
}

/// The name of a field of a record, counted from 0. It lives as long as the handle. Later releases may add fields
/// anywhere, so an index means nothing without its name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_field_name(
    arena: *mut holo_arena,
    value: holo_value,
    index: usize,
    name: *mut *const c_char,
) -> holo_status {
    output(arena, name, |arena| {
        let object = arena.object(value)?;
        let fields = record(&object.value)?.fields();
        let names = object.names.get_or_init(|| fields.iter().map(|field| c_text(field.0.into())).collect());
        Ok(names.get(index).ok_or_else(past_the_end)?.as_ptr())
    })
}

unsafe fn render(
    arena: *mut holo_arena,
    value: holo_value,
    writing: Outcome<Writing>,
    out: *mut *const c_char,
) -> holo_status {
    output(arena, out, |arena| {
        let (object, writing) = (arena.object(value)?, writing?);
        if let Some((_, text)) = lock(&object.texts).iter().find(|kept| kept.0 == writing) {
            return Ok(text.as_ptr());
        }
        let text = c_text(arena.subject_to_settings(|context| match writing {
            (format, None) => Ok(object.value.render(context, format)?),
            (format, Some(form)) => Ok(object.value.render_with(context, format, form)?),
        })?);
        let mut texts = lock(&object.texts);
        texts.push((writing, text));
        Ok(texts[texts.len() - 1].1.as_ptr())
    })
}

/// A value as text, which lives as long as the handle. Numbers, polynomials, ideals, operators and classes can be
/// parsed again. The result of a job is described in words, which may change between releases.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_to_text(
    arena: *mut holo_arena,
    value: holo_value,
    text: *mut *const c_char,
) -> holo_status {
    render(arena, value, Ok((Format::Text, None)), text)
}

/// A value as JSON, which lives as long as the handle. Counts are integers; numbers, polynomials and operators are
/// strings, and a class is the polynomial of its terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_to_json(
    arena: *mut holo_arena,
    value: holo_value,
    text: *mut *const c_char,
) -> holo_status {
    render(arena, value, Ok((Format::Json, None)), text)
}

/// A value as LaTeX, which lives as long as the handle: a formula, or for the result of a job an `align*`
/// environment.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_to_latex(
    arena: *mut holo_arena,
    value: holo_value,
    text: *mut *const c_char,
) -> holo_status {
    render(arena, value, Ok((Format::Latex, None)), text)
}

/// A value in a named format, which lives as long as the handle: "text", "json", "latex", or one expression to paste
/// into "mathematica", "singular", "asir", "macaulay2", "sympy", "maple" or "sage", with the variables spelled as that
/// system needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_to_format(
    arena: *mut holo_arena,
    value: holo_value,
    format: *const c_char,
    text: *mut *const c_char,
) -> holo_status {
    render(arena, value, choice(format).map(|format| (format, None)), text)
}

/// The same with its operators in a named form: "expanded", "collected" by derivative with factored coefficients, in
/// "theta" = t dt, as the list of its "coefficients", or as an "equation" in y(t).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_to_form(
    arena: *mut holo_arena,
    value: holo_value,
    format: *const c_char,
    form: *const c_char,
    out: *mut *const c_char,
) -> holo_status {
    render(arena, value, choice(format).and_then(|format| Ok((format, Some(text(form)?.parse()?)))), out)
}

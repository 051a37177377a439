//! Every job through one function, for bindings.

use std::ffi::c_char;

use super::arena::holo_arena;
use super::call::{array, compute, create, optional_text, text};
use super::handle::{holo_ring, holo_value};
use super::status::{Outcome, holo_status};
use crate::tasks::{self, Previous, Request};
use crate::{Context, Value};

unsafe fn request(
    arena: &holo_arena,
    context: &Context,
    task: *const c_char,
    names: *const *const c_char,
    values: *const holo_value,
    count: usize,
) -> Outcome<Request> {
    let names = array(names, count)?.iter().map(|&name| text(name)).collect::<Outcome<Vec<_>>>()?;
    let fields: Vec<_> = names.into_iter().zip(arena.get_all(values, count)?).collect();
    Ok(Request::of_values(context, tasks::find(text(task)?)?, &fields)?)
}

/// Runs a task of the batch protocol, whose `count` fields are given by name.
///
/// A field takes an object, a list of objects, or text as the protocol does. A number serves as a polynomial, an ideal
/// as its generators, a variable as its name, 0 or 1 as a flag, a module as `operators` or `integrand`, and a polynomial
/// of `holo_ring_with_derivatives` as the operator with its terms. `vars` may be a ring; by default it is that of the
/// first object. Plain arithmetic gives a bare value, and every other task a record.
///
/// Every task also takes `checkpoint`, a directory in which it keeps its modular images and finds them again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_run(
    arena: *mut holo_arena,
    task: *const c_char,
    names: *const *const c_char,
    values: *const holo_value,
    count: usize,
    result: *mut holo_value,
) -> holo_status {
    compute(arena, result, |arena, context| {
        Ok(request(arena, context, task, names, values, count)?.run(context, &Previous::default())?)
    })
}

/// The ring in which `holo_run` would read these fields, with the parameters, and the constants that the texts need.
/// Unless `vars` or an object settles them, its variables are those that `known` lists, as in "x, y", and then the
/// others of the texts. `known` may be NULL. With this ring, a binding can make objects that mix with texts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_task_ring(
    arena: *mut holo_arena,
    task: *const c_char,
    names: *const *const c_char,
    values: *const holo_value,
    count: usize,
    known: *const c_char,
    ring: *mut holo_ring,
) -> holo_status {
    compute(arena, ring, |arena, context| {
        Ok(request(arena, context, task, names, values, count)?.ring(context, optional_text(known)?)?)
    })
}

/// The list of all tasks. Each is a record with `name`, `about`, and `arguments` and `options`, which are lists of
/// records with `name` and `help`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_tasks(arena: *mut holo_arena, list: *mut holo_value) -> holo_status {
    create(arena, list, |_| Ok(tasks::described()))
}

/// Makes a value of a text, such as the name of a method.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn holo_text_new(
    arena: *mut holo_arena,
    source: *const c_char,
    value: *mut holo_value,
) -> holo_status {
    create(arena, value, |_| Ok(Value::Text(text(source)?.into())))
}

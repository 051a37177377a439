//! Typed handles.

use crate::{Class, Function, Ideal, Module, Operator, Ring, Value};

/// A ring: some named variables over the rationals.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_ring {
    /// What `holo_release` takes.
    pub id: u64,
}

/// A polynomial, or a quotient of two in lowest terms.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_poly {
    /// What `holo_release` takes.
    pub id: u64,
}

/// Generators in a fixed order. An ideal keeps what has been computed about it, so further calls on it cost less.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_ideal {
    /// What `holo_release` takes.
    pub id: u64,
}

/// A linear differential operator with polynomial coefficients.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_operator {
    /// What `holo_release` takes.
    pub id: u64,
}

/// A local cohomology class at a point.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_class {
    /// What `holo_release` takes.
    pub id: u64,
}

/// A left module over the Weyl algebra of a ring: by generators and relations, or that which a function generates.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_module {
    /// What `holo_release` takes.
    pub id: u64,
}

/// Any object: a number, a list, a record such as the result of a job, or one of the types above.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct holo_value {
    /// What `holo_release` takes.
    pub id: u64,
}

pub trait Handle: Copy {
    type Object;
    const NOUN: &'static str;

    fn new(id: u64) -> Self;
    fn id(self) -> u64;
    fn wrap(object: Self::Object) -> Value;
    fn unwrap(value: &Value) -> Option<Self::Object>;
}

macro_rules! handle {
    ($handle:ident, $object:ident, $noun:literal, $wrap:expr, $pattern:pat => $found:ident) => {
        impl Handle for $handle {
            type Object = $object;
            const NOUN: &'static str = $noun;

            fn new(id: u64) -> Self {
                Self { id }
            }

            fn id(self) -> u64 {
                self.id
            }

            fn wrap(object: $object) -> Value {
                $wrap(object)
            }

            fn unwrap(value: &Value) -> Option<$object> {
                if let Some($pattern) = Some(value) { Some($found.clone()) } else { None }
            }
        }
    };
}

handle!(holo_ring, Ring, "a ring", Value::Ring, Value::Ring(ring) => ring);
handle!(holo_poly, Function, "a polynomial", Value::Function, Value::Function(function) => function);
handle!(holo_ideal, Ideal, "an ideal", Value::Ideal, Value::Ideal(ideal) => ideal);
handle!(holo_operator, Operator, "an operator", Value::Operator, Value::Operator(operator) => operator);
handle!(holo_class, Class, "a class", Value::Class, Value::Class(class) => class);
handle!(holo_module, Module, "a module", Value::Module, Value::Module(module) => module);
handle!(holo_value, Value, "a value", std::convert::identity, value => value);

//! The C interface. The comments on exported items are the documentation in `include/holonomic.h`, and the
//! conventions that hold for all of them, among them what makes each call safe, are stated once in `cbindgen.toml`.
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]
// Every function here is an unsafe boundary under the same contract, so its body is not marked call by call.
#![allow(unsafe_op_in_unsafe_fn)]

mod arena;
mod arithmetic;
mod bfunctions;
mod call;
mod classes;
mod decimals;
mod equations;
mod handle;
mod ideals;
mod integrals;
mod modules;
mod numbers;
mod operators;
mod parameters;
mod periods;
mod polynomials;
mod residues;
mod settings;
mod singularities;
mod status;
mod strata;
mod systems;
mod table;
mod tasks;
mod values;

//! Exact Grothendieck residues, local cohomology, b-functions, periods and D-modules, by modular methods.
//!
//! ```
//! use holonomic::{Context, Format, Ideal, ResidueMethod, Ring, parse_numbers};
//!
//! let context = Context::default();
//! let ring = Ring::parse("x, y")?;
//! let denominators = Ideal::parse(&context, &ring, "3x^2 + y^5, 7y^6 + 5xy^4")?;
//! let numerator = ring.function(&context, "x^2 - y^3")?;
//! let origin = parse_numbers(&context, "0, 0")?;
//!
//! let result = denominators.residue_at(&context, &numerator, &origin, ResidueMethod::Auto)?;
//! let value = result.field("value").unwrap().render(&context, Format::Text)?;
//! assert_eq!(value, "24462500/68641485507");
//! # Ok::<(), holonomic::Error>(())
//! ```

// Each module uses only the ones above it, as tests/layers.rs checks.
mod control;

mod number;

mod linear;

mod lift;

mod polynomial;

mod interpolate;

mod weyl;

mod ground;

mod text;

mod groebner;

mod ideal;

mod digits;

mod cohomology;

mod annihilator;

mod residue;

mod equation;

mod continuation;

mod period;

mod dmodule;

mod singularity;

mod strata;

mod api;

mod ffi;

#[cfg(test)]
mod testing;

pub use annihilator::Side;
#[doc(hidden)]
pub use api::tasks;
pub use api::{
    Class, Format, Function, Graph, Ideal, Limit, Module, ModuleOrder, Operator, PeriodOptions, Record, Ring,
    SeriesOptions, Site, StrataOptions, Value, parse_numbers,
};
pub use control::{Context, Error, ErrorKind, Options, Progress, Result};
pub use dmodule::bfunction::BFunctionMethod;
pub use dmodule::restriction::RestrictionMethod;
pub use num_rational::BigRational;
pub use number::Decimal;
pub use polynomial::Order;
pub use residue::ResidueMethod;
pub use strata::Invariant;
pub use text::OperatorForm;

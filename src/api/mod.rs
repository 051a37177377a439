//! The public face: rings, functions and ideals that know their variables, the jobs on them, and their results as
//! values. The C interface and the command both call this and nothing below it.

mod class;
mod duality_jobs;
mod ideal;
mod ideal_jobs;
mod json;
mod local_jobs;
mod operator;
mod page;
mod points;
mod residue_jobs;
mod ring;
mod value;

pub use class::Class;
pub use ideal::Ideal;
pub use operator::Operator;
pub use ring::{Function, Ring, parse_numbers};
pub use value::{Format, Record, Value};

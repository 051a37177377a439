//! The public face: rings, functions and ideals that know their variables, the jobs on them, and their results as
//! values. The C interface and the command both call this and nothing below it.

mod bfunction_jobs;
mod call;
mod class;
mod coefficients;
mod decimals;
mod duality_jobs;
mod foreign;
mod form_jobs;
mod format;
mod ideal;
mod ideal_jobs;
mod integral_jobs;
mod json;
mod layout;
mod local_jobs;
mod module;
mod module_jobs;
mod operator;
mod page;
mod points;
mod rational_points;
mod relations;
mod removal;
mod residue_jobs;
mod ring;
mod singularity_jobs;
mod site;
pub mod tasks;
mod value;
mod vocabulary;

pub use class::Class;
pub(crate) use decimals::parts as decimal_parts;
pub use format::Format;
pub use ideal::Ideal;
pub use module::Module;
pub use module_jobs::ModuleOrder;
pub use operator::Operator;
pub use ring::{Function, Ring, parse_numbers};
pub use site::Site;
pub use value::{Record, Value};

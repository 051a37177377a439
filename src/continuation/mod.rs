//! Analytic continuation of the solutions of an operator, with proved error bounds.
//!
//! A path is cut into steps of about half the distance to the nearest singular point (`chart`, `walk`). At the start of
//! each, the operator (`germ`) gives a recurrence whose terms are summed as integers (`summation`, `splitting`). One
//! majorant bounds both the rounding and the tail (`majorant`). Steps are joined in ball arithmetic, and the whole is
//! repeated at a higher precision until the digits are certain (`values`, `monodromy`).
//!
//! As in `digits/`, sizes and radii are binary logarithms. A failure for lack of precision is "unlucky".

mod accumulator;
mod chart;
mod factor;
mod germ;
mod majorant;
mod monodromy;
mod point;
mod splitting;
mod summation;
mod values;
mod walk;

pub use factor::factors;
pub use monodromy::monodromy;
pub use values::{Path, evaluate, evaluate_system, transition, transition_of_system};

//! Invariants of singular points beyond the Milnor and Tjurina numbers of a hypersurface, and the vector fields and
//! differential operators that describe a variety or an ideal.

mod fields;
mod intersection;
mod noetherian;
mod points;
mod spectrum;

pub use fields::logarithmic_fields;
pub use intersection::Intersection;
pub use noetherian::Noetherian;
pub use points::{SingularPoints, singular_points};
pub use spectrum::Spectrum;

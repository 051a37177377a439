//! The local degree of a real map.

use num_rational::BigRational;

use super::{Ideal, Value};
use crate::control::{Context, Result};
use crate::residue;

impl Ideal {
    /// The signature of the residue pairing at a rational point, which is the local degree of the real map
    /// (f_1, .., f_n). The point must be an isolated complex zero, or no zero.
    pub fn signature(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        context.guard(|| {
            let (multiplicity, signature) = residue::signature(context, self.denominators()?, point)?;
            let fields = vec![
                ("point", Value::numbers(point)),
                ("multiplicity", Value::count(multiplicity)),
                ("signature", Value::Integer(signature)),
            ];
            Ok(Value::listing(context, self.ring(), None, fields))
        })
    }
}

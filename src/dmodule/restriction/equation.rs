//! The differential equation of least order for the generator of a module.

use super::{Connection, Removal, sampled};
use crate::control::Result;
use crate::equation::least_operator;
use crate::ground::{Ground, Poly};
use crate::number::Field;
use crate::polynomial::RowJob;
use crate::weyl::Row;

impl RowJob for Connection {
    type Shape = ();
    const STAGE: &'static str = "finding the equation";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Row<F>>)> {
        let entries = [&self.denominator].into_iter().chain(self.matrices[0].iter().chain(&self.targets).flatten());
        let entries = entries.map(|entry| entry.image(field)).collect::<Result<Vec<_>>>()?;
        Ok(((), vec![least_operator(field, self.masters.len(), &entries)?]))
    }
}

/// The operator of least order for the generator of a module, where one variable stays.
pub struct Equation {
    pub masters: Vec<Poly>,
    /// A row in that variable.
    pub operator: Poly,
}

impl Removal {
    pub fn equation(&self, ground: &Ground) -> Result<Equation> {
        let generator = [Poly::one(self.module.free().width())];
        if !ground.is_rational() {
            return sampled::equation(ground, self, &generator);
        }
        let connection = self.connection(ground, None, &generator)?;
        Ok(Equation { operator: connection.lifted(ground)?.1.remove(0).into(), masters: connection.masters })
    }
}

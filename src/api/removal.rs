//! A module with the variables that a job removes moved to the front, and the way back for what the job finds.

use num_rational::BigRational;

use super::layout::Layout;
use super::{Module, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule::restriction::Removal;
use crate::dmodule::{self, Presentation};
use crate::polynomial::{Fraction, Polynomial};

pub struct Setting {
    pub module: Module,
    pub removal: Removal,
    /// The variables of the module in the order of the removal.
    pub order: Vec<usize>,
    /// Where the module is that of a function divided by this polynomial, which is otherwise 1.
    pub divisor: Polynomial,
}

impl Setting {
    /// Without a point, for integration. An empty point is the origin.
    pub fn new(module: &Module, over: &str, point: Option<&[BigRational]>) -> Result<Self> {
        module.generic_value().free().check_no_central()?;
        let (count, mut order) = (module.ring().variables().len(), module.ring().0.select(over)?);
        if let Some(&place) = order.iter().find(|&&place| place >= count) {
            return Err(Error::invalid(format!("{} is a parameter, and no variable", module.ring().0.written[place])));
        }
        let removed = order.len();
        let point =
            point.map(|point| if point.is_empty() { vec![BigRational::default(); removed] } else { point.to_vec() });
        point.as_ref().map_or(Ok(()), |point| crate::cohomology::check_point(removed, point.len()))?;
        order.extend((0..count).filter(|variable| !order.contains(variable)).collect::<Vec<_>>());
        let removal = Removal { module: module.generic_value().permuted(&order)?, removed, point };
        Ok(Self { module: module.clone(), removal, order, divisor: Polynomial::one(module.ring().0.len()) })
    }

    pub fn check_removes(self) -> Result<Self> {
        if self.removal.removed == 0 { Err(Error::invalid("name at least one variable to remove")) } else { Ok(self) }
    }

    fn names(&self, variables: &[usize]) -> Vec<String> {
        variables.iter().map(|&variable| self.module.ring().variables()[variable].clone()).collect()
    }

    pub fn removed_names(&self) -> Vec<String> {
        self.names(&self.order[..self.removal.removed])
    }

    /// The ring of the variables that stay, or where none does that of the module, so that constants have a ring.
    pub fn staying(&self) -> Result<Ring> {
        let staying = &self.order[self.removal.removed..];
        if staying.is_empty() {
            Ok(self.module.ring().clone())
        } else {
            self.module.ring().with_variables(&self.names(staying))
        }
    }

    pub fn forward(&self, row: &Polynomial) -> Polynomial {
        self.module.generic_value().free().permuted(row, &self.order)
    }

    pub fn back(&self, row: &Polynomial) -> Polynomial {
        let mut inverse: Vec<usize> = (0..self.order.len()).collect();
        inverse.sort_by_key(|&place| self.order[place]);
        self.module.generic_value().free().permuted(row, &inverse)
    }

    pub fn presentation_back(&self, presentation: &Presentation) -> Presentation {
        Presentation { free: presentation.free, rows: presentation.rows.iter().map(|row| self.back(row)).collect() }
    }

    /// A quotient of polynomials in the variables that stay.
    pub fn quotient(&self, context: &Context, numerator: &Polynomial, denominator: &Polynomial) -> Result<Value> {
        let ring = self.staying()?;
        let widened = |part: &Polynomial| {
            part.map_monomials(ring.0.len(), |monomial| [&vec![0; ring.0.len() - monomial.len()], monomial].concat())
        };
        let value = Fraction::from(widened(denominator)).reciprocal()?.times(context, &widened(numerator).into())?;
        Ok(if self.removal.staying() == 0 { ring.scalar(value) } else { Value::Function(ring.wrap(value)) })
    }

    /// An operator in the variables that stay, as a row of the removal's module.
    pub fn widened(&self, operator: &Polynomial) -> Polynomial {
        let (gap, staying) = (vec![0; self.removal.removed], self.removal.staying());
        operator.map_monomials(2 * self.order.len() + 1, |monomial| {
            [&gap, &monomial[..staying], &gap, &monomial[staying..]].concat()
        })
    }

    /// For the module of a function, the rational function by which a row multiplies that function.
    pub fn multiplier(&self, context: &Context, row: &Polynomial) -> Result<Option<Fraction>> {
        let dmodule::Module::Generated(function) = self.module.generic_value() else { return Ok(None) };
        let ratio = function.ratio(context, &self.module.layout().operator(&self.back(row)))?;
        ratio.times(context, &Fraction::from(self.divisor.clone()).reciprocal()?).map(Some)
    }

    /// A row as that multiplier, or else as operators.
    pub fn element(&self, context: &Context, row: &Polynomial) -> Result<Value> {
        Ok(match self.multiplier(context, row)? {
            Some(multiplier) => Value::Function(self.module.ring().wrap(multiplier)),
            None => self.module.layout().value(self.module.generator_count(), &self.back(row)),
        })
    }

    pub fn elements(&self, context: &Context, rows: &[Polynomial]) -> Result<Value> {
        Ok(Value::list(rows.iter().map(|row| self.element(context, row)).collect::<Result<Vec<_>>>()?))
    }

    pub fn staying_layout(&self) -> Result<Layout> {
        Ok(Layout::plain(&self.staying()?))
    }
}

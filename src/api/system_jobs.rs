//! The jobs that make one D-module from another or from a matrix, and that solve one.

use super::call::Call;
use super::layout::{Layout, vector};
use super::page::items;
use super::{Function, Module, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::dmodule::gkz_system;
use crate::polynomial::Fraction;

const CLOSURE: &str = "
These generate the Weyl closure:{operators:lines}";

const RATIONAL_SOLUTIONS: &str = "
?basis The rational solutions have the dimension {dimension}, and this basis:{basis:lines}
!basis The only rational solution is 0.";

const POLYNOMIAL_SOLUTIONS: &str = "
?basis The polynomial solutions have the dimension {dimension}, and this basis:{basis:lines}
!basis The only polynomial solution is 0.";

const DUAL: &str = "
The dual has {generators:generator}, with these relations:{module:lines}";

const GKZ: &str = "
The Euler operators, and generators of the toric ideal:{module:lines}";

impl Call<'_> {
    /// A function for each generator of a module, or the only one.
    pub(super) fn functions_on_generators(&self, entries: Vec<Fraction>) -> Result<Value> {
        Ok(vector(items(&self.reduced_functions(entries)?).into_iter()))
    }
}

impl Module {
    /// The operators that have a multiple by a polynomial among the relations. The holonomic rank must be finite.
    pub fn weyl_closure(&self, context: &Context) -> Result<Value> {
        self.report(context, CLOSURE, |call, module| {
            Ok(vec![("operators", self.layout().values(&self.layout().normalised(module.weyl_closure(call)?)))])
        })
    }

    /// A basis of the rational solutions, or of the polynomial ones. The holonomic rank must be finite.
    pub fn rational_solutions(&self, context: &Context, polynomial: bool) -> Result<Value> {
        self.report(context, if polynomial { POLYNOMIAL_SOLUTIONS } else { RATIONAL_SOLUTIONS }, |call, module| {
            let basis = module.rational_solutions(call, polynomial)?;
            let dimension = ("dimension", Value::count(basis.len()));
            Ok(vec![
                dimension,
                ("basis", Value::try_list(basis.into_iter().map(|each| call.functions_on_generators(each)))?),
            ])
        })
    }

    /// The dual of a holonomic module: Ext^n(M, D), as a left module.
    pub fn holonomic_dual(&self, context: &Context) -> Result<Value> {
        self.report(context, DUAL, |call, module| {
            let dual = module.dual(call)?;
            Ok(vec![("generators", Value::count(dual.free.rank)), ("module", self.layout().normalised_module(dual))])
        })
    }
}

impl Ring {
    /// The GKZ system of an integer matrix A, which is given by its rows and has a column for each variable: its toric
    /// ideal in the derivatives, and the operators A (x dx) - beta.
    pub fn gkz_system(&self, context: &Context, matrix: &[Vec<i64>], beta: &[Function]) -> Result<Value> {
        self.compute(context, |call| {
            let (n, rows) = (self.with_derivatives().map(|_| self.variables().len())?, matrix.len());
            if rows == 0 || matrix.iter().any(|row| row.len() != n) {
                return Err(Error::invalid(format!(
                    "the matrix needs at least one row, and in each row an entry for each variable, {n} in all"
                )));
            }
            if beta.len() != rows {
                return Err(Error::invalid(format!(
                    "each row of the matrix needs one exponent, but there are {} for {rows} (--exponents)",
                    beta.len()
                )));
            }
            let beta: Vec<_> = call.own_coordinates(rows, beta)?.items().collect();
            Ok(call.described(
                None,
                GKZ,
                vec![("module", Layout::plain(self).module(gkz_system(call, matrix, &beta)?))],
            ))
        })
    }
}

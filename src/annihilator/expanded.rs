//! The classes at the origin that operators make of one, by their coefficients.

use super::search::Module;
use crate::control::{Lease, Result};
use crate::number::Field;
use crate::polynomial::monomial::shifted;
use crate::polynomial::{Monomials, Sparse};

pub struct Expanded<'f, F: Field> {
    field: &'f F,
    /// The terms of the class, their divisors, and then the monomials that each further order adds.
    monomials: Monomials,
    class: Vec<F::Element>,
    /// For each variable and each monomial, its product with the variable, if that is in the table.
    raised: Vec<Vec<Option<u32>>>,
    /// -(k + 1), by which differentiation multiplies a term with exponent k.
    factors: Vec<F::Element>,
    lease: Lease,
}

impl<'f, F: Field> Expanded<'f, F> {
    pub fn new(field: &'f F, class: &Sparse<F::Element>) -> Result<Self> {
        let mut monomials = Monomials::new(field.context(), class.variables());
        class.monomials().try_for_each(|monomial| monomials.insert(monomial).map(drop))?;
        let mut next = 0;
        while next < monomials.len() as u32 {
            field.poll()?;
            let monomial = monomials[next].to_vec();
            (0..monomial.len())
                .filter(|&k| monomial[k] > 0)
                .try_for_each(|k| monomials.insert(&shifted(&monomial, k, -1)).map(drop))?;
            next += 1;
        }
        let class = crate::polynomial::dense::padded(field, class.coefficients().to_vec(), monomials.len());
        Ok(Self { field, monomials, class, raised: Vec::new(), factors: Vec::new(), lease: field.context().lease() })
    }
}

impl<F: Field> Module<F> for Expanded<'_, F> {
    fn widen(&mut self, order: u32) -> Result<usize> {
        let (variables, known) = (self.monomials.variables(), if order == 0 { 0 } else { self.monomials.len() as u32 });
        for (number, variable) in (0..known).flat_map(|number| (0..variables).map(move |variable| (number, variable))) {
            self.field.poll()?;
            self.monomials.insert(&shifted(&self.monomials[number], variable, 1))?;
        }
        self.lease.grow::<Option<u32>>(variables * (self.monomials.len() - known as usize))?;
        let raise = |variable| {
            let find = |monomial| self.field.poll().map(|()| self.monomials.find(&shifted(monomial, variable, 1)));
            self.monomials.iter().map(find).collect::<Result<_>>()
        };
        self.raised = (0..variables).map(raise).collect::<Result<_>>()?;
        let highest = self.monomials.iter().flatten().max().copied().unwrap_or(0);
        self.factors = (0..=i64::from(highest)).map(|exponent| self.field.small(-exponent - 1)).collect();
        Ok(self.monomials.len())
    }

    fn class(&self) -> Vec<F::Element> {
        self.class.clone()
    }

    fn multiply(&self, variable: usize, vector: &[F::Element]) -> Result<Vec<F::Element>> {
        self.field.poll()?;
        let (zero, raised) = (self.field.zero(), &self.raised[variable][..vector.len()]);
        Ok(raised
            .iter()
            .map(|source| source.and_then(|source| vector.get(source as usize)).unwrap_or(&zero).clone())
            .collect())
    }

    fn differentiate(&self, variable: usize, vector: &[F::Element]) -> Result<Vec<F::Element>> {
        let (field, mut derivative) = (self.field, self.field.zeros(self.monomials.len()));
        field.poll()?;
        for ((monomial, target), value) in self.monomials.iter().zip(&self.raised[variable]).zip(vector) {
            if let Some(target) = target.filter(|_| !field.is_zero(value)) {
                derivative[target as usize] = field.mul(value, &self.factors[monomial[variable] as usize]);
            }
        }
        Ok(derivative)
    }
}

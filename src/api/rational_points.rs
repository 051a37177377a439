//! The jobs at a point or with exponents, where those are rational numbers.

use num_rational::BigRational;

use super::{Class, Function, Ideal, Module, Operator, Ring, Value};
use crate::annihilator::Side;
use crate::control::{Context, Result};
use crate::dmodule::bfunction::BFunctionMethod;
use crate::dmodule::restriction::RestrictionMethod;
use crate::polynomial::Order;
use crate::residue::ResidueMethod;

impl Ideal {
    /// [`Self::dual_basis_at`] at a rational point.
    pub fn dual_basis(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        self.dual_basis_at(context, &self.ring().numbers(point))
    }

    /// [`Self::primary_component_at`] at a rational point.
    pub fn primary_component(&self, context: &Context, point: &[BigRational], order: Order) -> Result<Value> {
        self.primary_component_at(context, &self.ring().numbers(point), order)
    }

    /// [`Self::standard_basis_at`] at a rational point.
    pub fn standard_basis(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        self.standard_basis_at(context, &self.ring().numbers(point))
    }

    /// [`Self::local_normal_form_at`] at a rational point.
    pub fn local_normal_form(&self, context: &Context, polynomial: &Function, point: &[BigRational]) -> Result<Value> {
        self.local_normal_form_at(context, polynomial, &self.ring().numbers(point))
    }

    /// [`Self::local_class_at`] at a rational point.
    pub fn local_class(&self, context: &Context, point: &[BigRational], method: ResidueMethod) -> Result<Value> {
        self.local_class_at(context, &self.ring().numbers(point), method)
    }

    /// [`Self::annihilator_at`] at a rational point.
    pub fn annihilator(
        &self,
        context: &Context,
        point: &[BigRational],
        order: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        self.annihilator_at(context, &self.ring().numbers(point), order, side)
    }

    /// [`Self::signature_at`] at a rational point.
    pub fn signature(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        self.signature_at(context, &self.ring().numbers(point))
    }

    /// [`Self::residue_at_coordinates`] at a rational point.
    pub fn residue_at(
        &self,
        context: &Context,
        numerator: &Function,
        point: &[BigRational],
        method: ResidueMethod,
    ) -> Result<Value> {
        self.residue_at_coordinates(context, numerator, &self.ring().numbers(point), method)
    }
}

impl Module {
    /// [`Self::restrict_at`] at a rational point.
    pub fn restrict(
        &self,
        context: &Context,
        over: &str,
        point: &[BigRational],
        method: RestrictionMethod,
    ) -> Result<Value> {
        self.restrict_at(context, over, &self.ring().numbers(point), method)
    }

    /// [`Self::restriction_modules_at`] at a rational point.
    pub fn restriction_modules(&self, context: &Context, over: &str, point: &[BigRational]) -> Result<Value> {
        self.restriction_modules_at(context, over, &self.ring().numbers(point))
    }
}

impl Function {
    /// [`Self::bfunction_at`], globally or at a rational point.
    pub fn bfunction(
        &self,
        context: &Context,
        point: Option<&[BigRational]>,
        method: BFunctionMethod,
    ) -> Result<Value> {
        self.bfunction_at(context, point.map(|point| self.ring().numbers(point)).as_deref(), method)
    }

    /// [`Self::bfunction_root_at`], globally or at a rational point.
    pub fn bfunction_root(
        &self,
        context: &Context,
        root: &BigRational,
        point: Option<&[BigRational]>,
    ) -> Result<Value> {
        self.bfunction_root_at(context, root, point.map(|point| self.ring().numbers(point)).as_deref())
    }

    /// [`Self::singularity_at`] at a rational point.
    pub fn singularity(&self, context: &Context, point: &[BigRational], annihilators: bool) -> Result<Value> {
        self.singularity_at(context, &self.ring().numbers(point), annihilators)
    }

    /// [`Self::jacobian_class_at`] at a rational point.
    pub fn jacobian_class(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        self.jacobian_class_at(context, &self.ring().numbers(point))
    }

    /// [`Self::stratify_at`] at a rational point.
    pub fn stratify(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        self.stratify_at(context, &self.ring().numbers(point))
    }
}

impl Ring {
    /// [`Self::localised_powers_at`] with rational exponents.
    pub fn localised_powers(
        &self,
        context: &Context,
        factors: &[Function],
        exponents: &[BigRational],
    ) -> Result<Value> {
        self.localised_powers_at(context, factors, &self.numbers(exponents))
    }

    /// [`Self::de_rham_at`] with rational exponents.
    pub fn de_rham(
        &self,
        context: &Context,
        factors: &[Function],
        exponents: &[BigRational],
        method: RestrictionMethod,
    ) -> Result<Value> {
        self.de_rham_at(context, factors, &self.numbers(exponents), method)
    }

    /// [`Self::class_at`] at a rational point.
    pub fn class(&self, context: &Context, point: &[BigRational], text: &str) -> Result<Class> {
        self.class_at(context, &self.numbers(point), text)
    }

    /// [`Self::class_from_terms_at`] at a rational point.
    pub fn class_from_terms(&self, point: &[BigRational], terms: &Function) -> Result<Class> {
        self.class_from_terms_at(&self.numbers(point), terms)
    }

    /// [`Self::solve_operators_at`] at a rational point.
    pub fn solve_operators(
        &self,
        context: &Context,
        operators: &[Operator],
        point: &[BigRational],
        degree: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        self.solve_operators_at(context, operators, &self.numbers(point), degree, side)
    }
}

//! The jobs on powers of polynomials: annihilators, b-functions and de Rham cohomology.

use num_rational::BigRational;

use super::call::Call;
use super::layout::Layout;
use super::prose;
use super::value::Fields;
use super::{Function, Ring, Value};
use crate::control::{Context, Result};
use crate::dmodule::bfunction::{self, BFunction, BFunctionMethod};
use crate::dmodule::restriction::{RestrictionMethod, de_rham};
use crate::dmodule::{Generator, Powers, Twisted};
use crate::ground::{Poly, Scalars};
use crate::polynomial::Roots;
use crate::strata::Invariant;

/// The rational roots with their multiplicities, from the largest down.
pub(super) fn root_pairs(roots: &Roots) -> Vec<Value> {
    let pair = |(root, &multiplicity): (&BigRational, &usize)| {
        Value::list([Value::Number(root.clone()), Value::count(multiplicity)])
    };
    roots.rational.iter().rev().map(pair).collect()
}

impl Call<'_> {
    fn point_field(&self, point: Option<&Scalars>) -> Result<Fields> {
        point.iter().map(|point| Ok(("point", self.scalars(point)?))).collect()
    }

    pub fn report_bfunction(&self, found: BFunction, point: Option<&Scalars>, mut more: Fields) -> Result<Value> {
        let (BFunction { roots, method }, point) = (found, self.point_field(point)?);
        more.splice(..0, roots.rational.keys().next_back().map(|root| ("lct", Value::Number(-root))));
        let polynomial = Value::Function(Ring::new(&["s"])?.wrap(roots.expanded(self)?));
        let b = [("roots", Value::list(root_pairs(&roots))), ("polynomial", polynomial)];
        let (fields, shown) = ([&point[..], &b, &more].concat(), [point, more].concat());
        Ok(self.result(Some(method.name()), fields, move |page| {
            let printer = page.printer;
            let factor = |(root, &multiplicity): (&BigRational, &usize)| {
                Ok(printer.power(
                    &printer.sequence(['(', ')'], &[format!("s + {}", printer.number(&-root)?)]),
                    multiplicity as u64,
                ))
            };
            let factors = roots.rational.iter().rev().map(factor).collect::<Result<Vec<_>>>()?;
            page.paragraph()
                .math(&format!("b(s) = {}", if factors.is_empty() { "1".into() } else { printer.product(&factors) }));
            page.say(prose::BFUNCTION, &shown)
        }))
    }
}

impl Function {
    /// The b-function of a polynomial, or its local one at a point, and the log canonical threshold.
    pub fn bfunction_at(
        &self,
        context: &Context,
        point: Option<&[Function]>,
        method: BFunctionMethod,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, at) = (call.own_poly(self)?, point.map(|point| call.own_point(point)).transpose()?);
            let found = bfunction::bfunction(call, &f, at.as_ref(), method)?;
            point.map_or(Ok(()), |point| call.keep_conditions_of(self, point, &[Invariant::Roots]))?;
            call.report_bfunction(found, at.as_ref(), Vec::new())
        })
    }

    /// The global b-function, and an operator P with P f^(s+1) = b(s) f^s. Its ring has s as a last variable. With
    /// parameters it may have a `denominator`.
    pub fn bfunction_operator(&self, context: &Context, method: BFunctionMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, layout) = (call.own_poly(self)?, Layout::with_exponents(self.ring(), 1)?);
            let found = bfunction::bfunction(call, &f, None, method)?;
            let operator = bfunction::bernstein_operator(call, &f, &found.roots.expanded(call)?.into())?;
            let fields = [vec![("operator", layout.value(1, &operator))], call.denominator_field(&operator)?];
            call.report_bfunction(found, None, fields.concat())
        })
    }

    /// The multiplicity of a number as a root of the b-function, or of the local one. It is 0 if the number is none.
    pub fn bfunction_root_at(
        &self,
        context: &Context,
        root: &BigRational,
        point: Option<&[Function]>,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (f, point) = (call.own_poly(self)?, point.map(|point| call.own_point(point)).transpose()?);
            let multiplicity = bfunction::root_multiplicity(call, &f, point.as_ref(), root)?;
            let fields = vec![("root", Value::Number(root.clone())), ("multiplicity", Value::count(multiplicity))];
            Ok(call.described(None, prose::ROOT, [call.point_field(point.as_ref())?, fields].concat()))
        })
    }
}

impl Ring {
    /// The annihilator of f_1^s_1 .. f_k^s_k. Its ring has the exponents as last variables, which are central.
    pub fn power_annihilator(&self, context: &Context, factors: &[Function]) -> Result<Value> {
        self.power_annihilator_up_to(context, factors, None)
    }

    /// The same for the operators with at most so many derivatives in each term, if an order is given.
    pub fn power_annihilator_up_to(
        &self,
        context: &Context,
        factors: &[Function],
        order: Option<u32>,
    ) -> Result<Value> {
        self.compute(context, |call| {
            let layout = Layout::with_exponents(self, factors.len())?;
            let powers = Powers::new(self.variables().len(), call.own_polys(factors)?)?;
            let annihilator =
                order.map_or_else(|| powers.presentation(call), |order| powers.presentation_up_to(call, order))?;
            let exponents = layout.ring.variables()[self.variables().len()..].iter().cloned().map(Value::Text);
            let fields =
                vec![("exponents", Value::list(exponents)), ("annihilator", layout.normalised_module(annihilator))];
            Ok(call.described(None, if order.is_some() { prose::LOW_ORDER } else { prose::POWER_ANNIHILATOR }, fields))
        })
    }

    /// The module of the rational multiples of f_1^a_1 .. f_k^a_k with poles on the f_j: the exponents of a generator,
    /// and its annihilator. With one factor and the exponent -1 it is `Q[x, 1/f]`. The exponents may hold
    /// parameters and algebraic constants.
    pub fn localised_powers_at(
        &self,
        context: &Context,
        factors: &[Function],
        exponents: &[Function],
    ) -> Result<Value> {
        self.compute(context, |call| {
            self.with_derivatives()?;
            let powers = call.own_powers(factors, exponents)?;
            let Generator { drop, annihilator } =
                Twisted::new(call, self.variables().len(), &powers)?.presentation(call)?;
            let step = Poly::constant(0, -BigRational::from_integer(drop.into()));
            let lowered = |(_, a): (Poly, Poly)| call.scalar(&Poly::sum(call, 0, vec![a, step.clone()])?);
            let fields = vec![
                ("exponents", Value::try_list(powers.into_iter().map(lowered))?),
                ("module", Layout::plain(self).normalised_module(annihilator)),
            ];
            Ok(call.described(None, prose::LOCALISED_POWERS, fields))
        })
    }

    /// The de Rham cohomology of the complement of f_1 .. f_k = 0, twisted by f_1^a_1 .. f_k^a_k: the Betti numbers,
    /// and rational functions that give a basis of the top group when they multiply that product and the volume form.
    /// The exponents may hold parameters and algebraic constants.
    pub fn de_rham_at(
        &self,
        context: &Context,
        factors: &[Function],
        exponents: &[Function],
        method: RestrictionMethod,
    ) -> Result<Value> {
        self.compute(context, |call| {
            let found = de_rham(call, self.variables().len(), &call.own_powers(factors, exponents)?, method)?;
            let fields = vec![
                ("betti", Value::list(found.betti.into_iter().map(Value::count))),
                ("forms", call.reduced_functions(found.forms)?),
            ];
            Ok(call.described(Some(found.method.name()), prose::DE_RHAM, fields))
        })
    }
}

//! The jobs on powers of polynomials: annihilators, b-functions and de Rham cohomology.

use num_rational::BigRational;

use super::layout::Layout;
use super::value::Fields;
use super::{Function, Ring, Value};
use crate::control::{Context, Result};
use crate::dmodule::bfunction::{self, BFunctionMethod};
use crate::dmodule::restriction::{RestrictionMethod, de_rham};
use crate::dmodule::{Powers, Twisted};
use crate::polynomial::Roots;

/// The rational roots with their multiplicities, from the largest down, and the monic polynomial.
pub(super) fn root_fields(context: &Context, roots: &Roots) -> Result<Fields> {
    let pair = |(root, &multiplicity): (&BigRational, &usize)| {
        Value::list([Value::Number(root.clone()), Value::count(multiplicity)])
    };
    let polynomial = Ring::new(&["s"])?.wrap(roots.expanded(context)?);
    Ok(vec![("roots", Value::list(roots.rational.iter().rev().map(pair))), ("polynomial", Value::Function(polynomial))])
}

pub(super) fn threshold(roots: &Roots) -> Fields {
    roots.rational.keys().next_back().map(|root| ("lct", Value::Number(-root))).into_iter().collect()
}

fn point_field(point: Option<&[BigRational]>) -> Fields {
    point.map(|point| ("point", Value::numbers(point))).into_iter().collect()
}

impl Function {
    fn report_bfunction(
        &self,
        context: &Context,
        (roots, method): (Roots, BFunctionMethod),
        point: Option<&[BigRational]>,
        more: Fields,
    ) -> Result<Value> {
        let fields = [point_field(point), root_fields(context, &roots)?, threshold(&roots), more].concat();
        let shown: Fields =
            fields.iter().filter(|field| !["roots", "polynomial"].contains(&field.0)).cloned().collect();
        Ok(Value::result(context, self.ring(), Some(method.name()), fields, move |page| {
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
            page.fields(&shown, 0)
        }))
    }

    /// The b-function of a polynomial, or its local one at a point, and the log canonical threshold.
    pub fn bfunction(
        &self,
        context: &Context,
        point: Option<&[BigRational]>,
        method: BFunctionMethod,
    ) -> Result<Value> {
        context.guard(|| {
            if let Some(point) = point.filter(|_| {
                !self.ring().is_numeric() && matches!(method, BFunctionMethod::Auto | BFunctionMethod::Local)
            }) {
                let call = self.ring().call(context)?;
                let (f, point) = (call.own_poly(self)?, call.own_point(&self.ring().numbers(point))?);
                let roots = crate::parametric::invariants(&call, &f, &point, false)?.roots;
                return call.listing_at(&point, None, [root_fields(context, &roots)?, threshold(&roots)].concat());
            }
            let found = bfunction::bfunction(context, self.ring().own_rational(self)?, point, method)?;
            self.report_bfunction(context, found, point, Vec::new())
        })
    }

    /// The global b-function, and an operator P with P f^(s+1) = b(s) f^s. Its ring has s as a last variable.
    pub fn bfunction_operator(&self, context: &Context, method: BFunctionMethod) -> Result<Value> {
        context.guard(|| {
            let (f, layout) = (self.ring().own_rational(self)?, Layout::with_exponents(self.ring(), 1)?);
            let found = bfunction::bfunction(context, f, None, method)?;
            let operator = bfunction::bernstein_operator(context, f, &found.0.expanded(context)?)?;
            self.report_bfunction(context, found, None, vec![("operator", layout.value(1, &operator))])
        })
    }

    /// The multiplicity of a number as a root of the b-function, which is 0 if it is none.
    pub fn bfunction_root(
        &self,
        context: &Context,
        root: &BigRational,
        point: Option<&[BigRational]>,
    ) -> Result<Value> {
        context.guard(|| {
            let multiplicity = bfunction::root_multiplicity(context, self.ring().own_rational(self)?, point, root)?;
            let fields = vec![("root", Value::Number(root.clone())), ("multiplicity", Value::count(multiplicity))];
            Ok(Value::listing(context, self.ring(), None, [point_field(point), fields].concat()))
        })
    }
}

impl Ring {
    /// The annihilator of f_1^s_1 .. f_k^s_k. Its ring has the exponents as last variables, which are central.
    pub fn power_annihilator(&self, context: &Context, factors: &[Function]) -> Result<Value> {
        context.guard(|| {
            self.check_numeric()?;
            let layout = Layout::with_exponents(self, factors.len())?;
            let factors = factors.iter().map(|f| self.own_rational(f).cloned()).collect::<Result<_>>()?;
            let annihilator = Powers::new(self.variables().len(), factors)?.presentation(context)?;
            let exponents = layout.ring.variables()[self.variables().len()..].iter().cloned().map(Value::Text);
            Ok(Value::listing(
                context,
                self,
                None,
                vec![("exponents", Value::list(exponents)), ("annihilator", layout.normalised_module(annihilator))],
            ))
        })
    }

    /// The module of the rational multiples of f_1^a_1 .. f_k^a_k with poles on the f_j: the exponents of a generator,
    /// and its annihilator. With one factor and the exponent -1 it is `Q[x, 1/f]`.
    pub fn localised_powers(
        &self,
        context: &Context,
        factors: &[Function],
        exponents: &[BigRational],
    ) -> Result<Value> {
        context.guard(|| {
            self.check_numeric()?;
            self.with_derivatives()?;
            let (drop, presentation) =
                Twisted::new(self.variables().len(), &self.own_powers(factors, exponents)?)?.presentation(context)?;
            let lowered: Vec<_> =
                exponents.iter().map(|exponent| exponent - BigRational::from_integer(drop.into())).collect();
            let fields = vec![
                ("exponents", Value::numbers(&lowered)),
                ("module", Layout::plain(self).normalised_module(presentation)),
            ];
            Ok(Value::listing(context, self, None, fields))
        })
    }

    /// The de Rham cohomology of the complement of f_1 .. f_k = 0, twisted by f_1^a_1 .. f_k^a_k: the Betti numbers,
    /// and rational functions that give a basis of the top group when they multiply that product and the volume form.
    pub fn de_rham(
        &self,
        context: &Context,
        factors: &[Function],
        exponents: &[BigRational],
        method: RestrictionMethod,
    ) -> Result<Value> {
        context.guard(|| {
            self.check_numeric()?;
            let method = if method == RestrictionMethod::Auto { RestrictionMethod::Graded } else { method };
            let found = de_rham(context, self.variables().len(), &self.own_powers(factors, exponents)?, method)?;
            let fields = vec![
                ("betti", Value::list(found.betti.into_iter().map(Value::count))),
                ("forms", Value::list(found.forms.into_iter().map(|form| Value::Function(self.wrap(form))))),
            ];
            Ok(Value::listing(context, self, Some(method.name()), fields))
        })
    }
}

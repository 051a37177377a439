//! The jobs on ideals and classes at one point. `docs/results.md` lists the fields of each result.

use super::ideal_jobs::order_field;
use super::prose;
use super::{Class, Function, Ideal, Value};
use crate::annihilator::Side;
use crate::cohomology::Piece;
use crate::control::{Context, Result};
use crate::ground::Poly;
use crate::polynomial::Order;
use crate::residue::{self, Found, ResidueMethod};

impl Ideal {
    /// The echelon basis of the classes at an isolated zero that the ideal kills. It may have any number of generators.
    pub fn dual_basis_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, point) = (self.system(call)?, call.own_point(point)?);
            let classes = system.germ(call, &point)?.map_or(Ok(Vec::new()), |germ| germ.classes(call))?;
            let fields = vec![("multiplicity", Value::count(classes.len())), ("classes", call.classes(&classes)?)];
            call.described_at(&point, None, prose::DUAL_BASIS, fields)
        })
    }

    /// The reduced Gröbner basis and the standard monomials of the primary component at an isolated zero.
    pub fn primary_component_at(&self, context: &Context, point: &[Function], order: Order) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, point) = (self.system(call)?, call.own_point(point)?);
            let (monomials, basis) = match system.germ(call, &point)? {
                Some(germ) => Piece::Local(germ).ideal(call, order)?,
                None => (Vec::new(), vec![Poly::one(point.len())]),
            };
            let fields = vec![
                order_field(order),
                ("multiplicity", Value::count(monomials.len())),
                ("monomials", call.monomials(&monomials)?),
                ("basis", call.ideal(order, &basis)?),
            ];
            call.described_at(&point, None, prose::PRIMARY_COMPONENT, fields)
        })
    }

    /// The reduced standard basis at an isolated zero, and its standard monomials, which are those in `x - point`.
    pub fn standard_basis_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, point) = (self.system(call)?, call.own_point(point)?);
            let [monomials, basis] = match system.germ(call, &point)? {
                Some(germ) => germ.standard_basis(call)?,
                None => [Vec::new(), vec![Poly::one(point.len())]],
            };
            let fields = vec![
                ("multiplicity", Value::count(monomials.len())),
                ("monomials", call.polynomials(Order::DegLex, &monomials)?),
                ("basis", call.ideal(Order::DegLex, &basis)?),
            ];
            call.described_at(&point, None, prose::STANDARD_BASIS, fields)
        })
    }

    /// The normal form of a polynomial modulo that standard basis, and whether it lies in the ideal near the point.
    pub fn local_normal_form_at(&self, context: &Context, polynomial: &Function, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (poly, system, point) = (call.own_poly(polynomial)?, self.system(call)?, call.own_point(point)?);
            let form =
                system.germ(call, &point)?.map_or(Ok(Poly::zero(point.len())), |germ| germ.normal_form(call, &poly))?;
            if !form.is_zero() {
                call.assume_nonzero(&form.leading_coefficient())?;
            }
            let fields =
                vec![("member", Value::Bool(form.is_zero())), ("value", call.polynomial(Order::DegLex, &form)?)];
            call.described_at(&point, None, prose::LOCAL_NORMAL_FORM, fields)
        })
    }

    /// The class [1/(f_1 .. f_n)] expanded at a point.
    pub fn local_class_at(&self, context: &Context, point: &[Function], method: ResidueMethod) -> Result<Value> {
        self.ring().compute(context, |call| {
            let ((system, factor), point) = (self.form_of_one(call)?, call.own_point(point)?);
            let Found { answer, method } = residue::class_at(call, &system, &point, method)?;
            let class = call.class_value(&answer.class.times(call, &factor)?)?;
            call.described_at(
                &point,
                Some(method),
                prose::LOCAL_CLASS,
                vec![("multiplicity", Value::count(answer.multiplicity)), ("class", class)],
            )
        })
    }

    /// That class alone.
    pub(super) fn class_at(&self, context: &Context, point: &[Function]) -> Result<Class> {
        self.ring().compute(context, |call| {
            let ((system, factor), point) = (self.form_of_one(call)?, call.own_point(point)?);
            call.class(
                &residue::class_at(call, &system, &point, ResidueMethod::Auto)?.answer.class.times(call, &factor)?,
            )
        })
    }

    /// Generators of the annihilator of [1/(f_1 .. f_n)] at a point, or of the ideal that its annihilators up to an
    /// order generate.
    pub fn annihilator_at(
        &self,
        context: &Context,
        point: &[Function],
        order: Option<u32>,
        side: Side,
    ) -> Result<Value> {
        self.ring().compute(context, |call| {
            let ((system, factor), point) = (self.form_of_one(call)?, call.own_point(point)?);
            call.report_annihilator(&residue::annihilator(call, &system, &factor, &point, order)?, side)
        })
    }

    /// The signature of the residue pairing at a rational point, which is the local degree of the real map
    /// (f_1, .., f_n). The point must be an isolated complex zero, or no zero.
    pub fn signature_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.ring().compute(context, |call| {
            let (system, point) = (self.denominators(call)?, call.own_point(point)?);
            let (multiplicity, signature) = residue::signature(call, &system, &point)?;
            let fields = vec![("multiplicity", Value::count(multiplicity)), ("signature", Value::Integer(signature))];
            call.described_at(&point, None, prose::SIGNATURE, fields)
        })
    }
}

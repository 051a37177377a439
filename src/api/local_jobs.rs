//! The jobs at one rational point. `docs/results.md` lists the fields of each result.

use num_rational::BigRational;
use num_traits::Zero;

use super::form_jobs::check_automatic;
use super::ideal_jobs::order_field;
use super::value::Fields;
use super::{Class, Function, Ideal, Value};
use crate::annihilator;
use crate::cohomology::{self, Piece, Singularity};
use crate::control::{Context, Error, Result};
use crate::ideal::System;
use crate::polynomial::{Order, Polynomial};
use crate::residue::{self, ResidueMethod};

fn at(point: &[BigRational], fields: Fields) -> Fields {
    [vec![("point", Value::numbers(point))], fields].concat()
}

impl Ideal {
    /// The echelon basis of the classes at an isolated zero that the ideal kills. It may have any number of generators.
    pub fn dual_basis(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return self.generic_dual_basis(context, point);
            }
            let classes = self.system()?.germ(context, point)?.map_or(Ok(Vec::new()), |germ| germ.classes(context))?;
            let fields = vec![("multiplicity", Value::count(classes.len())), ("classes", self.ring().classes(classes))];
            Ok(Value::listing(context, self.ring(), None, at(point, fields)))
        })
    }

    /// The reduced Gröbner basis and the standard monomials of the primary component at an isolated zero.
    pub fn primary_component(&self, context: &Context, point: &[BigRational], order: Order) -> Result<Value> {
        context.guard(|| {
            let (monomials, basis) = match self.system()?.germ(context, point)? {
                Some(germ) => Piece::Local(germ).ideal(context, order)?,
                None => (Vec::new(), vec![Polynomial::one(point.len())]),
            };
            let fields = vec![
                order_field(order),
                ("multiplicity", Value::count(monomials.len())),
                ("monomials", self.ring().monomials(&monomials)),
                ("basis", Value::Ideal(Self::from_basis(self.ring(), order, basis)?)),
            ];
            Ok(Value::listing(context, self.ring(), None, at(point, fields)))
        })
    }

    /// The reduced standard basis at an isolated zero, and its standard monomials, which are those in `x - point`.
    pub fn standard_basis(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        context.guard(|| {
            let germ = self.system()?.germ(context, point)?;
            let [monomials, basis] =
                germ.map_or(Ok([Vec::new(), vec![Polynomial::one(point.len())]]), |germ| germ.standard_basis(context))?;
            let fields = vec![
                ("multiplicity", Value::count(monomials.len())),
                ("monomials", self.ring().polynomials(Order::DegLex, monomials)),
                ("basis", Value::Ideal(Self::from_basis(self.ring(), Order::DegLex, basis)?)),
            ];
            Ok(Value::listing(context, self.ring(), None, at(point, fields)))
        })
    }

    /// The normal form of a polynomial modulo that standard basis, and whether it lies in the ideal near the point.
    pub fn local_normal_form(&self, context: &Context, polynomial: &Function, point: &[BigRational]) -> Result<Value> {
        context.guard(|| {
            let (polynomial, zero) =
                (self.ring().own_polynomial(polynomial)?, Polynomial::constant(point.len(), BigRational::zero()));
            let form =
                self.system()?.germ(context, point)?.map_or(Ok(zero), |germ| germ.normal_form(context, polynomial))?;
            let fields = vec![
                ("member", Value::Bool(form.is_zero())),
                ("value", Value::Function(self.ring().wrap_in(Order::DegLex, form))),
            ];
            Ok(Value::listing(context, self.ring(), None, at(point, fields)))
        })
    }

    pub(super) fn class_at(&self, context: &Context, point: &[BigRational]) -> Result<Class> {
        self.ring().check_numeric()?;
        match self.local_class(context, point, ResidueMethod::Auto)?.field("class") {
            Some(Value::Class(class)) => Ok(class.clone()),
            _ => Err(Error::internal("a result has no class")),
        }
    }

    /// The class [1/(f_1 .. f_n)] expanded at a rational point.
    pub fn local_class(&self, context: &Context, point: &[BigRational], method: ResidueMethod) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return check_automatic(method).and_then(|()| self.generic_class(context, point));
            }
            let (system, factor) =
                self.form(context, &self.ring().wrap(Polynomial::one(self.ring().variables().len())))?;
            let found = residue::class_at(context, system, point, method)?;
            let class = self.ring().wrap_class(found.answer.class.times(context, &factor)?);
            let fields =
                vec![("multiplicity", Value::count(found.answer.multiplicity)), ("class", Value::Class(class))];
            Ok(Value::listing(context, self.ring(), Some(found.method), at(point, fields)))
        })
    }
}

impl Function {
    /// The Milnor and Tjurina numbers of a polynomial at a point, and whether it is quasi-homogeneous in some
    /// coordinates. With `annihilators`, also the multiplicities of the annihilators of each order.
    pub fn singularity(&self, context: &Context, point: &[BigRational], annihilators: bool) -> Result<Value> {
        context.guard(|| {
            if !self.ring().is_numeric() {
                return self.generic_singularity(context, point, [annihilators, false]);
            }
            let f = self.ring().own_polynomial(self)?;
            let Singularity { milnor, tjurina, quasi_homogeneous } = Singularity::new(context, f, point)?;
            let mut fields = vec![
                ("milnor", Value::count(milnor)),
                ("tjurina", Value::count(tjurina)),
                ("quasi_homogeneous", Value::Bool(quasi_homogeneous)),
            ];
            if annihilators {
                let germ = System::jacobian_of(f).germ(context, point)?;
                let multiplicities = germ.map_or(Ok(vec![0]), |germ| annihilator::multiplicities(context, &germ))?;
                fields.push(("multiplicities", Value::list(multiplicities.into_iter().map(Value::count))));
            }
            Ok(Value::listing(context, self.ring(), None, at(point, fields)))
        })
    }

    /// A generator of the classes at a point that the partial derivatives of a polynomial kill: the last of their
    /// basis.
    pub fn jacobian_class(&self, context: &Context, point: &[BigRational]) -> Result<Value> {
        context.guard(|| {
            let germ = System::jacobian_of(self.ring().own_polynomial(self)?).germ(context, point)?;
            let class: Class = self
                .ring()
                .wrap_class(germ.map_or(Ok(cohomology::Class::zero(point)), |germ| germ.generator(context))?);
            Ok(Value::listing(context, self.ring(), None, at(point, vec![("class", Value::Class(class))])))
        })
    }
}

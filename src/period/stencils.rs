//! The stencils that a linear system places: identities, derivatives and elements.

use super::cone::{Functional, take_pivot, unit, vanishing};
use super::family::{Family, Stencil, Summand, translates};
use super::shape::{Shape, UNIT};
use crate::control::{Result, Sort};

/// The number of a stencil, and the point at which it stands.
pub type Placed = (usize, Vec<i32>);

pub struct Identity {
    pub form: Functional,
    /// The step to the furthest term of its cofactor.
    pub reach: Option<Vec<i32>>,
}

pub struct Stencils {
    /// The identities, the class itself, its derivatives, and then those that were added.
    pub all: Vec<Stencil>,
    /// The first `inner` hold off the walls, and then one follows for each wall.
    pub identities: Vec<Identity>,
    pub inner: usize,
    /// The most levels that one identity spans.
    pub height: i64,
    dimension: usize,
}

/// A basis of some forms in echelon form on the steps. Its identities have different leading terms, and few others.
fn echelon(family: &Family, shape: &Shape, mut forms: Vec<Functional>) -> Result<Vec<Functional>> {
    let mut steps: Vec<_> = family.factors.iter().flatten().chain(&family.exponent).map(|term| &term.step).collect();
    steps.order_by(|a, b| shape.level(b).cmp(&shape.level(a)).then_with(|| shape.compare(b, a)));
    let mut pivots = Vec::<Functional>::new();
    for step in steps {
        if let Some(pivot) = take_pivot(&mut forms, step)? {
            for earlier in &mut pivots {
                *earlier = vanishing(earlier, &pivot, step)?;
            }
            pivots.push(pivot);
        }
    }
    Ok(forms.into_iter().chain(pivots.into_iter().rev()).collect())
}

impl Stencils {
    pub fn new(family: &Family, shape: &Shape) -> Result<Self> {
        let dimension = family.locus.dimension();
        let divisor = |form: &Functional| family.boundary.divisors.iter().find(|own| unit(dimension, own.0) == *form);
        let (divided, free) =
            (0..dimension).map(|place| unit(dimension, place)).partition(|form| divisor(form).is_some());
        let mut forms = [echelon(family, shape, free)?, divided].concat();
        let (inner, mut all, mut identities) = (forms.len(), Vec::new(), Vec::new());
        forms.extend(shape.walls.iter().map(|wall| wall.form.clone()));
        for form in forms {
            // On a wall, all terms that lie on it must cancel. Off the walls, each f / f = 1 must be an identity itself.
            let inner = &form[..if all.len() < inner { family.locus.over } else { dimension }];
            let (plain, terms) = (family.identity(&form, inner), divisor(&form).map(|divisor| &divisor.1));
            all.push(terms.map_or_else(|| plain.clone(), |terms| translates(&plain, terms)));
            let reach = terms.and_then(|terms| terms.iter().map(|term| term.step.clone()).max());
            identities.push(Identity { form, reach });
        }
        all.push(vec![Summand {
            step: vec![0; dimension],
            coefficients: Vec::new(),
            functional: Vec::new(),
            constant: 1,
        }]);
        let steps = all.iter().flatten().map(|summand| &summand.step);
        // A level of an exponential is rounded.
        let height = steps.map(|step| shape.rise(step) - 2).fold(UNIT - 1, i64::max) / UNIT * UNIT + UNIT;
        all.extend(family.derivatives.iter().cloned());
        Ok(Self { all, identities, inner, height, dimension })
    }

    /// Adds a stencil, and returns it placed at the origin.
    pub fn add(&mut self, stencil: Stencil) -> Placed {
        self.all.push(stencil);
        (self.all.len() - 1, vec![0; self.dimension])
    }

    pub fn class(&self, point: &[i32]) -> Placed {
        (self.identities.len(), point.to_vec())
    }

    pub fn derivative(&self, variable: usize, point: &[i32]) -> Placed {
        (self.identities.len() + 1 + variable, point.to_vec())
    }
}

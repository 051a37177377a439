//! Where the equations of an integral hold.
//!
//! Besides its witnesses, a reduction depends on the integer roots of b-functions. Roots that are linear in the
//! parameters give conditions that a form is no integer. The witnesses also depend on the variables that stay, and only
//! have to be other than zero as functions of those.

use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::control::{Context, Result, Sort};
use crate::ground::{Conditions, Ground, Resample, Sampled, Values, add_factors, canonical_order, factorise};
use crate::number::Field;
use crate::polynomial::monomial::degree;
use crate::polynomial::{Polynomial, Sparse};

/// Each sample takes several bases in the Weyl algebra. If a step needs more than this, the answer is generic only.
const MOST_SAMPLES: usize = 600;

/// The polynomials whose integer roots a job uses.
struct Indicial<'a, J>(&'a J);

impl<'j, J: Sampled> Sampled for Indicial<'j, J> {
    type Shape = ();
    type Plan<'a>
        = J::Plan<'j>
    where
        Self: 'a;
    const STAGE: &'static str = "computing a b-function";

    fn plan<K: Field>(&self, field: &K, resample: &Resample) -> Result<J::Plan<'j>> {
        self.0.plan(field, resample)
    }

    fn sample<K: Field>(&self, plan: &J::Plan<'j>, field: &K) -> Result<Values<(), K::Element>> {
        let inner = field.random_vector(self.0.inner_variables());
        let (outcome, watch) = field.sample().watch(|| self.0.witness(plan, field, &inner));
        let sparse = |monic: Vec<K::Element>| Sparse::from_terms(1, (0..).map(|exponent| [exponent]).zip(monic));
        outcome.map(|()| ((), watch.indicial.into_iter().map(sparse).collect()))
    }
}

/// The form with a positive first coefficient and a constant term in [0, 1) that is an integer where this one is.
fn reduced(context: &Context, form: &Polynomial) -> Result<Polynomial> {
    let form = if form.coefficient(0).is_negative() { form.negated() } else { form.clone() };
    let shift = Polynomial::constant(form.variables(), -form.constant_term().floor());
    Polynomial::sum(context, form.variables(), &[form, shift])
}

/// Without the forms that can be integers only where another is: those of which that is a multiple.
fn strongest(context: &Context, mut forms: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    forms.order_by(canonical_order);
    forms.dedup();
    let mut kept = Vec::new();
    for form in &forms {
        let mut implied = false;
        for other in &forms {
            let ratio = other.coefficient(0) / form.coefficient(0);
            implied |= ratio.is_integer() && !ratio.is_one() && reduced(context, &form.scaled(&ratio))? == *other;
        }
        kept.extend((!implied).then(|| form.clone()));
    }
    Ok(kept)
}

/// The roots that depend on the parameters, unless one is not linear in them.
fn moving_roots<J: Sampled>(ground: &Ground, job: &J) -> Result<Option<Vec<Polynomial>>> {
    let mut forms = Vec::new();
    for polynomial in ground.interpolate(&Indicial(job))?.numerators {
        for (factor, _) in factorise(ground, &polynomial)? {
            let present = factor.numerator().present();
            if !present.contains(&0) || !present.iter().any(|k| (1..=ground.parameters()).contains(k)) {
                continue;
            }
            if factor.degree() > 1 {
                return Ok(None);
            }
            let rest = factor.numerator().filtered(|monomial| monomial[0] == 0);
            let root = Polynomial::new(rest, factor.denominator().clone()).scaled(&factor.coefficient(0).recip());
            forms.push(reduced(ground, &root.map_monomials(ground.symbols(), |term| term[1..].to_vec()))?);
        }
    }
    strongest(ground, forms).map(Some)
}

/// Makes sure that a polynomial in the parameters and further variables is not zero as a function of those.
fn add_coefficient(ground: &Ground, conditions: &mut Vec<Polynomial>, f: &Polynomial) -> Result<()> {
    let (first, mut best) = (ground.parameters(), None::<Vec<Polynomial>>);
    let mut monomials: Vec<_> = f.numerator().monomials().map(|monomial| &monomial[first..]).collect();
    monomials.order_by_key(|monomial| (degree(monomial), *monomial));
    monomials.dedup();
    for monomial in monomials {
        let terms = f.numerator().rewritten(first, |term| (term[first..] == *monomial).then(|| term[..first].to_vec()));
        let mut extended = conditions.clone();
        add_factors(ground, &mut extended, &Polynomial::new(terms, One::one()))?;
        let size = |all: &[Polynomial]| all.iter().map(|factor| factor.numerator().len()).sum::<usize>();
        if best.as_ref().is_none_or(|best| size(&extended) < size(best)) {
            best = Some(extended);
        }
        if best.as_ref().is_some_and(|best| best.len() == conditions.len()) {
            break;
        }
    }
    *conditions = best.unwrap_or_default();
    Ok(())
}

/// Records the conditions of a reduction, whose answer has these poles.
pub fn assume_non_resonant<J: Sampled>(ground: &Ground, job: &J, poles: Vec<Polynomial>) -> Result<()> {
    ground.assume_factors_nonzero(poles);
    let (parameters, mut conditions, mut zeros) = (ground.parameters(), ground.conditions().nonzero, Vec::new());
    let bounded = parameters > 0 && ground.add_zeros(job, &mut zeros, MOST_SAMPLES)?;
    let Some(forms) = bounded.then(|| moving_roots(ground, job)).transpose()?.flatten() else {
        ground.replace_conditions(Conditions {
            nonzero: conditions,
            non_integers: Some(Vec::new()),
            is_generic_only: parameters > 0,
        });
        return Ok(());
    };
    zeros.order_by_key(|f| f.numerator().present().last().is_some_and(|&last| last >= parameters));
    zeros.iter().try_for_each(|f| add_coefficient(ground, &mut conditions, f))?;
    // A linear condition is needless if some form is an integer wherever it vanishes.
    let (mut needed, constants) = (Vec::new(), vec![0; ground.equations().len()]);
    for condition in conditions {
        let (mut implied, widened) =
            (false, condition.map_monomials(ground.symbols(), |term| [term, &constants].concat()));
        for form in forms.iter().filter(|_| condition.degree() == 1) {
            let ratio: BigRational = form.coefficient(0) / condition.coefficient(0);
            implied |= reduced(ground, &widened.scaled(&ratio))? == *form;
        }
        needed.extend((!implied).then_some(condition));
    }
    ground.replace_conditions(Conditions { nonzero: needed, non_integers: Some(forms), ..ground.conditions() });
    Ok(())
}

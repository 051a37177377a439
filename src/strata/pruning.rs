//! Conditions at whose zeros nothing happens to a singularity.

use super::{Family, Invariant, Question, Stratum};
use crate::control::Result;
use crate::ground::{Conditions, Ground};
use crate::ideal::Variety;
use crate::polynomial::{Fraction, Polynomial};

/// With one parameter, a condition excludes finitely many values. It is dropped if the invariants of f at the point are
/// the generic ones there.
pub fn drop_needless_conditions(ground: &Ground, f: &Fraction, point: &[Fraction], by: &[Invariant]) -> Result<()> {
    let conditions = ground.conditions();
    if ground.symbols() != 1 || conditions.nonzero.is_empty() || conditions.is_generic_only {
        return Ok(());
    }
    let (context, family) = (&ground.with_conditions(false), Family::new(ground, 1, f, point)?);
    let at_zeros = |equations: &[Polynomial]| {
        let variety = Variety::components(context, 1, equations)?.remove(0);
        family.generic(context, &variety, &Question { by, may_weigh: false }, None).map(|generic| generic.stratum)
    };
    let (generic, mut nonzero) = (at_zeros(&[])?, Vec::new());
    // Invariants that are not known cannot be compared.
    if !matches!(generic, Stratum::Isolated(_)) {
        return Ok(());
    }
    for condition in &conditions.nonzero {
        nonzero.extend((at_zeros(std::slice::from_ref(condition))? != generic).then(|| condition.clone()));
    }
    ground.replace_conditions(Conditions { nonzero, ..conditions });
    Ok(())
}

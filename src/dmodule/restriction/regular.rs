//! Restriction to a point at which a module is a vector bundle with a connection.
//!
//! Take a basis over the rational functions. If its leading coefficients do not vanish at the point, its initial forms have
//! constant coefficients and leave as many monomials as the rank. So near the point it is a basis for the weight too.

use crate::control::Result;
use crate::dmodule::Free;
use crate::groebner::Basis;
use crate::number::Field;
use crate::polynomial::monomial::divides;
use crate::weyl::Row;

/// Such a basis of a holonomic module, unless some leading coefficient vanishes.
pub fn basis_at<F: Field>(field: &F, free: Free, rows: &[Row<F>], point: &[F::Element]) -> Result<Option<Vec<Row<F>>>> {
    let (mut leads, mut missing, mut kept) = (Vec::<Vec<u32>>::new(), Vec::new(), Vec::new());
    let is_multiple =
        |leads: &[Vec<u32>], lead: &[u32]| leads.iter().any(|own| own.last() == lead.last() && divides(own, lead));
    for row in Basis::new(field, free.rational_space(), rows)?.elements()? {
        let lead = row.monomial(0)[free.pairs..].to_vec();
        if is_multiple(&leads, &lead) {
            continue;
        }
        let coefficient =
            row.rewritten(free.pairs, |term| (term[free.pairs..] == lead).then(|| term[..free.pairs].to_vec()));
        let value = coefficient.evaluated(field, point)?;
        if field.is_zero(&value) {
            missing.push(lead);
        } else {
            field.inverse(&value)?;
            leads.push(lead);
            kept.push(row);
        }
    }
    Ok(missing.iter().all(|lead| is_multiple(&leads, lead)).then_some(kept))
}

//! The codimension of a monomial ideal, from the variables that occur in each of its generators.

use crate::control::{Context, Result};

/// The fewest variables that meet every support, if fewer than `bound` do.
pub fn smallest_cover(context: &Context, supports: &[Vec<usize>], mut bound: usize) -> Result<usize> {
    context.poll()?;
    let Some(shortest) = supports.iter().min_by_key(|support| support.len()) else { return Ok(0) };
    let mut rest = supports.to_vec();
    for variable in shortest {
        if bound <= disjoint_supports(&rest) || rest.iter().any(Vec::is_empty) {
            break;
        }
        let unmet: Vec<_> = rest.iter().filter(|support| !support.contains(variable)).cloned().collect();
        bound = smallest_cover(context, &unmet, bound - 1)? + 1;
        // The later branches do without this variable.
        rest.iter_mut().for_each(|support| support.retain(|other| other != variable));
    }
    Ok(bound)
}

/// The size of some family of disjoint supports, which no cover is below.
fn disjoint_supports(supports: &[Vec<usize>]) -> usize {
    let mut taken: Vec<usize> = Vec::new();
    let mut take = |support: &&Vec<usize>| {
        support.iter().all(|variable| !taken.contains(variable)).then(|| taken.extend(*support)).is_some()
    };
    supports.iter().filter(|support| take(support)).count()
}

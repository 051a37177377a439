//! Right factors of a Fuchsian operator from its local solutions, by Norton's test.
//!
//! Suppose that among the Jordan blocks of a local monodromy, one is longer than all others of its eigenvalue. A
//! polynomial in that monodromy then has rank one, and its image is the coefficient y of the highest logarithm. The
//! solutions of a right factor either hold y, or lie in the kernel. In the second case a factor of the adjoint kills the
//! adjoint's own y. So the operator is irreducible if it is minimal for y, and likewise its adjoint.

use super::euler::{Euler, Place, gap};
use super::minimal::{Annihilating, Search, degree_bound, top_coefficient};
use super::ore;
use super::series::starts;
use super::singularities::{Singularity, singularities};
use super::unroll::Start;
use crate::control::{Result, limits};
use crate::ground::{Ground, Poly};
use crate::linear::Echelon;
use crate::number::Field;
use crate::polynomial::{RowJob, Sparse};

/// The solutions at a point whose exponents differ by integers.
struct Class {
    starts: Vec<Start>,
    /// All logarithms show within so many terms.
    terms: usize,
    /// If one Jordan block is the longest: a solution that generates it.
    longest: Option<usize>,
}

/// An operator in the local variable of a point.
struct Local {
    operator: Poly,
    euler: Euler,
    classes: Vec<Class>,
}

/// The solution with the highest logarithm, if the coefficients of that power in all solutions are proportional.
/// Each start comes with the distance of its exponent from the lowest.
fn longest(ground: &Ground, euler: &Euler, members: &[(Start, usize)], terms: usize) -> Result<Option<usize>> {
    ground.at_random_sample(|field| {
        let tops = members.iter().map(|(start, offset)| top_coefficient(field, euler, start, terms - offset));
        let tops = tops.collect::<Result<Vec<_>>>()?;
        let (highest, mut span) = (tops.iter().map(|top| top.1).max(), Echelon::new(field, terms));
        for ((series, _), (_, offset)) in tops.iter().zip(members).filter(|own| Some(own.0.1) == highest) {
            span.insert([&field.zeros(*offset)[..], series].concat())?;
        }
        Ok(tops.iter().position(|top| Some(top.1) == highest).filter(|_| span.rank() == 1))
    })
}

impl Local {
    fn new(ground: &Ground, operator: &Poly, place: &Place) -> Result<Self> {
        let operator = place.centred(ground, operator)?;
        let (euler, mut classes) = (Euler::new(&operator)?, Vec::new());
        let mut left = starts(ground, &euler.exponents(ground)?)?;
        while let Some(first) = left.first().map(|start| start.exponent.clone()) {
            let mut members = Vec::new();
            for start in std::mem::take(&mut left) {
                match gap(ground, &start.exponent, &first)? {
                    Some(gap) => limits::TERMS.check(gap.unsigned_abs()).map(|()| members.push((start, gap)))?,
                    None => left.push(start),
                }
            }
            let lowest = members.iter().map(|member| member.1).min().unwrap_or(0);
            let members: Vec<_> = members.into_iter().map(|(start, gap)| (start, (gap - lowest) as usize)).collect();
            let terms = members.iter().map(|member| member.1 + 1).max().unwrap_or(1);
            let longest = longest(ground, &euler, &members, terms)?;
            classes.push(Class { starts: members.into_iter().map(|member| member.0).collect(), terms, longest });
        }
        Ok(Self { operator, euler, classes })
    }
}

/// From a right factor of the adjoint, the right factor of the operator that complements it.
struct Complementing<'a>(&'a Poly, &'a Poly);

impl RowJob for Complementing<'_> {
    type Shape = ();
    const STAGE: &'static str = "dividing the adjoint";

    fn rows<F: Field>(&self, field: &F) -> Result<((), Vec<Sparse<F::Element>>)> {
        // From c L* = Q R follows L = R* Q* / c.
        let division = ore::divide(field, &ore::image(field, self.0)?, &ore::image(field, self.1)?)?;
        let factor = ore::twisted(field, &ore::adjoint(field, &division.quotient)?, &division.scale)?;
        Ok(((), vec![ore::terms(field, &ore::primitive(field, &factor)?)]))
    }
}

/// The operator or its adjoint.
struct Side {
    operator: Poly,
    bound: Option<usize>,
    is_adjoint: bool,
    most_terms: usize,
}

impl Side {
    fn adjoint(ground: &Ground, operator: &Poly, most_terms: usize) -> Result<Self> {
        let part = |parity: u32| operator.rewritten(2, &|term| (term[1] % 2 == parity).then(|| term.to_vec()));
        let operator = Poly::sum(ground, 2, vec![part(0), part(1).negated()])?.normal_ordered(ground)?;
        let bound = degree_bound(ground, operator.order() as usize, &singularities(ground, &operator)?);
        Ok(Self { operator, bound, is_adjoint: true, most_terms })
    }

    /// What it finds is a right factor of the operator, from either side.
    fn search(&self, ground: &Ground, (place, local): (&Place, &Local), class: &Class, start: usize) -> Result<Search> {
        let (operator, euler, start) = (&local.operator, &local.euler, &class.starts[start]);
        let job = Annihilating { operator, euler, start, terms: class.terms };
        let factor = match job.search(ground, self.bound, self.most_terms)? {
            Search::Found(factor) => place.opposite().centred(ground, &factor)?,
            outcome => return Ok(outcome),
        };
        Ok(Search::Found(match self.is_adjoint {
            true => ore::lifted(ground, &Complementing(&self.operator, &factor))?.1,
            false => super::primitive(ground, &factor)?,
        }))
    }
}

/// A proper right factor of a Fuchsian operator with these singularities. It is ruled out only if there is none over the
/// algebraic closure of the ground field either.
pub fn right_factor(ground: &Ground, operator: &Poly, points: &[Singularity], most_terms: usize) -> Result<Search> {
    let bound = degree_bound(ground, operator.order() as usize, points);
    if operator.order() <= 1 || bound == Some(0) {
        return Ok(Search::RuledOut);
    }
    let own = Side { operator: operator.clone(), bound, is_adjoint: false, most_terms };
    let (mut places, mut locals) = (Vec::new(), Vec::new());
    for point in points {
        places.extend(point.place(ground)?);
    }
    for place in &places {
        let local = Local::new(ground, operator, place)?;
        if let Some((class, start)) = local.classes.iter().find_map(|class| Some((class, class.longest?))) {
            let outcome = own.search(ground, (place, &local), class, start)?;
            if let Search::Found(_) = outcome {
                return Ok(outcome);
            }
            let adjoint = Side::adjoint(ground, operator, most_terms)?;
            let dual = Local::new(ground, &adjoint.operator, place)?;
            for other in &dual.classes {
                if gap(ground, &other.starts[0].exponent, &class.starts[0].exponent.negated())?.is_some()
                    && let Some(start) = other.longest
                {
                    return Ok(match (outcome, adjoint.search(ground, (place, &dual), other, start)?) {
                        (Search::Undecided, Search::RuledOut) => Search::Undecided,
                        (_, outcome) => outcome,
                    });
                }
            }
        }
        locals.push(local);
    }
    // No test is decisive, as where a factor occurs twice. The canonical solutions are still likely to show it.
    if places.is_empty() {
        places.push(Place::Infinity);
    }
    for side in [own, Side::adjoint(ground, operator, most_terms)?] {
        for (k, place) in places.iter().enumerate() {
            let fresh = (side.is_adjoint || k >= locals.len())
                .then(|| Local::new(ground, &side.operator, place))
                .transpose()?;
            let local = fresh.as_ref().unwrap_or_else(|| &locals[k]);
            for class in &local.classes {
                for start in (0..class.starts.len()).rev() {
                    if let found @ Search::Found(_) = side.search(ground, (place, local), class, start)? {
                        return Ok(found);
                    }
                }
            }
        }
    }
    Ok(Search::Undecided)
}

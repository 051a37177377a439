//! The method `annihilator`. Where a basis over the polynomials in s is slow, a search root by root races it.

use std::time::Duration;

use num_rational::BigRational;
use num_traits::One;

use super::quotient::reduced;
use super::search::{Extent, Search, Wanted};
use crate::control::{Race, Result, Way};
use crate::dmodule::Powers;
use crate::dmodule::linear_type::is_of_linear_type;
use crate::dmodule::powers::{ORDERS, raced};
use crate::ground::{Ground, Holds};
use crate::interpolate::restricted;
use crate::lift::Image;
use crate::number::Field;
use crate::polynomial::dense::{self, Dense};
use crate::polynomial::{Roots, RowJob};
use crate::weyl::Row;

/// Most bases are finished before this, and a search starts only then.
const HEAD_START: Duration = Duration::from_millis(if cfg!(debug_assertions) { 0 } else { 600 });

/// What the first race ends with.
enum Found<F: Field> {
    Annihilator(Vec<Row<F>>),
    Roots(Answer<F>),
}

/// The image of b, which has the roots of s + 1 whatever is wanted.
type Answer<F> = Image<Roots, <F as Field>::Element>;

fn searching<'a, F: Field, T: 'a>(
    mut search: Search<'a, F>,
    head_start: Duration,
    answer: fn(Answer<F>) -> T,
) -> Way<'a, T> {
    Box::new(move |clock| {
        if clock.time < head_start {
            clock.time = head_start;
            return Ok(None);
        }
        Ok(search.step(clock)?.map(|mut shape| {
            *shape.rational.entry(-BigRational::one()).or_default() += 1;
            answer(Image { shape, blocks: Vec::new() })
        }))
    })
}

/// Whether the polynomial is seen to have no repeated factor. That must add no condition.
fn is_reduced<F: Field>(field: &F, powers: &Powers) -> Result<bool> {
    if field.sample().is_watched() {
        return Ok(false);
    }
    let (f, [base, direction]) =
        (powers.factors[0].image(field)?, [(); 2].map(|()| field.random_vector(powers.variables)));
    let on_line = restricted(field, std::slice::from_ref(&f), [&base, &direction])?.remove(0);
    Ok(!on_line.is_empty() && dense::squarefree_part(field, &on_line)?.len() > f.degree() as usize)
}

pub fn image<F: Field>(field: &F, powers: &Powers, wanted: Wanted) -> Result<Answer<F>> {
    // A search leaves something to chance, unless it has the whole annihilator and a list of numbers.
    let (mut operators, searches) = (powers.first_order(field)?, usize::from(!field.context().is_exact()));
    let is_linear = is_of_linear_type(field, powers, &operators)?;
    if !is_linear {
        let way = |way: usize| -> Result<Way<Found<F>>> {
            if way > 0 {
                let search = Search::new(field, powers, wanted, operators.clone(), Extent::UpToOrder(1));
                return Ok(searching(search, HEAD_START / 2, Found::Roots));
            }
            let mut step = powers.by_shifts(field)?;
            Ok(Box::new(move |clock| Ok(step(clock)?.map(Found::Annihilator))))
        };
        match raced(field, &powers.annihilator_race, 1 + searches, &way)? {
            Found::Roots(image) => return Ok(image),
            Found::Annihilator(all) => operators = all,
        }
    }
    let alone = Race::default();
    let (bases, race) = if matches!(wanted, Wanted::All) { (ORDERS, &powers.roots_race) } else { (0, &alone) };
    raced(field, race, (bases + searches).max(1), &|way| {
        if way == bases {
            let mut search = Search::new(field, powers, wanted, operators.clone(), Extent::Whole);
            search.is_symmetric = is_linear && operators.len() == powers.variables && is_reduced(field, powers)?;
            return Ok(searching(search, HEAD_START, |image| image));
        }
        let mut step = powers.minimal_polynomial_in(field, &reduced(field, powers, operators.clone())?, way)?;
        let whole =
            |reduced: Dense<F>| Roots::image(field, dense::multiply(field, &reduced, &[field.one(), field.one()])?);
        Ok(Box::new(move |clock| step(clock)?.map(whole).transpose()))
    })
}

struct Testing<'a>(&'a Powers, Wanted<'a>);

impl RowJob for Testing<'_> {
    type Shape = Roots;
    const STAGE: &'static str = "testing roots";
    const LANES: bool = false;

    fn rows<F: Field>(&self, field: &F) -> Result<(Roots, Vec<Row<F>>)> {
        Ok((image(field, self.0, self.1)?.shape, Vec::new()))
    }
}

/// The roots over the ground field, for a list of numbers.
pub fn tested(ground: &Ground, powers: &Powers, wanted: Wanted) -> Result<Roots> {
    Ok(ground.lift_rows(&Testing(powers, wanted), Holds::Generically)?.0)
}

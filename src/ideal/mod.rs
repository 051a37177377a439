//! Ideals, above all zero-dimensional ones: the quotient algebra, the points, and the components.

mod basis;
mod components;
mod constants;
mod cover;
mod decomposition;
mod exclusion;
mod factors;
pub mod fglm;
mod hensel;
mod isolated;
mod parametrisation;
mod quotient;
mod reduction;
mod saturation;
mod separation;
mod variety;

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

pub use basis::Basis;
pub use components::Component;
pub use constants::{lowest_terms, number_field};
pub use cover::{codimension_and_degree, smallest_cover};
pub use decomposition::idempotent;
pub use exclusion::Exclusion;
pub use factors::{factors, irreducible_factors, on_line};
pub use parametrisation::Parametrisation;
pub use quotient::{Coordinates, Products, Quotient, Staircase, bounds_every_variable};
pub use reduction::Reducing;
pub use saturation::{intersection, saturation, vanishes_with};
pub use separation::{Points, Separation};
pub use variety::Variety;

use crate::control::{Context, Result};
use crate::groebner::Trace;
use crate::ground::{Ground, Poly};
use crate::polynomial::Order;

/// An ideal forgets its oldest result of one kind when it holds more, as it would after a loop over many points.
const MOST_CACHED: usize = 256;

/// Generators in a fixed order, and what has been computed about them. A step records its conditions only when it is
/// computed, so a system over a field with parameters must not outlive its [`Ground`].
pub struct System {
    pub variables: usize,
    pub generators: Vec<Poly>,
    /// The number of first variables that are functions of the others, and so not needed to tell points apart.
    pub hidden: usize,
    /// Entries of type `Cached<K, V>`, the most recently used last.
    cache: Mutex<Vec<Box<dyn Any + Send>>>,
}

struct Cached<K, V> {
    key: K,
    exact: bool,
    /// The checkpointed run that computed it.
    run: Option<u64>,
    value: Arc<V>,
}

impl System {
    pub fn new(variables: usize, generators: Vec<Poly>) -> Self {
        Self { variables, generators, hidden: 0, cache: Mutex::default() }
    }

    /// The value of type `V` for this key, computed at most once. A failed computation leaves nothing behind, and an
    /// exact context never sees a modular result. A checkpointed one sees only its own.
    pub fn cached<K, V>(&self, context: &Context, key: K, compute: impl FnOnce() -> Result<V>) -> Result<Arc<V>>
    where
        K: PartialEq + Send + 'static,
        V: Send + Sync + 'static,
    {
        let (exact, lock) = (context.is_exact(), || self.cache.lock().unwrap_or_else(PoisonError::into_inner));
        let run = context.checkpoint().map(|checkpoint| checkpoint.run);
        let matching = |entry: &(dyn Any + Send)| {
            let entry = entry.downcast_ref::<Cached<K, V>>()?;
            (entry.key == key && entry.exact == exact && (run.is_none() || entry.run == run))
                .then(|| Arc::clone(&entry.value))
        };
        let mut cache = lock();
        if let Some((index, value)) =
            cache.iter().enumerate().find_map(|(index, entry)| Some((index, matching(&**entry)?)))
        {
            cache[index..].rotate_left(1);
            return Ok(value);
        }
        drop(cache);
        let value = Arc::new(compute()?);
        let mut cache = lock();
        cache.push(Box::new(Cached { key, exact, run, value: Arc::clone(&value) }));
        let is_alike = |entry: &(dyn Any + Send)| entry.is::<Cached<K, V>>();
        let alike: Vec<usize> = (0..cache.len()).filter(|&index| is_alike(&*cache[index])).collect();
        if alike.len() > MOST_CACHED {
            cache.remove(alike[0]);
        }
        Ok(value)
    }

    /// Its pivots become conditions, so the basis keeps its shape wherever they hold.
    pub fn trace(&self, ground: &Ground, order: Order) -> Result<Arc<Trace>> {
        self.cached(ground, order, || {
            let trace = Trace::new(ground, self.variables, &self.generators, order)?;
            ground.assume_pivots_nonzero(&trace).map(|()| trace)
        })
    }
}

#[cfg(test)]
mod tests;

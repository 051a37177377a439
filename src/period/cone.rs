//! The facets of a rational cone, by the double description method.

use num_integer::Integer;

use crate::control::{Context, Error, Result, Sort};

/// A linear form on exponents.
pub type Functional = Vec<i64>;

/// Entries stay below this, so that a value on any exponent fits 64 bits.
const LARGEST_ENTRY: i128 = 1 << 31;

/// The vectors on which all equations vanish and no facet is negative.
pub struct Cone {
    /// Those that hold the most generators come first.
    pub facets: Vec<Functional>,
    pub equations: Vec<Functional>,
}

pub fn value<T: Copy + Into<i64>>(functional: &[i64], vector: &[T]) -> i64 {
    functional.iter().zip(vector).map(|(a, &b)| a * b.into()).sum()
}

pub fn unit(dimension: usize, place: usize) -> Functional {
    (0..dimension).map(|k| i64::from(k == place)).collect()
}

pub fn too_large() -> Error {
    Error::limit("the exponents of the integrand are too large for its Newton polytope")
}

/// The multiple with coprime entries and the same signs.
pub fn primitive(entries: &[i128]) -> Result<Functional> {
    let content = entries.iter().fold(0, |all, entry| entry.gcd(&all)).max(1);
    let narrow = |entry: &i128| Some(entry / content).filter(|entry| entry.abs() < LARGEST_ENTRY).ok_or_else(too_large);
    entries.iter().map(|entry| Ok(narrow(entry)? as i64)).collect()
}

/// The combination of two functionals that vanishes on a vector. It has a positive multiple of the first if the second
/// is positive there.
pub fn vanishing(first: &[i64], second: &[i64], vector: &[i32]) -> Result<Functional> {
    let (a, b) = (i128::from(value(second, vector)), i128::from(value(first, vector)));
    primitive(&first.iter().zip(second).map(|(&x, &y)| a * i128::from(x) - b * i128::from(y)).collect::<Vec<_>>())
}

/// Takes out a functional that is positive on a vector, if one is not zero there, and makes the others vanish on it.
pub fn take_pivot(functionals: &mut Vec<Functional>, vector: &[i32]) -> Result<Option<Functional>> {
    let Some(place) = functionals.iter().position(|functional| value(functional, vector) != 0) else { return Ok(None) };
    let sign = value(&functionals[place], vector).signum();
    let pivot: Functional = functionals.remove(place).iter().map(|entry| sign * entry).collect();
    for functional in functionals {
        *functional = vanishing(functional, &pivot, vector)?;
    }
    Ok(Some(pivot))
}

struct Facet {
    normal: Functional,
    /// A bit for each generator on it.
    incident: Vec<u64>,
}

fn size(bits: &[u64]) -> u32 {
    bits.iter().map(|word| word.count_ones()).sum()
}

/// The facets through a new generator and a ridge between a facet that it lies beyond and one that it does not.
fn bridges(context: &Context, facets: &[Facet], generator: &[i32], dimension: usize) -> Result<Vec<Facet>> {
    let side = |sign: i64| facets.iter().filter(move |facet| value(&facet.normal, generator).signum() == sign);
    let mut found = Vec::new();
    for beyond in side(-1) {
        context.poll()?;
        for within in side(1) {
            let ridge: Vec<u64> = beyond.incident.iter().zip(&within.incident).map(|(a, b)| a & b).collect();
            let holds_ridge = |facet: &&Facet| facet.incident.iter().zip(&ridge).all(|(own, all)| own & all == *all);
            if size(&ridge) as usize + 2 >= dimension && facets.iter().filter(holds_ridge).nth(2).is_none() {
                found.push(Facet { normal: vanishing(&beyond.normal, &within.normal, generator)?, incident: ridge });
            }
        }
    }
    Ok(found)
}

impl Cone {
    /// The cone that some vectors generate. It holds no line.
    pub fn new(context: &Context, dimension: usize, generators: &[Vec<i32>]) -> Result<Self> {
        let mut equations: Vec<_> = (0..dimension).map(|place| unit(dimension, place)).collect();
        let (mut facets, mut earlier) = (Vec::<Facet>::new(), vec![0u64; generators.len().div_ceil(64)]);
        for (index, generator) in generators.iter().enumerate() {
            context.poll()?;
            if let Some(normal) = take_pivot(&mut equations, generator)? {
                for facet in &mut facets {
                    facet.normal = vanishing(&facet.normal, &normal, generator)?;
                }
                facets.push(Facet { normal, incident: earlier.clone() });
            } else {
                facets.extend(bridges(context, &facets, generator, dimension - equations.len())?);
                facets.retain(|facet| value(&facet.normal, generator) >= 0);
            }
            let through = facets.iter_mut().filter(|facet| value(&facet.normal, generator) == 0);
            for bits in through.map(|facet| &mut facet.incident).chain([&mut earlier]) {
                bits[index / 64] |= 1 << (index % 64);
            }
        }
        facets.order_by_key(|facet| std::cmp::Reverse(size(&facet.incident)));
        Ok(Self { facets: facets.into_iter().map(|facet| facet.normal).collect(), equations })
    }
}

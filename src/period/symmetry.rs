//! The linear maps of exponents that permute the terms of an integrand.
//!
//! Classes that such a map exchanges may be identified: averaging over the group turns an identity among orbits into one
//! among classes. The group is found along a chain of stabilisers, by backtracking on the images of a basis.

use hashbrown::HashMap;
use num_integer::Integer;
use num_rational::BigRational;

use super::Family;
use super::cone::{Cone, Functional, take_pivot, unit, value};
use crate::control::{Context, Result};

/// The search gives up after so many steps, with the symmetries that it has.
const MOST_STEPS: usize = 1 << 20;

/// Beyond this, exponents are left without symmetries, so that nothing overflows.
const LARGEST: i64 = 1 << 12;

/// The map p -> (matrix p + shift) / denominator.
pub struct Symmetry {
    matrix: Vec<Functional>,
    shift: Vec<i64>,
    denominator: i64,
}

impl Symmetry {
    /// For a point that the steps connect with the integrand.
    pub fn apply(&self, point: &[i32], image: &mut [i32]) {
        for ((entry, row), shift) in image.iter_mut().zip(&self.matrix).zip(&self.shift) {
            let scaled = value(row, point) + shift;
            *entry = if self.denominator == 1 { scaled } else { scaled / self.denominator } as i32;
        }
    }
}

/// Vectors that must go to vectors of their own colour.
struct Configuration {
    vectors: Vec<Vec<i32>>,
    colours: Vec<usize>,
    places: HashMap<(Vec<i32>, usize), usize>,
    /// The values of all facets on each vector. Symmetries permute the facets, so they keep scalar products of these.
    profiles: Vec<Vec<i64>>,
    /// Independent generators, and forms that are `denominator` on one of them and zero on the others.
    basis: Vec<usize>,
    duals: Vec<Functional>,
    denominator: i64,
    /// The variables without a pole, whose hyperplanes must be permuted too.
    regular: Vec<usize>,
}

/// The least common denominator, and the numerators, if they are small.
fn integral(vector: &[BigRational]) -> Option<(i32, Vec<i32>)> {
    let denominator = vector.iter().fold(1.into(), |all, entry| entry.denom().lcm(&all));
    let small = |number| i32::try_from(number).ok().filter(|&number| i64::from(number).abs() < LARGEST);
    let numerators = vector.iter().map(|entry| small((entry * &denominator).to_integer())).collect::<Option<_>>()?;
    Some((small(denominator)?, numerators))
}

impl Configuration {
    /// The generators come first. Then follow the terms of the elements and the slopes of the exponents.
    fn new(context: &Context, family: &Family, cone: &Cone, generators: &[(Vec<i32>, usize)]) -> Result<Option<Self>> {
        let Some((scale, offsets)) = integral(&family.locus.offsets) else { return Ok(None) };
        let (mut all, mut colour) = (generators.to_vec(), generators.iter().map(|own| own.1 + 1).max().unwrap_or(0));
        for element in &family.elements {
            for term in element {
                let exponents = term.step.iter().zip(&offsets).map(|(p, offset)| p.saturating_mul(scale) + offset);
                all.push((exponents.chain([0]).collect(), colour + term.coefficient));
            }
            colour += family.coefficients.len();
        }
        for (slope, colour) in family.locus.slopes.iter().zip(colour..) {
            let Some((_, slope)) = integral(slope) else { return Ok(None) };
            all.push(([slope, vec![0]].concat(), colour));
        }
        let is_spanned = |vector: &Vec<i32>| cone.equations.iter().all(|equation| value(equation, vector) == 0);
        let is_small = |entry: i64| entry.abs() < LARGEST;
        if !all.iter().all(|(vector, _)| vector.iter().all(|&entry| is_small(entry.into())) && is_spanned(vector))
            || !cone.facets.iter().flatten().all(|&entry| is_small(entry))
        {
            return Ok(None);
        }
        let dimension = offsets.len() + 1;
        let (mut forms, mut basis) = ((0..dimension).map(|place| unit(dimension, place)).collect(), Vec::new());
        for (index, (generator, _)) in generators.iter().enumerate() {
            basis.extend(take_pivot(&mut forms, generator)?.map(|_| index));
        }
        let simplex: Vec<_> = basis.iter().map(|&index| all[index].0.clone()).collect();
        let facets = Cone::new(context, dimension, &simplex)?.facets;
        let dual = |vector: &Vec<i32>| facets.iter().find(|facet| value(facet, vector) != 0);
        let duals: Vec<_> = simplex.iter().filter_map(dual).zip(&simplex).map(|(l, b)| (l, value(l, b))).collect();
        let denominator = duals.iter().fold(1, |all: i64, dual| all.lcm(&dual.1.min(LARGEST)).min(LARGEST));
        if !is_small(denominator) || !duals.iter().all(|dual| dual.0.iter().all(|&entry| is_small(entry))) {
            return Ok(None);
        }
        let content = |facet| generators.iter().fold(0, |all: i64, generator| all.gcd(&value(facet, &generator.0)));
        let contents: Vec<i64> = cone.facets.iter().map(|facet| content(facet)).collect();
        // Rounding keeps the profiles invariant, since it depends only on the quotient.
        let profile =
            |vector: &Vec<i32>| cone.facets.iter().zip(&contents).map(|(l, c)| value(l, vector) / c).collect();
        let (vectors, colours): (Vec<_>, _) = all.iter().cloned().unzip();
        Ok(Some(Self {
            profiles: vectors.iter().map(profile).collect(),
            places: all.into_iter().zip(0..).collect(),
            duals: duals.iter().map(|(l, own)| l.iter().map(|entry| entry * (denominator / own)).collect()).collect(),
            vectors,
            colours,
            basis,
            denominator,
            regular: (0..family.locus.over).filter(|&variable| !family.locus.has_pole[variable]).collect(),
        }))
    }

    fn product(&self, a: usize, b: usize) -> i64 {
        self.profiles[a].iter().zip(&self.profiles[b]).fold(0, |sum, (a, b)| sum.wrapping_add(a.wrapping_mul(*b)))
    }

    /// What no symmetry changes about a vector: its colour, its products with the vectors of each colour, and its
    /// heights above the walls.
    fn signature(&self, vector: usize) -> (usize, i64) {
        let mix = |other: usize| {
            let word =
                (self.product(vector, other) ^ (self.colours[other] as i64) << 32).wrapping_mul(0x2545_F491_4F6C_DD1D);
            word.wrapping_mul(word >> 29)
        };
        let heights = self.regular.iter().map(|&variable| i64::from(self.vectors[vector][variable]).pow(3));
        (self.colours[vector], (0..self.vectors.len()).map(mix).chain(heights).fold(0, i64::wrapping_add))
    }

    /// The matrix, times the denominator, that takes the basis to some vectors.
    fn matrix(&self, images: &[usize]) -> Vec<Functional> {
        let dimension = self.vectors[0].len();
        let entry = |row: usize, column: usize| {
            images.iter().zip(&self.duals).map(|(&image, l)| i64::from(self.vectors[image][row]) * l[column]).sum()
        };
        (0..dimension).map(|row| (0..dimension).map(|column| entry(row, column)).collect()).collect()
    }

    /// Where that map takes each vector, if it permutes them.
    fn permutation(&self, images: &[usize]) -> Option<Vec<usize>> {
        let is_image = |i: usize, j: usize| {
            images.iter().zip(&self.basis).all(|(&image, &own)| self.vectors[image][i] == self.vectors[own][j])
        };
        if !self.regular.iter().all(|&i| self.regular.iter().any(|&j| is_image(i, j))) {
            return None;
        }
        let matrix = self.matrix(images);
        let image = |(vector, &colour): (&Vec<i32>, &usize)| {
            let entry = |row: &Functional| match value(row, vector).div_rem(&self.denominator) {
                (quotient, 0) => i32::try_from(quotient).ok(),
                _ => None,
            };
            self.places.get(&(matrix.iter().map(entry).collect::<Option<Vec<_>>>()?, colour)).copied()
        };
        self.vectors.iter().zip(&self.colours).map(image).collect()
    }
}

struct Search<'a> {
    context: &'a Context,
    configuration: &'a Configuration,
    /// For each vector of the basis, those with its signature.
    candidates: Vec<Vec<usize>>,
    steps: usize,
}

impl Search<'_> {
    /// A symmetry that takes the first vectors of the basis to `images`, and the next to `next`.
    fn extend(&mut self, images: &mut Vec<usize>, next: usize) -> Result<Option<Vec<usize>>> {
        let (all, depth) = (self.configuration, images.len());
        self.steps += 1;
        let agrees = |(&image, &own): (&usize, &usize)| all.product(image, next) == all.product(own, all.basis[depth]);
        if self.steps > MOST_STEPS || !images.iter().chain([&next]).zip(&all.basis).all(agrees) {
            return Ok(None);
        }
        self.context.poll()?;
        images.push(next);
        let mut found = if images.len() == all.basis.len() { all.permutation(images) } else { None };
        for candidate in self.candidates.get(depth + 1).cloned().unwrap_or_default() {
            if found.is_none() {
                found = self.extend(images, candidate)?;
            }
        }
        images.pop();
        Ok(found)
    }

    /// Permutations that generate the group.
    fn generators(&mut self) -> Result<Vec<Vec<usize>>> {
        let (basis, mut found) = (&self.configuration.basis, Vec::<Vec<usize>>::new());
        for depth in (0..basis.len()).rev() {
            let mut orbit = vec![basis[depth]];
            for candidate in self.candidates[depth].clone() {
                if !orbit.contains(&candidate) {
                    found.extend(self.extend(&mut basis[..depth].to_vec(), candidate)?);
                }
                let mut done = 0;
                while let Some(&member) = orbit.get(done) {
                    for permutation in &found {
                        orbit.extend(Some(permutation[member]).filter(|image| !orbit.contains(image)));
                    }
                    done += 1;
                }
            }
        }
        Ok(found)
    }
}

/// Generators of the symmetries of a family. The generators of its cone have one more entry than points, and a colour.
pub fn symmetries(
    context: &Context,
    family: &Family,
    cone: &Cone,
    generators: &[(Vec<i32>, usize)],
) -> Result<Vec<Symmetry>> {
    let Some(all) = Configuration::new(context, family, cone, generators)? else { return Ok(Vec::new()) };
    let mut signatures = HashMap::new();
    for index in 0..generators.len() {
        if all.basis.iter().any(|&own| all.colours[own] == all.colours[index]) {
            context.poll()?;
            signatures.insert(index, all.signature(index));
        }
    }
    let alike =
        |own: &usize| (0..generators.len()).filter(|other| signatures.get(other) == signatures.get(own)).collect();
    let mut search =
        Search { context, configuration: &all, candidates: all.basis.iter().map(alike).collect(), steps: 0 };
    let (scale, offsets) = integral(&family.locus.offsets).unwrap_or_default();
    // The map is linear in q = p + offsets.
    let symmetry = |permutation: Vec<usize>| {
        let mut matrix = all.matrix(&all.basis.iter().map(|&own| permutation[own]).collect::<Vec<_>>());
        matrix.pop();
        let moved = |(row, &offset): (&Functional, &i32)| value(row, &offsets) - all.denominator * i64::from(offset);
        let shift = matrix.iter().zip(&offsets).map(moved).collect();
        matrix.iter_mut().flatten().for_each(|entry| *entry *= i64::from(scale));
        Symmetry { matrix, shift, denominator: all.denominator * i64::from(scale) }
    };
    Ok(search.generators()?.into_iter().map(symmetry).collect())
}

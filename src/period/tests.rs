//! The geometry under the periods. Their answers are tested through the public interface.

use proptest::prelude::*;

use super::cone::{Cone, value};
use super::covering::cheapest_cover;
use crate::testing::{properties, seeded};

/// The number of independent vectors among some.
fn rank(vectors: &[Vec<i32>]) -> usize {
    let dimension = vectors.first().map_or(0, Vec::len);
    dimension - Cone::new(&seeded(1), dimension, vectors).unwrap().equations.len()
}

#[test]
fn a_cube_and_an_octahedron_have_their_facets() {
    let cube: Vec<Vec<i32>> = (0..8).map(|k| vec![k & 1, k >> 1 & 1, k >> 2, 1]).collect();
    let octahedron: Vec<Vec<i32>> =
        (0..6).map(|k| (0..3).map(|axis| i32::from(axis == k / 2) * (k % 2 * 2 - 1)).chain([1]).collect()).collect();
    let facets = |points| Cone::new(&seeded(1), 4, points).unwrap().facets.len();
    assert_eq!((facets(&cube), facets(&octahedron)), (6, 8));
}

#[test]
fn a_cover_is_the_cheapest() {
    let rows = [vec![2.0, 0.0], vec![0.0, 1.0], vec![1.0, 1.0]];
    assert_eq!(cheapest_cover(&seeded(1), &rows, &[5.0, 1.0]).unwrap(), [2.0, 0.0, 1.0]);
}

proptest! {
    #![proptest_config(properties(100))]

    #[test]
    fn facets_hold_all_generators_and_do_not_depend_on_their_order(
        points in prop::collection::vec(prop::collection::vec(-2..=2i32, 3), 5..12),
    ) {
        let mut generators: Vec<Vec<i32>> = points.into_iter().map(|point| [point, vec![1]].concat()).collect();
        prop_assume!(rank(&generators) == 4);
        let mut facets = Cone::new(&seeded(1), 4, &generators).unwrap().facets;
        for facet in &facets {
            prop_assert!(generators.iter().all(|generator| value(facet, generator) >= 0));
            let on: Vec<_> = generators.iter().filter(|generator| value(facet, generator) == 0).cloned().collect();
            prop_assert_eq!(rank(&on), 3);
        }
        generators.reverse();
        let mut again = Cone::new(&seeded(1), 4, &generators).unwrap().facets;
        facets.sort();
        again.sort();
        prop_assert_eq!(facets, again);
    }
}

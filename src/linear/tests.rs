//! Identities of the linear algebra, on random matrices, for one prime and for lanes.

use super::*;
use crate::number::{Field, Lanes, Modular, Primes};
use crate::testing::seeded;

fn random<F: Field>(field: &F, height: usize, width: usize) -> Matrix<F::Element> {
    let mut matrix = Matrix::zero(field, height, width).unwrap();
    (0..height).for_each(|row| matrix[row].fill_with(|| field.random()));
    matrix
}

fn identities<F: Field>(field: &F) {
    for size in [1, 2, 17, 70] {
        let (matrix, target) = (random(field, size, size), random(field, 1, size));
        let solution = solve(field, &matrix, target[0].to_vec()).unwrap().unwrap();
        assert_eq!(combination(field, size, &solution, matrix.rows()), &target[0]);

        let (few, mut echelon) = (random(field, size / 2, size), Echelon::new(field, size));
        random(field, size, size / 2)
            .rows()
            .for_each(|weights| drop(echelon.insert(combination(field, size, weights, few.rows()))));
        assert_eq!(echelon.rank(), size / 2);
        assert!(echelon.express(target[0].to_vec()).unwrap().is_none());
    }

    // Large enough to be taken lane by lane.
    let rows = (0..130).map(|k| if k < 50 { MapRow::Unit(k + 80) } else { MapRow::Dense(k - 50) }).collect();
    let (map, vectors) = (LinearMap::new(rows, random(field, 80, 130)), random(field, 2, 130));
    let found = map.recurrence(field, &vectors[0], 130, &[&vectors[1]]).unwrap().0;
    let sequence = map.projections(field, &vectors[0], &[(&vectors[1], 261)]).unwrap().remove(0);
    assert_eq!(found, minimal_recurrence(field, &sequence).unwrap());
    let (mut form, mut vector) = (vectors[0].to_vec(), vectors[1].to_vec());
    for k in 0..5 {
        assert_eq!(sequence[2 * k], field.dot(&form, &vector));
        (form, vector) = (map.pull_back(field, &form).unwrap(), map.apply(field, &vector).unwrap());
    }
    let recurrence = minimal_recurrence(field, &sequence[..260]).unwrap();
    assert_eq!(recurrence.len(), 131);
    assert!(field.is_zero(&field.dot(&recurrence, &sequence[130..])));
}

#[test]
fn solutions_ranks_and_recurrences_are_right() {
    let context = seeded(1);
    identities(&Modular::<u32>::new(Primes::new(&context).draw().unwrap(), &context));
    identities(&Modular::<Lanes>::new(Primes::new(&context).draw().unwrap(), &context));
}

#[test]
fn a_pivot_that_vanishes_in_one_lane_is_unlucky() {
    let context = seeded(2);
    let field = Modular::<Lanes>::new(Primes::new(&context).draw().unwrap(), &context);
    let row = vec![field.small(field.primes().0[5].into()), field.one()];
    assert!(Echelon::new(&field, 2).insert(row).is_err_and(|error| error.is_unlucky()));
}

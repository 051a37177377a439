//! Laws of the residue on random systems, and each route against the others.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;
use proptest::strategy::Strategy;

use super::*;
use crate::control::{Context, ErrorKind};
use crate::number::{Field, Number, Primes, Slow};
use crate::testing::grounded::*;

fn all_poles(context: &Ground, numerator: &Poly, denominators: &[Poly], method: ResidueMethod) -> Vec<Pole> {
    poles(context, &system(denominators), &numerator.clone().into(), method).unwrap().answer
}

fn total_of(numerator: &Poly, denominators: &[Poly], method: ResidueMethod) -> BigRational {
    super::sum(&seeded(1), &system(denominators), &numerator.clone().into(), method).unwrap().answer.number().unwrap()
}

fn total(poles: &[Pole]) -> BigRational {
    super::total(&seeded(1), poles).unwrap().number().unwrap()
}

fn at_origin(numerator: &Poly, denominators: &[Poly]) -> (usize, Poly) {
    let origin = Scalars::zeros(denominators.len());
    at_point(&seeded(2), &system(denominators), &numerator.clone().into(), &origin, ResidueMethod::Bezoutian)
        .unwrap()
        .answer
}

fn add(summands: &[Poly]) -> Poly {
    crate::testing::grounded::sum(summands)
}

fn determinant(rows: &[Vec<Poly>]) -> Poly {
    Poly::determinant(&seeded(0), rows).unwrap()
}

fn jacobian(map: &[Poly]) -> Poly {
    determinant(&map.iter().map(Poly::gradient).collect::<Vec<_>>())
}

fn compose(f: &Poly, map: &[Poly]) -> Poly {
    let term = |(index, monomial): (usize, &[u32])| {
        let powers: Vec<Poly> =
            map.iter().zip(monomial).map(|(each, &exponent)| each.power(&seeded(0), exponent).unwrap()).collect();
        product(&powers).scaled(&f.rational().unwrap().coefficient(index))
    };
    Poly::sum(&seeded(0), map.len(), f.support().monomials().enumerate().map(term).collect()).unwrap()
}

/// A numerator and denominators.
fn problem() -> impl Strategy<Value = (Poly, Vec<Poly>)> {
    random_system().prop_flat_map(|denominators| (random_polynomial(denominators.len(), 0..=5, 6), Just(denominators)))
}

/// The same, and a square matrix of polynomials of degree at most 1.
fn problem_with_matrix() -> impl Strategy<Value = (Poly, Vec<Poly>, Vec<Vec<Poly>>)> {
    problem().prop_flat_map(|(g, f)| {
        let row = prop::collection::vec(random_polynomial(f.len(), 0..=1, 2), f.len());
        let rows = prop::collection::vec(row, f.len());
        (Just(g), Just(f), rows)
    })
}

proptest! {
    #![proptest_config(properties(50))]

    #[test]
    fn the_residue_of_the_jacobian_is_the_multiplicity(denominators in random_system()) {
        for Pole { component, residue, .. } in
            all_poles(&seeded(3), &jacobian(&denominators), &denominators, ResidueMethod::Bezoutian)
        {
            let minpoly = component.location.minimal_polynomial(&seeded(3), &residue).unwrap();
            prop_assert_eq!(minpoly, vec![-BigInt::from(component.multiplicity), BigInt::one()].into());
        }
        let (multiplicity, residue) = at_origin(&jacobian(&denominators), &denominators);
        prop_assert_eq!(residue.number(), Some(BigInt::from(multiplicity).into()));
    }

    #[test]
    fn the_transformation_law_holds((g, f, mut matrix) in problem_with_matrix()) {
        (0..f.len()).for_each(|k| matrix[k][k] = add(&[matrix[k][k].clone(), power_of(f.len(), k, k as u32 % 2)]));
        let row_times_f = |row: &Vec<Poly>| {
            add(&row.iter().zip(&f).map(|(a, f)| product(&[a.clone(), f.clone()])).collect::<Vec<_>>())
        };
        let (h, numerator) =
            (matrix.iter().map(row_times_f).collect::<Vec<_>>(), product(&[g.clone(), determinant(&matrix)]));
        prop_assume!(system(&h).quotient(&seeded(4)).is_ok());
        prop_assert_eq!(total_of(&numerator, &h, ResidueMethod::Auto), total_of(&g, &f, ResidueMethod::Auto));
        prop_assert_eq!(at_origin(&numerator, &h).1, at_origin(&g, &f).1);
    }

    #[test]
    fn low_degrees_sum_to_zero_without_zeros_at_infinity((g, f) in problem()) {
        // Euler-Jacobi. One more than the critical degree would not vanish, as the Jacobian shows.
        let (n, bezout) = (f.len(), f.iter().map(Poly::degree).product::<u32>());
        let critical = f.iter().map(Poly::degree).sum::<u32>().checked_sub(n as u32 + 1);
        prop_assume!(critical.is_some() && system(&f).quotient(&seeded(5)).unwrap().dimension() == bezout as usize);
        let low = g.translated(&seeded(5), &vec![BigInt::one(); n].into(), critical.unwrap()).unwrap();
        for method in [ResidueMethod::Auto, ResidueMethod::Bezoutian] {
            prop_assert!(total_of(&low, &f, method).is_zero());
            prop_assert_eq!(total_of(&jacobian(&f), &f, method), BigInt::from(bezout).into());
        }
    }

    #[test]
    fn residues_do_not_depend_on_coordinates((g, f) in problem(), shear in -3..4i64, scale in 1..4i64) {
        // A polynomial automorphism that fixes the origin and reverses the variables.
        let n = f.len();
        let mut map: Vec<Poly> = (0..n).rev().map(|k| power_of(n, k, 1)).collect();
        map[0] = map[0].scaled(&BigRational::new(scale.into(), (-2).into()));
        for (k, image) in map.iter_mut().enumerate().skip(1) {
            *image = add(&[image.clone(), power_of(n, n - k, 3 - k as u32).scaled(&BigInt::from(shear).into())]);
        }
        let (moved, numerator) =
            (f.iter().map(|f| compose(f, &map)).collect::<Vec<_>>(), product(&[compose(&g, &map), jacobian(&map)]));
        let invariants = |g: &Poly, f: &[Poly]| {
            let describe = |Pole { component: Component { location, multiplicity }, residue, .. }| {
                (location.points(), multiplicity, location.minimal_polynomial(&seeded(6), &residue).unwrap().numbers())
            };
            let mut found: Vec<_> = all_poles(&seeded(6), g, f, ResidueMethod::Auto).into_iter().map(describe).collect();
            found.sort();
            found
        };
        prop_assert_eq!(invariants(&numerator, &moved), invariants(&g, &f));
        prop_assert_eq!(at_origin(&numerator, &moved), at_origin(&g, &f));
    }

    #[test]
    fn all_routes_agree((g, f) in problem()) {
        let expected = all_poles(&seeded(7), &g, &f, ResidueMethod::Auto);
        let threaded = over(Context::new(&crate::Options { threads: 2, ..Default::default() }).unwrap());
        prop_assert_eq!(&all_poles(&threaded, &g, &f, ResidueMethod::Bezoutian), &expected);
        prop_assert_eq!(&all_poles(&exact(), &g, &f, ResidueMethod::Auto), &expected);
        if f.len() == 1 {
            prop_assert_eq!(&all_poles(&seeded(8), &g, &f, ResidueMethod::Adjoint), &expected);
        }
        prop_assert_eq!(total_of(&g, &f, ResidueMethod::Auto), total(&expected));
        prop_assert_eq!(total_of(&g, &f, ResidueMethod::Bezoutian), total(&expected));
        for Pole { component: Component { location, multiplicity }, residue, .. } in
            expected.iter().filter(|pole| pole.component.location.points() == 1)
        {
            let point = location.point(&exact()).unwrap().unwrap();
            for context in [seeded(9), exact()] {
                let found =
                    at_point(&context, &system(&f), &g.clone().into(), &point, ResidueMethod::Bezoutian).unwrap().answer;
                prop_assert_eq!(found, (*multiplicity, location.trace(residue)));
            }
        }
    }

    #[test]
    fn operators_give_the_same_residues((g, f) in problem()) {
        let (ideal, numerator, context) = (system(&f), Ratio::from(g.clone()), seeded(13));
        let expected = all_poles(&context, &g, &f, ResidueMethod::Bezoutian);
        let outcomes =
            [ResidueMethod::L, ResidueMethod::R].map(|method| poles(&context, &ideal, &numerator, method).map(|found| found.answer));
        prop_assert_eq!(&outcomes[0], &outcomes[1]);
        prop_assert!(
            outcomes[0]
                .as_ref()
                .map_or_else(|error| error.kind() == ErrorKind::Inapplicable, |found| *found == expected)
        );
        for method in [ResidueMethod::Remedy, ResidueMethod::HigherOrder] {
            let found =
                decompositions(&context, &ideal, &numerator, &Site::Everywhere, Order::DegLex, method).unwrap().answer;
            prop_assert_eq!(found.iter().map(|pole| pole.0.clone()).collect::<Vec<_>>(), expected.clone());
            for (_, parts) in found {
                let image = adjoint(&parts.operator).apply(&context, &Poly::one(f.len())).unwrap();
                prop_assert_eq!(add(&[parts.jacobian_part, image]), parts.numerator);
            }
        }
    }

    #[test]
    fn the_class_is_the_same_by_every_law_and_is_the_sum_of_its_parts((g, f) in problem()) {
        let (ideal, context) = (system(&f), seeded(14));
        for (part, pole) in parts(&context, &ideal).unwrap().iter().zip(all_poles(&context, &g, &f, ResidueMethod::Auto)) {
            let location = &part.component.location;
            prop_assert_eq!(
                total_of(&product(&[g.clone(), part.idempotent.clone()]), &f, ResidueMethod::Auto),
                location.trace(&pole.residue).number().unwrap()
            );
            // The residue is the sum of the coefficients times the Taylor coefficients of g.
            let field = Slow::rationals(&context);
            let ring = location.ring(&field).unwrap();
            let functions =
                |numerators: &[Scalars]| crate::ideal::Parametrisation::functions(&ring, numerators).unwrap();
            let (mut point, mut sum) =
                (crate::polynomial::Point::new(&ring, functions(&location.numerators)), Vec::new());
            for (exponents, coefficient) in &part.terms {
                let steps =
                    exponents.iter().enumerate().flat_map(|(variable, &count)| (1..=count).map(move |k| (variable, k)));
                let taylor = steps.fold(g.clone(), |g, (variable, k)| {
                    g.derivative(variable).scaled(&BigRational::new(1.into(), k.into()))
                });
                let term = ring.multiply(
                    &point.evaluate(&taylor.image(&field).unwrap()).unwrap(),
                    &functions(std::slice::from_ref(coefficient))[0],
                );
                crate::polynomial::dense::add_multiple(&field, &mut sum, &field.one(), &term.unwrap());
            }
            prop_assert_eq!(Scalars::from(Number::fractions(&ring.over_slope(&sum).unwrap())), pole.residue);
            if let Some(point) = location.point(&context).unwrap() {
                let class = |method| class_at(&context, &ideal, &point, method).unwrap().answer.class.clone();
                prop_assert_eq!(class(ResidueMethod::Transformation), class(ResidueMethod::Bezoutian));
            }
        }
    }

    #[test]
    fn dual_bases_are_biorthogonal((g, f) in problem()) {
        let (ideal, context, order) = (system(&f), seeded(15), Order::DegLex);
        let components = ideal.components(&context).unwrap();
        for site in (0..components.len()).map(Site::Component).chain([Site::Everywhere]) {
            let [found, other] = [ResidueMethod::Bezoutian, ResidueMethod::HigherOrder]
                .map(|method| biorthogonal(&context, &ideal, &site, order, method).unwrap().answer);
            prop_assert_eq!((&found.matrix, &found.polynomials), (&other.matrix, &other.polynomials));
            // The last monomial against each dual element.
            for (j, dual) in found.polynomials.iter().enumerate().rev().take(3) {
                let last = Poly::monomial(&found.monomials[found.monomials.len() - 1]);
                let poles = poles(&context, &ideal, &product(&[last.clone(), dual.clone()]).into(), ResidueMethod::Auto)
                    .unwrap()
                    .answer;
                let expected = BigRational::from_integer(u8::from(j + 1 == found.monomials.len()).into());
                prop_assert_eq!(
                    total(if let Site::Component(k) = site { &poles[k..=k] } else { &poles }),
                    expected.clone()
                );
                prop_assert!(
                    found
                        .classes
                        .iter()
                        .all(|classes| classes[j].pair(&context, &last.clone().into()).unwrap().number().unwrap() == expected)
                );
            }
        }
        let expected = ideal.basis(&context, order).unwrap().normal_form(&context, &g).unwrap();
        for count in [1, components.len().max(1)] {
            prop_assert_eq!(
                &interpolate(&context, &ideal, &vec![g.clone().into(); count], order).unwrap().polynomial,
                &expected
            );
        }
    }

    /// Where h is a unit, g/h over F has the residues of g over (h f_1, f_2, ..).
    #[test]
    fn a_rational_numerator_may_join_a_denominator((g, f, matrix) in problem_with_matrix()) {
        let (n, context) = (f.len(), seeded(10));
        let unit = add(&[
            product(&[matrix[0][0].clone(), power_of(n, 0, 1)]),
            Poly::constant(n, BigInt::from(101).into()),
        ]);
        let [top, bottom] = [&g, &unit].map(|part| part.fraction(&context, 0).unwrap());
        let quotient = Ratio::from(top.times(&context, &bottom.reciprocal().unwrap()).unwrap());
        let joined = [&[product(&[unit, f[0].clone()])], &f[1..]].concat();
        let origin = Scalars::zeros(n);
        prop_assert_eq!(
            at_point(&context, &system(&f), &quotient, &origin, ResidueMethod::Auto).unwrap().answer,
            at_origin(&g, &joined)
        );
        let found = poles(&context, &system(&f), &quotient, ResidueMethod::Auto).unwrap().answer;
        prop_assert_eq!(&poles(&context, &system(&f), &quotient, ResidueMethod::Bezoutian).unwrap().answer, &found);
        prop_assert_eq!(super::sum(&context, &system(&f), &quotient, ResidueMethod::Auto).unwrap().answer.number().unwrap(), total(&found));
    }

    /// The coefficient of 1/(z - t)^k is the residue after multiplying by (z - t)^(k-1).
    #[test]
    fn polar_parts_are_residues_of_multiples(g in random_polynomial(1, 0..=9, 5), order in 1..7u32) {
        let (context, line) = (seeded(11), polynomial("z", "z - 2/3"));
        let f = [product(&[line.power(&context, order).unwrap(), polynomial("z", "(z^2+1)^2")])];
        let parts = polar_parts(&context, &system(&f), &g.clone().into(), Some(&line)).unwrap();
        prop_assert_eq!((parts.len(), parts[0].1.len()), (1, order as usize));
        for (k, coefficient) in (0..).zip(&parts[0].1) {
            let multiple = product(&[g.clone(), line.power(&context, k).unwrap()]);
            prop_assert_eq!(&all_poles(&context, &multiple, &f, ResidueMethod::Adjoint)[0].residue, coefficient);
        }
    }
}

/// Many variables take the route through the echelon form, whose determinant has a sign.
#[test]
fn residues_multiply_in_many_variables() {
    let variables = "a b c d e f g h";
    let plain = polynomials(variables, "3a^2+b^5, 7b^6+5ab^4, c, d, e-a^2, f^2, g, h+c");
    let mut mixed = plain.clone();
    mixed.swap(0, 6);
    (1..8).for_each(|k| mixed[k] = add(&[mixed[k].clone(), mixed[k - 1].scaled(&BigInt::from(k).into())]));
    let (g, plane) = (polynomial(variables, "f(a^2-b^3+3)"), polynomials("a b", "3a^2+b^5, 7b^6+5ab^4"));
    assert_eq!(at_origin(&g, &mixed), (24, at_origin(&polynomial("a b", "a^2-b^3+3"), &plane).1.negated()));
    let top = polynomial(variables, "f b^8");
    assert_eq!(
        total_of(&top, &mixed, ResidueMethod::Bezoutian),
        -total_of(&polynomial("a b", "b^8"), &plane, ResidueMethod::Auto)
    );
    assert!(!total_of(&top, &plain, ResidueMethod::Bezoutian).is_zero());
}

/// The coefficient is a multiple of the first prime of every lift and every trace that the seed leads to.
#[test]
fn unlucky_primes_change_nothing() {
    let twin = seeded(12);
    let trap: BigInt = (0..120).map(|_| BigInt::from(Primes::new(&twin).draw::<u32>().unwrap())).product();
    for denominators in [
        "x(x-T), y^2-x",
        "T x^3+x^2+y, y^2-1",
        "x^3+T x^2+y^2, y^3+x y",
        "x^2+T y+1, x y+y+1",
        "x y+T, x(y+1)",
        "x^2/T+y, y^2",
    ] {
        let (g, f) =
            (polynomial("x y", "1+x+y^2"), polynomials("x y", &denominators.replace('T', &format!("({trap})"))));
        assert_eq!(
            all_poles(&seeded(12), &g, &f, ResidueMethod::Auto),
            all_poles(&exact(), &g, &f, ResidueMethod::Auto),
            "{denominators}"
        );
        let origin = Scalars::zeros(2);
        let local = |context: &Ground| {
            at_point(context, &system(&f), &g.clone().into(), &origin, ResidueMethod::Auto).unwrap().answer
        };
        assert_eq!(local(&seeded(12)), local(&exact()), "{denominators}");
    }
}

/// The first example of Tajima and Nakamura's paper on one variable, with +23z in the numerator for the printed -9z.
#[test]
fn the_adjoint_operator_and_the_simple_part_are_the_papers() {
    let field = Slow::rationals(&exact());
    let dense = |text: &str| polynomial("z", text).to_dense().image(&field).unwrap();
    let operator = adjoint::Adjoint::new(&field, &dense("(z^2+1)^3 (z^2+z-1)^2 z^4")).unwrap();
    assert_eq!((&operator.leading, &operator.constant), (&dense("z^5+z^4+z^2-z"), &dense("9z^4+8z^3-2z^2+4z-3")));
    let numerator = "6z^11-z^10+17z^9-9z^8+16z^7-20z^6-50z^5-27z^4+24z^3-44z^2-17";
    for (linear, expected) in [("+23z", "20z+9"), ("-9z", "(29-828z)/5")] {
        assert_eq!(
            operator.simple_part(&dense(&[numerator, linear].concat()), &dense("z^2+1"), 3).unwrap(),
            dense(expected)
        );
    }
}

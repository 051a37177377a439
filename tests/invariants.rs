//! Invariants of singularities and of ideals, against formulas and by applying what was found.

use std::collections::{BTreeMap, BTreeSet};

use holonomic::{BigRational, Context, Format, Value};
use proptest::prelude::*;

use crate::support::{answer, items, listed, properties, task_in};

fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn ratio(top: u32, bottom: u32) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

/// A list of pairs of a number and a multiplicity.
fn multiset(task: &str, fields: &str, path: &str) -> BTreeMap<BigRational, usize> {
    let pair = |pair: &Value| match &listed(pair)[..] {
        [value, count] => (number(value), count.parse().unwrap()),
        _ => panic!("no pair"),
    };
    items(task, fields, path).iter().map(pair).collect()
}

fn lies_in(polynomial: &str, generators: &str, variables: &str) -> bool {
    answer("normal_form", &format!("polynomial: {polynomial}; generators: {generators}; vars: {variables}"), "value")
        == "0"
}

fn applied(operator: &str, function: &str, variables: &str) -> String {
    let fields = format!("operator: {operator}; function: {function}; vars: {variables}");
    task_in(&Context::default(), "operator_apply", &fields).unwrap().render(&Context::default(), Format::Text).unwrap()
}

/// The largest c with (i + 1, j + 1) in c times the Newton polygon of some monomials, among which are powers of x and y.
fn newton_order(monomials: &[(u32, u32)], (i, j): (u32, u32)) -> BigRational {
    let pairs = monomials.iter().flat_map(|a| monomials.iter().map(move |b| (a, b)));
    let normals = pairs.filter(|(a, b)| a.0 < b.0 && a.1 > b.1).map(|(a, b)| (a.1 - b.1, b.0 - a.0));
    let order = |(u, v): (u32, u32)| {
        ratio(u * (i + 1) + v * (j + 1), monomials.iter().map(|m| u * m.0 + v * m.1).min().unwrap())
    };
    normals.map(order).min().unwrap()
}

fn monomials_text(monomials: &[(u32, u32)], between: &str) -> String {
    monomials.iter().map(|(i, j)| format!("x^{i}*y^{j}")).collect::<Vec<_>>().join(between)
}

proptest! {
    #![proptest_config(properties(8))]

    /// Steenbrink and Saito: below 0, the spectrum of a nondegenerate curve is given by its Newton polygon.
    #[test]
    fn the_spectrum_of_a_curve_is_symmetric_and_follows_its_polygon(a in 4u32..9, b in 4u32..9, i in 2u32..5, j in 2u32..5) {
        let monomials = [(a, 0), (0, b), (i, j)];
        let fields = format!("f: {}", monomials_text(&monomials, "+"));
        let spectrum = multiset("spectrum", &fields, "spectrum");
        prop_assert!(spectrum.iter().all(|(number, count)| spectrum.get(&-number) == Some(count)));
        prop_assert_eq!(spectrum.values().sum::<usize>().to_string(), answer("singularity", &fields, "milnor"));
        let mut expected = BTreeMap::new();
        for order in (0..a).flat_map(|i| (0..b).map(move |j| newton_order(&monomials, (i, j)))) {
            *expected.entry(order - ratio(1, 1)).or_insert(0) += 1;
        }
        prop_assert!(spectrum.range(..=ratio(0, 1)).eq(expected.range(..=ratio(0, 1))));
    }

    #[test]
    fn spectra_add_under_the_sum_of_thom_and_sebastiani(a in 5u32..7, b in 5u32..7, c in 2u32..4) {
        let f = format!("x^{a}+y^{b}+x^2*y^2");
        let mut expected = BTreeMap::new();
        for (number, count) in multiset("spectrum", &format!("f: {f}"), "spectrum") {
            (1..c).for_each(|k| *expected.entry(&number + ratio(k, c)).or_insert(0) += count);
        }
        prop_assert_eq!(multiset("spectrum", &format!("f: {f}+(z+x*y)^{c}"), "spectrum"), expected);
    }

    /// The cone over a smooth curve of degrees a and b has mu = tau = a b (a + b - 3) + 1.
    #[test]
    fn cones_have_the_numbers_that_their_degrees_give(a in 2u32..5, b in 2u32..5, c in 2u32..9) {
        let fields = format!("generators: x^{a}+y^{a}+z^{a}, x^{b}+{c}*y^{b}+{}*z^{b}", 3 * c + 11);
        let expected = a * b * (a + b - 3) + 1;
        prop_assert_eq!(answer("singularity", &fields, "milnor tjurina"), format!("{expected}; {expected}"));
    }

    #[test]
    fn a_plane_curve_keeps_its_numbers_on_a_surface(a in 3u32..7, b in 5u32..9, c in 1u32..4) {
        let f = format!("x^{a}+y^{b}+x^2*y^3");
        let embedded = format!("generators: {f}+(z-x^{c})*(x+y), z-x^{c}");
        prop_assert_eq!(answer("singularity", &embedded, "milnor tjurina"), answer("singularity", &format!("f: {f}"), "milnor tjurina"));
    }

    #[test]
    fn conjugate_points_have_the_numbers_of_their_model(a in 3u32..5, b in 7u32..9, c in 2u32..4) {
        let model = |u: &str| format!("f: y^{a}+({u})^{b}+y^{}*({u})^{}", a - 2, b - 2);
        let found = answer("singular_points", &model(&format!("x^2-{c}")), "components/0/points components/0/milnor components/0/tjurina");
        prop_assert_eq!(found, format!("2; {}", answer("singularity", &model("x"), "milnor tjurina")));
    }

    /// Saito's criterion: tangent fields are a basis exactly when their determinant is f times a unit.
    #[test]
    fn the_fields_of_a_curve_are_tangent_and_a_basis(a in 2u32..6, b in 3u32..7, c in 1u32..5) {
        let f = format!("x^{a}+y^{b}+{c}*x*y^{}", b - 1);
        let rows: Vec<_> = items("logarithmic_fields", &format!("f: {f}; at: 0, 0"), "fields").iter().map(listed).collect();
        for row in &rows {
            let operator = format!("({})*dx+({})*dy", row[0], row[1]);
            prop_assert!(lies_in(&applied(&operator, &f, "x, y"), &f, "x, y"));
        }
        let [first, second] = &rows[..] else { panic!("{rows:?}") };
        let unit = format!("(({})*({})-({})*({}))/({f})", first[0], second[1], first[1], second[0]);
        prop_assert_ne!(answer("residue", &format!("numerator: {unit}; denominators: x, y; at: 0, 0"), "value"), "0");
    }

    #[test]
    fn noetherian_operators_take_the_ideal_into_its_prime(a in 1u32..4, b in 1u32..3, c in 1u32..4) {
        let generators = [format!("(x^2-z^3-{c})^{a}"), format!("(y-z*x)^{b}+z*(x^2-z^3-{c})")];
        let (fields, prime) = (format!("generators: {}", generators.join(", ")), format!("x^2-z^3-{c}, y-z*x"));
        let operators = listed(&Value::List(items("noetherian_operators", &fields, "operators").into()));
        prop_assert_eq!(operators.len() as u32, a * b);
        let is_member = |f: &str| operators.iter().all(|operator| lies_in(&applied(operator, f, "x, y, z"), &prime, "x, y, z"));
        let multiples = generators.map(|f| format!("(1+x*y+x^3+y^2*z)*({f})"));
        prop_assert!(multiples.iter().all(|f| is_member(f)));
        let socle = format!("(x^2-z^3-{c})^{}*(y-z*x)^{}", a - 1, b - 1);
        prop_assert!(!is_member(&socle));
    }

    /// Budur, Mustață and Saito: the roots for x^a, y^b are the distinct -(i/a + j/b).
    #[test]
    fn both_routes_give_the_roots_of_a_diagonal_ideal(a in 1u32..5, b in 1u32..5) {
        let roots = (1..=a).flat_map(|i| (1..=b).map(move |j| (-ratio(i, a) - ratio(j, b), 1)));
        let expected: BTreeMap<_, _> = roots.collect();
        for options in ["method: auto", "method: initial", "at: 0, 0"] {
            prop_assert_eq!(&multiset("bfunction", &format!("generators: x^{a}, (y+x^2)^{b}; {options}"), "roots"), &expected);
        }
    }

    /// Maisonobe: for k lines and k > 2, the generator has the factors s_i + 1 and s_1 + .. + s_k + j for j from 2 to 2k - 2.
    #[test]
    fn the_bernstein_sato_ideal_of_lines_is_principal(slopes in prop::collection::btree_set(-5i32..6, 3..5)) {
        let lines: Vec<_> = slopes.iter().map(|slope| format!("y+({slope})*x")).collect();
        let names: Vec<_> = (1..=lines.len()).map(|k| format!("s{k}")).collect();
        let sums = (2..=2 * lines.len() - 2).map(|j| format!("({}+{j})", names.join("+")));
        let expected = names.iter().map(|s| format!("({s}+1)")).chain(sums).collect::<Vec<_>>().join("*");
        let found = answer("bernstein_sato_ideal", &format!("factors: {}", lines.join(", ")), "generators");
        prop_assert_eq!(found, answer("groebner", &format!("generators: {expected}"), "basis"));
    }

    #[test]
    fn multiplier_ideals_of_monomials_are_those_of_howald(a in 1u32..4, b in 1u32..4, i in 1u32..3, j in 1u32..3) {
        let (monomials, bound) = ([(a, 0), (0, b), (i, j)], ratio(5, 2));
        let orders: Vec<_> = (0..15).flat_map(|i| (0..15).map(move |j| ((i, j), newton_order(&monomials, (i, j))))).collect();
        let jumps: BTreeSet<_> = orders.iter().map(|order| &order.1).filter(|&order| *order <= bound).collect();
        let fields = format!("generators: {}; up_to: {bound}", monomials_text(&monomials, ", "));
        let found = task_in(&Context::default(), "multiplier_ideals", &fields).unwrap();
        // Generators that are no monomials take the general route.
        let mixed = format!("generators: x^{a}+x^{i}*y^{j}, y^{b}, x^{i}*y^{j}; up_to: {bound}");
        prop_assert_eq!(answer("multiplier_ideals", &mixed, "jumping_numbers ideals"), answer("multiplier_ideals", &fields, "jumping_numbers ideals"));
        prop_assert_eq!(listed(found.field("jumping_numbers").unwrap()), jumps.iter().map(ToString::to_string).collect::<Vec<_>>());
        for (jump, ideal) in jumps.into_iter().zip(listed(found.field("ideals").unwrap())) {
            let inside: Vec<_> = orders.iter().filter(|order| order.1 > *jump).map(|order| order.0).collect();
            prop_assert_eq!(ideal, answer("groebner", &format!("generators: {}", monomials_text(&inside, ", ")), "basis"));
        }
    }
}

#[test]
fn the_monodromy_has_blocks_of_every_size_up_to_the_number_of_variables() {
    let found = answer("spectrum", "f: x^5+x^2*y^2+y^5", "spectral_pairs/0 spectral_pairs/3 jordan_blocks/3");
    assert_eq!(found, "[-1/2, 2, 1]; [0, 1, 1]; [1/2, 2, 1]");
    // Malgrange's example.
    assert_eq!(answer("spectrum", "f: x^8+y^8+z^8+x^2*y^2*z^2", "spectral_pairs/0"), "[-1/2, 4, 1]");
    assert_eq!(answer("spectrum", "f: x^3+1", "spectrum"), "[[-2/3, 1], [-1/3, 1]]");
    assert_eq!(answer("spectrum", "f: x+y^2", "milnor spectrum"), "0; []");
}

#[test]
fn annihilators_of_low_order_generate_a_part_or_all() {
    let basis = |options: &str| {
        let operators = answer("power_annihilator", &format!("f: x^4+y^5+x*y^4{options}"), "annihilator");
        answer("weyl_groebner", &format!("operators: {operators}; central: s; vars: x, y, s"), "basis")
    };
    assert_ne!(basis("; max_order: 1"), basis(""));
    assert_eq!(basis("; max_order: 2"), basis(""));
}

#[test]
fn what_does_not_fit_is_refused() {
    for (task, fields, error) in [
        ("spectrum", "f: x^2*y^2", "not_isolated"),
        ("singular_points", "f: x^2*y", "not_isolated"),
        ("singularity", "generators: x*y, x*z", "not_isolated"),
        ("singularity", "generators: x^2, y^2, x*y", "invalid_argument"),
        ("noetherian_operators", "generators: x*y", "invalid_argument"),
        ("noetherian_operators", "generators: x^2, x*y", "invalid_argument"),
        ("noetherian_operators", "generators: x^2-y^2", "invalid_argument"),
        ("multiplier_ideals", "generators: 0; vars: x", "invalid_argument"),
    ] {
        assert_eq!(answer(task, fields, "variables"), error, "{task} {fields}");
    }
}

//! Solutions, closures, duals and cohomology of D-modules, against functions and spaces that are known.

use proptest::prelude::*;

use crate::support::{answer, properties};

fn basis(operators: &str, variables: &str) -> String {
    answer("weyl_groebner", &format!("operators: {operators}; vars: {variables}"), "basis")
}

fn annihilator(function: &str) -> String {
    answer("function_annihilator", &format!("integrand: {function}; vars: x, y"), "relations")
}

/// Two operators of order 1 that kill a quotient, but need not generate its annihilator.
fn obvious(top: &str, bottom: &str) -> String {
    ["dx", "dy"]
        .map(|d| {
            format!(
                "({top})*({bottom})*{d}+({top})*({d}*({bottom})-({bottom})*{d})-({bottom})*({d}*({top})-({top})*{d})"
            )
        })
        .join(", ")
}

fn euler_characteristic(betti: &str) -> i64 {
    let numbers = betti.trim_matches(['[', ']']).split(", ").map(|count| count.parse::<i64>().unwrap());
    numbers.zip([1, -1].into_iter().cycle()).map(|(count, sign)| count * sign).sum()
}

proptest! {
    #![proptest_config(properties(6))]

    #[test]
    fn the_closure_of_some_annihilators_is_all_of_them(a in 1u32..4, b in 1u32..3, c in 0u32..3) {
        let bottom = format!("x^{a}-y^{b}+{c}");
        let closure = answer("weyl_closure", &format!("operators: {}; vars: x, y", obvious("x", &bottom)), "operators");
        prop_assert_eq!(basis(&closure, "x, y"), basis(&annihilator(&format!("x/({bottom})")), "x, y"));
    }

    #[test]
    fn a_function_is_the_only_solution_of_its_equations(a in 1u32..4, b in 1u32..4, c in 1u32..5) {
        let (top, bottom) = (format!("x^{a}+{c}*y+1"), format!("y*(x^2-{c}*y^3+2)^{b}"));
        let fields = format!("operators: {}; vars: x, y", obvious(&top, &bottom));
        let found = answer("rational_solutions", &fields, "dimension basis/0");
        let solution = found.strip_prefix("1; ").unwrap();
        prop_assert_eq!(annihilator(&format!("({solution})*({bottom})/({top})")), annihilator("1"));
        prop_assert_eq!(answer("rational_solutions", &format!("{fields}; polynomial:"), "dimension"), "0");
    }

    /// The solutions of a product of Euler operators are the powers with its roots as exponents.
    #[test]
    fn solutions_are_as_many_as_the_integer_exponents(halves in prop::collection::btree_set(-9i32..10, 1..5), at in -2i32..3) {
        let factors: Vec<_> = halves.iter().map(|half| format!("((x-({at}))*dx-({half})/2)")).collect();
        let fields = format!("operators: {}", factors.join("*"));
        let count = |lowest: i32| halves.iter().filter(|&&half| half % 2 == 0 && half >= lowest).count().to_string();
        prop_assert_eq!(answer("rational_solutions", &fields, "dimension"), count(-9));
        prop_assert_eq!(answer("rational_solutions", &format!("{fields}; polynomial:"), "dimension"), count(0));
    }

    /// The dual of a connection has the inverse solutions.
    #[test]
    fn the_dual_of_an_exponential_is_its_inverse(a in 1u32..4, b in 1u32..4) {
        let dual = answer("holonomic_dual", &format!("integrand: exp(x^{a}*y+y^{b})"), "module");
        prop_assert_eq!(basis(&dual, "x, y"), basis(&annihilator(&format!("exp(-x^{a}*y-y^{b})")), "x, y"));
    }

    #[test]
    fn the_rank_of_a_gkz_system_and_of_its_dual_is_the_volume(a in 1u32..3, b in 1u32..3, c in 1u32..5) {
        let matrix = format!("matrix: [1, 1, 1], [0, {a}, {}]; exponents: {c}/7, 1/11; vars: x, y, z", a + b);
        let system = format!("operators: {}; vars: x, y, z", answer("gkz", &matrix, "module"));
        let volume = if a == b { 2 } else { a + b }.to_string();
        prop_assert_eq!(&answer("holonomic_rank", &system, "rank"), &volume);
        let dual = format!("operators: {}; vars: x, y, z", answer("holonomic_dual", &system, "module"));
        prop_assert_eq!(answer("holonomic_rank", &dual, "rank"), volume);
    }

    /// Deligne: with regular singularities, the Euler characteristic is the rank times that of the space.
    #[test]
    fn a_fuchsian_system_has_its_rank_times_the_euler_characteristic(entries in prop::collection::vec(-1i32..2, 4)) {
        let [a, b, c, d] = entries[..] else { unreachable!() };
        let matrix = format!("[[({a})/x, 1/x+({b})/(x-1)], [({c})/(x-1), ({d})/(2*x)+1/(x-1)]]");
        prop_assert_eq!(euler_characteristic(&answer("connection_derham", &format!("matrices: {matrix}"), "betti")), -2);
    }

    #[test]
    fn coefficients_of_rank_one_are_a_twist(a in 0u32..7, b in 0u32..3) {
        let (f, exponents) = ("x^2-y^3", format!("exponents: {a}/6, {b}/2"));
        let matrices = format!("matrices: {a}/6*2*x/({f}), -{a}/6*3*y^2/({f})+{b}/(2*y); exclude: y*({f}); vars: x, y");
        let twisted = answer("derham", &format!("factors: {f}, y; {exponents}"), "betti");
        prop_assert_eq!(answer("connection_derham", &matrices, "betti"), twisted);
    }

    /// Less k points, the plane is a bouquet of k spheres of dimension 3, and their local cohomology lies in degree 2.
    #[test]
    fn the_complement_of_points_is_a_bouquet(k in 1u32..4, power in 1u32..3) {
        let generators = format!("x^{k}-2, (y-x^2)^{power}");
        prop_assert_eq!(answer("complement_betti", &format!("generators: {generators}"), "betti"), format!("[1, 0, 0, {k}]"));
        let found = answer("local_cohomology", &format!("support: {generators}"), "degrees modules/0");
        let integral = format!("operators: {}; vars: x, y", found.strip_prefix("[2]; ").unwrap());
        prop_assert_eq!(answer("module_derham", &integral, "betti"), format!("[0, 0, {k}]"));
    }
}

#[test]
fn local_cohomology_sees_components_and_how_they_meet() {
    assert_eq!(answer("local_cohomology", "support: x*y, x*z", "degrees"), "[1, 2]");
    assert_eq!(answer("complement_betti", "generators: x*y, x*z", "betti"), "[1, 1, 0, 1, 1]");
    // Two planes that meet in a point need three equations (Hartshorne).
    assert_eq!(answer("local_cohomology", "support: x*z, x*w, y*z, y*w", "degrees"), "[2, 3]");
    assert_eq!(answer("local_cohomology", "support: x, y; operators: x, dy", "degrees"), "[1]");
    assert_eq!(answer("local_cohomology", "support: x; operators: x*dx-1/2", "degrees"), "[]");
}

#[test]
fn the_rank_of_a_gkz_system_can_jump() {
    // Sturmfels and Takayama.
    let rank = |beta: &str| {
        let system = answer("gkz", &format!("matrix: [1, 1, 1, 1], [0, 1, 3, 4]; exponents: {beta}"), "module");
        answer("holonomic_rank", &format!("operators: {system}; vars: x1, x2, x3, x4"), "rank")
    };
    assert_eq!([rank("1, 2"), rank("1, 3")], ["5", "4"]);
    assert_eq!(answer("gkz", "matrix: [1, -1]; vars: x, y", "module"), "[x*dx - y*dy, dx*dy - 1]");
}

#[test]
fn systems_have_vectors_as_solutions() {
    assert_eq!(answer("rational_solutions", "operators: [dx, -1], [0, x*dx+3]", "dimension"), "2");
}

#[test]
fn a_module_that_is_not_holonomic_may_have_a_b_function() {
    assert_eq!(answer("module_bfunction", "operators: x*dx-2+x*dy; weight: 1, 0", "polynomial"), "s - 2");
    assert_eq!(answer("module_bfunction", "operators: x*dx-y; weight: 1, 0", "polynomial"), "not_holonomic");
}

#[test]
fn what_does_not_fit_is_refused() {
    for (task, fields, error) in [
        ("rational_solutions", "operators: dx-dy", "not_holonomic"),
        ("rational_solutions", "operators: x*dx-10^12", "limit"),
        ("weyl_closure", "operators: dx-dy", "not_holonomic"),
        ("holonomic_dual", "operators: dx-dy", "not_holonomic"),
        ("connection_derham", "matrices: y, 0; vars: x, y", "invalid_argument"),
        ("gkz", "matrix: [1, 1], [1]", "invalid_argument"),
    ] {
        assert_eq!(answer(task, fields, "variables"), error, "{task} {fields}");
    }
}

//! D-modules, b-functions and integrals with parameters and algebraic constants.

use crate::support::answer;

const CUSP: &str = "[[-5/6, 1], [-1, 1], [-7/6, 1]]";
const GAUSS: &str = "operators: x*(1-x)*dx^2+(c-(a+b+1)*x)*dx-a*b; params: a, b, c";

#[test]
fn every_method_gives_the_generic_b_function() {
    for method in ["auto", "local", "annihilator", "initial", "elimination"] {
        let found = |fields: &str, paths: &str| answer("bfunction", &format!("{fields}; method: {method}"), paths);
        assert_eq!(found("f: y^2-x^3-a*x^2; params: a", "roots generic_only"), "[[-1, 2]]; true", "{method}");
        assert_eq!(found("f: y^2-(x-a)^3; params: a; at: a, 0", "roots"), CUSP, "{method}");
        assert_eq!(found("f: y^2-I*x^3", "roots"), CUSP, "{method}");
    }
}

#[test]
fn singular_points_may_be_conjugate_over_the_coefficients() {
    for fields in ["(x^2-a)^2+y^3; params: a", "(x^2-sqrt(2))^2+y^3", "(x^2-a*I)^2+y^3; params: a"] {
        assert_eq!(answer("bfunction", &format!("f: {fields}"), "roots method"), format!("{CUSP}; local"));
    }
    assert_eq!(answer("bfunction", "f: (x^2-2)^2+y^3; at: sqrt(2), 0", "roots"), CUSP);
}

#[test]
fn local_b_functions_need_no_isolated_point() {
    let umbrella = "f: x^2-y^2*z; params: a; at: 0, 0, a";
    assert_eq!(answer("bfunction", umbrella, "roots generic_only"), "[[-1, 2]]; true");
    assert_eq!(answer("bfunction_root", &format!("{umbrella}; root: -3/2"), "multiplicity"), "0");
    assert_eq!(answer("bfunction_root", "f: x^2-a*y^2*z; params: a; root: -3/2", "multiplicity"), "1");
    assert_eq!(
        answer("bfunction", "f: x^2+y^3; params: a; at: a, 0", "roots conditions generic_only"),
        "[]; [a]; false"
    );
}

#[test]
fn a_parameter_that_does_not_occur_changes_nothing() {
    for (task, fields, paths) in [
        ("bfunction", "f: x^2+y^3; operator: 1", "roots operator"),
        ("power_annihilator", "factors: x^2+y^3", "annihilator"),
        ("localised_powers", "factors: x*y; exponents: -3", "exponents module"),
        ("derham", "factors: y^2-x^3-x-1", "betti forms"),
        ("function_annihilator", "integrand: x^(1/3)*exp(y/x)", "relations"),
        ("localise", "polynomial: x; operators: x^2*dx+1", "power module"),
        ("integrate", "integrand: exp(-x^4); over: x", "dimensions masters"),
        ("integrate", "integrand: exp(x^3-t*x); over: x; certificate: 1", "operator certificate"),
        ("restrict", "operators: x*dx^2+x*dx; over: x; modules: 1", "ranks cycles"),
    ] {
        let found = answer(task, &format!("{fields}; params: q"), &format!("{paths} conditions generic_only"));
        assert_eq!(found, format!("{}; []; false", answer(task, fields, paths)), "{task}");
    }
}

#[test]
fn operators_have_their_denominator_in_the_parameters_apart() {
    assert_eq!(answer("bfunction", "f: a*x^2; params: a; operator: 1", "operator denominator"), "1/4*dx^2; a");
    let form =
        answer("weyl_normal_form", "element: dx^2; operators: a*dx-1; params: a", "value denominator conditions");
    assert_eq!(form, "1; a^2; [a]");
}

#[test]
fn invariants_of_the_hypergeometric_equation() {
    assert_eq!(answer("holonomic_rank", GAUSS, "rank conditions generic_only"), "2; []; false");
    assert_eq!(answer("dimension", GAUSS, "dimension"), "1");
    assert_eq!(answer("singular_locus", GAUSS, "ideal"), "(x^2 - x)");
    assert_eq!(answer("characteristic_ideal", GAUSS, "ideal"), "(x^2*dx^2 - x*dx^2)");
    // The local exponents at 0 and at infinity.
    let exponents = |weight: i32| answer("module_bfunction", &format!("{GAUSS}; weight: {weight}"), "roots polynomial");
    assert_eq!(exponents(1), "[[0, 1], [-c + 1, 1]]; s^2 + s*c - s");
    assert!(exponents(-1).ends_with("s^2 - s*a - s*b + a*b"));
}

#[test]
fn conditions_show_where_the_rank_changes() {
    assert_eq!(
        answer("holonomic_rank", "operators: a*dx^2+dx; params: a", "rank conditions generic_only"),
        "2; [a]; false"
    );
    assert_eq!(answer("holonomic_rank", "operators: dx-y, dy-a*x; params: a", "rank conditions"), "0; [a - 1]");
}

#[test]
fn conditions_hold_the_jump_in_rank_of_sturmfels_and_takayama() {
    // The rank is 5 at a = 1, b = 2.
    let toric = "dy*dz-dx*dw, dz^3-dy*dw^2, dx*dz^2-dy^2*dw, dy^3-dx^2*dz";
    let system = |b: &str| format!("operators: {toric}, x*dx+y*dy+z*dz+w*dw-1, y*dy+3*z*dz+4*w*dw-{b}; params: b");
    assert_eq!(answer("holonomic_rank", &system("b"), "rank conditions generic_only"), "4; [b - 2]; false");
    assert_eq!(answer("holonomic_rank", &system("2"), "rank"), "5");
}

#[test]
fn indicial_polynomials_are_factored_over_the_coefficients() {
    let found =
        |operator: &str| answer("module_bfunction", &format!("operators: {operator}; weight: 1"), "roots irrational");
    assert_eq!(found("(x*dx-s)^2*(x*dx-3)-x; params: s"), "[[3, 1], [s, 2]]; []");
    assert_eq!(found("(x*dx)^2-a; params: a"), "[]; [[[-a, 0, 1], 1]]");
    assert_eq!(found("x*dx-I"), "[[I, 1]]; []");
}

#[test]
fn generic_exponents_leave_only_the_top_cohomology() {
    // Aomoto: its dimension is the number of bounded chambers.
    assert_eq!(answer("derham", "factors: x, x-1, x-t; exponents: a, b, c; params: a, b, c, t", "betti"), "[0, 2]");
    assert_eq!(
        answer("derham", "factors: x, y, x+y-1; exponents: a, a, a; params: a", "betti generic_only"),
        "[0, 0, 1]; true"
    );
    assert_eq!(answer("derham", "factors: x; exponents: I", "betti"), "[0, 0]");
    // The exponents add up to an integer, so this is the cohomology of a circle times that of a twisted line.
    assert_eq!(answer("derham", "factors: x, y, x+y; exponents: a, b, -a-b; params: a, b", "betti"), "[0, 1, 1]");
    assert_eq!(answer("derham", "factors: x^2-a; params: a", "betti"), "[1, 2]");
}

#[test]
fn only_roots_that_do_not_move_are_integers() {
    let dimensions = |operator: &str| {
        answer("restrict", &format!("operators: {operator}; over: x; params: a; method: graded"), "dimensions")
    };
    assert_eq!(dimensions("x*dx-a"), "[0, 0]");
    assert_eq!(dimensions("(x*dx-a)*(x*dx-2000)"), "[1, 1]");
    assert_eq!(dimensions("(x*dx-I)*(x*dx-2)"), "[1, 1]");
    assert_eq!(answer("localised_powers", "factors: x, y; exponents: a, 2; params: a", "exponents"), "[a - 3, -1]");
}

#[test]
fn restriction_to_a_point_that_moves() {
    let found = |point: &str| {
        answer(
            "restrict",
            &format!("operators: (x-a)*dx-1/2; over: x; params: a; at: {point}; method: graded"),
            "dimensions",
        )
    };
    assert_eq!([found("a"), found("a+1")], ["[0, 0]", "[1, 0]"]);
}

#[test]
fn the_certificate_of_an_integral_with_a_symbolic_exponent() {
    // (t dt + a + 1) x^a exp(t x) is the derivative of x^(a+1) exp(t x).
    let found =
        answer("integrate", "integrand: x^a*exp(t*x); over: x; params: a; certificate: 1", "operator certificate");
    assert_eq!(found, "t*dt + a + 1; [x]");
    let airy = answer("integrate", "integrand: exp(I*(x^3/3+t*x)); over: x; certificate: 1", "operator certificate");
    assert_eq!(airy, "dt^2 - t; [I]");
}

#[test]
fn discrete_answers_are_those_at_a_generic_value() {
    for (task, fields, paths) in [
        ("resolution", "operators: x*dx+2*y*dy+Q, dx^2-Q*dy; weight: 1, 1", "shifts"),
        ("localise", "polynomial: x-Q; operators: (x-Q)*dx-3", "power"),
        ("integrate", "integrand: x^Q*exp(x^2+t*x); over: x; modules: 1", "ranks shifts"),
        ("integrate", "integrand: (x^2+Q)^Q*exp(x); over: x; method: resolution", "dimensions"),
        ("holonomic_rank", "integrand: x^Q*exp(Q/x)", "rank"),
    ] {
        let special = answer(task, &fields.replace('Q', "(3/7)"), paths);
        assert_eq!(answer(task, &format!("{}; params: a", fields.replace('Q', "a")), paths), special, "{task}");
        assert_eq!(answer(task, &fields.replace('Q', "sqrt(2)"), paths), special, "{task}");
    }
}

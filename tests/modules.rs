//! Known annihilators, b-functions and invariants of D-modules.

use std::time::Duration;

use crate::support::{answer, task_in};
use holonomic::{BigRational, Context, ErrorKind, Options};

fn roots(fields: &str) -> String {
    answer("bfunction", fields, "roots")
}

/// Whether the annihilator of a function is the ideal of some operators.
fn annihilator_is(function: &str, variables: &str, operators: &str) -> bool {
    let basis = |subject: String| answer("weyl_groebner", &format!("{subject}; vars: {variables}"), "basis");
    let expected = basis(format!("operators: {operators}"));
    expected.starts_with('[') && basis(format!("integrand: {function}")) == expected
}

#[test]
fn oaku_and_takayamas_examples() {
    assert_eq!(answer("power_annihilator", "f: x*(1-x)", "annihilator"), "[x^2*dx - x*dx - 2*x*s + s]");
    for method in ["elimination", "annihilator", "initial", "local"] {
        assert_eq!(roots(&format!("f: x*(1-x); method: {method}")), "[[-1, 1]]");
        assert_eq!(roots(&format!("f: x^3-y^2; method: {method}")), "[[-5/6, 1], [-1, 1], [-7/6, 1]]");
    }
    assert!(annihilator_is("1/(x*(1-x))", "x", "x*(1-x)*dx+(1-2x)"));
    assert!(annihilator_is("1/(x^3-y^2)", "x, y", "3x^2*dy+2y*dx, -2x*dx-3y*dy-6"));
}

#[test]
fn determinants_follow_cayleys_identity() {
    assert_eq!(roots("f: a*e-b*c"), "[[-1, 1], [-2, 1]]");
    assert_eq!(roots("f: a*(e*m-f*h)-b*(k*m-f*g)+c*(k*h-e*g)"), "[[-1, 1], [-2, 1], [-3, 1]]");
    assert_eq!(roots("f: a*(e*m-f^2)-b*(b*m-f*c)+c*(b*f-e*c)"), "[[-1, 1], [-3/2, 1], [-2, 1]]");
}

#[test]
fn generic_arrangements_follow_walthers_formula() {
    let expected = "[[-3/5, 1], [-4/5, 1], [-1, 3], [-6/5, 1], [-7/5, 1], [-8/5, 1]]";
    assert_eq!(roots("f: x*y*z*(x+y+z)*(x+2y+3z)"), expected);
}

#[test]
fn sums_of_powers_have_the_roots_of_their_weights() {
    let weight = |k: i32, of: i32| BigRational::new(k.into(), of.into());
    let sums: std::collections::BTreeSet<_> =
        (1..12).flat_map(|i| (1..17).map(move |j| weight(i, 12) + weight(j, 17))).collect();
    let listed: Vec<_> = sums
        .iter()
        .chain([&weight(1, 1)])
        .collect::<std::collections::BTreeSet<_>>()
        .iter()
        .map(|sum| format!("[-{sum}, 1]"))
        .collect();
    assert_eq!(roots("f: (x+y)^12+(x-y-1)^17"), format!("[{}]", listed.join(", ")));
}

#[test]
fn the_lattice_needs_saturation_and_agrees_with_bases() {
    for f in ["x^4+y^5+x*y^4", "x^5+y^5+x^2*y^2", "x^4+y^4+z^4+x*y*z", "x^3+y^7+x*y^5", "(y^2-x^3)^2-4x^5*y-x^7"] {
        assert_eq!(roots(&format!("f: {f}; method: local")), roots(&format!("f: {f}; method: annihilator")), "{f}");
    }
}

#[test]
fn irrational_singular_points_count() {
    assert_eq!(answer("bfunction", "f: (x^2-2)^3-y^2", "roots method"), "[[-5/6, 1], [-1, 1], [-7/6, 1]]; local");
    assert_eq!(roots("f: (x^3-x-1)^4+y^5+(x^3-x-1)^2*y^3"), roots("f: x^4+y^5+x^2*y^3"));
}

#[test]
fn local_b_functions_see_one_point() {
    let f = "f: (x^2-y^2*z)*((z-2)^3+x)^2";
    assert_eq!(roots(&format!("{f}; at: 0,0,0")), roots("f: x^2-y^2*z"));
    assert_eq!(roots(&format!("{f}; at: 0,0,1")), "[[-1, 2]]");
    assert_eq!(roots(&format!("{f}; at: 1,2,1")), "[[-1/2, 1], [-1, 1]]");
    assert_eq!(roots(&format!("{f}; at: 1,1,5")), "[]");
    assert_eq!(answer("bfunction_root", &format!("{f}; at: 0,0,1; root: -3/2"), "multiplicity"), "0");
    assert_eq!(answer("bfunction_root", "f: x*y*z*(x+y+z); root: -1", "multiplicity"), "3");
}

#[test]
fn putting_a_number_for_s_is_not_always_enough() {
    assert!(annihilator_is("x^3", "x", "x*dx-3, dx^4"));
    assert!(annihilator_is("(x^3-y^2)^0", "x, y", "dx, dy"));
    let harmonic = |function: &str| {
        answer("weyl_normal_form", &format!("element: dx^2+dy^2+dz^2; integrand: {function}"), "member")
    };
    assert_eq!([harmonic("(x^2+y^2+z^2)^(-1/2)"), harmonic("(x^2+y^2+z^2)^(-1/3)")], ["true", "false"]);
    assert_eq!(answer("localised_powers", "f: x^2+y^2+z^2+w^2", "exponents"), "[-2]");
    assert_eq!(
        answer("localised_powers", "factors: x, y, x+y; exponents: 1/3, 1/3, 1/3", "exponents"),
        "[-2/3, -2/3, -2/3]"
    );
}

#[test]
fn exponentials_with_poles_and_localisation() {
    assert!(annihilator_is("exp(1/x)", "x", "x^2*dx+1"));
    // The obvious annihilators of 1/f do not even give a holonomic module.
    let obvious = "operators: (x^3-y^2)*dx+3x^2, (x^3-y^2)*dy-2y";
    assert_eq!(answer("dimension", obvious, "dimension holonomic"), "3; false");
    let localised = answer("localise", &format!("polynomial: x^3-y^2; {obvious}"), "power module");
    let (power, operators) = localised.split_once("; ").unwrap();
    assert!(annihilator_is(&format!("(x^3-y^2)^(-1-{power})"), "x, y", operators));
    assert_eq!(answer("dimension", "integrand: exp(1/(x^3-y^2))", "dimension holonomic"), "2; true");
    assert_eq!(answer("localise", "polynomial: x; operators: dx", "power module"), "2; [x*dx + 2]");
    assert_eq!(answer("localise", "polynomial: x; operators: x", "module"), "[1]");
    assert_eq!(answer("localise", "polynomial: x; operators: dx; vars: x, y", "module"), "not_holonomic");
}

#[test]
fn appells_system_has_rank_three_and_five_singular_lines() {
    let first = "x*dx*(x*dx+y*dy+1/7-1)-x*(x*dx+y*dy+1/2)*(x*dx+1/3)";
    let second = "y*dy*(x*dx+y*dy+1/7-1)-y*(x*dx+y*dy+1/2)*(y*dy+1/5)";
    let system = format!("operators: {first}, {second}, (x-y)*dx*dy-1/5*dx+1/3*dy");
    assert_eq!(answer("holonomic_rank", &system, "rank"), "3");
    let locus = answer("singular_locus", &system, "ideal");
    for (point, singular) in [("0,5", true), ("5,0", true), ("1,5", true), ("5,1", true), ("5,5", true), ("2,3", false)]
    {
        let on_line =
            answer("local_normal_form", &format!("polynomial: 1; generators: {locus}; at: {point}"), "member");
        assert_eq!(on_line != "true", singular, "{point}");
    }
}

#[test]
fn modules_with_several_generators() {
    let airy = "operators: dx, -1, -x, dx; generators: 2";
    assert_eq!(answer("holonomic_rank", airy, "rank"), "2");
    assert_eq!(answer("characteristic_ideal", airy, "ideal"), "(dx)");
    assert_eq!(answer("weyl_normal_form", &format!("element: dx^2-x, 0; {airy}"), "member"), "true");
    assert_eq!(answer("singular_locus", "operators: x*dx-1/2, 0, 0, (x-1)*dx; generators: 2", "ideal"), "(x^2 - x)");
    assert_eq!(
        answer(
            "module_bfunction",
            "operators: x*dx-1/2, 0, 0, (x*dx)^2-2; generators: 2; weight: 1",
            "roots irrational"
        ),
        "[[1/2, 1]]; [[[-2, 0, 1], 1]]"
    );
    assert_eq!(answer("holonomic_rank", "operators: dx, 0; generators: 2", "finite"), "false");
    assert_eq!(answer("dimension", "operators: x, dx", "zero holonomic"), "true; true");
}

#[test]
fn central_variables_commute() {
    let operators = "operators: 2x*dx+3y*dy-6s, 3x^2*dy+2y*dx, x^3-y^2; central: s";
    assert_eq!(
        answer("weyl_groebner", &format!("{operators}; eliminate: x, y, dx, dy"), "basis"),
        "[s^3 + 3*s^2 + 107/36*s + 35/36]"
    );
    assert_eq!(answer("dimension", operators, "dimension holonomic"), "2; true");
    assert_eq!(answer("dimension", "operators: ds; central: s", ""), "invalid_argument");
    assert_eq!(answer("power_annihilator", "f: s*t", "exponents"), "[a]");
}

#[test]
fn roots_of_any_height_are_found() {
    assert_eq!(
        answer("module_bfunction", "operators: (x*dx-1/100000007)*(x*dx-12345678901); weight: 1", "roots"),
        "[[12345678901, 1], [1/100000007, 1]]"
    );
}

#[test]
fn bad_input_is_named() {
    assert_eq!(roots("f: 7; vars: x"), "[]");
    for fields in ["f: 0; vars: x", "f: 1/x", "f: x*y; at: 0", "f: x; method: fast"] {
        assert_eq!(roots(fields), "invalid_argument", "{fields}");
    }
    assert_eq!(roots("f: x^2*y; method: local"), "inapplicable");
    for weight in ["0,0", "1", "1/2,1"] {
        assert_eq!(answer("module_bfunction", &format!("operators: dx, dy; weight: {weight}"), ""), "invalid_argument");
    }
    assert_eq!(answer("module_bfunction", "operators: dx+dy; weight: 1,1", ""), "not_holonomic");
    assert_eq!(answer("weyl_groebner", "operators: dx; weight: -2,1", ""), "invalid_argument");
    assert_eq!(answer("weyl_normal_form", "element: 1; operators: 1-x; weight: -1,1", ""), "invalid_argument");
}

#[test]
fn long_runs_stop_at_their_limits() {
    let (long, mut options) = ("f: x^7+y^8+x*y^7; method: initial", Options::default());
    let cancelled = Context::default().observed_by(|progress| progress.stage.contains("b-function"));
    assert_eq!(task_in(&cancelled, "bfunction", long).unwrap_err().kind(), ErrorKind::Cancelled);
    options.memory_limit = Some(4 << 20);
    assert!(task_in(&Context::new(&options).unwrap(), "bfunction", long).unwrap_err().to_string().contains("memory"));
    (options.memory_limit, options.time_limit) = (None, Some(Duration::from_millis(50)));
    assert!(task_in(&Context::new(&options).unwrap(), "bfunction", long).unwrap_err().to_string().contains("time"));
}

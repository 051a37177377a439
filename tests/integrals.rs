//! Known integrals, restrictions and de Rham cohomology.

use crate::support::{answer, task_in, text};
use holonomic::{Context, Options};

/// The operator, on which all routes must agree.
fn equation(fields: &str) -> String {
    let [first, second] = ["reduction", "resolution"]
        .map(|method| answer("integrate", &format!("{fields}; method: {method}"), "rank operator"));
    assert_eq!(first, second);
    first
}

#[test]
fn oaku_and_takayamas_examples() {
    for method in ["resolution", "graded"] {
        let dimensions = |task: &str, fields: &str| answer(task, &format!("{fields}; method: {method}"), "dimensions");
        assert_eq!(dimensions("integrate", "operators: x*(1-x)*dx-(2x-1); over: x"), "[2, 1]");
        assert_eq!(dimensions("restrict", "operators: -x*dx^2-x*dx; over: x"), "[2, 1]");
        assert_eq!(dimensions("integrate", "operators: 3x^2*dy+2y*dx, -2x*dx-3y*dy-6; over: x, y"), "[0, 1, 1]");
        // Shifts can be negative, and generators that are not strict must not be used as they are.
        assert_eq!(dimensions("restrict", "operators: dx*(x), (1+dx)*(x); over: x"), "[0, 1]");
        assert_eq!(answer("derham", &format!("f: x*(1-x); method: {method}"), "betti"), "[1, 2]");
        assert_eq!(answer("derham", &format!("f: x^3-y^2; method: {method}"), "betti"), "[1, 1, 0]");
    }
    assert_eq!(answer("module_bfunction", "operators: -x*dx^2-x*dx; weight: 1", "polynomial"), "s^2 - s");
    let transformed = "operators: 3*dx^2*y-2*dy*x, 2*dx*(x)+3*dy*(y)-6; weight: 1, 1";
    assert_eq!(answer("module_bfunction", transformed, "roots"), "[[1, 1], [2/3, 1], [1/3, 1]]");
}

#[test]
fn classical_equations() {
    assert_eq!(equation("integrand: exp(x^3/3-t*x); over: x"), "2; dt^2 - t");
    assert_eq!(equation("integrand: exp(t/2*(x-1/x))/x^3; over: x"), "2; t^2*dt^2 + t*dt + t^2 - 4");
    assert_eq!(equation("integrand: 1/sqrt(x*(x-1)*(x-t)); over: x"), "2; 4*t^2*dt^2 - 4*t*dt^2 + 8*t*dt - 4*dt + 1");
    assert_eq!(
        equation("integrand: x^(-1/2)*(1-x)^(-1/3)*(1-t*x)^(-1/5); over: x"),
        "2; 30*t^2*dt^2 - 30*t*dt^2 + 51*t*dt - 35*dt + 3"
    );
    assert_eq!(
        equation("integrand: exp(x^3+y^3+t*x*y); over: x, y"),
        equation("integrand: exp(x^3+y^3+t*x*y); over: y, x; vars: y, t, x")
    );
    assert_eq!(equation("integrand: exp(x+t); over: x"), "0; 1");
    assert_eq!(equation("operators: x-t^2, dt+2t*dx; over: x"), "1; dt");
}

#[test]
fn spellings_of_an_integrand() {
    let expected = equation("integrand: exp(-x^2*t)*(1+x)^(-1/2); over: x");
    for spelling in [
        "Exp[-x^2 t]/Sqrt[1+x]",
        r"\frac{\exp(-x^2 t)}{\sqrt{1+x}}",
        "exp(-x**2*t)*(x+1)**Rational(-1,2)",
        "(x*exp(-t*x^2)+exp(-t*x^2))/(1+x)^1.5",
    ] {
        assert_eq!(equation(&format!("integrand: {spelling}; over: x")), expected, "{spelling}");
    }
    for (integrand, part) in [
        ("sin(x*t)", "sin"),
        ("x^t", "exponent"),
        ("exp(exp(x*t))", "exp of"),
        ("exp(x)+t", "a sum"),
        ("exp(x*t) dx", "dx"),
    ] {
        let error = task_in(&Context::default(), "integrate", &format!("integrand: {integrand}; over: x")).unwrap_err();
        assert!(error.to_string().contains(part), "{error}");
    }
}

#[test]
fn irrational_and_large_roots_of_the_b_function() {
    // An irrational root looks like any other modulo a prime, and so does a large integer.
    assert_eq!(answer("restrict", "operators: ((x*dx)^2-2)*(x*dx-3); over: x", "dimensions masters"), "[1, 1]; [dx^3]");
    assert_eq!(answer("restrict", "operators: x*dx-5000; over: x", "dimensions masters"), "[1, 1]; [dx^5000]");
    assert_eq!(answer("restrict", "operators: x*dx-10^15; over: x", ""), "limit");
    assert_eq!(equation("integrand: x^(1/100000007)*exp(-x*t); over: x"), "1; 100000007*t*dt + 100000008");
}

#[test]
fn restriction_to_a_point() {
    assert_eq!(answer("restrict", "integrand: 1/(x-y^2); over: y; at: 3", "operator"), "x*dx - 9*dx + 1");
    assert_eq!(
        answer("restrict", "operators: x-1/2, dy; over: x; at: 1/2; modules: 1", "ranks modules/1"),
        "[0, 1]; [dy]"
    );
    assert_eq!(answer("restrict", "operators: x-1/2, dy; over: x; modules: 1", "ranks ideal"), "[0, 0]; [1]");
    assert_eq!(answer("restrict", "operators: dx, -1, -x, dx; generators: 2; over: x", "dimensions"), "[2, 0]");
}

#[test]
fn every_degree_of_a_partial_integral() {
    // The fibre is the line without three points.
    assert_eq!(answer("integrate", "integrand: 1/(x*(x-1)*(x-t)); over: x; modules: 1", "ranks"), "[3, 1]");
    assert_eq!(answer("integrate", "integrand: 1/(x*y*(x*y-t)); over: x, y; modules: 1", "ranks"), "[2, 3, 1]");
}

#[test]
fn connections_in_a_chosen_basis() {
    let legendre = "integrand: 1/sqrt(x*(x-1)*(x-t)); over: x";
    let found = answer(
        "connection",
        &format!("{legendre}; masters: 1, 1/(x-t); targets: x, 3x^2-2*(1+t)*x+t"),
        "matrices/0/0 coordinates/1",
    );
    assert_eq!(found, "[0, 1/2]; [0, 0]");
    assert_eq!(answer("connection", &format!("{legendre}; masters: 1, t"), ""), "invalid_argument");
    assert_eq!(answer("connection", &format!("{legendre}; masters: 1"), ""), "invalid_argument");
    assert_eq!(answer("connection", "operators: dx^2-x", "masters matrices"), "[1, dx]; [[[0, 1], [x, 0]]]");
    assert_eq!(answer("connection", "integrand: exp(-x^2); over: x; targets: x^4", "coordinates"), "[[3/4]]");
    assert_eq!(
        answer("integrate", "integrand: exp(-u*x^2+v*x); over: x", "matrices"),
        "[[[(-1/4*v^2 - 1/2*u)/u^2]], [[(1/2*v)/u]]]"
    );
}

#[test]
fn certificates() {
    assert_eq!(
        answer("integrate", "integrand: exp(x^3/3-t*x); over: x; certificate: 1", "operator certificate"),
        "dt^2 - t; [1]"
    );
    assert_eq!(
        answer("integrate", "operators: dx+2x-t, dt-x; over: x; certificate: 1", "operator certificate denominator"),
        "2*dt - t; [-1]; 1"
    );
}

#[test]
fn betti_numbers() {
    for (fields, betti) in [
        ("f: x^3+y^3+z^3", "[1, 1, 2, 2]"),
        ("f: x^7+y^7-1", "[1, 1, 36]"),
        ("f: x*y*z*(x-y)*(x-z)*(y-z)", "[1, 6, 11, 6]"),
        ("f: a*e-b*c", "[1, 1, 0, 1, 1]"),
        ("f: x^2*(x^3-y^2)^2", "[1, 2, 1]"),
        ("f: 5; vars: x, y", "[1, 0, 0]"),
        ("factors: x^3-y^2; exponents: 1/6", "[0, 1, 1]"),
        ("factors: x, y, x+y; exponents: 1/3, 1/3, 4/3", "[0, 1, 1]"),
        ("factors: x, y, x+y; exponents: 1/2, 1/3, 1/6", "[0, 1, 1]"),
        ("factors: x, y, x+y; exponents: 1/2, 1/3, 1/5", "[0, 0, 0]"),
    ] {
        assert_eq!(answer("derham", fields, "betti"), betti, "{fields}");
    }
    assert_eq!(
        answer("derham", "factors: x, 1-x; exponents: 2, -3", "forms"),
        "[(-x^2 + 2*x - 1)/x^3, (-x^2 + 2*x - 1)/x^2]"
    );
}

#[test]
fn the_method_that_is_reported_is_the_one_that_ran() {
    for method in ["resolution", "graded"] {
        let ran = |fields: &str| answer("integrate", &format!("{fields}; over: x; method: {method}"), "method");
        assert_eq!(ran("integrand: exp(x^3/3-t*x)"), "presentation");
        assert_eq!(ran("integrand: exp(x^3/3-x)"), method);
    }
}

#[test]
fn exact_answers_do_not_sample() {
    let mut options = Options::default();
    options.exact = true;
    let (context, airy) = (Context::new(&options).unwrap(), "integrand: exp(x^3/3-t*x); over: x");
    let found = task_in(&context, "integrate", airy).unwrap();
    assert_eq!([text(&found, "operator"), text(&found, "method")], ["dt^2 - t", "presentation"]);
    assert_eq!(task_in(&context, "connection", airy).unwrap_err().kind().code(), "inapplicable");
}

#[test]
fn bad_input_is_named() {
    assert_eq!(answer("integrate", "operators: dx^2+dy^2; over: x, y", ""), "not_holonomic");
    assert_eq!(answer("integrate", "operators: dx^2+dy^2; over: x", ""), "not_holonomic");
    for fields in [
        "integrand: exp(x); over: y",
        "integrand: exp(x)",
        "integrand: 0*x; over: x",
        "integrand: x; operators: dx; over: x",
    ] {
        assert_eq!(answer("integrate", fields, ""), "invalid_argument", "{fields}");
    }
}

#[test]
fn a_symbolic_power_of_a_number_is_not_taken_for_one() {
    for (integrand, part) in [("(2^a*x+1)*exp(t*x^2)", "a sum"), ("exp(2^a*t*x^2)", "exp of")] {
        let fields = format!("integrand: {integrand}; over: x; params: a");
        let error = task_in(&Context::default(), "integrate", &fields).unwrap_err();
        assert!(error.to_string().contains(part), "{error}");
    }
}

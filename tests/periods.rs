//! Known periods and Feynman integrals, and what is refused.

use crate::support::{answer, task_in};
use holonomic::Context;

fn period(fields: &str, paths: &str) -> String {
    answer("period", fields, paths)
}

fn refusal(fields: &str) -> String {
    task_in(&Context::default(), "period", fields).unwrap_err().to_string()
}

const SUNRISE: &str = "graph: 1-2, 1-2, 1-2; momenta: p, -p; kinematics: p^2 = t";

#[test]
fn the_mirror_quintic_has_its_hypergeometric_operator() {
    assert_eq!(
        period("constant_term: x+y+z+w+1/(x*y*z*w); series: 11", "operator order_proved series"),
        "3125*t^8*dt^4 - t^3*dt^4 + 50000*t^7*dt^3 - 6*t^2*dt^3 + 225000*t^6*dt^2 - 7*t*dt^2 + 300000*t^5*dt - dt + 75000*t^4; \
         true; [1, 0, 0, 0, 0, 120, 0, 0, 0, 0, 113400]"
    );
}

#[test]
fn aperys_numbers_have_one_operator_in_three_forms() {
    let expected =
        "t^4*dt^3 - 34*t^3*dt^3 + t^2*dt^3 + 6*t^3*dt^2 - 153*t^2*dt^2 + 3*t*dt^2 + 7*t^2*dt - 112*t*dt + dt + t - 5";
    let series = format!("{expected}; [1, 5, 73, 1445, 33001]");
    assert_eq!(
        period("constant_term: (1+x)*(1+y)*(1+z)*(1+y+z+y*z+x*y*z)/(x*y*z); series: 5", "operator series"),
        series
    );
    assert_eq!(period("diagonal: 1/((1-x-y)*(1-z-w)-x*y*z*w); series: 5", "operator series"), series);
    assert_eq!(period("integrand: 1/(1-(1-x*y)*z-t*x*y*z*(1-x)*(1-y)*(1-z)); over: x, y, z", "operator"), expected);
}

#[test]
fn orders_from_the_literature() {
    let fcc = "(x+1/x)*(y+1/y+z+1/z+w+1/w)+(y+1/y)*(z+1/z+w+1/w)+(z+1/z)*(w+1/w)";
    assert_eq!(
        period(&format!("constant_term: {fcc}; series: 5"), "operator_order series"),
        "4; [1, 0, 24, 192, 3384]"
    );
    assert_eq!(period("constant_term: (1+4*x+9*y+16*z)*(1+1/x+1/y+1/z)", "operator_order"), "6");
    assert_eq!(
        period("integrand: 1/(1+x^5+y^5+z^5+w^5-5*t*x*y*z*w); over: x, y, z, w", "operator_order order_proved"),
        "4; true"
    );
    let cubic_graphs = "exp(t*(a^3/6+a*b/2+c/3) - a^2/2 + b^2/4 + b/2 - c^2/6)";
    assert_eq!(period(&format!("integrand: {cubic_graphs}; over: a, b, c"), "operator_order"), "2");
}

#[test]
fn a_resonance_far_from_the_integrand_is_reached() {
    let fields = "integrand: (t+2*x^2*y-y^2)^(-7/3)*(3*x-y)^(-3); over: x, y";
    assert_eq!(period(fields, "rank operator"), answer("integrate", fields, "rank operator"));
}

#[test]
fn a_variable_without_a_pole_keeps_the_cycles_that_cross_its_zero() {
    assert_eq!(period("integrand: exp(t*x*y); over: x, y", "operator poles_at_zero"), "t*dt + 1; []");
    assert_eq!(period("integrand: exp(t*x*y); over: x, y; torus:", "operator poles_at_zero"), "1; [x, y]");
    assert_eq!(period("integrand: 1/(x*y*(1-t*(x+y+1/(x*y)))); over: x, y", "poles_at_zero"), "[x, y]");
}

#[test]
fn masters_are_counted() {
    let count = |fields: &str| period(fields, "rank rank_proved critical_points");
    assert_eq!(count("integrand: (a*b*c*d)^(1/3)*(a+b+c+d+a*c+5*b*d)^(-13/7); over: a, b, c, d"), "3; true; 3");
    let sunrise = "(x*y+x*z+y*z+(x+4*y+9*z)*(x*y+x*z+y*z)-5*x*y*z)";
    assert_eq!(count(&format!("integrand: x^(1/3)*y^(1/5)*z^(1/7)*{sunrise}^(1/11); over: x, y, z")), "7; false; 7");
    assert_eq!(count(&format!("integrand: x^a*y^b*z^c*{sunrise}^d; over: x, y, z; params: a, b, c, d")), "7; true; 7");
    // The exponents lie in a sublattice, and each of its cosets has masters.
    assert_eq!(count("integrand: (x*y)^(1/3)*(1+x^2*y^5+x^3*y^9)^(1/7); over: x, y"), "3; true; 3");
    assert_eq!(period("integrand: exp(x^3+y^4); over: x, y", "rank"), "6");
    assert_eq!(period("integrand: 1/(y^2-x^3-x-1); over: x, y", "rank"), "2");
}

#[test]
fn chosen_masters_have_the_matrices_of_connection() {
    for fields in [
        "integrand: 1/sqrt(x*(x-1)*(x-t)); over: x; masters: 1, x; targets: x^2, 1/(x-t)",
        "integrand: exp(x^4+u*x^2+v*x); over: x; masters: 1, x, x^2; targets: x^7",
        "integrand: x^a*(1-x)^b*exp(t*x); over: x; params: a, b; masters: 1, x; targets: 1/x",
        "integrand: exp(t/(x-1)+I*x); over: x; masters: 1/(x-1), 1/(x-1)^2; targets: x",
    ] {
        assert_eq!(
            period(fields, "matrices coordinates"),
            answer("connection", fields, "matrices coordinates"),
            "{fields}"
        );
    }
    let legendre = "integrand: 1/sqrt(x*(x-1)*(x-t)); over: x";
    assert!(refusal(&format!("{legendre}; masters: 1")).contains("at least 1 more"));
    assert!(refusal(&format!("{legendre}; masters: 1, x, x^2")).contains("3 depends on"));
}

#[test]
fn integrate_takes_this_route_only_where_that_is_proved() {
    let fields = "integrand: x^(1/3)*y^(1/5)*(1+x+y+t*x*y)^(1/7); over: x, y";
    assert_eq!(answer("integrate", fields, "method"), "period");
    assert_eq!(
        answer("integrate", fields, "rank operator"),
        answer("integrate", &format!("{fields}; method: reduction"), "rank operator")
    );
    assert_eq!(answer("connection", &format!("{fields}; masters: 1, x"), "method rank"), "period; 2");
    assert_eq!(
        answer(
            "integrate",
            "integrand: x^(1/3)*y^(2/3)*(x+y+t*x*y+x^2)^(1/7)/(x+y+t*x*y+x^2)^(8/7); over: x, y",
            "method"
        ),
        "reduction"
    );
}

#[test]
fn definite_integrals_have_both_equations() {
    let paths = "operator inhomogeneous_operator boundary_terms/0/factor boundary_terms/0/exponent";
    assert_eq!(
        period("integrand: exp(-t*x^2); over: x=0..1", paths),
        "2*t*dt^2 + 2*t*dt + 3*dt + 1; 2*t*dt + 1; 1; -t"
    );
    assert_eq!(
        period("integrand: exp(-t*x^2); over: x; limits: 1..0", paths),
        "2*t*dt^2 + 2*t*dt + 3*dt + 1; 2*t*dt + 1; -1; -t"
    );
    assert_eq!(
        period("integrand: exp(-t*x)/(1+x); over: x=0..oo", "inhomogeneous_operator boundary_terms/0/factor"),
        "dt - 1; -1/t"
    );
    assert_eq!(period("integrand: 1/(1+t*x^2); over: x=-oo..oo", "operator boundary_terms"), "2*t*dt + 1; []");
    assert_eq!(
        period("integrand: 1/(1-t*x*y); over: x=0..1, y=0..1; series: 4", "operator_order series"),
        "3; [1, 1/4, 1/9, 1/16]"
    );
    assert_eq!(period("integrand: exp(t*x); over: x=0..a; params: a; series: 3", "series"), "[a, 1/2*a^2, 1/6*a^3]");
    // Euler's integral has no boundary terms, and its operator is that of Gauss.
    let euler = "integrand: x^(-1/2)*(1-x)^(-1/3)*(1-t*x)^(-1/5)";
    assert_eq!(
        period(&format!("{euler}; over: x=0..1"), "operator"),
        answer("integrate", &format!("{euler}; over: x"), "operator")
    );
}

#[test]
fn divergent_integrals_are_refused_with_the_place() {
    for (integrand, over, place) in [
        ("1/(x*(1+t*x))", "x=0..1", "as x -> 0"),
        ("1/(1+t*x)", "x=0..oo", "as x -> infinity"),
        ("1/((x-1)*(1+t*x))", "x=0..1", "at the second limit of x"),
        ("(1-x)^(-3/2)*exp(t*x)", "x=0..1", "at the second limit of x"),
        ("exp(x^2+t*x)", "x=-oo..0", "exponential grows"),
        ("exp(t*x)/(3*x-1)", "x=0..1", "inside the box"),
        ("1/(x^2+t*y^2)", "x=0..1, y=0..1", "as x -> 0, y -> 0"),
        ("1/(1-x*y-t*x*y*(1-x)*(1-y))", "x=0..1, y=0..1", "singular on an edge"),
        ("1/(x+t*y)^2", "x=0..oo, y=0..oo", "homogeneous"),
    ] {
        let message = refusal(&format!("integrand: {integrand}; over: {over}"));
        assert!(message.contains("diverge") && message.contains(place), "{integrand}: {message}");
    }
}

#[test]
fn graphs_have_their_symanzik_polynomials() {
    let equal = format!("{SUNRISE}; masses: 1, 1, 1; dimension: 2");
    assert_eq!(
        period(&equal, "operator_order inhomogeneous_operator symanzik/0"),
        "3; t^3*dt^2 - 10*t^2*dt^2 + 9*t*dt^2 + 3*t^2*dt - 20*t*dt + 9*dt + t - 3; x1*x2 + x1*x3 + x2*x3"
    );
    assert_eq!(period(&equal, "inhomogeneous_operator"), period(&format!("{equal}; cut:"), "operator"));
    let typed = "integrand: (x+y+x*y)^(3*e)*((x+y+1)*(x+y+x*y)-t*x*y)^(-1-2*e); over: x, y; params: e";
    let regulated = format!("{SUNRISE}; masses: 1, 1, 1; dimension: 2-2*e; params: e; cut:");
    assert_eq!(period(&regulated, "operator generic_only"), period(typed, "operator generic_only"));
    let massless_box = "graph: 1-2, 2-3, 3-4, 4-1; momenta: p1, p2, p3, p4; dimension: 4-2*e; params: e; \
                        kinematics: p1^2=0, p2^2=0, p3^2=0, p4^2=0, (p1+p2)^2=s, (p2+p3)^2=t";
    assert_eq!(period(massless_box, "symanzik rank"), "[x1 + x2 + x3 + x4, -x2*x4*s - x1*x3*t]; 3");
}

#[test]
fn unclear_requests_are_refused() {
    for (fields, cause) in [
        ("constant_term: 1/(1+x)", "Laurent"),
        ("diagonal: 1/(x+y)", "vanishes at the origin"),
        ("integrand: exp(t*x*y); over: x=0..1, y", "no limits"),
        ("integrand: exp(t*x); over: x=0..t", "substitute"),
        ("integrand: exp(t*x); over: x=0...5", "no range"),
        ("integrand: exp(t*x); over: x=1..1", "equal"),
        ("integrand: 1/(1+x+t*x^2); over: x; series: 3", "term by term"),
        ("integrand: exp(s*x+t*x^2); over: x; certificate:", "exactly one variable"),
        ("integrand: exp(t*x); over: x; masses: 1", "belongs to a graph"),
        ("graph: 1-2, 1-2; momenta: p, p; kinematics: p^2=t; dimension: 2", "add up to zero"),
        ("graph: 1-2, 1-2; momenta: p, -p; masses: m, m; dimension: 2", "does not give the square"),
        ("graph: 1-2, 1-2; masses: m; dimension: 2", "needs 2 masses"),
        ("graph: 1-2, 2-3; masses: m, m; dimension: 2", "have a loop"),
        ("graph: 1-2, 1-2; masses: m, m; dimension: 4-2*e", "declared parameters"),
    ] {
        assert!(refusal(fields).contains(cause), "{fields}: {}", refusal(fields));
    }
}

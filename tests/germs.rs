//! Residues of analytic germs and Jeffrey-Kirwan residues, against index theorems and changes of coordinates.

use holonomic::Context;
use proptest::prelude::*;

use crate::support::{answer, properties, task_in};

fn residue(numerator: &str, denominators: &str, point: &str) -> String {
    answer("residue", &format!("numerator: {numerator}; denominators: {denominators}; at: {point}"), "value")
}

/// Functions that vanish simply at 0, with their derivatives.
const CHARTS: [(&str, &str); 8] = [
    ("sin(U)", "cos(U)"),
    ("tan(U)", "sec(U)^2"),
    ("log(1+U)", "1/(1+U)"),
    ("exp(2*U)-1", "2*exp(2*U)"),
    ("asin(U)", "1/sqrt(1-U^2)"),
    ("atanh(U)+asinh(U)", "1/(1-U^2)+(1+U^2)^(-1/2)"),
    ("(8+U)^(1/3)-2", "(8+U)^(-2/3)/3"),
    ("U*coth(U)*tanh(U)+atan(U)", "1+1/(1+U^2)"),
];

fn binomial(top: u64, bottom: u64) -> u64 {
    (0..bottom).fold(1, |product, k| product * (top - k) / (k + 1))
}

proptest! {
    #![proptest_config(properties(12))]

    #[test]
    fn a_residue_does_not_depend_on_the_coordinates(first in 0usize..8, second in 0usize..8, a in 1u32..4, b in 2u32..4) {
        let form = |u: &str, v: &str| (format!("(3+({u})^2)/(2-({v}))"), format!("({u})^{a}+({v})^3, ({v})^{b}+({u})^2*({v})"));
        let [u, du] = [CHARTS[first].0, CHARTS[first].1].map(|text| text.replace('U', "(x+2*y)"));
        let [v, dv] = [CHARTS[second].0, CHARTS[second].1].map(|text| text.replace('U', "y"));
        let ((plain_top, plain_bottom), (top, bottom)) = (form("x", "y"), form(&u, &v));
        let expected = residue(&plain_top, &plain_bottom, "0, 0");
        prop_assert_eq!(residue(&format!("{top}*({du})*({dv})"), &bottom, "0, 0"), expected);
    }

    /// Hirzebruch, Riemann and Roch on a hypersurface of degree (1, 1) in a product of projective spaces.
    #[test]
    fn todd_classes_count_sections(m in 1u64..4, n in 1u64..4, k in 1u64..4) {
        let todd = format!("(x/(1-exp(-x)))^{}*(y/(1-exp(-y)))^{}", m + 1, n + 1);
        let numerator = format!("exp({k}*(x+y))*{todd}*(x+y)/((x+y)/(1-exp(-x-y)))");
        let sections = |k: u64| binomial(m + k, m) * binomial(n + k, n);
        let found = residue(&numerator, &format!("x^{}, y^{}", m + 1, n + 1), "0, 0");
        prop_assert_eq!(found, (sections(k) - sections(k - 1)).to_string());
    }

    #[test]
    fn a_singularity_does_not_depend_on_the_coordinates(chart in 0usize..8, a in 3u32..6, b in 5u32..8) {
        let f = |u: &str| format!("f: ({u})^{a}+y^{b}+({u})^2*y^3");
        let moved = f(&CHARTS[chart].0.replace('U', "(x+y^2)"));
        prop_assert_eq!(answer("singularity", &moved, "milnor tjurina"), answer("singularity", &f("x"), "milnor tjurina"));
    }

    /// Moving the hyperplanes splits their points, and changes the sum by terms that vanish with the parameter.
    #[test]
    fn a_degenerate_arrangement_is_the_limit_of_simple_ones(slopes in prop::collection::vec((0i32..3, -2i32..3), 3..6)) {
        let forms: Vec<_> = slopes.iter().map(|(a, b)| format!("x+({a})*y+({b})*z")).chain(["y".into(), "y+z".into()]).collect();
        let moved: Vec<_> = forms.iter().zip(1i32..).map(|(form, k)| format!("{form}+{}/7", k.pow(3))).collect();
        let value = |factors: &[String]| {
            let numerator = format!("(x+3*y-z)^{}", factors.len() - 3);
            let fields = format!("numerator: {numerator}; factors: {}; covector: 101, 137, 59; vars: x, y, z", factors.join(", "));
            answer("jeffrey_kirwan", &fields, "value")
        };
        prop_assert!(value(&forms).parse::<holonomic::BigRational>().is_ok());
        prop_assert_eq!(value(&forms), value(&moved));
    }

    #[test]
    fn hirzebruch_surfaces_have_the_degree_8(n in 0i32..9) {
        let fields = format!("numerator: (2*y+(2-{n})*x)^2; factors: x, x, y, y-{n}*x; covector: 2, 1");
        prop_assert_eq!(answer("jeffrey_kirwan", &fields, "value"), "8");
    }
}

#[test]
fn values_at_the_point_become_symbols_or_roots() {
    for (function, point, value) in [
        ("pi*cot(pi*z)/z^4", "0", "-1/45*pi^4"),
        ("pi*cot(pi*z)/z^2", "3", "1/9"),
        ("exp(z)/(z-1)^3", "1", "1/2*exp(1)"),
        ("z/sin(z)", "pi", "-pi"),
        ("1/(exp(z)+1)", "I*pi", "-1"),
        ("1/(2*cos(z)-1)", "pi/3", "-1/3*sqrt(3)"),
        ("log(z)/(z^2+1)", "I", "1/4*pi"),
        ("sqrt(z)/(z-2)", "2", "sqrt(2)"),
        ("1/(exp(z)-4)", "2*log(2)", "1/4"),
        ("atan(z)/(z-1)", "1", "1/4*pi"),
        ("2^z/z^2", "0", "log(2)"),
        ("z^2*exp(1/z)", "infinity", "-1/6"),
        (r"\frac{\sin^2 z}{z^3}", "0", "1"),
        ("Exp[z]/Sinh[z]^2", "0", "1"),
    ] {
        assert_eq!(answer("residue", &format!("function: {function}; at: {point}"), "value"), value, "{function}");
    }
    let found = answer("residue", "function: exp(z)/(2*z-1); at: 1/2", "value symbols");
    assert_eq!(found, "1/2*c1; [[c1, exp(1/2)]]");
}

#[test]
fn what_has_no_residue_is_refused_by_name() {
    for (task, fields, words) in [
        ("residue", "function: exp(1/z); at: 0", "essential singularity"),
        ("residue", "function: sin(cot(z)); at: 0", "essential singularity"),
        ("residue", "function: log(z)/z; at: 0", "branch point"),
        ("residue", "function: atan(z); at: I", "branch point"),
        ("residue", "function: exp(z)/z", "--at"),
        ("residue", "function: 1/(sin(z)^2+cos(z)^2-1); at: 1", "no identity"),
        ("residue", "function: 1/(exp(z)*exp(-z)-1); at: 0", "may be zero"),
        ("residue", "numerator: cot(x); denominators: x, y; at: 0, 0", "numerator"),
        ("residue", "numerator: 1; denominators: sin(x)*y, x*exp(y); at: 0, 0", "not an isolated"),
        ("jeffrey_kirwan", "numerator: 1; factors: x, y; covector: 1, 0", "wall"),
        ("jeffrey_kirwan", "numerator: x; factors: x, y, -x-y; covector: 2, 1", "half-space"),
        ("jeffrey_kirwan", "numerator: 1; factors: x^2; covector: 1", "degree 1"),
    ] {
        let message = task_in(&Context::default(), task, fields).unwrap_err().to_string();
        assert!(message.contains(words), "{fields}: {message}");
    }
}

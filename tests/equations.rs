//! The exact jobs on an ordinary differential equation, on known cases and on identities between them.

use std::io::Write;
use std::process::{Command, Stdio};

use holonomic::{BigRational, Context, Format, Operator, Ring, SeriesOptions, Value};
use proptest::prelude::*;

use crate::support::{answer, part, properties, task_in, text};

pub const LEGENDRE: &str = "4*t*(t-1)*dt^2+(8*t-4)*dt+1";
pub const APERY: &str = "(t^4-34*t^3+t^2)*dt^3+(6*t^3-153*t^2+3*t)*dt^2+(7*t^2-112*t+1)*dt+t-5";

pub fn refusal(name: &str, fields: &str) -> String {
    let error = task_in(&Context::default(), name, fields).unwrap_err();
    format!("{}: {error}", error.kind().code())
}

pub fn items(value: &Value, path: &str) -> Vec<Value> {
    let Value::List(items) = part(value, path) else { panic!("no list") };
    items.to_vec()
}

fn ring() -> Ring {
    Ring::parse("t").unwrap()
}

fn parsed(text: &str) -> Operator {
    ring().operator(&Context::default(), text).unwrap()
}

fn operator_in(result: holonomic::Result<Value>) -> Operator {
    let Value::Operator(operator) = part(&result.unwrap(), "operator").clone() else { panic!("no operator") };
    operator
}

fn gcrd(operators: &[Operator]) -> Operator {
    operator_in(Operator::gcrd(&Context::default(), operators))
}

fn lclm(operators: &[Operator]) -> Operator {
    operator_in(Operator::lclm(&Context::default(), operators))
}

fn product(operators: &[Operator]) -> Operator {
    operators.iter().fold(parsed("1"), |all, next| all.multiply(&Context::default(), next).unwrap())
}

/// The same equation with coprime coefficients.
fn normal(operator: &Operator) -> Operator {
    gcrd(std::slice::from_ref(operator))
}

/// The orders of the factors, sorted, and whether all are proved to be irreducible. Their product is checked.
fn factor_orders(operator: &Operator) -> (Vec<u32>, bool) {
    let result = operator.factor(&Context::default()).unwrap();
    let unwrapped = |value| if let Value::Operator(factor) = value { factor } else { panic!("no operator") };
    let factors: Vec<_> = items(&result, "factors").into_iter().map(unwrapped).collect();
    assert_eq!(normal(&product(&factors)), normal(operator));
    let mut orders: Vec<_> = factors.iter().map(Operator::order).collect();
    orders.sort();
    (orders, !text(&result, "irreducible").contains("false"))
}

fn series(operator: &Operator, initial: &str, terms: usize) -> Vec<BigRational> {
    let (context, mut options) = (Context::default(), SeriesOptions::default());
    (options.initial, options.terms) = (Some(ring().functions(&context, initial).unwrap()), terms);
    let number = |value| if let Value::Number(number) = value { number } else { panic!("no number") };
    items(&operator.series(&context, &options).unwrap(), "series").into_iter().map(number).collect()
}

fn listed(numbers: &[BigRational]) -> String {
    numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// The origin is an ordinary point.
pub fn ordinary() -> impl Strategy<Value = String> {
    let coefficient = (-4..5, -4..5, -2..3).prop_map(|(a, b, c)| format!("(({a})+({b})*t+({c})*t^2)"));
    prop::collection::vec(coefficient, 2..4).prop_map(|all| {
        let lower: Vec<_> = all[1..].iter().enumerate().map(|(k, own)| format!("{own}*dt^{k}")).collect();
        format!("(1+t*{})*dt^{}+{}", all[0], lower.len(), lower.join("+"))
    })
}

fn gauss(a: &str, b: &str, c: &str) -> Operator {
    parsed(&format!("t*(1-t)*dt^2+({c}-({a}+{b}+1)*t)*dt-({a})*({b})"))
}

#[test]
fn the_riemann_scheme_marks_apparent_and_irregular_points() {
    let scheme = |fields: &str| answer("exponents", fields, "singularities");
    let point = |place: &str, apparent: bool, exponents: &str| {
        format!("(polynomial = {place}, regular = true, apparent = {apparent}, exponents = [{exponents}])")
    };
    // The solutions are 1 and t^2, and then t J_1(t) and t Y_1(t), which has a logarithm.
    let both = [point("t", true, "[0, 1], [2, 1]"), point("infinity", false, "[-2, 1], [0, 1]")];
    assert_eq!(scheme("operator: t*dt^2-dt"), format!("[{}]", both.join(", ")));
    let both =
        [point("t", false, "[0, 1], [2, 1]"), "(polynomial = infinity, regular = false, apparent = false)".into()];
    assert_eq!(scheme("operator: dt^2-(1/t)*dt+1"), format!("[{}]", both.join(", ")));
    assert_eq!(scheme("operator: (t-5)*dt"), "[]");
    assert!(scheme(&format!("operator: {APERY}")).contains(&point(
        "t^2 - 34*t + 1",
        false,
        "[0, 1], [1/2, 1], [1, 1]"
    )));
    let others =
        |operator: &str| answer("exponents", &format!("operator: {operator}"), "singularities/0/other_exponents");
    assert_eq!([others("t^2*dt^2+t*dt-2"), others("(t^2+1)*dt-1")], ["[-2, 0, 1]", "[1/2*t, 1]"]);
    assert!(refusal("exponents", "operator: t*dt-a").contains("--params a"));
}

#[test]
fn series_have_logarithms_at_any_regular_point() {
    let rows = |fields: &str, k: usize| {
        answer("series", fields, &format!("solutions/{k}/exponent solutions/{k}/coefficients"))
    };
    assert_eq!(rows("operator: t*dt^2+dt+t; terms: 5", 1), "0; [[0, 0, 1/4, 0, -3/128], [1, 0, -1/4, 0, 1/64]]");
    assert_eq!(rows("operator: t*dt^2-dt+t; terms: 3", 0), "0; [[1, 0, 0], [0, 0, -1/2]]");
    assert_eq!(rows("operator: 2*(t+1)*dt-1; at: infinity; terms: 3", 0), "-1/2; [[1, 1/2, -1/8]]");
    assert_eq!(rows("operator: (t^2-2)*dt-t; at: sqrt(2); terms: 3", 0), "1/2; [[1, 1/8*sqrt(2), -1/64]]");
    assert_eq!(rows("operator: t*dt-e-t; params: e; terms: 3", 0), "e; [[1, 1, 1/2]]");
    let bessel = "operator: t*dt^2+(1+e)*dt-1; params: e; terms: 3; epsilon_order: 1";
    assert!([0, 1].map(|k| rows(bessel, k)).contains(&"0; [[1, -e + 1, -3/8*e + 1/4]]".into()));
    assert_eq!(
        answer("series", "operator: t*dt^2+e*dt-1; params: e; initial: 1; terms: 3; epsilon_order: 0", "series/2"),
        "(-e + 1)/(2*e)"
    );
    assert!(refusal("series", "operator: t^2*dt+1").contains("t = 0 is an irregular"));
    assert!(refusal("series", "operator: t^2*dt^2+t*dt-2").contains("irrational"));
    assert!(
        refusal("series", "operator: dt^2+1; initial: 1")
            .contains("too few initial values: a solution at t = 0 needs its first 2")
    );
    assert!(refusal("series", "operator: dt-1; initial: 1, 2").contains("power 1"));
}

#[test]
fn many_terms_come_from_the_recurrence() {
    assert_eq!(answer("recurrence", "operator: dt^2-t", "recurrence"), "[-1, 0, 0, n^2 + 5*n + 6]");
    assert_eq!(answer("series", "operator: t^2*dt^2+(3*t-1)*dt+1; initial: 1", "series"), "[1, 1, 2, 6, 24, 120]");
    let (n, mut binomials, mut sum) = (1500u32, num_bigint::BigInt::from(1), num_bigint::BigInt::ZERO);
    for k in 0..=n {
        sum += &binomials * &binomials;
        binomials = binomials * (n - k) * (n + k + 1) / (k + 1) / (k + 1);
    }
    assert_eq!(series(&parsed(APERY), "1", 1501)[1500], sum.into());
}

#[test]
fn a_guess_needs_evidence() {
    let guess = |terms: &str| answer("guess", &format!("terms: {terms}"), "operator confirmed");
    assert_eq!(guess("1, 2, 6, 20, 70, 252, 924, 3432"), "4*t*dt - dt + 2; 5");
    assert!(guess("1, 1, 0, 0, 0, 0, 0, 0, 0").starts_with("t*dt + dt - 1;"));
    // Zeros that any operator of the right shape would give confirm nothing.
    for terms in [
        "1, 5, 73, 1445, 33001, 819005, 21460825",
        "1,0,0,0,0,120,0,0,0,0,113400,0,0,0,0",
        "1,2,0,0,2,0,0,0,0,2,0,0,0,0,0,0",
        "0,0",
    ] {
        assert_eq!(guess(terms), "inapplicable", "{terms}");
    }
}

#[test]
fn products_and_changes_of_variable_have_their_known_operators() {
    let operator = |task: &str, fields: &str| answer(task, fields, "operator");
    assert_eq!(operator("operator_symmetric_product", "operators: dt^2-t; power: 2"), "dt^3 - 4*t*dt - 2");
    assert_eq!(operator("operator_symmetric_product", "operators: dt^2+1; power: 3"), "dt^4 + 10*dt^2 + 9");
    assert_eq!(operator("operator_substitute", "operator: dt-1; function: 1/t"), "t^2*dt + 1");
    assert_eq!(operator("operator_substitute", "operator: dt-1; function: t^2; inverse: 1"), "4*t*dt^2 + 2*dt - 1");
    assert_eq!(operator("operator_lclm", "vars: x, t; operators: dt-1, dt+1, 7"), "dt^2 - 1");
}

#[test]
fn factors_are_found_and_proved_by_each_test() {
    let (context, [first, second]) = (Context::default(), [gauss("1/3", "1/5", "1/2"), gauss("1/7", "2/7", "3/4")]);
    let moved = |operator: &Operator, function: &str| {
        operator_in(operator.substitute(&context, &ring().function(&context, function).unwrap(), false))
    };
    let (legendre, rational) = (parsed(LEGENDRE), parsed("(t-3)*dt+2"));
    assert_eq!(factor_orders(&parsed(APERY)), (vec![3], true));
    assert_eq!(factor_orders(&product(&[first.clone(), second.clone()])), (vec![2, 2], true));
    assert_eq!(factor_orders(&product(&[rational.clone(), parsed(APERY), rational])), (vec![1, 1, 3], true));
    assert_eq!(factor_orders(&product(&[legendre.clone(), legendre.clone()])), (vec![2, 2], true));
    assert_eq!(factor_orders(&lclm(&["t*dt-1", "(t-1)*dt+2", "dt"].map(parsed))), (vec![1, 1, 1], true));
    // No singular point of these is rational, so only the monodromy can decide.
    let [a, b] = [&first, &second].map(|own| moved(own, "(t^2+2)/(2*t^2+2*t+3)"));
    assert_eq!(factor_orders(&a), (vec![2], true));
    assert_eq!(factor_orders(&lclm(&[a.clone(), b.clone()])), (vec![2, 2], true));
    assert_eq!(factor_orders(&product(&[a, b])), (vec![2, 2], true));
    // This one splits only over the algebraic numbers.
    assert_eq!(factor_orders(&parsed("t^2*dt^2+t*dt-2")), (vec![2], false));
    assert!(refusal("operator_factor", "operator: dt^2-t").contains("irregular singular point at infinity"));
    let family = "operator: t*(1-t)*dt^2+(c-(a+b+1)*t)*dt-a*b; params: a, b, c";
    assert_eq!(answer("operator_factor", family, "irreducible"), "[true]");
    assert_eq!(
        answer("operator_factor", "operator: t*(1-t)*dt^2+(b-(a+b+1)*t)*dt-a*b; params: a, b", "irreducible"),
        "[true, true]"
    );
}

#[test]
fn the_least_operator_of_a_series_is_a_factor() {
    let (sum, initial) = (lclm(&[parsed(LEGENDRE), parsed(APERY)]), listed(&series(&parsed(APERY), "1", 12)));
    let shown = Value::Operator(sum).render(&Context::default(), Format::Text).unwrap();
    let least =
        task_in(&Context::default(), "operator_minimal", &format!("operator: {shown}; initial: {initial}")).unwrap();
    assert_eq!((text(&least, "order_proved"), operator_in(Ok(least))), ("true".into(), parsed(APERY)));
    assert_eq!(answer("operator_minimal", "operator: dt^2-1; initial: 1, 1", "operator order_proved"), "dt - 1; true");
    assert_eq!(
        answer("operator_minimal", "operator: dt^2-1; initial: 1, 0", "operator order_proved"),
        "dt^2 - 1; false"
    );
}

#[test]
fn a_period_proves_its_order_from_its_series() {
    let fcc = "constant_term: (x+1/x)*(y+1/y)+(y+1/y)*(z+1/z)+(z+1/z)*(x+1/x)";
    assert_eq!(answer("period", fcc, "operator_order order_proved"), "3; true");
}

#[test]
fn a_result_is_piped_into_the_next_job() {
    let holo = |line: &str, input: &[u8]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_holo"));
        let mut child = command.args(line.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap().stdout
    };
    let piped = |first: &str, second: &str| String::from_utf8(holo(second, &holo(first, b""))).unwrap();
    for format in ["", " --json"] {
        let period = format!("period --constant-term x+1/x --series 30{format}");
        assert!(piped(&period, "evaluate --path 3/10 --digits 5").contains("1.2500"));
        assert!(piped(&period, "guess --json").contains("4*t^2*dt - dt + 4*t"));
        assert!(
            piped(&format!("period x^a*(1-x)^b*(1-t*x)^(1/5) --over x --params a,b{format}"), "exponents")
                .contains("b + 6/5")
        );
    }
    let connection = "period exp(t*x-x^2) --over x --connection --json";
    assert!(piped(connection, "evaluate-system --path 2 --initial 1 --digits 6").contains("2.71828"));
}

proptest! {
    #![proptest_config(properties(12))]

    #[test]
    fn the_orders_of_multiple_and_divisor_add_up(a in ordinary(), b in ordinary(), c in ordinary()) {
        let both = [a, b].map(|left| product(&[parsed(&left), parsed(&c)]));
        let (multiple, divisor) = (lclm(&both), gcrd(&both));
        prop_assert_eq!(multiple.order() + divisor.order(), both[0].order() + both[1].order());
        prop_assert_eq!(gcrd(&[divisor, parsed(&c)]), normal(&parsed(&c)));
        for own in both {
            prop_assert_eq!(gcrd(&[multiple.clone(), own.clone()]), normal(&own));
        }
    }

    #[test]
    fn the_symmetric_product_kills_products(a in ordinary(), b in ordinary()) {
        let both = [parsed(&a), parsed(&b)];
        let [f, g] = both.each_ref().map(|own| series(own, if own.order() == 1 { "1" } else { "1, 2" }, 20));
        let expected: Vec<BigRational> = (0..20).map(|n| (0..=n).map(|k| &f[k] * &g[n - k]).sum()).collect();
        let operator = operator_in(Operator::symmetric_product(&Context::default(), &both, 1));
        prop_assert_eq!(series(&operator, &listed(&expected[..12]), 20), expected);
    }

    #[test]
    fn a_change_of_variable_is_undone_by_its_inverse(a in ordinary(), p in -3..4, q in 1..4) {
        let context = Context::default();
        let function = ring().function(&context, &format!("(t^2+({p}))/({q}*t+7)")).unwrap();
        let changed = operator_in(parsed(&a).substitute(&context, &function, false));
        prop_assert_eq!(operator_in(changed.substitute(&context, &function, true)), normal(&parsed(&a)));
    }

    #[test]
    fn a_guess_from_enough_terms_is_a_factor(a in ordinary()) {
        let (context, operator) = (Context::default(), parsed(&a));
        let terms = listed(&series(&operator, if operator.order() == 1 { "1" } else { "1, 2" }, 30));
        let guess = operator_in(ring().guess(&context, &ring().functions(&context, &terms).unwrap()));
        prop_assert_eq!(gcrd(&[operator, guess.clone()]), guess);
    }

    /// Gauss's operator is reducible exactly if one of a, b, c - a and c - b is an integer.
    #[test]
    fn hypergeometric_operators_factor_by_their_parameters(a in -6..7, b in -6..7, c in -6..7) {
        let is_reducible = [a, b, c - a, c - b].iter().any(|own| own % 4 == 0);
        let [a, b, c] = [a, b, c].map(|own| format!("({own})/4"));
        prop_assert_eq!(factor_orders(&gauss(&a, &b, &c)), (if is_reducible { vec![1, 1] } else { vec![2] }, true));
    }
}

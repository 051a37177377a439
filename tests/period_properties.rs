//! Identities of periods on random integrands.

use std::collections::BTreeMap;

use holonomic::{BigRational, Context, Function, Ring, Value};
use proptest::prelude::*;

use crate::support::{answer, part, properties, task_in, text};

type Laurent = BTreeMap<Vec<i32>, i64>;

const NAMES: [&str; 3] = ["x", "y", "z"];

fn laurent(variables: usize, exponents: std::ops::RangeInclusive<i32>, terms: usize) -> impl Strategy<Value = Laurent> {
    let coefficient = prop::sample::select(vec![1, 1, 1, -1, 2, 3]);
    prop::collection::btree_map(prop::collection::vec(exponents, variables), coefficient, 2..=terms)
}

fn written(f: &Laurent) -> String {
    let term = |(exponents, value): (&Vec<i32>, &i64)| {
        exponents.iter().zip(NAMES).fold(format!("({value})"), |text, (k, name)| format!("{text}*{name}^({k})"))
    };
    format!("({})", f.iter().map(term).collect::<Vec<_>>().join("+"))
}

fn period(fields: &str) -> Value {
    task_in(&Context::default(), "period", fields).unwrap_or_else(|error| panic!("{fields}: {error}"))
}

fn constant_terms(g: &Laurent, count: usize) -> Vec<i128> {
    let origin = vec![0; g.keys().next().unwrap().len()];
    let next = |power: &BTreeMap<Vec<i32>, i128>| {
        let mut product = BTreeMap::new();
        for ((a, first), (b, second)) in power.iter().flat_map(|a| g.iter().map(move |b| (a, b))) {
            *product.entry(a.iter().zip(b).map(|(a, b)| a + b).collect()).or_default() += first * i128::from(*second);
        }
        Some(product)
    };
    let powers = std::iter::successors(Some(BTreeMap::from([(origin.clone(), 1)])), next);
    powers.take(count).map(|power| power.get(&origin).copied().unwrap_or(0)).collect()
}

/// Whether the operator of a result kills a series, as far as its coefficients reach.
fn kills(result: &Value, series: &[BigRational]) -> bool {
    let Value::Operator(operator) = part(result, "operator") else { panic!("no operator") };
    let terms = operator.terms().unwrap().terms(&Context::default()).unwrap();
    let shift = |term: &[u32]| i64::from(term[0]) - i64::from(term[1]);
    let (least, mut sums) =
        (terms.iter().map(|term| shift(&term.0)).min().unwrap(), vec![BigRational::default(); series.len()]);
    for (n, coefficient) in series.iter().enumerate() {
        for (term, value) in &terms {
            if let Some(sum) = sums.get_mut(n + (shift(term) - least) as usize) {
                *sum += (0..term[1]).fold(value * coefficient, |all, k| all * number(n as i128 - i128::from(k)));
            }
        }
    }
    sums.iter().all(|sum| *sum == BigRational::default())
}

fn number(value: i128) -> BigRational {
    BigRational::from_integer(value.into())
}

/// Whether L u is the sum of the derivatives of the certificate's terms, for u with these logarithmic derivatives.
fn is_certified(result: &Value, operator: &str, [by_x, by_y, by_t]: [String; 3]) -> bool {
    let (context, ring) = (Context::default(), Ring::parse("x, y, t").unwrap());
    let read = |text: &str| ring.function(&context, text).unwrap();
    let shown = |f: Function| text(&Value::List([Value::Function(f)].into()), "0");
    let twisted = |f: &str, variable: &str, slope: &str| {
        let derivative = ring.operator(&context, &format!("d{variable}")).unwrap().apply(&context, &read(f)).unwrap();
        shown(read(&format!("{} + ({f})*({slope})", shown(derivative))))
    };
    let Value::Operator(operator) = part(result, operator) else { panic!("no operator") };
    let mut derivatives = vec!["1".to_string()];
    (0..operator.order() as usize).for_each(|k| derivatives.push(twisted(&derivatives[k], "t", &by_t)));
    let term = |(term, value): &(Vec<u32>, BigRational)| {
        format!("({value})*t^{}*({})", term[0], derivatives[term[1] as usize])
    };
    let left: Vec<_> = operator.terms().unwrap().terms(&context).unwrap().iter().map(term).collect();
    let right =
        [twisted(&text(result, "certificate/0"), "x", &by_x), twisted(&text(result, "certificate/1"), "y", &by_y)];
    read(&left.join("+")) == read(&right.join("+"))
}

fn derivative(f: &Laurent, variable: usize) -> String {
    format!(
        "{}/{}",
        written(&f.iter().map(|(k, value)| (k.clone(), value * i64::from(k[variable]))).collect()),
        NAMES[variable]
    )
}

proptest! {
    #![proptest_config(properties(25))]

    #[test]
    fn operators_kill_the_constant_terms(g in prop_oneof![laurent(2, -2..=2, 5), laurent(3, -1..=1, 7)]) {
        let (names, series) = (NAMES[..g.keys().next().unwrap().len()].join(", "), constant_terms(&g, 18));
        let result = period(&format!("constant_term: {}; vars: {names}, t; over: {names}; series: 18", written(&g)));
        prop_assert!(kills(&result, &series.iter().copied().map(number).collect::<Vec<_>>()));
        prop_assert_eq!(text(&result, "series"), format!("{series:?}"));
    }

    #[test]
    fn a_monomial_change_of_coordinates_keeps_the_operator(
        g in laurent(3, -1..=1, 7),
        shears in prop::collection::vec((0..3usize, 1..3usize, -3..=3i32), 5),
    ) {
        let sheared = |exponents: &Vec<i32>| shears.iter().fold(exponents.clone(), |mut exponents, &(i, step, factor)| {
            exponents[i] += factor * exponents[(i + step) % 3];
            exponents
        });
        let operator = |g: &Laurent| text(&period(&format!("integrand: 1/(x*y*z*(1-t*{})); over: x, y, z", written(g))), "operator");
        prop_assert_eq!(operator(&g), operator(&g.iter().map(|(exponents, value)| (sheared(exponents), *value)).collect()));
    }

    #[test]
    fn certificates_expand(
        f in laurent(2, 0..=2, 3),
        h in laurent(2, 0..=1, 2),
        power in prop::sample::select(vec!["-1", "-2", "1/3", "-1/2"]),
        has_exponential: bool,
    ) {
        let (base, sign) = (format!("({}+t*x*y+5)", written(&f)), i32::from(has_exponential));
        let result = period(&format!("integrand: {base}^({power})*exp({sign}*{}); over: x, y; vars: x, y, t; certificate:", written(&h)));
        let slope = |i: usize| format!("({power})*({}+t*{})/{base}+{sign}*{}", derivative(&f, i), NAMES[1 - i], derivative(&h, i));
        let slopes = [slope(0), slope(1), format!("({power})*x*y/{base}")];
        prop_assert!(is_certified(&result, "operator", slopes));
    }

    #[test]
    fn generic_exponents_have_as_many_masters_as_critical_points(f in laurent(2, 0..=3, 5), g in laurent(2, 0..=1, 3)) {
        let (first, second) = (written(&f), written(&g));
        let rank = text(&period(&format!("integrand: x^(1/101)*y^(2/103)*{first}^(3/107)*{second}^(5/109); over: x, y")), "rank");
        let equation = |i: usize, exponent: &str| {
            format!("{exponent}/{}+3/107*{}/{first}+5/109*{}/{second}", NAMES[i], derivative(&f, i), derivative(&g, i))
        };
        let fields = format!("generators: {}, {}; vars: x, y", equation(0, "1/101"), equation(1, "2/103"));
        prop_assert_eq!(rank, answer("solve", &fields, "points"));
    }

    #[test]
    fn the_operator_is_that_of_integrate(f in laurent(2, 0..=2, 3), power in prop::sample::select(vec!["-1", "-1/2", "-4/3"])) {
        // Where the curve is singular, a high power of it generates all functions of the family.
        let fields = format!("integrand: ({}+t*x*y+5)^({power}-1); over: x, y; vars: x, y, t", written(&f));
        prop_assert_eq!(text(&period(&fields), "operator"), answer("integrate", &format!("{fields}; method: reduction"), "operator"));
    }

    #[test]
    fn so_it_is_where_the_exponential_has_poles(top in laurent(1, 0..=3, 3), bottom in laurent(1, 1..=2, 2)) {
        let fields = format!("integrand: exp(({}+t)/({}+5)); over: x; vars: x, t", written(&top), written(&bottom));
        prop_assert_eq!(text(&period(&fields), "operator"), answer("integrate", &fields, "operator"));
    }

    #[test]
    fn operators_kill_integrals_over_a_box(f in laurent(2, 0..=2, 3), limits in prop::collection::vec(-1..=1i32, 2), is_rational: bool) {
        let (integrand, over) = (if is_rational { "1/(1-t*F)" } else { "exp(t*F)" }, format!("x={}..2, y={}..3", limits[0], limits[1]));
        let result = period(&format!("integrand: {}; over: {over}; vars: x, y, t; certificate:", integrand.replace('F', &written(&f))));
        let (context, ring, mut factorial) = (Context::default(), Ring::parse("x, y").unwrap(), number(1));
        let moment = |k: u32, first: i32, second: i128| (number(second.pow(k + 1)) - number(i128::from(first).pow(k + 1))) / number(i128::from(k) + 1);
        let coefficient = |n: i128| {
            let terms = ring.function(&context, &format!("{}^{n}", written(&f))).unwrap().terms(&context).unwrap();
            factorial *= number(if is_rational { 1 } else { n.max(1) });
            terms.iter().map(|(k, value)| value * moment(k[0], limits[0], 2) * moment(k[1], limits[1], 3)).sum::<BigRational>() / &factorial
        };
        prop_assert!(kills(&result, &(0..24).map(coefficient).collect::<Vec<_>>()));
        let below = if is_rational { format!("(1-t*{})", written(&f)) } else { "1".into() };
        let slopes = [format!("t*{}", derivative(&f, 0)), format!("t*{}", derivative(&f, 1)), written(&f)].map(|top| format!("{top}/{below}"));
        prop_assert!(is_certified(&result, "inhomogeneous_operator", slopes));
    }
}

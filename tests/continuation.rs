//! Proved digits of solutions: against closed forms, against more digits, and against the relations of the monodromy.

use holonomic::{BigRational, Context, ErrorKind, Options, Value};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

use crate::equations::{APERY, LEGENDRE, items, ordinary, refusal};
use crate::support::{answer, part, properties, task_in, text};

type Complex = [BigRational; 2];
type Matrix = Vec<Vec<Complex>>;

fn run(name: &str, fields: &str) -> Value {
    task_in(&Context::default(), name, fields).unwrap_or_else(|error| panic!("{name} {fields}: {error}"))
}

fn unit(place: i64) -> BigRational {
    BigRational::from_integer(10.into()).pow(place as i32)
}

/// The number as it is shown, and what its last digit counts.
fn shown(value: &Value) -> (Complex, BigRational) {
    let Value::Decimal(decimal) = value else { panic!("no decimal") };
    (decimal.parts(), unit(decimal.last_place()))
}

fn value(fields: &str) -> (Complex, BigRational) {
    shown(part(&run("evaluate", fields), "decimal"))
}

fn is_near(a: &Complex, b: &Complex, tolerance: &BigRational) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < *tolerance)
}

fn matrix(record: &Value) -> Matrix {
    let row = |row: &Value| {
        if let Value::List(entries) = row { entries.iter().map(|own| shown(own).0).collect() } else { panic!() }
    };
    items(record, "matrix").iter().map(row).collect()
}

fn times([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a * c - b * d, a * d + b * c]
}

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let entry = |row: &Vec<Complex>, j: usize| {
        [0, 1].map(|k| row.iter().zip(b).map(|(x, other)| times(x, &other[j])[k].clone()).sum())
    };
    a.iter().map(|row| (0..b.len()).map(|j| entry(row, j)).collect()).collect()
}

fn is_identity(a: &Matrix, places: i64) -> bool {
    let is_right =
        |i: usize, j: usize| is_near(&a[i][j], &[BigInt::from(u8::from(i == j)).into(), Zero::zero()], &unit(-places));
    (0..a.len()).all(|i| (0..a.len()).all(|j| is_right(i, j)))
}

/// The loops in their order, and then the clockwise path round everything, which is the loop round infinity.
/// No loop may cross the ray to the left of the base.
fn loops_cancel_infinity(operator: &str, base: &str, radius: u32, digits: u32) -> bool {
    let square = ["-1+I", "1+I", "1-I", "-1-I", "-1"].map(|corner| format!("{base}+{radius}*({corner})")).join(", ");
    let path = format!("{base}, {base}-{radius}, {square}, {base}");
    let infinity = matrix(&run("transition", &format!("operator: {operator}; path: {path}; digits: {digits}")));
    let loops = items(&run("monodromy", &format!("operator: {operator}; base: {base}; digits: {digits}")), "matrices");
    is_identity(&loops.iter().rev().fold(infinity, |all, own| product(&all, &matrix(own))), i64::from(digits) - 25)
}

#[test]
fn constants_have_their_known_digits() {
    let digits = |fields: &str| answer("evaluate", &format!("{fields}; digits: 30"), "decimal");
    let pi = "3.14159265358979323846264338328";
    assert_eq!(digits("operator: (t^2+1)*dt^2+2*t*dt; initial: 0, 4; path: 1"), pi);
    // Twice the arcsine at its branch point, and six times at an ordinary algebraic one.
    assert_eq!(digits("operator: (t^2-1)*dt^2+t*dt; initial: 0, 2; path: 1"), pi);
    assert_eq!(digits("operator: (t^2-1)*dt^2+t*dt; initial: 0, 3; path: sqrt(3)/2"), pi);
    assert_eq!(digits("operator: (t^2-2)*dt^2+t*dt; initial: 0, sqrt(2); path: sqrt(2)"), pi);
    assert_eq!(
        digits("operator: t*dt^2+dt; initial: 0, 1; path: 1, I, -1"),
        format!("0.00000000000000000000000000000 + {pi}*I")
    );
    assert_eq!(digits("operator: dt-sqrt(2); initial: 1; path: sqrt(2)/2"), "2.71828182845904523536028747135");
    assert_eq!(digits("operator: dt^2-1; initial: 1, -1; path: 1000"), "5.07595889754945676529180947957e-435");
    assert_eq!(digits("operator: dt+1; initial: 1; path: 1000"), "5.07595889754945676529180947957e-435");
    let trilogarithm = "operator: (t^3-t^2)*dt^4+(6*t^2-5*t)*dt^3+(7*t-4)*dt^2+dt; initial: 0, 1; path: 1";
    assert_eq!(digits(trilogarithm), "1.20205690315959428539973816151");
    // Bessel's function of the irrational order sqrt(2) stands beside the solution 1.
    assert_eq!(digits("operator: t^2*dt^3+3*t*dt^2-dt; initial: 1; path: 5"), "1.00000000000000000000000000000");
}

#[test]
fn watsons_integral_comes_from_its_integrand() {
    let fields = "constant_term: (x+1/x+y+1/y+z+1/z)/6; path: 1; digits: 30";
    assert_eq!(answer("period", fields, "decimal order_proved"), "1.51638605915197801815601215968; true");
    assert_eq!(answer("period", "diagonal: 1/(1-x-y); path: 3/16; digits: 5", "decimal"), "2.0000");
    assert_eq!(
        answer("period", "integrand: exp(-t*x^2); over: x=0..1; path: 1; digits: 10", "decimal"),
        "0.7468241328"
    );
}

/// So many digits take binary splitting, with logarithms and complex steps.
#[test]
fn long_values_agree_by_two_ways() {
    let (root, unit) = value("operator: (2*t+2)*dt-1; initial: 1; path: 0, I, 1; digits: 6000");
    let expected = BigRational::new((BigInt::from(10).pow(12_020) * 2u8).sqrt(), BigInt::from(10).pow(6010));
    assert!(is_near(&root, &[expected, Zero::zero()], &unit));
    // The dilogarithm at 1 is a sixth of the square of pi.
    let (pi, _) = value("operator: (t^2+1)*dt^2+2*t*dt; initial: 0, 4; path: 1; digits: 9010");
    let (square, unit) = value("operator: t*(t-1)*dt^3+(3*t-2)*dt^2+dt; initial: 0, 6; path: 1; digits: 9000");
    assert!(is_near(&square, &times(&pi, &pi), &unit));
}

#[test]
fn each_refusal_names_its_place() {
    let refused = |fields: &str| refusal("evaluate", fields);
    let legendre = |rest: &str| refused(&format!("operator: {LEGENDRE}; {rest}"));
    assert!(
        legendre("initial: 1; path: 0, 2")
            .starts_with("invalid_argument: the path passes through the singular point 1")
    );
    assert!(legendre("initial: 1; path: 0, 1, I").contains("passes through the singular point 1;"));
    assert!(legendre("initial: 1; path: 0, 1").contains("no finite limit at the singular point 1"));
    assert!(legendre("initial: 1; path: 1/2, I").contains("too few initial values: a solution at t = 1/2"));
    assert!(refused(&format!("operator: {APERY}; initial: 1; path: 1")).contains("near 0.02943725152"));
    assert!(refused("operator: t^2*dt-1; initial: 1; path: 1, 0").contains("singular point 0 is irregular"));
    assert!(refused("operator: t^2*dt-1; initial: 0; path: 0, 1").contains("t = 0 is an irregular"));
    assert!(refused("operator: dt-a; params: a; initial: 1; path: 1").contains("no parameter"));
}

#[test]
fn what_digits_cannot_show_is_proved_or_said() {
    let digits = |fields: &str| answer("evaluate", &format!("{fields}; digits: 3"), "decimal");
    // The solutions are 1 and 1/(1-t), and then 1 and t^2, which pass their apparent point.
    assert_eq!(digits("operator: (t-1)*dt^2+2*dt; initial: 5, 0; path: 1"), "5.00");
    assert_eq!(digits("operator: t*dt^2-dt; initial: 1, -2; path: -1, 3"), "9.00");
    assert_eq!(digits("operator: dt^2; initial: 1, -3; path: 1/3"), "0.0000000000000000");
    assert_eq!(digits("operator: (2*t-2)*dt-1; initial: 1; path: 1"), "0");
}

#[test]
fn matrices_are_on_the_canonical_bases() {
    // 2/pi K(t) is (log(16) - log(1-t)) / pi at 1, where the path arrives with the argument pi.
    let connection = run("transition", &format!("operator: {LEGENDRE}; path: 0, 1; digits: 8"));
    assert_eq!(
        [text(&connection, "matrix/0/0"), text(&connection, "matrix/1/0")],
        ["0.88254240 + 1.00000000*I", "-0.31830989 + 0.00000000*I"]
    );
    let turn = answer("monodromy", "operator: t*dt^2+dt; digits: 4", "matrices/0/matrix/0/1");
    assert_eq!(turn, "0.0000 + 6.2832*I");
    let system = |fields: &str, path: &str| answer("evaluate_system", &format!("{fields}; digits: 6"), path);
    assert_eq!(system("matrix: [[0, 1], [-1, 0]]; path: 1", "matrix"), "[[0.540302, 0.841471], [-0.841471, 0.540302]]");
    assert_eq!(system("matrix: [[0, 1], [-1, -1/t]]; initial: 1, 0; path: 1", "vector"), "[0.765198, -0.440051]");
}

#[test]
fn the_loops_of_known_operators_cancel_the_one_round_infinity() {
    assert!(loops_cancel_infinity(APERY, "(-1)", 40, 60));
    // Irregular points, irrational exponents, and points in a row.
    assert!(loops_cancel_infinity("t^2*(t-1)*dt^2+dt+1", "I", 3, 60));
    assert!(loops_cancel_infinity("t*(t^2-1)*(t^2+2)*dt^2+(t^3+5)*dt+t", "(-2)", 5, 60));
}

#[test]
fn a_limit_holds_at_any_precision() {
    let mut options = Options::default();
    options.memory_limit = Some(1 << 20);
    let fields = format!("operator: {APERY}; initial: 1; path: 1/100; digits: 300000");
    assert_eq!(task_in(&Context::new(&options).unwrap(), "evaluate", &fields).unwrap_err().kind(), ErrorKind::Limit);
    let polls = std::cell::Cell::new(0);
    let context = Context::default().observed_by(move |_| polls.replace(polls.get() + 1) > 20);
    assert_eq!(task_in(&context, "evaluate", &fields).unwrap_err().kind(), ErrorKind::Cancelled);
}

/// Its irrational look keeps it off the singular points.
fn vertex() -> impl Strategy<Value = String> {
    (-20..21, 1..20).prop_map(|(re, im)| format!("({re})/7+{im}/11*I"))
}

proptest! {
    #![proptest_config(properties(16))]

    #[test]
    fn a_power_is_a_root_of_its_equation(p in -9..10i32, q in 1..6i32, re in -30..31i32, im in 1..30i32, digits in 1..80i64) {
        // y = (1 + t)^(p/q)
        let (found, _) = value(&format!("operator: {q}*(1+t)*dt-({p}); initial: 1; path: ({re}+{im}*I)/7; digits: {}", digits + 2));
        let one = [BigRational::one(), Zero::zero()];
        let power = |base: &Complex, exponent: i32| (0..exponent).fold(one.clone(), |all, _| times(&all, base));
        let base = [7 + re, im].map(|part| BigRational::new(part.into(), 7.into()));
        let (left, right) = (times(&power(&found, q), &power(&base, -p)), power(&base, p));
        prop_assert!(is_near(&left, &right, &((right[0].abs() + right[1].abs()) * unit(-digits) * BigInt::from(3))));
    }

    #[test]
    fn more_digits_stay_within_the_last_unit(operator in ordinary(), a in vertex(), b in vertex(), digits in 1..60u32) {
        let initial = if operator.contains("dt^2") { "1, 2" } else { "1" };
        let at = |digits: u32| value(&format!("operator: {operator}; initial: {initial}; path: 0, {a}, {b}; digits: {digits}"));
        let (rough, fine) = (at(digits), at(2 * digits + 1));
        prop_assert!(is_near(&rough.0, &fine.0, &(rough.1 + fine.1)));
    }

    #[test]
    fn a_path_and_its_reverse_cancel(a in 1..8, b in -7..8, c in -3..4, end in vertex()) {
        let operator = format!("t*(1-t)*dt^2+(({c})/2-({a}/4+({b})/3+1)*t)*dt-{a}*({b})/12");
        let along = |path: String| matrix(&run("transition", &format!("operator: {operator}; path: {path}; digits: 50")));
        let (there, back) = (along(format!("0, {end}, 1")), along(format!("1, {end}, 0")));
        prop_assert!(is_identity(&product(&back, &there), 35));
    }

    #[test]
    fn the_loops_cancel_the_one_round_infinity(operator in ordinary(), base in vertex()) {
        let base = format!("({base}-9)");
        prop_assert!(loops_cancel_infinity(&operator, &base, 18, 80));
    }
}

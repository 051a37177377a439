//! Decimal values through the public interface.

use std::time::Duration;

use crate::support::{Problem, answer, part, task_in};
use holonomic::{Context, ErrorKind, Format, Options};

#[test]
fn known_digits() {
    let solve = |fields: &str, paths| answer("solve", fields, paths);
    assert_eq!(
        solve("generators: x^2-x-1; digits: 30", "decimals/1"),
        "(real = true, point = [1.61803398874989484820458683437])"
    );
    assert_eq!(solve("generators: x^2+x+1; digits: 4", "decimals/0/point"), "[-0.5000 - 0.8660*I]");
    assert_eq!(
        solve("generators: x^2-2/10^40, y-10^9*x^2*10^40; digits: 3", "decimals/0/point"),
        "[-1.41e-20, 2.00e9]"
    );
    assert_eq!(
        solve("generators: x*(x^2-2), y*x, y^2; digits: 2", "decimals/1/point decimals/2/point"),
        "[0, 0]; [1.4, 0]"
    );
    assert_eq!(solve("generators: x, x-1; digits: 2", "decimals"), "[]");
    assert_eq!(answer("residue", "numerator: 2; denominators: 3x; at: 0; digits: 3", "decimal"), "0.667");
    assert_eq!(answer("residue", "numerator: 9999; denominators: 1000x; at: 0; digits: 3", "decimal"), "10.0");
}

#[test]
fn a_number_has_no_imaginary_part_exactly_if_it_is_real() {
    let first = |generators: &str| answer("solve", &format!("generators: {generators}; digits: 3"), "decimals/0");
    assert_eq!(first("x^2-2, y^2+3-x"), "(real = false, point = [-1.41, 0.00 - 2.10*I])");
    assert_eq!(first("(x-y/10^90)^2-2, y^2+1"), "(real = false, point = [-1.41 + 0.00*I, 0.00 - 1.00*I])");
}

#[test]
fn only_an_exact_zero_is_a_bare_zero() {
    let first = |generators: &str| answer("solve", &format!("generators: {generators}; digits: 6"), "decimals/0/point");
    assert_eq!(first("x^2-x/2+10^10"), "[0.0e1 - 100000*I]");
    assert_eq!(first("x^2-x/2+10^12"), "[0.0e2 - 1.00000e6*I]");
    assert_eq!(first("(x-10^5)^2+1/16"), "[100000 + 0.0e1*I]");
    assert_eq!(first("x, y^2+10^10"), "[0, 0.0e1 - 100000*I]");
    let result = task_in(&Context::default(), "solve", "generators: x^2-x/2+10^10; digits: 6").unwrap();
    let written = |format| part(&result, "decimals/0/point/0").render(&Context::default(), format).unwrap();
    assert_eq!(written(Format::Json), r#"{"re": "0.0e1", "im": "-100000"}"#);
    assert_eq!(written(Format::Asir), "0.0e1 - 100000e0*@i");
}

#[test]
fn json_has_digits_only_on_request() {
    let problem = Problem::new("z", "z^2+1");
    let (context, exact) = (&problem.context, problem.residues("1").unwrap());
    assert!(!exact.render(context, Format::Json).unwrap().contains("decimals"));
    let twice = exact.with_digits(context, 9).unwrap().with_digits(context, 2).unwrap();
    assert!(twice.render(context, Format::Json).unwrap().contains(r#""residue": {"re": "0.00", "im": "0.50"}"#));
    assert!(twice.render(context, Format::Text).unwrap().contains("residue ~ 0.00 + 0.50*I"));
}

#[test]
fn digits_take_the_place_of_long_polynomials() {
    let text = |denominator| {
        let problem = Problem::new("z", denominator);
        problem.residues("1").unwrap().render(&problem.context, Format::Text).unwrap()
    };
    let forty = text("z^40-z-1");
    assert!(!forty.contains("root of"));
    assert_eq!((forty.matches("real:").count(), forty.matches("complex:").count()), (2, 38));
    assert!(text("z^101-2").contains("the option digits"));
}

#[test]
fn digits_have_limits() {
    for (digits, code) in [("0", "invalid_argument"), ("-1", "invalid_argument"), ("300001", "limit")] {
        assert_eq!(answer("solve", &format!("generators: x^2-2; digits: {digits}"), ""), code);
    }
    let (mut brief, mut small) = (Options::default(), Options::default());
    (brief.time_limit, small.memory_limit) = (Some(Duration::from_millis(200)), Some(4 << 20));
    for options in [brief, small] {
        let result = task_in(&Context::new(&options).unwrap(), "solve", "generators: x^60-x-1; digits: 300000");
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn the_imaginary_part_decides_between_roots_with_one_real_part() {
    let tied = "numerator: w; denominators: z; params: w; minpolys: (3w-1)^4+1000*(3w-1)^2+1; at: 0; digits: 5";
    assert_eq!(answer("residue", tied, "decimal"), "0.333 + 10.541*I");
}

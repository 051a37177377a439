//! Output for other systems: its spelling, and that the systems which are installed read it.

mod support;

use std::io::Write;
use std::process::{Command, Stdio};

use holonomic::{Context, Format, Ring, Value};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use support::Problem;

fn names(names: &str, format: Format) -> String {
    Value::Ring(Ring::parse(names).unwrap()).render(&Context::default(), format).unwrap()
}

#[test]
fn names_are_kept_or_translated() {
    for (format, expected) in [
        (Format::Mathematica, r"{s[1,2], \[Epsilon], x[1], y[2], I0, lambda, p$a}"),
        (Format::Singular, "list(s(1)(2), epsilon, x_1, y(2), I, lambda, p_a)"),
        (Format::Asir, "[s_1_2, epsilon, x_1, y_2, vI, lambda, p_a]"),
        (Format::Macaulay2, "{s_(1,2), ε, x_1, y_2, I, lambda, p'a}"),
        (Format::SymPy, "[s[1,2], epsilon, x_1, y_2, I0, lamda, p_a]"),
    ] {
        assert_eq!(names(r"s[1,2], \[Epsilon], x_1, y(2), I, lambda, p_a", format), expected);
    }
    assert_eq!(names("α, alpha, x, x(1)", Format::Singular), "list(valpha, alpha, x, x_1)");
}

/// Written past the test harness, which would hide it.
fn skip(system: &str) {
    std::io::stderr().write_all(format!("skipped: there is no {system}\n").as_bytes()).unwrap();
}

/// What a system prints for a script, or `None` if it is not installed.
fn run(command: &[&str], script: &str) -> Option<String> {
    let started = Command::new(command[0]).args(&command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let Ok(mut child) = started else {
        skip(command[0]);
        return None;
    };
    child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    Some(String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap())
}

/// Each script reads a polynomial `@P`, a quotient `@Q` and a whole result `@R`, and compares them with its own.
fn paste(format: Format, command: &[&str], script: &str) {
    let problem = Problem::new(r"s[1,2], \[Epsilon]", r"s[1,2]^2+2, 3*\[Epsilon]-1");
    let result = problem.ideal.residue_polynomials(
        &problem.context,
        &problem.function("1/10^20"),
        Default::default(),
        Default::default(),
    );
    let values = [
        ("@P", Value::Function(problem.function(r"-s[1,2]^2+3/4*s[1,2]*\[Epsilon]^2-1/10^20"))),
        ("@Q", Value::Function(problem.function(r"\[Epsilon]^2/(2*s[1,2]+1)"))),
        ("@R", result.unwrap().with_digits(&problem.context, 25).unwrap()),
    ];
    let script = values.iter().fold(script.to_string(), |script, (mark, value)| {
        script.replace(mark, &value.render(&problem.context, format).unwrap())
    });
    if let Some(output) = run(command, &script) {
        assert!(output.contains("agrees") && !output.contains('?'), "{script}\n{output}");
    }
}

#[test]
fn singular_reads_its_format() {
    let script = r#"ring r = 0, (s(1)(2), epsilon), dp; poly a = var(1); poly b = var(2);
        poly p = @P; list q = @Q; list l = @R; list c = l[2][2][1];
        if (4*(p + a*a)*number(10)^20 == 3*a*b*b*number(10)^20 - 4 && q[1]*(2*a+1) == q[2]*b*b && l[1][2][2] == b
            && c[6][1] == "prime" && vdim(std(c[6][2])) == 2) { "agr" + "ees"; }
        quit;
    "#;
    paste(Format::Singular, &["Singular", "-q"], script);
}

#[test]
fn asir_reads_its_format() {
    let script = r#"A = s_1_2$ B = epsilon$ P = @P$ Q = @Q$ R = @R$ C = R[1][1][0]$ Z = C[7][1][1][1][1][0]$
        if (P + A*A == 3*A*B*B/4 - 1/10^20 && red(Q*(2*A+1)) == B*B && R[0][1][1] == B && imag(Z) > 1.414)
            print("agr" + "ees"); else print("differs")$
        quit$ quit$
    "#;
    paste(Format::Asir, &["asir", "-quiet"], script);
}

#[test]
fn macaulay2_reads_its_format() {
    let script = r##"R = QQ[s_(1,2), ε]; a = R_0; b = R_1;
        p = @P; q = @Q; r = @R; c = r#"components"#0; z = c#"decimals"#1#"point"#0;
        if p + a*a == 3*a*b*b/4 - 1/10^20 and q*(2*a+1) == b*b and degree c#"prime" == 2 and abs(z^2 + 2) < 1e-23 then print("agr" | "ees")
    "##;
    paste(Format::Macaulay2, &["M2", "--script", "/dev/stdin"], script);
}

#[test]
fn sympy_reads_its_format() {
    let script = r#"
from sympy import *
s, epsilon = IndexedBase("s"), Symbol("epsilon")
a, b, p, q, r = s[1,2], epsilon, @P, @Q, @R
z = r["components"][0]["decimals"][1]["point"][0]
assert expand(p + a*a - 3*a*b*b/4) == -Rational(1, 10**20) and cancel(q*(2*a+1)) == b*b
assert r["variables"] == [a, b] and abs(expand(z**2 + 2)) < 1e-23
print("agrees")
"#;
    if Command::new("python3").args(["-c", "import sympy"]).output().is_ok_and(|output| output.status.success()) {
        paste(Format::SymPy, &["python3"], script);
    } else {
        skip("SymPy");
    }
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_parser_reads_every_dialect(terms in prop::collection::vec((-9..9i32, 1..5u32, 0..4u32, 0..4u32), 1..5)) {
        let problem = Problem::new(r"s[1,2], \[Epsilon]", "1");
        let terms: Vec<_> = terms.iter().map(|(a, b, i, j)| format!(r"({a}/{b})*s[1,2]^{i}*\[Epsilon]^{j}")).collect();
        let function = problem.function(&terms.join("+"));
        for format in [Format::Mathematica, Format::Singular, Format::Asir, Format::Macaulay2, Format::SymPy] {
            let text = Value::Function(function.clone()).render(&problem.context, format).unwrap();
            prop_assert_eq!(&problem.function(&text), &function);
        }
    }
}

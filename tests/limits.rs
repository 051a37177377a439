//! Undefined questions, limits and cancellation: each has its own error, and none spoils an ideal.

use std::cell::Cell;
use std::process::Command;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::support::{Problem, answer, shape, text};
use holonomic::{Context, ErrorKind, Format, Options, Order, ResidueMethod, Ring, Side, Site, Value, tasks};

const CYCLIC: &str = "a+b+c+d+e, ab+bc+cd+de+ea, abc+bcd+cde+dea+eab, abcd+bcde+cdea+deab+eabc, abcde-1";

fn with(change: impl FnOnce(&mut Options)) -> Context {
    let mut options = Options::default();
    change(&mut options);
    Context::new(&options).unwrap()
}

#[test]
fn undefined_questions_have_their_own_errors() {
    let curve = Problem::new("x, y", "(x+y-1)x^2, (x+y-1)y");
    for outcome in [curve.residues("1"), curve.sum("1"), curve.at("1", "1, 0"), curve.ideal.solve(&curve.context)] {
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::NotIsolated);
    }
    assert_eq!(text(&curve.at("x", "0, 0").unwrap(), "value"), "1");
    assert_eq!(Problem::new("x", "0").residues("1").unwrap_err().kind(), ErrorKind::NotIsolated);
    let foreign = Problem::new("y, x", "x").function("x");
    for outcome in [
        Problem::new("x, y", "x").residues("1"),
        curve.at("1", "0"),
        curve.ideal.residues(&curve.context, &foreign, ResidueMethod::Auto),
    ] {
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
    assert_eq!(
        curve.ideal.residues(&curve.context, &curve.function("1"), ResidueMethod::Adjoint).unwrap_err().kind(),
        ErrorKind::Inapplicable
    );
}

#[test]
fn operators_and_classes_must_belong_together() {
    let (problem, other) = (Problem::new("x, y", "x^2, y"), Problem::new("x", "x"));
    let (context, class) = (&problem.context, problem.local_class("0, 0"));
    let refused_class = |text| problem.ring.class(context, class.point(), text).unwrap_err();
    let failures = [
        (other.operator("dx").act(context, &class, Side::Left).unwrap_err(), "a class from another ring"),
        (problem.operator("dx").add(context, &other.operator("dx")).unwrap_err(), "an operator from another ring"),
        (class.add(context, &problem.class("1, 0", "1")).unwrap_err(), "at the point (0, 0), and the other at (1, 0)"),
        (problem.operator("dx").matrix(context, &problem.ideal, Order::Lex).unwrap_err(), "does not preserve"),
        (refused_class("[1/(x(x+y))]"), "product of powers"),
        (refused_class("[1/((x-1)^2 y)]"), "no pole at x = 0"),
        (refused_class("1/x^2"), "no pole at y = 0"),
        (refused_class("[1/(x y)] + [1/x]"), "no pole at y = 0"),
        (refused_class("[1/(x y^2)] + x"), "exactly one factor in square brackets"),
        (refused_class("[1/(x y)] [1/(x y)]"), "exactly one factor in square brackets"),
        (problem.ring.operator(context, "dx/x").unwrap_err(), "could be (1/x)*dx or the composition"),
        (
            problem
                .ring
                .solve_operators(context, &[problem.operator("x*dx")], &problem.point("0, 0"), None, Side::Left)
                .unwrap_err(),
            "highest degree",
        ),
        (
            problem.ideal.first_order(context, &Site::Component(1), Order::Lex, ResidueMethod::L).unwrap_err(),
            "no component 1",
        ),
    ];
    for (error, cause) in failures {
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn an_ideal_without_zeros_answers_every_job() {
    let problem = Problem::new("x, y", "xy-1, x");
    let (ideal, context, x) = (&problem.ideal, &problem.context, problem.function("x"));
    assert_eq!(shape(&problem.residues("1/x").unwrap()), []);
    assert_eq!(shape(&ideal.primary_decomposition(context, Order::Lex).unwrap()), []);
    assert_eq!(text(&ideal.solve(context).unwrap(), "points"), "0");
    assert_eq!(text(&ideal.radical(context, Order::Lex).unwrap(), "basis"), "(1)");
    assert_eq!(text(&ideal.normal_form(context, &x, Order::Lex).unwrap(), "value"), "0");
    assert_eq!(text(&ideal.multiplication_matrix(context, &x, Order::Lex).unwrap(), "matrix"), "[]");
}

#[test]
fn a_zero_denominator_beside_a_unit_has_no_pole_for_generic_parameters() {
    let form = "numerator: 1; denominators: a, 0; vars: x, y; params: a";
    assert_eq!(answer("residue", form, "components conditions"), "[]; [a]");
    assert_eq!(answer("global_residue", form, "value conditions"), "0; [a]");
}

#[test]
fn a_panic_does_not_unwind_out_of_a_public_function() {
    let problem = Problem::new("x", "x^2-2");
    let error = problem.ideal.solve(&Context::default().observed_by(|_| panic!("lost"))).unwrap_err();
    assert!(error.kind() == ErrorKind::Internal && error.to_string().ends_with("lost"), "{error}");
    assert_eq!(text(&problem.ideal.solve(&problem.context).unwrap(), "points"), "2");
}

#[test]
fn a_large_integer_root_is_used_or_refused_but_never_dropped() {
    // The only cycle goes around the pole.
    assert_eq!(answer("integrate", "integrand: x^(-1100)*exp(a*x); over: x; params: a", "rank"), "1");
    assert_eq!(answer("integrate", "operators: x*dx+1100-a*x; over: x; params: a", "rank"), "1");
    assert_eq!(answer("function_annihilator", "integrand: x^(-1100)*exp(1/x)", "relations"), "[x^2*dx + 1100*x + 1]");
    // A polynomial in x times exp(x) has the rank 0. Without the root that x^1101 gives, it would seem to be 1.
    let integral = |power: u32| format!("integrand: (x^2)^({power}/2)*exp(x+a/y); over: x; params: a");
    assert_eq!(answer("integrate", &integral(3), "rank"), "0");
    let error = crate::support::task_in(&Context::default(), "integrate", &integral(1101)).unwrap_err();
    assert!(error.to_string().contains("an integer root beyond 1024"), "{error}");
}

#[test]
fn explosive_text_is_refused_before_it_is_expanded() {
    let (ring, nested) = (Ring::parse("a, b, c, d, e, f").unwrap(), "(".repeat(100_000) + "a");
    for (source, cause) in [
        (nested.as_str(), "nesting"),
        (&r"\frac".repeat(100_000), "nesting"),
        ("a^99999999999999999999999", "exponent"),
        ("a^600000*b^600000", "degree"),
        ("((a+b)^1000)^10000", "degree"),
        ("(a+b+c+d+e+f)^500", "expanded"),
        ("(a+b+c)^250*(d+e+f)^250", "expanded"),
        ("(7^99999)^99999", "coefficient"),
        ("1.5*^99999999999999999999", "coefficient"),
    ] {
        let error = ring.function(&Context::default(), source).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(cause), "{error}");
    }
    assert_eq!(
        Ring::new(&(0..5000).map(|k| format!("x{k}")).collect::<Vec<_>>()).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn an_interrupted_ideal_still_gives_the_right_answer() {
    let expected =
        Problem::new("a b c d e", CYCLIC).residues("ab+1").unwrap().render(&Context::default(), Format::Json).unwrap();
    let problem = Problem::new("a b c d e", CYCLIC);
    let run = |context: &Context| problem.ideal.residues(context, &problem.function("ab+1"), ResidueMethod::Auto);
    let stopped = [
        (Context::default().cancelled_by(Arc::new(AtomicBool::new(true))), ErrorKind::Cancelled),
        (with(|options| options.threads = 2).observed_by(|_| true), ErrorKind::Cancelled),
        (with(|options| options.time_limit = Some(Duration::from_nanos(1))), ErrorKind::Limit),
        (with(|options| options.memory_limit = Some(1000)), ErrorKind::Limit),
    ];
    for (context, kind) in stopped {
        assert_eq!(run(&context).unwrap_err().kind(), kind);
    }
    // Ever larger budgets stop the work at ever later places, until one suffices.
    let mut budgets = std::iter::successors(Some(2000), |bytes| Some(bytes / 4 * 5));
    let found = budgets.find_map(|bytes| {
        run(&with(|options| options.memory_limit = Some(bytes)))
            .inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit))
            .ok()
    });
    assert_eq!(found.unwrap().render(&Context::default(), Format::Json).unwrap(), expected);
}

#[test]
fn an_observer_hears_of_long_work_and_can_end_it() {
    let problem = Problem::new("x, y, z", "(x+y+z+1)^15+x, (x-2y+3z-1)^15+y^14, (5x+y-z+2)^15+z^13");
    for threads in [1, 2] {
        let reports = Rc::new(Cell::new(0));
        let counter = Rc::clone(&reports);
        let context = with(|options| options.threads = threads).observed_by(move |progress| {
            assert!(!progress.stage.is_empty());
            counter.replace(counter.get() + 1) == 4
        });
        assert_eq!(problem.ideal.solve(&context).unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(reports.get(), 5);
    }
}

#[test]
fn multiplicities_in_the_thousands_and_orders_in_the_hundreds() {
    // The Apéry number A(6) is a diagonal coefficient.
    let apery = Problem::new("a, b, c, d", "a^7, b^7, c^7, d^7").at("1/((1-a-b)(1-c-d)-abcd)", "0, 0, 0, 0").unwrap();
    assert_eq!([text(&apery, "multiplicity"), text(&apery, "value")], ["2401", "21460825"]);

    let (f, g) = ("(x+y)^45+y^47+x^30y^20", "(x-2y)^50+x^25y^27");
    let jacobian =
        "(45(x+y)^44+30x^29y^20)(-100(x-2y)^49+27x^25y^26) - (45(x+y)^44+47y^46+20x^30y^19)(50(x-2y)^49+25x^24y^27)";
    let dense = Problem::new("x, y", &format!("{f}, {g}")).at(jacobian, "0, 0").unwrap();
    assert_eq!([text(&dense, "multiplicity"), text(&dense, "value")], ["2250", "2250"]);

    let high = Problem::new("z", "(z^2+z+1)^200 (2z-3)^300");
    let result = high.residues("(200(2z+1)(2z-3) + 600(z^2+z+1)) (z^2+z+1)^199 (2z-3)^299").unwrap();
    assert_eq!([text(&result, "components/0/value"), text(&result, "components/1/value")], ["300", "200"]);
}

/// What `holo` says on standard error, when it fails in an orderly way under a cap on its address space.
fn refusal_within(mebibytes: usize, arguments: &str) -> String {
    let script = format!("ulimit -v {}; {arguments}", mebibytes << 10);
    let output = Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_holo")]).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(output.status.code(), Some(1), "{arguments:.200}: {message}");
    message
}

#[test]
fn every_task_refuses_explosive_input_within_a_gibibyte() {
    let variables: Vec<_> = (0..3000).map(|k| format!("v{k}^2")).collect();
    let explosive = [
        ("x^99999999999999999999", "the exponent"),
        (&("(".repeat(5000) + "x" + &")".repeat(5000)), "the nesting"),
        (&variables.join("+"), "the number of variables"),
        ("(x+y+1)^90000*(x-y+2)^90000", "expanded"),
        ("x*(7^99999)^99999", "a coefficient"),
    ];
    let examples = tasks::all().flat_map(|task| task.examples.lines().map(move |line| (task.name, line)));
    // The matrix of a GKZ system holds integers, and no expressions.
    let examples = examples.filter(|example| example.0 != "gkz");
    for (place, (task, line)) in examples.enumerate() {
        let [before, _, after] = line.splitn(3, '"').collect::<Vec<_>>()[..] else { panic!("{line} quotes nothing") };
        for (kind, (text, cause)) in explosive.iter().enumerate() {
            let exact = if (place + kind) % 2 == 0 { "--exact" } else { "" };
            let call = format!("\"$0\" {} {before} '{text}' {after} {exact}", task.replace('_', "-"));
            // Where the variables are declared, thousands of others are simply unknown.
            if !(line.contains("--vars") && text.starts_with('v')) {
                let message = refusal_within(1024, &call);
                assert!(message.contains(cause) && message.contains("over the limit"), "{task} {line}: {message}");
            }
        }
    }
}

/// All of these are within the fixed limits, and grow where no lease pays.
#[test]
#[cfg(target_os = "linux")]
fn memory_that_is_not_charged_is_limited_too() {
    for arguments in [
        r#"yes x+ | head -c 30000000 | "$0" groebner --vars x"#,
        r#""$0" operator-fourier 'dx^3000*(x^3000)+x'"#,
        r#""$0" normal-form 'x^3000' 'x-2^100000' --exact"#,
    ] {
        assert!(refusal_within(160, arguments).contains("memory"), "{arguments}");
        assert!(refusal_within(1 << 20, &format!("{arguments} --memory-limit 8")).contains("memory"), "{arguments}");
    }
}

#[test]
fn a_search_through_a_huge_exponent_can_be_cancelled() {
    let reports = Cell::new(0);
    let context = Context::default().observed_by(move |_| reports.replace(reports.get() + 1) == 2);
    let outcome = crate::support::task_in(&context, "integrate", "integrand: (x-t)^(999999/2)*exp(x^2); over: x");
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn deep_brackets_are_read_like_shallow_ones() {
    let problem = Problem::new("x", "x");
    let printed = |source: &str| Value::Function(problem.function(source)).render(&problem.context, Format::Text);
    let horner = "(1+x*".repeat(200) + "1" + &")".repeat(200);
    assert_eq!(printed(&horner), printed("(x^201-1)/(x-1)"));
    let continued = r"\frac{1}{Rational(2, 2)+".repeat(30) + "1" + &"}".repeat(30);
    assert_eq!(printed(&continued), printed("1346269/2178309"));
}

#[test]
fn long_names_and_exponents_are_refused_before_they_are_read() {
    let ring = Ring::parse("x").unwrap();
    for source in ["x".repeat(5000), format!("x{}", "9".repeat(5000)), format!("x{}", "²".repeat(5000))] {
        assert_eq!(ring.function(&Context::default(), &source).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert!(Ring::parse(&format!("x{}", "(1)".repeat(200_000))).is_err());
}

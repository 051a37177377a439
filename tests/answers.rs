//! The text of results: words for every task, and the forms of an operator.

use crate::support::{part, task_in};
use holonomic::tasks::{self, Request};
use holonomic::{Context, Format, OperatorForm, Ring, Value};
use proptest::prelude::*;

fn written(variables: &str, operator: &str, format: Format, form: OperatorForm) -> String {
    let context = Context::default();
    let operator = Value::Operator(Ring::parse(variables).unwrap().operator(&context, operator).unwrap());
    operator.render_with(&context, format, form).unwrap_or_else(|error| error.to_string())
}

const LEGENDRE: &str = "4*t^2*dt^2 - 4*t*dt^2 + 8*t*dt - 4*dt + 1";

#[test]
fn no_task_prints_a_raw_record() {
    let context = Context::default();
    for (task, line) in tasks::all().flat_map(|task| task.examples.lines().map(move |line| (task, line))) {
        let result = Request::of_texts(task, task.read_example(line), None).run(&context, &Default::default()).unwrap();
        let Value::Record(record) = &result else { continue };
        let text = result.render(&context, Format::Text).unwrap();
        for (name, _) in record.fields() {
            let is_raw = |line: &str| line.starts_with(&format!("{name}:")) || line.contains(&format!("({name} = "));
            assert!(!text.lines().any(is_raw), "{} {line}:\n{text}", task.name);
        }
        assert!(!text.contains(['{', '}', '$']) && text.lines().count() > 3, "{} {line}:\n{text}", task.name);
    }
}

#[test]
fn an_operator_has_five_forms() {
    let form = |form| written("t", LEGENDRE, Format::Text, form);
    assert_eq!(form(OperatorForm::Expanded), LEGENDRE);
    assert_eq!(form(OperatorForm::Collected), "4*t*(t - 1)*dt^2 + 4*(2*t - 1)*dt + 1");
    assert_eq!(form(OperatorForm::Theta), "1/t*(-4*theta^2 + t*(2*theta + 1)^2)");
    assert_eq!(form(OperatorForm::Coefficients), "[1, 4*(2*t - 1), 4*t*(t - 1)]");
    assert_eq!(form(OperatorForm::Equation), "4*t*(t - 1)*y''(t) + 4*(2*t - 1)*y'(t) + y(t) = 0");
    assert_eq!(written("theta", "theta*dtheta-2", Format::Text, OperatorForm::Theta), "vtheta - 2");
    assert!(written("x, y", "dx+dy", Format::Text, OperatorForm::Coefficients).contains("only one variable"));
}

#[test]
fn an_equation_is_written_as_each_system_takes_it() {
    let equation = |format| written("t", "dt^2-t", format, OperatorForm::Equation);
    assert_eq!(equation(Format::Mathematica), "D[y[t], {t, 2}] - t*y[t] == 0");
    assert_eq!(equation(Format::Maple), "diff(y(t), t$2) - t*y(t) = 0");
    assert_eq!(equation(Format::SymPy), "Eq(Derivative(Function('y')(t), (t, 2)) - t*Function('y')(t), 0)");
    assert_eq!(equation(Format::Sage), "Dt^2 - t");
    assert!(equation(Format::Singular).contains("no equations"));
    assert_eq!(
        written("y, gamma", "dy*dgamma+1", Format::Maple, OperatorForm::Equation),
        "diff(u(y, gamma0), y, gamma0) + u(y, gamma0) = 0"
    );
}

#[test]
fn only_an_operator_that_kills_becomes_an_equation() {
    let context = Context::default();
    let text = |task, fields| {
        task_in(&context, task, fields).unwrap().render_with(&context, Format::Text, OperatorForm::Equation)
    };
    let definite = text("period", "integrand: exp(-t*x^2); over: x=0..1").unwrap();
    assert!(definite.contains("+ y(t) = 0") && definite.contains("2*t*dt + 1\n"), "{definite}");
    assert!(text("bfunction", "f: x^2; operator:").is_err());
}

#[test]
fn a_large_operator_shows_its_singular_points() {
    let context = Context::default();
    let result = task_in(&context, "period", "constant_term: (1+4*x+9*y+16*z)*(1+1/x+1/y+1/z)").unwrap();
    let text = part(&result, "operator").render_with(&context, Format::Text, OperatorForm::Collected).unwrap();
    assert!(
        ["(4*t - 1)", "(16*t - 1)", "(36*t - 1)", "(64*t - 1)", "(100*t - 1)"]
            .iter()
            .all(|factor| text.contains(factor)),
        "{text}"
    );
}

proptest! {
    #![proptest_config(crate::support::properties(60))]

    #[test]
    fn collected_operators_and_those_in_theta_read_back(
        terms in prop::collection::vec((-6..=6i32, 1..=3i32, [0..3u32, 0..3u32, 0..3u32, 0..3u32]), 1..6),
        shift in -2..=2i32,
    ) {
        let (context, ring) = (Context::default(), Ring::parse("x, y").unwrap());
        let term = |(top, bottom, [a, b, c, d]): &(i32, i32, [u32; 4])| format!("({top}/{bottom})*(x+({shift}))^{a}*y^{b}*dx^{c}*dy^{d}");
        let given = terms.iter().map(term).collect::<Vec<_>>().join("+");
        let expanded = |text: &str| written("x, y", text, Format::Text, OperatorForm::Expanded);
        prop_assert_eq!(expanded(&written("x, y", &given, Format::Text, OperatorForm::Collected)), expanded(&given));
        // With enough powers in front, the form in theta has no denominator.
        let whole = format!("x^2*y^2*({given})");
        let theta = written("x, y", &whole, Format::Text, OperatorForm::Theta).replace("thetax", "(x*dx)").replace("thetay", "(y*dy)");
        let composed = ring.with_dialect("singular").unwrap().operator(&context, &theta).unwrap();
        prop_assert_eq!(Value::Operator(composed).render(&context, Format::Text).unwrap(), expanded(&whole));
    }
}

#[test]
fn the_operator_of_an_integral_is_scaled_as_papers_have_it() {
    let context = Context::default();
    let result = task_in(&context, "period", "constant_term: x+y+1/(x*y)").unwrap();
    let text = result.render_with(&context, Format::Text, OperatorForm::Theta).unwrap();
    assert!(text.contains("  theta^2 - 27*t^3*(theta + 2)*(theta + 1)\n"), "{text}");
}

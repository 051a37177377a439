//! What a task returns is accepted as input, as JSON and as text, and means the same.

use holonomic::tasks::{self, Previous, Request};
use holonomic::{Context, Format, Ring, Value};
use serde_json::{Value as Json, json};

use crate::command::batch;

/// Requests, each with the field of its reply to compare and what that must be.
#[derive(Default)]
struct Checks {
    context: Context,
    all: Vec<(Json, &'static str, Json)>,
}

impl Checks {
    fn json(&self, value: &Value) -> Json {
        serde_json::from_str(&value.render(&self.context, Format::Json).unwrap()).unwrap()
    }

    fn text(&self, value: &Value) -> String {
        value.render(&self.context, Format::Text).unwrap()
    }

    fn expect(&mut self, task: &str, ring: &Ring, mut input: Json, field: &'static str, expected: &Value) {
        (input["vars"], input["params"]) = (json!(ring.variables()), json!(ring.parameters()));
        self.all.push((json!({"task": task, "input": input}), field, self.json(expected)));
    }

    /// Gives each object in a result to a task that shows what it has read.
    fn add(&mut self, value: &Value) {
        match value {
            Value::List(items) => items.iter().for_each(|item| self.add(item)),
            Value::Record(record) => record.fields().iter().for_each(|field| self.add(&field.1)),
            Value::Operator(operator) => {
                self.expect("operator_add", operator.ring(), json!({"operators": [self.json(value)]}), "value", value);
            }
            Value::Class(class) => {
                let point: Vec<_> = class.point().iter().map(ToString::to_string).collect();
                for written in [self.json(value), self.text(value).into()] {
                    self.expect("class_add", class.ring(), json!({"classes": [written], "at": point}), "value", value);
                }
            }
            Value::Ideal(ideal) if !ideal.generators().is_empty() => {
                let result = ideal.groebner_basis(&self.context, Default::default()).unwrap();
                for written in [self.json(value), json!([self.text(value)])] {
                    let input = json!({"generators": written});
                    self.expect("groebner", ideal.ring(), input, "basis", result.field("basis").unwrap());
                }
            }
            Value::Module(module) if module.generator_count() > 0 => {
                let (result, whole) =
                    (module.groebner_basis(&self.context, &Default::default()).unwrap(), self.json(value));
                let mut inputs = vec![json!({"operators": whole})];
                if whole["relations"] != json!([]) {
                    let forms = [whole["relations"].clone(), json!([self.text(value)])];
                    inputs.extend(forms.map(|written| json!({"operators": written, "central": whole["central"]})));
                }
                for input in inputs {
                    self.expect("weyl_groebner", module.ring(), input, "basis", result.field("basis").unwrap());
                }
            }
            _ => {}
        }
    }
}

#[test]
fn the_objects_in_the_results_of_the_examples_are_read_back() {
    let mut checks = Checks::default();
    for task in tasks::all() {
        for line in task.examples.lines() {
            let request = Request::of_texts(task, task.read_example(line), None);
            let result = request.run(&checks.context, &Previous::default()).unwrap();
            checks.add(&result);
        }
    }
    let lines: String = checks.all.iter().map(|check| format!("{}\n", check.0)).collect();
    let replies = batch(lines.as_bytes());
    assert!(replies.len() == checks.all.len() && replies.len() > 100);
    for ((request, field, expected), reply) in checks.all.iter().zip(replies) {
        assert_eq!(&reply["result"][field], expected, "{request} gives {reply}");
    }
}

#[test]
fn so_are_the_elements_of_a_module() {
    let ask = |task: &str, input: Json| batch(json!({"task": task, "input": input}).to_string().as_bytes()).remove(0);
    let airy = json!([["dx", "-1"], ["-x", "dx"]]);
    let found = ask("connection", json!({"operators": airy}))["result"].take();
    let masters = &found["masters"];
    let again = ask("connection", json!({"operators": airy, "masters": masters, "targets": masters}))["result"].take();
    assert_eq!((&again["matrices"], &again["coordinates"]), (&found["matrices"], &json!([["1", "0"], ["0", "1"]])));

    let reduce = |element: &Json| {
        ask("weyl_normal_form", json!({"element": element, "operators": airy}))["result"]["value"].take()
    };
    let form = reduce(&json!(["dx^2", "0"]));
    assert_eq!((&form, &reduce(&form)), (&json!(["0", "dx"]), &form));

    let module = ask("weyl_groebner", json!({"operators": [["dx", "a"], ["I", "dx"]], "params": ["a"], "vars": ["x"]}))
        ["result"]["basis"]
        .take();
    assert_eq!(ask("weyl_groebner", json!({"operators": module, "params": ["a"]}))["result"]["basis"], module);

    for input in [json!({"operators": [["dx", "1"], ["x"]]}), json!({"operators": airy, "masters": [["1"], ["0"]]})] {
        assert_eq!(ask("connection", input)["error"]["code"], "invalid_argument");
    }
}

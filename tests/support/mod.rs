//! Short ways to pose problems through the public interface.

use holonomic::tasks::{self, Request};
use holonomic::{
    BigRational, Class, Context, Format, Function, Ideal, Operator, ResidueMethod, Result, Ring, Value, parse_numbers,
};
use proptest::test_runner::{Config, RngSeed};

/// Seeded, with `HOLO_TEST_EFFORT` times so many cases.
pub fn properties(cases: u32) -> Config {
    let effort = std::env::var("HOLO_TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    Config { cases: cases * effort, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub struct Problem {
    pub context: Context,
    pub ring: Ring,
    pub ideal: Ideal,
}

impl Problem {
    pub fn new(variables: &str, generators: &str) -> Self {
        let (context, ring) = (Context::default(), Ring::parse(variables).unwrap());
        Self { ideal: Ideal::parse(&context, &ring, generators).unwrap(), context, ring }
    }

    pub fn function(&self, text: &str) -> Function {
        self.ring.function(&self.context, text).unwrap()
    }

    pub fn at(&self, numerator: &str, point: &str) -> Result<Value> {
        self.ideal.residue_at(
            &self.context,
            &self.function(numerator),
            &parse_numbers(&self.context, point)?,
            ResidueMethod::Auto,
        )
    }

    pub fn residues(&self, numerator: &str) -> Result<Value> {
        self.ideal.residues(&self.context, &self.function(numerator), ResidueMethod::Auto)
    }

    pub fn sum(&self, numerator: &str) -> Result<Value> {
        self.ideal.residue_sum(&self.context, &self.function(numerator), ResidueMethod::Auto)
    }

    pub fn point(&self, text: &str) -> Vec<BigRational> {
        parse_numbers(&self.context, text).unwrap()
    }

    pub fn operator(&self, text: &str) -> Operator {
        self.ring.operator(&self.context, text).unwrap()
    }

    pub fn class(&self, point: &str, text: &str) -> Class {
        self.ring.class(&self.context, &self.point(point), text).unwrap()
    }

    /// [1/F] at a point.
    pub fn local_class(&self, point: &str) -> Class {
        let result = self.ideal.local_class(&self.context, &self.point(point), ResidueMethod::Auto).unwrap();
        let Value::Class(class) = part(&result, "class") else { panic!("no class") };
        class.clone()
    }

    /// Whether an ideal in a result is the one that these polynomials generate.
    pub fn is_ideal(&self, value: &Value, generators: &str) -> bool {
        let Value::Ideal(found) = value else { return false };
        let basis = |ideal: &Ideal| text(&ideal.groebner_basis(&self.context, Default::default()).unwrap(), "basis");
        basis(found) == basis(&Ideal::parse(&self.context, &self.ring, generators).unwrap())
    }
}

/// The part of a value at a path such as "components/0/minpoly".
pub fn part<'a>(value: &'a Value, path: &str) -> &'a Value {
    path.split_terminator('/').fold(value, |value, step| match value {
        Value::List(items) => &items[step.parse::<usize>().unwrap()],
        _ => value.field(step).unwrap_or_else(|| panic!("no {step} in {value:?}")),
    })
}

pub fn text(value: &Value, path: &str) -> String {
    part(value, path).render(&Context::default(), Format::Text).unwrap()
}

/// The number of points and the multiplicity of each component.
pub fn shape(result: &Value) -> Vec<(u64, u64)> {
    let Value::List(components) = part(result, "components") else { panic!("no list") };
    components
        .iter()
        .map(|component| (text(component, "points").parse().unwrap(), text(component, "multiplicity").parse().unwrap()))
        .collect()
}

/// Whether a list in a result holds exactly these values.
pub fn lists(value: &Value, path: &str, expected: impl IntoIterator<Item = Value>) -> bool {
    text(value, path) == Value::List(expected.into_iter().collect()).render(&Context::default(), Format::Text).unwrap()
}

/// Runs a task on fields such as "f: x^2; at: 0".
pub fn task_in(context: &Context, name: &str, fields: &str) -> Result<Value> {
    let task = tasks::find(name)?;
    let field = |given: &str| {
        let (key, text) = given.split_once(':').unwrap();
        (task.fields().find(|field| field.name == key.trim()).unwrap().name, vec![text.trim().to_string()])
    };
    Request::of_texts(task, fields.split(';').map(field).collect(), None).run(context, &Default::default())
}

/// The parts of its result at some paths, separated by semicolons; or the code of its error.
pub fn answer(name: &str, fields: &str, paths: &str) -> String {
    match task_in(&Context::default(), name, fields) {
        Ok(result) => paths.split(' ').map(|path| text(&result, path)).collect::<Vec<_>>().join("; "),
        Err(error) => error.kind().code().into(),
    }
}

/// The items of a list in the result of a task.
pub fn items(name: &str, fields: &str, path: &str) -> Vec<Value> {
    let result = task_in(&Context::default(), name, fields).unwrap();
    let Value::List(items) = part(&result, path) else { panic!("no list") };
    items.to_vec()
}

/// The texts of the items of a list.
pub fn listed(list: &Value) -> Vec<String> {
    let Value::List(items) = list else { panic!("no list") };
    items.iter().map(|item| item.render(&Context::default(), Format::Text).unwrap()).collect()
}

//! How a task appears in C and in the plugins. `make wrappers` writes their functions from this.

use super::field::Field;

/// What a task answers for the germ at the origin, which a ring with a local ordering stands for in Singular.
#[derive(Clone, Copy)]
pub enum Local {
    /// The same: it is at one point already, holds near every point, or is global by definition.
    Same,
    /// The same, and it depends on the local term order.
    InLocalOrder,
    /// That of this task with the origin as `at`.
    AtOrigin(&'static str),
    /// In one variable, the answer with that variable as `factor`.
    OnFactor,
    /// The answer for the primary component at the origin.
    OnComponent,
    /// The same if a term order is named, and otherwise that of this task, which has the local order.
    Ordered(&'static str),
    /// The same if all weights are positive, and otherwise none.
    PositiveWeights,
    Refused,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    C,
    Singular,
    Asir,
    Julia,
}

/// How a function takes the arguments of its task.
#[derive(Clone, Copy, PartialEq)]
pub enum Arguments {
    InOrder,
    Reversed,
    /// The two items of the only argument, one after the other.
    Pair,
    /// Any number of its items.
    Items,
    /// The option `function` in their place.
    WholeFunction,
}

/// What a function returns.
#[derive(Clone, Copy)]
pub enum Returns {
    /// The answer that the schema marks.
    Answer,
    /// That answer, or this value of the host where the result lacks it.
    AnswerOr(&'static str),
    Record,
    Field(&'static str),
    /// In Singular: a new Weyl algebra with this field as the ideal `LD`.
    Ring(&'static str),
}

/// A function that is written by hand in the host's language, and what comes of it.
#[derive(Clone, Copy)]
pub struct Helper {
    pub name: &'static str,
    pub gives: &'static str,
}

/// A function of a host. A task that lists none for a host has the plain one there, such as [`JULIA`].
#[derive(Clone, Copy)]
pub struct Wrapper {
    pub host: Host,
    /// By default that of the task, in Singular as `camelCase`.
    pub name: Option<&'static str>,
    /// By default that of the task.
    pub about: Option<&'static str>,
    /// By default the first of the task's that has the fields of `takes`.
    pub example: Option<&'static str>,
    pub arguments: Arguments,
    /// Options that follow the arguments. A flag among them is always set, and is no argument.
    pub takes: &'static [Field],
    /// Options that conflict with those, and which its help leaves out.
    pub omits: &'static [Field],
    pub returns: Returns,
    /// In Singular, if it returns a new ring: the name of the main object in that.
    pub exports: Option<&'static str>,
    /// Gets what would otherwise be returned.
    pub conversion: Option<Helper>,
    /// Gets the arguments and options, and does everything. In Asir it also finds the variables.
    pub body: Option<Helper>,
}

pub const C: Wrapper = Wrapper {
    host: Host::C,
    name: None,
    about: None,
    example: None,
    arguments: Arguments::InOrder,
    takes: &[],
    omits: &[],
    returns: Returns::Answer,
    exports: None,
    conversion: None,
    body: None,
};
pub const SINGULAR: Wrapper = Wrapper { host: Host::Singular, ..C };
pub const ASIR: Wrapper = Wrapper { host: Host::Asir, ..C };
pub const JULIA: Wrapper = Wrapper { host: Host::Julia, ..C };

impl Wrapper {
    pub const fn named(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    pub const fn about(self, about: &'static str) -> Self {
        Self { about: Some(about), ..self }
    }

    pub const fn example(self, example: &'static str) -> Self {
        Self { example: Some(example), ..self }
    }

    pub const fn arguments(self, arguments: Arguments) -> Self {
        Self { arguments, ..self }
    }

    /// Takes one function for a numerator and a denominator, as this example does.
    pub const fn of_function(self, about: &'static str, example: &'static str) -> Self {
        self.arguments(Arguments::WholeFunction).about(about).example(example)
    }

    pub const fn taking(self, takes: &'static [Field]) -> Self {
        Self { takes, ..self }
    }

    pub const fn omitting(self, omits: &'static [Field]) -> Self {
        Self { omits, ..self }
    }

    pub const fn exporting(self, name: &'static str) -> Self {
        Self { exports: Some(name), ..self }
    }

    pub const fn or_else(self, value: &'static str) -> Self {
        Self { returns: Returns::AnswerOr(value), ..self }
    }

    pub const fn record(self) -> Self {
        Self { returns: Returns::Record, ..self }
    }

    pub const fn field(self, name: &'static str) -> Self {
        Self { returns: Returns::Field(name), ..self }
    }

    pub const fn ring(self, field: &'static str) -> Self {
        Self { returns: Returns::Ring(field), ..self }.exporting("LD")
    }

    pub const fn converted(self, name: &'static str, gives: &'static str) -> Self {
        Self { conversion: Some(Helper { name, gives }), ..self }
    }

    pub const fn by_hand(self, name: &'static str, gives: &'static str) -> Self {
        Self { body: Some(Helper { name, gives }), ..self }
    }
}

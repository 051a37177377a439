//! A function of a host, with the rules of the table applied. This is the same for every language.

use holonomic::tasks::field::{
    CHECKPOINT, CLASS, DENOMINATORS, DIALECT, F, FACTORS, FUNCTION, Field, INTEGRAND, Kind, NUMERATOR, OPERATORS,
};
use holonomic::tasks::hosts::{Arguments, Host, Returns, Wrapper};
use holonomic::tasks::schema::{Part, Type};
use holonomic::tasks::{self, Task};

use super::{code, listed};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Plain,
    /// Relations or an integrand, as the value shows.
    Module,
    /// A class, or denominators that stand for theirs.
    ClassOrDenominators,
}

#[derive(Clone, Copy)]
pub struct Argument {
    pub field: Field,
    pub role: Role,
}

pub struct Call {
    pub task: &'static Task,
    pub wrapper: Wrapper,
    pub name: String,
    /// Those of the task, or the one function in their place.
    pub arguments: Vec<Argument>,
    /// The options that come as further arguments.
    pub taken: Vec<Argument>,
    /// The flags that are always set.
    pub flags: Vec<Field>,
}

/// The option that may stand in the place of an argument.
pub fn alternative(task: &Task, argument: Field) -> Option<Field> {
    let pairs =
        [(OPERATORS, INTEGRAND), (INTEGRAND, OPERATORS), (DENOMINATORS, CLASS), (FACTORS, F), (NUMERATOR, FUNCTION)];
    let (_, other) = pairs.into_iter().find(|pair| pair.0.name == argument.name)?;
    task.options.iter().copied().find(|option| option.name == other.name)
}

/// The options but those that stand for an argument.
pub fn own_options(task: &Task) -> Vec<Field> {
    let others: Vec<_> = task.arguments.iter().filter_map(|&argument| alternative(task, argument)).collect();
    task.options.iter().copied().filter(|option| others.iter().all(|other| other.name != option.name)).collect()
}

pub fn capitalised(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

/// The functions of the host whose plain wrapper is given.
pub fn all(plain: Wrapper) -> Vec<Call> {
    let of_task = |task: &'static Task| {
        let own: Vec<_> = task.wrappers.iter().copied().filter(|wrapper| wrapper.host == plain.host).collect();
        let wrappers = if own.is_empty() { vec![plain] } else { own };
        wrappers.into_iter().map(move |wrapper| Call::new(task, wrapper))
    };
    tasks::all().flat_map(of_task).collect()
}

impl Call {
    fn new(task: &'static Task, wrapper: Wrapper) -> Self {
        let by_rule = match wrapper.host {
            Host::Singular => task.name[..1].to_string() + &capitalised(task.name)[1..],
            _ => task.name.into(),
        };
        let argument = |&field: &Field| match alternative(task, field).map(|other| other.name) {
            Some("integrand" | "operators") => Argument { field, role: Role::Module },
            Some("class") => Argument { field, role: Role::ClassOrDenominators },
            _ => Argument { field, role: Role::Plain },
        };
        let mut arguments: Vec<_> = task.arguments.iter().map(argument).collect();
        match wrapper.arguments {
            Arguments::Reversed => arguments.reverse(),
            Arguments::WholeFunction => arguments = vec![argument(&FUNCTION)],
            _ => {}
        }
        let (flags, taken): (Vec<Field>, _) = wrapper.takes.iter().partition(|field| field.kind == Kind::Flag);
        let taken = taken.into_iter().map(|field| Argument { field, role: Role::Plain }).collect();
        Self { task, wrapper, name: wrapper.name.map_or(by_rule, String::from), arguments, taken, flags }
    }

    pub fn about(&self) -> &'static str {
        self.wrapper.about.unwrap_or(self.task.about)
    }

    pub fn positional(&self) -> impl Iterator<Item = Argument> {
        self.arguments.iter().chain(&self.taken).copied()
    }

    /// The options that are left for the caller, without those of every task.
    pub fn options(&self) -> Vec<Field> {
        let gone = [self.wrapper.takes, self.wrapper.omits].concat();
        own_options(self.task).into_iter().filter(|option| gone.iter().all(|field| field.name != option.name)).collect()
    }

    pub fn all_options(&self) -> Vec<Field> {
        [self.options(), vec![DIALECT, CHECKPOINT]].concat()
    }

    /// The fields of which the first that is there is returned. Without any, the whole result is.
    pub fn answers(&self) -> Vec<Part> {
        let Type::Record(parts) = self.task.result else { return Vec::new() };
        match self.wrapper.returns {
            Returns::Answer | Returns::AnswerOr(_) => parts.iter().copied().filter(|part| part.is_answer).collect(),
            Returns::Record => Vec::new(),
            Returns::Field(name) | Returns::Ring(name) => {
                let part = parts.iter().find(|part| part.name == name);
                vec![*part.unwrap_or_else(|| panic!("{} returns the unknown field {name}", self.name))]
            }
        }
    }

    /// What it returns, in a few words.
    pub fn gives(&self) -> String {
        let fields = listed(self.answers(), |part| code(part.name));
        match (self.wrapper.body.or(self.wrapper.conversion), self.wrapper.returns, self.answers().len()) {
            (Some(helper), ..) => helper.gives.into(),
            (_, Returns::AnswerOr(value), _) => format!("{fields}, or else {value}"),
            (_, Returns::Ring(_), _) => format!("a Weyl algebra with {fields} as the ideal `LD`"),
            (.., 0) if matches!(self.task.result, Type::Record(_)) => "the record".into(),
            (.., 0) => "the value".into(),
            (.., 1) => fields,
            _ => format!("the first of {fields} that is there"),
        }
    }

    /// The fields that its help explains.
    pub fn explained(&self) -> Vec<Part> {
        match self.task.result {
            Type::Record(parts) if self.answers().is_empty() => parts.into(),
            _ => self.answers(),
        }
    }
}

//! Formulas in elementary functions, as lists of steps in which each refers to earlier ones.

use num_rational::BigRational;

use crate::control::meter;
use crate::number::ratio;

/// The functions in which all others are written. Each takes its principal value.
#[derive(Clone, Copy, PartialEq)]
pub enum Elementary {
    Exp,
    Log,
    Sin,
    Cos,
    Atan,
}

pub enum Step {
    Number(BigRational),
    /// A variable, a parameter or a constant of the ring.
    Name(usize),
    Pi,
    Sum(usize, usize),
    Product(usize, usize),
    Power(usize, usize),
    Call(Elementary, usize),
}

/// The steps of several expressions, each of which is known by the place of its last.
#[derive(Default)]
pub struct Formula {
    pub steps: Vec<Step>,
}

const FUNCTIONS: &str =
    "exp log ln sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan asinh acosh atanh";

/// The usual name of a function, in whatever way a system spells it.
pub(super) fn function_named(word: &str) -> Option<&'static str> {
    let word = word.to_ascii_lowercase();
    let short = word.strip_prefix("arc").map_or(word.clone(), |direct| format!("a{direct}"));
    FUNCTIONS.split(' ').find(|name| *name == short)
}

pub(super) fn is_pi(word: &str) -> bool {
    matches!(word, "pi" | "Pi" | "π")
}

/// Whether a word that is not declared means something in a formula.
pub(super) fn is_elementary(word: &str) -> bool {
    is_pi(word) || function_named(word).is_some()
}

impl Formula {
    pub fn push(&mut self, step: Step) -> usize {
        meter::spend(50);
        meter::afford::<Step>(if self.steps.len() == self.steps.capacity() { self.steps.len() } else { 0 });
        self.steps.push(step);
        self.steps.len() - 1
    }

    pub fn number(&mut self, top: i64, bottom: i64) -> usize {
        self.push(Step::Number(ratio(top.into(), bottom.into())))
    }

    pub(super) fn scaled(&mut self, value: usize, top: i64, bottom: i64) -> usize {
        let factor = self.number(top, bottom);
        self.push(Step::Product(factor, value))
    }

    pub(super) fn raised(&mut self, base: usize, top: i64, bottom: i64) -> usize {
        let exponent = self.number(top, bottom);
        self.push(Step::Power(base, exponent))
    }

    pub(super) fn quotient(&mut self, top: usize, bottom: usize) -> usize {
        let inverse = self.raised(bottom, -1, 1);
        self.push(Step::Product(top, inverse))
    }

    /// a + sign b
    pub(super) fn signed_sum(&mut self, a: usize, sign: i64, b: usize) -> usize {
        let second = self.scaled(b, sign, 1);
        self.push(Step::Sum(a, second))
    }

    /// 1 + sign u
    fn one_and(&mut self, sign: i64, u: usize) -> usize {
        let one = self.number(1, 1);
        self.signed_sum(one, sign, u)
    }

    /// The square root of 1 + sign u^2.
    fn hypotenuse(&mut self, sign: i64, u: usize) -> usize {
        let square = self.raised(u, 2, 1);
        let radicand = self.one_and(sign, square);
        self.raised(radicand, 1, 2)
    }

    /// A function by a name that [`function_named`] gives.
    pub(super) fn call(&mut self, name: &str, u: usize) -> usize {
        match name {
            "exp" => self.push(Step::Call(Elementary::Exp, u)),
            "log" | "ln" => self.push(Step::Call(Elementary::Log, u)),
            "sin" => self.push(Step::Call(Elementary::Sin, u)),
            "cos" => self.push(Step::Call(Elementary::Cos, u)),
            "atan" => self.push(Step::Call(Elementary::Atan, u)),
            "sinh" | "cosh" => {
                let [up, down] = [u, self.scaled(u, -1, 1)].map(|exponent| self.call("exp", exponent));
                let twice = self.signed_sum(up, if name == "sinh" { -1 } else { 1 }, down);
                self.scaled(twice, 1, 2)
            }
            "asin" | "acos" | "asinh" | "acosh" | "atanh" => self.inverse_function(name, u),
            _ => {
                let [sine, cosine] = if name.ends_with('h') { ["sinh", "cosh"] } else { ["sin", "cos"] };
                let (top, bottom) = match &name[..3] {
                    "tan" => (self.call(sine, u), cosine),
                    "cot" => (self.call(cosine, u), sine),
                    "sec" => (self.number(1, 1), cosine),
                    _ => (self.number(1, 1), sine),
                };
                let bottom = self.call(bottom, u);
                self.quotient(top, bottom)
            }
        }
    }

    fn inverse_function(&mut self, name: &str, u: usize) -> usize {
        match name {
            "asin" => {
                let cosine = self.hypotenuse(-1, u);
                let bottom = self.one_and(1, cosine);
                let tangent = self.quotient(u, bottom);
                let half = self.call("atan", tangent);
                self.scaled(half, 2, 1)
            }
            "acos" => {
                let pi = self.push(Step::Pi);
                let (right_angle, complement) = (self.scaled(pi, 1, 2), self.call("asin", u));
                self.signed_sum(right_angle, -1, complement)
            }
            "asinh" => {
                let cosine = self.hypotenuse(1, u);
                let exponential = self.push(Step::Sum(u, cosine));
                self.call("log", exponential)
            }
            "acosh" => {
                let one = self.number(1, 1);
                let [above, below] = [1, -1].map(|sign| self.signed_sum(u, sign, one));
                let [above, below] = [above, below].map(|radicand| self.raised(radicand, 1, 2));
                let sine = self.push(Step::Product(above, below));
                let exponential = self.push(Step::Sum(u, sine));
                self.call("log", exponential)
            }
            _ => {
                let [above, below] = [1, -1].map(|sign| self.one_and(sign, u));
                let [above, below] = [above, below].map(|argument| self.call("log", argument));
                let twice = self.signed_sum(above, -1, below);
                self.scaled(twice, 1, 2)
            }
        }
    }
}

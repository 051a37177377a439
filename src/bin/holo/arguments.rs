//! The command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use holonomic::{Format, Method, Options, Order, Result, Ring};

use crate::input::{self, invalid};
use crate::task::{Generators, Request, Task};

const EXAMPLES: &str = r#"Examples:
  holo residue "x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4"
  holo residue 1 "x^2+y^3" "x*y" --vars x,y --at 0,0
  holo solve "x^2+y^2-5" "x*y-2" --json
  holo groebner "x^2+y^2-5" "x*y-2" --order lex

Polynomials may be pasted from Singular, Asir, Macaulay2, Mathematica, SymPy, Julia, LaTeX or a PDF."#;

const RESIDUE_EXAMPLES: &str = r#"Examples:
  holo residue "x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4"
  holo residue "1/(1-x-y)" "x^3" "y^4" --at 0,0
  holo residue "x^3*y^3" "x^2-y" "y^2-x-1" --sum
  holo residue "z^40+1" "(z^2+1)^13*(z^3+1)^11" --factor "z^2+1" --method adjoint
  holo residue "1+x" "x^2+y^2-5" "x*y-1" --polynomials-in lex --latex

The residue of dx dy/(x y) is 1, without 2 pi i. Exchanging two variables or two denominators changes the sign."#;

/// Exact Grothendieck residues and zero-dimensional ideals.
#[derive(Parser)]
#[command(name = "holo", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
#[command(next_help_heading = "General options")]
pub struct Settings {
    /// Write JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Write LaTeX
    #[arg(long, global = true, conflicts_with = "json")]
    latex: bool,
    /// Compute over the rationals throughout: slower, with nothing left to chance
    #[arg(long, global = true)]
    exact: bool,
    /// The number of threads
    #[arg(long, global = true, default_value_t = 1, value_name = "N")]
    threads: usize,
    /// Give up after this time
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Give up rather than use more memory [default: half of what is available]
    #[arg(long, global = true, value_name = "MIB")]
    memory_limit: Option<usize>,
    /// Fix the random choices. The answer does not depend on them
    #[arg(long, global = true, value_name = "N")]
    seed: Option<u64>,
}

pub fn seconds(text: &str) -> Result<Duration> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| invalid("a time limit is a positive number of seconds"))
}

#[derive(Subcommand)]
pub enum Command {
    /// Residues of g dz/(f_1..f_n): give g, then the denominators
    #[command(after_help = RESIDUE_EXAMPLES)]
    Residue(Residue),
    /// The whole polar part of g/f in one variable: give g, then f
    #[command(after_help = "Example:\n  holo polar-parts \"z+3\" \"z^2*(z^2+1)^3\"")]
    PolarParts {
        #[command(flatten)]
        input: Input,
        /// Only at the roots of this polynomial
        #[arg(long, value_name = "POLYNOMIAL")]
        factor: Option<String>,
    },
    /// g/f in one variable as a polynomial, simple poles and multiple poles: give g, then f
    #[command(after_help = "Example:\n  holo split-poles \"z^5+1\" \"z^2*(z^2+1)\"")]
    SplitPoles(Input),
    /// All solutions of a system, in terms of the roots of one polynomial
    #[command(after_help = "Example:\n  holo solve \"x^2+y^2 = 5\" \"x*y = 1\"")]
    Solve(Input),
    /// The reduced Groebner basis of an ideal
    #[command(after_help = "Example:\n  holo groebner \"x^2+y^2-5\" \"x*y-2\" --order lex")]
    Groebner(Ordered),
    /// The normal form of a polynomial: give it, then the generators
    #[command(after_help = "Example:\n  holo normal-form \"x^5\" \"x^2+y^2-5\" \"x*y-2\"")]
    NormalForm(Ordered),
    /// The standard monomials of a zero-dimensional ideal
    #[command(after_help = "Example:\n  holo standard-monomials \"x^2+y^2-5\" \"x*y-2\"")]
    StandardMonomials(Ordered),
    /// The matrix of multiplication by a polynomial on the quotient: give it, then the generators
    #[command(after_help = "Example:\n  holo multiplication-matrix \"x\" \"x^2+y^2-5\" \"x*y-2\"")]
    MultiplicationMatrix(Ordered),
    /// The radical of a zero-dimensional ideal
    #[command(after_help = "Example:\n  holo radical \"(x^2-2)^2\" \"y^3\"")]
    Radical(Ordered),
    /// The primary decomposition of a zero-dimensional ideal
    #[command(after_help = "Example:\n  holo primary-decomposition \"3x^2+y^5\" \"7y^6+5xy^4\" --order lex")]
    PrimaryDecomposition(Ordered),
    /// Answer one JSON request on each line with one JSON reply on each line
    #[command(after_help = r#"Example:
  echo '{"task": "solve", "input": {"vars": ["x"], "generators": ["x^2-2"]}}' | holo batch"#)]
    Batch {
        /// Read this file instead of standard input
        #[arg(long, value_name = "PATH")]
        file: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Input {
    /// Without any, they are read from standard input
    #[arg(value_name = "POLYNOMIAL")]
    polynomials: Vec<String>,
    /// Read the polynomials from a file, one on each line or separated by commas; - is standard input
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// The variables in order, as in x,y [default: those that occur, alphabetically]
    #[arg(long, value_name = "NAMES")]
    vars: Option<String>,
}

#[derive(Args)]
pub struct Ordered {
    #[command(flatten)]
    input: Input,
    /// The term order: grevlex, deglex or lex
    #[arg(long, default_value = "grevlex")]
    order: Order,
}

#[derive(Args)]
pub struct Residue {
    #[command(flatten)]
    input: Input,
    /// Only at this rational point, as in 1/2,0
    #[arg(long, group = "scope", value_name = "POINT")]
    at: Option<String>,
    /// Only the sum of all residues
    #[arg(long, group = "scope")]
    sum: bool,
    /// In one variable: only at the roots of this polynomial
    #[arg(long, group = "scope", value_name = "POLYNOMIAL")]
    factor: Option<String>,
    /// Write each residue as a polynomial in the coordinates, reduced in this term order
    #[arg(long, group = "scope", value_name = "ORDER")]
    polynomials_in: Option<Order>,
    /// auto, bezoutian, or in one variable adjoint
    #[arg(long, default_value = "auto")]
    method: Method,
}

impl Arguments {
    pub fn read() -> Self {
        // A leading space keeps a polynomial such as -x^2+y from being taken for short options.
        let shield = |argument: OsString| match argument.to_str() {
            Some(text) if text.starts_with('-') && !text.starts_with("--") && !["-", "-h", "-V"].contains(&text) => {
                format!(" {text}").into()
            }
            _ => argument,
        };
        Self::parse_from(std::env::args_os().map(shield))
    }
}

impl Settings {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        (options.exact, options.threads, options.seed) = (self.exact, self.threads, self.seed);
        options.time_limit = self.time_limit;
        options.memory_limit = self.memory_limit.map(|mebibytes| mebibytes.saturating_mul(1 << 20));
        options
    }

    pub fn format(&self) -> Format {
        match (self.json, self.latex) {
            (true, _) => Format::Json,
            (_, true) => Format::Latex,
            _ => Format::Text,
        }
    }
}

impl Command {
    pub fn request(&self) -> Result<Request> {
        match self {
            Self::Residue(residue) => residue.input.request(match residue {
                Residue { at: Some(point), method, .. } => Task::ResidueAt(point.clone(), *method),
                Residue { sum: true, method, .. } => Task::ResidueSum(*method),
                Residue { factor: Some(factor), method, .. } => Task::ResiduesOnFactor(factor.clone(), *method),
                Residue { polynomials_in: Some(order), method, .. } => Task::ResiduePolynomials(*order, *method),
                Residue { method, .. } => Task::Residues(*method),
            }),
            Self::PolarParts { input, factor } => input.request(Task::PolarParts(factor.clone())),
            Self::SplitPoles(input) => input.request(Task::SplitPoles),
            Self::Solve(input) => input.request(Task::Solve),
            Self::Groebner(Ordered { input, order }) => input.request(Task::Groebner(*order)),
            Self::NormalForm(Ordered { input, order }) => input.request(Task::NormalForm(*order)),
            Self::StandardMonomials(Ordered { input, order }) => input.request(Task::StandardMonomials(*order)),
            Self::MultiplicationMatrix(Ordered { input, order }) => input.request(Task::MultiplicationMatrix(*order)),
            Self::Radical(Ordered { input, order }) => input.request(Task::Radical(*order)),
            Self::PrimaryDecomposition(Ordered { input, order }) => input.request(Task::PrimaryDecomposition(*order)),
            Self::Batch { .. } => Err(invalid("a batch holds its own requests")),
        }
    }
}

impl Input {
    fn request(&self, task: Task) -> Result<Request> {
        let mut texts: Vec<String> = self.polynomials.iter().map(|text| text.trim().to_string()).collect();
        let from_file = texts.pop_if(|last| last == "-").is_some() || self.file.is_some() || texts.is_empty();
        let function = (task.takes_function() && !texts.is_empty()).then(|| texts.remove(0));
        if from_file && !texts.is_empty() {
            return Err(invalid("give the generators or denominators either as arguments or in a file, not both"));
        }
        if from_file && self.file.is_none() && self.polynomials.is_empty() && io::stdin().is_terminal() {
            return Err(invalid("no polynomials were given; --help has examples"));
        }
        let generators =
            if from_file { Generators::File(input::read(self.file.as_deref())?) } else { Generators::Texts(texts) };
        if matches!(&generators, Generators::File(text) if text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').is_empty())
        {
            return Err(invalid("the input is empty"));
        }
        Ok(Request { task, ring: self.vars.as_deref().map(Ring::parse).transpose()?, function, generators })
    }
}

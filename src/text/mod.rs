//! The one parser, which reads the spellings of the usual systems, LaTeX and PDFs; and the printers.
//!
//! The lexer and `notation` know no ring. A `Survey` of all the texts of a request settles its labels, variables and
//! constants. A `Reader` then resolves the words of each text into those, and parses it.

mod composition;
mod cursor;
mod decimal;
mod derivative;
mod dialect;
mod factors;
mod fold;
mod formula;
mod greek;
mod habits;
mod infer;
mod infinity;
mod label;
mod lexer;
mod list;
mod names;
mod notation;
mod operators;
mod parser;
mod place;
mod printer;
mod radical;
mod reader;
mod resolve;
mod saved;
mod spellings;
mod survey;
mod syntax;
mod typeset;
mod word;

pub use dialect::Dialect;
pub use factors::Factored;
pub use fold::{fold, visible_width};
pub use formula::{Elementary, Formula, Step};
pub use infinity::word_for_infinity;
pub use list::Layout;
pub use names::Names;
pub use notation::Grammar;
pub use operators::{Named, OperatorForm, Summand};
pub use parser::Expression;
pub use printer::{Printer, Style, append};
pub use radical::{Power, Radical, are_independent_radicals, roots_to_adjoin};
pub use reader::{Reader, Rows, Rules};
pub use saved::{Recognised, Solver};
pub use spellings::Vocabulary;
pub use survey::{Source, Survey};
pub use syntax::Syntax;

#[cfg(test)]
mod tests;

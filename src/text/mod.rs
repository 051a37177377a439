//! The one parser, which reads the spellings of the usual systems, LaTeX and PDFs; and the printers.
//!
//! Text goes through the lexer, which knows no ring; then its words are resolved into variables; then it is parsed.

mod constants;
mod decimal;
mod derivative;
mod dialect;
mod fold;
mod greek;
mod infer;
mod label;
mod lexer;
mod list;
mod names;
mod parser;
mod place;
mod printer;
mod radical;
mod spellings;
mod typeset;

pub use constants::constants_in;
pub use dialect::Dialect;
pub use fold::fold;
pub use infer::infer_names;
pub use list::{Layout, parse_class, parse_integrand, parse_list, parse_one};
pub use names::Names;
pub use printer::{Printer, Style, append};
pub use spellings::Vocabulary;

#[cfg(test)]
mod tests;

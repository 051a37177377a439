//! Reads deep brackets first, from the inside out. A level of recursion takes kilobytes, and hosts have small stacks.

use super::Parser;
use crate::control::{Result, limits};
use crate::text::lexer::Kind;

/// Brackets are read ahead at every so many levels.
const STRIDE: usize = 3;

/// A value that was read ahead, and the token after it.
pub type Ahead<T> = std::collections::BTreeMap<usize, (T, usize)>;

impl Parser<'_> {
    /// Calls `read` at each such bracket, after those within it.
    pub(super) fn read_ahead(&mut self, read: impl Fn(&mut Self, usize) -> Result<()>) -> Result<()> {
        let mut open = Vec::new();
        for (at, token) in self.tokens.iter().enumerate() {
            match token.kind {
                Kind::Open(_) => {
                    open.push(at);
                    self.placed(token.start, limits::NESTING.check(open.len()))?;
                }
                Kind::Close(_) => {
                    let start = open.pop().filter(|_| !open.is_empty() && open.len() % STRIDE == 0);
                    if let Some(start) = start.filter(|&start| self.tokens[start].kind != Kind::Open('>')) {
                        self.at = start;
                        read(self, start)?;
                    }
                }
                _ => {}
            }
        }
        self.at = 0;
        Ok(())
    }

    pub(super) fn descend(&mut self, place: usize) -> Result<()> {
        self.depth += 1;
        self.placed(place, limits::RECURSION.check(self.depth))
    }
}

//! The commands of LaTeX. Those for the layout are skipped with all their arguments.

use super::{Gap, Kind, Lexer};
use crate::control::Result;
use crate::text::formula::function_named;

/// Commands for the layout that take no argument.
const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle textstyle \
                      nonumber notag mathit mathrm";

/// Environments that hold formulas in rows, and how many arguments in braces each takes.
const ENVIRONMENTS: [(&str, usize); 17] = [
    ("align", 0),
    ("alignat", 1),
    ("aligned", 0),
    ("alignedat", 1),
    ("array", 1),
    ("cases", 0),
    ("dcases", 0),
    ("displaymath", 0),
    ("dmath", 0),
    ("eqnarray", 0),
    ("equation", 0),
    ("flalign", 0),
    ("gather", 0),
    ("gathered", 0),
    ("multline", 0),
    ("split", 0),
    ("subequations", 0),
];

/// Whether a text is a length, such as `2mm` or `-.5\jot`.
fn is_length(text: &str) -> bool {
    let unit = text.trim().trim_start_matches(|c: char| c.is_ascii_digit() || "+-., ".contains(c));
    unit.starts_with('\\') && unit.ends_with("skip")
        || "pt mm cm in ex em bp pc \\jot".split(' ').any(|known| known == unit)
}

impl<'a> Lexer<'a> {
    /// An argument in braces.
    fn argument(&mut self, start: usize) -> Result<&'a str> {
        self.eat_while(|c| c == ' ');
        let (rest, mut depth) = (self.rest(), 0);
        let closes = |c: char| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth <= 0
        };
        match rest.find(closes).filter(|_| rest.starts_with('{')) {
            Some(end) => {
                self.at += end + 1;
                Ok(&rest[1..end])
            }
            None => self.refuse(start, "this command lacks its argument in braces"),
        }
    }

    /// An argument in square brackets, if there is one that fits.
    fn option(&mut self, fits: impl Fn(&str) -> bool) -> Option<&'a str> {
        let inside = self.rest().trim_start_matches(' ').strip_prefix('[')?;
        let end = inside.bytes().take(40).position(|byte| byte == b']').filter(|&end| fits(&inside[..end]))?;
        self.at = self.text.len() - inside.len() + end + 1;
        Some(&inside[..end])
    }

    fn environment(&mut self, start: usize) -> Result<()> {
        let name = self.argument(start)?.trim_end_matches('*');
        let Some(&(_, arguments)) = ENVIRONMENTS.iter().find(|known| known.0 == name) else {
            return self.refuse(start, "this environment is not supported; put commas between the expressions");
        };
        self.option(|position| ["t", "b", "c"].contains(&position));
        for _ in 0..arguments {
            self.argument(start)?;
        }
        // The large brace before a system, which \right. ends.
        if self.tokens.len() == 1 && self.last_is(&Kind::Open('}')) && self.rest().contains("\\right.") {
            self.tokens.pop();
            self.widen(Gap::LineBreak);
        }
        Ok(())
    }

    /// After a backslash.
    pub(super) fn command(&mut self, start: usize) -> Result<Option<Kind>> {
        let name = self.eat_while(|c| c.is_ascii_alphabetic());
        Ok(match name {
            "frac" | "dfrac" | "tfrac" => Some(Kind::Fraction),
            _ if function_named(name).is_some() => Some(Kind::Word(name.into())),
            "sqrt" => match self.option(|_| true).map_or(Ok(2), |index| index.trim().parse()) {
                Ok(index @ 1..) => Some(Kind::Root(index)),
                _ => return self.refuse(start, "the index of a root must be a positive integer"),
            },
            "cdot" | "times" | "ast" => Some(Kind::Times),
            "langle" => Some(Kind::Open('>')),
            "rangle" => Some(Kind::Close('>')),
            "coloneqq" => Some(Kind::Defines),
            "quad" | "qquad" => self.widen(Gap::Wide),
            "begin" => self.environment(start).map(|()| self.widen(Gap::Wide))?,
            "end" | "tag" | "label" | "hspace" | "vspace" | "phantom" => {
                self.eat("*");
                self.argument(start).map(|_| self.widen(Gap::Wide))?
            }
            "left" | "right" if self.eat(".") => None,
            "" => return self.symbol(start),
            _ if LAYOUT.split(' ').any(|known| known == name) => None,
            _ => return self.refuse(start, &format!("\\{name} is not supported")),
        })
    }

    /// After a backslash that no letter follows.
    fn symbol(&mut self, start: usize) -> Result<Option<Kind>> {
        if self.eat("\\") {
            self.option(is_length);
            return Ok(self.widen(Gap::Row));
        }
        if self.eat("[ExponentialE]") {
            return Ok(Some(Kind::Euler));
        }
        // Mathematica's other signs, such as \[Infinity], must not pass for a displayed formula.
        let name = self.rest().strip_prefix('[').map(|inside| inside.trim_start_matches(char::is_alphanumeric));
        if name.is_some_and(|after| after.starts_with(']')) {
            return self.refuse(start, "this sign of Mathematica's is not supported");
        }
        if ["(", ")", "[", "]"].iter().any(|frame| self.eat(frame)) {
            return Ok(self.widen(Gap::Wide));
        }
        // A brace, a space, or a line that is continued.
        if self.rest().starts_with(['{', '}'])
            || [",", ";", ":", "!", " ", "\r\n", "\n"].iter().any(|mark| self.eat(mark))
        {
            return Ok(None);
        }
        self.refuse(start, "unexpected character '\\'")
    }
}

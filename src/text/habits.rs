//! How the texts of a request write products and powers.

use super::lexer::{Gap, Kind, Token};
use crate::control::meter;

#[derive(Default)]
pub struct Habits {
    pub stars: bool,
    pub stars_between_names: bool,
    /// Products whose factors touch, as in `2x`, and those with a space between them.
    pub touching: bool,
    pub spaced: bool,
    /// Whether such a space stands between two words, as Mathematica puts it.
    pub spaced_words: bool,
    pub carets: bool,
    /// Whether there are marks of LaTeX or raised digits.
    pub typeset: bool,
    pub singulars_labels: bool,
}

impl Habits {
    /// Whether every product has its `*`, as in a program.
    pub fn is_explicit(&self) -> bool {
        self.stars && !self.touching && !self.spaced
    }

    /// Whether some products have a sign or a space, and the texts do not show that others may have none.
    pub fn separates(&self) -> bool {
        self.stars || self.spaced && !self.touching
    }

    pub fn note(&mut self, text: &str, tokens: &[Token]) {
        self.typeset |= ["^{", "\\frac", "\\sqrt", "\\exp", "\\left", "²", "³"].iter().any(|mark| text.contains(mark));
        let mut follows_name = false;
        for (at, token) in tokens.iter().enumerate().skip(1) {
            meter::spend(10);
            let (before, is_word) = (&tokens[at - 1], token.word().is_some());
            // A name stays the last factor through its exponent.
            follows_name = match before.kind {
                Kind::Word(_) => true,
                Kind::Caret | Kind::Superscript(_) | Kind::Times => follows_name,
                Kind::Number(..) => follows_name && at > 1 && tokens[at - 2].kind == Kind::Caret,
                _ => false,
            };
            self.stars |= before.kind == Kind::Times || text[before.start..].starts_with("**");
            self.stars_between_names |= before.kind == Kind::Times && follows_name && is_word;
            let follows_factor = before.kind.ends_factor() && !matches!(before.word(), Some("ideal" | "poly"));
            if is_word && follows_factor && token.gap == Gap::Narrow {
                *if before.end == token.start { &mut self.touching } else { &mut self.spaced } = true;
                self.spaced_words |= before.end < token.start && before.word().is_some();
            }
            self.carets |= token.kind.raises();
        }
    }
}

//! Words: letters, digits and indices.

use super::{Gap, Lexer, PARTIALS, digit_in, integer};
use crate::control::{Result, meter};
use crate::text::{greek, typeset};

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The commands of LaTeX that hold a name.
const FONTS: [&str; 2] = ["\\mathit{", "\\mathrm{"];

/// Raised letters and the signs of constants are none.
fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, 'ʰ'..='ˤ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ' | 'ⁱ' | 'ⁿ' | 'ⅈ' | 'ⅇ' | 'ℯ')
}

fn command_name(text: &str) -> &str {
    text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("")
}

/// The letter with which a text begins, and its length there. The sign of a derivative is a `d`.
fn letter(text: &str) -> Option<(char, usize)> {
    if let Some(symbol) = PARTIALS.into_iter().find(|symbol| text.starts_with(symbol)) {
        Some(('d', symbol.len()))
    } else if let Some(found) = typeset::letter_in_text(text) {
        Some(found)
    } else if let Some(inside) = text.strip_prefix("\\[") {
        let name = Some(command_name(inside)).filter(|name| inside[name.len()..].starts_with(']'))?;
        Some((greek::mathematica_letter(name)?, name.len() + 3))
    } else if let Some(command) = text.strip_prefix('\\') {
        Some((greek::letter(command_name(command))?, command_name(command).len() + 1))
    } else {
        text.chars().next().filter(|&c| is_letter(c)).map(|c| (greek::plain(c), c.len_utf8()))
    }
}

impl Lexer<'_> {
    fn letter(&mut self) -> Option<char> {
        let (letter, length) = letter(self.rest())?;
        self.at += length;
        Some(letter)
    }

    /// What stands in `\mathit{..}`, if that is one name.
    fn in_font(&mut self) -> Option<String> {
        let (start, mut name) = (self.at, String::new());
        if !FONTS.iter().any(|font| self.eat(font)) {
            return None;
        }
        loop {
            let length = name.len();
            meter::spend(100);
            name.extend(self.letter());
            name.extend(self.eat("\\_").then_some('_'));
            if !name.is_empty() {
                name.push_str(self.digits());
                self.eat(" ");
            }
            if !name.is_empty() && self.eat("}") {
                return Some(name);
            }
            if name.len() == length {
                self.at = start;
                return None;
            }
        }
    }

    /// The word that begins here, if one does.
    pub(super) fn word(&mut self) -> Result<Option<String>> {
        let rest = self.rest();
        let underscores = rest.bytes().take(3).take_while(|&byte| byte == b'_').count();
        // Maple's names begin so. After something else, an underscore begins an index that was not understood.
        if underscores > 0 && self.tokens.last().is_some_and(|last| last.kind.ends_factor() && self.gap == Gap::Narrow)
        {
            return Ok(None);
        }
        self.at += underscores;
        let (mut word, mut is_closed) = (rest[..underscores].to_string(), false);
        match self.in_font() {
            Some(name) => (is_closed, word) = (name != "d", word + &name),
            None => word.extend(self.letter()),
        }
        if word.len() == underscores {
            self.at -= underscores;
            return Ok(None);
        }
        loop {
            let (start, length) = (self.at, word.len());
            self.check_length(start, length)?;
            if PARTIALS.iter().any(|symbol| self.rest().starts_with(symbol)) {
                return Ok(Some(word));
            }
            if !is_closed {
                word.extend(self.letter());
                word.push_str(self.digits());
            }
            if let Some(index) = self.closing_index(start)? {
                return Ok(Some(word + &index));
            }
            if self.eat("_") {
                word.push('_');
                is_closed = false;
            }
            if word.len() == length {
                return Ok(Some(word));
            }
        }
    }

    /// An index after which the word ends.
    fn closing_index(&mut self, start: usize) -> Result<Option<String>> {
        let subscript = self.eat_while(|c| SUBSCRIPTS.contains(c));
        if !subscript.is_empty() {
            return Ok(Some(
                ['_'].into_iter().chain(subscript.chars().filter_map(|c| digit_in(SUBSCRIPTS, c))).collect(),
            ));
        }
        self.exponent_before_index()?;
        if self.rest().starts_with("_{") || self.rest().starts_with("_(") {
            return self
                .index()
                .map_or_else(|| self.refuse(start, "this index is not understood"), |index| Ok(Some(index)));
        }
        if self.exponent.is_none() {
            return Ok(None);
        }
        self.eat("_");
        let index = self.letter().map_or_else(|| self.digits().to_string(), String::from);
        Ok(Some(format!("_{index}")))
    }

    fn exponent_before_index(&mut self) -> Result<()> {
        let start = self.at;
        let (braced, digits) = if self.eat("^") { (self.eat("{"), self.digits()) } else { return Ok(()) };
        if !digits.is_empty() && (!braced || self.eat("}")) && self.rest().starts_with('_') {
            self.check_length(start, digits.len())?;
            self.exponent = Some(integer(digits));
        } else {
            self.at = start;
        }
        Ok(())
    }

    /// `_{..}` or `_(..)`, which may hold a name with an index of its own, as in `\partial_{x_{1}}`.
    fn index(&mut self) -> Option<String> {
        let (mut index, mut depth) = (String::new(), 0);
        loop {
            let length = index.len();
            meter::spend(100);
            let opens = self.eat("_{") || self.eat("_(");
            index.extend((opens || self.eat(",") || self.eat("_")).then_some('_'));
            depth += usize::from(opens);
            let is_spaced = !self.eat_while(|c| c == ' ').is_empty();
            // The indices of s_{1 2} are two, and not twelve.
            if is_spaced
                && [index.chars().last(), self.rest().chars().next()].iter().flatten().all(char::is_ascii_digit)
            {
                return None;
            }
            match self.in_font() {
                Some(name) => index.push_str(&name),
                None => index.extend(self.letter()),
            }
            index.push_str(self.digits());
            if self.eat("}") || self.eat(")") {
                depth -= 1;
                if depth == 0 {
                    return Some(index).filter(|index| !index.ends_with('_'));
                }
            } else if index.len() == length {
                return None;
            }
        }
    }
}

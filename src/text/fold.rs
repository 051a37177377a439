//! Breaks a long line of our own LaTeX into rows. TeX cannot measure a box that is wider than six metres, and breaks no
//! line of an `align*` by itself.

use crate::control::meter;

/// A line that shows at most so many characters stays whole.
const WIDEST: usize = 88;

/// So does a fraction of at most so many bytes.
const LONGEST: usize = 400;

/// Beyond this many characters, a row ends before a sign, after a comma or a word, or in a long number. Beyond twice
/// that, anywhere.
const ROW: usize = 64;

/// The commands whose argument may be continued in a second one.
const CONTINUED: [&str; 4] = ["\\text{", "\\mathit{", "_{", "^{"];

/// The length of the group in braces that a text begins with.
fn group_length(text: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while at < text.len() && (at == 0 || depth > 0) {
        match text.as_bytes()[at] {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            b'\\' => at += 1,
            _ => {}
        }
        at += 1;
    }
    at
}

/// The length of a character, or of a command with its arguments.
fn token_length(text: &str) -> usize {
    let Some(command) = text.strip_prefix('\\') else { return text.chars().next().map_or(0, char::len_utf8) };
    let mut at = 1 + command.bytes().take_while(u8::is_ascii_alphabetic).count();
    if at == 1 {
        return 2;
    }
    if text.starts_with("\\sqrt[") {
        at = text.find(']').map_or(at, |end| end + 1);
    }
    while text[at..].starts_with('{') {
        at += group_length(&text[at..]);
    }
    at
}

#[derive(Default)]
struct Rows {
    finished: Vec<String>,
    current: String,
    /// The characters that it shows.
    width: usize,
    /// The commands whose arguments are being written.
    open: Vec<&'static str>,
}

impl Rows {
    /// Adds something that stays whole, on a new row if it is time for one.
    fn push(&mut self, token: &str) {
        meter::spend(20 + token.len());
        let is_gap = self.open.is_empty() && (["+", "-"].contains(&token) || self.current.ends_with(", "));
        let is_gap = is_gap || self.open == ["\\text{"] && self.current.ends_with(' ') || self.current.ends_with(") ");
        let in_number = self.current.bytes().rev().take(ROW / 2).all(|byte| byte.is_ascii_digit());
        let room = if is_gap || in_number { ROW } else { 2 * ROW };
        if self.width > room {
            self.width = 0;
            self.current += &"}".repeat(self.open.len());
            let reopened = format!("\\qquad {{}}{}", self.open.concat());
            self.finished.push(std::mem::replace(&mut self.current, reopened));
        }
        self.width += if token == " " && self.open.is_empty() { 0 } else { visible_width(token).max(1) };
        self.current += token;
    }

    /// Adds a formula. Its brackets lose `\left` and `\right`, which must be on one row.
    fn write(&mut self, mut rest: &str) {
        while !rest.is_empty() {
            if let Some(command) = CONTINUED.into_iter().find(|command| rest.starts_with(command)) {
                let (group, after) = split_group(&rest[command.len() - 1..]);
                self.write_argument(command, group);
                rest = after;
                continue;
            }
            let (token, after) = rest.split_at(token_length(rest));
            match token {
                "\\left" | "\\right" => {}
                _ if token.len() <= LONGEST => self.push(token),
                _ => self.write_long(token),
            }
            rest = after;
        }
    }

    fn write_argument(&mut self, command: &'static str, argument: &str) {
        if argument.len() <= ROW && !command.starts_with('\\') {
            // A short index or exponent stays with its base.
            self.current += &format!("{command}{argument}}}");
            return;
        }
        self.push(command);
        self.open.push(command);
        self.write(argument);
        self.open.pop();
        self.current.push('}');
    }

    /// A fraction or a root that no row can hold.
    fn write_long(&mut self, token: &str) {
        let (command, arguments) = token.split_at(token.find('{').unwrap_or(0));
        let (first, rest) = split_group(arguments);
        if command == "\\frac" {
            self.write(&format!("(({first})/({}))", split_group(rest).0));
        } else {
            let index = command.trim_matches(|c: char| !c.is_ascii_digit());
            self.write(&format!("(({first})^{{1/{}}})", if index.is_empty() { "2" } else { index }));
        }
    }
}

/// The inside of the group that a text begins with, and what follows it.
fn split_group(text: &str) -> (&str, &str) {
    let (group, rest) = text.split_at(group_length(text));
    (&group[1..group.len() - 1], rest)
}

/// About how many characters a formula shows side by side.
pub fn visible_width(mut formula: &str) -> usize {
    let mut width = 0;
    while !formula.is_empty() {
        let token;
        (token, formula) = formula.split_at(token_length(formula));
        let (command, arguments) =
            token.split_at(token.find('{').filter(|_| token.ends_with('}')).unwrap_or(token.len()));
        width += match command {
            "\\left" | "\\right" | "^" | "_" | "{" | "}" | " " => 0,
            "+" | "-" | "=" | "\\quad" => 2,
            _ if arguments.is_empty() => 1,
            "\\text" => arguments.chars().count() - 2,
            "\\frac" => visible_width(split_group(arguments).0).max(visible_width(split_group(arguments).1)) + 1,
            _ => visible_width(arguments) + 1,
        };
    }
    width
}

pub fn fold(line: &str) -> Vec<String> {
    if line.len() <= 4 * LONGEST && visible_width(line) <= WIDEST {
        return vec![line.to_string()];
    }
    meter::afford::<[u8; 3]>(line.len());
    let mut rows = Rows::default();
    rows.write(line);
    rows.finished.push(rows.current);
    rows.finished
}

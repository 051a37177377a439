//! Shortens an answer that would flood a terminal. All of it goes to a file, so that nothing must be computed again.

use std::fs::OpenOptions;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

/// An answer of more characters than this is shortened.
const MOST_CHARACTERS: usize = 20_000;

/// So many lines stay at its start and at its end, each with so many characters.
const FIRST_LINES: usize = 40;
const LAST_LINES: usize = 8;
const WIDTH: usize = 160;

fn shortened(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let cut = |line: &&str| match line.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("{} [and {} more characters]", &line[..end], line[end..].chars().count()),
        None => line.to_string(),
    };
    let hidden = lines.len().saturating_sub(FIRST_LINES + LAST_LINES);
    let (first, rest) = lines.split_at(if hidden > 0 { FIRST_LINES } else { lines.len() });
    let gap = (hidden > 0).then(|| format!("[and {hidden} more lines]"));
    first.iter().map(cut).chain(gap).chain(rest[hidden..].iter().map(cut)).collect::<Vec<_>>().join("\n")
}

/// In a new file that only its owner can read.
fn save(text: &str) -> io::Result<PathBuf> {
    let moment = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
    let path = std::env::temp_dir().join(format!("holo-{moment}-{}.txt", std::process::id()));
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    writeln!(options.write(true).create_new(true).open(&path)?, "{text}").map(|()| path)
}

/// What to show of a text for people. A file or a pipe gets all of it, and so does a terminal if it cannot be saved.
pub fn for_output(text: String) -> String {
    if text.len() <= MOST_CHARACTERS || !io::stdout().is_terminal() {
        return text;
    }
    let Ok(path) = save(&text) else { return text };
    format!(
        "{}\n\nThis is shortened. All {} characters are in {}.\nA pipe or a file, as in `holo .. > answer.txt`, always gets all.",
        shortened(&text),
        text.chars().count(),
        path.display()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_lines_and_the_middle_are_left_out() {
        let shown = shortened(&format!("{}\n{}end", "α".repeat(1000), "line\n".repeat(100)));
        let lines: Vec<_> = shown.lines().collect();
        assert_eq!(lines[0], "α".repeat(WIDTH) + " [and 840 more characters]");
        assert_eq!((lines.len(), lines[FIRST_LINES], lines[48]), (49, "[and 54 more lines]", "end"));
    }
}

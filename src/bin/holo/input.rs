//! Files and standard input, as editors and shells really save them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;
use holonomic::{Context, Error, ErrorKind, Options, Result};

/// The library's limit on the length of a text. No more is read of an endless stream.
const MOST_BYTES: usize = 64 << 20;

pub fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

/// The file, or standard input for `None` and `-`. Text in UTF-16, which PowerShell writes, is converted to UTF-8.
pub fn open(path: Option<&Path>) -> Result<impl BufRead> {
    let source: Box<dyn Read> = match named(path) {
        Some(file) => Box::new(File::open(file).map_err(|error| unreadable(path, &error))?),
        None => Box::new(io::stdin().lock()),
    };
    let mut reader = BufReader::new(DecodeReaderBytesBuilder::new().utf8_passthru(true).build(source));
    // A directory can be opened, but not read.
    reader.fill_buf().map_err(|error| unreadable(path, &error))?;
    Ok(reader)
}

fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| path.as_os_str() != "-")
}

fn unreadable(path: Option<&Path>, error: &io::Error) -> Error {
    invalid(format!("cannot read {}: {error}", named(path).map_or("standard input".into(), Path::to_string_lossy)))
}

/// For the reading of input, before the clock of a job starts: it has only the limit on memory.
pub fn context(given: &Options) -> Context {
    let mut options = Options::default();
    options.memory_limit = given.memory_limit;
    Context::new(&options).unwrap_or_default()
}

/// The whole input.
pub fn read(context: &Context, path: Option<&Path>) -> Result<String> {
    let (mut reader, mut bytes) = (open(path)?.take(MOST_BYTES as u64 + 1), Vec::new());
    while has_more(&mut reader).map_err(|error| unreadable(path, &error))? {
        append_line(context, &mut reader, &mut bytes).map_err(|error| unreadable(path, &error))??;
    }
    if bytes.len() > MOST_BYTES {
        let message = format!("the length of the text in bytes is over the limit of {MOST_BYTES}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let text = utf8(bytes)?;
    check_characters(&text)?;
    Ok(text)
}

pub fn has_more(reader: &mut impl BufRead) -> io::Result<bool> {
    Ok(!reader.fill_buf()?.is_empty())
}

/// The next line. After the inner error, which says why it is no text or too long, the reader is at the line after it.
pub fn line(context: &Context, reader: &mut impl BufRead) -> io::Result<Result<String>> {
    let mut bytes = Vec::new();
    match append_line(context, reader, &mut bytes)? {
        Ok(()) => Ok(utf8(bytes)),
        Err(error) => reader.skip_until(b'\n').map(|_| Err(error)),
    }
}

/// The inner error is that memory ran short within the line.
fn append_line(context: &Context, reader: &mut impl BufRead, bytes: &mut Vec<u8>) -> io::Result<Result<()>> {
    loop {
        if bytes.len() == bytes.capacity() {
            let more = (bytes.len() / 4).max(1 << 12);
            if let Err(error) = context.afford(more) {
                return Ok(Err(error));
            }
            bytes.reserve_exact(more);
        }
        let spare = bytes.capacity() - bytes.len();
        if reader.take(spare as u64).read_until(b'\n', bytes)? == 0 || bytes.ends_with(b"\n") {
            return Ok(Ok(()));
        }
    }
}

/// Without the space around it, and the byte-order marks that joining files leaves.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

fn utf8(bytes: Vec<u8>) -> Result<String> {
    String::from_utf8(bytes).map_err(|error| {
        undecodable(&format!("the text is not UTF-8, at byte {}", error.utf8_error().valid_up_to() + 1))
    })
}

/// Refuses the characters that only a wrong encoding leaves in a text.
pub fn check_characters(text: &str) -> Result<()> {
    if text.contains('\0') {
        return Err(undecodable("the text has zero bytes, as UTF-16 without a byte-order mark does"));
    }
    if text.contains(char::REPLACEMENT_CHARACTER) {
        return Err(undecodable("the text is damaged UTF-16, or has U+FFFD in place of a character that was lost"));
    }
    Ok(())
}

fn undecodable(cause: &str) -> Error {
    Error::new(ErrorKind::Parse, format!("{cause}; save it as UTF-8"))
}

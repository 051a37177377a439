//! Files and standard input, as editors and shells really save them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use holonomic::{Error, ErrorKind, Result};

pub fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

/// The file, or standard input for `None` and `-`, as UTF-8. Text in UTF-16, which PowerShell writes, is converted.
pub fn open(path: Option<&Path>) -> Result<Box<dyn BufRead>> {
    let path = path.filter(|path| path.as_os_str() != "-");
    let open = || -> io::Result<Box<dyn BufRead>> {
        let mut reader: Box<dyn BufRead> = match path {
            Some(path) => Box::new(BufReader::new(File::open(path)?)),
            None => Box::new(io::stdin().lock()),
        };
        let unit = match reader.fill_buf()? {
            [0xFF, 0xFE, ..] => u16::from_le_bytes,
            [0xFE, 0xFF, ..] => u16::from_be_bytes,
            _ => return Ok(reader),
        };
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes)?;
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        Ok(Box::new(Cursor::new(String::from_utf16_lossy(&units).into_bytes())))
    };
    open().map_err(|error| unreadable(path, &error))
}

fn unreadable(path: Option<&Path>, error: &io::Error) -> Error {
    invalid(format!("cannot read {}: {error}", path.map_or("standard input".into(), Path::to_string_lossy)))
}

pub fn read(path: Option<&Path>) -> Result<String> {
    // Enough for the library to refuse the text by its own limit, and no more of an endless stream.
    let mut bytes = Vec::new();
    open(path)?.take(128 << 20).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    decode(bytes)
}

pub fn decode(bytes: Vec<u8>) -> Result<String> {
    String::from_utf8(bytes).map_err(|error| {
        Error::new(
            ErrorKind::Parse,
            format!("the text is not UTF-8, at byte {}; save it as UTF-8", error.utf8_error().valid_up_to() + 1),
        )
    })
}

//! The entries of a database, one by one, so that the list is never in memory.
//!
//! Beside JSON it reads what `clang -MJ` leaves once its fragments are joined: entries that each end with a
//! comma, with brackets around them or without.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::syntax::source::decode;

#[derive(Deserialize)]
pub struct Command {
    #[serde(default)]
    pub directory: PathBuf,
    pub file: PathBuf,
    pub command: Option<String>,
    pub arguments: Option<Vec<String>>,
}

pub fn for_each(path: &Path, mut take: impl FnMut(Command) -> io::Result<()>) -> io::Result<()> {
    let unreadable = |why: &dyn Display| io::Error::other(format!("cannot read `{}`: {why}", path.display()));
    let mut list =
        List { input: open(path).map_err(|error| unreadable(&error))?, line: 1, has_brackets: false, entries: 0 };
    while let Some(command) = list.next().map_err(|why| unreadable(&format!("{why} at line {}", list.line)))? {
        take(command)?;
    }
    Ok(())
}

/// The file's text in UTF-8, without a byte-order mark. PowerShell writes UTF-16.
fn open(path: &Path) -> io::Result<Box<dyn BufRead>> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut file = BufReader::new(File::open(path)?);
    match file.fill_buf()? {
        [0xef, 0xbb, 0xbf, ..] => file.consume(3),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => return Ok(Box::new(Cursor::new(decode(fs::read(path)?, None).text))),
        _ => {}
    }
    Ok(Box::new(file))
}

struct List {
    input: Box<dyn BufRead>,
    line: u64,
    has_brackets: bool,
    entries: u64,
}

impl List {
    fn next(&mut self) -> io::Result<Option<Command>> {
        if self.entries == 0 {
            self.has_brackets = self.skip(b'[')?;
        }
        let is_open = self.entries == 0 || self.skip(b',')?;
        if self.has_brackets && self.skip(b']')? || !self.has_brackets && self.peek()?.is_none() {
            return self.peek()?.map_or(Ok(None), |_| Err(io::Error::other("text follows the list of commands")));
        }
        match self.peek()? {
            Some(b'{') if is_open => self.entries += 1,
            Some(_) if is_open => return Err(io::Error::other("expected a command in `{ }`")),
            _ => return Err(io::Error::other("expected `,` or `]` after a command")),
        }
        // The place that `serde_json` gives counts from the start of the entry.
        let without_place = |error: serde_json::Error| {
            let message = error.to_string();
            io::Error::other(message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0).to_string())
        };
        Command::deserialize(&mut serde_json::Deserializer::from_reader(self)).map(Some).map_err(without_place)
    }

    /// The next byte that is no white space.
    fn peek(&mut self) -> io::Result<Option<u8>> {
        loop {
            match self.input.fill_buf()?.first() {
                Some(byte) if byte.is_ascii_whitespace() => self.read_exact(&mut [0])?,
                next => return Ok(next.copied()),
            }
        }
    }

    fn skip(&mut self, wanted: u8) -> io::Result<bool> {
        let is_next = self.peek()? == Some(wanted);
        self.input.consume(is_next.into());
        Ok(is_next)
    }
}

impl Read for List {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.line += buffer[..count].iter().filter(|&&byte| byte == b'\n').count() as u64;
        Ok(count)
    }
}

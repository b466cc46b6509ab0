//! Reads a grammar, a lexer or an input.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use cforest::Error;
use cforest::grammar::Text;
use cforest::workbench::MAX_TEXT;

pub struct File {
    name: String,
    bytes: Vec<u8>,
}

impl File {
    /// `-` is standard input. It stops just past the limit, which [`File::text`] then names.
    pub fn read(path: &Path) -> io::Result<File> {
        let (mut bytes, most) = (Vec::new(), MAX_TEXT as u64 + 1);
        let (name, read) = if path == Path::new("-") {
            ("<stdin>".into(), io::stdin().take(most).read_to_end(&mut bytes))
        } else {
            (path.display().to_string(), fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)))
        };
        read.map_err(|error| io::Error::other(format!("cannot read {name}: {error}")))?;
        Ok(File { name, bytes })
    }

    pub fn text(&self) -> Result<Text<'_>, Error> {
        Text::decode(&self.name, &self.bytes)
    }
}

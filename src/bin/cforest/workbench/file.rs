//! Reads a grammar, a lexer or an input.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use cforest::Error;
use cforest::grammar::Text;
use cforest::workbench::{Choice, MAX_TEXT, Syntax};
use clap::{Args, ValueEnum};

/// The flags that say how a grammar is read.
#[derive(Args)]
pub struct Reading {
    /// Of a literate grammar, take the sections whose headings start with TAG and a colon
    #[arg(long)]
    tag: Option<String>,
    /// The grammar's syntax [default: literate for .md and .mdc, and else by the text]
    #[arg(long, value_enum)]
    syntax: Option<SyntaxName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SyntaxName {
    Yacc,
    Grmtools,
    Literate,
}

impl Reading {
    pub fn choice(&self) -> Choice<'_> {
        let syntax = self.syntax.map(|name| match name {
            SyntaxName::Yacc => Syntax::Yacc,
            SyntaxName::Grmtools => Syntax::Grmtools,
            SyntaxName::Literate => Syntax::Literate,
        });
        Choice { syntax, tag: self.tag.as_deref() }
    }
}

pub struct File {
    name: String,
    bytes: Vec<u8>,
    /// Whether each character of the text stands for one byte of the file.
    pub is_latin_1: bool,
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
        Ok(File { name, bytes, is_latin_1: false })
    }

    /// The comments and the code of a Yacc file may be in any encoding that extends ASCII.
    pub fn grammar(path: &Path, choice: Choice<'_>) -> io::Result<File> {
        let file = File::read(path)?;
        if choice.is_literate(&file.name) || std::str::from_utf8(&file.bytes).is_ok() {
            return Ok(file);
        }
        let text: String = file.bytes.iter().copied().map(char::from).collect();
        Ok(File { bytes: text.into(), is_latin_1: true, ..file })
    }

    pub fn text(&self) -> Result<Text<'_>, Error> {
        Text::decode(&self.name, &self.bytes)
    }
}

//! Reads the grammars of POSIX Yacc and of Bison.

// A module imports only from those above it.
pub mod file;
pub mod scanner;

mod reader;
pub mod references;

mod declarations;
mod rules;

pub mod lower;

use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::Definition;
use lower::Program;
use reader::Reader;

/// What came of reading a text as Yacc.
pub struct Reading {
    pub result: Result<(Definition, Program), GrammarError>,
    /// Whether the text has something that grmtools lacks, or reads otherwise.
    pub is_distinct: bool,
}

pub fn read(text: &str) -> Reading {
    let mut reader = Reader::new(text);
    let read = reader.declarations().and_then(|()| reader.rules());
    let is_distinct = reader.is_distinct;
    Reading { result: read.and_then(|()| lower::lower(reader.file, text)), is_distinct }
}

//! Reads a grammar in any of the three syntaxes.

use std::path::Path;

use super::{literate, yacc};
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::{Definition, Syntax};

/// How to read a grammar.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice<'a> {
    /// With none, the name and the text tell.
    pub syntax: Option<Syntax>,
    /// What the headings of a literate grammar start with.
    pub tag: Option<&'a str>,
}

/// What a file has beyond its grammar.
pub enum Program {
    Grmtools,
    Yacc(Box<yacc::lower::Program>),
    Literate(Box<literate::grammar::Program>),
}

impl Choice<'_> {
    /// Whether it takes a file of this name for a literate grammar.
    pub fn is_literate(self, name: &str) -> bool {
        let suffix = Path::new(name).extension().unwrap_or_default();
        let is_markdown = ["md", "mdc", "markdown"].iter().any(|known| suffix.eq_ignore_ascii_case(known));
        self.syntax.map_or(is_markdown || self.tag.is_some(), |syntax| syntax == Syntax::Literate)
    }
}

/// A text that both Yacc and grmtools read is grmtools', unless it has something that only Yacc reads as it is meant.
pub fn read(name: &str, text: &str, choice: Choice<'_>) -> Result<(Definition, Program), GrammarError> {
    let as_grmtools = || Definition::read(text).map(|definition| (definition, Program::Grmtools));
    if choice.is_literate(name) {
        let (definition, program) = literate::grammar::read(text, choice.tag)?;
        return Ok((definition, Program::Literate(Box::new(program))));
    } else if choice.syntax.map_or(has_grmtools_header(text), |syntax| syntax == Syntax::Grmtools) {
        return as_grmtools();
    }
    let yacc::Reading { result, is_distinct } = yacc::read(text);
    let as_yacc = result.map(|(definition, program)| (definition, Program::Yacc(Box::new(program))));
    if choice.syntax.is_some() || is_distinct && as_yacc.is_ok() {
        return as_yacc;
    }
    match (as_grmtools(), as_yacc) {
        (Ok(read), _) | (_, Ok(read)) => Ok(read),
        (Err(of_grmtools), Err(of_yacc)) => {
            let is_at_directive = of_yacc.offset == of_grmtools.offset && text[of_yacc.offset..].starts_with('%');
            let got_further = (of_yacc.offset > of_grmtools.offset || is_at_directive) && !of_grmtools.is_limit;
            Err(if is_distinct || got_further { of_yacc } else { of_grmtools })
        }
    }
}

pub fn has_grmtools_header(text: &str) -> bool {
    text.trim_start().starts_with("%grmtools")
}

//! Writes a parser in C. The folder `c/` has the parts that are the same for every grammar.

// A module imports only from those above it.
mod writer;

mod tables;

mod literate;
mod yacc;

use std::path::Path;

use writer::{Source, Writer, as_identifier};

use crate::c::error::Error;
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::{Definition, Syntax};
use crate::engine::yacc::deterministic::{Conflicts, Deterministic};
use crate::syntax::diagnostic::{Diagnostic, ErrorKind};
use crate::tools::workbench::api::Text;
use crate::tools::workbench::literate::machine::Machine;
use crate::tools::workbench::source::{Choice, Program, has_grmtools_header};
use crate::tools::workbench::validate;
use crate::tools::workbench::yacc::file::{Settings, Variable};

/// What to emit.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// How to read the grammar.
    pub choice: Choice<'a>,
    /// The name of the parser's file, for `#line` and for the name of a literate grammar's function.
    pub output: &'a str,
    /// The name of the header.
    pub header: Option<&'a str>,
    /// Names and values, which stand in for the declarations of a Yacc file.
    pub variables: &'a [(String, String)],
    /// Whether to leave out `#line`.
    pub omits_lines: bool,
    /// Whether each character of the text stands for one byte of a file that is not UTF-8.
    pub is_latin_1: bool,
}

/// The files of a parser.
pub struct Emitted {
    /// The parser, which needs no other file.
    pub parser: Vec<u8>,
    /// What other files need of it.
    pub header: Vec<u8>,
    /// Conflicts, and what else is doubtful in the grammar.
    pub warnings: Vec<Diagnostic>,
}

/// Builds the table of a Yacc or literate grammar, validates it, and writes the parser.
pub fn emit(text: Text<'_>, request: &Request<'_>) -> Result<Emitted, Error> {
    let blame = |error: GrammarError| text.blame(error);
    let usage = |message: &str| Err(Error::failure(ErrorKind::Usage, message.into()));
    let is_yacc = !request.choice.is_literate(text.name) && !has_grmtools_header(text.text);
    let syntax = request.choice.syntax.or(is_yacc.then_some(Syntax::Yacc));
    let (definition, mut program) = text.grammar(Choice { syntax, ..request.choice })?;
    let mut writes_lines = !request.omits_lines;
    if let Program::Yacc(program) = &mut program {
        request.variables.iter().for_each(|(name, value)| set(&mut program.settings, name, value));
        writes_lines &= !program.settings.is_on("%no-lines");
    }
    let source = &Source::new(text.name, text.text, request.is_latin_1, writes_lines);
    let header_name = request.header.unwrap_or(request.output);
    let (mut parser, mut header) = (Writer::new(source, request.output), Writer::new(source, header_name));
    let mut warnings = definition.warnings.clone();
    match &program {
        Program::Grmtools => {
            return usage("a grammar of grmtools has its actions in Rust, so no parser in C is emitted for it");
        }
        Program::Literate(_) if !request.variables.is_empty() => {
            return usage("--name-prefix, --debug and --yacc are for Yacc files only");
        }
        Program::Yacc(program) => {
            let style = &yacc::style::Style::new(program, text.text).map_err(blame)?;
            let deterministic =
                &program.defaults().and_then(|it| Deterministic::new(&definition, it)).map_err(blame)?;
            check(&definition, deterministic)?;
            warnings.extend(conflicts(&definition, deterministic, program.settings.expected).map_err(blame)?);
            let cycle = definition.grammar.ranks().err();
            warnings.extend(
                cycle.map(|cycle| GrammarError { message: cycle.message + ", and the parser may loop", ..cycle }),
            );
            let file = Path::new(header_name).with_extension("h");
            let file = &file.file_name().unwrap_or_default().to_string_lossy();
            yacc::interface::write(&mut header, style, file).map_err(blame)?;
            yacc::parser::Emitter { style, grammar: &definition.grammar, deterministic }
                .write(&mut parser, file)
                .map_err(blame)?;
        }
        Program::Literate(program) => {
            let machine = &Machine::new(&definition).map_err(blame)?;
            check(&definition, &machine.deterministic)?;
            warnings.extend(conflicts(&definition, &machine.deterministic, [None; 2]).map_err(blame)?);
            let name = &as_identifier(&Path::new(request.output).file_stem().unwrap_or_default().to_string_lossy());
            let emitter = literate::Emitter { definition: &definition, program, machine, name };
            emitter.interface(&mut header);
            emitter.parser(&mut parser).map_err(blame)?;
        }
    }
    Ok(Emitted { parser: parser.finish(), header: header.finish(), warnings: text.warnings(&warnings) })
}

fn set(settings: &mut Settings, name: &str, value: &str) {
    settings.variables.retain(|variable| variable.name != name);
    settings.variables.push(Variable { name: name.into(), value: value.into(), is_braced: false, offset: 0 });
}

fn check(definition: &Definition, deterministic: &Deterministic) -> Result<(), Error> {
    let invalid = |failure| {
        Error::failure(ErrorKind::Disagreement, format!("the table is invalid, which is a bug in cforest: {failure}"))
    };
    validate::deterministic(definition, deterministic).map(drop).map_err(invalid)
}

/// A warning for each kind of conflict that the grammar has, at the first production that loses. `expected` has the
/// numbers of `%expect` and `%expect-rr` with their places. With one of them, any other number is an error.
fn conflicts(
    definition: &Definition,
    deterministic: &Deterministic,
    expected: [Option<(usize, usize)>; 2],
) -> Result<Vec<GrammarError>, GrammarError> {
    let Conflicts { shift_reduce, reduce_reduce } = deterministic.conflicts();
    let winner =
        if definition.syntax == Syntax::Literate { "the longest production" } else { "the earliest production" };
    let mut warnings = Vec::new();
    for (index, (count, kind, winner)) in
        [(shift_reduce, "shift/reduce", "the shift"), (reduce_reduce, "reduce/reduce", winner)].into_iter().enumerate()
    {
        let found = format!("{count} {kind} conflict{}", if count == 1 { "" } else { "s" });
        // `%expect` alone says that there is no reduce/reduce conflict.
        let implied = expected[0].map(|(_, offset)| (0, offset));
        let cells = deterministic.contests.iter().map(|(_, contest)| &contest.kept);
        let first = cells.filter(|kept| index == 1 || kept.shift).filter_map(|kept| kept.reductions.get(index)).min();
        match (expected[index].or(implied), first) {
            (Some((number, offset)), _) if number != count => {
                return Err(GrammarError::new(format!("the grammar has {found}, but expects {number}"), offset));
            }
            (None, Some(&production)) => {
                let offset = definition.grammar.productions[usize::from(production)].offset;
                warnings.push(GrammarError::new(
                    format!("{found}, settled for {winner}; `cforest grammar report` shows where"),
                    offset,
                ));
            }
            _ => {}
        }
    }
    Ok(warnings)
}

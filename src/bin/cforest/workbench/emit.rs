//! `cforest grammar emit`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use cforest::workbench::emit::{Request, emit};
use clap::Args;

use super::file::{File, Reading};
use crate::output::{self, Status};

/// Write a parser in C for a Yacc, Bison or literate grammar
#[derive(Args)]
#[command(
    after_help = "Examples:\n  cforest grammar emit parse.y -o y.tab.c --header y.tab.h\n  cforest grammar emit calculator.md -o calculator.c"
)]
pub struct Arguments {
    /// A grammar, or - for standard input
    #[arg(value_name = "FILE")]
    grammar: PathBuf,
    /// Where to write the parser, or - for standard output
    #[arg(short, long, value_name = "OUT.c")]
    output: PathBuf,
    /// Where to write the header, with the tokens and the types
    #[arg(long, value_name = "OUT.h")]
    header: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// Leave out #line
    #[arg(short = 'l', long)]
    no_lines: bool,
    /// Start external names with this, in place of yy
    #[arg(short = 'p', long, value_name = "PREFIX", value_parser = prefix)]
    name_prefix: Option<String>,
    /// Compile the trace in, which yydebug switches on
    #[arg(short = 't', long)]
    debug: bool,
    /// Define every token as a macro too, as POSIX has them
    #[arg(short, long)]
    yacc: bool,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { grammar, output, header, .. } = arguments;
    let mut outputs = [output].into_iter().chain(header);
    if let Some(path) = outputs.find(|path| !is_stream(grammar) && is_same_file(path, grammar)) {
        return Ok(output::fail(&format!("{} is the grammar, and is not overwritten", path.display())));
    } else if header.as_ref().is_some_and(|header| is_same_file(header, output)) {
        return Ok(output::fail("the parser and the header need a file each"));
    }
    let file = File::grammar(grammar, arguments.reading.choice())?;
    let mut variables = Vec::from_iter(arguments.name_prefix.clone().map(|prefix| ("%name-prefix".into(), prefix)));
    let switches = [("parse.trace", arguments.debug), ("%yacc", arguments.yacc)];
    variables.extend(switches.iter().filter(|&&(_, is_on)| is_on).map(|&(name, _)| (name.into(), "true".into())));
    let name =
        |path: &PathBuf| if is_stream(path) { grammar.with_extension("c") } else { path.clone() }.display().to_string();
    let (output_name, header_name) = (name(output), header.as_ref().map(name));
    let request = Request {
        choice: arguments.reading.choice(),
        output: &output_name,
        header: header_name.as_deref(),
        variables: &variables,
        omits_lines: arguments.no_lines,
        is_latin_1: file.is_latin_1,
    };
    let emitted = match file.text().and_then(|text| emit(text, &request)) {
        Ok(emitted) => emitted,
        Err(error) => return Ok(output::report(&error)),
    };
    output::show(&emitted.warnings);
    // The header first, so that a parser's file is never newer than a header that could not be written.
    header.iter().try_for_each(|path| write(path, &emitted.header))?;
    write(output, &emitted.parser).map(|()| Status::Fine)
}

fn prefix(text: &str) -> Result<String, &'static str> {
    let is_in_name =
        |(at, next): (usize, char)| next.is_ascii_alphabetic() || next == '_' || at > 0 && next.is_ascii_digit();
    text.char_indices().all(is_in_name).then(|| text.into()).ok_or("it must be the start of a name of C")
}

fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether two names lead to one file, which need not exist yet.
fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    if let (Ok(one), Ok(other)) = (fs::metadata(one), fs::metadata(other)) {
        use std::os::unix::fs::MetadataExt;
        return one.is_file() && (one.dev(), one.ino()) == (other.dev(), other.ino());
    }
    let resolved = |path: &Path| {
        let absolute = std::path::absolute(path).ok()?;
        fs::canonicalize(path)
            .ok()
            .or_else(|| Some(fs::canonicalize(absolute.parent()?).ok()?.join(absolute.file_name()?)))
    };
    one == other || resolved(one).is_some_and(|one| Some(one) == resolved(other))
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_stream(path) {
        return output::print(|out| out.write_all(bytes)).map(drop);
    }
    fs::write(path, bytes).map_err(|error| io::Error::other(format!("cannot write {}: {error}", path.display())))
}

//! The steps of a parse by a literate grammar. An emitted parser writes the same lines.

use std::fmt::Write;

use super::driver::{Driver, Step};
use super::scanner::EOF;
use crate::engine::escape::printable;
use crate::engine::grammar::Symbol;

/// How many symbols of the stack a line shows.
const MAX_SHOWN: usize = 16;
const STEP_WIDTH: usize = 34;

/// The stack is states with the symbols between them, and `>` for each open indent.
pub fn line(driver: &Driver<'_>, step: Step) -> String {
    let (grammar, token) = (&driver.definition.grammar, &driver.token);
    let name = grammar.name(Symbol::Terminal(token.kind));
    let step = match step {
        Step::Read if token.kind == EOF => return "end of input".into(),
        Step::Read if token.span.is_empty() => return format!("token: {name}"),
        Step::Read => return format!("token: {}", printable(driver.text[token.span.clone()].as_bytes())),
        Step::Accept => return "  accept".into(),
        Step::Shift => format!("shift  {name}"),
        Step::Reduce(production) => format!("reduce {}", grammar.show(production, None)),
        Step::Indent => "indent".into(),
        Step::Outdent => "outdent".into(),
        Step::Ignore => format!("ignore {name}"),
        Step::Error => "error".into(),
        Step::Recover => "shift  ERROR".into(),
        Step::Skip => format!("skip   {name}"),
    };
    let mut line = format!("  {step:STEP_WIDTH$}");
    let first = driver.frames.len().saturating_sub(MAX_SHOWN + 1);
    for (at, frame) in driver.frames.iter().enumerate().skip(first) {
        let symbol = match at {
            0 => "",
            _ if at == first => "...",
            _ => grammar.name(frame.symbol),
        };
        _ = write!(line, "{}{symbol} {}", if at == 0 { "" } else { " " }, frame.state);
        let before = |limit: usize| driver.indents.partition_point(|indent| indent.frame < limit);
        line += &" >".repeat((before(at + 1) - before(at)).min(MAX_SHOWN));
    }
    line
}

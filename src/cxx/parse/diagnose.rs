//! Finds the cause of an error. No `lr` engine places it, so its place is where the last reading died.

use std::ops::Range;

use super::{later, wording};
use crate::cxx::filters::removal::{Reason, Removal};
use crate::cxx::terminal::Terminal;
use crate::engine::automaton::table::Table;
use crate::engine::glr::Parser;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::limits::{FOREST_NODES, FOREST_NODES_PER_TOKEN};
use crate::syntax::unit::Unit;

/// The error of a statement or a declaration that fails at a token, with the token that it is reported at. Without
/// a removal the grammar has no reading, and `expectation` says what it lacks.
pub fn error(
    unit: &Unit,
    terminals: &[Terminal],
    item: Range<u32>,
    token: u32,
    removal: Option<Removal>,
    expectation: impl FnOnce() -> String,
) -> (u32, Diagnostic) {
    let closer = later::double_closer(terminals, item.clone(), token);
    let later = later::recognize(unit, terminals, item.clone(), token);
    match (unit.tokens.flaw(token), closer, &later, removal) {
        (Some(flaw), ..) => (
            token,
            Diagnostic::at(
                DiagnosticKind::Token,
                format!("{} is no token: {flaw}", wording::quoted(unit, token)),
                unit,
                token,
            ),
        ),
        (_, _, Some((token, what)), _) => {
            let message = format!("{what} is C++11 or later, and cforest reads C++03");
            (*token, Diagnostic::at(DiagnosticKind::Dialect, message, unit, *token))
        }
        (_, Some(token), ..) => {
            let message = "`>>` does not close two lists of template arguments before C++11; write `> >`".into();
            (
                token,
                Diagnostic {
                    rule: Reason::ClosesArguments.rule(),
                    ..Diagnostic::at(DiagnosticKind::Syntax, message, unit, token)
                },
            )
        }
        (.., Some(removal)) => (token, wording::removed(unit, removal)),
        _ => (token, Diagnostic::at(DiagnosticKind::Syntax, expectation(), unit, token)),
    }
}

/// Says what the grammar lacks at a token at which no reading goes on, in a piece that starts at `from`.
pub fn expectation(unit: &Unit, terminals: &[Terminal], table: &Table, from: u32, token: u32) -> String {
    use Terminal::{Catch, Colon, End, Greater, Identifier, RightBrace, RightBracket, RightParen, Semicolon};
    let (found, before) = (wording::quoted(unit, token), &terminals[from as usize..token as usize]);
    let goes_on = |after: &[Terminal]| {
        Parser::new(table, (FOREST_NODES, FOREST_NODES_PER_TOKEN)).advance(&[before, after].concat(), &mut ()).is_ok()
    };
    let next = terminals[token as usize];
    let fits = |missing: &Terminal| if next == End { goes_on(&[*missing]) } else { goes_on(&[*missing, next]) };
    match [RightParen, RightBracket, RightBrace, Semicolon, Greater, Identifier, Colon]
        .iter()
        .filter(|&&it| it != RightBrace || next == End)
        .find(|it| fits(it))
    {
        Some(Identifier) => format!("expected a name or an operand, found {found}"),
        Some(missing) => format!("expected `{}` before {found}", missing.name()),
        None if before.last() == Some(&RightBrace) && !goes_on(&[Semicolon]) && goes_on(&[Catch]) => {
            format!("expected `catch` before {found}")
        }
        None => format!("the text cannot go on with {found} here"),
    }
}

//! The ambiguities of a text of C++, in words and as a picture.

use std::io::{self, Write};

use hashbrown::HashMap;

use super::super::account::text_of;
use super::super::draw::{Drawing, shown_text};
use super::super::report::{summary, write_account};
use super::super::tracer::Selection;
use super::account::{Judged, Narrator};
use crate::c::error::Error;
use crate::cxx::filters::Choice;
use crate::cxx::filters::removal::Reason;
use crate::cxx::parse::engine::{self, Piece};
use crate::cxx::parse::{conclude, load};
use crate::cxx::tables::PRODUCTIONS;
use crate::engine::forest::Id;
use crate::engine::picture::{Ambiguity, Legend, Picture};
use crate::syntax::arena::UNDECLARED;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::options::Options;
use crate::syntax::unit::{Input, Unit};
use crate::tools::language::plain;

/// Whether an ambiguity that starts at a token is too plain or too far away to be listed unasked.
fn passes_over(selection: Selection, unit: &Unit, choice: &Choice, token: u32) -> bool {
    let removals = || choice.readings.iter().filter_map(|reading| reading.1);
    let is_of_meaning =
        |reason: Reason| matches!(reason, Reason::CouldDeclare | Reason::MissingTypename | Reason::MissingTemplate);
    let is_plain = removals().all(|it| it.declaration == UNDECLARED && !is_of_meaning(it.reason));
    let is_undecided = removals().count() + 1 < choice.readings.len();
    selection.is_narrow() && !is_undecided && (is_plain || unit.is_in_header(token))
}

/// The choices of a piece, the outermost and the earliest first.
fn in_order<'a>(piece: &Piece<'a>) -> Vec<&'a Choice> {
    let mut choices = piece.choices.clone();
    choices.sort_by_key(|choice| (piece.forest.node(choice.packed).start, std::cmp::Reverse(choice.packed)));
    choices
}

pub fn explain(
    input: Input<'_>,
    options: &Options,
    selection: Selection,
    out: &mut impl Write,
) -> io::Result<Result<(), Error>> {
    let (unit, terminals) = match load(input, options) {
        Ok(loaded) => loaded,
        Err(error) => return Ok(Err(plain(error))),
    };
    let text = text_of(&unit);
    let (mut narrator, mut written) = (Narrator::new(&unit, &text), Ok(()));
    let (mut shown, mut passed_over, mut hidden) = (0, 0, 0);
    let mut write = |piece: Piece<'_>| {
        if selection.hides(&unit, &piece.tokens) {
            hidden += piece.choices.len();
            return Ok(());
        }
        let judged = Judged::new(&piece);
        for choice in in_order(&piece).into_iter().filter(|it| selection.shows(&unit, piece.forest.span(it.packed))) {
            if passes_over(selection, &unit, choice, piece.forest.node(choice.packed).start) {
                passed_over += 1;
                continue;
            }
            let account = narrator.account(&judged, choice);
            write_account(&account, &text, out)?;
            match account.omitted {
                0 => writeln!(out)?,
                omitted => writeln!(out, "  and {omitted} more\n")?,
            }
            shown += 1;
        }
        io::Result::Ok(())
    };
    let mut observer = |piece: Piece<'_>| written = std::mem::replace(&mut written, Ok(())).and_then(|()| write(piece));
    let outcome = engine::run(&unit, &terminals, options.engine, Some(&mut observer));
    written?;
    writeln!(out, "{}", summary(selection, [shown, passed_over, hidden]))?;
    Ok(conclude(unit, terminals, outcome, options).map(drop).map_err(plain))
}

struct Accounts(HashMap<Id, Ambiguity>);

impl Legend for Accounts {
    fn symbol(&self, production: u16) -> &str {
        PRODUCTIONS[usize::from(production)].lhs.name()
    }

    fn ambiguity(&self, packed: Id) -> Option<Ambiguity> {
        self.0.get(&packed).cloned()
    }
}

pub fn draw(
    input: Input<'_>,
    options: &Options,
    drawing: Drawing<'_>,
    out: &mut impl Write,
) -> io::Result<Result<(), Error>> {
    if !drawing.without.is_empty() {
        return Ok(Err(Error::failure(ErrorKind::Usage, "--without is for C only, and this is read as C++".into())));
    }
    let (unit, terminals) = match load(input, options) {
        Ok(loaded) => loaded,
        Err(error) => return Ok(Err(plain(error))),
    };
    let (selection, mut pieces) = (drawing.selection, Vec::new());
    engine::run(&unit, &terminals, options.engine, Some(&mut |piece| pieces.push(piece.tokens)));
    let text = shown_text(&unit, pieces.iter().cloned(), selection);
    let (mut narrator, mut picture, mut unmarked) = (Narrator::new(&unit, &text), Picture::new(&text), 0);
    let mut paint = |piece: Piece<'_>| {
        if selection.hides(&unit, &piece.tokens) || !selection.shows(&unit, piece.tokens.clone()) {
            return;
        }
        let judged = Judged::new(&piece);
        let accounts = piece.choices.iter().map(|choice| {
            let account = narrator.account(&judged, choice);
            let is_marked = !(drawing.as_page && passes_over(selection, &unit, choice, account.tokens.start));
            unmarked += usize::from(!is_marked);
            (choice.packed, Ambiguity { is_marked, ..account })
        });
        let (accounts, mut drawn_until) = (Accounts(accounts.collect()), 0);
        if selection.line.is_none() {
            return picture.add(piece.forest, piece.root, &accounts);
        }
        for &Choice { packed, .. } in in_order(&piece) {
            if piece.forest.node(packed).start >= drawn_until && selection.shows(&unit, piece.forest.span(packed)) {
                drawn_until = piece.forest.node(packed).end;
                picture.add(piece.forest, packed, &accounts);
            }
        }
    };
    let outcome = engine::run(&unit, &terminals, options.engine, Some(&mut paint));
    if unmarked > 0 {
        picture.note(format!(
            "marked are the ambiguities in this file that a declaration decided; --all marks {unmarked} more"
        ));
    }
    if selection.line.is_none() && pieces.iter().any(|tokens| selection.hides(&unit, tokens)) {
        picture.note("system headers are left out; --system-headers draws them".into());
    }
    // The readings of an undecided text are worth a picture. What recovery has skipped is not.
    if outcome.errors.iter().all(|error| error.1 == ErrorKind::Undecided) {
        if drawing.as_page { picture.write_html(out)? } else { picture.write_dot(out)? }
    }
    Ok(conclude(unit, terminals, outcome, options).map(drop).map_err(plain))
}

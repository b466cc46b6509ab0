//! The forest of a text of C as a picture.

use std::io::{self, Write};
use std::ops::Range;

use hashbrown::HashMap;

use super::account::{Narrator, text_of};
use super::judged::Judged;
use super::tracer::{Selection, TraceError, Tracer, outline, tree_of};
use crate::c::error::Error;
use crate::c::filters::trace::Choice;
use crate::c::filters::{FilterError, Removal};
use crate::c::parse::forest::node::symbol;
use crate::c::parse::forest::{Forest, may_prune};
use crate::c::tables::general::{Nonterminal, PRODUCTIONS};
use crate::engine::forest::{self, Form, Id};
use crate::engine::picture::{Ambiguity, Legend, Picture, Text};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::Rule;
use crate::syntax::unit::{Input, Unit};

/// What to draw, and how.
#[derive(Clone, Copy, Debug)]
pub struct Drawing<'a> {
    /// A page, and not a graph.
    pub as_page: bool,
    /// With a line, only the ambiguous stretches that reach it are drawn.
    pub selection: Selection,
    /// The rules that are switched off.
    pub without: &'a [Rule],
}

/// Writes the picture of a text. The inner error says why it has no forest.
pub fn draw(
    input: Input<'_>,
    options: &Options,
    drawing: Drawing<'_>,
    out: &mut impl Write,
) -> io::Result<Result<(), Error>> {
    #[cfg(feature = "cxx")]
    if options.standard.is_cxx() {
        return super::cxx::draw(input, options, drawing, out);
    }
    if !drawing.without.is_empty() {
        let engine = if may_prune(drawing.without) { Engine::GlrRaw } else { options.engine };
        return match Forest::new(input, &Options { engine, ..options.clone() }) {
            Ok(forest) => draw_without_rules(&forest, drawing, out),
            Err(error) => Ok(Err(error)),
        };
    }
    let outline = outline(input, options);
    let Some(tree) = tree_of(&outline) else { return Ok(outline.map(drop)) };
    let declarations = tree.root().children().map(|node| node.tokens());
    let (unit, text) = (&tree.unit, shown_text(&tree.unit, declarations, drawing.selection));
    let mut painter = Painter::new(unit, &text, drawing);
    let mut tracer = Tracer::new(tree, options.engine, options);
    for traced in &mut tracer {
        traced.caveat(unit).into_iter().for_each(|caveat| painter.picture.note(caveat));
        painter.paint(&traced.grown.forest, &[traced.grown.root], &traced.choices);
    }
    let has_a_forest = tracer.rest_has_a_forest();
    match tracer.error(outline.is_ok()) {
        Some(TraceError::Failed(error)) => Ok(Err(error)),
        Some(TraceError::Removed(removal)) if has_a_forest => painter.write(Some(removal), out).map(Ok),
        Some(_) => Ok(outline.map(drop)),
        None => painter.write(None, out).map(Ok),
    }
}

/// With a rule off, one declaration can leave the next in several scopes. So this takes the forest whole.
fn draw_without_rules(whole: &Forest, drawing: Drawing<'_>, out: &mut impl Write) -> io::Result<Result<(), Error>> {
    let trace = match whole.trace(drawing.without) {
        Ok(trace) => trace,
        Err(error) => return Ok(Err(error)),
    };
    let removal = if let Err(FilterError::Removed(removal)) = trace.outcome { Some(removal) } else { None };
    let mut roots = external_declarations(&whole.nodes, whole.root);
    let text = shown_text(&whole.unit, roots.iter().map(|&root| whole.nodes.span(root)), drawing.selection);
    roots.retain(|&root| removal.is_none_or(|removal| whole.nodes.span(root).start <= removal.token));
    let mut painter = Painter::new(&whole.unit, &text, drawing);
    let names: Vec<&str> = drawing.without.iter().map(|rule| rule.name()).collect();
    painter.picture.note(format!("switched off: {}", names.join(", ")));
    painter.paint(&whole.nodes, &roots, &trace.choices);
    painter.write(removal, out).map(Ok)
}

fn external_declarations(forest: &forest::Forest, root: Id) -> Vec<Id> {
    let (mut roots, mut rest) = (Vec::new(), Some(root).filter(|root| root.is_node()));
    while let Some(id) = rest.take() {
        let node = forest.node(id);
        let is_list =
            node.form == Form::Listed && PRODUCTIONS[usize::from(node.production)].lhs == Nonterminal::TranslationUnit;
        match *forest.listed(node) {
            [before, last] if is_list => {
                roots.push(last);
                rest = Some(before);
            }
            _ => roots.push(id),
        }
    }
    roots.reverse();
    roots
}

/// The text with its lines numbered by the line markers, and without those or the hidden headers.
pub(super) fn shown_text(
    unit: &Unit,
    declarations: impl Iterator<Item = Range<u32>>,
    selection: Selection,
) -> Text<'_> {
    let mut text = text_of(unit);
    let shown = declarations.filter(|tokens| !tokens.is_empty() && !selection.hides(unit, tokens));
    let shown: Vec<_> = shown.map(|tokens| unit.range(tokens.start).start..unit.range(tokens.end - 1).end).collect();
    let bytes = text.bytes;
    text.lines.retain_mut(|line| {
        // An empty line before a marker is the preprocessor's, and would repeat a number.
        let rest = &bytes[line.bytes.start..];
        let is_marker = matches!(rest.strip_prefix(b"\n").unwrap_or(rest), [b'#', b' ', b'0'..=b'9', ..]);
        let next = shown.get(shown.partition_point(|shown| shown.end <= line.bytes.start));
        let is_wanted = selection.system_headers
            || !unit.is_in_system_header(line.bytes.start)
            || next.is_some_and(|next| next.start < line.bytes.end);
        let location = unit.locate_offset(line.bytes.start);
        (line.file, line.number) = (location.file, location.line);
        is_wanted && !is_marker
    });
    text
}

struct Painter<'a> {
    narrator: Narrator<'a>,
    drawing: Drawing<'a>,
    picture: Picture<'a>,
    hidden: usize,
    unmarked: usize,
}

struct Accounts(HashMap<Id, Ambiguity>);

impl Legend for Accounts {
    fn symbol(&self, production: u16) -> &str {
        symbol(production)
    }

    fn ambiguity(&self, packed: Id) -> Option<Ambiguity> {
        self.0.get(&packed).cloned()
    }
}

impl<'a> Painter<'a> {
    fn new(unit: &'a Unit, text: &'a Text<'a>, drawing: Drawing<'a>) -> Painter<'a> {
        Painter { narrator: Narrator::new(unit, text), drawing, picture: Picture::new(text), hidden: 0, unmarked: 0 }
    }

    /// Adds external declarations of one forest. `choices` are theirs, in the same order.
    fn paint(&mut self, forest: &forest::Forest, roots: &[Id], mut choices: &[Choice]) {
        let (unit, selection) = (self.narrator.unit, self.drawing.selection);
        let judged = Judged::new(forest, &unit.tokens, choices);
        for &root in roots {
            let tokens = forest.span(root);
            let own;
            (own, choices) =
                choices.split_at(choices.partition_point(|one| forest.span(one.packed).start < tokens.end));
            if selection.hides(unit, &tokens) {
                self.hidden += 1;
            } else if selection.shows(unit, tokens) {
                let accounts = own.iter().map(|choice| {
                    let account = self.narrator.account(&judged, choice);
                    // With a rule off, the ambiguities that are left open are the point of the picture.
                    let is_plain = self.drawing.as_page && self.drawing.without.is_empty();
                    let is_marked = !(is_plain && selection.passes_over(unit, choice, account.tokens.start));
                    self.unmarked += usize::from(!is_marked);
                    (choice.packed, Ambiguity { is_marked, ..account })
                });
                let accounts = Accounts(accounts.collect());
                self.add(forest, root, own, &accounts);
            }
        }
    }

    fn add(&mut self, forest: &forest::Forest, root: Id, choices: &[Choice], accounts: &Accounts) {
        let selection = self.drawing.selection;
        if selection.line.is_none() {
            return self.picture.add(forest, root, accounts);
        }
        let mut drawn_until = 0;
        for &Choice { packed, .. } in choices {
            let is_new = forest.span(packed).start >= drawn_until;
            if is_new && selection.shows(self.narrator.unit, accounts.0[&packed].tokens.clone()) {
                drawn_until = forest.span(packed).end;
                self.picture.add(forest, packed, accounts);
            }
        }
    }

    fn write(mut self, refusal: Option<Removal>, out: &mut impl Write) -> io::Result<()> {
        if self.unmarked > 0 {
            let more = self.unmarked;
            self.picture.note(format!(
                "marked are the ambiguities in this file that a declaration decided; --all marks {more} more"
            ));
        }
        if self.hidden > 0 && self.drawing.selection.line.is_none() {
            self.picture.note("system headers are left out; --system-headers draws them".into());
        }
        if let Some(removal) = refusal {
            let (place, explanation) =
                (self.narrator.unit.locate(removal.token), self.narrator.reasons.explanation(removal));
            self.picture
                .note(format!("{place}: rule `{}` removes the last reading: {}", explanation.rule, explanation.reason));
            self.picture.note("the declarations after that one are not drawn".into());
        }
        if self.drawing.as_page { self.picture.write_html(out) } else { self.picture.write_dot(out) }
    }
}

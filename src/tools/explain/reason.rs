//! Says why a rule removed a reading.

use hashbrown::HashMap;

use crate::c::filters::Removal;
use crate::c::filters::Subject;
use crate::engine::picture::{Declaration, Explanation, Text};
use crate::syntax::arena::PREDECLARED;
use crate::syntax::buffer::Name;
use crate::syntax::render::shown;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::{Basis, Unit};

/// How many characters of a declaration's line are shown on each side of its name.
const REACH: usize = 60;

pub struct Reasons<'a> {
    unit: &'a Unit,
    text: &'a Text<'a>,
    /// One declaration may settle thousands of ambiguities, and is slow to find in the user's file.
    declarations: HashMap<u32, Declaration>,
    bases: HashMap<Name, Basis>,
}

impl<'a> Reasons<'a> {
    pub fn new(unit: &'a Unit, text: &'a Text<'a>) -> Reasons<'a> {
        let bases =
            unit.inference.assumptions.iter().map(|assumption| (unit.tokens.name(assumption.token), assumption.basis));
        Reasons { unit, text, declarations: HashMap::new(), bases: bases.collect() }
    }

    pub fn explanation(&mut self, removal: Removal) -> Explanation {
        let (rule, declaration) = (removal.reason.rule, removal.declaration);
        let declared = (declaration < PREDECLARED)
            .then(|| self.declarations.entry(declaration).or_insert_with(|| declared(self.unit, declaration)).clone());
        Explanation { rule: rule.name(), clause: rule.clause(), reason: self.reason(removal), declared }
    }

    /// A token as a sentence names it.
    pub fn token(&self, token: u32) -> String {
        match self.unit.tokens.kind(token) {
            TokenKind::End => "the end of the input".into(),
            _ => format!("`{}`", self.text.spelling(token)),
        }
    }

    /// How `--infer-types` came to decide on a name, if it did.
    fn assumed(&self, token: u32) -> Option<&'static str> {
        let name = (self.unit.tokens.kind(token) == TokenKind::Identifier).then(|| self.unit.tokens.name(token))?;
        Some(match self.bases.get(&name)? {
            Basis::Evidence => "is inferred from its uses to be",
            Basis::Library => "is known from the library as",
            Basis::Guess => "is guessed to be",
        })
    }

    fn reason(&self, Removal { reason, token, declaration }: Removal) -> String {
        (reason.words)(&Subject { token: &self.token(token), declaration, assumed: self.assumed(token) })
    }
}

pub(super) fn declared(unit: &Unit, token: u32) -> Declaration {
    let (line, marked) = shown(&unit.excerpt(token));
    let start = line[..marked.start].char_indices().rev().nth(REACH).map_or(0, |(at, _)| at);
    let end = line[marked.end..].char_indices().nth(REACH).map_or(line.len(), |(at, _)| marked.end + at);
    let dots = |cut: &str| if cut.trim().is_empty() { "" } else { "…" };
    let line = format!("{}{}{}", dots(&line[..start]), line[start..end].trim().replace('\t', " "), dots(&line[end..]));
    Declaration { token, place: unit.locate(token).to_string(), line }
}

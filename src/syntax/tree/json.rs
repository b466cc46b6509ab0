//! The tree as JSON, as `docs/formats.md` describes it. The nodes are one flat list, so that a
//! reader with a limit on nesting can take the deepest tree.

use std::io::{self, Write};

use serde::Serialize;

use super::{Comment, Expansion, Navigate, Origin};
use crate::engine::escape::decoded;
use crate::syntax::lexer::trivia;
use crate::syntax::source::Location;

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Place<'a> {
    file: &'a str,
    line: u32,
    column: u32,
}

impl<'a> From<&'a Location> for Place<'a> {
    fn from(location: &'a Location) -> Place<'a> {
        Place { file: &location.file, line: location.line, column: location.column }
    }
}

#[derive(Serialize)]
struct Text<'a> {
    text: &'a str,
    start: Place<'a>,
    end: Place<'a>,
    bytes: [usize; 2],
}

#[derive(Serialize)]
struct Name<'a> {
    name: &'a str,
    role: &'static str,
    declaration: Option<u32>,
}

#[derive(Serialize)]
struct Entry<'a> {
    id: u32,
    kind: &'static str,
    parent: Option<u32>,
    children: Vec<u32>,
    start: Place<'a>,
    end: Place<'a>,
    bytes: [usize; 2],
    file_bytes: Option<[usize; 2]>,
    tokens: Vec<std::borrow::Cow<'a, str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    names: Vec<Name<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    comments: Vec<Text<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    origins: Vec<Option<TokenOrigin>>,
}

#[derive(Serialize)]
struct TokenOrigin {
    spelled_at: Option<OwnedPlace>,
    expansions: Vec<Expanded>,
}

#[derive(Serialize)]
struct Expanded {
    r#macro: usize,
    called_at: Option<OwnedPlace>,
}

#[derive(Serialize)]
struct Defined<'a> {
    id: usize,
    name: &'a str,
    text: &'a str,
    at: Option<OwnedPlace>,
}

#[derive(Serialize)]
struct Included<'a> {
    file: &'a str,
    at: Place<'a>,
    is_system: bool,
}

#[derive(Serialize)]
struct Lines<'a> {
    start: Place<'a>,
    end: Place<'a>,
}

pub struct OwnedPlace(pub Location);

impl Serialize for OwnedPlace {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Place::from(&self.0).serialize(serializer)
    }
}

impl From<Origin<'_>> for TokenOrigin {
    fn from(origin: Origin<'_>) -> TokenOrigin {
        let expanded = |found: Expansion<'_>| Expanded {
            r#macro: found.definition.index(),
            called_at: found.called_at.map(OwnedPlace),
        };
        let expansions = origin.expansions().into_iter().map(expanded).collect();
        TokenOrigin { spelled_at: origin.spelled_at().map(OwnedPlace), expansions }
    }
}

/// What inference took an undeclared name for.
#[derive(Serialize)]
pub struct Guess<'a> {
    pub name: &'a str,
    pub is_type: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_macro: bool,
    pub basis: &'static str,
    pub at: OwnedPlace,
}

impl<'a> From<&'a Comment> for Text<'a> {
    fn from(comment: &'a Comment) -> Text<'a> {
        let (start, end) = ((&comment.start).into(), (&comment.end).into());
        Text { text: &comment.text, start, end, bytes: [comment.bytes.start, comment.bytes.end] }
    }
}

pub fn write<'t, N: Navigate<'t>>(
    root: N,
    guesses: impl Iterator<Item = Guess<'t>>,
    mut out: impl Write,
) -> io::Result<()> {
    let (unit, out) = (root.unit(), &mut out);
    let mut ids = vec![0; root.position() + 1];
    root.preorder().zip(0..).for_each(|(node, id)| ids[node.position()] = id);
    write!(out, "{{\"version\":{VERSION},\"file\":")?;
    serde_json::to_writer(&mut *out, &*unit.name)?;
    write!(out, ",\"standard\":\"{}\"", unit.dialect.standard)?;
    list(out, "nodes", root.preorder(), |out, node| entry(out, node, &ids))?;
    list(out, "comments", unit.comments(), |out, comment| serde_json::to_writer(out, &Text::from(&comment)))?;
    let directives = unit.directives().iter().map(|bytes| bytes.start as usize..bytes.end as usize);
    let pragmas =
        directives.filter(|bytes| trivia::split_directive(&unit.source().padded[bytes.clone()]).0 == b"pragma");
    list(out, "pragmas", pragmas, |out, lexed| {
        let text = decoded(unit.source().padded[lexed.clone()].trim_ascii_end());
        let bytes = unit.source().written_range(lexed);
        let (start, end) = (&unit.locate_written(bytes.start), &unit.locate_written(bytes.end));
        let pragma = Text { text: &text, start: start.into(), end: end.into(), bytes: [bytes.start, bytes.end] };
        serde_json::to_writer(out, &pragma)
    })?;
    list(out, "inferred", guesses, |out, guess| serde_json::to_writer(out, &guess))?;
    list(out, "skipped_includes", unit.skipped_includes.iter(), |out, name| serde_json::to_writer(out, name))?;
    list(out, "macros", unit.macros(), |out, defined| {
        let (text, at) = (&defined.text(), defined.location().map(OwnedPlace));
        serde_json::to_writer(out, &Defined { id: defined.index(), name: defined.name(), text, at })
    })?;
    list(out, "includes", unit.inclusions(), |out, include| {
        serde_json::to_writer(
            out,
            &Included { file: &include.file, at: (&include.at).into(), is_system: include.is_system },
        )
    })?;
    list(out, "skipped", unit.skipped(), |out, group| {
        serde_json::to_writer(out, &Lines { start: (&group.start).into(), end: (&group.end).into() })
    })?;
    out.write_all(b"}\n")
}

/// Writes a field that is a list, with an element on each line.
fn list<W: Write, T>(
    out: &mut W,
    field: &str,
    elements: impl Iterator<Item = T>,
    mut write: impl FnMut(&mut W, T) -> serde_json::Result<()>,
) -> io::Result<()> {
    write!(out, ",\n\"{field}\":[")?;
    for (index, element) in elements.enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        write(out, element)?;
    }
    out.write_all(b"]")
}

fn entry<'t, N: Navigate<'t>>(out: &mut impl Write, node: N, ids: &[u32]) -> serde_json::Result<()> {
    let (id, unit) = (|node: N| ids[node.position()], node.unit());
    let (span, bytes) = (unit.span(node.span()), unit.written_span(node.span()));
    let comments = if node.declares() { unit.comments_of(node.span()) } else { Vec::new() };
    let names = node.direct_names().map(|(name, role, declaration)| Name {
        name,
        role: role.name(),
        declaration: declaration.map(id),
    });
    let all_origins = || node.direct_tokens().flat_map(|token| Origin::all_of(unit, token));
    let origins = all_origins().any(Origin::is_expanded).then(all_origins).into_iter().flatten();
    let entry = Entry {
        origins: origins.map(|origin| origin.is_expanded().then(|| origin.into())).collect(),
        id: id(node),
        kind: node.kind_name(),
        parent: node.above().map(id),
        children: node.below().map(id).collect(),
        start: (&span.start).into(),
        end: (&span.end).into(),
        bytes: [bytes.start, bytes.end],
        file_bytes: span.bytes.map(|bytes| [bytes.start, bytes.end]),
        tokens: node.direct_tokens().flat_map(|token| unit.spellings(token)).map(decoded).collect(),
        names: names.collect(),
        comments: comments.iter().map(Text::from).collect(),
    };
    serde_json::to_writer(out, &entry)
}

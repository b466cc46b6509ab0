//! The tree as JSON, as `docs/formats.md` describes it. The nodes are one flat list, so that a
//! reader with a limit on nesting can take the deepest tree.

use std::io::{self, Write};

use serde::Serialize;

use crate::c::tree::{Expansion, Node, Origin, Tree};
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

struct OwnedPlace(Location);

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

#[derive(Serialize)]
struct Guess<'a> {
    name: &'a str,
    is_type: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_macro: bool,
    basis: &'static str,
    at: Place<'a>,
}

impl<'a> From<&'a crate::c::tree::Comment> for Text<'a> {
    fn from(comment: &'a crate::c::tree::Comment) -> Text<'a> {
        let (start, end) = ((&comment.start).into(), (&comment.end).into());
        Text { text: &comment.text, start, end, bytes: [comment.bytes.start, comment.bytes.end] }
    }
}

impl Tree {
    /// Writes the tree as JSON, one node at a time, in the format of `cforest parse --format json`.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let (unit, out) = (&self.unit, &mut out);
        let mut ids = vec![0; self.syntax.nodes.len()];
        self.root().descendants().zip(0..).for_each(|(node, id)| ids[node.index as usize] = id);
        write!(out, "{{\"version\":{VERSION},\"file\":")?;
        serde_json::to_writer(&mut *out, &*unit.name)?;
        write!(out, ",\"standard\":\"{}\"", unit.dialect.standard)?;
        list(out, "nodes", self.root().descendants(), |out, node| entry(out, node, &ids))?;
        list(out, "comments", self.comments(), |out, comment| serde_json::to_writer(out, &Text::from(&comment)))?;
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
        list(out, "inferred", self.inferred(), |out, inferred| {
            let (name, at) = (inferred.first.name(), &inferred.first.location());
            serde_json::to_writer(
                out,
                &Guess {
                    name,
                    is_type: inferred.is_type,
                    is_macro: inferred.is_macro,
                    basis: inferred.basis.name(),
                    at: at.into(),
                },
            )
        })?;
        list(out, "skipped_includes", self.skipped_includes().iter(), |out, name| serde_json::to_writer(out, name))?;
        list(out, "macros", self.macros(), |out, defined| {
            let (text, at) = (&defined.text(), defined.location().map(OwnedPlace));
            serde_json::to_writer(out, &Defined { id: defined.index(), name: defined.name(), text, at })
        })?;
        list(out, "includes", self.includes(), |out, include| {
            serde_json::to_writer(
                out,
                &Included { file: &include.file, at: (&include.at).into(), is_system: include.is_system },
            )
        })?;
        list(out, "skipped", self.skipped(), |out, group| {
            serde_json::to_writer(out, &Lines { start: (&group.start).into(), end: (&group.end).into() })
        })?;
        out.write_all(b"}\n")
    }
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

fn entry(out: &mut impl Write, node: Node<'_>, ids: &[u32]) -> serde_json::Result<()> {
    use crate::c::tree::NodeKind::*;
    let id = |node: Node<'_>| ids[node.index as usize];
    let (span, bytes, tree) = (node.tree.unit.span(node.tokens()), node.bytes(), node.tree);
    let declares = matches!(node.kind(), Declaration | FunctionDefinition | StructDeclaration | Enumerator);
    let comments = if declares { node.comments() } else { Vec::new() };
    let names = node.own_names().map(|name| Name {
        name: name.name(),
        role: name.role().name(),
        declaration: name.declaration().map(|declaration| id(declaration.node())),
    });
    let origins = node.origins().any(Origin::is_expanded).then(|| node.origins()).into_iter().flatten();
    let entry = Entry {
        origins: origins.map(|origin| origin.is_expanded().then(|| origin.into())).collect(),
        id: id(node),
        kind: node.kind().name(),
        parent: node.parent().map(id),
        children: node.children().map(id).collect(),
        start: (&span.start).into(),
        end: (&span.end).into(),
        bytes: [bytes.start, bytes.end],
        file_bytes: span.bytes.map(|bytes| [bytes.start, bytes.end]),
        tokens: node.own_tokens().flat_map(|token| tree.unit.spellings(token)).map(decoded).collect(),
        names: names.collect(),
        comments: comments.iter().map(Text::from).collect(),
    };
    serde_json::to_writer(out, &entry)
}

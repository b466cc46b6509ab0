//! Lists what a tree knows of its names: their roles, their types, and what was inferred about them.

use std::io::{self, Write};

use serde::Serialize;

use crate::c::tree::Tree;
use crate::c::types::Types;
use crate::engine::escape::printable;
use crate::syntax::tree::Role;
use crate::syntax::unit::{Basis, Taken, Unit};

/// Writes a line for each identifier, with its place, its role and the place of its declaration.
pub fn write_names(tree: &Tree, out: &mut impl Write) -> io::Result<()> {
    write_roles(
        &tree.unit,
        tree.names().map(|name| (name.token, name.role(), name.declaration().map(|it| it.token))),
        out,
    )
}

/// The same for the token, the role and the declaring token of each identifier.
pub(super) fn write_roles(
    unit: &Unit,
    names: impl Iterator<Item = (u32, Role, Option<u32>)>,
    out: &mut impl Write,
) -> io::Result<()> {
    // Places are found in source order, since that is quickest for a file that was preprocessed.
    let names: Vec<_> = names.map(|name| (name, unit.locate(name.0))).collect();
    for &((token, role, declaration), ref location) in &names {
        write!(out, "{location}\t{}\t{role}\t", printable(unit.tokens.names.bytes(unit.tokens.name(token))))?;
        match declaration.and_then(|declaration| names.binary_search_by_key(&declaration, |entry| entry.0.0).ok()) {
            Some(index) => writeln!(out, "{}", names[index].1)?,
            None => writeln!(out, "-")?,
        }
    }
    Ok(())
}

/// Writes a line for each declared name, with its place and its type in English and in C.
pub fn write_types(types: &Types<'_>, out: &mut impl Write) -> io::Result<()> {
    for declared in types.names() {
        let (english, c) = (declared.ty.english(), declared.ty.to_string());
        let [name, english, c] = [declared.name.name(), &english, &c].map(|text| printable(text.as_bytes()));
        writeln!(out, "{}\t{name}: {english}\t{c}", declared.name.location())?;
    }
    Ok(())
}

#[derive(Serialize)]
struct TypeLine<'a> {
    version: u32,
    name: &'a str,
    role: &'a str,
    scope: &'a str,
    english: &'a str,
    c: &'a str,
    nameable: bool,
    file: &'a str,
    line: u32,
    column: u32,
}

/// Writes each declared name with its type as JSON Lines.
pub fn write_types_json(types: &Types<'_>, out: &mut impl Write) -> io::Result<()> {
    for declared in types.names() {
        let at = declared.name.location();
        let line = TypeLine {
            version: 1,
            name: declared.name.name(),
            role: declared.name.role().name(),
            scope: declared.scope.name(),
            english: &declared.ty.english(),
            c: &declared.ty.to_string(),
            nameable: declared.ty.is_nameable(),
            file: &at.file,
            line: at.line,
            column: at.column,
        };
        serde_json::to_writer(&mut *out, &line)?;
        writeln!(out)?;
    }
    Ok(())
}

/// What `--infer-types` skipped, inferred and guessed, as lines of notes.
pub fn inferences(tree: &Tree) -> String {
    let names = |taken: Taken, basis: Basis| -> Vec<String> {
        let wanted = tree.unit.inference.assumptions.iter().filter(|it| (it.taken, it.basis) == (taken, basis));
        wanted.map(|it| tree.unit.tokens.names.spelling(tree.unit.tokens.name(it.token)).into()).collect()
    };
    if !tree.unit.inference.is_on {
        return String::new();
    }
    let lists = [
        ("found headers in", tree.include_folders().iter().map(|folder| folder.display().to_string()).collect()),
        ("skipped headers that were not found", tree.skipped_includes().to_vec()),
        ("skipped declarations that could not be read, in", unread_headers(tree)),
        ("inferred to be types", names(Taken::Type, Basis::Evidence)),
        ("known as the library's types", names(Taken::Type, Basis::Library)),
        ("guessed to be types", names(Taken::Type, Basis::Guess)),
        ("inferred to be macros", names(Taken::Macro, Basis::Evidence)),
        ("known as the library's macros", names(Taken::Macro, Basis::Library)),
        ("guessed to be macros", names(Taken::Macro, Basis::Guess)),
        ("guessed to be values", names(Taken::Value, Basis::Guess)),
    ];
    let said = lists.iter().filter(|(_, names)| !names.is_empty());
    let said = said.map(|(what, names)| format!("{what}: {}", printable(names.join(", ").as_bytes())));
    let skipped = tree.skipped_lines().filter(|lines| lines.0 > 0);
    let skipped = skipped.map(|(skipped, all)| format!("conditionals left out {skipped} of the file's {all} lines"));
    let alone = tree
        .unit
        .inference
        .is_read_by_glr_alone
        .then(|| "only `glr` can read this text, so no other engine was run".into());
    let notes = tree.warnings().map(|warning| warning.to_string()).chain(skipped).chain(said).chain(alone);
    notes.map(|note| format!("note: {note}\n")).collect()
}

/// The headers that have declarations which `--infer-types` could not read.
pub(super) fn unread_headers(tree: &Tree) -> Vec<String> {
    let mut headers: Vec<String> = tree.unread_declarations().map(|node| node.start().file.to_string()).collect();
    headers.sort_unstable();
    headers.dedup();
    headers
}

//! A report as JSON.

use std::io::{self, Write};

use serde::Serializer;
use serde::ser::SerializeMap;

use super::view::View;
use crate::engine::analysis::levels::Level;
use crate::tools::workbench::lazy::Lazy;

pub fn write(view: &View, out: &mut dyn Write) -> io::Result<()> {
    let mut serializer = serde_json::Serializer::new(&mut *out);
    let mut map = serializer.serialize_map(None)?;
    map.serialize_entry("version", &1)?;
    map.serialize_entry("level", view.shown.level.name())?;
    map.serialize_entry("weakest", &view.weakest.map(Level::name))?;
    map.serialize_entry("productions", &view.grammar().productions.len())?;
    map.serialize_entry("states", &view.shown.states().len())?;
    map.serialize_entry("conflicts", &view.shown.conflicts.len())?;
    map.serialize_entry("shift_reduce", &view.shown.counts.shift_reduce)?;
    map.serialize_entry("reduce_reduce", &view.shown.counts.reduce_reduce)?;
    // LR(0.5) comes last, so that the textbook's four keep their indexes.
    let mut levels = Vec::from_iter(&view.summaries);
    levels.sort_by_key(|summary| summary.level == Level::Lr05);
    map.serialize_entry("levels", &levels)?;
    map.serialize_entry("syntax", view.syntax().name())?;
    map.serialize_entry("abridged", &view.is_abridged)?;
    map.serialize_entry("conflict_list", &Lazy(|| view.conflicts()))?;
    map.serialize_entry("terminals", &view.grammar().terminals)?;
    map.serialize_entry("nonterminals", &Lazy(|| view.rules()))?;
    map.serialize_entry("production_list", &Lazy(|| view.productions()))?;
    map.serialize_entry("state_list", &Lazy(|| view.states()))?;
    map.end()?;
    writeln!(out)
}

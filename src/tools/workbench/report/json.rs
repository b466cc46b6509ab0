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
    map.serialize_entry("weakest", &view.weakest().map(Level::name))?;
    map.serialize_entry("productions", &view.grammar().productions.len())?;
    map.serialize_entry("states", &view.shown.automaton.states.len())?;
    map.serialize_entry("conflicts", &view.shown.conflicts.len())?;
    map.serialize_entry("levels", &view.summaries)?;
    map.serialize_entry("conflict_list", &Lazy(|| view.conflicts()))?;
    map.serialize_entry("terminals", &view.grammar().terminals)?;
    map.serialize_entry("nonterminals", &Lazy(|| view.rules()))?;
    map.serialize_entry("production_list", &Lazy(|| view.productions()))?;
    map.serialize_entry("state_list", &Lazy(|| view.states()))?;
    map.end()?;
    writeln!(out)
}

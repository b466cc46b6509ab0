//! The built-in grammars: which files make each, and which tables are made from them.
//!
//! The files of a family are read as one text, so that a production has the same number in every
//! table. A table uses the family's first so many files.

use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::exclusion::{self, Exclusion};
use crate::engine::automaton::states::Automaton;
use crate::engine::grammar::{Grammar, GrammarError};
use crate::syntax::token::TokenKind;

macro_rules! files {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../grammar/", $name)))),*] };
}

const GENERAL_FILES: &[(&str, &str)] =
    files!["c11.y", "dr444.y", "c23.y", "gnu.y", "c2y.y", "clang.y", "microsoft.y", "c89.y", "macros.y"];
const DETERMINISTIC_FILES: &[(&str, &str)] = files!["lr.y", "lr-c89.y"];
const BASE_NODES: &str = include_str!("../../grammar/c11.nodes");
const PRUNINGS: &str = include_str!("../../grammar/glr.prunings");
const MACRO_PRUNINGS: &str = include_str!("../../grammar/macros.prunings");
const CONFLICTS: &str = include_str!("../../grammar/lr.conflicts");

/// How one built-in table is made.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub name: &'static str,
    pub mode: Mode,
    /// The last file that it uses.
    pub through: &'static str,
    exclusions: &'static str,
}

pub const RECIPES: [Recipe; 8] = [
    Recipe { name: "glr-raw-iso", mode: Mode::General, through: "dr444.y", exclusions: "" },
    Recipe { name: "glr-raw", mode: Mode::General, through: "microsoft.y", exclusions: "" },
    Recipe { name: "glr", mode: Mode::General, through: "microsoft.y", exclusions: PRUNINGS },
    Recipe { name: "glr-raw-c89", mode: Mode::General, through: "c89.y", exclusions: "" },
    Recipe { name: "glr-c89", mode: Mode::General, through: "c89.y", exclusions: PRUNINGS },
    Recipe { name: "macros", mode: Mode::General, through: "macros.y", exclusions: MACRO_PRUNINGS },
    Recipe { name: "lr", mode: Mode::Deterministic, through: "lr.y", exclusions: CONFLICTS },
    Recipe { name: "lr-c89", mode: Mode::Deterministic, through: "lr-c89.y", exclusions: CONFLICTS },
];

/// A base grammar with all of its overlays.
#[derive(Clone, Debug)]
pub struct Family {
    pub grammar: Grammar,
    /// Each file with the offset where it ends in the joined text.
    ends: Vec<(&'static str, usize)>,
}

/// The text of the files up to `through`, as one grammar.
pub fn joined_text(mode: Mode, through: &str) -> String {
    let mut text = String::new();
    for &(name, file) in files(mode) {
        text += if text.is_empty() { file } else { file.split_once("\n%%\n").map_or(file, |(_, rules)| rules) };
        if name == through {
            break;
        }
    }
    text
}

fn files(mode: Mode) -> &'static [(&'static str, &'static str)] {
    match mode {
        Mode::General => GENERAL_FILES,
        Mode::Deterministic => DETERMINISTIC_FILES,
    }
}

impl Family {
    pub fn read(mode: Mode) -> Result<Family, GrammarError> {
        let fail = |message: String| GrammarError::new(message, 0);
        let ends: Vec<_> = files(mode).iter().map(|&(name, _)| (name, joined_text(mode, name).len())).collect();
        let known = TokenKind::ALL.map(TokenKind::name);
        let mut grammar = Grammar::read(&joined_text(mode, ""), &known)?;
        if let Some(unknown) = grammar.terminals.get(known.len()) {
            return Err(fail(format!("the lexer has no token '{unknown}'")));
        }
        if mode == Mode::General {
            grammar.assign_actions(BASE_NODES, ends[0].1).map_err(|error| fail(format!("c11.nodes: {error}")))?;
        }
        grammar.silence_units();
        Ok(Family { grammar, ends })
    }

    pub fn automaton(&self, recipe: &Recipe) -> Result<Automaton, GrammarError> {
        let active = self.active(recipe);
        Automaton::new(&self.grammar, |index| active[usize::from(index)])
    }

    /// For each production, whether the recipe's files have it.
    pub fn active(&self, recipe: &Recipe) -> Vec<bool> {
        let end = self.ends.iter().find(|(name, _)| *name == recipe.through).map_or(0, |&(_, end)| end);
        self.grammar.productions.iter().map(|production| production.offset < end).collect()
    }

    pub fn exclusions(&self, recipe: &Recipe) -> Result<Vec<Exclusion>, GrammarError> {
        exclusion::read(recipe.exclusions, &self.grammar).map_err(|message| GrammarError::new(message, 0))
    }
}

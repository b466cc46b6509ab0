//! Writes a table as binary files, and the Rust that includes them.

use std::path::Path;
use std::{env, fs, io};

use crate::c::catalog::Recipe;
use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::states::{Automaton, State};
use crate::engine::automaton::table::Table;
use crate::engine::grammar::{Grammar, Symbol};

pub fn write(
    out: &Path,
    recipe: &Recipe,
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
) -> io::Result<String> {
    let big_endian = env::var("CARGO_CFG_TARGET_ENDIAN").is_ok_and(|order| order == "big");
    let mut fields = format!("states: {}, rows: {},", table.states, table.rows);
    let mut add = |field: &str, width: usize, words: Vec<u32>| {
        let file = format!("{}.{field}", recipe.name);
        let mut bytes = Vec::new();
        for word in words {
            let (big, little) = (word.to_be_bytes(), word.to_le_bytes());
            bytes.extend(if big_endian { &big[4 - width..] } else { &little[..width] });
        }
        fields += &format!("{field}: words!({file:?}),");
        fs::write(out.join(file), bytes)
    };
    for (field, words) in
        [("actions", &table.actions), ("choices", &table.choices), ("tail_offsets", &table.tail_offsets)]
    {
        add(field, 4, words.to_vec())?;
    }
    for (field, halves) in [
        ("gotos", &table.gotos),
        ("chains", &table.chains),
        ("symbols", &table.symbols),
        ("ranks", &table.ranks),
        ("lengths", &table.lengths),
        ("silent", &table.silent),
        ("tails", &table.tails),
        ("empties", &table.empties),
    ] {
        add(field, 2, halves.iter().map(|&half| u32::from(half)).collect())?;
    }
    let note = match recipe.mode {
        Mode::General => checkpoint,
        Mode::Deterministic => extension,
    };
    let notes: String = automaton.states.iter().map(|state| format!("Note::{},", note(grammar, state))).collect();
    let name = recipe.name.to_uppercase().replace('-', "_");
    Ok(format!(
        "pub static {name}: LazyLock<Tables> = LazyLock::new(|| Tables {{ table: Table {{ {fields} }}, notes: &[{notes}] }});\n"
    ))
}

/// What a rule that needs no scope can check on entering a state of a general table.
fn checkpoint(grammar: &Grammar, state: &State) -> &'static str {
    let is_list = |name: &str| matches!(name, "declaration_specifiers" | "specifier_qualifier_list");
    let mut kernel = state.items.iter().filter(|item| item.dot > 0).map(|item| {
        let production = &grammar.productions[usize::from(item.production)];
        (grammar.name(Symbol::Nonterminal(production.lhs)), production.rhs.get(usize::from(item.dot)))
    });
    match state.incoming.map(|symbol| grammar.name(symbol)) {
        Some(name) if is_list(name) && kernel.clone().all(|(lhs, _)| !is_list(lhs)) => "WholeSpecifiers",
        Some("declarator")
            if kernel.any(|(_, next)| next.is_some_and(|&next| grammar.name(next) == "declaration_list")) =>
        {
            "BeforeDeclarationList"
        }
        _ => "None",
    }
}

/// The dialect that a parser has committed to in a state of a deterministic table.
fn extension(grammar: &Grammar, state: &State) -> &'static str {
    let kernel = || state.items.iter().filter(|item| item.dot > 0);
    let all = |mark: &str| kernel().all(|item| grammar.productions[usize::from(item.production)].action.contains(mark));
    match state.incoming {
        Some(_) if all("@gnu") => "Gnu",
        Some(_) if all("@c23") => "C23",
        _ => "None",
    }
}

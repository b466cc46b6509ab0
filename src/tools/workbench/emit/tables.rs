//! The tables that both kinds of emitted parser have.

use super::writer::Writer;
use crate::engine::automaton::packed::Packed;
use crate::engine::grammar::Grammar;

pub fn write(out: &mut Writer<'_>, grammar: &Grammar, table: &Packed) {
    out.define("YYNTOKENS", grammar.terminals.len());
    out.define("YYNSTATES", table.states());
    out.line("\n/* Two sparse matrices: the actions by state and token, and the gotos by nonterminal and state. An entry is at");
    out.line("   bases[row] + column if the check there is the column. Else, or if the base is 0, it is the row's default. */");
    for (name, comb) in [("yyaction", &table.actions), ("yygoto", &table.gotos)] {
        for (part, numbers) in
            [("bases", &comb.bases), ("defaults", &comb.defaults), ("checks", &comb.checks), ("values", &comb.values)]
        {
            out.numbers(&format!("{name}_{part}"), numbers.iter().copied());
        }
    }
    out.line(concat!("\n", include_str!("c/comb.c")));
}

/// For each production, its nonterminal and how many symbols it has.
pub fn write_productions(out: &mut Writer<'_>, grammar: &Grammar) {
    out.numbers("yyheads", grammar.productions.iter().map(|production| production.lhs));
    out.numbers("yylengths", grammar.productions.iter().map(|production| production.rhs.len()));
}

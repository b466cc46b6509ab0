//! The parser of a literate grammar, in C.

use std::ops::Range;

use super::tables;
use super::writer::{Replacement, Writer};
use crate::engine::grammar::{Grammar, GrammarError, Production, Symbol};
use crate::engine::yacc::definition::Definition;
use crate::tools::workbench::code::{Bare, run};
use crate::tools::workbench::literate::driver::MAX_DEPTH;
use crate::tools::workbench::literate::grammar::{Program, Type};
use crate::tools::workbench::literate::machine::Machine;
use crate::tools::workbench::literate::markdown::Listing;
use crate::tools::workbench::literate::scanner::{IN, OUT};

pub struct Emitter<'a> {
    pub definition: &'a Definition,
    pub program: &'a Program,
    pub machine: &'a Machine,
    /// The parser's function is `parse_` and this.
    pub name: &'a str,
}

impl Emitter<'_> {
    pub fn interface(&self, out: &mut Writer<'_>) {
        let guard = format!("CFOREST_PARSE_{}_H", self.name);
        out.line(format_args!("#ifndef {guard}\n#define {guard}\n\n{}", include_str!("c/tokens.h")));
        section(out, &self.program.sections.header);
        out.line("\n/* Parses a text, and runs the actions. It returns the value of the start symbol in memory from malloc, or null");
        out.line("   if that has no type or the parse fails. `config` and `trace` may be null. */");
        out.line(format_args!(
            "void *parse_{} (const char *text, size_t length, struct token_config *config, FILE *trace);",
            self.name
        ));
        out.line("\n#endif");
    }

    pub fn parser(&self, out: &mut Writer<'_>) -> Result<(), GrammarError> {
        // A macro such as _GNU_SOURCE must come before the first header.
        let code = &self.program.sections.code;
        let is_feature = |line: &&str| line.trim().is_empty() || line.starts_with("#define _");
        let features: usize = code.text.split_inclusive('\n').take_while(is_feature).map(str::len).sum();
        stretch(out, code, 0..features);
        self.interface(out);
        stretch(out, code, features..code.text.len());
        out.line("\n#include <limits.h>\n#include <stdint.h>\n#include <stdlib.h>\n#include <string.h>\n");
        out.line(format_args!("#ifndef YYMAXDEPTH\n# define YYMAXDEPTH {MAX_DEPTH}\n#endif"));
        out.define("YYCF_PARSE", format_args!("parse_{}", self.name));
        self.tables(out);
        self.values(out);
        out.line(concat!(include_str!("c/scanner.c"), "\n", include_str!("c/stack.c")));
        self.actions(out)?;
        out.line(include_str!("c/layout.c"));
        Ok(())
    }

    fn tables(&self, out: &mut Writer<'_>) {
        let (grammar, Machine { deterministic, layouts, rivals, used }) = (&self.definition.grammar, self.machine);
        let (known, productions) = (&self.program.known, 0..grammar.productions.len() as u16);
        out.define("YYCF_SHIFTS_IN", u8::from(used.contains(IN)));
        out.define("YYCF_SHIFTS_OUT", u8::from(used.contains(OUT)));
        out.define("YYCF_LONGEST_NAME", grammar.terminals.iter().map(String::len).max().unwrap_or(0));
        tables::write(out, grammar, &deterministic.table);
        tables::write_productions(out, grammar);
        out.numbers(
            "yyends_line",
            productions.clone().map(|it| self.definition.line_enders.binary_search(&it).is_ok()),
        );
        out.strings("yyproductions", productions.map(|production| grammar.show(production, None)));
        out.strings("yynames", grammar.terminals.iter().chain(&grammar.nonterminals));
        out.line("\n/* The words and marks of the grammar, and for each byte the first that does not start with a lower one. */");
        out.strings("yyknown", known.iter().map(|known| &known.text));
        out.numbers("yyknown_lengths", known.iter().map(|known| known.text.len()));
        out.numbers("yyknown_is_mark", known.iter().map(|known| known.is_mark));
        out.numbers(
            "yyknown_from",
            (0..=256).map(|byte| known.partition_point(|known| u16::from(known.text.as_bytes()[0]) < byte)),
        );
        out.line("\n/* By state: whether a line-like symbol can start there, and whether one leads there; how many symbols its items");
        out.line("   have before the dot; and that number for an item that needs no more input, with the reduction to finish it. */");
        out.numbers("yystarts_line", layouts.iter().map(|layout| layout.starts_line));
        out.numbers("yyis_line_like", layouts.iter().map(|layout| layout.is_line_like));
        out.numbers("yyshortest_prefixes", layouts.iter().map(|layout| layout.shortest_prefix));
        out.numbers("yylongest_prefixes", layouts.iter().map(|layout| layout.longest_prefix));
        out.numbers("yycloser_prefixes", layouts.iter().map(|layout| layout.closer.unwrap_or_default().0));
        out.numbers("yyclosers", layouts.iter().map(|layout| layout.closer.unwrap_or_default().1));
        out.line("\n/* The reductions that the layout may call for in place of a shift, and where those of each state start. */");
        let states: Vec<u16> = rivals.keys().map(|&(state, _)| state).collect();
        out.numbers(
            "yyrivals_from",
            (0..=layouts.len() as u16).map(|state| states.partition_point(|&other| other < state)),
        );
        out.numbers("yyrival_tokens", rivals.keys().map(|&(_, token)| token));
        out.numbers("yyrival_productions", rivals.values().map(|rival| rival.production));
        out.numbers("yyrival_shift_extends_top", rivals.values().map(|rival| rival.shift_extends_top));
    }

    /// How values are made and freed. That of a nonterminal is a pointer, to memory of its own unless its type is one.
    fn values(&self, out: &mut Writer<'_>) {
        let symbols = self.program.types.iter().zip(self.definition.tokens.len()..).skip(1);
        let typed: Vec<(&Type, usize)> =
            symbols.filter_map(|(value, symbol)| Some((value.as_ref()?, symbol))).collect();
        let names = std::collections::BTreeSet::from_iter(typed.iter().map(|(value, _)| &value.name));
        out.line("\nunion yyvalue\n{\n  struct token yytoken;");
        names.iter().for_each(|name| out.line(format_args!("  struct {name} *yy_{name};")));
        out.line("};\n\nstatic int yynew_value (int yysymbol, union yyvalue *yyvalue)\n{\n  (void) yyvalue;\n  switch (yysymbol)\n    {");
        for (Type { name, .. }, symbol) in typed.iter().filter(|(value, _)| !value.is_pointer) {
            let new = format!("(struct {name} *) calloc (1, sizeof (struct {name}))");
            out.line(format_args!("    case {symbol}: return (yyvalue->yy_{name} = {new}) != NULL;"));
        }
        out.line("    default: return 1;\n    }\n}\n");
        out.line("static void yyfree_value (int yysymbol, union yyvalue *yyvalue)\n{\n  (void) yyvalue;\n  switch (yysymbol)\n    {");
        for (Type { name, .. }, symbol) in &typed {
            out.line(format_args!(
                "    case {symbol}: if (yyvalue->yy_{name}) free_{name} (yyvalue->yy_{name}); break;"
            ));
        }
        out.line("    default: break;\n    }\n}\n\nstatic void *yytake_result (union yyvalue *yyvalue)\n{");
        match &self.program.types[1] {
            None => out.line("  (void) yyvalue;\n  return NULL;"),
            Some(Type { name, is_pointer: false }) => out.line(format_args!("  return yyvalue->yy_{name};")),
            Some(Type { name, is_pointer: true }) => {
                out.line(format_args!("  struct {name} **yyresult = (struct {name} **) malloc (sizeof *yyresult);"));
                out.line(format_args!("  if (yyresult)\n    *yyresult = yyvalue->yy_{name};\n  else"));
                out.line(format_args!(
                    "    yyfree_value ({}, yyvalue);\n  return yyresult;",
                    self.definition.tokens.len() + 1
                ));
            }
        }
        out.line("}\n");
    }

    fn actions(&self, out: &mut Writer<'_>) -> Result<(), GrammarError> {
        let listing = &self.program.sections.grammar;
        out.line("/* yybody[N] is the frame of a production's symbol N. */");
        out.line("static void yyrun_action (int yyproduction, struct yyframe *yybody, struct token_config *config, union yyvalue *yyhead)\n{");
        section(out, &self.program.sections.reduce);
        out.line("  (void) yybody, (void) config, (void) yyhead;\n  switch (yyproduction)\n    {");
        for (number, (production, action)) in
            self.definition.grammar.productions.iter().zip(&self.program.actions).enumerate()
        {
            let Some(code) = action else { continue };
            let translated = self.translate(production, code);
            let (replacements, mut clearings) =
                translated.map_err(|error| GrammarError { offset: listing.source(error.offset), ..error })?;
            out.line(format_args!("    case {number}:"));
            out.listing(
                &listing.text,
                code,
                &|offset| listing.source(offset),
                ["      do {", "} while (0);"],
                &replacements,
            );
            clearings.sort();
            clearings.dedup();
            clearings.iter().for_each(|clearing| out.line(format_args!("      {clearing}")));
            out.line("      break;");
        }
        out.line("    default:\n      break;\n    }\n}\n");
        Ok(())
    }

    /// What each `$N` stands for, and the statements that clear the values which `$<N` moves out.
    fn translate(
        &self,
        production: &Production,
        code: &Range<usize>,
    ) -> Result<(Vec<Replacement>, Vec<String>), GrammarError> {
        let (text, grammar) = (&self.program.sections.grammar.text[..code.end], &self.definition.grammar);
        let (mut replacements, mut clearings) = (Vec::new(), Vec::new());
        for start in Bare::new(text, code.start).filter(|&at| text.as_bytes()[at] == b'$') {
            let from = start + if text[start..].starts_with("$<") { 2 } else { 1 };
            let digits = from + run(&text[from..], |next| next.is_ascii_alphabetic());
            let end = digits + run(&text[digits..], |next| next.is_ascii_digit());
            let fail = |why: &str| GrammarError::new(format!("`{}` {why}", &text[start..end]), start);
            let position = choose(grammar, production, &text[from..digits], &text[digits..end]).map_err(fail)?;
            let (symbol, slot) = match position {
                0 => (Symbol::Nonterminal(production.lhs), "yyhead->".into()),
                _ => (production.rhs[position - 1], format!("yybody[{position}].value.")),
            };
            let Symbol::Nonterminal(rule) = symbol else {
                replacements.push((start..end, format!("({slot}yytoken)")));
                continue;
            };
            let Some(Type { name, is_pointer }) = &self.program.types[usize::from(rule)] else {
                return Err(fail(&format!("has no value, since `{}` has no type", grammar.name(symbol))));
            };
            replacements.push((start..end, format!("({}{slot}yy_{name})", if *is_pointer { "" } else { "*" })));
            if from == start + 2 && position > 0 {
                let clear_structure = || format!("memset ({slot}yy_{name}, 0, sizeof (struct {name}));");
                clearings.push(if *is_pointer { format!("{slot}yy_{name} = NULL;") } else { clear_structure() });
            }
        }
        Ok((replacements, clearings))
    }
}

/// The position that the letters and the digits after a `$` name. Letters name the shortest symbol that has them in that
/// order, and digits after them say which of its occurrences is meant.
fn choose(grammar: &Grammar, production: &Production, letters: &str, digits: &str) -> Result<usize, &'static str> {
    let (number, too_high) = (digits.parse::<usize>().ok(), "is past the end of the production");
    if letters.is_empty() && digits.is_empty() {
        return Err("must be followed by the number of a symbol, or by letters of its name; the head is `$0`");
    } else if letters.is_empty() {
        return number.filter(|&number| number <= production.rhs.len()).ok_or(too_high);
    }
    let has_letters = |symbol: &Symbol| {
        let mut name = grammar.name(*symbol).chars();
        letters.chars().all(|letter| name.any(|next| next == letter))
    };
    let fitting: Vec<Symbol> = production.rhs.iter().copied().filter(has_letters).collect();
    let length = |&symbol: &Symbol| grammar.name(symbol).len();
    let shortest = fitting.iter().copied().min_by_key(length).ok_or("fits no symbol of the production")?;
    if fitting.iter().any(|other| *other != shortest && length(other) == length(&shortest)) {
        return Err("fits two symbols of the production");
    }
    let occurrence = if digits.is_empty() { 0 } else { number.ok_or(too_high)?.saturating_sub(1) };
    (1..=production.rhs.len())
        .filter(|position| production.rhs[position - 1] == shortest)
        .nth(occurrence)
        .ok_or(too_high)
}

fn section(out: &mut Writer<'_>, listing: &Listing) {
    stretch(out, listing, 0..listing.text.len());
}

/// Copies whole lines.
fn stretch(out: &mut Writer<'_>, listing: &Listing, lines: Range<usize>) {
    if !lines.is_empty() {
        out.listing(&listing.text, &(lines.start..lines.end - 1), &|offset| listing.source(offset), ["", ""], &[]);
    }
}

//! The parser's own file. Its parts come in Bison's order, since the user's code may rely on what is before it.

use super::style::{Style, parameters};
use super::{actions, interface};
use crate::engine::grammar::{Grammar, GrammarError, Symbol};
use crate::engine::yacc::deterministic::Deterministic;
use crate::tools::workbench::code::is_identifier;
use crate::tools::workbench::emit::tables;
use crate::tools::workbench::emit::writer::{Writer, literal};
use crate::tools::workbench::yacc::file::{END, ERROR, Entry, Hook, UNDEFINED};
use crate::tools::workbench::yacc::scanner::unescape;

/// A token with a higher number is found by a `switch`, and not in an array.
const MAX_NEAR_CODE: u32 = 20_000;
/// Headers that are sure to declare neither `yylex` nor `yyerror`.
const STANDARD_HEADERS: [&str; 8] =
    ["<std", "<assert.h>", "<ctype.h>", "<errno.h>", "<limits.h>", "<math.h>", "<string.h>", "<unistd.h>"];

pub struct Emitter<'a> {
    pub style: &'a Style<'a>,
    pub grammar: &'a Grammar,
    pub deterministic: &'a Deterministic,
}

impl Emitter<'_> {
    /// `header` is the name that the guard of the interface is made from.
    pub fn write(&self, out: &mut Writer<'_>, header: &str) -> Result<(), GrammarError> {
        let (style, settings) = (self.style, self.style.settings);
        out.line("\n/* Programs test these for what their grammars may use. */");
        out.line("#define YYBISON 30802\n#define YYBISON_VERSION \"3.8.2\"\n#define YYPUSH 0\n#define YYPULL 1");
        out.define("YYPURE", if settings.value("api.pure") == Some("full") { 2 } else { u8::from(style.is_pure) });
        style.codes("top").for_each(|code| out.code(code, ["", ""], &[]));
        self.write_renamings(out);
        settings.prologues[0].iter().for_each(|code| out.code(code, ["", ""], &[]));
        interface::write(out, style, header)?;
        self.write_kinds(out);
        settings.prologues[1].iter().chain(style.codes("")).for_each(|code| out.code(code, ["", ""], &[]));
        self.write_switches(out);
        self.write_calls(out)?;
        out.skeleton(include_str!("../c/support.c"), |out, part| self.write_part(out, part))?;
        if style.messages != "simple" {
            out.line(concat!("\n", include_str!("../c/messages.c")));
        }
        out.skeleton(include_str!("../c/yyparse.c"), |out, part| self.write_part(out, part))?;
        settings.epilogue.iter().for_each(|code| out.code(code, ["", ""], &[]));
        Ok(())
    }

    /// The symbols with their kinds.
    fn symbols(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.style.program.order.iter().map(|&symbol| &self.style.program.symbols[symbol]).enumerate()
    }

    fn write_renamings(&self, out: &mut Writer<'_>) {
        let style = self.style;
        if style.api_prefix != "yy" {
            let types = ["STYPE"].into_iter().chain(style.has_locations.then_some("LTYPE"));
            types.for_each(|name| out.define(&format!("YY{name}"), style.upper(name)));
        }
        if style.name_prefix != "yy" {
            let globals =
                ["lval", "char"].into_iter().chain(style.has_locations.then_some("lloc")).filter(|_| !style.is_pure);
            for name in ["parse", "lex", "error", "debug", "nerrs"].into_iter().chain(globals) {
                out.define(&format!("yy{name}"), format_args!("{}{name}", style.name_prefix));
            }
        }
    }

    fn write_kinds(&self, out: &mut Writer<'_>) {
        let prefix = self.style.settings.value("api.symbol.prefix").unwrap_or("YYSYMBOL_");
        out.line(format_args!("\ntypedef enum yysymbol_kind_t\n{{\n  {prefix}YYEMPTY = -2,"));
        for (kind, entry) in self.symbols() {
            let name = match kind {
                END => "YYEOF",
                ERROR => "YYerror",
                UNDEFINED => "YYUNDEF",
                _ if kind == self.grammar.terminals.len() => "YYACCEPT",
                _ if is_identifier(&entry.name) => &entry.name,
                _ => continue,
            };
            out.line(format_args!("  {prefix}{name} = {kind},"));
        }
        out.line(format_args!("  YYCF_SYMBOLS = {}\n}} yysymbol_kind_t;", self.style.program.order.len()));
    }

    /// The macros that choose among the parts of the skeleton.
    fn write_switches(&self, out: &mut Writer<'_>) {
        let (style, code) = (self.style, |symbol: usize| self.style.program.symbols[symbol].code.unwrap_or(0));
        out.line("");
        for (name, is_on) in [
            ("PURE", style.is_pure),
            ("LOCATIONS", style.has_locations),
            ("LAC", style.settings.value("parse.lac") == Some("full")),
            ("CONTEXT", style.messages != "simple"),
            ("CUSTOM_MESSAGES", style.messages == "custom"),
            ("NAMES", style.messages != "simple" || style.settings.is_on("%token-table")),
            ("NAMES_ARE_BARE", self.has_bare_names()),
        ] {
            out.define(&format!("YYCF_{name}"), u8::from(is_on));
        }
        out.define("YYMAXUTOK", self.symbols().filter_map(|(_, entry)| entry.code).max().unwrap_or(0));
        out.define("YYCF_ERROR_CODE", code(ERROR));
        out.define("YYCF_UNDEFINED_CODE", code(UNDEFINED));
        let (trivial, debug) = (style.upper("LTYPE_IS_TRIVIAL"), style.upper("DEBUG"));
        out.line(format_args!("#if defined {trivial} && {trivial}\n# define YYCF_LOCATION_IS_TRIVIAL 1"));
        out.line("#else\n# define YYCF_LOCATION_IS_TRIVIAL 0\n#endif");
        if debug != "YYDEBUG" {
            out.line(format_args!("#undef YYDEBUG\n#define YYDEBUG {debug}"));
        }
    }

    /// How the parser is called, and how it calls `yylex` and `yyerror`.
    fn write_calls(&self, out: &mut Writer<'_>) -> Result<(), GrammarError> {
        type Parameter = (String, String);
        let (style, text) = (self.style, out.source.text);
        let own = parameters(text, &style.settings.parse_parameters)?;
        let each = |format: fn(&Parameter) -> String| own.iter().map(format).collect::<String>();
        out.define("YYCF_PARAMETERS", interface::parameter_list(text, style)?);
        out.define("YYCF_MORE_PARAMETERS", each(|(declaration, _)| format!(", {declaration}")));
        out.define("YYCF_MORE_ARGUMENTS", each(|(_, name)| format!(", {name}")));
        out.define("YYCF_USE_PARAMETERS", each(|(_, name)| format!("(void) {name}, ")) + "(void) 0");

        let given =
            |is_given: bool, declaration: &str, argument: &str| is_given.then(|| (declaration.into(), argument.into()));
        let location = given(style.is_pure && style.has_locations, "YYLTYPE *", "&yylloc");
        let of_yylex = given(style.is_pure, "YYSTYPE *", "&yylval").into_iter().chain(location.clone());
        let of_yylex: Vec<Parameter> = of_yylex.chain(parameters(text, &style.settings.lex_parameters)?).collect();
        // Under a plain `api.pure`, Bison passes the location only if there are other parameters too.
        let location = location.filter(|_| style.settings.value("api.pure") == Some("full") || !own.is_empty());
        let of_yyerror: Vec<Parameter> =
            location.into_iter().chain(own).chain(given(true, "const char *", "Message")).collect();
        let list = |all: &[Parameter], part: fn(&Parameter) -> &str| Vec::from_iter(all.iter().map(part)).join(", ");
        out.define("YYCF_LEX", format_args!("yylex ({})", list(&of_yylex, |it| &it.1)));
        out.define("YYCF_REPORT(Message)", format_args!("yyerror ({})", list(&of_yyerror, |it| &it.1)));

        // Their types vary among programs, so they are declared only if the grammar cannot have declared them.
        let mut included = text.lines().filter_map(|line| line.split_once('#')?.1.trim_start().strip_prefix("include"));
        let is_alone = included.all(|name| STANDARD_HEADERS.iter().any(|known| name.trim_start().starts_with(known)));
        let settings = style.settings;
        let codes = settings
            .prologues
            .iter()
            .flatten()
            .chain(settings.codes.iter().map(|(_, code)| code))
            .chain(&settings.epilogue);
        for (result, name, all) in [("int", "lex", &of_yylex), ("void", "error", &of_yyerror)] {
            let names = [format!("yy{name}"), format!("{}{name}", style.name_prefix)];
            if is_alone && !codes.clone().any(|code| names.iter().any(|name| text[code.clone()].contains(name))) {
                out.line(format_args!(
                    "{result} yy{name} ({});",
                    if all.is_empty() { "void".into() } else { list(all, |it| &it.0) }
                ));
            }
        }
        Ok(())
    }

    fn write_part(&self, out: &mut Writer<'_>, part: &str) -> Result<(), GrammarError> {
        match part {
            "tables" => self.write_tables(out),
            "far" => {
                let far = self
                    .symbols()
                    .filter_map(|(kind, entry)| Some((kind, entry.code.filter(|&code| code > MAX_NEAR_CODE)?)));
                far.for_each(|(kind, code)| out.line(format_args!("    case {code}: return {kind};")));
            }
            "names" => {
                let names: Vec<Vec<u8>> = self.symbols().map(|(kind, entry)| self.name(out, kind, entry)).collect();
                out.strings("yytname", names);
            }
            "translated" if self.has_bare_names() && self.symbols().any(|(_, entry)| entry.is_translated) => {
                for (kind, entry) in self.symbols().filter(|&(kind, entry)| entry.is_translated || kind <= UNDEFINED) {
                    out.line(format_args!("    case {kind}: return _({});", literal(&self.name(out, kind, entry))));
                }
            }
            "pre-printer" | "post-printer" => self.style.codes(part).for_each(|code| out.code(code, ["", ""], &[])),
            "printers" => actions::write_hooks(out, self.style, Hook::Printer)?,
            "destructors" => actions::write_hooks(out, self.style, Hook::Destructor)?,
            "initial" => actions::write_initial(out, self.style)?,
            "actions" => actions::write_cases(out, self.style, self.grammar)?,
            "gotos" => (1..self.grammar.nonterminals.len())
                .for_each(|rule| out.line(format_args!(" yyreduced_{rule}: YYCF_ENTER ({rule});"))),
            _ => {}
        }
        Ok(())
    }

    fn write_tables(&self, out: &mut Writer<'_>) {
        let (grammar, Deterministic { automaton, table, .. }) = (self.grammar, self.deterministic);
        tables::write(out, grammar, table);
        let mut kinds = Vec::new();
        for (kind, entry) in self.symbols() {
            if let Some(code) = entry.code.filter(|&code| code <= MAX_NEAR_CODE).map(|code| code as usize) {
                kinds.resize(kinds.len().max(code + 1), UNDEFINED);
                kinds[code] = kind;
            }
        }
        out.line("/* The symbol of each token that yylex returns, and the symbol that leads to each state. */");
        out.numbers("yytranslate", kinds);
        let incoming = automaton.states[..table.states()].iter().map(|state| match state.incoming {
            Some(Symbol::Terminal(terminal)) => usize::from(terminal),
            Some(Symbol::Nonterminal(rule)) => grammar.terminals.len() + usize::from(rule),
            None => 0,
        });
        out.numbers("yystos", incoming);
        out.line("#if YYCF_LAC");
        tables::write_productions(out, grammar);
        out.line("#endif\n#if YYDEBUG");
        let source = out.source;
        out.numbers("yylines", grammar.productions.iter().map(|production| source.line(production.offset)));
        out.line("#endif");
    }

    fn has_bare_names(&self) -> bool {
        ["detailed", "custom"].contains(&self.style.messages)
    }

    /// A symbol's entry in `yytname`.
    fn name(&self, out: &Writer<'_>, kind: usize, entry: &Entry) -> Vec<u8> {
        let name = match (kind, entry.alias.as_deref().unwrap_or(&entry.name)) {
            (END, "$end") => "\"end of file\"",
            (UNDEFINED, "$undefined") => "\"invalid token\"",
            (_, name) => name,
        };
        match name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).filter(|_| self.has_bare_names()) {
            Some(inside) if inside.contains('\\') => unescape(inside).unwrap_or_else(|| out.source.bytes(inside)),
            inside => out.source.bytes(inside.unwrap_or(name)),
        }
    }
}

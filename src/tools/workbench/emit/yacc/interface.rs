//! What a scanner and a caller need of a parser: the header, which the parser's own file has too.

use std::collections::HashSet;

use super::style::{Style, Values, parameters};
use crate::engine::grammar::GrammarError;
use crate::tools::workbench::code::is_identifier;
use crate::tools::workbench::emit::writer::{Writer, as_identifier};
use crate::tools::workbench::yacc::file::{Class, END, ERROR, UNDEFINED};

/// `file` is the name that the guard is made from.
pub fn write(out: &mut Writer<'_>, style: &Style<'_>, file: &str) -> Result<(), GrammarError> {
    let guard = as_identifier(&format!("YY_{}_{file}_INCLUDED", style.name_prefix)).to_uppercase();
    let (debug, prefix) = (style.upper("DEBUG"), style.name_prefix);
    out.line(format_args!("\n#ifndef {guard}\n#define {guard}\n"));
    if debug != "YYDEBUG" {
        out.line(format_args!("#if !defined {debug} && defined YYDEBUG\n# if YYDEBUG\n#  define {debug} 1\n# else\n#  define {debug} 0\n# endif\n#endif"));
    }
    out.line(format_args!(
        "#ifndef {debug}\n# define {debug} {}\n#endif",
        u8::from(style.settings.is_on("parse.trace"))
    ));
    out.line(format_args!("extern int {prefix}debug;"));
    style.codes("requires").for_each(|code| out.code(code, ["", ""], &[]));
    write_tokens(out, style);
    write_type(out, &style.upper("STYPE"), |out, name| write_values(out, style, name));
    if style.has_locations {
        match style.settings.value("api.location.type") {
            Some(given) => out.line(format_args!("\ntypedef {given} {};", style.upper("LTYPE"))),
            None => write_type(out, &style.upper("LTYPE"), |out, name| {
                out.line(format_args!(
                    "typedef struct {name}\n{{\n  int first_line, first_column, last_line, last_column;\n}} {name};"
                ));
            }),
        }
    }
    out.line("");
    if !style.is_pure {
        out.line(format_args!("extern {} {prefix}lval;", style.upper("STYPE")));
        if style.has_locations {
            out.line(format_args!("extern {} {prefix}lloc;", style.upper("LTYPE")));
        }
    }
    out.line(format_args!("int {prefix}parse ({});", parameter_list(out.source.text, style)?));
    style.codes("provides").for_each(|code| out.code(code, ["", ""], &[]));
    out.line("\n#endif");
    Ok(())
}

pub fn parameter_list(text: &str, style: &Style<'_>) -> Result<String, GrammarError> {
    let declarations = Vec::from_iter(parameters(text, &style.settings.parse_parameters)?.into_iter().map(|it| it.0));
    Ok(if declarations.is_empty() { "void".into() } else { declarations.join(", ") })
}

fn write_tokens(out: &mut Writer<'_>, style: &Style<'_>) {
    let (symbols, prefix) = (&style.program.symbols, style.settings.value("api.token.prefix").unwrap_or(""));
    let tokens = style.program.order.iter().take_while(|&&symbol| symbols[symbol].class == Some(Class::Token));
    let named = tokens.filter_map(|&symbol| {
        let name = match (symbol, &symbols[symbol].name) {
            (ERROR, _) => style.upper("error"),
            (UNDEFINED, _) => style.upper("UNDEF"),
            (_, name) if is_identifier(name) => name.clone(),
            (END, _) => style.upper("EOF"),
            _ => return None,
        };
        Some((format!("{prefix}{name}"), i64::from(symbols[symbol].code?)))
    });
    let named: Vec<(String, i64)> =
        [(format!("{prefix}{}", style.upper("EMPTY")), -2)].into_iter().chain(named).collect();
    let (guard, api) = (style.upper("TOKENTYPE"), style.api_prefix);
    out.line(format_args!("\n#ifndef {guard}\n# define {guard}\nenum {api}tokentype\n{{"));
    out.line(Vec::from_iter(named.iter().map(|(name, code)| format!("  {name} = {code}"))).join(",\n"));
    out.line(format_args!("}};\ntypedef enum {api}tokentype {api}token_kind_t;\n#endif"));
    let tags: HashSet<&str> = symbols.iter().filter_map(|entry| entry.tag.as_deref()).collect();
    // POSIX has the tokens as macros. Bison has not, and its users have members and variables of the same names, above
    // all in lower case.
    let is_macro = |name: &str| {
        let is_safe = || !name.contains(char::is_lowercase) && !tags.contains(name);
        style.settings.is_on("%yacc") || !style.settings.needs_bison && is_safe()
    };
    for (name, code) in named.iter().filter(|(name, _)| is_macro(name)) {
        out.define(name, if *code < 0 { format!("({code})") } else { code.to_string() });
    }
}

/// A type that the program may have declared itself, or defined as a macro.
fn write_type(out: &mut Writer<'_>, name: &str, declare: impl FnOnce(&mut Writer<'_>, &str)) {
    out.line(format_args!("\n#if !defined {name} && !defined {name}_IS_DECLARED"));
    declare(out, name);
    out.line(format_args!("# define {name}_IS_DECLARED 1\n# define {name}_IS_TRIVIAL 1\n#endif"));
}

fn write_values(out: &mut Writer<'_>, style: &Style<'_>, name: &str) {
    if let Values::Given(given) = style.values {
        return out.line(format_args!("typedef {given} {name};"));
    }
    let union = style.settings.value("api.value.union.name").unwrap_or(name);
    out.line(format_args!("union {union}\n{{"));
    style.settings.unions.iter().for_each(|members| out.code(members, ["", ""], &[]));
    if style.values == Values::Types {
        let member = |&symbol: &usize| {
            Some(format!("  {} {};", style.program.symbols[symbol].tag.as_ref()?, style.member(symbol)?))
        };
        let members: Vec<String> = style.program.order.iter().filter_map(member).collect();
        out.line(if members.is_empty() { "  int yynone;".into() } else { members.join("\n") });
    }
    out.line(format_args!("}};\ntypedef union {union} {name};"));
}

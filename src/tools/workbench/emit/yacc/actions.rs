//! The user's code inside the parser: actions, destructors, printers and the initial action.

use std::collections::BTreeMap;

use super::style::{Style, Values};
use crate::engine::grammar::{Grammar, GrammarError};
use crate::tools::workbench::emit::writer::{Replacement, Writer};
use crate::tools::workbench::yacc::file::{Code, END, Hook, Rule, UNDEFINED};
use crate::tools::workbench::yacc::references::{self, Reference, Scope};

/// `break` ends an action.
const BRACES: [&str; 2] = ["      do {", "} while (0);"];

/// A case for each production. Those that have no action and pop alike share one.
pub fn write_cases(out: &mut Writer<'_>, style: &Style<'_>, grammar: &Grammar) -> Result<(), GrammarError> {
    let mut plain: BTreeMap<(u16, usize), Vec<usize>> = BTreeMap::new();
    for (number, production) in grammar.productions.iter().enumerate().skip(1) {
        let (rule, length) = (&style.program.rules[style.program.kept[number - 1]], production.rhs.len());
        let Some(code) = &rule.action else {
            plain.entry((production.lhs, length)).or_default().push(number);
            continue;
        };
        let replacements = translate(style, out.source.text, rule, code)?;
        out.line(format_args!("    case {number}:\n      YYCF_BEFORE ({length})"));
        out.code(code, BRACES, &replacements);
        out.line(format_args!("      YYCF_AFTER ({length})\n      goto yyreduced_{};", production.lhs));
    }
    for ((lhs, length), numbers) in plain {
        numbers.iter().for_each(|number| out.line(format_args!("    case {number}:")));
        match length {
            0 => out.line("      YYCF_BEFORE (0)\n      YYCF_AFTER (0)"),
            _ => out.line(format_args!("      YYCF_KEEP_FIRST ({length})")),
        }
        out.line(format_args!("      goto yyreduced_{lhs};"));
    }
    Ok(())
}

fn translate(style: &Style<'_>, text: &str, rule: &Rule, code: &Code) -> Result<Vec<Replacement>, GrammarError> {
    let scope = style.program.scope(rule);
    let replace = |reference: Reference| {
        let (value, location, slot) = match reference.position {
            None => ("yyval".into(), "yyloc".into(), Some(&rule.lhs)),
            Some(position) => {
                let (depth, index) = (position - scope.rhs.len() as i32, usize::try_from(position - 1).ok());
                (format!("yyvsp[{depth}]"), format!("yylsp[{depth}]"), index.map(|index| &scope.rhs[index]))
            }
        };
        let symbol = slot.map(|slot| slot.symbol);
        let needs_type = style.settings.has_tags || matches!(style.values, Values::Members | Values::Types);
        if needs_type
            && !reference.is_location
            && reference.tag.is_none()
            && symbol.and_then(|it| style.member(it)).is_none()
        {
            let (written, head) = (&text[reference.span.clone()], &style.program.symbols[rule.lhs.symbol].name);
            let advice = match symbol.map(|symbol| &style.program.symbols[symbol].name) {
                Some(name) if !name.starts_with(['$', '@']) => format!("declare one for `{name}`"),
                _ => format!("write it as `$<type>{}`", &written[1..]),
            };
            return Err(GrammarError::new(
                format!("`{written}` of `{head}` has no type: {advice}"),
                reference.span.start,
            ));
        }
        Ok(access(style, reference, symbol, &value, &location))
    };
    references::find(text, code, &scope)?.into_iter().map(replace).collect()
}

fn access(style: &Style<'_>, reference: Reference, symbol: Option<usize>, value: &str, location: &str) -> Replacement {
    let expression = match (reference.tag, style.values) {
        _ if reference.is_location => format!("({location})"),
        (Some(tag), Values::Types) => format!("(*({tag} *) &{value})"),
        (tag, _) => match tag.or_else(|| style.member(symbol?)) {
            Some(member) => format!("({value}.{member})"),
            None => format!("({value})"),
        },
    };
    (reference.span, expression)
}

/// Copies code that has only `$$` and `@$`.
fn write_lone(
    out: &mut Writer<'_>,
    style: &Style<'_>,
    code: &Code,
    symbol: Option<usize>,
    [value, location]: [&str; 2],
) -> Result<(), GrammarError> {
    let found = references::find(out.source.text, code, &Scope { symbols: &[], lhs: None, rhs: &[] })?;
    let replacements: Vec<Replacement> =
        found.into_iter().map(|it| access(style, it, symbol, value, location)).collect();
    out.code(code, BRACES, &replacements);
    Ok(())
}

pub fn write_initial(out: &mut Writer<'_>, style: &Style<'_>) -> Result<(), GrammarError> {
    style.settings.initial_actions.iter().try_for_each(|code| write_lone(out, style, code, None, ["yylval", "yylloc"]))
}

/// A case for the symbols that have such code: their own, or else their tag's, or else that of `<*>` or `<>`.
pub fn write_hooks(out: &mut Writer<'_>, style: &Style<'_>, hook: Hook) -> Result<(), GrammarError> {
    let tag_hooks: BTreeMap<&str, &Code> =
        style.settings.tag_hooks[hook as usize].iter().map(|(tag, code)| (&**tag, code)).collect();
    let mut cases = BTreeMap::new();
    for (kind, &symbol) in style.program.order.iter().enumerate() {
        let entry = &style.program.symbols[symbol];
        let is_users = !entry.name.starts_with('$') && (symbol == END || symbol > UNDEFINED);
        let tags = entry.tag.as_deref().map_or(["", ""], |tag| [tag, "*"]);
        let by_tag = tags.iter().find_map(|tag| tag_hooks.get(tag).copied()).filter(|_| is_users);
        if let Some(code) = entry.hooks[hook as usize].as_ref().or(by_tag) {
            cases.entry((code.start, style.member(symbol))).or_insert((code, symbol, Vec::new())).2.push(kind);
        }
    }
    for (code, symbol, kinds) in cases.into_values() {
        kinds.iter().for_each(|kind| out.line(format_args!("    case {kind}:")));
        write_lone(out, style, code, Some(symbol), ["(*yyvaluep)", "*yylocationp"])?;
        out.line("      break;");
    }
    Ok(())
}

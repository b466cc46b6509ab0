//! What the declarations of a Yacc file ask of its parser, and the refusal of what is not emitted.

use crate::engine::grammar::GrammarError;
use crate::tools::workbench::code::{Bare, is_identifier};
use crate::tools::workbench::yacc::file::{Code, Settings, Variable};
use crate::tools::workbench::yacc::lower::Program;

/// The variables that take one of a few words. The empty word stands for `true`.
const CHOICES: &[(&str, &[&str])] = &[
    ("api.pure", &["", "true", "full", "false"]),
    ("api.push-pull", &["pull"]),
    ("api.token.raw", &["", "true", "false"]),
    ("locations", &["", "true", "false"]),
    ("lr.keep-unreachable-state", &["", "true", "false"]),
    ("parse.assert", &["", "true", "false"]),
    ("parse.error", &["simple", "verbose", "detailed", "custom"]),
    ("parse.lac", &["none", "full"]),
    ("parse.lac.memory-trace", &["failures", "full"]),
    ("parse.trace", &["", "true", "false"]),
];
/// The variables whose value starts names of C.
const PREFIXES: [&str; 5] =
    ["api.prefix", "api.symbol.prefix", "api.token.prefix", "api.value.union.name", "%name-prefix"];
const OTHERS: [&str; 7] = [
    "api.header.include",
    "api.location.type",
    "api.value.type",
    "lr.default-reduction",
    "lr.default-reductions",
    "lr.type",
    "parse.lac.es-capacity-initial",
];
/// The places of `%code`.
const QUALIFIERS: [&str; 6] = ["", "top", "requires", "provides", "pre-printer", "post-printer"];

pub struct Style<'a> {
    pub program: &'a Program,
    pub settings: &'a Settings,
    /// What stands for `yy` in the names of functions and variables, and in the names of types.
    pub name_prefix: &'a str,
    pub api_prefix: &'a str,
    pub has_locations: bool,
    pub is_pure: bool,
    pub values: Values<'a>,
    pub messages: &'a str,
}

/// The type of semantic values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Values<'a> {
    /// That of `%union`, whose members the tags name.
    Members,
    /// A union with a member for each symbol, whose tag is its type.
    Types,
    /// A type of C.
    Given(&'a str),
}

impl<'a> Style<'a> {
    pub fn new(program: &'a Program, text: &str) -> Result<Style<'a>, GrammarError> {
        let settings = &program.settings;
        settings.variables.iter().try_for_each(check)?;
        if let Some((qualifier, code)) = settings.codes.iter().find(|(it, _)| !QUALIFIERS.contains(&&**it)) {
            return Err(GrammarError::new(format!("a parser in C has no place for `%code {qualifier}`"), code.start));
        }
        let values = match settings.variable("api.value.type") {
            None if settings.unions.is_empty() => Values::Given("int"),
            None => Values::Members,
            Some(variable) => match (&*variable.value, variable.is_braced, settings.unions.is_empty()) {
                ("union-directive", false, false) => Values::Members,
                ("union", false, true) => Values::Types,
                (given, true, true) => Values::Given(given),
                _ => {
                    let message = "`api.value.type` must be `union` or a type in braces, and does not go with `%union`";
                    return Err(GrammarError::new(message.into(), variable.offset));
                }
            },
        };
        let hooks = program.symbols.iter().flat_map(|entry| entry.hooks.iter().flatten());
        let tag_hooks = settings.tag_hooks.iter().flatten().map(|(_, code)| code);
        let actions = program.rules.iter().flat_map(|rule| &rule.action);
        let has_at = |code: &Code| Bare::new(&text[..code.end], code.start).any(|at| text.as_bytes()[at] == b'@');
        let api_prefix = settings.value("api.prefix").unwrap_or("yy");
        Ok(Style {
            program,
            settings,
            name_prefix: settings.value("%name-prefix").unwrap_or(api_prefix),
            api_prefix,
            has_locations: settings.is_on("locations")
                || actions.chain(&settings.initial_actions).chain(hooks).chain(tag_hooks).any(has_at),
            is_pure: settings.is_on("api.pure"),
            values,
            messages: settings.value("parse.error").unwrap_or("simple"),
        })
    }

    /// A macro or a type of the interface: `STYPE` gives `YYSTYPE`.
    pub fn upper(&self, name: &str) -> String {
        self.api_prefix.to_uppercase() + name
    }

    pub fn codes(&self, qualifier: &str) -> impl Iterator<Item = &'a Code> {
        self.settings.codes.iter().filter(move |(own, _)| own == qualifier).map(|(_, code)| code)
    }

    /// The member of `YYSTYPE` that has a symbol's value, if it has a type.
    pub fn member(&self, symbol: usize) -> Option<String> {
        let entry = &self.program.symbols[symbol];
        let tag = entry.tag.clone()?;
        Some(match self.values {
            Values::Types if is_identifier(&entry.name) => {
                format!("{}{}", self.settings.value("api.token.prefix").unwrap_or(""), entry.name)
            }
            Values::Types => format!("yykind_{symbol}"),
            Values::Members | Values::Given(_) => tag,
        })
    }
}

fn check(Variable { name, value, offset, .. }: &Variable) -> Result<(), GrammarError> {
    let fail = |message: String| Err(GrammarError::new(message, *offset));
    // At offset 0, the message would be about the whole file, and show no line.
    let refuse = |what: &str| {
        Err(GrammarError { is_limit: true, ..GrammarError::new(format!("{what} is not emitted"), 1.max(*offset)) })
    };
    let choices = CHOICES.iter().find(|(known, _)| known == name).map(|&(_, choices)| choices);
    match (&**name, &**value) {
        ("%glr-parser" | "%nondeterministic-parser", _) => refuse(&format!("a GLR parser, which `{name}` asks for,")),
        ("%?{ }", _) => refuse("a GLR parser, which the predicate `%?{ }` needs,"),
        ("%expect in a rule", _) => refuse("a parser with `%expect` in a rule"),
        ("%language", language) if !language.eq_ignore_ascii_case("c") => {
            refuse(&format!("a parser in {language}, which `%language` asks for,"))
        }
        ("%skeleton", skeleton) if skeleton != "yacc.c" => {
            let language = if skeleton.ends_with(".cc") { " in C++" } else { "" };
            refuse(&format!("a parser{language} from `%skeleton \"{skeleton}\"`"))
        }
        ("api.push-pull", "push" | "both") => refuse("a push parser, which `api.push-pull` asks for,"),
        ("api.value.type", "variant") => refuse("a parser in C++, which `api.value.type variant` needs,"),
        _ if PREFIXES.contains(&&**name) && !is_identifier(&format!("{value}_")) => {
            fail(format!("`{name}` must be the start of a name of C"))
        }
        _ if name.starts_with('%') || PREFIXES.contains(&&**name) || OTHERS.contains(&&**name) => Ok(()),
        _ => match choices {
            None => refuse(&format!("a parser with `%define {name}`")),
            Some(choices) if choices.contains(&&**value) => Ok(()),
            Some(choices) => fail(format!("`{name}` must be one of: {}", choices.join(" ").trim())),
        },
    }
}

/// The declarations of `%parse-param` or `%lex-param`, each on one line and with its name.
pub fn parameters(text: &str, codes: &[Code]) -> Result<Vec<(String, String)>, GrammarError> {
    let parameter = |code: &Code| {
        let (mut bytes, mut last) = (Vec::new(), code.start);
        for at in Bare::new(&text[..code.end], code.start) {
            bytes.extend((std::mem::replace(&mut last, at + 1) < at).then_some(b' '));
            bytes.push(text.as_bytes()[at]);
        }
        let declaration = Vec::from_iter(String::from_utf8_lossy(&bytes).split_whitespace()).join(" ");
        // The name is the last word before any parameters, bounds or attribute of its own.
        let declarator =
            declaration.split(['[', ')']).next().and_then(|it| it.split("__attribute__").next()).unwrap_or_default();
        let name = declarator
            .rsplit(|next: char| !next.is_ascii_alphanumeric() && next != '_')
            .find(|word| is_identifier(word));
        let name = name.ok_or_else(|| GrammarError::new("this parameter has no name".into(), code.start))?.to_owned();
        Ok((declaration, name))
    };
    codes.iter().map(parameter).collect()
}

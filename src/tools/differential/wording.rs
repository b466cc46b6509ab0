//! What a compiler's message is about, going by its words.

use super::compiler::Family;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Preprocessor,
    /// A limit of the compiler, or something that it says it lacks.
    Unsupported,
    Syntax,
    /// A name has no declaration, or is no type. The tree says whether that is so.
    Undeclared,
    /// A name is declared twice. The tree says whether that is so.
    Redeclared,
    /// Types, or any other constraint that a parser does not check.
    Meaning,
    Unknown,
}

/// The first topic that has a phrase in the message is taken, so `lvalue expected` is no syntax.
/// `^` stands for the start of the message.
const PHRASES: &[(Topic, &str)] = &[
    (
        Topic::Preprocessor,
        "No such file|file not found|^include file|^unable to open|^#|macro|preprocess|Unsupported C",
    ),
    (
        Topic::Unsupported,
        "not supported|unsupported|not implemented|unimplemented|not yet|nesting level exceeded|memory full|^unknown opcode|\
         ^unknown attribute|^unknown constraint|^cannot use local functions|^string too long|is only available|^unknown mode",
    ),
    (Topic::Meaning, "^label |^use of undeclared label|^redefinition of label|function '|^static assertion"),
    (Topic::Undeclared, "undeclared|^undefined identifier|^unknown type name"),
    (Topic::Redeclared, "^redeclaration of|^redefinition of|redeclared|redefinition of '|^conflicting types for"),
    (
        Topic::Meaning,
        "lvalue|pointer expected|union expected|constant expected|constant expression|type expected|switch expected|\
         expected constant|expected pointer|expected structure|expected array|integer expected|scalar expected|\
         field expected|but argument|was expected|is expected|, expected |previous 'static'|previous 'extern'|\
         previous 'typedef'|previous 'register'|previous 'auto'",
    ),
    (
        Topic::Syntax,
        "^expected |^Expected | expected|^unexpected |syntax error|parse error|^stray |too many basic types|\
         two or more data types|combination of type specifiers|^cannot combine with previous|^both '|reserved word|\
         typename in expression|^No right hand side|should not include identifier|identifier list not in definition|\
         ^missing identifier|^extraneous |without a previous 'if'|^invalid number|^invalid suffix|^invalid digit|\
         is not a valid number|^missing terminating|^type name requires|^a label can only|^not a function definition",
    ),
    (
        Topic::Meaning,
        "type|cast|convert|assign|operand|argument|initializ|field|member|array|size|constant|void|case|default|switch|\
         break|continue|label|return|pointer|function|struct|union|index|duplicate|already|storage|dereference|address|\
         division|width|defin|static|parameter|scalar|enum|restrict|align|modif|incompatible|invalid",
    ),
];

/// The syntax errors of gcc and clang are few and listed above, so any other is one of meaning.
pub fn topic(message: &str, family: Family) -> Topic {
    let has =
        |phrase: &str| phrase.strip_prefix('^').map_or(message.contains(phrase), |start| message.starts_with(start));
    // Only a small compiler says `X expected` for syntax.
    let has = |phrase: &str| has(phrase) && (phrase != " expected" || !matches!(family, Family::Gcc | Family::Clang));
    let found = PHRASES.iter().find(|(_, phrases)| phrases.split('|').any(has)).map(|(topic, _)| *topic);
    match (found, family) {
        (None, Family::Gcc | Family::Clang) => Topic::Meaning,
        _ => found.unwrap_or(Topic::Unknown),
    }
}

/// The first name that a message quotes.
pub fn quoted_name(message: &str) -> Option<&str> {
    message
        .split(['\'', '"', '`', '‘', '’'])
        .skip(1)
        .step_by(2)
        .find(|part| !part.is_empty() && part.chars().all(is_in_name))
}

/// A message without what it quotes from the program and without numbers, which shrinking changes.
pub fn gist(message: &str) -> String {
    let message = message.split(" (got ").next().unwrap_or_default();
    let parts = message.split(['\'', '"', '`', '‘', '’']).enumerate();
    let kept = parts.filter(|(index, part)| index % 2 == 0 || !part.contains(is_in_name));
    kept.flat_map(|(_, part)| part.chars()).filter(|character| !character.is_ascii_digit()).collect()
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '$'
}

/// Whether a warning is one that valid programs get.
pub fn is_about_style(warning: &str) -> bool {
    const PHRASES: &str = "unused|no effect|might return no value|non-ANSI|inside parameter list|dangling else|\
        empty body|does not return a value|without a prototype|parentheses|always|overflow|constant operand";
    PHRASES.split('|').any(|phrase| warning.contains(phrase))
}

/// Whether a warning may be the diagnostic that a syntax error needs.
pub fn may_be_about_syntax(warning: &str) -> bool {
    const OF_TYPES: [&str; 4] = ["implicit declaration", "without a cast", "incompatible", "incorrect type"];
    !is_about_style(warning) && !OF_TYPES.iter().any(|phrase| warning.contains(phrase))
}

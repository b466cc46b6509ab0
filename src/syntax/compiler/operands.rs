//! The operators that ask about a compiler, and the operands that it is asked about.

use std::collections::BTreeSet;

use super::answers::Question;
use crate::syntax::pattern::expanded;

/// The operators whose value only the compiler knows.
const ASKING: &str = "__has_builtin __has_constexpr_builtin __has_attribute __has_c_attribute __has_cpp_attribute \
    __has_declspec_attribute __has_feature __has_extension __has_warning __is_identifier __building_module \
    __is_target_arch __is_target_vendor __is_target_os __is_target_environment __is_target_variant_os \
    __is_target_variant_environment";
/// The operators and dynamic macros that the preprocessor works out, but that not every compiler has.
const COMPUTED: &str = "__has_include __has_include_next __has_embed \
    __COUNTER__ __FILE_NAME__ __BASE_FILE__ __INCLUDE_LEVEL__ __TIMESTAMP__";
/// The other names that mean something to a preprocessor.
const STANDARD: &str = "defined _Pragma __pragma __identifier __VA_ARGS__ __VA_OPT__ __FILE__ __LINE__ __DATE__ \
    __TIME__ __has_include__ __has_include_next__";

const MAX_OPERAND_BYTES: usize = 200;
/// The most questions that are taken from a text for one run.
const MAX_BATCH: usize = 4000;

/// The operators and dynamic macros that a compiler may or may not define.
pub fn operators() -> impl Iterator<Item = &'static str> {
    ASKING.split(' ').chain(COMPUTED.split(' '))
}

/// The operator of this name, if only the compiler knows its value.
pub fn asking(name: &str) -> Option<&'static str> {
    ASKING.split(' ').find(|operator| *operator == name)
}

/// Whether a name is built into a preprocessor, and so no ordinary macro.
pub fn is_special(name: &str) -> bool {
    static NAMES: std::sync::LazyLock<BTreeSet<&str>> =
        std::sync::LazyLock::new(|| operators().chain(STANDARD.split(' ')).collect());
    NAMES.contains(name)
}

/// The identifiers in a well-formed operand.
pub fn words(operand: &str) -> impl Iterator<Item = &str> {
    operand.split("::").filter(|word| is_identifier(word))
}

/// Whether an operand has a form that its operator takes. Nothing else is ever written into a query,
/// so an operand cannot end its line, open a comment or close a parenthesis there.
pub fn is_well_formed(operator: &str, operand: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-+=#_.".contains(&byte);
    operand.len() <= MAX_OPERAND_BYTES
        && match (operator, operand.split_once("::")) {
            ("__has_warning", _) => {
                let inner = operand.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
                inner.is_some_and(|inner| inner.bytes().all(is_plain))
            }
            ("__has_attribute" | "__has_c_attribute" | "__has_cpp_attribute", Some((scope, name))) => {
                is_identifier(scope) && is_identifier(name)
            }
            _ => is_identifier(operand),
        }
}

fn is_identifier(word: &str) -> bool {
    word.bytes().all(is_word_byte) && word.starts_with(|first: char| !first.is_ascii_digit())
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The questions that a text spells out and that `is_wanted` picks. A macro such as `MY_HAS_BUILTIN`
/// counts as the operator that its name ends with.
pub fn spelled_in(text: &[u8], is_wanted: impl Fn(&Question) -> bool) -> BTreeSet<Question> {
    let questions = memchr::memchr_iter(b'(', text).filter_map(|open| {
        let before = text[..open].trim_ascii_end();
        let operator = ASKING.split(' ').find(|operator| {
            let name = &operator.as_bytes()[2..];
            before[before.len().saturating_sub(name.len())..].eq_ignore_ascii_case(name)
        })?;
        let rest = &text[open + 1..text.len().min(open + 1 + MAX_OPERAND_BYTES)];
        let inner = str::from_utf8(&rest[..memchr::memchr(b')', rest)?]).ok()?;
        let operand: String = inner.split_ascii_whitespace().collect();
        // A name such as `_Pragma` would swallow the questions after it.
        (is_well_formed(operator, &operand) && !words(&operand).any(is_special)).then_some((operator, operand))
    });
    let mut batch = BTreeSet::new();
    for question in questions {
        if batch.len() == MAX_BATCH {
            break;
        }
        if !batch.contains(&question) && is_wanted(&question) {
            batch.insert(question);
        }
    }
    batch
}

/// The questions that every compiler is asked at first, sorted by operator.
pub fn usual() -> Vec<Question> {
    let mut questions = BTreeSet::new();
    for (operators, _, patterns) in sections() {
        let operands: Vec<_> = patterns.flat_map(expanded).collect();
        for operator in operators.split(' ') {
            questions.extend(operands.iter().map(|operand| (operator, operand.clone())));
            if operator.ends_with("attribute") {
                let plain = operands.iter().filter(|operand| is_identifier(operand));
                questions.extend(plain.map(|operand| (operator, format!("__{operand}__"))));
            }
        }
    }
    questions.into_iter().collect()
}

/// What the built-in profile answers.
pub fn built_in_answer(operator: &str, operand: &str) -> &'static str {
    fn plain(name: &str) -> &str {
        name.strip_prefix("__").and_then(|name| name.strip_suffix("__")).unwrap_or(name)
    }
    let listed = |wanted: &str, operand: &str| {
        let starts_alike = |pattern: &&str| pattern.split('{').next().is_some_and(|start| operand.starts_with(start));
        sections().find_map(|(operators, answer, patterns)| {
            let applies = answer != "0" && operators.split(' ').any(|operator| operator == wanted);
            (applies && patterns.filter(starts_alike).flat_map(expanded).any(|name| name == operand)).then_some(answer)
        })
    };
    let answer = match (operator, operand.split_once("::")) {
        ("__has_builtin", _) => listed(operator, operand),
        ("__has_feature" | "__has_extension" | "__building_module", _) => None,
        (_, Some((scope, name))) => listed("__has_attribute", plain(name)).filter(|_| plain(scope) == "gnu"),
        ("__has_c_attribute", None) => listed(operator, plain(operand)),
        (_, None) => listed("__has_c_attribute", plain(operand)).or_else(|| listed("__has_attribute", plain(operand))),
    };
    answer.unwrap_or("0")
}

/// The sections of `operands.txt`: their operators, the built-in profile's answer, and their patterns.
fn sections() -> impl Iterator<Item = (&'static str, &'static str, impl Iterator<Item = &'static str>)> {
    include_str!("operands.txt").split("\n[").skip(1).filter_map(|section| {
        let (operators, rest) = section.split_once("] ")?;
        let (answer, body) = rest.split_once('\n')?;
        let lines = body.lines().filter(|line| !line.starts_with('#'));
        Some((operators, answer.trim_end(), lines.flat_map(str::split_ascii_whitespace)))
    })
}

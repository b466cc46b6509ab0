//! SARIF 2.1.0: a result for each error and finding, each on a line of its own.

use std::path::{Component, Path, PathBuf};

use serde_json::{Value, json};

use super::database::tidied;
use super::record::{Message, Record};

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// Each kind of error, with what it is in brief, what it is in full, and what to do about it.
const RULES: &[[&str; 4]] = &[
    [
        "syntax",
        "The grammar of C, or one of its rules, does not allow these tokens.",
        "The text cannot go on as C at this token, given which names are types here.",
        "Look at this token and the one before it. If a type or a macro is unknown, pass the build's flags with -p or -I.",
    ],
    [
        "token",
        "This text is no token of C.",
        "A constant, a literal or a character is malformed, or a comment or a literal is not closed.",
        "Correct the spelling. For a file in a legacy encoding, name that with --encoding.",
    ],
    [
        "dialect",
        "This syntax needs another standard or dialect.",
        "The construct is C, but not in the standard or for the target that was chosen, or --pedantic refuses it.",
        "Choose the dialect with --std, --target or --ms-extensions, or write the code without the extension.",
    ],
    [
        "preprocessor",
        "A directive or the call of a macro is wrong, or the text reaches #error.",
        "Preprocessing stopped here, so the rest of the file was not parsed.",
        "Correct the directive, or define the macros that the build defines, with -D or -p.",
    ],
    [
        "not-c",
        "The file is binary, or C++.",
        "The file is no C source, so it gets this one result and no others.",
        "Leave the file out with --exclude.",
    ],
    [
        "failure",
        "The file could not be checked.",
        "There is no verdict: the file or a header cannot be read, the compiler cannot be asked, or a limit is passed.",
        "The message names the cause. For a missing header, add its folder with -I, or use --infer-types.",
    ],
    [
        "expectation",
        "The verdict is not the one on the first line of the file.",
        "Under --expect, the comment on the first line says whether the file is valid, and where its first error is.",
        "Correct the file or its first line.",
    ],
    [
        "compiler",
        "A compiler disagrees with the standard.",
        "A compiler accepts a wrong program, refuses a valid one, or reads it in another way.",
        "Shrink the program with `cforest reduce`, and report it to the compiler's makers.",
    ],
    [
        "undecided",
        "This C++ has several readings, and only overload resolution or the like could choose.",
        "Lookup cannot tell whether a name is a type, a template or a value here, so the file has no verdict.",
        "Say what is meant, with typename, template or parentheses, or ask a compiler.",
    ],
];

pub fn start() -> String {
    let rule = |[id, brief, full, help]: &[&str; 4]| json!({"id": id, "shortDescription": {"text": brief}, "fullDescription": {"text": full}, "help": {"text": help}});
    let rules: Vec<Value> = RULES.iter().map(rule).collect();
    let tool = json!({"driver": {"name": "cforest", "version": env!("CARGO_PKG_VERSION"), "rules": rules}});
    format!(
        "{{\"$schema\":\"{SCHEMA}\",\"version\":\"2.1.0\",\"runs\":[{{\"tool\":{tool},\
         \"columnKind\":\"unicodeCodePoints\",\"results\":[\n"
    )
}

pub fn end(is_successful: bool) -> String {
    format!("],\"invocations\":[{{\"executionSuccessful\":{is_successful}}}]}}]}}\n")
}

/// Each starts with a comma, which the very first must lose.
pub fn results(record: &Record) -> String {
    let errors = record.errors.iter().filter(|_| !record.expected).map(|error| result(error, record));
    let findings = record.findings().iter().map(|finding| {
        let message = format!("{}: {}", finding.title(), finding.message);
        let kind = Some("compiler".into());
        result(&Message { file: record.file.clone(), line: finding.line, message, kind, ..Message::default() }, record)
    });
    errors.chain(findings).map(|result| format!(",{result}\n")).collect()
}

fn result(error: &Message, record: &Record) -> Value {
    let hint = error.hint.as_ref().map_or(String::new(), |hint| format!(" (help: {hint})"));
    let note = |(note, id): (&Message, u32)| json!({"id": id, "physicalLocation": location(note, record), "message": text(&note.message)});
    json!({
        "ruleId": error.kind.as_deref().unwrap_or("failure"),
        "level": "error",
        "message": text(&(error.message.clone() + &hint)),
        "locations": [{"physicalLocation": location(error, record)}],
        "relatedLocations": error.notes.iter().zip(0..).map(note).collect::<Vec<Value>>(),
    })
}

/// In a message, braces would mark an argument and brackets a link.
fn text(message: &str) -> Value {
    json!({"text": message.replace('{', "{{").replace('}', "}}").replace("](", "\\](")})
}

/// Code scanning wants a whole region for every result. What has no place gets the start of the file, and so does
/// line 0, which a line marker may set and SARIF cannot express.
fn location(at: &Message, record: &Record) -> Value {
    let (line, column) = (at.line.unwrap_or(1).max(1), at.column.unwrap_or(1));
    let region =
        json!({"startLine": line, "startColumn": column, "endLine": line, "endColumn": column + at.width.max(1)});
    json!({"artifactLocation": {"uri": uri(&exact_path(&at.file, record))}, "region": region})
}

/// A file's name as text has lost the bytes that are not UTF-8. The record's path has those that the two share.
fn exact_path(name: &str, record: &Record) -> PathBuf {
    if name == record.file && name != "-" {
        return record.path.clone();
    }
    let shared = record
        .path
        .ancestors()
        .find_map(|start| Some((start, Path::new(name).strip_prefix(&*start.to_string_lossy()).ok()?)));
    shared.map_or_else(|| name.into(), |(start, rest)| start.join(rest))
}

/// SARIF allows no `..`, so a path that leaves the current folder becomes absolute.
fn uri(path: &Path) -> String {
    let mut path = tidied(path);
    if path.components().next() == Some(Component::ParentDir) {
        path = std::path::absolute(&path).map_or(path, |absolute| tidied(&absolute));
    }
    let encoded = path.as_os_str().as_encoded_bytes().iter().map(|&byte| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).into(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).into(),
        _ => format!("%{byte:02X}"),
    });
    [String::from(if path.has_root() { "file://" } else { "" })].into_iter().chain(encoded).collect()
}

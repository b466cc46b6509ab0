//! SARIF 2.1.0: a result for each error and finding, each on a line of its own.

use std::path::Path;

use serde_json::{Value, json};

use super::record::{Message, Record};

const RULES: &[(&str, &str)] = &[
    ("syntax", "The grammar of C, or one of its rules, does not allow these tokens."),
    ("token", "This text is no token of C."),
    ("dialect", "This syntax needs another standard or dialect."),
    ("preprocessor", "A directive or the call of a macro is wrong, or the text reaches #error."),
    ("not-c", "The file is binary, or C++."),
    ("failure", "The file could not be checked."),
    ("expectation", "The verdict is not the one on the first line of the file."),
    ("compiler", "A compiler disagrees with the standard."),
];

pub fn start() -> String {
    let rules: Vec<Value> =
        RULES.iter().map(|(id, text)| json!({"id": id, "shortDescription": {"text": text}})).collect();
    let tool = json!({"driver": {"name": "cforest", "version": env!("CARGO_PKG_VERSION"), "rules": rules}});
    format!("{{\"version\":\"2.1.0\",\"runs\":[{{\"tool\":{tool},\"columnKind\":\"unicodeCodePoints\",\"results\":[\n")
}

pub fn end(is_successful: bool) -> String {
    format!("],\"invocations\":[{{\"executionSuccessful\":{is_successful}}}]}}]}}\n")
}

/// Each starts with a comma, which the very first must lose.
pub fn results(record: &Record) -> String {
    let errors = record.errors.iter().filter(|_| !record.expected).map(result);
    let findings = record.findings().iter().map(|finding| {
        let message = format!("{}: {}", finding.title(), finding.message);
        let kind = Some("compiler".into());
        result(&Message { file: record.file.clone(), line: finding.line, message, kind, ..Message::default() })
    });
    errors.chain(findings).map(|result| format!(",{result}\n")).collect()
}

fn result(error: &Message) -> Value {
    let hint = error.hint.as_ref().map_or(String::new(), |hint| format!(" (help: {hint})"));
    let note = |(note, id): (&Message, u32)| json!({"id": id, "physicalLocation": location(note), "message": text(&note.message)});
    json!({
        "ruleId": error.kind.as_deref().unwrap_or("failure"),
        "level": "error",
        "message": text(&(error.message.clone() + &hint)),
        "locations": [{"physicalLocation": location(error)}],
        "relatedLocations": error.notes.iter().zip(0..).map(note).collect::<Vec<Value>>(),
    })
}

/// In a message, braces would mark an argument and brackets a link.
fn text(message: &str) -> Value {
    json!({"text": message.replace('{', "{{").replace('}', "}}").replace("](", "\\](")})
}

fn location(at: &Message) -> Value {
    let mut location = json!({"artifactLocation": {"uri": uri(&at.file)}});
    // A line marker may set the line to 0, which SARIF cannot express.
    if let Some(line @ 1..) = at.line {
        location["region"] = json!({"startLine": line, "startColumn": at.column.unwrap_or(1)});
    }
    location
}

fn uri(path: &str) -> String {
    let encoded = path.trim_start_matches("./").bytes().map(|byte| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).into(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).into(),
        _ => format!("%{byte:02X}"),
    });
    [String::from(if Path::new(path).has_root() { "file://" } else { "" })].into_iter().chain(encoded).collect()
}

//! Splits a command, and the files of flags that it names, into words.

use std::fs;
use std::path::Path;

use crate::engine::escape::decoded;
use crate::syntax::compiler::{MAX_RESPONSE_BYTES, MAX_RESPONSE_FILES};
use crate::syntax::source::decode;

/// As a shell splits it, or as Windows does if the program is one of Windows. There is no result if a quote is open.
pub fn of_command(line: &str) -> Option<Vec<String>> {
    let words = split(line, true);
    let is_of_windows = words.first().is_some_and(|program| {
        let program = program.to_ascii_lowercase();
        program.ends_with(".exe") || program.get(1..3) == Some(":\\") || program.ends_with("cl") && !line.contains('\'')
    });
    if is_of_windows { Some(words) } else { shlex::split(line) }
}

/// Splits as gcc does a file of flags, where a backslash escapes any character. On Windows it escapes only a
/// double quote, and a single quote is an ordinary character.
fn split(text: &str, is_of_windows: bool) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut rest = text.chars();
    while let Some(character) = rest.next() {
        if character.is_ascii_whitespace() && quote.is_none() {
            words.extend(word.take());
            continue;
        }
        let word = word.get_or_insert_default();
        match character {
            '\\' if !is_of_windows => word.extend(rest.next()),
            '\\' => {
                let after = rest.as_str().trim_start_matches('\\');
                let (count, is_before_quote) = (1 + rest.as_str().len() - after.len(), after.starts_with('"'));
                word.extend(std::iter::repeat_n('\\', if is_before_quote { count / 2 } else { count }));
                rest = after.chars();
                word.extend((is_before_quote && count % 2 == 1).then(|| rest.next()).flatten());
            }
            _ if quote == Some(character) => quote = None,
            '"' | '\'' if quote.is_none() && (character == '"' || !is_of_windows) => quote = Some(character),
            _ => word.push(character),
        }
    }
    words.extend(word);
    words
}

/// The words with each `@FILE` replaced by those in that file, and the words of the files that cannot be read.
pub fn with_response_files(
    words: &[String],
    directory: &Path,
    is_of_windows: bool,
) -> Result<(Vec<String>, Vec<String>), String> {
    let mut pending: Vec<String> = words.iter().rev().cloned().collect();
    let (mut done, mut unread, mut files) = (Vec::new(), Vec::new(), 0);
    while let Some(word) = pending.pop() {
        let Some(path) = word.strip_prefix('@').map(|name| directory.join(name)) else {
            done.push(word);
            continue;
        };
        files += 1;
        if files > MAX_RESPONSE_FILES {
            return Err(format!("its entry is past the limit of {MAX_RESPONSE_FILES} files named by `@`"));
        }
        // The files under `/proc` claim to be empty, and may never end.
        let length = fs::metadata(&path).ok().filter(|file| file.is_file()).map(|file| file.len());
        let bytes = length.and_then(|length| match length {
            0 => Some(Vec::new()),
            _ => (length < MAX_RESPONSE_BYTES).then(|| fs::read(&path).ok())?,
        });
        match bytes.map(|bytes| decode(bytes, "utf-8".parse().ok()).text) {
            Some(text) => {
                pending.extend(split(decoded(&text).trim_start_matches('\u{feff}'), is_of_windows).into_iter().rev())
            }
            // It stays, as in gcc, in case it is the value of a flag.
            None => {
                unread.push(word.clone());
                done.push(word);
            }
        }
    }
    Ok((done, unread))
}

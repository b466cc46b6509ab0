//! Writes C, with `#line` round the user's code.

use std::fmt::{self, Write};
use std::ops::Range;

/// A line of a table is no longer, unless one entry is.
const WIDTH: usize = 116;

/// The grammar's file.
pub struct Source<'a> {
    name: &'a str,
    pub text: &'a str,
    line_starts: Vec<usize>,
    /// Whether each character of `text` stands for one byte of a file that is not UTF-8.
    is_latin_1: bool,
    writes_lines: bool,
}

pub struct Writer<'a> {
    pub source: &'a Source<'a>,
    name: &'a str,
    text: String,
    /// How many lines have ended in `text`.
    lines: usize,
}

/// A range of the user's code, and what to write in its place.
pub type Replacement = (Range<usize>, String);

impl<'a> Source<'a> {
    pub fn new(name: &'a str, text: &'a str, is_latin_1: bool, writes_lines: bool) -> Source<'a> {
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Source { name, text, line_starts, is_latin_1, writes_lines }
    }

    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The bytes that the file has for a text of the grammar.
    pub fn bytes(&self, text: &str) -> Vec<u8> {
        if self.is_latin_1 { text.chars().map(|character| character as u8).collect() } else { text.into() }
    }
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a Source<'a>, name: &'a str) -> Writer<'a> {
        let mut writer = Writer { source, name, text: String::new(), lines: 0 };
        writer.line(format_args!(
            "/* Made by cforest {} from a grammar. Change the grammar, not this file. */",
            env!("CARGO_PKG_VERSION")
        ));
        writer
    }

    pub fn finish(self) -> Vec<u8> {
        self.source.bytes(&self.text)
    }

    pub fn line(&mut self, line: impl fmt::Display) {
        let start = self.text.len();
        _ = writeln!(self.text, "{line}");
        self.lines += self.text[start..].matches('\n').count();
    }

    pub fn define(&mut self, name: &str, value: impl fmt::Display) {
        self.line(format_args!("#define {name} {value}"));
    }

    /// Copies a skeleton. At each of its lines `/* @part */`, `fill` writes that part.
    pub fn skeleton<E>(
        &mut self,
        skeleton: &str,
        mut fill: impl FnMut(&mut Self, &str) -> Result<(), E>,
    ) -> Result<(), E> {
        for line in [""].into_iter().chain(skeleton.lines()) {
            match line.strip_prefix("/* @").and_then(|rest| rest.strip_suffix(" */")) {
                Some(part) => fill(self, part)?,
                None => self.line(line),
            }
        }
        Ok(())
    }

    /// Copies a stretch of the grammar's file.
    pub fn code(&mut self, code: &Range<usize>, braces: [&str; 2], replacements: &[Replacement]) {
        self.listing(self.source.text, code, &|offset| offset, braces, replacements);
    }

    /// Copies a stretch of a text whose bytes stand in the grammar's file where `place` says.
    pub fn listing(
        &mut self,
        text: &str,
        code: &Range<usize>,
        place: &dyn Fn(usize) -> usize,
        [open, close]: [&str; 2],
        replacements: &[Replacement],
    ) {
        let (mut replacements, mut at) = (replacements.iter().peekable(), code.start);
        let (mut line, mut expected, mut is_spliced) = (String::from(open), None, false);
        while at <= code.end {
            let number = self.source.line(place(at));
            if expected != Some(number) && !is_spliced {
                self.point(number, self.source.name);
            }
            let end_of_line = |at: usize| text[at..code.end].find('\n').map_or(code.end, |length| at + length);
            let mut end = end_of_line(at);
            while let Some((span, new)) = replacements.next_if(|(span, _)| span.start < end) {
                line.extend([&text[at..span.start], new]);
                at = span.end;
                end = if at > end { end_of_line(at) } else { end };
            }
            line += &text[at..end];
            is_spliced = line.trim_end().ends_with('\\');
            if end == code.end && !close.is_empty() {
                // The last line may be a directive, or end in a comment.
                line += if line.contains(['#', '/']) { "\n" } else { "" };
                line += close;
            }
            self.line(std::mem::take(&mut line));
            (at, expected) = (end + 1, Some(number + 1));
        }
        if is_spliced {
            self.line("");
        }
        self.point(self.lines + 2, self.name);
    }

    fn point(&mut self, line: usize, file: &str) {
        if self.source.writes_lines {
            self.line(format_args!("#line {line} {}", literal(file.as_bytes())));
        }
    }

    /// An array of the smallest type that holds the numbers. C has no empty array, so it has at least a 0.
    pub fn numbers<T: TryInto<i32>>(&mut self, name: &str, numbers: impl IntoIterator<Item = T>) {
        let mut numbers: Vec<i32> = numbers.into_iter().map(|number| number.try_into().unwrap_or(i32::MAX)).collect();
        numbers.resize(numbers.len().max(1), 0);
        let fit = |range: Range<i32>| numbers.iter().all(|number| range.contains(number));
        let kind = if fit(-127..128) {
            "signed char"
        } else if fit(-32767..32768) {
            "short"
        } else {
            "int"
        };
        self.array(&format!("{kind} {name}"), numbers.iter().map(i32::to_string));
    }

    /// An array of strings, and a null after them.
    pub fn strings(&mut self, name: &str, strings: impl IntoIterator<Item = impl AsRef<[u8]>>) {
        let literals = strings.into_iter().map(|string| literal(string.as_ref()));
        self.array(&format!("char *const {name}"), literals.chain(["NULL".into()]));
    }

    fn array(&mut self, declaration: &str, entries: impl Iterator<Item = String>) {
        self.line(format_args!("static const {declaration}[] = {{"));
        let mut line = String::from(" ");
        for entry in entries {
            if line.len() + entry.len() > WIDTH {
                self.line(std::mem::replace(&mut line, " ".into()));
            }
            _ = write!(line, " {entry},");
        }
        self.line(line + "\n};");
    }
}

/// A string of C that is all ASCII, and has no trigraph.
pub fn literal(bytes: &[u8]) -> String {
    let mut literal = String::from('"');
    for &byte in bytes {
        _ = match byte {
            b'"' | b'\\' | b'?' => write!(literal, "\\{}", char::from(byte)),
            b' '..=b'~' => write!(literal, "{}", char::from(byte)),
            _ => write!(literal, "\\{byte:03o}"),
        };
    }
    literal + "\""
}

/// A text with `_` for each character that a name of C cannot have.
pub fn as_identifier(text: &str) -> String {
    text.chars().map(|character| if character.is_ascii_alphanumeric() { character } else { '_' }).collect()
}

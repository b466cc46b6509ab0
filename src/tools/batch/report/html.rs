//! The report as one page that needs no other file.

use std::io::{self, Write};

use crate::tools::batch::record::{Excerpt, Message, Opinion, Record, Verdict, shown};
use crate::tools::batch::summary::Summary;

/// A browser lays out no more rows than this until the reader asks. `page.js` has the same number.
const ROWS_A_PAGE: usize = 500;

/// A user's text, for an element or a quoted attribute.
fn text(text: &str) -> String {
    html_escape::encode_quoted_attribute(&text.split('\t').map(shown).collect::<Vec<_>>().join("\t")).into()
}

pub fn write(out: &mut impl Write, records: &[Record], summary: &Summary, flaws: &[String]) -> io::Result<()> {
    writeln!(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>cforest report</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>cforest report</h1>\n<p>{}</p>",
        include_str!("page.css"),
        summary.headline()
    )?;
    flaws.iter().try_for_each(|flaw| writeln!(out, "<p class=\"flaw\" role=\"alert\">{}</p>", text(flaw)))?;
    summary.compilers().try_for_each(|line| writeln!(out, "<p>{}</p>", text(&line)))?;
    commonest(out, summary)?;
    filters(out, summary)?;
    writeln!(
        out,
        "<table id=\"files\">\n<thead><tr><th>File</th><th>Verdict</th><th>Details</th></tr></thead>\n<tbody>"
    )?;
    let mut worst_first: Vec<&Record> = records.iter().collect();
    worst_first.sort_by_cached_key(|record| std::cmp::Reverse(record.verdict));
    worst_first.iter().enumerate().try_for_each(|(index, record)| row(out, record, index >= ROWS_A_PAGE))?;
    writeln!(
        out,
        "</tbody>\n</table>\n<button id=\"more\" hidden>Show more</button>\n<script>\n{}</script>\n</body>\n</html>",
        include_str!("page.js")
    )
}

fn commonest(out: &mut impl Write, summary: &Summary) -> io::Result<()> {
    let groups = summary.commonest();
    if groups.is_empty() {
        return Ok(());
    }
    writeln!(out, "<h2>The commonest errors</h2>\n<table id=\"groups\">")?;
    writeln!(out, "<thead><tr><th>Files</th><th>Error</th><th>First seen in</th></tr></thead>\n<tbody>")?;
    for (pattern, group) in groups {
        writeln!(out, "<tr><td>{}</td><td>{}</td><td>{}</td></tr>", group.count, text(pattern), text(&group.example))?;
    }
    writeln!(out, "</tbody>\n</table>")
}

fn filters(out: &mut impl Write, summary: &Summary) -> io::Result<()> {
    writeln!(out, "<h2>Files</h2>\n<div id=\"filters\">")?;
    writeln!(
        out,
        "<input id=\"search\" type=\"search\" placeholder=\"Filter by file or message\" aria-label=\"Filter\">"
    )?;
    writeln!(out, "<select id=\"verdict\" aria-label=\"Verdict\">\n<option value=\"\">every verdict</option>")?;
    for verdict in Verdict::ALL.into_iter().filter(|&it| it != Verdict::Undecided || summary.count(it) > 0) {
        writeln!(out, "<option value=\"{0}\">{0} ({1})</option>", verdict.name(), summary.count(verdict))?;
    }
    writeln!(out, "</select>\n<output id=\"count\"></output>\n</div>")
}

fn row(out: &mut impl Write, record: &Record, is_hidden: bool) -> io::Result<()> {
    let opinions = record.compilers.as_deref().unwrap_or(record.findings());
    let mut details: String = opinions.iter().map(opinion).collect();
    if let [first, rest @ ..] = &record.errors[..] {
        details += &error(first);
        if !rest.is_empty() {
            let errors: String = rest.iter().map(error).collect();
            details += &format!("<details><summary>{} more</summary>{errors}</details>", rest.len());
        }
    }
    writeln!(
        out,
        "<tr class=\"{0}\"{1}><td>{2}</td><td><span class=\"verdict\">{0}</span>{3}</td><td>{details}</td></tr>",
        record.verdict.name(),
        if is_hidden { " hidden" } else { "" },
        text(&record.file),
        if record.expected { " as expected" } else { "" },
    )
}

fn error(error: &Message) -> String {
    let line = |class: &str, at: &Message| {
        format!("<div class=\"{class}\"><span class=\"place\">{}</span> {}</div>", text(&at.place()), text(&at.message))
    };
    let notes: String = error.notes.iter().map(|note| line("note", note)).collect();
    let hint =
        error.hint.as_ref().map_or(String::new(), |hint| format!("<div class=\"note\">help: {}</div>", text(hint)));
    line("error", error) + &excerpt(error.excerpt.as_ref(), error.line) + &notes + &hint
}

fn opinion(opinion: &Opinion) -> String {
    let head = format!("<div><b>{}</b> {}</div>", text(&opinion.title()), text(&opinion.message));
    head + &excerpt(opinion.excerpt.as_ref(), opinion.line)
}

fn excerpt(excerpt: Option<&Excerpt>, line: Option<u32>) -> String {
    let Some(Excerpt { before, marked, after }) = excerpt else { return String::new() };
    let number = line.map_or(String::new(), |line| format!("<span class=\"line\">{line}</span>"));
    format!("<pre>{number}{}<mark>{}</mark>{}</pre>", text(before), text(marked), text(after))
}

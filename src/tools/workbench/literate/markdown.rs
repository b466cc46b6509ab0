//! The code in a Markdown text. A heading names the code blocks under it, and a line `## name` in a block stands for
//! the code of that name.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::engine::grammar::GrammarError;

const NAMES: [&str; 4] = ["header", "code", "grammar", "reduce"];
/// The most bytes of a section with all that it refers to. A line `## name` counts too.
const MAX_LISTING: usize = 32 << 20;

pub struct Sections {
    pub header: Listing,
    pub code: Listing,
    pub grammar: Listing,
    pub reduce: Listing,
}

/// The code of a section, with what it refers to in place.
#[derive(Default)]
pub struct Listing {
    pub text: String,
    /// For each line, its offset in `text` and in the Markdown.
    lines: Vec<(usize, usize)>,
}

impl Listing {
    /// Where the Markdown has a byte of the listing.
    pub fn source(&self, offset: usize) -> usize {
        let before = &self.lines[..self.lines.partition_point(|&(start, _)| start <= offset)];
        before.last().map_or(0, |&(start, source)| source + offset - start)
    }
}

#[derive(Default)]
struct Section {
    /// The place of its first heading.
    offset: usize,
    lines: Vec<Range<usize>>,
    /// Whether a block may be C or a grammar. One that is fenced with another language is an illustration.
    may_be_code: bool,
}

pub fn read(text: &str, tag: Option<&str>) -> Result<Sections, GrammarError> {
    let sections = sections(text);
    let references = sections.iter().flat_map(|(name, section)| {
        section.lines.iter().filter_map(|line| reference(&text[line.clone()])).filter(move |other| other != name)
    });
    let referred: HashSet<&str> = references.collect();
    let mut roots: Vec<(&String, &Section)> =
        sections.iter().filter(|(name, _)| !referred.contains(&***name)).collect();
    roots.sort_by_key(|(_, section)| section.offset);
    let (mut listings, mut unknown) = (<[Option<Listing>; 4]>::default(), None);
    for &(name, section) in &roots {
        let untagged = tag.map_or(Some(&**name), |tag| Some(name.strip_prefix(tag)?.strip_prefix(':')?.trim_start()));
        let Some(untagged) = untagged.map(str::to_lowercase) else { continue };
        match NAMES.iter().position(|&known| known == untagged) {
            Some(at) => expand(text, &sections, name, listings[at].get_or_insert_default())?,
            None if untagged.starts_with("example") || !section.may_be_code => {}
            None => unknown = unknown.or(Some((name, section.offset))),
        }
    }
    let [header, code, Some(grammar), reduce] = listings else {
        let tags: Vec<&str> =
            roots.iter().filter_map(|(name, _)| name.strip_suffix("grammar")?.trim_end().strip_suffix(':')).collect();
        let advice = if tags.is_empty() { String::new() } else { format!("; --tag can be {}", tags.join(" or ")) };
        let name = tag.map_or("grammar".into(), |tag| format!("{tag}: grammar"));
        return Err(GrammarError::new(format!("no code stands under a heading `{name}`{advice}"), 0));
    };
    if let Some((name, offset)) = unknown {
        let subject =
            if name.is_empty() { "the code before the first heading".into() } else { format!("the code of `{name}`") };
        let message = format!(
            "nothing uses {subject}: name it `header`, `code`, `grammar`, `reduce` or `Example`, or refer to it by `##`"
        );
        return Err(GrammarError::new(message, offset));
    }
    let [header, code, reduce] = [header, code, reduce].map(Option::unwrap_or_default);
    Ok(Sections { header, code, grammar, reduce })
}

/// The sections that have code, by name. Those of one name are joined.
fn sections(text: &str) -> HashMap<String, Section> {
    let mut sections: HashMap<String, Section> = HashMap::new();
    let (mut name, mut heading) = (String::new(), None);
    let mut events = Parser::new(text).into_offset_iter();
    while let Some((event, range)) = events.next() {
        match event {
            Event::Start(Tag::Heading { .. }) => {
                let inside = events.by_ref().take_while(|(event, _)| !matches!(event, Event::End(TagEnd::Heading(_))));
                let words = inside.filter_map(|(event, _)| match event {
                    Event::Text(words) | Event::Code(words) => Some(words.into_string()),
                    _ => None,
                });
                (name, heading) = (words.collect(), Some(range.start));
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                let new = || Section { offset: heading.unwrap_or(range.start), ..Section::default() };
                let section = sections.entry(name.clone()).or_insert_with(new);
                section.may_be_code |=
                    !matches!(&kind, CodeBlockKind::Fenced(language) if !["", "c", "C"].contains(&&**language));
                let inside = events.by_ref().take_while(|(event, _)| !matches!(event, Event::End(_)));
                section.lines.extend(lines(text, inside.map(|(_, range)| range)));
            }
            _ => {}
        }
    }
    sections
}

/// The lines that the pieces of a block's text make, without their ends.
fn lines(text: &str, pieces: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let (mut lines, mut open) = (Vec::new(), None::<Range<usize>>);
    for Range { mut start, end } in pieces {
        for part in text[start..end].split_inclusive('\n') {
            let from = open.take().map_or(start, |line| line.start);
            start += part.len();
            open = Some(from..from + text[from..start].trim_end_matches(['\r', '\n']).len());
            lines.extend(open.take_if(|_| part.ends_with('\n')));
        }
    }
    lines.extend(open);
    lines
}

fn reference(line: &str) -> Option<&str> {
    let name = line.trim_start().strip_prefix("##")?.trim_start_matches('#');
    Some(name.trim_end().trim_end_matches('#').trim())
        .filter(|trimmed| name.starts_with([' ', '\t']) && !trimmed.is_empty())
}

fn expand(
    text: &str,
    sections: &HashMap<String, Section>,
    root: &str,
    listing: &mut Listing,
) -> Result<(), GrammarError> {
    let (mut open, mut names) = (vec![(root, sections[root].lines.iter())], HashSet::from([root]));
    let mut size = 0;
    while let Some((name, lines)) = open.last_mut() {
        let Some(line) = lines.next() else {
            names.remove(name);
            open.pop();
            continue;
        };
        size += line.len() + 1;
        if size > MAX_LISTING {
            return Err(GrammarError::limit(&format!("the code of `{root}`"), MAX_LISTING >> 20, "MiB", line.start));
        }
        match reference(&text[line.clone()]).map(|name| (name, sections.get(name))) {
            None => {
                listing.lines.push((listing.text.len(), line.start));
                listing.text.extend([&text[line.clone()], "\n"]);
            }
            Some((name, Some(section))) if names.insert(name) => open.push((name, section.lines.iter())),
            Some((name, Some(_))) => return Err(GrammarError::new(format!("`{name}` refers to itself"), line.start)),
            Some((name, None)) => {
                return Err(GrammarError::new(format!("no code stands under a heading `{name}`"), line.start));
            }
        }
    }
    Ok(())
}

//! What the built-in preprocessor did: the origin of each token, and the macros, includes and skipped
//! lines of the text. A text that it did not read has none of those.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::engine::escape::decoded;
use crate::syntax::preprocessor::origins::{self, Origins};
use crate::syntax::source::Location;
use crate::syntax::unit::Unit;

/// The most expansions that [`Origin::expansions`] lists.
const MAX_EXPANSIONS: usize = 100;

/// Where a token was spelled, and through which macros it came.
///
/// ```
/// let text = "#define SIZE 10\n#define TWICE(n) n * 2\nint a[TWICE(SIZE)];";
/// let tree = cforest::parse(text, &Default::default())?;
/// let ten = tree.root().descendants().find(|node| node.text() == "10").unwrap();
/// let origin = ten.origins().next().unwrap();
/// assert_eq!(origin.spelled_at().unwrap().to_string(), "<input>:1:14");
/// let names: Vec<_> = origin.expansions().iter().map(|expansion| expansion.definition.name()).collect();
/// assert_eq!(names, ["SIZE", "TWICE"]);
/// assert_eq!(ten.start().to_string(), "<input>:3:13");
/// # Ok::<(), cforest::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Origin<'t> {
    unit: &'t Unit,
    token: u32,
    recorded: Option<(&'t Origins, origins::Origin)>,
}

/// One replacement of a macro.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion<'t> {
    /// The macro.
    pub definition: Macro<'t>,
    /// Where its name was spelled for this call. A name that `##` made has no place.
    pub called_at: Option<Location>,
}

/// The definition of a macro.
#[derive(Clone, Copy)]
pub struct Macro<'t> {
    origins: &'t Origins,
    index: u32,
}

/// An `#include` that found its header, also if a guard then kept that out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Include {
    /// The path at which the header was found.
    pub file: Arc<str>,
    /// Where the directive starts.
    pub at: Location,
    /// Whether the header is one of the system's.
    pub is_system: bool,
}

/// A group of lines that a conditional left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// The start of its first line.
    pub start: Location,
    /// The `#` of the directive that ends it.
    pub end: Location,
}

impl<'t> Origin<'t> {
    pub(crate) fn of(unit: &'t Unit, token: u32) -> Origin<'t> {
        Origin { unit, token, recorded: unit.origin(token) }
    }

    /// The origin of a token, or of each literal of a string.
    pub(crate) fn all_of(unit: &'t Unit, token: u32) -> impl Iterator<Item = Origin<'t>> {
        let recorded = unit.origins().map(|origins| origins.all_of(token).map(move |origin| Some((origins, origin))));
        let unrecorded = recorded.is_none().then(|| unit.spellings(token).map(|_| None));
        let all = recorded.into_iter().flatten().chain(unrecorded.into_iter().flatten());
        all.map(move |recorded| Origin { unit, token, recorded })
    }

    /// Where the token's characters stand: in the text, or in the definition of a macro. One that `#`, `##`,
    /// `#embed` or a macro such as `__LINE__` made has no such place.
    pub fn spelled_at(self) -> Option<Location> {
        self.recorded
            .map_or_else(|| Some(self.unit.locate(self.token)), |(origins, origin)| spelled_at(origins, origin))
    }

    /// The macros that it came through, in a replacement list or as a part of an argument. The one that
    /// was called last comes first, and at most 100 are listed.
    pub fn expansions(self) -> Vec<Expansion<'t>> {
        let Some((origins, origin)) = self.recorded else { return Vec::new() };
        let expansion = |found: origins::Expansion| Expansion {
            definition: Macro { origins, index: found.definition },
            called_at: spelled_at(origins, origins::Origin { address: found.name, step: found.name_step, ..origin }),
        };
        origins.trail(origin.step, MAX_EXPANSIONS).into_iter().map(expansion).collect()
    }

    /// Whether it came through any macro.
    pub(crate) fn is_expanded(self) -> bool {
        self.recorded.is_some_and(|(_, origin)| origin.step != 0)
    }
}

fn spelled_at(origins: &Origins, origin: origins::Origin) -> Option<Location> {
    let [start, _] = origins.locate(origins.spelled_in(origin)?, origin.address..origin.address);
    Some(start)
}

impl<'t> Macro<'t> {
    /// Its index in [`Tree::macros`](crate::Tree::macros).
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// Its name.
    pub fn name(self) -> &'t str {
        str::from_utf8(self.origins.name(self.index)).unwrap_or_default()
    }

    /// What follows `#define`: its name, parameters and replacement list, with continued lines joined.
    pub fn text(self) -> Cow<'t, str> {
        decoded(self.origins.definition_text(self.index))
    }

    /// Where its name stands. The compiler's own macros are in the file `<built-in>`, and those of `-D` in
    /// `<command-line>`. One whose value the preprocessor works out, such as `__LINE__`, has no place.
    pub fn location(self) -> Option<Location> {
        let origins::Definition { start, end, stretch, .. } = self.origins.definitions[self.index as usize];
        (start < end).then(|| self.origins.locate(stretch, start..start)[0].clone())
    }
}

impl Unit {
    pub fn macros(&self) -> impl Iterator<Item = Macro<'_>> {
        let origins = self.origins().into_iter();
        origins.flat_map(|origins| (0..origins.definitions.len() as u32).map(move |index| Macro { origins, index }))
    }

    pub fn inclusions(&self) -> impl Iterator<Item = Include> {
        self.origins().into_iter().flat_map(|origins| {
            origins.inclusions.iter().map(|inclusion| {
                let [at, _] = origins.locate(inclusion.stretch, inclusion.hash..inclusion.hash);
                Include { file: inclusion.header.clone(), at, is_system: inclusion.is_system }
            })
        })
    }

    pub fn skipped(&self) -> impl Iterator<Item = Skipped> {
        self.origins().into_iter().flat_map(|origins| {
            origins.skipped.iter().map(|(stretch, addresses)| {
                let [start, end] = origins.locate(*stretch, addresses.clone());
                Skipped { start, end }
            })
        })
    }

    pub fn skipped_lines(&self) -> Option<(usize, usize)> {
        let origins = self.origins()?;
        let (base, main) = (origins.main_start(), origins.file_at(origins.main_start()).1);
        let is_main =
            |stretch: u32| stretch >= origins.main_stretch && origins.stretches[stretch as usize].included_at.is_none();
        let groups = origins.skipped.iter().filter(|group| is_main(group.0)).map(|group| &group.1);
        let skipped =
            groups.map(|group| main.line_breaks((group.start - base) as usize..(group.end - base) as usize)).sum();
        let is_unended = main.text().last().is_some_and(|&last| last != b'\n');
        Some((skipped, main.line_breaks(0..main.text().len()) + usize::from(is_unended)))
    }
}

impl fmt::Debug for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Origin")
            .field("spelled_at", &self.spelled_at())
            .field("expansions", &self.expansions())
            .finish()
    }
}

impl fmt::Debug for Macro<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Macro({:?})", self.text())
    }
}

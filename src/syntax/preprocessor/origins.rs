//! The record of a run of the preprocessor: where each token was spelled, which macros it came through,
//! and what was defined, included and skipped. It holds addresses only. Lines and columns are worked out
//! when they are asked for.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use hashbrown::HashSet;

use super::scan::Scanner;
use super::token::{Address, MADE_UP};
use crate::syntax::limits::MAX_ORIGIN_STEPS;
use crate::syntax::options::Dialect;
use crate::syntax::source::{Excerpt, Location, Recoding, Source};

/// In [`Origins::addresses`], the bit that says that white space stands before the token.
pub const SPACED: u32 = 1 << 31;

/// Where a preprocessing token comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    /// Where it is spelled.
    pub address: Address,
    /// Its last step through a macro, as an index of [`Origins::steps`], or 0.
    pub step: u32,
    /// The stretch that was being read, as an index of [`Origins::stretches`].
    pub stretch: u32,
    /// The outermost call that it came out of, as an index of [`Origins::calls`].
    pub call: Option<u32>,
}

/// A step of some tokens through a macro. The steps form a graph in which each points to earlier ones,
/// so that all the tokens of a replacement list, or of an argument, share one.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// The tokens are from the replacement list of this expansion.
    Expansion(Expansion),
    /// The tokens had the step `inner`, and then went through the step `outer` as part of an argument.
    Argument { inner: u32, outer: u32 },
}

#[derive(Clone, Copy, Debug)]
pub struct Expansion {
    /// An index of [`Origins::definitions`].
    pub definition: u32,
    /// Where the macro's name is spelled, and the last step of that token.
    pub name: Address,
    pub name_step: u32,
    /// The address after the `)` of the call, if both that and the name are in the text itself. Otherwise 0.
    pub end: Address,
}

/// The call of a macro in the text itself, and not in an argument or a replacement list.
#[derive(Clone, Debug)]
pub struct Call {
    /// The first token that it gave.
    pub first_token: u32,
    /// Where the steps of its tokens start in [`Origins::token_steps`].
    pub first_step: u32,
    /// From its name to the last token that it took from the text.
    pub written: Range<Address>,
}

#[derive(Clone, Copy, Debug)]
pub struct Definition {
    /// Its index in the cache's macros. It means nothing after the run.
    pub cached: u32,
    /// From the macro's name to the end of its replacement list.
    pub start: Address,
    pub end: Address,
    pub stretch: u32,
}

/// How a stretch begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transition {
    /// At the start of an included file.
    Enter,
    /// After an `#include`.
    Return,
    /// At the start of the main file, or after `#line`.
    Rename,
}

/// A part of a file that is read without a jump, under one name and one numbering of its lines.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub transition: Transition,
    pub start: Address,
    /// How many tokens and extras came before it.
    pub first_token: u32,
    pub first_extra: u32,
    pub name: Arc<str>,
    /// What `#line` has added to the number of each line. It may wrap around.
    pub line_shift: u32,
    pub is_system: bool,
    /// The stretch and the address of the `#include` of its file.
    pub included_at: Option<(u32, Address)>,
}

/// Something in the output that is no token for the parser.
#[derive(Clone, Debug)]
pub struct Extra {
    /// How many tokens stand before it.
    pub after: u32,
    pub origin: Origin,
    /// Without one, it is a string literal that continues the token before it.
    pub directive: Option<Box<Passed>>,
}

/// A directive that is passed on to the compiler: `#pragma` or `#ident`.
#[derive(Clone, Debug)]
pub struct Passed {
    pub text: Vec<u8>,
    /// The macros that it names, and those that they name, as indexes of [`Origins::definitions`].
    pub macros: Vec<u32>,
}

/// An `#include` that found its header.
#[derive(Clone, Debug)]
pub struct Inclusion {
    pub stretch: u32,
    pub hash: Address,
    pub header: Arc<str>,
    pub is_system: bool,
}

#[derive(Default)]
pub struct Origins {
    pub dialect: Dialect,
    /// The files that were read, by the address of their first byte, in order.
    pub files: Vec<(Address, Arc<Source>)>,
    /// The text at the addresses from [`MADE_UP`] on, and then the lexer's padding.
    pub made_up: Vec<u8>,
    /// For each token, where it is spelled, and the bit [`SPACED`].
    pub addresses: Vec<u32>,
    pub calls: Vec<Call>,
    /// For each token that came out of a call, its last step. Other tokens have no entry.
    pub token_steps: Vec<u32>,
    /// The first stands for no step.
    pub steps: Vec<Step>,
    pub stretches: Vec<Stretch>,
    /// The first stretch of the main file.
    pub main_stretch: u32,
    pub extras: Vec<Extra>,
    pub definitions: Vec<Definition>,
    pub inclusions: Vec<Inclusion>,
    /// The lines that conditionals skipped, each with its stretch.
    pub skipped: Vec<(u32, Range<Address>)>,
    /// For each step, what [`Origins::expansions_of`] gives.
    ends: OnceLock<Vec<[u32; 2]>>,
}

impl Origins {
    pub fn new(dialect: Dialect) -> Origins {
        Origins { dialect, steps: vec![Step::Argument { inner: 0, outer: 0 }], ..Origins::default() }
    }

    /// Adds a step. Past [`MAX_ORIGIN_STEPS`], a step inside another is not told apart from that one.
    #[inline]
    pub fn add_step(&mut self, step: Step) -> u32 {
        if self.steps.len() >= MAX_ORIGIN_STEPS {
            match step {
                Step::Expansion(Expansion { name_step: earlier @ 1.., .. })
                | Step::Argument { inner: earlier @ 1.., .. }
                | Step::Argument { outer: earlier, .. } => return earlier,
                Step::Expansion(_) => {}
            }
        }
        self.steps.push(step);
        self.steps.len() as u32 - 1
    }

    /// The origin of a token, or of the first literal of a string token.
    pub fn of(&self, token: u32) -> Origin {
        let call = self.calls.partition_point(|call| call.first_token <= token).checked_sub(1);
        let step = call.and_then(|at| {
            let end = self.calls.get(at + 1).map_or(self.token_steps.len(), |next| next.first_step as usize);
            self.token_steps[self.calls[at].first_step as usize..end].get((token - self.calls[at].first_token) as usize)
        });
        Origin {
            address: self.addresses[token as usize] & !SPACED,
            step: step.copied().unwrap_or(0),
            stretch: self.stretches.partition_point(|stretch| stretch.first_token <= token) as u32 - 1,
            call: step.and(call).map(|at| at as u32),
        }
    }

    /// The origin of a token, or those of all the literals of a string token.
    pub fn all_of(&self, token: u32) -> impl DoubleEndedIterator<Item = Origin> {
        let between = |after: u32| self.extras.partition_point(|extra| extra.after < after);
        let literals =
            self.extras[between(token + 1)..between(token + 2)].iter().filter(|extra| extra.directive.is_none());
        std::iter::once(self.of(token)).chain(literals.map(|extra| extra.origin))
    }

    /// The file that has an address, with its index in `files` and the offset in its text.
    pub fn file_at(&self, address: Address) -> (usize, &Arc<Source>, usize) {
        let index = self.files.partition_point(|file| file.0 <= address).saturating_sub(1);
        let (base, source) = &self.files[index];
        (index, source, ((address - base) as usize).min(source.text().len()))
    }

    /// The bytes of the token at an address.
    pub fn spelling(&self, address: Address) -> &[u8] {
        let (text, at) = match address.checked_sub(MADE_UP) {
            Some(offset) => (&self.made_up[..], offset as usize),
            None => (&self.file_at(address).1.padded[..], self.file_at(address).2),
        };
        &text[at..Scanner { text, base: 0, dialect: self.dialect }.measure(at).2]
    }

    /// The way back from a token to the encoding of its file. One that `#` made has that of the macro's call.
    pub fn recoding(&self, origin: Origin) -> Option<&Recoding> {
        let address = if origin.address < MADE_UP { origin.address } else { self.written(origin).start };
        let (_, source, offset) = self.file_at(address);
        source.recoding_at(offset)
    }

    pub fn extent(&self, address: Address) -> Range<Address> {
        address..address + self.spelling(address).len() as u32
    }

    /// The expansion at a step, if that is one.
    pub fn expansion(&self, step: u32) -> Option<Expansion> {
        match self.steps[step as usize] {
            Step::Expansion(expansion) => Some(expansion),
            Step::Argument { .. } => None,
        }
    }

    /// For the tokens with a last step: the expansion whose replacement list has them, and the expansion
    /// that that one stems from, whose name is in the text itself. Both are 0 for tokens of the text.
    pub fn expansions_of(&self, step: u32) -> [u32; 2] {
        let all = || {
            let mut ends = vec![[0, 0]];
            for (step, index) in self.steps.iter().zip(0..).skip(1) {
                ends.push(match *step {
                    Step::Argument { inner, .. } => ends[inner as usize],
                    Step::Expansion(Expansion { name_step, .. }) => match ends[name_step as usize] {
                        [_, 0] => [index, index],
                        [_, root] => [index, root],
                    },
                });
            }
            ends
        };
        if step == 0 { [0, 0] } else { self.ends.get_or_init(all)[step as usize] }
    }

    /// The expansions that the tokens with a last step came through, the latest first, and at most `most`.
    pub fn trail(&self, step: u32, most: usize) -> Vec<Expansion> {
        let (mut pending, mut seen) = (std::collections::BinaryHeap::from([step]), HashSet::new());
        let mut found = Vec::new();
        // Steps of arguments lead to no more expansions than they are many, so this bounds the time too.
        while let Some(step) = pending.pop().filter(|&step| step > 0 && found.len() < most && seen.len() < 64 * most) {
            match self.steps[step as usize] {
                _ if !seen.insert(step) => {}
                Step::Argument { inner, outer } => pending.extend([inner, outer]),
                Step::Expansion(expansion) => {
                    found.push(expansion);
                    pending.push(expansion.name_step);
                }
            }
        }
        found
    }

    /// What the user wrote for a token: the token itself, also as an argument, or else the call of the
    /// macro that made it.
    pub fn written(&self, origin: Origin) -> Range<Address> {
        let call = origin.call.map(|call| &self.calls[call as usize].written);
        match (self.expansion(self.expansions_of(origin.step)[1]), call) {
            (Some(root), Some(call)) if root.name == call.start => call.clone(),
            (Some(root), _) if root.end > root.name => root.name..root.end,
            (Some(root), _) => self.extent(root.name),
            (None, _) if origin.address < MADE_UP => self.extent(origin.address),
            (None, Some(call)) => call.clone(),
            (None, None) => {
                self.stretches[origin.stretch as usize].start..self.stretches[origin.stretch as usize].start
            }
        }
    }

    /// The same, but for an argument the whole of the outermost call too.
    pub fn written_whole(&self, origin: Origin) -> Range<Address> {
        origin.call.map_or_else(|| self.written(origin), |call| self.calls[call as usize].written.clone())
    }

    /// The file that has some addresses, and their bytes in it as it was written.
    pub fn bytes(&self, addresses: Range<Address>) -> (&Arc<Source>, Range<usize>) {
        let (_, source, start) = self.file_at(addresses.start);
        (source, source.written_range(start..(start + addresses.len()).min(source.text().len())))
    }

    /// The line that has some addresses, with those marked.
    pub fn excerpt(&self, addresses: Range<Address>) -> Excerpt {
        let (source, bytes) = self.bytes(addresses);
        source.excerpt(bytes)
    }

    pub fn main_start(&self) -> Address {
        self.stretches[self.main_stretch as usize].start
    }

    /// Where some addresses of a stretch start and end.
    pub fn locate(&self, stretch: u32, addresses: Range<Address>) -> [Location; 2] {
        let (stretch, (source, bytes)) = (&self.stretches[stretch as usize], self.bytes(addresses));
        [bytes.start, bytes.end].map(|offset| {
            let (line, column) = source.lines().position(offset);
            Location { file: stretch.name.clone(), line: line.wrapping_add(stretch.line_shift), column }
        })
    }

    /// The stretch that has the spelling of a token. A token that was made up has none.
    pub fn spelled_in(&self, origin: Origin) -> Option<u32> {
        let stretch = match self.expansion(self.expansions_of(origin.step)[0]) {
            Some(expansion) => {
                let definition = self.definitions[expansion.definition as usize];
                (definition.start..definition.end).contains(&origin.address).then_some(definition.stretch)
            }
            None => Some(origin.stretch),
        };
        stretch.filter(|_| origin.address < MADE_UP)
    }

    /// Whether a token is in a system header, or is from a macro that one defines.
    pub fn is_system(&self, origin: Origin) -> bool {
        let expansion = self.expansion(self.expansions_of(origin.step)[0]);
        let defined_in = expansion.map(|expansion| self.definitions[expansion.definition as usize].stretch);
        defined_in.into_iter().chain([origin.stretch]).any(|stretch| self.stretches[stretch as usize].is_system)
    }

    /// The `#include` lines that lead to a stretch, the innermost first.
    pub fn includes(&self, stretch: u32) -> Vec<Location> {
        let outer = |stretch: u32| self.stretches[stretch as usize].included_at;
        let chain = std::iter::successors(outer(stretch), |&(stretch, _)| outer(stretch));
        let places = chain.map(|(stretch, hash)| Location { column: 1, ..self.locate(stretch, hash..hash)[0].clone() });
        places.filter(|place| &*place.file != "<command-line>").take(200).collect()
    }

    /// The name of a macro.
    pub fn name(&self, definition: u32) -> &[u8] {
        self.spelling(self.definitions[definition as usize].start)
    }

    /// The definition of a macro from its name on, on one line unless a comment in it has several.
    pub fn definition_text(&self, definition: u32) -> &[u8] {
        let Definition { start, end, .. } = self.definitions[definition as usize];
        match start.checked_sub(MADE_UP) {
            Some(_) => self.spelling(start),
            None => &self.file_at(start).1.text()[self.file_at(start).2..][..(end - start) as usize],
        }
    }
}

//! The table of names. Keywords are in it too, so that one lookup classifies any word.

use std::ops::Range;

use hashbrown::HashTable;

use super::machine_types::{Machines, PRAGMAS};
use crate::syntax::pattern;
use crate::syntax::token::TokenKind;

/// A distinct identifier. Every spelling of one identifier has the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub u32);

/// What the lexer must look at beside a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Care {
    None,
    /// It may be the prefix of a literal.
    Prefix,
    /// It may start a pragma, as `_Pragma` does.
    Pragma,
}

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub name: Name,
    pub kind: TokenKind,
    pub care: Care,
}

/// The first 16 bytes stand in the entry, so that most lookups touch nothing else.
#[derive(Clone, Debug)]
struct Entry {
    head: [u64; 2],
    word: Word,
}

#[derive(Clone, Debug)]
pub struct Names {
    table: HashTable<Entry>,
    spellings: Spellings,
    /// The typedef names that the compiler declares. The list grows while the text is read.
    pub predeclared: Vec<Name>,
    /// The numbers of `_Float32` and its kin.
    pub(super) floating: Range<u32>,
    pub(super) machines: Machines,
    /// Which of [`PRAGMAS`] the text has had.
    pragmas: [bool; PRAGMAS.len()],
    /// How many names were there before the text was read.
    pub built_in: u32,
}

#[derive(Clone, Debug)]
struct Spellings {
    bytes: Vec<u8>,
    bounds: Vec<u32>,
}

impl Spellings {
    fn get(&self, name: Name) -> &[u8] {
        &self.bytes[self.bounds[name.0 as usize] as usize..self.bounds[name.0 as usize + 1] as usize]
    }
}

impl Names {
    pub fn with_capacity(names: usize) -> Names {
        let spellings = Spellings { bytes: Vec::with_capacity(names * 12), bounds: vec![0] };
        let (predeclared, floating, machines, pragmas, built_in) = Default::default();
        Names { table: HashTable::with_capacity(names), spellings, predeclared, floating, machines, pragmas, built_in }
    }

    /// Makes room for so many names in all.
    pub fn reserve(&mut self, names: usize) {
        let Names { table, spellings, .. } = self;
        table.reserve(names.saturating_sub(table.len()), |entry| hash(spellings.get(entry.word.name)));
    }

    /// Every name is below this number.
    pub fn count(&self) -> usize {
        self.table.len()
    }

    /// In UTF-8, with universal character names replaced.
    pub fn spelling(&self, name: Name) -> &str {
        std::str::from_utf8(self.spellings.get(name)).unwrap_or_default()
    }

    #[inline]
    pub fn bytes(&self, name: Name) -> &[u8] {
        self.spellings.get(name)
    }

    /// The names that the text brought, apart from keywords and built-in types.
    pub fn own(&self) -> impl Iterator<Item = Name> {
        (self.built_in..self.count() as u32).map(Name)
    }

    /// Looks up a word of fewer than 16 bytes, which `window` starts with.
    #[inline(always)]
    pub fn find_short(&self, window: &[u8; 16], length: usize) -> Option<Word> {
        let head = u128::from_le_bytes(*window) & MASKS[length & 15];
        let head = [head as u64, (head >> 64) as u64];
        self.table
            .find(mix(head), |entry| (entry.head[0] ^ head[0]) | (entry.head[1] ^ head[1]) == 0)
            .map(|entry| entry.word)
    }

    /// Whether the text has a word.
    pub fn has(&self, spelling: &[u8]) -> bool {
        self.find(spelling).is_some()
    }

    /// The name of a word, if the text has it.
    pub fn find(&self, spelling: &[u8]) -> Option<Name> {
        let entry = self.table.find(hash(spelling), |entry| self.spellings.get(entry.word.name) == spelling);
        entry.map(|entry| entry.word.name)
    }

    /// Whether it is `_Float32` or one of its kin, the typedef names that may stand beside `_Complex`.
    #[inline]
    pub fn is_floating(&self, name: Name) -> bool {
        self.floating.contains(&name.0)
    }

    pub fn has_obeyed_pragma(&self) -> bool {
        self.pragmas.contains(&true)
    }

    /// Declares the types of a pragma, if it has any. `text` follows the word `pragma`.
    pub fn obey_pragma(&mut self, text: &[u8]) {
        let solid = |byte: &&u8| !byte.is_ascii_whitespace();
        let is_same = |pragma: &(&str, &str)| pragma.0.as_bytes().iter().filter(solid).eq(text.iter().filter(solid));
        let Some(index) = PRAGMAS.iter().position(is_same).filter(|&index| !self.pragmas[index]) else { return };
        self.pragmas[index] = true;
        for spelling in PRAGMAS[index].1.split_ascii_whitespace().flat_map(pattern::expanded) {
            let name = self.intern(spelling.as_bytes()).name;
            self.predeclared.push(name);
        }
    }

    #[inline(never)]
    pub fn intern(&mut self, spelling: &[u8]) -> Word {
        // A short word is all in its head.
        let (head, hash) = (head(spelling), hash(spelling));
        let is_same = |entry: &Entry| {
            entry.head == head && (spelling.len() < 16 || self.spellings.get(entry.word.name) == spelling)
        };
        match self.table.find(hash, is_same) {
            Some(entry) => entry.word,
            None => {
                let word = self.insert(spelling, head, hash, TokenKind::Identifier, Care::None);
                if self.machines.have_type(spelling) {
                    self.predeclared.push(word.name);
                }
                word
            }
        }
    }

    #[inline(never)]
    pub fn add(&mut self, spelling: &[u8], kind: TokenKind, care: Care) -> Word {
        self.insert(spelling, head(spelling), hash(spelling), kind, care)
    }

    #[inline]
    fn insert(&mut self, spelling: &[u8], head: [u64; 2], own_hash: u64, kind: TokenKind, care: Care) -> Word {
        let word = Word { name: Name(self.table.len() as u32), kind, care };
        let Names { table, spellings, .. } = self;
        spellings.bytes.extend_from_slice(spelling);
        spellings.bounds.push(spellings.bytes.len() as u32);
        table.insert_unique(own_hash, Entry { head, word }, |entry| hash(spellings.get(entry.word.name)));
        word
    }
}

static MASKS: [u128; 16] = {
    let mut masks = [0; 16];
    let mut length = 0;
    while length < 16 {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

fn head(spelling: &[u8]) -> [u64; 2] {
    let mut bytes = [0; 16];
    match spelling.first_chunk() {
        Some(first) => bytes = *first,
        None => bytes[..spelling.len()].copy_from_slice(spelling),
    }
    let head = u128::from_le_bytes(bytes);
    [head as u64, (head >> 64) as u64]
}

#[inline(always)]
fn mix([low, high]: [u64; 2]) -> u64 {
    let product = u128::from(low ^ 0x243f_6a88_85a3_08d3) * u128::from(high ^ 0x9e37_79b9_7f4a_7c15);
    product as u64 ^ (product >> 64) as u64
}

fn hash(spelling: &[u8]) -> u64 {
    let mut hash = mix(head(spelling));
    let mut done = 16;
    while done < spelling.len() {
        done = (done + 16).min(spelling.len());
        let [low, high] = head(&spelling[done - 16..]);
        hash = mix([low ^ hash, high]);
    }
    hash
}

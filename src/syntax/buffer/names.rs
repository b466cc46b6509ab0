//! The table of names. Keywords are in it too, so that one lookup classifies any word.

use hashbrown::HashTable;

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
    /// It is `_Complex`, or a floating type that is a keyword only beside `_Complex`.
    Complex,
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
    /// The typedef names that every text starts with.
    pub predeclared: Vec<Name>,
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
        Names { table: HashTable::with_capacity(names), spellings, predeclared: Vec::new(), built_in: 0 }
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
        self.table.find(hash(spelling), |entry| self.spellings.get(entry.word.name) == spelling).is_some()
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
            None => self.insert(spelling, head, hash, TokenKind::Identifier, Care::None),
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

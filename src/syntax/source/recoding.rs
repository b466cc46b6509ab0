//! Turns a legacy encoding into UTF-8, so that it can be lexed and shown, and remembers the way back, so that a
//! literal keeps its bytes.
//!
//! An encoder would not do for the way back: a character may have two codes, and a byte may be in no character.

use std::ops::Range;

use encoding_rs::Encoding;
use hashbrown::HashMap;

/// No character takes more bytes in any encoding that is read.
const LONGEST: usize = 4;

/// A part of a text that was in another encoding.
#[derive(Clone, Debug)]
pub struct Recoding {
    /// Its bytes in the new text, before splicing.
    pub bytes: Range<usize>,
    /// What each of its characters outside ASCII was.
    originals: HashMap<char, Original>,
}

#[derive(Clone, Debug)]
struct Original {
    bytes: Box<[u8]>,
    /// What they mean, which is nothing if they are no character.
    meaning: Box<str>,
}

impl Recoding {
    /// Appends the UTF-8 of some bytes to a text. Bytes that have no character to themselves get one for private use.
    pub fn append(mut rest: &[u8], encoding: &'static Encoding, text: &mut Vec<u8>) -> Recoding {
        let (start, mut originals) = (text.len(), HashMap::new());
        let mut known: HashMap<&[u8], char> = HashMap::new();
        let mut private = '\u{f0000}'..=char::MAX;
        loop {
            let ascii;
            (ascii, rest) = rest.split_at(Encoding::ascii_valid_up_to(rest));
            text.extend_from_slice(ascii);
            if rest.is_empty() {
                return Recoding { bytes: start..text.len(), originals };
            }
            let starts = || (1..=rest.len().min(LONGEST)).map(|length| &rest[..length]);
            let decode = |bytes| Some((bytes, encoding.decode_without_bom_handling_and_without_replacement(bytes)?));
            let met = starts().find_map(|bytes| Some((bytes, *known.get(bytes)?)));
            // A byte that was in no character once may start one here.
            let is_whole =
                |met: &(&[u8], char)| originals.get(&met.1).is_some_and(|it: &Original| !it.meaning.is_empty());
            let (bytes, character) = met.filter(is_whole).unwrap_or_else(|| {
                let (bytes, meaning) = starts().find_map(decode).unwrap_or((&rest[..1], "".into()));
                let character = *known.entry(bytes).or_insert_with(|| {
                    let mut candidates =
                        meaning.parse().ok().filter(|it: &char| !it.is_ascii()).into_iter().chain(&mut private);
                    candidates.find(|it| !originals.contains_key(it)).unwrap_or(char::REPLACEMENT_CHARACTER)
                });
                originals.insert(character, Original { bytes: bytes.into(), meaning: meaning.into() });
                (bytes, character)
            });
            text.extend(character.encode_utf8(&mut [0; 4]).bytes());
            rest = &rest[bytes.len()..];
        }
    }

    /// The bytes that a character was written as.
    pub fn bytes_of(&self, character: char) -> Option<&[u8]> {
        self.originals.get(&character).map(|original| &*original.bytes)
    }

    /// The true text of a character, if it has one.
    pub fn meaning_of(&self, character: char) -> Option<&str> {
        self.originals.get(&character).map(|original| &*original.meaning).filter(|meaning| !meaning.is_empty())
    }

    /// The bytes of each distinct character outside ASCII, and whether they are valid.
    pub fn codes(&self) -> impl Iterator<Item = (&[u8], bool)> {
        self.originals.values().map(|original| (&*original.bytes, !original.meaning.is_empty()))
    }

    /// Some of the text as it was written.
    pub fn restore(&self, text: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(text.len());
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                let own = &mut [0; 4];
                bytes.extend_from_slice(self.bytes_of(character).unwrap_or(character.encode_utf8(own).as_bytes()));
            }
            bytes.extend_from_slice(chunk.invalid());
        }
        bytes
    }
}

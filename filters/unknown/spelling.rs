//! What the spelling of a name suggests, by the conventions of C programmers.

use std::cell::Cell;

use super::library;
use super::words::Words;
use crate::syntax::buffer::{Name, Names};

/// In the name of a macro, each of these suggests a specifier or an attribute. Case does not matter.
const SPECIFIER_PARTS: &[&str] = &[
    "align",
    "api",
    "attr",
    "call",
    "const",
    "decl",
    "deprec",
    "export",
    "extern",
    "hidden",
    "import",
    "inline",
    "linkage",
    "nonnull",
    "noret",
    "packed",
    "printf",
    "private",
    "public",
    "restrict",
    "section",
    "static",
    "unused",
    "visib",
    "volatile",
    "weak",
    "randomize",
];

/// Specifiers that are written as ordinary words: in Linux and zlib, for old processors, and in OpenCL.
static PLAIN_SPECIFIERS: Words = Words::new(
    "asmlinkage noinline noinstr notrace local fastcall va_dcl far near huge pascal cdecl \
    interrupt using reentrant code data bdata idata pdata xdata small compact large kernel global constant private \
    public vector read_only write_only",
);

/// Each of these suggests a specifier in any name, as in `av_unused`.
const PLAIN_PARTS: &[&str] = &["inline", "_unused", "_restrict", "_noreturn", "attribute_", "_cdecl", "_cold"];

/// After a structure's `}`, each of these suggests an attribute and no declarator.
const LAYOUT_PARTS: &[&str] = &["packed", "aligned", "attr_", "attribute_", "randomize", "_layout", "_alias"];

const ARGUMENT_PARTS: &[&str] = &["arg", "param", "comma", "_cc"];

const LOOP_PARTS: &[&str] = &["each", "for_", "_for", "forall", "iterate", "loop", "traverse"];

/// A macro with one of these between its `_` stands for whole declarations or statements, and not for a specifier.
const BRACKET_WORDS: &[&str] =
    &["begin", "end", "head", "start", "push", "pop", "pragma", "diagnostic", "decls", "fields"];

/// A word that is one slip from one of these is a mistake, and neither a type nor a macro.
const KEYWORDS: [&str; 12] = [
    "return", "while", "switch", "else", "goto", "break", "continue", "typedef", "struct", "static", "extern",
    "unsigned",
];

/// These are one letter from ordinary words, such as `sort` and `cost`, so only two swapped letters count.
const SHORT_KEYWORDS: [&str; 16] = [
    "for", "case", "default", "sizeof", "const", "volatile", "inline", "register", "void", "char", "short", "long",
    "float", "double", "union", "enum",
];

/// A set of the traits below.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spelling(u16);

impl Spelling {
    /// It has capitals and no small letter.
    pub const SHOUTED: Spelling = Spelling(1);
    /// It is shouted, has two capitals in a row, or starts or ends with `_`.
    pub const MACRO: Spelling = Spelling(1 << 1);
    pub const SPECIFIER: Spelling = Spelling(1 << 2);
    pub const LAYOUT: Spelling = Spelling(1 << 3);
    /// It ends in `_t`, or gives a width as `u32` does.
    pub const TYPE: Spelling = Spelling(1 << 4);
    pub const LOOP: Spelling = Spelling(1 << 5);
    pub const BRACKET: Spelling = Spelling(1 << 6);
    pub const MISSPELLED_KEYWORD: Spelling = Spelling(1 << 7);
    pub const STANDARD_TYPE: Spelling = Spelling(1 << 8);
    pub const STANDARD_MACRO: Spelling = Spelling(1 << 9);
    /// It is `main`, or a small letter or two.
    pub const ORDINARY: Spelling = Spelling(1 << 10);
    /// It has no capital.
    pub const SMALL: Spelling = Spelling(1 << 11);
    /// It suggests a macro that stands before an operand, or one that adds arguments after the last.
    pub const PREFIX: Spelling = Spelling(1 << 12);
    pub const ARGUMENTS: Spelling = Spelling(1 << 13);
    /// Every spelling that has been worked out has this.
    const KNOWN: Spelling = Spelling(1 << 15);

    pub fn is(self, wanted: Spelling) -> bool {
        self.0 & wanted.0 != 0
    }

    pub fn of(name: &str) -> Spelling {
        let (bytes, small) = (name.as_bytes(), name.to_ascii_lowercase());
        let has_part = |parts: &[&str]| parts.iter().any(|part| small.contains(part));
        let is_shouted = bytes.len() > 1 && small != name && !bytes.iter().any(u8::is_ascii_lowercase);
        let is_type = name.ends_with("_t") || gives_a_width(name);
        let is_standard_macro = library::has_macro(name);
        let has_capitals = || bytes.windows(2).any(|pair| pair.iter().all(u8::is_ascii_uppercase));
        let has_prefix = || bytes.first().is_some_and(u8::is_ascii_uppercase) && name.contains('_');
        let is_macro = is_standard_macro
            || !is_type
                && (is_shouted || name.starts_with('_') || name.ends_with('_') || has_capitals() || has_prefix());
        let is_specifier = match is_macro {
            true => has_part(SPECIFIER_PARTS) && !small.contains("declare"),
            false => has_part(PLAIN_PARTS) || PLAIN_SPECIFIERS.has(name),
        };
        let traits = [
            (Spelling::SHOUTED, is_shouted),
            (Spelling::SMALL, small == name),
            (Spelling::MACRO, is_macro),
            (Spelling::SPECIFIER, is_specifier),
            (Spelling::LAYOUT, is_macro && has_part(LAYOUT_PARTS)),
            (Spelling::PREFIX, is_macro && (name.ends_with('_') || small.contains("cast"))),
            (Spelling::ARGUMENTS, is_macro && (name.starts_with('_') || has_part(ARGUMENT_PARTS))),
            (Spelling::TYPE, is_type),
            (Spelling::LOOP, has_part(LOOP_PARTS)),
            (
                Spelling::BRACKET,
                is_macro && small.split('_').any(|word| BRACKET_WORDS.contains(&word))
                    || name.ends_with("_begin")
                    || name.ends_with("_end"),
            ),
            (Spelling::MISSPELLED_KEYWORD, meant_keyword(name).is_some()),
            (Spelling::STANDARD_TYPE, library::has_type(name)),
            (Spelling::STANDARD_MACRO, is_standard_macro),
            (Spelling::ORDINARY, name == "main" || bytes.len() <= 2 && small == name && !is_macro),
        ];
        Spelling(traits.iter().filter(|it| it.1).fold(Spelling::KNOWN.0, |bits, it| bits | it.0.0))
    }
}

/// Whether a name is [`Spelling::LAYOUT`]. It is quicker than [`Spelling::of`] for the short names of members.
pub fn suggests_layout(name: &str) -> bool {
    LAYOUT_PARTS
        .iter()
        .any(|part| name.as_bytes().windows(part.len()).any(|it| it.eq_ignore_ascii_case(part.as_bytes())))
        && Spelling::of(name).is(Spelling::LAYOUT)
}

/// Whether a name is like `u8`, `__s64` or `__le16`.
fn gives_a_width(name: &str) -> bool {
    let (letters, digits) = name.split_at(name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
    matches!(digits, "8" | "16" | "32" | "64" | "128")
        && matches!(letters.trim_start_matches('_'), "u" | "s" | "i" | "f" | "le" | "be" | "int" | "uint")
}

/// The keyword that a name is, with two letters swapped or one doubled or left out. Another letter makes
/// another word.
pub fn meant_keyword(name: &str) -> Option<&'static str> {
    let is_slip = |keyword: &&str| {
        name.as_bytes().first() == keyword.as_bytes().first()
            && name.bytes().all(|letter| keyword.as_bytes().contains(&letter))
            && strsim::osa_distance(name, keyword) == 1
    };
    let is_swap = |keyword: &&str| keyword.len() == name.len() && keyword.chars().all(|letter| name.contains(letter));
    match name {
        "If" => Some("if"),
        "elseif" | "elsif" | "elif" => Some("else if"),
        _ => KEYWORDS
            .into_iter()
            .filter(|_| name.len() >= 4)
            .chain(SHORT_KEYWORDS.into_iter().filter(is_swap))
            .find(is_slip),
    }
}

/// The spelling of each name of a text, worked out when it is first asked for.
pub struct Spellings<'a> {
    names: &'a Names,
    known: Vec<Cell<Spelling>>,
}

impl<'a> Spellings<'a> {
    pub fn new(names: &'a Names) -> Spellings<'a> {
        Spellings { names, known: vec![Cell::default(); names.count()] }
    }

    #[inline]
    pub fn of(&self, name: Name) -> Spelling {
        let cell = &self.known[name.0 as usize];
        if !cell.get().is(Spelling::KNOWN) {
            cell.set(Spelling::of(self.names.spelling(name)));
        }
        cell.get()
    }
}

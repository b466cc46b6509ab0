//! The standards and dialects that a text can be read as.

use std::fmt;
use std::str::FromStr;

/// A dialect of C or C++, as gcc's `-std=` names it. It picks keywords and rules; extensions stay on.
///
/// ```
/// use cforest::Standard;
/// assert_eq!("iso9899:1999".parse(), Ok(Standard::C99));
/// assert_eq!(Standard::default().to_string(), "gnu17");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standard {
    /// ISO/IEC 9899:1990.
    C89,
    /// C89 with the amendment of 1995, which adds digraphs.
    C95,
    /// ISO/IEC 9899:1999.
    C99,
    /// ISO/IEC 9899:2011.
    C11,
    /// ISO/IEC 9899:2018.
    C17,
    /// ISO/IEC 9899:2024.
    C23,
    /// C89 with GNU's keywords.
    Gnu89,
    /// C99 with GNU's keywords.
    Gnu99,
    /// C11 with GNU's keywords.
    Gnu11,
    /// C17 with GNU's keywords.
    #[default]
    Gnu17,
    /// C23 with GNU's keywords.
    Gnu23,
    /// The draft of the standard after C23, as gcc 16 and clang 23 read it.
    C2y,
    /// C2y with GNU's keywords.
    Gnu2y,
    /// ISO/IEC 14882:1998, which is read as [`Standard::Cxx03`]. Only the module `cxx` reads C++.
    Cxx98,
    /// ISO/IEC 14882:2003.
    Cxx03,
    /// C++98 with GNU's keywords.
    GnuCxx98,
    /// C++03 with GNU's keywords.
    GnuCxx03,
}

/// An edition of the standard that changed the syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edition {
    C89,
    C95,
    C99,
    C11,
    C23,
    C2y,
}

/// The first name is the usual one. The tokens of C++ are those of C99.
const NAMES: [(Standard, Edition, &[&str]); 17] = [
    (Standard::C89, Edition::C89, &["c89", "c90", "iso9899:1990"]),
    (Standard::C95, Edition::C95, &["iso9899:199409"]),
    (Standard::C99, Edition::C99, &["c99", "c9x", "iso9899:1999", "iso9899:199x"]),
    (Standard::C11, Edition::C11, &["c11", "c1x", "iso9899:2011"]),
    (Standard::C17, Edition::C11, &["c17", "c18", "iso9899:2017", "iso9899:2018"]),
    (Standard::C23, Edition::C23, &["c23", "c2x", "iso9899:2024"]),
    (Standard::Gnu89, Edition::C95, &["gnu89", "gnu90"]),
    (Standard::Gnu99, Edition::C99, &["gnu99", "gnu9x"]),
    (Standard::Gnu11, Edition::C11, &["gnu11", "gnu1x"]),
    (Standard::Gnu17, Edition::C11, &["gnu17", "gnu18"]),
    (Standard::Gnu23, Edition::C23, &["gnu23", "gnu2x"]),
    (Standard::C2y, Edition::C2y, &["c2y"]),
    (Standard::Gnu2y, Edition::C2y, &["gnu2y"]),
    (Standard::Cxx98, Edition::C99, &["c++98"]),
    (Standard::Cxx03, Edition::C99, &["c++03"]),
    (Standard::GnuCxx98, Edition::C99, &["gnu++98"]),
    (Standard::GnuCxx03, Edition::C99, &["gnu++03"]),
];

impl Standard {
    /// Every standard of C++.
    pub const CXX: &[Standard] = &[Standard::Cxx98, Standard::Cxx03, Standard::GnuCxx98, Standard::GnuCxx03];

    /// Every standard of C.
    pub fn all() -> impl Iterator<Item = Standard> {
        NAMES.iter().map(|entry| entry.0).filter(|standard| !standard.is_cxx())
    }

    /// Whether this is a standard of C++.
    pub fn is_cxx(self) -> bool {
        Standard::CXX.contains(&self)
    }

    /// Its usual name, such as `gnu17`.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].2[0]
    }

    /// Whether this is one of GNU's dialects, where `asm` and `typeof` are keywords.
    pub fn is_gnu(self) -> bool {
        use Standard::*;
        matches!(self, Gnu89 | Gnu99 | Gnu11 | Gnu17 | Gnu23 | Gnu2y | GnuCxx98 | GnuCxx03)
    }

    /// The value for `-std=` that the most compilers know: gcc before 14 has `c2x` but no `c23`.
    pub fn compiler_name(self) -> &'static str {
        NAMES[self as usize].2[usize::from(self.edition() == Edition::C23)]
    }

    /// The values to try for `-std=`, since a compiler may be too old: its names, and then those of the
    /// editions before it.
    pub(crate) fn compiler_names(self) -> impl Iterator<Item = &'static str> {
        let older: &[&str] = match self {
            Standard::C2y => &["c2x", "c23", "c17", "c11", "c1x"],
            Standard::Gnu2y => &["gnu2x", "gnu23", "gnu17", "gnu11", "gnu1x"],
            Standard::C23 => &["c23", "c17", "c11", "c1x"],
            Standard::Gnu23 => &["gnu23", "gnu17", "gnu11", "gnu1x"],
            Standard::C17 => &["c11", "c1x"],
            Standard::Gnu17 => &["gnu11", "gnu1x"],
            Standard::C11 => &["c1x"],
            Standard::Gnu11 => &["gnu1x"],
            _ => &[],
        };
        [self.compiler_name()].into_iter().chain(older.iter().copied())
    }

    pub(crate) fn edition(self) -> Edition {
        NAMES[self as usize].1
    }

    pub(crate) fn has_implicit_int(self) -> bool {
        self.edition() < Edition::C99
    }

    pub(crate) fn has_raw_strings(self) -> bool {
        self.is_gnu() && self.edition() >= Edition::C99 && !self.is_cxx()
    }

    /// What a compiler's `-x` calls the language.
    pub(crate) fn language(self) -> &'static str {
        if self.is_cxx() { "c++" } else { "c" }
    }

    pub(crate) fn has_trigraphs(self) -> bool {
        !self.is_gnu() && self.edition() < Edition::C23
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Standard {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Standard, UnknownName> {
        let found = NAMES.iter().find(|(_, _, names)| names.contains(&name));
        found
            .map(|entry| entry.0)
            .ok_or(UnknownName("c89, c99, c11, c17, c23, c2y, c++98, c++03, or one of these with `gnu` for `c`"))
    }
}

/// The error of parsing a [`Standard`], an [`Engine`](crate::Engine), a [`Target`](crate::Target) and the like
/// from a name that is none. It displays the names that there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownName(pub(crate) &'static str);

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}", self.0)
    }
}

impl std::error::Error for UnknownName {}

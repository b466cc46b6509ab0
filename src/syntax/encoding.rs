//! The encodings that source files can be declared to have.

use std::fmt;
use std::str::FromStr;

use encoding_rs::{ISO_2022_JP, UTF_8};

use crate::syntax::standard::UnknownName;

/// An encoding of source files, by a label such as `big5`, `gbk`, `shift_jis` or `windows-1252`.
///
/// ```
/// let mut options = cforest::Options::default();
/// options.encoding = Some("big5".parse()?);
/// // The second byte of this character is that of a backslash.
/// let tree = cforest::parse(b"char *s = \"\xa5\x5c\";", &options).unwrap();
/// assert_eq!(tree.to_c().to_string(), "char *s = \"\\245\\134\";\n");
/// # Ok::<(), cforest::UnknownName>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

/// Labels of Windows and of `iconv` that the Encoding Standard lacks, each with one that it has.
const ALIASES: [(&str, &str); 12] = [
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("cp874", "windows-874"),
    ("big-5", "big5"),
    ("euc-cn", "gbk"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("latin-1", "latin1"),
    ("latin9", "iso-8859-15"),
    ("cp65001", "utf-8"),
];

/// The code pages of DOS that have one byte for each character, and that `encoding_rs` has no table for.
const UNMAPPED: [&str; 8] = ["cp437", "cp737", "cp775", "cp850", "cp852", "cp855", "cp857", "cp858"];

impl Encoding {
    /// The labels of the usual encodings. Those of the Encoding Standard are read too.
    pub const USUAL: &[&str] = &[
        "utf-8",
        "utf-16le",
        "utf-16be",
        "windows-1252",
        "windows-1251",
        "cp866",
        "shift_jis",
        "euc-jp",
        "gbk",
        "big5",
        "euc-kr",
    ];
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

impl FromStr for Encoding {
    type Err = UnknownName;

    fn from_str(label: &str) -> Result<Encoding, UnknownName> {
        let label = label.to_ascii_lowercase();
        // A text that is said to be UTF-8 is left as it is, whatever its bytes, which suits these too.
        if UNMAPPED.contains(&&*label.replace("ibm", "cp")) {
            return Ok(Encoding(UTF_8));
        }
        let label = ALIASES.iter().find(|alias| alias.0 == label).map_or(&*label, |alias| alias.1);
        // ISO-2022-JP switches between modes, so its characters cannot be taken one by one.
        let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).filter(|&it| it != ISO_2022_JP);
        known.map(Encoding).ok_or(UnknownName("an encoding such as utf-8, windows-1252, shift_jis, gbk or big5"))
    }
}

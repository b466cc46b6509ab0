//! The flags that are added to the command of `--cpp`, and what is tried when that program refuses one.

use std::ffi::OsString;

use super::Unit;
use crate::syntax::compiler::{blames, is_dialect_flag};
use crate::syntax::options::Options;
use crate::syntax::standard::Standard;

/// These give ISO C89 with `//` comments, which gcc's `-std=c89` refuses and cforest reads in every standard.
const C89_WITH_COMMENTS: [&str; 5] = ["-std=gnu89", "-D__STRICT_ANSI__", "-Ulinux", "-Uunix", "-Ui386"];

pub struct AddedFlags {
    standard: Standard,
    /// The values for `-std=` that have not been refused, the next one last. It is empty if the command has its own.
    names: Vec<&'static str>,
    has_line_comments: bool,
    has_trigraphs: bool,
    pub arguments: Vec<OsString>,
}

impl AddedFlags {
    pub fn new(unit: &Unit, options: &Options) -> AddedFlags {
        let (settings, standard) = (&options.preprocessor, options.standard);
        let names_standard = |word: &OsString| {
            let word = word.as_encoded_bytes();
            matches!(word, b"-ansi" | b"--ansi" | b"--std") || word.starts_with(b"-std=") || word.starts_with(b"--std=")
        };
        let mut names: Vec<_> =
            standard.compiler_names().filter(|_| !settings.command.iter().any(names_standard)).collect();
        names.reverse();
        let has = |text: &[u8]| memchr::memmem::find(unit.source().written(), text).is_some();
        // In ISO C89, `a //* comment */ b` divides.
        let (has_line_comments, has_trigraphs) = (has(b"//") && !has(b"//*") && !options.pedantic, has(b"??"));
        AddedFlags { standard, names, has_line_comments, has_trigraphs, arguments: settings.arguments.clone() }
    }

    pub fn for_standard(&self) -> Vec<String> {
        match self.names.last() {
            Some(_) if self.has_line_comments && matches!(self.standard, Standard::C89 | Standard::C95) => {
                let version = (self.standard == Standard::C95).then_some("-D__STDC_VERSION__=199409L");
                let trigraphs = self.has_trigraphs.then_some("-trigraphs");
                C89_WITH_COMMENTS.into_iter().chain(version).chain(trigraphs).map(Into::into).collect()
            }
            name => name.map(|name| format!("-std={name}")).into_iter().collect(),
        }
    }

    /// Changes the flags if one of them explains a failure, and returns whether it did.
    pub fn mend(&mut self, stderr: &[u8]) -> bool {
        let before = (self.for_standard(), self.arguments.len());
        if self.names.len() > 1 && before.0.iter().any(|flag| blames(stderr, &flag.into())) {
            self.names.pop();
        }
        // A header may have the comment.
        self.has_line_comments |= memchr::memmem::find(stderr, b"C++ style comments are not allowed").is_some();
        // cforest acts on these itself, so the preprocessor need not know them.
        self.arguments.retain(|flag| !(is_dialect_flag(flag) && blames(stderr, flag)));
        before != (self.for_standard(), self.arguments.len())
    }
}

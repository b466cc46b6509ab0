//! What stops the preprocessor, and what it warns of.

use super::origins::Origin;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// A directive or the call of a macro is wrong, or the text reaches `#error`.
    Syntax,
    /// The header of this name is on no folder of the search path.
    MissingHeader(String),
    /// A header cannot be read, or the compiler cannot be asked.
    Io,
    Limit,
}

#[derive(Clone, Debug)]
pub struct Message {
    pub text: String,
    /// The token that it is about.
    pub at: Origin,
    /// The macro whose call is wrong, as an index of `Origins::definitions`.
    pub definition: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct Error {
    pub kind: ErrorKind,
    pub message: Message,
}

/// The error is boxed, so that the results in the hot loops stay small.
pub type Result<T, E = Box<Error>> = std::result::Result<T, E>;

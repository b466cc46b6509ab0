//! How a whole run ended.

use crate::c::error::Error;
use crate::syntax::diagnostic::ErrorKind;

/// How a run ended. Its number is the exit code of the command. Of several, the highest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// All is well.
    #[default]
    Fine = 0,
    /// An input has an error.
    Rejected = 1,
    /// The job could not be done.
    Failed = 2,
    /// The engines disagree with each other, with a compiler or with an expectation.
    Disagreed = 3,
}

impl From<&Error> for Status {
    fn from(error: &Error) -> Status {
        match error.kind() {
            ErrorKind::Syntax => Status::Rejected,
            ErrorKind::Disagreement => Status::Disagreed,
            _ => Status::Failed,
        }
    }
}

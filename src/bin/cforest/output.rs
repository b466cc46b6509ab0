//! The two output streams.

use std::io::{self, BufWriter, StdoutLock, Write};

use anstream::{AutoStream, ColorChoice};
pub use cforest::batch::Status;
use cforest::internal::printable;
use cforest::{Diagnostic, Error};

/// Writes to standard output through a buffer.
pub fn print(write: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>) -> io::Result<Status> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write(&mut out)?;
    out.flush().map(|()| Status::Fine)
}

/// Whether a stream is a terminal that wants colour. `NO_COLOR` and `CLICOLOR_FORCE` override that.
pub fn wants_colour(stream: &impl anstream::stream::RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
}

/// Shows an error on standard error.
pub fn report(error: &Error) -> Status {
    show(error.diagnostics());
    error.into()
}

/// Shows diagnostics on standard error.
pub fn show<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
    let colour = wants_colour(&io::stderr());
    let text: String = diagnostics.into_iter().map(|diagnostic| diagnostic.render(colour)).collect();
    _ = io::stderr().write_all(text.as_bytes());
}

/// Says on standard error why the job could not be done.
pub fn fail(message: &str) -> Status {
    _ = writeln!(io::stderr(), "error: {}", printable(message.as_bytes()));
    Status::Failed
}

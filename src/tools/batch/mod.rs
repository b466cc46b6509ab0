//! Works on many files: finds them, checks them in parallel, and writes and merges the results.
//!
//! Nothing here prints or handles a signal. A run writes to its caller's writer, and shows each
//! [`Record`] to its caller's function:
//!
//! ```
//! use cforest::batch::{Batch, Files, Format, Task, Verdict};
//!
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("a.i"), "typedef int T; T * x;")?;
//! std::fs::write(folder.path().join("b.i"), "int T; T * x;")?;
//!
//! let files = Files { paths: vec![folder.path().into()], ..Files::default() };
//! let batch = Batch { files, format: Format::Json, ..Batch::default() };
//! let (mut json, mut verdicts) = (Vec::new(), Vec::new());
//! let totals = batch.find()?.run(&Task::Check, &Default::default(), &mut json, |record| {
//!     verdicts.push(record.verdict);
//!     Ok(())
//! })?;
//! assert_eq!(verdicts, [Verdict::Accepted, Verdict::Rejected]);
//! assert_eq!(totals.summary.headline(), "2 files: 1 accepted, 1 rejected");
//! assert_eq!(String::from_utf8_lossy(&json).lines().count(), 2);
//! # Ok::<(), std::io::Error>(())
//! ```

// A module imports only from those above it.
mod ordered;
mod shard;
mod status;

mod database;
mod record;

mod listing;
mod summary;

mod expect;
mod job;
mod junit;
mod sarif;
mod select;

mod check;
mod diff;
mod writer;

mod report;
mod run;
mod stats;

pub use diff::{Comparison, Parsed, describe};
pub use job::input;
pub use record::{Excerpt, Inferred, Message, Opinion, Record, Run, Share, Verdict, counted};
pub use report::{Merged, merge};
pub use run::{Batch, Found, Task, Totals};
pub use select::Files;
pub use shard::Shard;
pub use stats::Measurements;
pub use status::Status;
pub use summary::Summary;
pub use writer::Format;

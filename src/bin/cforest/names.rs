//! `cforest names`.

use std::io;
use std::path::PathBuf;

use clap::Args;

use crate::output::{self, Status};
use crate::reading::Reading;

/// List every identifier with its place, its role and its declaration
#[derive(Args)]
#[command(after_help = "Example:\n  cforest names main.c | grep typedef-decl")]
pub struct Arguments {
    /// A file of C or C++, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let tree = match arguments.reading.parse(&arguments.file)? {
        Ok(tree) => tree,
        Err(error) => return Ok(output::report(&error)),
    };
    output::print(|out| tree.write_names(out))
}

//! `cforest generate`.

use std::io::{self, Write};
use std::path::PathBuf;

use cforest::Standard;
use cforest::batch::counted;
use cforest::differential::write_programs;
use cforest::internal::printable;
use clap::Args;

use crate::output::Status;
use crate::values;

/// Write valid programs that are hard to disambiguate
#[derive(Args)]
#[command(after_help = "Example:\n  cforest generate --seed 1 --count 100 --out programs")]
pub struct Arguments {
    /// The same seed gives the same programs on every machine
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many programs to write
    #[arg(long, value_name = "K", default_value_t = 100)]
    count: u64,
    /// The folder to write them to, as SEED-NUMBER.c; no file is overwritten
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The dialect to keep to; no extension is used in any
    #[arg(long, value_name = "S", default_value_t, value_parser = values::standards(), hide_possible_values = true)]
    std: Standard,
    /// Give each program one wrong line, so that it must be refused
    #[arg(long)]
    near_miss: bool,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { seed, count, ref out, std, near_miss } = *arguments;
    if std.is_cxx() {
        return Err(io::Error::other("`generate` is for C only"));
    }
    write_programs(out, seed, count, std, near_miss)?;
    _ = writeln!(io::stderr(), "{} in {}", counted(count, "program"), printable(out.as_os_str().as_encoded_bytes()));
    Ok(Status::Fine)
}

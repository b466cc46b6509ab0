//! `cforest completions` and `cforest man`.

use std::io::{self, Write};

use clap::{Args, Command};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use crate::output::{self, Status};

const EXIT_CODES: [&str; 4] = [
    "all is well",
    "the input has an error",
    "the job could not be done: usage, an unreadable file, a missing header, a stated limit, a closed pipe",
    "a disagreement: between engines, with a compiler, or with an expectation",
];

/// Print a shell's completions
#[derive(Args)]
#[command(after_help = "Example:\n  cforest completions bash > ~/.local/share/bash-completion/completions/cforest")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

/// Print the man page, or that of one command
#[derive(Args)]
#[command(after_help = "Example:\n  cforest man check | man -l -")]
pub struct Page {
    /// A command, such as `check` or `grammar report`
    command: Vec<String>,
}

pub fn completions(arguments: &Completions, mut root: Command) -> io::Result<Status> {
    // It panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut root, "cforest", &mut script);
    output::print(|out| out.write_all(&script))
}

pub fn page(arguments: &Page, root: Command) -> io::Result<Status> {
    let mut root = root.disable_help_subcommand(true);
    root.build();
    match arguments.command.iter().try_fold(&root, |command, name| command.find_subcommand(name)) {
        Some(command) => output::print(|out| render(command.clone(), out)),
        None => Ok(output::fail(&format!("there is no command `{}`; see cforest --help", arguments.command.join(" ")))),
    }
}

/// The exit codes, as `--help` lists them.
pub fn exit_codes() -> String {
    let lines: String = EXIT_CODES.iter().zip(0..).map(|(meaning, code)| format!("\n  {code}  {meaning}")).collect();
    format!("Exit codes, of which the highest that applies wins:{lines}")
}

/// Writes a page with the usual headings. The synopsis that `clap_mangen` makes lacks the values of flags.
fn render(mut command: Command, out: &mut impl Write) -> io::Result<()> {
    let man = Man::new(command.clone()).source(concat!("cforest ", env!("CARGO_PKG_VERSION")));
    man.render_title(out)?;
    man.render_name_section(out)?;
    let (usage, mut synopsis) = (command.render_usage().to_string(), Roff::new());
    synopsis.control("SH", ["SYNOPSIS"]);
    for line in usage.trim_start_matches("Usage:").lines().map(str::trim) {
        let (name, rest) = line.split_at(
            line.find(" [").into_iter().chain(line.find(" <")).chain(line.find(" -")).min().unwrap_or(line.len()),
        );
        synopsis.text([bold(name), roman(rest)]).control("br", []);
    }
    synopsis.to_writer(out)?;
    man.render_description_section(out)?;
    man.render_options_section(out)?;
    if command.has_subcommands() {
        man.render_subcommands_section(out)?;
    }
    let mut rest = Roff::new();
    rest.control("SH", ["EXIT STATUS"]).text([roman("The highest code that applies wins.")]);
    for (meaning, code) in EXIT_CODES.into_iter().zip(0..) {
        rest.control("TP", []).text([bold(format!("{code}"))]).text([roman(meaning)]);
    }
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let examples: Vec<&str> =
        help.lines().skip_while(|line| !line.starts_with("Example")).skip(1).map(str::trim).collect();
    if !examples.is_empty() {
        rest.control("SH", ["EXAMPLES"]).control("nf", []);
        examples.into_iter().for_each(|line| _ = rest.text([roman(line)]));
        rest.control("fi", []);
    }
    rest.to_writer(out)
}

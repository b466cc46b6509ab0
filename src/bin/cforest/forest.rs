//! `cforest forest`.

use std::io::{self, Write};
use std::path::PathBuf;

use cforest::explain::{Counts, Drawing, count_cxx, draw};
use cforest::{Forest, Rule};
use clap::{Args, ValueEnum};
use serde_json::json;

use crate::explain::{Shown, forest_options, print_or_report};
use crate::output::{self, Status};
use crate::reading::{self, Reading};
use crate::values;

/// Count the readings of a file before and after filtering, or draw them
#[derive(Args)]
#[command(after_help = "\
Examples:
  cforest forest main.c --without scope
  cforest forest main.c --format dot --line 12 | dot -Tsvg > forest.svg
  cforest forest main.c --format html > forest.html")]
pub struct Arguments {
    /// A file of C or C++, or - for standard input
    file: PathBuf,
    /// How to print it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Switch off a rule of C: scope, specifiers, parameters, atomic, else, definitions or assertions
    #[arg(long, value_name = "RULE", value_parser = values::rules(), hide_possible_values = true)]
    without: Vec<Rule>,
    #[command(flatten)]
    shown: Shown,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    /// The counts, as a table
    #[default]
    Stats,
    /// The counts, as one object
    Json,
    /// A graph for Graphviz
    Dot,
    /// One page with the source and the readings of each ambiguity
    Html,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { file, format, without, shown, reading } = arguments;
    let options = forest_options(reading, file)?;
    if matches!(format, Format::Dot | Format::Html) {
        let input = reading::input(file)?;
        let drawing = Drawing { as_page: *format == Format::Html, selection: shown.selection(), without };
        return print_or_report(|out| draw(input, &options, drawing, out));
    }
    if *shown != Shown::default() {
        return Ok(output::fail(
            "the counts are of the whole text; --line, --all and --system-headers need --format dot or html",
        ));
    }
    let (input, is_cxx) = (reading::input(file)?, options.standard.is_cxx());
    if is_cxx && !without.is_empty() {
        return Ok(output::fail("--without is for C only, and this is read as C++"));
    }
    let of_c = |forest: Forest| {
        let (tokens, nodes, ambiguities) = (forest.token_count(), forest.node_count(), forest.ambiguity_count());
        Ok((
            Counts { tokens, nodes, ambiguities, trees: forest.trees().to_string() },
            forest.survivors(without)?.to_string(),
        ))
    };
    let counted = if is_cxx {
        count_cxx(input, &options).map(|it| (it, "1".into()))
    } else {
        Forest::new(input, &options).and_then(of_c)
    };
    let (Counts { tokens, nodes, ambiguities, trees }, survivors) = match counted {
        Ok(counted) => counted,
        Err(error) => return Ok(output::report(&error)),
    };
    output::print(|out| match format {
        Format::Json => writeln!(
            out,
            "{}",
            json!({"version": 1, "tokens": tokens, "nodes": nodes, "ambiguities": ambiguities, "trees": trees, "survivors": survivors})
        ),
        _ => writeln!(
            out,
            "tokens       {tokens}\nnodes        {nodes}\nambiguities  {ambiguities}\ntrees        {trees}\nsurvivors    {survivors}"
        ),
    })
}

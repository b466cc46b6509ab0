//! Times cforest beside other C front ends, and prints tables in Markdown. `benches/run` runs it.
//!
//! A tool gets all the files of a table in one command. It takes turns with `glr`, so that a change in
//! the machine's load reaches both alike. The row of `glr` itself shows the noise.

mod checkouts;
mod tools;

use std::path::{Path, PathBuf};
use std::process::{ExitCode, Stdio};
use std::time::Instant;
use std::{env, fs, io};

use tools::Tool;
use wait4::Wait4;

#[derive(Clone, Copy, Default)]
struct Cost {
    cpu: f64,
    wall: f64,
    peak: f64,
}

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (cforest, real, rounds, other) = match &arguments[..] {
        [flag, files @ ..] if flag == "--count" => {
            eprintln!("{} accepted", files.iter().filter(|file| tools::accepts("tree-sitter-c", file)).count());
            return Ok(ExitCode::SUCCESS);
        }
        [flag, cforest, folders @ ..] if flag == "--checkouts" => {
            let [cforest, tree_sitter] = tools::for_checkouts(Path::new(cforest), &env::current_exe()?);
            let folders: Vec<PathBuf> = folders.iter().map(fs::canonicalize).collect::<Result<_, _>>()?;
            return checkouts::table(&cforest, &tree_sitter, &folders).map(|()| ExitCode::SUCCESS);
        }
        [flag, name, files @ ..] if flag == "--as" => {
            return Ok(ExitCode::from(u8::from(!files.iter().all(|file| tools::accepts(name, file)))));
        }
        [cforest, real, rounds, other @ ..]
            if other.len() < 2
                && let Ok(rounds @ 1..) = rounds.parse() =>
        {
            let other = other.first().map(fs::canonicalize).transpose()?;
            (fs::canonicalize(cforest)?, fs::canonicalize(real)?, rounds, other)
        }
        _ => return Err(io::Error::other("usage: peers CFOREST corpus/real ROUNDS [OTHER-CFOREST]")),
    };
    let scratch = tempfile::tempdir()?;
    env::set_current_dir(&scratch)?;
    let tools = tools::all(&cforest, other.as_deref(), &env::current_exe()?);
    raw_source(&tools, &real.join("sources"), rounds)?;
    preprocessed(&tools, &real, rounds)?;
    println!("| tool | beside parsing, it |\n|---|---|");
    tools.iter().for_each(|tool| println!("| {} | {} |", tool.name, tool.beyond_parsing));
    Ok(ExitCode::SUCCESS)
}

fn raw_source(tools: &[Tool], sources: &Path, rounds: usize) -> io::Result<()> {
    let tools: Vec<Tool> = tools.iter().filter(|tool| tool.preprocesses).cloned().collect();
    for (project, pattern) in [
        ("SQLite", "libsqlite3-sys/sqlite3/sqlite3.c"),
        ("Lua", "lua-src/lua-5.4.*/*.c"),
        ("zstd", "zstd-sys/zstd/lib/*/*.c"),
        ("zlib", "libz-sys/src/zlib/*.c"),
    ] {
        let files = find(sources, pattern)?;
        let count = if files.len() > 1 { format!(", {} files", files.len()) } else { String::new() };
        table(&format!("{project}, raw{count}"), &tools, &files, rounds)?;
    }
    fs::write("hello.c", "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n")?;
    table("One line after `#include <stdio.h>`", &tools, &["hello.c".into()], 5 * rounds)
}

fn preprocessed(tools: &[Tool], real: &Path, rounds: usize) -> io::Result<()> {
    for preprocessor in ["gcc", "tcc"] {
        let units = find(&real.join(preprocessor), "code/*.i")?;
        let (sqlite, others): (Vec<_>, Vec<_>) = units.into_iter().partition(|unit| unit.ends_with("sqlite3.i"));
        table(&format!("SQLite, preprocessed by {preprocessor}"), tools, &sqlite, rounds)?;
        table(&format!("Lua, zstd and zlib, preprocessed by {preprocessor}"), tools, &others, rounds.div_ceil(3))?;
    }
    fs::write("one.c", "int main(void) { return 0; }\n")?;
    table("One line", tools, &["one.c".into()], 10 * rounds)?;
    growth(&tools[0], real.join("gcc/code/sqlite3.i"), rounds)
}

/// The files under a folder that match a pattern, in the order of their names. There must be some.
fn find(folder: &Path, pattern: &str) -> io::Result<Vec<PathBuf>> {
    let pattern = format!("{}/{pattern}", glob::Pattern::escape(&folder.to_string_lossy()));
    let files: Result<Vec<PathBuf>, _> = glob::glob(&pattern).map_err(io::Error::other)?.collect();
    let files = files.map_err(io::Error::other)?;
    if files.is_empty() { Err(io::Error::other(format!("no file matches {pattern}"))) } else { Ok(files) }
}

/// There is no cost if the tool refuses a file that it must not.
fn run(tool: &Tool, files: &[PathBuf]) -> io::Result<Option<Cost>> {
    let start = Instant::now();
    let child = tool.command(files).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let used = child.map_err(|error| io::Error::other(format!("cannot run {}: {error}", tool.name)))?.wait4()?;
    let (cpu, wall) = ((used.rusage.utime + used.rusage.stime).as_secs_f64(), start.elapsed().as_secs_f64());
    Ok((used.status.success() || tool.may_refuse).then_some(Cost { cpu, wall, peak: used.rusage.maxrss as f64 }))
}

/// Runs two jobs in turn. Gives the median cost of the first, and the median of its ratios to the second.
fn compare(jobs: [(&Tool, &[PathBuf]); 2], rounds: usize) -> io::Result<[Cost; 2]> {
    let mut samples = Vec::new();
    for round in 0..rounds {
        let mut costs = [Cost::default(); 2];
        for index in [round % 2, 1 - round % 2] {
            let (tool, files) = jobs[index];
            costs[index] =
                run(tool, files)?.ok_or_else(|| io::Error::other(format!("{} refused {files:?}", tool.name)))?;
        }
        let [own, other] = costs;
        samples
            .push([own, Cost { cpu: own.cpu / other.cpu, wall: own.wall / other.wall, peak: own.peak / other.peak }]);
    }
    Ok([0, 1].map(|index| {
        let median = |of: fn(Cost) -> f64| {
            let mut values: Vec<f64> = samples.iter().map(|sample| of(sample[index])).collect();
            values.sort_by(f64::total_cmp);
            values[values.len() / 2]
        };
        Cost { cpu: median(|it| it.cpu), wall: median(|it| it.wall), peak: median(|it| it.peak) }
    }))
}

/// Each tool is set beside the first, on the files that it accepts.
fn table(title: &str, tools: &[Tool], files: &[PathBuf], rounds: usize) -> io::Result<()> {
    println!("### {title}\n\n| tool | CPU ms | CPU / glr | wall / glr | peak MiB | peak / glr | refused |");
    println!("|---|--:|--:|--:|--:|--:|---|");
    for tool in tools {
        let (mut accepted, mut refused) = (Vec::new(), Vec::new());
        for file in files {
            match run(tool, std::slice::from_ref(file))? {
                Some(_) => accepted.push(file.clone()),
                None => refused.extend(file.file_stem().and_then(|stem| stem.to_str())),
            }
        }
        let mut figures = " | | | | ".to_string();
        if !accepted.is_empty() {
            let [own, ratio] = compare([(tool, &accepted), (&tools[0], &accepted)], rounds)?;
            let (ms, mib) = (own.cpu * 1e3, own.peak / f64::from(1 << 20));
            figures = format!("{ms:.1} | {:.2} | {:.2} | {mib:.1} | {:.2}", ratio.cpu, ratio.wall, ratio.peak);
        }
        let refused = match refused.len() {
            0..=3 => refused.join(", "),
            count => format!("{count} of {}, such as {}", files.len(), refused[0]),
        };
        println!("| {} | {figures} | {refused} |", tool.name);
    }
    println!();
    Ok(())
}

/// Ten copies of a unit are as good as one to a parser: redefinitions are no syntax errors.
fn growth(tool: &Tool, unit: PathBuf, rounds: usize) -> io::Result<()> {
    let mut tenfold = fs::File::create("tenfold.i")?;
    (0..10).try_for_each(|_| io::copy(&mut fs::File::open(&unit)?, &mut tenfold).map(drop))?;
    let [_, ratio] = compare([(tool, &["tenfold.i".into()]), (tool, &[unit])], rounds)?;
    println!(
        "### Growth\n\nTen copies of SQLite in one file take `{}` {:.1} times the CPU time of one.\n",
        tool.name, ratio.cpu
    );
    Ok(())
}

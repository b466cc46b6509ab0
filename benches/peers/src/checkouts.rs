//! How many files of unconfigured source trees are read, beside tree-sitter, and how fast.

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::{fs, io};

use crate::tools::Tool;
use crate::{compare, find};

/// A larger tree gives a sample of so many files, drawn with this seed.
const SAMPLE: usize = 2000;
const SEED: u64 = 7;
const ROUNDS: usize = 3;

pub fn table(cforest: &Tool, tree_sitter: &Tool, folders: &[PathBuf]) -> io::Result<()> {
    println!(
        "| project | files | in its folder | alone | tree-sitter | its CPU / ours, alone |\n|---|--:|--:|--:|--:|--:|"
    );
    for folder in folders {
        let mut files = find(folder, "**/*.c")?;
        files.retain(|file| file.is_file());
        fastrand::Rng::with_seed(SEED).shuffle(&mut files);
        files.truncate(SAMPLE);
        let (scratch, mut arguments) = (tempfile::tempdir()?, vec![folder.clone(), "--no-ignore".into()]);
        let mut copies = Vec::new();
        for (file, index) in files.iter().zip(0..) {
            let name = file.strip_prefix(folder).map_err(io::Error::other)?;
            arguments.push(format!("--glob=/{}", name.display()).into());
            copies.push(copy_alone(file, &scratch.path().join(format!("{index}")))?);
        }
        let share = |tool: &Tool, arguments: &[PathBuf]| -> io::Result<String> {
            Ok(format!("{:.1}%", 100.0 * accepted(tool, arguments)? as f64 / files.len() as f64))
        };
        let shares = [share(cforest, &arguments)?, share(cforest, &copies)?, share(tree_sitter, &copies)?].join(" | ");
        let [_, ratio] = compare([(tree_sitter, &copies), (cforest, &copies)], ROUNDS)?;
        let name = folder.file_name().unwrap_or_default().display();
        println!("| {name} | {} | {shares} | {:.2} |", files.len(), ratio.cpu);
    }
    Ok(())
}

fn copy_alone(file: &Path, folder: &Path) -> io::Result<PathBuf> {
    let copy = folder.join(file.file_name().unwrap_or_default());
    fs::create_dir(folder).and_then(|()| fs::copy(file, &copy)).map(|_| copy)
}

/// The number in the `N accepted` of a tool's summary.
fn accepted(tool: &Tool, arguments: &[PathBuf]) -> io::Result<usize> {
    let output = tool.command(arguments).stdout(Stdio::null()).stderr(Stdio::piped()).output()?;
    let said = String::from_utf8_lossy(&output.stderr);
    let count = said.split_once(" accepted").and_then(|(before, _)| before.rsplit(' ').next()?.parse().ok());
    count.ok_or_else(|| io::Error::other(format!("{} gave no count: {said}", tool.name)))
}

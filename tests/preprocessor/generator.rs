//! Random definitions and calls of macros, and their comparison with what compilers make of them.
//!
//! The library's own tests compile this file too, so it names nothing of the library.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use super::tokens::tokens;

const NAMES: [&str; 5] = ["A", "B", "F", "G", "AB"];
/// How many programs share a run of a compiler. Each is a header, so that no call reaches into the next.
const BATCH: usize = 400;
/// The programs from this one on may use `__COUNTER__`, by which each depends on those before it.
const FIRST_COUNTING: usize = BATCH - 40;
/// In one program with this definition, both compilers put a space before `x` that the standard does not.
/// gcc takes it from the start of the argument, and clang from the `__VA_OPT__` that is left out.
const KNOWN_DIFFERENCE: &str = "#define B(x,y,...) A ## __VA_OPT__(A ( )(AB))x\n";

struct Generator {
    rng: Rng,
    /// For each of [`NAMES`], how many named parameters it has and whether it is variadic.
    shapes: [Option<(usize, bool)>; 5],
    counts: bool,
}

impl Generator {
    fn pick(&mut self, words: &[&str]) -> String {
        words[self.rng.usize(..words.len())].into()
    }

    fn program(&mut self) -> String {
        let rng = &mut self.rng;
        self.shapes = NAMES.map(|_| (rng.u8(..4) > 0).then(|| (rng.usize(..3), rng.u8(..3) == 0)));
        let mut text: String = (0..NAMES.len()).map(|index| self.definition(index)).collect();
        for _ in 0..self.rng.usize(1..3) {
            let calls = self.sequence(&[], 3, true);
            text += &if self.rng.u8(..3) == 0 { format!("STRING({calls})\n") } else { format!("{calls} ;\n") };
        }
        text
    }

    fn definition(&mut self, index: usize) -> String {
        let (name, mut list, mut operands) = (NAMES[index], String::new(), Vec::new());
        if let Some((count, is_variadic)) = self.shapes[index] {
            operands.extend(&["x", "y"][..count]);
            let mut written = operands.clone();
            if is_variadic {
                let (parameter, operand) = if self.rng.u8(..5) == 0 { ("z...", "z") } else { ("...", "__VA_ARGS__") };
                written.push(parameter);
                operands.push(operand);
            }
            list = format!("({})", written.join(","));
        }
        let body = if self.rng.u8(..8) == 0 { String::new() } else { self.sequence(&operands, 2, false) };
        format!("#undef {name}\n#define {name}{list} {body}\n")
    }

    /// Some items of a replacement list that has these parameters, or of the text.
    fn sequence(&mut self, parameters: &[&str], depth: u32, is_text: bool) -> String {
        let mut text = String::new();
        for _ in 0..self.rng.usize(1..4) {
            let item = self.item(parameters, depth, is_text);
            let joins = |next: char| !"(),[".contains(next) && !text.ends_with(['(', ')', ',', '[']);
            if !text.is_empty() && (item.starts_with(joins) || self.rng.bool()) {
                text.push(if is_text && self.rng.u8(..8) == 0 { '\n' } else { ' ' });
            }
            text += &item;
        }
        text
    }

    fn item(&mut self, parameters: &[&str], depth: u32, is_text: bool) -> String {
        let variadic = parameters.last().filter(|&&last| last == "z" || last == "__VA_ARGS__");
        match self.rng.u8(..24) {
            0..=6 if depth > 0 => self.call(parameters, depth - 1, is_text),
            7..=10 if !parameters.is_empty() => self.pick(parameters),
            7..=9 if is_text && depth > 0 => self.call(parameters, depth - 1, is_text),
            11 if !parameters.is_empty() => format!("#{}", self.pick(parameters)),
            12 | 13 if !is_text => {
                let operands = [parameters, parameters, &["A", "B", "1"]].concat();
                let count = self.rng.usize(2..4);
                (0..count).map(|_| self.pick(&operands)).collect::<Vec<_>>().join(&self.pick(&["##", " ## "]))
            }
            14 if let Some(variadic) = variadic => format!("{}{variadic}", self.pick(&[", ## ", ",##"])),
            15 | 16 if variadic == Some(&"__VA_ARGS__") && depth == 2 => {
                let content = if self.rng.u8(..6) == 0 { String::new() } else { self.sequence(parameters, 1, false) };
                let (before, after) = (self.pick(&["", "", "", "#", "A ## "]), self.pick(&["", "", "", " ## B"]));
                format!("{before}__VA_OPT__({content}){after}")
            }
            17 if depth > 0 => format!("({})", self.sequence(parameters, depth - 1, is_text)),
            18 if !is_text => self.pick(&["(", ")", ",", "()"]),
            19 if self.counts => "__COUNTER__".into(),
            19 | 20 => self.pick(&["a", "1", "+", "[", "\"s\\n\"", "'\"'", "__LINE__", "()"]),
            _ => self.pick(&NAMES),
        }
    }

    fn call(&mut self, parameters: &[&str], depth: u32, is_text: bool) -> String {
        let index = self.rng.usize(..NAMES.len());
        let (named, is_variadic) = self.shapes[index].unwrap_or((self.rng.usize(..3), false));
        let count = named + if is_variadic { self.rng.usize(..3) } else { 0 };
        let argument = |_| match self.rng.u8(..20) {
            0..=3 => self.pick(&["", " "]),
            4 if is_text => {
                self.pick(&["\n#ifdef A\na\n#else\nb\n#endif\n", "\n#undef B\n#define B 2\n", "\n#if 0\n)\n#endif\n"])
            }
            _ => self.pick(&["", " "]) + &self.sequence(parameters, depth, is_text) + &self.pick(&["", "", " "]),
        };
        let arguments = (0..count).map(argument).collect::<Vec<_>>().join(",");
        format!("{}{}({arguments})", NAMES[index], self.pick(&["", "", " "]))
    }
}

/// Writes a file that includes these programs, each after a line that names it.
fn write_main(folder: &Path, programs: &[usize]) {
    let includes: String = programs.iter().map(|index| format!("; @{index};\n#include \"p{index}.h\"\n")).collect();
    let macros = "#define QUOTE(...) #__VA_ARGS__\n#define STRING(...) QUOTE(__VA_ARGS__)\n";
    write(&folder.join("main.c"), &format!("{macros}{includes};"));
}

/// Makes a file anew, since writing over one makes some file systems wait for the disk.
fn write(path: &Path, text: &str) {
    _ = fs::remove_file(path);
    fs::write(path, text).unwrap();
}

/// The output of a compiler, and the programs that its messages name. gcc 12 crashes on a rare program, and
/// then counts as refusing the whole batch.
fn compile(compiler: &str, folder: &Path) -> (String, HashSet<usize>) {
    let quiet = if compiler.contains("clang") {
        &["-ferror-limit=0", "-fno-caret-diagnostics"][..]
    } else {
        &["-fno-diagnostics-show-caret"]
    };
    let mut command = Command::new(compiler);
    let output =
        command.args(["-std=gnu17", "-E", "-P", "-w", "main.c"]).args(quiet).current_dir(folder).output().unwrap();
    let named = |line: &str| line.trim_start_matches("./").strip_prefix('p')?.split_once(".h:")?.0.parse().ok();
    let refused: HashSet<usize> = String::from_utf8_lossy(&output.stderr).lines().filter_map(named).collect();
    let has_crashed = String::from_utf8_lossy(&output.stderr).contains("internal compiler error");
    assert!(has_crashed || output.status.success() == refused.is_empty(), "{output:?}");
    (String::from_utf8(output.stdout).unwrap(), if has_crashed { (0..BATCH).collect() } else { refused })
}

/// The tokens of each program in an output.
fn by_program(output: &str, keeps_spaces: bool) -> BTreeMap<usize, Vec<String>> {
    let spelled = |token: &str| if keeps_spaces { token.into() } else { token.replace(' ', "") };
    let parts = output.split('@').skip(1).map(|part| part.split_once(';').unwrap());
    parts
        .map(|(index, text)| (index.trim().parse().unwrap(), tokens(text).into_iter().map(spelled).collect()))
        .collect()
}

/// Asserts that `ours`, which preprocesses a file like a compiler, gives the tokens of the compilers for at
/// least `wanted` programs that they all accept and agree on. Compilers differ over the spaces that `#` puts
/// around empty expansions, so those count only where there are several to agree.
pub fn compare(compilers: &[&str], wanted: usize, ours: impl Fn(&Path, &str) -> Result<String, String>) {
    let seed = std::env::var("CFOREST_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut generator = Generator { rng: Rng::with_seed(seed), shapes: [None; 5], counts: false };
    let (scratch, keeps_spaces) = (tempfile::tempdir().unwrap(), compilers.len() > 1);
    let (folder, mut made, mut accepted, mut agreed, mut differences) = (scratch.path(), 0, 0, 0, Vec::new());
    while agreed < wanted && differences.len() < 300 {
        let program = |index| {
            generator.counts = index >= FIRST_COUNTING;
            let text = generator.program();
            write(&folder.join(format!("p{index}.h")), &text);
            text
        };
        let (texts, mut kept): (Vec<_>, Vec<_>) = ((0..BATCH).map(program).collect(), (0..BATCH).collect());
        let outputs: Vec<_> = loop {
            write_main(folder, &kept);
            let runs: Vec<_> = compilers.iter().map(|compiler| compile(compiler, folder)).collect();
            if runs.iter().all(|(_, refused)| refused.is_empty()) {
                break runs.iter().map(|(output, _)| by_program(output, keeps_spaces)).collect();
            }
            kept.retain(|index| runs.iter().all(|(_, refused)| !refused.contains(index)));
        };
        (made, accepted) = (made + BATCH, accepted + kept.len());
        let is_agreed = |index: &usize| outputs.iter().all(|output| output[index] == outputs[0][index]);
        let end = kept.iter().copied().find(|index| *index >= FIRST_COUNTING && !is_agreed(index)).unwrap_or(BATCH);
        kept.retain(|index| *index < end && is_agreed(index));
        write_main(folder, &kept);
        for compiler in compilers {
            let output = match ours(&folder.join("main.c"), compiler) {
                Ok(output) => by_program(&output, keeps_spaces),
                Err(error) => {
                    let named = kept.iter().find(|index| error.contains(&format!("p{index}.h")));
                    differences.push(format!("{}like {compiler}: {error}\n", named.map_or("", |&index| &texts[index])));
                    continue;
                }
            };
            for index in kept.iter().filter(|index| output[index] != outputs[0][index]) {
                let (theirs, ours) = (outputs[0][index].join(" "), output[index].join(" "));
                if texts[*index].contains(KNOWN_DIFFERENCE) && theirs.replace(' ', "") == ours.replace(' ', "") {
                    continue;
                }
                differences.push(format!("{}{compiler}: {theirs}\ncforest: {ours}\n", texts[*index]));
            }
        }
        agreed += kept.len();
        assert!(made < 10 * wanted, "the compilers refuse nearly all programs");
    }
    println!("{made} programs, {accepted} accepted by {compilers:?}, {agreed} compared");
    differences.sort_by_key(String::len);
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(8)].join("\n")
    );
}

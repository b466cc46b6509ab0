//! What is timed, and how each is run.

use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone)]
pub struct Tool {
    pub name: &'static str,
    pub beyond_parsing: &'static str,
    /// Whether it can be given raw source.
    pub preprocesses: bool,
    /// Whether it is timed also on files that it refuses.
    pub may_refuse: bool,
    program: PathBuf,
    arguments: Vec<&'static str>,
}

impl Tool {
    pub fn command(&self, files: &[PathBuf]) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).args(files);
        command
    }
}

/// The first is the one that the others are compared with. `other` is another build of cforest, and `this`
/// the running program.
pub fn all(cforest: &Path, other: Option<&Path>, this: &Path) -> Vec<Tool> {
    let tool = |name, program: &Path, arguments: &'static str, beyond_parsing| Tool {
        name,
        beyond_parsing,
        preprocesses: program != this,
        may_refuse: false,
        program: program.into(),
        arguments: arguments.split(' ').collect(),
    };
    let ours = "resolves every name, builds a tree";
    let mut tools = vec![
        tool("glr", cforest, "check -j 1", ours),
        tool("glr -j 2", cforest, "check -j 2", ours),
        tool("glr-raw", cforest, "check -j 1 --engine glr-raw", ours),
        tool("lr", cforest, "check -j 1 --engine lr", ours),
        tool("glr --infer-types", cforest, "check -j 1 --infer-types", ours),
        tool("gcc", Path::new("gcc"), "-fsyntax-only -w", "checks types, builds its own trees"),
        tool("clang", Path::new("clang-19"), "-fsyntax-only -w", "checks types, builds a tree"),
        tool("tcc", Path::new("tcc"), "-w -c", "checks types, writes an object file, builds no tree"),
        tool("lang-c", this, "--as lang-c", "tracks typedef names, builds a tree"),
        tool("tree-sitter-c", this, "--as tree-sitter-c", "builds a tree that can be updated, knows no typedefs"),
    ];
    tools.extend(other.map(|other| tool("the other build", other, "check -j 1", ours)));
    tools
}

/// cforest with inference, and tree-sitter. Each says on standard error how many files it accepted.
pub fn for_checkouts(cforest: &Path, this: &Path) -> [Tool; 2] {
    [("cforest", cforest, "check -j 1 --infer-types"), ("tree-sitter-c", this, "--count")].map(
        |(name, program, arguments)| {
            let (program, arguments) = (program.into(), arguments.split(' ').collect());
            Tool { name, beyond_parsing: "", preprocesses: false, may_refuse: true, program, arguments }
        },
    )
}

/// Runs one of the crates in this process.
pub fn accepts(name: &str, file: &str) -> bool {
    let Ok(text) = std::fs::read(file) else { return false };
    if name == "lang-c" {
        lang_c::driver::parse_preprocessed(&lang_c::driver::Config::with_gcc(), String::from_utf8_lossy(&text).into())
            .is_ok()
    } else {
        let mut parser = tree_sitter::Parser::new();
        let tree = parser.set_language(&tree_sitter_c::LANGUAGE.into()).ok().and_then(|()| parser.parse(&text, None));
        tree.is_some_and(|tree| !tree.root_node().has_error())
    }
}

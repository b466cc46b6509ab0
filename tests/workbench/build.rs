//! Emits, compiles and runs parsers in a scratch folder.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::common;

pub const STRICT: &[&str] = &["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror"];
pub const SANITIZED: &[&str] = &["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/// An exit code, the output and the error output.
pub type Outcome = (i32, String, String);

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path().join(name)).unwrap()).into()
    }

    fn outcome(&self, command: &mut assert_cmd::Command, input: &str) -> Outcome {
        let output =
            command.current_dir(self.path()).write_stdin(input).timeout(Duration::from_secs(600)).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        (output.status.code().unwrap_or(-1), text(&output.stdout), text(&output.stderr))
    }

    pub fn grammar(&self, arguments: &[&str], input: &str) -> Outcome {
        self.outcome(common::cforest().arg("grammar").args(arguments), input)
    }

    pub fn run(&self, program: &str, arguments: &[&str], input: &str) -> Outcome {
        let program = if program.starts_with("./") { self.path().join(program) } else { program.into() };
        self.outcome(assert_cmd::Command::new(program).args(arguments).env("LC_ALL", "C"), input)
    }

    /// Runs a tool that must succeed.
    #[track_caller]
    pub fn make(&self, program: &str, arguments: &[&[&str]]) {
        let (code, _, errors) = self.run(program, &arguments.concat(), "");
        assert_eq!(code, 0, "{program} {arguments:?}\n{errors}");
    }

    /// Makes `p.c`, `p.h` and the program `p` from a grammar.
    #[track_caller]
    pub fn build(&self, grammar: &str, compiler: &str, flags: &[&str]) {
        let (code, _, errors) = self.grammar(&["emit", grammar, "-o", "p.c", "--header", "p.h"], "");
        assert_eq!(code, 0, "{errors}");
        self.make(compiler, &[STRICT, flags, &["p.c", "-o", "p"]]);
    }
}

//! Writes the C text that puts questions to a compiler, and reads the answers from its output.

use std::collections::HashSet;
use std::fmt::Write;

use super::answers::{Question, REFUSED};
use super::operands::{is_special, operators, words};
use super::program::INPUT;
use crate::syntax::process::Finished;

/// In the output, the predefined macros stand before this word and the answers after it.
pub const START: &str = "cforest_start";
/// This word follows the list of operators, and so shows that the list is whole.
const LISTED: &str = "cforest_listed";

pub struct Query {
    pub text: String,
    questions: Vec<Question>,
}

impl Query {
    /// The operands must be well formed, as `operands::is_well_formed` says.
    pub fn new(questions: Vec<Question>) -> Query {
        let mut text = String::new();
        _ = writeln!(text, "{START}");
        for name in operators() {
            _ = writeln!(text, "#ifdef {name}\ncforest_defines \"{name}\"\n#endif");
        }
        _ = writeln!(text, "{LISTED}");
        // Compilers expand macros in some operands, but these have been expanded already.
        let names = questions.iter().flat_map(|(_, operand)| words(operand)).filter(|name| !is_special(name));
        let mut seen = HashSet::new();
        for name in names.filter(|&name| seen.insert(name)) {
            _ = writeln!(text, "#undef {name}");
        }
        // Each question has a line of its own, whose number tells which one an error is about.
        let mut line = FIRST_LINE;
        for group in questions.chunk_by(|one, other| one.0 == other.0) {
            _ = writeln!(text, "#ifdef {}\n#line {line}", group[0].0);
            for (operator, operand) in group {
                _ = writeln!(text, "cforest_answer {line} {operator}({operand}) ;");
                line += 1;
            }
            text += "#endif\n";
        }
        Query { text, questions }
    }

    /// The questions that were answered or refused. An error may have cost some others their answer.
    pub fn answers(&self, finished: &Finished) -> Vec<(Question, String)> {
        let mut answers = vec![None; self.questions.len()];
        let mut note = |line: &str, answer| {
            let index = line.parse().ok().and_then(|line: usize| line.checked_sub(FIRST_LINE));
            index.and_then(|index| answers.get_mut(index)).into_iter().for_each(|slot| *slot = Some(answer));
        };
        let (stdout, stderr) = (String::from_utf8_lossy(&finished.stdout), String::from_utf8_lossy(&finished.stderr));
        let tokens: Vec<_> = tokens(&stdout).collect();
        for window in tokens.windows(4) {
            if let ["cforest_answer", line, answer, ";"] = *window
                && answer.starts_with(|first: char| first.is_ascii_digit())
                && answer.bytes().all(|byte| byte.is_ascii_alphanumeric())
            {
                note(line, answer);
            }
        }
        for error in stderr.lines().filter(|line| line.contains(": error:")) {
            if let Some(line) = error.split_once(INPUT).and_then(|(_, place)| place.split(':').nth(1)) {
                note(line, REFUSED);
            }
        }
        let both = self.questions.iter().zip(answers);
        both.filter_map(|(question, answer)| Some((question.clone(), answer?.to_string()))).collect()
    }
}

/// The number of the first question's line, which no line before the questions reaches. C89 allows
/// numbers up to 32767.
const FIRST_LINE: usize = 20_000;

/// The operators and dynamic macros that the output of a query shows to be defined.
pub fn defined_operators(stdout: &[u8]) -> Vec<String> {
    let stdout = String::from_utf8_lossy(stdout);
    let names = stdout.lines().filter_map(|line| line.trim().strip_prefix("cforest_defines"));
    names.map(|name| name.trim_matches([' ', '"']).into()).collect()
}

/// Whether the text of a query was preprocessed, and not merely copied to the output.
pub fn was_preprocessed(stdout: &[u8]) -> bool {
    let has = |text: &str| memchr::memmem::find(stdout, text.as_bytes()).is_some();
    has(LISTED) && !has("#ifdef __has_include")
}

fn tokens(stdout: &str) -> impl Iterator<Item = &str> {
    stdout.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_ascii_whitespace)
}

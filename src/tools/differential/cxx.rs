//! Classes a compiler's answer on a text of C++ against ours.
//!
//! A compiler of C++ words many an error of meaning as one of syntax. So only a refusal that the reference compiler
//! does not share counts as a sure finding.

use std::io;

use super::compiler::{Answer, Compiler, Goal, Said};
use super::judge::{Class, Opinion, Program, compare_forms};
use super::wording::{self, Topic};
use crate::c::error::Error;
use crate::cxx::Tree;
use crate::syntax::diagnostic::DiagnosticKind;

/// The opinion of each compiler. With `compares_forms`, each also gets the parenthesized program.
pub fn opinions(
    compilers: &[Compiler],
    reference: Option<&Compiler>,
    program: &Program<'_, Tree>,
    compares_forms: bool,
) -> io::Result<Vec<Opinion>> {
    let ask = |compiler: &Compiler| compiler.ask(program.source(), program.options, Goal::Verdict);
    let opinion = |compiler: &Compiler| {
        let compiler = &compiler.for_cxx()?;
        Ok(match (ask(compiler)?, program.parsed) {
            (Answer::Accepted { .. }, Ok(tree)) if compares_forms => {
                let forms = [tree.to_cxx().to_string(), tree.to_parenthesized_cxx().to_string()];
                compare_forms(compiler, forms, program.options)?.unwrap_or_else(|| Opinion::new(Class::Agrees, ""))
            }
            (Answer::Accepted { .. }, Ok(_)) | (Answer::Refused(_), Err(_)) => Opinion::new(Class::Agrees, ""),
            (Answer::Accepted { warnings, .. }, Err(error)) => acceptance(error, &warnings),
            (Answer::Refused(said), Ok(_)) => {
                let witness = reference.map(|reference| ask(&reference.for_cxx()?)).transpose()?;
                refusal(compiler, &said, witness).placed(&said)
            }
            (answer, _) => Opinion::of_breakdown(compiler, answer),
        })
    };
    compilers.iter().map(opinion).collect()
}

/// The compiler accepts what we refuse. The standard asks only for a diagnostic (1.4 §2).
fn acceptance(error: &Error, warnings: &[Said]) -> Opinion {
    let ours = &error.diagnostics()[0];
    let line = ours.location.as_ref().map(|at| at.line);
    let opinion = match warnings.iter().find(|said| said.line == line && wording::may_be_about_syntax(&said.text)) {
        Some(warning) => Opinion::new(Class::Tolerates, format!("warning: {}", warning.text)),
        None if ours.kind == DiagnosticKind::Dialect => Opinion::new(Class::Tolerates, &ours.message),
        // Its headers may differ from those that we read.
        None => Opinion::new(Class::AcceptsInvalid, &ours.message).unsure_if(!ours.included_from.is_empty()),
    };
    Opinion { line: line.filter(|_| ours.included_from.is_empty()), ..opinion }
}

/// The compiler refuses what we accept. `witness` is the answer of the reference compiler.
fn refusal(compiler: &Compiler, said: &Said, witness: Option<Answer>) -> Opinion {
    let saying = |class: Class| Opinion::new(class, &said.text);
    match (wording::topic(&said.text, compiler.family), witness) {
        (Topic::Preprocessor, _) => saying(Class::Preprocessor),
        (Topic::Unsupported, _) => saying(Class::LacksFeature),
        (Topic::Syntax, Some(Answer::Accepted { .. })) => saying(Class::RefusesValid),
        (Topic::Syntax, _) => saying(Class::RefusesValid).unsure_if(true),
        (_, Some(Answer::Accepted { .. })) => saying(Class::Unsure),
        _ => saying(Class::TypeError),
    }
}

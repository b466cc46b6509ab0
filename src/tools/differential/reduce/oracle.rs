//! Decides whether a smaller program still shows the same disagreement, and keeps the best so far.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::Path;

use super::draft::Draft;
use super::edits::Edit;
use super::{Progress, Reduction};
use crate::c::error::Error;
use crate::c::parse::parse_named;
use crate::c::tree::Tree;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::options::Options;
use crate::tools::differential::compiler::{Answer, Compiler, Goal};
use crate::tools::differential::judge::{self, Class, Opinion, Program};
use crate::tools::differential::scene::is_undeclared;
use crate::tools::differential::wording::gist;

pub struct Oracle<'a> {
    pub best: Draft,
    opinion: Opinion,
    compiler: &'a Compiler,
    reference: Option<Reference<'a>>,
    path: &'a Path,
    options: Options,
    /// The original has no extension, so no step may bring one in, such as an empty structure.
    is_iso: bool,
    /// The names that the original uses without a declaration.
    undeclared: HashSet<String>,
    refused: HashSet<u64>,
    hasher: RandomState,
    progress: Progress,
    report: &'a mut dyn FnMut(Progress),
}

/// A second compiler, which knows types as this parser does not.
struct Reference<'a> {
    compiler: &'a Compiler,
    is_pedantic: bool,
    /// The gist of its warnings on the original, if it accepts that.
    warnings: Option<HashSet<String>>,
}

impl<'a> Oracle<'a> {
    pub fn new(
        program: &Program<'a>,
        compiler: &'a Compiler,
        reference: Option<&'a Compiler>,
        report: &'a mut dyn FnMut(Progress),
    ) -> io::Result<Result<Oracle<'a>, Opinion>> {
        let opinion = judge::opinion(compiler, program, true)?;
        if !opinion.class.is_finding() {
            return Ok(Err(opinion));
        }
        let (path, options) = (program.path, program.options.clone());
        let parse = |options: &Options| parse_named(&path.to_string_lossy(), program.text, options);
        let (best, is_iso) =
            (Draft::new(program.text.into(), parse(&options)), parse(&pedantic(&options, true)).is_ok());
        let reference = reference.map(|compiler| Reference::new(compiler, program, is_iso)).transpose()?.flatten();
        if reference.is_none() && opinion.class == Class::ReadsDifferently && !opinion.is_from_forms {
            return Err(io::Error::other(
                "an assertion fails, and only a compiler that accepts the program can keep it true; name one with --reference",
            ));
        }
        let (undeclared, progress) = (undeclared(&best.parsed), Progress { tokens: best.count() as usize, tries: 1 });
        report(progress);
        let (refused, hasher) = Default::default();
        Ok(Ok(Oracle {
            best,
            opinion,
            compiler,
            reference,
            path,
            options,
            is_iso,
            undeclared,
            refused,
            hasher,
            progress,
            report,
        }))
    }

    /// Goes on with the bare tokens, if they show the disagreement too.
    pub fn leave_preprocessor(&mut self) -> io::Result<bool> {
        let before = self.options.clone();
        self.options.preprocessor = Default::default();
        self.options.preprocessor.skip = true;
        let has_left = self.best.tree().is_some() && self.offer(self.best.edited(&Edit::delete(0..0)))?;
        if !has_left {
            self.options = before;
        }
        Ok(has_left)
    }

    /// Takes a text for the best so far if it shows the disagreement.
    pub fn offer(&mut self, text: Vec<u8>) -> io::Result<bool> {
        let hash = self.hasher.hash_one((&text, self.options.preprocessor.skip));
        if self.refused.contains(&hash) {
            return Ok(false);
        }
        let parsed = parse_named(&self.path.to_string_lossy(), &text, &pedantic(&self.options, self.is_iso));
        let draft = Draft::new(text, parsed);
        let opinion = if self.has_our_verdict(&draft) { self.confirmed(&draft)? } else { None };
        let Some(opinion) = opinion else {
            self.refused.insert(hash);
            return Ok(false);
        };
        (self.progress.tokens, self.best, self.opinion) = (draft.count() as usize, draft, opinion);
        (self.report)(self.progress);
        Ok(true)
    }

    fn has_our_verdict(&self, draft: &Draft) -> bool {
        match (&self.best.parsed, &draft.parsed) {
            (Ok(_), Ok(_)) => undeclared(&draft.parsed).is_subset(&self.undeclared),
            (Ok(_), Err(_)) => false,
            (Err(_), Ok(_)) => true,
            (Err(old), Err(new)) => {
                new.kind() == ErrorKind::Syntax && new.diagnostics().len() <= old.diagnostics().len()
            }
        }
    }

    fn confirmed(&mut self, draft: &Draft) -> io::Result<Option<Opinion>> {
        self.progress.tries += 1;
        (self.report)(self.progress);
        let program = Program {
            path: self.path,
            text: &draft.text,
            is_on_disk: false,
            parsed: &draft.parsed,
            options: &self.options,
        };
        let (new, old) = (judge::opinion(self.compiler, &program, self.opinion.is_from_forms)?, &self.opinion);
        let is_same = new.class == old.class
            && new.is_from_forms == old.is_from_forms
            && new.is_unsure <= old.is_unsure
            // The number of a signal tells one crash from another.
            && if new.class == Class::Crashes { new.message == old.message } else { gist(&new.message) == gist(&old.message) };
        Ok((is_same && self.reference.as_ref().map_or(Ok(true), |reference| reference.vouches_for(&program))?)
            .then_some(new))
    }

    pub fn finish(self) -> Reduction {
        Reduction {
            text: self.best.text,
            opinion: self.opinion,
            progress: self.progress,
            is_vouched_for: self.reference.is_some(),
        }
    }
}

impl<'a> Reference<'a> {
    /// There is none if the compiler does not share our verdict on the original.
    fn new(compiler: &'a Compiler, program: &Program<'_>, is_iso: bool) -> io::Result<Option<Reference<'a>>> {
        for is_pedantic in [true, false].into_iter().skip(usize::from(!is_iso)) {
            let warnings = match (
                compiler.ask(program.source(), &pedantic(program.options, is_pedantic), Goal::Verdict)?,
                program.parsed,
            ) {
                (Answer::Accepted { warnings, .. }, Ok(_)) => {
                    Some(warnings.iter().map(|said| gist(&said.text)).collect())
                }
                (Answer::Refused(_), Err(_)) => None,
                _ => continue,
            };
            return Ok(Some(Reference { compiler, is_pedantic, warnings }));
        }
        Ok(None)
    }

    /// gcc lets many a broken constraint pass with a warning, so a new warning counts as a refusal.
    fn vouches_for(&self, program: &Program<'_>) -> io::Result<bool> {
        Ok(
            match (
                self.compiler.ask(program.source(), &pedantic(program.options, self.is_pedantic), Goal::Verdict)?,
                &self.warnings,
            ) {
                (Answer::Accepted { warnings, .. }, Some(known)) => {
                    warnings.iter().all(|said| known.contains(&gist(&said.text)))
                }
                (Answer::Refused(_), None) => true,
                _ => program.parsed.is_ok() && self.warnings.is_none(),
            },
        )
    }
}

fn pedantic(options: &Options, is_pedantic: bool) -> Options {
    Options { pedantic: options.pedantic || is_pedantic, ..options.clone() }
}

fn undeclared(parsed: &Result<Tree, Error>) -> HashSet<String> {
    parsed.iter().flat_map(Tree::names).filter(|name| is_undeclared(*name)).map(|name| name.name().into()).collect()
}

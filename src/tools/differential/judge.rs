//! Classes a compiler's answer against ours.

use std::io;
use std::path::Path;

use super::compiler::{Answer, Compiler, Family, Goal, Said, Source};
use super::scene::Scene;
use super::wording::{self, Topic};
use super::{ASSERTION, features};
use crate::c::error::Error;
use crate::c::tree::{NodeKind, Tree};
use crate::syntax::diagnostic::DiagnosticKind;
use crate::syntax::options::Options;
use crate::syntax::standard::Edition;

/// How a compiler's answer stands to the standard, as far as this parser can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Both accept the program, or both refuse it.
    Agrees,
    /// It refuses the program for its types, or for another constraint that is no syntax.
    TypeError,
    /// It refuses a feature altogether.
    LacksFeature,
    /// Its preprocessor fails.
    Preprocessor,
    /// It accepts wrong syntax with a warning, or as an extension.
    Tolerates,
    /// It refuses the program, and the cause cannot be told.
    Unsure,
    /// It refuses valid syntax.
    RefusesValid,
    /// It accepts wrong syntax without a word.
    AcceptsInvalid,
    /// It gives valid syntax another meaning.
    ReadsDifferently,
    /// It dies.
    Crashes,
    /// It runs past the time limit.
    Hangs,
    /// It prints past the limit.
    Floods,
}

impl Class {
    /// Its name in all output.
    pub fn name(self) -> &'static str {
        match self {
            Class::Agrees => "agrees",
            Class::TypeError => "type-error",
            Class::LacksFeature => "lacks-feature",
            Class::Preprocessor => "preprocessor",
            Class::Tolerates => "tolerates",
            Class::Unsure => "unsure",
            Class::RefusesValid => "refuses-valid",
            Class::AcceptsInvalid => "accepts-invalid",
            Class::ReadsDifferently => "reads-differently",
            Class::Crashes => "crashes",
            Class::Hangs => "hangs",
            Class::Floods => "floods",
        }
    }

    /// Whether it is a fault of the compiler.
    pub fn is_finding(self) -> bool {
        use Class::*;
        matches!(self, RefusesValid | AcceptsInvalid | ReadsDifferently | Crashes | Hangs | Floods)
    }
}

/// What one compiler makes of a program.
#[derive(Clone, Debug)]
pub struct Opinion {
    /// What it amounts to.
    pub class: Class,
    /// The class is a guess.
    pub is_unsure: bool,
    /// The compiler's first error, or else what happened.
    pub message: String,
    /// The line of the program that the message is about.
    pub line: Option<u32>,
    /// It comes from comparing the program with its parenthesized form.
    pub(super) is_from_forms: bool,
}

/// A program, and what this parser made of it.
pub struct Program<'a, T = Tree> {
    /// Where it is from.
    pub path: &'a Path,
    /// Its bytes.
    pub text: &'a [u8],
    /// Whether `path` is a regular file with these bytes.
    pub is_on_disk: bool,
    /// The tree, or syntax errors.
    pub parsed: &'a Result<T, Error>,
    /// What it was parsed with.
    pub options: &'a Options,
}

impl Opinion {
    pub(super) fn new(class: Class, message: impl Into<String>) -> Opinion {
        Opinion { class, is_unsure: class == Class::Unsure, message: message.into(), line: None, is_from_forms: false }
    }

    /// The opinion of a compiler that gave no verdict.
    pub(super) fn of_breakdown(compiler: &Compiler, answer: Answer) -> Opinion {
        match answer {
            Answer::Crashed(cause) => Opinion::new(Class::Crashes, cause),
            Answer::Hung => {
                Opinion::new(Class::Hangs, format!("no answer in {} seconds", compiler.timeout.as_secs_f64()))
            }
            _ => Opinion::new(Class::Floods, "it printed past the limit of 16 MiB"),
        }
    }

    /// The same, at the place of a compiler's message.
    pub(super) fn placed(self, said: &Said) -> Opinion {
        match (&said.elsewhere, said.line) {
            (Some(file), Some(line)) => {
                Opinion { message: format!("{file}:{line}: {}", self.message), line: None, ..self }
            }
            (elsewhere, line) => Opinion { line: line.filter(|_| elsewhere.is_none()), ..self },
        }
    }

    pub(super) fn unsure_if(self, is_unsure: bool) -> Opinion {
        Opinion { is_unsure: self.is_unsure || is_unsure, ..self }
    }
}

impl<T> Program<'_, T> {
    pub(super) fn source(&self) -> Source<'_> {
        // gcc would hand a name such as `@file` on to its parser as a file of flags.
        let name = self.path.file_name().unwrap_or_default().as_encoded_bytes();
        let has_suffix = name.ends_with(b".c") || name.ends_with(b".i") || self.options.standard.is_cxx();
        match self.is_on_disk && has_suffix && name.len() > 2 && name[0] != b'@' {
            true => Source::File(self.path),
            false => {
                Source::Text(self.text, Some(self.path.parent().filter(|home| home.is_dir()).unwrap_or(Path::new("."))))
            }
        }
    }
}

/// The opinion of each compiler. With `compares_forms`, each also gets the parenthesized program.
///
/// A small compiler words many a type error as a syntax error, and the reverse. So where a program
/// is refused, the `reference` compiler is asked whether its types are right.
pub fn opinions(
    compilers: &[Compiler],
    reference: Option<&Compiler>,
    program: &Program<'_>,
    compares_forms: bool,
) -> io::Result<Vec<Opinion>> {
    let mut witness = None;
    let mut opinions = Vec::new();
    for compiler in compilers {
        let mut opinion = opinion(compiler, program, compares_forms)?;
        let is_in_doubt = match opinion.class {
            Class::RefusesValid | Class::Unsure => true,
            Class::TypeError | Class::ReadsDifferently => !compiler.knows_dialects(),
            _ => false,
        };
        if let (true, Some(reference), Ok(tree)) = (is_in_doubt, reference, program.parsed) {
            let answer = match &witness {
                Some(answer) => answer,
                None => witness.insert(reference.ask(program.source(), program.options, Goal::Verdict)?),
            };
            opinion = reconsidered(opinion, answer, |said| refusal(reference, program, tree, said))?;
        }
        opinions.push(opinion);
    }
    Ok(opinions)
}

/// An opinion in the light of the reference compiler's answer, whose refusal `class` judges.
pub(super) fn reconsidered(
    opinion: Opinion,
    answer: &Answer,
    class: impl Fn(&Said) -> io::Result<Opinion>,
) -> io::Result<Opinion> {
    let (class, is_unsure) = match answer {
        Answer::Refused(said) if matches!(class(said)?.class, Class::TypeError | Class::ReadsDifferently) => {
            (Class::TypeError, false)
        }
        // gcc lets many a broken constraint pass with a warning.
        Answer::Accepted { warnings, .. } => {
            let objects = |said: &Said| said.line == opinion.line && !wording::is_about_style(&said.text);
            match (opinion.class, warnings.iter().any(objects)) {
                (Class::RefusesValid | Class::Unsure, true) => (Class::TypeError, true),
                (Class::TypeError, false) => (Class::Unsure, true),
                _ => return Ok(opinion),
            }
        }
        _ => return Ok(opinion),
    };
    Ok(Opinion { class, is_unsure, ..opinion })
}

pub(super) fn opinion(compiler: &Compiler, program: &Program<'_>, compares_forms: bool) -> io::Result<Opinion> {
    let opinion = match (compiler.ask(program.source(), program.options, Goal::Verdict)?, program.parsed) {
        (Answer::Accepted { .. }, Ok(_)) | (Answer::Refused(_), Err(_)) => Opinion::new(Class::Agrees, ""),
        (Answer::Accepted { warnings, .. }, Err(error)) => acceptance(compiler, program, error, &warnings)?,
        (Answer::Refused(said), Ok(tree)) => refusal(compiler, program, tree, &said)?.placed(&said),
        (answer, _) => Opinion::of_breakdown(compiler, answer),
    };
    match (program.parsed, opinion.class) {
        (Ok(tree), Class::Agrees | Class::TypeError | Class::Unsure) if compares_forms => {
            let found = compare_forms(
                compiler,
                [tree.to_c().to_string(), tree.to_parenthesized_c().to_string()],
                program.options,
            )?;
            Ok(found.map_or(opinion, |found| Opinion { is_from_forms: true, ..found }))
        }
        _ => Ok(opinion),
    }
}

/// The compiler accepts what we refuse. The standard asks only for a diagnostic (5.1.1.3).
fn acceptance(compiler: &Compiler, program: &Program<'_>, error: &Error, warnings: &[Said]) -> io::Result<Opinion> {
    let is_dialect = |kind| kind == DiagnosticKind::Dialect;
    let ours = error.diagnostics().iter().find(|found| !is_dialect(found.kind)).unwrap_or(&error.diagnostics()[0]);
    let line = ours.location.as_ref().map(|at| at.line);
    let is_about_it = |said: &&Said| {
        let is_near =
            said.line.zip(line).is_some_and(|(theirs, ours)| theirs == ours || theirs.saturating_add(1) == ours);
        is_near && wording::may_be_about_syntax(&said.text)
    };
    // To a compiler that lacks `_Atomic`, that is a name like any other.
    let place = Said { line, elsewhere: ours.location.as_ref().map(|at| at.file.to_string()), ..Said::default() };
    let lacked =
        error.partial_tree().map(|tree| features::lacked(compiler, &Scene::new(tree, &place), program.options));
    let opinion = match (warnings.iter().find(is_about_it), lacked.transpose()?.flatten()) {
        (Some(warning), _) => Opinion::new(Class::Tolerates, format!("warning: {}", warning.text)),
        _ if is_dialect(ours.kind) => Opinion::new(Class::Tolerates, &ours.message),
        (_, Some(feature)) => Opinion::new(Class::LacksFeature, format!("{} ({feature})", ours.message)),
        _ => {
            // Each preprocessor has its own macros, so the two may have seen different text.
            let may_differ = error.partial_tree().is_some_and(is_preprocessed) && compiler.family != Family::Gcc;
            Opinion::new(Class::AcceptsInvalid, &ours.message)
                .unsure_if(may_differ || is_other_dialect(compiler, program.options))
        }
    };
    Ok(Opinion { line: line.filter(|_| ours.included_from.is_empty()), ..opinion })
}

/// Whether our options ask for rules that the compiler cannot be told to follow.
fn is_other_dialect(compiler: &Compiler, options: &Options) -> bool {
    options.atomic_permissive
        || options.standard.edition() < Edition::C99 && (options.c99_scoping || !compiler.knows_dialects())
}

/// The compiler refuses what we accept.
fn refusal(compiler: &Compiler, program: &Program<'_>, tree: &Tree, said: &Said) -> io::Result<Opinion> {
    let (options, scene) = (program.options, Scene::new(tree, said));
    let saying = |class: Class| Opinion::new(class, &said.text);
    let lacking = |what: &str| Opinion::new(Class::LacksFeature, format!("{} ({what})", said.text));
    // An unknown program's words count only if they have the shape of a compiler's.
    let topic = if said.line.is_some() { wording::topic(&said.text, compiler.family) } else { Topic::Unknown };
    let name = wording::quoted_name(&said.text).unwrap_or_default();
    let is_other_dialect = is_other_dialect(compiler, options);
    if name.contains(ASSERTION) && topic != Topic::Syntax {
        return Ok(saying(Class::ReadsDifferently).unsure_if(is_other_dialect));
    }
    match topic {
        Topic::Preprocessor => return Ok(saying(Class::Preprocessor)),
        Topic::Unsupported => return Ok(saying(Class::LacksFeature)),
        _ if program.text.contains(&0) || program.text.starts_with("\u{feff}".as_bytes()) && said.line <= Some(1) => {
            return Ok(lacking("this encoding").unsure_if(true));
        }
        _ => {}
    }
    if let Some(feature) = features::lacked(compiler, &scene, options)? {
        return Ok(lacking(feature));
    }
    let is_syntax = match topic {
        Topic::Undeclared => scene.is_declared(name),
        Topic::Redeclared => scene.is_declared_once(name, options.standard),
        Topic::Syntax => !scene.has_undeclared_name(),
        _ => false,
    };
    let extension = (scene.is_placed && (is_syntax || topic == Topic::Undeclared && name.starts_with('_')))
        .then(|| scene.extension(options.standard));
    if let Some(extension) = extension.flatten() {
        return Ok(lacking(&extension).unsure_if(true));
    }
    // tcc asks for a brace where an initializer does not fit its type.
    let may_be_initializer = compiler.family == Family::Tcc
        && ["'{' expected", "'}' expected"].iter().any(|start| said.text.starts_with(start))
        && scene.nodes().any(|node| {
            matches!(node.kind(), NodeKind::InitDeclarator | NodeKind::CompoundLiteral) && node.children().count() > 1
        });
    Ok(match topic {
        Topic::Unknown if compiler.family == Family::Other => saying(Class::RefusesValid).unsure_if(true),
        Topic::Unknown => saying(Class::Unsure),
        _ if !is_syntax => saying(Class::TypeError),
        // Headers give each compiler other text.
        _ if may_be_initializer || !scene.is_placed || said.elsewhere.is_some() && is_preprocessed(tree) => {
            saying(Class::Unsure)
        }
        _ => saying(Class::RefusesValid).unsure_if(is_other_dialect),
    })
}

fn is_preprocessed(tree: &Tree) -> bool {
    !tree.unit.directives().is_empty() && !tree.unit.name.ends_with(".i")
}

/// A compiler that reads the program as we do makes the same of it when every operand is in
/// parentheses and every sub-statement in braces.
pub(super) fn compare_forms(
    compiler: &Compiler,
    [plain, parenthesized]: [String; 2],
    options: &Options,
) -> io::Result<Option<Opinion>> {
    let mut options = options.clone();
    options.preprocessor.arguments.clear();
    let ask = |text: String| {
        // tcc saves a jump where `return` is followed by a function's last brace, so none may be.
        let text = if compiler.family == Family::Tcc { text.replace("\n}\n", "\n;}\n") } else { text };
        compiler.ask(Source::Text(text.as_bytes(), None), &options, Goal::Code)
    };
    let (plain, parenthesized) = (ask(plain)?, ask(parenthesized)?);
    let differs = |how: String| Opinion::new(Class::ReadsDifferently, how);
    let is_limit = |said: &Said| wording::topic(&said.text, compiler.family) == Topic::Unsupported;
    Ok(match (plain, parenthesized) {
        (Answer::Accepted { code: plain, .. }, Answer::Accepted { code, .. }) => {
            (plain != code).then(|| differs("the parenthesized form compiles to other code".into()).unsure_if(true))
        }
        (Answer::Refused(said), Answer::Accepted { .. }) if !is_limit(&said) => {
            Some(differs(format!("only the parenthesized form is accepted: {}", said.text)))
        }
        (Answer::Accepted { .. }, Answer::Refused(said)) if !is_limit(&said) => {
            Some(differs(format!("only the parenthesized form is refused: {}", said.text)).unsure_if(true))
        }
        (Answer::Accepted { .. }, Answer::Crashed(cause)) => {
            Some(Opinion::new(Class::Crashes, format!("on the parenthesized form: {cause}")))
        }
        _ => None,
    })
}

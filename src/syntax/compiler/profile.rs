//! A compiler as the preprocessor sees it, and the profiles that a process has met.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, RwLock};
use std::time::{Duration, Instant};

use super::answers::{Answers, Question, REFUSED};
use super::cache::{Entry, Record, Witness};
use super::program::{Program, Request};
use super::query::Query;
use super::search::Identity;
use super::traits::Traits;
use super::{ask, built_in, operands};
use crate::engine::escape::printable;

/// How long a failure is remembered, so that a batch does not wait for a broken compiler at each file.
const FAILURE_LIFETIME: Duration = Duration::from_secs(30);

/// Whose habits the preprocessor follows where compilers differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Gcc,
    Clang,
    Other,
}

/// A compiler with its flags, or the built-in stand-in for one.
#[derive(Debug)]
pub struct Profile {
    pub family: Family,
    /// Lines of `#define`, without the dynamic macros and those of the pre-included header.
    pub predefined: Vec<u8>,
    /// The header that the compiler includes by itself, if it finds it.
    pub preinclude: Option<String>,
    /// Which of the operators such as `__has_include`, and of the dynamic macros beyond the
    /// standard's, the compiler defines.
    pub operators: Vec<String>,
    /// The flags that it does not follow, since the compiler refused them or the built-in profile does not know them.
    #[cfg_attr(not(feature = "batch"), expect(dead_code, reason = "only a database has flags to report"))]
    pub ignored: Vec<OsString>,
    pub traits: Traits,
    /// The compiler's own search path.
    pub(super) folders: Vec<PathBuf>,
    pub(super) identities: OnceLock<Vec<Identity>>,
    pub(super) sysroot: Option<Vec<u8>>,
    /// The built-in profile has none.
    compiler: Option<Compiler>,
    /// The answers that this process has looked up or asked for.
    met: RwLock<HashMap<Question, Arc<str>>>,
}

/// What it takes to put further questions to a compiler.
#[derive(Debug)]
struct Compiler {
    program: Program,
    flags: Vec<OsString>,
    witnesses: Vec<Witness>,
    entry: Option<Entry>,
    /// The answers that were known when the profile was made.
    stored: Answers,
    /// It is held during a run, so that threads with the same question share the run.
    turn: Mutex<()>,
}

impl Profile {
    /// The number that `operator(operand)` expands to, as the compiler spells it. The operand is its
    /// tokens joined without spaces. If the compiler has to be asked, it is asked about all that
    /// `text` spells out too.
    pub fn answer(&self, operator: &str, operand: &str, text: &[u8]) -> Result<Arc<str>, String> {
        let shown = |text: &str| printable(text.as_bytes()).chars().take(100).collect::<String>();
        let refusal = || format!("`{}` does not take the operand `{}`", shown(operator), shown(operand));
        let Some(operator) = operands::asking(operator).filter(|operator| self.defines(operator)) else {
            return Err(format!("the compiler has no operator `{}`", shown(operator)));
        };
        if !operands::is_well_formed(operator, operand) {
            // This operator takes any token. No compiler knows a name with other letters than ASCII's.
            let is_name = operand.starts_with(|first| unicode_ident::is_xid_start(first) || "_$".contains(first))
                && operand.chars().all(|next| unicode_ident::is_xid_continue(next) || next == '$');
            return match operator {
                "__is_identifier" if !operand.is_empty() => Ok(if is_name { "1" } else { "0" }.into()),
                "__has_warning" if operand.starts_with('"') => Ok("0".into()),
                _ if is_name && operator != "__has_warning" => Ok("0".into()),
                _ => Err(refusal()),
            };
        }
        let question = (operator, operand.to_string());
        let answer = match self.recall(&question) {
            Some(answer) => answer,
            None => {
                let answer = match &self.compiler {
                    Some(compiler) => self.look_up(compiler, &question, text)?,
                    None => operands::built_in_answer(operator, operand).into(),
                };
                self.remember([(question, answer.clone())]);
                answer
            }
        };
        if &*answer == REFUSED { Err(refusal()) } else { Ok(answer) }
    }

    fn defines(&self, operator: &str) -> bool {
        self.operators.iter().any(|name| name == operator)
    }

    fn recall(&self, question: &Question) -> Option<Arc<str>> {
        self.met.read().unwrap_or_else(PoisonError::into_inner).get(question).cloned()
    }

    fn remember(&self, answered: impl IntoIterator<Item = (Question, Arc<str>)>) {
        self.met.write().unwrap_or_else(PoisonError::into_inner).extend(answered);
    }

    fn look_up(&self, compiler: &Compiler, wanted: &Question, text: &[u8]) -> Result<Arc<str>, String> {
        if let Some(answer) = compiler.stored.get(wanted.0, &wanted.1) {
            return Ok(answer.into());
        }
        let _turn = lock(&compiler.turn);
        if let Some(answer) = self.recall(wanted) {
            return Ok(answer);
        }
        let others = operands::spelled_in(text, |question| {
            question != wanted
                && self.defines(question.0)
                && self.recall(question).is_none()
                && compiler.stored.get(question.0, &question.1).is_none()
        });
        // The wanted question comes first, where no error in another can cost it its answer. One that
        // may swallow what follows it is asked alone.
        let is_alone = operands::words(&wanted.1).any(operands::is_special);
        let query = Query::new([wanted.clone()].into_iter().chain(others.into_iter().filter(|_| !is_alone)).collect());
        let finished = compiler.program.run(&compiler.flags, &["-E"], Some(&query.text))?;
        let answered = query.answers(&finished);
        // The file is read again, since another process may have added to it.
        if let Some(entry) = &compiler.entry
            && let Some(mut record) = entry.load().filter(|record| record.witnesses == compiler.witnesses)
        {
            record.answers.add(&answered);
            entry.store(&record);
        }
        self.remember(answered.into_iter().map(|(question, answer)| (question, answer.into())));
        self.recall(wanted).ok_or_else(|| compiler.program.complaint(&finished.stderr))
    }

    fn make(request: &Request) -> Result<Profile, String> {
        let program = Program::find(request)?;
        let entry = program.as_ref().and_then(Entry::of);
        let record = match (&program, entry.as_ref().and_then(Entry::load)) {
            (_, Some(record)) => record,
            (Some(program), None) => {
                ask::ask(program).inspect(|record| entry.iter().for_each(|entry| entry.store(record)))?
            }
            (None, None) => built_in::record(request),
        };
        let Record { witnesses, flags, answers: stored, .. } = record;
        let ignored = request.flags.iter().map(|flag| &flag.words[0]).filter(|flag| !flags.contains(flag));
        Ok(Profile {
            family: record.family,
            ignored: ignored.cloned().collect(),
            traits: Traits::of(&record.predefined),
            predefined: record.predefined,
            preinclude: record.has_preinclude.then(|| ask::PREINCLUDE.into()),
            operators: record.operators,
            folders: record.folders,
            identities: OnceLock::new(),
            sysroot: record.sysroot,
            compiler: program.map(|program| Compiler {
                program,
                flags,
                witnesses,
                entry,
                stored,
                turn: Mutex::new(()),
            }),
            met: RwLock::default(),
        })
    }
}

/// The profiles that have been made. Threads that want the same one wait for the first to make it.
#[derive(Default)]
pub struct Profiles(Mutex<HashMap<Request, Arc<Mutex<Slot>>>>);

#[derive(Default)]
enum Slot {
    #[default]
    Empty,
    Made(Arc<Profile>),
    Failed(String, Instant),
}

impl Profiles {
    pub(super) fn get(&self, request: Request) -> Result<Arc<Profile>, String> {
        let slot = Arc::clone(lock(&self.0).entry(request.clone()).or_default());
        let mut slot = lock(&slot);
        match &*slot {
            Slot::Made(profile) => return Ok(Arc::clone(profile)),
            Slot::Failed(message, when) if when.elapsed() < FAILURE_LIFETIME => return Err(message.clone()),
            Slot::Empty | Slot::Failed(..) => {}
        }
        let made = Profile::make(&request).map(Arc::new);
        *slot = made.clone().map_or_else(|message| Slot::Failed(message, Instant::now()), Slot::Made);
        made
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

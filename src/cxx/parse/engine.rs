//! From terminals to a tree: GLR, the filtering pass on each piece, and recovery after an error.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

use super::build::Builder;
use super::recovery::{self, Item};
use super::{diagnose, wording};
use crate::cxx::filters::output::Record;
use crate::cxx::filters::removal::{Reason, Removal};
use crate::cxx::filters::symbols::Kinds;
use crate::cxx::filters::{Choice, Pass, Stop, Walk};
use crate::cxx::tables::{CXX, CXX_RAW};
use crate::cxx::terminal::Terminal;
use crate::cxx::tree::Syntax;
use crate::engine::automaton::table::Table;
use crate::engine::forest::{Forest, Id};
use crate::engine::glr::{Client, Event, GlrError, Parser};
use crate::syntax::buffer::Name;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::limits::{
    FOREST_NODES, FOREST_NODES_PER_TOKEN, LOOKUP_STEPS, LOOKUP_STEPS_PER_TOKEN, MAX_CXX_ERRORS,
};
use crate::syntax::options::Engine;
use crate::syntax::unit::Unit;

const BUDGET: (usize, usize) = (FOREST_NODES, FOREST_NODES_PER_TOKEN);

/// A piece that has been filtered, for whoever explains or measures it.
pub struct Piece<'a> {
    pub forest: &'a Forest,
    pub root: Id,
    pub tokens: Range<u32>,
    /// What became of the readings of each packed node that its tree has.
    pub choices: Vec<&'a Choice>,
    /// The same for every packed node that was visited, in a removed reading too.
    pub visited: &'a [Choice],
}

pub type Observer<'a> = &'a mut dyn FnMut(Piece<'_>);

pub struct Outcome {
    /// It is partial if there is an error.
    pub syntax: Syntax,
    /// Each error with its token.
    pub errors: Vec<(u32, ErrorKind, Diagnostic)>,
}

struct Reader<'u, 'o> {
    engine: Engine,
    pass: Pass<'u>,
    walk: Walk,
    builder: Builder,
    observer: Option<Observer<'o>>,
    /// The first token that is in no finished piece.
    read: u32,
    /// What the pass stopped the parser for. With an undecided reading it is `None`.
    stop: Option<Stop>,
    errors: Vec<(u32, ErrorKind, Diagnostic)>,
    /// The names in the text that recovery skipped, which may have declared them.
    lost: HashSet<Name>,
    /// The `{` around the item that was skipped last.
    brace: Option<u32>,
}

pub fn run(unit: &Unit, terminals: &[Terminal], engine: Engine, observer: Option<Observer<'_>>) -> Outcome {
    let mut reader = Reader::new(unit, terminals, engine, observer);
    let (mut parser, count) = (Parser::new(table_of(engine), BUDGET), unit.tokens.count());
    for attempt in (0..).take_while(|_| count > 0) {
        let terminals = reader.pass.terminals.clone();
        let parsed = parser.advance(&terminals, &mut reader).and_then(|root| match root {
            Some(root) if root.is_node() => reader.take(&mut parser.forest, root).map(drop),
            _ => Ok(()),
        });
        let Err(error) = parsed else { break };
        if !reader.recover(error) || reader.errors.len() >= MAX_CXX_ERRORS || attempt > 4 * MAX_CXX_ERRORS {
            break;
        }
        parser.restart(reader.read);
    }
    reader.finish()
}

/// The same with the GLR parser on a thread of its own. There is no outcome for a text that has an error, since only
/// [`run`] recovers, or if the thread cannot be had.
pub fn run_on_two_threads(unit: &Unit, terminals: &[Terminal], engine: Engine) -> Option<Outcome> {
    /// Hands the forest over whenever it has some thousand nodes, since waking a thread takes long.
    struct Sender(Engine, SyncSender<(Forest, Id)>);
    impl Client for Sender {
        fn looks_ahead(&self) -> bool {
            self.0 == Engine::Glr
        }

        fn take(&mut self, forest: &mut Forest, root: Id) -> Result<bool, GlrError> {
            if forest.size() < 4000 {
                return Ok(false);
            }
            let mut taken = Forest::default();
            forest.move_to(&mut taken);
            self.1.send((taken, root)).map(|()| true).map_err(|_| GlrError::Client)
        }
    }
    let (sender, receiver) = sync_channel(4);
    let build = move || {
        let (mut parser, mut sender) = (Parser::new(table_of(engine), BUDGET), Sender(engine, sender));
        if let Ok(Some(root)) = parser.advance(terminals, &mut sender) {
            _ = root.is_node().then(|| sender.1.send((parser.forest, root)));
        }
    };
    thread::scope(|threads| {
        thread::Builder::new().spawn_scoped(threads, build).ok()?;
        let mut reader = Reader::new(unit, terminals, engine, None);
        receiver.into_iter().try_for_each(|(mut forest, root)| reader.take(&mut forest, root).map(drop)).ok()?;
        (reader.read == unit.tokens.count()).then(|| reader.finish())
    })
}

fn table_of(engine: Engine) -> &'static Table {
    if engine == Engine::GlrRaw { &CXX_RAW } else { &CXX }
}

/// Builds the forest and drops it. It returns the most stacks that took one token, and how many tokens several took.
pub fn stacks(terminals: &[Terminal], engine: Engine) -> (usize, usize) {
    struct Watcher(Engine, usize, usize);
    impl Client for Watcher {
        fn looks_ahead(&self) -> bool {
            self.0 == Engine::Glr
        }

        fn take(&mut self, forest: &mut Forest, _: Id) -> Result<bool, GlrError> {
            forest.clear();
            Ok(true)
        }

        fn observe(&mut self, event: Event) {
            if let Event::Level { heads, .. } = event {
                (self.1, self.2) = (self.1.max(heads), self.2 + usize::from(heads > 1));
            }
        }
    }
    let mut watcher = Watcher(engine, 1, 0);
    // Whoever asks has the text's errors from a whole parse.
    _ = Parser::new(table_of(engine), BUDGET).advance(terminals, &mut watcher);
    (watcher.1, watcher.2)
}

impl Client for Reader<'_, '_> {
    #[inline]
    fn looks_ahead(&self) -> bool {
        self.engine == Engine::Glr
    }

    fn take(&mut self, forest: &mut Forest, root: Id) -> Result<bool, GlrError> {
        self.stop = self.walk.run(&mut self.pass, forest, root).err();
        if self.stop.is_some() {
            return Err(GlrError::Client);
        }
        let (records, errors) = (self.builder.read(&self.pass), self.errors.len());
        if let (Some(observer), Some(all)) = (&mut self.observer, &self.walk.choices) {
            let choices = records
                .iter()
                .filter_map(|it| if let Record::Choice(index) = *it { all.get(index as usize) } else { None });
            observer(Piece {
                forest,
                root,
                tokens: self.read..forest.node(root).end,
                choices: choices.collect(),
                visited: all,
            });
        }
        for record in records.iter().filter(|_| !self.walk.undecided.is_empty()) {
            if let Record::Undecided(index) = *record {
                let undecided = self.walk.undecided[index as usize];
                if self.errors[errors..].iter().all(|error| error.0 != undecided.token)
                    && self.errors.len() < MAX_CXX_ERRORS
                {
                    self.errors.push((
                        undecided.token,
                        ErrorKind::Undecided,
                        wording::undecided(self.pass.unit, undecided),
                    ));
                }
            }
        }
        // What an undecided reading declares is not known, so nothing after it can be trusted.
        if self.errors.len() > errors {
            return Err(GlrError::Client);
        }
        self.builder.add(&self.pass);
        self.read = forest.node(root).end;
        forest.clear();
        Ok(true)
    }
}

impl<'u, 'o> Reader<'u, 'o> {
    fn new(unit: &'u Unit, terminals: &[Terminal], engine: Engine, observer: Option<Observer<'o>>) -> Self {
        let (pass, mut walk) = (Pass::new(unit, terminals.to_vec()), Walk::default());
        walk.choices = observer.is_some().then(Vec::new);
        let (builder, (stop, errors, lost, brace)) = (Builder::new(terminals.len()), Default::default());
        Reader { engine, pass, walk, builder, observer, read: 0, stop, errors, lost, brace }
    }

    fn finish(mut self) -> Outcome {
        let (unit, count) = (self.pass.unit, self.pass.unit.tokens.count());
        if let Some(brace) =
            self.builder.open_brace().filter(|_| self.read == count && self.errors.iter().all(|it| it.0 < count))
        {
            let diagnostic =
                Diagnostic::at(DiagnosticKind::Syntax, "expected `}`, found the end of the input".into(), unit, count);
            self.errors.push((count, ErrorKind::Syntax, diagnostic.with_note("this `{` is not closed", unit, brace)));
        }
        self.errors.sort_by_key(|error| error.0);
        Outcome { syntax: self.builder.finish(self.read, count), errors: self.errors }
    }

    /// Reports what stopped the parser, and skips the text around it. It returns whether parsing can go on.
    fn recover(&mut self, error: GlrError) -> bool {
        let (token, removal) = match (error, self.stop) {
            (GlrError::Syntax(token), _) => (token, None),
            (GlrError::Client, Some(Stop::Removed(removal))) => {
                (removal.token.min(self.pass.unit.tokens.count()), Some(removal))
            }
            (GlrError::Client, None) => return false,
            (GlrError::Budget(token), _) => {
                let advice = if self.engine == Engine::GlrRaw {
                    "--engine glr prunes it"
                } else {
                    "parentheses around comparisons make it smaller"
                };
                let message = format!(
                    "the forest is past its limit of {FOREST_NODES} nodes and {FOREST_NODES_PER_TOKEN} more a token; {advice}"
                );
                return self.give_up(ErrorKind::Limit, token, message);
            }
            (_, Some(Stop::Budget(token))) => {
                let message = format!(
                    "name lookup is past its limit of {LOOKUP_STEPS} steps and {LOOKUP_STEPS_PER_TOKEN} more a token"
                );
                return self.give_up(ErrorKind::Limit, token, message);
            }
            (_, Some(Stop::Ambiguous(token))) => {
                let message = "the rules leave several trees of the text from here on; this is a bug in cforest".into();
                return self.give_up(ErrorKind::Disagreement, token, message);
            }
        };
        // The grammar takes no skipped text in the braces of an enumeration or an initializer.
        let is_again = matches!(self.pass.terminal(token), Terminal::Error | Terminal::Skipped);
        let Some(token) = (if is_again { self.brace } else { Some(token) }) else { return false };
        let mut item = recovery::around(&self.pass.terminals, self.read, token);
        if !is_again && self.errors.iter().all(|error| error.0 != token) && !self.report(token, removal, &item) {
            return false;
        }
        while item.tokens.is_empty() {
            let Some(brace) = item.brace else { return false };
            item = recovery::around(&self.pass.terminals, self.read, brace);
        }
        let names = item.tokens.clone().filter(|&token| self.pass.terminal(token) == Terminal::Identifier);
        self.lost.extend(names.map(|token| self.pass.unit.tokens.name(token)));
        self.brace = item.brace;
        recovery::skip(&mut self.pass.terminals, item.tokens);
        true
    }

    fn give_up(&mut self, kind: ErrorKind, token: u32, message: String) -> bool {
        self.errors.push((token, kind, Diagnostic::at(DiagnosticKind::Failure, message, self.pass.unit, token)));
        false
    }
    /// Words an error. It returns false for the syntax of a later standard, after which all would be a cascade.
    fn report(&mut self, token: u32, removal: Option<Removal>, item: &Item) -> bool {
        let (unit, terminals) = (self.pass.unit, &self.pass.terminals);
        let is_unknown =
            |removal: Removal| matches!(removal.reason, Reason::NoSuchMember | Reason::WrongKind(_, Kinds::NONE));
        if removal.is_some_and(is_unknown) && self.lost.contains(&unit.tokens.name(token)) {
            return true;
        }
        let expectation = || diagnose::expectation(unit, terminals, table_of(self.engine), self.read, token);
        let (token, diagnostic) = diagnose::error(unit, terminals, item.tokens.clone(), token, removal, expectation);
        let goes_on = diagnostic.kind != DiagnosticKind::Dialect;
        self.errors.retain(|error| goes_on || error.0 < token);
        self.errors.push((token, ErrorKind::Syntax, diagnostic));
        goes_on
    }
}

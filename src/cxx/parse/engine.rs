//! From terminals to a tree: GLR, the filtering pass on each piece, and recovery after an error.

use std::collections::HashSet;
use std::ops::Range;

use super::build::Builder;
use super::recovery::{self, Item};
use super::{later, wording};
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
    table: &'static Table,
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
    let table = table_of(engine);
    let (pass, mut walk, builder) =
        (Pass::new(unit, terminals.to_vec()), Walk::default(), Builder::new(terminals.len()));
    walk.choices = observer.is_some().then(Vec::new);
    let (stop, errors, lost, brace) = Default::default();
    let mut reader = Reader { engine, table, pass, walk, builder, observer, read: 0, stop, errors, lost, brace };
    let (mut parser, count) = (Parser::new(table, BUDGET), unit.tokens.count());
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
    if let Some(brace) =
        reader.builder.open_brace().filter(|_| reader.read == count && reader.errors.iter().all(|it| it.0 < count))
    {
        let diagnostic =
            Diagnostic::at(DiagnosticKind::Syntax, "expected `}`, found the end of the input".into(), unit, count);
        reader.errors.push((count, ErrorKind::Syntax, diagnostic.with_note("this `{` is not closed", unit, brace)));
    }
    reader.errors.sort_by_key(|error| error.0);
    Outcome { syntax: reader.builder.finish(reader.read, count), errors: reader.errors }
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
            observer(Piece { forest, root, tokens: self.read..forest.node(root).end, choices: choices.collect() });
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

impl Reader<'_, '_> {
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
        let closer = later::double_closer(terminals, item.tokens.clone(), token);
        let later = later::recognize(unit, terminals, item.tokens.clone(), token);
        let (token, diagnostic) = match (unit.tokens.flaw(token), closer, &later, removal) {
            (Some(flaw), ..) => (
                token,
                Diagnostic::at(
                    DiagnosticKind::Token,
                    format!("{} is no token: {flaw}", wording::quoted(unit, token)),
                    unit,
                    token,
                ),
            ),
            (_, _, Some((token, what)), _) => {
                let message = format!("{what} is C++11 or later, and cforest reads C++03");
                (*token, Diagnostic::at(DiagnosticKind::Dialect, message, unit, *token))
            }
            (_, Some(token), ..) => {
                let message = "`>>` does not close two lists of template arguments before C++11; write `> >`".into();
                (
                    token,
                    Diagnostic {
                        rule: Reason::ClosesArguments.rule(),
                        ..Diagnostic::at(DiagnosticKind::Syntax, message, unit, token)
                    },
                )
            }
            (.., Some(removal)) => (token, wording::removed(unit, removal)),
            _ => (token, Diagnostic::at(DiagnosticKind::Syntax, self.expectation(token), unit, token)),
        };
        let goes_on = diagnostic.kind != DiagnosticKind::Dialect;
        self.errors.push((token, ErrorKind::Syntax, diagnostic));
        goes_on
    }

    /// Says what the grammar lacks at a token at which no reading goes on.
    fn expectation(&self, token: u32) -> String {
        use Terminal::{End, Greater, Identifier, RightBrace, RightBracket, RightParen, Semicolon};
        let (found, before) =
            (wording::quoted(self.pass.unit, token), &self.pass.terminals[self.read as usize..token as usize]);
        let goes_on =
            |after: &[Terminal]| Parser::new(self.table, BUDGET).advance(&[before, after].concat(), &mut ()).is_ok();
        let next = self.pass.terminal(token);
        let fits = |missing: &Terminal| if next == End { goes_on(&[*missing]) } else { goes_on(&[*missing, next]) };
        match [RightParen, RightBracket, RightBrace, Semicolon, Greater, Identifier]
            .iter()
            .filter(|&&it| it != RightBrace || next == End)
            .find(|it| fits(it))
        {
            Some(Identifier) => format!("expected a name or an operand, found {found}"),
            Some(missing) => format!("expected `{}` before {found}", missing.name()),
            None => format!("the text cannot go on with {found} here"),
        }
    }
}

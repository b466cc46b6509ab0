//! One file on two threads. The GLR parser needs only the kinds of the tokens, and no scopes, so it
//! runs ahead on a thread of its own while this one lexes for it and filters behind it.
//!
//! The parts are those of a run on one thread, in the same order, so no boundary is ever guessed.

use std::sync::mpsc::{self, Receiver, Sender, SyncSender, TryRecvError};
use std::thread;

use super::engines::{BUDGET, EngineError, Outcome, Plan, PruningClient};
use crate::c::filters::Filter;
use crate::c::tree::Syntax;
use crate::engine::forest::{Forest, Id};
use crate::engine::glr::{GlrError, Parser};
use crate::syntax::buffer::Tokens;
use crate::syntax::lexer::Lexer;
use crate::syntax::options::{Engine, Options};
use crate::syntax::preprocessor::Preprocessor;
use crate::syntax::rule::RuleSet;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::{LoadError, Loaded, Unit};

/// A smaller text takes less time than starting a thread saves.
const LEAST_BYTES: usize = 64 << 10;
/// Each block may have to wake the parser's thread, which costs the sender some microseconds.
const TOKENS_A_BLOCK: usize = 8192;
/// How many tokens the lexer stays ahead of the filter before it lets the filter catch up.
const LEAD: usize = 4 * TOKENS_A_BLOCK;
/// Preprocessed C has about so many bytes for each node of its tree.
const BYTES_A_NODE: usize = 7;
/// Raw source has more, for its comments.
const RAW_BYTES_A_NODE: usize = 16;
const NODES_A_PART: usize = 2048;
const PARTS_IN_FLIGHT: usize = 32;

/// A forest and its root. The last part has the whole input's root, or why there is none.
enum Message {
    /// The first: memory for the tree. The parser's thread has less to do, so it takes the page faults.
    Room(Syntax),
    Part(Forest, Id),
    Last(Forest, Result<Id, GlrError>),
}

/// What makes tokens a part at a time: the lexer, or the preprocessor.
trait Producer {
    /// Goes on until there are at least `wanted` tokens, or to the end.
    fn advance(&mut self, wanted: usize);
    fn tokens(&self) -> &Tokens;
}

impl Producer for Lexer<'_> {
    fn advance(&mut self, wanted: usize) {
        Lexer::advance(self, wanted);
    }

    fn tokens(&self) -> &Tokens {
        &self.tokens
    }
}

impl Producer for Preprocessor {
    fn advance(&mut self, wanted: usize) {
        Preprocessor::advance(self, wanted);
    }

    fn tokens(&self) -> &Tokens {
        &self.tokens
    }
}

/// Makes the tokens of an input. Where a second thread is wanted and worth starting, it parses them too.
pub fn run(mut loaded: Loaded, options: &Options, without: RuleSet) -> Result<(Unit, Option<Outcome>), LoadError> {
    let is_wanted = options.parallel && options.engine != Engine::Lr && !loaded.dialect().has_contextual_tokens();
    let plan = || Plan::new(options.engine, options, without);
    let mut outcome = None;
    match loaded {
        Loaded::Preprocessed(text) if is_wanted && text.source.padded.len() >= LEAST_BYTES => {
            let nodes = text.source.padded.len() / BYTES_A_NODE;
            loaded = Loaded::Lexed(text.lex(|lexer| outcome = on_two_threads(lexer, plan(), nodes)).into());
        }
        Loaded::Raw(ref mut preprocessor) if is_wanted && preprocessor.main_source().padded.len() >= LEAST_BYTES => {
            let nodes = preprocessor.main_source().padded.len() / RAW_BYTES_A_NODE;
            outcome = on_two_threads(&mut **preprocessor, plan(), nodes);
        }
        _ => {}
    }
    let unit = loaded.finish()?;
    // The budget counts from the last part taken, so only one thread's parts may decide on it. And on one thread
    // the types of a pragma are known before the pragma too.
    let is_final =
        |outcome: &Outcome| !matches!(outcome, Err(EngineError::Budget(_))) && !unit.tokens.names.has_obeyed_pragma();
    let outcome = outcome.filter(|outcome| is_final(outcome) && unit.tokens.count() > 0);
    Ok((unit, outcome))
}

/// Parses for a tree of about so many nodes. There is no outcome if the second thread cannot be had.
fn on_two_threads(producer: &mut dyn Producer, plan: Plan, nodes: usize) -> Option<Outcome> {
    thread::scope(|scope| {
        let (blocks, blocks_in) = mpsc::channel();
        let (spares, spares_in) = mpsc::channel();
        let (messages_out, messages) = mpsc::sync_channel(PARTS_IN_FLIGHT);
        let most = producer.tokens().kinds.capacity();
        let work = move || {
            _ = messages_out.send(Message::Room(Syntax::touched(nodes, most)));
            build(plan, &blocks_in, &spares_in, &messages_out);
        };
        thread::Builder::new().spawn_scoped(scope, work).ok()?;
        lex_and_filter(producer, plan, &blocks, &messages, &spares)
    })
}

/// The parser's thread. It ends when the other one hangs up.
fn build(plan: Plan, blocks: &Receiver<Vec<TokenKind>>, spares: &Receiver<Forest>, messages: &SyncSender<Message>) {
    let mut parser = Parser::new(&plan.tables.table, BUDGET);
    let mut kinds = Vec::new();
    let take = |forest: &mut Forest, root: Id| {
        if forest.size() < NODES_A_PART {
            return Ok(false);
        }
        // A spare lies in the other core's cache, where one copy is quicker than many small writes.
        let mut full = spares.try_recv().unwrap_or_default();
        forest.move_to(&mut full);
        messages.send(Message::Part(full, root)).map(|()| true).map_err(|_| GlrError::Client)
    };
    for block in blocks {
        kinds.extend(block);
        if let Some(end) = parser.advance(&kinds, &mut PruningClient::new(plan, &kinds, take)).transpose() {
            _ = messages.send(Message::Last(parser.forest, end));
            return;
        }
    }
}

fn lex_and_filter(
    producer: &mut dyn Producer,
    plan: Plan,
    blocks: &Sender<Vec<TokenKind>>,
    messages: &Receiver<Message>,
    spares: &Sender<Forest>,
) -> Option<Outcome> {
    let mut filter = Filter::new(producer.tokens(), plan.settings);
    let mut filtered = 0;
    loop {
        let lexed = producer.tokens().kinds.len();
        let message = match producer.tokens().is_ended() {
            true => messages.recv().map_err(|_| TryRecvError::Disconnected),
            false if lexed < filtered + LEAD => Err(TryRecvError::Empty),
            false => messages.try_recv(),
        };
        let (mut forest, root, is_last) = match message {
            Ok(Message::Room(syntax)) => {
                filter.syntax = syntax;
                continue;
            }
            Ok(Message::Part(forest, root)) => (forest, root, false),
            Ok(Message::Last(forest, Ok(root))) => (forest, root, true),
            Ok(Message::Last(_, Err(error))) => return Some(Err(error.into())),
            Err(TryRecvError::Disconnected) => return None,
            Err(TryRecvError::Empty) => {
                producer.advance(lexed + TOKENS_A_BLOCK);
                _ = blocks.send(producer.tokens().kinds[lexed..].to_vec());
                continue;
            }
        };
        if let Err(failure) = filter.run(&forest, root, producer.tokens()) {
            return Some(Err(failure.into()));
        }
        if is_last {
            return Some(Ok(filter.syntax.finish(producer.tokens().count())));
        }
        filtered = forest.span(root).end as usize;
        forest.clear();
        _ = spares.send(forest);
    }
}

//! Figures on the forests of valid texts of C++.

use num_bigint::BigUint;

use super::super::statistics::{EngineStatistics, Statistics, timed};
use super::account::Judged;
use crate::c::error::Error;
use crate::cxx::parse::engine::{self, Outcome, Piece};
use crate::cxx::parse::{conclude, load};
use crate::cxx::terminal::Terminal;
use crate::engine::forest::{Form, count};
use crate::syntax::lexer;
use crate::syntax::options::{Engine, Options};
use crate::syntax::unit::{Input, Unit};
use crate::tools::language::plain;

/// The size of the forest of a text that has one tree after filtering.
pub struct Counts {
    /// How many tokens the text has.
    pub tokens: usize,
    /// The nodes that are part of some tree.
    pub nodes: usize,
    /// The packed ones among them.
    pub ambiguities: usize,
    /// How many trees the forest holds, in decimal.
    pub trees: String,
}

/// Counts the forest of a text of C++.
pub fn count_cxx(input: Input<'_>, options: &Options) -> Result<Counts, Error> {
    let (unit, terminals) = load(input, options).map_err(plain)?;
    let mut factors: Vec<BigUint> = Vec::new();
    let (figures, outcome) =
        observed(&unit, &terminals, options.engine, |piece| factors.push(count::trees(piece.forest, piece.root)));
    let tokens = conclude(unit, terminals, outcome, options).map_err(plain)?.token_count();
    // Factors of like size are much quicker to multiply.
    while factors.len() > 1 {
        factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    let trees = factors.pop().map_or("1".into(), |trees| trees.to_string());
    Ok(Counts { tokens, nodes: figures.nodes, ambiguities: figures.ambiguities, trees })
}

/// Parses on one engine, counts its forest, and shows each piece to `look`.
fn observed(
    unit: &Unit,
    terminals: &[Terminal],
    engine: Engine,
    mut look: impl FnMut(&Piece<'_>),
) -> (EngineStatistics, Outcome) {
    let mut figures = EngineStatistics::default();
    let mut observer = |piece: Piece<'_>| {
        let nodes = piece.forest.reachable(piece.root);
        figures.nodes += nodes.len();
        figures.ambiguities += nodes.iter().filter(|&&id| piece.forest.node(id).form == Form::Packed).count();
        look(&piece);
    };
    let outcome = engine::run(unit, terminals, engine, Some(&mut observer));
    (figures, outcome)
}

pub fn measure(input: Input<'_>, options: &Options) -> Result<Statistics, Error> {
    let (loaded, read) = timed(|| load(input, options));
    let (unit, terminals) = loaded.map_err(plain)?;
    let (_, lex) = timed(|| lexer::lex(&unit.source().padded, unit.dialect));
    let mut figures = Statistics { files: 1, cxx_files: 1, read, lex, ..Statistics::default() };
    let (pruned, outcome) = observed(&unit, &terminals, Engine::Glr, |_| {});
    let (raw, _) = observed(&unit, &terminals, Engine::GlrRaw, |piece| {
        let judged = Judged::new(piece);
        figures.declarations += 1;
        for choice in &piece.choices {
            *figures.by_name.entry(judged.name(choice)).or_default() += 1;
            for rule in choice.readings.iter().filter_map(|reading| reading.1?.reason.rule()) {
                *figures.removed_by_rule.entry(rule).or_default() += 1;
            }
        }
    });
    [figures.raw, figures.pruned] = [(raw, Engine::GlrRaw), (pruned, Engine::Glr)].map(|(counted, engine)| {
        let (outcome, total) = timed(|| engine::run(&unit, &terminals, engine, None));
        let ((widest_stack, forked_tokens), forest) = timed(|| engine::stacks(&terminals, engine));
        let files_past_limit = usize::from(!outcome.errors.is_empty());
        EngineStatistics { widest_stack, forked_tokens, files_past_limit, forest, total, ..counted }
    });
    let tree = conclude(unit, terminals, outcome, options).map_err(plain)?;
    Ok(Statistics { tokens: tree.token_count(), assumed: tree.syntax.assumed.len(), ..figures })
}

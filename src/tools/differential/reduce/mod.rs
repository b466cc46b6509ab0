//! Shrinks a program on which a compiler disagrees with us.

mod draft;
mod edits;
mod oracle;

use std::io;
use std::ops::Range;

use super::compiler::Compiler;
use super::judge::{Opinion, Program};
use draft::Draft;
use edits::Edit;
use oracle::Oracle;

/// Runs of any tokens are deleted only from a program of at most so many.
const FEW_TOKENS: u32 = 2000;
const LONGEST_RUN: u32 = 6;

/// How far a reduction has come.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    /// The size of the smallest program so far.
    pub tokens: usize,
    /// How many programs a compiler was given.
    pub tries: u64,
}

/// The outcome of [`reduce`].
pub struct Reduction {
    /// The small program.
    pub text: Vec<u8>,
    /// What the compiler makes of it.
    pub opinion: Opinion,
    /// The final figures.
    pub progress: Progress,
    /// Whether the reference compiler vouched for each step.
    pub is_vouched_for: bool,
}

/// Gives the compiler's opinion as the error if that is no finding.
///
/// Every step keeps the class of the finding and the gist of its message. A valid program stays
/// valid for this parser, and for the `reference` compiler if that accepts the original.
pub fn reduce(
    program: &Program<'_>,
    compiler: &Compiler,
    reference: Option<&Compiler>,
    mut report: impl FnMut(Progress),
) -> io::Result<Result<Reduction, Opinion>> {
    let mut oracle = match Oracle::new(program, compiler, reference, &mut report)? {
        Ok(oracle) => oracle,
        Err(opinion) => return Ok(Err(opinion)),
    };
    // The disagreement may need a directive, or be hidden by our preprocessor's view of a header.
    let mut has_bare_tokens = oracle.leave_preprocessor()?;
    while !has_bare_tokens && changes(&mut oracle, delete_lines)? {
        has_bare_tokens = oracle.leave_preprocessor()?;
    }
    if has_bare_tokens {
        while changes(&mut oracle, delete_children)? | changes(&mut oracle, simplify_nodes)?
            || changes(&mut oracle, delete_tokens)?
        {}
        if let Ok(tree) = &oracle.best.parsed {
            let tidy = tree.to_c().to_string();
            oracle.offer(tidy.into_bytes())?;
        }
    }
    Ok(Ok(oracle.finish()))
}

/// Runs a pass, and says whether it found a smaller program.
fn changes(oracle: &mut Oracle<'_>, pass: fn(&mut Oracle<'_>) -> io::Result<()>) -> io::Result<bool> {
    let before = oracle.best.text.clone();
    pass(oracle).map(|()| oracle.best.text != before)
}

/// Deletes runs of `count` items, halving their length. It goes from the end, since uses follow declarations.
fn delete_runs(mut count: usize, mut delete: impl FnMut(Range<usize>) -> io::Result<bool>) -> io::Result<()> {
    let mut length = count;
    while length > 0 {
        let mut end = count;
        while end > 0 {
            let start = end.saturating_sub(length);
            count -= if delete(start..end)? { end - start } else { 0 };
            end = start;
        }
        length = (length / 2).min(count);
    }
    Ok(())
}

fn delete_lines(oracle: &mut Oracle<'_>) -> io::Result<()> {
    let lines = |text: &[u8]| text.split_inclusive(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect::<Vec<_>>();
    delete_runs(lines(&oracle.best.text).len(), |run| {
        let mut lines = lines(&oracle.best.text);
        lines.drain(run);
        oracle.offer(lines.concat())
    })
}

/// Calls `visit` with the index in preorder of each node. An edit under a node keeps its index.
fn each_node(
    oracle: &mut Oracle<'_>,
    mut visit: impl FnMut(&mut Oracle<'_>, usize) -> io::Result<()>,
) -> io::Result<()> {
    let mut index = 0;
    while oracle.best.node(index).is_some() {
        visit(oracle, index)?;
        index += 1;
    }
    Ok(())
}

fn delete_children(oracle: &mut Oracle<'_>) -> io::Result<()> {
    each_node(oracle, |oracle, index| {
        let count =
            oracle.best.node(index).filter(|node| edits::is_list(*node)).map_or(0, |node| node.children().count());
        delete_runs(count, |run| {
            let edit = oracle.best.node(index).and_then(|node| edits::without_children(node, run));
            edit.map_or(Ok(false), |edit| apply(oracle, &edit))
        })
    })
}

fn simplify_nodes(oracle: &mut Oracle<'_>) -> io::Result<()> {
    each_node(oracle, |oracle, index| {
        'changed: loop {
            for edit in oracle.best.node(index).map(edits::simplifications).unwrap_or_default() {
                if apply(oracle, &edit)? {
                    continue 'changed;
                }
            }
            return Ok(());
        }
    })
}

/// For what the tree does not offer, and for text with errors, whose tree is partial.
fn delete_tokens(oracle: &mut Oracle<'_>) -> io::Result<()> {
    if oracle.best.parsed.is_err() {
        delete_runs(oracle.best.count() as usize, |run| {
            apply(oracle, &Edit::delete(run.start as u32..run.end as u32))
        })?;
    }
    for length in (1..=LONGEST_RUN).rev() {
        let mut end = oracle.best.count();
        while (length..=FEW_TOKENS).contains(&end) {
            apply(oracle, &Edit::delete(end - length..end))?;
            end = (end - 1).min(oracle.best.count());
        }
    }
    Ok(())
}

fn apply(oracle: &mut Oracle<'_>, edit: &Edit) -> io::Result<bool> {
    let text = Draft::edited(&oracle.best, edit);
    oracle.offer(text)
}

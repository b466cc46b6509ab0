//! The conditions on the table. It is read only through its methods, so its layout may change.

use super::actions::{Action, Demands, before};
use super::certificate::{Certificate, ValidationError};
use super::first::First;
use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::states::State;
use crate::engine::automaton::table::{Cell, Table};
use crate::engine::grammar::{START, Symbol};

pub fn check(certificate: &Certificate<'_>, demands: &Demands, table: &Table) -> Result<(), ValidationError> {
    let grammar = certificate.grammar;
    if table.states != certificate.automaton.states.len()
        || !table.is_in_bounds(grammar.terminals.len(), grammar.nonterminals.len(), grammar.productions.len())
    {
        return Err(ValidationError::out_of_bounds());
    }
    let checker = Checker { certificate, demands, first: &demands.first, table };
    checker.check_productions()?;
    checker.check_ranks()?;
    if certificate.mode == Mode::General {
        checker.check_empties()?;
    }
    certificate.states().try_for_each(|(state, number)| checker.check_state(state, number))?;
    let skips: Vec<_> = demands.states.iter().map(|actions| checker.skips(actions)).collect();
    certificate.states().try_for_each(|(state, number)| checker.check_gotos(state, number, &skips))
}

struct Checker<'a> {
    certificate: &'a Certificate<'a>,
    demands: &'a Demands,
    first: &'a First,
    table: &'a Table,
}

impl Checker<'_> {
    fn production_error(&self, condition: &'static str, index: u16, detail: &str) -> ValidationError {
        ValidationError::general(condition, format!("`{}` {detail}", self.certificate.grammar.show(index, None)))
    }

    fn check_productions(&self) -> Result<(), ValidationError> {
        for (production, index) in self.certificate.productions() {
            // An empty reading is built apart from the stack, and needs its node.
            let may_be_silent = index != START
                && production.action.is_empty()
                && matches!(production.rhs[..], [Symbol::Nonterminal(_)])
                && !self.first.is_nullable(&production.rhs);
            let detail = if self.table.length(index) != production.rhs.len() {
                "has another length in the table"
            } else if self.table.is_silent(index) != production.silent {
                "is silent in only one of the table and the grammar"
            } else if production.silent && !may_be_silent {
                "is silent, but skipping it would lose something"
            } else {
                continue;
            };
            return Err(self.production_error("production", index, detail));
        }
        Ok(())
    }

    /// It also shows that the grammar has no cycle, so that every chain of unit reductions ends.
    fn check_ranks(&self) -> Result<(), ValidationError> {
        let all = 0..self.certificate.grammar.nonterminals.len() as u16;
        let mut ranks: Vec<u16> = all.clone().map(|rule| self.table.rank(rule)).collect();
        ranks.sort_unstable();
        if !ranks.into_iter().eq(all) {
            return Err(ValidationError::general("rank", "the ranks do not number the nonterminals one by one".into()));
        }
        for (production, index) in self.certificate.productions() {
            for (at, symbol) in production.rhs.iter().enumerate() {
                if let Symbol::Nonterminal(child) = *symbol
                    && self.first.is_nullable(&production.rhs[..at])
                    && self.first.is_nullable(&production.rhs[at + 1..])
                    && self.table.rank(child) >= self.table.rank(production.lhs)
                {
                    return Err(self.production_error("rank", index, "is not ranked after what it derives alone"));
                }
            }
        }
        Ok(())
    }

    fn check_empties(&self) -> Result<(), ValidationError> {
        let grammar = self.certificate.grammar;
        let mut empties = vec![Vec::new(); grammar.nonterminals.len()];
        for (production, index) in self.certificate.productions().filter(|&(_, index)| index != START) {
            let rhs = &production.rhs;
            let nullable = rhs.iter().rev().take_while(|&&symbol| self.first.is_nullable(&[symbol])).count();
            if !is_same(self.table.tail(index), &rhs[rhs.len() - nullable..]) {
                return Err(self.production_error("empty", index, "has another end that can be empty in the table"));
            }
            empties[usize::from(production.lhs)].extend((nullable == rhs.len()).then_some(index));
        }
        for ((expected, name), rule) in empties.into_iter().zip(&grammar.nonterminals).zip(0..) {
            let mut listed: Vec<u16> = self.table.empty_productions(rule).collect();
            listed.sort_unstable();
            if listed != expected {
                return Err(ValidationError::general(
                    "empty",
                    format!("the table has other empty productions of {name}"),
                ));
            }
        }
        Ok(())
    }

    fn check_state(&self, state: &State, number: u16) -> Result<(), ValidationError> {
        let symbol = if let Some(Symbol::Nonterminal(rule)) = state.incoming { rule } else { 0 };
        if self.table.symbol(number) != symbol {
            return Err(self.certificate.error("symbol", number, None, "the table has another symbol for it".into()));
        }
        let mut rest = &self.demands.states[usize::from(number)][..];
        for token in 0..self.certificate.grammar.terminals.len() as u16 {
            let here;
            (here, rest) = rest.split_at(rest.iter().take_while(|&&(on, _)| on == token).count());
            self.check_cell(state, number, token, here)?;
        }
        Ok(())
    }

    fn check_cell(
        &self,
        state: &State,
        number: u16,
        token: u16,
        demanded: &[(u16, Action)],
    ) -> Result<(), ValidationError> {
        let certificate = self.certificate;
        let fail = |condition, action: Option<Action>, detail: &str| {
            let item = action.and_then(|action| action.item(certificate, state, token));
            Err(certificate.error(condition, number, item, format!("on {}, {detail}", certificate.token(token))))
        };
        let cells = self.table.all_actions(number, token);
        for &(_, action) in demanded {
            if !cells.iter().any(|&cell| self.is_action(Cell(cell), action)) {
                return fail("present", Some(action), &format!("the table lacks {}", action.describe(certificate)));
            }
        }
        if cells.len() > demanded.len() {
            return fail("justified", None, "the table has an action that no item calls for, or that is pruned");
        }
        // The engines' plain loops take a shift or a reduction that stands in the cell itself
        // without asking further, and `lr` takes any other action as acceptance.
        let cell = self.table.action(number, token);
        let is_plain = cell.is_shift() || cell.is_reduce();
        let is_right = match *demanded {
            [] => cell == Cell::ERROR,
            [(_, only)] if self.is_plain(only) => self.is_action(cell, only),
            _ => !is_plain && cell != Cell::ERROR,
        };
        let first = demanded.first().map(|&(_, action)| action);
        if is_right { Ok(()) } else { fail("plain", first, "the plain LR loop would misread the cell") }
    }

    fn is_plain(&self, action: Action) -> bool {
        let Action::Reduce { production, dot } = action else { return true };
        let is_whole = dot > 0 && usize::from(dot) == self.certificate.production(production).rhs.len();
        production != START && (is_whole || self.certificate.mode == Mode::Deterministic)
    }

    /// Whether a cell reads as the action in all that an engine asks of it, and has no stray bit.
    fn is_action(&self, cell: Cell, action: Action) -> bool {
        match action {
            Action::Shift(target) => {
                cell == Cell::shift(target) && cell.is_shift() && !cell.is_reduce() && cell.target() == target
            }
            Action::Reduce { production: index, dot } => {
                let (production, dot) = (self.certificate.production(index), usize::from(dot));
                cell == Cell::reduce(index, dot, production.lhs)
                    && (cell.is_shift(), cell.is_reduce(), cell.accepts()) == (false, true, index == START)
                    && (cell.production(), cell.length(), cell.lhs()) == (index, dot, production.lhs)
                    && is_same(self.table.nulled(cell), &production.rhs[dot..])
            }
        }
    }

    /// For each token, the left side of a silent production if reducing by it is a state's only action.
    fn skips(&self, actions: &[(u16, Action)]) -> Vec<Option<u16>> {
        let mut skips = vec![None; self.certificate.grammar.terminals.len()];
        for cell in actions.chunk_by(|one, other| one.0 == other.0) {
            if let [(token, Action::Reduce { production, .. })] = *cell {
                let production = self.certificate.production(production);
                skips[usize::from(token)] = production.silent.then_some(production.lhs);
            }
        }
        skips
    }

    /// A goto is the edge's target, unless that state can be skipped: then it is the goto of the
    /// silent reduction there. By induction on the ranks, it is the end of the whole chain.
    fn check_gotos(&self, state: &State, number: u16, skips: &[Vec<Option<u16>>]) -> Result<(), ValidationError> {
        let certificate = self.certificate;
        let fail = |rule, detail| {
            Err(certificate.error("goto", number, before(certificate, state, Symbol::Nonterminal(rule)), detail))
        };
        let edges = state.edges.iter().filter_map(|&(symbol, target)| match symbol {
            Symbol::Nonterminal(rule) => Some((rule, target)),
            Symbol::Terminal(_) => None,
        });
        if let Some((rule, _)) = edges.clone().find(|&(rule, _)| !self.table.has_goto(number, rule)) {
            return fail(rule, "the table has no goto".into());
        }
        for (rule, target) in edges {
            for (skip, token) in skips[usize::from(target)].iter().zip(0..) {
                let expected = skip.map_or(target, |lhs| self.table.goto(number, lhs, token));
                let found = self.table.goto(number, rule, token);
                if found != expected {
                    let token = certificate.token(token);
                    return fail(rule, format!("before {token}, the table goes to state {found} and not {expected}"));
                }
            }
        }
        Ok(())
    }
}

fn is_same(nonterminals: &[u16], symbols: &[Symbol]) -> bool {
    nonterminals.iter().map(|&rule| Symbol::Nonterminal(rule)).eq(symbols.iter().copied())
}

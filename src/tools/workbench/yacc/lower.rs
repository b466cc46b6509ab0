//! From a Yacc file to a grammar. Symbols and productions get the numbers that Bison gives them, and useless ones are
//! dropped as it drops them, so that the states have its numbers too.

use std::collections::HashMap;

use super::file::{Class, END, ERROR, Entry, File, Rule, Settings, UNDEFINED};
use super::references::{self, Scope};
use crate::engine::analysis::levels::Level;
use crate::engine::escape::printable;
use crate::engine::grammar::{Grammar, GrammarError, Production, Symbol};
use crate::engine::yacc::definition::{Definition, Syntax, Token};
use crate::engine::yacc::deterministic::Defaults;
use crate::tools::workbench::code::fail;

/// What a Yacc file has beyond its grammar.
pub struct Program {
    pub symbols: Vec<Entry>,
    pub rules: Vec<Rule>,
    pub settings: Settings,
    /// For each terminal and then each nonterminal, its index in `symbols`.
    pub order: Vec<usize>,
    /// For each production after the start production, its index in `rules`.
    pub kept: Vec<usize>,
}

impl Program {
    /// What the action of a rule can name.
    pub fn scope<'a>(&'a self, rule: &'a Rule) -> Scope<'a> {
        let rhs = rule.within.map_or(&rule.rhs[..], |(outer, before)| &self.rules[outer].rhs[..before]);
        Scope { symbols: &self.symbols, lhs: Some(&rule.lhs), rhs }
    }

    pub fn defaults(&self) -> Result<Defaults, GrammarError> {
        let variable =
            self.settings.variable("lr.default-reduction").or(self.settings.variable("lr.default-reductions"));
        match variable.map(|variable| (&*variable.value, variable.offset)) {
            None if self.settings.value("lr.type") == Some("canonical-lr") => Ok(Defaults::Accepting),
            None | Some(("most", _)) => Ok(Defaults::Most),
            Some(("consistent", _)) => Ok(Defaults::Consistent),
            Some(("accepting", _)) => Ok(Defaults::Accepting),
            Some((_, offset)) => fail("`lr.default-reduction` must be `most`, `consistent` or `accepting`", offset),
        }
    }

    /// Renames the mid-rule actions that have a value from `$@1` to `@1`. Only those can have a destructor.
    fn mark_valued_mid_rules(&mut self, text: &str) {
        let mut valued = Vec::new();
        for rule in &self.rules {
            let scope = self.scope(rule);
            // A mistake in an action matters only when a parser is emitted.
            let found = rule.action.iter().flat_map(|code| references::find(text, code, &scope).unwrap_or_default());
            let slots =
                found.filter(|reference| !reference.is_location).filter_map(|reference| match reference.position {
                    None => Some(&rule.lhs),
                    Some(position) => scope.rhs.get(usize::try_from(position - 1).ok()?),
                });
            valued.extend(slots.map(|slot| slot.symbol));
        }
        for symbol in valued {
            let name = &mut self.symbols[symbol].name;
            if name.starts_with("$@") {
                name.remove(0);
            }
        }
    }
}

pub fn lower(mut file: File, text: &str) -> Result<(Definition, Program), GrammarError> {
    join_aliases(&mut file)?;
    let (start, offset) = file.start.unwrap_or_default();
    check_definitions(&file, start, offset)?;
    let (kept, is_useful) = useful(&mut file, start, offset)?;
    let File { mut symbols, rules, settings, warnings, .. } = file;
    let in_order = |is_wanted: &dyn Fn(usize, &Entry) -> bool| {
        let mut order: Vec<usize> = (0..symbols.len()).filter(|&at| is_wanted(at, &symbols[at])).collect();
        order.sort_by_key(|&at| (at.min(UNDEFINED + 1), symbols[at].offset));
        order
    };
    let terminals = in_order(&|_, entry| entry.class == Some(Class::Token) && entry.stands_for.is_none());
    let nonterminals = in_order(&|at, entry| entry.class == Some(Class::Nonterminal) && is_useful[at]);
    number_tokens(&mut symbols, &terminals, settings.is_on("api.token.raw"))?;
    symbols.push(Entry { name: "$accept".into(), ..Entry::default() });
    let order = [&terminals[..], &[symbols.len() - 1], &nonterminals].concat();
    let mut program = Program { symbols, rules, settings, order, kept };
    program.mark_valued_mid_rules(text);
    let definition = Definition { warnings, ..definition(&program, terminals.len(), start)? };
    Ok((definition, program))
}

fn definition(program: &Program, terminals: usize, start: usize) -> Result<Definition, GrammarError> {
    let Program { symbols, rules, settings, order, kept } = program;
    let numbered = order.iter().enumerate().map(|(number, &at)| match number.checked_sub(terminals) {
        None => (at, Symbol::Terminal(number as u16)),
        Some(number) => (at, Symbol::Nonterminal(number as u16)),
    });
    let numbered: HashMap<usize, Symbol> = numbered.collect();
    let mut productions = vec![Production::new(0, vec![numbered[&start], numbered[&END]], 0)];
    let mut precedences = vec![None];
    for rule in kept.iter().map(|&at| &rules[at]) {
        let (Symbol::Nonterminal(lhs) | Symbol::Terminal(lhs)) = numbered[&rule.lhs.symbol];
        productions.push(Production::new(
            lhs,
            rule.rhs.iter().map(|slot| numbered[&slot.symbol]).collect(),
            rule.offset,
        ));
        let last = rule.rhs.iter().map(|slot| slot.symbol).rfind(|&at| symbols[at].class == Some(Class::Token));
        let giver = rule.precedence.or(last.filter(|_| !settings.is_on("%no-default-prec")));
        precedences.push(giver.and_then(|at| symbols[at].precedence));
    }
    let shown =
        |&at: &usize| printable(symbols[at].alias.as_ref().unwrap_or(&symbols[at].name).as_bytes()).into_owned();
    let (of_terminals, of_nonterminals) = order.split_at(terminals);
    let (terminals, nonterminals) =
        (of_terminals.iter().map(shown).collect(), of_nonterminals.iter().map(shown).collect());
    let unquoted =
        |name: &String| if name.starts_with(['"', '\'']) { name[1..name.len() - 1].into() } else { name.clone() };
    let tokens = of_terminals.iter().map(|&at| &symbols[at]).map(|entry| Token {
        name: unquoted(&entry.name),
        alias: entry.alias.as_ref().map(unquoted),
        offset: entry.offset,
        precedence: entry.precedence,
    });
    let level = match settings.variable("lr.type").map(|variable| (&*variable.value, variable.offset)) {
        None | Some(("lalr", _)) => Level::Lalr,
        // IELR(1) has fewer states than LR(1), and the same actions on every valid input.
        Some(("ielr" | "canonical-lr", _)) => Level::Lr1,
        Some((_, offset)) => return fail("`lr.type` must be `lalr`, `ielr` or `canonical-lr`", offset),
    };
    let plain =
        Definition::new(Grammar { terminals, nonterminals, productions }, tokens.collect(), precedences, Syntax::Yacc);
    Ok(Definition { level, error: Some(ERROR as u16), ..plain })
}

/// Makes the rules name a token where they have its alias, and `$end` where they have the token with the number 0.
fn join_aliases(file: &mut File) -> Result<(), GrammarError> {
    let mut ends = (END + 1..file.symbols.len()).filter(|&at| file.symbols[at].code == Some(0));
    match (ends.next(), ends.next()) {
        (_, Some(second)) => return fail("two tokens have the number 0", file.symbols[second].offset),
        (Some(end), None) => {
            file.symbols[END] = file.symbols[end].clone();
            file.symbols[end].stands_for = Some(END);
        }
        (None, None) => {}
    }
    for rule in &mut file.rules {
        for symbol in rule.rhs.iter_mut().map(|slot| &mut slot.symbol).chain(&mut rule.precedence) {
            while let Some(other) = file.symbols[*symbol].stands_for {
                *symbol = other;
            }
        }
    }
    Ok(())
}

fn check_definitions(file: &File, start: usize, offset: usize) -> Result<(), GrammarError> {
    let mut used = file.rules.iter().flat_map(|rule| &rule.rhs);
    if let Some(slot) = used.find(|slot| file.symbols[slot.symbol].class.is_none()) {
        let name = &file.symbols[slot.symbol].name;
        return fail(format!("`{name}` is used, but it is no token and has no rules"), slot.offset);
    }
    match &file.symbols[start] {
        Entry { class: Some(Class::Nonterminal), .. } => Ok(()),
        Entry { name, .. } => fail(format!("the start symbol `{name}` has no rules"), offset),
    }
}

/// The rules that take part in some sentence, and for each symbol whether it does. It warns of the other nonterminals.
fn useful(file: &mut File, start: usize, offset: usize) -> Result<(Vec<usize>, Vec<bool>), GrammarError> {
    let File { symbols, rules, warnings, .. } = file;
    let (mut uses, mut own) = (vec![Vec::new(); symbols.len()], vec![Vec::new(); symbols.len()]);
    for (index, rule) in rules.iter().enumerate() {
        own[rule.lhs.symbol].push(index);
        rule.rhs.iter().for_each(|slot| uses[slot.symbol].push(index));
    }
    // For each rule, how many of its symbols are not known to derive an input.
    let mut lacks: Vec<usize> = rules.iter().map(|rule| rule.rhs.len()).collect();
    let mut is_productive = vec![false; symbols.len()];
    let tokens = (0..symbols.len()).filter(|&at| symbols[at].class == Some(Class::Token));
    let mut pending: Vec<usize> =
        rules.iter().filter(|rule| rule.rhs.is_empty()).map(|rule| rule.lhs.symbol).chain(tokens).collect();
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut is_productive[symbol], true) {
            for &index in &uses[symbol] {
                lacks[index] -= 1;
                pending.extend((lacks[index] == 0).then_some(rules[index].lhs.symbol));
            }
        }
    }
    if !is_productive[start] {
        return fail(format!("the start symbol `{}` derives no input", symbols[start].name), offset);
    }
    let (mut is_useful, mut pending) = (vec![false; symbols.len()], vec![start]);
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut is_useful[symbol], true) {
            let productive = own[symbol].iter().filter(|&&index| lacks[index] == 0);
            pending.extend(productive.flat_map(|&index| &rules[index].rhs).map(|slot| slot.symbol));
        }
    }
    for (at, entry) in symbols.iter().enumerate().filter(|(_, entry)| !entry.name.starts_with('$')) {
        if entry.class == Some(Class::Nonterminal) && !is_useful[at] {
            let why = if is_productive[at] { "the start symbol does not lead to it" } else { "it derives no input" };
            warnings.push(GrammarError::new(format!("`{}` is left out: {why}", entry.name), entry.offset));
        }
    }
    Ok(((0..rules.len()).filter(|&index| lacks[index] == 0 && is_useful[rules[index].lhs.symbol]).collect(), is_useful))
}

/// Gives each token that has no number the next one after all that are written, and after 256, which is `error`'s.
fn number_tokens(symbols: &mut [Entry], terminals: &[usize], is_raw: bool) -> Result<(), GrammarError> {
    let mut owners: HashMap<u32, usize> = HashMap::new();
    for &at in terminals {
        let Entry { code: Some(code), offset, ref name, .. } = symbols[at] else { continue };
        if is_raw && code != 0 {
            return fail(format!("with `api.token.raw`, `{name}` cannot have a number of its own"), offset);
        } else if let Some(other) = owners.insert(code, at) {
            return fail(format!("`{name}` and `{}` both have the number {code}", symbols[other].name), offset);
        }
    }
    if !is_raw && !owners.contains_key(&256) {
        symbols[ERROR].code.get_or_insert(256);
    }
    let mut last = if is_raw { 0 } else { owners.into_keys().fold(256, u32::max) };
    for &at in terminals {
        if symbols[at].code.is_none() {
            if last == i32::MAX.unsigned_abs() {
                return fail(format!("no number is left for `{}`", symbols[at].name), symbols[at].offset);
            }
            last += 1;
            symbols[at].code = Some(last);
        }
    }
    Ok(())
}

//! The second part of a Yacc file, and the epilogue.

use super::file::{Class, Code, ERROR, Entry, Rule, Slot};
use super::reader::Reader;
use super::scanner::{Kind, Token};
use crate::engine::grammar::GrammarError;
use crate::tools::workbench::code::{Bare, check_length, check_size, fail};

/// An action. What follows it tells whether it is the last of its rule, or a mid-rule action.
struct Action {
    code: Code,
    tag: Option<String>,
    name: Option<String>,
    offset: usize,
}

impl Reader<'_> {
    pub fn rules(&mut self) -> Result<(), GrammarError> {
        let (mut lhs, mut first) = (None::<Slot>, None);
        loop {
            let (is_at_rule, token) = (self.is_at_rule()?, self.take()?);
            match (token.kind, &lhs) {
                (Kind::Identifier, _) if is_at_rule => {
                    let (symbol, offset) = (self.symbol(&token)?, token.offset);
                    self.classify(symbol, Class::Nonterminal, offset)?;
                    self.declare(symbol, offset);
                    first.get_or_insert((symbol, offset));
                    let slot = lhs.insert(Slot { symbol, name: self.name()?, offset }).clone();
                    self.take()?;
                    self.alternative(slot)?;
                }
                (Kind::Mark(b'|'), Some(lhs)) => self.alternative(lhs.clone())?,
                (Kind::Mark(b';'), _) => {}
                (Kind::Directive, _) => self.declaration(&token)?,
                (Kind::Separator | Kind::End, Some(_)) => {
                    self.file.settings.epilogue = (token.kind == Kind::Separator).then_some(token.end..self.text.len());
                    self.file.start = self.file.start.or(first);
                    return Ok(());
                }
                _ => return fail("expected a rule, as in `name: symbols ;`", token.offset),
            }
        }
    }

    fn name(&mut self) -> Result<Option<String>, GrammarError> {
        let name = self.take_if(|kind| kind == Kind::Name)?;
        self.is_distinct |= name.is_some();
        Ok(name.map(|token| self.content(&token).into()))
    }

    fn alternative(&mut self, lhs: Slot) -> Result<(), GrammarError> {
        let (offset, first) = (self.peek()?.offset, self.file.rules.len());
        let mut rule = Rule { lhs, rhs: Vec::new(), action: None, precedence: None, offset, within: None };
        let (mut action, mut empty) = (None::<Action>, None);
        loop {
            check_length(rule.rhs.len(), offset)?;
            let next = self.peek()?;
            let starts_action = matches!(next.kind, Kind::Tag | Kind::Braces | Kind::Predicate | Kind::Mark(b'='));
            let is_symbol =
                matches!(next.kind, Kind::Identifier | Kind::Character(_) | Kind::String) && !self.is_at_rule()?;
            if let Some(action) = action.take_if(|_| starts_action || is_symbol) {
                self.mid_rule(action, &mut rule)?;
            }
            if starts_action {
                action = Some(self.action()?);
            } else if let Some((symbol, offset)) = self.take_symbol()? {
                self.is_distinct |= symbol == ERROR && !self.file.symbols[ERROR].is_declared;
                rule.rhs.push(Slot { symbol, name: self.name()?, offset });
            } else if next.kind == Kind::Directive && self.content(&next) == "empty" {
                empty = Some(self.take()?.offset);
            } else if next.kind != Kind::Directive || !self.modifier(&next, &mut rule)? {
                break;
            }
        }
        if let Some(offset) = empty.filter(|_| !rule.rhs.is_empty()) {
            return fail("this rule has symbols, so it is not `%empty`", offset);
        }
        rule.action = action.map(|action| action.code);
        let number = self.file.rules.len();
        self.file.rules[first..]
            .iter_mut()
            .filter_map(|inner| inner.within.as_mut())
            .for_each(|within| within.0 = number);
        self.file.rules.push(rule);
        check_size(number + 1, "productions", offset)
    }

    fn action(&mut self) -> Result<Action, GrammarError> {
        // The first Yacc had `=` before an action.
        self.take_if(|kind| kind == Kind::Mark(b'='))?;
        let tag = self.take_if(|kind| kind == Kind::Tag)?.map(|token| self.content(&token).into());
        let Token { kind, offset, content, .. } = self.take()?;
        match kind {
            Kind::Braces => {}
            Kind::Predicate => self.set("%?{ }", "true", offset),
            _ => return fail("expected an action in braces", offset),
        }
        // grmtools counts the braces in literals and comments too, and its actions return their value.
        let code = &self.text[content.clone()];
        let balance = |depth: isize, byte: u8| depth + isize::from(byte == b'{') - isize::from(byte == b'}');
        let is_balanced =
            code.bytes().try_fold(0, |depth, byte| Some(balance(depth, byte)).filter(|&it| it >= 0)) == Some(0);
        self.is_distinct |= !is_balanced || Bare::new(code, 0).any(|at| code.as_bytes()[at..].starts_with(b"$$"));
        Ok(Action { code: content, tag, name: self.name()?, offset })
    }

    /// Makes an action the one empty rule of a new nonterminal, which takes its place.
    fn mid_rule(&mut self, Action { code, tag, name, offset }: Action, rule: &mut Rule) -> Result<(), GrammarError> {
        (self.is_distinct, self.mid_rules) = (true, self.mid_rules + 1);
        let entry = Entry { name: format!("$@{}", self.mid_rules), offset, tag, ..Entry::default() };
        let symbol = self.add(Entry { class: Some(Class::Nonterminal), is_declared: true, ..entry })?;
        let (lhs, within) = (Slot { symbol, name, offset }, Some((0, rule.rhs.len())));
        rule.rhs.push(lhs.clone());
        self.file.rules.push(Rule { lhs, rhs: Vec::new(), action: Some(code), precedence: None, offset, within });
        Ok(())
    }

    /// Reads a directive that belongs to a rule. Returns whether it is one.
    fn modifier(&mut self, directive: &Token, rule: &mut Rule) -> Result<bool, GrammarError> {
        let name = &*self.content(directive).replace('_', "-");
        if !["prec", "dprec", "merge", "expect", "expect-rr"].contains(&name) {
            return Ok(false);
        }
        self.take()?;
        self.is_distinct |= name != "prec";
        match name {
            "prec" => {
                let Some((symbol, offset)) = self.take_symbol()? else {
                    return fail("expected a token after `%prec`", directive.offset);
                };
                self.classify(symbol, Class::Token, offset)?;
                if rule.precedence.replace(symbol).is_some() {
                    return fail("a rule has at most one `%prec`", directive.offset);
                }
            }
            "merge" => _ = self.expect(Kind::Tag, "the name of a function, as in `<merge>`")?,
            "dprec" => _ = self.number()?,
            _ => {
                self.number()?;
                self.set("%expect in a rule", "true", directive.offset);
            }
        }
        Ok(true)
    }
}

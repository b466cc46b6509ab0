//! `#if` and its kin (6.10.1): which groups of lines are read, and which are skipped.

use super::cache::{Directive, NONE};
use super::error::Result;
use super::token::{MACRO, Token};
use super::{Preprocessor, lenient};

/// A conditional whose `#endif` has not come yet.
pub struct Conditional {
    /// The `#` of its first directive.
    hash: Token,
    has_else: bool,
}

const UNCLOSED: &str = "this conditional has no `#endif` in its file";
const AFTER_ELSE: &str = "only `#endif` can follow the `#else` of a conditional";

impl Preprocessor {
    /// Carries out `#if`, `#ifdef` or `#ifndef`, whose section came after the section `previous`.
    pub(super) fn open_conditional(&mut self, previous: u32) -> Result<()> {
        self.conditionals.push(Conditional { hash: self.hash(), has_else: false });
        let before = &self.cache.sections[previous as usize];
        if (before.directive, self.section().directive) == (Directive::Start, Directive::Ifndef)
            && before.text.is_empty()
        {
            self.top_mut().guard = Some((self.operand_name()?, NONE));
        }
        while !self.holds()? {
            if !self.skip_group()? {
                break;
            }
        }
        Ok(())
    }

    /// Carries out the directive at the end of a group that was read. All later groups are skipped.
    pub(super) fn end_group(&mut self) -> Result<()> {
        if self.conditionals.len() == self.top().conditionals {
            return self.wrong("this directive has no `#if` before it in its file", self.hash());
        }
        let mut is_open = self.pass_group_end()?;
        while is_open {
            is_open = self.skip_group()?;
        }
        Ok(())
    }

    pub(super) fn check_conditionals_closed(&self) -> Result<()> {
        self.conditionals[self.top().conditionals..].last().map_or(Ok(()), |open| self.wrong(UNCLOSED, open.hash))
    }

    /// Whether the condition of the current directive holds.
    fn holds(&mut self) -> Result<bool> {
        match self.section().directive {
            Directive::Ifdef | Directive::Elifdef => {
                self.operand_name().map(|name| self.cache.symbols.has(name, MACRO))
            }
            Directive::Ifndef | Directive::Elifndef => {
                self.operand_name().map(|name| !self.cache.symbols.has(name, MACRO))
            }
            Directive::Else => Ok(true),
            _ => {
                let steps = self.origins.steps.len();
                let mut is_uncertain = self.open.len() > 1;
                let value = self.expanded_operands(true).and_then(|mut tokens| {
                    self.evaluate(&tokens, self.hash()).or_else(|error| {
                        let has_name = self.is_lenient && lenient::drop_unknown_calls(&mut tokens);
                        is_uncertain |= has_name;
                        if has_name { self.evaluate(&tokens, self.hash()) } else { Err(error) }
                    })
                });
                match value {
                    Ok(value) => {
                        if !self.has_placed_messages() {
                            self.origins.steps.truncate(steps);
                        }
                        Ok(value.bits != 0)
                    }
                    Err(error) if is_uncertain => self.let_pass(error).map(|()| false),
                    Err(error) => Err(error),
                }
            }
        }
    }

    /// Notes the directive that ends a group, and returns whether another group follows.
    fn pass_group_end(&mut self) -> Result<bool> {
        let (directive, section) = (self.section().directive, self.top().section);
        let last = self.conditionals.len() - 1;
        if last == self.top().conditionals {
            // A guard must be the file's first conditional, and have only one group.
            let open = self.top_mut();
            open.guard = open
                .guard
                .filter(|guard| guard.1 == NONE && directive == Directive::Endif)
                .map(|guard| (guard.0, section));
        }
        match directive {
            Directive::Endif => _ = self.conditionals.pop(),
            _ if self.conditionals[last].has_else => return self.wrong(AFTER_ELSE, self.hash()),
            _ => self.conditionals[last].has_else = directive == Directive::Else,
        }
        Ok(directive != Directive::Endif)
    }

    /// Skips the group of the current directive, and stops at the one that ends it. It returns whether
    /// that starts another group.
    fn skip_group(&mut self) -> Result<bool> {
        if self.section().link == NONE {
            self.operands()?;
            let end = self.find_group_end()?;
            self.section_mut().link = self.section_at(end)?;
        }
        let (start, link) = (self.section().end, self.section().link);
        self.top_mut().section = link;
        let (base, end) = (self.file().base, self.section().start);
        if start < end {
            self.origins.skipped.push((self.top().stretch, base + start..base + end));
        }
        self.expander.work += 8;
        self.pass_group_end()
    }

    /// The offset of the directive that ends the group of the current one.
    fn find_group_end(&self) -> Result<usize> {
        use Directive::*;
        let (scanner, mut at) = (self.scanner(), self.section().end as usize);
        // For each conditional that is open inside the group, whether it has had its `#else`.
        let mut nested = Vec::new();
        while let Some(hash) = scanner.next_directive(at).map_err(|comment| self.open_comment(comment))? {
            let directive;
            (directive, at) = self.directive_at(hash)?;
            match (directive, nested.last_mut()) {
                (If | Ifdef | Ifndef, _) => nested.push(false),
                (Elif | Elifdef | Elifndef | Else | Endif, None) => return Ok(hash),
                (Endif, _) => _ = nested.pop(),
                (Elif | Elifdef | Elifndef | Else, Some(true)) => {
                    return self.wrong(AFTER_ELSE, self.token_at(hash as u32));
                }
                (Else, Some(has_else)) => *has_else = true,
                (Include | IncludeNext | Import, _) => at = scanner.after_header_name(at),
                _ => {}
            }
        }
        self.wrong(UNCLOSED, self.conditionals.last().map_or(self.hash(), |open| open.hash))
    }
}

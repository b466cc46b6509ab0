//! `scope`: 6.2.1, 6.2.3, 6.7.8, 6.8.4 §3 and 6.8.5 §5. An identifier is a typedef name exactly
//! where the innermost visible declaration of it is a typedef.
//!
//! ```c
//! typedef int T;
//! void f(void) { T * x; }    // declares x
//! void g(int T) { T * x; }   // multiplies
//! ```

use super::declaration::State;
use super::judge::{Judge, Site, Verdict};
use super::removal::{Reason, Removal, Subject};
use super::scopes::Scope;
use super::script::Timing::{Ordered, Scoping};
use super::script::{Draft, Point, Use};
use crate::c::tables::general::Nonterminal as N;
use crate::c::tree::NodeKind::*;
use crate::syntax::arena::{Declared, PREDECLARED, UNDECLARED};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;

pub static NOT_A_TYPE: Reason = Reason {
    rule: Rule::Scope,
    rank: 0,
    words: |&Subject { token, declaration, assumed }| match (declaration, assumed) {
        (UNDECLARED, Some(how)) => format!("{token} has no declaration, and {how} a value"),
        (UNDECLARED, None) => format!("no typedef of {token} is visible here"),
        _ => format!("{token} names a value here, and no type"),
    },
};

static NOT_A_VALUE: Reason = Reason { rule: Rule::Scope, rank: 1, words: is_typedef_name };

/// Says that a token is a typedef name, and why.
pub fn is_typedef_name(&Subject { token, declaration, assumed }: &Subject<'_>) -> String {
    match (declaration, assumed) {
        (PREDECLARED, Some(how)) => format!("{token} has no declaration, and {how} a typedef name"),
        (PREDECLARED, None) => format!("{token} is a built-in typedef name"),
        _ => format!("{token} is a typedef name here"),
    }
}

pub fn attach(draft: &mut Draft) {
    match draft.production.node {
        Some(Identifier) => draft.name_in_use = Some(Use::Value),
        Some(TypedefName) => draft.name_in_use = Some(Use::TypedefName),
        Some(Enumerator) => draft.add(Point::End, Ordered, declare_enumerator),
        _ => {}
    }
    if draft.builds(&[InitDeclarator, ParameterDeclaration, FunctionDefinition])
        && let Some(declarator) = draft.child(N::Declarator)
    {
        draft.add(Point::After(declarator), Ordered, declare_declarator);
    }
    if let Some(start) = block_start(draft) {
        draft.add(start, Scoping, open_block);
        draft.add(Point::End, Scoping, close_block);
    } else if draft.child(N::SelectionHeader).is_some() {
        draft.add(Point::End, Scoping, close_declaring_statement);
    } else if draft.builds(&[IfStatement, SwitchStatement, WhileStatement, DoStatement, ForStatement]) {
        draft.add(Point::End, Scoping, close_statement);
    }
    // A sub-statement that is not the last symbol ends before its statement does.
    if draft.builds(&[IfStatement, DoStatement])
        && let Some(body) = draft.child(N::Statement).filter(|&at| usize::from(at) + 1 < draft.production.rhs.len())
    {
        draft.add(Point::Before(body), Scoping, open_block);
        draft.add(Point::After(body), Scoping, close_substatement);
    }
}

/// Where a block or a prototype scope starts that ends with the production.
fn block_start(draft: &Draft) -> Option<Point> {
    match draft.production.node? {
        FunctionDefinition => draft.child(N::DeclarationList).or(draft.child(N::CompoundStatement)).map(Point::Before),
        FunctionDeclarator => draft.child(N::DirectDeclarator).map(Point::After),
        AbstractFunctionDeclarator => Some(draft.child(N::DirectAbstractDeclarator).map_or(Point::Start, Point::After)),
        CompoundStatement | DeferStatement | BlockLiteral => Some(Point::Start),
        // What the arguments of an unknown macro declare is visible in its body at most.
        MacroSpecifier | MacroType | MacroName | MacroExpression | MacroItem => Some(Point::Start),
        MacroStatement | MacroDeclaration | MacroDefinition => Some(Point::Start),
        // A declaration in its first clause makes `for` a block even in C89.
        ForStatement => draft.child(N::Declaration).or(draft.child(N::PrefixedDeclaration)).map(|_| Point::Start),
        _ => None,
    }
}

/// The scope of a name starts at the end of its declarator.
fn declare_declarator(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    if !site.state.declarator.is_macro {
        judge.declare(site.state.declarator.token, site.state.specifiers.is_typedef, site.state);
    }
    Ok(())
}

/// The scope of an enumerator starts after its value.
fn declare_enumerator(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    judge.declare(site.node.start, false, site.state);
    Ok(())
}

fn open_block(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    site.local.block = site.state.scope;
    Ok(())
}

fn close_block(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    site.state.scope = site.local.block;
    Ok(())
}

/// From C99 on, each sub-statement of a selection or iteration statement is a block.
fn close_substatement(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    if judge.settings.statements_are_blocks { close_block(judge, site) } else { Ok(()) }
}

/// From C99 on, a whole selection or iteration statement is a block.
fn close_statement(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    if judge.settings.statements_are_blocks {
        site.state.scope = site.local.entry.scope;
    }
    Ok(())
}

/// A declaration in its parentheses makes `if` or `switch` a block even in C89.
fn close_declaring_statement(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    site.state.scope = site.local.entry.scope;
    Ok(())
}

/// What other rules ask of scopes.
impl Judge<'_> {
    /// Starts the scope of the name at a token.
    #[inline]
    pub fn declare(&mut self, token: u32, is_typedef: bool, state: &mut State) {
        state.scope = self.scopes.bind(state.scope, self.tokens.name(token), token, is_typedef);
        if let Some(declared) = &mut self.declared {
            declared.push(Declared { token, is_typedef });
        }
    }

    /// Removes the reading if a token is a typedef name.
    #[inline]
    pub fn remove_if_typedef_name(&mut self, reason: &'static Reason, token: u32, scope: Scope) -> Verdict {
        if self.tokens.kind(token) != TokenKind::Identifier {
            return Ok(());
        }
        let binding = *self.scopes.lookup(scope, self.tokens.name(token));
        if binding.is_typedef { self.remove(reason, token, binding.token) } else { Ok(()) }
    }

    /// Checks that an identifier is what a reading takes it for, and returns the token that declares it.
    #[inline]
    pub fn name_in_use(&mut self, token: u32, taken_for: Use, scope: Scope) -> Result<u32, Removal> {
        let binding = *self.scopes.lookup(scope, self.tokens.name(token));
        if binding.is_typedef != (taken_for == Use::TypedefName)
            && !(self.settings.assumes && binding.token == UNDECLARED)
        {
            self.remove(if binding.is_typedef { &NOT_A_VALUE } else { &NOT_A_TYPE }, token, binding.token)?;
        }
        Ok(binding.token)
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{accepts, survivors};
    use crate::Rule;

    #[test]
    fn only_scope_tells_a_declaration_from_a_product() {
        assert_eq!(survivors("void f(int T) { T * x; }", Rule::Scope), ("1".into(), "2".into()));
    }

    #[test]
    fn a_name_starts_at_the_end_of_its_declarator() {
        assert!(accepts("typedef int T; void f(void) { int T[(T) 1]; }", "c11"));
        assert!(!accepts("typedef int T; void f(void) { int T = (T) 1; }", "c11"));
    }

    #[test]
    fn an_enumerator_starts_after_its_value() {
        assert!(accepts("typedef int T; void f(void) { enum { T = (T) 1 }; }", "c11"));
        assert!(!accepts("typedef int T; void f(void) { enum { T, U = (T) 1 }; }", "c11"));
    }

    #[test]
    fn statements_are_blocks_from_c99() {
        let text = "typedef int T; void f(void) { if (sizeof (enum { T })) ; { T x; } }";
        assert!(accepts(text, "c99"));
        assert!(!accepts(text, "c89"));
    }
}

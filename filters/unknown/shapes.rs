//! Where a name may be an unknown macro, and how likely that is there. Each function is for one nonterminal
//! of `grammar/macros.y`, and gives the points that its use costs, or nothing where the text is more
//! likely a mistake. It goes by [`Clues`] alone, so the parser may ask while it builds the forest.

use std::ops::Range;

use super::brackets::{Context, starts_old_style};
use super::clues::{Clues, Word};
use super::spelling::Spelling as S;
use crate::c::tables::general::{Nonterminal as N, PRODUCTIONS};
use crate::syntax::token::TokenKind::{self, *};

/// In a run of words, one that has more than so many after it is a whole statement, declaration or item.
/// That keeps the readings of a long run linear.
const RUN: usize = 8;

pub type Shape = fn(&Clues<'_>, Word) -> Option<u32>;

/// The shape that a nonterminal stands for, if it is one of a macro.
pub fn of(nonterminal: N) -> Option<Shape> {
    Some(match nonterminal {
        N::SpecifierMacro => specifier,
        N::TypeMacro => type_specifier,
        N::NameMacro => name,
        N::ExpressionMacro => expression,
        N::StringMacro => string,
        N::SuffixMacro => suffix,
        N::PrefixMacro => |_, word| word.is(S::PREFIX).then_some(20),
        N::ArgumentMacro => |_, word| word.is(S::ARGUMENTS).then_some(40),
        N::TextMacro => |_, word| Some(u32::from(word.is_call())),
        N::ConditionMacro => condition,
        N::EnumeratorMacro => |_, _| Some(0),
        N::ItemMacro => item,
        N::StatementMacro => statement,
        N::HeadMacro => head,
        N::LabelMacro => |clues, word| (clues.context(word.start) != Context::List).then_some(0),
        N::UnendedMacro => unended_declaration,
        N::DeclarationMacro => declaration,
        N::OpeningMacro | N::ClosingMacro => |_, word| (word.is(S::BRACKET) && word.is(S::MACRO)).then_some(0),
        N::DefinitionMacro => definition,
        _ => return None,
    })
}

/// Whether the parser need reduce some tokens by a production. It drops only what the pass would remove.
pub fn allows(clues: &Clues<'_>, production: u16, tokens: Range<u32>) -> bool {
    match PRODUCTIONS[usize::from(production)].lhs {
        N::DeclaringArgument => may_declare(clues, tokens.start),
        lhs => of(lhs).is_none_or(|shape| points(shape, clues, clues.word(tokens)).is_some()),
    }
}

/// Whether the argument at a token may be a parameter. In a block, `copy(to from)` more likely lacks a comma.
pub fn may_declare(clues: &Clues<'_>, argument: u32) -> bool {
    let is_of_macro = |open: u32| {
        let name = clues.spelling(open.wrapping_sub(1));
        name.is(S::MACRO) || name.is(S::LOOP) || clues.context(open) == Context::File
    };
    clues.kind(argument) != Identifier
        || clues.spelling(argument).is(S::TYPE)
        || clues.brackets().around(argument).is_some_and(is_of_macro)
}

/// Whether what follows a declarator can: an attribute, a macro or the like, or the declarations of an
/// old-style definition. Otherwise a lost `;` would start such a definition, and show itself only much later.
pub fn may_follow_declarator(clues: &Clues<'_>, declarator: Range<u32>) -> bool {
    let (end, next) = (declarator.end, clues.kind(declarator.end));
    let is_macro = |tokens: Range<u32>| points(specifier, clues, clues.word(tokens)).is_some();
    let is_list = |open: u32| clues.kind(open) == LeftParen && starts_old_style(clues.kinds, open);
    next != Identifier && !next.starts_specifiers() && next != StaticAssert
        || clues
            .word_at(end)
            .is_some_and(|word| [end + 1, end + 2, word.end].into_iter().any(|last| is_macro(end..last)))
        || declarator.take(RUN).any(is_list)
}

/// Whether the declarations of an old-style definition's parameters may start at a token.
pub fn may_start_declaration_list(clues: &Clues<'_>, start: u32) -> bool {
    let near = (start.saturating_sub(4 * RUN as u32)..start).chain(clues.brackets().partner(start.wrapping_sub(1)));
    near.into_iter().any(|open| clues.kind(open) == LeftParen && starts_old_style(clues.kinds, open))
}

/// What the use of a word in a shape costs.
pub fn points(shape: Shape, clues: &Clues<'_>, word: Word) -> Option<u32> {
    // Only what looks like a macro may leave its last argument empty.
    let is_unfinished = word.is_call() && clues.kind(word.end - 2) == Comma && !word.is(S::MACRO);
    if word.is(S::MISSPELLED_KEYWORD) || is_unfinished && clues.context(word.start) != Context::File {
        return None;
    }
    shape(clues, word)
}

fn heads_long_run(clues: &Clues<'_>, word: Word) -> bool {
    std::iter::successors(Some(word), |word| clues.word_at(word.end)).nth(RUN + 1).is_some()
}

fn is_specifier(kind: TokenKind) -> bool {
    kind.starts_specifiers() || kind.starts_vendor_attribute()
}

/// `INLINE int f(int a UNUSED) __acquires(lock);`
fn specifier(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let (before, next) = (clues.before(word.start), clues.kind(word.end));
    let follows_declarator = matches!(before, Identifier | RightParen | RightBracket | RightBrace | Constant | At);
    let is_leading = clues.starts_item(word.start) && before != RightBrace || matches!(before, LeftParen | Comma);
    let goes_on = next == Identifier || is_specifier(next) || matches!(next, Extension | AttributeOpen | Asm);
    let is_possible = match before {
        LeftBracket => goes_on,
        // `int f(ALL_PARAMETERS)`
        LeftParen if next == RightParen => {
            word.is(S::SHOUTED) && !word.is_call() && clues.context(word.start - 1) == Context::File
        }
        Struct | Union | Enum => word.is(S::MACRO),
        LeftParen | Comma => goes_on || next == Star,
        _ if is_leading => goes_on,
        _ => follows_declarator || is_specifier(before) || matches!(before, Star | Extension | Asm | StringLiteral),
    };
    let is_type = word.is(S::TYPE)
        && !word.is_call()
        && !(matches!(before, Signed | Unsigned) && clues.unit.first_spelling(word.start).starts_with(b"_"));
    if !is_possible || word.is(S::ORDINARY) || is_type || heads_long_run(clues, word) {
        return None;
    }
    let ends_line = || clues.breaks_before(word.end) > 0;
    if !word.is(S::MACRO) && !word.is(S::SPECIFIER) && !word.is(S::TYPE) {
        // Most such words are a name after a lost `;` or `,`.
        let is_inside = || clues.context(word.start) != Context::File;
        let is_suffix = before == RightParen
            && (matches!(next, Semicolon | LeftBrace) && !word.is_call() || clues.breaks_before(word.start) == 0);
        let third = clues.kind(word.end + 1);
        let is_among_specifiers = match next {
            Identifier => {
                before == Star || matches!(third, Identifier | Star | LeftParen) || is_leading && is_specifier(third)
            }
            Star => !is_leading && before != Star,
            _ => is_specifier(next),
        };
        let is_apart = word.is_call() || matches!(before, RightParen | RightBracket) || is_inside() && ends_line();
        let is_likely = is_among_specifiers && !is_apart;
        return (is_suffix || is_likely).then_some(20);
    }
    let is_shouted_call = word.is_call() && !word.is(S::SPECIFIER) && word.is(S::SHOUTED);
    let is_apart = is_leading && (word.is(S::BRACKET) || is_shouted_call || clues.context(word.start) != Context::File);
    Some(match () {
        () if is_leading && clues.breaks_before(word.end) > 1 => 40,
        () if is_apart && ends_line() || matches!(before, Struct | Union | Enum) && !word.is(S::LAYOUT) => 30,
        () if word.is_call() && before == Star && matches!(next, RightParen | Comma) => 40,
        () if next == LeftParen && !clues.unit.is_spaced(word.end) => 40,
        () if word.is_call() && clues.spelling(word.start.wrapping_sub(1)).is(S::SHOUTED) && !is_leading => 40,
        () if word.is(S::SPECIFIER) => 0,
        // In `int __init _start(void)`, the call is more likely the declarator.
        () if word.is_call() && before == Identifier => 30,
        // After a declarator, a word that starts a line more likely starts a declaration.
        () if follows_declarator && !is_leading && clues.breaks_before(word.start) > 0 && goes_on => 30,
        () => 10 + u32::from(!is_leading),
    })
}

/// `STACK_OF(item) *items;`
fn type_specifier(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let next = clues.kind(word.end);
    let is_in_parentheses = clues.context(word.start) == Context::Parentheses;
    let is_possible = match next {
        Identifier | Star | LeftParen => true,
        RightParen | Comma | LeftBracket => is_in_parentheses,
        _ => is_specifier(next) || next == Colon && word.is(S::MACRO),
    };
    // In a block, `f(a) x = 1;` is more likely two statements and a lost `;`.
    let argument = clues.spelling(word.start + 2);
    let is_capitalized = clues.kind(word.start + 2) == Identifier && !argument.is(S::SMALL) && !argument.is(S::SHOUTED);
    let takes_type = clues.kind(word.start + 2).starts_type_name()
        || word.end == word.start + 4 && (is_capitalized || argument.is(S::TYPE));
    let is_ordinary = word.is(S::SMALL) && !word.is(S::MACRO) && !word.is(S::TYPE) && !takes_type;
    let is_statement = || clues.context(word.start) == Context::Block && !is_specifier(clues.before(word.start));
    if !is_possible || is_ordinary && is_statement() || heads_long_run(clues, word) {
        return None;
    }
    if is_in_parentheses || next != Identifier || clues.breaks_before(word.end) == 0 {
        return Some(10);
    }
    // On a line of its own, it is the type of a function that is defined or declared on the next.
    let is_of_function = clues.context(word.start) == Context::File;
    match clues.word_at(word.end).filter(|next| next.is_call() && is_of_function) {
        Some(next) => {
            Some(if (next.is(S::SHOUTED) || word.is(S::SMALL)) && clues.kind(next.end) != LeftBrace { 200 } else { 10 })
        }
        None => word.is(S::MACRO).then_some(if clues.starts_item(word.start) { 60 } else { 10 }),
    }
}

/// `int PREFIXED(count) = 0;`
fn name(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let is_tag = matches!(clues.before(word.start), Struct | Union | Enum);
    let is_function = !is_tag && matches!(clues.kind(word.end), LeftBrace | Semicolon | Comma | RightParen);
    // Neither a mistake nor some macros among the parameters of a function make its name a macro.
    let points =
        if is_function && !word.is(S::SHOUTED) && clues.context(word.start) == Context::File { 1000 } else { 20 };
    ((word.is(S::MACRO) || !is_function) && !clues.starts_item(word.start)).then_some(points)
}

/// `offsetof(struct s, m)`. A statement is seldom a product.
fn expression(clues: &Clues<'_>, word: Word) -> Option<u32> {
    Some(if clues.kind(word.end) == Star && clues.starts_item(word.start) { 40 } else { 0 })
}

/// `"%" PRIu64`, and `KERN_ERR PREFIX` with no literal.
fn string(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let (before, next) = (clues.before(word.start), clues.kind(word.end));
    let context = clues.context(word.start);
    let starts_statement = context == Context::Block && (clues.starts_item(word.start) && before != Colon);
    if starts_statement && (word.is(S::ORDINARY) || next != StringLiteral) {
        return None;
    }
    let is_apart = || context == Context::List && word.is_call() && clues.breaks_before(word.end) > 0;
    if before == StringLiteral || next == StringLiteral {
        let is_likely = word.is(S::MACRO) || word.is_call() || !word.is(S::ORDINARY) && !starts_statement;
        return is_likely.then(|| if starts_statement || before != StringLiteral && is_apart() { 50 } else { 0 });
    }
    let neighbours = [clues.word_before(word.start), clues.word_at(word.end)];
    let is_joined = word.is(S::MACRO) && neighbours.iter().flatten().any(|other| other.is(S::MACRO));
    // Between statements, a run of macros with no literal is more likely some statements.
    let is_operand = || {
        let first = std::iter::successors(Some(word), |word| clues.word_before(word.start)).take(RUN).last();
        first.is_some_and(|first| !matches!(clues.before(first.start), RightParen | Identifier))
    };
    (is_joined && !heads_long_run(clues, word) && is_operand()).then_some(60)
}

/// `64 KB` and `a IF_WIDE(, b)`
fn suffix(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let is_likely = match word.is_call() {
        true => matches!(clues.kind(word.start + 2), Comma | Opaque),
        false => clues.before(word.start) == Constant && clues.breaks_before(word.start) == 0,
    };
    (word.is(S::MACRO) && is_likely).then_some(40)
}

/// `if unlikely(x) return;`
fn condition(_: &Clues<'_>, word: Word) -> Option<u32> {
    (word.is(S::MACRO) || word.is_call() && !word.is(S::ORDINARY)).then_some(u32::from(!word.is_call()) * 20)
}

/// `{ HEAD_INIT(0) "name" }`
fn item(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let next = clues.kind(word.end);
    // Before one of these, the word more likely starts an expression.
    let is_operand = matches!(next, LeftParen | Plus | Minus | Star | Amp | AmpAmp | PlusPlus | MinusMinus);
    (word.is(S::MACRO) && !is_operand).then(|| if clues.breaks_before(word.end) > 0 { 0 } else { 30 })
}

/// `LOCK_ALL` with no `;`.
fn statement(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let next = clues.kind(word.end);
    if !word.is(S::MACRO) && !word.is(S::BRACKET) || next == Semicolon || next == LeftParen && !word.is_call() {
        return None;
    }
    let is_last = matches!(next, RightBrace | Else | Case | Default) || clues.may_start_line(word.end);
    (is_last || word.is_call()).then_some(if is_last { 10 } else { 30 })
}

/// `for_each(p, list) { }`
fn head(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let next = clues.kind(word.end);
    if next == Semicolon || word.is(S::ORDINARY) || next == LeftParen && !word.is_call() || heads_long_run(clues, word)
    {
        return None;
    }
    if next == LeftBrace {
        return Some(if word.is_call() || word.is(S::MACRO) { 0 } else { 20 });
    }
    let is_loop = word.is(S::LOOP) && (word.is_call() || word.is(S::MACRO));
    match () {
        () if is_loop => Some(0),
        () if !word.is(S::MACRO) && !word.is_call() => None,
        () if clues.is_indented_after(word) => Some(5),
        () => word.is(S::MACRO).then(|| if clues.breaks_before(word.end) == 0 { 25 } else { 35 }),
    }
}

/// `BEGIN_DECLS` or `module_init(start)`, with no `;`.
fn unended_declaration(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let is_likely = word.is(S::MACRO) || word.is_call() && clues.context(word.start) == Context::File;
    let next = clues.kind(word.end);
    if !is_likely || next == Semicolon {
        return None;
    }
    let is_last = next == RightBrace || clues.may_start_line(word.end);
    (is_last || word.is(S::MACRO) && word.is_call()).then_some(if is_last { 20 } else { 50 })
}

/// `MODULE_LICENSE("GPL");`
fn declaration(clues: &Clues<'_>, word: Word) -> Option<u32> {
    let next = clues.kind(word.end);
    let is_likely = match word.is_call() {
        true => word.is(S::MACRO) || takes_arguments(word),
        false => word.is(S::MACRO) && next == Semicolon,
    };
    is_likely.then_some(if word.is_call() && matches!(next, Semicolon | Equal | LeftBracket) {
        0
    } else {
        30 + 10 * u32::from(!word.is_call())
    })
}

/// `HANDLER(timer) { }`
fn definition(_: &Clues<'_>, word: Word) -> Option<u32> {
    (word.is(S::MACRO) || takes_arguments(word)).then_some(0)
}

/// Whether an ordinary word may be a macro at file scope. `f()` there is more likely C89's implicit `int`.
fn takes_arguments(word: Word) -> bool {
    word.end > word.start + 3 && !word.is(S::ORDINARY)
}

//! Relabels the tokens that are no C under any reading, so that `grammar/macros.y` can take them: the `@` of
//! IAR, assembler text, and arguments of macros.

use std::ops::Range;

use crate::c::filters::unknown::{Brackets, Clues, Context, Spelling};
use crate::syntax::token::TokenKind::{self, *};
use crate::syntax::unit::Unit;

/// The kinds of a whole text, with `@` and assembler text relabelled.
pub fn vendor_syntax(unit: &Unit) -> Vec<TokenKind> {
    let (tokens, mut kinds) = (&unit.tokens, unit.tokens.kinds.clone());
    for token in tokens.invalid().filter(|&token| unit.first_spelling(token) == b"@") {
        kinds[token as usize] = At;
    }
    let is_word =
        |token: u32, word: &[u8]| tokens.kind(token) == Identifier && tokens.names.bytes(tokens.name(token)) == word;
    let has_end = ["__endasm", "_endasm"].iter().any(|word| tokens.names.has(word.as_bytes()));
    // The start of the assembler text that is open, and how many braces are open in it.
    let mut open: Option<(u32, u32)> = None;
    for token in 0..tokens.count() {
        let (kind, next) = (tokens.kind(token), tokens.kind(token + 1));
        let end = match (&mut open, kind) {
            (Some((_, braces @ 1..)), LeftBrace | RightBrace) => {
                *braces = if kind == LeftBrace { *braces + 1 } else { *braces - 1 };
                *braces == 0
            }
            (Some((start, braces)), LeftBrace) if *start + 1 == token => {
                *braces = 1;
                false
            }
            (Some((_, 0)), _) if is_word(token, b"__endasm") || is_word(token, b"_endasm") => true,
            _ => {
                let is_start = kind == Asm || has_end && is_word(token, b"_asm");
                if is_start && (next == LeftBrace || has_end && !matches!(next, LeftParen | Volatile)) {
                    open = Some((token, 0));
                }
                false
            }
        };
        if let Some((start, _)) = open.take_if(|_| end) {
            kinds[start as usize] = Asm;
            kinds[start as usize + 1..=(token + u32::from(next == Semicolon)) as usize].fill(Opaque);
        }
    }
    kinds
}

/// The arguments that are plainly no expression, type or declaration: an operator or a keyword by itself,
/// or some statements.
pub fn evident_arguments(kinds: &[TokenKind], brackets: &Brackets) -> Vec<Range<u32>> {
    let (mut found, mut token): (Vec<Range<u32>>, u32) = (Vec::new(), brackets.tokens.start);
    let kind = |token: u32| kinds[token as usize];
    let is_evident = |argument: &Range<u32>| match argument.len() {
        0 => false,
        1 => {
            let only = kind(argument.start);
            let is_declarator =
                only == Star && matches!(kinds[argument.end as usize..], [RightParen, LeftParen | LeftBracket, ..]);
            !is_declarator
                && !matches!(only, Identifier | Constant | StringLiteral | PredefinedConstant | Ellipsis | Semicolon)
                && (!only.starts_type_specifier() || matches!(only, Struct | Union | Enum))
        }
        _ => {
            let is_statement = matches!(kind(argument.start), If | For | While | Do | Switch | Return | Goto);
            let mut outermost = std::iter::successors(Some(argument.start), |&token| {
                Some(brackets.partner(token).unwrap_or(token).max(token) + 1).filter(|next| argument.contains(next))
            });
            is_statement || outermost.any(|token| kind(token) == Semicolon)
        }
    };
    while token + 1 < brackets.tokens.end && brackets.mismatch.is_none() {
        if (kind(token), kind(token + 1)) == (Identifier, LeftParen) {
            found.extend(brackets.arguments(kinds, token + 1).filter(is_evident));
        }
        token += 1;
    }
    // Those inside another are relabelled with it.
    found.sort_by_cached_key(|argument| argument.start);
    found.dedup_by(|inner, outer| inner.end <= outer.end);
    found.retain(|argument| !lacks_operand(kinds, argument.clone()));
    found
}

/// The argument in which a parse has stopped, if it is one of what looks like a macro. A macro may paste
/// or quote any tokens.
pub fn argument_at(clues: &Clues<'_>, stop: u32) -> Option<Range<u32>> {
    let brackets = clues.brackets();
    // A closing bracket stands outside its pair.
    let inner = brackets.partner(stop).filter(|&open| open < stop).or(brackets.around(stop));
    let is_of_macro = |&open: &u32| {
        let name = open.wrapping_sub(1);
        let is_declaration = || {
            let is_first = clues.starts_item(name) || matches!(clues.before(name), Static | RightParen);
            clues.context(name) == Context::File && is_first
        };
        clues.kind(open) == LeftParen
            && clues.kind(name) == Identifier
            && (clues.spelling(name).is(Spelling::MACRO) || is_declaration() || clues.kind(stop) == Colon)
    };
    let outward = std::iter::successors(inner, |&open| brackets.around(open));
    let open = outward
        .take_while(|&open| clues.kind(open) != LeftBrace || clues.context(open) == Context::Parentheses)
        .find(is_of_macro)?;
    let argument = brackets.arguments(clues.kinds, open).find(|argument| stop <= argument.end)?;
    let is_new = clues.kinds[argument.start as usize..argument.end as usize].iter().any(|&kind| kind != Opaque);
    // After an operand, the macro may bring an operator: `a IF_WIDE(|| b)`.
    let follows_operand = match clues.before(open - 1) {
        RightParen => clues.context(open - 1) != Context::Block || clues.word_before(open - 1).is_some(),
        before => matches!(before, Identifier | Constant | RightBracket),
    };
    let judged = argument.start + u32::from(follows_operand && argument.len() > 1)..argument.end;
    Some(argument).filter(|_| is_new && brackets.mismatch.is_none() && !lacks_operand(clues.kinds, judged))
}

/// Whether an operator in an argument of several tokens has no operand, which is a mistake and no macro's need.
/// A `%` may start the name of a register.
fn lacks_operand(kinds: &[TokenKind], argument: Range<u32>) -> bool {
    let is_infix =
        |kind: TokenKind| (Slash..=Question).contains(&kind) && kind != AmpAmp || (Equal..=BarEqual).contains(&kind);
    let needs_right = |kind: TokenKind| is_infix(kind) || matches!(kind, Amp | Plus | Minus | AmpAmp | Bang | Tilde);
    let is_closing = |kind: TokenKind| matches!(kind, RightParen | RightBracket | RightBrace | Comma | Semicolon);
    let is_opening = |kind: TokenKind| matches!(kind, LeftParen | LeftBracket | LeftBrace | Comma | Semicolon);
    kinds[argument.start as usize - 1..=argument.end as usize].windows(3).any(|near| match *near {
        // By itself it is an argument.
        [LeftParen | Comma, _, RightParen | Comma] => false,
        [before, operator, next] => {
            needs_right(operator) && (is_closing(next) || is_infix(next) && next != Percent)
                || is_infix(operator) && is_opening(before) && operator != Percent
        }
        _ => false,
    })
}

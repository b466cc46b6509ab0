//! Tokens whose kind a vendor defines by their neighbours or their line: AltiVec's `vector`, and Microsoft's
//! assembler text and annotations. They get their kinds here, once all tokens are made, and in no other dialect.
//!
//! Nothing here knows a scope or the syntax of a declaration, and no token is added or removed.

use super::Unit;
use crate::syntax::token::TokenKind::{self, *};

pub fn relabel(unit: &mut Unit) {
    let dialect = unit.dialect;
    if !dialect.has_contextual_tokens() {
        return;
    }
    let mut text = Labels { unit, kinds: unit.tokens.kinds.clone() };
    if dialect.microsoft || dialect.asm_blocks {
        text.assembler();
    }
    if dialect.microsoft {
        text.absent_groups();
        text.annotations();
        text.microsoft_words();
    }
    if dialect.blocks {
        text.apple();
    }
    if dialect.altivec {
        text.altivec();
    }
    let kinds = text.kinds;
    unit.tokens.relabel(kinds);
}

struct Labels<'a> {
    unit: &'a Unit,
    kinds: Vec<TokenKind>,
}

impl<'a> Labels<'a> {
    fn kind(&self, token: u32) -> TokenKind {
        self.kinds.get(token as usize).copied().unwrap_or(End)
    }

    /// The spelling of an identifier. Another token has none.
    fn word(&self, token: u32) -> &'a [u8] {
        let tokens = &self.unit.tokens;
        if tokens.kind(token) == Identifier { tokens.names.bytes(tokens.name(token)) } else { b"" }
    }

    fn all(&self) -> std::ops::Range<u32> {
        0..self.unit.tokens.count()
    }

    fn leave_unread(&mut self, tokens: std::ops::Range<u32>) {
        self.kinds[tokens.start as usize..tokens.end as usize].fill(Opaque);
    }

    /// The bracket that closes the one at `open`, or else the end of the text.
    fn partner(&self, open: u32, closing: TokenKind) -> u32 {
        let (opening, mut depth) = (self.kind(open), 0);
        let closes = |&token: &u32| {
            depth += i32::from(self.kind(token) == opening) - i32::from(self.kind(token) == closing);
            depth == 0
        };
        (open..self.all().end).find(closes).unwrap_or(self.all().end)
    }

    /// `__asm { nop }`, and `__asm nop` up to the end of its line.
    fn assembler(&mut self) {
        let mut token = 0;
        while token < self.all().end {
            token += 1;
            if self.starts_assembler(token - 1) {
                let end = self.assembler_end(token);
                self.leave_unread(token..end);
                token = end;
            }
        }
    }

    fn starts_assembler(&self, token: u32) -> bool {
        self.kind(token) == Asm && !matches!(self.kind(token + 1), LeftParen | Volatile | Inline | Goto)
    }

    /// The token after the assembler text that starts at `first`. A `;` in it starts a comment.
    fn assembler_end(&self, first: u32) -> u32 {
        let starts_line = |token: u32| self.unit.source().padded[self.unit.gap_before(token)].contains(&b'\n');
        let (is_block, mut braces, mut is_in_comment) = (self.kind(first) == LeftBrace, 0, false);
        for token in first..self.all().end {
            // Lines that each start with `__asm` are one statement.
            let goes_on = self.starts_assembler(token) && self.kind(token + 1) != LeftBrace;
            if starts_line(token) && !is_block && !goes_on {
                return token;
            }
            is_in_comment = is_in_comment && !starts_line(token) || self.kind(token) == Semicolon;
            match self.kind(token) {
                _ if is_in_comment => {}
                LeftBrace => braces += 1,
                RightBrace if braces == 1 && is_block => return token + 1,
                RightBrace if braces > 0 => braces -= 1,
                RightBrace => return token,
                Asm if !is_block && !goes_on => return token,
                _ => {}
            }
        }
        // A block with no end takes the rest of the text, and the grammar then misses the function's `}`.
        self.all().end
    }

    /// The group of an `__if_exists` whose name the text has not had is certainly left out, and need not be C.
    fn absent_groups(&mut self) {
        let mut is_met = vec![false; self.unit.tokens.names.count()];
        self.unit.tokens.names.predeclared.iter().for_each(|name| is_met[name.0 as usize] = true);
        let (tokens, mut token) = (&self.unit.tokens, 0);
        while token < self.all().end {
            if [0, 1, 2, 3, 4].map(|ahead| self.kind(token + ahead))
                == [IfExists, LeftParen, Identifier, RightParen, LeftBrace]
            {
                let is_absent =
                    self.unit.first_spelling(token) == b"__if_exists" && !is_met[tokens.name(token + 2).0 as usize];
                let end = if is_absent { self.partner(token + 4, RightBrace) } else { token + 5 };
                self.leave_unread(token + 5..end);
                token = end;
                continue;
            }
            if self.kind(token) == Identifier {
                is_met[tokens.name(token).0 as usize] = true;
            }
            token += 1;
        }
    }

    /// `[SA_Pre(Null=SA_No)]`: square brackets that follow nothing which they could index, and that a word follows.
    fn annotations(&mut self) {
        let (mut open, mut token) = (Vec::new(), 0);
        while token < self.all().end {
            let may_start = match (open.last(), self.kind(token.wrapping_sub(1))) {
                (None, before) => matches!(before, End | Semicolon | RightBrace),
                (Some(&around), before) => around == LeftParen && matches!(before, LeftParen | Comma),
            };
            match self.kind(token) {
                LeftBracket if may_start => {
                    let starts = std::iter::successors(Some(token), |&start| {
                        (self.kind(start) == LeftBracket).then(|| self.partner(start, RightBracket) + 1)
                    });
                    let starts: Vec<u32> = starts.collect();
                    token = starts[starts.len() - 1];
                    let next = self.kind(token);
                    if matches!(next, Identifier | AttributeOpen)
                        || next.starts_specifiers()
                        || next.starts_vendor_attribute()
                    {
                        self.leave_unread(starts[0]..token);
                        starts[..starts.len() - 1].iter().for_each(|&start| self.kinds[start as usize] = Annotation);
                    }
                    continue;
                }
                kind @ (LeftParen | LeftBrace) => open.push(kind),
                RightParen | RightBrace => _ = open.pop(),
                _ => {}
            }
            token += 1;
        }
    }

    fn microsoft_words(&mut self) {
        let names_function = |word: &[u8]| {
            matches!(word, b"__FUNCTION__" | b"__FUNCSIG__" | b"__FUNCDNAME__" | b"L__FUNCTION__" | b"L__FUNCSIG__")
        };
        for token in self.all() {
            let (before, next) = (token.wrapping_sub(1), token + 1);
            let is_text = |token: u32| self.kind(token) == StringLiteral || names_function(self.word(token));
            self.kinds[token as usize] = match (self.kind(before), self.kind(token), self.kind(next)) {
                (RightBrace, Identifier, LeftParen) if matches!(self.word(token), b"__except" | b"_except") => Except,
                (_, Identifier, _) if names_function(self.word(token)) && (is_text(before) || is_text(next)) => {
                    FunctionName
                }
                // In `typedef int A, __unaligned *P;` the word stands where only an attribute can.
                (Comma, ExtendedQualifier, Star) => CallingConvention,
                (_, kind, _) => kind,
            };
        }
    }

    fn apple(&mut self) {
        for token in self.all() {
            let is_attribute = matches!(self.kind(token.wrapping_sub(1)), LeftParen | Comma);
            match (self.kind(token), self.kind(token + 1), self.word(token)) {
                (Caret, ..) => self.kinds[token as usize] = BlockCaret,
                // Its arguments are the names of methods, as `shadeWithTint:`, and may be left out.
                (Identifier, LeftParen, b"objc_bridge_related" | b"__objc_bridge_related__") if is_attribute => {
                    self.leave_unread(token + 2..self.partner(token + 1, RightParen));
                }
                _ => {}
            }
        }
    }

    /// `vector` is a keyword before the word of a type, and `bool` and `pixel` are keywords after it. gcc's
    /// preprocessor may have turned the neighbour into `__attribute__((altivec(...)))`.
    fn altivec(&mut self) {
        for token in self.all() {
            let (before, next) = (token.wrapping_sub(1), token + 1);
            let is_vector =
                self.kind(before) == ExtendedQualifier && self.unit.first_spelling(before).ends_with(b"vector");
            let follows_vector =
                is_vector || self.kind(before) == RightParen && self.word(token.wrapping_sub(4)) == b"vector__";
            let precedes_element = || {
                matches!(
                    self.kind(next),
                    Char | Short | Int | Long | Float | Double | Signed | Unsigned | Bool | Int128
                ) || matches!(self.word(next), b"bool" | b"pixel" | b"__int128_t" | b"__uint128_t")
                    || self.kind(next) == Attribute && self.word(next + 3) == b"altivec"
            };
            let is_declared = self.kind(before).starts_specifiers() || self.kind(before) == Identifier;
            self.kinds[token as usize] = match (self.kind(token), self.word(token)) {
                (Identifier, b"vector") if precedes_element() => ExtendedQualifier,
                (Identifier, b"bool" | b"pixel") | (Bool, _) if follows_vector => Unsigned,
                // clang's measure of a vector takes a type too.
                (Identifier, b"vec_step") if self.kind(next) == LeftParen && !is_declared => Alignof,
                (kind, _) => kind,
            };
        }
    }
}

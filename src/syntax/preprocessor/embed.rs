//! `#embed` and `__has_embed` (6.10.4 of C23).

use base64::prelude::{BASE64_STANDARD, Engine};

use super::error::{ErrorKind, Result};
use super::expand::Source;
use super::include::HeaderName;
use super::token::{Class, PAINTED, Token};
use super::{Preprocessor, shortened};
use crate::syntax::limits::MAX_EMBEDDED_BYTES;
use crate::syntax::token::TokenKind;

/// The operands of `#embed`.
struct Request<'a> {
    resource: HeaderName,
    limit: Option<u64>,
    offset: u64,
    /// The string literals of `gnu::base64`, which hold the bytes in place of a file.
    base64: Option<&'a [Token]>,
    prefix: &'a [Token],
    suffix: &'a [Token],
    if_empty: &'a [Token],
    /// The first parameter that is not known.
    unknown: Option<Token>,
}

/// The bytes that some string literals hold in base 64. gcc writes a resource so in its preprocessed output.
pub fn base64_literals(literals: &[u8]) -> Option<Vec<u8>> {
    let digits: Vec<u8> = literals.split(|&byte| byte == b'"').skip(1).step_by(2).flatten().copied().collect();
    BASE64_STANDARD.decode(digits).ok()
}

impl Preprocessor {
    pub(super) fn embed(&mut self) -> Result<()> {
        let (operands, hash) = (self.expanded_operands(false)?, self.hash());
        let request = self.embed_request(&operands, hash)?;
        if let Some(unknown) = request.unknown {
            return self.wrong(format!("`#embed` has no parameter that starts with {}", self.quoted(unknown)), unknown);
        }
        let Some(bytes) = self.embedded_bytes(&request)? else {
            let message =
                format!("cannot find `{}` to embed; add its folder with -I", shortened(&request.resource.name, 500));
            return if self.is_lenient {
                self.missing(&request.resource)
            } else {
                Err(self.error(ErrorKind::Io, message, request.resource.at))
            };
        };
        if bytes.len() > MAX_EMBEDDED_BYTES {
            let message = format!("this resource is past the limit of {} MiB for `#embed`", MAX_EMBEDDED_BYTES >> 20);
            return Err(self.error(ErrorKind::Limit, message, request.resource.at));
        }
        let mut numbers = [None; 256];
        for &byte in &bytes {
            if numbers[usize::from(byte)].is_none() {
                numbers[usize::from(byte)] = Some(self.make_up(byte.to_string().as_bytes(), hash)?);
            }
        }
        let comma = self.make_up(b",", hash)?;
        let list =
            bytes.iter().filter_map(|&byte| numbers[usize::from(byte)]).flat_map(|number| [comma, number]).skip(1);
        let (before, after) =
            if bytes.is_empty() { (request.if_empty, &[][..]) } else { (request.prefix, request.suffix) };
        let mut tokens = before.iter().copied().chain(list).chain(after.iter().copied());
        if self.expander.is_in_arguments {
            let list = self.expander.lend();
            self.expander.lists[list as usize]
                .extend(tokens.map(|token| Token { flags: token.flags | PAINTED, ..token }));
            self.expander.push_list(list, Source::Loose, false);
        } else if !self.top().is_muted {
            self.begin_call(hash.address);
            tokens.try_for_each(|token| self.emit_made(token))?;
            self.end_call(self.file().base + self.section().end.saturating_sub(1));
        }
        Ok(())
    }

    /// The value of `__has_embed`: 0 if the resource cannot be embedded, 2 if it is empty, and else 1.
    pub(super) fn has_embed(&mut self, operands: &[Token], operator: Token) -> Result<u8> {
        let request = self.embed_request(operands, operator)?;
        let bytes = if request.unknown.is_some() { None } else { self.embedded_bytes(&request)? };
        Ok(bytes.map_or(0, |bytes| 1 + u8::from(bytes.is_empty())))
    }

    fn embedded_bytes(&mut self, request: &Request<'_>) -> Result<Option<Vec<u8>>> {
        if let Some(literals) = request.base64 {
            let bytes = base64_literals(&self.joined(literals));
            return bytes.map_or_else(
                || self.wrong("`gnu::base64` needs strings in base 64", request.resource.at),
                |it| Ok(Some(it)),
            );
        }
        let found = self.search(&request.resource, false, |this, path| this.cache.read(path, this.pool.files()))?;
        Ok(found.map(|found| {
            let mut bytes = found.content;
            self.expander.work += bytes.len() as u64 / 4;
            bytes.drain(..request.offset.min(bytes.len() as u64) as usize);
            bytes.truncate(request.limit.unwrap_or(u64::MAX).min(bytes.len() as u64) as usize);
            bytes
        }))
    }

    fn embed_request<'a>(&self, operands: &'a [Token], at: Token) -> Result<Request<'a>> {
        let (resource, length) = self.header_name(operands, at)?;
        let mut request = Request {
            resource,
            limit: None,
            offset: 0,
            base64: None,
            prefix: &[],
            suffix: &[],
            if_empty: &[],
            unknown: None,
        };
        let (mut rest, mut seen) = (&operands[length..], Vec::new());
        while let Some(&first) = rest.first() {
            let bare = |word: Token| {
                let name = self.spelling(word);
                name.strip_prefix(b"__").and_then(|name| name.strip_suffix(b"__")).unwrap_or(name)
            };
            let (vendor, name);
            (vendor, name, rest) = match *rest {
                _ if first.class != Class::Word => {
                    return self.wrong("expected the name of a parameter of `#embed`", first);
                }
                [_, colons, name, ref rest @ ..] if colons.kind == TokenKind::ColonColon => {
                    (bare(first), bare(name), rest)
                }
                _ => (&b""[..], bare(first), &rest[1..]),
            };
            let clause = self.clause(&mut rest)?;
            let count = |clause: &[Token]| match self.evaluate(clause, first)? {
                count if count.is_negative() => self.wrong("this parameter of `#embed` must not be negative", first),
                count => Ok(count.bits),
            };
            match (vendor, name, clause) {
                _ if seen.contains(&name) => return self.wrong("this parameter of `#embed` is given twice", first),
                (b"", b"limit", Some(clause)) => request.limit = Some(count(clause)?),
                (b"gnu" | b"clang", b"offset", Some(clause)) => request.offset = count(clause)?,
                (b"gnu", b"base64", Some(clause)) => request.base64 = Some(clause),
                (b"", b"prefix", Some(clause)) => request.prefix = clause,
                (b"", b"suffix", Some(clause)) => request.suffix = clause,
                (b"", b"if_empty", Some(clause)) => request.if_empty = clause,
                (b"", b"limit" | b"prefix" | b"suffix" | b"if_empty", None) => {
                    return self.wrong("this parameter of `#embed` needs `(` after it", first);
                }
                _ => {
                    request.unknown.get_or_insert(first);
                    continue;
                }
            }
            seen.push(name);
        }
        Ok(request)
    }

    /// Takes the parentheses at the start of some tokens, if there are any, and returns their content.
    fn clause<'a>(&self, rest: &mut &'a [Token]) -> Result<Option<&'a [Token]>> {
        let Some(&open) = rest.first().filter(|open| open.kind == TokenKind::LeftParen) else { return Ok(None) };
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += i32::from(token.kind == TokenKind::LeftParen) - i32::from(token.kind == TokenKind::RightParen);
            depth == 0
        };
        let Some(close) = rest.iter().position(closes) else { return self.wrong("this `(` has no closing `)`", open) };
        let content = &rest[1..close];
        *rest = &rest[close + 1..];
        Ok(Some(content))
    }
}

//! `#define`: from the tokens of the directive to a macro (6.10.3).

use std::ops::Range;

use hashbrown::HashMap;

use super::builtin::Builtin;
use super::token::{CHARIZE, Class, DEFINED, PASTE, RAW, SPACE, STRINGIZE, Symbol, Token, VA_ARGS, VA_OPT};
use crate::syntax::token::TokenKind;

/// What the call of a macro needs. It is the same wherever the directive is read.
#[derive(Clone, Default)]
pub struct Macro {
    pub name: Symbol,
    /// The addresses from its name to the end of its replacement list.
    pub written: Range<u32>,
    /// Its replacement list, in the cache's tokens. The operators `#` and `##` are flags of their operands.
    pub body: Range<u32>,
    pub is_function: bool,
    pub is_variadic: bool,
    /// Whether its replacement list can be read where it lies, since it has no parameter and no `##`.
    pub is_verbatim: bool,
    /// How many it has, with the variadic one.
    pub parameters: u32,
    /// The parameters whose arguments must be expanded, in the order of their first use.
    pub expanded: Box<[u32]>,
    pub builtin: Option<Builtin>,
}

/// What is wrong with a definition, and at which of its tokens.
pub type DefinitionError = (&'static str, Option<Token>);

/// A longer list of parameters is looked up in a hash table.
const FEW: usize = 16;

#[derive(Default)]
struct Parameters {
    names: Vec<Symbol>,
    numbers: HashMap<Symbol, u32>,
}

impl Parameters {
    fn add(&mut self, name: Symbol) {
        if self.names.len() >= FEW {
            self.numbers.insert(name, self.names.len() as u32);
        }
        self.names.push(name);
    }

    fn find(&self, name: Symbol) -> Option<u32> {
        let early = self.names.iter().take(FEW).position(|&known| known == name);
        early.map(|at| at as u32).or_else(|| self.numbers.get(&name).copied())
    }
}

/// Checks the name of a macro, which is the first operand of a directive.
pub fn macro_name(operands: &[Token]) -> Result<Symbol, DefinitionError> {
    match operands.first() {
        Some(name) if name.class == Class::Word => Ok(name.value),
        Some(&other) => Err(("the name of a macro must be an identifier", Some(other))),
        None => Err(("this directive needs the name of a macro", None)),
    }
}

/// Turns the operands of `#define`, which are the tokens from `first` on, into a replacement list in the
/// same place. The caller fills in `written`.
pub fn compile(tokens: &mut Vec<Token>, first: usize) -> Result<Macro, DefinitionError> {
    let name = macro_name(&tokens[first..])?;
    if name == DEFINED {
        return Err(("`defined` cannot be the name of a macro", Some(tokens[first])));
    }
    let mut made = Macro { name, ..Macro::default() };
    let (mut parameters, mut read) = (Parameters::default(), first + 1);
    if tokens.get(read).is_some_and(|open| open.kind == TokenKind::LeftParen && !open.has(SPACE)) {
        read += parameter_list(&tokens[read..], &mut parameters, &mut made)?;
    }
    let length = replacement_list(&mut tokens[first..], read - first, &parameters, made.is_function, made.is_variadic)?;
    tokens.truncate(first + length);
    let body = &mut tokens[first..];
    body.iter_mut().take(1).for_each(|token| token.flags &= !SPACE);

    let (mut expanded, mut is_listed) = (Vec::new(), vec![false; parameters.names.len()]);
    for token in body.iter() {
        let parameter = match token.class {
            Class::Parameter if !token.has(RAW) => token.value,
            // Whether the variadic argument is empty is decided after its expansion.
            Class::Optional => made.parameters - 1,
            _ => continue,
        };
        expanded.extend((!std::mem::replace(&mut is_listed[parameter as usize], true)).then_some(parameter));
    }
    let is_plain = |token: &Token| !token.has(PASTE) && !matches!(token.class, Class::Parameter | Class::Optional);
    let (is_verbatim, body) = (body.iter().all(is_plain), first as u32..tokens.len() as u32);
    Ok(Macro { body, is_verbatim, expanded: expanded.into(), ..made })
}

/// Reads from the `(` to the `)`, and returns how many tokens that is.
fn parameter_list(tokens: &[Token], parameters: &mut Parameters, made: &mut Macro) -> Result<usize, DefinitionError> {
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let error = |message, at: usize| Err((message, tokens.get(at).or(tokens.last()).copied()));
    let mut at = 1;
    while at > 1 || kind(at) != Some(TokenKind::RightParen) {
        match tokens.get(at) {
            Some(name) if name.class == Class::Word && parameters.find(name.value).is_some() => {
                return error("another parameter of this macro has the same name", at);
            }
            Some(name) if name.class == Class::Word => {
                parameters.add(name.value);
                at += 1;
            }
            Some(dots) if dots.kind == TokenKind::Ellipsis => parameters.add(VA_ARGS),
            _ => return error("expected the name of a parameter, or `...`", at),
        }
        made.is_variadic = kind(at) == Some(TokenKind::Ellipsis);
        at += usize::from(made.is_variadic);
        match kind(at) {
            Some(TokenKind::RightParen) => break,
            Some(TokenKind::Comma) if !made.is_variadic => at += 1,
            _ if made.is_variadic => return error("expected `)` after the `...` of a macro", at),
            _ => return error("expected `,` or `)` in the parameters of a macro", at),
        }
    }
    (made.is_function, made.parameters) = (true, parameters.names.len() as u32);
    Ok(at + 1)
}

/// Moves the tokens from `read` on to the front, with the parameters and operators resolved. It returns
/// how many are left.
fn replacement_list(
    tokens: &mut [Token],
    mut read: usize,
    parameters: &Parameters,
    is_function: bool,
    is_variadic: bool,
) -> Result<usize, DefinitionError> {
    const AT_AN_END: &str = "`##` needs a token on each side";
    // `last` is the left operand of a `##` that comes next, and `hash` a `#` that waits for its operand.
    let (mut length, mut last, mut hash, mut paste) = (0, None::<usize>, None::<Token>, None::<Token>);
    // The `__VA_OPT__` that is open, and how many parentheses are open inside it.
    let (mut optional, mut depth) = (None::<usize>, 0);
    while let Some(&(mut token)) = tokens.get(read) {
        read += 1;
        if token.class == Class::Word {
            if let Some(number) = parameters.find(token.value) {
                (token.class, token.value) = (Class::Parameter, number);
            } else if token.value == VA_OPT && is_variadic {
                token.class = Class::Optional;
            }
        }
        if let Some(hash) = hash.take() {
            if !matches!(token.class, Class::Parameter | Class::Optional) {
                return Err(("a parameter of the macro must follow this `#`", Some(hash)));
            }
            token = token.spaced_like(hash);
            token.flags |= STRINGIZE | RAW | hash.flags & CHARIZE;
        }
        match (token.class, token.kind, optional) {
            (Class::Hash, ..) if is_function => {
                hash = Some(token);
                continue;
            }
            (Class::HashHash, ..) => {
                tokens[last.ok_or((AT_AN_END, Some(token)))?].flags |= PASTE | RAW;
                paste = Some(token);
                continue;
            }
            (Class::Optional, _, Some(_)) => return Err(("`__VA_OPT__` cannot stand inside another", Some(token))),
            (Class::Optional, ..) if tokens.get(read).is_none_or(|open| open.kind != TokenKind::LeftParen) => {
                return Err(("expected `(` after `__VA_OPT__`", Some(token)));
            }
            (Class::Optional, ..) => (optional, read) = (Some(length), read + 1),
            (_, TokenKind::RightParen, Some(start)) if depth == 0 => {
                if paste.is_some() {
                    return Err((AT_AN_END, paste));
                }
                tokens[start].value = (length - start - 1) as u32;
                (last, optional) = (Some(start), None);
                continue;
            }
            (_, TokenKind::RightParen, Some(_)) => depth -= 1,
            (_, TokenKind::LeftParen, Some(_)) => depth += 1,
            _ => {}
        }
        if paste.take().is_some() {
            token.flags |= RAW;
        }
        tokens[length] = token;
        (last, length) = (Some(length).filter(|_| token.class != Class::Optional), length + 1);
    }
    match (hash, paste, optional) {
        (Some(_), ..) => Err(("a parameter of the macro must follow this `#`", hash)),
        (_, Some(_), _) => Err((AT_AN_END, paste)),
        (.., Some(start)) => Err(("this `__VA_OPT__` has no closing `)`", Some(tokens[start]))),
        _ => Ok(length),
    }
}

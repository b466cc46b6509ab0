//! The macros whose value the preprocessor works out, such as `__LINE__`, and the operators that look like
//! function-like macros, such as `__has_include`.

use super::Preprocessor;
use super::clock;
use super::definition::Macro;
use super::error::{ErrorKind, Result};
use super::expand::{Pending, Source};
use super::origins::{Definition, Step};
use super::token::{Class, PAINTED, Token};
use crate::syntax::buffer::is_keyword;
use crate::syntax::compiler::Family;
use crate::syntax::source::quote;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    File,
    FileName,
    BaseFile,
    Line,
    Counter,
    IncludeLevel,
    Date,
    Time,
    Timestamp,
    Pragma,
    /// Microsoft's `__pragma`, which takes tokens and no string.
    BarePragma,
    /// Microsoft's `__identifier`, which gives the name in its parentheses unexpanded.
    Identifier,
    HasInclude,
    HasIncludeNext,
    HasEmbed,
    /// A macro for one of the values of `__has_embed`.
    EmbedResult(u8),
    /// An operator that only the compiler can answer, such as `__has_builtin`.
    Query,
}

/// Every compiler has these. The profile names its others.
const ALWAYS: [&str; 5] = ["__FILE__", "__LINE__", "__DATE__", "__TIME__", "_Pragma"];
/// C23 has these, also where the imitated compiler is too old for them.
const OF_EMBED: [&str; 4] = ["__has_embed", "__STDC_EMBED_NOT_FOUND__", "__STDC_EMBED_FOUND__", "__STDC_EMBED_EMPTY__"];

impl Builtin {
    fn named(name: &str) -> Builtin {
        match name {
            "__FILE__" => Builtin::File,
            "__FILE_NAME__" => Builtin::FileName,
            "__BASE_FILE__" => Builtin::BaseFile,
            "__LINE__" => Builtin::Line,
            "__COUNTER__" => Builtin::Counter,
            "__INCLUDE_LEVEL__" => Builtin::IncludeLevel,
            "__DATE__" => Builtin::Date,
            "__TIME__" => Builtin::Time,
            "__TIMESTAMP__" => Builtin::Timestamp,
            "_Pragma" => Builtin::Pragma,
            "__pragma" => Builtin::BarePragma,
            "__identifier" => Builtin::Identifier,
            "__has_include" => Builtin::HasInclude,
            "__has_include_next" => Builtin::HasIncludeNext,
            "__has_embed" => Builtin::HasEmbed,
            "__STDC_EMBED_NOT_FOUND__" => Builtin::EmbedResult(0),
            "__STDC_EMBED_FOUND__" => Builtin::EmbedResult(1),
            "__STDC_EMBED_EMPTY__" => Builtin::EmbedResult(2),
            _ => Builtin::Query,
        }
    }

    fn has_operand(self) -> bool {
        use Builtin::*;
        matches!(self, Pragma | BarePragma | Identifier | HasInclude | HasIncludeNext | HasEmbed | Query)
    }
}

impl Preprocessor {
    pub(super) fn define_builtins(&mut self) -> Result<()> {
        let profile = self.configuration.setup.profile.clone();
        let lacks_embed = self.cache.dialect.standard.edition() >= Edition::C23
            && !profile.operators.iter().any(|name| name == OF_EMBED[0]);
        let is_microsoft = self.cache.dialect.microsoft;
        let of_embed = OF_EMBED.into_iter().filter(|_| lacks_embed);
        let others = of_embed.chain(["__pragma", "__identifier"].into_iter().filter(|_| is_microsoft));
        for name in ALWAYS.into_iter().chain(profile.operators.iter().map(String::as_str)).chain(others) {
            let builtin = Builtin::named(name);
            // clang takes the operand of most of its own operators as it stands.
            let expands = builtin != Builtin::Query || profile.family != Family::Clang || name.ends_with("_attribute");
            let expands = expands && builtin != Builtin::Identifier;
            let has_operand = builtin.has_operand();
            let made = Macro {
                is_function: has_operand,
                is_variadic: has_operand,
                parameters: has_operand.into(),
                expanded: (has_operand && expands).then_some(0).into_iter().collect(),
                builtin: Some(builtin),
                ..Macro::default()
            };
            self.define_made_up(name, made)?;
        }
        Ok(())
    }

    fn define_made_up(&mut self, name: &str, made: Macro) -> Result<()> {
        let (start, symbol) =
            (self.add_made_up(name.as_bytes(), self.hash())?, self.cache.symbols.intern(name.as_bytes()));
        let definition = Definition { cached: self.cache.macros.len() as u32, start, end: start, stretch: 0 };
        self.cache.macros.push(Macro { name: symbol, ..made });
        self.origins.definitions.push(definition);
        self.set_definition(symbol, Some(self.origins.definitions.len() as u32 - 1));
        Ok(())
    }

    /// Whether a builtin is left as it is for now. `_Pragma` acts only where it reaches the output.
    pub(super) fn defers(&self, builtin: Builtin) -> bool {
        matches!(builtin, Builtin::Pragma | Builtin::BarePragma)
            && (self.expander.is_in_directive || !self.expander.pending.is_empty())
    }

    /// Makes the value of a builtin the next token to be read.
    pub(super) fn replace_builtin(&mut self, builtin: Builtin, call: &Pending) -> Result<()> {
        let at = Token { origin: call.step, ..call.name };
        let mut operand = Vec::new();
        if let Some(argument) = self.expander.arguments.get(call.first_argument) {
            let is_expanded = !self.cache.macros[call.cached as usize].expanded.is_empty();
            operand.extend(self.expander.tokens(if is_expanded { argument.expanded } else { argument.raw }));
            self.unbundle(&mut operand, 0);
        }
        let text: String = match builtin {
            Builtin::File => quote(&self.stretch().name),
            Builtin::FileName => quote(self.stretch().name.rsplit(std::path::is_separator).next().unwrap_or_default()),
            Builtin::BaseFile => quote(&self.main_source().name),
            Builtin::Line => self.line_of(call.name).to_string(),
            Builtin::Counter => {
                self.counter += 1;
                (self.counter - 1).to_string()
            }
            Builtin::IncludeLevel => (self.open.len() - 1).to_string(),
            Builtin::Date | Builtin::Time => {
                let now = self.now.take().map_or_else(clock::date_and_time, Ok);
                let now = now.map_err(|message| self.error(ErrorKind::Io, message, at))?;
                self.now.insert(now)[usize::from(builtin == Builtin::Time)].clone()
            }
            Builtin::Timestamp => clock::timestamp(self.pool.files().modified(&self.file().path)),
            Builtin::Pragma => return self.pragma_operator(&operand, at),
            Builtin::BarePragma => return self.pragma(&operand, at),
            Builtin::Identifier => return self.identifier(&operand, at),
            Builtin::HasInclude | Builtin::HasIncludeNext => {
                let (header, length) = self.header_name(&operand, at)?;
                if let Some(&more) = operand.get(length) {
                    return self.wrong("expected `)` after the name of the header", more);
                }
                u8::from(self.find_header(&header, builtin == Builtin::HasIncludeNext)?.is_some()).to_string()
            }
            Builtin::HasEmbed => self.has_embed(&operand, at)?.to_string(),
            Builtin::EmbedResult(value) => value.to_string(),
            Builtin::Query => self.query(call.name, &operand)?,
        };
        let value = self.make_up(text.as_bytes(), at)?;
        self.read_next(value);
        Ok(())
    }

    fn read_next(&mut self, token: Token) {
        let list = self.expander.lend();
        self.expander.lists[list as usize].push(token);
        self.expander.push_list(list, Source::Loose, false);
    }

    /// A keyword is refused, since it would reach the parser as one.
    fn identifier(&mut self, operand: &[Token], operator: Token) -> Result<()> {
        match *operand {
            [word] if word.class == Class::Word && !is_keyword(self.spelling(word), self.cache.dialect) => {
                self.read_next(Token { flags: word.flags | PAINTED, ..word }.spaced_like(operator));
                Ok(())
            }
            _ => self.wrong("`__identifier` is read only with one name in its parentheses, and no keyword", operator),
        }
    }

    /// The value of `__LINE__`. In a macro it is the line of the call in the text: for gcc that of its
    /// name, and for clang that of its end.
    fn line_of(&mut self, name: Token) -> u32 {
        let is_clang = self.configuration.setup.profile.family == Family::Clang;
        let (mut address, mut step) = (name.address, name.origin);
        // gcc gives the line of an object-like macro to all that comes of it, also to the arguments of a call.
        let ((outermost, called_at), symbols) = (self.expander.outermost, &self.cache.symbols);
        if !is_clang && !self.expander.is_in_directive {
            let definition = self.origins.definitions[symbols.definitions[outermost as usize] as usize];
            if !self.cache.macros[definition.cached as usize].is_function {
                (address, step) = (called_at, 0);
            }
        }
        while step != 0 {
            self.expander.work += 1;
            match self.origins.steps[step as usize] {
                Step::Argument { outer, .. } => step = outer,
                Step::Expansion(call) if is_clang && call.end != 0 => (address, step) = (call.end - 1, 0),
                Step::Expansion(call) => (address, step) = (call.name, call.name_step),
            }
        }
        self.physical_line(address).wrapping_add(self.stretch().line_shift)
    }

    fn query(&self, operator: Token, operand: &[Token]) -> Result<String> {
        let is_right = match *operand {
            [only] => matches!(only.class, Class::Word | Class::String),
            [scope, colons, name] => {
                (scope.class, colons.kind, name.class) == (Class::Word, TokenKind::ColonColon, Class::Word)
            }
            _ => false,
        };
        if !is_right {
            return self.wrong(format!("{} takes one name in parentheses", self.quoted(operator)), operator);
        }
        let operand: Vec<u8> = operand.iter().flat_map(|&token| self.spelling(token)).copied().collect();
        let [name, operand] = [self.spelling(operator), &operand].map(String::from_utf8_lossy);
        match self.configuration.setup.profile.answer(&name, &operand, self.file().source.text()) {
            Ok(answer) => Ok(answer.to_string()),
            Err(message) => Err(self.error(ErrorKind::Io, message, operator)),
        }
    }
}

//! Random sentences of the grammar over three names, so that typedefs and variables collide.

use fastrand::Rng;

use crate::c::tables::general::{Nonterminal as N, PRODUCTIONS, Production, Symbol};
use crate::syntax::token::TokenKind;

/// `T` starts as a typedef name and `x` as a variable. Declarators take any of the three.
const NAMES: [&str; 3] = ["T", "x", "y"];
const TYPES: [&str; 9] = [
    "int",
    "unsigned",
    "long int",
    "void",
    "char",
    "double _Complex",
    "unsigned __int128",
    "_Float64",
    "_Complex _Float64",
];

pub struct Sentences {
    rng: Rng,
    /// For each nonterminal, its productions, each with the height of its lowest tree.
    choices: Vec<Vec<(&'static Production, u32)>>,
    /// How many productions of [`PRODUCTIONS`] are Annex A's, with the start rule.
    base: usize,
    words: Vec<&'static str>,
    /// How often, in a hundred, a choice ignores the rules or leaves Annex A.
    wildness: u32,
    extensions: u32,
}

impl Sentences {
    pub fn new(seed: u64) -> Sentences {
        // The overlay for unknown macros comes last, and is no dialect.
        let productions = &PRODUCTIONS[..PRODUCTIONS.iter().position(|it| it.lhs == N::MacroCall).unwrap()];
        let mut heights = vec![u32::MAX; N::ALL.len()];
        let height = |production: &Production, heights: &[u32]| {
            let of = |symbol: &Symbol| if let Symbol::Rule(rule) = symbol { heights[*rule as usize] } else { 0 };
            production.rhs.iter().map(of).max().unwrap_or(0).saturating_add(u32::from(production.rhs.len() > 1))
        };
        for production in (0..30).flat_map(|_| productions) {
            heights[production.lhs as usize] = heights[production.lhs as usize].min(height(production, &heights));
        }
        let of = |rule: N| {
            productions.iter().filter(|one| one.lhs == rule).map(|one| (one, height(one, &heights))).collect()
        };
        Sentences {
            rng: Rng::with_seed(seed),
            choices: N::ALL.map(of).into(),
            base: 278,
            words: Vec::new(),
            wildness: 0,
            extensions: 0,
        }
    }

    /// A sentence of Annex A alone, with no regard for the rules.
    pub fn of_annex_a(&mut self) -> Vec<&'static str> {
        (self.wildness, self.extensions) = (100, 0);
        self.derive(N::TranslationUnit, 7);
        std::mem::take(&mut self.words)
    }

    /// A sentence of the whole grammar. One in three has a token deleted, inserted or swapped.
    pub fn next(&mut self) -> String {
        self.wildness = [0, 2, 15][self.rng.usize(..3)];
        self.extensions = [0, 25, 100][self.rng.usize(..3)];
        let depth = self.rng.u32(3..9);
        if self.rng.bool() {
            self.derive(N::TranslationUnit, depth);
        } else {
            self.words.extend(["void", "f", "(", "void", ")", "{"]);
            self.derive(N::BlockItemList, depth);
            // What follows shows whether a scope ended where it should.
            self.words.extend(["T", "*", "y", ";", "}"]);
        }
        let mut words = std::mem::take(&mut self.words);
        let (at, other) = (self.rng.usize(..words.len()), self.rng.usize(..words.len()));
        match self.rng.u32(..12) {
            0 => _ = words.remove(at),
            1 => words.insert(at, words[other]),
            2 => words.insert(at, self.spell(TokenKind::ALL[1 + other * 7919 % TokenKind::Version as usize])),
            3 => words.swap(at, if other % 2 == 0 { other } else { at.saturating_sub(1) }),
            _ => {}
        }
        format!("typedef int T; int x; {}", words.join(" "))
    }

    fn derive(&mut self, rule: N, depth: u32) {
        let is_tame = self.rng.u32(..100) >= self.wildness;
        match rule {
            N::TypedefName if is_tame => self.words.push("T"),
            N::PrimaryExpression if is_tame && (depth == 0 || self.rng.bool()) => {
                self.words.push(["x", "y", "1", "( x )"][self.rng.usize(..4)]);
            }
            N::DeclarationSpecifiers | N::SpecifierQualifierList if is_tame => self.specifiers(rule, depth),
            N::FunctionDefinition if is_tame => {
                self.specifiers(N::SpecifierQualifierList, depth / 2);
                self.words.extend([NAMES[self.rng.usize(1..3)], "("]);
                self.derive(N::ParameterTypeList, depth.saturating_sub(1));
                self.words.push(")");
                self.derive(N::CompoundStatement, depth.saturating_sub(1));
            }
            _ => {
                let production = self.choose(rule, depth, is_tame);
                for symbol in production.rhs {
                    match *symbol {
                        Symbol::Token(kind) => {
                            let word = self.spell(kind);
                            self.words.push(word);
                        }
                        Symbol::Rule(child) if production.rhs.len() == 1 => self.derive(child, depth),
                        Symbol::Rule(child) => {
                            let drop = self.rng.u32(1..3);
                            self.derive(child, depth.saturating_sub(drop));
                        }
                    }
                }
            }
        }
    }

    fn choose(&mut self, rule: N, depth: u32, is_tame: bool) -> &'static Production {
        let choices = &self.choices[rule as usize];
        let is_base =
            |production: &Production| PRODUCTIONS[..self.base].as_ptr_range().contains(&std::ptr::from_ref(production));
        let may_extend = self.rng.u32(..100) < self.extensions || !is_base(choices[0].0);
        // Most steps down the ladder of operators take none.
        let is_ladder = N::NAMES[rule as usize].ends_with("_expression") && rule != N::PrimaryExpression;
        if is_ladder && self.rng.u32(..100) < 85 {
            return choices[0].0;
        }
        // The last external declarations are C89's, which have no specifiers.
        let is_bare = |production: &Production| {
            rule == N::ExternalDeclaration
                && matches!(production.rhs[0], Symbol::Rule(N::Declarator | N::InitDeclaratorList))
        };
        let open = || {
            choices
                .iter()
                .filter(|(production, _)| (may_extend || is_base(production)) && !(is_tame && is_bare(production)))
        };
        let most = depth.max(open().map(|choice| choice.1).min().unwrap());
        let fitting: Vec<_> = open().filter(|choice| choice.1 <= most).collect();
        fitting[self.rng.usize(..fitting.len())].0
    }

    fn specifiers(&mut self, rule: N, depth: u32) {
        if rule == N::DeclarationSpecifiers && self.rng.u32(..3) == 0 {
            self.words.push(["typedef", "typedef", "static", "auto"][self.rng.usize(..4)]);
        }
        match self.rng.u32(..10) {
            0..3 => self.words.push("T"),
            3..7 => self.words.extend(TYPES[self.rng.usize(..TYPES.len())].split(' ')),
            7 if depth > 0 => self.derive(N::EnumSpecifier, depth - 1),
            _ => self.derive(N::TypeSpecifier, depth.saturating_sub(1)),
        }
        if self.rng.u32(..6) == 0 {
            self.derive(N::TypeQualifier, 0);
        }
    }

    fn spell(&mut self, kind: TokenKind) -> &'static str {
        match kind {
            TokenKind::Identifier => NAMES[[0, 1, 1, 2, 2][self.rng.usize(..5)]],
            TokenKind::Constant | TokenKind::PredefinedConstant => "1",
            TokenKind::StringLiteral => "\"s\"",
            TokenKind::AttributeOpen => "[",
            TokenKind::Restrict => "__restrict",
            TokenKind::DecimalType => "_Decimal32",
            TokenKind::FloatingType => "_Float16",
            TokenKind::FixedPointType => "_Fract",
            TokenKind::ExtendedQualifier => "_Nullable",
            TokenKind::ComplexPart => "__real__",
            TokenKind::SizedInteger => "__int64",
            TokenKind::CallingConvention => "__cdecl",
            TokenKind::Version => "1.2.3",
            TokenKind::TypeLimit => "_Maxof",
            TokenKind::AttributeKeyword => "__arm_streaming",
            TokenKind::AttributeOperator => "__arm_in",
            TokenKind::IfExists => ["__if_exists", "__if_not_exists"][self.rng.usize(..2)],
            TokenKind::BlockCaret => "^",
            TokenKind::FunctionName => "__FUNCTION__",
            TokenKind::Annotation => "[ a ]",
            // Assembler text ends with its line.
            TokenKind::Opaque => "\n",
            _ => kind.name(),
        }
    }
}

//! The terminals of the built-in grammars. Keywords that the syntax treats alike share one.

/// Defines the terminals of a grammar.
macro_rules! terminals {
    ($type:ident; $($(#[$doc:meta])* $kind:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum $type {
            $($(#[$doc])* $kind,)*
        }

        impl $type {
            pub const ALL: [$type; [$($name),*].len()] = [$($type::$kind),*];

            /// What the grammar files call it.
            pub const fn name(self) -> &'static str {
                match self {
                    $($type::$kind => $name,)*
                }
            }
        }

        impl From<$type> for u16 {
            #[inline]
            fn from(kind: $type) -> u16 {
                kind as u16
            }
        }
    };
}

#[cfg(feature = "cxx")]
pub(crate) use terminals;

terminals! {
    TokenKind;
    End = "end of input",
    Identifier = "identifier",
    Constant = "constant",
    /// A run of adjacent string literals.
    StringLiteral = "string-literal",
    LeftBracket = "[",
    RightBracket = "]",
    LeftParen = "(",
    RightParen = ")",
    LeftBrace = "{",
    RightBrace = "}",
    Dot = ".",
    Arrow = "->",
    PlusPlus = "++",
    MinusMinus = "--",
    Amp = "&",
    Star = "*",
    Plus = "+",
    Minus = "-",
    Tilde = "~",
    Bang = "!",
    Slash = "/",
    Percent = "%",
    ShiftLeft = "<<",
    ShiftRight = ">>",
    Less = "<",
    Greater = ">",
    LessEqual = "<=",
    GreaterEqual = ">=",
    EqualEqual = "==",
    BangEqual = "!=",
    Caret = "^",
    Bar = "|",
    AmpAmp = "&&",
    BarBar = "||",
    Question = "?",
    Colon = ":",
    ColonColon = "::",
    Semicolon = ";",
    Ellipsis = "...",
    Comma = ",",
    Equal = "=",
    StarEqual = "*=",
    SlashEqual = "/=",
    PercentEqual = "%=",
    PlusEqual = "+=",
    MinusEqual = "-=",
    ShiftLeftEqual = "<<=",
    ShiftRightEqual = ">>=",
    AmpEqual = "&=",
    CaretEqual = "^=",
    BarEqual = "|=",
    /// A `[` that another follows.
    AttributeOpen = "[[",
    Auto = "auto",
    Break = "break",
    Case = "case",
    Char = "char",
    Const = "const",
    Continue = "continue",
    Default = "default",
    Do = "do",
    Double = "double",
    Else = "else",
    Enum = "enum",
    Extern = "extern",
    Float = "float",
    For = "for",
    Goto = "goto",
    If = "if",
    Inline = "inline",
    Int = "int",
    Long = "long",
    Register = "register",
    Restrict = "restrict",
    Return = "return",
    Short = "short",
    Signed = "signed",
    Sizeof = "sizeof",
    Static = "static",
    Struct = "struct",
    Switch = "switch",
    Typedef = "typedef",
    Union = "union",
    Unsigned = "unsigned",
    Void = "void",
    Volatile = "volatile",
    While = "while",
    Alignas = "_Alignas",
    Alignof = "_Alignof",
    Atomic = "_Atomic",
    Bool = "_Bool",
    Complex = "_Complex",
    Generic = "_Generic",
    Imaginary = "_Imaginary",
    Noreturn = "_Noreturn",
    StaticAssert = "_Static_assert",
    ThreadLocal = "_Thread_local",
    BitInt = "_BitInt",
    Constexpr = "constexpr",
    Typeof = "typeof",
    DecimalType = "decimal-type",
    PredefinedConstant = "predefined-constant",
    Asm = "asm",
    Attribute = "__attribute__",
    Extension = "__extension__",
    Label = "__label__",
    AutoType = "__auto_type",
    Int128 = "__int128",
    FloatingType = "floating-type",
    FixedPointType = "fixed-point-type",
    Sat = "_Sat",
    ExtendedQualifier = "extended-qualifier",
    ComplexPart = "complex-part",
    BuiltinVaArg = "__builtin_va_arg",
    BuiltinBitCast = "__builtin_bit_cast",
    BuiltinTypesCompatibleP = "__builtin_types_compatible_p",
    BuiltinOffsetof = "__builtin_offsetof",
    BuiltinClassifyType = "__builtin_classify_type",
    BuiltinHasAttribute = "__builtin_has_attribute",
    SizedInteger = "sized-integer",
    Declspec = "__declspec",
    CallingConvention = "calling-convention",
    Countof = "_Countof",
    /// `_Maxof` or `_Minof`.
    TypeLimit = "type-limit",
    Defer = "_Defer",
    BuiltinAvailable = "__builtin_available",
    /// A keyword that stands where `[[ ]]` can, such as `__arm_streaming`.
    AttributeKeyword = "attribute-keyword",
    /// The same with arguments, such as `__arm_in("za")`.
    AttributeOperator = "attribute-operator",
    Ptrauth = "__ptrauth",
    Try = "__try",
    Finally = "__finally",
    Leave = "__leave",
    /// `__if_exists` or `__if_not_exists`.
    IfExists = "if-exists",
    /// This and the next three are given by `unit::contextual`, in the dialects that have them.
    Except = "__except",
    /// Any `^` in a dialect with blocks.
    BlockCaret = "block-caret",
    /// `__FUNCTION__` or its kin, where it joins a string.
    FunctionName = "function-name",
    /// The `[` that opens one of Microsoft's annotations.
    Annotation = "annotation",
    /// A number like `10.4.2` or `10_4`, which only an attribute can take.
    Version = "version",
    /// Text that is no token. No production takes it.
    Invalid = "invalid",
    /// The `@` of a vendor's compiler. The lexer calls it invalid, and only inference relabels it.
    At = "@",
    /// A token that is left unread, as in assembler text or in an argument of an unknown macro.
    Opaque = "opaque",
    /// This and the rest are made by the `lr` engine, never by the lexer.
    TypeClass = "TYPE",
    VariableClass = "VARIABLE",
    BaseColon = "base-colon",
    FloatingName = "floating-name",
    Error = "error",
}

impl TokenKind {
    /// Whether it is a keyword that starts a type specifier.
    pub fn starts_type_specifier(self) -> bool {
        use TokenKind::*;
        matches!(self, Void | Bool | Char | Short | Int | Long | Float | Double | Signed | Unsigned | Complex)
            || matches!(self, Struct | Union | Enum | Typeof | BitInt | DecimalType | AutoType | Int128)
            || matches!(self, FloatingType | FixedPointType | Sat | SizedInteger)
    }

    /// Whether it is a keyword that starts a list of specifiers and qualifiers.
    pub fn starts_type_name(self) -> bool {
        use TokenKind::*;
        self.starts_type_specifier()
            || matches!(self, Const | Restrict | Volatile | Atomic | ExtendedQualifier | Ptrauth | Alignas)
    }

    /// Whether it is a keyword that starts a list of declaration specifiers.
    pub fn starts_specifiers(self) -> bool {
        use TokenKind::*;
        self.starts_type_name()
            || matches!(self, Typedef | Extern | Static | ThreadLocal | Auto | Register | Constexpr | Inline | Noreturn)
    }

    /// Whether it starts an attribute that stands where the standard's can.
    pub fn starts_standard_attribute(self) -> bool {
        matches!(self, TokenKind::AttributeOpen | TokenKind::AttributeKeyword | TokenKind::AttributeOperator)
    }

    /// Whether it starts an attribute of GNU's or Microsoft's.
    pub fn starts_vendor_attribute(self) -> bool {
        matches!(self, TokenKind::Attribute | TokenKind::Declspec | TokenKind::CallingConvention)
    }
}

//! The kinds of node.

use crate::syntax::arena::Kind;

macro_rules! node_kinds {
    ($($kind:ident: $doc:literal,)*) => {
        /// What a node of a [`Tree`](crate::Tree) is. Clauses are those of C11.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum NodeKind {
            $(#[doc = $doc] $kind,)*
        }

        impl Kind for NodeKind {
            const ALL: &[NodeKind] = &[$(NodeKind::$kind),*];
            const ROOT: NodeKind = NodeKind::TranslationUnit;

            #[inline]
            fn index(self) -> u8 {
                self as u8
            }

            #[inline]
            fn is_use(self) -> bool {
                matches!(self, NodeKind::Identifier | NodeKind::TypedefName)
            }
        }

        impl NodeKind {
            /// The name of the variant.
            pub fn name(self) -> &'static str {
                match self {
                    $(NodeKind::$kind => stringify!($kind),)*
                }
            }
        }
    };
}

node_kinds! {
    Identifier: "An identifier as an expression (6.5.1).",
    TypedefName: "A typedef name in use (6.7.8).",
    Constant: "A number, a character constant, `true`, `false` or `nullptr` (6.4.4).",
    StringLiteral: "One or more adjacent string literals (6.4.5).",
    ParenthesizedExpression: "`(a)` (6.5.1).",
    GenericSelection: "`_Generic(a, int: b)` (6.5.1.1).",
    GenericAssociation: "`int: b` or `default: b` (6.5.1.1).",
    CompoundLiteral: "`(int[]){1, 2}` (6.5.2.5).",
    SubscriptExpression: "`a[i]` (6.5.2.1).",
    CallExpression: "`f(a, b)` (6.5.2.2).",
    MemberExpression: "`s.m` or `p->m` (6.5.2.3).",
    PostfixExpression: "`a++` or `a--` (6.5.2.4).",
    UnaryExpression: "A prefix operator, `__real__`, `__imag__` or `__extension__`, and its operand (6.5.3).",
    SizeofExpression: "`sizeof a` or `sizeof (int)` (6.5.3.4).",
    AlignofExpression: "`_Alignof (int)`, or GNU's `__alignof__ a` (6.5.3.4).",
    CastExpression: "`(int) a` (6.5.4).",
    BinaryExpression: "`a * b` to `a || b` (6.5.5 to 6.5.14).",
    ConditionalExpression: "`a ? b : c`, or GNU's `a ?: c` (6.5.15).",
    AssignmentExpression: "`a = b`, `a += b` and the like (6.5.16).",
    CommaExpression: "`a, b` (6.5.17).",
    StatementExpression: "GNU's `({ a; })`.",
    LabelAddress: "GNU's `&&label`.",
    BuiltinCall: "A builtin that takes a type, such as `__builtin_va_arg(list, int)`.",

    Declaration: "Specifiers and the declarators that share them (6.7).",
    EmptyDeclaration: "A `;` by itself at file scope or among members, perhaps after attributes.",
    StaticAssertDeclaration: "`_Static_assert(a, \"why\");` (6.7.10).",
    InitDeclarator: "A declarator with its asm label, attributes and initializer, if any (6.7).",
    StorageClassSpecifier: "`typedef`, `static` and the like (6.7.1).",
    TypeSpecifier: "A type specifier of one keyword, such as `int` (6.7.2).",
    TypeQualifier: "`const` and the like (6.7.3).",
    FunctionSpecifier: "`inline` or `_Noreturn` (6.7.4).",
    AlignmentSpecifier: "`_Alignas(8)` or `_Alignas(int)` (6.7.5).",
    AtomicTypeSpecifier: "`_Atomic(int)` (6.7.2.4).",
    TypeofSpecifier: "`typeof` or `typeof_unqual`, of an expression or a type name.",
    BitIntSpecifier: "C23's `_BitInt(7)`.",
    StructOrUnionSpecifier: "`struct` or `union`, with a tag, members or both (6.7.2.1).",
    StructDeclaration: "A declaration of members (6.7.2.1).",
    StructDeclarator: "A member's declarator, its width, or both (6.7.2.1).",
    EnumSpecifier: "`enum`, with a tag, enumerators or both (6.7.2.2).",
    EnumTypeSpecifier: "The `: int` of C23's `enum e : int`.",
    Enumerator: "`A` or `A = 1` (6.7.2.2).",
    IdentifierDeclarator: "The name in a declarator (6.7.6).",
    ParenthesizedDeclarator: "`(d)` (6.7.6).",
    PointerDeclarator: "`*d` (6.7.6.1).",
    ArrayDeclarator: "`d[3]` (6.7.6.2).",
    FunctionDeclarator: "`d(int)`, or the old style's `d(a, b)` (6.7.6.3).",
    AttributedDeclarator: "C23's `d [[a]]`.",
    AbstractPointerDeclarator: "A pointer declarator with no name (6.7.7).",
    AbstractParenthesizedDeclarator: "A parenthesized declarator with no name (6.7.7).",
    AbstractArrayDeclarator: "An array declarator with no name (6.7.7).",
    AbstractFunctionDeclarator: "A function declarator with no name (6.7.7).",
    AbstractAttributedDeclarator: "An attributed declarator with no name.",
    Pointer: "A `*` or a block's `^`, its qualifiers, and the pointer after it, if any (6.7.6.1).",
    ParameterDeclaration: "One parameter of a prototype (6.7.6.3).",
    TypeName: "Specifiers and an abstract declarator, as in a cast (6.7.7).",
    BracedInitializer: "`{1, 2}` (6.7.9).",
    Designation: "The designators before an initializer (6.7.9).",
    ArrayDesignator: "`[1]`, or GNU's `[1 ... 3]` (6.7.9).",
    MemberDesignator: "`.m`, or the bare name in `m: 1` and in `__builtin_offsetof` (6.7.9).",

    LabeledStatement: "`label: s` (6.8.1). In C23 a declaration or nothing may follow the colon.",
    CaseStatement: "`case 1: s`, or GNU's `case 1 ... 3: s` (6.8.1).",
    DefaultStatement: "`default: s` (6.8.1).",
    CompoundStatement: "`{ ... }` (6.8.2).",
    ExpressionStatement: "`a;` (6.8.3).",
    NullStatement: "`;` (6.8.3).",
    IfStatement: "`if`, with or without `else` (6.8.4.1).",
    SwitchStatement: "`switch` (6.8.4.2).",
    WhileStatement: "`while` (6.8.5.1).",
    DoStatement: "`do` (6.8.5.2).",
    ForStatement: "`for` (6.8.5.3).",
    GotoStatement: "`goto label;` (6.8.6.1).",
    ComputedGotoStatement: "GNU's `goto *p;`.",
    ContinueStatement: "`continue;` (6.8.6.2).",
    BreakStatement: "`break;` (6.8.6.3).",
    ReturnStatement: "`return;` or `return a;` (6.8.6.4).",
    AttributedStatement: "An attribute specifier and the statement after it.",
    AsmStatement: "GNU's `asm(\"...\" : outputs : inputs);`.",
    AsmOperand: "`[name] \"r\" (a)` in an asm statement.",
    AsmLabel: "GNU's `asm(\"name\")` after a declarator.",
    LocalLabelDeclaration: "GNU's `__label__ a, b;`.",

    AttributeSpecifier: "C23's `[[a, b]]`, or a keyword that stands where that can, such as `__arm_streaming`.",
    GnuAttributeSpecifier: "GNU's `__attribute__((a, b))`.",
    MicrosoftAttributeSpecifier: "Microsoft's `__declspec(a)`, an annotation in `[ ]`, or a calling convention.",
    Attribute: "One attribute, with its arguments.",

    TranslationUnit: "The whole text (6.9).",
    FunctionDefinition: "A function with its body, at file scope or nested (6.9.1).",
    AsmDefinition: "GNU's `asm(\"...\");` at file scope.",
    Error: "Text that recovery skipped. Its children are the parts that were whole by then.",

    MacroSpecifier: "An unknown macro as a specifier or an attribute: `INLINE`, `__aligned(8)`, `__interrupt 1`.",
    MacroType: "An unknown macro as a type specifier: `STACK_OF(item)`.",
    MacroName: "An unknown macro as the name in a declarator, or as a tag: `PREFIXED(count)`.",
    MacroExpression: "An unknown macro as an expression, or as a part of a string: `offsetof(struct s, m)`.",
    MacroSequence: "Unknown macros beside string literals or an operand: `\"%\" PRIu64`, `a IF_WIDE(, b)`.",
    MacroItem: "An unknown macro that stands for initializers or enumerators: `HEAD_INIT(0)`.",
    MacroStatement: "An unknown macro as a statement with no `;`, or as the head of one: `for_each(p, list) { }`.",
    MacroDeclaration: "An unknown macro that stands for declarations or members: `static DEFINE_MUTEX(lock);`.",
    MacroDefinition: "An unknown macro as the head of a function: `HANDLER(timer) { }`.",
    OpaqueArgument: "An argument of an unknown macro that is left as tokens, such as the `+` of `APPLY(+, a)`.",
    PlacementSpecifier: "IAR's `@ 0x25` after a declarator.",
    AssemblyBlock: "A vendor's assembler text, left as tokens: `__asm nop __endasm;` or `__asm { nop }`.",

    CountofExpression: "C2y's `_Countof a` or `_Countof (int[3])`.",
    TypeLimitExpression: "GNU's `_Maxof (int)` or `_Minof (int)`.",
    StaticAssertExpression: "C2y's `static_assert(a)` as an operand.",
    DeclarationCondition: "The `int a = 1` of C2y's `if (int a = 1)`, whose value is tested.",
    DeferStatement: "`_Defer s`.",
    BlockLiteral: "Apple's `^int (int a) { return a; }`.",
    TryStatement: "Microsoft's `__try { }`, with `__except (a) { }` or `__finally { }`.",
    LeaveStatement: "Microsoft's `__leave;`.",
    IfExistsGroup: "Microsoft's `__if_exists (name) { }` or `__if_not_exists (name) { }`.",
}

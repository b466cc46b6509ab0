/* Unknown macros, and the keywords of vendors' compilers. Only --infer-types reads this overlay, and only
   for an external declaration that needs it.

   Any identifier may be a macro here, so the overlay is very ambiguous. Each place at which a macro can
   stand has a nonterminal whose name ends in `_macro`, and `filters/unknown/shapes.rs` says when it may be
   used and at what price. The action `assume` builds no node: the macro is part of the node around it.

   The lexer makes neither '@' nor 'opaque'. Tokens are relabelled so by `src/c/parse/infer/relabel.rs`. */
%%

macro_call
    : 'identifier' '(' ')'
    | 'identifier' '(' macro_arguments ')'
    ;

/* An argument may be empty. */
macro_arguments
    : macro_argument
    | ','
    | ',' macro_argument
    | macro_arguments ','
    | macro_arguments ',' macro_argument
    ;

macro_argument
    : assignment_expression
    | type_name
    | declaring_argument
    | parameters_argument
    | braced_argument
    | compound_statement
    | opaque_argument
    | designated_argument
    ;

declaring_argument
    : declaration_specifiers declarator                { ParameterDeclaration }
    | declaration_specifiers declarator gnu_attributes { ParameterDeclaration }
    ;

/* `int f OF((int a, int b));` */
parameters_argument
    : '(' parameter_type_list ')'
    ;

braced_argument
    : '{' initializer_list '}'     { BracedInitializer }
    | '{' initializer_list ',' '}' { BracedInitializer }
    ;

designated_argument
    : member_designation initializer
    ;

member_designation
    : designator_list '=' { Designation }
    ;

opaque_argument
    : opaque_tokens { OpaqueArgument }
    ;

/* Specifiers and attributes: `static INLINE int f(int a UNUSED);` */

gnu_attribute_specifier
    : specifier_macro
    | '@' logical_OR_expression { PlacementSpecifier }
    ;

/* The third is SDCC's `__interrupt 1`. */
specifier_macro
    : 'identifier'            { MacroSpecifier }
    | macro_call              { MacroSpecifier }
    | 'identifier' 'constant' { MacroSpecifier }
    ;

/* Types and names: `STACK_OF(item) *PREFIXED(items);` */

type_specifier
    : type_macro
    ;

type_macro
    : macro_call { MacroType }
    ;

direct_declarator
    : name_macro
    ;

struct_or_union_specifier
    : struct_or_union name_macro { StructOrUnionSpecifier }
    ;

enum_specifier
    : 'enum' name_macro { EnumSpecifier }
    ;

name_macro
    : macro_call { MacroName }
    ;

/* Expressions: `offsetof(struct s, m)` and `"%" PRIu64` */

primary_expression
    : expression_macro
    | joined_string
    ;

expression_macro
    : macro_call { MacroExpression }
    ;

joined_string
    : string_parts { MacroSequence }
    ;

/* `64 KB`, `a IF_WIDE(, b)` and `a IF_WIDE(|| b)` */
postfix_expression
    : postfix_expression suffix_macro { MacroSequence }
    ;

suffix_macro
    : 'identifier' { MacroExpression }
    | macro_call   { MacroExpression }
    ;

string_parts
    : string_part string_part
    | string_parts string_part
    ;

string_part
    : 'string-literal' { StringLiteral }
    | string_macro
    ;

string_macro
    : 'identifier' { MacroExpression }
    | macro_call   { MacroExpression }
    ;

/* `BAD_CAST name`, and `f(CONTEXT_ a)`, where the macro has the comma */
cast_expression
    : prefix_macro cast_expression { MacroSequence }
    ;

prefix_macro
    : 'identifier' { MacroExpression }
    | macro_call   { MacroExpression }
    ;

/* `f(a EXTRA_ARGS)` */
argument_expression_list
    : argument_expression_list argument_macro
    ;

argument_macro
    : 'identifier' { MacroExpression }
    ;

/* Text that the syntax wants as a literal: `asm(LOCK_PREFIX "incl %0" : OUTPUT (x))` */

macro_text
    : joined_string
    | text_macro
    ;

text_macro
    : 'identifier' { MacroExpression }
    | macro_call   { MacroExpression }
    ;

static_assert_declaration
    : '_Static_assert' '(' constant_expression ',' macro_text ')' ';' { StaticAssertDeclaration }
    ;

asm_label
    : 'asm' '(' macro_text ')' { AsmLabel }
    ;

external_declaration
    : 'asm' '(' macro_text ')' ';' { AsmDefinition }
    ;

asm_statement
    : asm_head '(' macro_text ')' ';'              { AsmStatement }
    | asm_head '(' macro_text asm_sections ')' ';' { AsmStatement }
    ;

asm_head
    : specifier_macro 'volatile'
    | asm_head specifier_macro
    ;

asm_operand
    : macro_text '(' expression ')'                      { AsmOperand }
    | '[' 'identifier' ']' macro_text '(' expression ')' { AsmOperand }
    | text_macro
    ;

asm_clobbers
    : text_macro
    | asm_clobbers ',' text_macro
    ;

/* Items that bring their own commas: `{ HEAD_INIT(0) "name" }` and `enum { FOR_EACH_COLOUR(X) LAST }` */

initializer_list
    : item_macros initializer
    | item_macros designation initializer
    | initializer_list ',' item_macros initializer
    | initializer_list ',' item_macros designation initializer
    ;

enumerator_list
    : item_macros enumerator
    | enumerator_list ',' item_macros enumerator
    ;

enumerator
    : enumerator_macro
    ;

enumerator_macro
    : macro_call                         { MacroItem }
    | macro_call '=' constant_expression { MacroItem }
    ;

item_macros
    : item_macro
    | item_macros item_macro
    ;

item_macro
    : 'identifier' { MacroItem }
    | macro_call   { MacroItem }
    ;

/* Statements: `for_each(p, list) { }`, `LOCK_ALL` with no `;`, and `CASE(add): ...` */

statement
    : statement_macro
    | headed_statement
    ;

statement_macro
    : 'identifier' { MacroStatement }
    | macro_call   { MacroStatement }
    ;

headed_statement
    : head_macro statement                  { MacroStatement }
    | head_macro statement 'else' statement { MacroStatement }
    | label_macro ':' statement             { MacroStatement }
    ;

head_macro
    : 'identifier' { assume }
    | macro_call   { assume }
    ;

label_macro
    : macro_call { assume }
    ;

/* A condition that brings its own parentheses: `if unlikely(x) return;` */
selection_statement
    : 'if' condition_macro statement                  { IfStatement }
    | 'if' condition_macro statement 'else' statement { IfStatement }
    | 'switch' condition_macro statement              { SwitchStatement }
    ;

iteration_statement
    : 'while' condition_macro statement            { WhileStatement }
    | 'do' statement 'while' condition_macro ';'   { DoStatement }
    | 'for' '(' condition_macro ')' statement      { ForStatement }
    ;

condition_macro
    : 'identifier' { MacroExpression }
    | macro_call   { MacroExpression }
    ;

/* Declarations and definitions: `static DEFINE_MUTEX(lock);`, `BEGIN_DECLS` and `HANDLER(timer) { }` */

external_declaration
    : unended_macro
    | ended_macro_declaration
    | specified_macro_declaration
    | macro_definition
    | bracketed_declaration
    ;

struct_declaration
    : unended_macro
    | ended_macro_declaration
    | specified_macro_declaration
    ;

block_item
    : specified_macro_declaration
    | declaration_head '=' braced_argument ';' { MacroDeclaration }
    ;

unended_macro
    : 'identifier' { MacroDeclaration }
    | macro_call   { MacroDeclaration }
    ;

ended_macro_declaration
    : declaration_head ';'                                { MacroDeclaration }
    | declaration_head gnu_attributes ';'                 { MacroDeclaration }
    | declaration_head '=' initializer ';'                { MacroDeclaration }
    | declaration_head gnu_attributes '=' initializer ';' { MacroDeclaration }
    | declaration_macro braced_argument ';'               { MacroDeclaration }
    ;

/* `DECLARE_ALIGNED(16, int, block)[64];` */
declaration_head
    : declaration_macro
    | declaration_head '[' ']'
    | declaration_head '[' assignment_expression ']'
    ;

/* `TABLE_START(name) .first = 1, TABLE_END` */
bracketed_declaration
    : opening_macro bare_initializers closing_macro { MacroDeclaration }
    ;

opening_macro
    : macro_call { assume }
    ;

bare_initializers
    : initializer_list ',' { BracedInitializer }
    ;

closing_macro
    : 'identifier' { MacroItem }
    | macro_call   { MacroItem }
    ;

declaration_macro
    : 'identifier' { assume }
    | macro_call   { assume }
    ;

specified_macro_declaration
    : untyped_specifiers ended_macro_declaration { widen }
    ;

macro_definition
    : macro_body
    | untyped_specifiers macro_body { widen }
    ;

macro_body
    : definition_macro compound_statement                { MacroDefinition }
    | definition_macro gnu_attributes compound_statement { MacroDefinition }
    ;

definition_macro
    : 'identifier' { assume }
    | macro_call   { assume }
    ;

untyped_specifiers
    : untyped_specifier
    | untyped_specifiers untyped_specifier
    | untyped_specifiers gnu_attribute_specifier
    ;

untyped_specifier
    : storage_class_specifier
    | type_qualifier
    | function_specifier
    ;

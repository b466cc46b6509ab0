/* GNU C, as gcc and clang read it. It builds on c23.y, which explains the actions. */
%%

/* Expressions */

primary_expression
    : '(' compound_statement ')'                                            { StatementExpression }
    | '__builtin_va_arg' '(' assignment_expression ',' type_name ')'        { BuiltinCall }
    | '__builtin_bit_cast' '(' type_name ',' assignment_expression ')'      { BuiltinCall }
    | '__builtin_types_compatible_p' '(' type_name ',' type_name ')'        { BuiltinCall }
    | '__builtin_offsetof' '(' type_name ',' member_designator ')'          { BuiltinCall }
    | '__builtin_classify_type' '(' type_or_value ')'                       { BuiltinCall }
    | '__builtin_has_attribute' '(' type_or_value ',' gnu_attribute ')'     { BuiltinCall }
    ;

type_or_value
    : type_name
    | assignment_expression
    ;

member_designator
    : first_member
    | member_designator member_step
    ;

first_member
    : 'identifier' { MemberDesignator }
    ;

member_step
    : '.' 'identifier'   { MemberDesignator }
    | '->' 'identifier'  { MemberDesignator }
    | '[' expression ']' { ArrayDesignator }
    ;

generic_selection
    : '_Generic' '(' type_name ',' generic_assoc_list ')' { GenericSelection }
    ;

unary_expression
    : '__extension__' cast_expression { UnaryExpression }
    | 'complex-part' cast_expression  { UnaryExpression }
    | '_Alignof' unary_expression     { AlignofExpression }
    | '&&' 'identifier'               { LabelAddress }
    ;

conditional_expression
    : logical_OR_expression '?' ':' conditional_expression { ConditionalExpression }
    ;

/* Declarations. An attribute is never the first of a list of specifiers, but a prefix of the whole
   declaration. Otherwise every `int f(int) __attribute__((pure));` would also start an old-style
   definition that never ends. */

prefixed_declaration
    : gnu_attribute_specifier declaration          { widen }
    | gnu_attribute_specifier prefixed_declaration { widen }
    | '__extension__' declaration                  { widen }
    | '__extension__' prefixed_declaration         { widen }
    ;

declaration_specifiers
    : storage_class_specifier specifier_attributes declaration_specifiers
    | type_specifier specifier_attributes declaration_specifiers
    | type_qualifier specifier_attributes declaration_specifiers
    | function_specifier specifier_attributes declaration_specifiers
    | alignment_specifier specifier_attributes declaration_specifiers
    ;

specifier_qualifier_list
    : type_specifier specifier_attributes specifier_qualifier_list
    | type_qualifier specifier_attributes specifier_qualifier_list
    | alignment_specifier specifier_attributes specifier_qualifier_list
    ;

closing_attributes
    : specifier_attributes
    | specifier_attributes attribute_specifier_sequence
    ;

specifier_attributes
    : gnu_attribute_specifier
    | gnu_attribute_specifier specifier_attributes
    ;

init_declarator_list
    : init_declarator_list ',' gnu_attributes init_declarator
    ;

init_declarator
    : declarator declarator_suffix                 { InitDeclarator }
    | declarator declarator_suffix '=' initializer { InitDeclarator }
    ;

declarator_suffix
    : asm_label
    | gnu_attributes
    | asm_label gnu_attributes
    ;

asm_label
    : 'asm' '(' 'string-literal' ')' { AsmLabel }
    ;

type_specifier
    : '__int128'         { TypeSpecifier }
    | '__auto_type'      { TypeSpecifier }
    | 'floating-type'    { TypeSpecifier }
    | 'fixed-point-type' { TypeSpecifier }
    | '_Sat'             { TypeSpecifier }
    | complex_keyword floating_name
    ;

/* `_Float64` and its kin are typedef names that may stand beside `_Complex`. Straight after it they have this
   production of their own, so that every other typedef name after a type specifier can be pruned. */
complex_keyword
    : '_Complex' { TypeSpecifier }
    ;

floating_name
    : 'identifier' { TypedefName }
    ;

type_qualifier
    : 'extended-qualifier' { TypeQualifier }
    ;

struct_or_union_specifier
    : struct_or_union loose_members                         { StructOrUnionSpecifier }
    | struct_or_union 'identifier' loose_members            { StructOrUnionSpecifier }
    | struct_or_union attributes loose_members              { StructOrUnionSpecifier }
    | struct_or_union attributes 'identifier' loose_members { StructOrUnionSpecifier }
    ;

loose_members
    : '{' '}'
    | '{' unterminated_member '}'
    | '{' struct_declaration_list unterminated_member '}'
    ;

unterminated_member
    : specifier_qualifier_list                        { StructDeclaration }
    | specifier_qualifier_list struct_declarator_list { StructDeclaration }
    ;

struct_declaration
    : ';'                                        { EmptyDeclaration }
    | gnu_attribute_specifier struct_declaration { widen }
    | '__extension__' struct_declaration         { widen }
    ;

struct_declarator_list
    : struct_declarator_list ',' gnu_attributes struct_declarator
    ;

struct_declarator
    : declarator gnu_attributes                         { StructDeclarator }
    | ':' constant_expression gnu_attributes            { StructDeclarator }
    | declarator ':' constant_expression gnu_attributes { StructDeclarator }
    ;

direct_declarator
    : '(' gnu_attributes declarator ')'        { ParenthesizedDeclarator }
    | direct_declarator '(' gnu_attributes ')' { FunctionDeclarator }
    ;

type_qualifier_list
    : gnu_attribute_specifier
    | type_qualifier_list gnu_attribute_specifier
    ;

/* Forward declarations of parameters: `void f(int n; char text[n], int n)`. */
parameter_type_list
    : parameter_list ';' parameter_type_list
    ;

parameter_declaration
    : gnu_attribute_specifier parameter_declaration                    { widen }
    | declaration_specifiers declarator gnu_attributes                 { ParameterDeclaration }
    | declaration_specifiers closed_abstract_declarator gnu_attributes { ParameterDeclaration }
    ;

/* One that does not end in a pointer, whose qualifiers would take the attributes. */
closed_abstract_declarator
    : direct_abstract_declarator
    | pointer direct_abstract_declarator { AbstractPointerDeclarator }
    ;

type_name
    : gnu_attribute_specifier type_name { widen }
    ;

direct_abstract_declarator
    : '(' gnu_attributes abstract_declarator ')'                 { AbstractParenthesizedDeclarator }
    | '(' gnu_attributes ')'                                     { AbstractFunctionDeclarator }
    | direct_abstract_declarator '(' gnu_attributes ')'          { AbstractFunctionDeclarator }
    | '[' type_qualifier_list '*' ']'                            { AbstractArrayDeclarator }
    | direct_abstract_declarator '[' type_qualifier_list '*' ']' { AbstractArrayDeclarator }
    ;

designation
    : first_member ':'    { Designation }
    | obsolete_designator { Designation }
    ;

obsolete_designator
    : '[' constant_expression ']'                           { ArrayDesignator }
    | '[' constant_expression '...' constant_expression ']' { ArrayDesignator }
    ;

designator
    : '[' constant_expression '...' constant_expression ']' { ArrayDesignator }
    ;

/* Attributes */

attributes
    : gnu_attribute_specifier
    | attributes gnu_attribute_specifier
    ;

gnu_attributes
    : gnu_attribute_specifier
    | gnu_attribute_specifier gnu_attributes
    ;

gnu_attribute_specifier
    : '__attribute__' '(' '(' ')' ')'                    { GnuAttributeSpecifier }
    | '__attribute__' '(' '(' gnu_attribute_list ')' ')' { GnuAttributeSpecifier }
    ;

/* gcc defines `__arm_streaming` as `[[__extension__ arm::streaming]]`. */
attribute_specifier
    : '[[' '[' '__extension__' attribute ']' ']'                    { AttributeSpecifier }
    | '[[' '[' '__extension__' attribute ',' ']' ']'                { AttributeSpecifier }
    | '[[' '[' '__extension__' attribute ',' attribute_list ']' ']' { AttributeSpecifier }
    ;

gnu_attribute_list
    : gnu_attribute
    | ','
    | ',' gnu_attribute_list
    | gnu_attribute ','
    | gnu_attribute ',' gnu_attribute_list
    ;

gnu_attribute
    : word                             { Attribute }
    | word '(' ')'                     { Attribute }
    | word '(' attribute_arguments ')' { Attribute }
    ;

attribute_arguments
    : attribute_argument
    | attribute_arguments ',' attribute_argument
    ;

/* A version is clang's, as in `availability(macos, introduced=10.4.2)`. */
attribute_argument
    : type_or_value
    | unary_expression '=' 'version'
    ;

balanced_token
    : 'version'
    | '__builtin_va_arg' | '__builtin_bit_cast' | '__builtin_types_compatible_p'
    | '__builtin_offsetof' | '__builtin_classify_type' | '__builtin_has_attribute'
    ;

word
    : 'asm' | '__attribute__' | '__extension__' | '__label__' | '__auto_type' | '__int128'
    | 'floating-type' | 'fixed-point-type' | '_Sat' | 'extended-qualifier' | 'complex-part'
    ;

/* Statements */

statement
    : asm_statement
    | gnu_attribute_specifier statement { AttributedStatement }
    ;

labeled_statement
    : 'case' constant_expression '...' constant_expression ':' statement { CaseStatement }
    ;

labeled_declaration
    : 'case' constant_expression '...' constant_expression ':' label_target { CaseStatement }
    | gnu_attribute_specifier labeled_declaration                           { AttributedStatement }
    ;

final_label
    : 'case' constant_expression '...' constant_expression ':'             { CaseStatement }
    | 'case' constant_expression '...' constant_expression ':' final_label { CaseStatement }
    | 'identifier' ':' gnu_attributes                                      { LabeledStatement }
    | gnu_attribute_specifier final_label                                  { AttributedStatement }
    ;

block_item_list
    : local_label_declarations
    ;

local_label_declarations
    : local_label_declaration
    | local_label_declarations local_label_declaration
    ;

local_label_declaration
    : '__label__' labels ';' { LocalLabelDeclaration }
    ;

labels
    : 'identifier'
    | labels ',' 'identifier'
    ;

block_item
    : nested_function
    ;

label_target
    : nested_function
    ;

nested_function
    : function_definition
    | attribute_specifier nested_function     { widen }
    | gnu_attribute_specifier nested_function { widen }
    | '__extension__' nested_function         { widen }
    ;

jump_statement
    : 'goto' '*' expression ';' { ComputedGotoStatement }
    ;

asm_statement
    : asm_head '(' 'string-literal' ')' ';'              { AsmStatement }
    | asm_head '(' 'string-literal' asm_sections ')' ';' { AsmStatement }
    ;

asm_head
    : 'asm'
    | asm_head 'volatile'
    | asm_head 'inline'
    | asm_head 'goto'
    ;

/* Outputs, inputs, clobbers and labels. Each may be empty, and '::' is two colons. */
asm_sections
    : ':' | ':' asm_operands | ':' asm_after_outputs | ':' asm_operands asm_after_outputs
    | '::' | '::' asm_operands | '::' asm_after_inputs | '::' asm_operands asm_after_inputs
    ;

asm_after_outputs
    : ':' | ':' asm_operands | ':' asm_after_inputs | ':' asm_operands asm_after_inputs
    | '::' | '::' asm_clobbers | '::' asm_after_clobbers | '::' asm_clobbers asm_after_clobbers
    ;

asm_after_inputs
    : ':' | ':' asm_clobbers | ':' asm_after_clobbers | ':' asm_clobbers asm_after_clobbers
    | '::' labels
    ;

asm_after_clobbers
    : ':' labels
    ;

asm_operands
    : asm_operand
    | asm_operands ',' asm_operand
    ;

asm_operand
    : 'string-literal' '(' expression ')'                      { AsmOperand }
    | '[' 'identifier' ']' 'string-literal' '(' expression ')' { AsmOperand }
    ;

asm_clobbers
    : 'string-literal'
    | asm_clobbers ',' 'string-literal'
    ;

/* External definitions */

external_declaration
    : ';'                                          { EmptyDeclaration }
    | 'asm' '(' 'string-literal' ')' ';'           { AsmDefinition }
    | 'asm' '(' 'string-literal' asm_operand_sections ')' ';' { AsmDefinition }
    | gnu_attribute_specifier external_declaration { widen }
    | '__extension__' external_declaration         { widen }
    ;

/* At file scope there are only outputs and inputs. */
asm_operand_sections
    : ':' | ':' asm_operands | ':' ':' | ':' ':' asm_operands | ':' asm_operands ':' | ':' asm_operands ':' asm_operands
    | '::' | '::' asm_operands
    ;

function_definition
    : declaration_specifiers declarator gnu_attributes compound_statement { FunctionDefinition }
    ;

/* GNU's extensions to C++03. */
%%

/* Attributes. What stands in their parentheses is left as tokens, which the terminal `opaque` stands for. */

attribute
    : '__attribute__' '(' ')' { Attributes keyword }
    | '__attribute__' '(' opaque_tokens ')' { Attributes keyword }
    | 'calling-convention' { Attributes keyword }
    ;

opaque_tokens
    : 'opaque'
    | opaque_tokens 'opaque'
    ;

attributes
    : attribute
    | attributes attribute
    ;

type_specifier
    : attribute
    ;

class_key
    : class_key attribute
    ;

enum_specifier
    : 'enum' attributes enum_body { EnumSpecifier enum }
    | 'enum' attributes 'identifier' enum_body { EnumSpecifier enum }
    ;

enum_body
    : '{' '}'
    | '{' enumerator_list '}'
    | '{' enumerator_list ',' '}'
    ;

elaborated_type_specifier
    : 'enum' attributes 'identifier' { ElaboratedType elaborated }
    ;

enumerator_definition
    : enumerator attributes { Enumerator enumerator }
    | enumerator attributes '=' constant_expression { Enumerator enumerator }
    ;

direct_declarator
    : direct_declarator attribute { AttributedDeclarator }
    | direct_declarator asm_label { AttributedDeclarator }
    | '(' attributes declarator ')' { ParenthesizedDeclarator }
    ;

direct_abstract_declarator
    : direct_abstract_declarator attribute { AttributedDeclarator }
    | '(' attributes abstract_declarator ')' { ParenthesizedDeclarator }
    ;

asm_label
    : 'asm' '(' 'string-literal' ')' { AsmLabel }
    ;

ptr_operator
    : '&' cv_qualifier_seq { PointerOperator pointer_operator }
    | ptr_operator attribute
    | ptr_operator attribute cv_qualifier_seq
    ;

init_declarator_list
    : init_declarator_list ',' attributes init_declarator
    ;

member_declarator_list
    : member_declarator_list ',' attributes member_declarator
    ;

member_declarator
    : ':' constant_expression attributes { BitField bit_field }
    | 'identifier' ':' constant_expression attributes { BitField bit_field }
    | 'identifier' attributes ':' constant_expression { BitField bit_field }
    ;

using_directive
    : 'using' 'namespace' qualified_namespace_specifier attributes ';' { UsingDirective directive }
    ;

/* Specifiers */

storage_class_specifier
    : '__thread' { DeclSpecifier keyword }
    ;

cv_qualifier
    : '__restrict' { CvQualifier keyword }
    ;

simple_type_specifier
    : '__int128' { BuiltinType keyword }
    | 'typeof' '(' expression ')' { TypeofSpecifier typeof }
    | 'typeof' '(' type_id ')' { TypeofSpecifier typeof }
    | 'type-trait' '(' type_id_list ')' { TypeofSpecifier typeof }
    ;

type_specifier
    : complex
    ;

complex
    : '_Complex' { BuiltinType keyword }
    ;

/* Declarations */

declaration
    : '__extension__' declaration { ExtensionDeclaration }
    ;

member_declaration
    : '__extension__' member_declaration { ExtensionDeclaration }
    ;

declaration_statement
    : '__extension__' declaration_statement { ExtensionDeclaration }
    | '__label__' labels ';' { LocalLabelDeclaration }
    ;

explicit_instantiation
    : 'extern' 'template' declaration { ExplicitInstantiation }
    | 'inline' 'template' declaration { ExplicitInstantiation }
    | 'static' 'template' declaration { ExplicitInstantiation }
    ;

initializer_list
    : designation
    | initializer_list ',' designation
    ;

designation
    : designators '=' initializer_clause { Designation }
    | 'identifier' ':' initializer_clause { Designation }
    ;

designators
    : '.' 'identifier'
    | '[' constant_expression ']'
    | designators '.' 'identifier'
    | designators '[' constant_expression ']'
    ;

/* Assembler */

asm_definition
    : 'asm' asm_qualifiers '(' 'string-literal' ')' ';' { AsmDefinition }
    | 'asm' '(' 'string-literal' asm_sections ')' ';' { AsmDefinition }
    | 'asm' asm_qualifiers '(' 'string-literal' asm_sections ')' ';' { AsmDefinition }
    ;

asm_qualifiers
    : 'volatile' | 'inline' | 'goto'
    | asm_qualifiers 'volatile' | asm_qualifiers 'inline' | asm_qualifiers 'goto'
    ;

/* Outputs, inputs, clobbers and labels. Each may be empty, and '::' is two colons. */
asm_sections
    : asm_colon
    | asm_colon asm_items
    | asm_sections asm_colon
    | asm_sections asm_colon asm_items
    ;

asm_colon
    : ':' | '::'
    ;

asm_items
    : asm_item
    | asm_items ',' asm_item
    ;

asm_item
    : 'string-literal'
    | 'identifier'
    | 'string-literal' '(' expression ')' { AsmOperand }
    | '[' 'identifier' ']' 'string-literal' '(' expression ')' { AsmOperand }
    ;

/* Statements */

labels
    : 'identifier'
    | labels ',' 'identifier'
    ;

labeled_statement
    : 'case' constant_expression '...' constant_expression ':' statement { CaseStatement }
    ;

jump_statement
    : 'goto' '*' expression ';' { GotoStatement }
    ;

/* Expressions */

literal
    : '__null' { Constant }
    ;

primary_expression
    : '(' compound_statement ')' { StatementExpression operation }
    | 'value-trait' '(' type_id_list ')' { BuiltinExpression operation }
    | '__builtin_va_arg' '(' assignment_expression ',' type_id ')' { BuiltinExpression cast }
    | '__builtin_bit_cast' '(' type_id ',' assignment_expression ')' { BuiltinExpression cast }
    | '__builtin_offsetof' '(' type_id ',' member_designator ')' { BuiltinExpression operation }
    ;

member_designator
    : 'identifier'
    | member_designator '::' 'identifier'
    | member_designator '.' 'identifier'
    | member_designator '[' expression ']'
    ;

postfix_expression
    : '(' type_id ')' braces { CompoundLiteral cast }
    ;

braces
    : '{' '}' { BracedInitializer operation }
    | '{' initializer_list '}' { BracedInitializer operation }
    | '{' initializer_list ',' '}' { BracedInitializer operation }
    ;

unary_expression
    : '__alignof__' unary_expression { SizeofExpression operation }
    | '__alignof__' '(' type_id ')' { SizeofExpression operation }
    | '__extension__' cast_expression { UnaryExpression parentheses }
    | 'complex-part' cast_expression { UnaryExpression operation }
    | '&&' 'identifier' { LabelAddress operation }
    ;

conditional_expression
    : logical_or_expression '?' ':' assignment_expression { ConditionalExpression operation }
    ;

/* C++11 that libstdc++ has in C++03 mode too: packs in TR1, and braced lists after `return` and for a member. Only
   a token of a system header gets the terminal `pack` or `return-list`, and the rule `bodies` sees to the member. */

member_declarator
    : declarator '=' braces { InitDeclarator init_declarator }
    ;

type_parameter
    : 'class' 'pack' { TypeParameter type_parameter }
    | 'class' 'pack' 'identifier' { TypeParameter type_parameter }
    | 'typename' 'pack' { TypeParameter type_parameter }
    | 'typename' 'pack' 'identifier' { TypeParameter type_parameter }
    ;

template_parameter
    : decl_specifier_seq 'pack' { ParameterDeclaration expansion }
    ;

declarator_id
    : 'pack' id_expression { NameDeclarator declarator_id }
    ;

parameter_declaration_clause
    : parameter_declaration_list 'pack' { expansion }
    | parameter_declaration_list 'pack' '...' { expansion }
    ;

template_argument
    : template_argument 'pack' { expansion }
    ;

expression_list
    : assignment_expression 'pack' { operation }
    | expression_list ',' assignment_expression 'pack' { operation }
    ;

base_specifier
    : base_specifier 'pack' { expansion }
    ;

mem_initializer
    : mem_initializer 'pack'
    ;

unary_expression
    : 'sizeof' 'pack' '(' 'identifier' ')' { BuiltinExpression expansion }
    ;

jump_statement
    : 'return-list' braces ';' { ReturnStatement }
    ;

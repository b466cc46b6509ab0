/* The deterministic grammar, after "A Simple, Possibly Correct LR Parser for C11". It reads what
   c11.y and its overlays read, and builds the same tree.

   An identifier is two tokens: 'identifier', then 'TYPE' or 'VARIABLE', which is decided only when
   the first has been shifted and so every scope before it has been closed.

   In an action, a capitalized word is the tree node to build, a lower-case word is a method of
   src/c/lr/actions.rs, and @gnu, @c23 or @c2y marks syntax that --pedantic refuses. lr.conflicts lists
   the conflicts. The token 'error' is shifted only by recovery. */
%start translation_unit
%%

/* Names */

typedef_name
    : 'identifier' 'TYPE' { TypedefName refer }
    ;

declared_name
    : 'identifier' 'TYPE'     { IdentifierDeclarator name_declarator }
    | 'identifier' 'VARIABLE' { IdentifierDeclarator name_declarator }
    ;

/* A tag, a member, a label or an enumerator. */
name
    : 'identifier' 'TYPE'
    | 'identifier' 'VARIABLE'
    ;

/* Expressions */

primary_expression
    : 'identifier' 'VARIABLE'                                           { Identifier refer }
    | 'constant'                                                        { Constant }
    | 'predefined-constant'                                             { Constant }
    | 'string-literal'                                                  { StringLiteral }
    | '(' expression ')'                                                { ParenthesizedExpression }
    | '(' compound_statement ')'                                        { StatementExpression @gnu }
    | '_Generic' '(' assignment_expression ',' generic_associations ')' { GenericSelection }
    | '_Generic' '(' type_name ',' generic_associations ')'             { GenericSelection @gnu }
    | '__builtin_va_arg' '(' assignment_expression ',' type_name ')'    { BuiltinCall }
    | '__builtin_bit_cast' '(' type_name ',' assignment_expression ')'  { BuiltinCall }
    | '__builtin_types_compatible_p' '(' type_name ',' type_name ')'    { BuiltinCall }
    | '__builtin_offsetof' '(' type_name ',' member_path ')'            { BuiltinCall }
    | '__builtin_classify_type' '(' type_or_value ')'                   { BuiltinCall }
    | '__builtin_has_attribute' '(' type_or_value ',' gnu_attribute ')' { BuiltinCall }
    | '__builtin_available' '(' platforms ')'                           { BuiltinCall }
    | 'block-caret' block_rest                                          { BlockLiteral close_scope }
    | function_name_string                                              { StringLiteral }
    ;

platforms
    : platform
    | platforms ',' platform
    ;

platform
    : '*'
    | name 'constant'
    | name 'version'
    ;

block_rest
    : compound_statement
    | block_result compound_statement
    | block_parameters compound_statement
    | block_result block_parameters compound_statement
    | gnu_attribute_specifier block_rest
    ;

block_result
    : qualified_type                    { TypeName }
    | untyped_qualifiers                { TypeName }
    | qualified_type result_pointer     { TypeName }
    | untyped_qualifiers result_pointer { TypeName }
    ;

result_pointer
    : pointer { AbstractPointerDeclarator }
    ;

block_parameters
    : '(' ')'
    | '(' parameter_types ')'
    | block_parameters attribute_specifier
    | block_parameters gnu_attribute_specifier
    ;

function_name_string
    : 'string-literal' 'function-name'
    | 'function-name' 'string-literal'
    | 'function-name' 'function-name'
    | function_name_string 'string-literal'
    | function_name_string 'function-name'
    ;

type_or_value
    : type_name
    | assignment_expression
    ;

member_path
    : bare_member
    | member_path member_step
    ;

bare_member
    : name { MemberDesignator @gnu }
    ;

member_step
    : '.' name           { MemberDesignator }
    | '->' name          { MemberDesignator }
    | '[' expression ']' { ArrayDesignator }
    ;

generic_associations
    : generic_association
    | generic_associations ',' generic_association
    ;

generic_association
    : type_name ':' assignment_expression { GenericAssociation }
    | 'default' ':' assignment_expression { GenericAssociation }
    ;

postfix_expression
    : primary_expression
    | postfix_expression '[' expression ']'    { SubscriptExpression }
    | postfix_expression '(' ')'               { CallExpression }
    | postfix_expression '(' arguments ')'     { CallExpression }
    | postfix_expression '.' name              { MemberExpression }
    | postfix_expression '->' name             { MemberExpression }
    | postfix_expression '++'                  { PostfixExpression }
    | postfix_expression '--'                  { PostfixExpression }
    | '(' type_name ')' braces                 { CompoundLiteral }
    | '(' storage_classes type_name ')' braces { CompoundLiteral @c23 }
    ;

storage_classes
    : storage_class                 { @c23 }
    | storage_classes storage_class { @c23 }
    ;

arguments
    : assignment_expression
    | arguments ',' assignment_expression
    ;

unary_expression
    : postfix_expression
    | '++' unary_expression           { UnaryExpression }
    | '--' unary_expression           { UnaryExpression }
    | '&' cast_expression             { UnaryExpression }
    | '*' cast_expression             { UnaryExpression }
    | '+' cast_expression             { UnaryExpression }
    | '-' cast_expression             { UnaryExpression }
    | '~' cast_expression             { UnaryExpression }
    | '!' cast_expression             { UnaryExpression }
    | '__extension__' cast_expression { UnaryExpression }
    | 'complex-part' cast_expression  { UnaryExpression }
    | 'sizeof' unary_expression       { SizeofExpression }
    | 'sizeof' '(' type_name ')'      { SizeofExpression }
    | '_Alignof' unary_expression     { AlignofExpression }
    | '_Alignof' '(' type_name ')'    { AlignofExpression }
    | '_Countof' unary_expression     { CountofExpression @c2y }
    | '_Countof' '(' type_name ')'    { CountofExpression @c2y }
    | 'type-limit' '(' type_name ')'  { TypeLimitExpression @gnu }
    | static_assertion                { StaticAssertExpression check_assertion }
    | '&&' name                       { LabelAddress @gnu }
    ;

cast_expression
    : unary_expression
    | '(' type_name ')' cast_expression { CastExpression }
    ;

product
    : cast_expression
    | product '*' cast_expression { BinaryExpression }
    | product '/' cast_expression { BinaryExpression }
    | product '%' cast_expression { BinaryExpression }
    ;

sum
    : product
    | sum '+' product { BinaryExpression }
    | sum '-' product { BinaryExpression }
    ;

shift
    : sum
    | shift '<<' sum { BinaryExpression }
    | shift '>>' sum { BinaryExpression }
    ;

relation
    : shift
    | relation '<' shift  { BinaryExpression }
    | relation '>' shift  { BinaryExpression }
    | relation '<=' shift { BinaryExpression }
    | relation '>=' shift { BinaryExpression }
    ;

equality
    : relation
    | equality '==' relation { BinaryExpression }
    | equality '!=' relation { BinaryExpression }
    ;

bitwise_and : equality    | bitwise_and '&' equality      { BinaryExpression } ;
bitwise_xor : bitwise_and | bitwise_xor '^' bitwise_and   { BinaryExpression } ;
bitwise_xor : bitwise_xor 'block-caret' bitwise_and       { BinaryExpression } ;
bitwise_or  : bitwise_xor | bitwise_or '|' bitwise_xor    { BinaryExpression } ;
conjunction : bitwise_or  | conjunction '&&' bitwise_or   { BinaryExpression } ;
disjunction : conjunction | disjunction '||' conjunction  { BinaryExpression } ;

conditional_expression
    : disjunction
    | disjunction '?' expression ':' conditional_expression { ConditionalExpression }
    | disjunction '?' ':' conditional_expression            { ConditionalExpression @gnu }
    ;

assignment_expression
    : conditional_expression
    | unary_expression '=' assignment_expression                 { AssignmentExpression }
    | unary_expression compound_assignment assignment_expression { AssignmentExpression }
    ;

compound_assignment
    : '*=' | '/=' | '%=' | '+=' | '-=' | '<<=' | '>>=' | '&=' | '^=' | '|='
    ;

expression
    : assignment_expression
    | expression ',' assignment_expression { CommaExpression }
    ;

/* Specifiers. 6.7.2 §2 gives a list one of three shapes: no type specifier yet, one that stands
   alone, or some arithmetic ones. Only the first can take a typedef name. */

storage_class
    : 'typedef'       { StorageClassSpecifier }
    | 'extern'        { StorageClassSpecifier }
    | 'static'        { StorageClassSpecifier }
    | '_Thread_local' { StorageClassSpecifier }
    | 'auto'          { StorageClassSpecifier }
    | 'register'      { StorageClassSpecifier }
    | 'constexpr'     { StorageClassSpecifier }
    ;

type_qualifier
    : 'const'              { TypeQualifier }
    | 'restrict'           { TypeQualifier }
    | 'volatile'           { TypeQualifier }
    | 'extended-qualifier' { TypeQualifier }
    | '_Atomic'            { TypeQualifier atomic_qualifier }
    | '__ptrauth' '(' arguments ')' { TypeQualifier }
    ;

qualifier
    : type_qualifier
    | '_Alignas' '(' type_name ')'              { AlignmentSpecifier }
    | '_Alignas' '(' conditional_expression ')' { AlignmentSpecifier }
    ;

modifier
    : qualifier
    | storage_class
    | 'inline'    { FunctionSpecifier }
    | '_Noreturn' { FunctionSpecifier }
    ;

lone_type
    : 'void'                       { TypeSpecifier }
    | '_Bool'                      { TypeSpecifier }
    | 'decimal-type'               { TypeSpecifier }
    | '__auto_type'                { TypeSpecifier }
    | '_Atomic' '(' type_name ')'  { AtomicTypeSpecifier }
    | 'typeof' '(' expression ')'  { TypeofSpecifier }
    | 'typeof' '(' type_name ')'   { TypeofSpecifier }
    | struct_or_union_specifier
    | enum_specifier
    | typedef_name
    ;

arithmetic_type
    : 'char'                                   { TypeSpecifier }
    | 'short'                                  { TypeSpecifier }
    | 'int'                                    { TypeSpecifier }
    | 'long'                                   { TypeSpecifier }
    | 'float'                                  { TypeSpecifier }
    | 'double'                                 { TypeSpecifier }
    | 'signed'                                 { TypeSpecifier }
    | 'unsigned'                               { TypeSpecifier }
    | '_Complex'                               { TypeSpecifier }
    | '__int128'                               { TypeSpecifier }
    | 'floating-type'                          { TypeSpecifier }
    | 'fixed-point-type'                       { TypeSpecifier }
    | '_Sat'                                   { TypeSpecifier }
    | 'sized-integer'                          { TypeSpecifier }
    | '_BitInt' '(' conditional_expression ')' { BitIntSpecifier }
    ;

/* `_Float64` and its kin are typedef names that may stand beside `_Complex`. The parser turns one into
   'floating-name' in a list that has no other type specifier than that. */
complex_keyword
    : '_Complex' { TypeSpecifier }
    ;

floating_name
    : 'floating-name' { TypedefName refer }
    ;

specifier_attribute
    : gnu_attribute_specifier
    | microsoft_attribute
    ;

untyped_specifiers
    : modifier                                   { add_modifier }
    | untyped_specifiers modifier                { add_modifier }
    | untyped_specifiers specifier_attribute     { add_modifier }
    ;

lone_specifiers
    : lone_type                               { add_lone_type }
    | untyped_specifiers lone_type            { add_lone_type }
    | lone_specifiers modifier                { add_modifier }
    | lone_specifiers specifier_attribute
    | lone_specifiers complex_keyword { add_complex }
    ;

arithmetic_specifiers
    : arithmetic_type                               { add_arithmetic_type }
    | untyped_specifiers arithmetic_type            { add_arithmetic_type }
    | arithmetic_specifiers arithmetic_type         { add_arithmetic_type }
    | arithmetic_specifiers floating_name           { add_arithmetic_type }
    | arithmetic_specifiers modifier                { add_modifier }
    | arithmetic_specifiers specifier_attribute     { add_modifier }
    ;

/* An untyped list is not reduced to this, since the name after it may be a typedef name. */
specifiers
    : lone_specifiers
    | arithmetic_specifiers
    | lone_specifiers standard_attributes
    | arithmetic_specifiers standard_attributes { close_complex }
    | untyped_specifiers standard_attributes { close_untyped }
    ;

untyped_qualifiers
    : qualifier                                  { add_modifier }
    | untyped_qualifiers qualifier               { add_modifier }
    | untyped_qualifiers specifier_attribute     { add_modifier }
    ;

lone_qualifiers
    : lone_type                    { add_lone_type }
    | untyped_qualifiers lone_type { add_lone_type }
    | lone_qualifiers qualifier
    | lone_qualifiers specifier_attribute
    | lone_qualifiers complex_keyword { add_complex }
    ;

arithmetic_qualifiers
    : arithmetic_type                               { add_arithmetic_type }
    | untyped_qualifiers arithmetic_type            { add_arithmetic_type }
    | arithmetic_qualifiers arithmetic_type         { add_arithmetic_type }
    | arithmetic_qualifiers floating_name           { add_arithmetic_type }
    | arithmetic_qualifiers qualifier               { add_modifier }
    | arithmetic_qualifiers specifier_attribute     { add_modifier }
    ;

qualified_type
    : lone_qualifiers
    | arithmetic_qualifiers
    | lone_qualifiers standard_attributes
    | arithmetic_qualifiers standard_attributes { close_complex }
    | untyped_qualifiers standard_attributes { close_untyped }
    ;

/* Structures, unions and enumerations */

struct_head
    : 'struct'
    | 'union'
    | struct_head attribute_specifier
    | struct_head specifier_attribute
    ;

struct_or_union_specifier
    : struct_head name              { StructOrUnionSpecifier }
    | struct_head member_block      { StructOrUnionSpecifier }
    | struct_head name member_block { StructOrUnionSpecifier }
    ;

member_block
    : '{' '}'
    | '{' members '}'
    | '{' unterminated_member '}'
    | '{' members unterminated_member '}'
    ;

members
    : member
    | members member
    ;

member
    : qualified_type ';'                        { StructDeclaration }
    | untyped_qualifiers ';'                    { StructDeclaration }
    | qualified_type struct_declarators ';'     { StructDeclaration }
    | untyped_qualifiers struct_declarators ';' { StructDeclaration }
    | static_assert_declaration
    | ';'                                       { EmptyDeclaration }
    | attribute_specifier member                { widen }
    | gnu_attribute_specifier member            { widen }
    | microsoft_attribute member                { widen }
    | '__extension__' member                    { widen }
    | 'error'
    ;

unterminated_member
    : qualified_type                        { StructDeclaration }
    | untyped_qualifiers                    { StructDeclaration }
    | qualified_type struct_declarators     { StructDeclaration }
    | untyped_qualifiers struct_declarators { StructDeclaration }
    ;

struct_declarators
    : struct_declarator
    | struct_declarators ',' struct_declarator
    | struct_declarators ',' gnu_attributes struct_declarator
    ;

struct_declarator
    : declarator                          { StructDeclarator }
    | declarator gnu_attributes           { StructDeclarator }
    | bit_field                           { StructDeclarator }
    | bit_field gnu_attributes            { StructDeclarator }
    ;

bit_field
    : ':' conditional_expression
    | declarator ':' conditional_expression
    ;

enum_head
    : 'enum'
    | enum_head attribute_specifier
    | enum_head specifier_attribute
    ;

/* The parser turns a ':' that a type follows into 'base-colon'. Any other is a bit-field's or a
   generic association's. */
tagged_enum
    : enum_head name
    ;

enum_specifier
    : tagged_enum                              { EnumSpecifier }
    | tagged_enum enumerator_block             { EnumSpecifier }
    | tagged_enum tagged_base enumerator_block { EnumSpecifier }
    | enum_head enumerator_block               { EnumSpecifier }
    | enum_head untagged_base enumerator_block { EnumSpecifier }
    ;

opaque_enum
    : tagged_enum tagged_base { EnumSpecifier }
    ;

tagged_base
    : 'base-colon' qualified_type     { EnumTypeSpecifier @c23 }
    | 'base-colon' untyped_qualifiers { EnumTypeSpecifier @c23 }
    ;

untagged_base
    : ':' qualified_type     { EnumTypeSpecifier @c23 }
    | ':' untyped_qualifiers { EnumTypeSpecifier @c23 }
    ;

enumerator_block
    : '{' enumerators '}'
    | '{' enumerators ',' '}'
    ;

enumerators
    : enumerator
    | enumerators ',' enumerator
    ;

enumerator
    : enumerator_head                            { Enumerator declare_enumerator }
    | enumerator_head '=' conditional_expression { Enumerator declare_enumerator }
    ;

enumerator_head
    : name
    | enumerator_head attribute_specifier
    | enumerator_head specifier_attribute
    ;

/* Declarators */

declarator
    : direct_declarator
    | pointer direct_declarator { PointerDeclarator derive_last }
    ;

direct_declarator
    : declared_name
    | '(' declarator ')'                         { ParenthesizedDeclarator take_second }
    | '(' attributed_declarator ')'              { ParenthesizedDeclarator take_second }
    | direct_declarator brackets                 { ArrayDeclarator derive_first }
    | direct_declarator '(' ')'                  { FunctionDeclarator close_prototype }
    | direct_declarator '(' gnu_attributes ')'   { FunctionDeclarator close_prototype }
    | direct_declarator '(' parameter_types ')'  { FunctionDeclarator close_prototype }
    | direct_declarator '(' identifier_list ')'  { FunctionDeclarator close_identifier_list }
    | direct_declarator attribute_specifier      { AttributedDeclarator }
    ;

/* Recursive to the right, since after `(` the attributes may be a parameter's instead. */
attributed_declarator
    : gnu_attribute_specifier declarator            { take_second }
    | gnu_attribute_specifier attributed_declarator { take_second }
    ;

brackets
    : '[' ']'
    | '[' '*' ']'
    | '[' assignment_expression ']'
    | '[' 'static' assignment_expression ']'
    | '[' 'static' type_qualifiers assignment_expression ']'
    | '[' type_qualifiers ']'
    | '[' type_qualifiers '*' ']'
    | '[' type_qualifiers assignment_expression ']'
    | '[' type_qualifiers 'static' assignment_expression ']'
    ;

pointer
    : star                         { Pointer }
    | star type_qualifiers         { Pointer }
    | star pointer                 { Pointer }
    | star type_qualifiers pointer { Pointer }
    ;

star
    : '*'
    | 'block-caret'
    | star attribute_specifier
    ;

type_qualifiers
    : type_qualifier
    | gnu_attribute_specifier
    | type_qualifiers type_qualifier
    | type_qualifiers gnu_attribute_specifier
    ;

parameter_types
    : parameters
    | parameters ',' '...'
    | '...'                          { @c23 }
    | parameters ';' parameter_types { @gnu }
    ;

parameters
    : parameter
    | parameters ',' parameter
    ;

parameter
    : specifiers                              { ParameterDeclaration }
    | untyped_specifiers                      { ParameterDeclaration }
    | specifiers parameter_declarator         { ParameterDeclaration }
    | untyped_specifiers parameter_declarator { ParameterDeclaration }
    | attribute_specifier parameter           { widen }
    | gnu_attribute_specifier parameter       { widen }
    | microsoft_attribute parameter           { widen }
    ;

parameter_declarator
    : declared_parameter
    | declared_parameter gnu_attributes
    | abstract_declarator
    | closed_abstract_declarator gnu_attributes
    ;

declared_parameter
    : declarator { declare }
    ;

identifier_list
    : listed_name
    | identifier_list ',' listed_name
    ;

listed_name
    : 'identifier' 'VARIABLE' { declare_listed_name }
    ;

type_name
    : qualified_type                         { TypeName }
    | untyped_qualifiers                     { TypeName }
    | qualified_type abstract_declarator     { TypeName }
    | untyped_qualifiers abstract_declarator { TypeName }
    | gnu_attribute_specifier type_name      { widen }
    ;

abstract_declarator
    : pointer { AbstractPointerDeclarator }
    | closed_abstract_declarator
    ;

closed_abstract_declarator
    : direct_abstract_declarator
    | pointer direct_abstract_declarator { AbstractPointerDeclarator }
    ;

direct_abstract_declarator
    : '(' abstract_declarator ')'                    { AbstractParenthesizedDeclarator }
    | '(' attributed_abstract_declarator ')'         { AbstractParenthesizedDeclarator }
    | brackets                                       { AbstractArrayDeclarator }
    | direct_abstract_declarator brackets            { AbstractArrayDeclarator }
    | abstract_parameters                            { AbstractFunctionDeclarator }
    | direct_abstract_declarator abstract_parameters { AbstractFunctionDeclarator }
    | direct_abstract_declarator attribute_specifier { AbstractAttributedDeclarator }
    ;

attributed_abstract_declarator
    : gnu_attribute_specifier abstract_declarator
    | gnu_attribute_specifier attributed_abstract_declarator
    ;

abstract_parameters
    : '(' ')'
    | '(' gnu_attributes ')'  { close_scope }
    | '(' parameter_types ')' { close_scope }
    ;

/* Declarations */

declaration
    : specifiers ';'                          { Declaration }
    | untyped_specifiers ';'                  { Declaration }
    | specifiers init_declarators ';'         { Declaration }
    | untyped_specifiers init_declarators ';' { Declaration }
    | opaque_enum ';'                         { Declaration }
    | static_assert_declaration
    ;

prefixed_declaration
    : declaration
    | attribute_specifier prefixed_declaration     { widen }
    | gnu_attribute_specifier prefixed_declaration { widen }
    | microsoft_attribute prefixed_declaration     { widen }
    | '__extension__' prefixed_declaration         { widen }
    ;

init_declarators
    : init_declarator
    | init_declarators separator init_declarator
    ;

/* It carries the specifiers, so that every declarator finds them in the cell below its own. */
separator
    : ',' { inherit_specifiers }
    | separator gnu_attribute_specifier
    ;

init_declarator
    : declared                                   { InitDeclarator }
    | declared '=' initializer                   { InitDeclarator }
    | declared declarator_suffix                 { InitDeclarator }
    | declared declarator_suffix '=' initializer { InitDeclarator }
    ;

declared
    : declarator { declare }
    ;

declarator_suffix
    : asm_label
    | gnu_attributes
    | asm_label gnu_attributes
    ;

asm_label
    : 'asm' '(' 'string-literal' ')' { AsmLabel }
    ;

initializer
    : assignment_expression
    | braces { BracedInitializer }
    ;

braces
    : '{' '}'
    | '{' initializers '}'
    | '{' initializers ',' '}'
    ;

initializers
    : initializer
    | designation initializer
    | initializers ',' initializer
    | initializers ',' designation initializer
    ;

designation
    : designators '='  { Designation }
    | bare_member ':'  { Designation @gnu }
    | array_designator { Designation }
    ;

designators
    : designator
    | designators designator
    ;

designator
    : array_designator
    | '.' name { MemberDesignator }
    ;

array_designator
    : '[' conditional_expression ']'                              { ArrayDesignator }
    | '[' conditional_expression '...' conditional_expression ']' { ArrayDesignator @gnu }
    ;

static_assert_declaration
    : static_assertion ';' { StaticAssertDeclaration }
    ;

static_assertion
    : '_Static_assert' '(' conditional_expression ',' 'string-literal' ')'
    | '_Static_assert' '(' conditional_expression ')' { @c23 }
    ;

/* Attributes */

standard_attributes
    : attribute_specifier
    | standard_attributes attribute_specifier
    ;

attribute_specifier
    : '[[' '[' attribute_slots ']' ']' { AttributeSpecifier end_attribute @c23 }
    | attribute_keyword                { AttributeSpecifier end_attribute }
    | '[[' '[' '__extension__' attribute ']' ']'                     { AttributeSpecifier end_attribute @c23 }
    | '[[' '[' '__extension__' attribute ',' attribute_slots ']' ']' { AttributeSpecifier end_attribute @c23 }
    ;

attribute_keyword
    : 'attribute-keyword'              { Attribute }
    | 'attribute-operator' parentheses { Attribute }
    ;

attribute_slots
    : attribute_slot
    | attribute_slots ',' attribute_slot
    ;

attribute_slot
    : /* empty */
    | attribute
    ;

attribute
    : attribute_token             { Attribute }
    | attribute_token parentheses { Attribute }
    ;

attribute_token
    : word
    | word '::' word
    ;

parentheses
    : '(' balanced_tokens ')'
    ;

balanced_tokens
    : /* empty */
    | balanced_tokens balanced_token
    ;

balanced_token
    : parentheses
    | '[' balanced_tokens ']' | '[[' balanced_tokens ']' | '{' balanced_tokens '}'
    | word | 'constant' | 'string-literal' | 'version'
    | '.' | '->' | '++' | '--' | '&' | '*' | '+' | '-' | '~' | '!' | '/' | '%' | '<<' | '>>' | '<' | '>'
    | '<=' | '>=' | '==' | '!=' | '^' | '|' | '&&' | '||' | '?' | ':' | '::' | ';' | '...' | ','
    | '=' | '*=' | '/=' | '%=' | '+=' | '-=' | '<<=' | '>>=' | '&=' | '^=' | '|='
    | '__builtin_va_arg' | '__builtin_bit_cast' | '__builtin_types_compatible_p'
    | '__builtin_offsetof' | '__builtin_classify_type' | '__builtin_has_attribute'
    | 'block-caret' | 'opaque' | 'attribute-keyword' | 'attribute-operator' | '__builtin_available' | '__ptrauth'
    | '__except' | 'function-name' | 'annotation'
    ;

word
    : name
    | 'auto' | 'break' | 'case' | 'char' | 'const' | 'continue' | 'default' | 'do' | 'double' | 'else'
    | 'enum' | 'extern' | 'float' | 'for' | 'goto' | 'if' | 'inline' | 'int' | 'long' | 'register'
    | 'restrict' | 'return' | 'short' | 'signed' | 'sizeof' | 'static' | 'struct' | 'switch'
    | 'typedef' | 'union' | 'unsigned' | 'void' | 'volatile' | 'while' | '_Alignas' | '_Alignof'
    | '_Atomic' | '_Bool' | '_Complex' | '_Generic' | '_Imaginary' | '_Noreturn' | '_Static_assert'
    | '_Thread_local' | '_BitInt' | 'constexpr' | 'typeof' | 'decimal-type' | 'predefined-constant'
    | 'asm' | '__attribute__' | '__extension__' | '__label__' | '__auto_type' | '__int128'
    | 'floating-type' | 'fixed-point-type' | '_Sat' | 'extended-qualifier' | 'complex-part'
    | '_Countof' | 'type-limit' | '_Defer'
    | 'sized-integer' | '__declspec' | 'calling-convention' | '__try' | '__finally' | '__leave' | 'if-exists'
    ;

gnu_attributes
    : gnu_attribute_specifier
    | gnu_attribute_specifier gnu_attributes
    ;

gnu_attribute_specifier
    : '__attribute__' '(' '(' gnu_attribute_slots ')' ')' { GnuAttributeSpecifier end_attribute }
    | 'calling-convention'                                { MicrosoftAttributeSpecifier end_attribute }
    ;

microsoft_attribute
    : '__declspec' parentheses   { MicrosoftAttributeSpecifier end_attribute }
    | 'annotation' opaque_tokens { MicrosoftAttributeSpecifier end_attribute }
    ;

opaque_tokens
    : 'opaque'
    | opaque_tokens 'opaque'
    ;

gnu_attribute_slots
    : /* empty */
    | gnu_attribute
    | gnu_attribute_slots ','
    | gnu_attribute_slots ',' gnu_attribute
    ;

gnu_attribute
    : word                             { Attribute }
    | word '(' ')'                     { Attribute }
    | word '(' attribute_arguments ')' { Attribute }
    | word '(' opaque_tokens ')'       { Attribute }
    ;

attribute_arguments
    : attribute_argument
    | attribute_arguments ',' attribute_argument
    ;

attribute_argument
    : type_or_value
    | unary_expression '=' 'version'
    ;

/* Statements */

statement
    : compound_statement
    | ';'                                                         { NullStatement }
    | expression ';'                                              { ExpressionStatement }
    | name ':' statement                                          { LabeledStatement }
    | case_label statement                                        { CaseStatement }
    | 'default' ':' statement                                     { DefaultStatement }
    | 'if' '(' expression ')' substatement                        { IfStatement close_statement }
    | 'if' '(' expression ')' substatement 'else' substatement    { IfStatement close_statement }
    | 'switch' '(' expression ')' substatement                    { SwitchStatement close_statement }
    | 'if' '(' header ')' substatement                            { IfStatement close_scope }
    | 'if' '(' header ')' substatement 'else' substatement        { IfStatement close_scope }
    | 'switch' '(' header ')' substatement                        { SwitchStatement close_scope }
    | 'while' '(' expression ')' substatement                     { WhileStatement close_statement }
    | 'do' substatement 'while' '(' expression ')' ';'            { DoStatement close_statement }
    | 'for' '(' clause ';' clause ';' clause ')' substatement     { ForStatement close_statement }
    | 'for' '(' prefixed_declaration clause ';' clause ')' substatement { ForStatement close_scope }
    | 'goto' name ';'                                             { GotoStatement }
    | 'goto' '*' expression ';'                                   { ComputedGotoStatement @gnu }
    | 'continue' ';'                                              { ContinueStatement }
    | 'break' ';'                                                 { BreakStatement }
    | 'continue' name ';'                                         { ContinueStatement @c2y }
    | 'break' name ';'                                            { BreakStatement @c2y }
    | '_Defer' statement                                          { DeferStatement close_scope }
    | '__try' compound_statement handler                          { TryStatement }
    | '__leave' ';'                                               { LeaveStatement }
    | 'asm' opaque_tokens                                         { AssemblyBlock }
    | 'return' ';'                                                { ReturnStatement }
    | 'return' expression ';'                                     { ReturnStatement }
    | asm_head '(' 'string-literal' asm_outputs ')' ';'           { AsmStatement }
    | attribute_specifier statement                               { AttributedStatement }
    | gnu_attribute_specifier statement                           { AttributedStatement }
    ;

substatement
    : statement { close_statement }
    ;

/* What stands in the parentheses of `if` or `switch`, if it declares something. */
header
    : prefixed_declaration expression { @c2y }
    | simple_declaration              { DeclarationCondition @c2y }
    ;

simple_declaration
    : specifiers simple_declarator               { Declaration }
    | untyped_specifiers simple_declarator       { Declaration }
    | attribute_specifier simple_declaration     { widen }
    | gnu_attribute_specifier simple_declaration { widen }
    ;

simple_declarator
    : declared '=' initializer                   { InitDeclarator }
    | declared declarator_suffix '=' initializer { InitDeclarator }
    ;

handler
    : '__except' '(' expression ')' compound_statement
    | '__finally' compound_statement
    ;

if_exists
    : 'if-exists' '(' name ')' '{' '}'               { IfExistsGroup }
    | 'if-exists' '(' name ')' '{' block_items '}'   { IfExistsGroup }
    | 'if-exists' '(' name ')' '{' opaque_tokens '}' { IfExistsGroup }
    ;

clause
    : /* empty */
    | expression
    ;

case_label
    : 'case' conditional_expression ':'
    | 'case' conditional_expression '...' conditional_expression ':' { @gnu }
    ;

compound_statement
    : '{' '}'                         { CompoundStatement }
    | '{' block_items '}'             { CompoundStatement close_scope }
    | '{' final_label '}'             { CompoundStatement close_scope }
    | '{' block_items final_label '}' { CompoundStatement close_scope }
    ;

block_items
    : block_item
    | local_labels
    | block_items block_item
    ;

block_item
    : statement
    | local_declaration
    | labeled_declaration
    | if_exists
    | 'error'
    ;

local_declaration
    : declaration
    | function_definition
    | attribute_specifier local_declaration     { widen }
    | gnu_attribute_specifier local_declaration { widen }
    | microsoft_attribute local_declaration     { widen }
    | '__extension__' local_declaration         { widen }
    ;

labeled_declaration
    : name ':' label_target                       { LabeledStatement }
    | case_label label_target                     { CaseStatement }
    | 'default' ':' label_target                  { DefaultStatement }
    | attribute_specifier labeled_declaration     { AttributedStatement }
    | gnu_attribute_specifier labeled_declaration { AttributedStatement }
    ;

label_target
    : local_declaration
    | labeled_declaration
    ;

final_label
    : name ':'                            { LabeledStatement }
    | name ':' gnu_attributes             { LabeledStatement }
    | name ':' final_label                { LabeledStatement }
    | case_label                          { CaseStatement }
    | case_label final_label              { CaseStatement }
    | 'default' ':'                       { DefaultStatement }
    | 'default' ':' final_label           { DefaultStatement }
    | attribute_specifier final_label     { AttributedStatement }
    | gnu_attribute_specifier final_label { AttributedStatement }
    ;

local_labels
    : local_label_declaration
    | local_labels local_label_declaration
    ;

local_label_declaration
    : '__label__' labels ';' { LocalLabelDeclaration @gnu }
    ;

labels
    : name
    | labels ',' name
    ;

asm_head
    : 'asm'
    | asm_head 'volatile'
    | asm_head 'inline'
    | asm_head 'goto'
    ;

asm_outputs
    : /* empty */
    | ':' asm_operands asm_inputs
    | '::' asm_operands asm_clobbers
    ;

asm_inputs
    : /* empty */
    | ':' asm_operands asm_clobbers
    | '::' asm_strings asm_labels
    ;

asm_clobbers
    : /* empty */
    | ':' asm_strings asm_labels
    | '::' labels
    ;

asm_labels
    : /* empty */
    | ':' labels
    ;

asm_operand_sections
    : /* empty */
    | ':' asm_operands
    | ':' asm_operands ':' asm_operands
    | '::' asm_operands
    ;

asm_operands
    : /* empty */
    | asm_operand_list
    ;

asm_operand_list
    : asm_operand
    | asm_operand_list ',' asm_operand
    ;

asm_operand
    : 'string-literal' '(' expression ')'              { AsmOperand }
    | '[' name ']' 'string-literal' '(' expression ')' { AsmOperand }
    ;

asm_strings
    : /* empty */
    | asm_string_list
    ;

asm_string_list
    : 'string-literal'
    | asm_string_list ',' 'string-literal'
    ;

/* External definitions */

translation_unit
    : external_declaration                  { end_external_declaration }
    | translation_unit external_declaration { end_external_declaration }
    ;

external_declaration
    : declaration
    | function_definition
    | ';'                                          { EmptyDeclaration }
    | 'asm' '(' 'string-literal' asm_operand_sections ')' ';' { AsmDefinition }
    | if_exists
    | microsoft_attribute external_declaration     { widen }
    | attribute_specifier external_declaration     { widen }
    | gnu_attribute_specifier external_declaration { widen }
    | '__extension__' external_declaration         { widen }
    | 'error'
    | 'error' compound_statement
    ;

function_definition
    : specifiers function         { FunctionDefinition }
    | untyped_specifiers function { FunctionDefinition }
    | specifiers attributed_function         { FunctionDefinition }
    | untyped_specifiers attributed_function { FunctionDefinition }
    ;

function
    : function_head compound_statement                        { close_function }
    | function_head parameter_declarations compound_statement { close_function }
    ;

function_head
    : declared { open_function }
    ;

attributed_function
    : attributed_function_head compound_statement { close_function }
    ;

attributed_function_head
    : declared gnu_attributes { open_function }
    ;

parameter_declarations
    : declaration
    | parameter_declarations prefixed_declaration
    ;

/* What clang reads beyond GNU C, for Apple's systems and Arm's machines.

   In a dialect with blocks every `^` is a 'block-caret', so no other dialect pays for them. That token and
   'opaque' are given by `src/syntax/unit/contextual.rs`. */
%%

exclusive_OR_expression
    : exclusive_OR_expression 'block-caret' AND_expression { BinaryExpression }
    ;

pointer
    : 'block-caret'                                                          { Pointer }
    | 'block-caret' type_qualifier_list                                      { Pointer }
    | 'block-caret' pointer                                                  { Pointer }
    | 'block-caret' type_qualifier_list pointer                              { Pointer }
    | 'block-caret' attribute_specifier_sequence                             { Pointer }
    | 'block-caret' attribute_specifier_sequence type_qualifier_list         { Pointer }
    | 'block-caret' attribute_specifier_sequence pointer                     { Pointer }
    | 'block-caret' attribute_specifier_sequence type_qualifier_list pointer { Pointer }
    ;

primary_expression
    : 'block-caret' block_rest                { BlockLiteral }
    | '__builtin_available' '(' platforms ')' { BuiltinCall }
    ;

block_rest
    : compound_statement
    | block_result compound_statement
    | block_parameters compound_statement
    | block_result block_parameters compound_statement
    | gnu_attribute_specifier block_rest
    ;

block_result
    : specifier_qualifier_list                { TypeName }
    | specifier_qualifier_list result_pointer { TypeName }
    ;

result_pointer
    : pointer { AbstractPointerDeclarator }
    ;

block_parameters
    : '(' ')'
    | '(' parameter_type_list ')'
    | block_parameters attribute_specifier
    | block_parameters gnu_attribute_specifier
    ;

/* `macOS 12.3, iOS 15, *` */
platforms
    : platform
    | platforms ',' platform
    ;

platform
    : '*'
    | 'identifier' 'constant'
    | 'identifier' 'version'
    ;

gnu_attribute
    : word '(' opaque_tokens ')' { Attribute }
    ;

opaque_tokens
    : 'opaque'
    | opaque_tokens 'opaque'
    ;

/* `__arm_streaming` and `__arm_in("za")` */
attribute_specifier
    : attribute_keyword { AttributeSpecifier }
    ;

attribute_keyword
    : 'attribute-keyword'                            { Attribute }
    | 'attribute-operator' attribute_argument_clause { Attribute }
    ;

type_qualifier
    : '__ptrauth' '(' argument_expression_list ')' { TypeQualifier }
    ;

balanced_token
    : 'block-caret' | 'opaque' | 'attribute-keyword' | 'attribute-operator' | '__builtin_available' | '__ptrauth'
    ;

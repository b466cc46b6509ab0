/* What the draft C2y adds to the syntax, and the technical specification for `_Defer`. Every standard reads it.
   Ranges of cases and `_Generic` on a type were GNU's first, and are in gnu.y. */
%%

unary_expression
    : '_Countof' unary_expression                                       { CountofExpression }
    | '_Countof' '(' type_name ')'                                      { CountofExpression }
    | 'type-limit' '(' type_name ')'                                    { TypeLimitExpression }
    | '_Static_assert' '(' constant_expression ')'                      { StaticAssertExpression }
    | '_Static_assert' '(' constant_expression ',' 'string-literal' ')' { StaticAssertExpression }
    ;

selection_statement
    : 'if' '(' selection_header ')' statement                  { IfStatement }
    | 'if' '(' selection_header ')' statement 'else' statement { IfStatement }
    | 'switch' '(' selection_header ')' statement              { SwitchStatement }
    ;

selection_header
    : declaration expression
    | prefixed_declaration expression
    | simple_declaration { DeclarationCondition }
    ;

simple_declaration
    : declaration_specifiers simple_declarator   { Declaration }
    | attribute_specifier simple_declaration     { widen }
    | gnu_attribute_specifier simple_declaration { widen }
    ;

simple_declarator
    : declarator '=' initializer                   { InitDeclarator }
    | declarator declarator_suffix '=' initializer { InitDeclarator }
    ;

jump_statement
    : 'continue' 'identifier' ';' { ContinueStatement }
    | 'break' 'identifier' ';'    { BreakStatement }
    ;

statement
    : '_Defer' statement { DeferStatement }
    ;

word
    : '_Countof' | 'type-limit' | '_Defer'
    ;

/* Microsoft's syntax, as clang reads it. But for the calling conventions, its tokens exist only under
   --ms-extensions, and `src/syntax/unit/contextual.rs` gives those that depend on their neighbours. */
%%

type_specifier
    : 'sized-integer' { TypeSpecifier }
    ;

/* A calling convention stands wherever a GNU attribute can. */
gnu_attribute_specifier
    : 'calling-convention' { MicrosoftAttributeSpecifier }
    ;

/* These stand only before or among specifiers, and after `struct` and its kin. */
microsoft_attribute
    : '__declspec' attribute_argument_clause { MicrosoftAttributeSpecifier }
    | 'annotation' opaque_tokens             { MicrosoftAttributeSpecifier }
    ;

specifier_attributes
    : microsoft_attribute
    | microsoft_attribute specifier_attributes
    ;

attributes
    : microsoft_attribute
    | attributes microsoft_attribute
    ;

prefixed_declaration
    : microsoft_attribute declaration          { widen }
    | microsoft_attribute prefixed_declaration { widen }
    ;

struct_declaration
    : microsoft_attribute struct_declaration { widen }
    ;

parameter_declaration
    : microsoft_attribute parameter_declaration { widen }
    ;

nested_function
    : microsoft_attribute nested_function { widen }
    ;

external_declaration
    : microsoft_attribute external_declaration { widen }
    | if_exists
    ;

/* `"in " __FUNCTION__` */
primary_expression
    : function_name_string { StringLiteral }
    ;

function_name_string
    : 'string-literal' 'function-name'
    | 'function-name' 'string-literal'
    | 'function-name' 'function-name'
    | function_name_string 'string-literal'
    | function_name_string 'function-name'
    ;

statement
    : 'asm' opaque_tokens                { AssemblyBlock }
    | '__try' compound_statement handler { TryStatement }
    | '__leave' ';'                      { LeaveStatement }
    ;

handler
    : '__except' '(' expression ')' compound_statement
    | '__finally' compound_statement
    ;

block_item
    : if_exists
    ;

/* Its braces are no block. */
if_exists
    : 'if-exists' '(' 'identifier' ')' '{' '}'                 { IfExistsGroup }
    | 'if-exists' '(' 'identifier' ')' '{' block_item_list '}' { IfExistsGroup }
    | 'if-exists' '(' 'identifier' ')' '{' opaque_tokens '}'   { IfExistsGroup }
    ;

word
    : 'sized-integer' | '__declspec' | 'calling-convention' | '__try' | '__finally' | '__leave' | 'if-exists'
    ;

balanced_token
    : '__except' | 'function-name' | 'annotation'
    ;

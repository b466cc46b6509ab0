/* A whole `namespace std { }` is one declaration, and its forest would be as large as a library. So the tables
   read a text as a row of pieces, which are filtered one by one: a declaration, the head of a namespace or of a
   linkage specification up to its `{`, or a `}`. The filtering pass matches the braces, and builds the nodes that
   Annex A would. The start symbol of the tables is `declaration_seq`. */
%%

declaration_seq
    : '}' { pieces }
    | declaration_seq '}' { pieces }
    ;

namespace_definition
    : 'namespace' namespace_head '{' { NamespaceDefinition namespace }
    | 'namespace' '{' { NamespaceDefinition namespace }
    | 'inline' 'namespace' namespace_head '{' { NamespaceDefinition namespace }
    | 'inline' 'namespace' '{' { NamespaceDefinition namespace }
    ;

namespace_head
    : attributes
    | 'identifier' { name }
    | 'identifier' attributes { name }
    | attributes 'identifier' { name }
    ;

linkage_specification
    : 'extern' 'string-literal' '{' { LinkageSpecification }
    ;

/* After an error, the tokens of the statement or the declaration around it become these two terminals, and the
   piece is parsed again. */

skipped
    : 'error'
    | skipped 'skipped'
    ;

declaration
    : skipped { Error }
    ;

member_declaration
    : skipped { Error }
    ;

statement
    : skipped { Error }
    ;

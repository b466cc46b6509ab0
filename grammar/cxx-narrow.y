/* The productions that the table of `glr` has in place of those that cxx.omissions lists for it. They derive less
   than those: only readings that the filtering pass would remove are missing. A rule `x__y` is a part of the rule
   `x`, and the pass takes it for that. */
%%

/* Rule `one-type`: a name, a class or an enumeration stands beside no other type specifier. */

decl_specifier_seq
    : decl_specifier_seq__untyped
    | decl_specifier_seq__typed
    ;

decl_specifier_seq__untyped
    : decl_specifier__untyped
    | decl_specifier_seq__untyped decl_specifier__untyped { specifiers }
    ;

decl_specifier_seq__typed
    : decl_specifier__typed
    | decl_specifier_seq__untyped decl_specifier__typed { specifiers }
    | decl_specifier_seq__typed decl_specifier__untyped { specifiers }
    | decl_specifier_seq__typed decl_specifier__keyword { specifiers }
    ;

decl_specifier__untyped
    : storage_class_specifier | function_specifier | cv_qualifier | attribute | complex
    | 'friend' { DeclSpecifier keyword }
    | 'typedef' { DeclSpecifier keyword }
    ;

decl_specifier__typed
    : simple_type_specifier | class_specifier | enum_specifier | elaborated_type_specifier
    ;

decl_specifier__keyword
    : 'char' { BuiltinType keyword } | 'wchar_t' { BuiltinType keyword } | 'bool' { BuiltinType keyword }
    | 'short' { BuiltinType keyword } | 'int' { BuiltinType keyword } | 'long' { BuiltinType keyword }
    | 'signed' { BuiltinType keyword } | 'unsigned' { BuiltinType keyword } | 'float' { BuiltinType keyword }
    | 'double' { BuiltinType keyword } | 'void' { BuiltinType keyword } | '__int128' { BuiltinType keyword }
    ;

/* Rule `one-type`: a declaration in a block has specifiers, so `x = 1;` is none. */

declaration_statement
    : simple_declaration__specified
    | asm_definition | namespace_alias_definition | using_declaration | using_directive
    ;

for_init_statement
    : simple_declaration__specified
    ;

simple_declaration__specified
    : decl_specifier_seq ';' { Declaration declaration }
    | decl_specifier_seq init_declarator_list ';' { Declaration declaration }
    ;

/* Rule `angles`: a bare `>` ends the arguments or the parameters of a template. */

template_argument
    : assignment_expression__angled { argument }
    ;

template_parameter
    : parameter_declaration__angled { value_parameter }
    ;

parameter_declaration__angled
    : decl_specifier_seq { ParameterDeclaration parameter }
    | decl_specifier_seq declarator { ParameterDeclaration parameter }
    | decl_specifier_seq abstract_declarator { ParameterDeclaration parameter }
    | decl_specifier_seq '=' assignment_expression__angled { ParameterDeclaration parameter }
    | decl_specifier_seq declarator '=' assignment_expression__angled { ParameterDeclaration parameter }
    | decl_specifier_seq abstract_declarator '=' assignment_expression__angled { ParameterDeclaration parameter }
    ;

assignment_expression__angled
    : conditional_expression__angled
    | logical_or_expression__angled assignment_operator assignment_expression__angled { AssignmentExpression operation }
    | 'throw' { ThrowExpression operation }
    | 'throw' assignment_expression__angled { ThrowExpression operation }
    ;

conditional_expression__angled
    : logical_or_expression__angled
    | logical_or_expression__angled '?' expression ':' assignment_expression__angled { ConditionalExpression conditional }
    | logical_or_expression__angled '?' ':' assignment_expression__angled { ConditionalExpression operation }
    ;

logical_or_expression__angled
    : logical_and_expression__angled
    | logical_or_expression__angled '||' logical_and_expression__angled { BinaryExpression binary }
    ;

logical_and_expression__angled
    : inclusive_or_expression__angled
    | logical_and_expression__angled '&&' inclusive_or_expression__angled { BinaryExpression binary }
    ;

inclusive_or_expression__angled
    : exclusive_or_expression__angled
    | inclusive_or_expression__angled '|' exclusive_or_expression__angled { BinaryExpression binary }
    ;

exclusive_or_expression__angled
    : and_expression__angled
    | exclusive_or_expression__angled '^' and_expression__angled { BinaryExpression binary }
    ;

and_expression__angled
    : equality_expression__angled
    | and_expression__angled '&' equality_expression__angled { BinaryExpression binary }
    ;

equality_expression__angled
    : relational_expression__angled
    | equality_expression__angled '==' relational_expression__angled { BinaryExpression binary }
    | equality_expression__angled '!=' relational_expression__angled { BinaryExpression binary }
    ;

relational_expression__angled
    : shift_expression
    | relational_expression__angled '<' shift_expression { BinaryExpression binary }
    | relational_expression__angled '<=' shift_expression { BinaryExpression binary }
    | relational_expression__angled '>=' shift_expression { BinaryExpression binary }
    ;

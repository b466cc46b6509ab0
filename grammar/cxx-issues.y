/* What the core issues add to C++03, and both g++ and clang read in that mode. */
%%

/* CWG 314 and 1710: `T::template B<int>` as a base. */
base_specifier
    : base_template { BaseSpecifier base }
    | 'virtual' base_template { BaseSpecifier base }
    | 'virtual' access_specifier base_template { BaseSpecifier base }
    | access_specifier base_template { BaseSpecifier base }
    | access_specifier 'virtual' base_template { BaseSpecifier base }
    ;

mem_initializer_id
    : base_template { initialized }
    ;

base_template
    : nested_name_specifier 'template' template_id { path }
    | '::' nested_name_specifier 'template' template_id { path }
    ;

/* CWG 518: a comma after the last enumerator. */
enum_specifier
    : 'enum' '{' enumerator_list ',' '}' { EnumSpecifier enum }
    | 'enum' 'identifier' '{' enumerator_list ',' '}' { EnumSpecifier enum }
    ;

/* CWG 355: `template` after a leading `::`. */
qualified_id
    : '::' 'template' template_id { path }
    ;

simple_type_specifier
    : '::' 'template' template_id { NamedType named_type }
    ;

/* Both compilers take `typename` before a name that only `::` qualifies. */
elaborated_type_specifier
    : 'typename' '::' 'identifier' { NamedType typename }
    | 'typename' '::' template_id { NamedType typename }
    | 'typename' '::' 'template' template_id { NamedType typename }
    ;

/* CWG 727: an explicit specialization in a class. */
member_declaration
    : explicit_specialization
    ;

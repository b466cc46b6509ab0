//! The role of each name in the traps of "A Simple, Possibly Correct LR Parser for C11".

use cforest::{Engine, NodeKind, Role};

use crate::common;

/// The roles of one name through a corpus file, which must be the same on every engine.
fn roles(file: &str, name: &str) -> String {
    let mut case = common::corpus().into_iter().find(|case| case.path.ends_with(format!("{file}.c"))).unwrap();
    let mut all = Engine::ALL.iter().map(|&engine| {
        case.options.engine = engine;
        let tree = cforest::parse_file(&case.path, &case.options).unwrap();
        tree.names().filter(|one| one.name() == name).map(|one| one.role().name()).collect::<Vec<_>>().join(" ")
    });
    let first = all.next().unwrap();
    assert!(all.all(|other| other == first));
    first
}

#[test]
fn each_trap_gives_its_name_the_right_roles() {
    for (file, name, expected) in [
        ("scope/star_declares_or_multiplies", "T", "typedef-decl type value-decl value"),
        ("scope/star_declares_or_multiplies", "x", "value-decl value value-decl value"),
        ("scope/call_or_declaration", "x", "value-decl value value-decl value"),
        ("scope/cast_or_subtraction", "T", "typedef-decl type value-decl value"),
        ("scope/sizeof_type_or_value", "T", "typedef-decl type value-decl value"),
        ("scope/name_starts_after_its_declarator", "T", "typedef-decl value-decl type value"),
        ("scope/typedef_is_a_type_in_the_next_declarator", "wide", "typedef-decl type type"),
        ("scope/enumerator_starts_after_its_value", "T", "typedef-decl value-decl type value"),
        ("scope/enumerator_in_a_cast_hides", "T", "typedef-decl value-decl value"),
        ("scope/enumerator_in_a_parameter_reaches_the_body", "T", "typedef-decl value-decl value type"),
        ("scope/parameter_hides_for_later_parameters", "T", "typedef-decl type value-decl value type"),
        ("scope/typedef_returns_after_a_block", "T", "typedef-decl value-decl value type type"),
        ("scope/each_branch_is_a_block", "T", "typedef-decl value-decl type type"),
        ("scope/loop_body_ends_before_while", "T", "typedef-decl value-decl type"),
        ("scope/switch_and_while_are_blocks", "T", "typedef-decl value-decl value type value-decl value type"),
        ("scope/for_declaration_ends_with_the_loop", "T", "typedef-decl type value-decl value value value type"),
        (
            "scope/other_name_spaces_hide_nothing",
            "T",
            "typedef-decl tag type member type tag label member label type member",
        ),
        ("scope/alignas_type_or_value", "T", "typedef-decl type value-decl value"),
        ("specifiers/name_after_a_type_is_declared", "T", "typedef-decl value-decl value"),
        ("specifiers/name_after_a_qualifier_is_the_type", "T", "typedef-decl type type"),
        ("specifiers/bit_field_named_or_not", "T", "typedef-decl member type"),
        ("parameters/typedef_name_in_parentheses", "T", "typedef-decl type type"),
        ("parameters/other_name_in_parentheses", "x", "value-decl value"),
        ("parameters/after_a_star_it_is_the_name", "T", "typedef-decl value-decl value"),
        ("parameters/nested_parentheses", "T", "typedef-decl type type type"),
        ("parameters/outside_a_parameter_it_is_the_name", "T", "typedef-decl value-decl value"),
        ("atomic/specifier_and_qualifier", "T", "typedef-decl type type type"),
        ("else/reaches_through_a_loop", "T", "typedef-decl value-decl value value value value"),
        ("definitions/identifier_list", "s", "value-decl value-decl value"),
        ("c89/statements_are_no_blocks", "T", "typedef-decl value-decl value"),
        ("c89/statements_as_blocks", "T", "typedef-decl value-decl type"),
        ("c89/typedef_name_is_never_implicitly_declared", "T", "typedef-decl type type"),
        ("cases/typedef_hidden_by_own_parameter_list_only", "outer", "typedef-decl value-decl type"),
        ("cases/typedef_hidden_by_own_parameter_list_only", "inner", "typedef-decl value-decl value value value"),
        ("gnu/labels_as_values", "two", "label label label label"),
        ("gnu/old_designators", "x", "member member"),
        ("gnu/attributes_everywhere", "printf", "other"),
        ("gnu/asm_forms", "failed", "label label label"),
        ("gnu/asm_forms", "result", "other"),
        ("gnu/builtins_with_types", "in", "member member"),
    ] {
        assert_eq!(roles(file, name), expected, "`{name}` in {file}");
    }
}

#[test]
fn names_prints_each_place_role_and_declaration() {
    let (code, out, _) = common::run(&["names", "-"], "typedef int T;\nT f(T T) { return T + u; }\n");
    let expected = "1:13 T typedef-decl 1:13|2:1 T type 1:13|2:3 f value-decl 2:3|2:5 T type 1:13|\
                    2:7 T value-decl 2:7|2:19 T value 2:7|2:23 u value -|";
    assert_eq!((code, out.replace("<stdin>:", "").replace('\t', " ").replace('\n', "|").as_str()), (0, expected));
}

#[test]
fn every_use_in_the_corpus_leads_to_an_earlier_declaration_of_its_kind() {
    for case in common::corpus().into_iter().filter(|case| case.accept) {
        let tree = cforest::parse_file(&case.path, &case.options).unwrap();
        for name in tree.names().filter(|name| matches!(name.role(), Role::Type | Role::Value)) {
            let Some(declaration) = name.declaration() else {
                let is_built_in =
                    name.name().starts_with('_') || case.options.target.is_some() || name.name() == "size_t";
                assert!(is_built_in, "{} has no declaration", name.location());
                continue;
            };
            let role = if name.role() == Role::Type { Role::TypedefDecl } else { Role::ValueDecl };
            assert_eq!((declaration.name(), declaration.role()), (name.name(), role), "{}", name.location());
            assert!(declaration.index() < name.index());
        }
    }
}

#[test]
fn else_belongs_to_the_inner_if() {
    let tree = cforest::parse("void f(void) { if (1) if (2) ; else ; }", &Default::default()).unwrap();
    let ifs = tree.root().descendants().filter(|node| node.kind() == NodeKind::IfStatement);
    assert_eq!(ifs.map(|node| node.children().count()).collect::<Vec<_>>(), [2, 3]);
}

//! The engine may look ahead to drop stacks early.

use crate::c::parse::forest::grow::Grower;
use crate::engine::forest::count::trees;
use crate::{Engine, Options};

#[test]
fn looking_ahead_drops_stacks_but_no_tree() {
    let options = Options::default();
    let text = "static T a; static T b; int f(x) static T x; { static T c; static T d; { } static T e; T g; }";
    let kinds = crate::forest(text, &options).unwrap().unit.tokens.kinds;
    let plain = Grower::new(Engine::GlrRaw, &options).grow(&kinds, 0).unwrap();
    let ahead = Grower::new(Engine::GlrRaw, &options).looking_ahead(&kinds).grow(&kinds, 0).unwrap();
    assert_eq!(trees(&ahead.forest, ahead.root), trees(&plain.forest, plain.root));
    assert!(ahead.forest.size() < plain.forest.size());
}

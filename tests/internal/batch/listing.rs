//! The external sort of a run's files. `src/tools/batch/listing.rs` compiles this as a module of its own.

use super::*;

#[test]
fn entries_come_back_sorted_from_several_chunks_and_more_than_once() {
    let mut random = fastrand::Rng::with_seed(1);
    let entry = |number: usize| Entry {
        rank: random.u64(0..3),
        path: format!("{}/\n{number}.c", random.u8(..)).into(),
        detail: if number.is_multiple_of(7) { Detail::Problem("why".into()) } else { Detail::None },
    };
    let mut entries: Vec<Entry> = (0..3 * ENTRIES_A_CHUNK + 5).map(entry).collect();
    let mut listing = Listing::default();
    entries.iter().for_each(|entry| listing.push(entry.clone()).unwrap());
    assert_eq!(listing.recent.len(), 5);
    entries.sort();
    for _ in 0..2 {
        assert!(listing.entries().unwrap().map(Result::unwrap).eq(entries.iter().cloned()));
    }
}
